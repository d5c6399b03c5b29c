package textio

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
)

const (
	chunkBytes = 4 << 10
	// guessBytes is how far past the first byte above 127 a Reader looks to
	// choose between UTF-8 and a code page.
	guessBytes = 64 << 10
	// headBytes is how much of the start it keeps to tell what a refused file is.
	headBytes     = 512
	maxEmptyReads = 100
)

// Reader reads text in any encoding as valid UTF-8.
//
// Until something names the encoding, ASCII passes straight through, and the
// choice waits for the first byte above 127. Only that choice reads ahead.
type Reader struct {
	src     io.Reader
	srcErr  error // io.EOF or a codec.IOError, held until raw is used up
	textErr error

	raw   []byte // read from src, not yet decoded
	out   []byte // decoded; out[taken:] is not yet handed over
	taken int

	started  bool
	enc      encoding.Encoding // nil while the choice is open
	fallback encoding.Encoding
	foreign  transform.Transformer // for an encoding that is not decoded here
	bom      bool
	guess    Guess // until it is reported
	lead     lead  // the ASCII text before the choice

	beyondASCII, beyond1252 bool // some character so far is, if keepsRaw

	produced  int64      // bytes of UTF-8 so far
	spellings []spelling // of the text from a foreign encoding, if keepsRaw
	keepsRaw  bool

	head []byte // the first raw bytes, up to headBytes
}

// Reset starts on src. fallback, which may be nil, is the encoding to use if
// the text does not name one.
func (r *Reader) Reset(src io.Reader, fallback encoding.Encoding) {
	fallback, _ = Canonical(fallback)
	*r = Reader{src: src, raw: r.raw[:0], out: r.out[:0], head: r.head[:0], fallback: fallback, keepsRaw: r.keepsRaw}
}

// Declare sets the encoding that the text names for itself, as XML does. It
// has no effect once a byte-order mark or zero bytes have settled the matter,
// nor if it names a wide encoding for text that is plainly not wide.
func (r *Reader) Declare(enc encoding.Encoding) {
	enc, _ = Canonical(enc)
	if r.enc == nil && extendsASCII(enc) {
		r.enc = enc
	}
}

// Style returns the encoding and byte-order mark seen so far.
func (r *Reader) Style() fabkit.TextStyle {
	if r.enc == nil {
		return fabkit.TextStyle{Encoding: r.fallback}
	}
	return fabkit.TextStyle{Encoding: r.enc, BOM: r.bom}
}

// ReportGuess delivers the finding for a guess at the code page, if the last
// Read made one. pos is where the text of that Read begins.
func (r *Reader) ReportGuess(to *codec.Reporter, pos fabkit.Position) {
	if r.guess.Page != nil && to.Listening() {
		to.Note(fabkit.CodeEncodingGuessed, fabkit.SeverityWarning, pos, r.guess.Message())
	}
	r.guess.Page = nil
}

// Head returns the first raw bytes of the input, for codec.Reporter.Refuse. It
// may read on, so call it only after a failure.
func (r *Reader) Head() []byte {
	for len(r.head) < headBytes && r.srcErr == nil {
		r.readRaw()
	}
	return r.head
}

// Read implements io.Reader. It returns data or an error, never both or
// neither, and it may split a character between two calls.
func (r *Reader) Read(p []byte) (int, error) {
	if !r.started {
		r.start()
	}
	for len(p) > 0 {
		switch {
		case r.taken < len(r.out):
			n := copy(p, r.out[r.taken:])
			r.taken += n
			return n, nil
		case r.textErr != nil:
			return 0, r.textErr
		case len(r.raw) > 0:
			r.decode()
		case r.srcErr != nil:
			return 0, r.srcErr
		case r.enc == nil || r.enc == unicode.UTF8:
			if n := r.passThrough(p); n > 0 {
				return n, nil
			}
		default:
			r.readRaw()
		}
	}
	return 0, nil
}

func (r *Reader) start() {
	r.started = true
	r.head = slices.Grow(r.head, headBytes)
	for len(r.head) < 4 && r.srcErr == nil {
		r.readSource(r.head[len(r.head):4])
	}
	first := r.head
	enc, bomBytes := sniff(first)
	r.enc, r.bom = enc, bomBytes > 0
	if enc == nil && r.fallback != nil && !extendsASCII(r.fallback) {
		r.enc = r.fallback
	}
	r.raw = append(r.raw, first[bomBytes:]...)
}

// passThrough reads straight into p, and holds back what needs decoding.
func (r *Reader) passThrough(p []byte) int {
	p = p[:r.readSource(p)]
	n := r.plainPrefix(p)
	r.raw = append(r.raw, p[n:]...)
	r.noteProduced(p[:n])
	return n
}

