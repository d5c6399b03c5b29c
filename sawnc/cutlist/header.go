package cutlist

import (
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
	column int    // in columns, or -1
	rank   int    // of its name among the column's
	unit   string // if the name ends in one
}

var unitWords = []struct{ word, symbol string }{
	{"", ""}, {"mm", "mm"}, {"in", "in"}, {"inch", "in"}, {"inches", "in"}, {"zoll", "in"}, {"inmm", "mm"}, {"ininches", "in"},
	{"cm", "cm"}, {"m", "m"}, {"ft", "ft"},
}

// headingKey drops what does not matter in a name.
func headingKey(name string) string {
	var key strings.Builder
	for _, r := range strings.ToLower(norm.NFC.String(name)) {
		if i := slices.Index([]rune{'ä', 'ö', 'ü'}, r); i >= 0 {
			key.WriteString([]string{"ae", "oe", "ue"}[i])
		} else if unicode.IsLetter(r) || unicode.IsDigit(r) {
			key.WriteRune(r)
		}
	}
	return key.String()
}

// knownHeadings returns the headings by their keys.
func knownHeadings() map[string]heading {
	known := map[string]heading{}
	for i, c := range columns {
		for rank, name := range strings.Fields(headingKey(c.name) + " " + c.others) {
			for _, unit := range unitWords {
				if unit.word == "" || c.isLength && (len(name) > 1 || len(unit.word) > 1) {
					known[name+unit.word] = heading{i, rank, unit.symbol}
				}
			}
		}
	}
	return known
}

// table is CSV whose header has been read.
type table struct {
	rows     *csv.Reader
	names    []string
	headings []heading
	line     int // of the header
	known    int // headings
	title    int // the line of the first text above the header, or 0
}

// findTable returns the reading of the text that has the best header, or nil.
func findTable(text string) *table {
	const maxTitleRows, leastKnown = 100, 2
	known := knownHeadings()
	var best *table
	for _, separator := range separators {
		rows := csv.NewReader(strings.NewReader(text))
		rows.Comma, rows.FieldsPerRecord = separator, -1
		rows.LazyQuotes = true // for 3/4"
		rows.TrimLeadingSpace = separator != '\t'
		title := 0
		for range maxTitleRows {
			row, err := rows.Read()
			if err != nil {
				break
			}
			t := &table{rows: rows, names: row, title: title}
			t.line, _ = rows.FieldPos(0)
			if t.recognise(known); t.known >= leastKnown && (best == nil || t.known > best.known) {
				if best = t; len(t.missing()) == 0 {
					return t
				}
			}
			if title == 0 && !isEmpty(row) && !strings.HasPrefix(row[0], "sep=") {
				title = t.line
			}
		}
	}
	return best
}

func (t *table) recognise(known map[string]heading) {
	t.headings = make([]heading, len(t.names))
	for i, name := range t.names {
		h, ok := known[headingKey(name)]
		if !ok {
			h.column = -1
		} else if t.known++; h.unit == "" && columns[h.column].isLength && strings.ContainsAny(name, `"″`) {
			h.unit = "in"
		}
		t.headings[i] = h
	}
}

// missing returns the required columns that the header lacks.
func (t *table) missing() (names []string) {
	for i, c := range columns {
		if c.required && !slices.ContainsFunc(t.headings, func(h heading) bool { return h.column == i }) {
			names = append(names, c.name)
		}
	}
	return names
}

// places returns the cell of each column, or -1. Of two names for one column
// the better counts, but a length or a quantity must be beyond doubt.
func (t *table) places(report *codec.Reporter) []int {
	places := slices.Repeat([]int{-1}, len(columns))
	for i, h := range t.headings {
		if h.column < 0 {
			continue
		}
		other := places[h.column]
		if other >= 0 && (t.headings[other].rank == h.rank || columns[h.column].required) {
			report.Failf(atLine(t.line), "", "the columns %s and %s both stand for %s", codec.Quote(t.names[other]), codec.Quote(t.names[i]), columns[h.column].name)
		}
		if other < 0 || h.rank < t.headings[other].rank {
			places[h.column] = i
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
