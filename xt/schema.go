package xt

import (
	"math"
	"slices"
	"strings"
	"sync"
)

// baseSchema is the schema that embedded ones are derived from.
const baseSchema = 13006

// history is a list of fields, each with the schema numbers that have it.
type history []datedField

type datedField struct {
	Field
	first, end int
}

// of returns a field for each of the names, which blanks separate.
func of(kind Kind, names string) history {
	var h history
	for name := range strings.FieldsSeq(names) {
		h = append(h, datedField{Field{Name: name, Kind: kind, Count: 1}, 0, math.MaxInt})
	}
	return h
}

func chars(names string) history    { return of(KindChar, names) }
func logicals(names string) history { return of(KindLogical, names) }
func octets(names string) history   { return of(KindByte, names) }
func shorts(names string) history   { return of(KindShort, names) }
func ints(names string) history     { return of(KindInt, names) }
func doubles(names string) history  { return of(KindDouble, names) }
func vectors(names string) history  { return of(KindVector, names) }
func join(parts ...history) history { return slices.Concat(parts...) }

// to and in return pointers: to one type, or into a class.
func to(t Type, names string) history { return in(Class(t), names) }

func in(class Class, names string) history {
	return of(KindPointer, names).with(func(f *datedField) { f.Class = class })
}

func (h history) array(count int) history { return h.with(func(f *datedField) { f.Count = count }) }
func (h history) before(schema int) history {
	return h.with(func(f *datedField) { f.end = schema })
}

func (h history) from(schema int) history {
	return h.with(func(f *datedField) { f.first = max(f.first, schema) })
}

func (h history) with(change func(*datedField)) history {
	h = slices.Clone(h)
	for i := range h {
		change(&h[i])
	}
	return h
}

func (h history) fieldsIn(schema int) []Field {
	var fields []Field
	for _, f := range h {
		if f.first <= schema && schema < f.end {
			fields = append(fields, f.Field)
		}
	}
	return fields
}

// schema holds the layout of each type, or nil.
type schema [len(typeNames)]*Layout

func (s *schema) layout(t Type) *Layout { return layoutIn(s[:], t) }

// builtIn returns the schemas in the order of knownSchemas. Neighbours share
// the layouts that they have in common.
var builtIn = sync.OnceValue(func() *[len(knownSchemas)]schema {
	schemas := new([len(knownSchemas)]schema)
	for t, h := range histories() {
		var layout *Layout
		for i, number := range knownSchemas {
			if fields := h.fieldsIn(number); fields != nil && (layout == nil || !slices.Equal(fields, layout.fields)) {
				layout, _ = newLayout(t, t.String(), describe(t), fields)
				layout.script = editScript(h.fieldsIn(baseSchema), fields)
			}
			schemas[i][t] = layout
		}
	}
	return schemas
})

// describe returns the description that an embedded schema gives a new type.
func describe(t Type) string {
	if t == TypePartXMTBlock {
		return "Part list"
	}
	words := strings.ReplaceAll(t.String(), "_", " ")
	return words[:1] + strings.ToLower(words[1:])
}

// neighbours returns the known schemas on each side of a number. They are the
// same if the number is known, or lies beyond all of them.
func neighbours(number int) (older, newer *schema, known bool) {
	i, known := slices.BinarySearch(knownSchemas[:], number)
	newer = &builtIn()[min(i, len(knownSchemas)-1)]
	if known || i == 0 {
		return newer, newer, i > 0
	}
	return &builtIn()[i-1], newer, false
}

func baseLayout(t Type) *Layout {
	base, _, _ := neighbours(baseSchema)
	return base.layout(t)
}

// The instructions of an edit script.
const (
	editCopy   = 'C'
	editDelete = 'D'
	editInsert = 'I'
	editAppend = 'A'
	editEnd    = 'Z'
)

// editScript returns the instructions that turn the base fields into others, as
// Parasolid chooses them. It is empty if they are the same, or the type is new.
func editScript(base, fields []Field) string {
	if base == nil || slices.Equal(base, fields) {
		return ""
	}
	var script []byte
	for len(fields) > 0 {
		switch {
		case len(base) == 0:
			script, fields = append(script, editAppend), fields[1:]
		case base[0] == fields[0]:
			script, base, fields = append(script, editCopy), base[1:], fields[1:]
		case !slices.Contains(fields, base[0]):
			script, base = append(script, editDelete), base[1:]
		default:
			script, fields = append(script, editInsert), fields[1:]
		}
	}
	return string(append(script, editEnd))
}
