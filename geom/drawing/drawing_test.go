package drawing

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"errors"
	"image/png"
	"io"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/testkit"
)

var writers = map[string]func(io.Writer, *Drawing, *fabkit.Options) error{"svg": EncodeSVG, "dxf": EncodeDXF}

func written(t *testing.T, write func(io.Writer, *Drawing, *fabkit.Options) error, d *Drawing) []byte {
	t.Helper()
	var out bytes.Buffer
	if err := write(&out, d, nil); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func at(x, y float64) geom.Vec2 { return geom.Vec2{X: x, Y: y} }

// tab is a 100 by 40 plate whose right end is a half circle, with a hole.
func tab() *Drawing {
	d := new(Drawing)
	d.Layer("OUTLINE", Style{Fill: Black}).AddPath(geom.Path{Vertices: []geom.Vertex{
		{Point: at(0, 0)}, {Point: at(100, 0)}, {Point: at(100, 0), Bulge: 1}, {Point: at(100, 40)}, {Point: at(0, 40)}, {Point: at(0, 0)},
	}}, geom.Circle(nil, at(20, 30), 5))
	return d
}

var awkwardTexts = []string{
	`</text><script>&amp;"'`, "Träger Ø20", "Балка", "鋼 😀", "50%%d", "5%", "%%%", `a^Jb^`, `\U+0041 \P \M+1`, "EOF",
}

func TestDXFAsEzdxfReadsIt(t *testing.T) {
	shapes := tab()
	shapes.Layer("HOLES", Style{Colour: Red, Line: DashDot}).AddCircle(at(60, 20), 9)
	shapes.Layer("holes", Style{}).AddCross(at(1, 2))
	shapes.Layer("a/b\n:c", Style{}).AddLine(at(0, 0), at(3, 4))
	shapes.Layer("unused", Style{})
	texts := new(Drawing)
	for _, text := range awkwardTexts {
		texts.Layer("Maße", Style{}).AddText(Text{Value: text, Align: AlignCentre, Middle: true, Angle: 30})
	}
	files := testkit.CheckDXF(t, written(t, EncodeDXF, shapes), written(t, EncodeDXF, texts), written(t, EncodeDXF, nil))

	want := testkit.DXF{Problems: []string{}, Units: 4, Entities: []testkit.DXFEntity{
		{Type: "LWPOLYLINE", Layer: "OUTLINE", Closed: true, Points: [][3]float64{{0, 0, 0}, {100, 0, 1}, {100, 40, 0}, {0, 40, 0}}},
		{Type: "LWPOLYLINE", Layer: "OUTLINE", Closed: true, Points: [][3]float64{{25, 30, 1}, {15, 30, 1}}},
		{Type: "CIRCLE", Layer: "HOLES", Points: [][3]float64{{60, 20, 0}}, Radius: 9},
		{Type: "POINT", Layer: "holes-2", Points: [][3]float64{{1, 2, 0}}},
		{Type: "LWPOLYLINE", Layer: "a_b _c", Points: [][3]float64{{0, 0, 0}, {3, 4, 0}}},
	}}
	if diff := cmp.Diff(want, files[0]); diff != "" {
		t.Error(diff)
	}
	for i, text := range awkwardTexts {
		if got := files[1].Entities[i]; got.Text != text || got.Layer != "Maße" {
			t.Errorf("%q reads back as %q on layer %q", text, got.Text, got.Layer)
		}
	}
}

func svgTexts(t *testing.T, svg []byte) []string {
	t.Helper()
	var doc struct {
		Texts []string `xml:"g>g>text"`
	}
	if err := xml.Unmarshal(svg, &doc); err != nil {
		t.Fatal(err)
	}
	return doc.Texts
}

func TestTextStaysTextInSVG(t *testing.T) {
	d := &Drawing{Title: "</title>\x00"}
	for _, text := range append(slices.Clone(awkwardTexts), "a\r\n\x00\u202eb\xff\uffff", strings.Repeat("é", 300)) {
		d.Layer(`"><x`, Style{}).AddText(Text{Value: text})
	}
	svg := written(t, EncodeSVG, d)
	want := append(slices.Clone(awkwardTexts), "a   b\ufffd\ufffd", strings.Repeat("é", 250)+"...")
	if diff := cmp.Diff(want, svgTexts(t, svg)); diff != "" {
		t.Error(diff)
	}
	testkit.CheckSVG(t, svg, written(t, EncodeSVG, nil))
}

func TestRenderedSVG(t *testing.T) {
	d := tab()
	d.TextHeight = 1 // the page is then from -2 to 122 and from -2 to 42
	picture, err := png.Decode(bytes.NewReader(testkit.RenderSVG(t, written(t, EncodeSVG, d), 1240)))
	if err != nil {
		t.Fatal(err)
	}
	for p, filled := range map[geom.Vec2]bool{at(20, 10): true, at(20, 30): false, at(118, 20): true, at(118, 38): false, at(-1.5, -1.5): false} {
		red, _, _, alpha := picture.At(int((p.X+2)*10), int((42-p.Y)*10)).RGBA()
		if alpha != 0xffff || (red < 0xffff) != filled {
			t.Errorf("at %v red is %#x and alpha %#x; filled should be %t", p, red, alpha, filled)
		}
	}
}

func TestDimensions(t *testing.T) {
	for _, c := range []struct {
		dim   Dimension
		line  [2]geom.Vec2
		text  string
		angle float64
	}{
		{Dimension{Side: Below}, [2]geom.Vec2{at(0, -24), at(300, -24)}, "300", 0},
		{Dimension{Side: Above, Row: 1}, [2]geom.Vec2{at(0, 448), at(300, 448)}, "300", 0},
		{Dimension{Side: Left, Offset: 6}, [2]geom.Vec2{at(-30, 0), at(-30, 400)}, "400", 90},
		{Dimension{Side: Right, Text: "h"}, [2]geom.Vec2{at(324, 0), at(324, 400)}, "h", 90},
		{Dimension{}, [2]geom.Vec2{at(-19.2, 14.4), at(280.8, 414.4)}, "500", 53.1301},
	} {
		var l Layer
		c.dim.To = at(300, 400)
		c.dim.drawOn(&l, 10)
		line, text := l.Shapes[0].Path.Vertices, l.Texts[0]
		if line[0].Point.Distance(c.line[0])+line[1].Point.Distance(c.line[1]) > 1e-9 || text.Value != c.text || math.Abs(text.Angle-c.angle) > 1e-3 {
			t.Errorf("%+v gives the line %v and the text %+v", c.dim, line, text)
		}
	}
}

func TestTitleBlockLiesBelowAndWraps(t *testing.T) {
	d := tab()
	d.TitleBlock = append(slices.Repeat([]Field{{"Label", "a value of some length"}}, 12), Field{"Empty", " "})
	s, err := newFlat(d, nil)
	if err != nil {
		t.Fatal(err)
	}
	title := s.layers[1]
	if box := title.bounds(); len(title.Shapes) != 12 || box.Max.Y >= 0 || box.Max.X > 120 {
		t.Errorf("%d cells in %v", len(title.Shapes), box)
	}
}

func TestBadNumbersAreRefused(t *testing.T) {
	for list, add := range map[string]func(*Layer){
		"Shapes[0]":     func(l *Layer) { l.AddLine(at(0, 0), at(math.NaN(), 0)) },
		"Circles[0]":    func(l *Layer) { l.AddCircle(at(0, 0), -1) },
		"Crosses[0]":    func(l *Layer) { l.AddCross(at(0, 1e300)) },
		"Texts[0]":      func(l *Layer) { l.AddText(Text{Angle: math.Inf(1)}) },
		"Dimensions[0]": func(l *Layer) { l.AddDimension(Dimension{Offset: math.NaN()}) },
	} {
		d := new(Drawing)
		add(d.Layer("L", Style{}))
		for name, write := range writers {
			var out bytes.Buffer
			if err := write(&out, d, nil); err == nil || !strings.Contains(err.Error(), list) || out.Len() > 0 {
				t.Errorf("%s, %s: error %v after %d bytes", name, list, err, out.Len())
			}
		}
	}
}

func TestLimit(t *testing.T) {
	d := tab()
	d.Layers[0].AddCross(at(1, 1))
	for name, write := range writers {
		if err := write(io.Discard, d, &fabkit.Options{Limits: fabkit.Limits{Records: 1}}); !errors.Is(err, fabkit.ErrLimit) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestWriteErrorSurfaces(t *testing.T) {
	for name, write := range writers {
		r, w := io.Pipe()
		r.Close()
		if err := write(w, tab(), nil); !errors.Is(err, io.ErrClosedPipe) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestWritingLeavesTheDrawingAlone(t *testing.T) {
	d := tab()
	d.Layers[0].AddText(Text{Value: "a\nb"})
	d.Layers[0].AddDimension(Dimension{To: at(100, 0)})
	encoded, err := json.Marshal(d)
	before := new(Drawing)
	if err := errors.Join(err, json.Unmarshal(encoded, before)); err != nil {
		t.Fatal(err)
	}
	for _, write := range writers {
		written(t, write, d)
	}
	if diff := cmp.Diff(before, d); diff != "" {
		t.Error(diff)
	}
}
