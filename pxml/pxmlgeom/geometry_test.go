package pxmlgeom_test

import (
	"bytes"
	"errors"
	"io"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/bending"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/geom/drawing/sheet"
	"github.com/fabkit/fabkit/geom/mesh"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/pxml"
	"github.com/fabkit/fabkit/pxml/pxmlbvbs"
	"github.com/fabkit/fabkit/pxml/pxmlgeom"
)

var xml = testkit.Codec[*pxml.Document]{Decode: pxml.Decode}

func sample(t *testing.T, name string) *pxml.Document {
	doc, _ := xml.Read(t, testkit.Sample(t, name))
	return doc
}

// must stops the test at an error, which only a fault of the package can cause.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func encoded[D any](encode func(io.Writer, D, *fabkit.Options) error, doc D) []byte {
	var out bytes.Buffer
	return must(&out, encode(&out, doc, nil)).Bytes()
}

func layer(d *drawing.Drawing, name string) *drawing.Layer { return d.Layer(name, drawing.Style{}) }

func TestPlan(t *testing.T) {
	d := must(pxmlgeom.Drawing(sample(t, "slab.pxml"), nil))
	for name, want := range map[string]int{"CONTOURS": 1, "CUTOUTS": 1, "BARS_LOWER": 27, "BARS_UPPER": 0, "BARS": 5, "GIRDERS": 2 * 3} {
		if got := len(layer(d, name).Shapes); got != want {
			t.Errorf("%s has %d shapes, want %d", name, got, want)
		}
	}
	if got := layer(d, "CONTOURS").Shapes[0].Path.Bounds().Max; got.Distance(geom.Vec2{X: 4400, Y: 2400}) > 1e-9 {
		t.Errorf("the curved edge reaches %v", got)
	}
	if got := layer(d, "MOUNT_PARTS").Circles; !slices.Equal(got, []drawing.Circle{{Centre: geom.Vec2{X: 2400, Y: 1200}, Radius: 35}}) {
		t.Errorf("the box is %v", got)
	}
	// The eleventh bar lies ten pitches of 150 from the first. An upright hook is one line.
	bars := layer(d, "BARS_LOWER").Shapes
	if got := bars[10].Path.Bounds(); got != (geom.Box2{Min: geom.Vec2{X: 30, Y: 1600}, Max: geom.Vec2{X: 4170, Y: 1600}}) || len(bars[13].Path.Vertices) != 2 {
		t.Errorf("got %v and %v", got, bars[13].Path)
	}
}

func TestLevelBendsStayArcs(t *testing.T) {
	doc := sample(t, "slab.pxml")
	bar := &doc.Orders[0].Products[0].Slabs[0].Steels[1].Bars[0]
	bar.Segments[1].RotX = 90
	path := layer(must(pxmlgeom.Drawing(doc, nil)), "BARS").Shapes[0].Path
	if want := 1326 - 2*(40-10*math.Pi); len(path.Vertices) != 6 || math.Abs(path.Length()-want) > 1e-9 || math.Abs(path.Bounds().Min.X-30) > 1e-9 {
		t.Errorf("got %v", path)
	}
}

func TestSlabsAndProductsStandApart(t *testing.T) {
	doc := sample(t, "doublewall.pxml")
	doc.Orders = append(doc.Orders, doc.Orders[0])
	contours := layer(must(pxmlgeom.Drawing(doc, nil)), "CONTOURS").Shapes
	for i, a := range contours {
		for _, b := range contours[:i] {
			if a.Path.Bounds().Overlaps(b.Path.Bounds()) {
				t.Errorf("%v overlaps %v", a, b)
			}
		}
	}
	if got := must(pxmlgeom.Mesh(doc, nil)).Flatten().Bounds().Size().Y; len(contours) != 4 || math.Abs(got-(2*2500+500)) > 1e-6 {
		t.Errorf("%d contours, and %v mm of walls", len(contours), got)
	}
}

func TestDoubleWallMesh(t *testing.T) {
	doc := sample(t, "doublewall.pxml")
	if findings := doc.Validate(); len(findings) > 0 {
		t.Error(findings)
	}
	scene := must(pxmlgeom.Mesh(doc, nil))
	var shells []geom.Box3
	for node, frame := range scene.Instances() {
		solid := node.Mesh.Clone()
		solid.Transform(frame)
		m := solid.Measure()
		if !solid.IsClosed() || m.Volume <= 0 || m.Bounds.Min.Z < 0 || m.Bounds.Max.Z > 240 {
			t.Errorf("%s: closed %v, %+v", node.Name, solid.IsClosed(), m)
		}
		if node.Name == "concrete" {
			// Only if the turned half comes out right do the windows meet, and the centroids.
			shells = append(shells, m.Bounds)
			if want := (7.5e6*1350 - 1.2e6*1600) / 6.3e6; math.Abs(m.Volume/(6.3e6*60)-1) > 1e-12 || math.Abs(m.Centroid.Y-want) > 1e-6 {
				t.Errorf("a shell measures %+v", m)
			}
		}
	}
	if len(shells) != 2 || shells[0].Min.Z != 180 || shells[1].Max.Z != 60 {
		t.Errorf("the shells are %v", shells)
	}
}

