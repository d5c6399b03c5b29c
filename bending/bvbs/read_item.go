package bvbs

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/num"
	"github.com/fabkit/fabkit/internal/textio"
)

// itemLists is the memory behind the slices of the decoder's item.
type itemLists struct {
	legs      []Leg
	vectors   []geom.Vec3
	pitches   []Pitch
	positions []float64
	bars      []Bar
	spacings  []Spacing
	private   []string
}

func (l *itemLists) reset() {
	*l = itemLists{l.legs[:0], l.vectors[:0], l.pitches[:0], l.positions[:0], l.bars[:0], l.spacings[:0], l.private[:0]}
}

// checkMemory fails if a whole document has no room for the item so far. Counting
// walks the lists, so it is done only each time that the line has grown by a part.
func (d *Decoder) checkMemory() {
	// A field takes at most a hundred times its text, so this much text cannot matter.
	const leastGrowth = 1 << 10
	if d.at-d.countedAt < max(leastGrowth, d.countedAt/16) || !d.in.InDocument() {
		return
	}
	d.countedAt = d.at
	if cause := d.in.CheckMemory(codec.ListBytes(&d.lists) + codec.BytesOf(d.item.Unknown)); cause != nil {
		d.failf("", "%w", cause)
	}
}

// since returns what a list has gained, or nil.
func since[T any](list []T, start int) []T {
	if start == len(list) {
		return nil
	}
	return slices.Clip(list[start:])
}

// clone returns a copy that shares no reused memory with the item.
func (it *Item) clone() Item {
	c := *it
	c.Legs, c.BentX, c.BentY = slices.Clone(c.Legs), slices.Clone(c.BentX), slices.Clone(c.BentY)
	c.Vectors, c.Pitches = slices.Clone(c.Vectors), slices.Clone(c.Pitches)
	c.Bars, c.Private = slices.Clone(c.Bars), slices.Clone(c.Private)
	for i := range c.Bars {
		c.Bars[i].Spacings = slices.Clone(c.Bars[i].Spacings)
	}
	if c.Spacers != nil {
		c.Spacers = new(*c.Spacers)
		c.Spacers.Positions = slices.Clone(c.Spacers.Positions)
	}
	if c.Couplers != nil {
		c.Couplers = new(*c.Couplers)
	}
	return c
}

func (d *Decoder) readItem(syntax groupSyntax) {
	start := d.at
	if string(d.line[start:start+groupBytes-1]) != string(syntax.group) {
		d.in.Habit(CodeSpelling, d.in.At(start+1), "a group is in lower case")
	}
	d.at += groupBytes
	d.skipBlanks()
	d.fieldAt = d.at
	if d.at == len(d.line) || d.line[d.at] != 'H' {
		d.failf("Header", "block H must follow the group, and as a capital: the case of a letter tells a block from a field")
		return
	}
	d.at++
	d.item = Item{Group: syntax.group, Pos: d.in.At(0)}
	d.lists.reset()
	d.countedAt = 0
	d.readHeader(syntax.required)
	d.before = d.item.Header
	d.readBlocks(start)
}

func (d *Decoder) readBlocks(start int) {
	it := &d.item
	var shapes letterSet
	for known, rank := 1, 0; d.at < len(d.line); {
		letter := d.line[d.at]
		d.fieldAt = d.at
		d.at++
		understood := true
		switch letter {
		case 'C':
			d.readChecksum(d.line[start:d.at])
			return
		case 'G':
			understood = d.readGeometry(&shapes)
		case 'A':
			d.readSpacers()
		case 'M':
			d.readCouplers()
		case 'X', 'Y', 'E':
			d.readBar(letter)
			letter = 'X'
		case 'P':
			d.lists.private = append(d.lists.private, d.restOfBlock(d.at))
			it.Private = since(d.lists.private, 0)
		case 'H':
			d.failf("Header", "block H is given twice")
		default:
			understood = false
		}
		if !understood {
			d.keepBlock(known)
		} else {
			next := strings.IndexByte(blockLetters, letter)
			if next < rank {
				d.in.Habit(CodeOrder, d.here(), "blocks are not in the guideline's order")
			}
			known, rank = known+1, next
		}
		d.checkMemory()
		if len(it.Bars)+len(it.Unknown) > d.in.Limits.Items {
			d.failf("", "%w", codec.LimitError("Items", d.in.Limits.Items))
		}
	}
	if d.in.Err == nil {
		// A file that has no checksums at all has been typed, not damaged.
		if d.hasChecksums || d.in.EndsInsideLine() {
			it.Checksum = ChecksumMissing
		}
		d.in.Depart(CodeChecksumMissing, fabkit.SeverityWarning, d.in.At(len(d.line)+1), "the line ends without a checksum and may be cut off")
	}
}

// keepBlock keeps the block that starts at fieldAt as text.
func (d *Decoder) keepBlock(after int) {
	text := d.restOfBlock(d.fieldAt)
	if d.in.Err == nil && d.in.Listening() {
		d.in.Depart(CodeUnknownBlock, fabkit.SeverityWarning, d.here(), fmt.Sprintf("block %s is kept but not understood", codec.Quote(text)))
	}
	d.item.Unknown = append(d.item.Unknown, Block{Text: text, After: after})
}

// readChecksum checks the last block against the text that it covers.
func (d *Decoder) readChecksum(covered []byte) {
	value, rest, closed := bytes.Cut(d.line[d.at:], []byte("@"))
	if len(rest) > 0 {
		d.failf("", "%s follows the checksum: an item must have a line of its own", codec.Quote(rest))
		return
	}
	if !closed {
		d.in.Habit(CodeSpelling, d.here(), "the checksum lacks its @")
	}
	d.hasChecksums = true
	value = textio.Trim(value)
	stated, n := num.Int(value)
	if n < len(value) || n == 0 || stated == 0 {
		stated = -1
	}
	enc := d.in.Style().Encoding
	want := d.checksum.sum(covered, enc)
	sums := func(text []byte, enc encoding.Encoding) bool { return int64(d.checksum.sum(text, enc)) == stated }
	switch {
	case int64(want) == stated:
		d.variant = ""
	case sums(covered[:len(covered)-1], enc):
		d.variantChecksum(variantWithoutC)
	case sums(covered, charmap.Windows1252) || sums(covered, unicode.UTF8):
		d.variantChecksum("the checksum is that of the text in another encoding")
	default:
		d.item.Checksum = ChecksumWrong
		if d.in.Listening() {
			d.in.Depart(CodeChecksum, fabkit.SeverityWarning, d.here(), fmt.Sprintf("the checksum is %s, but the line gives %d", codec.Quote(value), want))
		}
	}
}

const variantWithoutC = "the checksum leaves out the letter C"

// variantChecksum warns once for each run of lines. One damaged line in 32 also
// matches a variant, and so stands out among its neighbours.
func (d *Decoder) variantChecksum(variant string) {
	if d.variant != variant {
		d.variant = variant
		if d.in.Listening() {
			d.in.Depart(CodeChecksumVariant, fabkit.SeverityWarning, d.here(), variant+", or else the line has been changed")
		}
	}
}
