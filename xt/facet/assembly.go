package facet

import (
	"cmp"
	"context"
	"fmt"
	"image/color"
	"math"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/mesh"
	"github.com/fabkit/fabkit/internal/work"
	"github.com/fabkit/fabkit/xt/brep"
)

// A part is a body or an assembly, worked out once for all its instances.
type part struct {
	Properties
	node    mesh.Node // as it is without an instance
	members []placedPart
	open    bool // it has a solid that is not closed
	unknown bool // it has a solid without a mass
}

type placedPart struct {
	*part
	frame geom.Frame
}

type assembler struct {
	model  *Model
	parts  map[brep.Part]*part
	boxes  map[turnedPart]geom.Box3
	budget *work.Budget // of points that may be turned to find exact boxes

	overflowed bool
}

type turnedPart struct {
	part *part
	axes geom.Mat3
}

func assemble(source *brep.Model, bodies []*Body) (*Model, error) {
	a := assembler{model: &Model{Bodies: bodies}, parts: map[brep.Part]*part{}, boxes: map[turnedPart]geom.Box3{}, budget: work.NewBudget(context.Background(), 200_000_000, 1)}
	for _, b := range bodies {
		solid := b.Volume != 0 || b.Source.Kind() == brep.BodySolid
		a.parts[b.Source.Part] = &part{
			Properties: b.Properties, open: solid && !b.Closed, unknown: solid && b.Mass == 0,
			node: mesh.Node{Name: b.Source.Name(), Colour: colourOf(b.Source.Entity), Mesh: b.Mesh},
		}
	}
	top := new(part)
	for source := range source.Parts() {
		p := a.part(source)
		top.members, top.node.Children = append(top.members, placedPart{p, geom.IdentityFrame()}), append(top.node.Children, &p.node)
	}
	a.sum(top)
	a.model.Properties, a.model.Scene = top.Properties, &mesh.Scene{Nodes: top.node.Children}
	if a.overflowed {
		return nil, &fabkit.Error{Format: fabkit.XT, Err: fmt.Errorf("the transforms of the instances are too large: %w", fabkit.ErrLimit)}
	}
	return a.model, nil
}

func (a *assembler) part(source brep.Part) *part {
	if p := a.parts[source]; p != nil {
		return p
	}
	p := &part{node: mesh.Node{Name: source.Name(), Colour: colourOf(source.Entity)}}
	a.parts[source] = p
	assembly, ok := brep.As[brep.Assembly](source)
	for instance := range assembly.Instances() {
		if instance.Part().IsNull() {
			continue
		}
		m := placedPart{a.part(instance.Part()), instance.Transform()}
		m.frame.Origin = m.frame.Origin.Scale(mmPerMetre)
		p.members, p.node.Children = append(p.members, m), append(p.node.Children, m.instanceNode(instance))
	}
	a.sum(p)
	if ok {
		a.model.Assemblies = append(a.model.Assemblies, &Assembly{assembly, p.Properties})
	}
	return p
}

// instanceNode is one node, unless the instance and the part each have a name.
func (m placedPart) instanceNode(instance brep.Instance) *mesh.Node {
	node, name := m.node, instance.Name()
	node.Colour = cmp.Or(colourOf(instance.Entity), node.Colour)
	if name != "" && node.Name != "" && name != node.Name {
		return &mesh.Node{Name: name, Frame: m.frame, Children: []*mesh.Node{&node}}
	}
	node.Name, node.Frame = cmp.Or(name, node.Name), m.frame
	return &node
}

func (a *assembler) sum(p *part) {
	var volume, area, mass weightedSum
	closed := false
	for _, m := range p.members {
		growth := math.Abs(m.frame.Axes.Det())
		volume.add(m.Volume*growth, m.frame.Apply(m.Centroid))
		area.add(m.Area*math.Cbrt(growth*growth), m.frame.Apply(m.Centroid))
		mass.add(m.Mass*growth, m.frame.Apply(m.CentreOfMass))
		closed, p.open, p.unknown = closed || m.Closed, p.open || m.open, p.unknown || m.unknown
	}
	if p.unknown {
		mass = weightedSum{}
	}
	p.Properties = propertiesOf(volume, area, mass, geom.Vec3{})
	p.Closed, p.Bounds = closed && !p.open, a.boxOfMembers(p, geom.Identity())
	a.overflowed = a.overflowed || !p.isFinite()
}

func (a *assembler) boxOfMembers(p *part, axes geom.Mat3) geom.Box3 {
	box := geom.EmptyBox3()
	for _, m := range p.members {
		if f := (geom.Frame{Axes: axes}).Mul(m.frame); !m.Bounds.IsEmpty() {
			box = box.Union(a.box(m.part, f.Axes).Transform(geom.Translation(f.Origin)))
		}
	}
	return box
}

// box returns the box of a turned part: exactly, or that of its own box if the
// budget is spent.
func (a *assembler) box(p *part, axes geom.Mat3) geom.Box3 {
	const stepsPerEntry = 1000
	box, known := a.boxes[turnedPart{p, axes}]
	if known {
		return box
	}
	if axes == geom.Identity() || a.budget.Err() != nil {
		return p.Bounds.Transform(geom.Frame{Axes: axes})
	}
	a.budget.Spend(stepsPerEntry + 100*len(p.members))
	box = a.boxOfMembers(p, axes)
	if m := p.node.Mesh; m != nil {
		a.budget.Spend(len(m.Vertices))
		for _, v := range m.Vertices {
			box = box.Extend(axes.Apply(v))
		}
	}
	a.boxes[turnedPart{p, axes}] = box
	return box
}

// An appearance is what the attributes of one entity say about its colour.
type appearance struct {
	colour                     brep.Colour
	transparency               float64
	hasColour, hasTransparency bool
}

func appearanceOf(e brep.Entity) (a appearance) {
	a.colour, a.hasColour = e.Colour()
	a.transparency, a.hasTransparency = e.Transparency()
	return a
}

func colourOf(e brep.Entity) color.NRGBA { return appearanceOf(e).within(appearance{}) }

// within returns the colour, with what it lacks taken from an owner. It is zero
// for an entity that has no colour or transparency of its own.
func (a appearance) within(owner appearance) color.NRGBA {
	if !a.hasColour && !(a.transparency > 0) {
		return color.NRGBA{}
	}
	c, transparency := brep.Colour{R: 0.75, G: 0.75, B: 0.75}, 0.0
	for _, source := range [...]appearance{owner, a} {
		if source.hasColour {
			c = source.colour
		}
		if source.hasTransparency {
			transparency = source.transparency
		}
	}
	channel := func(x float64) uint8 {
		if !(x > 0) {
			return 0
		}
		return uint8(math.Round(255 * min(x, 1)))
	}
	return color.NRGBA{R: channel(c.R), G: channel(c.G), B: channel(c.B), A: max(255-channel(transparency), 1)}
}
