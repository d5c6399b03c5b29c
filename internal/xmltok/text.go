package xmltok

import (
	"bytes"
	"fmt"
	"strconv"
	"unicode/utf8"

	"github.com/fabkit/fabkit/internal/codec"
)

// context is where text stands, which decides what is special in it.
type context uint8

const (
	inText context = iota
	inValue
	verbatim // a comment, an instruction or a CDATA section
)

func (t *Tokenizer) charData() Kind {
	n := t.find(0, "<")
	if n < 0 {
		return None
	}
	return t.takeText(Text, 0, n, 0, inText)
}

// takeText makes a token of the text from start to end, which a delimiter of
// the given length closes.
func (t *Tokenizer) takeText(kind Kind, start, end, closing int, where context) Kind {
	t.scratch = t.scratch[:0]
	text, at, problem := t.unescape(t.buf[t.pos+start:t.pos+end], where)
	if problem != "" {
		return t.failAt(start+at, "%s", problem)
	}
	t.Text = text
	t.consume(end + closing)
	return kind
}

func (t *Tokenizer) commentOrCDATA() Kind {
	const comment, cdata = "<!--", "<![CDATA["
	switch {
	case t.startsWith(comment):
		end := t.find(len(comment), "--")
		if end < 0 || !t.need(end+len("-->")) {
			return None
		}
		if t.buf[t.pos+end+2] != '>' {
			return t.failAt(end, `a comment cannot hold "--"`)
		}
		return t.takeText(Comment, len(comment), end, len("-->"), verbatim)
	case len(t.open) > 0 && t.startsWith(cdata):
		end := t.find(len(cdata), "]]>")
		if end < 0 {
			return None
		}
		return t.takeText(Text, len(cdata), end, len("]]>"), verbatim)
	}
	return t.failAt(0, `"<!" opens nothing that may stand here`)
}

func (t *Tokenizer) instruction() Kind {
	end := t.find(len("<?"), "?>")
	if end < 0 {
		return None
	}
	b := t.buf[t.pos : t.pos+end]
	i := nameEnd(b, len("<?"))
	start := span(b, i, blank)
	t.Name = b[len("<?"):i]
	switch {
	case len(t.Name) == 0 || start == i && i < end:
		return t.failAt(i, `a name and a blank must follow "<?"`)
	case bytes.EqualFold(t.Name, []byte("xml")):
		return t.failAt(0, "an XML declaration must open the text")
	}
	return t.takeText(Instruction, start, end, len("?>"), verbatim)
}

// unescape checks src, replaces references and normalises line ends. The result
// is src itself or is added to scratch. A problem comes with its index.
func (t *Tokenizer) unescape(src []byte, where context) (text []byte, at int, problem string) {
	plain := plainText
	if where == inValue {
		plain = plainValue
	}
	i := span(src, 0, plain)
	if i == len(src) {
		return src, 0, ""
	}
	out := append(t.scratch, src[:i]...)
	for i < len(src) {
		r, size := utf8.DecodeRune(src[i:])
		switch {
		case r == '&' && where != verbatim:
			r, size, problem = reference(src[i:])
			if problem != "" {
				return nil, i, problem
			}
		case r == '\r' || r == '\n' || r == '\t':
			if r == '\r' {
				r = '\n'
				if i+1 < len(src) && src[i+1] == '\n' {
					size++
				}
			}
			if where == inValue {
				r = ' '
			}
		case !isChar(r):
			return nil, i, fmt.Sprintf("XML cannot hold the character %U", r)
		case r == ']' && where == inText && bytes.HasPrefix(src[i:], []byte("]]>")):
			return nil, i, `text cannot hold "]]>"`
		}
		next := span(src, i+size, plain)
		out, i = append(utf8.AppendRune(out, r), src[i+size:next]...), next
	}
	text, t.scratch = out[len(t.scratch):], out
	return text, 0, ""
}

// reference reads the entity or character reference that b starts with.
func reference(b []byte) (r rune, size int, problem string) {
	end := nameEnd(b, 1)
	if len(b) > 1 && b[1] == '#' {
		end = span(b, 2, nameByte)
	}
	if end == 1 || end == len(b) || b[end] != ';' {
		return 0, 0, `"&" opens no reference; write &amp;`
	}
	name, size := b[1:end], end+1
	switch string(name) {
	case "lt":
		return '<', size, ""
	case "gt":
		return '>', size, ""
	case "amp":
		return '&', size, ""
	case "quot":
		return '"', size, ""
	case "apos":
		return '\'', size, ""
	}
	if name[0] != '#' {
		return 0, 0, "entity " + codec.Quote(name) + " is not one of XML's five, and a DOCTYPE is never expanded"
	}
	digits, base := name[1:], 10
	if len(digits) > 0 && digits[0] == 'x' {
		digits, base = digits[1:], 16
	}
	code, err := strconv.ParseUint(string(digits), base, 31)
	if err != nil || !isChar(rune(code)) {
		return 0, 0, codec.Quote(b[:size]) + " is no character that XML can hold"
	}
	return rune(code), size, ""
}
