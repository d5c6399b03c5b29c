package xmltok

import (
	"encoding/binary"
	"math/bits"
	"unicode/utf8"
)

// class is a set of bytes.
type class uint8

const (
	blank      class = 1 << iota
	nameStart        // ASCII that may open a name, but for the colon
	nameByte         // ASCII that may go on with one, but for the colon
	plainText        // stands for itself in text, and ends no line
	plainValue       // likewise in an attribute's value
	plainOut         // is written as it is, in text and in values
)

// noncharacterLead opens U+FFFE and U+FFFF, the only characters of valid UTF-8
// beyond the controls that XML forbids.
const noncharacterLead = 0xef

var classes = func() (table [256]class) {
	for i := range table {
		c := byte(i)
		add := func(to class, member bool) {
			if member {
				table[c] |= to
			}
		}
		letter := 'a' <= c|0x20 && c|0x20 <= 'z' || c == '_'
		plain := c >= ' ' && c != '<' && c != '&' && c != noncharacterLead
		add(blank, c == ' ' || c == '\t' || c == '\r' || c == '\n')
		add(nameStart, letter)
		add(nameByte, letter || '0' <= c && c <= '9' || c == '-' || c == '.')
		add(plainText, plain && c != ']' || c == '\t')
		add(plainValue, plain && c != '"' && c != '\'')
		add(plainOut, plain && c != '"' && c != '>' && c < utf8.RuneSelf)
	}
	return table
}()

// span returns the index of the first byte from i on that is not in the class.
func span[T string | []byte](b T, i int, in class) int {
	for i < len(b) && classes[b[i]]&in != 0 {
		i++
	}
	return i
}

// skipIndent is span for spaces and then tabs, eight spaces at a time.
func skipIndent(b []byte, i int) int {
	for i+8 <= len(b) {
		if other := binary.LittleEndian.Uint64(b[i:]) ^ 0x2020202020202020; other != 0 {
			i += bits.TrailingZeros64(other) / 8
			break
		}
		i += 8
	}
	for i < len(b) && b[i] == '\t' {
		i++
	}
	return i
}

// nameEnd returns where the name at i ends, which is i if there is none.
func nameEnd(b []byte, i int) int {
	for start := i; i < len(b); {
		r, size := utf8.DecodeRune(b[i:])
		if r == utf8.RuneError && size == 1 || !isNameStart(r) && (i == start || !isNameRest(r)) {
			break
		}
		i = span(b, i+size, nameByte)
	}
	return i
}

func isNameStart(r rune) bool {
	if r < utf8.RuneSelf {
		return classes[r]&nameStart != 0 || r == ':'
	}
	return 0xc0 <= r && r <= 0x2ff && r != 0xd7 && r != 0xf7 || 0x370 <= r && r <= 0x1fff && r != 0x37e ||
		r == 0x200c || r == 0x200d || 0x2070 <= r && r <= 0x218f || 0x2c00 <= r && r <= 0x2fef || 0x3001 <= r && r <= 0xd7ff ||
		0xf900 <= r && r <= 0xfdcf || 0xfdf0 <= r && r <= 0xfffd || 0x10000 <= r && r <= 0xeffff
}

func isNameRest(r rune) bool {
	if r < utf8.RuneSelf {
		return classes[r]&nameByte != 0
	}
	return r == 0xb7 || 0x300 <= r && r <= 0x36f || r == 0x203f || r == 0x2040
}

// isChar reports whether an XML 1.0 document can hold r.
func isChar(r rune) bool {
	return r == '\t' || r == '\n' || r == '\r' || r >= ' ' && utf8.ValidRune(r) && r != 0xfffe && r != 0xffff
}

// IsName reports whether text is a name, with or without a prefix.
func IsName(text string) bool { return text != "" && nameEnd([]byte(text), 0) == len(text) }
