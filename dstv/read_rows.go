package dstv

import (
	"bytes"
	"io"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/num"
	"github.com/fabkit/fabkit/internal/textio"
)

const wholeRow = -1

// readNumbers scans a whole row that must have at least count numbers.
func (d *Decoder) readNumbers(path string, line []byte, count int) ([]float64, bool) {
	d.scanRow(path, line, 0, wholeRow)
	return d.row.values, d.expect(path, count)
}

func (d *Decoder) readHole(line []byte) Record {
	if _, ok := d.readNumbers("Hole", line, 3); !ok {
		return nil
	}
	return d.takeHole()
}

// takeHole makes a hole of d.row.
func (d *Decoder) takeHole() Record {
	const path = "Hole"
	v := d.row.values
	h := record(d, &d.reused.hole, Hole{
		View: d.takeView(path), X: v[0], Q: v[1], Diameter: v[2], Reference: d.takeReference(),
		Kind: holeKindOf(d.row.takeLetterAfter(1, "glms")), Pos: d.in.At(0),
	})
	if len(v) > 3 {
		h.Depth = v[3]
	}
	used := 4
	switch {
	case d.row.takeLetterAfter(2, "l") != 0: // a slot that leaves out the depth
		h.Depth, h.Slot, used = 0, d.readSlot(3), 6
	case d.row.takeLetterAfter(3, "l") != 0:
		h.Slot, used = d.readSlot(4), 7
	case h.Kind == HoleCountersink && isCone(v[min(4, len(v)):]):
		h.ConeAngle, used = v[6], 7
	case len(v) > used && !allZero(v[used:]):
		h.Extra, used = slices.Clone(v[used:]), len(v)
		d.in.Depart(CodeExtraValues, fabkit.SeverityWarning, h.Pos, "numbers follow the depth without the l of a slot; read as a round hole")
	}
	d.finishRow(path, used)
	h.Method = d.readMethod()
	return h
}

// isCone reports whether the numbers after a depth are a countersink's "0 0 angle".
func isCone(v []float64) bool { return len(v) >= 3 && allZero(v[:2]) && allZero(v[3:]) }

func holeKindOf(letter byte) HoleKind {
	for _, kind := range [...]HoleKind{HoleRightThread, HoleLeftThread, HoleMark, HoleCountersink} {
		if kind[0] == letter {
			return kind
		}
	}
	return HolePlain
}

func (d *Decoder) readSlot(first int) Slot {
	if !d.expect("Hole.Slot", first+3) {
		return Slot{}
	}
	v := d.row.values[first:]
	return Slot{Width: v[0], Height: v[1], Angle: v[2]}
}

// readMethod takes the comment that gives the last hole's manufacturing method.
func (d *Decoder) readMethod() Method {
	if ahead := d.in.Ahead(); len(ahead) > 3 && isLetter(ahead[2]) && ahead[1] == ' ' && ahead[3] == ' ' {
		return MethodAny // plainly another hole
	}
	start := d.in.Bookmark()
	for {
		line, ok := d.nextLine()
		class, text := classify(line, d.block)
		if ok && class == classBlank {
			continue
		}
		if class == classComment && hasPrefixFold(text, methodPrefix) {
			if method := methodOf(text); method != MethodAny {
				return method
			}
		}
		d.in.Rewind(start)
		return MethodAny
	}
}

func methodOf(comment []byte) Method {
	for _, method := range methods {
		if hasPrefixFold(comment, methodPrefix) && bytes.EqualFold(textio.Trim(comment[len(methodPrefix):]), []byte(method)) {
			return method
		}
	}
	return MethodAny
}

func (d *Decoder) readMarking(line []byte) Record {
	const path = "Marking"
	heightAt := d.scanRow(path, line, 0, 4)
	if !d.expect(path, 3) {
		return nil
	}
	if len(d.row.values) == 3 {
		d.in.Depart(CodeValueMissing, fabkit.SeverityWarning, d.in.At(0), "the marking has no height and no text")
	}
	// Text may follow the height at once, so the height ends with its digits.
	rest := line[heightAt:]
	if e := bytes.IndexAny(rest, "eE"); e >= 0 {
		rest = rest[:e]
	}
	height, n := num.CommaFloat(rest)
	if n == 0 {
		height, n = num.Float(rest)
	}
	d.in.NoteNumber(height, n)
	v, text := d.row.values, line[heightAt+n:]
	m := record(d, &d.reused.marking, Marking{
		View: d.takeView(path), X: v[0], Q: v[1], Angle: v[2], Height: height,
		Reference: d.takeReference(), Pos: d.in.At(0),
	})
	switch {
	case len(text) == 0 || textio.IsBlank(text[0]):
	case text[0] == 'r':
		m.Mode, text = MarkingTurns, text[1:]
	case text[0] == 'z':
		m.Mode, text = MarkingMandatory, text[1:]
	default:
		d.in.Depart(CodeValueMissing, fabkit.SeverityWarning, d.in.At(heightAt+n+1), "the text follows the height without a blank, r or z")
	}
	m.Text = string(textio.Trim(text))
	if d.reportTooLong(m.Pos, "Marking.Text", m.Text, maxMarkingChars) {
		m.asRead = m.Text
	}
	d.finishRow(path, 4)
	return m
}

