package dstv

import (
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/textio"
)

// closure follows the rows of a contour to see whether it has come back to its
// first vertex.
type closure struct {
	x, q    float64
	started bool
	left    bool // some vertex lies elsewhere
	closed  bool // the last vertex is the first again
}

func (c *closure) add(x, q float64, notch bool) {
	switch {
	case notch:
	case !c.started:
		c.x, c.q, c.started = x, q, true
	case x != c.x || q != c.q:
		c.left, c.closed = true, false
	default:
		c.closed = c.left
	}
}

// leftBy reports whether a row moves on from a closed contour. A notch row or a
// repeat of the closing point still belongs to it.
func (c *closure) leftBy(x, q float64, notch bool) bool {
	return c.closed && !notch && (x != c.x || q != c.q)
}

func (k ContourKind) mustClose() bool { return k == ContourOuter || k == ContourInner }

func (d *Decoder) readContour(line []byte) Record {
	if !d.scanPoint("Contour", line) {
		return nil
	}
	return d.takeContour()
}

// takeContour reads a contour whose first row is in d.row.
func (d *Decoder) takeContour() Record {
	const path = "Contour"
	marker := d.row.lead
	c := record(d, &d.reused.contour, Contour{Kind: d.block.contourKind(), View: d.takeView(path), Pos: d.in.At(0)})
	c.Points, c.Comments = d.readPoints(path, marker, c.Kind.mustClose())
	return c
}

func (d *Decoder) readSection(line []byte) Record {
	const path = "Section"
	if !d.scanPoint(path, line) {
		return nil
	}
	marker := d.row.lead
	if marker != '+' && marker != '-' {
		d.in.Failf(d.in.At(0), path, "a section starts with + or -")
	}
	d.row.lead = 0
	s := record(d, &d.reused.section, Section{Inner: marker == '-', Pos: d.in.At(0)})
	s.Points, s.Comments = d.readPoints(path, marker, true)
	return s
}

// scanPoint scans a row of a contour. The sign of a section's row becomes its lead.
func (d *Decoder) scanPoint(path string, line []byte) bool {
	sign, start := byte(0), 0
	if d.block == codeSections {
		start = len(textio.TrimRight(line)) - len(textio.Trim(line))
		sign = line[start]
		if sign == '+' || sign == '-' {
			start++
		} else {
			sign = 0
		}
	}
	d.scanRow(path, line, start, wholeRow)
	if d.row.lead == 0 {
		d.row.lead = sign
	}
	return d.expect(path, 2)
}

// readPoints reads a contour whose first row is in d.row and led with marker.
func (d *Decoder) readPoints(path string, marker byte, mustClose bool) (points []Point, comments []InnerComment) {
	points, start := d.reused.points[:0], d.in.At(0)
	d.reused.bevels = d.reused.bevels[:0]
	var ring closure
	for marked := marker != 0; d.in.Err == nil; {
		points = append(points, Point{})
		p := &points[len(points)-1]
		d.takePoint(path, p)
		ring.add(p.X, p.Q, p.Notch != NotchNone)
		d.checkItems(path, len(points)+len(d.reused.bevels))

		// Comments after the last row are records of their own.
		end := d.in.Bookmark()
		withNext, more := d.scanNextPoint(path, comments, len(points))
		if !more || d.startsAnother(&ring, marker, marked, mustClose) {
			d.in.Rewind(end)
			break
		}
		comments = withNext
		lead := d.row.lead
		marked = lead != 0
		if faceOf(lead) != "" && d.block != codeSections || lead == marker {
			d.row.lead = 0
		}
	}
	if mustClose && !ring.closed {
		d.in.Depart(CodeContourOpen, fabkit.SeverityWarning, start, "the contour does not end at its first point")
	}
	d.reused.points = points
	if d.in.Reuse {
		return points, comments
	}
	return clonePoints(points), comments
}

// clonePoints takes points out of the decoder's memory.
func clonePoints(points []Point) []Point {
	points = exactCopy(points)
	for i := range points {
		if p := &points[i]; p.Bevels != nil {
			p.Bevels = slices.Clone(p.Bevels)
		}
	}
	return points
}

// scanNextPoint scans the block's next row, if there is one, and appends the
// comments before it.
func (d *Decoder) scanNextPoint(path string, comments []InnerComment, rows int) ([]InnerComment, bool) {
	for d.in.Err == nil {
		if d.readPlainRow() {
			return comments, true
		}
		line, ok := d.nextLine()
		switch class, text := classify(line, d.block); {
		case !ok || class == classBlock:
			return nil, false
		case class == classRow:
			return comments, d.scanPoint(path, line)
		case class == classComment:
			comments = d.appendComment(comments, rows, text)
		default:
			d.reportBlankLine()
		}
	}
	return nil, false
}

// startsAnother reports whether d.row begins a new contour. The current one led
// with marker; marked says whether its last row repeated that.
func (d *Decoder) startsAnother(ring *closure, marker byte, marked, mustClose bool) bool {
	lead := d.row.lead
	leaves := ring.leftBy(d.row.values[0], d.row.values[1], d.row.letters[1] != 0)
	switch {
	case d.block.digit() >= 0:
		return leaves
	case lead == 0:
		return leaves && mustClose
	case d.block == codeSections:
		return leaves || lead != marker
	}
	// The letter may be left out from the second row on, so its return means a
	// new start, unless an outline is still open.
	return leaves || faceOf(lead) != d.face || !marked && (ring.closed || !mustClose)
}

// takePoint fills p from d.row. Bevel pairs of zeros are padding.
func (d *Decoder) takePoint(path string, p *Point) {
	v := d.row.values
	p.X, p.Q = v[0], v[1]
	if d.block != codeSections {
		p.Reference = d.takeReference()
	}
	p.Notch = Notch(d.row.takeLetterAfter(1, notchLetters))
	if len(v) > 2 {
		p.Radius = v[2]
	} else {
		d.in.Habit(CodeValueMissing, d.in.At(0), "a contour row has no radius; taken as 0")
	}
	first, used := len(d.reused.bevels), 3
	for ; used+2 <= len(v); used += 2 {
		if bevel := (Bevel{Angle: v[used], Y: v[used+1]}); bevel != (Bevel{}) {
			d.reused.bevels = append(d.reused.bevels, bevel)
		}
	}
	if first < len(d.reused.bevels) {
		p.Bevels = slices.Clip(d.reused.bevels[first:])
	}
	d.finishRow(path, used)
}
