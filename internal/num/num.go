// Package num reads and writes decimal numbers in byte slices, without
// allocation. Every result equals strconv's bit for bit, but NaN, infinities
// and hexadecimal, which no format here allows, are not numbers.
package num

import (
	"math"
	"strconv"
	"unsafe"
)

// An integer up to 2^53 and a power of ten up to 1e22 are both exact in a
// float64, so one multiplication or division rounds correctly.
const (
	maxExactMantissa = 1 << 53
	maxExactPower    = 22
	maxDigits        = 19 // that cannot overflow a uint64
)

var powersOfTen = [maxExactPower + 1]float64{
	1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11,
	1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
}

// Float reads the number that b starts with, and returns it with its length.
// The length is 0 if there is none, or if it overflows a float64.
func Float(b []byte) (v float64, n int) {
	i := 0
	if len(b) > 0 && (b[0] == '-' || b[0] == '+') {
		i++
	}
	var mantissa uint64
	start := i
	for ; i < len(b) && b[i]-'0' <= 9; i++ {
		mantissa = mantissa*10 + uint64(b[i]-'0')
	}
	digits, power := i-start, 0
	if i < len(b) && b[i] == '.' {
		i++
		start = i
		for ; i < len(b) && b[i]-'0' <= 9; i++ {
			mantissa = mantissa*10 + uint64(b[i]-'0')
		}
		digits, power = digits+i-start, start-i
	}
	if digits == 0 {
		return 0, 0
	}
	if i < len(b) && b[i]|0x20 == 'e' {
		exponent, length := exponent(b[i+1:])
		if length > 0 {
			power, i = power+exponent, i+1+length
		}
	}
	if digits > maxDigits || mantissa > maxExactMantissa || power < -maxExactPower || power > maxExactPower {
		return slowFloat(b[:i])
	}
	v = float64(int64(mantissa))
	if power < 0 {
		v /= powersOfTen[-power]
	} else {
		v *= powersOfTen[power]
	}
	if b[0] == '-' {
		v = -v
	}
	return v, i
}

// Short is Float for the commonest spelling, from b[start] on: digits and a point
// in under ten bytes, with no plus or exponent. It ends at start if there is no
// such number. The caller must see that the number does not go on from there.
func Short(b []byte, start int) (v float64, end int) {
	const maxBytes = 9
	b = b[:min(len(b), start+maxBytes)]
	i, mantissa, scale := uint(start), 0, 1
	if i < uint(len(b)) && b[i] == '-' {
		i, scale = i+1, -1
	}
	first := i
	for ; i < uint(len(b)) && b[i]-'0' <= 9; i++ {
		mantissa = mantissa*10 + int(b[i]-'0')
	}
	if i == first {
		return 0, start
	}
	if i < uint(len(b)) && b[i] == '.' {
		for i++; i < uint(len(b)) && b[i]-'0' <= 9; i++ {
			mantissa = mantissa*10 + int(b[i]-'0')
			scale *= 10
		}
	}
	return float64(mantissa) / float64(scale), int(i)
}

// exponent reads a signed integer, saturating far outside a float64's range.
func exponent(b []byte) (v, n int) {
	i := 0
	if len(b) > 0 && (b[0] == '-' || b[0] == '+') {
		i++
	}
	start := i
	for ; i < len(b) && b[i]-'0' <= 9; i++ {
		v = min(v*10+int(b[i]-'0'), 1e6)
	}
	if i == start {
		return 0, 0
	}
	if b[0] == '-' {
		v = -v
	}
	return v, i
}

func slowFloat(b []byte) (float64, int) {
	// strconv keeps no reference to its argument.
	v, err := strconv.ParseFloat(unsafe.String(&b[0], len(b)), 64)
	if err != nil {
		return 0, 0
	}
	return v, len(b)
}

// CommaFloat is Float for a number with a decimal comma. The length is 0
// unless the comma is there, with a digit on each side.
func CommaFloat(b []byte) (v float64, n int) {
	var scratch [64]byte
	text := scratch[:copy(scratch[:], b)]
	_, whole := exponent(text)
	if whole == 0 || whole+1 >= len(text) || text[whole] != ',' || text[whole+1]-'0' > 9 {
		return 0, 0
	}
	text[whole] = '.'
	v, n = Float(text)
	if n == len(scratch) {
		return 0, 0
	}
	return v, n
}

// Int reads the integer that b starts with, and returns it with its length.
// The length is 0 if there is none, or if it overflows an int64.
func Int(b []byte) (v int64, n int) {
	i := 0
	if len(b) > 0 && (b[0] == '-' || b[0] == '+') {
		i++
	}
	var magnitude uint64
	start := i
	for ; i < len(b) && b[i]-'0' <= 9; i++ {
		if magnitude > math.MaxInt64/10 {
			return 0, 0
		}
		magnitude = magnitude*10 + uint64(b[i]-'0')
	}
	switch {
	case i == start:
		return 0, 0
	case b[0] == '-' && magnitude <= -math.MinInt64:
		return -int64(magnitude), i
	case magnitude <= math.MaxInt64:
		return int64(magnitude), i
	}
	return 0, 0
}

// Finite reports whether v is neither NaN nor infinite.
func Finite(v float64) bool { return v-v == 0 }
