package pxml_test

import (
	"errors"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/bending"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/pxml"
)

func polygon(xy ...float64) (s pxml.Shape) {
	for p := range slices.Chunk(xy, 2) {
		s.Vertices = append(s.Vertices, pxml.Vertex{X: p[0], Y: p[1]})
	}
	return s
}

func oblong(x0, y0, x1, y1 float64) pxml.Shape { return polygon(x0, y0, x1, y0, x1, y1, x0, y1) }

func cutOut(s pxml.Shape) pxml.Shape {
	s.Cutout = true
	return s
}

func lotOf(height float64, shapes ...pxml.Shape) pxml.Outline {
	return pxml.Outline{Type: pxml.OutlineLot, Height: height, Shapes: shapes}
}

func documentOfSlabs(slabs ...pxml.Slab) *pxml.Document {
	return &pxml.Document{Orders: []pxml.Order{{Products: []pxml.Product{{PieceCount: pxml.IntOf(1), Slabs: slabs}}}}}
}

func TestOutlineAreas(t *testing.T) {
	bulged := func(height float64) pxml.Shape {
		s := oblong(0, 0, 100, 40)
		s.Vertices[1].Bulge = height
		return s
	}
	circle := pxml.Shape{Vertices: []pxml.Vertex{{X: 50, Y: 20, Bulge: -20}}}
	for name, c := range map[string]struct {
		shapes             []pxml.Shape
		gross, net, margin float64
	}{
		"clockwise":           {[]pxml.Shape{polygon(0, 0, 0, 40, 100, 40, 100, 0)}, 4000, 4000, 0},
		"bulge outward":       {[]pxml.Shape{bulged(20)}, 4000 + 200*math.Pi, 4000 + 200*math.Pi, 1e-9},
		"bulge inward":        {[]pxml.Shape{bulged(-10)}, 4000 - (625*math.Asin(0.8) - 300), 4000 - (625*math.Asin(0.8) - 300), 1e-9},
		"round cut-out":       {[]pxml.Shape{oblong(0, 0, 100, 40), cutOut(circle)}, 4000, 4000 - 100*math.Pi, 1e-9},
		"cut-out at the edge": {[]pxml.Shape{oblong(0, 0, 100, 40), cutOut(oblong(90, -5, 120, 10))}, 4000, 3900, 1e-9},
		"cut-outs overlap":    {[]pxml.Shape{oblong(0, 0, 100, 40), cutOut(oblong(10, 10, 30, 20)), cutOut(oblong(20, 10, 40, 20))}, 4000, 3700, 1e-9},
		"half a circle cut":   {[]pxml.Shape{oblong(0, 0, 50, 40), cutOut(circle)}, 2000, 2000 - 50*math.Pi, 0.3},
		"a line":              {[]pxml.Shape{polygon(0, 0, 9, 9)}, 0, 0, 0},
	} {
		o := lotOf(3, c.shapes...)
		m, err := o.Measure(fabkit.Limits{})
		if err != nil || math.Abs(m.GrossArea-c.gross) > c.margin || math.Abs(m.Area-c.net) > c.margin || m.Volume != 3*m.Area {
			t.Errorf("%s: %+v, want %v and %v (%v)", name, m, c.gross, c.net, err)
		}
	}
	layers := pxml.Slab{Outlines: []pxml.Outline{lotOf(5, oblong(0, 0, 10, 10)), lotOf(7, oblong(0, 0, 10, 10))}}
	layers.Outlines[1].X = 5
	if m, err := layers.Measure(fabkit.Limits{}); err != nil || m != (pxml.Measures{GrossArea: 150, Area: 150, Volume: 1200}) {
		t.Errorf("two layers: %+v (%v)", m, err)
	}
	if _, err := layers.Measure(fabkit.Limits{Items: 7}); !errors.Is(err, fabkit.ErrLimit) {
		t.Errorf("over the limit: %v", err)
	}
}

func TestDoubleWallCloses(t *testing.T) {
	wall := pxml.Product{ProductType: pxml.ProductDoubleWall, TurnWidth: 3000, TotalThickness: 240, Slabs: []pxml.Slab{
		{PartType: "01", X: 10, Y: 700, Outlines: []pxml.Outline{lotOf(50, oblong(0, 0, 4000, 2200))}},
		{PartType: "02", X: 10, Y: 100, Outlines: []pxml.Outline{lotOf(60, oblong(0, 0, 4000, 2200))}},
	}}
	for _, given := range []bool{true, false} {
		if !given {
			wall.TurnWidth, wall.TotalThickness, wall.DoubleWallsGap = 0, 0, 130
		}
		frames, corner := wall.Frames(), geom.Vec3{X: 4000, Y: 2200, Z: 50}
		if got := frames[0].Apply(corner); got != (geom.Vec3{X: 4010, Y: 100, Z: 190}) || frames[0].Mirrors() {
			t.Errorf("the turned half has its corner at %v", got)
		}
		if got := frames[1].Apply(corner); got != (geom.Vec3{X: 4010, Y: 2300, Z: 50}) {
			t.Errorf("the other half has its corner at %v", got)
		}
	}
}

