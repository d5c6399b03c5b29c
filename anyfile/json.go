package anyfile

import (
	"bufio"
	"bytes"
	"encoding/json"
	"io"
	"reflect"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/pxml"
	"github.com/fabkit/fabkit/xt"
)

const jsonIndent = "  "

// encodeJSON writes what json.MarshalIndent returns, one record at a time. In one
// piece, the text would take more memory than the model, and could not be cancelled.
func encodeJSON[T any](w io.Writer, model *T, _ *fabkit.Options) error {
	j := &jsonWriter{out: bufio.NewWriter(w)}
	if err := j.object(reflect.ValueOf(model).Elem(), "\n"); err != nil {
		return err
	}
	j.out.WriteString("\n")
	return j.out.Flush()
}

// xtLists has the JSON of an xt.Document, whose lists are not fields.
type xtLists struct {
	Header  json.RawMessage
	Layouts []*xt.Layout
	Nodes   []xt.Node
}

func listXT(c *call) (*xtLists, error) {
	empty, err := json.Marshal(xt.Document{Header: c.XT.Header})
	if err != nil {
		return nil, err
	}
	lists := &xtLists{Nodes: make([]xt.Node, 0, c.XT.Len())}
	if err := json.Unmarshal(empty, &struct{ Header *json.RawMessage }{&lists.Header}); err != nil {
		return nil, err
	}
	lists.Layouts = []*xt.Layout{}
	var types []xt.Type
	for node := range c.XT.Nodes() {
		lists.Nodes = append(lists.Nodes, node)
		if !slices.Contains(types, node.Type()) {
			types, lists.Layouts = append(types, node.Type()), append(lists.Layouts, node.Layout())
		}
	}
	return lists, nil
}

// jsonWriter's methods take a margin: the line end and the blanks before the current line.
type jsonWriter struct {
	out      *bufio.Writer // keeps the first error
	indented bytes.Buffer
}

// object writes a struct without embedded fields.
func (j *jsonWriter) object(object reflect.Value, margin string) error {
	inner, opening := margin+jsonIndent, "{"
	for field, value := range object.Fields() {
		if !field.IsExported() || field.Tag.Get("json") == "-" {
			continue
		}
		if value.Kind() == reflect.Slice && value.Len() > 0 && isRecord(field.Type.Elem()) {
			j.out.WriteString(opening + inner + `"` + field.Name + `": `)
			opening = ","
			if err := j.list(value, inner); err != nil {
				return err
			}
			continue
		}
		// In a struct of its own, the field is named or omitted as its tag says.
		alone := reflect.New(reflect.StructOf([]reflect.StructField{field}))
		alone.Elem().Field(0).Set(value)
		member, err := j.contents(alone, margin)
		if err != nil {
			return err
		}
		if len(member) > 0 {
			j.out.WriteString(opening)
			j.out.Write(member)
			opening = ","
		}
	}
	if opening == "{" {
		j.out.WriteString("{}")
	} else {
		j.out.WriteString(margin + "}")
	}
	return nil
}

func isRecord(t reflect.Type) bool {
	return t.Kind() == reflect.Struct || t.Kind() == reflect.Interface
}

func (j *jsonWriter) list(list reflect.Value, margin string) error {
	opening := "["
	for i := range list.Len() {
		if _, err := j.out.WriteString(opening); err != nil {
			return err
		}
		opening = ","
		if err := j.element(list, i, margin); err != nil {
			return err
		}
	}
	j.out.WriteString(margin + "]")
	return nil
}

func (j *jsonWriter) element(list reflect.Value, i int, margin string) error {
	if list.Type() == reflect.TypeFor[[]pxml.Order]() { // one order may be the whole file
		j.out.WriteString(margin + jsonIndent)
		return j.object(list.Index(i), margin+jsonIndent)
	}
	// As a list of one, since the list's type may have its own MarshalJSON.
	element, err := j.contents(list.Slice(i, i+1), margin)
	j.out.Write(element)
	return err
}

// contents returns the lines between the brackets of an object or a list.
func (j *jsonWriter) contents(value reflect.Value, margin string) ([]byte, error) {
	compact, err := json.Marshal(value.Interface())
	if err != nil {
		return nil, err
	}
	j.indented.Reset()
	if err := json.Indent(&j.indented, compact, margin[1:], jsonIndent); err != nil {
		return nil, err
	}
	text := j.indented.Bytes()
	return bytes.TrimSuffix(text[1:len(text)-1], []byte(margin)), nil
}
