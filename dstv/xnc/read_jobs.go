package xnc

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/internal/codec"
)

// readJob turns a complete element into records, with its comments before them.
func (d *Decoder) readJob(e *element, within openElement) {
	if e.name == "extension" {
		d.addComments(d.extension(e), within)
		return
	}
	records, known := d.recordsOf(e, within)
	if !known {
		d.leaveOut(e.pos, "element "+codec.Quote(e.name))
		return
	}
	d.reportLeftovers(e)
	d.addComments(e.allComments(), within)
	for _, rec := range records {
		d.send(rec)
	}
}

func (d *Decoder) recordsOf(e *element, within openElement) (records []dstv.Record, known bool) {
	var rec dstv.Record
	switch within.name + "/" + e.name {
	case "workpiece/part-info":
		d.readPartInfo(e)
	case "workpiece/creator":
		d.readTexts(e, creatorTexts(&d.header))
	case "workpiece/project", "st/ptjob", "st/dsjob", "st/cijob":
		return readInfos(e), true
	case "global/to":
		rec = &dstv.Tolerance{Min: d.number(e, "min"), Max: d.number(e, "max"), Pos: e.pos}
	case "mi/pljob":
		if len(e.all("point")) == 0 {
			d.readMitre(e)
		} else {
			rec = &dstv.Cut{Point: d.vector(d.exactly(1, e, "point")[0]), Normal: d.vector(d.exactly(1, e, "vector")[0]), Pos: e.pos}
		}
	case "pr/cojob":
		s := &dstv.Section{Inner: d.location(e) == dstv.ContourInner, Pos: e.pos}
		s.Points, s.Comments = d.readPoints(e, dstv.ReferenceNone)
		rec = s
	case "ca/cajob":
		rec = d.readBend(e)
	case "pl/pljob":
		d.readPlane(e)
	case "hl/hljob", "hl/stjob", "hl/bhjob", "hl/shjob", "hl/ohjob", "hl/pmjob":
		rec = d.readHole(e, within.view)
	case "ol/cojob":
		rec = d.readContour(e, d.location(e), within.view, choice(d, e, "reference", references, expected))
	case "pmjob/cojob":
		rec = d.readContour(e, within.scribe, within.view, within.reference)
	case "si/sijob":
		rec = d.readMarking(e, within.view)
	case "di/dijob":
		for _, vertex := range e.all("vertex") {
			records = append(records, &dstv.Camber{Face: within.view.Face, X: d.number(vertex, "x"), Offset: d.number(vertex, "y"), Pos: vertex.pos})
		}
	default:
		return nil, false
	}
	if rec != nil {
		records = append(records, rec)
	}
	return records, true
}

func readInfos(e *element) (records []dstv.Record) {
	isDate := func(comment string) bool { return strings.HasPrefix(comment, drawingDatePrefix) }
	if i := slices.IndexFunc(e.comments, isDate); i >= 0 && e.name == "project" {
		date := strings.TrimSpace(e.comments[i][len(drawingDatePrefix):])
		records = append(records, &dstv.Info{Name: drawingDateName, Value: date, Pos: e.pos})
		e.comments = slices.Delete(e.comments, i, i+1)
	}
	for _, place := range infoPlaces {
		if place.element != e.name {
			continue
		}
		if value, ok := e.text(place.attribute); ok {
			records = append(records, &dstv.Info{Name: place.name, Value: value, Pos: e.pos})
		}
	}
	return records
}

func (d *Decoder) readLevel(e *element) dstv.View {
	level, _ := e.text("level")
	id, err := strconv.ParseUint(level, 10, 31)
	if err != nil || e.name == "di" {
		return dstv.View{Face: choice(d, e, "level", levels, required)}
	}
	if index, defined := d.planeAt[int(id)]; defined {
		d.sendPlane(index)
	} else {
		d.in.Depart(dstv.CodePlaneUndefined, fabkit.SeverityWarning, e.pos, "plane "+level+" is not defined yet")
	}
	return dstv.View{Face: dstv.FacePlane, Plane: int(id)}
}

func (d *Decoder) readPlane(e *element) {
	name := d.number(e, "name")
	if _, taken := d.planeAt[int(name)]; taken || name != math.Trunc(name) || name < 0 || name > math.MaxInt32 {
		d.in.Failf(e.pos, "pljob@name", "%v is not a new plane number", name)
	}
	plane, points := &dstv.Plane{ID: int(name), Pos: e.pos}, d.exactly(3, e, "point")
	for i, vector := range [...]*dstv.Vector{&plane.Origin, &plane.XPoint, &plane.QPoint} {
		*vector, plane.Comments = d.vector(points[i]), appendInner(plane.Comments, i, points[i])
	}
	if d.planeAt == nil {
		d.planeAt = map[int]int{}
	}
	d.planeAt[plane.ID], d.planes = len(d.planes), append(d.planes, plane)
	d.checkKept()
}

