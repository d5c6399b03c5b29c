package xmltok

import (
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/textio"
)

// outside reads the next token before or after the root element.
func (t *Tokenizer) outside() Kind {
	for t.Err == nil {
		t.consume(t.blankRun())
		t.mark()
		if t.stage == rootOpened && !t.have(1) && t.Err == nil {
			t.Err = io.EOF
		}
		if t.Err != nil || !t.need(1) {
			break
		}
		first := t.stage == atStart
		t.stage = max(t.stage, inProlog)
		switch c := t.buf[t.pos]; {
		case t.stage == rootOpened && (c == 0x1a || c == 0):
			t.Habit(t.Irregular, t.Pos(), "Ctrl-Z or zero bytes after the root element are ignored")
			t.pos++
		case c != '<' && t.stage == rootOpened:
			t.failAt(0, "text follows the root element")
		case c != '<':
			t.failAt(0, `%w: XML must start with "<"`, fabkit.ErrWrongFormat)
		case first && t.startsWith("<?xml") && t.need(6) && classes[t.buf[t.pos+5]]&blank != 0:
			t.declaration()
		case t.stage == inProlog && t.startsWith("<!DOCTYPE"):
			t.doctype()
		case t.startsWith("<!") || t.startsWith("<?"):
			return t.markup()
		case t.startsWith("</"):
			t.failAt(0, "an end tag closes no element")
		case t.stage == rootOpened:
			t.failAt(0, "a second root element: a file holds one document")
		case t.Err == nil:
			kind := t.startTag()
			t.stage = rootOpened
			return kind
		}
	}
	return None
}

func (t *Tokenizer) declaration() {
	if t.Offset() > 0 {
		t.Depart(t.Irregular, fabkit.SeverityInfo, t.Pos(), "blanks before the XML declaration are ignored")
	}
	n := t.fetchTag()
	if n == 0 || !t.fits(n) {
		return
	}
	b := t.buf[t.pos : t.pos+n]
	t.Attrs, t.scratch = t.Attrs[:0], t.scratch[:0]
	var tag scannedTag
	i := span(b, len("<?xml"), blank)
	for tag.problem == "" && string(b[i:]) != "?>" {
		i = span(b, t.scanAttr(b, i, &tag), blank)
		if len(t.Attrs) > 3 {
			tag.problem = "it has too many attributes"
		}
	}
	if tag.problem != "" {
		t.failAt(min(i, n), "the XML declaration is malformed: %s", tag.problem)
	}
	if t.HearsHabits() && !isRegularDeclaration(b, t.Attrs) {
		t.Habit(t.Irregular, t.Pos(), "the XML declaration is malformed, but its meaning is clear")
	}
	for _, a := range t.Attrs {
		switch string(a.Name) {
		case "version":
			if !bytes.HasPrefix(a.Value, []byte("1.")) {
				t.failAt(0, "%w: XML version %s", errors.ErrUnsupported, codec.Quote(a.Value))
			}
		case "encoding":
			t.declare(string(a.Value))
		case "standalone":
		default:
			t.failAt(0, "the XML declaration cannot have %s", codec.Quote(a.Name))
		}
	}
	t.consume(n)
}

// isRegularDeclaration reports whether a declaration has its version, has its
// attributes in order and with blanks between them, and says yes or no to standalone.
func isRegularDeclaration(text []byte, attrs []Attr) bool {
	names := ""
	for _, a := range attrs {
		name, value := string(a.Name), string(a.Value)
		at := bytes.Index(text, a.Name)
		if at < 1 || classes[text[at-1]]&blank == 0 || name == "standalone" && value != "yes" && value != "no" {
			return false
		}
		names += " " + name
	}
	switch names {
	case " version", " version encoding", " version standalone", " version encoding standalone":
		return true
	}
	return false
}

// declare adopts the encoding that the declaration names, unless the first
// bytes of the text have shown it to be another.
func (t *Tokenizer) declare(name string) {
	enc, err := fabkit.EncodingByName(name)
	if err != nil && t.text.Style().Encoding == nil {
		t.failAt(0, "%w: the XML declaration names the encoding %s; name a known one to read it in", errors.ErrUnsupported, codec.Quote(name))
		return
	}
	if err == nil {
		t.text.Declare(enc)
		plain, _ := textio.Canonical(enc)
		if actual := t.text.Style().Encoding; actual == plain || family(actual) != "" && family(actual) == family(plain) {
			t.declared = name
			return
		}
	}
	t.Depart(t.Irregular, fabkit.SeverityInfo, t.Pos(), fmt.Sprintf("the XML declaration names the encoding %s, which is not how the text is read", codec.Quote(name)))
}

// doctype passes over a DOCTYPE and its internal subset.
func (t *Tokenizer) doctype() {
	t.stage = afterDoctype
	depth := 1
	n := len("<!DOCTYPE")
	for depth > 0 && t.need(n+1) {
		c := t.buf[t.pos+n]
		n++
		closing := ""
		switch {
		case c == '"' || c == '\'':
			closing = string(c)
		case c == '>':
			depth--
		case c != '<':
		case t.need(n+3) && t.buf[t.pos+n] == '?':
			closing = "?>"
		case t.Err == nil && string(t.buf[t.pos+n:][:3]) == "!--":
			closing, n = "-->", n+3
		default:
			depth++
		}
		if closing != "" {
			n = t.find(n, closing)
			if n < 0 {
				return
			}
			n += len(closing)
		}
	}
	if t.Err == nil && t.fits(n) {
		t.Depart(t.Irregular, fabkit.SeverityWarning, t.Pos(), "the DOCTYPE is left out: nothing in it is expanded or fetched")
		t.consume(n)
	}
}
