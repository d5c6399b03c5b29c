package bvbs

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/num"
	"github.com/fabkit/fabkit/internal/textio"
)

func (e *Encoder) writeItem(it *Item) {
	i := slices.IndexFunc(groups[:], func(g groupSyntax) bool { return g.group == it.Group })
	if i < 0 {
		e.out.Reject("Group", "%s is not a group", codec.Quote(string(it.Group)))
		return
	}
	start := len(e.out.Buf)
	e.started, e.blocks, e.unknown = true, 1, it.Unknown
	e.out.Buf = append(append(e.out.Buf, it.Group...), "@H"...)
	e.writeHeader(&it.Header, groups[i].required)
	e.writeGeometry(it)
	if it.Spacers != nil {
		e.writeSpacers(it.Spacers)
	}
	if it.Couplers != nil {
		e.writeCouplers(it.Couplers)
	}
	for i := range it.Bars {
		e.writeBar(&it.Bars[i])
	}
	for _, text := range it.Private {
		e.open("P")
		e.freeText("Private", text)
	}
	e.blocks = math.MaxInt - 1 // whatever is left comes before the checksum
	e.open("C")
	e.writeChecksum(start, it.Checksum)
}

// writeChecksum ends a line that starts at the given length of the buffer.
func (e *Encoder) writeChecksum(start int, state Checksum) {
	line := e.out.Buf[start:]
	sum := e.checksum.sum(line, e.out.Style().Encoding)
	switch {
	case e.out.Force || state == ChecksumRight:
	case state == ChecksumMissing:
		e.out.Buf = e.out.Buf[:len(e.out.Buf)-len("C")]
		return
	default:
		sum = e.checksum.wrongSum(line, e.out.Style().Encoding)
	}
	e.out.Buf = append(strconv.AppendInt(e.out.Buf, int64(sum), 10), '@')
}

// open starts a known block, after the unknown ones that are due.
func (e *Encoder) open(block string) {
	for ; len(e.unknown) > 0 && e.unknown[0].After <= e.blocks; e.unknown = e.unknown[1:] {
		text := e.unknown[0].Text
		if text == "" || !isCapital(text[0]) || text[0] != 'G' && strings.IndexByte(blockLetters, text[0]) >= 0 {
			e.out.Reject("Block.Text", "%s does not start an unknown block", codec.Quote(text))
		}
		e.freeText("Block.Text", text)
	}
	e.blocks++
	e.out.Buf = append(e.out.Buf, block...)
}

func (e *Encoder) freeText(path, text string) {
	if blockEnd(text) >= 0 {
		e.out.Reject(path, "in %s, a capital after an @ would open a block", codec.Quote(text))
	}
	e.out.CheckText(path, text)
	e.out.Buf = append(append(e.out.Buf, text...), '@')
}

func (e *Encoder) text(letter byte, path, text string) {
	if strings.IndexByte(text, '@') >= 0 {
		e.out.Reject(path, "%s holds an @, which ends a field", codec.Quote(text))
	}
	e.out.CheckText(path, text)
	e.out.Buf = append(append(append(e.out.Buf, letter), text...), '@')
}

// lead writes a number after a letter or a separator.
func (e *Encoder) lead(before byte, path string, v float64, decimals int) {
	if !num.Finite(v) {
		e.out.Reject(path, "%v is not a finite number", v)
		return
	}
	e.out.Buf = num.AppendFloat(append(e.out.Buf, before), e.out.Tidy(v), decimals)
}

func (e *Encoder) number(letter byte, path string, v float64) {
	e.lead(letter, path, v, 0)
	e.endField()
}

func (e *Encoder) endField() { e.out.Buf = append(e.out.Buf, '@') }

func (e *Encoder) count(path string, n int) float64 {
	if n < -math.MaxInt32 || int64(n) > math.MaxInt32 {
		e.out.Reject(path, "%d is out of range", n)
	}
	return float64(n)
}

func (e *Encoder) writeExtra(path string, fields []string, known string) {
	for _, field := range fields {
		if field == "" || isCapital(field[0]) || textio.IsBlank(field[0]) || strings.IndexByte(known, field[0]) >= 0 || strings.Contains(field, "@") {
			e.out.Reject(path, "%s would not be read as an unknown field", codec.Quote(field))
		}
		e.freeText(path, field)
	}
}

func (e *Encoder) writeHeader(h *Header, required letterSet) {
	text := func(letter byte, path, text string) {
		if text != "" || required&bit(letter) != 0 {
			e.text(letter, path, text)
		}
	}
	number := func(letter byte, path string, v float64, decimals int) {
		v = e.out.Tidy(v)
		switch {
		case v == 0 && required&bit(letter) == 0:
		case v == 0 && strings.IndexByte(h.Empty, letter) >= 0:
			e.text(letter, path, "")
		default:
			e.lead(letter, path, v, decimals)
			e.endField()
		}
	}
	text('j', "Project", h.Project)
	text('r', "Drawing", h.Drawing)
	text('i', "Revision", h.Revision)
	text('p', "Mark", h.Mark)
	number('l', "Length", h.Length, 0)
	number('n', "Quantity", e.count("Quantity", h.Quantity), 0)
	number('e', "Weight", h.Weight, 3)
	number('d', "Diameter", h.Diameter, 0)
	text('g', "Grade", h.Grade)
	number('s', "Mandrel", h.Mandrel, 0)
	text('m', "Type", h.Type)
	number('b', "Width", h.Width, 0)
	number('h', "Height", h.Height, 0)
	text('v', "Author", h.Author)
	text('a', "Layer", h.Layer)
	number('t', "Step", h.Step, 0)
	text('c', "Set", h.Set)
	e.writeExtra("Header.Extra", h.Extra, headerLetters)
}

