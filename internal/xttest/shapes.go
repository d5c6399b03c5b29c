package xttest

import (
	"maps"
	"math"
	"slices"
	"testing"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/xt"
	"github.com/fabkit/fabkit/xt/brep"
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

// Halves splits a closed surface along loops, into the faces on their two sides.
func (b *Builder) Halves(surface xt.Node, loops ...[]Fin) {
	b.Face(surface, loops...)
	for i := range loops {
		loops[i] = Backwards(loops[i])
	}
	b.Face(surface, loops...)
}

func blob(u, v, radius float64) func(float64) (float64, float64) {
	return func(t float64) (float64, float64) { return u + radius*math.Cos(turn*t), v + radius*math.Sin(turn*t) }
}

// band splits a torus along two wavy loops that go round it p times one way and
// q times the other.
func band(p, q, wave, shift float64) func(*Builder) float64 {
	return func(b *Builder) float64 {
		torus := b.Torus(3, 1)
		side := func(offset float64) []Fin {
			return b.DrawnRing(torus, func(t float64) (float64, float64) {
				across := (offset + wave*math.Sin(turn*t)) / (p*p + q*q)
				return shift + turn*p*t - q*across, shift + turn*q*t + p*across
			})
		}
		b.Halves(torus, side(0), Backwards(side(2)))
		return doughnut
	}
}

// Shapes build a solid, and return its volume in m³.
var Shapes = map[string]func(*Builder) float64{
	"rod":          func(b *Builder) float64 { b.Rod(1, 3); return 3 * pi },
	"wire":         func(b *Builder) float64 { b.Rod(0.001, 5); return 5e-6 * pi },
	"coin":         func(b *Builder) float64 { b.Rod(1, 0.001); return 0.001 * pi },
	"sphere":       func(b *Builder) float64 { b.Face(b.Sphere(1)); return ball },
	"spun sphere":  func(b *Builder) float64 { b.Face(b.SpunBall()); return ball },
	"ellipsoid":    func(b *Builder) float64 { b.Face(b.SplineBall(v(1, 2, 3))); return 6 * ball },
	"torus":        func(b *Builder) float64 { b.Face(b.Torus(3, 1)); return doughnut },
	"hoop":         func(b *Builder) float64 { b.Face(b.Torus(1, 0.01)); return 2 * pi * pi * 1e-4 },
	"apple":        func(b *Builder) float64 { b.Face(b.Torus(0.5, 1)); return spunDisc(0.5) },
	"horn":         func(b *Builder) float64 { b.Face(b.Torus(1, 1)); return spunDisc(1) },
	"lemon":        func(b *Builder) float64 { b.Face(b.Torus(-0.5, 1)); return spunDisc(-0.5) },
	"tiny flat":    func(b *Builder) float64 { return b.Slice(b.Sphere(1), zAxis, 0.99999) },
	"lens":         func(b *Builder) float64 { return b.Slice(b.Sphere(1), xAxis, -0.999) },
	"over poles":   func(b *Builder) float64 { return b.Slice(b.SpunBall(), v(0.6, 0.8, 0), 0) },
	"spline half":  func(b *Builder) float64 { return b.Slice(b.SplineBall(v(1, 1, 1)), yAxis, 0) },
	"narrow wedge": func(b *Builder) float64 { return b.Wedge(b.SpunBall(), -3, 4) },
	"wide wedge":   func(b *Builder) float64 { return b.Wedge(b.SplineBall(v(1, 1, 1)), 20, 370) },
	"band round":   band(1, 0, 0, 0),
	"band across":  band(0, 1, 0.5, 1),
	"band wild":    band(1, 0, 4, 2),
	"band twisted": band(1, 1, 0.3, 3),
	"band knotted": band(2, 3, 0, 4),
	"offset": func(b *Builder) float64 {
		b.Face(b.Add(xt.TypeOffsetSurf, Fields{"surface": b.SplineBall(v(1, 1, 1)), "offset": 1.0}))
		return 8 * ball
	},
	"cone": func(b *Builder) float64 {
		cone := b.Add(xt.TypeCone, Fields{"pvec": origin, "axis": zAxis, "x_axis": xAxis, "radius": 0.0, "sin_half_angle": 0.6, "cos_half_angle": 0.8})
		b.Face(cone, b.Lid(v(0, 0, 4), zAxis, 3))
		return 12 * pi
	},
	"swept": func(b *Builder) float64 {
		side := b.Add(xt.TypeSweptSurf, Fields{"section": b.Circle(origin, zAxis, 1), "sweep": v(0.6, 0, 0.8)})
		b.Face(side, b.Lid(origin, zAxis.Neg(), 1), b.Lid(v(3, 0, 4), zAxis, 1))
		return 4 * pi
	},
	"rounded rod": func(b *Builder) float64 {
		wall, top := b.Cylinder(2), b.Plane(v(0, 0, 3), zAxis)
		blend := b.Add(xt.TypeBlendedEdge, Fields{
			"blend_type": "R", "surface": []int{top.Index(), wall.Index()}, "range": []float64{-1, -1}, "spine": b.Circle(v(0, 0, 2), zAxis, 1),
		})
		waist := []Fin{b.Ring(b.Circle(v(0, 0, 2), zAxis, 2))}
		b.Face(wall, b.Lid(origin, zAxis.Neg(), 2), Backwards(waist))
		b.Face(blend, waist, b.Lid(v(0, 0, 3), zAxis, 1))
		return 9*pi + turn*(pi/4+1.0/3)
	},
	"thin tube": func(b *Builder) float64 {
		// The bore is off centre, and its one vertex keeps its points out of step.
		const bore = 0.9995
		var outer, inner [2][]Fin
		for i, normal := range [...]geom.Vec3{zAxis.Neg(), zAxis} {
			centre := v(0.0004, 0, float64(i))
			at := b.Vertex(centre.Add(geom.Direction(7).Scale(bore).WithZ(0)))
			outer[i], inner[i] = []Fin{b.Ring(b.Circle(v(0, 0, float64(i)), normal, 1))}, []Fin{b.Edge(b.Circle(centre, normal, bore), at, at)}
			b.Face(b.Plane(centre, normal), outer[i], Backwards(inner[i]))
		}
		b.Face(b.Cylinder(1), Backwards(outer[0]), Backwards(outer[1]))
		hole := b.Cylinder(bore)
		b.Set(hole, Fields{"pvec": v(0.0004, 0, 0)})
		b.Set(b.Face(hole, inner[0], inner[1]), Fields{"sense": "-"})
		return pi * (1 - bore*bore)
	},
	"seam edge": func(b *Builder) float64 {
		low, high := b.Vertex(xAxis), b.Vertex(v(1, 0, 2))
		bottom, top, seam := b.Edge(b.Circle(origin, zAxis, 1), low, low), b.Edge(b.Circle(v(0, 0, 2), zAxis, 1), high, high), b.Straight(low, high)
		b.Face(b.Cylinder(1), []Fin{bottom, seam, top.back(), seam.back()})
		b.Face(b.Plane(origin, zAxis.Neg()), []Fin{bottom.back()})
		b.Face(b.Plane(v(0, 0, 2), zAxis), []Fin{top})
		return turn
	},
	"spots on a rod": func(b *Builder) float64 {
		// They overlap in u all the way round, so that the seam must pass through some.
		wall := b.Cylinder(1)
		loops := [][]Fin{b.Lid(origin, zAxis.Neg(), 1), b.Lid(v(0, 0, 11), zAxis, 1)}
		for i := range 10 {
			spot := b.DrawnRing(wall, blob(float64(i)*turn/10, 1.5+2*float64(i%5), 0.9))
			b.Face(wall, spot)
			loops = append(loops, Backwards(spot))
		}
		b.Face(wall, loops...)
		return 11 * pi
	},
	"thread": func(b *Builder) float64 {
		wall := b.Cylinder(1)
		strip := b.DrawnRing(wall, func(t float64) (float64, float64) {
			along := 1 - math.Cos(turn*t)
			return 10 * along, 1 + 2*along - 0.2*math.Sin(turn*t)
		})
		b.Face(wall, strip)
		b.Face(wall, b.Lid(origin, zAxis.Neg(), 1), b.Lid(v(0, 0, 6), zAxis, 1), Backwards(strip))
		return 6 * pi
	},
	"spot on a torus": func(b *Builder) float64 {
		torus := b.Torus(3, 1)
		b.Halves(torus, b.DrawnRing(torus, blob(0, pi, 1)))
		return doughnut
	},
	"hollow ball": func(b *Builder) float64 {
		b.Face(b.Sphere(2))
		b.Front = b.Shell("V")
		b.Set(b.Face(b.Sphere(1)), Fields{"sense": "-"})
		return 7 * ball
	},
	"mesh face": func(b *Builder) float64 {
		o, x, y := b.Vertex(origin), b.Vertex(xAxis), b.Vertex(yAxis)
		base := []Fin{b.Straight(o, y), b.Straight(y, x), b.Straight(x, o)}
		b.Face(b.Plane(origin, zAxis.Neg()), base)
		b.Face(b.Facets([]float64{1e-9, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1}, []int{0, 1, 3, 1, 2, 3, 2, 0, 3}), Backwards(base))
		return 1.0 / 6
	},
	"tolerant corner": func(b *Builder) float64 {
		// The outline crosses itself, within the tolerance of its vertices.
		const e = 1e-5
		b.Prism(3*e, geom.Vec2{}, geom.Vec2{X: 1 + e}, geom.Vec2{X: 1, Y: -e}, geom.Vec2{X: 1, Y: 1}, geom.Vec2{Y: 1})
		return 1
	},
}

// WedgeOf is a prism on a right triangle of 3 by 6: 9 m³, about (1, 2, 0.5).
func (b *Builder) WedgeOf(density float64, units string) xt.Node {
	body := b.Solid()
	b.Prism(0, geom.Vec2{}, geom.Vec2{X: 3}, geom.Vec2{Y: 6})
	if density != 0 {
		b.Attach(body, "SDL/TYSA_DENSITY", []float64{density}, units)
	}
	return body
}

// NewAssembly has a pair of red wedges, one mirrored, twice; and a heavy rod.
func NewAssembly(tb testing.TB) *Builder {
	b := NewBuilder(tb)
	top, pair := b.Add(xt.TypeAssembly, nil), b.Add(xt.TypeAssembly, nil)
	wedge := b.WedgeOf(1000, "")
	b.Attach(top, "SDL/TYSA_NAME", "top")
	b.Attach(pair, "SDL/TYSA_NAME", "pair")
	b.Attach(wedge, "SDL/TYSA_NAME", "wedge")
	b.Attach(wedge, "SDL/TYSA_COLOUR_2", []float64{1, 0, 0})
	b.Instance(pair, wedge, geom.Translation(v(1, 0, 0)))
	mirrored := b.Instance(pair, wedge, geom.Frame{Origin: v(-1, 0, 0), Axes: geom.Mat3{X: xAxis.Neg(), Y: yAxis, Z: zAxis}})
	b.Attach(mirrored, "SDL/TYSA_NAME", "left")

	rod := b.Solid()
	b.Attach(b.Rod(1, 2), "SDL/TYSA_COLOUR", []float64{0, 0, 1})
	b.Attach(rod, "SDL/TYSA_DENSITY", []float64{8}, "g/cm^3")
	b.Instance(top, rod, geom.Frame{Origin: v(0, -10, 0), Axes: geom.RotationZ(31)})
	b.Instance(top, pair, geom.IdentityFrame())
	b.Instance(top, pair, geom.Frame{Origin: v(0, 0, 5), Axes: geom.RotationZ(90)})
	return b
}

// AllShapes is an assembly of every shape.
func AllShapes(tb testing.TB) *brep.Model {
	b := NewBuilder(tb)
	top := b.Add(xt.TypeAssembly, nil)
	for _, name := range slices.Sorted(maps.Keys(Shapes)) {
		b.Instance(top, b.Solid(), geom.IdentityFrame())
		Shapes[name](b)
	}
	return b.Model()
}
