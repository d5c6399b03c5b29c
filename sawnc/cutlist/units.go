package cutlist

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/sawnc"
)

// unit is the unit of a cell or a column, or "" if it names none.
type unit string

const (
	millimetre unit = "mm"
	centimetre unit = "cm"
	metre      unit = "m"
	inch       unit = "in"
	foot       unit = "ft"
)

func (u unit) isMetric() bool { return u != inch && u != foot }

func (u unit) millimetres() float64 {
	switch u {
	case centimetre:
		return 10
	case metre:
		return 1000
	case inch:
		return 25.4
	case foot:
		return 304.8
	}
	return 1
}

func unitOf(units sawnc.Units) unit { return unit(units.String()) }

// unitSpellings are tried in their order, at the end of a text.
var unitSpellings = []struct {
	text string
	unit unit
}{
	{"mm", millimetre}, {"cm", centimetre}, {"m", metre}, {"in", inch}, {"in.", inch}, {"inch", inch}, {"inches", inch}, {"zoll", inch},
	{`"`, inch}, {"″", inch}, {"”", inch}, {"''", inch}, {"ft", foot}, {"feet", foot}, {"'", foot}, {"′", foot}, {"’", foot},
}

// cutUnit splits a unit off the end of a text.
func cutUnit(text string) (rest string, u unit) {
	for _, spelling := range unitSpellings {
		n := len(text) - len(spelling.text)
		if n <= 0 || !strings.EqualFold(text[n:], spelling.text) {
			continue
		}
		if inWord := unicode.IsLetter(rune(text[n-1])) && unicode.IsLetter(rune(text[n])); !inWord {
			return strings.TrimSpace(text[:n]), spelling.unit
		}
	}
	return text, ""
}

func unitInHeader(name string) unit {
	_, u := cutUnit(strings.TrimRight(clean(name), ")] "))
	return u
}

var unitPhrase = regexp.MustCompile(`(?i)(?:\b(?:in|en) |[(\[]|: ?)(mm|cm|inch|inches|zoll)\b`)

// unitInTitle finds a phrase such as "in cm" in a row above the header.
func unitInTitle(row []string) unit {
	_, u := cutUnit(unitPhrase.FindString(strings.Join(row, " ")))
	return u
}

var vulgarFractions = strings.NewReplacer(
	"½", " 1/2", "¼", " 1/4", "¾", " 3/4", "⅛", " 1/8", "⅜", " 3/8", "⅝", " 5/8", "⅞", " 7/8", "⅙", " 1/6", "⅚", " 5/6", "⅓", " 2/6", "⅔", " 4/6", "⁄", "/", "∕", "/")

var superscripts = regexp.MustCompile(`[⁰¹²³⁴⁵⁶⁷⁸⁹]+`)

// plainFractions spells ¾ and ¹³⁄₁₆ with digits and a slash.
func plainFractions(cell string) string {
	if !strings.ContainsFunc(cell, func(r rune) bool { return r > unicode.MaxASCII }) {
		return cell
	}
	spelt := norm.NFKC.String(vulgarFractions.Replace(superscripts.ReplaceAllString(cell, " $0")))
	if !strings.Contains(spelt, "/") {
		return cell
	}
	return strings.Join(strings.Fields(strings.ReplaceAll(spelt, "′′", `"`)), " ")
}

// sizeColumn is what the header and the cells of a column of lengths say of its unit.
type sizeColumn struct {
	column    int
	stated    unit // by the header, or else by a cell
	inHeader  bool
	fractions bool
	bare      bool    // some cell has no unit
	largest   float64 // of those
}

// admits reports whether the cells without a unit are sizes of boards in the given one.
func (s *sizeColumn) admits(u unit) bool {
	const thickest, longest = 110, 6000 // mm
	if s.column == thicknessColumn {
		return s.largest*u.millimetres() <= thickest
	}
	return s.largest*u.millimetres() <= longest
}

