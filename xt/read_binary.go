package xt

import (
	"encoding/binary"
	"errors"
	"math"
	"math/bits"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/num"
)

// smallIndices is how many indices fit one word. A larger index takes two: the
// remainder, negated, and the quotient.
const smallIndices = 32767

// binaryRun reads fields into the node.
func (d *Decoder) binaryRun(r slot) {
	d.word = int(r.at)
	words, count := d.node.words[r.at:], int(r.count)
	switch {
	case r.kind == KindChar:
		copy(asBytes(words, count), d.take(count))
	case intsIn[r.kind] > 0:
		for i := range words[:count] {
			words[i] = int32(d.binaryInteger(r.kind))
			d.word++
		}
	default:
		d.binaryDoubles(asDoubles(words, count*int(doublesIn[r.kind])))
	}
}

func (d *Decoder) binaryDoubles(values []float64) {
	for i := range values {
		values[i] = math.Float64frombits(d.unsigned(8))
		if !num.Finite(values[i]) && d.node.words[lengthWord] >= 0 {
			d.node.words[lengthWord] |= irregularBit
			d.rep.Depart(CodeNotFinite, fabkit.SeverityWarning, d.in.position(), d.node.path(d.node.layout.fieldAtWord(d.word))+" is not a finite number")
		}
		d.word += 2
	}
}

func (d *Decoder) binaryInteger(kind Kind) int {
	switch kind {
	case KindByte, KindLogical:
		return int(d.unsigned(1))
	case KindShort:
		return int(int16(d.unsigned(2)))
	case KindUnicode:
		return int(d.unsigned(2))
	case KindInt:
		return int(int32(d.unsigned(4)))
	}
	low, high := int(int16(d.unsigned(2))), 0
	if low < 0 {
		low, high = -low, int(int16(d.unsigned(2)))
	}
	index := high*smallIndices + low - 1
	if high < 0 || index < 0 || index > maxIndex {
		d.failf("%d is not an index", index)
		return 0
	}
	return index
}

// unsigned reads an integer of some bytes. It is 0 after a failure.
func (d *Decoder) unsigned(size int) uint64 {
	var b [8]byte
	copy(b[:], d.take(size))
	v := binary.LittleEndian.Uint64(b[:])
	if d.bigEndian {
		v = bits.ReverseBytes64(v) >> (64 - 8*size)
	}
	return v
}

// refuseVAX knows bare data from a VAX by the size box of its root, 1000 m.
func (d *Decoder) refuseVAX() {
	const vaxThousand = 0x457a
	if d.rep.Err == nil && d.header.Form == FormBare && math.Float64bits(d.node.Field("res_size").Float()) == vaxThousand {
		d.word = -1
		d.fail(errVAX)
	}
}

var (
	errVAX    = unsupported("the numbers are VAX D-floats, not IEEE")
	errEBCDIC = unsupported("the characters are EBCDIC, not ASCII")
)

type unsupported string

func (u unsupported) Error() string { return string(u) + ", which is not supported" }
func (u unsupported) Unwrap() error { return errors.ErrUnsupported }
