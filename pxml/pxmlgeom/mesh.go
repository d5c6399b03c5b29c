package pxmlgeom

import (
	"cmp"
	"context"
	"encoding/binary"
	"image/color"
	"math"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/bending"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/mesh"
	"github.com/fabkit/fabkit/pxml"
)

const (
	barSides   = 12
	productGap = 500 // mm between products that are set side by side
)

var (
	concreteColour  = color.NRGBA{R: 190, G: 188, B: 180, A: 110} // the steel shows through
	mountPartColour = color.NRGBA{R: 40, G: 150, B: 70, A: 255}
	barColour       = color.NRGBA{R: 140, G: 70, B: 40, A: 255}
	girderColour    = color.NRGBA{R: 70, G: 90, B: 130, A: 255}
)

// Mesh returns a node for each product, with one for each slab, and in that its
// lots, mount parts, formwork and steels. A steel holds its bars and girders, and
// the spacers, welds, anchors and splices on them. Every mesh is closed and faces outward. Bars
// follow their true centre lines, and equal bars share one mesh.
// Concrete is not hollowed out for what lies in it.
//
// Double and thermo walls are closed. Unless the document is laid out for production, each
// product after the first is moved along Y to stand clear of the one before.
func Mesh(doc *pxml.Document, opts *Options) (*mesh.Scene, error) {
	return MeshContext(context.Background(), doc, opts)
}

// MeshContext is [Mesh], and gives up when ctx ends.
func MeshContext(ctx context.Context, doc *pxml.Document, opts *Options) (*mesh.Scene, error) {
	m := sceneBuilder{builder: newBuilder(ctx, opts), tubes: map[string]*mesh.Mesh{}, rods: map[rod]*mesh.Mesh{}}
	if doc == nil {
		return nil, m.FailNil("document")
	}
	doc = doc.Normalised(opts)
	scene := new(mesh.Scene)
	for i := range doc.Orders {
		order := &doc.Orders[i]
		scene.Name = cmp.Or(scene.Name, order.OrderNo)
		for k := 0; k < len(order.Products) && m.Err == nil; k++ {
			scene.Nodes = appendGroup(scene.Nodes, m.product(&order.Products[k], len(scene.Nodes)))
		}
	}
	if len(scene.Nodes) == 0 {
		m.Fail(doc.DocInfo.Pos, "", errNothing)
	}
	if m.Err != nil {
		return nil, m.Err
	}
	if laidOut, _ := doc.DocInfo.Flag(pxml.ModeProdLayout); !laidOut && len(scene.Nodes) > 1 {
		setApart(scene.Nodes)
	}
	return scene, nil
}

type sceneBuilder struct {
	builder
	tubes map[string]*mesh.Mesh // by the spelling of their shape
	rods  map[rod]*mesh.Mesh
}

// appendGroup leaves out a group that is empty.
func appendGroup(nodes []*mesh.Node, group *mesh.Node) []*mesh.Node {
	if len(group.Children) == 0 {
		return nodes
	}
	return append(nodes, group)
}

func setApart(products []*mesh.Node) {
	end := 0.0
	bounds := map[*mesh.Mesh]geom.Box3{}
	for i, product := range products {
		box := geom.EmptyBox3()
		for node, frame := range (&mesh.Scene{Nodes: products[i : i+1]}).Instances() {
			own, known := bounds[node.Mesh]
			if !known {
				own = node.Mesh.Bounds()
				bounds[node.Mesh] = own
			}
			box = box.Union(own.Transform(frame))
		}
		if i > 0 {
			product.Frame = geom.Translation(geom.Vec3{Y: end + productGap - box.Min.Y})
		}
		end = box.Max.Y + product.Frame.Origin.Y
	}
}

func (m *sceneBuilder) product(p *pxml.Product, index int) *mesh.Node {
	node := &mesh.Node{Name: nameOr("product", index, p.ElementNo)}
	m.noteClosing(p)
	for i, frame := range p.Frames() {
		s := &p.Slabs[i]
		m.noteSlab(s)
		node.Children = appendGroup(node.Children, &mesh.Node{Name: nameOr("slab", i, s.SlabNo), Frame: frame, Children: m.slab(s)})
	}
	return node
}

