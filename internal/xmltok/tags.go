package xmltok

import (
	"bytes"
	"unicode/utf8"

	"github.com/fabkit/fabkit/internal/codec"
)

func (t *Tokenizer) startTag() Kind { return t.startTagFrom(span(t.buf[t.pos:], 1, nameByte)) }

// startTagFrom reads a start tag whose first n bytes are "<" and the bytes of a plain name.
func (t *Tokenizer) startTagFrom(n int) Kind {
	outer := len(t.scopes.bindings)
	if !t.plainStartTag(n) && !t.fullStartTag() {
		return None
	}
	if len(t.open) >= t.Limits.Depth {
		t.Fail(t.Pos(), t.Path(), codec.LimitError("Depth", t.Limits.Depth))
		return None
	}
	t.open = append(t.open, element{len(t.names), outer})
	t.names = append(t.names, t.Name...)
	if len(t.names) > t.Limits.RecordBytes {
		t.failLimit("RecordBytes", t.Limits.RecordBytes)
		return None
	}
	t.leafFits = t.hasRoomForLeaf()
	return Start
}

// plainStartTag is a short cut for <Bar> and <Segment Type="normal">. For a tag
// of any other form it reads nothing. The name ends at nameEnd.
func (t *Tokenizer) plainStartTag(nameEnd int) bool {
	b, end := t.buf[t.pos:], nameEnd
	t.Attrs = t.Attrs[:0]
	if end+1 < len(b) && b[end] == ' ' && classes[b[end+1]]&nameStart != 0 && b[end+1] != 'x' { // not xmlns
		equals := span(b, end+2, nameByte)
		quote := span(b, equals+len(`="`), plainValue)
		if quote >= len(b) || b[equals] != '=' || b[equals+1] != '"' || b[quote] != '"' {
			return false
		}
		t.Attrs = append(t.Attrs, Attr{b[end+1 : equals], b[equals+2 : quote]})
		end = quote + 1
	}
	if end >= len(b) || b[end] != '>' || classes[b[1]]&nameStart == 0 || end >= t.Limits.TokenBytes {
		return false
	}
	t.Name, t.colon = b[1:nameEnd], 0
	t.pos += end + 1
	return true
}

// fullStartTag reads a start tag of any form.
func (t *Tokenizer) fullStartTag() bool {
	tag := t.scanStartTag(t.buf[t.pos:])
	if tag.problem != "" && t.Err == nil {
		// What stopped the scan may be just the end of the buffer.
		if n := t.fetchTag(); n > 0 {
			tag = t.scanStartTag(t.buf[t.pos : t.pos+n])
		}
	}
	if tag.problem != "" {
		t.failAt(tag.length, "%s", tag.problem)
	}
	if t.Err != nil || !t.fits(tag.length) {
		return false
	}
	if twice := repeatedName(t.Attrs); twice != nil {
		t.failAt(0, "attribute %s is given twice", codec.Quote(twice))
		return false
	}
	if tag.declares && !t.declareNamespaces() {
		return false
	}
	if tag.irregular {
		t.consume(tag.length)
	} else {
		t.pos += tag.length
	}
	t.selfClosed = tag.selfClosed
	return true
}

// fetchTag reads until a tag is in the buffer up to its ">", or up to a "<"
// that shows it to be malformed. It returns that length, or 0 after a failure.
func (t *Tokenizer) fetchTag() int {
	var quote byte
	for n := 1; t.need(n + 1); n++ {
		switch c := t.buf[t.pos+n]; {
		case c == '<', c == '>' && quote == 0:
			return n + 1
		case c == quote:
			quote = 0
		case quote == 0 && (c == '"' || c == '\''):
			quote = c
		}
	}
	return 0
}

type scannedTag struct {
	length     int // of the tag, or up to its problem
	problem    string
	selfClosed bool
	irregular  bool // it may hold line ends
	declares   bool // an attribute may declare a namespace
}

