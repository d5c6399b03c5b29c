package xt

import (
	"bytes"
	"errors"
	"io"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/textio"
)

// undoResave turns a text file that an editor has saved as Unicode back into bytes.
// head is the start of the file.
func (d *Decoder) undoResave(head []byte) {
	if !isResaved(head) || fabkit.Detect(head) != fabkit.XT {
		return
	}
	text := new(textio.Reader)
	text.Reset(d.in.remainder(), nil)
	d.in.reset(text, d.in.maxIdle)
	whole := !d.in.need(trialBytes)
	start := d.in.unread()
	d.rep.Habit(CodeTextResaved, fabkit.Position{Line: 1}, "the file has a byte-order mark or is in UTF-16 or UTF-32, which Parasolid does not read")
	page, _ := textio.Canonical(d.rep.Encoding)
	if page == nil && textio.ASCIIPrefix(start) < len(start) && !readsAs(unicode.UTF8, start, whole) && readsAs(charmap.Windows1252, start, whole) {
		page = charmap.Windows1252
		d.rep.Note(fabkit.CodeEncodingGuessed, fabkit.SeverityWarning, fabkit.Position{Line: 1}, "the strings are counted in characters; read as Windows-1252")
	}
	if page != nil && isNarrow(page) {
		d.in.reset(transform.NewReader(d.in.remainder(), page.NewEncoder()), d.in.maxIdle)
	}
}

// isResaved reports whether a file starts with a byte-order mark or with wide
// characters. Bare binary data has zeros there too, but starts with a B.
func isResaved(head []byte) bool {
	for _, mark := range []string{"\xef\xbb\xbf", "\xff\xfe", "\xfe\xff"} {
		if bytes.HasPrefix(head, []byte(mark)) {
			return true
		}
	}
	return len(head) > 1 && (head[0] == 0 || head[1] == 0 && head[0] != flagBare[0])
}

func isNarrow(page encoding.Encoding) bool {
	flag, err := page.NewEncoder().String(flagText)
	return err == nil && flag == flagText
}

// readsAs reports whether the lengths of the strings in some UTF-8 text fit an encoding.
func readsAs(page encoding.Encoding, text []byte, whole bool) bool {
	data, err := page.NewEncoder().Bytes(bytes.ToValidUTF8(text, nil))
	return err == nil && !isResaved(data) && NewDecoder(bytes.NewReader(data), nil).verify(!whole) == nil
}

// remainder returns a reader of all that is unread, before beginText.
func (in *input) remainder() io.Reader {
	rest := in.src
	if in.err != nil {
		rest = failedReader{in.err}
	}
	return io.MultiReader(bytes.NewReader(bytes.Clone(in.unread())), rest)
}

type failedReader struct{ err error }

func (r failedReader) Read([]byte) (int, error) {
	if cause := errors.Unwrap(r.err); cause != nil {
		return 0, cause
	}
	return 0, r.err
}
