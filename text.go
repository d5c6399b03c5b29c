package fabkit

import (
	"fmt"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode/utf32"
)

// LineEnd is the characters that end a line.
type LineEnd string

// The line ends that decoders recognise.
const (
	LF   LineEnd = "\n"
	CRLF LineEnd = "\r\n"
	CR   LineEnd = "\r"
)

// TextStyle is how a file spells its text. A decoded document remembers its
// style and is written back in it. The zero value means the style of the
// format's specification.
type TextStyle struct {
	Encoding encoding.Encoding // nil if the text was plain ASCII
	BOM      bool              // the file opens with a byte-order mark
	LineEnd  LineEnd           // as on the first line
}

// Source is the text that one record was read from. An encoder's WriteSource
// turns it back into the same bytes.
type Source struct {
	Text  []byte // UTF-8, with its line ends; valid until the decoder's next call
	Style TextStyle
}

// EncodingByName returns the encoding with an IANA name or a common alias,
// such as "windows-1251", "cp1252", "latin1" or "utf-16le".
func EncodingByName(name string) (encoding.Encoding, error) {
	switch strings.ToLower(name) {
	case "utf-32", "utf-32be":
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), nil
	case "utf-32le":
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), nil
	}
	if enc, err := ianaindex.IANA.Encoding(name); err == nil && enc != nil {
		return enc, nil
	}
	if enc, err := htmlindex.Get(name); err == nil && enc != encoding.Replacement {
		return enc, nil
	}
	return nil, fmt.Errorf("unknown encoding %q", name)
}
