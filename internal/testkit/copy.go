package testkit

import (
	"bytes"
	"errors"
	"io"
	"iter"
	"testing"

	"github.com/fabkit/fabkit"
)

type sourceDecoder[R, S any] interface {
	All() iter.Seq2[R, error]
	Source() S
}

type sourceEncoder[S any] interface {
	WriteSource(S) error
	Close() error
}

// PassThrough returns a function that copies a file of a line format, record by
// record, from its source.
func PassThrough[R, S any, D sourceDecoder[R, S], E sourceEncoder[S]](
	newDecoder func(io.Reader, *fabkit.Options) D, newEncoder func(io.Writer, *fabkit.Options) E,
) func(testing.TB, io.Reader) []byte {
	return func(tb testing.TB, r io.Reader) []byte {
		tb.Helper()
		var out bytes.Buffer
		dec, enc := newDecoder(r, &fabkit.Options{Reuse: true}), newEncoder(&out, nil)
		for _, err := range dec.All() {
			if err := errors.Join(err, enc.WriteSource(dec.Source())); err != nil {
				tb.Fatal(err)
			}
		}
		if err := enc.Close(); err != nil {
			tb.Fatal(err)
		}
		return out.Bytes()
	}
}
