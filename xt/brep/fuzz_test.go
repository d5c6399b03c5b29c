package brep_test

import (
	"bytes"
	"encoding/binary"
	"math"
	"reflect"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/xt"
	"github.com/fabkit/fabkit/xt/brep"
)

// FuzzModel changes both the bytes of a file and, since most such changes stop
// the decoder, the fields of its nodes.
func FuzzModel(f *testing.F) {
	for _, b := range []*builder{plate(), zoo()} {
		b.Header.Form, b.Header.Preamble = xt.FormNeutral, ""
		f.Add(encode(b.Document), []byte{})
		f.Add(encode(b.Document), []byte("\x00\x20\x07\x00\x01\x00\x01\x10\x08\x01\x00\x03"))
	}
	f.Fuzz(func(t *testing.T, file, edits []byte) {
		doc, err := xt.Decode(bytes.NewReader(file), nil)
		if err != nil || doc.Len() == 0 {
			return
		}
		for ; len(edits) >= 6; edits = edits[6:] {
			n := doc.At(int(binary.BigEndian.Uint16(edits)) % doc.Len())
			edit(n.FieldAt(int(edits[2])%max(n.Layout().NumFields(), 1)), int(edits[3]), int16(binary.BigEndian.Uint16(edits[4:])))
		}
		if m, err := brep.New(doc, &brep.Options{Limits: fabkit.Limits{Items: 10_000}}); err == nil {
			exercise(m)
		}
	})
}

func edit(field xt.Value, element int, to int16) {
	odd := []float64{0, 1, -1, 1e-9, 1e-300, 1e20, 1e300, math.Inf(1), math.NaN(), xt.NullFloat, math.Pi}
	switch ints, floats, chars := field.Ints(), field.Floats(), field.Bytes(); {
	case len(ints) > 0:
		ints[element%len(ints)] = int32(to)
	case len(chars) > 0:
		chars[element%len(chars)] = byte(to)
	case len(floats) > 0 && to >= 0 && int(to) < len(odd):
		floats[element%len(floats)] = odd[to]
	case len(floats) > 0:
		floats[element%len(floats)] += float64(to) / 4096
	}
}

// exercise walks and evaluates all that a caller can reach, and returns the findings.
func exercise(m *brep.Model) []fabkit.Finding {
	count(m.Occurrences())
	count(m.Definitions())
	_, _ = m.Bounds()
	for n := range m.Document().Nodes() {
		e := m.Entity(n.Index())
		for _, typed := range []brep.Typed{
			as[brep.World](e), as[brep.Assembly](e), as[brep.Instance](e), as[brep.Body](e), as[brep.Region](e), as[brep.Shell](e),
			as[brep.Face](e), as[brep.Loop](e), as[brep.Fin](e), as[brep.Edge](e), as[brep.Vertex](e), as[brep.Point](e), as[brep.Lattice](e),
			as[brep.Group](e), as[brep.Attribute](e), as[brep.Definition](e), as[brep.Curve](e), as[brep.Surface](e),
		} {
			if typed != nil {
				callAll(reflect.ValueOf(typed))
			}
		}
		if c, err := (brep.Curve{Entity: e}).Evaluator(); err == nil {
			c.AppendKnots(nil, -50, c.ClosestNear(c.Point(c.Closest(v3(1, 2, 3))), 0.3))
		}
		if s, err := (brep.Surface{Entity: e}).Evaluator(); err == nil {
			p, normal := s.PointNormal(s.Closest(v3(1, 2, 3)))
			s.Eval(s.ClosestNear(p.Add(normal), 0.3, 0.3))
		}
	}
	return m.Check()
}

func as[T brep.Typed](e brep.Entity) brep.Typed {
	if typed, ok := brep.As[T](e); ok {
		return typed
	}
	return nil
}

// callAll calls each method that takes nothing or a field number, and runs the
// iterators among the results.
func callAll(receiver reflect.Value) {
	for i := range receiver.NumMethod() {
		var args []reflect.Value
		method := receiver.Method(i)
		if t := method.Type(); t.NumIn() == 1 && t.In(0).Kind() == reflect.Int {
			args = append(args, reflect.ValueOf(0))
		} else if t.NumIn() > 0 {
			continue
		}
		switch result := method.Call(args)[0]; {
		case result.Kind() == reflect.Func:
			for range result.Seq() {
			}
		case result.Type() == reflect.TypeFor[brep.Construction]():
			callAll(result)
		}
	}
}

func TestNullAndMistypedEntitiesGiveNothing(t *testing.T) {
	m := zoo().model()
	entities := []brep.Entity{{}}
	seen := map[xt.Type]bool{}
	for n := range m.Document().Nodes() {
		if !seen[n.Type()] {
			entities, seen[n.Type()] = append(entities, m.Entity(n.Index())), true
		}
	}
	for _, e := range entities {
		part := brep.Part{Entity: e}
		for _, typed := range []brep.Typed{
			brep.World{Entity: e}, brep.Assembly{Part: part}, brep.Instance{Entity: e}, brep.Body{Part: part}, brep.Region{Entity: e},
			brep.Shell{Entity: e}, brep.Face{Entity: e}, brep.Loop{Entity: e}, brep.Fin{Entity: e}, brep.Edge{Entity: e},
			brep.Vertex{Entity: e}, brep.Point{Entity: e}, brep.Lattice{Entity: e}, brep.Group{Entity: e}, brep.Attribute{Entity: e},
			brep.Definition{Entity: e}, brep.Curve{Entity: e}, brep.Surface{Entity: e},
		} {
			callAll(reflect.ValueOf(typed))
		}
	}
	if _, err := (brep.Fin{}).Span(); err == nil || count(brep.Body{}.Vertices()) != 0 || !(brep.Face{}).Body().IsNull() {
		t.Error("the null entity gave something")
	}
}
