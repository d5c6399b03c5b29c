package wupgeom_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/geom/mesh"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/wup"
	"github.com/fabkit/fabkit/wup/wupgeom"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func sample(tb testing.TB) *wup.Element {
	return must(wup.Decode(bytes.NewReader(testkit.Sample(tb, "wall.wup")), nil))
}

func TestSample(t *testing.T) {
	element := sample(t)
	if findings := must(wupgeom.Check(element, nil, nil)); len(findings) > 0 {
		t.Error(findings)
	}
	scene := must(wupgeom.Mesh(element, nil))
	var names []string
	for _, node := range append(slices.Clone(scene.Nodes), scene.Nodes[0].Children[4], scene.Nodes[0].Children[4].Children[4]) {
		names = append(names, node.Name)
	}
	expect(t, "nodes", names, []string{"Frame", "PLI1", "PLI2", "PLA1", "Window W1", "Lintel"})
	expect(t, "bounds", scene.Flatten().Bounds(), geom.Box3{Min: v(0, 0, -16), Max: v(3750, 2600, 187.5)})

	counts := map[string]int{}
	for _, l := range must(wupgeom.Drawing(element, nil)).Layers {
		counts[l.Name] = len(l.Shapes) + len(l.Circles) + len(l.Crosses)
	}
	// At a spacing of 100, 150 and 200, the 8 studs, 2 cripples, 6 runs on plates
	// and 2 at the window take these nails.
	nails := (8*25 + 8 + 2 + 6*13 + 2*10) + (8*17 + 5 + 2 + 6*9 + 2*7) + (8*13 + 4 + 1 + 6*7 + 2*5)
	expect(t, "drawn", []int{counts["FRAME"], counts["PLI1"], counts["PLA1"], counts["ROUTING"], counts["ZONES"], counts["NAILS"]}, []int{15, 3, 3, 9, 1, nails})
}

func TestList(t *testing.T) {
	list := must(wupgeom.ListOf(decode(t, header+"QS 900,40,100,0,0,100,=S;QS 900,40,100,500,0,111,=S;LS 2000,40,100,0,0,100,R;"+
		"PLI1 1000,2000,10,0,0,30,P;PP 0,0;PP 1000,0;PP 0,2000;PP 0,0;"), nil))
	var out strings.Builder
	if err := list.WriteCSV(&out); err != nil {
		t.Fatal(err)
	}
	expect(t, "list", out.String(), "keyword,name,material,length_mm,width_mm,height_mm,count,area_m2,volume_m3\n"+
		"LS,R,100,2000,40,100,1,0,0.008\nQS,'=S,100,900,40,100,2,0,0.0072\nPLI1,P,30,1000,2000,10,1,1,0.01\n")
	if err := list.WriteCSV(testkit.FailingWriter(5)); !errors.Is(err, testkit.ErrInjected) {
		t.Errorf("got %v", err)
	}
}

func TestSizesInTheList(t *testing.T) {
	const tongued = "PLI1 600,1000,22,0,0,30,P;PP 0,0;PP 600,0;PP 600,1000,22,120;PP 0,1000;PP 0,0,22,221;"
	for _, c := range []struct {
		text          string
		length, width float64
		codes         []fabkit.Code
	}{
		{"VERSION 3.8;" + tongued, 620, 1000, nil},
		{"VERSION 3.8;PLI1 600,1000,22,0,0,30,P;PP 0,0;PP 0,1000;PP 600,1000,22,115;PP 600,0;PP 0,0;", 600, 1015, nil},
		{"VERSION 3.4;" + tongued, 600, 1000, nil},
		{"VERSION 3.8;PLI1 9,9,22,0,0,120,P;PP 0,0,22,120;PP 9,0,22,120;PP 9,9,22,120;PP 0,0,22,120;", 9, 9, nil},
		{header + "BT4 900,60,100,0,0,60,0,60,800,0,900,0,S,0;", 900, 60, nil},
		{header + "BT4 500,50,100,0,0,400,300,370,340,-30,40,0,S,0;", 500, 50, []fabkit.Code{wupgeom.CodeFrameAssumed}},
		{header + "BT4 800,60,100,0,0,60,0,60,800,0,900,0,S,0;", 800, 60, []fabkit.Code{wupgeom.CodeSizeConflict}},
	} {
		var codes []fabkit.Code
		list := must(wupgeom.ListOf(decode(t, c.text), &wupgeom.Options{OnFinding: func(f fabkit.Finding) { codes = append(codes, f.Code) }}))
		row := append(list.Timbers, list.Panels...)[0]
		expect(t, c.text, []any{row.Length, row.Width, codes}, []any{c.length, c.width, c.codes})
	}
	list := must(wupgeom.ListOf(decode(t, header+plate+"EBT 900,200,100,0,60,0,Girder,0;"), nil))
	expect(t, "timbers", len(list.Timbers), 1)
	expect(t, "built in", list.BuiltIn, []wupgeom.Row{{Keyword: "EBT", Name: "Girder", Length: 900, Width: 200, Height: 100, Count: 1}})
}

