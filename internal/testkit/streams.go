package testkit

import (
	"bytes"
	"errors"
	"io"
	"math/rand/v2"
	"strconv"
	"testing/iotest"
)

// ErrInjected is the error of a failing reader or writer.
var ErrInjected = errors.New("injected failure")

// SplitReader returns data in reads of random sizes, the same for each seed.
func SplitReader(data []byte, seed uint64) io.Reader {
	return &splitReader{data, rand.New(rand.NewPCG(seed, 0))}
}

type splitReader struct {
	data []byte
	rand *rand.Rand
}

func (r *splitReader) Read(p []byte) (int, error) {
	size := r.rand.IntN(1 + 1<<r.rand.IntN(7))
	n := copy(p[:min(len(p), size)], r.data)
	r.data = r.data[n:]
	if len(r.data) == 0 && r.rand.IntN(2) == 0 {
		return n, io.EOF
	}
	return n, nil
}

// FailingReader returns data and then ErrInjected.
func FailingReader(data []byte) io.Reader {
	return io.MultiReader(bytes.NewReader(data), iotest.ErrReader(ErrInjected))
}

// FailingWriter takes n bytes and then returns ErrInjected.
func FailingWriter(n int) io.Writer { return &failingWriter{n} }

type failingWriter struct{ room int }

func (w *failingWriter) Write(p []byte) (int, error) {
	n := min(len(p), w.room)
	w.room -= n
	if n < len(p) {
		return n, ErrInjected
	}
	return n, nil
}

// Repeat returns head, then body the given number of times, then tail, in
// constant memory. A negative count repeats without end.
func Repeat(head, body string, count int, tail string) io.Reader {
	return io.MultiReader(bytes.NewReader([]byte(head)), &repeater{body: body, left: count}, bytes.NewReader([]byte(tail)))
}

type repeater struct {
	body         string
	left, offset int
}

func (r *repeater) Read(p []byte) (n int, err error) {
	for n < len(p) && r.left != 0 {
		copied := copy(p[n:], r.body[r.offset:])
		n += copied
		r.offset += copied
		if r.offset == len(r.body) {
			r.offset = 0
			r.left = max(r.left-1, -1)
		}
	}
	if r.left == 0 {
		err = io.EOF
	}
	return n, err
}

// Numbered returns head, and then each number from 2 on between before and after, without end.
func Numbered(head, before, after string) io.Reader {
	n := &numberer{before: before, after: after, last: 1}
	n.pending.WriteString(head)
	return n
}

type numberer struct {
	before, after string
	last          int64
	pending       bytes.Buffer
}

func (n *numberer) Read(p []byte) (int, error) {
	for n.pending.Len() < len(p) {
		n.last++
		text := append(n.pending.AvailableBuffer(), n.before...)
		n.pending.Write(append(strconv.AppendInt(text, n.last, 10), n.after...))
	}
	return n.pending.Read(p)
}
