package dstv

import (
	"math"
	"slices"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/num"
	"github.com/fabkit/fabkit/internal/textio"
)

// Rows are free-form, but are set in columns as exporters do. A number gets more
// decimals and more room if it needs them.
const (
	indent      = "  "
	columnWidth = 10
	padding     = "          "
)

func (e *Encoder) checkFinite(path string, v float64) bool {
	if !num.Finite(v) {
		e.out.Reject(path, "%v is not a finite number", v)
		return false
	}
	return true
}

// appendNumber appends v, right-aligned after at least one blank.
func (e *Encoder) appendNumber(path string, v float64, decimals int) {
	if e.checkFinite(path, v) {
		var scratch [32]byte
		text := num.AppendFloat(scratch[:0], e.out.Tidy(v), decimals)
		e.out.Buf = append(append(e.out.Buf, padding[:max(1, columnWidth-len(text))]...), text...)
	}
}

func (e *Encoder) appendNumbers(path string, values ...float64) {
	for _, v := range values {
		e.appendNumber(path, v, 2)
	}
}

// appendLetter appends a letter that must be one of allowed, or a blank for none.
func (e *Encoder) appendLetter(path, letter, allowed string) {
	if letter == "" {
		letter = " "
	} else if len(letter) != 1 || strings.IndexByte(allowed, letter[0]) < 0 {
		e.out.Reject(path, "%s is not one of the letters %s", codec.Quote(letter), allowed)
	}
	e.out.Buf = append(e.out.Buf, letter...)
}

func (e *Encoder) appendText(path, text string) {
	e.out.CheckText(path, text)
	e.checkTrimmed(path, text)
	e.out.Buf = append(e.out.Buf, text...)
}

func (e *Encoder) checkTrimmed(path, text string) {
	if text != "" && (textio.IsBlank(text[0]) || textio.IsBlank(text[len(text)-1])) {
		e.out.Reject(path, "%s starts or ends with a blank, which readers drop", codec.Quote(text))
	}
}

// beginRow appends the indent and the letter of a face, if the row has one.
func (e *Encoder) beginRow(face Face) {
	if face == FacePlane || face == "" {
		e.out.Buf = append(e.out.Buf, indent+" "...)
		return
	}
	e.face = face
	e.out.Buf = append(append(e.out.Buf, indent...), face...)
}

func (e *Encoder) appendReference(path string, reference Reference) {
	e.appendLetter(path, reference.String(), referenceLetters)
	if reference != ReferenceNone {
		e.reference = reference
	}
}

func (e *Encoder) writeHole(h *Hole) {
	e.enter(e.blockFor("Hole", codeHoles, h.View))
	e.beginRow(h.Face)
	e.appendNumbers("Hole.X", h.X)
	e.appendReference("Hole.Reference", h.Reference)
	e.appendNumbers("Hole.Q", h.Q)
	e.appendLetter("Hole.Kind", string(h.Kind), "glms")
	e.appendNumbers("Hole.Diameter", h.Diameter)
	e.appendNumbers("Hole.Depth", h.Depth)
	tidy := e.out.Tidy
	slot := tidy(h.Slot.Width) != 0 || tidy(h.Slot.Height) != 0 || tidy(h.Slot.Angle) != 0
	cone := tidy(h.ConeAngle) != 0
	switch {
	case cone && (slot || h.Kind != HoleCountersink):
		e.out.Reject("Hole.ConeAngle", "only a round countersink has one")
	case len(h.Extra) > 0 && (slot || cone || h.Kind == HoleCountersink && isCone(h.Extra)):
		e.out.Reject("Hole.Extra", "it takes the place of a slot or a cone angle")
	case slot:
		e.out.Buf = append(e.out.Buf, 'l')
		e.appendNumbers("Hole.Slot", h.Slot.Width, h.Slot.Height, h.Slot.Angle)
	case cone:
		e.appendNumbers("Hole.ConeAngle", 0, 0, h.ConeAngle)
	default:
		e.appendNumbers("Hole.Extra", h.Extra...)
	}
	e.out.EndLine()
	if h.Method != MethodAny {
		if !slices.Contains(methods[:], h.Method) {
			e.out.Reject("Hole.Method", "%s is not a method", codec.Quote(string(h.Method)))
		}
		e.writeComment("Hole.Method", methodPrefix+string(h.Method))
	}
}