// noteProduced takes note of whole characters of UTF-8 on their way to the caller.
func (r *Reader) noteProduced(text []byte) {
	r.produced += int64(len(text))
	switch {
	case r.enc == nil:
		r.lead.add(text)
	case !r.keepsRaw || r.beyond1252: // XML names its own encoding
	case r.enc == charmap.Windows1252:
		r.beyondASCII = r.beyondASCII || ASCIIPrefix(text) < len(text)
	default:
		r.noteCharacters(text)
	}
}

func (r *Reader) noteCharacters(text []byte) {
	for text = text[ASCIIPrefix(text):]; len(text) > 0 && !r.beyond1252; text = text[ASCIIPrefix(text):] {
		char, size := utf8.DecodeRune(text)
		_, western := encodeRune(charmap.Windows1252, char)
		r.beyondASCII, r.beyond1252 = true, !western
		text = text[size:]
	}
}

// plainPrefix returns how much of b is UTF-8 as it stands.
func (r *Reader) plainPrefix(b []byte) int {
	n := ASCIIPrefix(b)
	if r.enc != nil {
		valid, _ := utf8Prefix(b[n:])
		return n + valid
	}
	if _, singleByte := r.fallback.(*charmap.Charmap); r.fallback != nil && !singleByte {
		// Stateful encodings leave ASCII with an escape character.
		if escape := bytes.IndexByte(b[:n], 0x1b); escape >= 0 {
			return escape
		}
	}
	return n
}

func (r *Reader) readSource(p []byte) int {
	if r.src == nil {
		r.srcErr = codec.IOError{Err: codec.ErrNoReader}
		return 0
	}
	for range maxEmptyReads {
		n, err := r.src.Read(p)
		r.head = append(r.head, p[:min(n, headBytes-len(r.head))]...)
		r.srcErr = err
		if err != nil && err != io.EOF {
			r.srcErr = codec.IOError{Err: err}
		}
		if n > 0 || err != nil {
			return n
		}
	}
	r.srcErr = codec.IOError{Err: io.ErrNoProgress}
	return 0
}

func (r *Reader) readRaw() {
	if cap(r.raw)-len(r.raw) < chunkBytes {
		r.raw = slices.Grow(r.raw, max(chunkBytes, len(r.raw)))
	}
	r.raw = r.raw[:len(r.raw)+r.readSource(r.raw[len(r.raw):cap(r.raw)])]
}

// decode moves what it can from raw to out, or else gets more raw bytes.
func (r *Reader) decode() {
	r.out, r.taken = r.out[:0], 0
	if r.enc == nil && r.plainPrefix(r.raw) == 0 {
		r.choose()
	}
	used := 0
	page, _ := r.enc.(*charmap.Charmap)
	switch unit, order := unitOf(r.enc); {
	case r.enc == nil || r.enc == unicode.UTF8:
		used = r.plainPrefix(r.raw)
		r.out = append(r.out, r.raw[:used]...)
		if used == 0 && utf8.FullRune(r.raw) {
			r.textErr = errNotUTF8
		}
	case page != nil:
		r.out, used = decodePage(r.out, r.raw, page), len(r.raw)
	case unit > 0:
		r.out, used, r.textErr = decodeWide(r.out, r.raw, unit, order)
	default:
		used = r.decodeForeign()
	}
	r.noteProduced(r.out)
	r.raw = r.raw[:copy(r.raw, r.raw[used:])]
	switch {
	case used > 0 || r.textErr != nil:
	case r.srcErr == nil:
		r.readRaw()
	case r.srcErr == io.EOF:
		r.textErr = fmt.Errorf("%w: the text ends inside a character", io.ErrUnexpectedEOF)
	default:
		r.textErr = r.srcErr
	}
}

// choose settles the encoding when raw starts with the first byte outside ASCII.
func (r *Reader) choose() {
	if r.fallback != nil {
		r.enc = r.fallback
		return
	}
	for len(r.raw) < guessBytes && r.srcErr == nil {
		r.readRaw()
	}
	sample := r.raw[:min(len(r.raw), guessBytes)]
	r.enc = unicode.UTF8
	if n, invalid := utf8Prefix(sample); invalid || n == 0 && r.srcErr == io.EOF {
		r.out = append(append(r.out, r.lead.text()...), sample...) // out is empty, and serves as scratch
		r.guess = GuessCodePage(r.out)
		r.enc, r.out = r.guess.Page, r.out[:0]
	}
}
