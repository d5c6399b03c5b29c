package dstvgeom

import (
	"fmt"
	"math"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/carve"
)

// coarsest is the largest angle of a hole's chord, which leaves it eight sides.
const coarsest = 45

// chooseHoleChord gives thousands of holes fewer sides, where the solid would otherwise pass its limit.
func (s *solidBuilder) chooseHoleChord(itemsPerSide float64) {
	for s.holeChord < coarsest && s.holeSides()*itemsPerSide > float64(s.Limits.Items) {
		s.holeChord *= 2
	}
	if s.holeChord > coarse {
		s.Note(CodeCoarse, fabkit.SeverityWarning, s.part.Holes[0].Pos, fmt.Sprintf("the holes are so many that each has only %g sides", 360/s.holeChord))
	}
}

// itemsPerSide returns the mean cost of a hole's side, such that the default limit stays within 256 MB.
// A cone is carved, which takes far more memory than the tunnel of a straight hole.
func (s *solidBuilder) itemsPerSide() float64 {
	const straight, cone = 4, 20
	items := 0.0
	for i := range s.part.Holes {
		if s.part.Holes[i].ConeAngle > 0 {
			items += cone
		} else {
			items += straight
		}
	}
	return items / float64(max(len(s.part.Holes), 1))
}

func (s *solidBuilder) holeSides() float64 { return float64(len(s.part.Holes)) * 360 / s.holeChord }

func (s *solidBuilder) cutHole(w wall, h *dstv.Hole) {
	if isMark(h) || s.stopped() {
		return
	}
	path := h.Path()
	w, found := s.wallAt(w, path.Bounds(), h.Pos)
	if !found {
		return
	}
	if w.reachesIntoFlange(path.Bounds()) {
		s.omit("the parts of holes in a web that lie within the thickness of a flange", fabkit.SeverityWarning, h.Pos)
	}
	points := s.flatten(path, s.holeChord)
	switch {
	case len(points) < 3:
	case h.ConeAngle > 0 && h.ConeAngle < 180:
		s.cutCone(w, h, points)
	case h.Depth > 0 && (h.Depth < w.Thickness || h.Kind == dstv.HoleCountersink && h.Depth < w.Thickness+w.reach):
		s.cutThrough(w, points, path.Bounds(), slab(w.Frame, -h.Depth, math.Inf(1))...)
	case h.Depth <= 0 && h.Kind == dstv.HoleCountersink:
		s.omit("sinkings without a depth or an angle", fabkit.SeverityWarning, h.Pos)
	default:
		s.cutThrough(w, points, path.Bounds())
		s.cutFurtherWalls(w, h, points)
	}
}

// cutFurtherWalls takes a hole on into the walls behind its own, as far as its depth says.
func (s *solidBuilder) cutFurtherWalls(w wall, h *dstv.Hole, points []geom.Vec2) {
	if h.Depth <= w.Thickness+slack {
		return
	}
	through := s.materialAlong(w.Frame, h.Path().Bounds().Centre())
	own := nearestOf(through)
	if own == 0 || h.Depth <= slack-through[own-1].to {
		return
	}
	floor := -h.Depth
	if floor < through[0].from+slack {
		floor = math.Inf(-1)
	}
	s.CutInside(w.Frame, points, slab(w.Frame, floor, (through[own-1].to+through[own].from)/2)...)
}

// cutCone removes a countersink, which has its diameter at the surface and
// narrows down to its depth, or to its tip if it has none.
func (s *solidBuilder) cutCone(w wall, h *dstv.Hole, rim []geom.Vec2) {
	sin, cos := geom.SinCos(h.ConeAngle / 2)
	depth := 0.99 * h.Diameter / 2 * cos / sin // short of the tip, where all sides would meet
	if h.Depth > 0 {
		depth = min(depth, h.Depth)
	}
	cone := slab(w.Frame, -depth, slack).and(w.zones[0]...)
	for i, p := range rim {
		if out := p.Sub(rim[(i+1)%len(rim)]).Unit().Left(); out != (geom.Vec2{}) {
			cone = append(cone, carve.Behind(w.Frame.Apply(p.WithZ(0)), w.Frame.Axes.Apply(out.Scale(cos).WithZ(-sin))))
		}
	}
	s.CutConvex(cone...)
}

// wallAt returns the wall that a hole or opening goes through. Where the profile
// names none, that is the material nearest to the surface under the feature's
// middle. A feature that meets no material is reported.
func (s *solidBuilder) wallAt(w wall, feature geom.Box2, pos fabkit.Position) (found wall, ok bool) {
	if !w.probed {
		return w, true
	}
	var through []span
	if w.Frame != (geom.Frame{}) {
		through = s.materialAlong(w.Frame, feature.Centre())
	}
	if len(through) == 0 {
		s.omit("holes and openings that meet no material", fabkit.SeverityWarning, pos)
		return w, false
	}
	nearest := nearestOf(through)
	// Away from the middle a wall may curve or slope, so the cut goes half-way to the next one.
	material, size := through[nearest], feature.Size().Length()
	if w.Face == dstv.FacePlane {
		size *= 2 // it can meet the wall at any angle
	}
	low, high := material.from-size, material.to+size
	if nearest > 0 {
		low = max(low, (through[nearest-1].to+material.from)/2)
	}
	if nearest+1 < len(through) {
		high = min(high, (material.to+through[nearest+1].from)/2)
	}
	surface := *w.Surface
	surface.Frame.Origin, surface.Thickness = w.Frame.Apply(geom.Vec3{Z: material.to}), material.to-material.from
	return wall{Surface: &surface, zones: []zone{slab(w.Frame, low, high)}}, true
}

// materialAlong returns the heights above a frame, in order, at which the line
// through a point of it lies in the stock.
func (s *solidBuilder) materialAlong(f geom.Frame, at geom.Vec2) []span {
	const stepsPerEdge = 20
	start := f.Apply(at.WithZ(0))
	from, way := geom.Vec2{X: start.Y, Y: start.Z}, geom.Vec2{X: f.Axes.Z.Y, Y: f.Axes.Z.Z}
	if way.Length() < 0.01 { // along the part: a hole in its end
		if f.Axes.Z.X > 0 {
			return []span{{-start.X, min(0, s.header.Length-start.X)}}
		}
		return []span{{start.X - s.header.Length, min(0, start.X)}}
	}
	along := way.Unit()
	turn := geom.Frame{
		Origin: geom.Vec3{X: -from.Dot(along), Y: -from.Dot(along.Left())},
		Axes:   geom.Mat3{X: geom.Vec3{X: along.X, Y: -along.Y}, Y: geom.Vec3{X: along.Y, Y: along.X}, Z: geom.Vec3{Z: 1}},
	}
	turned := make([]geom.Path, len(s.section))
	for i, path := range s.section {
		turned[i] = geom.Path{Closed: true, Vertices: append([]geom.Vertex(nil), path.Vertices...)}
		turned[i].Transform(turn)
		s.spend(stepsPerEdge * len(path.Vertices))
	}
	spans := spansAt(turned, 0)
	for i := range spans {
		spans[i] = span{spans[i].from / way.Length(), spans[i].to / way.Length()}
	}
	return spans
}
