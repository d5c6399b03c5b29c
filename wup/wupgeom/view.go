package wupgeom

import (
	"math"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/planar"
	"github.com/fabkit/fabkit/wup"
)

// toolView is a part as seen by the tools that come from one direction.
type toolView struct {
	frame       geom.Frame  // right-handed, with z pointing at the tools
	outline     []geom.Vec2 // of the part, in that frame
	bottom, top float64
	isPrism     bool // the part is exactly the outline between those levels

	cavities []cavity
	openings [][]geom.Vec2 // the closed cuts that go right through
	slits    []stroke      // the other cuts that do
}

func newView(slab *Slab, outline []geom.Vec2, axes geom.Mat3) *toolView {
	axes.Y = axes.Z.Cross(axes.X)
	v := &toolView{frame: geom.Frame{Origin: slab.Bounds().Centre(), Axes: axes}, bottom: math.Inf(1), top: math.Inf(-1)}
	into, _ := v.frame.Inverse()
	var seen []geom.Vec2
	v.isPrism = true
	for _, z := range [...]float64{slab.Bottom, slab.Top} {
		for _, point := range outline {
			corner := into.Apply(point.WithZ(z))
			seen = append(seen, corner.XY())
			v.bottom, v.top = min(v.bottom, corner.Z), max(v.top, corner.Z)
		}
	}
	if isLevel(v.frame) {
		v.outline = seen[:len(outline)]
		return v
	}
	v.outline = planar.ConvexHull(seen)
	v.isPrism = math.Abs(planar.Polygon(v.outline).Area()*(v.top-v.bottom)-slab.Outline.Area()*slab.thickness()) <= slack
	return v
}

// stroke is a straight move of a tool in a view. Each pair is from start to end.
type stroke struct {
	from, to geom.Vec2
	level    [2]float64 // at which the tool passes through those points
	floor    [2]float64
	lean     [2]float64 // how far the tool moves to the left for each mm below level
	side     wup.ToolSide
	width    float64
	round    bool // a router, which rolls around corners
}

func (s *stroke) edge() geom.Edge          { return geom.Edge{From: s.from, To: s.to} }
func (s *stroke) along() geom.Vec2         { return s.to.Sub(s.from).Unit() }
func (s *stroke) leans() bool              { return s.lean != [2]float64{} }
func (v *toolView) pierces(s *stroke) bool { return max(s.floor[0], s.floor[1]) <= v.bottom+slack }

// toolReach returns how far a tool extends to the left and to the right of its line.
func toolReach(side wup.ToolSide, width float64) (left, right float64) {
	switch side {
	case wup.ToolLeft:
		return width, 0
	case wup.ToolRight:
		return 0, width
	}
	return width / 2, width / 2
}

// between returns the same cut from one point of its line to another, in either direction.
func (s *stroke) between(from, to geom.Vec2) stroke {
	part, way := *s, s.to.Sub(s.from)
	part.from, part.to = from, to
	for i, point := range [...]geom.Vec2{from, to} {
		t := max(0, min(point.Sub(s.from).Dot(way)/way.Dot(way), 1))
		part.level[i], part.floor[i], part.lean[i] = lerp(s.level, t), lerp(s.floor, t), lerp(s.lean, t)
	}
	if to.Sub(from).Dot(way) < 0 {
		part.lean, part.side = [2]float64{-part.lean[0], -part.lean[1]}, otherSide(s.side)
	}
	return part
}

func lerp(ends [2]float64, t float64) float64 { return ends[0] + t*(ends[1]-ends[0]) }

func otherSide(side wup.ToolSide) wup.ToolSide {
	switch side {
	case wup.ToolLeft:
		return wup.ToolRight
	case wup.ToolRight:
		return wup.ToolLeft
	}
	return side
}

// strokesOf divides a path into moves along which it is straight and hardly twists.
func (m *mesher) strokesOf(p *Path, v *toolView) (strokes []stroke) {
	const maxTwist = 0.5 // degrees
	into, _ := v.frame.Inverse()
	frame := into.Mul(p.Frame)
	for e, st := range p.moves {
		steps := max(1, int(math.Ceil(math.Abs(st.Tilt[1]-st.Tilt[0])/maxTwist)))
		if arc, ok := e.Arc(); ok {
			steps = max(steps, arc.Steps(chordTolerance))
		}
		if e.Length() <= slack || !m.spend(strokeCost*steps) {
			continue
		}
		s := stroke{side: st.Side, width: m.widthOf(p), round: p.Kind != wup.PathSawing}
		if frame.Mirrors() {
			s.side = otherSide(s.side)
		}
		for k := range steps {
			for end, point := range [...]*geom.Vec2{&s.from, &s.to} {
				t := float64(k+end) / float64(steps)
				at := frame.Apply(e.At(t).WithZ(lerp(st.Z, t)))
				*point, s.level[end], s.floor[end] = at.XY(), at.Z, at.Z-lerp(st.Depth, t)
				s.lean[end] = math.Tan(geom.Radians(lerp(st.Tilt, t)))
			}
			strokes = append(strokes, s)
		}
	}
	return strokes
}

func (m *mesher) widthOf(p *Path) float64 {
	if p.Kind == wup.PathSawing {
		return m.tools.BladeWidth
	}
	return m.tools.ToolDiameter
}

// loopOf returns the start of each stroke.
func loopOf(strokes []stroke) []geom.Vec2 {
	loop := make([]geom.Vec2, len(strokes))
	for i := range strokes {
		loop[i] = strokes[i].from
	}
	return loop
}

// uprightAround returns strokes that do not lean, around a loop.
func uprightAround(loop ...geom.Vec2) []stroke {
	strokes := make([]stroke, len(loop))
	for i, point := range loop {
		strokes[i] = stroke{from: point, to: loop[(i+1)%len(loop)]}
	}
	return strokes
}
