package bvbsgeom

import (
	"cmp"
	"context"
	"image/color"
	"math"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/bending"
	"github.com/fabkit/fabkit/bending/bvbs"
	"github.com/fabkit/fabkit/bending/schedule"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/mesh"
	"github.com/fabkit/fabkit/internal/barsketch"
)

const (
	barSides = 12
	itemGap  = 200 // mm
)

var (
	barColour    = color.NRGBA{R: 140, G: 70, B: 40, A: 255}
	girderColour = color.NRGBA{R: 70, G: 90, B: 130, A: 255}
)

// Mesh returns a node for each row of the list's schedule that has a shape, named
// after its mark. They rest on the plane z = 0, planar bars flat. Every mesh is
// closed and faces outward, and bars follow their true centre lines.
func Mesh(doc *bvbs.Document, opts *Options) (*mesh.Scene, error) {
	return MeshContext(context.Background(), doc, opts)
}

// MeshContext is [Mesh], and gives up when ctx ends.
func MeshContext(ctx context.Context, doc *bvbs.Document, opts *Options) (*mesh.Scene, error) {
	b, err := newBuilder(ctx, doc, opts)
	if err != nil {
		return nil, err
	}
	scene := new(mesh.Scene)
	var boxes []geom.Box2
	for i := 0; i < len(b.rows) && b.spend(b.rows[i].Pos, 1, nodeCost); i++ {
		row := &b.rows[i]
		node := &mesh.Node{Name: string(row.Kind) + " " + row.Mark, Children: b.solids(row)}
		if len(node.Children) == 0 {
			b.Count(CodeLeftOut, fabkit.SeverityWarning, row.Pos, "accessories, stock meshes and other items without a shape are left out")
			continue
		}
		if row.Couplers != nil {
			b.Count(CodeLeftOut, fabkit.SeverityInfo, row.Pos, "couplers are shown as part of their bars")
		}
		box := boundsOf(node.Children)
		node.Frame = geom.Translation(geom.Vec3{Z: -box.Min.Z})
		scene.Name = cmp.Or(scene.Name, row.Project)
		scene.Nodes = append(scene.Nodes, node)
		boxes = append(boxes, box.XY())
	}
	if err := b.finish(len(scene.Nodes)); err != nil {
		return nil, err
	}
	for i, move := range arrangeInRows(boxes, itemGap) {
		origin := &scene.Nodes[i].Frame.Origin
		*origin = move.WithZ(origin.Z)
	}
	return scene, nil
}

func boundsOf(solids []*mesh.Node) geom.Box3 {
	box := geom.EmptyBox3()
	var last *mesh.Mesh
	var own geom.Box3
	for _, node := range solids {
		if node.Mesh != last {
			last, own = node.Mesh, node.Mesh.Bounds()
		}
		box = box.Union(own.Transform(node.Frame))
	}
	return box
}

// HasSolid reports whether [Mesh] shows an item.
func HasSolid(it *bvbs.Item) bool {
	switch it.Group {
	case bvbs.GroupGirder:
		return it.Length > 0 && it.Height > 0
	case bvbs.GroupMesh:
		cuts, _ := it.MeshCuts()
		return len(cuts) > 0 && cuts[0].Shape.Diameter > 0
	}
	_, err := it.Shape()
	return err == nil && it.Diameter > 0
}

func (b *builder) solids(row *schedule.Row) (nodes []*mesh.Node) {
	if row.Kind == schedule.Girder {
		return b.girder(row)
	}
	runs := meshRuns(row)
	if len(row.Shape.Segments) > 0 {
		runs = []bvbs.MeshRun{{Shape: row.Shape, Frames: []geom.Frame{{Axes: geom.RotationX(-90)}}}}
	}
	for _, run := range runs {
		tube := b.tube(row.Pos, run.Shape)
		for i := 0; tube != nil && i < len(run.Frames) && b.spend(row.Pos, 1, nodeCost); i++ {
			nodes = append(nodes, &mesh.Node{Name: "bar", Frame: run.Frames[i], Colour: barColour, Mesh: tube})
		}
	}
	return nodes
}

func (b *builder) tube(pos fabkit.Position, shape bending.Shape) *mesh.Mesh {
	if !(shape.Diameter > 0) || !b.spend(pos, barsketch.Points(shape), barSides*cornerCost) {
		return nil
	}
	tube := mesh.Tube(shape.AppendPoints(nil, tolerance), shape.Diameter/2, barSides)
	if len(tube.Triangles) == 0 {
		return nil
	}
	return tube
}

// girder returns three chords and two runs of diagonals.
func (b *builder) girder(row *schedule.Row) []*mesh.Node {
	const width, period, topChord, wire = 80, 200, 8, 5 // usual sizes in mm
	length, top := row.CutLength, row.Height-topChord/2
	steps := math.Ceil(min(2*length/period, math.MaxInt32))
	if !(length > 0 && row.Height > 0) || !b.spend(row.Pos, int(steps)+3, 4*barSides*cornerCost) {
		return nil
	}
	b.Once(CodeGuess, fabkit.SeverityInfo, row.Pos, "BVBS gives only a girder's length and height, so the rest of it has usual sizes")
	chord := func(y, z, diameter float64) *mesh.Mesh {
		return mesh.Tube([]geom.Vec3{{Y: y, Z: z}, {X: length, Y: y, Z: z}}, diameter/2, barSides)
	}
	solid := chord(0, top, topChord)
	for _, side := range [...]float64{-1, 1} {
		solid.Append(chord(side*(width-wire)/2, wire/2.0, wire))
		levels := [...]geom.Vec3{{Y: side * (width - 3*wire) / 2, Z: wire}, {Y: side * (topChord + wire) / 2, Z: row.Height - wire}}
		zigzag := make([]geom.Vec3, int(steps)+1)
		for i := range zigzag {
			zigzag[i] = levels[i%2]
			zigzag[i].X = wire + (length-2*wire)*float64(i)/steps
		}
		solid.Append(mesh.Tube(zigzag, wire/2.0, barSides/2))
	}
	return []*mesh.Node{{Name: row.Type, Frame: geom.IdentityFrame(), Colour: girderColour, Mesh: solid}}
}
