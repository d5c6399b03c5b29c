package dstv

import (
	"bytes"
	"slices"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/num"
	"github.com/fabkit/fabkit/internal/textio"
)

// The header has no field names, and exporters leave lines out, reorder them and
// indent them as they please. So it is read in steps: this file collects its
// lines, header_layout.go finds which is which, and header_fill.go converts them.

// maxHeaderLines is far more than any layout has, blank lines between all values
// included.
const maxHeaderLines = 4 * headerLines

// minNumbers is how many numbers in a row tell the dimensions from other fields
// that happen to be numeric.
const minNumbers = 5

// headerLine is a value line of the header.
type headerLine struct {
	text     string
	line     int
	value    float64
	numeric  bool // a number, or numbers joined by commas
	comma    bool
	void     bool // not even an indent
	end      int  // of its text in headerScratch.text
	comments int  // how many plain comments precede it
}

type headerScratch struct {
	lines []headerLine // the first count are in use
	count int
	text  []byte

	run          int // how many numbers the lines end with
	sinceNumbers int // how many lines follow the dimensions; -1 before those

	codeUnsure bool // the header gave no clue to the profile code
}

func (l *headerLine) pos() fabkit.Position { return fabkit.Position{Line: l.line} }

func (d *Decoder) readHeader() Record {
	h := record(d, &d.reused.header, Header{Pos: d.in.At(0)})
	d.header.codeUnsure = false
	lines, atEOF := d.collectHeader(h)
	if d.in.Err == nil {
		d.assignHeader(h, lines, atEOF)
	}
	return h
}

// collectHeader reads up to the first block code, and takes the comments.
func (d *Decoder) collectHeader(h *Header) (lines []headerLine, atEOF bool) {
	s := &d.header
	s.count, s.text, s.run, s.sinceNumbers = 0, s.text[:0], 0, -1
	unindented := false
	for d.in.Err == nil && s.count < maxHeaderLines {
		if value, v, ok := d.readPlainValue(); ok {
			l := d.addHeaderLine(h, value, len(value) > 0)
			l.value, l.comma, l.void = v, false, false
			continue
		}
		before := d.in.Bookmark()
		line, ok := d.nextLine()
		if !ok {
			atEOF = true
			break
		}
		value := textio.Trim(line)
		flush := len(value) > 0 && line[0] == value[0]
		if (flush || len(s.text) == 0) && bytes.HasPrefix(value, []byte("**")) {
			if !flush {
				d.in.Habit(CodeIndent, d.in.At(1), "a comment is indented")
			}
			d.takeHeaderComment(h, value[2:])
			continue
		}
		if len(value) == len(blockCode{}) && s.sinceNumbers >= 0 && endsHeader(value, flush, unindented, s.sinceNumbers) {
			d.in.Rewind(before)
			break
		}
		if flush {
			unindented = true
			d.in.Habit(CodeIndent, d.in.At(1), "a header value starts in column 1")
		}
		v, numeric, comma := scanHeaderNumber(value)
		l := d.addHeaderLine(h, value, numeric)
		l.value, l.comma, l.void = v, comma, len(line) == 0
	}
	lines = s.lines[:s.count]
	all, start := string(s.text), 0
	for i := range lines {
		lines[i].text, start = all[start:lines[i].end], lines[i].end
	}
	return lines, atEOF
}

// addHeaderLine adds the line last read. The caller fills in value, comma and void.
func (d *Decoder) addHeaderLine(h *Header, text []byte, numeric bool) *headerLine {
	s := &d.header
	s.text = append(s.text, text...)
	if s.count == len(s.lines) {
		s.lines = append(s.lines, make([]headerLine, headerLines)...)
	}
	l := &s.lines[s.count]
	s.count++
	l.line, l.end, l.comments, l.numeric = d.in.At(0).Line, len(s.text), len(h.Comments), numeric
	if numeric {
		s.run++
	} else if len(text) > 0 {
		s.run = 0
	}
	if numeric && s.run >= minNumbers && s.run <= numberLines && s.count-s.run >= identityLines {
		s.sinceNumbers = 0
	} else if s.sinceNumbers >= 0 {
		s.sinceNumbers++
	}
	return l
}

// endsHeader decides whether what looks like a block code, texts lines after the
// numbers, is one. It could be a text such as "P1".
func endsHeader(text []byte, flush, valuesUnindented bool, texts int) bool {
	code, ok := parseBlockCode(text)
	switch {
	case !ok:
		return false
	case texts >= len(Header{}.Texts):
		return flush || code.known()
	case !flush:
		return false
	}
	return !valuesUnindented || code.known() && (code.digit() < 0 || code.base() == codePlane)
}

// scanHeaderNumber reads a line that is a number. With commas, only the first
// of the numbers is returned, unless it is a decimal comma.
func scanHeaderNumber(text []byte) (value float64, numeric, comma bool) {
	if len(text) == 0 || isLetter(text[0]) {
		return 0, false, false
	}
	value, n := num.Float(text)
	if n == 0 || n == len(text) {
		return value, n > 0, false
	}
	if v, n := num.CommaFloat(text); n == len(text) {
		return v, true, true
	}
	for part := range bytes.SplitSeq(text, []byte(",")) {
		part = textio.Trim(part)
		if _, n := num.Float(part); n == 0 || n < len(part) {
			return 0, false, false
		}
	}
	return value, true, true
}

func (d *Decoder) takeHeaderComment(h *Header, text []byte) {
	if hasPrefixFold(text, qualifiedPrefix) {
		if h.setQualified(string(text[len(qualifiedPrefix):])) {
			return
		}
		d.in.Depart(CodeQualifiedComment, fabkit.SeverityWarning, d.in.At(1),
			"this qualified comment is unknown, repeated or has an unknown value; kept as a plain comment")
	}
	h.Comments = d.appendComment(h.Comments, headerLines, text)
}

// setQualified takes "KEY=value" into its field, if that is still empty.
func (h *Header) setQualified(comment string) bool {
	key, value, _ := strings.Cut(comment, "=")
	value = string(textio.Trim([]byte(value)))
	if strings.EqualFold(key, outerRadiusKey) && h.OuterRadius == 0 {
		radius, numeric, comma := scanHeaderNumber([]byte(value))
		if _, n := num.CommaFloat([]byte(value)); numeric && (!comma || n == len(value)) && radius != 0 {
			h.OuterRadius = radius
		}
		return h.OuterRadius != 0
	}
	for _, field := range h.qualifiedFields() {
		if !strings.EqualFold(key, field.key) || *field.value != "" {
			continue
		}
		if field.choices == nil {
			*field.value = value
		} else if choice := strings.ToUpper(value); slices.Contains(field.choices, choice) {
			*field.value = choice
		}
		return *field.value != ""
	}
	return false
}
