package testkit

import (
	"reflect"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
)

// fieldWalker finds the fields of a model for a Guard.
type fieldWalker struct {
	exempt  map[string]string
	entered map[pointer]bool

	// visit gets a field that can be set. It must call store after setting it,
	// because a value within an interface can only be changed in a copy.
	visit func(name string, field reflect.Value, store func())
}

type pointer struct {
	to      reflect.Type
	address uintptr
}

func (w *fieldWalker) walk(name string, value reflect.Value, store func()) {
	switch value.Type() {
	case reflect.TypeFor[fabkit.Position](), reflect.TypeFor[fabkit.TextStyle](), reflect.TypeFor[fabkit.Reading]():
		return // where and how it was read
	}
	if name == "Line.Irregular" {
		return // how a line of WUP was read
	}
	_, exempt := w.exempt[name]
	container := value.Kind() == reflect.Struct || value.Kind() == reflect.Array
	if name != "" && (exempt || !container) {
		w.visit(name, value, store)
	}
	if exempt {
		return
	}
	switch value.Kind() {
	case reflect.Pointer:
		key := pointer{value.Type(), value.Pointer()}
		if !value.IsNil() && !w.entered[key] {
			w.entered[key] = true
			w.walk(name, value.Elem(), store)
		}
	case reflect.Interface:
		if !value.IsNil() {
			content := reflect.New(value.Elem().Type()).Elem()
			content.Set(value.Elem())
			w.walk(name, content, func() {
				value.Set(content)
				store()
			})
		}
	case reflect.Slice, reflect.Array:
		for i := range value.Len() {
			w.walk(name, value.Index(i), store)
		}
	case reflect.Struct:
		w.walkStruct(name, value, store)
	}
}

func (w *fieldWalker) walkStruct(name string, value reflect.Value, store func()) {
	t := value.Type()
	isPlainValue := t.PkgPath() == reflect.TypeFor[geom.Vec2]().PkgPath() || t.Name() == "" || strings.Contains(t.Name(), "[")
	if !isPlainValue {
		name = t.Name()
	}
	for i := range t.NumField() {
		switch field := t.Field(i); {
		case field.IsExported():
			w.walk(name+"."+field.Name, value.Field(i), store)
		case field.Anonymous && field.Type.Kind() == reflect.Struct:
			w.walkStruct(name, value.Field(i), store)
		}
	}
}

// changesTo returns other values that a field could have. There are none for an
// absent struct, which a model has to supply.
func changesTo(field reflect.Value, extra []any) (changes []reflect.Value) {
	t := field.Type()
	add := func(values ...any) {
		for _, v := range values {
			if changed := reflect.ValueOf(v).Convert(t); !reflect.DeepEqual(changed.Interface(), field.Interface()) {
				changes = append(changes, changed)
			}
		}
	}
	for _, v := range extra {
		if reflect.TypeOf(v) == t {
			add(v)
		}
	}
	switch {
	case field.CanInt():
		add(field.Int()+1, field.Int()-1, field.Int()+2, field.Int()*2+1000, 0)
	case field.CanUint():
		add(field.Uint()+1, field.Uint()+2, 0)
	case field.CanFloat():
		add(field.Float()+3, field.Float()*0.7, field.Float()-3, field.Float()+45, 0)
	case t.Kind() == reflect.Bool:
		add(!field.Bool())
	case t.Kind() == reflect.String && len(changes) == 0:
		add(field.String()+"7", "Q", "")
	case t.Kind() == reflect.Pointer && field.IsNil():
		for _, content := range changesTo(reflect.Zero(t.Elem()), extra) {
			changed := reflect.New(t.Elem())
			changed.Elem().Set(content)
			changes = append(changes, changed)
		}
	case t.Kind() == reflect.Slice && field.Len() == 0:
		for _, content := range changesTo(reflect.Zero(t.Elem()), extra) {
			changes = append(changes, reflect.Append(reflect.Zero(t), content))
		}
	case t.Kind() != reflect.String && !field.IsZero():
		changes = append(changes, reflect.Zero(t))
	}
	return changes
}
