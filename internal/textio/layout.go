package textio

import (
	"bytes"
	"cmp"
	"io"
	"math"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/num"
)

// Keeping a file's layout is a merge of three texts: the source, the source as
// the encoder would spell it, and the changed document as the encoder spells it.
// Where the last two agree, the source is copied. Lines can inherit values from
// those above them, so the result is read back, and a record that has changed its
// meaning is spelt out after all.

// Respell decodes a file, and encodes it into a Writer that holds the text. It
// returns nil if the file cannot be read.
type Respell func(file io.Reader, opts *fabkit.Options) *Writer

// passage is the lines that the encoder wrote for one record.
type passage struct {
	line  int // where the record was read, or 0
	lines [][]byte
}

// outputLine is a line of the source, by its number, or else new text.
type outputLine struct {
	number int
	text   []byte
}

// restoreLayout replaces the text of a whole document with that of its source,
// wherever the values are unchanged. It does nothing if no source was kept.
func (w *Writer) restoreLayout(respell Respell) {
	source := w.reading.Source
	switch {
	case source.Text == nil:
		if w.KeepLayout {
			w.noteLayoutLost("the document was not decoded with Options.KeepLayout")
		}
	case source.Style.Encoding != nil && source.Style.Encoding != w.style.Encoding,
		source.Style.LineEnd != "" && source.Style.LineEnd != w.style.LineEnd:
		w.noteLayoutLost("the encoding or the line ends have changed")
	default:
		m := merger{w: w, respell: respell, source: splitLines(source.Text), changed: w.passages()}
		if lines, ok := m.merge(); ok {
			w.writeMerged(lines)
		} else {
			w.noteLayoutLost("the changes would alter the meaning of other lines")
		}
	}
}

func (w *Writer) noteLayoutLost(why string) {
	w.Note(fabkit.CodeLayoutNotKept, fabkit.SeverityWarning, fabkit.Position{}, "the file has the default layout: "+why)
}

func (w *Writer) passages() []passage {
	passages := make([]passage, len(w.marks))
	end := len(w.Buf)
	for i, m := range slices.Backward(w.marks) {
		if i == 0 {
			m.offset = 0
		}
		passages[i], end = passage{m.line, splitLines(w.Buf[m.offset:end])}, m.offset
	}
	return passages
}

func (w *Writer) writeMerged(lines []outputLine) {
	source := w.reading.Source
	var raw [][]byte
	if w.rawFits(source) {
		raw = splitLines(source.Raw)
	}
	w.Buf = nil // the new lines point into the old buffer
	for _, line := range lines {
		if line.number > 0 && line.number <= len(raw) {
			w.writeRaw(raw[line.number-1])
		} else {
			w.Buf = append(w.Buf, line.text...)
		}
	}
}

type merger struct {
	w       *Writer
	respell Respell
	source  [][]byte
	changed []passage

	original map[int]passage // by the line of the source
	starts   []int           // the keys of original, in ascending order
	order    []int           // the indices of changed, as they are to be written
	speltOut map[int]bool    // the passages of changed that take nothing from the source
}

// reread returns the passages that a text gives when it is decoded and encoded.
func (m *merger) reread(text []byte) ([]passage, bool) {
	enc := m.w.style.Encoding
	file, err := AppendEncoded(nil, text, enc)
	if err != nil {
		return nil, false
	}
	limits := m.w.Limits.Times(math.MaxInt) // the text is in memory already
	again := m.respell(bytes.NewReader(file), &fabkit.Options{Encoding: enc, KeepLayout: true, Limits: limits})
	if again == nil || again.Err != nil {
		return nil, false
	}
	return again.passages(), true
}

