package dstv

import (
	"fmt"
	"strings"
)

// Reference and Notch are bytes, unlike the other enums, because every point
// has them, and the size of a Point sets the speed of Decode.
const (
	referenceLetters = "osu"
	notchLetters     = "tw"
)

// String returns the reference's letter, or "".
func (r Reference) String() string { return letterText(byte(r)) }

// MarshalText returns the reference's letter.
func (r Reference) MarshalText() ([]byte, error) { return []byte(r.String()), nil }

// UnmarshalText reads a reference's letter.
func (r *Reference) UnmarshalText(text []byte) error {
	return parseLetter((*byte)(r), text, referenceLetters)
}

// String returns the notch's letter, or "".
func (n Notch) String() string { return letterText(byte(n)) }

// MarshalText returns the notch's letter.
func (n Notch) MarshalText() ([]byte, error) { return []byte(n.String()), nil }

// UnmarshalText reads a notch's letter.
func (n *Notch) UnmarshalText(text []byte) error { return parseLetter((*byte)(n), text, notchLetters) }

func letterText(letter byte) string {
	if letter == 0 {
		return ""
	}
	return string([]byte{letter})
}

func parseLetter(letter *byte, text []byte, allowed string) error {
	switch {
	case len(text) == 0:
		*letter = 0
	case len(text) == 1 && strings.IndexByte(allowed, text[0]) >= 0:
		*letter = text[0]
	default:
		return fmt.Errorf("dstv: %q is not one of the letters %s", text, allowed)
	}
	return nil
}
