package xt

import (
	"errors"
	"fmt"
	"math"

	"github.com/fabkit/fabkit/internal/num"
)

// The values that mean "not set". Text spells them "?". A null vector has
// NullFloat three times.
const (
	NullInt   = -32764
	NullFloat = -3.14158e13
)

// Value is a view of one field of a node: one element of some [Kind], or an
// array of them. Reading allocates nothing, and the slices are the node's own memory.
//
// Reading never fails. A field that is absent, empty or of another kind gives
// 0, false, [NullFloat] or nil.
type Value struct {
	words []int32 // from the field's first
	count int32
	kind  Kind
}

// Kind returns the kind of the elements, or 0 if the field is absent.
func (v Value) Kind() Kind { return v.kind }

// Len returns the number of elements. A vector counts as one.
func (v Value) Len() int { return int(v.count) }

// Int returns the first integer, logical or pointer.
func (v Value) Int() int {
	if v.count == 0 || intsIn[v.kind] == 0 {
		return 0
	}
	return int(v.words[0])
}

// Ints returns all integers, logicals or pointers.
func (v Value) Ints() []int32 {
	if intsIn[v.kind] == 0 {
		return nil
	}
	return v.words[:v.count:v.count]
}

// Bool returns the first logical.
func (v Value) Bool() bool { return v.Int() != 0 }

// Float returns the first double.
func (v Value) Float() float64 {
	if all := v.Floats(); len(all) > 0 {
		return all[0]
	}
	return NullFloat
}

// Floats returns all doubles, with those of vectors, intervals or boxes in a row.
func (v Value) Floats() []float64 { return asDoubles(v.words, int(v.count)*int(doublesIn[v.kind])) }

// Vector returns the first three doubles.
func (v Value) Vector() [3]float64 {
	if all := v.Floats(); len(all) >= 3 {
		return [3]float64(all)
	}
	return [3]float64{NullFloat, NullFloat, NullFloat}
}

// Char returns the first character.
func (v Value) Char() byte {
	if all := v.Bytes(); len(all) > 0 {
		return all[0]
	}
	return 0
}

// Bytes returns all characters, with the escapes of the text form resolved.
func (v Value) Bytes() []byte {
	if v.kind != KindChar {
		return nil
	}
	return asBytes(v.words, int(v.count))
}

// SetInts sets all the elements of a field of integers, pointers or logicals,
// which are 0 or 1. After an error the field is unchanged.
func (v Value) SetInts(values ...int) error {
	if err := v.fits("integers", len(v.Ints()), len(values)); err != nil {
		return err
	}
	for _, value := range values {
		if low, high := v.kind.limits(); value < low || value > high {
			return fmt.Errorf("xt: %w", v.kind.rangeError(value))
		}
	}
	for i, value := range values {
		v.words[i] = int32(value)
	}
	return nil
}

// SetFloats sets all the doubles of a field, as [Value.Floats] lists them.
// After an error the field is unchanged.
func (v Value) SetFloats(values ...float64) error {
	if err := v.fits("doubles", len(v.Floats()), len(values)); err != nil {
		return err
	}
	for _, value := range values {
		if !num.Finite(value) {
			return fmt.Errorf("xt: %v is not a finite number", value)
		}
	}
	copy(v.Floats(), values)
	return nil
}

// SetText sets all the characters of a field. For a text of another length,
// call [Document.Resize] first.
func (v Value) SetText(text string) error {
	err := v.fits("characters", len(v.Bytes()), len(text))
	if err == nil {
		copy(v.Bytes(), text)
	}
	return err
}

func (v Value) fits(what string, holds, given int) error {
	switch {
	case v.kind == 0:
		return errors.New("xt: the node has no such field")
	case holds != given:
		return fmt.Errorf("xt: the field is of kind %v and holds %d %s, not %d", v.kind, holds, what, given)
	}
	return nil
}

// setNull sets doubles to null and characters to '?', in memory that is zero.
func (v Value) setNull() {
	for i := range v.Floats() {
		v.Floats()[i] = NullFloat
	}
	for i := range v.Bytes() {
		v.Bytes()[i] = '?'
	}
}

// limits returns the range of an integer kind.
func (k Kind) limits() (low, high int) {
	switch k {
	case KindLogical, KindByte: // binary data has a whole byte for a logical
		return 0, math.MaxUint8
	case KindShort:
		return math.MinInt16, math.MaxInt16
	case KindUnicode:
		return 0, math.MaxUint16
	case KindPointer:
		return 0, maxIndex
	}
	return math.MinInt32, math.MaxInt32
}

func (k Kind) holds(value int32) bool {
	low, high := k.limits()
	return low <= int(value) && int(value) <= high
}

func (k Kind) rangeError(value int) error {
	low, high := k.limits()
	return fmt.Errorf("%d is outside the range of kind %v, %d to %d", value, k, low, high)
}

func bit(set bool) int {
	if set {
		return 1
	}
	return 0
}