func TestCancelling(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, checking := wupgeom.CheckContext(ctx, sample(t), nil, nil)
	_, drawing := wupgeom.DrawingContext(ctx, sample(t), nil)
	_, meshing := wupgeom.MeshContext(ctx, sample(t), nil, nil)
	for i, err := range []error{checking, drawing, meshing} {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("result %d: got %v", i, err)
		}
	}
}

func encoded[T any](value T, encode func(io.Writer, T, *fabkit.Options) error) []byte {
	var out bytes.Buffer
	return must(&out, encode(&out, value, nil)).Bytes()
}

func checkOutside(t *testing.T, elements ...*wup.Element) {
	var svgs, dxfs, glbs [][]byte
	for _, element := range elements {
		sheet, scene := must(wupgeom.Drawing(element, nil)), must(wupgeom.Mesh(element, nil))
		svgs, dxfs = append(svgs, encoded(sheet, drawing.EncodeSVG)), append(dxfs, encoded(sheet, drawing.EncodeDXF))
		glbs = append(glbs, encoded(scene, mesh.EncodeGLB))
		want := scene.Flatten().Measure().Volume
		if got := testkit.CheckSTL(t, encoded(scene, mesh.EncodeSTL)).Volume; math.Abs(got-want) > 0.001*want {
			t.Errorf("%s: admesh measures %g, not %g", element.Header.Name, got, want)
		}
	}
	testkit.CheckSVG(t, svgs...)
	testkit.CheckDXF(t, dxfs...)
	testkit.CheckGLB(t, glbs...)
}

func TestOutsideCheckers(t *testing.T) {
	t.Parallel()
	markup := decode(t, header+`ELN <b>&"\P%%c;LS 900,60,100,0,0,0,</g>&amp,0;KN 0,2,<x>{\f};`)
	touching := decode(t, header+plate+"BOY 100,50,30,60;BOY 130,50,30,60;"+sheet+"PAF;"+rectangle(100, 100, 200, 200, 12)+"PAF;"+rectangle(200, 200, 300, 300, 12))
	checkOutside(t, sample(t), markup, touching)
}

// corpusErrors are the faults in real walls, worked out from their numbers.
var corpusErrors = map[string]string{
	"probeta.wup":    "19 wupgeom.nail-off-framing", // a row at y 520 on a panel 500 high
	"boy_sobre_viga": "31 wupgeom.hole-hits-member", // a hole at x 2938 + 2651 over the joist from 5580 to 5621
	"example5.wup":   "31 wupgeom.hole-hits-member", // the same floor
}

func TestCorpus(t *testing.T) {
	t.Parallel()
	var elements []*wup.Element
	for _, file := range testkit.Corpus(t, "wup") {
		element := must(wup.Decode(bytes.NewReader(testkit.ReadFile(t, file.Path)), nil))
		elements = append(elements, element)
		assembly := must(wupgeom.Resolve(element, nil))
		for _, m := range assembly.Members {
			if b := m.Bounds(); !assembly.Box.Contains(b.Min) || !assembly.Box.Contains(b.Max) {
				t.Errorf("%s: the member of line %d is outside ELM", file.Name, m.Source.Pos.Line)
			}
		}
		got, want, counts := "", "", map[fabkit.Code]int{}
		for _, f := range must(wupgeom.Check(element, nil, nil)) {
			counts[f.Code]++
			if f.Severity == fabkit.SeverityError {
				got += fmt.Sprint(f.Line, " ", f.Code)
			}
		}
		for name, fault := range corpusErrors {
			if strings.Contains(file.Name, name) {
				want = fault
			}
		}
		expect(t, file.Name, got, want)
		must(wupgeom.Mesh(element, &wupgeom.Options{OnFinding: func(f fabkit.Finding) {
			if f.Code == wupgeom.CodeLeftOut && !strings.Contains(f.Message, "no volume") {
				t.Errorf("%s: %v", file.Name, f)
			}
		}}))
		t.Logf("%.30s: %v", file.Name, counts)
	}
	if testing.Short() {
		elements = elements[:2]
	}
	checkOutside(t, elements...)
}

