// Package xmltok splits XML into tokens, and writes XML text.
//
// A [Tokenizer] checks that its input is well formed, allocates nothing in a
// steady state, and never waits for input beyond the token that it returns. A
// caller that stops when Depth is back at 0 has therefore asked for nothing
// after the root's end tag; one that goes on to [None] has had the rest checked.
//
// Tags and text are first tried on the buffer as it is. Only if that runs off
// the end is the rest of the token fetched, by a scan that resumes after each
// read, so that input which arrives byte by byte costs linear time too.
package xmltok

import (
	"bytes"
	"io"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
)

// Kind is the kind of a token.
type Kind uint8

// The kinds of token. The XML declaration and a DOCTYPE are not tokens.
const (
	None        Kind = iota // Err is set: io.EOF after a whole document, or a *fabkit.Error
	Start                   // Name and Attrs; <a/> gives a Start and an End
	End                     // of the innermost open element
	Text                    // Text, with references replaced; a CDATA section is a token of its own
	Comment                 // Text
	Instruction             // Name and Text
	Leaf                    // Name and Text of a whole element; only from NextChild
)

// Attr is an attribute, which may be a namespace declaration.
type Attr struct {
	Name  []byte // with its prefix
	Value []byte // with references replaced and white space normalised
}

// Tokenizer reads one XML document. It reports its failures to the embedded
// Reporter. Set Reporter and Irregular, then call Reset.
//
// Name, Attrs and Text are valid until the next token is read.
type Tokenizer struct {
	codec.Reporter

	// Irregular is the format's code for what is read although XML forbids it
	// or it is ignored: blanks before the declaration, a declaration that names
	// the wrong encoding, a DOCTYPE, and Ctrl-Z or zero bytes after the root.
	Irregular fabkit.Code

	Name  []byte // with its prefix
	Attrs []Attr
	Text  []byte

	input
	at      place  // of the current token
	scratch []byte // text that differs from its source

	open       []element
	names      []byte // of the open elements, end to end
	colon      int    // the length of Name's prefix and colon
	selfClosed bool   // the next token is the End of <a/>
	leafFits   bool   // what hasRoomForLeaf said at the last Start
	leafStart  int    // in buf
	stage      stage
	declared   string // the name of the encoding, if the declaration settled it
	scopes     scopes
}

type element struct {
	nameStart int // in names
	bindings  int // how many were in force outside it
}

// stage is how far the document has come.
type stage uint8

const (
	atStart stage = iota
	inProlog
	afterDoctype
	rootOpened
)

// Reset starts on src, keeping the buffers and the options.
func (t *Tokenizer) Reset(src io.Reader) {
	t.Reporter.Reset()
	t.text.Reset(src, t.Encoding)
	t.buf, t.pos, t.base, t.atEOF, t.lineEnd = t.buf[:0], 0, 0, false, ""
	t.lines = lineCount{line: 1}
	t.at = place{1, 1}
	t.open, t.names, t.selfClosed, t.stage, t.declared = t.open[:0], t.names[:0], false, atStart, ""
	t.leafFits = false
	t.scopes.leave(0)
}

// Next reads the next token. White space outside the root is not a token.
func (t *Tokenizer) Next() Kind {
	switch {
	case t.Err != nil:
		return None
	case t.selfClosed:
		return t.pop()
	case len(t.open) == 0:
		return t.outside()
	}
	t.mark()
	if !t.need(1) {
		return None
	}
	if t.buf[t.pos] != '<' {
		return t.charData()
	}
	return t.markup()
}

// NextNonBlank is Next, but passes over white space that stands alone between
// two pieces of markup.
func (t *Tokenizer) NextNonBlank() Kind {
	if t.Err != nil || t.selfClosed || len(t.open) == 0 {
		return t.Next()
	}
	b, i, lines := t.buf, t.pos, t.lines
	if i+1 < len(b) && b[i] == '\r' && b[i+1] == '\n' {
		i++
	}
	if i < len(b) && b[i] == '\n' {
		i++
		lines = lineCount{lines.line + 1, t.base + int64(i)}
	}
	i = skipIndent(b, i)
	if i < len(b) && b[i] == '<' && t.lineEnd != "" && i-t.pos <= t.Limits.TokenBytes {
		t.pos, t.lines = i, lines
	} else if n := t.blankRun(); t.have(n+1) && t.buf[t.pos+n] == '<' && t.fits(n) {
		t.consume(n)
	} else {
		return t.Next()
	}
	t.mark()
	if t.pos+1 < len(t.buf) && classes[t.buf[t.pos+1]]&nameStart != 0 {
		return t.startTag()
	}
	return t.markup()
}

