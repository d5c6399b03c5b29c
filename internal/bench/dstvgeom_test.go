package bench

import (
	"bytes"
	"io"
	"math"
	"testing"

	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/dstv/dstvgeom"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/internal/testkit"
)

func init() {
	jobs := map[string]func(*testing.B, *dstv.Part){
		"dstv-validate": func(b *testing.B, p *dstv.Part) {
			if findings := p.Validate(); findings != nil {
				b.Fatal(findings[0])
			}
		},
		"dstv-drawing": func(b *testing.B, p *dstv.Part) {
			d, err := dstvgeom.Drawing(p, nil)
			check(b, err)
			check(b, drawing.EncodeSVG(io.Discard, d, nil))
			check(b, drawing.EncodeDXF(io.Discard, d, nil))
		},
		"dstv-solid": func(b *testing.B, p *dstv.Part) {
			_, err := dstvgeom.Mesh(p, nil)
			check(b, err)
		},
	}
	for name, work := range jobs {
		growthCases[name+"-holes"] = func(b *testing.B, scale int) func() {
			p := drilledBeam(b, 48*scale)
			return func() { work(b, p) }
		}
		growthCases[name+"-points"] = func(b *testing.B, scale int) func() {
			p := wavyPlate(b, 200*scale)
			return func() { work(b, p) }
		}
	}
}

func bareSample(b *testing.B, name string) *dstv.Part {
	sample, err := dstv.Decode(bytes.NewReader(testkit.Sample(b, name)), nil)
	check(b, err)
	return &dstv.Part{Header: sample.Header}
}

// drilledBeam has rows of holes in its web and both flanges.
func drilledBeam(b *testing.B, holes int) *dstv.Part {
	p := bareSample(b, "beam.nc1")
	p.Header.Length = 20 * float64(holes)
	faces := [...]dstv.Face{dstv.FaceFront, dstv.FaceFront, dstv.FaceTop, dstv.FaceBottom}
	for i := range holes {
		p.Holes = append(p.Holes, dstv.Hole{View: dstv.View{Face: faces[i%4]}, X: 40 + 80*float64(i/4), Q: [...]float64{100, 200, 30, 120}[i%4], Diameter: 18})
	}
	return p
}

// wavyPlate has an outline of many points, and a hole for every twenty of them.
func wavyPlate(b *testing.B, points int) *dstv.Part {
	p := bareSample(b, "plate.nc1")
	front := dstv.View{Face: dstv.FaceFront}
	p.Header.Length = 5 * float64(points)
	outline := []dstv.Point{{}, {X: p.Header.Length}}
	for i := points; i >= 0; i-- {
		outline = append(outline, dstv.Point{X: 5 * float64(i), Q: 180 + math.Round(2000*math.Cos(float64(i)/5))/100})
		if i%20 == 10 {
			p.Holes = append(p.Holes, dstv.Hole{View: front, X: 5 * float64(i), Q: 80, Diameter: 18})
		}
	}
	p.Contours = []dstv.Contour{{Kind: dstv.ContourOuter, View: front, Points: append(outline, dstv.Point{})}}
	return p
}