// results runs everything that the package makes of an element.
func results(element *wup.Element, opts *wupgeom.Options) (scene *mesh.Scene, errs [4]error) {
	_, errs[0] = wupgeom.Resolve(element, opts)
	_, errs[1] = wupgeom.Check(element, nil, opts)
	sheet, err := wupgeom.Drawing(element, opts)
	errs[2] = err
	if err == nil {
		errs[2] = drawing.EncodeSVG(io.Discard, sheet, nil)
	}
	scene, errs[3] = wupgeom.Mesh(element, opts)
	return scene, errs
}

func TestLimits(t *testing.T) {
	cycle := new(wup.Module)
	cycle.Parts = wup.Parts{cycle}
	unit := new(wup.Unit)
	unit.Steps = wup.Steps{unit}
	for name, element := range map[string]*wup.Element{
		"a billion nails":    decode(t, header+sheet+"NR 0,0,1000000,0,0.001,1;"),
		"nails beyond int":   decode(t, header+sheet+"NR 0,0,1000000,0,1e-30,1;"),
		"a pattern in a row": decode(t, header+sheet+"NR 0,0,1000,0,1,1;"+strings.Repeat("NBR 0,0,1;", 1000)),
		"modules in a cycle": {Parts: cycle.Parts},
		"units in a cycle":   {Parts: wup.Parts{&wup.Layer{Steps: unit.Steps}}},
	} {
		_, errs := results(element, nil)
		for i, err := range errs {
			if !errors.Is(err, fabkit.ErrLimit) {
				t.Errorf("%s: result %d: got %v", name, i, err)
			}
		}
	}
	piled := decode(t, header+strings.Repeat(stud, 1000)+sheet+"NR 501,100,501,1900,1,1;")
	if _, err := wupgeom.Check(piled, nil, &wupgeom.Options{Limits: fabkit.Limits{Items: 5000}}); !errors.Is(err, fabkit.ErrLimit) {
		t.Errorf("piled studs: got %v", err)
	}
}

func TestWhatCannotBePlaced(t *testing.T) {
	for _, element := range []*wup.Element{nil, {Parts: wup.Parts{&wup.Member{X: math.NaN()}}}, decode(t, header+sheet+"PAF;MP 1e30,0,1;")} {
		_, errs := results(element, nil)
		for i, err := range errs {
			if !errors.As(err, new(*fabkit.Error)) {
				t.Errorf("result %d: got %v", i, err)
			}
		}
	}
}

func FuzzElement(f *testing.F) {
	seed := func(text string) { f.Add(strings.ReplaceAll(header+text, ";", ";\n")) }
	for _, c := range checkCases {
		bad, _ := variants(c.text)
		seed(bad)
	}
	for _, c := range meshCases {
		seed(plate + c.text)
	}
	seed(plate + "RBE2 1,5,5,5,30,40,50;PAF 2;TA 90,40,0,0,0,5,5,10,30,1;ENDRBE2;KN 1,2,A;MPL 0,0,9,9,121,3;PML 2;PP 0,0;KB 9,0,9,ACW;")
	seed("RT 900,60,100,0,0,0,0,R;BOY 9,9,9,9;QS 900,40,100,0,0,12,S;SLA1 9,9,20,0,0,4,0,9,0,9,9,4,12,0,9,1,B;NR 0,0,9,9,3,1;")
	f.Fuzz(func(t *testing.T, text string) {
		element, err := wup.Decode(strings.NewReader(text), nil)
		if err != nil {
			return
		}
		opts := &wupgeom.Options{Limits: fabkit.Limits{Items: 20_000}}
		scene, errs := results(element, opts)
		_, listErr := wupgeom.ListOf(element, opts)
		for _, err := range append(errs[:], listErr) {
			if err != nil && !errors.As(err, new(*fabkit.Error)) {
				t.Fatalf("error of type %T: %v", err, err)
			}
		}
		if scene == nil {
			return
		}
		for node := range scene.Instances() {
			if !node.Mesh.IsClosed() {
				t.Fatalf("%q is open", node.Name)
			}
		}
	})
}
