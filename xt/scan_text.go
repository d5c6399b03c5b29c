package xt

import (
	"encoding/binary"
	"math/bits"

	"github.com/fabkit/fabkit/internal/num"
)

// The scan functions are the fast way through a buffer. They know only the usual
// spellings, and stay clear of the buffer's end. Wherever they give up, the
// decoder's own methods read the same run again, refilling and reporting.

// headWindow is the most bytes that the fast way takes before the fields of a node.
const headWindow = 24

// scanTextHead gives up with index 0.
func scanTextHead(head *[headWindow]byte, layouts []*Layout) (layout *Layout, length, index, used int) {
	t, used := scanDigits(binary.LittleEndian.Uint64(head[:]))
	layout = layoutIn(layouts, t)
	if layout == nil {
		return nil, 0, 0, 0
	}
	v, n := scanDigits(binary.LittleEndian.Uint64(head[used:]))
	if layout.variable {
		length, used = int(v), used+n
		v, n = scanDigits(binary.LittleEndian.Uint64(head[used:]))
	}
	return layout, length, int(v), used + n
}

// scanText reads runs from buf[pos:] into words, and returns the runs that are left.
func scanText(buf []byte, pos int, runs []slot, words []int32) (int, []slot) {
	for i, r := range runs {
		next := pos
		switch into := words[r.at:]; r.kind {
		case KindPointer, KindInt:
			for j := range into[:r.count] {
				if len(buf)-next < 8 {
					return pos, runs[i:]
				}
				v, length := scanDigits(binary.LittleEndian.Uint64(buf[next:]))
				if length == 0 {
					return pos, runs[i:]
				}
				into[j], next = v, next+length
			}
		case KindDouble, KindInterval, KindBox:
			next = scanDoubles(buf, next, asDoubles(into, int(r.count)*int(doublesIn[r.kind])), false)
		case KindVector, KindHVec:
			next = scanDoubles(buf, next, asDoubles(into, 3*int(r.count)), true)
		case KindChar:
			if r.count != 1 || next == len(buf) || buf[next] == '\\' {
				return pos, runs[i:]
			}
			asBytes(into, 1)[0], next = buf[next], next+1
		default:
			next = scanSmall(buf, next, into[:r.count], r.kind)
		}
		if next < 0 {
			return pos, runs[i:]
		}
		pos = next
	}
	return pos, nil
}

const everyByte = 0x0101010101010101

// leadingDigits takes eight bytes of text, the first of them lowest, and returns
// how many bits of digits they start with.
func leadingDigits(text uint64) int {
	offsets := text ^ '0'*everyByte
	return bits.TrailingZeros64((offsets+(0x80-10)*everyByte|offsets)&(0x80*everyByte)) &^ 7
}

// digitsValue returns the number that the lowest bits of text spell.
func digitsValue(text uint64, digitBits int) uint64 {
	v := text & (0x0f * everyByte) << uint(64-digitBits)
	v = v * (10<<8 + 1) >> 8 & 0x00ff00ff00ff00ff
	v = v * (100<<16 + 1) >> 16 & 0x0000ffff0000ffff
	return v * (10000<<32 + 1) >> 32
}

// scanDigits reads one to seven digits and a blank from eight bytes of text. The
// length is 0 if they start with anything else.
func scanDigits(text uint64) (v int32, length int) {
	n := leadingDigits(text)
	if n == 0 || byte(text>>uint(n)) != ' ' {
		return 0, 0
	}
	return int32(digitsValue(text, n)), n/8 + 1
}

// scanSmall reads logicals, bytes and shorts. It returns -1 if it gives up.
func scanSmall(buf []byte, pos int, into []int32, kind Kind) int {
	for i := range into {
		if len(buf)-pos < 8 {
			return -1
		}
		v, length := scanDigits(binary.LittleEndian.Uint64(buf[pos:]))
		if kind == KindLogical {
			v, length = int32(bit(buf[pos] == 'T')), bit(buf[pos] == 'T' || buf[pos] == 'F')
		}
		if length == 0 || !kind.holds(v) {
			return -1
		}
		into[i], pos = v, pos+length
	}
	return pos
}

// scanDoubles returns -1 if it gives up.
func scanDoubles(buf []byte, pos int, into []float64, vectors bool) int {
	for i := 0; i < len(into); i++ {
		if len(buf)-pos < doubleWindow {
			return -1
		}
		switch text := (*[doubleWindow]byte)(buf[pos:]); {
		case text[0]-'0' <= 9 && text[1] == ' ':
			into[i], pos = float64(text[0]-'0'), pos+2
		case text[0] != nullMark:
			v, length := scanDouble(text)
			if length == 0 {
				return -1
			}
			into[i], pos = v, pos+length
		case vectors && i%3 == 0:
			into[i], into[i+1], into[i+2] = NullFloat, NullFloat, NullFloat
			i, pos = i+2, pos+1
		default:
			into[i], pos = NullFloat, pos+1
		}
	}
	return pos
}

const doubleWindow = 40

// scanDouble reads a number and its blank. The length is 0 if there is none.
func scanDouble(text *[doubleWindow]byte) (v float64, length int) {
	// Most coordinates are below a metre, and have up to 16 digits after some zeros.
	sign := bit(text[0] == '-')
	if text[sign] == '.' {
		mantissa, digits := uint64(0), 0
		for digits < 24 {
			chunk := binary.LittleEndian.Uint64(text[sign+1+digits:])
			n := leadingDigits(chunk)
			mantissa, digits = mantissa*wholePowers[n/8]+digitsValue(chunk, n), digits+n/8
			if n < 64 {
				break
			}
		}
		if end := sign + 1 + digits; uint(digits-1) < 19 && mantissa <= 1<<53 && text[end] == ' ' {
			// Both numbers are exact, so the quotient is rounded correctly.
			return float64(int64(mantissa)) / exactPowers[digits] * float64(1-2*sign), end + 1
		}
	}
	v, length = num.Float(text[:doubleWindow-1])
	if length == 0 || text[length] != ' ' {
		return 0, 0
	}
	return v, length + 1
}

var (
	wholePowers = [...]uint64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8}
	exactPowers = [...]float64{
		1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
	}
)
