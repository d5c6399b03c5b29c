package pdf

import (
	"bytes"
	"fmt"
	"image/color"
	"math"
	"strconv"

	"codeberg.org/go-pdf/fpdf"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/geom/drawing/internal/typeface"
)

const (
	pointsPerMM = 72 / 25.4
	unitsPerMM  = 100 // coordinates are written as whole units
)

// pageWriter writes the operators of each page itself, since fpdf has no true
// arcs in paths and formats numbers slowly.
type pageWriter struct {
	file      *fpdf.Fpdf
	face      *typeface.Face
	content   []byte
	bytesHeld int
}

func (w *pageWriter) write(plot *drawing.Plot) {
	const bytesPerPage = 1000 // what fpdf keeps beside the content
	size := plot.Page.Size().Scale(pointsPerMM)
	w.file.AddPageFormat("P", fpdf.SizeType{Wd: size.X, Ht: size.Y})
	const scale = pointsPerMM / unitsPerMM
	w.content = fmt.Appendf(w.content, "q 1 J 1 j %.9f 0 0 %.9f 0 0 cm 1 0 0 1 ", scale, scale)
	w.operator("cm", plot.Page.Min.Neg())
	for _, pen := range plot.Pens {
		w.fill(pen)
		w.stroke(pen)
		w.texts(pen)
	}
	w.operator("Q")
	w.flush()
	w.bytesHeld += bytesPerPage
}

func (w *pageWriter) flush() {
	w.bytesHeld += len(w.content)
	w.file.RawWriteBuf(bytes.NewReader(w.content))
	w.content = w.content[:0]
}

func (w *pageWriter) length(mm float64) {
	w.content = strconv.AppendInt(w.content, int64(math.Round(mm*unitsPerMM)), 10)
	w.content = append(w.content, ' ')
}

func (w *pageWriter) operator(name string, points ...geom.Vec2) {
	for _, p := range points {
		w.length(p.X)
		w.length(p.Y)
	}
	w.content = append(w.content, name...)
	w.content = append(w.content, '\n')
}

func (w *pageWriter) colour(operator string, c color.NRGBA) {
	for _, channel := range [...]uint8{c.R, c.G, c.B} {
		w.content = strconv.AppendFloat(w.content, float64(channel)/255, 'g', 3, 64)
		w.content = append(w.content, ' ')
	}
	w.operator(operator)
}

func (w *pageWriter) fill(pen drawing.Pen) {
	if pen.Fill.A == 0 {
		return
	}
	w.flush()
	w.file.SetAlpha(float64(pen.Fill.A)/255, "Normal")
	w.colour("rg", pen.Fill)
	for s := range pen.Shapes {
		if s.Path.Closed {
			w.shape(s)
			w.operator("f*")
		}
	}
	w.flush()
	w.file.SetAlpha(1, "Normal")
}

func (w *pageWriter) stroke(pen drawing.Pen) {
	w.colour("RG", pen.Colour)
	w.length(pen.Width)
	w.content = append(w.content, "w ["...)
	for _, dash := range pen.Dashes {
		w.length(dash)
	}
	w.operator("] 0 d")
	for s := range pen.Shapes {
		w.shape(s)
		w.operator("S")
	}
}

func (w *pageWriter) shape(s drawing.Shape) {
	w.path(s.Path)
	for _, opening := range s.Openings {
		w.path(opening)
	}
}

func (w *pageWriter) path(p geom.Path) {
	if len(p.Vertices) == 0 {
		return
	}
	w.operator("m", p.Vertices[0].Point)
	for e := range p.Edges() {
		if arc, ok := e.Arc(); ok {
			w.arc(e, arc)
		} else {
			w.operator("l", e.To)
		}
	}
	if p.Closed {
		w.operator("h")
	}
}

// arc writes a Bézier curve for each quarter turn, which strays by 0.03% of the radius.
func (w *pageWriter) arc(e geom.Edge, arc geom.Arc) {
	pieces := math.Ceil(math.Abs(arc.Sweep) / 90)
	reach := 4.0 / 3 * math.Tan(geom.Radians(math.Abs(arc.Sweep)/pieces/4)) * arc.Radius
	for i := 0.0; i < pieces; i++ {
		from, to := i/pieces, (i+1)/pieces
		leaving := e.At(from).Add(e.Tangent(from).Scale(reach))
		arriving := e.At(to).Sub(e.Tangent(to).Scale(reach))
		w.operator("c", leaving, arriving, e.At(to))
	}
}

func (w *pageWriter) texts(pen drawing.Pen) {
	if len(pen.Texts) == 0 {
		return
	}
	w.colour("rg", pen.Colour)
	w.operator("BT")
	for _, t := range pen.Texts {
		line := w.face.Set(t)
		w.operator("Tm", line.Along, line.Up, line.Start)
		w.content = append(w.content, '(')
		for _, r := range line.Text {
			w.textByte(byte(r >> 8))
			w.textByte(byte(r))
		}
		w.operator(")Tj")
	}
	w.operator("ET")
}

func (w *pageWriter) textByte(b byte) {
	switch b {
	case '(', ')', '\\':
		w.content = append(w.content, '\\', b)
	case '\r':
		w.content = append(w.content, '\\', 'r')
	default:
		w.content = append(w.content, b)
	}
}
