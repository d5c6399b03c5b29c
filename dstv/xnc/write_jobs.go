package xnc

import (
	"math"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/internal/codec"
)

func (e *Encoder) writeJob(rec dstv.Record) {
	switch rec := rec.(type) {
	case *dstv.Hole:
		e.addJob("Hole", e.listOn("Hole", listHoles, rec.View), func() { e.writeHole(rec) })
	case *dstv.Contour:
		e.addContour(rec)
	case *dstv.Marking:
		e.addJob("Marking", e.listOn("Marking", listMarkings, rec.View), func() { e.writeMarking(rec) })
	case *dstv.Camber:
		e.addJob("Camber", e.listOn("Camber", listCambers, dstv.View{Face: rec.Face}), func() { e.writeCamber(rec) })
	case *dstv.Cut:
		e.addJob("Cut", listKey{kind: listCuts}, func() { e.writeCut(rec) })
	case *dstv.Tolerance:
		if e.hasTolerance {
			e.leaveOut(rec.Pos, "a second tolerance")
			return
		}
		e.addJob("Tolerance", listKey{kind: listTolerance}, func() { e.writeTolerance(rec) })
	case *dstv.Section:
		e.addJob("Section", listKey{kind: listSections}, func() { e.writeSection(rec) })
	case *dstv.Bend:
		e.addJob("Bend", listKey{kind: listBends}, func() { e.writeBend(rec) })
	case *dstv.Plane:
		e.addJob("Plane", listKey{kind: listPlanes}, func() { e.writePlane(rec) })
	case *dstv.Info:
		e.takeInfo(rec)
	case *dstv.Unknown:
		e.leaveOut(rec.Pos, "the row "+codec.Quote(rec.Text)+" of block "+codec.Quote(rec.Block))
	}
}

func (e *Encoder) listOn(record string, kind listKind, view dstv.View) listKey {
	if _, isFace := levels.wordFor(view.Face); isFace {
		view.Plane = 0
	} else if view.Face != dstv.FacePlane || view.Plane < 0 || kind == listCambers {
		e.out.Reject(record+".Face", "%v is not a view", view)
	}
	return listKey{kind: kind, view: view}
}

// referenceOrBottom supplies the reference that XNC demands. Q is measured from the
// bottom edge whatever the reference, so that one changes nothing.
func (e *Encoder) referenceOrBottom(reference dstv.Reference, pos fabkit.Position) dstv.Reference {
	if reference != dstv.ReferenceNone {
		return reference
	}
	e.out.Once(CodeAssumed, fabkit.SeverityInfo, pos, "features without a reference are given the bottom edge")
	return dstv.ReferenceBottom
}

func (e *Encoder) writeVertex(x, y float64, comments ...string) {
	e.out.start("vertex")
	e.out.number("x", x)
	e.out.number("y", y)
	e.out.comments(comments)
	e.out.end("vertex")
}

func (e *Encoder) writeVector(name string, v dstv.Vector, comments []string) {
	e.out.start(name)
	e.out.number("x", v.X)
	e.out.number("y", v.Y)
	e.out.number("z", v.Z)
	e.out.comments(comments)
	e.out.end(name)
}

// jobFor returns the element for a hole, and what of the hole it can hold.
func jobFor(h *dstv.Hole) (string, dstv.Hole) {
	switch {
	case h.Slot != dstv.Slot{}:
		return "ohjob", dstv.Hole{Diameter: h.Diameter, Depth: h.Depth}
	case h.Kind == dstv.HoleMark:
		return "pmjob", dstv.Hole{Kind: h.Kind}
	case h.Kind == dstv.HoleCountersink:
		return "shjob", dstv.Hole{Kind: h.Kind, Diameter: h.Diameter, Depth: h.Depth, ConeAngle: h.ConeAngle}
	case h.Kind != dstv.HolePlain:
		return "stjob", dstv.Hole{Kind: h.Kind, Diameter: h.Diameter}
	case h.Depth != 0:
		return "bhjob", dstv.Hole{Diameter: h.Diameter, Depth: h.Depth}
	}
	return "hljob", dstv.Hole{Diameter: h.Diameter, Method: h.Method}
}

