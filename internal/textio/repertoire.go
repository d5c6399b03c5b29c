package textio

import (
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/ianaindex"
)

// Repertoire tells which encodings can hold all the text that was added to it.
type Repertoire struct{ beyond1252, beyond1251 bool }

// Add takes note of whole characters of UTF-8.
func (r *Repertoire) Add(text []byte) {
	for !r.beyond1252 || !r.beyond1251 {
		text = text[ASCIIPrefix(text):]
		if len(text) == 0 {
			return
		}
		char, size := utf8.DecodeRune(text)
		_, western := encodeRune(charmap.Windows1252, char)
		_, cyrillic := encodeRune(charmap.Windows1251, char)
		*r = Repertoire{r.beyond1252 || !western, r.beyond1251 || !cyrillic}
		text = text[size:]
	}
}

// CodePage names an encoding for the text, or is empty if Windows-1252 holds it.
func (r *Repertoire) CodePage() string {
	switch {
	case !r.beyond1252:
		return ""
	case !r.beyond1251:
		return "windows-1251"
	}
	return "UTF-8"
}

// NameOf returns the name under which a document remembers its encoding. The
// wide forms of Unicode count as UTF-8, which needs no byte-order mark.
func NameOf(enc encoding.Encoding) string {
	name, err := ianaindex.IANA.Name(enc)
	if err != nil || strings.HasPrefix(name, "UTF") {
		return "UTF-8"
	}
	return name
}
