package wup

import (
	"slices"
	"strconv"
)

// keywordClass is the type of record that a keyword gives.
type keywordClass uint8

const (
	classComment keywordClass = iota // and any line without a keyword
	classUnknown
	classUnknownPath // an unknown keyword that points may follow
	classHeader
	classSize
	classPoint
	classNailOffset
	classProperty
	classEnd

	classModule // the parts
	classRawPart
	classMember
	classPanel

	classPath // the steps
	classNailRow
	classDrilling
	classSawCut
	classNotch
	classBirdsmouth
	classBlockedZone
	classLabel
	classMarkLine
	classProgram
	classUnit
	classPlane
)

func (c keywordClass) isPart() bool { return c >= classModule && c <= classPanel }
func (c keywordClass) isStep() bool { return c >= classPath }

// keyword is what the first word of a line says.
type keyword struct {
	name      string
	class     keywordClass
	slot      int     // of a header line, in headerKeywords; of a panel, its layer
	end       EndKind // of the group that it opens or closes
	withdrawn int     // the minor number of the 3.x version that dropped it, or 0
}

const maxKeywordBytes = len("AUFTRAGSNUMMER")

// keywords is never changed after it is built.
var keywords = buildKeywords()

var keywordPP, keywordNR = keywords["PP"], keywords["NR"]

func buildKeywords() map[string]*keyword {
	table := map[string]*keyword{}
	add := func(c keywordClass, names ...string) {
		for _, name := range names {
			table[name] = &keyword{name: name, class: c}
		}
	}
	add(classComment, "TXT")
	add(classPoint, "PP", "KB", "MP", "TA")
	add(classNailOffset, "NBR")
	add(classProperty, "PROPERTY", "MODELLREF", "CADMODELLREF", "TEILENR")
	add(classModule, "MODUL")
	add(classRawPart, "RT")
	add(classMember, "OG", "UG", "LS", "QS", "BT4", "BT6", "BTn", "EBT")
	add(classPath, "PAF", "PSG", "PML", "PZF", "PAL", "PSF", "PSZ", "PFZ", "PFY")
	add(classNailRow, "NR")
	add(classDrilling, "BOX", "BOY", "BOZ")
	add(classSawCut, "SG")
	add(classNotch, "FRY", "FRZ")
	add(classBirdsmouth, "KER", "REFKER")
	add(classBlockedZone, "SZ")
	add(classLabel, "KN")
	add(classMarkLine, "MPL")
	add(classProgram, "NC")
	add(classUnit, "UNIT")
	add(classPlane, "RBE2", "RBE")
	table["BTN"] = table["BTn"]
	for _, name := range []string{"MODUL", "RT", "UNIT", "RBE2", "RBE"} {
		add(classEnd, "END"+name)
		table[name].end, table["END"+name].end = EndKind("END"+name), EndKind("END"+name)
	}
	addHeaderKeywords(table)
	addPanelKeywords(table)
	for _, name := range []string{"WNP", "BOX", "BOY", "BOZ", "FRY", "FRZ", "PFY", "PFZ"} {
		table[name].withdrawn = 4
	}
	for _, name := range []string{"REIHE", "KER", "NC", "RBE"} {
		table[name].withdrawn = 7
	}
	return table
}

func addHeaderKeywords(table map[string]*keyword) {
	for slot, name := range headerKeywords {
		table[name] = &keyword{name: name, class: classHeader, slot: slot}
	}
	table["ELM"].class = classSize
	for other, name := range map[string]string{"CADDOCUMENTID": "CADDOKUMENTID", "KUNDENAME": "KUNDENNAME"} {
		table[other] = &keyword{name: other, class: classHeader, slot: slices.Index(headerKeywords[:], name)}
	}
}

// addPanelKeywords goes past the last legal layer, so that the steps of such a
// panel are not taken for those of the layer before it.
func addPanelKeywords(table map[string]*keyword) {
	for layer := range 2*maxLayer + 1 {
		for prefix, withdrawn := range map[string]int{"PLI": 0, "PLA": 0, "SLI": 7, "SLA": 7} {
			name := prefix + strconv.Itoa(layer)
			table[name] = &keyword{name: name, class: classPanel, slot: layer, withdrawn: withdrawn}
		}
	}
}

// firstWord is the start of a line.
type firstWord struct {
	*keyword        // nil if it is not known
	start, stop int // in the line
	otherCase   bool
}

// readFirstWord finds the keyword of a line.
func readFirstWord(line []byte) firstWord {
	if len(line) > 2 && line[2] == ' ' {
		switch string(line[:2]) {
		case "PP":
			return firstWord{keyword: keywordPP, stop: 2}
		case "NR":
			return firstWord{keyword: keywordNR, stop: 2}
		}
	}
	start := skipBlanks(line, len(line)-len(trimMarks(line)))
	letters := start
	for letters < len(line) && isLetter(line[letters]) {
		letters++
	}
	stop := letters
	for stop < len(line) && (isLetter(line[stop]) || isDigit(line[stop]) || line[stop] == '_') {
		stop++
	}
	if word := lookUp(line, start, stop); word.keyword != nil || !opensValues(line[letters:]) {
		return word
	}
	if word := lookUp(line, start, letters); word.keyword != nil && word.class != classHeader && word.class != classComment {
		return word
	}
	return firstWord{start: start, stop: stop}
}

// trimMarks drops the byte-order marks that joining files leaves at the start of a line.
func trimMarks(line []byte) []byte {
	for len(line) > 2 && string(line[:3]) == "\ufeff" {
		line = line[3:]
	}
	return line
}

func lookUp(line []byte, start, stop int) firstWord {
	word := firstWord{keyword: keywords[string(line[start:stop])], start: start, stop: stop}
	if word.keyword == nil && stop-start <= maxKeywordBytes {
		var upper [maxKeywordBytes]byte
		for i, c := range line[start:stop] {
			upper[i] = c
			if isLetter(c) {
				upper[i] &^= 0x20
			}
		}
		word.keyword, word.otherCase = keywords[string(upper[:stop-start])], true
	}
	return word
}

// opensValues reports whether text starts with a number and a comma, as it does
// after the keyword in "QS2440,60".
func opensValues(text []byte) bool {
	i := 0
	for i < len(text) && (isDigit(text[i]) || text[i] == '.') {
		i++
	}
	return i > 0 && i < len(text) && text[i] == ','
}

// unknownClass says how a line that is kept as an Unknown affects those after
// it. Every keyword that takes a polygon has three letters and starts with P.
func (w firstWord) unknownClass(line []byte) keywordClass {
	switch {
	case w.stop == w.start:
		return classComment
	case w.stop-w.start == 3 && line[w.start]|0x20 == 'p':
		return classUnknownPath
	}
	return classUnknown
}

func isLetter(c byte) bool { return c|0x20 >= 'a' && c|0x20 <= 'z' }
func isDigit(c byte) bool  { return c-'0' <= 9 }