func (e *Encoder) writeHole(h *dstv.Hole) {
	m := &e.out
	job, held := jobFor(h)
	m.start(job)
	writeChoice(m, "reference", references, e.referenceOrBottom(h.Reference, h.Pos))
	if job != "pmjob" {
		m.number("diameter", h.Diameter)
	}
	switch job {
	case "hljob":
		if h.Method != dstv.MethodAny {
			writeChoice(m, "quality", qualities, h.Method)
		}
	case "stjob":
		writeChoice(m, "direction", threads, h.Kind)
	case "bhjob":
		m.number("depth", h.Depth)
	case "shjob":
		m.number("depth", h.Depth)
		m.number("angle", h.ConeAngle)
	case "ohjob":
		m.optionalNumber("depth", h.Depth)
		m.optionalNumber("width", h.Slot.Width)
		m.optionalNumber("height", h.Slot.Height)
		m.optionalNumber("angle", h.Slot.Angle)
	}
	e.takeComments()
	e.writeVertex(h.X, h.Q)
	m.end(job)

	for _, field := range [...]struct {
		name string
		lost bool
	}{
		{"Kind", held.Kind != h.Kind}, {"Diameter", held.Diameter != h.Diameter}, {"Depth", held.Depth != h.Depth},
		{"ConeAngle", held.ConeAngle != h.ConeAngle}, {"Method", held.Method != h.Method}, {"Extra", len(h.Extra) > 0},
	} {
		if field.lost {
			e.leaveOut(h.Pos, "Hole."+field.name+" in "+job)
		}
	}
}

func (e *Encoder) writeMarking(k *dstv.Marking) {
	m := &e.out
	m.start("sijob")
	writeChoice(m, "reference", references, e.referenceOrBottom(k.Reference, k.Pos))
	m.number("text-height", k.Height)
	m.text("text", k.Text)
	m.optionalNumber("angle", k.Angle)
	if k.Mode != dstv.MarkingFixed {
		writeChoice(m, "trans", modes, k.Mode)
	}
	e.takeComments()
	e.writeVertex(k.X, k.Q)
	m.end("sijob")
}

func (e *Encoder) writeCamber(c *dstv.Camber) {
	e.writeVertex(c.X, c.Offset, e.comments...)
	e.comments = nil
}

func (e *Encoder) writeCut(c *dstv.Cut) {
	e.out.start("pljob")
	e.takeComments()
	e.writeVector("point", c.Point, nil)
	e.writeVector("vector", c.Normal, nil)
	e.out.end("pljob")
}

func (e *Encoder) writeTolerance(t *dstv.Tolerance) {
	e.hasTolerance = true
	e.out.start("to")
	e.out.number("min", t.Min)
	e.out.number("max", t.Max)
	e.takeComments()
	e.out.end("to")
}

func (e *Encoder) writeBend(b *dstv.Bend) {
	e.out.start("cajob")
	e.out.number("a", b.Angle)
	if b.Radius != nil {
		e.out.number("r", *b.Radius)
	}
	e.takeComments()
	e.writeVertex(b.X1, b.Q1)
	e.writeVertex(b.X2, b.Q2)
	e.out.end("cajob")
}

func (e *Encoder) writePlane(p *dstv.Plane) {
	if p.ID < 0 {
		e.out.Reject("Plane.ID", "%d is negative", p.ID)
	}
	e.out.start("pljob")
	e.out.number("name", float64(p.ID))
	e.takeComments()
	points, comments := [...]dstv.Vector{p.Origin, p.XPoint, p.QPoint}, innerComments(p.Comments)
	for i, point := range points {
		e.writeVector("point", point, comments.takeBefore(i, len(points)))
	}
	e.out.end("pljob")
}

// innerComments are the comments among the rows of a contour or plane that are not written yet.
type innerComments []dstv.InnerComment