func appendInner(comments []dstv.InnerComment, after int, e *element) []dstv.InnerComment {
	for _, text := range e.allComments() {
		comments = append(comments, dstv.InnerComment{After: after, Text: text})
	}
	return comments
}

func (d *Decoder) vector(e *element) dstv.Vector {
	return dstv.Vector{X: d.number(e, "x"), Y: d.number(e, "y"), Z: d.number(e, "z")}
}

// position returns the one vertex of a job.
func (d *Decoder) position(e *element) (x, q float64) {
	vertex := d.exactly(1, e, "vertex")[0]
	return d.number(vertex, "x"), d.number(vertex, "y")
}

func (d *Decoder) location(e *element) dstv.ContourKind {
	d.acceptMisprint(e, "loaction", "location")
	return choice(d, e, "location", locations, required)
}

func (d *Decoder) readBend(e *element) *dstv.Bend {
	ends := d.exactly(2, e, "vertex")
	b := &dstv.Bend{
		X1: d.number(ends[0], "x"), Q1: d.number(ends[0], "y"), X2: d.number(ends[1], "x"), Q2: d.number(ends[1], "y"),
		Angle: d.number(e, "a"), Pos: e.pos,
	}
	d.acceptMisprint(e, "w", "r")
	if radius, ok := d.optionalNumber(e, "r"); ok {
		b.Radius = &radius
	}
	return b
}

func (d *Decoder) readHole(e *element, view dstv.View) *dstv.Hole {
	h := &dstv.Hole{View: view, Reference: choice(d, e, "reference", references, expected), Pos: e.pos}
	h.X, h.Q = d.position(e)
	if e.name != "pmjob" {
		h.Diameter = d.number(e, "diameter")
	}
	switch e.name {
	case "hljob":
		h.Method = choice(d, e, "quality", qualities, optional)
	case "stjob":
		h.Kind = choice(d, e, "direction", threads, required)
	case "bhjob":
		h.Depth = d.number(e, "depth")
	case "shjob":
		h.Kind, h.Depth, h.ConeAngle = dstv.HoleCountersink, d.number(e, "depth"), d.number(e, "angle")
	case "ohjob":
		h.Depth = d.numberOrZero(e, "depth")
		h.Slot = dstv.Slot{Width: d.numberOrZero(e, "width"), Height: d.numberOrZero(e, "height"), Angle: d.numberOrZero(e, "angle")}
	case "pmjob":
		h.Kind = dstv.HoleMark
	}
	return h
}

func (d *Decoder) readMarking(e *element, view dstv.View) *dstv.Marking {
	m := &dstv.Marking{
		View: view, Reference: choice(d, e, "reference", references, expected), Height: d.number(e, "text-height"),
		Angle: d.numberOrZero(e, "angle"), Mode: choice(d, e, "trans", modes, optional), Pos: e.pos,
	}
	m.X, m.Q = d.position(e)
	var ok bool
	m.Text, ok = e.text("text")
	if !ok {
		d.failMissing(e, "text")
	}
	return m
}

func (d *Decoder) readContour(e *element, kind dstv.ContourKind, view dstv.View, reference dstv.Reference) *dstv.Contour {
	c := &dstv.Contour{Kind: kind, View: view, Pos: e.pos}
	c.Points, c.Comments = d.readPoints(e, reference)
	return c
}

func (d *Decoder) readPoints(e *element, reference dstv.Reference) (points []dstv.Point, comments []dstv.InnerComment) {
	vertex := -1 // the last one that has no segment yet
	for _, child := range e.children {
		switch child.name {
		case "vertex", "notch":
			comments = appendInner(comments, len(points), child)
			p := dstv.Point{X: d.number(child, "x"), Q: d.number(child, "y"), Reference: reference}
			if child.name == "notch" {
				p.Notch, p.Radius = choice(d, child, "type", notches, required), d.numberOrZero(child, "r")
			} else {
				vertex = len(points)
			}
			points, child.taken = append(points, p), true
		case "segment":
			if vertex < 0 {
				d.in.Failf(child.pos, child.name, "it has no vertex of its own before it")
				return nil, nil
			}
			d.readSegment(child, &points[vertex])
			vertex, child.taken = -1, true
		}
	}
	if len(points) == 0 {
		d.in.Failf(e.pos, e.name, "it has no vertex")
	}
	return points, comments
}

func (d *Decoder) readSegment(e *element, from *dstv.Point) {
	if len(e.all("fillet")) > 0 {
		from.Radius = d.number(d.exactly(1, e, "fillet")[0], "r")
	}
	for _, chamfer := range e.all("chamfer") {
		from.Bevels = append(from.Bevels, dstv.Bevel{Angle: d.number(chamfer, "phi"), Y: d.number(chamfer, "y")})
	}
}
