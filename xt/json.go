package xt

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/num"
)

// MarshalText returns the same as String.
func (t Type) MarshalText() ([]byte, error) { return []byte(t.String()), nil }

// UnmarshalText reads what String returns.
func (t *Type) UnmarshalText(text []byte) error {
	for number, name := range typeNames {
		if name != "" && name == string(text) {
			*t = Type(number)
			return nil
		}
	}
	number, err := strconv.ParseUint(strings.TrimPrefix(string(text), "type "), 10, 16)
	if err != nil {
		return fmt.Errorf("xt: %s is not a node type", codec.Quote(text))
	}
	*t = Type(number)
	return nil
}

// MarshalText returns the letter.
func (k Kind) MarshalText() ([]byte, error) { return []byte(k.String()), nil }

// UnmarshalText reads the letter.
func (k *Kind) UnmarshalText(text []byte) error {
	if len(text) != 1 || !Kind(text[0]).valid() {
		return fmt.Errorf("xt: %s is not a kind of field", codec.Quote(text))
	}
	*k = Kind(text[0])
	return nil
}

// rawText is bytes in no stated code page. In JSON they are a string if they are
// UTF-8, and else an array of numbers.
type rawText string

func (r rawText) MarshalJSON() ([]byte, error) { return appendJSONText(nil, []byte(r)), nil }

func appendJSONText(buf, text []byte) []byte {
	if !utf8.Valid(text) {
		return appendJSONArray(buf, len(text), func(buf []byte, i int) []byte { return strconv.AppendInt(buf, int64(text[i]), 10) })
	}
	quoted, _ := json.Marshal(string(text))
	return append(buf, quoted...)
}

func appendJSONArray(buf []byte, count int, element func([]byte, int) []byte) []byte {
	buf = append(buf, '[')
	for i := range count {
		if i > 0 {
			buf = append(buf, ',')
		}
		buf = element(buf, i)
	}
	return append(buf, ']')
}

type plainHeader Header

type headerJSON struct {
	plainHeader
	Preamble rawText `json:",omitempty"`
}

type layoutJSON struct {
	Type        Type
	Name        string `json:",omitempty"`
	Description string `json:",omitempty"`
	Fields      []Field
}

// MarshalJSON returns the type, and the list of fields.
func (l *Layout) MarshalJSON() ([]byte, error) {
	if l == nil {
		return []byte("null"), nil
	}
	described := layoutJSON{Type: l.typ, Fields: append([]Field{}, l.fields...)}
	if baseLayout(l.typ) == nil {
		described.Name, described.Description = l.name, l.description
	}
	return json.Marshal(described)
}

// MarshalJSON returns an object with the Header, the Layouts in use, and the
// Nodes as [Node.MarshalJSON] gives them.
func (d Document) MarshalJSON() ([]byte, error) {
	head := struct {
		Header  headerJSON
		Layouts []*Layout
	}{headerJSON{plainHeader(d.Header), rawText(d.Header.Preamble)}, []*Layout{}}
	var listed [typeEnd]bool
	for n := range d.Nodes() {
		if !listed[n.Type()] {
			listed[n.Type()], head.Layouts = true, append(head.Layouts, n.layout)
		}
	}
	buf, err := json.Marshal(head)
	if err != nil {
		return nil, err
	}
	buf = append(buf[:len(buf)-1], `,"Nodes":`...)
	return append(appendJSONArray(buf, d.Len(), func(buf []byte, i int) []byte { return d.At(i).appendJSON(buf) }), '}'), nil
}

// MarshalJSON returns an object with the Index, the Type, and the Fields by name.
// A null double is null, and one that is not finite is a string. Characters are
// a string if they are UTF-8, and else an array of bytes.
func (n Node) MarshalJSON() ([]byte, error) { return n.appendJSON(nil), nil }

func (n Node) appendJSON(buf []byte) []byte {
	if n.IsNull() {
		return append(buf, "null"...)
	}
	buf = strconv.AppendInt(append(buf, `{"Index":`...), int64(n.Index()), 10)
	buf = append(append(append(buf, `,"Type":"`...), n.Type().String()...), `","Fields":{`...)
	for i, f := range n.layout.fields {
		if i > 0 {
			buf = append(buf, ',')
		}
		buf = append(strconv.AppendQuote(buf, f.Name), ':') // a name is printable ASCII
		switch v := n.FieldAt(i); {
		case f.Omitted:
			buf = strconv.AppendInt(buf, int64(n.length()), 10)
		case f.Kind == KindChar:
			buf = appendJSONText(buf, v.Bytes())
		case f.Count == 1:
			buf = v.appendJSONElement(buf, 0)
		default:
			buf = appendJSONArray(buf, v.Len(), v.appendJSONElement)
		}
	}
	buf = append(buf, '}')
	if user := n.UserField(); len(user) > 0 {
		buf = appendJSONArray(append(buf, `,"UserField":`...), len(user), Value{user, int32(len(user)), KindInt}.appendJSONElement)
	}
	return append(buf, '}')
}

func (v Value) appendJSONElement(buf []byte, i int) []byte {
	switch size := int(doublesIn[v.kind]); {
	case size == 1:
		return appendJSONDouble(buf, v.Floats()[i])
	case size > 1:
		return appendJSONArray(buf, size, func(buf []byte, j int) []byte { return appendJSONDouble(buf, v.Floats()[i*size+j]) })
	case v.kind == KindLogical && uint32(v.words[i]) <= 1:
		return strconv.AppendBool(buf, v.words[i] == 1)
	}
	return strconv.AppendInt(buf, int64(v.words[i]), 10)
}

func appendJSONDouble(buf []byte, v float64) []byte {
	switch {
	case v == NullFloat:
		return append(buf, "null"...)
	case !num.Finite(v):
		return strconv.AppendQuote(buf, strconv.FormatFloat(v, 'g', -1, 64))
	}
	return strconv.AppendFloat(buf, v, 'g', -1, 64)
}
