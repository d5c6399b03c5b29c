package dstv

import "github.com/fabkit/fabkit/internal/textio"

// blockCode is the two characters that open a block.
type blockCode [2]byte

// String allocates nothing for a known code.
func (c blockCode) String() string {
	const known = "BOAKIKSIENKAPUKOINSCTOUEPR" +
		"B0B1B2B3B4B5B6B7B8B9S0S1S2S3S4S5S6S7S8S9A0A1A2A3A4A5A6A7A8A9" +
		"I0I1I2I3I4I5I6I7I8I9P0P1P2P3P4P5P6P7P8P9K0K1K2K3K4K5K6K7K8K9"
	for i := 0; i < len(known); i += 2 {
		if known[i] == c[0] && known[i+1] == c[1] {
			return known[i : i+2]
		}
	}
	return string(c[:])
}

var (
	codeStart      = blockCode{'S', 'T'}
	codeEnd        = blockCode{'E', 'N'}
	codeHoles      = blockCode{'B', 'O'}
	codeMarkings   = blockCode{'S', 'I'}
	codeOuter      = blockCode{'A', 'K'}
	codeInner      = blockCode{'I', 'K'}
	codePowder     = blockCode{'P', 'U'}
	codePunch      = blockCode{'K', 'O'}
	codeCuts       = blockCode{'S', 'C'}
	codeTolerances = blockCode{'T', 'O'}
	codeCambers    = blockCode{'U', 'E'}
	codeSections   = blockCode{'P', 'R'}
	codeBends      = blockCode{'K', 'A'}
	codeInfos      = blockCode{'I', 'N'}
	codePlane      = blockCode{'E', 'n'}
)

// digit returns the number of the plane that the block belongs to, or -1.
func (c blockCode) digit() int {
	if isDigit(c[1]) {
		return int(c[1] - '0')
	}
	return -1
}

// base returns the block that a plane's block is a form of, such as BO for B3.
func (c blockCode) base() blockCode {
	if c.digit() >= 0 {
		for _, base := range [...]blockCode{codeHoles, codeMarkings, codeOuter, codeInner, codePowder, codePunch, codePlane} {
			if base[0] == c[0] {
				return base
			}
		}
	}
	return c
}

func (c blockCode) known() bool {
	switch c.base() {
	case codeStart, codeEnd, codeHoles, codeMarkings, codeOuter, codeInner, codePowder, codePunch,
		codeCuts, codeTolerances, codeCambers, codeSections, codeBends, codeInfos, codePlane:
		return true
	}
	return false
}

// contourKind returns the kind of contour that the block holds, or "".
func (c blockCode) contourKind() ContourKind {
	switch c.base() {
	case codeOuter:
		return ContourOuter
	case codeInner:
		return ContourInner
	case codePowder:
		return ContourPowder
	case codePunch:
		return ContourPunch
	}
	return ""
}

// holdsText reports whether the rows of the block are free text, which may look
// like anything once indented.
func (c blockCode) holdsText() bool {
	return c == codeInfos || c == codeEnd || c != blockCode{} && !c.known()
}

// parseBlockCode recognises two characters as a block code: a known one in any
// case, or an unknown one in capitals.
func parseBlockCode(text []byte) (code blockCode, ok bool) {
	if len(text) != 2 || !isLetter(text[0]) || !isLetter(text[1]) && !isDigit(text[1]) {
		return blockCode{}, false
	}
	code = blockCode{upper(text[0]), upper(text[1])}
	return code, code.known() || code == blockCode(text)
}

// lineClass is what a line is, as far as its first characters tell.
type lineClass uint8

const (
	classRow lineClass = iota
	classBlank
	classComment
	classBlock
)

// classify returns the class of a line within a block, and its text: the code
// of a block, what follows the ** of a comment, or a row without its blanks.
func classify(line []byte, within blockCode) (lineClass, []byte) {
	text := textio.Trim(line)
	switch {
	case len(text) == 0:
		return classBlank, nil
	case len(text) > 2 && text[0] != '*':
		return classRow, text
	case line[0] != text[0] && within.holdsText():
		return classRow, text
	case len(text) >= 2 && text[0] == '*' && text[1] == '*':
		return classComment, text[2:]
	}
	if code, ok := parseBlockCode(text); ok && (line[0] == text[0] || code.known()) {
		return classBlock, text
	}
	return classRow, text
}

func isDigit(c byte) bool  { return c-'0' <= 9 }
func isLetter(c byte) bool { return c|0x20-'a' < 26 }

func upper(c byte) byte {
	if isLetter(c) {
		return c &^ 0x20
	}
	return c
}
