package brep

import (
	"iter"
	"slices"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/textio"
	"github.com/fabkit/fabkit/xt"
)

// Attribute is data attached to an entity (ATTRIBUTE). Its fields are counted
// from 0. One that is empty, absent or of another kind gives nil or "".
type Attribute struct{ Entity }

func (Attribute) class() xt.Class { return xt.Class(xt.TypeAttribute) }

// attachments yields the attributes, groups or memberships of e.
func attachments[T ~struct{ Entity }](e Entity, t xt.Type) iter.Seq[T] {
	return func(yield func(T) bool) {
		visit := func(item Entity) bool { return item.typ() != t || yield(T{item}) }
		if e.walk(attached, visit) && e.typ() == xt.TypeLattice {
			e.walk(latticeAttached, visit)
		}
	}
}

// Attributes returns the attributes attached to the entity.
func (e Entity) Attributes() iter.Seq[Attribute] { return attachments[Attribute](e, xt.TypeAttribute) }

// Attribute returns the first attribute whose definition has an identifier,
// such as "SDL/TYSA_HATCHING", or null.
func (e Entity) Attribute(identifier string) Attribute {
	for a := range e.Attributes() {
		if string(a.Definition().identifier()) == identifier {
			return a
		}
	}
	return Attribute{}
}

// Definition returns what kind of attribute this is.
func (a Attribute) Definition() Definition { return Definition{a.to("definition", xt.TypeAttribDef)} }

// Owner returns the entity that the attribute is attached to.
func (a Attribute) Owner() Entity { return a.toAny("owner", xt.ClassAttributeOwner) }

func (a Attribute) values(field int) Entity {
	if fields := a.field("fields").Ints(); field >= 0 && field < len(fields) {
		return a.m.at(int(fields[field]), xt.ClassFieldValues)
	}
	return Entity{}
}

// Ints returns the values of an integer or tag field.
func (a Attribute) Ints(field int) []int {
	if values := a.values(field).field("values"); values.Kind() == xt.KindInt {
		return ints(values.Ints())
	}
	return nil
}

// Reals returns the values of a real field.
func (a Attribute) Reals(field int) []float64 { return slices.Clone(a.reals(field)) }

func (a Attribute) reals(field int) []float64 {
	if values := a.values(field).field("values"); values.Kind() == xt.KindDouble {
		return values.Floats()
	}
	return nil
}

// Vectors returns the values of a point, vector or direction field. An axis
// field gives two for each axis.
func (a Attribute) Vectors(field int) []geom.Vec3 {
	if values := a.values(field).field("values"); values.Kind() == xt.KindVector && values.Len() > 0 {
		return vectors(values.Floats())
	}
	return nil
}

// Text returns a string or Unicode field. The format names no code page for a
// string: one that is not UTF-8 is read in Options.Encoding, or else as Windows-1252 or,
// if it plainly spells Cyrillic words, as Windows-1251.
func (a Attribute) Text(field int) string { return a.values(field).textValues() }

func (e Entity) textValues() string {
	values := e.field("values")
	if values.Kind() != xt.KindUnicode {
		return e.m.text(values.Bytes())
	}
	units := make([]uint16, values.Len())
	for i, unit := range values.Ints() {
		units[i] = uint16(unit)
	}
	return string(utf16.Decode(units))
}

func (m *Model) text(raw []byte) string {
	if utf8.Valid(raw) {
		return string(raw)
	}
	text, _ := m.codePage.NewDecoder().Bytes(raw) // what is invalid becomes U+FFFD
	return string(text)
}

// chooseCodePage settles how strings that are not UTF-8 are read. It returns the
// finding if that took a guess.
func (m *Model) chooseCodePage() []fabkit.Finding {
	const maxSample = 1 << 16
	if m.options.Encoding != nil {
		m.codePage = m.options.Encoding
		return nil
	}
	var sample []byte
	for e := range m.entities {
		if e.typ() != xt.TypeCharValues || len(sample) > maxSample {
			continue
		}
		if raw := e.field("values").Bytes(); !utf8.Valid(raw) {
			sample = append(append(sample, raw...), '\n')
		}
	}
	m.codePage = charmap.Windows1252
	if sample == nil {
		return nil
	}
	guess := textio.GuessCodePage(sample)
	m.codePage = guess.Page
	return []fabkit.Finding{{Code: fabkit.CodeEncodingGuessed, Severity: fabkit.SeverityWarning, Message: guess.Message()}}
}

// Definition is a kind of attribute (ATTRIB_DEF).
type Definition struct{ Entity }

