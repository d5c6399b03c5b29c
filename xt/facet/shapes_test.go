package facet_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/mesh"
	"github.com/fabkit/fabkit/xt"
	"github.com/fabkit/fabkit/xt/facet"
)

const (
	pi, turn = math.Pi, 2 * math.Pi
	ball     = 4 * pi / 3
	doughnut = 2 * pi * pi * 3 // of the radii 3 and 1
)

// spunDisc is the volume that a unit circle at a distance from the axis sweeps,
// for its part on one side of the axis.
func spunDisc(major float64) float64 {
	a := math.Acos(-major)
	return turn * (major*(a-math.Sin(a)*math.Cos(a)) + 2*math.Pow(math.Sin(a), 3)/3)
}

// halves splits a closed surface along loops, into the faces on their two sides.
func (b *builder) halves(surface xt.Node, loops ...[]fin) {
	b.face(surface, loops...)
	for i := range loops {
		loops[i] = backwards(loops[i])
	}
	b.face(surface, loops...)
}

func blob(u, v, radius float64) func(float64) (float64, float64) {
	return func(t float64) (float64, float64) { return u + radius*math.Cos(turn*t), v + radius*math.Sin(turn*t) }
}

// band splits a torus along two wavy loops that go round it p times one way and
// q times the other.
func band(p, q, wave, shift float64) func(*builder) float64 {
	return func(b *builder) float64 {
		torus := b.torus(3, 1)
		side := func(offset float64) []fin {
			return b.drawnRing(torus, func(t float64) (float64, float64) {
				across := (offset + wave*math.Sin(turn*t)) / (p*p + q*q)
				return shift + turn*p*t - q*across, shift + turn*q*t + p*across
			})
		}
		b.halves(torus, side(0), backwards(side(2)))
		return doughnut
	}
}

