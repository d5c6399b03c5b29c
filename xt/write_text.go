package xt

import (
	"bytes"
	"encoding/binary"
	"errors"
	"math"
	"math/bits"
	"slices"
	"strconv"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/num"
)

func (e *Encoder) textRuns(runs []slot) {
	for _, r := range runs {
		words, count := e.node.words[r.at:], int(r.count)
		switch {
		case r.kind == KindChar:
			e.word = int(r.at)
			e.textChars(asBytes(words, count))
		case intsIn[r.kind] > 0:
			e.textInts(r)
		default:
			e.textDoubles(r, asDoubles(words, count*int(doublesIn[r.kind])))
		}
	}
}

func (e *Encoder) textInts(r slot) {
	buf := e.out.buf
	wide := r.kind == KindPointer || r.kind == KindInt
	for _, v := range e.node.words[r.at : r.at+r.count] {
		switch {
		case wide && uint32(v) < uint32(len(smallIntegers)):
			buf = appendSmallInteger(buf, v)
		case wide && uint32(v) < 1e7:
			buf = appendDigits(buf, uint64(v))
		case r.kind.holds(v):
			buf = appendTextInteger(buf, r.kind, v)
		default:
			e.rejectInts(r)
			return
		}
	}
	e.out.buf = buf
}

// smallIntegers has the text of each number and a blank, with its length in the last byte.
var smallIntegers = func() (table [4096]uint64) {
	for v := range table {
		var word [8]byte
		word[7] = byte(len(appendDigits(word[:0], uint64(v))))
		table[v] = binary.LittleEndian.Uint64(word[:])
	}
	return table
}()

func appendSmallInteger(buf []byte, v int32) []byte {
	word := smallIntegers[v]
	return binary.LittleEndian.AppendUint64(buf, word)[:len(buf)+int(word>>56)]
}

func appendTextInteger(buf []byte, kind Kind, v int32) []byte {
	switch {
	case kind == KindLogical && v == 0:
		return append(buf, 'F')
	case kind == KindLogical:
		return append(buf, 'T')
	case uint32(v) < uint32(len(smallIntegers)):
		return appendSmallInteger(buf, v)
	case uint32(v) < 1e7:
		return appendDigits(buf, uint64(v))
	case v == NullInt:
		return append(buf, nullMark)
	}
	return append(strconv.AppendInt(buf, int64(v), 10), ' ')
}

// appendDigits appends a number of up to seven digits, and a blank. It splits the
// number into halves, quarters and eighths, all in one word.
func appendDigits(buf []byte, v uint64) []byte {
	halves := v/10000 | v%10000<<32
	hundreds := halves * 10486 >> 20 & 0x0000007f0000007f
	quarters := hundreds | (halves-100*hundreds)<<16
	tens := quarters * 103 >> 10 & 0x000f000f000f000f
	digits := (tens | (quarters-10*tens)<<8) >> 8
	zeroBits := bits.TrailingZeros64(digits|1<<48) &^ 7
	buf = binary.LittleEndian.AppendUint64(buf, (digits|'0'*(everyByte>>8)|' '<<56)>>zeroBits)
	return buf[:len(buf)-zeroBits/8]
}

func (e *Encoder) textDoubles(r slot, values []float64) {
	if e.doubles == nil {
		e.doubles = new(doubleCache)
	}
	buf, vectors := e.out.buf, doublesIn[r.kind] == 3
	for i := 0; i < len(values); i++ {
		switch v := values[i]; {
		case !num.Finite(v):
			e.rejectNotFinite(int(r.at)+2*i, v)
			return
		case v == NullFloat && !vectors:
			buf = append(buf, nullMark)
		case v == NullFloat && i%3 == 0 && values[i+1] == NullFloat && values[i+2] == NullFloat:
			buf, i = append(buf, nullMark), i+2
		default:
			buf = e.doubles.append(buf, v)
		}
	}
	e.out.buf = buf
}

