package dstvgeom_test

import (
	"bytes"
	"errors"
	"flag"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/dstv/dstvgeom"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/internal/testkit"
)

var update = flag.Bool("update", false, "write docs/images/beam.svg anew")

func sample(t *testing.T, name string) *dstv.Part {
	return must(dstv.Decode(bytes.NewReader(testkit.Sample(t, name)), nil))
}

func layer(d *drawing.Drawing, name string) *drawing.Layer { return d.Layer(name, drawing.Style{}) }

func texts(l *drawing.Layer) (values []string) {
	for _, text := range l.Texts {
		values = append(values, text.Value)
	}
	return values
}

func TestReadmePictureIsCurrent(t *testing.T) {
	path := filepath.Join(testkit.Root(t), "docs", "images", "beam.svg")
	svg := encoded(t, drawing.EncodeSVG, must(dstvgeom.Drawing(sample(t, "beam.nc1"), nil)))
	if *update {
		must(0, os.WriteFile(path, svg, 0o644))
	}
	if !bytes.Equal(svg, testkit.ReadFile(t, path)) {
		t.Error("docs/images/beam.svg is stale: run go test ./dstv/dstvgeom -run Readme -update")
	}
}

func TestShopDrawing(t *testing.T) {
	d := must(dstvgeom.Drawing(sample(t, "beam.nc1"), nil))
	var boxes []geom.Box2
	for _, s := range layer(d, "OUTLINE").Shapes {
		boxes = append(boxes, s.Path.Bounds())
	}
	if len(boxes) != 3 || boxes[0].Min.Y <= boxes[1].Max.Y || boxes[1].Min.Y <= boxes[2].Max.Y {
		t.Fatalf("the faces lie at %v", boxes)
	}
	// Seen from above, Q runs down from the back edge.
	if hole := layer(d, "HOLES").Circles[0]; hole != (drawing.Circle{Centre: geom.Vec2{X: 500, Y: boxes[0].Max.Y - 35}, Radius: 7}) {
		t.Errorf("the first hole of the top face is %v", hole)
	}
	var sizes []float64
	for _, dim := range layer(d, "DIMENSIONS").Dimensions {
		sizes = append(sizes, dim.From.Distance(dim.To))
	}
	if want := []float64{1680, 150, 1800, 300, 1800, 150, 150, 300}; !slices.Equal(sizes, want) {
		t.Errorf("the dimensions are %v, want %v", sizes, want)
	}
	if notes := texts(layer(d, "NOTES")); notes[1] != "Front (v):  3 × Ø22,  2 × slot 18×58" {
		t.Errorf("the captions are %q", notes)
	}
	for _, want := range []drawing.Field{{Label: "Mark", Value: "B12"}, {Label: "Quantity", Value: "4"}, {Label: "Grade", Value: "S355J2"}} {
		if !slices.Contains(d.TitleBlock, want) {
			t.Errorf("%v is not in %v", want, d.TitleBlock)
		}
	}
}

func TestBevelLinesAreHiddenOnTheFarSide(t *testing.T) {
	d := must(dstvgeom.Drawing(part(plate, "", "AK; v 0 0 0 -45 7 45 9; 1000 0 0; 1000 200 0; 0 200 0; 0 0 0"), nil))
	edge := layer(d, "OUTLINE").Shapes[0].Path.Bounds().Min.Y
	near, far := layer(d, "BEVELS").Shapes[0].Path.Bounds().Min.Y-edge, layer(d, "HIDDEN").Shapes[0].Path.Bounds().Min.Y-edge
	if math.Abs(near-11)+math.Abs(far-7) > 1e-9 {
		t.Errorf("the bevels run out at %g and %g", near, far)
	}
}

