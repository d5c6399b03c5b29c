package brep

import (
	"fmt"
	"strconv"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/xt"
)

// Entity is what all parts, topology, geometry and groups have in common. The
// zero value is the null entity.
type Entity struct {
	m       *Model
	ordinal int // of its node
}

// IsNull reports whether e is the null entity.
func (e Entity) IsNull() bool { return e.m == nil }

// ID returns the identifier (node_id), which is unique within a part. It is 0
// for a part itself and for a fin.
func (e Entity) ID() int { return e.field("node_id").Int() }

// Node returns the node that the entity is read from. Do not change it.
func (e Entity) Node() xt.Node {
	if e.m == nil {
		return xt.Node{}
	}
	return e.m.doc.At(e.ordinal)
}

// String returns the type and the index of the node, and the identifier if
// there is one, such as "FACE 12 (id 40)".
func (e Entity) String() string {
	if id := e.ID(); id != 0 {
		return fmt.Sprintf("%v (id %d)", e.Node(), id)
	}
	return e.Node().String()
}

// MarshalJSON gives the index of the node, or null, so that a shape can refer
// to another. For the whole model, marshal [Model.Document].
func (e Entity) MarshalJSON() ([]byte, error) {
	if e.IsNull() {
		return []byte("null"), nil
	}
	return strconv.AppendInt(nil, int64(e.Node().Index()), 10), nil
}

func (e Entity) entity() Entity { return e }

// Typed is any of the entity types, such as [Body], [Face] or [Surface].
type Typed interface {
	entity() Entity
	class() xt.Class
}

func (Entity) class() xt.Class { return 0 }

// As returns e as an entity of type T, or the null entity and false if it is
// something else. It tells the kinds of a [Part], and the members of a [Group].
func As[T Typed](e Typed) (T, bool) {
	var typed T
	target, ok := any(&typed).(interface{ set(Entity) })
	if !ok || e == nil || !e.entity().is(typed.class()) {
		return typed, false
	}
	target.set(e.entity())
	return typed, true
}

func (e *Entity) set(to Entity) { *e = to }

func (e Entity) typ() xt.Type {
	if e.m == nil || e.ordinal < 0 {
		return 0
	}
	return e.m.types[e.ordinal]
}

func (e Entity) field(name string) xt.Value { return e.Node().Field(name) }

// is reports whether e is of a class. The null entity is of none.
func (e Entity) is(class xt.Class) bool {
	t := e.typ()
	return xt.Class(t) == class && t != 0 || t != 0 && (class == 0 || class >= xt.ClassGeometry) && class.Allows(t)
}

// at returns the entity with a node index, if it is of a class.
func (m *Model) at(index int, class xt.Class) Entity {
	if index == 0 {
		return Entity{}
	}
	if e := (Entity{m, m.doc.Ordinal(index)}); e.is(class) {
		return e
	}
	return Entity{}
}

// toAny follows a pointer to an entity of a class.
func (e Entity) toAny(field string, class xt.Class) Entity {
	return e.m.at(e.field(field).Int(), class)
}

// to follows a pointer to an entity of one type.
func (e Entity) to(field string, t xt.Type) Entity { return e.toAny(field, xt.Class(t)) }

// sense is -1 if the node's sense is negative, and otherwise 1.
func (e Entity) sense() float64 { return sign(e.field("sense").Char() != '-') }

// fail returns an error about e.
func (e Entity) fail(cause error) error {
	return &fabkit.Error{Format: fabkit.XT, Path: e.String(), Err: cause}
}