func TestProductionRotationTurnsAboutTurnedAxes(t *testing.T) {
	steel := pxml.Steel{ProdRotX: 90, ProdRotY: 90}
	if got := steel.ProductionRotation().Apply(geom.Vec3{X: 1, Y: 2, Z: 3}); got != (geom.Vec3{X: 3, Y: 1, Z: 2}) {
		t.Errorf("got %v", got)
	}
}

func TestGirderWaves(t *testing.T) {
	want := []pxml.Wave{{-170, -70, 30}, {30, 77.5, 225}, {225, 322.5, 420}, {420, 470, 620}, {620, 717.5, 815}}
	for _, sections := range [][]pxml.Section{
		{{L: 195, S: new(-50.0)}, {L: 195}, {L: 200, S: new(-50.0)}, {L: 195}, {L: 195, S: new(-50.0)}, {L: 200}},
		{{L: 195}, {L: 195}, {L: 200}, {S: new(-50.0)}, {}},
		{{L: 195, S: new(-50.0)}, {L: 195, S: new(0.0)}, {L: 200}, {L: 195}, {L: 195, S: new(-50.0)}, {L: 200}, {S: new(0.0)}},
	} {
		g := pxml.Girder{Length: 700, Period: 999, PeriodOffset: 30, Sections: sections}
		if got, err := g.Waves(fabkit.Limits{}); err != nil || !slices.Equal(got, want) {
			t.Errorf("got %v (%v)", got, err)
		}
	}
	if got, _ := (&pxml.Girder{Length: 400}).Waves(fabkit.Limits{}); !slices.Equal(got, []pxml.Wave{{0, 100, 200}, {200, 300, 400}}) {
		t.Errorf("by default: %v", got)
	}
	if _, err := (&pxml.Girder{Length: 4000, Period: 1e-9}).Waves(fabkit.Limits{}); !errors.Is(err, fabkit.ErrLimit) {
		t.Errorf("a tiny period: %v", err)
	}
}

func TestUNICAMCodes(t *testing.T) {
	for code, ext := range map[int]pxml.GirderExt{
		193: {Type: pxml.GirderSplice, Val0: -35}, 249: {Type: pxml.GirderFixing, Val0: 245}, 350: {Type: pxml.GirderGrip, Val0: -250},
		400: {Type: pxml.GirderMeshGrip}, 501: {Type: pxml.GirderSupport, Val0: 5}, 2: {Val0: 10},
	} {
		var back pxml.GirderExt
		back.SetUNICAMOutput(code)
		if ext.UNICAMOutput() != code || back != ext {
			t.Errorf("%d: got %d and %+v", code, ext.UNICAMOutput(), back)
		}
	}
	if got := (&pxml.GirderExt{Type: "Mine", Val0: 900}).UNICAMOutput(); got != 49 {
		t.Errorf("out of range: %d", got)
	}
	var g pxml.Girder
	g.SetUNICAMType(21)
	if g.MountingType.Value != 2 || g.GirderType.Value != 1 || g.UNICAMType() != 21 {
		t.Errorf("got %+v", g)
	}
}

func TestTypedFields(t *testing.T) {
	info := pxml.DocInfo{Modes: []pxml.Mode{{ID: "RequestedCulture", Val: "en"}, {ID: "ProdLayout", Val: " True"}, {ID: "RequestedCulture", Val: "fr-BE"}}}
	laidOut, ok := info.Flag(pxml.ModeProdLayout)
	if _, timed := info.Flag(pxml.ModeEstimateProdTime); !laidOut || !ok || timed || !slices.Equal(info.RequestedCultures(), []string{"en", "fr-BE"}) {
		t.Error("the modes are misread")
	}
	steel, mesh := pxml.Steel{WeldingDensity: pxml.IntOf(12075)}, pxml.Mesh{Kind: pxml.MeshCustom, Parameters: []pxml.MeshParameter{{"A", "1:2"}, {"B", ""}}}
	if err := steel.SetMesh(mesh); err != nil || steel.MeshType != "9#A:1:2#B:" || !reflect.DeepEqual(steel.Mesh(), mesh) {
		t.Errorf("mesh %q (%v)", steel.MeshType, err)
	}
	if steel.SetMesh(pxml.Mesh{Parameters: []pxml.MeshParameter{{"A", "#"}}}) == nil {
		t.Error("a # in a value is accepted")
	}
	if percent, code := steel.Welding(); percent != 75 || code != 12 {
		t.Errorf("welding %d, %d", percent, code)
	}
	bits, ok := (&pxml.Vertex{LineAttribute: "010d"}).Formwork()
	if want := pxml.FormworkCleanEdge | pxml.FormworkNoTopChamfer | pxml.FormworkGroutingJoint | pxml.FormworkNoBottomChamfer; !ok || bits != want || bits.String() != "010D" {
		t.Errorf("formwork %v", bits)
	}
	if coil, batch := (&pxml.Feedback{MaterialBatch: "@X7"}).Batch(); coil != "" || batch != "X7" {
		t.Errorf("batch %q, %q", coil, batch)
	}
}

