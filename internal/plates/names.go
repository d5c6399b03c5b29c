package plates

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/encoding/charmap"
)

// A nameSet hands out names that differ in more than their case.
type nameSet struct {
	limit int            // in characters
	taken map[string]int // with the last number that was added to each
}

func newNameSet(limit int) *nameSet { return &nameSet{limit, map[string]int{}} }

// claim returns a name, cut to the limit, with a number after it if it is taken.
func (s *nameSet) claim(name string) string {
	name = shorten(name, s.limit)
	wanted := folded(name)
	for candidate := name; ; {
		if s.taken[folded(candidate)] == 0 {
			s.taken[folded(candidate)] = 1
			return candidate
		}
		s.taken[wanted]++
		suffix := fmt.Sprint("-", s.taken[wanted])
		candidate = shorten(name, s.limit-len(suffix)) + suffix
	}
}

func folded(name string) string { return strings.ToLower(strings.ToUpper(name)) }

func shorten(text string, limit int) string {
	runes := []rune(text)
	return strings.TrimSpace(string(runes[:min(limit, len(runes))]))
}

// oneLine returns a name as the text fields of machine files can hold it.
func oneLine(name string) string {
	name = strings.Map(func(r rune) rune {
		if !unicode.IsGraphic(r) || r == unicode.ReplacementChar || r > 0xFFFF {
			return ' '
		}
		return r
	}, name)
	name = strings.TrimLeft(strings.Join(strings.Fields(name), " "), "* ") // DSTV's comments start with **
	if name == "" {
		return "part"
	}
	return name
}

// fileStem returns a name that every file system takes as that of a plain file.
func fileStem(name string) string {
	isSeparator := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '-' && r != '.' }
	stem := strings.Trim(strings.Join(strings.FieldsFunc(name, isSeparator), "_"), "._-")
	if stem == "" {
		return "part"
	}
	device, _, _ := strings.Cut(strings.ToUpper(stem), ".")
	if slices.Contains([]string{"CON", "PRN", "AUX", "NUL", "COM", "LPT"}, strings.TrimRight(device, "0123456789")) {
		return "_" + stem // Windows keeps these for devices, with any extension
	}
	return stem
}

func fitsWindows1252(text string) bool {
	_, err := charmap.Windows1252.NewEncoder().String(text)
	return err == nil
}
