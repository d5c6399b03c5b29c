package codec

import (
	"reflect"
	"strconv"
	"strings"

	"github.com/fabkit/fabkit"
)

// Refusal is an error of an encoder, and the record that caused it.
type Refusal struct {
	Err    *fabkit.Error
	Record any // a pointer into the document
}

// NameRecords makes the path of each refusal lead from the document to its
// record, so that "Hole.X" becomes "Holes[3].X".
func NameRecords(doc any, refusals []Refusal) {
	search := recordSearch{wanted: map[any][]*fabkit.Error{}}
	for _, r := range refusals {
		if r.Record != nil {
			search.wanted[r.Record] = append(search.wanted[r.Record], r.Err)
		}
	}
	search.walk(reflect.ValueOf(doc))
}

// NameElement puts the element of a list in place of its type in the path of an
// error: "Point.X" becomes "Contour.Points[4].X".
func NameElement(err *fabkit.Error, list string, index int, typeName string) {
	replaceType(err, list+"["+strconv.Itoa(index)+"]", typeName)
}

func replaceType(err *fabkit.Error, item, typeName string) {
	field := strings.TrimPrefix(err.Path+".", typeName+".")
	err.Path = strings.TrimRight(item+"."+field, ".")
}

type recordSearch struct {
	wanted map[any][]*fabkit.Error
	path   []byte
	depth  int
}

// maxSearchDepth ends the search in a document that holds itself.
const maxSearchDepth = 4096

func (s *recordSearch) walk(value reflect.Value) {
	if len(s.wanted) == 0 || s.depth == maxSearchDepth {
		return
	}
	s.depth++
	length := len(s.path)
	switch value.Kind() {
	case reflect.Pointer, reflect.Interface:
		s.walk(value.Elem())
	case reflect.Slice:
		if kind := value.Type().Elem().Kind(); kind == reflect.Struct || kind == reflect.Interface {
			for i := range value.Len() {
				s.path = append(strconv.AppendInt(append(s.path[:length], '['), int64(i), 10), ']')
				s.walk(value.Index(i))
			}
		}
	case reflect.Struct:
		s.walkStruct(value)
	}
	s.path = s.path[:length]
	s.depth--
}

func (s *recordSearch) walkStruct(value reflect.Value) {
	if value.CanAddr() {
		record := value.Addr().Interface()
		for _, err := range s.wanted[record] {
			replaceType(err, strings.TrimPrefix(string(s.path), "."), value.Type().Name())
		}
		delete(s.wanted, record)
	}
	length := len(s.path)
	for i := range value.NumField() {
		field := value.Type().Field(i)
		if !field.IsExported() || field.Type.PkgPath() == reflect.TypeFor[fabkit.Position]().PkgPath() {
			continue
		}
		s.path = s.path[:length]
		if !field.Anonymous {
			s.path = append(append(s.path, '.'), field.Name...)
		}
		s.walk(value.Field(i))
	}
}
