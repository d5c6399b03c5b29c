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
// Each solid is the finished part: with its openings, pockets, notches, holes,
// grooves and saw cuts, and without what they cut loose. No file gives the width
// of a tool, so a groove has that of [DefaultClearances], with a finding. Another
// finding counts what the format does not define, such as birdsmouths.
//
// Beyond 50,000 triangles, equal parts share a mesh that Node.Frame places.
func Mesh(element *wup.Element, opts *Options) (*mesh.Scene, error) {
	return MeshContext(context.Background(), element, nil, opts)
}

// MeshContext is [Mesh] under a context, and with the widths of a plant's router
// and saw. A nil tools means the defaults.
func MeshContext(ctx context.Context, element *wup.Element, tools *Clearances, opts *Options) (*mesh.Scene, error) {
	m := &mesher{
		placer: resolve(ctx, element, opts), tools: tools.orDefault(),
		ofMember: map[*Member][]*Path{}, sawings: map[*Member][]placedSawCut{}, solids: map[string]*finishedSolid{},
	}
	if m.Err != nil {
		return nil, m.Err
	}
	m.result = "mesh"
	m.omitUnknown()
	m.indexPanels()
	m.sortCuts()
	m.sortSawCuts()
	m.indexNails()
	scene := &mesh.Scene{Name: cmp.Or(element.Header.Name, element.Header.Type)}
	if len(m.Members) > 0 {
		scene.Nodes = append(scene.Nodes, m.frameNode())
	}
	for _, layer := range m.Layers {
		if node := m.layerNode(layer); len(node.Children) > 0 {
			scene.Nodes = append(scene.Nodes, node)
		}
	}
	return finish(m.placer, scene)
}

type mesher struct {
	*placer
	tools    *Clearances
	ofMember map[*Member][]*Path
	sawings  map[*Member][]placedSawCut
	ofLayers boxIndex[layerCut]
	nailed   boxIndex[Nail]            // the middle nail of each row
	solids   map[string]*finishedSolid // by workpiece.key
}

// layerCut is a path on a layer, with the heights that it reaches.
type layerCut struct {
	*Path
	doorway     *Path // the same path as an opening, if it is one
	bottom, top float64
}

func (m *mesher) assume(severity fabkit.Severity, message string) {
	m.Once(CodeCutAssumed, severity, m.pos, message)
}

func (m *mesher) assumeWidth(width float64, router bool) {
	tool := "saw blade"
	if router {
		tool = "router"
	}
	m.assume(fabkit.SeverityInfo, "the file gives no width for its "+tool+", whose track is cut "+length(width)+" mm wide")
}

// membersOf returns the member that a step is on, or those of its raw part.
func (m *mesher) membersOf(s Step) []*Member {
	if s.Member != nil {
		return []*Member{s.Member}
	}
	members := m.rawPartOf[s.Source].members
	m.spend(cavityCost * len(members))
	return members
}

func (m *mesher) sortCuts() {
	m.ofLayers.placer = m.placer
	for p := range m.allCuts {
		if !m.isDefined(p) {
			continue
		}
		if p.Layer != nil {
			bottom, top := p.span()
			m.ofLayers.add(m.footprintOf(p), layerCut{p, m.doorwayOf(p), bottom, top})
			continue
		}
		for _, member := range m.membersOf(p.Step) {
			m.ofMember[member] = append(m.ofMember[member], p)
		}
	}
}

// isDefined reports whether the format says what a cut removes, and notes it if not.
func (m *mesher) isDefined(p *Path) bool {
	const maxTilt = 89 // degrees
	uses := func(tool wup.Tool) bool {
		return p.Kind == wup.PathRouting && slices.ContainsFunc(p.Stretches, func(st Stretch) bool { return st.Code.Routing().Tool == tool })
	}
	source, _ := p.Source.(*wup.Path)
	isPocket := source != nil && source.Polygon[0].Kind == wup.PointPocket // whose code names no tool
	switch {
	case p.steepestTilt() > maxTilt:
		m.omit("cuts whose tool lies flat on the face", fabkit.SeverityWarning)
	case p.Kind == wup.PathTenon && !p.Course.Closed:
		m.omit("tenons whose outline is open", fabkit.SeverityWarning)
	case isPocket:
		return true
	case uses(wup.ToolGroove):
		m.omit("grooves into an edge, whose cutter no file describes", fabkit.SeverityWarning)
	case uses(wup.ToolChamfer):
		m.omit("the chamfers of routed edges, whose size no file gives", fabkit.SeverityInfo)
		return true
	default:
		return true
	}
	return false
}

func (p *Path) steepestTilt() (degrees float64) {
	for _, st := range p.Stretches {
		degrees = max(degrees, math.Abs(st.Tilt[0]), math.Abs(st.Tilt[1]))
	}
	return degrees
}

