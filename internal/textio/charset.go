// Package textio turns files in any encoding into UTF-8 and back.
//
// [Reader] decodes characters, [Lines] splits them into lines, and [Writer]
// encodes them again. Whatever a Reader accepts, a Writer in the same style
// turns into the same bytes.
package textio

import (
	"encoding/binary"
	"errors"
	"fmt"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// The wide encodings, as a Reader reports them. A byte-order mark is a matter
// of the style, not of the encoding.
var (
	UTF16LE = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	UTF16BE = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	UTF32LE = utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	UTF32BE = utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
)

// Canonical splits an encoding that writes its own byte-order mark into the
// plain encoding and the mark.
func Canonical(enc encoding.Encoding) (plain encoding.Encoding, bom bool) {
	for _, m := range markWriters {
		if enc == m.marked {
			return m.plain, true
		}
	}
	return enc, false
}

var markWriters = []struct{ marked, plain encoding.Encoding }{
	{unicode.UTF8BOM, unicode.UTF8},
	{unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), UTF16LE},
	{unicode.UTF16(unicode.LittleEndian, unicode.ExpectBOM), UTF16LE},
	{unicode.UTF16(unicode.BigEndian, unicode.UseBOM), UTF16BE},
	{unicode.UTF16(unicode.BigEndian, unicode.ExpectBOM), UTF16BE},
	{utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), UTF32LE},
	{utf32.UTF32(utf32.LittleEndian, utf32.ExpectBOM), UTF32LE},
	{utf32.UTF32(utf32.BigEndian, utf32.UseBOM), UTF32BE},
	{utf32.UTF32(utf32.BigEndian, utf32.ExpectBOM), UTF32BE},
}

// unitOf returns the size and order of a wide encoding's code unit, or 0.
func unitOf(enc encoding.Encoding) (int, binary.ByteOrder) {
	switch enc {
	case UTF16LE:
		return 2, binary.LittleEndian
	case UTF16BE:
		return 2, binary.BigEndian
	case UTF32LE:
		return 4, binary.LittleEndian
	case UTF32BE:
		return 4, binary.BigEndian
	}
	return 0, nil
}

// extendsASCII reports whether ASCII text is the same bytes in enc, as it is in
// all but the wide encodings and EBCDIC.
func extendsASCII(enc encoding.Encoding) bool {
	if page, ok := enc.(*charmap.Charmap); ok {
		return page.DecodeByte('A') == 'A'
	}
	unit, _ := unitOf(enc)
	return unit == 0
}

// sniff recognises an encoding by the first four bytes, and returns the length
// of the byte-order mark.
func sniff(b []byte) (enc encoding.Encoding, bomBytes int) {
	starts := func(prefix string) bool { return len(b) >= len(prefix) && string(b[:len(prefix)]) == prefix }
	switch {
	case starts("\xef\xbb\xbf"):
		return unicode.UTF8, 3
	case starts("\xff\xfe\x00\x00"):
		return UTF32LE, 4
	case starts("\x00\x00\xfe\xff"):
		return UTF32BE, 4
	case starts("\xff\xfe"):
		return UTF16LE, 2
	case starts("\xfe\xff"):
		return UTF16BE, 2
	case len(b) < 4:
		return nil, 0
	}
	switch [4]bool{b[0] == 0, b[1] == 0, b[2] == 0, b[3] == 0} {
	case [4]bool{false, true, true, true}:
		return UTF32LE, 0
	case [4]bool{true, true, true, false}:
		return UTF32BE, 0
	case [4]bool{false, true, false, true}:
		return UTF16LE, 0
	case [4]bool{true, false, true, false}:
		return UTF16BE, 0
	}
	return nil, 0
}

// decodeByte gives a byte that the code page leaves undefined a character of
// its own, so that text read in the wrong code page can still be written back.
func decodeByte(page *charmap.Charmap, b byte) rune {
	const privateUse = 0xf700
	switch r := page.DecodeByte(b); {
	case r != utf8.RuneError:
		return r
	case b < 0xa0:
		return rune(b)
	}
	return privateUse + rune(b)
}

func decodePage(dst, src []byte, page *charmap.Charmap) []byte {
	copyASCII := extendsASCII(page)
	for len(src) > 0 {
		if copyASCII && src[0] < utf8.RuneSelf {
			n := ASCIIPrefix(src)
			dst, src = append(dst, src[:n]...), src[n:]
		} else {
			dst, src = utf8.AppendRune(dst, decodeByte(page, src[0])), src[1:]
		}
	}
	return dst
}

func encodeRune(page *charmap.Charmap, r rune) (byte, bool) {
	if b, ok := page.EncodeRune(r); ok && r != utf8.RuneError {
		return b, true
	}
	return byte(r), decodeByte(page, byte(r)) == r
}

var errNotUTF8 = errors.New("the text is not valid UTF-8; if it is in another encoding, name that one")

// decodeWide appends the complete characters of src, and returns how much of
// src they took.
func decodeWide(dst, src []byte, unit int, order binary.ByteOrder) ([]byte, int, error) {
	used := 0
	for used+unit <= len(src) {
		size := unit
		var r rune
		if unit == 4 {
			r = rune(order.Uint32(src[used:]))
		} else {
			r = rune(order.Uint16(src[used:]))
		}
		if unit == 2 && utf16.IsSurrogate(r) {
			size = 4
			if used+size > len(src) {
				break
			}
			if pair := utf16.DecodeRune(r, rune(order.Uint16(src[used+2:]))); pair != utf8.RuneError {
				r = pair
			}
		}
		if !utf8.ValidRune(r) {
			return dst, used, fmt.Errorf("the text is not valid UTF-%d", 8*unit)
		}
		dst = utf8.AppendRune(dst, r)
		used += size
	}
	return dst, used, nil
}

// ASCIIPrefix returns the length of the ASCII text that b starts with.
func ASCIIPrefix(b []byte) int {
	i := 0
	for ; i+32 <= len(b); i += 32 {
		w := b[i : i+32]
		le := binary.LittleEndian
		if (le.Uint64(w)|le.Uint64(w[8:])|le.Uint64(w[16:])|le.Uint64(w[24:]))&0x8080808080808080 != 0 {
			break
		}
	}
	for i+8 <= len(b) && binary.LittleEndian.Uint64(b[i:])&0x8080808080808080 == 0 {
		i += 8
	}
	for i < len(b) && b[i] < utf8.RuneSelf {
		i++
	}
	return i
}

// utf8Prefix returns the length of the valid UTF-8 that b starts with, and
// whether what follows is invalid rather than just incomplete.
func utf8Prefix(b []byte) (n int, invalid bool) {
	n = max(0, len(b)-utf8.UTFMax)
	for n > 0 && !utf8.RuneStart(b[n]) {
		n--
	}
	if !utf8.Valid(b[:n]) {
		n = 0
	}
	for n < len(b) && utf8.FullRune(b[n:]) {
		r, size := utf8.DecodeRune(b[n:])
		if r == utf8.RuneError && size == 1 {
			return n, true
		}
		n += size
	}
	return n, false
}
