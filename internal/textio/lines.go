package textio

import (
	"encoding/binary"
	"io"
	"math/bits"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
)

// Lines splits text at LF, CRLF or CR, and keeps the source of the record that
// is being read. It reports its own failures to the embedded Reporter.
//
// Its buffer has three regions:
//
//	buf[:mark]     done with, dropped at the next refill
//	buf[mark:pos]  the source of the current record
//	buf[pos:]      read ahead
type Lines struct {
	codec.Reporter
	text Reader

	buf            []byte
	mark, pos      int
	safeEnd        int // a line that ends before buf[safeEnd] is whole and within the limits
	line           int // the number of the line last returned
	atEOF          bool
	lineEnd        fabkit.LineEnd
	endsInsideLine bool
	dropped        int64  // bytes before buf
	earlier        []byte // the text before buf, under Options.KeepLayout
	raw            []byte // behind the last Source
}

// Small files get a small buffer; it doubles up to steadyBytes while reads fill it.
const (
	firstBytes  = 2 << 10
	steadyBytes = 64 << 10
)

// Reset starts on src, keeping the buffers and the options.
func (l *Lines) Reset(src io.Reader) {
	l.Reporter.Reset()
	l.text.keepsRaw = true
	l.text.Reset(src, l.Encoding)
	l.buf, l.mark, l.pos, l.line, l.atEOF, l.lineEnd = l.buf[:0], 0, 0, 0, false, ""
	l.safeEnd, l.dropped, l.earlier, l.endsInsideLine = 0, 0, nil, false
}

// Release lets go of the caller's reader and OnFinding, and of the findings and
// text that a document was given. Reset must come before any other use.
func (l *Lines) Release() {
	l.Reporter.Reset()
	l.text.src, l.earlier, l.OnFinding = nil, nil, nil
}

// BeginRecord starts the source of a new record at the next line.
func (l *Lines) BeginRecord() { l.mark = l.pos }

// Source returns the lines read since BeginRecord.
func (l *Lines) Source() fabkit.Source {
	src := fabkit.Source{Text: l.buf[l.mark:l.pos:l.pos], Style: l.Style()}
	if l.text.foreign != nil {
		l.raw = l.text.appendRaw(l.raw[:0], src.Text, l.dropped+int64(l.mark))
		src.Raw = l.raw
	}
	return src
}

// EndsInsideLine reports, at the end of the input, whether its last line has text
// but no line end.
func (l *Lines) EndsInsideLine() bool { return l.endsInsideLine }

// Reading returns what a document is to remember, once the input has ended.
func (l *Lines) Reading() fabkit.Reading {
	reading := l.Reporter.Reading()
	if l.text.beyond1252 {
		reading.Encoding = NameOf(l.text.Style().Encoding)
	}
	if l.keepsSource() {
		reading.Source = fabkit.Source{Text: append(l.earlier, l.buf...), Style: l.Style()}
		if l.text.foreign != nil {
			reading.Source.Raw = l.text.appendRaw(nil, reading.Source.Text, 0)
		}
	}
	return reading
}

// BeyondASCII reports whether the text so far has a character outside ASCII.
func (l *Lines) BeyondASCII() bool { return l.text.beyondASCII }

func (l *Lines) keepsSource() bool { return l.KeepLayout && l.InDocument() }

// Style returns the style of the text read so far.
func (l *Lines) Style() fabkit.TextStyle {
	style := l.text.Style()
	style.LineEnd = l.lineEnd
	return style
}

// At returns the position of a column, or of none for 0, in the line last returned.
func (l *Lines) At(column int) fabkit.Position {
	return fabkit.Position{Line: max(l.line, 1), Column: column}
}

// RefuseOtherFormat rewords the current error if the input looks like another format.
func (l *Lines) RefuseOtherFormat() { l.Refuse(l.text.Head()) }

// Bookmark is a place between two lines of the current record.
type Bookmark struct{ offset, line int }