func (e *Encoder) writeGeometry(it *Item) {
	switch {
	case len(it.Vectors) > 0 && it.Group != GroupSpatial:
		e.out.Reject("Vectors", "only BF3D has them")
	case len(it.Legs) > 0 && it.Group == GroupSpatial:
		e.out.Reject("Legs", "BF3D has Vectors instead")
	case len(it.Pitches) > 0 && it.Group != GroupHelix:
		e.out.Reject("Pitches", "only BFWE has them")
	case len(it.BentX)+len(it.BentY) > 0 && it.Group != GroupMesh:
		e.out.Reject("BentX", "only BFMA has BentX and BentY")
	}
	if len(it.Legs)+len(it.Vectors)+len(it.Pitches) > 0 {
		e.open("G")
		e.writeLegs(it.Legs, it.Group)
	}
	for _, v := range it.Vectors {
		e.number('x', "Vectors", v.X)
		e.number('y', "Vectors", v.Y)
		e.number('z', "Vectors", v.Z)
	}
	for _, p := range it.Pitches {
		e.number('n', "Pitch.Turns", p.Turns)
		e.number('g', "Pitch.Rise", p.Rise)
	}
	if len(it.BentX) > 0 {
		e.open("Gx")
		e.writeLegs(it.BentX, it.Group)
	}
	if len(it.BentY) > 0 {
		e.open("Gy")
		e.writeLegs(it.BentY, it.Group)
	}
}

func (e *Encoder) writeLegs(legs []Leg, group Group) {
	tidy := e.out.Tidy
	for _, leg := range legs {
		leg = Leg{Length: tidy(leg.Length), LastLength: tidy(leg.LastLength), Radius: tidy(leg.Radius), Sweep: tidy(leg.Sweep), Angle: tidy(leg.Angle)}
		switch {
		case leg.Radius == 0 && leg.Sweep == 0:
			e.number('l', "Leg.Length", leg.Length)
		case leg.Radius == 0 || leg.Length != 0:
			e.out.Reject("Leg.Radius", "a leg has either a Length, or a Radius and a Sweep")
		default:
			e.number('r', "Leg.Radius", leg.Radius)
			e.number('w', "Leg.Sweep", leg.Sweep)
		}
		if leg.LastLength != 0 {
			e.number('c', "Leg.LastLength", leg.LastLength)
		}
		if leg.Angle != 0 || leg.Radius == 0 || group != GroupHelix {
			e.number('w', "Leg.Angle", leg.Angle)
		}
	}
}

func (e *Encoder) writeSpacers(s *Spacers) {
	e.open("A")
	e.text('t', "Spacers.Type", s.Type)
	if s.First != 0 || s.Next != 0 {
		e.lead('a', "Spacers.First", s.First, 0)
		e.number(';', "Spacers.Next", s.Next)
	}
	for _, p := range s.Positions {
		e.number('p', "Spacers.Positions", p)
	}
	e.writeExtra("Spacers.Extra", s.Extra, spacerLetters)
}

func (e *Encoder) writeCouplers(c *Couplers) {
	e.open("M")
	paths := [...]string{"Couplers.Start.Maker", "Couplers.Start.Type", "Couplers.Start.Kind", "Couplers.End.Maker", "Couplers.End.Type", "Couplers.End.Kind"}
	for i, value := range c.fields() {
		e.text(couplerLetters[i], paths[i], *value)
	}
	e.writeExtra("Couplers.Extra", c.Extra, couplerLetters)
}

func (e *Encoder) writeBar(b *Bar) {
	if b.Direction != DirectionX && b.Direction != DirectionY && b.Direction != DirectionAngle {
		e.out.Reject("Bar.Direction", "%s is not X, Y or E", codec.Quote(string(b.Direction)))
	}
	if !b.Double && b.Twin != (Rod{}) {
		e.out.Reject("Bar.Twin", "only a double bar has one")
	}
	e.open(string(b.Direction))
	e.writeRods(b)
	before := byte('e')
	for _, s := range b.Spacings {
		e.lead(before, "Spacing.Gap", s.Gap, 0)
		e.lead(',', "Spacing.Count", e.count("Spacing.Count", s.Count), 0)
		before = ';'
	}
	if len(b.Spacings) > 0 {
		e.endField()
	}
	if e.out.Tidy(b.Angle) != 0 || b.Direction == DirectionAngle {
		e.number('w', "Bar.Angle", b.Angle)
	}
	if e.out.Tidy(b.Z) != 0 {
		e.number('z', "Bar.Z", b.Z)
	}
	e.writeExtra("Bar.Extra", b.Extra, barLetters)
}

func (e *Encoder) writeRods(b *Bar) {
	pair := func(letter byte, path string, first, second float64) {
		e.lead(letter, path, first, 0)
		if b.Double {
			e.lead(';', path, second, 0)
		}
		e.endField()
	}
	switch {
	case b.Double:
		e.lead('d', "Bar.Diameter", b.Diameter, 0)
		if b.Twin.Diameter != b.Diameter {
			e.lead(';', "Bar.Diameter", b.Twin.Diameter, 0)
		}
		e.out.Buf = append(e.out.Buf, "d@"...)
	case b.Diameter != 0:
		e.number('d', "Bar.Diameter", b.Diameter)
	}
	pair('x', "Bar.X", b.X, b.Twin.X)
	pair('y', "Bar.Y", b.Y, b.Twin.Y)
	if b.Length != 0 || b.Twin.Length != 0 {
		pair('l', "Bar.Length", b.Length, b.Twin.Length)
	}
}