func (Definition) class() xt.Class { return xt.Class(xt.TypeAttribDef) }

// Definitions returns the attribute definitions in the file.
func (m *Model) Definitions() iter.Seq[Definition] {
	return func(yield func(Definition) bool) {
		for e := range m.entities {
			if e.typ() == xt.TypeAttribDef && !yield(Definition{e}) {
				return
			}
		}
	}
}

// Identifier returns the definition's name, such as "SDL/TYSA_COLOUR".
func (d Definition) Identifier() string { return d.m.text(d.identifier()) }

func (d Definition) identifier() []byte {
	return d.to("identifier", xt.TypeAttDefID).field("string").Bytes()
}

// TypeID returns the type_id: from 8001 for Parasolid's own definitions, and
// 9000 for those of applications.
func (d Definition) TypeID() int { return d.field("type_id").Int() }

// Field describes one field of the attributes of a [Definition].
type Field struct {
	Name string    // field_names; often empty
	Kind FieldKind // fields; empty for one that the reference lacks
}

// FieldKind is the type of the values in an attribute's field.
type FieldKind string

// The kinds of field, with the methods of [Attribute] that read them.
const (
	FieldInteger   FieldKind = "integer"   // Ints
	FieldReal      FieldKind = "real"      // Reals
	FieldString    FieldKind = "string"    // Text
	FieldPoint     FieldKind = "point"     // Vectors
	FieldVector    FieldKind = "vector"    // Vectors
	FieldDirection FieldKind = "direction" // Vectors
	FieldAxis      FieldKind = "axis"      // Vectors
	FieldTag       FieldKind = "tag"       // Ints
	FieldPointer   FieldKind = "pointer"   // always empty in a file
	FieldUnicode   FieldKind = "unicode"   // Text
)

// kinds returns the numbers of the field types, without the zeros that pad them.
func (d Definition) kinds() []int32 {
	kinds := d.field("fields").Ints()
	if end := slices.Index(kinds, 0); end >= 0 {
		return kinds[:end]
	}
	return kinds
}

// Fields describes the fields, in order.
func (d Definition) Fields() []Field {
	known := [...]FieldKind{1: FieldInteger, FieldReal, FieldString, FieldPoint, FieldVector, FieldDirection, FieldAxis, FieldTag, FieldPointer, FieldUnicode}
	names := d.to("field_names", xt.TypeFieldNames).field("names").Ints()
	fields := make([]Field, len(d.kinds()))
	for i, kind := range d.kinds() {
		if kind > 0 && int(kind) < len(known) {
			fields[i].Kind = known[kind]
		}
		if i < len(names) {
			fields[i].Name = d.m.at(int(names[i]), xt.ClassFieldName).textValues()
		}
	}
	return fields
}

// Allows reports whether an entity of this type may own such an attribute
// (legal_owners). It is false for a type that the reference gives no flag.
func (d Definition) Allows(owner Typed) bool {
	order := [...]Typed{Assembly{}, Instance{}, Body{}, Shell{}, Face{}, Loop{}, Edge{}, Vertex{}, Group{}, Surface{}, Curve{}, Point{}, Region{}, Fin{}}
	for i, legal := range d.field("legal_owners").Ints() {
		if legal != 0 && i < len(order) && owner != nil && owner.entity().is(order[i].class()) {
			return true
		}
	}
	return false
}

// Group is a set of entities of one part (FEATURE).
type Group struct{ Entity }

func (Group) class() xt.Class { return xt.Class(xt.TypeFeature) }

// Groups returns the groups that the part owns.
func (p Part) Groups() iter.Seq[Group] { return attachments[Group](p.Entity, xt.TypeFeature) }

// Part returns the owner of the group.
func (g Group) Part() Part { return Part{g.toAny("owner", xt.ClassPart)} }

// Members returns the entities in the group. [As] tells their types.
func (g Group) Members() iter.Seq[Entity] {
	return func(yield func(Entity) bool) {
		g.walk(members, func(membership Entity) bool {
			member := membership.toAny("owner", xt.ClassFeatureMember)
			return member.IsNull() || yield(member)
		})
	}
}

// MemberOf returns the groups that the entity is in.
func (e Entity) MemberOf() iter.Seq[Group] {
	return func(yield func(Group) bool) {
		for membership := range attachments[struct{ Entity }](e, xt.TypeMemberOfFeature) {
			if group := membership.to("owning_feature", xt.TypeFeature); !group.IsNull() && !yield(Group{group}) {
				return
			}
		}
	}
}