// footprintOf returns a box in plan around all that a cut can touch.
func (m *mesher) footprintOf(p *Path) geom.Box2 {
	lowest, _ := p.floor()
	depth := math.Abs(lowest)
	sin, cos := geom.SinCos(p.steepestTilt())
	plan := p.Course.Bounds().Grow((m.widthOf(p)+depth*sin)/cos + rounding)
	return geom.Box3{Min: plan.Min.WithZ(-depth), Max: plan.Max.WithZ(depth)}.Transform(p.Frame).XY()
}

func (m *mesher) sortSawCuts() {
	for _, mark := range m.Marks {
		m.pos = mark.pos()
		cut, isSawCut := mark.Source.(*wup.SawCut)
		if !isSawCut {
			if mark.cuts() {
				m.omit("birdsmouths, whose size no file gives", fabkit.SeverityWarning)
			}
			continue
		}
		s, ok := m.placeSawing(cut, mark.From, cmp.Or(mark.Member, m.rawPartOf[cut].stock))
		if !ok {
			m.omit("saw cuts that have no face from 1 to 6, or lie parallel to it", fabkit.SeverityWarning)
			continue
		}
		m.assume(fabkit.SeverityInfo, "a saw cut's angles are taken to turn anticlockwise, and its waste to lie on the blade's side")
		for _, member := range m.membersOf(mark.Step) {
			if !s.misses(member) {
				m.sawings[member] = append(m.sawings[member], s)
			}
		}
	}
}

func (m *mesher) indexNails() {
	m.nailed.placer = m.placer
	for i := range m.rows {
		row := &m.rows[i]
		at := row.at(row.points/2, &row.pattern[0])
		m.nailed.add(boxAt(at.XY()), Nail{Step: row.Step, At: at})
	}
}

// nailsIn returns nails of a layer that may lie in a workpiece, as a view sees them.
func (m *mesher) nailsIn(w *workpiece, v *toolView) (nails []geom.Vec2) {
	into, _ := v.frame.Inverse()
	for nail := range m.nailed.near(w.Outline.Bounds()) {
		if w.layer != nil && nail.Layer == w.layer {
			nails = append(nails, into.Apply(nail.At).XY())
		}
	}
	return nails
}

// cutFromLayers applies the cuts of a panel's own layer. It also applies cuts of
// other layers that reach deeper into the workpiece than allowed.
func (m *mesher) cutFromLayers(w *workpiece, allowed float64) {
	for cut := range m.ofLayers.near(w.Outline.Bounds()) {
		m.pos = cut.pos()
		switch depth := overlap(cut.bottom, cut.top, w.Bottom, w.Top); {
		case depth <= slack:
		case cut.Layer == w.layer:
			m.cut(w, cmp.Or(cut.doorway, cut.Path), true)
		case depth >= w.thickness()-slack:
			m.cut(w, cmp.Or(cut.doorway, cut.Path), false)
		case depth > allowed:
			m.cut(w, cut.Path, false)
		}
	}
}

func (m *mesher) frameNode() *mesh.Node {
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
	for _, member := range m.Members {
		if node := m.memberSolid(member); node != nil {
			node.Name = cmp.Or(member.Source.Name, string(member.Source.Kind))
			if !member.isTimber() {
				node.Colour = color.NRGBA{R: 120, G: 128, B: 140, A: 255}
			}
			parent := nodeOf(member.Module)
			parent.Children = append(parent.Children, node)
		}
	}
	return frame
}

func (m *mesher) memberSolid(member *Member) *mesh.Node {
	w := m.newWorkpiece(&member.Slab)
	w.sawings = m.sawings[member]
	for _, p := range m.ofMember[member] {
		m.pos = p.pos()
		m.cut(w, p, true)
	}
	m.cutFromLayers(w, m.tools.Overcut)
	m.pos = member.Source.Pos
	return m.solidOf(w)
}

func (m *mesher) layerNode(layer *Layer) *mesh.Node {
	node := &mesh.Node{Name: layer.Name}
	for i := range layer.Panels {
		p := &layer.Panels[i]
		w := m.newWorkpiece(&p.Slab)
		w.layer = layer
		m.cutFromLayers(w, overcut)
		m.pos = p.Source.Pos
		for _, kind := range [...]wup.Joint{wup.JointTongue, wup.JointGroove} {
			for range m.joints(p.Source, kind) {
				m.omit("the tongues and grooves of panel edges, whose thickness no file gives", fabkit.SeverityInfo)
			}
		}
		if solid := m.solidOf(w); solid != nil {
			solid.Name, solid.Colour = cmp.Or(p.Source.Name, layer.Name), colourOf(p.Source.Material.Panel())
			node.Children = append(node.Children, solid)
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
