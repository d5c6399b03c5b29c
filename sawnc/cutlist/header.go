package cutlist

import (
	"cmp"
	"encoding/csv"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/fabkit/fabkit/internal/codec"
)

const separators = ",;\t|"

// heading is what a cell of the header stands for.
type heading struct {
	column int  // in columns, or -1
	rank   int  // of its name among the column's; chosenRank if the caller gave it
	unit   unit // if the name ends in one
	isCut  bool // the name says that the size is the raw one
}

const (
	chosenRank = -1
	secondRank = 1000 // and above: a name in its second meaning
)

// headingKey drops what does not matter in a name.
func headingKey(name string) string {
	var key strings.Builder
	for _, r := range norm.NFD.String(umlauts.Replace(strings.ToLower(norm.NFC.String(name)))) {
		if r != 'º' && (unicode.IsLetter(r) || unicode.IsDigit(r)) {
			key.WriteRune(r)
		}
	}
	return key.String()
}

var umlauts = strings.NewReplacer("ä", "ae", "ö", "oe", "ü", "ue", " #", "no")

// knownHeadings returns the headings by their keys.
func knownHeadings() map[string]heading {
	unitWords := map[string]unit{
		"": "", "mm": millimetre, "inmm": millimetre, "cm": centimetre, "incm": centimetre, "m": metre,
		"in": inch, "inch": inch, "inches": inch, "ininches": inch, "zoll": inch, "ft": foot, "feet": foot,
	}
	known := map[string]heading{}
	for i, c := range columns {
		names := strings.Fields(headingKey(c.name) + " " + c.others)
		for rank, name := range append(names, strings.Fields(c.cutNames)...) {
			for word, u := range unitWords {
				if word == "" || c.isLength && (len(name) > 1 || len(word) > 1) {
					known[name+word] = heading{i, rank, u, rank >= len(names)}
				}
			}
		}
	}
	return known
}

// csvTable is CSV whose header has been read.
type csvTable struct {
	rows      *csv.Reader
	names     []string
	keys      []string // of the names
	headings  []heading
	line      int  // of the header
	known     int  // headings
	title     int  // the line of the first text above the header, or 0
	titleUnit unit // that this text names, as in "Sizes in cm"
}

// findSheet returns the reading of the text that has the best header, or nil.
func findSheet(text string, layout *Layout, chosen map[string]int) *csvTable {
	const maxTitleRows, leastKnown = 100, 2
	known := knownHeadings()
	var best *csvTable
	for _, separator := range separators {
		rows := csv.NewReader(strings.NewReader(text))
		rows.Comma, rows.FieldsPerRecord = separator, -1
		rows.LazyQuotes = true // for 3/4"
		rows.TrimLeadingSpace = separator != '\t'
		title, titleUnit := 0, unit("")
		for range maxTitleRows {
			row, err := rows.Read()
			if err != nil {
				break
			}
			t := &csvTable{rows: rows, names: row, title: title, titleUnit: titleUnit}
			t.line, _ = rows.FieldPos(0)
			t.recognise(known, chosen)
			if t.known >= leastKnown && (best == nil || t.known > best.known) {
				best = t
				if len(t.missing(layout)) == 0 {
					return t
				}
			}
			if title == 0 && !isEmpty(row) && !strings.HasPrefix(strings.ToLower(row[0]), "sep=") {
				title = t.line
			}
			titleUnit = cmp.Or(titleUnit, unitInTitle(row))
		}
	}
	return best
}

func (t *csvTable) recognise(known map[string]heading, chosen map[string]int) {
	t.keys, t.headings = make([]string, len(t.names)), make([]heading, len(t.names))
	for i, name := range t.names {
		label, _, _ := strings.Cut(name, "(http") // MaxCut adds a link to its help
		t.keys[i] = headingKey(label)
		h, ok := known[t.keys[i]]
		if column, isChosen := chosen[choiceKey(name)]; isChosen {
			h, ok = heading{column: column, rank: chosenRank, unit: h.unit}, true
		}
		if !ok {
			t.headings[i].column = -1
			continue
		}
		t.known++
		if h.unit == "" && columns[h.column].isLength {
			h.unit = unitInHeader(name)
		}
		t.headings[i] = h
	}
	t.reassign(lengthColumn, columnOf("finished_length"), isCut)
	t.reassign(widthColumn, columnOf("finished_width"), isCut)
	t.reassign(thicknessColumn, -1, isCut)
	if name := t.cellNamed([]string{"designation", "bezeichnung"}); name >= 0 && t.isExport() {
		claim := t.headings[name]
		t.reassign(descriptionColumn, columnOf("note"), func(h heading) bool { return h == claim })
	}
}

func isCut(h heading) bool { return h.isCut }

// reassign gives a column's other headings a second meaning, if one heading has
// the better claim to it: beside a raw length, a plain length is the finished one.
func (t *csvTable) reassign(column, second int, claims func(heading) bool) {
	if !slices.ContainsFunc(t.headings, func(h heading) bool { return h.column == column && claims(h) }) {
		return
	}
	for i, h := range t.headings {
		if h.column == column && h.rank != chosenRank && !claims(h) {
			t.headings[i].column, t.headings[i].rank = second, secondRank+h.rank
		}
	}
}

// missing returns the required columns that the header and the layout lack.
func (t *csvTable) missing(layout *Layout) (names []string) {
	for i, c := range columns {
		if c.required && layout.standIn(i) == "" && !slices.ContainsFunc(t.headings, func(h heading) bool { return h.column == i }) {
			names = append(names, c.name)
		}
	}
	return names
}

// places returns the cell of each column, or -1. Of two names for one column
// the better counts, but a length or a quantity must be beyond doubt.
func (t *csvTable) places(report *codec.Reporter) []int {
	places := slices.Repeat([]int{-1}, len(columns))
	for i, h := range t.headings {
		if h.column >= 0 && (places[h.column] < 0 || h.rank < t.headings[places[h.column]].rank) {
			places[h.column] = i
		}
	}
	for i, h := range t.headings {
		if h.column < 0 || places[h.column] == i {
			continue
		}
		best := places[h.column]
		if rank := t.headings[best].rank; rank == h.rank || rank != chosenRank && columns[h.column].required {
			report.Failf(atLine(t.line), "", "the columns %s and %s both stand for %s; choose one with -column %[3]s=HEADER",
				codec.Quote(t.names[min(i, best)]), codec.Quote(t.names[max(i, best)]), columns[h.column].name)
		}
	}
	return places
}

func isEmpty(row []string) bool {
	return !slices.ContainsFunc(row, func(cell string) bool { return clean(cell) != "" })
}

// clean trims a cell, makes the unbreakable blanks of spreadsheets plain, and
// joins letters with their accents, so that they take one column.
func clean(cell string) string {
	return norm.NFC.String(strings.TrimSpace(strings.Map(func(r rune) rune {
		switch r {
		case '\u00a0', '\u202f', '\u2009':
			return ' '
		case '\ufeff', '\u200b', 0x1a:
			return -1
		}
		return r
	}, cell)))
}
