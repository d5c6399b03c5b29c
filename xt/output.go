package xt

import (
	"io"

	"github.com/fabkit/fabkit"
)

// output buffers data, and breaks text into lines as it writes it out.
type output struct {
	dst     io.Writer
	buf     []byte // data, without line ends
	ready   []byte // as it goes into the file
	text    bool
	lineEnd fabkit.LineEnd
}

func (o *output) reset(dst io.Writer) {
	*o = output{dst: dst, buf: o.buf[:0], ready: o.ready[:0], lineEnd: fabkit.LF}
}

// flush writes all that it can. Unless this is the last time, it keeps a line
// that is not full.
func (o *output) flush(last bool) error {
	if !o.text {
		err := o.write(o.buf)
		o.buf = o.buf[:0]
		return err
	}
	rest := o.buf
	for len(rest) > lineWidth {
		end := breakAt(rest)
		if end == 0 {
			break
		}
		o.ready, rest = append(append(o.ready, rest[:end]...), o.lineEnd...), rest[end:]
	}
	if last && len(rest) > 0 {
		o.ready, rest = append(append(o.ready, rest...), o.lineEnd...), nil
	}
	o.buf = o.buf[:copy(o.buf, rest)]
	err := o.write(o.ready)
	o.ready = o.ready[:0]
	return err
}

// breakAt returns the length of the first line of text. Readers drop blanks from
// the end of a line, so those go to the next, or make this one longer if they
// are all it has. It is 0 if text is nothing but blanks.
func breakAt(text []byte) int {
	for end := lineWidth; end > 0; end-- {
		if !isBlank(text[end-1]) {
			return end
		}
	}
	for i, c := range text {
		if !isBlank(c) {
			return i + 1
		}
	}
	return 0
}

func (o *output) write(data []byte) error {
	n, err := o.dst.Write(data)
	if err == nil && n < len(data) {
		return io.ErrShortWrite
	}
	return err
}