func TestBarsAndGirdersHaveTheirSize(t *testing.T) {
	seen := 0
	for node := range must(pxmlgeom.Mesh(sample(t, "slab.pxml"), nil)).Instances() {
		m := node.Mesh.Measure()
		switch {
		case node.Name == "bar 4": // the section is a polygon of 12 sides, with area 3r²
			seen++
			if math.Abs(m.Volume/(3*16*(1326-2*(40-10*math.Pi)))-1) > 1e-3 {
				t.Errorf("the bar has volume %v", m.Volume)
			}
		case strings.HasPrefix(node.Name, "E"):
			seen++
			if math.Abs(m.Bounds.Size().Y-80)+math.Abs(m.Bounds.Min.Z+3)+math.Abs(m.Bounds.Max.Z-117) > 1e-9 {
				t.Errorf("the girder fills %v", m.Bounds)
			}
		}
	}
	if seen != 5+3 {
		t.Errorf("%d pieces", seen)
	}
}

func TestSketch(t *testing.T) {
	type segments = []bending.Segment
	for want, s := range map[string]bending.Shape{
		"500":                             {Segments: segments{{BendY: 90, L: 500}}},
		"65 510 205 135°":                 {Segments: segments{{L: 60}, {BendY: 135, L: 500}, {BendY: -90, L: 200}}},
		"105 105 180°":                    {Mode: bending.Polygonal, Segments: segments{{L: 100}, {BendY: 90}, {BendY: 90, L: 100}}},
		"100 R 995, 240°":                 {Segments: segments{{L: 1100}, {BendY: 240, R: 1000}}},
		"105 310 205 R 25, 90° R 90, 90°": {Segments: segments{{L: 100}, {BendY: 90, L: 300, R: 30}, {BendY: 90, L: 200, R: 95}}},
		"305 210 105":                     {Segments: segments{{L: 300}, {BendY: 90, L: 200}, {RotX: 90, BendY: 90, L: 100}}},
		"R 195, 3 turns at 100":           {Segments: segments{{Spiral: true, L: 200, BendY: 1080, RotX: 30}}},
	} {
		s.Diameter, s.Mandrel = 10, 40
		d := must(pxmlgeom.Sketch(s, nil))
		var texts []string
		for _, dim := range layer(d, "DIMENSIONS").Dimensions {
			texts = append(texts, dim.Text)
		}
		for _, text := range layer(d, "NOTES").Texts {
			texts = append(texts, text.Value)
		}
		for _, field := range d.TitleBlock {
			if field.Label == "Helix" {
				texts = append(texts, field.Value)
			}
		}
		_, spatial := s.Planar(nil)
		if got := strings.Join(texts, " "); got != want || spatial == nil && math.Abs(layer(d, "BAR").Shapes[0].Path.Length()-s.CutLength()) > 1e-6 {
			t.Errorf("got %q and %v, want %q", got, layer(d, "BAR").Shapes, want)
		}
	}
	if _, err := pxmlgeom.Sketch(bending.Shape{}, nil); err == nil {
		t.Error("a bar without segments has a sketch")
	}
}

func TestTooMuchIsRefused(t *testing.T) {
	for name, spoil := range map[string]func(*pxml.Product, *pxml.Bar){
		"a billion bars": func(_ *pxml.Product, b *pxml.Bar) { b.PieceCount = pxml.IntOf(1e9) },
		"many full slabs": func(p *pxml.Product, b *pxml.Bar) {
			b.PieceCount, p.Slabs = pxml.IntOf(4000), slices.Repeat(p.Slabs, 1000)
		},
		"endless spirals": func(_ *pxml.Product, b *pxml.Bar) {
			b.Segments = slices.Repeat([]pxml.Segment{{Type: pxml.SegmentSpiral, L: 99, BendY: 1e12}}, 99)
		},
	} {
		doc := sample(t, "slab.pxml")
		spoil(&doc.Orders[0].Products[0], &doc.Orders[0].Products[0].Slabs[0].Steels[0].Bars[0])
		opts := &pxmlgeom.Options{Limits: fabkit.Limits{Items: 10_000}}
		_, planErr := pxmlgeom.Drawing(doc, opts)
		if _, err := pxmlgeom.Mesh(doc, opts); !errors.Is(err, fabkit.ErrLimit) || !errors.Is(planErr, fabkit.ErrLimit) {
			t.Errorf("%s: got %v and %v", name, planErr, err)
		}
	}
}

