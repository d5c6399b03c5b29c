package pxml

import (
	"errors"
	"slices"
	"strconv"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/num"
)

// writtenTable is the table that an encoder is in.
type writtenTable struct {
	children int // the fields and inner tables so far
	isOrder  bool
	wasRead  bool // it comes from a file, and may hold what a decoder accepts
	plain    bool // it is no order and has no Extra, so its fields need no checks
	extra    *pendingExtra
}

func writeList[T any, P tablePointer[T]](e *Encoder, tag string, items []T) {
	if e.table.extra != nil {
		e.checkNotExtra(e.table.extra.names, tag)
	}
	for i := 0; i < len(items) && e.out.Err == nil; i++ {
		e.writeTable(tag, i, P(&items[i]))
	}
}

// writeTable writes a table, which has the given index in its list, or -1.
func (e *Encoder) writeTable(tag string, index int, t table) {
	e.beginChild()
	e.out.Buf = append(append(e.out.Buf, '<'), tag...)
	outer := e.table
	e.table, e.c.inTag = writtenTable{}, true
	e.depth++
	hasNodes := e.writeContent(tag, index, t)
	e.depth--
	if e.table.children > 0 || hasNodes {
		e.out.NewLine(e.depth)
		e.endTag(tag)
	} else {
		e.out.Buf = append(e.out.Buf[:len(e.out.Buf)-1], "/>"...)
	}
	e.table = outer
	e.listen()
	e.out.EndRecord()
}

// writeContent writes what the table holds, and adds the table to the path of a failure.
func (e *Encoder) writeContent(tag string, index int, t table) (hasNodes bool) {
	failed := e.out.Err != nil
	t.fields(&e.c)
	hasNodes = e.endContent()
	if e.out.Err != nil && !failed {
		var failure *fabkit.Error
		if errors.As(e.out.Err, &failure) && failure.Path != "" {
			if index >= 0 {
				tag += "[" + strconv.Itoa(index) + "]"
			}
			failure.Path = tag + "." + failure.Path
		}
	}
	return hasNodes
}

func (e *Encoder) writeAttr(name, value string) {
	e.attrs = append(e.attrs, name)
	if value != "" {
		e.out.Attr(name, name, value)
	}
}

func (e *Encoder) beginContent(extra *Extra) {
	e.c.inTag = false
	if extra != nil {
		e.writeOtherAttrs(extra.Attrs, e.attrs)
		e.table.adopt(extra)
	}
	e.attrs, e.table.plain = e.attrs[:0], extra == nil && !e.table.isOrder
	e.out.Buf = append(e.out.Buf, '>')
	e.listen()
}

// listen asks for the fields that have no value too, if the table's Extra may concern them.
func (e *Encoder) listen() {
	e.c.lengths = 0
	if e.table.extra != nil {
		e.c.lengths = ^uint64(0)
	}
}

// beginChild starts the line of a field or an inner table.
func (e *Encoder) beginChild() {
	e.table.children++
	if e.table.extra != nil {
		e.writeNodesBefore(e.table.children)
	}
	e.out.NewLine(e.depth)
}

// appendFieldStart is beginField for a plain table and a field that has a value.
func (e *Encoder) appendFieldStart(buf []byte, tag string) []byte {
	e.table.children++
	return append(append(append(e.out.AppendNewLine(buf, e.depth), '<'), tag...), '>')
}

func (e *Encoder) endTag(tag string) { e.out.Buf = appendEndTag(e.out.Buf, tag) }

func appendEndTag(buf []byte, tag string) []byte {
	return append(append(append(buf, '<', '/'), tag...), '>')
}

// beginField writes the start tag of a field, unless there is nothing to write.
// It returns what the field holds besides its value.
func (e *Encoder) beginField(tag string, hasValue bool) (inner *Extra, ok bool) {
	if e.table.extra != nil {
		inner = e.takeFieldExtra(tag)
	}
	if !hasValue && inner == nil {
		return nil, false
	}
	if e.table.isOrder {
		if slices.Contains(e.orderTags, tag) {
			e.out.Reject(tag, "the order has it already")
		}
		e.orderTags = append(e.orderTags, tag)
	}
	e.beginChild()
	e.out.Buf = append(append(e.out.Buf, '<'), tag...)
	if inner != nil {
		e.writeOtherAttrs(inner.Attrs, nil)
	}
	e.out.Buf = append(e.out.Buf, '>')
	return inner, true
}

func (e *Encoder) endField(tag string, inner *Extra) {
	if inner != nil {
		for i := range inner.Nodes {
			e.writeNode(&inner.Nodes[i], e.depth+1, false)
		}
	}
	e.endTag(tag)
}

func (e *Encoder) writeText(tag, text string) {
	if text != "" && e.table.plain {
		e.out.Buf = e.appendFieldStart(e.out.Buf, tag)
		e.out.Text(tag, text)
		e.endTag(tag)
	} else if inner, ok := e.beginField(tag, text != ""); ok {
		e.out.Text(tag, text)
		e.endField(tag, inner)
	}
}

func (e *Encoder) writeDateTime(tag string, value DateTime) {
	if !e.table.wasRead && !e.out.AcceptsText(string(value)) {
		if _, err := value.Time(nil); err != nil {
			e.out.Reject(tag, "%w", err)
		}
	}
	e.writeText(tag, string(value))
}

func (e *Encoder) writeNumber(tag string, v float64) {
	if v != 0 {
		e.out.SetWasRead(e.table.wasRead)
		v = e.out.Tidy(v)
	}
	if v != 0 && num.Finite(v) && e.table.plain {
		e.out.Buf = appendEndTag(num.AppendFloat(e.appendFieldStart(e.out.Buf, tag), v, 0), tag)
	} else if inner, ok := e.beginField(tag, v != 0); ok {
		if !num.Finite(v) {
			e.out.Reject(tag, "%v is not a finite number", v)
		} else if v != 0 || !isNil(inner) {
			e.out.Buf = num.AppendFloat(e.out.Buf, v, 0)
		}
		e.endField(tag, inner)
	}
}

func (e *Encoder) writeOptionalNumber(tag string, v *float64) {
	e.out.SetWasRead(e.table.wasRead)
	if v != nil && e.out.Tidy(*v) != 0 {
		e.writeNumber(tag, *v)
	} else if inner, ok := e.beginField(tag, v != nil); ok {
		if v != nil {
			e.out.Buf = append(e.out.Buf, '0')
		}
		e.endField(tag, inner)
	}
}

func (e *Encoder) writeInteger(tag string, v Int) {
	if !v.Valid && v.Value != 0 {
		e.out.Reject(tag, "it has the value %d but is not Valid; use IntOf", v.Value)
	}
	if inner, ok := e.beginField(tag, v.Valid); ok {
		if v.Valid {
			e.out.Buf = strconv.AppendInt(e.out.Buf, int64(v.Value), 10)
		}
		e.endField(tag, inner)
	}
}

// writeFlag writes a flag. For one whose absence differs from false, optional is set.
func (e *Encoder) writeFlag(tag string, v, present, optional bool) {
	if inner, ok := e.beginField(tag, present); ok {
		if present || !optional && !isNil(inner) {
			e.out.Buf = strconv.AppendBool(e.out.Buf, v)
		}
		e.endField(tag, inner)
	}
}
