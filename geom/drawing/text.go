package drawing

import (
	"strconv"
	"strings"
	"unicode"
)

const (
	maxTextRunes = 250  // CAD programs cut or refuse a longer line
	capitalsInEm = 0.72 // the height of capitals in the usual sans-serif fonts
)

// plain returns text as one line that XML and DXF can hold, without the
// characters that reorder what is around them.
func plain(text string) string {
	if isPlain(text) {
		return text
	}
	text = strings.Map(func(r rune) rune {
		switch {
		case unicode.IsControl(r), r == '\u2028', r == '\u2029':
			return ' '
		case unicode.Is(unicode.Bidi_Control, r), r == '\ufeff':
			return -1
		case r == '\ufffe', r == '\uffff':
			return unicode.ReplacementChar
		}
		return r
	}, text)
	count := 0
	for at := range text {
		count++
		if count > maxTextRunes {
			return text[:at] + "..."
		}
	}
	return text
}

// isPlain is the quick test for short text in printable ASCII.
func isPlain(text string) bool {
	for i := range len(text) {
		if text[i] < ' ' || text[i] > '~' {
			return false
		}
	}
	return len(text) <= maxTextRunes
}

// TextWidth estimates the width of a text whose capitals have this height. The
// viewer chooses the font, so the estimate errs on the wide side.
func TextWidth(text string, height float64) float64 {
	ems := 0.0
	for _, r := range plain(text) {
		switch {
		case r >= '0' && r <= '9':
			ems += 0.64
		case strings.ContainsRune(" .,:;!|'()[]/-iljtfrI", r):
			ems += 0.38
		case strings.ContainsRune("mwMW@%", r), r >= 0x1100:
			ems += 1
		case unicode.IsUpper(r):
			ems += 0.76
		default:
			ems += 0.64
		}
	}
	return ems * height / capitalsInEm
}

// FormatLength returns a length as dimensions show it: to a tenth of a
// millimetre, and without a decimal if it is whole.
func FormatLength(mm float64) string {
	text := strings.TrimSuffix(strconv.FormatFloat(mm, 'f', 1, 64), ".0")
	if text == "-0" {
		return "0"
	}
	return text
}
