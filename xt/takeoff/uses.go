package takeoff

import (
	"cmp"
	"math"
	"strings"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/work"
	"github.com/fabkit/fabkit/xt/brep"
)

// A use is all the occurrences of a body that differ only in where they lie.
type use struct {
	variant
	quantity int
	name     string
}

// A variant is a body with what an instance does to its shape.
type variant struct {
	body      brep.Body
	placement geom.Mat3
}

func usesOf(model *brep.Model, budget *work.Budget) []*use {
	var uses []*use
	known := map[variant]*use{}
	namer := namer{names: map[brep.Entity]string{}, holdsOne: map[brep.Part]bool{}}
	for o := range model.Occurrences() {
		if !budget.Spend(1) {
			break
		}
		name := namer.visit(o)
		body, isBody := brep.As[brep.Body](o.Part)
		if !isBody {
			continue
		}
		v := variant{body, withoutTurn(o.Transform.Axes)}
		u := known[v]
		if u == nil {
			u = &use{variant: v}
			known[v], uses = u, append(uses, u)
		}
		u.quantity++
		u.name = cmp.Or(u.name, name)
	}
	return uses
}

// withoutTurn returns only the scaling and mirroring of a map. One that distorts
// is returned whole.
func withoutTurn(m geom.Mat3) geom.Mat3 {
	scale, isEven := scaleOf(m)
	if !isEven {
		return m
	}
	if math.Abs(scale-1) < 1e-6 {
		scale = 1
	}
	plain := geom.Scaling(math.Round(scale*1e9) / 1e9)
	if m.Det() < 0 {
		plain.X.X = -plain.X.X
	}
	return plain
}

// scaleOf returns the factor of a map, and whether it is the same in all directions.
func scaleOf(m geom.Mat3) (scale float64, isEven bool) {
	scale = m.X.Length()
	unevenness := math.Abs(m.Y.Length()-scale) + math.Abs(m.Z.Length()-scale)
	shear := math.Abs(m.X.Dot(m.Y)) + math.Abs(m.Y.Dot(m.Z)) + math.Abs(m.Z.Dot(m.X))
	return scale, unevenness+shear/scale < 1e-5*scale
}

// A namer names occurrences. Many CAD programs leave a body without a name, and
// wrap it in an assembly that has the name of the part.
type namer struct {
	names    map[brep.Entity]string
	holdsOne map[brep.Part]bool
	handed   []string // at each depth, the name that an assembly gives to its only member
}

// visit must see the occurrences in the order of the tree.
func (n *namer) visit(o brep.Occurrence) string {
	n.handed = n.handed[:o.Depth]
	inherited := ""
	if o.Depth > 0 {
		inherited = n.handed[o.Depth-1]
	}
	name := cmp.Or(n.nameOf(o.Part.Entity), inherited, n.nameOf(o.Instance.Entity))
	if n.hasOneMember(o.Part) {
		n.handed = append(n.handed, name)
	} else {
		n.handed = append(n.handed, "")
	}
	return name
}

func (n *namer) nameOf(e brep.Entity) string {
	name, known := n.names[e]
	if !known {
		name = strings.TrimSpace(e.Name())
		n.names[e] = name
	}
	return name
}

func (n *namer) hasOneMember(part brep.Part) bool {
	one, known := n.holdsOne[part]
	if !known {
		members := 0
		assembly, _ := brep.As[brep.Assembly](part)
		for range assembly.Instances() {
			members++
		}
		one = members == 1
		n.holdsOne[part] = one
	}
	return one
}
