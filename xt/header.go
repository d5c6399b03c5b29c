package xt

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/fabkit/fabkit/internal/codec"
)

// Form is how a file spells its nodes.
type Form string

// The forms of a file. An encoder takes the empty Form as FormText.
const (
	FormText    Form = "text"    // .x_t
	FormNeutral Form = "neutral" // .x_b: big-endian on every machine
	FormBare    Form = "bare"    // binary, in a byte order that the file does not state
	FormTyped   Form = "typed"   // binary, in a byte order that the file states
)

// Header is what comes before the nodes.
type Header struct {
	Form      Form
	BigEndian bool `json:",omitempty"` // the byte order of FormBare and FormTyped

	// Preamble is the lines that start with "**", up to and with the line end
	// after "**END_OF_HEADER", as bytes in no stated code page. It is empty in
	// data that was cut out of another file. Parasolid itself does not read it,
	// and what it says about the data is often wrong. An encoder keeps its
	// FORMAT keyword true.
	Preamble string `json:",omitempty"`

	Title string // such as ": TRANSMIT FILE created by modeller version 3101290"

	// Schema is the schema key, such as "SCH_3101290_31100_13006": the version of
	// the modeller, the schema number and, if the file embeds its layouts, 13006.
	Schema string

	TypeLimit     int `json:",omitempty"` // the number of node types; only with embedded layouts
	UserFieldSize int `json:",omitempty"` // integers of user field in each node, 0 to 16

	// otherTitleWidth is the form that was read with a title length of the width
	// that is not usual for it.
	otherTitleWidth Form
}

const (
	maxUserField    = 16
	maxShortString  = 255
	firstEscaping   = 12100 // the first schema whose text has escapes
	firstCompacting = 14000 // the first with an escape for nine blanks
	preambleEnd     = "**END_OF_HEADER"
)

// SchemaNumber returns the number that decides the layouts, such as 31100, or 0
// if Schema is not a key.
func (h Header) SchemaNumber() int {
	key, _ := parseSchemaKey(h.Schema)
	return key.number
}

// Keyword returns the value of a keyword of the preamble, such as APPL (the
// application), DATE or KEY, with its escapes resolved, or "" if it is not there.
func (h Header) Keyword(name string) string {
	start, end := findKeyword(h.Preamble, name)
	return strings.NewReplacer("^n", "\n", "^_", " ", "^;", ";", "^^", "^").Replace(dropLineEnds(h.Preamble[start:end]))
}

// findKeyword returns where the value of a keyword lies, or 0, 0.
func findKeyword(preamble, name string) (start, end int) {
	for start = strings.Index(preamble, "**PART1"); start >= 0 && start < len(preamble); start = end + 1 {
		end = start + pairLength(preamble[start:])
		if key, _, ok := strings.Cut(preamble[start:end], "="); ok && strings.TrimSpace(dropLineEnds(key)) == name {
			return start + len(key) + 1, end
		}
	}
	return 0, 0
}

// pairLength returns the length of the keyword and value that text starts with.
// They end at a semicolon or, since Solid Edge forgets one, at the end of a line
// that is too short to have been broken.
func pairLength(text string) int {
	filled, column := false, 0
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == ';':
			return i
		case c == '\r' || c == '\n':
			if filled && column > 0 && column < lineWidth-1 && startsPair(text[i:]) {
				return i
			}
			column = 0
		case c == '^':
			for i++; i < len(text) && (text[i] == '\r' || text[i] == '\n'); i++ {
				column = 0
			}
			column += 2
		default:
			filled, column = filled || c == '=', column+1
		}
	}
	return len(text)
}

func startsPair(text string) bool {
	text = strings.TrimLeft(text, "\r\n")
	rest := strings.TrimLeft(text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_")
	return strings.HasPrefix(text, "**") || len(rest) < len(text) && strings.HasPrefix(rest, "=")
}

func dropLineEnds(text string) string { return strings.NewReplacer("\r", "", "\n", "").Replace(text) }

type schemaKey struct {
	number int
	base   int // 0 if the layouts are not embedded
}

func (k schemaKey) embedded() bool { return k.base != 0 }

func parseSchemaKey(text string) (schemaKey, error) {
	var numbers [3]int
	rest, ok := strings.CutPrefix(text, "SCH_")
	count := 0
	for part := range strings.SplitSeq(rest, "_") {
		n, err := strconv.ParseUint(part, 10, 31)
		ok = ok && err == nil && count < len(numbers) && (n > 0 || count == 0)
		if ok {
			numbers[count] = int(n)
		}
		count++
	}
	if !ok || count < 2 || len(text) > maxShortString {
		return schemaKey{}, fmt.Errorf("%s is not a schema key such as SCH_3101290_31100", codec.Quote(text))
	}
	return schemaKey{number: numbers[1], base: numbers[2]}, nil
}

// titleWidth returns the bytes that binary data has for the length of the title.
func (h Header) titleWidth() int {
	if (h.Form == FormBare) != (h.otherTitleWidth == h.Form) {
		return 4
	}
	return 2
}

func (h Header) bigEndian() bool { return h.BigEndian || h.Form == FormNeutral }

// isPlain reports whether a title or a name is printable ASCII, which every form can hold.
func isPlain[T string | []byte](text T) bool {
	for i := range len(text) {
		if text[i] < ' ' || text[i] > '~' {
			return false
		}
	}
	return len(text) <= maxShortString
}