func (m *merger) merge() ([]outputLine, bool) {
	original, ok := m.reread(m.w.reading.Source.Text)
	want, readable := m.reread(m.w.Buf)
	if !ok || !readable {
		return nil, false
	}
	m.index(original)
	m.speltOut = map[int]bool{}

	// Spelling out the first wrong record usually puts right all that inherit
	// from it. Later rounds take all at once, to bound the work.
	const carefulRounds, maxRounds = 16, 20
	for round := range maxRounds {
		lines, owners := m.assemble()
		var text []byte
		for _, line := range lines {
			text = append(text, line.text...)
		}
		got, ok := m.reread(text)
		wrong := wrongOwners(want, got, owners)
		if ok && len(wrong) == 0 && len(got) == len(want) {
			return lines, true
		}
		if !m.spellOut(wrong, round >= carefulRounds) {
			m.spellOutAroundChanges()
		}
	}
	return nil, false
}

// index files the original passages, and puts the changed ones in the order of
// the source, unless the caller has reordered them.
func (m *merger) index(original []passage) {
	m.original = map[int]passage{}
	rank := map[int]int{}
	for i, p := range original {
		if p.line > 0 {
			m.original[p.line], rank[p.line] = p, i
			m.starts = append(m.starts, p.line)
		}
	}
	slices.Sort(m.starts)

	places := make([]int, len(m.changed)) // a new record stays after the one before it
	place, reordered := 0, false
	for i, p := range m.changed {
		if r, known := rank[p.line]; known {
			reordered = reordered || r < rank[place]
			place = p.line
		}
		places[i], m.order = place, append(m.order, i)
	}
	if !reordered {
		slices.SortStableFunc(m.order, func(a, b int) int { return cmp.Compare(places[a], places[b]) })
	}
}

// assemble returns the merged lines, and for each the index of its passage.
func (m *merger) assemble() (lines []outputLine, owners []int) {
	add := func(owner int, more []outputLine) {
		for _, line := range more {
			if n := len(lines); n > 0 && !hasLineEnd(lines[n-1].text) {
				lines[n-1] = outputLine{text: slices.Concat(lines[n-1].text, []byte(m.w.style.LineEnd))}
			}
			lines, owners = append(lines, line), append(owners, owner)
		}
	}
	first := len(m.source) + 1
	if len(m.starts) > 0 {
		first = m.starts[0]
	}
	add(0, m.sourceLines(1, first))
	for _, i := range m.order {
		add(i, m.mergePassage(i))
	}
	return lines, owners
}

func (m *merger) sourceLines(from, to int) (lines []outputLine) {
	for number := from; number < to; number++ {
		lines = append(lines, outputLine{number, m.source[number-1]})
	}
	return lines
}

func (m *merger) mergePassage(i int) []outputLine {
	now := m.changed[i].lines
	before, known := m.original[m.changed[i].line]
	if !known || m.speltOut[i] {
		return newLines(now)
	}
	end := len(m.source) + 1
	if next, _ := slices.BinarySearch(m.starts, before.line+1); next < len(m.starts) {
		end = m.starts[next]
	}
	source := m.sourceLines(before.line, end)
	if slices.EqualFunc(before.lines, now, bytes.Equal) {
		return source
	}
	if lines, ok := replaceByValue(source, before.lines, now); ok {
		return lines
	}
	twins, ok := pairLines(source, before.lines)
	if !ok {
		return newLines(now)
	}
	return mergeLines(twins, before.lines, now)
}

// replaceByValue finds each changed line in the source by the value that it had.
// That works even where an exporter leaves lines out or has an order of its own.
func replaceByValue(source []outputLine, before, now [][]byte) ([]outputLine, bool) {
	const maxLines = 100 // the search is quadratic
	if len(before) != len(now) || len(now) > maxLines {
		return nil, false
	}
	lines := slices.Clone(source)
	for i, old := range before {
		if bytes.Equal(old, now[i]) {
			continue
		}
		var inSource, inBefore []int
		for k, line := range source {
			if sameValue(line.text, old) {
				inSource = append(inSource, k)
			}
		}
		for k, text := range before {
			if sameValue(text, old) {
				inBefore = append(inBefore, k)
			}
		}
		if len(inSource) != len(inBefore) {
			return nil, false
		}
		lines[inSource[slices.Index(inBefore, i)]] = outputLine{text: now[i]}
	}
	return lines, true
}

