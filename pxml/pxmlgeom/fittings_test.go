package pxmlgeom_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/pxml"
	"github.com/fabkit/fabkit/pxml/pxmlgeom"
)

// fitted returns the sample slab with one bar and one girder that carry every fitting.
// The bar runs 2340 along Y from (1550, 30, 34), and then 120 up.
func fitted(t *testing.T) *pxml.Document {
	doc := sample(t, "slab.pxml")
	slab := &doc.Orders[0].Products[0].Slabs[0]
	bar, girder := &slab.Steels[0].Bars[2], &slab.Steels[1].Girders[0]
	bar.PieceCount, girder.PieceCount = pxml.IntOf(1), pxml.IntOf(1)
	bar.Spacers = []pxml.Spacer{{Type: pxml.IntOf(6), Position: 500}}
	bar.WeldingPoints = []pxml.WeldingPoint{{Position: 2400}}
	girder.AnchorBars = []pxml.AnchorBar{{Position: 50, Length: 200}}
	girder.Exts = []pxml.GirderExt{{Type: pxml.GirderSplice, Position: 2000, Val1: 300}, {Type: pxml.GirderGrip, Position: 900}}
	return doc
}

func box2(x0, y0, x1, y1 float64) geom.Box2 {
	return geom.Box2{Min: geom.Vec2{X: x0, Y: y0}, Max: geom.Vec2{X: x1, Y: y1}}
}

func near(a, b geom.Box2) bool { return a.Min.Distance(b.Min)+a.Max.Distance(b.Max) < 1e-6 }

func TestFittingsInThePlan(t *testing.T) {
	d := must(pxmlgeom.Drawing(fitted(t), nil))
	if got := layer(d, "SPACERS").Circles; len(got) != 1 || got[0].Centre.Distance(geom.Vec2{X: 1550, Y: 530}) > 1e-6 || math.Abs(got[0].Radius-34) > 1e-6 {
		t.Errorf("the spacers are %v", got)
	}
	if got := layer(d, "WELDS").Crosses; len(got) != 1 || got[0].Distance(geom.Vec2{X: 1550, Y: 2370}) > 1e-6 {
		t.Errorf("the welds are %v", got)
	}
	for name, want := range map[string]geom.Box2{
		"ANCHORS": box2(150, 225, 150, 425), "SPLICES": box2(1950, 285, 2250, 365), "GIRDER_MARKS": box2(1000, 285, 1000, 365),
		"FORMWORK": box2(0, 0, 4400, 2400),
	} {
		if got := layer(d, name).Shapes[0].Path.Bounds(); !near(got, want) {
			t.Errorf("%s: got %v, want %v", name, got, want)
		}
	}
	if key := d.TitleBlock[len(d.TitleBlock)-2]; key.Label != "Edge 0008" || key.Value != "no top chamfer" {
		t.Errorf("the title block is %v", d.TitleBlock)
	}
}

func TestFittingsInTheMesh(t *testing.T) {
	want := map[string]geom.Vec3{ // their middles
		"spacer":     {X: 1550, Y: 530, Z: 17}, // from the bar down to the pallet
		"weld":       {X: 1550, Y: 2370, Z: 94},
		"anchor bar": {X: 150, Y: 325, Z: 48},
		"splice":     {X: 2100, Y: 325, Z: 154},

		"formwork 0009 no chamfers": {X: 1100, Y: 1900, Z: 30},
	}
	for node, frame := range must(pxmlgeom.Mesh(fitted(t), nil)).Instances() {
		box := node.Mesh.Bounds().Transform(frame)
		if middle, ok := want[node.Name]; ok && node.Mesh.IsClosed() && box.Centre().Distance(middle) < 1e-6 {
			delete(want, node.Name)
		}
		if strings.HasPrefix(node.Name, "formwork 0008") && (box.Min.X < 0 || box.Max.X > 4400) ||
			strings.HasPrefix(node.Name, "formwork 0009") && box.Min.X > 800 {
			t.Errorf("%s is not in the concrete: %v", node.Name, box)
		}
	}
	if len(want) > 0 {
		t.Errorf("missing or misplaced: %v", want)
	}
}

func TestPlacesOnThePallet(t *testing.T) {
	doc := sample(t, "doublewall.pxml")
	doc.DocInfo.Modes = []pxml.Mode{{ID: pxml.ModeProdLayout, Val: "true"}}
	slabs := doc.Orders[0].Products[0].Slabs
	contours := func() (a, b geom.Box2) {
		shapes := layer(must(pxmlgeom.Drawing(doc, nil)), "CONTOURS").Shapes
		return shapes[0].Path.Bounds(), shapes[1].Path.Bounds()
	}
	if a, b := contours(); !near(a, box2(0, 400, 3000, 2900)) || a.Overlaps(b) {
		t.Errorf("halves on two pallets lie at %v and %v", a, b)
	}
	slabs[1].X, slabs[1].RotZ = 7000, 90
	if a, b := contours(); !near(a, box2(0, 400, 3000, 2900)) || !near(b, box2(4500, 100, 7000, 3100)) {
		t.Errorf("slabs on one pallet lie at %v and %v", a, b)
	}
}

func TestThermoWallIsClosedByGuess(t *testing.T) {
	doc := sample(t, "doublewall.pxml")
	wall := &doc.Orders[0].Products[0]
	wall.ProductType, wall.TurnWidth = pxml.ProductThermoWall, 0
	var codes []string
	must(pxmlgeom.Mesh(doc, &pxmlgeom.Options{OnFinding: func(f fabkit.Finding) { codes = append(codes, string(f.Code)) }}))
	if !slices.Equal(codes, []string{string(pxmlgeom.CodeGuess)}) {
		t.Errorf("got %v", codes)
	}
}

func TestEndedContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	doc := sample(t, "slab.pxml")
	_, drawn := pxmlgeom.DrawingContext(ctx, doc, nil)
	_, meshed := pxmlgeom.MeshContext(ctx, doc, nil)
	for _, err := range []error{drawn, meshed} {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("got %v", err)
		}
	}
}