func TestBarShape(t *testing.T) {
	for device, want := range map[string]float64{"48": 48, " 47,5 mm": 47.5, "roll 3": 0, "-4": 0, "": 0} {
		if got := (&pxml.Bar{BendingDevice: device}).Shape(); got.Mandrel != want || (got.Mode == bending.Schematic) != (want == 0) {
			t.Errorf("%q: %+v", device, got)
		}
	}
	want := bending.Shape{RotZ: 30, Diameter: 8, Mandrel: 32, Segments: []bending.Segment{{RotX: 1, BendY: 2, L: 3, R: 4}, {L: 5, Spiral: true}}}
	var bar pxml.Bar
	bar.SetShape(want)
	if !reflect.DeepEqual(bar.Shape(), want) {
		t.Errorf("came back as %+v", bar.Shape())
	}
}

func TestGenerateGlobalIDs(t *testing.T) {
	doc := documentOfSlabs(pxml.Slab{Steels: []pxml.Steel{{Bars: make([]pxml.Bar, 5)}}})
	doc.Orders = append(make([]pxml.Order, 2), doc.Orders...)
	bars := doc.Orders[2].Products[0].Slabs[0].Steels[0].Bars
	bars[1] = pxml.Bar{GlobalID: "ABC", Segments: make([]pxml.Segment, 3)}
	if err := doc.GenerateGlobalIDs(); err != nil || bars[4].GlobalID != "2.0.0.0.4" || bars[1].Segments[2].GlobalID != "ABC.2" {
		t.Errorf("got %+v (%v)", bars, err)
	}
	bars[0] = pxml.Bar{GlobalID: strings.Repeat("x", 1000), Segments: make([]pxml.Segment, 1)}
	if err := doc.GenerateGlobalIDs(); !errors.Is(err, fabkit.ErrLimit) {
		t.Errorf("a long ID: %v", err)
	}
}

func TestNormalised(t *testing.T) {
	build := func() *pxml.Document {
		doc := documentOfSlabs(pxml.Slab{
			ProductionThickness: 50,
			Outlines: []pxml.Outline{
				{Type: pxml.OutlineCutout, X: 25, Shapes: []pxml.Shape{oblong(0, 5, 10, 15)}},
				{Type: pxml.OutlineContour, X: 5, Shapes: []pxml.Shape{oblong(0, 0, 100, 40)}},
				{Type: pxml.OutlineMountPart, MountPartThickness: 7, MountPartInstallHeight: 9},
			},
			Steels: []pxml.Steel{{Bars: []pxml.Bar{{Diameter: 10, AutomaticProduction: new(false), Segments: []pxml.Segment{{L: 100}, {BendY: 90, L: 200}, {BendY: 135, L: 50}}}}}},
		})
		doc.DocInfo = pxml.DocInfo{MajorVersion: pxml.IntOf(1), MinorVersion: pxml.IntOf(1), ConvertConventions: "Mine#SegmentsHaveOuterLen"}
		return doc
	}
	want := documentOfSlabs(pxml.Slab{
		ProductionThickness: 50,
		Outlines: []pxml.Outline{
			{Type: pxml.OutlineLot, X: 5, Height: 50, Shapes: []pxml.Shape{oblong(0, 0, 100, 40), cutOut(oblong(20, 5, 30, 15))}},
			{Type: pxml.OutlineMountPart, Height: 7, Z: 9},
		},
		Steels: []pxml.Steel{{Bars: []pxml.Bar{{Diameter: 10, NoAutoProd: true, Segments: []pxml.Segment{{L: 95}, {BendY: 90, L: 190}, {BendY: 135, L: 45}}}}}},
	})
	want.DocInfo = pxml.DocInfo{MajorVersion: pxml.IntOf(1), MinorVersion: pxml.IntOf(2), ConvertConventions: "Mine"}
	doc := build()
	var codes []fabkit.Code
	got := doc.Normalised(&pxml.Options{OnFinding: func(f fabkit.Finding) { codes = append(codes, f.Code) }})
	if diff := testkit.Diff(want, got) + testkit.Diff(want, got.Normalised(nil)); diff != "" || !slices.Equal(codes, []fabkit.Code{pxml.CodeConvention}) {
		t.Errorf("findings %v\n%s", codes, diff)
	}
	if diff := testkit.Diff(build(), doc); diff != "" {
		t.Errorf("the original changed:\n%s", diff)
	}
}

