package bvbsgeom_test

import (
	"bytes"
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/bending/bvbs"
	"github.com/fabkit/fabkit/bending/bvbsgeom"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/mesh"
	"github.com/fabkit/fabkit/internal/testkit"
)

func garage(t *testing.T) *bvbs.Document {
	t.Helper()
	doc, err := bvbs.Decode(bytes.NewReader(testkit.Sample(t, "garage.abs")), nil)
	if err != nil {
		t.Fatal(err)
	}
	return doc
}

func TestDrawingNamesAndDimensionsEachItem(t *testing.T) {
	d, err := bvbsgeom.Drawing(garage(t), nil)
	if err != nil {
		t.Fatal(err)
	}
	var texts []string
	for _, layer := range d.Layers {
		for _, text := range layer.Texts {
			texts = append(texts, text.Value)
		}
		for _, dimension := range layer.Dimensions {
			texts = append(texts, dimension.Text)
		}
	}
	for _, want := range []string{"2: 36 × Ø12 B500B", "cut 1475.1, mandrel 48", "1100", "R 600, 90°", "start: coupler Acme S20", "R180", "16 turns at 140", "10: 30 × accessory Strip 90"} {
		if !slices.Contains(texts, want) {
			t.Errorf("no %q in %q", want, texts)
		}
	}
}

func TestSolidsLieApartOnTheFloor(t *testing.T) {
	doc := garage(t)
	scene, err := bvbsgeom.Mesh(doc, nil)
	withSolid := slices.DeleteFunc(doc.Items, func(it bvbs.Item) bool { return !bvbsgeom.HasSolid(&it) })
	if err != nil || len(scene.Nodes) != 9 || len(withSolid) != 9 {
		t.Fatal(err, len(withSolid))
	}
	var boxes []geom.Box3
	for i, node := range scene.Nodes {
		box := geom.EmptyBox3()
		for solid, frame := range (&mesh.Scene{Nodes: scene.Nodes[i : i+1]}).Instances() {
			box = box.Union(solid.Mesh.Bounds().Transform(frame))
		}
		if math.Abs(box.Min.Z) > 1e-6 || slices.ContainsFunc(boxes, box.Overlaps) {
			t.Errorf("%s lies in %v", node.Name, box)
		}
		boxes = append(boxes, box)
	}
	if size := boxes[1].Size(); size.Distance(geom.Vec3{X: 1100, Y: 400, Z: 12}) > 0.5 {
		t.Errorf("the angle of 1100 by 400 measures %v", size)
	}
}

func TestLimitsAndContext(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	for want, ctx := range map[error]context.Context{fabkit.ErrLimit: t.Context(), context.Canceled: ended} {
		opts := &fabkit.Options{Limits: fabkit.Limits{Items: 50}}
		_, drawn := bvbsgeom.DrawingContext(ctx, garage(t), opts)
		_, meshed := bvbsgeom.MeshContext(ctx, garage(t), opts)
		if !errors.Is(drawn, want) || !errors.Is(meshed, want) {
			t.Errorf("got %v and %v, want %v", drawn, meshed, want)
		}
	}
}
