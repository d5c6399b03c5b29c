package bench

import (
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/pxml"
	"github.com/fabkit/fabkit/pxml/pxmlgeom"
)

func init() {
	for name, work := range map[string]func(*pxml.Document) error{
		"pxml-validate": func(doc *pxml.Document) error { doc.Validate(); return nil },
		"pxml-layout": func(doc *pxml.Document) error {
			_, err := doc.Orders[0].Products[0].Slabs[0].Layout(fabkit.Limits{})
			return err
		},
		"pxml-drawing": func(doc *pxml.Document) error { _, err := pxmlgeom.Drawing(doc, nil); return err },
		"pxml-mesh":    func(doc *pxml.Document) error { _, err := pxmlgeom.Mesh(doc, nil); return err },
	} {
		growthCases[name] = func(b *testing.B, scale int) func() {
			doc := wovenSlab(100 * scale)
			return func() { check(b, work(doc)) }
		}
	}
}

// wovenSlab has n bars each way, every one drawn through all those across it,
// and a round opening for each ten.
func wovenSlab(n int) *pxml.Document {
	size := 100 * float64(n)
	lot := pxml.Outline{Type: pxml.OutlineLot, Height: 200, Shapes: []pxml.Shape{{Vertices: []pxml.Vertex{{}, {X: size}, {X: size, Y: size}, {Y: size}}}}}
	steel := pxml.Steel{Type: pxml.SteelMesh, Z: 30}
	for i := range n {
		at := 100*float64(i) + 50
		bar := pxml.Bar{ShapeMode: pxml.ShapeSchematic, PieceCount: pxml.IntOf(1), Diameter: 8, BendingDevice: "32", Segments: []pxml.Segment{{L: size}, {BendY: 90, L: 120}}}
		long, cross := bar, bar
		long.ReinforcementType, long.Y = pxml.ReinforcementFirst, at
		cross.ReinforcementType, cross.X, cross.RotZ = pxml.ReinforcementSecond, at, 90
		steel.Bars = append(steel.Bars, long, cross)
		if i%10 == 0 {
			lot.Shapes = append(lot.Shapes, pxml.Shape{Cutout: true, Vertices: []pxml.Vertex{{X: at + 50, Y: at + 50, Bulge: 60}}})
		}
	}
	slab := pxml.Slab{Outlines: []pxml.Outline{lot}, Steels: []pxml.Steel{steel}}
	return &pxml.Document{Orders: []pxml.Order{{Products: []pxml.Product{{PieceCount: pxml.IntOf(1), Slabs: []pxml.Slab{slab}}}}}}
}