// writeContour gives each contour a block of its own, which is all that some
// machines can read.
func (e *Encoder) writeContour(c *Contour) {
	base, _ := parseBlockCode([]byte(c.Kind))
	if c.Kind == "" || base.contourKind() != c.Kind {
		e.out.Reject("Contour.Kind", "%s is not a kind of contour", codec.Quote(string(c.Kind)))
	}
	if code := e.blockFor("Contour", base, c.View); code != e.block || e.blockUsed {
		e.open(code)
	}
	e.checkPoints("Contour.Points", c.Points, c.Kind.mustClose() || c.Face == FacePlane)
	face, comments := c.Face, c.Comments
	for i := range c.Points {
		comments = e.writeCommentsUpTo("Contour.Comments", comments, i)
		e.beginRow(face)
		e.writePoint("Contour.Points", i, &c.Points[i])
		face = ""
	}
	e.writeCommentsUpTo("Contour.Comments", comments, math.MaxInt)
}

func (e *Encoder) writeSection(s *Section) {
	if e.block != codeSections || e.blockUsed && (!e.section.closed || len(s.Points) == 0 ||
		!e.section.leftBy(e.out.Tidy(s.Points[0].X), e.out.Tidy(s.Points[0].Q), s.Points[0].Notch != NotchNone)) {
		e.open(codeSections)
	}
	e.section = e.checkPoints("Section.Points", s.Points, true)
	sign := indent + "+"
	if s.Inner {
		sign = indent + "-"
	}
	comments := s.Comments
	for i := range s.Points {
		comments = e.writeCommentsUpTo("Section.Comments", comments, i)
		e.out.Buf = append(e.out.Buf, sign...)
		e.writePoint("Section.Points", i, &s.Points[i])
	}
	e.writeCommentsUpTo("Section.Comments", comments, math.MaxInt)
}

// checkPoints fails if the points would not be read as one contour.
func (e *Encoder) checkPoints(path string, points []Point, endsAtClosure bool) (ring closure) {
	if len(points) == 0 {
		e.out.Reject(path, "there are none")
	}
	for i := range points {
		x, q, notch := e.out.Tidy(points[i].X), e.out.Tidy(points[i].Q), points[i].Notch != NotchNone
		if endsAtClosure && ring.leftBy(x, q, notch) {
			e.out.Reject(path, "point %d comes after the contour has closed", i)
		}
		ring.add(x, q, notch)
	}
	return ring
}

func (e *Encoder) writePoint(list string, index int, p *Point) {
	if e.out.Err != nil {
		return
	}
	if e.block == codeSections && p.Reference != ReferenceNone {
		e.out.Reject("Point.Reference", "a section has none")
	}
	e.appendNumber("Point.X", p.X, 2)
	e.appendReference("Point.Reference", p.Reference)
	e.appendNumber("Point.Q", p.Q, 2)
	e.appendLetter("Point.Notch", p.Notch.String(), notchLetters)
	e.appendNumber("Point.Radius", p.Radius, 2)
	for _, bevel := range p.Bevels {
		e.appendNumbers("Point.Bevels", bevel.Angle, bevel.Y)
	}
	e.out.EndLine()
	if refusal, ok := e.out.Err.(*fabkit.Error); ok && e.out.InDocument() {
		codec.NameElement(refusal, list, index, "Point")
	}
}

