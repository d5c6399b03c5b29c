package wupgeom

import (
	"cmp"
	"context"
	"image/color"
	"math"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/mesh"
	"github.com/fabkit/fabkit/wup"
)

// overcut is how far a tool may run into the layer beneath without leaving a
// pocket there in the mesh.
const overcut = 2

// Mesh returns the element as closed solids, each named as in the file. The
// node "Frame" holds the members, within their modules, and a node named like
// "PLI1" holds the panels of each layer.
//
// Openings, pockets, notches and holes are cut where they are square to a face
// and of even depth; in one member, along one of its axes. A finding counts the
// steps that are left out, such as grooves, whose width no file gives.
func Mesh(element *wup.Element, opts *Options) (*mesh.Scene, error) {
	return MeshContext(context.Background(), element, nil, opts)
}

// MeshContext is [Mesh] under a context, and with the widths of a plant's router
// and saw. A nil tools means the defaults.
func MeshContext(ctx context.Context, element *wup.Element, tools *Clearances, opts *Options) (*mesh.Scene, error) {
	j := resolve(ctx, element, opts)
	j.result = "mesh"
	if j.Err != nil {
		return nil, j.Err
	}
	j.indexPanels()
	ofMember, ofLayers := j.sortCuts()
	scene := &mesh.Scene{Name: cmp.Or(element.Header.Name, element.Header.Type)}
	if len(j.Members) > 0 {
		scene.Nodes = append(scene.Nodes, j.frameNode(ofMember))
	}
	for _, layer := range j.Layers {
		if node := j.layerNode(layer, ofLayers); len(node.Children) > 0 {
			scene.Nodes = append(scene.Nodes, node)
		}
	}
	return finish(j, scene)
}

// layerCut is a recess in element coordinates, with the heights that it reaches.
type layerCut struct {
	recess
	layer       *Layer
	bottom, top float64
}

// sortCuts returns the cuts that a mesh can have, and notes the others.
func (j *job) sortCuts() (map[*Member][]*Path, *index[layerCut]) {
	ofMember, ofLayers := map[*Member][]*Path{}, &index[layerCut]{job: j}
	for cut := range j.allCuts {
		for _, p := range j.openingsOf(cut) {
			switch lowest, highest := p.floor(); {
			case lowest >= -slack:
			case highest-lowest > slack || p.isTilted() || p.Layer != nil && !isLevel(p.Frame):
				j.omit("sloping cuts", fabkit.SeverityWarning)
			case p.Member != nil:
				ofMember[p.Member] = append(ofMember[p.Member], p)
			case p.Layer != nil:
				r := j.recessOf(p, geom.IdentityFrame())
				r.cleared = r.cleared && p == cut
				bottom, top := p.span()
				ofLayers.add(shape{r.loop}.bounds(), layerCut{r, p.Layer, bottom, top})
			default:
				j.omit("cuts in raw parts", fabkit.SeverityWarning)
			}
		}
	}
	for _, mark := range j.Marks {
		if j.pos = mark.pos(); mark.cuts() {
			j.omit("saw cuts and birdsmouths", fabkit.SeverityWarning)
		}
	}
	return ofMember, ofLayers
}

// openingsOf returns a cut if it is an opening. For an open one in a layer, it
// returns what that cuts loose: a doorway, or the loops of a spiral.
func (j *job) openingsOf(p *Path) (openings []*Path) {
	if p.Opening {
		return []*Path{p}
	}
	if doorway := j.doorwayOf(p); doorway != nil {
		return []*Path{doorway}
	}
	visited := map[geom.Vec2]int{}
	for i, vertex := range p.Course.Vertices {
		if first, again := visited[vertex.Point]; again && p.Layer != nil && j.take(i-first) {
			loop := *p
			loop.Course, loop.Stretches = geom.Path{Vertices: p.Course.Vertices[first:i], Closed: true}, p.Stretches[first:i]
			if loop.Opening = i-first > 1 && loop.surroundsWaste(); loop.Opening {
				openings = append(openings, &loop)
			}
		}
		visited[vertex.Point] = i
	}
	if len(openings) == 0 {
		j.omit("cuts that do not surround their waste", fabkit.SeverityInfo)
	}
	return openings
}

// doorwayOf closes a path that leaves the edge of its layer and comes back to
// that edge with the tool inside. It returns nil for any other.
func (j *job) doorwayOf(p *Path) *Path {
	const samples = 8
	if p.Layer == nil || p.Course.Closed || p.Stretches[0].Side == wup.ToolCentred {
		return nil
	}
	closed, last := *p, len(p.Stretches)-1
	closed.Course.Closed, closed.Stretches = true, append(slices.Clone(p.Stretches), p.Stretches[last])
	if closed.Opening = closed.surroundsWaste(); !closed.Opening {
		return nil
	}
	for i := range samples + 1 {
		at := p.Frame.Apply(p.Course.Vertices[0].Point.Lerp(p.Course.Vertices[last+1].Point, float64(i)/samples).WithZ(0)).XY()
		for panel := range j.panels.near(boxAt(at)) {
			if panel.layer == p.Layer && j.inset(panel.Outline, at) > rounding {
				return nil
			}
		}
	}
	return &closed
}

func (p *Path) isTilted() bool {
	for _, st := range p.Stretches {
		if st.Tilt != [2]float64{} {
			return true
		}
	}
	return false
}

