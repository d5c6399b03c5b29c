package facet_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/mesh"
	"github.com/fabkit/fabkit/internal/xttest"
	"github.com/fabkit/fabkit/xt"
	"github.com/fabkit/fabkit/xt/facet"
)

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
func checkSolid(t *testing.T, b *xttest.Builder, opts facet.Options, volume, share float64) *facet.Body {
	t.Helper()
	m, findings := meshOf(t, b, opts)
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
	for name, build := range xttest.Shapes {
		t.Run(name, func(t *testing.T) {
			b := xttest.NewSolid(t)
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
			b := xttest.NewSolid(t)
			volume := xttest.Shapes[name](b)
			miss := math.Inf(1)
			for _, angle := range []float64{22.5, 9, 3.6} {
				before, body := miss, checkSolid(t, b, facet.Options{Angle: angle, Chord: 1e6}, volume, math.Pow(geom.Radians(angle), 2))
				miss = math.Abs(body.Volume/1e9 - volume)
				if miss > before/4 {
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
			b := xttest.NewSolid(t)
			surface := [...]xt.Node{b.Sphere(1), b.SpunBall(), b.SplineBall(v(1, 1, 1))}[round%3]
			checkSurfaces(t, checkSolid(t, b, facet.Options{}, b.Slice(surface, normal, distance), 0.005))
		})
	}
}
