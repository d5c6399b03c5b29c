package wupgeom

import (
	"cmp"
	"math"
	"slices"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/carve"
	"github.com/fabkit/fabkit/internal/planar"
	"github.com/fabkit/fabkit/wup"
)

// air is how far a cavity reaches beyond the faces that it breaks through.
const air = 2

// cavity is what is removed from the top of a view down to a floor: the area
// that lies within an odd number of its rims.
type cavity struct {
	rims  [][]stroke
	floor incline
}

// incline is a plane, as a height over the X and Y of a view.
type incline struct {
	height   float64 // at the origin
	gradient geom.Vec2
}

func (f incline) at(p geom.Vec2) float64 { return f.height + f.gradient.Dot(p) }

// beneath returns the floor of a cut that goes right through.
func (v *toolView) beneath() incline { return incline{height: v.bottom - air} }

// floorOf returns the plane in which the tool's tip moves, if it keeps to one.
func (v *toolView) floorOf(strokes ...stroke) (floor incline, flat bool) {
	if !slices.ContainsFunc(strokes, func(s stroke) bool { return !v.pierces(&s) }) {
		return v.beneath(), true
	}
	var tips []geom.Vec3
	origin := strokes[0].from.WithZ(strokes[0].floor[0])
	for _, s := range strokes {
		tips = append(tips, s.from.WithZ(s.floor[0]).Sub(origin), s.to.WithZ(s.floor[1]).Sub(origin))
	}
	far := greatest(tips, func(p geom.Vec3) float64 { return p.XY().Length() })
	along := far.XY().Unit()
	floor.gradient = along.Scale(far.Z / far.XY().Length())
	wide := greatest(tips, func(p geom.Vec3) float64 { return math.Abs(along.Cross(p.XY())) })
	if aside := along.Cross(wide.XY()); math.Abs(aside) > slack {
		floor.gradient = floor.gradient.Add(along.Left().Scale((wide.Z - floor.at(wide.XY())) / aside))
	}
	flat = !slices.ContainsFunc(tips, func(p geom.Vec3) bool { return math.Abs(p.Z-floor.at(p.XY())) > chordTolerance })
	floor.height = origin.Z - floor.gradient.Dot(origin.XY())
	return floor, flat
}

func greatest(points []geom.Vec3, size func(geom.Vec3) float64) geom.Vec3 {
	return slices.MaxFunc(points, func(a, b geom.Vec3) int { return cmp.Compare(size(a), size(b)) })
}

func (v *toolView) remove(floor incline, rims ...[]stroke) {
	v.cavities = append(v.cavities, cavity{rims, floor})
}

// removeTrack removes what the tool itself sweeps.
func (m *mesher) removeTrack(v *toolView, strokes []stroke) {
	for i := range strokes {
		s, before := &strokes[i], &strokes[(i+len(strokes)-1)%len(strokes)]
		if s.width <= slack || min(s.floor[0], s.floor[1]) >= v.top-slack || !m.spend(cavityCost) {
			continue
		}
		m.assumeWidth(s.width, s.round)
		floor, _ := v.floorOf(*s)
		left, right := toolReach(s.side, s.width)
		v.remove(floor, rimAround(s.shifted(-right), s.shifted(left)))
		if s.round && before.to.Distance(s.from) <= slack && !s.leans() && !before.leans() {
			v.removeTurn(before, s)
		}
	}
}

// shifted returns the stroke moved to its left, square to the tool.
func (s *stroke) shifted(by float64) stroke {
	moved, left := *s, s.along().Left().Scale(by)
	moved.from, moved.to = s.from.Add(left.Scale(math.Hypot(1, s.lean[0]))), s.to.Add(left.Scale(math.Hypot(1, s.lean[1])))
	return moved
}

// rimAround joins two strokes that run side by side.
func rimAround(right, left stroke) []stroke {
	return []stroke{right, {from: right.to, to: left.to}, left.between(left.to, left.from), {from: left.from, to: right.from}}
}

// removeTurn removes the sector that a router sweeps on the outside of a corner.
func (v *toolView) removeTurn(before, s *stroke) {
	turn := math.Atan2(before.along().Cross(s.along()), before.along().Dot(s.along()))
	left, right := toolReach(s.side, s.width)
	radius, outward := left, 1.0
	if turn > 0 {
		radius, outward = right, -1
	}
	if radius*math.Abs(turn) <= slack || before.side != s.side {
		return
	}
	start, end := s.from.Add(before.along().Left().Scale(outward*radius)), s.from.Add(s.along().Left().Scale(outward*radius))
	sector := geom.Path{Vertices: []geom.Vertex{{Point: s.from}, {Point: start, Bulge: math.Tan(turn / 4)}, {Point: end}}}
	floor := incline{height: s.floor[0]}
	if floor.height <= v.bottom+slack {
		floor = v.beneath()
	}
	v.remove(floor, uprightAround(sector.AppendPoints(nil, chordTolerance)...))
}