// recessOf returns a cut in coordinates in which it is level.
func (j *job) recessOf(p *Path, into geom.Frame) recess {
	frame := into.Mul(p.Frame)
	lowest, _ := p.floor()
	return recess{
		loop: j.flatten(j.inPlan(p.Course, frame)), floor: frame.Apply(geom.Vec3{Z: lowest}).Z,
		direction: math.Copysign(1, frame.Axes.Z.Z), cleared: p.isCleared(),
	}
}

func (j *job) frameNode(cuts map[*Member][]*Path) *mesh.Node {
	frame := &mesh.Node{Name: "Frame", Colour: color.NRGBA{R: 222, G: 184, B: 135, A: 255}}
	nodes := map[*Module]*mesh.Node{nil: frame}
	var nodeOf func(*Module) *mesh.Node
	nodeOf = func(module *Module) *mesh.Node {
		if nodes[module] == nil {
			parent := nodeOf(module.Parent)
			nodes[module] = &mesh.Node{Name: cmp.Or(module.Source.Name, "MODUL")}
			parent.Children = append(parent.Children, nodes[module])
		}
		return nodes[module]
	}
	for _, m := range j.Members {
		if solid := j.memberSolid(m, cuts[m]); solid != nil {
			node := &mesh.Node{Name: cmp.Or(m.Source.Name, string(m.Source.Kind)), Mesh: solid}
			if m.Source.Kind == wup.MemberBuiltIn {
				node.Colour = color.NRGBA{R: 120, G: 128, B: 140, A: 255}
			}
			parent := nodeOf(m.Module)
			parent.Children = append(parent.Children, node)
		}
	}
	return frame
}

// memberSolid carves a member along the axis that most of its cuts share.
func (j *job) memberSolid(m *Member, cuts []*Path) *mesh.Mesh {
	slab, frame := m.Slab, geom.IdentityFrame()
	if axes := m.carvingAxes(cuts); math.Abs(axes.Z.Z) < 0.5 {
		frame.Axes = axes
		box := m.Bounds().Transform(geom.Frame{Axes: axes.Transpose()})
		slab = Slab{geom.Rectangle(nil, box.XY()), box.Min.Z, box.Max.Z}
	}
	into := geom.Frame{Axes: frame.Axes.Transpose()}
	var recesses []recess
	for _, p := range cuts {
		if j.pos = p.pos(); isLevel(into.Mul(p.Frame)) {
			recesses = append(recesses, j.recessOf(p, into))
		} else {
			j.omit("cuts that cross the others of their member, or enter a shaped one from the side", fabkit.SeverityWarning)
		}
	}
	j.pos = m.Source.Pos
	solid := j.carve(slab, recesses)
	if solid != nil {
		solid.Transform(frame)
	}
	return solid
}

// carvingAxes returns the element's axes, in the order that puts the direction
// of most cuts last.
func (m *Member) carvingAxes(cuts []*Path) geom.Mat3 {
	x, y, z := geom.Vec3{X: 1}, geom.Vec3{Y: 1}, geom.Vec3{Z: 1}
	best, most := geom.Identity(), 0
	for _, axes := range [...]geom.Mat3{best, {X: z, Y: x, Z: y}, {X: y, Y: z, Z: x}} {
		count := 0
		for _, p := range cuts {
			if math.Abs(p.Frame.Axes.Z.Dot(axes.Z)) > 1-1e-9 {
				count++
			}
		}
		if count > most && m.isBox() {
			best, most = axes, count
		}
	}
	return best
}

func (j *job) layerNode(layer *Layer, cuts *index[layerCut]) *mesh.Node {
	node := &mesh.Node{Name: layer.Name}
	for i := range layer.Panels {
		p := &layer.Panels[i]
		j.pos = p.Source.Pos
		var recesses []recess
		for cut := range cuts.near(p.Outline.Bounds()) {
			depth := overlap(cut.bottom, cut.top, p.Bottom, p.Top)
			if depth > slack && (cut.layer == layer || depth > min(overcut, p.thickness()-slack)) {
				recesses = append(recesses, cut.recess)
			}
		}
		if solid := j.carve(p.Slab, recesses); solid != nil {
			node.Children = append(node.Children, &mesh.Node{Name: cmp.Or(p.Source.Name, layer.Name), Mesh: solid, Colour: colourOf(p.Source.Material.Panel())})
		}
	}
	return node
}

func colourOf(material wup.PanelMaterial) color.NRGBA {
	switch material {
	case wup.PanelGypsumFibre, wup.PanelPlasterboard, wup.PanelPlaster, wup.PanelPlasterBase, wup.PanelAeratedConcrete:
		return color.NRGBA{R: 228, G: 226, B: 220, A: 255}
	case wup.PanelSoftFibre, wup.PanelInsulatingBoard, wup.PanelFibreInsulation, wup.PanelHardboard:
		return color.NRGBA{R: 160, G: 120, B: 80, A: 255}
	case wup.PanelMineralWool, wup.PanelGlassWool, wup.PanelCelluloseInsulation:
		return color.NRGBA{R: 232, G: 212, B: 110, A: 255}
	case wup.PanelFilm, wup.PanelTape, wup.PanelPlastic, wup.PanelProfiled:
		return color.NRGBA{R: 130, G: 165, B: 205, A: 255}
	}
	return color.NRGBA{R: 205, G: 170, B: 110, A: 255}
}
