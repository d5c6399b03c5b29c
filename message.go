package fabkit

import (
	"errors"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// FindingLine returns a finding as "file:line:column: severity: message [code]",
// the form that editors follow.
func FindingLine(file string, f Finding) string {
	where := place(file, f.Position)
	f.Position = Position{}
	return where + ": " + f.String()
}

// ErrorLine returns an error as "file:line:column: message". The position is
// there if err holds an [*Error] that has one.
func ErrorLine(file string, err error) string {
	var failure *Error
	if errors.As(err, &failure) && failure.Err != nil {
		_, added, _ := strings.Cut(err.Error(), failure.Error()) // such as advice, by whoever wrapped it
		return joinPresent(place(file, failure.Position), failure.Path, failure.Err.Error()+added)
	}
	return joinPresent(file, err.Error())
}

func place(file string, pos Position) string {
	if pos.Line > 0 {
		return Printable(file) + ":" + pos.String()
	}
	return joinPresent(file, pos.String())
}

// Printable makes text from a file safe to show on a terminal: control
// characters, changes of writing direction and invalid bytes become Go escapes.
func Printable(text string) string {
	var safe strings.Builder
	for len(text) > 0 {
		r, size := utf8.DecodeRuneInString(text)
		if char := text[:size]; unicode.IsGraphic(r) && (r != utf8.RuneError || size > 1) {
			safe.WriteString(char)
		} else {
			safe.WriteString(strings.Trim(strconv.Quote(char), `"`))
		}
		text = text[size:]
	}
	return safe.String()
}
