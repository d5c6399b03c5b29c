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

	// Raw holds the bytes of the file where Text does not determine them: an
	// encoding such as Shift-JIS has two codes for some characters. It is
	// ignored once Text has been changed.
	Raw []byte
}

// EncodingByName returns the encoding with an IANA name or a common alias,
// such as "windows-1251", "cp932", "latin1" or "utf-16le".
func EncodingByName(name string) (encoding.Encoding, error) {
	if known, ok := codePageName(name); ok {
		name = known
	}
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

// codePageName returns the IANA name for the number of a Windows code page, as
// in "cp949", "windows-949" or "949".
func codePageName(name string) (string, bool) {
	number := strings.ToLower(name)
	for _, prefix := range []string{"cp", "windows", "win", "ms", "-", "_"} {
		number = strings.TrimPrefix(number, prefix)
	}
	switch number {
	case "437", "850", "852", "855", "860", "862", "863", "865", "866":
		return "IBM" + number, true
	case "858":
		return "IBM00858", true
	case "874", "1250", "1251", "1252", "1253", "1254", "1255", "1256", "1257", "1258":
		return "windows-" + number, true
	}
	known, ok := otherCodePages[number]
	return known, ok
}

var otherCodePages = map[string]string{
	"932": "Shift_JIS", "936": "GBK", "949": "EUC-KR", "950": "Big5", "54936": "GB18030",
	"1200": "UTF-16LE", "1201": "UTF-16BE", "65001": "UTF-8",
	"10000": "macintosh", "20866": "KOI8-R", "21866": "KOI8-U",
	"28591": "ISO-8859-1", "28592": "ISO-8859-2", "28595": "ISO-8859-5", "28605": "ISO-8859-15",
}