// sameValue reports whether two lines hold the same text or the same single number.
func sameValue(a, b []byte) bool {
	a, b = bytes.TrimSpace(a), bytes.TrimSpace(b)
	x, lengthA := num.Float(a)
	y, lengthB := num.Float(b)
	return bytes.Equal(a, b) || x == y && lengthA == len(a) && lengthB == len(b) && min(lengthA, lengthB) > 0
}

// pairLines returns, for each line that the encoder wrote, its line of the source
// and the empty lines after that. It fails if their numbers differ.
func pairLines(source []outputLine, spelt [][]byte) (twins [][]outputLine, ok bool) {
	for _, line := range source {
		n := len(twins)
		if n > 0 && isBlankLine(line.text) && (n >= len(spelt) || !isBlankLine(spelt[n])) {
			twins[n-1] = append(twins[n-1], line)
		} else {
			twins = append(twins, []outputLine{line})
		}
	}
	return twins, len(twins) == len(spelt)
}

// mergeLines takes the twin of each line that is the same before and now.
func mergeLines(twins [][]outputLine, before, now [][]byte) (lines []outputLine) {
	shift := len(before) - len(now)
	inStep := true // no line has been added or taken away so far
	for i, text := range now {
		inStep = inStep && i < len(before) && bytes.Equal(before[i], text)
		twin := i + shift
		if inStep {
			twin = i
		}
		switch {
		case twin >= 0 && bytes.Equal(before[twin], text):
			lines = append(lines, twins[twin]...)
		case shift == 0:
			lines = append(append(lines, outputLine{text: text}), twins[twin][1:]...)
		default:
			lines = append(lines, outputLine{text: text})
		}
	}
	return lines
}

// wrongOwners returns the passages whose merged lines do not read as they should.
func wrongOwners(want, got []passage, owners []int) (wrong []int) {
	for i := range min(len(want), len(got)) {
		if line := got[i].line; !slices.EqualFunc(want[i].lines, got[i].lines, bytes.Equal) {
			wrong = append(wrong, owners[min(max(line, 1), len(owners))-1])
		}
	}
	return wrong
}

// spellOut marks the first wrong passage that is not yet spelt out, or all of
// them, and reports whether there was one.
func (m *merger) spellOut(wrong []int, all bool) (found bool) {
	for _, i := range wrong {
		if !m.speltOut[i] && (all || !found) {
			m.speltOut[i], found = true, true
		}
	}
	return found
}

// spellOutAroundChanges is for a fault that cannot be placed. It marks each
// passage that has changed, and the one after it.
func (m *merger) spellOutAroundChanges() {
	for i, p := range m.changed {
		if !slices.EqualFunc(m.original[p.line].lines, p.lines, bytes.Equal) {
			m.speltOut[i], m.speltOut[i+1] = true, true
		}
	}
}

func newLines(texts [][]byte) (lines []outputLine) {
	for _, text := range texts {
		lines = append(lines, outputLine{text: text})
	}
	return lines
}

// splitLines returns the lines of a text, each with its line end.
func splitLines(text []byte) (lines [][]byte) {
	for len(text) > 0 {
		end := indexLineEnd(text) + 1
		if bytes.HasPrefix(text[end-1:], []byte("\r\n")) {
			end++
		}
		end = min(end, len(text))
		lines, text = append(lines, text[:end:end]), text[end:]
	}
	return lines
}

func hasLineEnd(line []byte) bool { return indexLineEnd(line) < len(line) }

func isBlankLine(line []byte) bool { return len(Trim(line[:indexLineEnd(line)])) == 0 }
