package xt

import (
	"encoding/binary"
	"math"
	"math/bits"
)

// scanBinaryHead gives up with index 0.
func scanBinaryHead(head *[headWindow]byte, layouts []*Layout, big bool) (layout *Layout, length, index, used int) {
	layout, used = layoutIn(layouts, shortAt(head[:], big)), 2
	if layout == nil {
		return nil, 0, 0, 0
	}
	var v [1]int32
	if layout.variable {
		used += scanInts(head[used:], v[:], big)
		length, v[0] = int(v[0]), 0
	}
	used += scanPointers(head[used:], v[:], big)
	return layout, length, int(v[0]), used
}

// scanBinary is scanText for binary data.
func scanBinary(buf []byte, pos int, runs []slot, words []int32, big bool) (int, []slot) {
	for i, r := range runs {
		data, count := buf[pos:], int(r.count)
		used := -1
		switch into := words[r.at:]; r.kind {
		case KindPointer:
			used = scanPointers(data, into[:count], big)
		case KindInt:
			used = scanInts(data, into[:count], big)
		case KindChar:
			if len(data) >= count {
				used = count
				if count == 1 {
					asBytes(into, 1)[0] = data[0]
				} else {
					copy(asBytes(into, count), data)
				}
			}
		case KindByte, KindLogical:
			used = scanBytes(data, into[:count])
		case KindShort, KindUnicode:
			used = scanShorts(data, into[:count], r.kind, big)
		default:
			used = scanBinaryDoubles(data, asDoubles(into, count*int(doublesIn[r.kind])), big)
		}
		if used < 0 {
			return pos, runs[i:]
		}
		pos += used
	}
	return pos, nil
}

func shortAt(data []byte, big bool) int32 {
	v := binary.LittleEndian.Uint16(data)
	if big {
		v = bits.ReverseBytes16(v)
	}
	return int32(int16(v))
}

// Each of these returns the bytes that it used, or -1 if it gives up.

func scanPointers(data []byte, into []int32, big bool) int {
	if big && len(data) >= 2*len(into) && scanSmallPointers(data, into) {
		return 2 * len(into)
	}
	used := 0
	for i := range into {
		if len(data)-used < 4 {
			return -1
		}
		pair := data[used : used+4]
		low := shortAt(pair, big)
		used += 2
		if low <= 0 {
			high := shortAt(pair[2:], big)
			if low == 0 || low == math.MinInt16 || high < 0 {
				return -1
			}
			low, used = high*smallIndices-low, used+2
		}
		into[i] = low - 1
	}
	return used
}

func scanInts(data []byte, into []int32, big bool) int {
	if len(data) < 4*len(into) {
		return -1
	}
	for i := range into {
		v := binary.LittleEndian.Uint32(data[4*i:])
		if big {
			v = bits.ReverseBytes32(v)
		}
		into[i] = int32(v)
	}
	return 4 * len(into)
}

func scanBytes(data []byte, into []int32) int {
	if len(data) < len(into) {
		return -1
	}
	for i := range into {
		into[i] = int32(data[i])
	}
	return len(into)
}

func scanShorts(data []byte, into []int32, kind Kind, big bool) int {
	if len(data) < 2*len(into) {
		return -1
	}
	for i := range into {
		into[i] = int32(narrow(kind, int64(shortAt(data[2*i:], big))))
	}
	return 2 * len(into)
}

func scanBinaryDoubles(data []byte, into []float64, big bool) int {
	const exponent = 0x7ff << 52
	if len(data) < 8*len(into) {
		return -1
	}
	for i := range into {
		v := binary.LittleEndian.Uint64(data[8*i:])
		if big {
			v = bits.ReverseBytes64(v)
		}
		if v&exponent == exponent {
			return -1
		}
		into[i] = math.Float64frombits(v)
	}
	return 8 * len(into)
}

// scanSmallPointers is a short cut for big-endian pointers that take one short
// each, as all do in most files. It reports whether they did.
func scanSmallPointers(data []byte, into []int32) bool {
	var signs int32
	for i := range into {
		index := int32(int16(binary.BigEndian.Uint16(data[2*i:2*i+2]))) - 1
		into[i] = index
		signs |= index
	}
	return signs >= 0
}
