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

// input is the refill layer. buf[:pos] is done with, and is dropped when room
// is needed; buf[pos:] starts with the token that is being read.
type input struct {
	text    textio.Reader
	buf     []byte
	pos     int
	base    int64     // the offset of buf[0] in the text
	lines   lineCount // at pos
	atEOF   bool
	lineEnd fabkit.LineEnd
}

// Small files get a small buffer; it doubles up to steadyBytes while reads fill it.
const (
	firstBytes  = 4 << 10
	steadyBytes = 32 << 10
	// lookAhead is how far past a token a scan may look to find where it ends.
	lookAhead = 16
)

type lineCount struct {
	line  int
	start int64 // the offset of the line's first byte
}

type place struct{ line, column int }

func (p place) position() fabkit.Position { return fabkit.Position{Line: p.line, Column: p.column} }

// mark notes that a token starts at pos.
func (t *Tokenizer) mark() { t.at = place{t.lines.line, int(t.Offset()-t.lines.start) + 1} }

// linesAfter counts on through the next n bytes.
func (t *Tokenizer) linesAfter(n int) lineCount {
	lines, b := t.lines, t.buf[t.pos:t.pos+n]
	for i, c := range b {
		if c == '\n' || c == '\r' && (i+1 == n || b[i+1] != '\n') {
			lines = lineCount{lines.line + 1, t.Offset() + int64(i) + 1}
		}
	}
	return lines
}

// posAfter returns the position n bytes ahead.
func (t *Tokenizer) posAfter(n int) fabkit.Position {
	lines := t.linesAfter(n)
	return fabkit.Position{Line: lines.line, Column: int(t.Offset()-lines.start) + n + 1}
}

// consume passes over n bytes that may hold line ends.
func (t *Tokenizer) consume(n int) {
	lines := t.linesAfter(n)
	if t.lineEnd == "" && lines != t.lines {
		b := t.buf[t.pos : t.pos+n]
		b = b[bytes.IndexAny(b, "\r\n"):]
		switch {
		case b[0] == '\n':
			t.lineEnd = fabkit.LF
		case len(b) > 1 && b[1] == '\n':
			t.lineEnd = fabkit.CRLF
		default:
			t.lineEnd = fabkit.CR
		}
	}
	t.pos, t.lines = t.pos+n, lines
}

// failAt fails at the place n bytes ahead.
func (t *Tokenizer) failAt(n int, format string, args ...any) Kind {
	if t.Err == nil {
		t.Failf(t.posAfter(n), t.Path(), format, args...)
	}
	return None
}

// fits reports whether a token of n bytes is within the limit, and fails if not.
func (t *Tokenizer) fits(n int) bool {
	return n <= t.Limits.TokenBytes || t.failLimit("TokenBytes", t.Limits.TokenBytes)
}

func (t *Tokenizer) failLimit(field string, limit int) bool {
	t.Fail(t.posAfter(0), t.Path(), codec.LimitError(field, limit))
	return false
}

// have reports whether n bytes are ahead, reading if they are not there yet.
func (t *Tokenizer) have(n int) bool {
	for len(t.buf)-t.pos < n {
		if !t.fill() {
			return false
		}
	}
	return true
}

// need is have, but the end of the input is a failure.
func (t *Tokenizer) need(n int) bool {
	if t.have(n) {
		return true
	}
	what := "the text ends before the root element"
	if len(t.open) > 0 {
		what = "the text ends before the end tag of " + codec.Quote(t.openName(len(t.open)-1))
	} else if t.stage == rootOpened {
		what = "the text ends inside markup"
	}
	t.failAt(len(t.buf)-t.pos, "%w: %s", io.ErrUnexpectedEOF, what)
	return false
}

// startsWith reports whether prefix is ahead. It reads no further than the first
// byte that differs.
func (t *Tokenizer) startsWith(prefix string) bool {
	for i := range len(prefix) {
		if !t.need(i+1) || t.buf[t.pos+i] != prefix[i] {
			return false
		}
	}
	return true
}

// find returns how far ahead the next delimiter is, looking from the given
// distance on, or fails and returns -1.
func (t *Tokenizer) find(from int, delimiter string) int {
	for t.need(from + len(delimiter)) {
		b := t.buf[t.pos:]
		if i := bytes.Index(b[from:], []byte(delimiter)); i >= 0 {
			if !t.fits(from + i) {
				break
			}
			return from + i
		}
		from = len(b) - len(delimiter) + 1
	}
	return -1
}

// blankRun returns the length of the white space ahead.
func (t *Tokenizer) blankRun() int {
	n := 0
	for t.have(n + 1) {
		n = span(t.buf[t.pos:], n, blank)
		if t.pos+n < len(t.buf) {
			break
		}
	}
	return n
}

func (t *Tokenizer) fill() bool {
	pending := len(t.buf) - t.pos
	if t.Err != nil || t.atEOF || !t.fits(pending-lookAhead) {
		return false
	}
	if cap(t.buf)-len(t.buf) < firstBytes/4 {
		t.makeRoom()
	}
	undecided := t.text.Style().Encoding == nil
	n, err := t.text.Read(t.buf[len(t.buf):cap(t.buf)])
	t.buf = t.buf[:len(t.buf)+n]
	if undecided && t.text.Style().Encoding != nil {
		t.text.ReportGuess(&t.Reporter, t.posAfter(pending))
	}
	if cause := t.CheckMemory(int64(pending)); cause != nil {
		t.Fail(t.posAfter(0), t.Path(), cause)
	}
	t.atEOF = err == io.EOF
	if err != nil && !t.atEOF {
		if t.declared != "" && !errors.As(err, new(codec.IOError)) && !errors.Is(err, io.ErrUnexpectedEOF) {
			err = fmt.Errorf("the text is not valid %s, the encoding that its XML declaration names", t.declared)
		}
		t.Fail(t.posAfter(pending), t.Path(), err)
	}
	return n > 0
}

func (t *Tokenizer) makeRoom() {
	kept, buf := t.buf[t.pos:], t.buf[:0]
	if cap(buf) < steadyBytes || len(kept) > cap(buf)/2 {
		buf = make([]byte, 0, max(firstBytes, 2*cap(buf)))
	}
	t.buf, t.base, t.pos = append(buf, kept...), t.Offset(), 0
}
