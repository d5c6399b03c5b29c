package wupgeom

import (
	"math"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/wup"
)

// workSite is where steps are done: a member or a layer, perhaps on a spatial plane.
type workSite struct {
	stepOwner
	plane *geom.Frame
	depth int
}

func (s *workSite) step(source wup.Step) Step {
	switch {
	case s.raw:
		return Step{Source: source}
	case s.member != nil:
		return Step{Source: source, Member: s.member}
	}
	return Step{Source: source, Layer: s.run.layer}
}

// face returns the frame that the coordinates of a step on a face count in.
func (pl *placer) face(s *workSite, face wup.Face) (geom.Frame, bool) {
	switch {
	case s.plane != nil:
		return *s.plane, true
	case s.member == nil:
		axes := geom.Identity()
		axes.Z.Z = s.run.layer.Outward
		return geom.Frame{Origin: s.origin.XY().WithZ(s.run.surface()), Axes: axes}, true
	}
	frame, ok := s.member.Face(face)
	if !ok {
		pl.omit("steps on faces other than 1 to 6", fabkit.SeverityWarning)
	}
	return frame, ok
}

// onLayer reports whether coordinates count from the surface of a layer.
func (s *workSite) onLayer() bool { return s.member == nil && s.plane == nil }

// level returns the height of a point's z over the surface of its layer. A z
// outside the layer gives 0, since exporters write values that machines ignore.
func (s *workSite) level(z float64) float64 {
	absolute := z + s.origin.Z
	if z == 0 || absolute < s.run.bottom-slack || absolute > s.run.top+slack {
		return 0
	}
	return (absolute - s.run.surface()) * s.run.layer.Outward
}

func (pl *placer) placeSteps() {
	for _, o := range pl.owners {
		if o.member == nil && o.run == nil {
			o.run = &panelRun{layer: &Layer{Side: pl.topSide, Outward: 1}, bottom: pl.frameTop, top: pl.frameTop}
		}
		pl.placeList(o.steps, &workSite{stepOwner: o})
	}
}

func (pl *placer) placeList(steps wup.Steps, s *workSite) {
	for _, step := range steps {
		if !pl.checkDepth(s.depth) {
			return
		}
		if !codec.IsNil(step) {
			pl.place(step, s)
		}
		if s.raw {
			pl.rawPartOf[step] = rawPart{s.member, s.cutFrom}
		}
		if m := s.member; m != nil && !s.raw && (m.Source.Kind == wup.MemberStud || !m.isBox()) {
			pl.noteOnce(CodeFrameAssumed, "on a stud or a shaped member, x is taken to run along the grain and y to its left")
		}
	}
}

func (pl *placer) place(step wup.Step, s *workSite) {
	switch step := step.(type) {
	case *wup.Unit:
		if pl.beginLine(&step.Line) {
			pl.placeList(step.Steps, &workSite{s.stepOwner, s.plane, s.depth + 1})
		}
	case *wup.Plane:
		pl.placePlane(step, s)
	case *wup.Path:
		pl.placePath(step, s)
	case *wup.NailRow:
		pl.placeNails(step, s)
	case *wup.Drilling:
		pl.placeDrilling(step, s)
	case *wup.Notch:
		if pl.beginLine(&step.Line, step.X, step.Width, step.DepthY, step.DepthZ) && pl.needMember(s) {
			pl.placeNotch(step, s)
		}
	case *wup.BlockedZone:
		if pl.beginLine(&step.Line, step.X, step.Length) && pl.needMember(s) {
			pl.placeBlockedZone(step, s)
		}
	case *wup.Program:
		if pl.beginLine(&step.Line) {
			pl.omit("what NC programs do", fabkit.SeverityWarning)
		}
	default:
		pl.placeMark(step, s)
	}
}

func (pl *placer) needMember(s *workSite) bool {
	if s.member == nil {
		pl.omit("steps for members that follow a panel", fabkit.SeverityWarning)
	}
	return s.member != nil
}

func (pl *placer) placePlane(p *wup.Plane, s *workSite) {
	if !pl.beginLine(&p.Line, p.X, p.Y, p.Z, p.Rotation, p.Tilt, p.Twist) {
		return
	}
	base, ok := pl.face(s, p.Face)
	if !ok {
		return
	}
	if s.onLayer() {
		base = geom.Translation(s.origin) // element coordinates, whichever side the layer is on
	}
	turn := geom.RotationZ(p.Rotation).Mul(geom.RotationX(p.Tilt)).Mul(geom.RotationZ(p.Twist))
	frame := base.Mul(geom.Frame{Origin: geom.Vec3{X: p.X, Y: p.Y, Z: p.Z}, Axes: turn})
	pl.placeList(p.Steps, &workSite{s.stepOwner, &frame, s.depth + 1})
}