// TestCorpusMeaning prints, with -v, how our areas and volumes agree with the files' own.
func TestCorpusMeaning(t *testing.T) {
	var files, pieces, strays, bent, whole, sameArea, sameVolume, nearVolume int
	findings := map[fabkit.Code]int{}
	for i, file := range testkit.Corpus(t, "pxml") {
		if testing.Short() && i%10 != 0 {
			continue
		}
		doc, _ := codec.Read(t, testkit.ReadFile(t, file.Path))
		slab := &doc.Orders[0].Products[0].Slabs[0]
		layout, err := slab.Layout(fabkit.Limits{})
		m, measureErr := slab.Measure(fabkit.Limits{})
		if err := errors.Join(err, measureErr); err != nil {
			t.Fatalf("%s: %v", file.Name, err)
		}
		if strconv.Itoa(len(layout.Bars)) != file.Expected["bar_pieces"] {
			t.Errorf("%s: %d bars are placed, want %s", file.Name, len(layout.Bars), file.Expected["bar_pieces"])
		}
		strays += barsOutside(slab, layout)
		for _, steel := range slab.Steels {
			for _, bar := range steel.Bars {
				if len(bar.Segments) > 1 {
					bent++
					if unrollsToWholeMillimetres(&bar) {
						whole++
					}
				}
			}
		}
		files, pieces = files+1, pieces+len(layout.Bars)
		if math.Abs(m.GrossArea/1e6-slab.SlabArea) <= 0.001 {
			sameArea++
		}
		stated := slab.Outlines[slices.IndexFunc(slab.Outlines, func(o pxml.Outline) bool { return o.Type == pxml.OutlineLot })].Volume
		switch off := m.Volume/1e9/stated - 1; {
		case math.Abs(off) <= 0.001:
			sameVolume++
		case math.Abs(off) <= 0.02:
			nearVolume++
		default:
			t.Logf("%s: volume %.4f, stated %.4f", file.Name, m.Volume/1e9, stated)
		}
		for _, f := range doc.Validate() {
			findings[f.Code]++
			if f.Severity == fabkit.SeverityError {
				t.Errorf("%s: %v", file.Name, f)
			}
		}
	}
	t.Logf("%d files, %d pieces; SlabArea agrees in %d; Volume within 0.1%% in %d, within 2%% in %d more; findings %v", files, pieces, sameArea, sameVolume, nearVolume, findings)
	t.Logf("%d pieces reach outside their slab; %d of %d bent bars unroll to a whole coordinate", strays, whole, bent)
	if strays > pieces/1000+1 || whole < bent || sameArea < files || sameVolume+nearVolume < files-1 {
		t.Error("too few files agree")
	}
}

// barsOutside would show a wrong sign of a pitch or a bend.
func barsOutside(slab *pxml.Slab, layout *pxml.Layout) (n int) {
	room := geom.Box3{
		Min: geom.Vec3{X: -math.Abs(slab.IronProjectionLeft), Y: -math.Abs(slab.IronProjectionBottom)},
		Max: geom.Vec3{X: slab.MaxLength + slab.IronProjectionRight, Y: slab.MaxWidth + slab.IronProjectionTop, Z: slab.ProductionThickness},
	}.Grow(10)
	for _, p := range layout.Bars {
		line := slab.Steels[p.Steel].Bars[p.Index].Shape().AppendPoints(nil, 1)
		if slices.ContainsFunc(line, func(point geom.Vec3) bool { return !room.Contains(p.Frame.Apply(point)) }) {
			n++
		}
	}
	return n
}

// unrollsToWholeMillimetres checks our radius and cut length against the
// exporter's. It moves a bent bar back by what its leading bends save, so that
// a coordinate with many decimals becomes whole when that is added again.
func unrollsToWholeMillimetres(bar *pxml.Bar) bool {
	s := bar.Shape()
	all, theoretical := s.Segments, 0.0
	for i, g := range all {
		s.Segments, theoretical = all[:i+1], theoretical+g.L
		if _, rest := math.Modf(math.Abs(bar.X+bar.Y+theoretical-s.CutLength()) + 1e-7); rest < 1e-6 {
			return true
		}
	}
	return false
}