func (rd *reader) surveyColumn(column int) *sizeColumn {
	s := &sizeColumn{column: column}
	if place := rd.places[column]; place >= 0 {
		s.stated = rd.headings[place].unit
		s.inHeader = s.stated != ""
	}
	for _, r := range rd.body {
		cell, rounded := strings.CutPrefix(plainFractions(r.cells[column]), "~")
		if rounded {
			rd.in.Count(CodeRounded, fabkit.SeverityWarning, atLine(r.line), "a size is marked ~ as rounded, and is cut as it is written")
		}
		r.cells[column] = strings.TrimSpace(cell)
		number, u := cutUnit(r.cells[column])
		rd.learn(number)
		s.stated = cmp.Or(s.stated, u)
		s.fractions = s.fractions || strings.Contains(number, "/")
		if u == "" && number != "" {
			s.bare, s.largest = true, max(s.largest, wholePart(number))
		}
	}
	if s.stated == "" && s.fractions && s.admits(inch) {
		s.stated = inch
		if rd.units == sawnc.Millimetres {
			rd.in.Once(CodeUnitGuessed, fabkit.SeverityInfo, atLine(rd.line), "a column of fractions that names no unit is taken for inches")
		}
	}
	return s
}

func wholePart(number string) float64 {
	end := strings.IndexFunc(number+" ", func(r rune) bool { return r < '0' || r > '9' })
	whole, _ := strconv.ParseFloat(number[:end], 64)
	if strings.HasPrefix(number[end:], "/") {
		return 0
	}
	return whole
}

// chooseUnits gives each column its unit. If free is set, the list has no parts
// yet, and becomes metric or imperial as the table's lengths are.
func (rd *reader) chooseUnits(free bool) {
	var sizes []*sizeColumn
	fractions := false
	for i, c := range columns {
		if c.isLength {
			s := rd.surveyColumn(i)
			sizes, fractions = append(sizes, s), fractions || s.fractions
		}
	}
	rd.bareUnits = make([]unit, len(columns))
	for _, s := range sizes {
		taken := rd.unitFor(s, sizes)
		rd.bareUnits[s.column] = taken
		if rd.titleUnit != "" && rd.titleUnit != taken && s.bare && s.stated == "" && s.column != thicknessColumn {
			rd.in.Once(CodeUnitGuessed, fabkit.SeverityWarning, atLine(rd.title), fmt.Sprintf(
				"the title gives the unit %q, but sizes without a unit are taken for %s; name the unit in the header, as in \"length (%[1]s)\"", rd.titleUnit, taken))
		}
	}
	switch system := rd.bareUnits[lengthColumn]; {
	case system.isMetric() == unitOf(rd.units).isMetric():
	case !free:
		rd.in.Failf(atLine(rd.line), "", "the table is in %s, and the list that it is added to in %v", system, rd.units)
	case system.isMetric():
		rd.units = sawnc.Millimetres
	case fractions:
		rd.units = sawnc.FractionalInches
	default:
		rd.units = sawnc.DecimalInches
	}
}

// unitFor returns the unit of a column's cells that name none. Where the list
// and the table point different ways it goes by their sizes, and says so.
func (rd *reader) unitFor(s *sizeColumn, all []*sizeColumn) unit {
	own := unitOf(rd.units)
	if s.inHeader || !s.bare {
		return cmp.Or(s.stated, own)
	}
	var stated []unit
	likeliest := s.stated
	for _, other := range all {
		if other.stated != "" {
			stated = append(stated, other.stated)
		}
		if s.column != thicknessColumn && other.column != thicknessColumn {
			likeliest = cmp.Or(likeliest, other.stated)
		}
	}
	allAre := func(u unit) bool { return !slices.ContainsFunc(stated, func(other unit) bool { return other != u }) }
	switch {
	case allAre(own):
		return own
	case likeliest == inch && (len(stated) > 1 || s.fractions) && allAre(inch) && s.admits(inch):
		return inch
	case likeliest != "" && s.admits(likeliest):
	case (own == inch || slices.ContainsFunc(stated, func(u unit) bool { return !u.isMetric() })) && s.admits(inch):
		likeliest = inch
	default:
		likeliest = millimetre
	}
	rd.in.Depart(CodeUnitGuessed, fabkit.SeverityWarning, atLine(rd.line), fmt.Sprintf(
		"%s has numbers without a unit, which are taken for %s; name the unit of each column, as in \"%[1]s (%[2]s)\"", columns[s.column].name, likeliest))
	return likeliest
}