// Bookmark returns the place before the next line.
func (l *Lines) Bookmark() Bookmark { return Bookmark{l.pos - l.mark, l.line} }

// Rewind gives back the lines read since the bookmark was taken.
func (l *Lines) Rewind(to Bookmark) { l.pos, l.line = l.mark+to.offset, to.line }

// Next returns the next line without its line end. The line is valid until the
// next call. ok is false at the end of input, and after a failure, which sets Err.
func (l *Lines) Next() (line []byte, ok bool) {
	buf, start := l.buf, l.pos
	end := nextLineEnd(buf, start)
	if end+1 >= l.safeEnd {
		return l.nextAtEdge()
	}
	l.pos = end + 1
	if buf[end] == '\r' && buf[end+1] == '\n' {
		l.pos++
	}
	l.line++
	return buf[start:end], true
}

// nextAtEdge is Next for the first line, at the end of the buffer, and at a limit.
func (l *Lines) nextAtEdge() (line []byte, ok bool) {
	scanned := 0
	for {
		rest := l.buf[l.pos:]
		end := scanned + indexLineEnd(rest[scanned:])
		next := end + 1
		switch {
		case end > l.Limits.LineBytes:
			return l.fail(codec.LimitError("LineBytes", l.Limits.LineBytes))
		case l.pos-l.mark+end > l.Limits.RecordBytes:
			return l.fail(codec.LimitError("RecordBytes", l.Limits.RecordBytes))
		case end < len(rest) && rest[end] == '\n':
		case end+1 < len(rest):
			if rest[end+1] == '\n' {
				next++
			}
		case !l.atEOF: // no line end yet, or a CR that an LF may follow
			scanned = end
			if !l.fill(end) {
				return nil, false
			}
			continue
		case len(rest) == 0:
			return nil, false
		default:
			next = len(rest)
			l.endsInsideLine = end == len(rest) && len(Trim(rest)) > 0
		}
		if l.lineEnd == "" {
			l.lineEnd = lineEndOf(rest[end:next])
		}
		l.safeEnd = l.mark + min(len(l.buf)-l.mark, l.Limits.LineBytes, l.Limits.RecordBytes)
		l.pos += next
		l.line++
		return rest[:end], true
	}
}

// Ahead returns the buffered text after the last line. It may be empty.
func (l *Lines) Ahead() []byte { return l.buf[l.pos:] }

// EndLineAt is Next for a caller that has read the line in Ahead. It moves on only
// if a line end lies at that index, and reports whether it did.
func (l *Lines) EndLineAt(index int) bool {
	end := l.pos + index
	if end+1 >= l.safeEnd {
		return false
	}
	if l.buf[end] == '\r' && l.buf[end+1] == '\n' {
		end++
	}
	if l.buf[end] != '\n' {
		return false
	}
	l.pos = end + 1
	l.line++
	return true
}

func (l *Lines) fail(cause error) ([]byte, bool) {
	l.Fail(fabkit.Position{Line: l.line + 1}, "", cause)
	return nil, false
}

// fill reads more text. pending is the length of the unfinished line.
func (l *Lines) fill(pending int) bool {
	if l.Err != nil {
		return false
	}
	if cap(l.buf)-len(l.buf) < firstBytes/4 {
		l.makeRoom()
	}
	n, err := l.text.Read(l.buf[len(l.buf):cap(l.buf)])
	pos := fabkit.Position{Line: l.line + 1, Column: pending + 1}
	if pending < len(l.buf)-l.pos { // the unfinished line ends in a CR
		pos = fabkit.Position{Line: l.line + 2, Column: 1}
	}
	l.buf = l.buf[:len(l.buf)+n]
	l.text.ReportGuess(&l.Reporter, pos)
	l.atEOF = err == io.EOF
	if err != nil && !l.atEOF {
		l.Fail(pos, "", err)
	}
	if cause := l.CheckMemory(int64(len(l.buf) - l.mark - n)); cause != nil {
		l.Fail(pos, "", cause)
	}
	return l.Err == nil
}