// PlainText is a short cut to call after a Start. If the element holds just one
// run of plain text and is in the buffer, it reads up to and including the End.
// If not, it reads nothing, and the caller takes the tokens one by one. Name,
// Attrs and Pos stay those of the Start.
func (t *Tokenizer) PlainText() (text []byte, ok bool) {
	if t.selfClosed {
		t.pop()
		return nil, true
	}
	b := t.buf[t.pos:]
	n := span(b, 0, plainText)
	end := n + len("</") + len(t.Name)
	if end >= len(b) || b[n] != '<' || b[n+1] != '/' || b[end] != '>' || string(b[n+2:end]) != string(t.Name) || end >= t.Limits.TokenBytes {
		return nil, false
	}
	t.pos += end + 1
	t.pop()
	return b[:n], true
}

// Skip reads up to and including the End of the innermost open element.
func (t *Tokenizer) Skip() {
	for depth := t.Depth(); t.Depth() >= depth && t.NextNonBlank() != None; {
	}
}

// Depth returns the number of open elements.
func (t *Tokenizer) Depth() int { return len(t.open) }

// Local returns the Name of a Start without its prefix.
func (t *Tokenizer) Local() []byte { return t.Name[t.colon:] }

// Prefix returns the prefix of a Start, which may be empty.
func (t *Tokenizer) Prefix() []byte { return t.Name[:max(t.colon-1, 0)] }

// Pos returns where the current token starts.
func (t *Tokenizer) Pos() fabkit.Position { return t.at.position() }

// Offset returns how many bytes of UTF-8 the tokens so far have taken, for
// Limits.RecordBytes.
func (t *Tokenizer) Offset() int64 { return t.base + int64(t.pos) }

// Path returns the names of the open elements below the root, joined by dots.
func (t *Tokenizer) Path() string {
	const maxElements, maxName = 12, 40
	var path [][]byte
	for i := max(1, len(t.open)-maxElements); i < len(t.open); i++ {
		name := t.openName(i)
		path = append(path, name[:min(len(name), maxName)])
	}
	return string(bytes.ToValidUTF8(bytes.Join(path, []byte(".")), nil))
}

// Style returns the style of the text read so far.
func (t *Tokenizer) Style() fabkit.TextStyle {
	style := t.text.Style()
	style.LineEnd = t.lineEnd
	return style
}

// RefuseOtherFormat rewords the current error if the input looks like another
// format. It may read on.
func (t *Tokenizer) RefuseOtherFormat() { t.Refuse(t.text.Head()) }

func (t *Tokenizer) openName(i int) []byte {
	if i+1 < len(t.open) {
		return t.names[t.open[i].nameStart:t.open[i+1].nameStart]
	}
	return t.names[t.open[i].nameStart:]
}

// markup reads the token that starts with the "<" at pos.
func (t *Tokenizer) markup() Kind {
	if t.pos+1 >= len(t.buf) && !t.need(2) {
		return None
	}
	switch t.buf[t.pos+1] {
	case '/':
		return t.endTag()
	case '?':
		return t.instruction()
	case '!':
		return t.commentOrCDATA()
	}
	return t.startTag()
}

func (t *Tokenizer) pop() Kind {
	top := t.open[len(t.open)-1]
	// One statement each, so that only the lengths are stored.
	t.open = t.open[:len(t.open)-1]
	t.names = t.names[:top.nameStart]
	t.selfClosed = false
	if top.bindings != len(t.scopes.bindings) {
		t.scopes.leave(top.bindings)
	}
	return End
}

// IsBlank reports whether text is nothing but XML's white space.
func IsBlank(text []byte) bool { return span(text, 0, blank) == len(text) }

// Trim drops leading and trailing white space.
func Trim(text []byte) []byte {
	text = text[span(text, 0, blank):]
	for len(text) > 0 && classes[text[len(text)-1]]&blank != 0 {
		text = text[:len(text)-1]
	}
	return text
}
