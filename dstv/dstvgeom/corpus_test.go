package dstvgeom_test

import (
	"bytes"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/dstv/dstvgeom"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/geom/mesh"
	"github.com/fabkit/fabkit/internal/testkit"
)

type namedPart struct {
	name string
	*dstv.Part
}

func corpus(t *testing.T) (parts []namedPart) {
	for i, file := range testkit.Corpus(t, "dstv") {
		if kind := file.Expected["kind"]; kind != "ordinary" && kind != "other-header-order" || testing.Short() && i%6 != 0 {
			continue
		}
		part, err := dstv.Decode(bytes.NewReader(testkit.ReadFile(t, file.Path)), nil)
		if err != nil {
			t.Fatal(err)
		}
		parts = append(parts, namedPart{file.Name, part})
	}
	return parts
}

func TestCorpusSolids(t *testing.T) {
	parts := corpus(t)
	var glbs [][]byte
	for _, p := range parts {
		t.Run(p.name, func(t *testing.T) {
			scene, err := dstvgeom.Mesh(p.Part, nil)
			if err != nil {
				t.Fatal(err)
			}
			checkShell(t, scene.Nodes[0].Mesh)
			if report := testkit.CheckSTL(t, encoded(t, mesh.EncodeSTL, scene)); report.Parts != 1 {
				t.Errorf("the solid is in %d pieces", report.Parts)
			}
			glbs = append(glbs, encoded(t, mesh.EncodeGLB, scene))
		})
	}
	testkit.CheckGLB(t, glbs...)
	t.Logf("%d solids", len(parts))
}

func TestCorpusBends(t *testing.T) {
	count, worst := 0, 0.0
	for _, p := range corpus(t) {
		if len(p.Bends) == 0 {
			continue
		}
		bent, flat := must(dstvgeom.Mesh(p.Part, nil)).Nodes[0].Mesh, must(dstvgeom.FlatMesh(t.Context(), p.Part, nil)).Nodes[0].Mesh
		off := math.Abs(bent.Measure().Volume/flat.Measure().Volume - 1)
		if off > 0.01 || bent.Bounds().Size().Z <= flat.Bounds().Size().Z || eulerOf(bent) != eulerOf(flat) {
			t.Errorf("%s: bent it has %+v, and flat %+v", p.name, bent.Measure(), flat.Measure())
		}
		count, worst = count+1, max(worst, off)
	}
	t.Logf("%d bent plates, at worst %.3f%% from the flat volume", count, 100*worst)
}

func TestCorpusWeights(t *testing.T) {
	count, worst := 0, 0.0
	for _, p := range corpus(t) {
		h := p.Header
		if h.ProfileCode != dstv.ProfileI || h.Weight == 0 {
			continue
		}
		h.Length, h.WebMitreStart, h.WebMitreEnd, h.FlangeMitreStart, h.FlangeMitreEnd = 1000, 0, 0, 0, 0
		kg, err := dstvgeom.Mass(&dstv.Part{Header: h}, nil)
		off := math.Abs(kg/h.Weight - 1)
		if err != nil || off > 0.04 {
			t.Errorf("%s: a metre of %s weighs %.2f kg, and the header says %g (%v)", p.name, h.Profile, kg, h.Weight, err)
		}
		count, worst = count+1, max(worst, off)
	}
	t.Logf("%d I sections, at worst %.1f%% from the header's weight", count, 100*worst)
}

func TestCorpusDrawings(t *testing.T) {
	var svgs, dxfs [][]byte
	for _, p := range corpus(t) {
		svgs = append(svgs, encoded(t, drawing.EncodeSVG, must(dstvgeom.Drawing(p.Part, nil))))
		dxfs = append(dxfs, encoded(t, drawing.EncodeDXF, must(dstvgeom.Pattern(p.Part, nil))))
	}
	testkit.CheckSVG(t, svgs...)
	testkit.CheckDXF(t, dxfs...)
}

// TestTwins compares patterns with the DXF files that the exporters wrote of the same parts.
func TestTwins(t *testing.T) {
	var names []string
	var files [][]byte
	for _, p := range corpus(t) {
		twin, err := os.ReadFile(filepath.Join(testkit.CorpusDir(t, "dstv"), "twins", strings.TrimSuffix(p.name, filepath.Ext(p.name))+".dxf"))
		if err == nil {
			names = append(names, p.name)
			files = append(files, twin, encoded(t, drawing.EncodeDXF, must(dstvgeom.Pattern(p.Part, nil))))
		}
	}
	read := testkit.ReadDXF(t, files...)
	agree := 0
	for i, name := range names {
		theirs, ours := closedShapes(read[2*i]), frontShapes(read[2*i+1])
		extra, missing := unmatched(ours, theirs), unmatched(theirs, ours)
		// Their exporter adds the drillings that make up a slot.
		missing = slices.DeleteFunc(missing, func(drilling geom.Path) bool {
			return slices.ContainsFunc(ours[1:], func(slot geom.Path) bool { return len(slot.Vertices) > 2 && slot.Contains(drilling.Centroid()) })
		})
		if len(extra)+len(missing) > 0 {
			t.Errorf("%s: only we have %v, and only the twin has %v", name, extra, missing)
		} else {
			agree++
		}
	}
	t.Logf("%d of %d twins agree", agree, len(names))
}

func closedShapes(file testkit.DXF) (shapes []geom.Path) {
	for _, e := range file.Entities {
		path := geom.Path{Closed: true}
		for _, p := range e.Points {
			path.Vertices = append(path.Vertices, geom.Vertex{Point: geom.Vec2{X: p[0], Y: p[1]}, Bulge: p[2]})
		}
		if e.Radius > 0 {
			shapes = append(shapes, geom.Circle(nil, path.Vertices[0].Point, e.Radius))
		} else if e.Closed {
			shapes = append(shapes, path)
		}
	}
	return shapes
}

// frontShapes leaves out the further faces, which lie below the front and which the twins lack.
func frontShapes(pattern testkit.DXF) []geom.Path {
	shapes := closedShapes(pattern)
	bottom := shapes[0].Bounds().Min.Y
	return slices.DeleteFunc(shapes, func(p geom.Path) bool { return p.Bounds().Max.Y < bottom })
}

// unmatched returns the shapes that do not lie within 0.05 mm of one of the others.
func unmatched(shapes, others []geom.Path) []geom.Path {
	return slices.DeleteFunc(slices.Clone(shapes), func(a geom.Path) bool {
		return slices.ContainsFunc(others, func(b geom.Path) bool { return follows(a, b) && follows(b, a) })
	})
}

func follows(a, b geom.Path) bool {
	for e := range a.Edges() {
		if max(b.Distance(e.From), b.Distance(e.At(0.25)), b.Distance(e.At(0.5))) > 0.05 {
			return false
		}
	}
	return true
}
