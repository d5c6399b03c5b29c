package step_test

import (
	"maps"
	"math"
	"slices"
	"testing"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/xttest"
	"github.com/fabkit/fabkit/xt"
	"github.com/fabkit/fabkit/xt/step"
)

// solids are of known volume, and between them have every type of surface.
func solids() map[string]func(*xttest.Builder) float64 {
	all := map[string]func(*xttest.Builder) float64{"cavity": cavity, "slit": slit, "ring seam": ringSeam, "offset rod": offsetRod}
	for _, name := range []string{
		"rod", "cone", "sphere", "tiny flat", "torus", "band across", "spot on a torus", "apple", "horn", "lemon",
		"spun sphere", "swept", "ellipsoid", "spline half", "rounded rod", "thin tube", "seam edge",
		"offset",
	} {
		all[name] = xttest.Shapes[name]
	}
	all["hole across a closure"] = func(b *xttest.Builder) float64 { return b.Slice(b.SplineBall(v(1, 1, 1)), v(1, 0, 0), 0.5) }
	all["slanted ring over a seam"] = func(b *xttest.Builder) float64 { return b.Slice(b.SpunBall(), v(0, 0.6, 0.8), 0.3) }
	// The planes of these are square to the axes, or the judge takes minutes to integrate.
	all["edge over poles"] = func(b *xttest.Builder) float64 { return b.Slice(b.SpunBall(), v(1, 0, 0), 0) }
	all["wedge across a closure"] = func(b *xttest.Builder) float64 { return b.Wedge(b.SplineBall(v(1, 1, 1)), 180, 450) }
	return all
}

func cavity(b *xttest.Builder) float64 {
	b.Face(b.Sphere(2))
	region := b.Doc.Node(b.Back.Field("region").Int())
	b.Back = b.Push(region, "shell", b.Add(xt.TypeShell, xttest.Fields{"region": region}), "next")
	outside := b.Doc.Node(b.Front.Field("region").Int())
	b.Front = b.Shell("V")
	// The infinite region has to stay the first.
	b.Set(b.Doc.Node(b.Front.Field("region").Int()), xttest.Fields{"next": region})
	b.Set(outside, xttest.Fields{"next": b.Front.Field("region").Int()})
	b.Set(b.Body, xttest.Fields{"region": outside})
	b.Set(b.Face(b.Sphere(1)), xttest.Fields{"sense": "-"})
	return 7 * ball
}

// slit is half a ball with an edge that leads into its flat face and ends there.
func slit(b *xttest.Builder) float64 {
	onRim := b.Vertex(v(1, 0, 0))
	rim := []xttest.Fin{b.Edge(b.Circle(v(0, 0, 0), v(0, 0, 1), 1), onRim, onRim)}
	inward := []xttest.Fin{b.Straight(onRim, b.Vertex(v(0.5, 0, 0)))}
	b.Face(b.Plane(v(0, 0, 0), v(0, 0, 1)), slices.Concat(inward, xttest.Backwards(inward), rim))
	b.Face(b.Sphere(1), xttest.Backwards(rim))
	return ball / 2
}

// ringSeam is a torus whose one face lies on both sides of a ring.
func ringSeam(b *xttest.Builder) float64 {
	ring := []xttest.Fin{b.Ring(b.Circle(v(3, 0, 0), v(0, 1, 0), 1))}
	b.Face(b.Torus(3, 1), ring, xttest.Backwards(ring))
	return 6 * math.Pi * math.Pi
}

// offsetRod has a wall that must be fitted, since it is the offset of a swept circle.
func offsetRod(b *xttest.Builder) float64 {
	up := v(0, 0, 1)
	swept := b.Add(xt.TypeSweptSurf, xttest.Fields{"section": b.Circle(v(0, 0, 0), up, 1), "sweep": up})
	b.Face(b.Add(xt.TypeOffsetSurf, xttest.Fields{"surface": swept, "offset": 1.0}), b.Lid(v(0, 0, 0), up.Neg(), 2), b.Lid(up, up, 2))
	return 4 * math.Pi
}

// Each solid is judged as it is, and mirrored. They are metres across, so the
// tolerance is wider than the default.
func TestSolidsByOpenCASCADE(t *testing.T) {
	if testing.Short() {
		t.Skip("the judge takes a while")
	}
	files, volumes := map[string]string{}, map[string]float64{}
	for name, build := range solids() {
		for suffix, x := range map[string]float64{"": 1, " mirrored": -1} {
			b := xttest.NewBuilder(t)
			top := b.Add(xt.TypeAssembly, nil)
			b.Instance(top, b.Solid(), geom.Frame{Axes: geom.Mat3{X: v(x, 0, 0), Y: v(0, 1, 0), Z: v(0, 0, 1)}})
			volume := 1e9 * build(b)
			e := encode(t, b.Model(), step.Options{Tolerance: 0.01})
			if len(e.findings) > 0 || e.Solids != 1 || e.Deviation > 0.01 {
				t.Errorf("%s: %+v, findings %v", name+suffix, e.Summary, e.findings)
			}
			near(t, name+suffix+": the stated volume", e.stated("VOLUME"), volume, 0.001)
			files[name+suffix], volumes[name+suffix] = e.text, volume
		}
	}
	for _, repair := range []bool{false, true} {
		verdicts := judge(t, files, repair)
		for _, name := range slices.Sorted(maps.Keys(verdicts)) {
			got := verdicts[name]
			if !got.valid || got.solids != 1 || got.tolerance > 0.05 || !(math.Abs(got.volume/volumes[name]-1) < 1e-4) {
				t.Errorf("%s, with repairs %v: %+v; the volume is %g", name, repair, got, volumes[name])
			}
		}
	}
}