func (l *Lines) makeRoom() {
	l.dropped += int64(l.mark)
	if l.keepsSource() {
		l.earlier = append(l.earlier, l.buf[:l.mark]...)
	} else {
		l.text.forgetRaw(l.dropped)
	}
	live, buf := l.buf[l.mark:], l.buf[:0]
	if cap(buf) < steadyBytes || len(live) > cap(buf)/2 {
		buf = make([]byte, 0, max(firstBytes, 2*cap(buf)))
	}
	l.buf, l.pos, l.mark, l.safeEnd = append(buf, live...), l.pos-l.mark, 0, 0
}

func lineEndOf(b []byte) fabkit.LineEnd {
	for _, end := range [...]fabkit.LineEnd{fabkit.LF, fabkit.CRLF, fabkit.CR} {
		if string(b) == string(end) {
			return end
		}
	}
	return ""
}

// indexLineEnd returns the index of the first CR or LF, or len(b).
func indexLineEnd(b []byte) int { return nextLineEnd(b, 0) }

// nextLineEnd is indexLineEnd from b[i] on.
func nextLineEnd(b []byte, i int) int {
	const ones, highs = 0x0101010101010101, 0x8080808080808080
	for ; i < len(b)-7; i += 8 {
		// The lowest set bit marks the first byte that is CR or below.
		word := binary.LittleEndian.Uint64(b[i : i+8])
		if low := (word - ones*('\r'+1)) &^ word & highs; low != 0 {
			i += bits.TrailingZeros64(low) / 8
			if b[i] == '\n' || b[i] == '\r' {
				return i
			}
			i -= 7 // a tab or the like: go on from the next byte
		}
	}
	for i < len(b) && b[i] != '\n' && b[i] != '\r' {
		i++
	}
	return i
}

// IsBlank reports whether c is a space, a tab or the Ctrl-Z that DOS programs
// put at the end of a file.
func IsBlank(c byte) bool { return c <= ' ' && (c == ' ' || c == '\t' || c == 0x1a) }

// TrimRight drops trailing blanks.
func TrimRight(b []byte) []byte {
	for len(b) > 0 && IsBlank(b[len(b)-1]) {
		b = b[:len(b)-1]
	}
	return b
}

// Trim drops leading and trailing blanks.
func Trim(b []byte) []byte {
	start := SkipSpaces(b, 0)
	for start < len(b) && IsBlank(b[start]) {
		start++
	}
	return TrimRight(b[start:])
}

// SkipSpaces returns the index of the first byte from i on that is not a space.
// It takes padding a word at a time, which spares a branch per byte.
func SkipSpaces(b []byte, i int) int {
	for ; i < len(b)-7; i += 8 {
		if other := binary.LittleEndian.Uint64(b[i:i+8]) ^ 0x2020202020202020; other != 0 {
			return i + bits.TrailingZeros64(other)/8
		}
	}
	for i < len(b) && b[i] == ' ' {
		i++
	}
	return i
}

// Keep counts a record, given as a pointer, that a whole document holds.
// It fails once the document is past a limit.
func (l *Lines) Keep(rec any) {
	source := l.dropped + int64(l.pos)
	var lists int64
	if l.ListsMatter(source) {
		lists = codec.ListBytes(rec)
	}
	if l.KeepLayout {
		source *= 2
	}
	if cause := l.Reporter.Keep(rec, lists, source); cause != nil {
		l.Fail(l.At(0), "", cause)
	}
}

// Grow fails if the document has no room for a record whose lists have reached
// the given bytes.
func (l *Lines) Grow(path string, bytes int) {
	if cause := l.CheckMemory(int64(bytes)); cause != nil {
		l.Fail(l.At(0), path, cause)
	}
}