func (pl *placer) placeDrilling(d *wup.Drilling, s *workSite) {
	if !pl.beginLine(&d.Line, d.X, d.Y, d.Z, d.Diameter, d.Depth) {
		return
	}
	hole := Hole{Step: s.step(d), Diameter: math.Abs(d.Diameter)}
	if s.member == nil && d.Kind == wup.DrillingZ {
		frame, _ := pl.face(s, wup.FaceTop)
		hole.From = frame.Apply(geom.Vec3{X: d.X, Y: d.Y})
		hole.To = hole.From.Sub(frame.Axes.Z.Scale(pl.depthOf(d.Depth, s.thickness(frame.Axes.Z))))
		pl.Holes = append(pl.Holes, hole)
		return
	}
	if !pl.needMember(s) {
		return
	}
	from, axis := geom.Vec3{X: d.X, Y: d.Y}, geom.Vec3{Z: 1}
	switch d.Kind {
	case wup.DrillingX:
		from, axis = geom.Vec3{Y: d.Y, Z: d.Z}, geom.Vec3{X: 1}
	case wup.DrillingY:
		from, axis = geom.Vec3{X: d.X, Z: d.Z}, geom.Vec3{Y: 1}
	}
	through := s.member.Size.Dot(axis)
	if d.Depth < 0 {
		from, axis = from.Add(axis.Scale(through)), axis.Neg()
	}
	hole.From, hole.To = s.member.Frame.Apply(from), s.member.Frame.Apply(from.Add(axis.Scale(pl.depthOf(d.Depth, through))))
	pl.Holes = append(pl.Holes, hole)
}

// depthOf drops the sign of a depth. In version 3.3, 0 means right through.
func (pl *placer) depthOf(depth, through float64) float64 {
	if v := pl.element.Header.Version; depth == 0 && v.AtLeast(3, 3) && !v.AtLeast(3, 4) {
		return through
	}
	return math.Abs(depth)
}

// placeBlockedZone extends the stretch of a plate over the height of the element.
func (pl *placer) placeBlockedZone(z *wup.BlockedZone, s *workSite) {
	m := s.member
	stretch := geom.Box3{Min: geom.Vec3{X: min(z.X, z.X+z.Length)}, Max: geom.Vec3{X: max(z.X, z.X+z.Length), Y: m.Size.Y, Z: m.Size.Z}}
	box := stretch.Transform(m.Frame).XY()
	if m.Frame.Axes.X.Y == 0 {
		box.Min.Y, box.Max.Y = min(box.Min.Y, pl.Box.Min.Y), max(box.Max.Y, pl.Box.Max.Y)
	}
	pl.Zones = append(pl.Zones, Zone{Step: s.step(z), Outline: geom.Rectangle(nil, box), All: true})
}

func (pl *placer) placeMark(step wup.Step, s *workSite) {
	add := func(frame geom.Frame, from, to geom.Vec3) {
		pl.Marks = append(pl.Marks, Mark{s.step(step), frame.Apply(from), frame.Apply(to)})
	}
	onFace := func(face wup.Face, from, to geom.Vec3) {
		if frame, ok := pl.face(s, face); ok {
			add(frame, from, to)
		}
	}
	switch m := step.(type) {
	case *wup.Label:
		if at := (geom.Vec3{X: m.X, Y: m.Y}); pl.beginLine(&m.Line, m.X, m.Y) {
			onFace(m.Face, at, at)
		}
	case *wup.MarkLine:
		if pl.beginLine(&m.Line, m.StartX, m.StartY, m.EndX, m.EndY) {
			onFace(m.Face, geom.Vec3{X: m.StartX, Y: m.StartY}, geom.Vec3{X: m.EndX, Y: m.EndY})
		}
	case *wup.SawCut:
		if at := (geom.Vec3{X: m.X, Y: m.Y, Z: m.Z}); pl.beginLine(&m.Line, m.X, m.Y, m.Z) && pl.needMember(s) {
			add(s.member.Frame, at, at)
		}
	case *wup.Birdsmouth:
		if at := (geom.Vec3{X: m.X}); pl.beginLine(&m.Line, m.X) && pl.needMember(s) {
			add(s.member.Frame, at, at)
		}
	}
}
