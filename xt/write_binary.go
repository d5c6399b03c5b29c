package xt

import (
	"encoding/binary"
	"math"

	"github.com/fabkit/fabkit/internal/num"
)

func (e *Encoder) binaryRuns(runs []slot) {
	buf, big := e.out.buf, e.bigEndian
	for _, r := range runs {
		words, count := e.node.words[r.at:], int(r.count)
		switch {
		case r.kind == KindChar:
			buf = append(buf, asBytes(words, count)...)
		case intsIn[r.kind] > 0:
			for _, v := range words[:count] {
				if r.kind == KindPointer && uint32(v) < smallIndices {
					buf = appendShort(buf, v+1, big)
					continue
				}
				if !r.kind.holds(v) {
					e.rejectInts(r)
					return
				}
				buf = appendBinaryInteger(buf, r.kind, v, big)
			}
		default:
			for i, v := range asDoubles(words, count*int(doublesIn[r.kind])) {
				if !num.Finite(v) && e.node.words[lengthWord]&irregularBit == 0 {
					e.rejectNotFinite(int(r.at)+2*i, v)
				}
				if big {
					buf = binary.BigEndian.AppendUint64(buf, math.Float64bits(v))
				} else {
					buf = binary.LittleEndian.AppendUint64(buf, math.Float64bits(v))
				}
			}
		}
	}
	e.out.buf = buf
}

func appendBinaryInteger(buf []byte, kind Kind, v int32, big bool) []byte {
	switch {
	case kind == KindByte || kind == KindLogical:
		return append(buf, byte(v))
	case kind == KindInt && big:
		return binary.BigEndian.AppendUint32(buf, uint32(v))
	case kind == KindInt:
		return binary.LittleEndian.AppendUint32(buf, uint32(v))
	case kind != KindPointer:
		return appendShort(buf, v, big)
	case v < smallIndices:
		return appendShort(buf, v+1, big)
	}
	return appendShort(appendShort(buf, -(v%smallIndices+1), big), v/smallIndices, big)
}

func appendShort(buf []byte, v int32, big bool) []byte {
	if big {
		return append(buf, byte(v>>8), byte(v))
	}
	return append(buf, byte(v), byte(v>>8))
}