func checkOutside(t *testing.T, docs map[string]*pxml.Document) {
	var svgs, dxfs, glbs [][]byte
	for name, doc := range docs {
		d, scene := must(pxmlgeom.Drawing(doc, nil)), must(pxmlgeom.Mesh(doc, nil))
		svgs, dxfs = append(svgs, encoded(drawing.EncodeSVG, d)), append(dxfs, encoded(drawing.EncodeDXF, d))
		glbs = append(glbs, encoded(mesh.EncodeGLB, scene))
		if r := testkit.Admesh(t, encoded(mesh.EncodeSTL, scene)); r.Open != 0 || r.Reversed != 0 {
			t.Errorf("%s: %+v", name, r)
		}
	}
	testkit.CheckSVG(t, svgs...)
	testkit.CheckDXF(t, dxfs...)
	testkit.CheckGLB(t, glbs...)
}

func TestNoDocumentIsAnError(t *testing.T) {
	_, drawn := pxmlgeom.Drawing(nil, nil)
	_, meshed := pxmlgeom.Mesh(nil, nil)
	if !errors.As(drawn, new(*fabkit.Error)) || !errors.As(meshed, new(*fabkit.Error)) {
		t.Errorf("got %v and %v", drawn, meshed)
	}
}

func TestOutsideCheckers(t *testing.T) {
	marked := sample(t, "slab.pxml")
	marked.Orders[0].Products[0].ElementNo = "</text>\n0\nEOF\"&"
	checkOutside(t, map[string]*pxml.Document{"slab": marked, "double wall": sample(t, "doublewall.pxml")})
}

func TestCorpus(t *testing.T) {
	docs := map[string]*pxml.Document{}
	for i, file := range testkit.Corpus(t, "pxml") {
		if testing.Short() && i%10 != 0 {
			continue
		}
		doc, _ := xml.Read(t, testkit.ReadFile(t, file.Path))
		if i%6 == 0 || os.Getenv("CI") != "" { // the checkers take a tenth of a second for each
			docs[file.Name] = doc
		}
		want := must(doc.Orders[0].Products[0].Slabs[0].Measure(fabkit.Limits{})).Volume
		for node := range must(pxmlgeom.Mesh(doc, nil)).Instances() {
			if !node.Mesh.IsClosed() || node.Name == "concrete" && math.Abs(node.Mesh.Measure().Volume/want-1) > 1e-9 {
				t.Errorf("%s: %s is open or has the wrong volume", file.Name, node.Name)
			}
		}
	}
	checkOutside(t, docs)
}

// FuzzGeometry sets numbers of the samples to other values, since changes to
// their bytes would seldom get past the XML.
func FuzzGeometry(f *testing.F) {
	f.Add(false, []byte{9, 3, 40, 7}, 90.0, 1e-9)
	f.Add(true, []byte{30, 0, 31, 1, 50, 2}, -180.0, 1e300)
	samples := map[bool][]string{}
	for wall, name := range map[bool]string{false: "slab.pxml", true: "doublewall.pxml"} {
		text := strings.ReplaceAll(string(testkit.Sample(f, name)), "</L>", "</L><R>0</R><RotX>0</RotX>")
		samples[wall] = strings.SplitAfter(text, ">")
	}
	f.Fuzz(func(t *testing.T, wall bool, edits []byte, a, b float64) {
		doc, err := pxml.Decode(strings.NewReader(edited(samples[wall], edits, a, b)), nil)
		if err != nil {
			return
		}
		opts := &fabkit.Options{Limits: fabkit.Limits{Items: 20_000}}
		doc.Validate()
		pxmlbvbs.ToBVBS(doc, opts)
		if d, err := pxmlgeom.Drawing(doc, opts); err == nil {
			drawing.EncodeSVG(io.Discard, d, opts)
		}
		for range pxmlgeom.Document(t.Context(), doc, &sheet.Options{Limits: opts.Limits}) {
		}
		if scene, err := pxmlgeom.Mesh(doc, opts); err == nil {
			mesh.EncodeGLB(io.Discard, scene, opts)
		} else if !errors.As(err, new(*fabkit.Error)) {
			t.Errorf("error of type %T: %v", err, err)
		}
		for _, bar := range doc.Orders[0].Products[0].Slabs[0].Steels[0].Bars {
			if d, err := pxmlgeom.Sketch(bar.Shape(), opts); err == nil {
				drawing.EncodeDXF(io.Discard, d, opts)
			}
		}
	})
}

// edited takes pairs of bytes: which number to change, and to what.
func edited(tokens []string, edits []byte, a, b float64) string {
	tokens = slices.Clone(tokens)
	var numbers []int
	for i, token := range tokens {
		if token != "" && (token[0] == '-' || token[0]-'0' <= 9) {
			numbers = append(numbers, i)
		}
	}
	values := []float64{a, b, 0, 1, 2, -1, 90, 180, -180, 1e-7, 1e9, -1e308}
	for ; len(edits) >= 2; edits = edits[2:] {
		i := numbers[int(edits[0])%len(numbers)]
		tokens[i] = strconv.FormatFloat(values[int(edits[1])%len(values)], 'f', -1, 64) + tokens[i][strings.IndexByte(tokens[i], '<'):]
	}
	return strings.Join(tokens, "")
}
