package brep

import (
	"fmt"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/xt"
)

// bulkCount compares the arrays that a file holds with the use made of them.
// Each belongs to one curve, surface or attribute. Were thousands to share a
// large one, a small file would expand without bound.
type bulkCount struct{ held, used int64 }

func (b *bulkCount) add(e Entity) {
	switch e.typ() {
	case xt.TypeBCurve, xt.TypeBSurface:
		spline := e.toAny("nurbs", 0)
		for _, field := range [...]string{"bspline_vertices", "knots", "u_knots", "v_knots"} {
			b.used += arrayLength(spline.toAny(field, 0))
		}
	case xt.TypeIntersection:
		b.used += arrayLength(e.toAny("chart", 0))
	case xt.TypePolyline:
		b.used += arrayLength(e.toAny("data", 0).toAny("pvec", 0))
	case xt.TypeMesh:
		mesh := e.toAny("psm_imesh", 0)
		for _, field := range [...]string{"position_pool", "normal_pool", "position_indices", "normal_indices"} {
			b.used += int64(combLength(mesh.toAny(field, 0)))
		}
	case xt.TypeLattice:
		data := e.toAny("data", 0).Node()
		for i := range data.Layout().NumFields() {
			if value := data.FieldAt(i); value.Kind() == xt.KindPointer {
				b.used += int64(combLength(e.m.at(value.Int(), 0)))
			}
		}
	case xt.TypePECurve, xt.TypePESurf:
		for _, field := range [...]string{"key", "real_array", "int_array"} {
			b.used += arrayLength(e.toAny("data", 0).toAny(field, 0))
		}
	case xt.TypeAttribute, xt.TypeFieldNames:
		node := e.Node()
		for _, index := range node.FieldAt(node.Layout().NumFields() - 1).Ints() {
			b.used += arrayLength(e.m.at(int(index), 0))
		}
	case xt.TypeHalfedge, xt.TypeEdge, xt.TypeVertex, xt.TypePoint, xt.TypeLine:
	default:
		b.held += arrayLength(e)
	}
}

// arrayLength returns that of the node's last field, where a variable array stands.
func arrayLength(e Entity) int64 {
	node := e.Node()
	return int64(node.FieldAt(node.Layout().NumFields() - 1).Len())
}

func (b *bulkCount) check() error {
	const times, forFree = 4, 1 << 18
	if b.used > times*b.held+forFree {
		return &fabkit.Error{Format: fabkit.XT, Err: fmt.Errorf("%w: arrays of %d values are shared so as to stand for %d", fabkit.ErrLimit, b.held, b.used)}
	}
	return nil
}
