package sawnc

import (
	"bytes"
	"strings"
	"unicode"

	"github.com/fabkit/fabkit/internal/textio"
)

// lineID is a line's identifier: its letter in the high byte, and its number in the low.
type lineID uint16

const endNumber = 100 // stands for the $ of an end line

const (
	noID lineID = 0

	idList            lineID = 'L'<<8 | 1
	idDatabaseUse     lineID = 'L'<<8 | 6
	idStatus          lineID = 'L'<<8 | 98
	idListStatistics  lineID = 'L'<<8 | 99
	idPart            lineID = 'F'<<8 | 1
	idStacking        lineID = 'F'<<8 | 2
	idTag             lineID = 'F'<<8 | 5
	idLabel           lineID = 'F'<<8 | 6
	idTopSurface      lineID = 'F'<<8 | 7
	idBottomSurface   lineID = 'F'<<8 | 8
	idEdging          lineID = 'F'<<8 | 80
	idStripHandling   lineID = 'F'<<8 | 81
	idDrilling        lineID = 'F'<<8 | 82
	idWindow          lineID = 'F'<<8 | 84
	idGroove          lineID = 'F'<<8 | 85
	idMilling         lineID = 'F'<<8 | 86
	idCornerCuts      lineID = 'F'<<8 | 87
	idMitres          lineID = 'F'<<8 | 88
	idSteps           lineID = 'F'<<8 | 90
	idPartStatistics  lineID = 'F'<<8 | 99
	idBoard           lineID = 'B'<<8 | 1
	idBoardStatistics lineID = 'B'<<8 | 99
	idEdge            lineID = 'K'<<8 | 1
	idPacking         lineID = 'W'<<8 | 1
	idStrapping       lineID = 'U'<<8 | 1
	idStrappingRules  lineID = 'U'<<8 | 11
	idStrappingRule   lineID = 'U'<<8 | 12
	idProtectionBoard lineID = 'X'<<8 | 1
)

// fileLetters are the letters that have an end line, in the order in which a
// file of mixed lines is written.
const fileLetters = "LBKWUX"

func makeID(letter byte, number int) lineID { return lineID(letter)<<8 | lineID(number) }

func (id lineID) letter() byte { return byte(id >> 8) }
func (id lineID) number() int  { return int(id & 0xff) }
func (id lineID) isEnd() bool  { return id.number() == endNumber }

// fileLetter returns the letter of the end line of the file that id belongs in.
func (id lineID) fileLetter() byte {
	if id.letter() == 'F' {
		return 'L'
	}
	return id.letter()
}

func (id lineID) isHeader() bool {
	return id == idStrappingRules || id.number() == 2 && strings.IndexByte(fileLetters[1:], id.letter()) >= 0
}

// isMember reports whether a known line belongs to the base line before it.
func (id lineID) isMember() bool {
	return id.letter() == 'F' && id != idPart || textRangeOf(id) != nil
}

// known reports whether the line has a record type of its own.
func (id lineID) known() bool {
	switch id {
	case idList, idDatabaseUse, idStatus, idPart, idStacking, idTag, idLabel, idTopSurface, idBottomSurface,
		idEdging, idDrilling, idWindow, idGroove, idMilling, idCornerCuts, idMitres, idSteps,
		idBoard, idEdge, idPacking, idStrapping, idStrappingRule, idProtectionBoard:
		return true
	}
	return id.isHeader() || textRangeOf(id) != nil || id.isEnd() && strings.IndexByte(fileLetters, id.letter()) >= 0
}

// reserved reports whether the specification names the line without a layout.
func (id lineID) reserved() bool {
	return id == idListStatistics || id == idStripHandling || id == idPartStatistics || id == idBoardStatistics
}

func (id lineID) appendTo(dst []byte) []byte {
	switch n := byte(id.number()); {
	case id == noID:
		return dst
	case id.isEnd():
		return append(dst, id.letter(), '$')
	default:
		return append(dst, id.letter(), ' ', '0'+n/10, '0'+n%10)
	}
}

func (id lineID) kind() Kind {
	// Headers and end lines hold their kind, and this spares them an allocation.
	const common = "L$B$K$W$U$X$B 02K 02W 02U 02U 11X 02"
	text := id.appendTo(make([]byte, 0, 4))
	if i := strings.Index(common, string(text)); i >= 0 {
		return Kind(common[i : i+len(text)])
	}
	return Kind(text)
}

func (k Kind) id() lineID {
	if id := identify(string(k)); id.kind() == k {
		return id
	}
	return noID
}

// identify reads the identifier of a line without trailing blanks.
func identify[T string | []byte](line T) lineID {
	line = line[indentOf(line):]
	if len(line) < 2 || !isLetter(line[0]) {
		return noID
	}
	switch letter := line[0] &^ 0x20; {
	case len(line) == 2 && line[1] == '$':
		return makeID(letter, endNumber)
	case len(line) >= 4 && isGap(line[1]) && isDigit(line[2]) && isDigit(line[3]) && (len(line) == 4 || isGap(line[4])):
		return makeID(letter, int(line[2]-'0')*10+int(line[3]-'0'))
	}
	return noID
}

// misspeltID returns the known identifier that a line has out of its columns,
// as in "F01", "F 1" or with an unbreakable blank. Passing over such a line would
// lose a part, and hand its edges and grooves to the part before.
func misspeltID(line []byte) lineID {
	invisible := func(r rune) bool { return !unicode.IsPrint(r) || r == ' ' }
	line = bytes.TrimLeftFunc(line, invisible)
	if len(line) < 2 || !isLetter(line[0]) {
		return noID
	}
	rest := bytes.TrimLeftFunc(line[1:], invisible)
	number, digits := 0, 0
	for ; digits < min(2, len(rest)) && isDigit(rest[digits]); digits++ {
		number = number*10 + int(rest[digits]-'0')
	}
	if id := makeID(line[0]&^0x20, number); id.known() {
		return id
	}
	return noID
}

// mayOpenFile reports whether an unknown line looks enough like a record to come
// before the first known one.
func mayOpenFile(line []byte) bool {
	line = textio.Trim(line)
	return len(line) > 1 && isLetter(line[0]) && (isGap(line[1]) || line[1] == '$')
}

func indentOf[T string | []byte](line T) int {
	n := 0
	for n < len(line) && textio.IsBlank(line[n]) {
		n++
	}
	return n
}

func isLetter(c byte) bool { return c|0x20-'a' < 26 }
func isDigit(c byte) bool  { return c-'0' <= 9 }
func isGap(c byte) bool    { return c == ' ' || c == '\t' }

// fileProgress is how far a file has got, for a decoder and an encoder alike.
type fileProgress struct {
	file  byte // the letter of its end line; 0 before the first known line
	ended bool
}

func (p *fileProgress) note(id lineID, known bool) {
	if known && p.file == 0 {
		p.file = id.fileLetter()
	}
	if known || id.isEnd() {
		p.ended = id.isEnd()
	}
}

func (p *fileProgress) end() lineID { return makeID(p.file, endNumber) }
