package drawing

import (
	"bufio"
	"io"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
)

// EncodePlainDXF writes the lines and circles of a drawing in the form that
// cutting services ask for: DXF R12, in millimetres, with no entity but POLYLINE.
// Texts, crosses, dimensions and the title block are left out. Layers keep their
// names, as far as R12 allows, and have no style.
//
// Errors and opts are as for [EncodeDXF].
func EncodePlainDXF(w io.Writer, d *Drawing, opts *fabkit.Options) error {
	s, err := newFlat(linesOf(d), opts)
	if err != nil {
		return err
	}
	out := &dxfWriter{out: bufio.NewWriter(w), flat: s}
	out.section("HEADER")
	out.text(9, "$ACADVER")
	out.text(1, "AC1009")
	out.text(9, "$INSUNITS") // later than R12, but the only way to say millimetres
	out.integer(70, 4)
	out.text(0, "ENDSEC")
	out.section("ENTITIES")
	for _, l := range s.layers {
		name := plainLayerName(l.Name)
		for _, shape := range l.Shapes {
			out.plainPolyline(name, shape.Path)
			for _, opening := range shape.Openings {
				out.plainPolyline(name, opening)
			}
		}
		for _, c := range l.Circles {
			if c.Radius >= resolution {
				circle := geom.Circle(nil, c.Centre, c.Radius)
				circle.Reverse() // clockwise, as a hole runs
				out.plainPolyline(name, circle)
			}
		}
	}
	out.text(0, "ENDSEC")
	out.text(0, "EOF")
	return out.out.Flush()
}

func linesOf(d *Drawing) *Drawing {
	if d == nil {
		return nil
	}
	lines := new(Drawing)
	for _, l := range d.Layers {
		if l != nil {
			lines.Layers = append(lines.Layers, &Layer{Name: l.Name, Shapes: l.Shapes, Circles: l.Circles})
		}
	}
	return lines
}

// plainLayerName keeps to what R12 allows: 31 capitals, digits, dollars, hyphens and underscores.
func plainLayerName(name string) string {
	name = strings.Map(func(r rune) rune {
		if r >= 'A' && r <= 'Z' || r >= '0' && r <= '9' || r == '$' || r == '-' {
			return r
		}
		return '_'
	}, strings.ToUpper(name))
	return name[:min(len(name), 31)]
}

func (w *dxfWriter) plainPolyline(layer string, p geom.Path) {
	vertices, closed := distinct(w.vertices[:0], p)
	w.vertices = vertices
	if len(vertices) < 2 {
		return
	}
	entity := func(kind string) {
		w.text(0, kind)
		w.text(8, layer)
	}
	flags := 0
	if closed {
		flags = 1
	}
	entity("POLYLINE")
	w.integer(66, 1) // vertices follow
	w.point3(10, geom.Vec2{})
	w.integer(70, flags)
	for _, v := range vertices {
		entity("VERTEX")
		w.point3(10, v.Point)
		if v.Bulge != 0 {
			w.end(appendRounded(w.group(42), v.Bulge, 1e12))
		}
	}
	entity("SEQEND")
}
