package xt

import (
	"errors"
	"fmt"

	"github.com/fabkit/fabkit/internal/codec"
)

// sameAsBase stands in an embedded schema in place of the number of fields.
const sameAsBase = 255

// readLayout reads what an embedded schema says before the first node of a type.
func (d *Decoder) readLayout(t Type) *Layout {
	count, base := d.integer(KindByte), baseLayout(t)
	var name, description, script string
	var fields []Field
	switch {
	case count == sameAsBase && base == nil:
		d.failf("%v is said to be as in schema %d, where its layout is not known: %w", t, baseSchema, errors.ErrUnsupported)
		return nil
	case count == sameAsBase:
		return base
	case base == nil:
		name, description = d.shortString(), d.shortString()
		for len(fields) < count && d.rep.Err == nil {
			fields = append(fields, d.readField())
		}
	default:
		name, description = base.name, base.description
		fields, script = d.readEdits(base.fields, count)
	}
	// Nearly always this is a built-in layout, which documents can share.
	if usual, _, _ := neighbours(d.key.number); usual.layout(t).declaredAs(name, description, script, fields) {
		return usual.layout(t)
	}
	layout, err := newLayout(t, name, description, fields)
	if err != nil {
		d.fail(fmt.Errorf("the embedded layout of %v: %w", t, err))
		return nil
	}
	layout.script = script
	return layout
}

// readEdits applies an edit script to the base fields. Those that it does not
// reach are dropped.
func (d *Decoder) readEdits(base []Field, count int) ([]Field, string) {
	fields := make([]Field, 0, count)
	script := make([]byte, 0, 64)
	for {
		letter := d.take(1)
		if letter == nil {
			return nil, ""
		}
		script = append(script, letter[0])
		switch edit, full := letter[0], len(fields) == count; {
		case edit == editEnd && full:
			return fields, string(script)
		case edit == editCopy && len(base) > 0 && !full:
			fields, base = append(fields, base[0]), base[1:]
		case edit == editDelete && len(base) > 0:
			base = base[1:]
		case (edit == editInsert || edit == editAppend) && !full:
			fields = append(fields, d.readField())
		default:
			d.in.pos--
			d.failf("the edit script %s does not make %d fields of the base layout", codec.Quote(script), count)
		}
	}
}

func (d *Decoder) readField() Field {
	f := Field{Name: d.shortString(), Kind: KindPointer}
	f.Class = Class(d.integer(KindShort))
	elements := d.integer(KindPointer)
	if f.Class == 0 {
		kind := d.shortString()
		if len(kind) != 1 {
			d.failf("field %s has the unknown kind %s", codec.Quote(f.Name), codec.Quote(kind))
			return f
		}
		f.Kind = Kind(kind[0])
	}
	f.Count = max(elements, 1)
	if elements == 1 {
		f.Count, f.Omitted = Variable, d.integer(KindLogical) == 0
	}
	return f
}

func (d *Decoder) shortString() string { return d.plainString(d.integer(KindByte), "name") }

func (d *Decoder) plainString(length int, what string) string {
	if length < 0 || length > maxShortString {
		d.failf("a %s cannot have %d characters", what, length)
		return ""
	}
	text := d.take(length)
	if !isPlain(text) {
		d.failf("the %s %s is not printable ASCII", what, codec.Quote(text))
	}
	return string(text)
}
