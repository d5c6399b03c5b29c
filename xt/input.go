package xt

import (
	"bytes"
	"io"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
)

const (
	lineWidth     = 80
	bufferBytes   = 32 << 10
	maxEmptyReads = 100
)

// input buffers a stream. After beginText it holds the data without the line
// ends and trailing blanks, which may fall in the middle of any value.
type input struct {
	src io.Reader
	err error // io.EOF or a failure, held until buf is used up

	buf  []byte // buf[pos:] is unread
	pos  int
	base int64 // bytes dropped from the front of buf

	text          bool
	lines         []lineStart // of the lines in buf; the last is the current one
	blanks        []byte      // at the end of the current line so far, held back
	owed          []byte      // those that filled up the previous line
	endsInCR      bool        // a CR was the last byte read
	onlyCR        bool        // the lines end in CR alone
	lineEnd       fabkit.LineEnd
	keptBlank     bool // owed blanks turned out to count
	idle, maxIdle int  // bytes read since the last that was data
}

type lineStart struct {
	at   int64 // as base+pos
	line int
}

func (in *input) reset(src io.Reader, maxIdle int) {
	*in = input{src: src, buf: in.buf[:0], lines: in.lines[:0], blanks: in.blanks[:0], owed: in.owed[:0], maxIdle: maxIdle}
}

func (in *input) unread() []byte { return in.buf[in.pos:] }
func (in *input) offset() int64  { return in.base + int64(in.pos) }

// need reports whether count bytes are unread, and reads on until they are.
func (in *input) need(count int) bool { return len(in.buf)-in.pos >= count || in.fill(count) }

func (in *input) fill(count int) bool {
	for len(in.buf)-in.pos < count {
		if in.err != nil {
			return false
		}
		in.compact()
		// Held blanks come back in front of the new bytes.
		start := len(in.buf) + len(in.blanks) + len(in.owed)
		if cap(in.buf)-start < bufferBytes/2 {
			in.buf = slices.Grow(in.buf, max(bufferBytes, start))
		}
		fresh := in.buf[start:cap(in.buf)]
		fresh = fresh[:in.read(fresh)]
		if in.text {
			in.appendText(fresh)
		} else {
			in.buf = in.buf[:start+len(fresh)]
		}
	}
	return true
}

func (in *input) compact() {
	if in.pos == 0 {
		return
	}
	in.base += int64(in.pos)
	in.buf, in.pos = in.buf[:copy(in.buf, in.unread())], 0
	if in.text {
		in.lines = slices.Delete(in.lines, 0, in.lineOf(in.base))
	}
}

func (in *input) read(p []byte) int {
	for range maxEmptyReads {
		n, err := in.src.Read(p)
		in.err = err
		if err != nil && err != io.EOF {
			in.err = codec.IOError{Err: err}
		}
		if n > 0 || err != nil {
			return n
		}
	}
	in.err = codec.IOError{Err: io.ErrNoProgress}
	return 0
}

// beginText treats all unread bytes as text, of which the first is on a given line.
func (in *input) beginText(line int) {
	raw := in.unread()
	in.text, in.buf = true, in.buf[:in.pos]
	in.lines = append(in.lines, lineStart{in.offset(), line})
	in.appendText(raw)
}

// appendText appends raw, which lies in the spare capacity of buf, line by line.
func (in *input) appendText(raw []byte) {
	before := len(in.buf)
	in.idle += len(raw)
	hasCR := bytes.IndexByte(raw, '\r') >= 0
	for len(raw) > 0 {
		if in.endsInCR && raw[0] == '\n' {
			raw, in.endsInCR = raw[1:], false
			if in.onlyCR {
				in.lineEnd, in.onlyCR = fabkit.CRLF, false
			}
			continue
		}
		end := lineLength(raw, hasCR)
		in.onlyCR, in.endsInCR = false, false
		if end == len(raw) {
			in.appendPiece(raw)
			break
		}
		ending := raw[end]
		in.appendPiece(raw[:end])
		in.endLine(ending)
		raw = raw[end+1:]
	}
	if len(in.buf) > before {
		in.idle = 0
	} else if in.idle > in.maxIdle {
		in.err = codec.LimitError("LineBytes", in.maxIdle)
	}
}

func lineLength(raw []byte, hasCR bool) int {
	window := raw[:min(len(raw), 4*lineWidth)]
	end := bytes.IndexByte(window, '\n')
	if end >= 0 {
		window = window[:end]
	}
	if hasCR {
		if cr := bytes.IndexByte(window, '\r'); cr >= 0 {
			return cr
		}
	}
	if end >= 0 {
		return end
	}
	end = bytes.IndexAny(raw, "\r\n")
	if end >= 0 {
		return end
	}
	return len(raw)
}

// appendPiece appends part of a line, and holds back the blanks at its end.
func (in *input) appendPiece(piece []byte) {
	end := len(piece)
	for end > 0 && isBlank(piece[end-1]) {
		end--
	}
	if end > 0 {
		if len(in.owed)+len(in.blanks) > 0 {
			in.releaseBlanks(piece[0])
		}
		in.buf = append(in.buf, piece[:end]...)
	}
	if end < len(piece) {
		in.blanks = append(in.blanks, piece[end:]...)
	}
}

// releaseBlanks is called when more data follows the blanks that were held back.
//
// Parasolid moves a blank from the end of a line to the start of the next. So if
// blanks fill a line up to its width and the next starts without one, a simpler
// writer has cut the text there, and they are data.
func (in *input) releaseBlanks(next byte) {
	if len(in.owed) > 0 && len(in.blanks) == 0 && !isBlank(next) {
		in.buf, in.keptBlank = append(in.buf, in.owed...), true
		in.lines[len(in.lines)-1].at += int64(len(in.owed))
	}
	in.buf = append(in.buf, in.blanks...)
	in.blanks, in.owed = in.blanks[:0], in.owed[:0]
}

func (in *input) endLine(ending byte) {
	current := &in.lines[len(in.lines)-1]
	end := in.base + int64(len(in.buf))
	if len(in.blanks) > 0 {
		if end > current.at && end-current.at+int64(len(in.blanks)) == lineWidth {
			in.owed = append(in.owed[:0], in.blanks...)
		}
		in.blanks = in.blanks[:0]
	}
	if current.at == end {
		current.line++
	} else {
		in.lines = append(in.lines, lineStart{end, current.line + 1})
	}
	in.endsInCR = ending == '\r'
	if in.lineEnd == "" {
		in.lineEnd, in.onlyCR = fabkit.LineEnd(rune(ending)), in.endsInCR
	}
}

// lineOf returns the element of lines that an offset belongs to.
func (in *input) lineOf(offset int64) int {
	after, _ := slices.BinarySearchFunc(in.lines, offset+1, func(l lineStart, at int64) int { return int(max(-1, min(1, l.at-at))) })
	return max(after-1, 0)
}

// position returns the place of the next unread byte.
func (in *input) position() fabkit.Position {
	if !in.text {
		return fabkit.Position{Offset: in.offset()}
	}
	l := in.lines[in.lineOf(in.offset())]
	return fabkit.Position{Line: l.line, Column: int(min(in.offset()-l.at+1, 1<<30))}
}

func isBlank(c byte) bool { return c == ' ' || c == '\t' }
