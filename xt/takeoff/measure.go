package takeoff

import (
	"context"
	"math"
	"slices"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/mesh"
	"github.com/fabkit/fabkit/xt/brep"
	"github.com/fabkit/fabkit/xt/facet"
)

// measure adds to the figures of the mesh what lies between its triangles and
// the surfaces. The mesh alone can be out by 0.5%, too much to prove a plate by.
func (s *solid) measure(meshed facet.Properties) {
	growth := math.Abs(s.placement.Det())
	var bulge float64
	for _, f := range s.faces {
		for _, t := range f.triangles {
			area, volume := s.patchOver(t)
			f.area += area
			bulge += volume
		}
		if f.flat {
			f.area = s.flatArea(f)
		}
		s.area += f.area
	}
	s.volume, s.mass = meshed.Volume*growth, meshed.Mass*growth
	if s.body.Kind() == brep.BodySolid && s.volume > 0 {
		s.mass *= 1 + bulge/s.volume
		s.volume += bulge
	}
}

// patchOver returns the area of the surface over a triangle and the volume between
// the two, taking the surface as the quadratic that has the normals of the corners.
func (s *solid) patchOver(t mesh.Triangle) (area, volume float64) {
	points, normals := s.mesh.Vertices, s.mesh.Normals
	across := points[t[1]].Sub(points[t[0]]).Cross(points[t[2]].Sub(points[t[0]]))
	flatArea, up := across.Length()/2, across.Unit()
	var sags, slopeSquares, rim float64
	var slopes geom.Vec3
	for k, from := range t {
		to := t[(k+1)%3]
		side := points[to].Sub(points[from])
		sag := normals[to].Sub(normals[from]).Dot(side) / 8
		slope := normals[from].Cross(up)
		sags += sag
		slopes, slopeSquares = slopes.Add(slope), slopeSquares+slope.Dot(slope)
		rim += sag / 3 * normals[to].Add(normals[from]).Dot(side.Cross(up)) // a side bows outwards too
	}
	return flatArea*(1+(slopeSquares+slopes.Dot(slopes))/24) + rim, flatArea * sags / 3
}

// flatArea integrates round the true edges of a flat face. It returns the area
// that the face already has if an edge cannot be followed.
func (s *solid) flatArea(f *face) float64 {
	const curvedSteps = 12
	gauss := [...]struct{ at, weight float64 }{{0.1127016653792583, 5.0 / 18}, {0.5, 8.0 / 18}, {0.8872983346207417, 5.0 / 18}}
	var twice float64
	for fin := range f.fins() {
		span, err := fin.Span()
		if err != nil || !s.budget.Spend(curvedSteps) {
			return f.area
		}
		steps := float64(curvedSteps)
		if fin.Edge().Curve().Kind() == brep.CurveLine {
			steps = 1
		}
		for step := 0.0; step < steps; step++ {
			for _, g := range gauss {
				p, d := span.Curve.Eval(span.At((step + g.at) / steps))
				twice += s.point(p).Sub(f.point).Cross(s.point(d)).Dot(f.normal) * g.weight * (span.To - span.From) / steps
			}
		}
	}
	// A curve with many turns defeats so few steps, and then the mesh is nearer.
	if area := math.Abs(twice / 2); math.Abs(area-f.area) < 0.03*f.area {
		return area
	}
	return f.area
}

// density is 0 if it is unknown.
func (s *solid) density() float64 {
	if s.volume == 0 {
		return 0
	}
	return s.mass / s.volume
}

// size returns the sides of the box in the body's own axes, the shortest first. For
// a body that is modelled askew, the box lies along its largest faces.
func (s *solid) size(ctx context.Context) (shortest, middle, longest float64) {
	box, err := s.body.BoundsContext(ctx)
	size := box.Transform(geom.Frame{Axes: s.placement}).Size().Scale(mmPerMetre)
	if _, isEven := scaleOf(s.placement); err != nil || !isEven || !size.IsFinite() {
		size = s.mesh.Bounds().Size()
	}
	if z, x := s.mainDirections(); z != (geom.Vec3{}) {
		aligned := geom.Vec3{X: s.extentAlong(x).length(), Y: s.extentAlong(z.Cross(x)).length(), Z: s.extentAlong(z).length()}
		if surfaceOfBox(aligned) < 0.95*surfaceOfBox(size) {
			size = aligned
		}
	}
	sides := []float64{size.X, size.Y, size.Z}
	slices.Sort(sides)
	return sides[0], sides[1], sides[2]
}

func surfaceOfBox(size geom.Vec3) float64 { return 2 * (size.X*size.Y + size.Y*size.Z + size.Z*size.X) }

// mainDirections returns the normal or axis of the largest face that has one, and
// that of the largest face square to it. Both are zero if no face has one.
func (s *solid) mainDirections() (first, second geom.Vec3) {
	largest := func(accepts func(geom.Vec3) bool) (best geom.Vec3) {
		area := 0.0
		for _, f := range s.faces {
			if f.area <= area {
				continue
			}
			direction, has := f.normal, f.flat
			if !has {
				var surface revolved
				surface, has = s.revolvedOf(f)
				direction = surface.axis
			}
			if has && accepts(direction) {
				best, area = direction, f.area
			}
		}
		return best
	}
	first = largest(func(geom.Vec3) bool { return true })
	second = largest(func(d geom.Vec3) bool { return math.Abs(d.Dot(first)) < angleSlack })
	if second == (geom.Vec3{}) {
		second = first.Perpendicular()
	}
	return first, second
}
