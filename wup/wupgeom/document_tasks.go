package wupgeom

import (
	"cmp"
	"fmt"
	"math"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/planar"
	"github.com/fabkit/fabkit/wup"
)

// A task is a piece of work on a layer or a member, other than the nailing of a layer.
type task struct {
	Step
	what     string
	how      phrases
	diameter string // of a circle

	path   *Path       // of a cut, a drilling, a drawn line or a zone
	isZone bool        // path is its outline
	points []geom.Vec3 // else: one place, or the ends of a line
	saw    *placedSawCut

	mark string // in the views and the table
}

func (d *documenter) gatherTasks() {
	d.nailsOn, d.onLayer, d.onMember = map[*Layer][]*nailRow{}, map[*Layer][]*task{}, map[*Member][]*task{}
	for i := range d.Paths {
		d.assign(d.pathTask(&d.Paths[i]))
	}
	for i := range d.Holes {
		d.assign(d.pathTask(new(d.Holes[i].asPath())))
	}
	for _, zone := range d.Zones {
		t := &task{Step: zone.Step, what: "blocked zone", isZone: true, path: &Path{Frame: geom.IdentityFrame(), Course: zone.Outline}}
		t.how.addIf(zone.All, "no work at all")
		t.how.addIf(!zone.All, "no "+named(zone.Blocks, "work of kind", "nails", "glue", "cleaning", "tape or glue"))
		d.assign(t)
	}
	for _, mark := range d.Marks {
		d.assign(d.markTask(mark))
	}
	for i := range d.rows {
		if row := &d.rows[i]; row.Layer != nil {
			layer := d.layerFor(&row.Step)
			d.nailsOn[layer] = append(d.nailsOn[layer], row)
		} else {
			first, last := row.ends()
			t := &task{Step: row.Step, what: fmt.Sprint(row.count(), " nails"), points: []geom.Vec3{first, last}}
			t.how.add("nailer " + d.nailerOf(row))
			t.how.addIf(row.points > 1, "every "+d.spacingOf(row))
			d.assign(t)
		}
	}
}

// assign gives work on a raw part to each of its members that it reaches.
func (d *documenter) assign(t *task) {
	switch {
	case t.Layer != nil:
		layer := d.layerFor(&t.Step)
		d.onLayer[layer] = append(d.onLayer[layer], t)
	case t.Member != nil:
		d.onMember[t.Member] = append(d.onMember[t.Member], t)
	default:
		reach, reached := t.bounds(geom.IdentityFrame()).XY().Grow(slack), false
		for _, m := range d.rawPartOf[t.Source].members {
			if d.spend(1) && (t.saw != nil && !t.saw.misses(m) || t.saw == nil && m.Outline.Bounds().Overlaps(reach)) {
				d.onMember[m], reached = append(d.onMember[m], new(*t)), d.countItems(1)
			}
		}
		if !reached {
			d.leaveOut(&t.Step, "work on a raw part that reaches none of its members")
		}
	}
}

// named returns the name of a value, or else its number after a word.
func named[T ~int](value T, word string, names ...string) string {
	if value >= 0 && int(value) < len(names) {
		return names[value]
	}
	return fmt.Sprint(word, " ", int(value))
}

var pathNames = map[wup.PathKind]string{
	wup.PathRouting: "rout", wup.PathSawing: "saw", wup.PathTenon: "tenon", wup.PathMarking: "mark", wup.PathApplying: "apply",
}

func (d *documenter) pathTask(p *Path) *task {
	t := &task{Step: p.Step, path: p, what: cmp.Or(pathNames[p.Kind], string(p.Kind))}
	switch p.Source.(type) {
	case *wup.Drilling:
		t.what = "drill"
	case *wup.Notch:
		t.what = "notch"
	}
	if _, radius, round := planar.AsCircle(p.Course); round {
		t.diameter = "Ø" + d.w.Length(2*radius)
		t.what += " " + t.diameter
	} else if size := p.Course.Bounds().Size(); min(size.X, size.Y) > slack && (p.Course.Closed || len(p.Stretches) > 1) {
		t.what += " " + d.size(size.X, size.Y)
	} else {
		t.what += " " + d.w.Length(p.Course.Length()) + " long"
	}
	if p.cuts() {
		d.describeDepth(t)
	}
	if out := p.Frame.Axes.Z; p.Layer == nil || out.Z*p.Layer.Outward < 1-1e-9 {
		t.how.add("from " + d.nameOf(out))
	}
	if out := p.Frame.Axes.Z; t.Member == nil && !isLevel(p.Frame) || t.Member != nil && t.Member.isAskew(out) {
		t.how.add(fmt.Sprintf("tool at %s to the element's face, bearing %s", degrees(geom.Degrees(math.Asin(min(math.Abs(out.Z), 1)))), degrees(out.XY().Angle())))
	}
	if source, isPath := p.Source.(*wup.Path); isPath {
		for _, st := range p.Stretches {
			if d.spend(len(t.how)) {
				t.describeStretch(st)
			}
		}
		t.how.add(named(source.Clearing, "clearing", "", "not cleared", "cleared"))
		t.how.addIf(source.Tool != 0, fmt.Sprint("tool ", source.Tool))
	}
	return t
}