// removeBevel removes the wedge that a tilted tool cuts off when it runs along
// the edge of a part, where there is no waste to fall away with it.
func (v *toolView) removeBevel(s *stroke) {
	toolSide := 1.0
	if s.side == wup.ToolRight {
		toolSide = -1
	}
	if s.side == wup.ToolCentred || min(s.lean[0]*toolSide, s.lean[1]*toolSide) >= 0 {
		return
	}
	outline, middle := planar.Polygon(v.outline), s.from.Lerp(s.to, 0.5)
	if outline.Contains(middle) && outline.Distance(middle) > slack {
		return
	}
	outer := s.shifted(toolSide * air)
	outer.lean = [2]float64{}
	v.remove(v.beneath(), rimAround(*s, outer))
}

// isUpright reports whether the cavity is a prism over one polygon.
func (c *cavity) isUpright() bool {
	return len(c.rims) == 1 && !slices.ContainsFunc(c.rims[0], func(s stroke) bool { return s.leans() })
}

// cutFrom cuts the cavity, given the place of its view in the carver.
func (c *cavity) cutFrom(carver *carve.Carver, frame geom.Frame, top float64) {
	if c.isUpright() {
		down := c.floor.gradient.WithZ(-1)
		carver.CutInside(frame, loopOf(c.rims[0]), carve.Behind(frame.Apply(geom.Vec3{Z: c.floor.height}), frame.Axes.Apply(down)))
		return
	}
	var surface [][3]geom.Vec3
	for _, rim := range c.rims {
		var high, low []geom.Vec3
		for _, edge := range edgesOf(rim) {
			foot := edge.meeting(c.floor)
			high, low = append(high, frame.Apply(edge.at(max(top, foot.Z)+air))), append(low, frame.Apply(foot))
		}
		for i := range high {
			k := (i + 1) % len(high)
			surface = append(surface,
				[3]geom.Vec3{high[i], low[i], low[k]}, [3]geom.Vec3{high[i], low[k], high[k]},
				[3]geom.Vec3{high[0], high[i], high[k]}, [3]geom.Vec3{low[0], low[k], low[i]})
		}
	}
	carver.CutBeyond(surface, true)
}

// wallEdge is the line in which two walls of a cavity meet.
type wallEdge struct {
	base  geom.Vec2 // at level 0
	drift geom.Vec2 // for each mm upwards
}

func (e wallEdge) at(z float64) geom.Vec3 { return e.base.Add(e.drift.Scale(z)).WithZ(z) }

func (e wallEdge) meeting(floor incline) geom.Vec3 {
	const grazing = 0.01
	return e.at(floor.at(e.base) / max(1-floor.gradient.Dot(e.drift), grazing))
}

// edgesOf mitres the walls of a rim. Walls that are in line, but lean
// differently, are joined by a step.
func edgesOf(rim []stroke) (edges []wallEdge) {
	for i := range rim {
		a, b := &rim[(i+len(rim)-1)%len(rim)], &rim[i]
		// alone gives the edge of one wall, and mitred the shift that moves each wall to its left.
		alone := func(s *stroke, end int) wallEdge {
			drift := s.along().Left().Scale(-s.lean[end])
			return wallEdge{b.from.Sub(drift.Scale(s.level[end])), drift}
		}
		sine := a.along().Cross(b.along())
		mitred := func(ofA, ofB float64) geom.Vec2 {
			return b.along().Scale(ofA).Sub(a.along().Scale(ofB)).Scale(1 / sine)
		}
		const inLine = 0.02
		switch {
		case math.Abs(sine) > inLine:
			edges = append(edges, wallEdge{b.from.Add(mitred(a.lean[1]*a.level[1], b.lean[0]*b.level[0])), mitred(-a.lean[1], -b.lean[0])})
		case math.Abs(a.lean[1]-b.lean[0]) < 1e-9:
			edges = append(edges, alone(b, 0))
		default:
			edges = append(edges, alone(a, 1), alone(b, 0))
		}
	}
	return edges
}
