package bvbs

import (
	"bytes"
	"strings"

	"github.com/fabkit/fabkit/internal/textio"
)

func (d *Decoder) readSpacers() {
	if d.item.Spacers != nil {
		d.failf("Spacers", "block A is given twice")
	}
	s := &d.spacers
	*s, d.item.Spacers = Spacers{}, s
	var seen letterSet
	for letter, ok := d.field(); ok; letter, ok = d.field() {
		switch letter {
		case 't':
			d.once(&seen, letter, "Spacers")
			s.Type = d.keep(d.value())
		case 'a':
			d.once(&seen, letter, "Spacers")
			first, next, _ := bytes.Cut(d.value(), []byte(";"))
			s.First, _ = d.parse("Spacers.First", first)
			s.Next, _ = d.parse("Spacers.Next", next)
		case 'p':
			if v, given := d.number("Spacers.Positions"); given {
				d.lists.positions = append(d.lists.positions, v)
			}
		default:
			s.Extra = d.extra(s.Extra)
		}
	}
	s.Positions = since(d.lists.positions, 0)
}

// fields returns the values in the order of couplerLetters.
func (c *Couplers) fields() [len(couplerLetters)]*string {
	return [...]*string{&c.Start.Maker, &c.Start.Type, (*string)(&c.Start.Kind), &c.End.Maker, &c.End.Type, (*string)(&c.End.Kind)}
}

func (d *Decoder) readCouplers() {
	if d.item.Couplers != nil {
		d.failf("Couplers", "block M is given twice")
	}
	c := &d.couplers
	*c, d.item.Couplers = Couplers{}, c
	var seen letterSet
	for letter, ok := d.field(); ok; letter, ok = d.field() {
		if i := strings.IndexByte(couplerLetters, letter); i >= 0 {
			d.once(&seen, letter, "Couplers")
			*c.fields()[i] = d.keep(d.value())
		} else {
			c.Extra = d.extra(c.Extra)
		}
	}
}

func (d *Decoder) readBar(block byte) {
	i := strings.IndexByte(blockLetters, block)
	b := Bar{Direction: Direction(blockLetters[i : i+1])}
	spacings := len(d.lists.spacings)
	var seen letterSet
	for letter, ok := d.field(); ok; letter, ok = d.field() {
		if letter != 'e' && strings.IndexByte(barLetters, letter) >= 0 {
			d.once(&seen, letter, "Bar")
		}
		switch letter {
		case 'd':
			b.Diameter, b.Twin.Diameter = d.pair("Bar.Diameter", &b.Double, "d")
		case 'x':
			b.X, b.Twin.X = d.pair("Bar.X", &b.Double, "")
		case 'y':
			b.Y, b.Twin.Y = d.pair("Bar.Y", &b.Double, "")
		case 'l':
			b.Length, b.Twin.Length = d.pair("Bar.Length", &b.Double, "")
		case 'e':
			d.readSpacings()
		case 'w':
			b.Angle, _ = d.number("Bar.Angle")
		case 'z':
			b.Z, _ = d.number("Bar.Z")
		default:
			b.Extra = d.extra(b.Extra)
		}
	}
	b.Spacings = since(d.lists.spacings, spacings)
	if !b.Double {
		b.Twin = Rod{}
	}
	d.lists.bars = append(d.lists.bars, b)
	d.item.Bars = since(d.lists.bars, 0)
}

// pair takes the values for the two rods of a double bar. A second value, or
// the suffix, makes the bar double.
func (d *Decoder) pair(path string, double *bool, suffix string) (first, second float64) {
	value := d.value()
	a, b, two := bytes.Cut(value, []byte(";"))
	if suffix != "" {
		var onFirst, onSecond bool
		a, onFirst = bytes.CutSuffix(textio.TrimRight(a), []byte(suffix))
		b, onSecond = bytes.CutSuffix(textio.TrimRight(b), []byte(suffix))
		*double = *double || onFirst || onSecond
	}
	first, _ = d.parse(path, a)
	if two {
		if second, given := d.parse(path, b); given {
			*double = true
			return first, second
		}
	}
	return first, first
}

func (d *Decoder) readSpacings() {
	for rest := d.value(); len(rest) > 0 && d.in.Err == nil; {
		var entry []byte
		entry, rest, _ = bytes.Cut(rest, []byte(";"))
		gapText, countText, _ := bytes.Cut(entry, []byte(","))
		if bytes.IndexByte(countText, ',') >= 0 {
			d.failf("Bar.Spacings", "a comma parts the gap from its count, so it cannot be a decimal point")
		}
		gap, hasGap := d.parse("Spacing.Gap", gapText)
		count, hasCount := d.parse("Spacing.Count", countText)
		if !hasCount {
			count = 1
		}
		if hasGap || hasCount {
			d.lists.spacings = append(d.lists.spacings, Spacing{gap, d.whole("Spacing.Count", count)})
		}
	}
}
