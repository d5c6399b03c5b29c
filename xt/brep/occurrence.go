package brep

import (
	"fmt"
	"iter"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/xt"
)

// Occurrence is a part at one place in the tree of assemblies.
type Occurrence struct {
	Part      Part
	Instance  Instance   // that puts it there; null at the top
	Depth     int        // 0 at the top
	Transform geom.Frame // from the part's coordinates to those at the top; it may mirror
}

// Occurrences returns the whole tree, each assembly before what it holds.
func (m *Model) Occurrences() iter.Seq[Occurrence] {
	return func(yield func(Occurrence) bool) {
		for _, part := range m.parts {
			if !(Occurrence{Part: part, Transform: geom.IdentityFrame()}).walk(yield) {
				return
			}
		}
	}
}

func (o Occurrence) walk(yield func(Occurrence) bool) bool {
	if !yield(o) {
		return false
	}
	for instance := range o.Part.instances() {
		part := instance.Part()
		if !part.IsNull() && !(Occurrence{part, instance, o.Depth + 1, o.Transform.Mul(instance.Transform())}).walk(yield) {
			return false
		}
	}
	return true
}

// instances is empty for a body.
func (p Part) instances() iter.Seq[Instance] {
	assembly, _ := As[Assembly](p)
	return assembly.Instances()
}

// subtree is what is known of a part while the tree is measured.
type subtree struct {
	size, height    int
	open, instanced bool
}

// findParts cuts the cycles among assemblies, holds their expansion to the
// limits, and keeps the parts that no instance uses.
func (m *Model) findParts(all []Part) error {
	listed, err := m.listedParts()
	if err != nil {
		return err
	}
	trees := make(map[Part]*subtree, len(all))
	var order []Part
	for _, part := range append(listed, all...) {
		if trees[part] == nil {
			order = append(order, part)
			if _, err := m.measure(part, 0, trees); err != nil {
				return err
			}
		}
	}
	total := 0
	for _, part := range order {
		if tree := trees[part]; !tree.instanced {
			m.parts = append(m.parts, part)
			if tree.size > m.options.Limits.Items-total {
				return part.fail(codec.LimitError("Items", m.options.Limits.Items))
			}
			total += trees[part].size
		}
	}
	return nil
}

func (m *Model) measure(part Part, depth int, trees map[Part]*subtree) (*subtree, error) {
	limits := m.options.Limits
	tree := &subtree{size: 1, open: true}
	trees[part] = tree
	for instance := range part.instances() {
		inner := instance.Part()
		below := trees[inner]
		tree.size++
		if tree.size > limits.Items { // even one that is cut costs a walk
			return nil, part.fail(codec.LimitError("Items", limits.Items))
		}
		switch {
		case inner.IsNull():
			m.cut(pointer{instance.Entity, "part"}, CodeInstanceBroken, "leads to no body or assembly")
			continue
		case below != nil && below.open:
			m.cut(pointer{instance.Entity, "part"}, CodeInstanceBroken, fmt.Sprintf("leads to %v, which holds this instance", inner))
			continue
		case below == nil && depth < limits.Depth:
			var err error
			below, err = m.measure(inner, depth+1, trees)
			if err != nil {
				return nil, err
			}
		}
		if below == nil || below.height >= limits.Depth {
			return nil, instance.fail(codec.LimitError("Depth", limits.Depth))
		}
		if below.size-1 > limits.Items-tree.size {
			return nil, part.fail(codec.LimitError("Items", limits.Items))
		}
		below.instanced = true
		tree.size, tree.height = tree.size+below.size-1, max(tree.height, below.height+1)
	}
	tree.open = false
	return tree, nil
}

// listedParts returns those that the root is or names, in its order.
func (m *Model) listedParts() (parts []Part, err error) {
	add := func(e Entity) bool {
		if !e.IsNull() && (e.typ() != xt.TypeBody || (Body{Part{e}}).Parent().IsNull()) {
			parts = append(parts, Part{e})
		}
		return true
	}
	switch root := (Entity{m, 0}); root.typ() {
	case xt.TypeBody, xt.TypeAssembly:
		add(root)
	case xt.TypeWorld:
		root.walk(worldAssemblies, add)
		root.walk(worldBodies, add)
	case xt.TypePartXMTBlock, xt.TypePointerLisBlock:
		for _, index := range root.field("entries").Ints() {
			add(m.at(int(index), xt.ClassPart))
		}
	default:
		return nil, &fabkit.Error{Format: fabkit.XT, Path: root.String(), Err: errRoot}
	}
	return parts, nil
}
