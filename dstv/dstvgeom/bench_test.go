package dstvgeom_test

import (
	"fmt"
	"testing"

	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/dstv/dstvgeom"
)

// perforated returns a part with rows of four holes across its front face.
func perforated(section string, holes int) *dstv.Part {
	p := part(section, "", "")
	p.Header.Length = float64(60 + 30*(holes/4))
	pitch := p.Surfaces()[0].Width / 5
	for i := range holes {
		p.Add(&dstv.Hole{View: dstv.View{Face: dstv.FaceFront}, X: float64(30 + 30*(i/4)), Q: pitch * float64(1+i%4), Diameter: 12})
	}
	return p
}

func BenchmarkHoles(b *testing.B) {
	for _, stock := range []struct{ name, section string }{{"beam", beam}, {"tube", tube}, {"plate", plate}} {
		for _, holes := range []int{190, 1900} {
			b.Run(fmt.Sprint(stock.name, "/", holes), func(b *testing.B) {
				p := perforated(stock.section, holes)
				for b.Loop() {
					if _, err := dstvgeom.Mesh(p, &dstvgeom.Options{Limits: dstvgeom.Options{}.Limits.Times(4)}); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