func TestPatternAsEzdxfReadsIt(t *testing.T) {
	p := part(plate, "", `AK; v 0 0 0; 0 200 0; 900 200 -100; 900 0 0; 0 0 0
		; IK; v 500 50 0; 600 50 0; 600 90 0; 500 50 0; IK; h 600 90 0; 600 50 0; 500 50 0; 600 90 0
		; BO; v 50 50 20; v 50 50 20; h 50 150 10; v 100 50 20 0l 30 0 0; v 200 50 12 5; v 250 50g 16; v 300 50s 30 4; v 350 50m 0
		; PU; v 1 2 0; 3 4 0; KO; v 5 6 0; 7 8 0; SI; v 400 20 0 10 <a>%%d; KA; 700 0 700 200 -90 5`)
	var findings []fabkit.Finding
	file := testkit.CheckDXF(t, encoded(t, drawing.EncodeDXF, must(dstvgeom.Pattern(p, collecting(&findings)))))[0]
	var notes []string
	got := slices.DeleteFunc(file.Entities, func(e testkit.DXFEntity) bool {
		if e.Layer == "NOTES" {
			notes = append(notes, e.Text)
		}
		return e.Layer == "NOTES"
	})
	type points = [][3]float64
	circle := func(layer string, x, y, radius float64) testkit.DXFEntity {
		return testkit.DXFEntity{Type: "CIRCLE", Layer: layer, Points: points{{x, y}}, Radius: radius}
	}
	line := func(layer string, closed bool, p points) testkit.DXFEntity {
		if closed { // from the same start as the file's
			i := slices.IndexFunc(got, func(e testkit.DXFEntity) bool { return e.Layer == layer })
			start := max(0, slices.Index(p, got[max(i, 0)].Points[0]))
			p = slices.Concat(p[start:], p[:start])
		}
		return testkit.DXFEntity{Type: "LWPOLYLINE", Layer: layer, Points: p, Closed: closed}
	}
	want := []testkit.DXFEntity{
		line("OUTLINE", true, points{{0, 0}, {900, 0, 1}, {900, 200}, {0, 200}}),
		line("OPENINGS", true, points{{500, 50}, {600, 90}, {600, 50}}),
		circle("HOLES", 50, 50, 10), circle("HOLES", 50, 150, 5),
		line("SLOTS", true, points{{100, 60}, {130, 60, -1}, {130, 40}, {100, 40, -1}}),
		circle("THREADS", 250, 50, 8), circle("BLIND_HOLES", 200, 50, 6), circle("COUNTERSINKS", 300, 50, 15),
		{Type: "POINT", Layer: "PUNCH_MARKS", Points: points{{350, 50}}},
		line("POWDER_LINES", false, points{{1, 2}, {3, 4}}), line("PUNCH_LINES", false, points{{5, 6}, {7, 8}}),
		line("BENDS", false, points{{700, 0}, {700, 200}}),
		{Type: "TEXT", Layer: "MARKINGS", Points: points{{400, 20}}, Text: "<a>%%d"},
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
	if want := []string{"down 90° R5", "Mark: M1", "Quantity: 3", "Grade: S355", "Thickness: 20", "Profile: name"}; !slices.Equal(notes, want) {
		t.Errorf("the notes are %q", notes)
	}
	if len(findings) != 1 || findings[0].Code != dstvgeom.CodeRepeated {
		t.Errorf("findings: %v", findings)
	}
}

func TestEveryFeatureDraws(t *testing.T) {
	var svgs, dxfs [][]byte
	for _, c := range featureCases {
		p := part(c.section, c.mitres, c.blocks)
		svgs = append(svgs, encoded(t, drawing.EncodeSVG, must(dstvgeom.Drawing(p, nil))))
		dxfs = append(dxfs, encoded(t, drawing.EncodeDXF, must(dstvgeom.Pattern(p, nil))))
	}
	testkit.CheckSVG(t, svgs...)
	for i, file := range testkit.CheckDXF(t, dxfs...) {
		if first := file.Entities[0]; first.Layer != "OUTLINE" || !first.Closed {
			t.Errorf("%s starts with %v", featureCases[i].name, first)
		}
	}
}

func TestPlateOf(t *testing.T) {
	var findings []fabkit.Finding
	p := part(plate, "", "AK; v 0 0 0 45 0; 0 200 0; 1000 200 0; 1000 0 0; 0 0 0; BO; v 50 50 20; h 50 50 20; h 90 50 10; v 200 50 12 5")
	got := must(dstvgeom.PlateOf(p, collecting(&findings)))
	if got.Thickness != 20 || got.Outline.Area() != 200_000 || len(got.Openings) != 2 || math.Abs(got.Openings[0].Area()+got.Openings[1].Area()+125*pi) > 1e-9 {
		t.Errorf("got %+v", got)
	}
	if len(findings) != 2 || !strings.Contains(findings[0].Message, "blind") || !strings.Contains(findings[1].Message, "bevels") {
		t.Errorf("findings: %v", findings)
	}
	findings = nil
	must(dstvgeom.PlateOf(part(plate, "", "AK; v 0 0 0; 1000 0 0; 0 200 0; 0 0 0; AK; h 0 0 0; 0 200 0; 900 0 0; 0 0 0"), collecting(&findings)))
	if len(findings) != 1 || !strings.Contains(findings[0].Message, "other side") {
		t.Errorf("two outlines: %v", findings)
	}
	if _, err := dstvgeom.PlateOf(part(beam, "", ""), nil); !errors.Is(err, errors.ErrUnsupported) {
		t.Errorf("a beam: %v", err)
	}
}

func TestThePartIsLeftAlone(t *testing.T) {
	p := sample(t, "beam.nc1")
	must(dstvgeom.Drawing(p, nil))
	must(dstvgeom.Pattern(p, nil))
	must(dstvgeom.Mesh(p, nil))
	if diff := testkit.Diff(sample(t, "beam.nc1"), p); diff != "" {
		t.Error(diff)
	}
}
