package xmltok

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/textio"
)

// Writer adds XML's declaration and escapes to a textio.Writer. An encoder
// appends the tags to Buf itself. A method that takes a field fails, naming it,
// for what XML cannot hold.
type Writer struct {
	textio.Writer
	probe []byte
}

// Declaration appends the XML declaration, with the name of the encoding in
// force, and a line end.
func (w *Writer) Declaration() {
	style := w.Style()
	name := encodingName(style.Encoding)
	if style.BOM && family(style.Encoding) != "" {
		name = family(style.Encoding)
	}
	if name == "" {
		w.Reject("Encoding", "%v has no name that an XML declaration could give", style.Encoding)
	}
	w.Buf = append(append(append(w.Buf, `<?xml version="1.0" encoding="`...), name...), `"?>`...)
	w.EndLine()
}

// NewLine appends a line end, and two spaces for each level of depth.
func (w *Writer) NewLine(depth int) { w.Buf = w.AppendNewLine(w.Buf, depth) }

// AppendNewLine is NewLine for a caller that holds Buf in a variable. The indent
// stops growing at a depth of 16.
func (w *Writer) AppendNewLine(buf []byte, depth int) []byte {
	const spaces = "                                "
	end := w.Style().LineEnd
	buf = append(buf, end[0])
	if len(end) > 1 {
		buf = append(buf, end[1])
	}
	// A copy of constant length needs no call.
	return append(buf, spaces...)[:len(buf)+min(2*depth, len(spaces))]
}

// Text appends the content of an element. A character that the encoding lacks
// becomes a character reference.
func (w *Writer) Text(field, text string) { w.escape(field, text, inText) }

// Attr appends a blank and an attribute. The name is taken to be valid.
func (w *Writer) Attr(field, name, value string) {
	w.Buf = append(append(append(w.Buf, ' '), name...), '=', '"')
	w.escape(field, value, inValue)
	w.Buf = append(w.Buf, '"')
}

// CheckName fails unless name can be written as the name of an element or attribute.
func (w *Writer) CheckName(field, name string) {
	if !IsName(name) {
		w.Reject(field, "%s is not an XML name", codec.Quote(name))
	}
	w.CheckText(field, name)
}

// Comment appends a comment.
func (w *Writer) Comment(field, text string) {
	if strings.Contains(text, "--") || strings.HasSuffix(text, "-") {
		w.Reject(field, `a comment cannot hold "--" or end in "-"`)
	}
	w.Buf = append(w.Buf, "<!--"...)
	w.verbatim(field, text)
	w.Buf = append(w.Buf, "-->"...)
}

// Instruction appends a processing instruction.
func (w *Writer) Instruction(field, name, text string) {
	w.CheckName(field, name)
	if strings.EqualFold(name, "xml") || strings.Contains(text, "?>") || span(text, 0, blank) > 0 {
		w.Reject(field, `an instruction cannot be named xml, start with a blank or hold "?>"`)
	}
	w.Buf = append(append(w.Buf, "<?"...), name...)
	if text != "" {
		w.Buf = append(w.Buf, ' ')
		w.verbatim(field, text)
	}
	w.Buf = append(w.Buf, "?>"...)
}

// verbatim appends text where references mean nothing.
func (w *Writer) verbatim(field, text string) {
	for line := range strings.Lines(text) {
		line, ended := strings.CutSuffix(line, "\n")
		if i := strings.IndexFunc(line, func(r rune) bool { return !isChar(r) }); i >= 0 {
			w.rejectChar(field, line[i:])
		}
		w.CheckText(field, line)
		w.Buf = append(w.Buf, line...)
		if ended {
			w.EndLine()
		}
	}
}

func (w *Writer) escape(field, text string, where context) {
	for {
		n := span(text, 0, plainOut)
		w.Buf = append(w.Buf, text[:n]...)
		if n == len(text) {
			return
		}
		r, size := utf8.DecodeRuneInString(text[n:])
		char := text[n : n+size]
		switch {
		case !isChar(r) || r == utf8.RuneError && size == 1:
			w.rejectChar(field, char)
			return
		case r == '<':
			w.Buf = append(w.Buf, "&lt;"...)
		case r == '>':
			w.Buf = append(w.Buf, "&gt;"...)
		case r == '&':
			w.Buf = append(w.Buf, "&amp;"...)
		case r == '"' && where == inValue:
			w.Buf = append(w.Buf, "&quot;"...)
		case r == '\n' && where == inText:
			w.EndLine()
		case r == '"', r == '\t' && where == inText, r >= utf8.RuneSelf && w.canEncode(r):
			w.Buf = append(w.Buf, char...)
		default:
			w.Buf = append(strconv.AppendInt(append(w.Buf, "&#"...), int64(r), 10), ';')
		}
		text = text[n+size:]
	}
}

func (w *Writer) rejectChar(field, text string) {
	if r, _ := utf8.DecodeRuneInString(text); r != utf8.RuneError {
		w.Reject(field, "XML cannot hold the character %U", r)
	}
	w.Reject(field, "the text is not valid UTF-8")
}

func (w *Writer) canEncode(r rune) bool {
	enc := w.Style().Encoding
	if enc == unicode.UTF8 || family(enc) != "" {
		return true
	}
	if page, ok := enc.(*charmap.Charmap); ok {
		_, ok = page.EncodeRune(r)
		return ok && r != utf8.RuneError
	}
	var err error
	w.probe, err = textio.AppendEncoded(w.probe[:0], utf8.AppendRune(nil, r), enc)
	return err == nil && r != utf8.RuneError
}

// family returns the name that a wide encoding shares with its other byte order, or "".
func family(enc encoding.Encoding) string {
	switch enc {
	case textio.UTF16LE, textio.UTF16BE:
		return "UTF-16"
	case textio.UTF32LE, textio.UTF32BE:
		return "UTF-32"
	}
	return ""
}

// encodingName returns a name that reads back as enc, or "".
func encodingName(enc encoding.Encoding) string {
	switch enc {
	case unicode.UTF8:
		return "utf-8"
	case textio.UTF32LE:
		return "UTF-32LE"
	case textio.UTF32BE:
		return "UTF-32BE"
	}
	for _, lookup := range [...]func(encoding.Encoding) (string, error){ianaindex.MIME.Name, ianaindex.IANA.Name, htmlindex.Name} {
		if name, err := lookup(enc); err == nil {
			if named, err := fabkit.EncodingByName(name); err == nil && named == enc {
				return name
			}
		}
	}
	return ""
}
