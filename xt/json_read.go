package xt

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"strconv"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/num"
)

func (r *rawText) UnmarshalJSON(data []byte) error {
	if data[0] != '[' {
		return json.Unmarshal(data, (*string)(r))
	}
	var text []byte
	err := json.Unmarshal(data, &text)
	*r = rawText(text)
	return err
}

type nodeJSON struct {
	Index     int
	Type      Type
	Fields    map[string]json.RawMessage
	UserField []int32
}

// UnmarshalJSON reads what MarshalJSON returns. A type that Layouts leaves out
// has the layout of the schema, and a field that a node leaves out starts as it
// does in [Document.Add].
func (d *Document) UnmarshalJSON(data []byte) error {
	var in struct {
		Header  headerJSON
		Layouts []layoutJSON
		Nodes   []nodeJSON
	}
	if err := json.Unmarshal(data, &in); err != nil {
		return err
	}
	doc := Document{Header: Header(in.Header.plainHeader)}
	doc.Header.Preamble = string(in.Header.Preamble)
	layouts := make(map[Type]*Layout)
	for _, described := range in.Layouts {
		layout, err := described.layout()
		if err != nil {
			return fmt.Errorf("xt: the layout of %v: %w", described.Type, err)
		}
		layouts[layout.typ] = layout
	}
	for _, n := range in.Nodes {
		if layouts[n.Type] == nil {
			layouts[n.Type] = doc.Layout(n.Type)
		}
		if err := doc.addJSON(n, layouts[n.Type]); err != nil {
			return fmt.Errorf("xt: %v %d: %w", n.Type, n.Index, err)
		}
		if doc.nodes.bytes > memoryForFree+memoryPerByte*int64(len(data)) {
			return fmt.Errorf("xt: %w", errSwollen)
		}
	}
	*d = doc
	return nil
}

func (j layoutJSON) layout() (*Layout, error) {
	base := baseLayout(j.Type)
	if base != nil {
		j.Name, j.Description = base.name, base.description
	}
	layout, err := newLayout(j.Type, j.Name, j.Description, j.Fields)
	if err == nil && base != nil {
		layout.script = editScript(base.fields, j.Fields)
	}
	return layout, err
}

func (d *Document) addJSON(j nodeJSON, layout *Layout) error {
	switch {
	case layout == nil:
		return errors.New("no layout is known for its type")
	case j.Index < 1 || j.Index > maxIndex || d.Ordinal(j.Index) >= 0:
		return errors.New("the index is out of range or taken")
	}
	length, err := layout.lengthInJSON(j.Fields)
	if err := errors.Join(err, layout.checkLength(length), d.checkUserField(len(j.UserField))); err != nil {
		return err
	}
	n := d.appendBlank(layout, j.Index, length, len(j.UserField))
	n.setNull()
	copy(n.UserField(), j.UserField)
	for name, data := range j.Fields {
		if at := layout.Position(name); !layout.Field(at).Omitted {
			if err := n.setJSON(n.FieldAt(at), data); err != nil {
				return fmt.Errorf("field %s: %w", fabkit.Printable(name), err)
			}
		}
	}
	return nil
}

func (l *Layout) lengthInJSON(fields map[string]json.RawMessage) (length int, err error) {
	last := l.Field(l.NumFields() - 1)
	switch data := fields[last.Name]; {
	case !l.variable || data == nil:
	case last.Omitted:
		err = json.Unmarshal(data, &length)
	case last.Kind == KindChar:
		var text rawText
		err = text.UnmarshalJSON(data)
		length = len(text)
	default:
		length = len(scalarsIn(data)) / int(intsIn[last.Kind]+doublesIn[last.Kind])
	}
	return length, err
}

// scalarsIn returns the values in a JSON value, with its arrays flattened.
func scalarsIn(data []byte) [][]byte {
	return bytes.FieldsFunc(data, func(r rune) bool { return r <= ' ' || r == '[' || r == ']' || r == ',' })
}

func (n Node) setJSON(v Value, data []byte) error {
	switch {
	case v.kind == KindChar:
		var text rawText
		if err := text.UnmarshalJSON(data); err != nil {
			return err
		}
		return v.SetText(string(text))
	case doublesIn[v.kind] > 0:
		return n.setJSONDoubles(v, scalarsIn(data))
	}
	var values []int
	for _, text := range scalarsIn(data) {
		value, err := strconv.Atoi(string(text))
		if truth := string(text) == "true"; v.kind == KindLogical && (truth || string(text) == "false") {
			value, err = bit(truth), nil
		}
		if err != nil {
			return err
		}
		values = append(values, value)
	}
	return v.SetInts(values...)
}

func (n Node) setJSONDoubles(v Value, texts [][]byte) error {
	if err := v.fits("doubles", len(v.Floats()), len(texts)); err != nil {
		return err
	}
	for i, text := range texts {
		if string(text) == "null" {
			continue
		}
		value, err := strconv.ParseFloat(string(bytes.Trim(text, `"`)), 64)
		if err != nil {
			return err
		}
		v.Floats()[i] = value
		if !num.Finite(value) {
			n.words[lengthWord] |= irregularBit
		}
	}
	return nil
}