func (m *sceneBuilder) slab(s *pxml.Slab) (nodes []*mesh.Node) {
	for i := range s.Outlines {
		o := &s.Outlines[i]
		node := &mesh.Node{Name: nameOr("mount part", i, o.Name), Frame: o.Frame(), Colour: mountPartColour, Mesh: m.outline(o)}
		if o.Type == pxml.OutlineLot {
			node.Name, node.Colour = "concrete", concreteColour
		}
		if node.Mesh != nil {
			nodes = append(nodes, node)
			nodes = append(nodes, m.formwork(o)...)
		}
	}
	steels, layout := make([]mesh.Node, len(s.Steels)), m.layout(s)
	eachRun(layout.Bars, func(run []pxml.Placement) {
		bar := &s.Steels[run[0].Steel].Bars[run[0].Index]
		m.place(&steels[run[0].Steel], run, bar.Pos, mesh.Node{Name: "bar " + cmp.Or(bar.Mark, "without a mark"), Colour: barColour, Mesh: m.bar(bar)})
		m.placeFittings(&steels[run[0].Steel], run, m.barFittings(bar))
	})
	eachRun(layout.Girders, func(run []pxml.Placement) {
		g := &s.Steels[run[0].Steel].Girders[run[0].Index]
		m.place(&steels[run[0].Steel], run, g.Pos, mesh.Node{Name: nameOr("girder", run[0].Index, g.GirderName), Colour: girderColour, Mesh: m.girder(g)})
		m.placeFittings(&steels[run[0].Steel], run, m.girderFittings(g))
	})
	for i := range steels {
		steels[i].Name = nameOr("steel", i, s.Steels[i].Name)
		nodes = appendGroup(nodes, &steels[i])
	}
	return nodes
}

// place adds a copy of a node for each piece.
func (m *sceneBuilder) place(steel *mesh.Node, run []pxml.Placement, pos fabkit.Position, piece mesh.Node) {
	for _, at := range run {
		piece.Frame = at.Frame
		if piece.Mesh != nil && m.spend(pos, 1, nodeCost+len(piece.Name)) {
			steel.Children = append(steel.Children, new(piece))
		}
	}
}

// outline returns nil if there is no solid.
func (m *sceneBuilder) outline(o *pxml.Outline) *mesh.Mesh {
	m.noteGuesses(o)
	var region mesh.Region
	given := 0
	for i := range o.Shapes {
		path, loops := o.Shapes[i].Path(), &region.Outlines
		if o.Shapes[i].Cutout && o.Type == pxml.OutlineLot {
			loops = &region.Holes
		}
		if path.Area() != 0 && m.spend(o.Pos, pointsOf(path), 2*cornerCost) {
			*loops = append(*loops, path.AppendPoints(nil, tolerance))
			given += len((*loops)[len(*loops)-1])
		}
	}
	if m.Err != nil {
		return nil
	}
	t, err := mesh.Triangulate(region)
	switch {
	case err != nil:
		m.fail(o.Pos, err)
	case len(t.Triangles) > 0 && o.Height > 0:
		if m.spend(o.Pos, 1, nodeCost) && m.spend(o.Pos, max(0, len(t.Points)-given), 2*cornerCost) {
			return t.Prism(0, o.Height)
		}
	case o.Type == pxml.OutlineLot:
		m.Note(CodeLeftOut, fabkit.SeverityWarning, o.Pos, "this lot has no area or no height, and is left out")
	default:
		m.Once(CodeLeftOut, fabkit.SeverityInfo, o.Pos, "mount parts that are only lines, or have no height, are left out")
	}
	return nil
}

func (m *sceneBuilder) bar(bar *pxml.Bar) *mesh.Mesh {
	shape := bar.Shape()
	key := shapeKey(shape)
	if tube := m.tubes[key]; tube != nil {
		return tube
	}
	pieces, points := m.centreLine(bar)
	if pieces == nil || !m.spend(bar.Pos, points, barSides*cornerCost) {
		return nil
	}
	tube := mesh.Tube(shape.AppendPoints(nil, tolerance), bar.Diameter/2, barSides)
	if len(tube.Triangles) == 0 {
		m.Once(CodeLeftOut, fabkit.SeverityWarning, bar.Pos, "bars without a diameter are left out")
		return nil
	}
	m.tubes[key] = tube
	return tube
}

// shapeKey is the same for shapes that are spelt alike.
func shapeKey(s bending.Shape) string {
	key := make([]byte, 0, 256)
	add := func(values ...float64) {
		for _, v := range values {
			key = binary.LittleEndian.AppendUint64(key, math.Float64bits(v))
		}
	}
	key = append(append(key, s.Mode...), 0)
	add(s.RotZ, s.Diameter, s.Mandrel)
	for _, g := range s.Segments {
		spiral := 0.0
		if g.Spiral {
			spiral = 1
		}
		add(g.RotX, g.BendY, g.L, g.R, spiral)
	}
	return string(key)
}