func (d *Decoder) readCut(line []byte) Record {
	v, ok := d.readNumbers("Cut", line, 6)
	if !ok {
		return nil
	}
	d.finishRow("Cut", 6)
	return record(d, &d.reused.cut, Cut{Point: Vector{v[0], v[1], v[2]}, Normal: Vector{v[3], v[4], v[5]}, Pos: d.in.At(0)})
}

func (d *Decoder) readTolerance(line []byte) Record {
	v, ok := d.readNumbers("Tolerance", line, 2)
	if !ok {
		return nil
	}
	d.finishRow("Tolerance", 2)
	return record(d, &d.reused.tolerance, Tolerance{Max: v[0], Min: v[1], Pos: d.in.At(0)})
}

func (d *Decoder) readCamber(line []byte) Record {
	v, ok := d.readNumbers("Camber", line, 2)
	if !ok {
		return nil
	}
	face := d.takeView("Camber").Face
	d.finishRow("Camber", 2)
	return record(d, &d.reused.camber, Camber{Face: face, X: v[0], Offset: v[1], Pos: d.in.At(0)})
}

func (d *Decoder) readBend(line []byte) Record {
	v, ok := d.readNumbers("Bend", line, 5)
	if !ok {
		return nil
	}
	d.finishRow("Bend", 6)
	b := record(d, &d.reused.bend, Bend{X1: v[0], Q1: v[1], X2: v[2], Q2: v[3], Angle: v[4], Pos: d.in.At(0)})
	if len(v) > 5 {
		b.Radius = record(d, &d.reused.radius, v[5])
	}
	return b
}

func (d *Decoder) readInfo(line []byte) Record {
	name, value, found := bytes.Cut(line, []byte(":"))
	name = textio.Trim(name)
	if !found || len(name) == 0 {
		name, value = nil, line
		d.in.Depart(CodeValueMissing, fabkit.SeverityInfo, d.in.At(0), "an information row has no name")
	}
	return record(d, &d.reused.info, Info{Name: string(name), Value: string(textio.Trim(value)), Pos: d.in.At(0)})
}

func (d *Decoder) readPlane() Record {
	const path = "Plane"
	p := record(d, &d.reused.plane, Plane{ID: d.planes.define(d.block.digit()), Pos: d.in.At(0)})
	for points := []*Vector{&p.Origin, &p.XPoint, &p.QPoint}; len(points) > 0 && d.in.Err == nil; {
		line, ok := d.nextLine()
		switch class, text := classify(line, d.block); {
		case !ok:
			d.in.Fail(d.in.At(0), path, io.ErrUnexpectedEOF)
		case class == classBlank:
			d.reportBlankLine()
		case class == classComment:
			p.Comments = d.appendComment(p.Comments, 3-len(points), text)
		case class == classBlock:
			d.in.Failf(d.in.At(1), path, "block %s needs three points", d.block)
		default:
			v, _ := d.readNumbers(path, line, 3)
			used := 0
			for ; used+3 <= len(v) && len(points) > 0; used += 3 {
				*points[0], points = Vector{v[used], v[used+1], v[used+2]}, points[1:]
			}
			if used > 3 {
				d.in.Depart(CodeExtraValues, fabkit.SeverityInfo, d.in.At(0), "several points of a plane share a line")
			}
			d.finishRow(path, used)
		}
	}
	return p
}

func (d *Decoder) appendComment(comments []InnerComment, after int, text []byte) []InnerComment {
	d.checkItems("Comments", len(comments)+1)
	return append(comments, InnerComment{After: after, Text: string(text)})
}

func (d *Decoder) checkItems(path string, count int) {
	if limit := d.in.Limits.Items; count > limit {
		d.in.Fail(d.in.At(0), path, codec.LimitError("Items", limit))
	}
	const small = 100 // as nearly all records are
	if count > small {
		d.in.Grow(path, count*codec.SizeOf[Point]())
	}
}