func (m *Member) isAskew(direction geom.Vec3) bool {
	own := m.Frame.Axes.Transpose().Apply(direction)
	return max(math.Abs(own.X), math.Abs(own.Y), math.Abs(own.Z)) < 1-1e-9
}

func (d *documenter) describeDepth(t *task) {
	p := t.path
	lowest, highest := p.floor()
	depth := d.span(-highest, -lowest) + " deep"
	if p.Layer != nil && isLevel(p.Frame) && d.goesThrough(p) || p.Member != nil && -highest >= p.Member.extent(p.Frame.Axes.Z)-slack {
		depth += " (through)"
	}
	if lowest > slack {
		depth = "stays " + d.w.Length(lowest) + " above the face"
	}
	t.how.add(depth)
}

func (t *task) describeStretch(st Stretch) {
	p, routing := t.path, st.Code.Routing()
	switch p.Kind {
	case wup.PathMarking:
		t.describeMarking(st.Code)
		return
	case wup.PathApplying:
		t.how.add(named(st.Code.Application(), "material", "", "tape 60 mm", "tape 50 mm", "glue"))
	case wup.PathSawing:
		t.how.add(named(routing.Tool, "saw of kind", "", "", "fine blade", "chainsaw"))
	default:
		t.how.add(named(routing.Tool, "tool of kind", "", "", "chamfer", "horizontal groove", "marking tool"))
	}
	switch {
	case st.Side == wup.ToolCentred:
		t.how.add("on the line")
	case !p.Course.Closed && !p.cuts():
		t.how.add("on the ticked side")
	case !p.Course.Closed:
		t.how.add("waste on the ticked side")
	case (st.Side == wup.ToolLeft) == (p.Course.Area() > 0):
		t.how.add("inside the line")
	default:
		t.how.add("outside the line")
	}
	t.how.add(named(routing.Cornering, "cornering", "", "overcut", "undercut"))
	t.how.addIf(routing.Synchronous, "climb cut")
	for _, tilt := range st.Tilt {
		t.how.addIf(tilt != 0, "tilted "+degrees(tilt))
	}
}

func (t *task) describeMarking(code wup.ControlCode) {
	marking := code.Marking()
	t.how.add(named(marking.Marker, "marker", "", "inkjet", "pen", "awl"))
	t.how.add(named(marking.Colour, "colour", "", "black", "blue", "green"))
	t.how.addIf(marking.Face == wup.MarkedOpposite, "on the opposite face")
}

func (d *documenter) markTask(mark Mark) *task {
	t := &task{Step: mark.Step, points: []geom.Vec3{mark.From}}
	member := cmp.Or(mark.Member, d.rawPartOf[mark.Source].stock)
	addFace := func(face wup.Face) {
		if member == nil {
			return
		}
		if frame, ok := member.Face(face); ok {
			t.how.add("from " + d.nameOf(frame.Axes.Z))
		}
	}
	switch source := mark.Source.(type) {
	case *wup.Label:
		t.what = `print "` + source.Text + `"`
		addFace(source.Face)
		t.how.addIf(source.Code != 0, fmt.Sprint("code ", source.Code))
	case *wup.MarkLine:
		t.what, t.points = "mark a line", append(t.points, mark.To)
		addFace(source.Face)
		t.describeMarking(source.Code)
	case *wup.Birdsmouth:
		t.what = "birdsmouth " + source.Text
		addFace(source.Face)
		t.how.addIf(source.Reference, "for reference, not cut")
		if !source.Reference {
			d.leaveOut(&t.Step, "the shapes of birdsmouths, and gives their places")
		}
	case *wup.SawCut:
		t.what = "saw at " + degrees(source.Rotation) + ", tilted " + degrees(source.Tilt)
		t.how.add(d.w.Length(d.depthOf(source.Depth, member.extent(member.Frame.Axes.Z))) + " deep")
		addFace(source.Face)
		t.how.addIf(source.Slope != 0, "sloping "+degrees(source.Slope))
		t.how.add(named(source.Angles, "angles of kind", "angles to the edges", "angles to the faces"))
		saw, ok := d.placeSawing(source, mark.From, member)
		if !ok {
			d.leaveOut(&t.Step, "the lines of saw cuts that have no face or lie parallel to it")
			break
		}
		t.saw = &saw
		t.how.addIf(saw.hasSide(), "waste towards "+d.nameOf(saw.normal))
		t.how.addIf(!saw.hasSide(), "on the line")
	}
	return t
}