func (t *Tokenizer) scanStartTag(b []byte) (tag scannedTag) {
	i := scanName(b, 1)
	if i == 1 {
		return scannedTag{length: 1, problem: `a name must follow "<"; in text, write &lt;`}
	}
	t.Name, t.colon = b[1:i], prefixLength(b[1:i])
	t.Attrs = t.Attrs[:0]
	t.scratch = t.scratch[:0]
	for {
		start := span(b, i, blank)
		tag.irregular = tag.irregular || start > i+1 || start > i && b[i] != ' '
		switch {
		case start < len(b) && b[start] == '>':
			tag.length = start + 1
			return tag
		case start+1 < len(b) && b[start] == '/' && b[start+1] == '>':
			tag.length, tag.selfClosed = start+2, true
			return tag
		case start == i:
			return scannedTag{length: i, problem: `a blank, ">" or "/>" must come here`}
		case len(t.Attrs) >= t.Limits.Items:
			t.failLimit("Items", t.Limits.Items)
			return tag
		}
		i = t.scanAttr(b, start, &tag)
		if tag.problem != "" {
			tag.length = i
			return tag
		}
	}
}

// scanAttr reads the attribute at start, and returns where it ends or goes wrong.
func (t *Tokenizer) scanAttr(b []byte, start int, tag *scannedTag) int {
	i := scanName(b, start)
	name := b[start:i]
	if len(name) == 0 {
		tag.problem = `the name of an attribute, ">" or "/>" must come here`
		return i
	}
	equals := span(b, i, blank)
	if equals == len(b) || b[equals] != '=' {
		tag.problem = `"=" must follow the name of an attribute`
		return equals
	}
	quote := span(b, equals+1, blank)
	if quote == len(b) || b[quote] != '"' && b[quote] != '\'' {
		tag.problem = "the value of an attribute must be in quotes"
		return quote
	}
	end := span(b, quote+1, plainValue)
	value := b[quote+1 : end]
	if end == len(b) || b[end] != b[quote] {
		for end < len(b) && b[end] != b[quote] && b[end] != '<' {
			end++
		}
		if end == len(b) || b[end] == '<' {
			tag.problem = `the value of an attribute has no closing quote, or holds "<"`
			return end
		}
		var at int
		value, at, tag.problem = t.unescape(b[quote+1:end], inValue)
		if tag.problem != "" {
			return quote + 1 + at
		}
		tag.irregular = true
	}
	tag.irregular = tag.irregular || quote != i+1
	tag.declares = tag.declares || name[0] == 'x'
	t.Attrs = append(t.Attrs, Attr{name, value})
	return end + 1
}

// scanName is nameEnd with a short cut for ASCII without a prefix.
func scanName(b []byte, i int) int {
	end := span(b, i, nameByte)
	if end < len(b) && b[end] != ':' && b[end] < utf8.RuneSelf && classes[b[i]]&nameStart != 0 {
		return end
	}
	return nameEnd(b, i)
}

// prefixLength counts a name's prefix and colon. A name that has a colon at an
// end, or has two, is no prefixed name.
func prefixLength(name []byte) int {
	colon := bytes.IndexByte(name, ':')
	if colon <= 0 || colon == len(name)-1 || bytes.IndexByte(name[colon+1:], ':') >= 0 {
		return 0
	}
	return colon + 1
}

func repeatedName(attrs []Attr) []byte {
	const fewAttrs = 64
	if len(attrs) < 2 {
		return nil
	}
	if len(attrs) > fewAttrs {
		seen := make(map[string]bool, len(attrs))
		for _, a := range attrs {
			if seen[string(a.Name)] {
				return a.Name
			}
			seen[string(a.Name)] = true
		}
		return nil
	}
	var seen uint64 // one bit for each hash of a name
	for i, a := range attrs {
		bit := uint64(1) << ((uint(a.Name[0])*5 + uint(a.Name[len(a.Name)-1]) + uint(len(a.Name))*11) % 64)
		if seen&bit != 0 {
			for _, earlier := range attrs[:i] {
				if bytes.Equal(earlier.Name, a.Name) {
					return a.Name
				}
			}
		}
		seen |= bit
	}
	return nil
}

func (t *Tokenizer) endTag() Kind {
	want := t.names[t.open[len(t.open)-1].nameStart:]
	b := t.buf[t.pos:]
	if end := len("</") + len(want); end < len(b) && b[end] == '>' && string(b[2:end]) == string(want) {
		t.pos += end + 1
		return t.pop()
	}
	n := t.fetchTag()
	if n == 0 || !t.fits(n) {
		return None
	}
	b = t.buf[t.pos : t.pos+n]
	end := nameEnd(b, 2)
	if !bytes.Equal(b[2:end], want) {
		return t.failAt(0, "the end tag of %s stands where %s must end", codec.Quote(b[2:end]), codec.Quote(want))
	}
	end = span(b, end, blank)
	if b[end] != '>' {
		return t.failAt(end, `">" must close the end tag`)
	}
	t.consume(n)
	return t.pop()
}