// shapes build a solid, and return its volume in m³.
var shapes = map[string]func(*builder) float64{
	"rod":          func(b *builder) float64 { b.rod(1, 3); return 3 * pi },
	"wire":         func(b *builder) float64 { b.rod(0.001, 5); return 5e-6 * pi },
	"coin":         func(b *builder) float64 { b.rod(1, 0.001); return 0.001 * pi },
	"sphere":       func(b *builder) float64 { b.face(b.sphere(1)); return ball },
	"spun sphere":  func(b *builder) float64 { b.face(b.spunBall()); return ball },
	"ellipsoid":    func(b *builder) float64 { b.face(b.splineBall(v(1, 2, 3))); return 6 * ball },
	"torus":        func(b *builder) float64 { b.face(b.torus(3, 1)); return doughnut },
	"hoop":         func(b *builder) float64 { b.face(b.torus(1, 0.01)); return 2 * pi * pi * 1e-4 },
	"apple":        func(b *builder) float64 { b.face(b.torus(0.5, 1)); return spunDisc(0.5) },
	"horn":         func(b *builder) float64 { b.face(b.torus(1, 1)); return spunDisc(1) },
	"lemon":        func(b *builder) float64 { b.face(b.torus(-0.5, 1)); return spunDisc(-0.5) },
	"tiny flat":    func(b *builder) float64 { return b.slice(b.sphere(1), zAxis, 0.99999) },
	"lens":         func(b *builder) float64 { return b.slice(b.sphere(1), xAxis, -0.999) },
	"over poles":   func(b *builder) float64 { return b.slice(b.spunBall(), v(0.6, 0.8, 0), 0) },
	"spline half":  func(b *builder) float64 { return b.slice(b.splineBall(v(1, 1, 1)), yAxis, 0) },
	"narrow wedge": func(b *builder) float64 { return b.wedge(b.spunBall(), -3, 4) },
	"wide wedge":   func(b *builder) float64 { return b.wedge(b.splineBall(v(1, 1, 1)), 20, 370) },
	"band round":   band(1, 0, 0, 0),
	"band across":  band(0, 1, 0.5, 1),
	"band wild":    band(1, 0, 4, 2),
	"band twisted": band(1, 1, 0.3, 3),
	"band knotted": band(2, 3, 0, 4),
	"offset": func(b *builder) float64 {
		b.face(b.add(xt.TypeOffsetSurf, fields{"surface": b.splineBall(v(1, 1, 1)), "offset": 1.0}))
		return 8 * ball
	},
	"cone": func(b *builder) float64 {
		cone := b.add(xt.TypeCone, fields{"pvec": origin, "axis": zAxis, "x_axis": xAxis, "radius": 0.0, "sin_half_angle": 0.6, "cos_half_angle": 0.8})
		b.face(cone, b.lid(v(0, 0, 4), zAxis, 3))
		return 12 * pi
	},
	"swept": func(b *builder) float64 {
		side := b.add(xt.TypeSweptSurf, fields{"section": b.circle(origin, zAxis, 1), "sweep": v(0.6, 0, 0.8)})
		b.face(side, b.lid(origin, zAxis.Neg(), 1), b.lid(v(3, 0, 4), zAxis, 1))
		return 4 * pi
	},
	"rounded rod": func(b *builder) float64 {
		wall, top := b.cylinder(2), b.plane(v(0, 0, 3), zAxis)
		blend := b.add(xt.TypeBlendedEdge, fields{
			"blend_type": "R", "surface": []int{top.Index(), wall.Index()}, "range": []float64{-1, -1}, "spine": b.circle(v(0, 0, 2), zAxis, 1),
		})
		waist := []fin{b.ring(b.circle(v(0, 0, 2), zAxis, 2))}
		b.face(wall, b.lid(origin, zAxis.Neg(), 2), backwards(waist))
		b.face(blend, waist, b.lid(v(0, 0, 3), zAxis, 1))
		return 9*pi + turn*(pi/4+1.0/3)
	},
	"thin tube": func(b *builder) float64 {
		// The bore is off centre, and its one vertex keeps its points out of step.
		const bore = 0.9995
		var outer, inner [2][]fin
		for i, normal := range [...]geom.Vec3{zAxis.Neg(), zAxis} {
			centre := v(0.0004, 0, float64(i))
			at := b.vertex(centre.Add(geom.Direction(7).Scale(bore).WithZ(0)))
			outer[i], inner[i] = []fin{b.ring(b.circle(v(0, 0, float64(i)), normal, 1))}, []fin{b.edge(b.circle(centre, normal, bore), at, at)}
			b.face(b.plane(centre, normal), outer[i], backwards(inner[i]))
		}
		b.face(b.cylinder(1), backwards(outer[0]), backwards(outer[1]))
		hole := b.cylinder(bore)
		b.set(hole, fields{"pvec": v(0.0004, 0, 0)})
		b.set(b.face(hole, inner[0], inner[1]), fields{"sense": "-"})
		return pi * (1 - bore*bore)
	},
	"seam edge": func(b *builder) float64 {
		low, high := b.vertex(xAxis), b.vertex(v(1, 0, 2))
		bottom, top, seam := b.edge(b.circle(origin, zAxis, 1), low, low), b.edge(b.circle(v(0, 0, 2), zAxis, 1), high, high), b.straight(low, high)
		b.face(b.cylinder(1), []fin{bottom, seam, top.back(), seam.back()})
		b.face(b.plane(origin, zAxis.Neg()), []fin{bottom.back()})
		b.face(b.plane(v(0, 0, 2), zAxis), []fin{top})
		return turn
	},
	"spots on a rod": func(b *builder) float64 {
		// They overlap in u all the way round, so that the seam must pass through some.
		wall := b.cylinder(1)
		loops := [][]fin{b.lid(origin, zAxis.Neg(), 1), b.lid(v(0, 0, 11), zAxis, 1)}
		for i := range 10 {
			spot := b.drawnRing(wall, blob(float64(i)*turn/10, 1.5+2*float64(i%5), 0.9))
			b.face(wall, spot)
			loops = append(loops, backwards(spot))
		}
		b.face(wall, loops...)
		return 11 * pi
	},
	"thread": func(b *builder) float64 {
		wall := b.cylinder(1)
		strip := b.drawnRing(wall, func(t float64) (float64, float64) {
			along := 1 - math.Cos(turn*t)
			return 10 * along, 1 + 2*along - 0.2*math.Sin(turn*t)
		})
		b.face(wall, strip)
		b.face(wall, b.lid(origin, zAxis.Neg(), 1), b.lid(v(0, 0, 6), zAxis, 1), backwards(strip))
		return 6 * pi
	},
	"spot on a torus": func(b *builder) float64 {
		torus := b.torus(3, 1)
		b.halves(torus, b.drawnRing(torus, blob(0, pi, 1)))
		return doughnut
	},
	"hollow ball": func(b *builder) float64 {
		b.face(b.sphere(2))
		b.front = b.shell("V")
		b.set(b.face(b.sphere(1)), fields{"sense": "-"})
		return 7 * ball
	},
	"mesh face": func(b *builder) float64 {
		o, x, y := b.vertex(origin), b.vertex(xAxis), b.vertex(yAxis)
		base := []fin{b.straight(o, y), b.straight(y, x), b.straight(x, o)}
		b.face(b.plane(origin, zAxis.Neg()), base)
		b.face(b.facets([]float64{1e-9, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1}, []int{0, 1, 3, 1, 2, 3, 2, 0, 3}), backwards(base))
		return 1.0 / 6
	},
	"tolerant corner": func(b *builder) float64 {
		// The outline crosses itself, within the tolerance of its vertices.
		const e = 1e-5
		b.prism(3*e, geom.Vec2{}, geom.Vec2{X: 1 + e}, geom.Vec2{X: 1, Y: -e}, geom.Vec2{X: 1, Y: 1}, geom.Vec2{Y: 1})
		return 1
	},
}