// doubleCache holds the text of doubles that were written lately. A model repeats
// most of its numbers, and finding their digits is the larger part of writing.
type doubleCache [1 << doubleCacheBits]struct {
	bits   uint64
	length uint8 // 0 if the entry is empty
	text   [31]byte
}

const doubleCacheBits = 11

// append appends v, which is finite, and a blank.
func (c *doubleCache) append(buf []byte, v float64) []byte {
	if math.Signbit(v) {
		buf, v = append(buf, '-'), -v
	}
	bits := math.Float64bits(v)
	entry := &c[bits*0x9e3779b97f4a7c15>>(64-doubleCacheBits)]
	if entry.bits != bits || entry.length == 0 {
		entry.bits, entry.length = bits, uint8(len(append(appendDouble(entry.text[:0], v), ' ')))
	}
	// A copy of fixed size is quicker than one of the right size.
	end := len(buf)
	buf = slices.Grow(buf, len(entry.text))
	*(*[len(entry.text)]byte)(buf[end : end+len(entry.text)]) = entry.text
	return buf[:end+int(entry.length)]
}

// appendDouble appends the fewest digits that read back as v, which is finite and
// not negative. Like Parasolid, it has no zero before a point, and writes the digits
// as a whole number with an exponent if that is shorter, or saves two zeros at the end.
func appendDouble(buf []byte, v float64) []byte {
	var scratch [32]byte
	digits, power := shortestDigits(scratch[:0], v)
	point := len(digits) + power // digits before it
	switch {
	case power == 0 || power == 1:
		return append(append(buf, digits...), "0"[:power]...)
	case power < 0 && point > 0:
		return append(append(append(buf, digits[:point]...), '.'), digits[point:]...)
	case power < 0 && 1-point <= len("e-")+decimalDigits(-power):
		return append(append(buf, ".0000"[:1-point]...), digits...)
	}
	return strconv.AppendInt(append(append(buf, digits...), 'e'), int64(power), 10)
}

// shortestDigits returns v as digits times a power of ten.
func shortestDigits(scratch []byte, v float64) (digits []byte, power int) {
	text := strconv.AppendFloat(scratch, v, 'e', -1, 64)
	mark := len(text) - len("e+00")
	if text[mark] != 'e' {
		mark--
	}
	exponent := 0
	for _, digit := range text[mark+2:] {
		exponent = 10*exponent + int(digit-'0')
	}
	if text[mark+1] == '-' {
		exponent = -exponent
	}
	digits = text[:mark]
	if mark > 1 {
		text[1], digits = text[0], text[1:mark]
	}
	return digits, exponent + 1 - len(digits)
}

func decimalDigits(power int) int {
	switch {
	case power < 10:
		return 1
	case power < 100:
		return 2
	}
	return 3
}

var errNoEscapes = errors.New("it holds a line end, for which text has no escape before schema 12100")

func (e *Encoder) textChars(text []byte) {
	buf := e.out.buf
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c > ' ' && c != '\\' && c != 0x7f:
			buf = append(buf, c)
		case c == ' ' && e.key.number >= firstCompacting && bytes.HasPrefix(text[i:], []byte(nineBlanks)):
			buf, i = append(buf, '\\', '9'), i+len(nineBlanks)-1
		default:
			buf = e.appendSpecial(buf, c)
		}
	}
	e.out.buf = buf
}

func (e *Encoder) appendSpecial(buf []byte, c byte) []byte {
	switch escape := strings.IndexByte(escapedChars, c); {
	case escape >= 0 && e.key.number >= firstEscaping:
		return append(buf, '\\', escapeLetters[escape])
	case c == '\r' || c == '\n':
		e.rejectValue(errNoEscapes)
	case c != ' ' && c != '\\' && !e.sawControl:
		e.sawControl = true
		e.rep.Note(CodeControlCharacter, fabkit.SeverityWarning, fabkit.Position{},
			e.node.path(e.node.layout.fieldAtWord(e.word))+" holds a control character, which Parasolid may refuse in text")
	}
	return append(buf, c)
}
