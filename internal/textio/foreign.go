package textio

import (
	"bytes"
	"fmt"
	"slices"
	"sort"
	"unicode/utf8"

	"golang.org/x/text/transform"

	"github.com/fabkit/fabkit"
)

// A foreign encoding is one that x/text decodes, such as Shift-JIS. Some have two
// codes for one character, so a copy of such a file needs the original bytes.

// spelling is the original bytes of a stretch of text within one line.
type spelling struct {
	start, end int64 // in the UTF-8 text
	raw        []byte
}

// decodeForeign decodes up to the end of a line, and returns how much of raw that took.
func (r *Reader) decodeForeign() (used int) {
	if r.foreign == nil {
		r.foreign = r.enc.NewDecoder()
	}
	raw := r.raw
	if r.keepsRaw {
		raw = raw[:min(len(raw), indexLineEnd(raw)+1)]
	}
	r.out = slices.Grow(r.out, 3*len(raw)+utf8.UTFMax)
	n, used, err := r.foreign.Transform(r.out[:cap(r.out)], raw, false)
	r.out = r.out[:n]
	switch bad := bytes.IndexRune(r.out, utf8.RuneError); {
	case bad >= 0:
		r.out, r.textErr = r.out[:bad], fmt.Errorf("the text is not valid %v", r.enc)
	case used == 0 && len(raw) < len(r.raw): // the line ends inside a character
		r.textErr = fmt.Errorf("the text is not valid %v", r.enc)
	case err != nil && err != transform.ErrShortSrc && err != transform.ErrShortDst:
		r.textErr = err
	case r.keepsRaw && !bytes.Equal(r.out, raw[:used]):
		r.spellings = append(r.spellings, spelling{r.produced, r.produced + int64(n), bytes.Clone(raw[:used])})
	}
	return used
}

// firstSpelling returns the index of the first spelling from an offset on.
func (r *Reader) firstSpelling(offset int64) int {
	return sort.Search(len(r.spellings), func(i int) bool { return r.spellings[i].start >= offset })
}

// appendRaw appends the original bytes of whole lines that start at an offset.
func (r *Reader) appendRaw(dst, text []byte, offset int64) []byte {
	for _, s := range r.spellings[r.firstSpelling(offset):] {
		if len(text) == 0 || s.end > offset+int64(len(text)) {
			break
		}
		dst = append(append(dst, text[:s.start-offset]...), s.raw...)
		text, offset = text[s.end-offset:], s.end
	}
	return append(dst, text...)
}

// forgetRaw drops the spellings before an offset.
func (r *Reader) forgetRaw(offset int64) {
	r.spellings = slices.Delete(r.spellings, 0, r.firstSpelling(offset))
}

// rawFits reports whether the original bytes of a source can stand for its text.
func (w *Writer) rawFits(src fabkit.Source) bool {
	if src.Raw == nil || src.Style.Encoding != w.style.Encoding || bytes.Equal(src.Raw, src.Text) {
		return false
	}
	text, err := w.style.Encoding.NewDecoder().Bytes(src.Raw)
	return err == nil && bytes.Equal(text, src.Text)
}

func (w *Writer) writeRaw(raw []byte) {
	w.flush()
	w.send(raw)
}
