package bvbs

import (
	"encoding/binary"
	"slices"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/fabkit/fabkit/internal/textio"
)

// The letters of the blocks and their fields, in the guideline's order.
const (
	blockLetters   = "HGAMXYEPC"
	headerLetters  = "jriplnedgsmbhvatc"
	spacerLetters  = "tap"
	couplerLetters = "abcnop"
	barLetters     = "dxylewz"
)

// letterSet is a set of lower-case letters.
type letterSet uint32

func bit(c byte) letterSet { return 1 << (c - 'a') }

func lettersOf(text string) (set letterSet) {
	for i := range len(text) {
		set |= bit(text[i])
	}
	return set
}

// inHeaderOrder spells a set of header letters.
func (set letterSet) inHeaderOrder() string {
	if set == 0 {
		return ""
	}
	return strings.Map(func(c rune) rune {
		if set&bit(byte(c)) == 0 {
			return -1
		}
		return c
	}, headerLetters)
}

// numericLetters are the header fields that Header.Empty may name.
var numericLetters = lettersOf("lnedsbh")

// groupSyntax is a group and the header fields that it must have.
type groupSyntax struct {
	group    Group
	required letterSet
}

var groups = [...]groupSyntax{
	{GroupPlanar, lettersOf("jriplnedgsv")},
	{GroupSpatial, lettersOf("jriplnedgsv")},
	{GroupHelix, lettersOf("jriplnedgsv")},
	{GroupMesh, lettersOf("jriplnegsmbv")},
	{GroupGirder, lettersOf("jriplnegmhv")},
	{GroupAccessory, lettersOf("jriplnemh")},
}

const groupBytes = len("BF2D@")

// groupOf returns the group that opens a line, in either case.
func groupOf(line []byte) (groupSyntax, bool) {
	if opensRecord(line) {
		a, b := upper(line[2]), upper(line[3])
		for _, g := range groups {
			if g.group[2] == a && g.group[3] == b {
				return g, true
			}
		}
	}
	return groupSyntax{}, false
}

// opensRecord reports whether a line starts like an item of any group, known or not.
func opensRecord(line []byte) bool {
	return len(line) >= groupBytes && upper(line[0]) == 'B' && upper(line[1]) == 'F' && line[4] == '@'
}

func isCapital(c byte) bool { return c-'A' < 26 }

func upper(c byte) byte {
	if c-'a' < 26 {
		return c - 'a' + 'A'
	}
	return c
}

// blockEnd returns the index of the @ that a capital follows, or -1.
func blockEnd[T string | []byte](text T) int {
	for i := 1; i < len(text); i++ {
		if text[i-1] == '@' && isCapital(text[i]) {
			return i - 1
		}
	}
	return -1
}

// checksummer works out checksums, which count the bytes of the file.
type checksummer struct{ encoded []byte }

// sum returns the checksum of UTF-8 text as it is spelt in enc, or 0 if enc
// cannot spell it. ASCII has the same sum in UTF-16 and UTF-32.
func (c *checksummer) sum(text []byte, enc encoding.Encoding) int {
	total, ascii := sumBytes(text)
	if !ascii && enc != nil {
		var err error
		c.encoded, err = textio.AppendEncoded(c.encoded[:0], text, enc)
		if err != nil {
			return 0
		}
		total, _ = sumBytes(c.encoded)
	}
	return 96 - total
}

// wrongSum returns a checksum that matches a line in no way that a decoder accepts.
func (c *checksummer) wrongSum(line []byte, enc encoding.Encoding) int {
	matching := []int{c.sum(line, enc), c.sum(line[:len(line)-1], enc), c.sum(line, charmap.Windows1252), c.sum(line, unicode.UTF8)}
	sum := 96
	for slices.Contains(matching, sum) {
		sum--
	}
	return sum
}

// sumBytes returns the sum of b modulo 32, and whether b is all ASCII.
func sumBytes(b []byte) (total int, ascii bool) {
	const ones = 0x0101010101010101
	var lanes, seen uint64 // each lane keeps its own sum modulo 32
	for ; len(b) >= 8; b = b[8:] {
		word := binary.LittleEndian.Uint64(b)
		lanes, seen = (lanes+word&(31*ones))&(31*ones), seen|word
	}
	sum := lanes * ones >> 56
	for _, c := range b {
		sum, seen = sum+uint64(c), seen|uint64(c)
	}
	return int(sum % 32), seen&(0x80*ones) == 0
}