// isManifold reports whether every edge has exactly one triangle on each side.
func isManifold(m *mesh.Mesh) bool {
	m = m.Clone()
	m.Weld(0)
	sides := make(map[[2]uint32]bool, 3*len(m.Triangles))
	for _, t := range m.Triangles {
		for i := range t {
			sides[[2]uint32{t[i], t[(i+1)%3]}] = true
		}
	}
	return len(sides) == 3*len(m.Triangles) && m.IsClosed()
}

// checkSolid meshes a shape, and compares it with its volume in m³.
func checkSolid(t *testing.T, b *builder, opts facet.Options, volume, share float64) *facet.Body {
	t.Helper()
	m, findings := b.mesh(opts)
	body := m.Bodies[0]
	if len(findings) > 0 || !m.Closed || !isManifold(body.Mesh) {
		t.Errorf("%+v: closed %v, manifold %v, findings %v", opts, m.Closed, isManifold(body.Mesh), findings)
	}
	near(t, fmt.Sprintf("the volume at %v degrees, as a share of the formula's,", opts.Angle), m.Volume/(volume*1e9), 1, share)
	return body
}

// checkSurfaces measures the triangles against the surfaces that they stand for.
func checkSurfaces(t *testing.T, body *facet.Body) {
	t.Helper()
	m := body.Mesh
	var folded float64
	for _, face := range body.Faces {
		surface, err := face.Source.Surface().Evaluator()
		if err != nil {
			continue
		}
		for i := face.First; i < face.First+face.Count; i++ {
			tri := m.Triangles[i]
			a, b, c := m.Vertices[tri[0]], m.Vertices[tri[1]], m.Vertices[tri[2]]
			if facing := b.Sub(a).Cross(c.Sub(a)); facing.Dot(m.Normals[tri[0]].Add(m.Normals[tri[1]]).Add(m.Normals[tri[2]])) < 0 {
				folded += facing.Length() / 2
			}
			if (i-face.First)%(1+face.Count/200) != 0 {
				continue
			}
			middle := a.Add(b).Add(c).Scale(1.0 / 3000)
			if off := 1000 * surface.Point(surface.Closest(middle)).Distance(middle); !(off <= 1.1*body.Chord) {
				t.Fatalf("%v: a triangle is %v mm off, with a chord of %v", face.Source, off, body.Chord)
			}
		}
	}
	near(t, "the share of the area that is folded over", folded/body.Area, 0, 1e-5)
}

func TestShapes(t *testing.T) {
	for name, build := range shapes {
		t.Run(name, func(t *testing.T) {
			b := newSolid(t)
			volume := build(b)
			checkSurfaces(t, checkSolid(t, b, facet.Options{}, volume, 0.005))
			checkSolid(t, b, facet.Options{Angle: 60, Chord: 1e6}, volume, 0.9)
		})
	}
}

// The error of chords falls with the square of their angle.
func TestVolumesConverge(t *testing.T) {
	for _, name := range []string{"rod", "cone", "sphere", "torus", "apple", "ellipsoid", "offset", "swept", "rounded rod"} {
		t.Run(name, func(t *testing.T) {
			b := newSolid(t)
			volume := shapes[name](b)
			miss := math.Inf(1)
			for _, angle := range []float64{22.5, 9, 3.6} {
				before, body := miss, checkSolid(t, b, facet.Options{Angle: angle, Chord: 1e6}, volume, math.Pow(geom.Radians(angle), 2))
				if miss = math.Abs(body.Volume/1e9 - volume); miss > before/4 {
					t.Errorf("at %v degrees the error only falls from %v to %v", angle, before, miss)
				}
			}
		})
	}
}

// A cut may pass through a pole, graze it, or run along the seam.
func TestSlicedBalls(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	rounds := 96
	if testing.Short() {
		rounds = 24
	}
	for round := range rounds {
		normal := v(random.NormFloat64(), random.NormFloat64(), random.NormFloat64()).Unit()
		distance := 1.9*random.Float64() - 0.95
		if miss := [...]float64{1, 0, 1e-2, -1e-3, 1e-4, -1e-5, 1e-6, 1}[round/3%8]; miss != 1 {
			distance = 0.98 * normal.Z
			normal.Z = distance - miss
			normal = normal.XY().Unit().Scale(math.Sqrt(1 - normal.Z*normal.Z)).WithZ(normal.Z)
		}
		t.Run(fmt.Sprint(round), func(t *testing.T) {
			b := newSolid(t)
			surface := [...]xt.Node{b.sphere(1), b.spunBall(), b.splineBall(v(1, 1, 1))}[round%3]
			checkSurfaces(t, checkSolid(t, b, facet.Options{}, b.slice(surface, normal, distance), 0.005))
		})
	}
}
