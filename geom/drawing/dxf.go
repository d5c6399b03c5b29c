package drawing

import (
	"bufio"
	"io"
	"strconv"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
)

// EncodeDXF writes a drawing as ASCII DXF, in millimetres at full size. It uses
// only LWPOLYLINE with bulges, CIRCLE, POINT and TEXT. The version is AutoCAD
// 2000, or 2007 in UTF-8 if any text is not ASCII. In a layer's name, the
// characters that DXF forbids become underscores.
//
// A number that is not finite is an error, and then nothing is written. Of
// opts, which may be nil, only Limits.Records counts, for the things drawn.
func EncodeDXF(w io.Writer, d *Drawing, opts *fabkit.Options) error {
	s, err := newFlat(d, opts)
	if err != nil {
		return err
	}
	out := &dxfWriter{out: bufio.NewWriter(w), flat: s, nextHandle: firstFreeHandle}
	out.header()
	out.tables()
	out.blocks()
	out.entities()
	out.objects()
	out.text(0, "EOF")
	return out.out.Flush()
}

// dxfWriter leaves errors to its bufio.Writer, which keeps the first.
type dxfWriter struct {
	out        *bufio.Writer
	flat       *flat
	nextHandle int
	vertices   []geom.Vertex
}

// group starts a group in the writer's spare room, for end to finish.
func (w *dxfWriter) group(code int) []byte {
	line := w.out.AvailableBuffer()
	for limit := 100; limit > 1 && code < limit; limit /= 10 {
		line = append(line, ' ')
	}
	return append(strconv.AppendInt(line, int64(code), 10), '\r', '\n')
}

func (w *dxfWriter) end(line []byte) { w.out.Write(append(line, '\r', '\n')) }

func (w *dxfWriter) text(code int, value string) { w.end(append(w.group(code), value...)) }

func (w *dxfWriter) integer(code, value int) {
	w.end(strconv.AppendInt(w.group(code), int64(value), 10))
}

func (w *dxfWriter) number(code int, value float64) {
	w.end(appendRounded(w.group(code), value, 1e6))
}

func (w *dxfWriter) point(code int, p geom.Vec2) {
	w.number(code, p.X)
	w.number(code+10, p.Y)
}

func (w *dxfWriter) point3(code int, p geom.Vec2) {
	w.point(code, p)
	w.number(code+20, 0)
}

func (w *dxfWriter) reference(code, handle int) {
	line := w.group(code)
	start := len(line)
	line = strconv.AppendInt(line, int64(handle), 16)
	for i := start; i < len(line); i++ {
		if line[i] >= 'a' {
			line[i] -= 'a' - 'A'
		}
	}
	w.end(line)
}

func (w *dxfWriter) newHandle() int {
	w.nextHandle++
	return w.nextHandle - 1
}

func (w *dxfWriter) section(name string) {
	w.text(0, "SECTION")
	w.text(2, name)
}

func (w *dxfWriter) entity(kind string, owner int, layer, class string) {
	w.text(0, kind)
	w.reference(5, w.newHandle())
	w.reference(330, owner)
	w.text(100, "AcDbEntity")
	if owner == paperSpace {
		w.integer(67, 1)
	}
	w.text(8, layer)
	w.text(100, class)
}

func (w *dxfWriter) entities() {
	w.section("ENTITIES")
	for _, l := range w.flat.layers {
		for _, s := range l.Shapes {
			if hasFailed(w.out) {
				return
			}
			w.polyline(l.Name, s.Path)
			for _, opening := range s.Openings {
				w.polyline(l.Name, opening)
			}
		}
		for _, c := range l.Circles {
			if c.Radius >= resolution {
				w.entity("CIRCLE", modelSpace, l.Name, "AcDbCircle")
				w.point3(10, c.Centre)
				w.number(40, c.Radius)
			}
		}
		for _, p := range l.Crosses {
			w.entity("POINT", modelSpace, l.Name, "AcDbPoint")
			w.point3(10, p)
		}
		for _, t := range l.Texts {
			if hasFailed(w.out) {
				return
			}
			w.textEntity(l.Name, t)
		}
	}
	w.text(0, "ENDSEC")
}

func (w *dxfWriter) polyline(layer string, p geom.Path) {
	var closed bool
	w.vertices, closed = distinct(w.vertices[:0], p)
	if len(w.vertices) < 2 {
		return
	}
	flags := 0
	if closed {
		flags = 1
	}
	w.entity("LWPOLYLINE", modelSpace, layer, "AcDbPolyline")
	w.integer(90, len(w.vertices))
	w.integer(70, flags)
	for _, v := range w.vertices {
		w.point(10, v.Point)
		if v.Bulge != 0 {
			w.end(appendRounded(w.group(42), v.Bulge, 1e12))
		}
	}
}

func (w *dxfWriter) textEntity(layer string, t Text) {
	start, _ := t.start()
	w.entity("TEXT", modelSpace, layer, "AcDbText")
	w.point3(10, start)
	w.number(40, t.Height)
	w.text(1, escapeDXF(t.Value))
	if t.Angle != 0 {
		w.number(50, t.Angle)
	}
	if share := t.Align.share(); share > 0 {
		w.integer(72, int(2*share))
		w.point3(11, t.baseline())
	}
	w.text(100, "AcDbText")
}

// escapeDXF keeps what CAD programs would take for a control code as text:
// %%d, a caret and a letter, \U+ and \M+.
func escapeDXF(text string) string {
	var out strings.Builder
	for i := range len(text) {
		switch c, rest := text[i], text[i+1:]; {
		case c == '%' && (strings.HasPrefix(rest, "%") || i > 0 && text[i-1] == '%'):
			out.WriteString("%%%")
		case c == '^':
			out.WriteString("^ ")
		case c == '\\' && len(rest) > 1 && rest[1] == '+':
			out.WriteString(`\U+005C`)
		default:
			out.WriteByte(c)
		}
	}
	return out.String()
}