// takeBefore takes the comments before one of so many rows. The last gets the rest.
func (c *innerComments) takeBefore(row, rows int) (texts []string) {
	if row == rows-1 {
		row = math.MaxInt
	}
	for ; len(*c) > 0 && (*c)[0].After <= row; *c = (*c)[1:] {
		texts = append(texts, (*c)[0].Text)
	}
	return texts
}

func (e *Encoder) addContour(c *dstv.Contour) {
	if len(c.Points) == 0 {
		e.out.Reject("Contour.Points", "there are none")
		return
	}
	if slices.ContainsFunc(c.Points, func(p dstv.Point) bool {
		return p.Reference != c.Points[0].Reference && p.Reference != dstv.ReferenceNone
	}) {
		e.leaveOut(c.Pos, "a change of reference within a contour")
	}
	m, reference := &e.out, e.referenceOrBottom(c.Points[0].Reference, c.Pos)
	key := e.listOn("Contour", listOutlines, c.View)
	if _, scribed := scribes.wordFor(c.Kind); scribed {
		key.kind = listScribes
	}
	e.addJob("Contour", key, func() {
		m.start("cojob")
		if key.kind == listOutlines {
			writeChoice(m, "reference", references, reference)
			writeChoice(m, "location", locations, c.Kind)
		}
		e.writePoints(c.Points, c.Comments, c.Pos, key.kind == listOutlines)
	})
	if key.kind == listScribes {
		e.joinScribes(e.lists[key], c, reference)
	}
}

// joinScribes settles the type and reference of a level's pmjob. Powder wins
// over punching, since it cannot harm a part that must not be punched.
func (e *Encoder) joinScribes(l *jobList, c *dstv.Contour, reference dstv.Reference) {
	if l.scribe == "" {
		l.scribe, l.reference = c.Kind, reference
	}
	if c.Kind != l.scribe {
		l.scribe = dstv.ContourPowder
		e.leaveOut(c.Pos, "both punched and powder lines on one face; all are written as powder lines")
	}
	if reference != l.reference {
		e.leaveOut(c.Pos, "a second reference among the scribed lines of one face")
	}
}

func (e *Encoder) writeSection(s *dstv.Section) {
	location := dstv.ContourOuter
	if s.Inner {
		location = dstv.ContourInner
	}
	if len(s.Points) == 0 {
		e.out.Reject("Section.Points", "there are none")
	}
	e.out.start("cojob")
	writeChoice(&e.out, "location", locations, location)
	e.writePoints(s.Points, s.Comments, s.Pos, false)
}

// writePoints finishes a cojob. Only an outline's can hold notches and bevels.
func (e *Encoder) writePoints(points []dstv.Point, comments innerComments, pos fabkit.Position, outline bool) {
	m := &e.out
	e.takeComments()
	for i, p := range points {
		name := "vertex"
		if p.Notch != dstv.NotchNone {
			name = "notch"
		}
		if len(p.Bevels) > 0 && (!outline || name == "notch") {
			p.Bevels = nil
			e.leaveOut(pos, "bevels on a notch row, a scribed line or a section")
		}
		if name == "notch" && !outline && i > 0 {
			e.leaveOut(pos, "a notch row in a scribed line or a section")
			continue
		}
		m.start(name)
		m.number("x", p.X)
		m.number("y", p.Q)
		if name == "notch" {
			m.optionalNumber("r", p.Radius)
			writeChoice(m, "type", notches, p.Notch)
		}
		m.comments(comments.takeBefore(i, len(points)))
		m.end(name)
		if name == "vertex" {
			m.unlessEmpty("segment", func() { e.writeSegment(p) })
		}
	}
	m.end("cojob")
}

func (e *Encoder) writeSegment(from dstv.Point) {
	m := &e.out
	if from.Radius != 0 {
		m.start("fillet")
		m.number("r", from.Radius)
		m.end("fillet")
	}
	for _, bevel := range from.Bevels {
		m.start("chamfer")
		m.number("y", bevel.Y)
		m.number("phi", bevel.Angle)
		m.end("chamfer")
	}
}
