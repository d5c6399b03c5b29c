package mesh_test

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"errors"
	"image/color"
	"io"
	"math"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/mesh"
	"github.com/fabkit/fabkit/internal/testkit"
)

type encoder func(io.Writer, *mesh.Scene, *fabkit.Options) error

var encoders = map[string]encoder{"stl": mesh.EncodeSTL, "glb": mesh.EncodeGLB}

func (encode encoder) bytes(t *testing.T, s *mesh.Scene) []byte {
	t.Helper()
	var out bytes.Buffer
	if err := encode(&out, s, nil); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

// bricks has one mesh three times: as it is, mirrored, and sheared.
func bricks(t *testing.T) *mesh.Scene {
	m := brick(t)
	shear := geom.Frame{Origin: v(0, 100, 0), Axes: geom.Mat3{X: v(1, 0, 0), Y: v(0.5, 1, 0), Z: v(0, 0, 1)}}
	return &mesh.Scene{Name: "wall", Nodes: []*mesh.Node{{
		Name: "</\"course\x00\xff>", Colour: color.NRGBA{R: 255, G: 128, A: 255}, Frame: geom.Frame{Origin: v(0, 0, 500)},
		Children: []*mesh.Node{{Name: "a", Mesh: m}, {Name: "b", Mesh: m, Frame: mirror}, nil, {Name: "c", Mesh: m, Frame: shear}},
	}}}
}

func TestSTL(t *testing.T) {
	s := bricks(t)
	near(t, "volume flattened", s.Flatten().Measure().Volume, 72000, 1e-6)
	data := encoders["stl"].bytes(t, s)
	if len(data) != 84+36*50 || binary.LittleEndian.Uint32(data[80:]) != 36 || bytes.HasPrefix(data, []byte("solid")) {
		t.Fatalf("%d bytes, starting %q", len(data), data[:84])
	}
	report := testkit.CheckSTL(t, data)
	near(t, "volume by admesh", report.Volume, 72000, 1)
	near(t, "parts", float64(report.Parts), 3, 0)

	s.Nodes[0].Children[0].Mesh.Reverse()
	if r := testkit.Admesh(t, encoders["stl"].bytes(t, s)); r.Volume > 0 {
		t.Errorf("admesh misses a mesh that is inside out: %+v", r)
	}
}

func TestGLBTree(t *testing.T) {
	data := encoders["glb"].bytes(t, bricks(t))
	var doc struct {
		Nodes []struct {
			Name   string
			Matrix []float64
			Mesh   int
		}
		Accessors []struct {
			Count int
			Max   []float64
		}
		Materials []struct {
			Surface struct{ BaseColorFactor []float64 } `json:"pbrMetallicRoughness"`
		}
	}
	if err := json.Unmarshal(data[20:20+binary.LittleEndian.Uint32(data[12:])], &doc); err != nil {
		t.Fatal(err)
	}
	got := [][]float64{doc.Nodes[0].Matrix[8:11], doc.Nodes[1].Matrix[12:15], doc.Accessors[0].Max, doc.Materials[0].Surface.BaseColorFactor}
	want := [][]float64{{0, 1, 0}, {0, 0, 0.5}, {0.02, 0.03, 0.04}, {1, 0.21586, 0, 1}}
	if diff := cmp.Diff(want, got, cmpopts.EquateApprox(0, 1e-5)); diff != "" {
		t.Errorf("up, offset, size and colour:\n%s", diff)
	}
	if doc.Nodes[0].Name != "wall" || doc.Nodes[3].Name != "b" || doc.Nodes[2].Mesh != doc.Nodes[3].Mesh {
		t.Errorf("nodes are %+v", doc.Nodes)
	}
	near(t, "vertices of a brick with sharp edges", float64(doc.Accessors[0].Count), 24, 0)
}

func TestGLBIsValid(t *testing.T) {
	painted := brick(t)
	painted.Colours = make([]color.NRGBA, 12)
	painted.Colours[3] = color.NRGBA{B: 255, A: 100}
	painted.AddPolygon(v(0, 0, 0), v(1, 0, 0), v(2, 0, 0))
	var line []geom.Vec3
	for i := range 70 {
		line = append(line, v(float64(i)*10, 0, 0))
	}
	glb := encoders["glb"]
	got := testkit.CheckGLB(t,
		glb.bytes(t, bricks(t)),
		glb.bytes(t, &mesh.Scene{Nodes: []*mesh.Node{{Mesh: new(mesh.Mesh)}}}),
		glb.bytes(t, &mesh.Scene{Nodes: []*mesh.Node{{Mesh: painted}}}),
		glb.bytes(t, &mesh.Scene{Nodes: []*mesh.Node{{Mesh: mesh.Tube(line, 5, 1000)}}}))
	want := []testkit.GLBReport{{Triangles: 24, Materials: 1}, {}, {Triangles: 13, Materials: 2}, {Triangles: 69*2000 + 2*998, Materials: 1}}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestEncodersRefuse(t *testing.T) {
	cycle := new(mesh.Node)
	cycle.Children = []*mesh.Node{cycle}
	bomb := &mesh.Node{Mesh: brick(t)}
	for range 60 {
		bomb = &mesh.Node{Children: []*mesh.Node{bomb, bomb}}
	}
	one := []mesh.Triangle{{0, 1, 2}}
	for format, encode := range encoders {
		for name, node := range map[string]*mesh.Node{
			"cycle":   cycle,
			"bomb":    bomb,
			"index":   {Mesh: &mesh.Mesh{Triangles: one}},
			"NaN":     {Mesh: &mesh.Mesh{Triangles: one, Vertices: []geom.Vec3{{}, {}, {X: math.NaN()}}}},
			"normals": {Mesh: &mesh.Mesh{Triangles: one, Vertices: make([]geom.Vec3, 3), Normals: make([]geom.Vec3, 1)}},
			"frame":   {Frame: geom.Translation(v(math.Inf(1), 0, 0))},
		} {
			var out bytes.Buffer
			err := encode(&out, &mesh.Scene{Nodes: []*mesh.Node{node}}, nil)
			if err == nil || out.Len() > 0 || errors.Is(err, fabkit.ErrLimit) != (node == cycle || node == bomb) {
				t.Errorf("%s, %s: %d bytes and error %v", format, name, out.Len(), err)
			}
		}
		if err := encode(io.Discard, bricks(t), &fabkit.Options{Limits: fabkit.Limits{Records: 20}}); !errors.Is(err, fabkit.ErrLimit) {
			t.Errorf("%s: too many triangles give %v", format, err)
		}
	}
}

type fullDisk struct{ room int }

func (d *fullDisk) Write(p []byte) (int, error) {
	d.room -= len(p)
	if d.room < 0 {
		return 0, io.ErrClosedPipe
	}
	return len(p), nil
}

func TestEncodersReportWriteErrors(t *testing.T) {
	s := bricks(t)
	for format, encode := range encoders {
		for room := len(encode.bytes(t, s)) - 1; room >= 0; room -= 7 {
			if err := encode(&fullDisk{room}, s, nil); !errors.Is(err, io.ErrClosedPipe) {
				t.Fatalf("%s after %d bytes: %v", format, room, err)
			}
		}
	}
}