func (e *Encoder) writeMarking(m *Marking) {
	e.enter(e.blockFor("Marking", codeMarkings, m.View))
	if tooLong(m.Text, maxMarkingChars) && m.Text != m.asRead && !e.out.AcceptsText(m.Text) {
		e.out.Reject("Marking.Text", "%s is longer than %d characters", codec.Quote(m.Text), maxMarkingChars)
	}
	e.beginRow(m.Face)
	e.appendNumbers("Marking.X", m.X)
	e.appendReference("Marking.Reference", m.Reference)
	e.appendNumbers("Marking.Q", m.Q)
	e.appendNumbers("Marking.Angle", m.Angle)
	e.appendNumber("Marking.Height", m.Height, 0)
	e.appendLetter("Marking.Mode", string(m.Mode), "rz")
	e.appendText("Marking.Text", m.Text)
	e.out.EndLine()
}

func (e *Encoder) appendVector(path string, v Vector) { e.appendNumbers(path, v.X, v.Y, v.Z) }

func (e *Encoder) writeCut(c *Cut) {
	e.enter(codeCuts)
	e.beginRow("")
	e.appendVector("Cut.Point", c.Point)
	e.appendVector("Cut.Normal", c.Normal)
	e.out.EndLine()
}

func (e *Encoder) writeTolerance(t *Tolerance) {
	e.enter(codeTolerances)
	e.beginRow("")
	e.appendNumbers("Tolerance.Max", t.Max)
	e.appendNumbers("Tolerance.Min", t.Min)
	e.out.EndLine()
}

func (e *Encoder) writeCamber(c *Camber) {
	if c.Face == FacePlane {
		e.out.Reject("Camber.Face", "a camber cannot lie on a plane")
	}
	e.enter(e.blockFor("Camber", codeCambers, View{Face: c.Face}))
	e.beginRow(c.Face)
	e.appendNumbers("Camber.X", c.X)
	e.appendNumbers("Camber.Offset", c.Offset)
	e.out.EndLine()
}

func (e *Encoder) writeBend(b *Bend) {
	e.enter(codeBends)
	e.beginRow("")
	e.appendNumbers("Bend.X1", b.X1)
	e.appendNumbers("Bend.Q1", b.Q1)
	e.appendNumbers("Bend.X2", b.X2)
	e.appendNumbers("Bend.Q2", b.Q2)
	e.appendNumbers("Bend.Angle", b.Angle)
	if b.Radius != nil {
		e.appendNumbers("Bend.Radius", *b.Radius)
	}
	e.out.EndLine()
}

func (e *Encoder) writeInfo(info *Info) {
	e.enter(codeInfos)
	e.out.Buf = append(e.out.Buf, indent...)
	switch {
	case strings.Contains(info.Name, ":"):
		e.out.Reject("Info.Name", "%s holds a colon", codec.Quote(info.Name))
	case info.Name != "":
		e.appendText("Info.Name", info.Name)
		e.out.Buf = append(e.out.Buf, " : "...)
	case info.Value == "" || strings.Index(info.Value, ":") > 0:
		e.out.Reject("Info.Name", "this value needs a name")
	}
	e.appendText("Info.Value", info.Value)
	e.out.EndLine()
}

func (e *Encoder) writePlane(p *Plane) {
	if p.ID < 0 {
		e.out.Reject("Plane.ID", "%d is negative", p.ID)
		return
	}
	e.planes.bind(p.ID)
	e.open(blockCode{codePlane[0], byte('0' + p.ID%planeDigits)})
	comments := p.Comments
	for i, point := range [...]named[Vector]{{"Plane.Origin", &p.Origin}, {"Plane.XPoint", &p.XPoint}, {"Plane.QPoint", &p.QPoint}} {
		comments = e.writeCommentsUpTo("Plane.Comments", comments, i)
		e.beginRow("")
		e.appendVector(point.path, *point.value)
		e.out.EndLine()
	}
	e.writeCommentsUpTo("Plane.Comments", comments, math.MaxInt)
}
