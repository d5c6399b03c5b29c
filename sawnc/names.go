package sawnc

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/fabkit/fabkit/internal/codec"
)

// forbidden are the characters that a file name spells as ~a to ~j.
const forbidden = `/":*?\<>|.`

// EscapeFileName returns the file name, without an extension, that the machine
// uses for a name: `Oak 3/4"` becomes "Oak 3~a4~b". It is an error if the name is
// empty or holds a control character, for which there is no replacement.
func EscapeFileName(name string) (string, error) {
	if name == "" || strings.ContainsFunc(name, unicode.IsControl) {
		return "", fmt.Errorf("%s cannot be the name of a file", codec.Quote(name))
	}
	var escaped []byte
	for _, c := range []byte(name) {
		if i := strings.IndexByte(forbidden, c); i >= 0 {
			escaped = append(escaped, '~', 'a'+byte(i))
		} else {
			escaped = append(escaped, c)
		}
	}
	return string(escaped), nil
}

// UnescapeFileName is the reverse of [EscapeFileName], in either letter case.
// The format cannot tell a name that holds "~a" from one that holds "/".
func UnescapeFileName(fileName string) string {
	var name []byte
	for i := 0; i < len(fileName); i++ {
		c := fileName[i]
		if c == '~' && i+1 < len(fileName) && isLetter(fileName[i+1]) && int(fileName[i+1]|0x20-'a') < len(forbidden) {
			i++
			c = forbidden[fileName[i]|0x20-'a']
		}
		name = append(name, c)
	}
	return string(name)
}

// nameKey is a name as the machine compares it, without regard to case.
type nameKey string

func keyOf(name string) nameKey {
	return nameKey(strings.Map(func(r rune) rune { return unicode.ToUpper(unicode.ToLower(r)) }, strings.Trim(name, " ")))
}
