package pts

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"strings"

	"golang.org/x/text/encoding/charmap"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/textio"
	"github.com/fabkit/fabkit/internal/xmltok"
	"github.com/fabkit/fabkit/pxml"
)

// documentSplitter cuts a stream into documents, each in its own encoding. A document
// ends with its root's end tag, and nothing after that is waited for.
type documentSplitter struct {
	src      *bufio.Reader
	maxBytes int
	tok      xmltok.Tokenizer

	doc   []byte // what the tokenizer has been given
	zeros int    // how many zero bytes may still belong to the last ">"
	unit  []byte // "<" in the encoding of the last document; nil before the first
}

func newDocumentSplitter(src io.Reader, maxBytes int, opts *pxml.Options) *documentSplitter {
	f := &documentSplitter{src: bufio.NewReader(src), maxBytes: maxBytes}
	// With an encoding to fall back on, nothing is read ahead to guess one.
	f.tok.Reporter = codec.NewReporter(fabkit.PXML, &pxml.Options{Encoding: charmap.ISO8859_1, Limits: codec.Resolve(opts).Limits})
	return f
}

// await passes over what may trail a document, and waits for the first
// character of the next. At the end of the stream it returns io.EOF.
func (f *documentSplitter) await() error {
	for {
		c, err := f.peek(0)
		switch {
		case err != nil:
			return err
		case strings.IndexByte(" \t\r\n\x1a", c) >= 0, c == 0 && f.unit != nil:
			f.discard(1)
		case f.unit != nil && f.startsWith("<!--"):
			for f.discard(len("<!--")); !f.startsWith("-->"); f.discard(1) {
				if _, err := f.peek(0); err != nil {
					return err
				}
			}
			f.discard(len("-->"))
		default:
			return nil
		}
	}
}

// peek returns the ith character ahead if it is ASCII, and else something that is not.
func (f *documentSplitter) peek(i int) (byte, error) {
	size, at := max(len(f.unit), 1), max(bytes.IndexByte(f.unit, '<'), 0)
	b, err := f.src.Peek((i + 1) * size)
	if err != nil {
		return 0, err
	}
	for j, c := range b[i*size:] {
		if j != at && c != 0 {
			return 0xff, nil
		}
	}
	return b[i*size+at], nil
}

func (f *documentSplitter) startsWith(prefix string) bool {
	for i := range len(prefix) {
		if c, err := f.peek(i); err != nil || c != prefix[i] {
			return false
		}
	}
	return true
}

// discard drops characters that peek has seen.
func (f *documentSplitter) discard(n int) { _, _ = f.src.Discard(n * max(len(f.unit), 1)) }

// next returns the bytes of a document. After an error they are as many as were
// read, and the stream is of no more use.
func (f *documentSplitter) next() ([]byte, error) {
	f.doc, f.zeros = nil, 0
	f.tok.Reset(f)
	for kind := f.tok.Next(); kind != xmltok.Start && kind != xmltok.None; kind = f.tok.Next() {
	}
	f.tok.Skip()
	f.unit, _ = textio.AppendEncoded(f.unit[:0], []byte("<"), f.tok.Style().Encoding)
	doc, err := f.doc, f.tok.Err
	const maxKeptBytes = 1 << 20
	f.doc = nil
	if len(doc) > maxKeptBytes {
		f.tok = xmltok.Tokenizer{Reporter: f.tok.Reporter}
	}
	return doc, err
}

// Read feeds the tokenizer. It stops after each ">", so that the tokenizer gets
// no byte of the next document, and it hides the bytes above 127, so that a
// fault of encoding is left to the decoder and does not end the stream.
func (f *documentSplitter) Read(p []byte) (int, error) {
	if len(f.doc) >= f.maxBytes {
		return 0, tooLarge(f.maxBytes)
	}
	if _, err := f.src.Peek(1); err != nil {
		return 0, err
	}
	ahead, _ := f.src.Peek(min(f.src.Buffered(), len(p), f.maxBytes-len(f.doc)))
	if f.zeros > 0 && ahead[0] == 0 {
		ahead, f.zeros = ahead[:1], f.zeros-1
	} else if end := bytes.IndexByte(ahead, '>'); end >= 0 {
		ahead, f.zeros = ahead[:end+1], 3
	}
	for i, c := range ahead {
		if inMark := len(f.doc)+i < 4 && strings.IndexByte("\xef\xbb\xbf\xfe\xff", c) >= 0; c >= 0x80 && !inMark {
			c = 'x'
		}
		p[i] = c
	}
	f.doc = append(f.doc, ahead...)
	return f.src.Discard(len(ahead))
}

func tooLarge(maxBytes int) error { return fmt.Errorf("%w: MaxBytes is %d", fabkit.ErrLimit, maxBytes) }

// salvageID returns the GlobalID of a document that cannot be read, if it gets that far.
func salvageID(text []byte) string {
	tok := xmltok.Tokenizer{Reporter: codec.NewReporter(fabkit.PXML, nil)}
	tok.Reset(bytes.NewReader(text))
	for kind := tok.Next(); kind != xmltok.None; kind = tok.NextNonBlank() {
		if kind == xmltok.Start && tok.Depth() == 2 && bytes.EqualFold(tok.Local(), []byte("DocInfo")) {
			for _, a := range tok.Attrs {
				if bytes.EqualFold(a.Name, []byte("GlobalID")) {
					return string(a.Value)
				}
			}
		}
	}
	return ""
}
