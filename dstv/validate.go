package dstv

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"unicode/utf8"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/work"
)

// Validate checks the part against the rules of the specification, and that its
// holes lie in material. An error is something that a machine would refuse or
// make wrongly; a warning breaks a rule that real exporters break too. The
// findings include the warnings and errors of decoding and all that [Encode] would
// refuse, and are in the order of the file.
func (p *Part) Validate() []fabkit.Finding {
	v := &validator{part: p}
	v.checkHeader()
	v.checkPlanes()
	v.checkHoles()
	v.checkContours()
	v.checkOtherRecords()
	if !v.unusable {
		v.checkGeometry()
	}
	v.findings.Foresee(p.refusals())
	v.findings.Recall(&p.Reading, CodeContourOpen, CodePlaneUndefined, CodeTextTooLong, CodeProfileCodeUnknown)
	v.findings.RecallEnding(&p.Reading, CodeEndMissing)
	slices.SortStableFunc(v.findings, func(a, b fabkit.Finding) int { return cmp.Compare(a.Line, b.Line) })
	return v.findings
}

type validator struct {
	part     *Part
	findings codec.Findings
	planes   map[int]*Plane
	unusable bool // some number is of no use for geometry

	// For the checks of geometry.
	steps, chords *work.Budget
	contours      map[*Contour]int
	holes         map[*Hole]int
	markings      map[*Marking]int
}

// recordPath names a record or a field. Its path is only made for a finding.
type recordPath struct {
	pos   fabkit.Position
	name  string
	index int // in the list called name, or -1
}

func (v *validator) report(code fabkit.Code, severity fabkit.Severity, at recordPath, format string, args ...any) {
	path := at.name
	if at.index >= 0 {
		path = fmt.Sprintf("%s[%d]", at.name, at.index)
	}
	v.findings.Addf(code, severity, at.pos, path, format, args...)
}

func (v *validator) errorf(code fabkit.Code, at recordPath, format string, args ...any) {
	v.report(code, fabkit.SeverityError, at, format, args...)
}

func (v *validator) warnf(code fabkit.Code, at recordPath, format string, args ...any) {
	v.report(code, fabkit.SeverityWarning, at, format, args...)
}

// usable reports whether all values are finite and under ten kilometres.
func (v *validator) usable(at recordPath, values ...float64) bool {
	for _, value := range values {
		if !(math.Abs(value) <= 1e7) {
			v.errorf(CodeValueRange, at, "%g is out of range", value)
			v.unusable = true
			return false
		}
	}
	return true
}

func (v *validator) checkLength(at recordPath, text string, limit int) {
	if n := utf8.RuneCountInString(text); n > limit {
		v.errorf(CodeTextTooLong, at, "the text has %d characters, and the field holds %d", n, limit)
	}
}

func (v *validator) headerField(path string) recordPath {
	return recordPath{v.part.Header.Pos, path, -1}
}

func (v *validator) checkHeader() {
	h := &v.part.Header
	for _, field := range h.identityFields() {
		v.checkLength(v.headerField(field.path), *field.value, maxTextChars)
	}
	v.checkLength(v.headerField("Header.Profile"), h.Profile, maxTextChars)
	for i, text := range h.Texts {
		v.checkLength(recordPath{h.Pos, "Header.Texts", i}, text, maxTextChars)
	}
	const mitres = 4 // the last of the numbers
	for i, field := range h.numberFields() {
		switch at, value := v.headerField(field.path), *field.value; {
		case !v.usable(at, value):
		case i >= numberLines-mitres && math.Abs(value) >= 90:
			v.errorf(CodeValueRange, at, "a mitre of %g° does not cut the part", value)
		case i < numberLines-mitres && value < 0:
			v.errorf(CodeValueRange, at, "%g is negative", value)
		}
	}
	v.usable(v.headerField("Header"), h.SawLength, h.OuterRadius)
	if h.Length == 0 {
		v.errorf(CodeValueRange, v.headerField("Header.Length"), "the length is 0")
	}
	if h.Quantity < 1 {
		v.errorf(CodeValueRange, v.headerField("Header.Quantity"), "the quantity is %d", h.Quantity)
	}
	v.checkProfile()
}

func (v *validator) checkProfile() {
	switch h := &v.part.Header; {
	case !h.ProfileCode.known():
		v.errorf(CodeProfileCodeUnknown, v.headerField("Header.ProfileCode"), "%s is no profile code", codec.Quote(string(h.ProfileCode)))
	case len(v.part.Sections) > 0:
	case h.ProfileCode == ProfileSpecial:
		v.warnf(CodeSectionInvalid, v.headerField("Sections"), "the special profile has no PR block, so the machine must know it by name")
	case !h.stock().possible():
		v.errorf(CodeSectionInvalid, v.headerField("Header"), "height %g, width %g, flange %g and web %g give no section with the code %s",
			h.Height, h.FlangeWidth, h.FlangeThickness, h.WebThickness, h.ProfileCode)
	}
}

func (v *validator) checkPlanes() {
	const axisLength, lengthSlack, angleSlack = 100, 0.1, 0.1
	v.planes = make(map[int]*Plane, len(v.part.Planes))
	for i := range v.part.Planes {
		p := &v.part.Planes[i]
		at := recordPath{p.Pos, "Planes", i}
		v.planes[p.ID] = p
		x, q := geom.Vec3(p.XPoint).Sub(geom.Vec3(p.Origin)), geom.Vec3(p.QPoint).Sub(geom.Vec3(p.Origin))
		switch {
		case !v.usable(at, p.Origin.X, p.Origin.Y, p.Origin.Z, x.Length(), q.Length()):
		case p.frame() == geom.Frame{}:
			v.errorf(CodePlaneAxes, at, "the plane's three points lie in one line")
		case math.Abs(x.Length()-axisLength) > lengthSlack || math.Abs(q.Length()-axisLength) > lengthSlack || math.Abs(x.AngleTo(q)-90) > angleSlack:
			v.warnf(CodePlaneAxes, at, "the plane's axes are %.2f and %.2f mm long and %.2f° apart, not 100 mm and 90°", x.Length(), q.Length(), x.AngleTo(q))
		}
	}
}

func (v *validator) checkView(at recordPath, view View) {
	switch plane := v.planes[view.Plane]; {
	case view.Face != FacePlane:
		if !slices.Contains(surfaceOrder[:], view.Face) {
			v.errorf(CodeValueRange, at, "%s is no face", codec.Quote(string(view.Face)))
		}
	case plane == nil:
		v.errorf(CodePlaneUndefined, at, "plane %d is not defined", view.Plane)
	case at.pos.Line > 0 && plane.Pos.Line > at.pos.Line:
		v.errorf(CodePlaneUndefined, at, "plane %d is used before it is defined", view.Plane)
	}
}

func (v *validator) checkHoles() {
	type shape struct {
		View
		Slot
		kind                  HoleKind
		x, q, diameter, depth float64
	}
	seen := make(map[shape]int, len(v.part.Holes))
	for i := range v.part.Holes {
		h := &v.part.Holes[i]
		at := recordPath{h.Pos, "Holes", i}
		v.checkView(at, h.View)
		switch {
		case !v.usable(at, h.X, h.Q, h.Diameter, h.Depth, h.ConeAngle, h.Slot.Width, h.Slot.Height, h.Slot.Angle):
		case h.Diameter < 0 || h.Depth < 0:
			v.errorf(CodeValueRange, at, "the diameter is %g and the depth %g", h.Diameter, h.Depth)
		case h.ConeAngle < 0 || h.ConeAngle > 180:
			v.errorf(CodeValueRange, at, "the cone's angle is %g°", h.ConeAngle)
		case h.Diameter == 0 && h.Kind != HoleMark && (h.Slot.Width == 0 || h.Slot.Height == 0):
			v.warnf(CodeValueRange, at, "the hole has no diameter, and is not given as a mark")
		case h.Kind == HoleCountersink && h.Depth == 0 && h.ConeAngle == 0:
			v.warnf(CodeValueRange, at, "the sinking has no depth")
		}
		key := shape{h.View, h.Slot, h.Kind, h.X, h.Q, h.Diameter, h.Depth}
		if first, again := seen[key]; !again {
			seen[key] = i
		} else if h.Kind != HoleMark {
			v.warnf(CodeHoleRepeated, at, "the hole is the same as Holes[%d]", first)
		}
	}
}

func (v *validator) checkOtherRecords() {
	p := v.part
	for i, m := range p.Markings {
		at := recordPath{m.Pos, "Markings", i}
		v.checkView(at, m.View)
		v.checkLength(at, m.Text, maxMarkingChars)
		if v.usable(at, m.X, m.Q, m.Angle, m.Height) && m.Height <= 0 {
			v.warnf(CodeValueRange, at, "the text's height is %g", m.Height)
		}
	}
	for i, c := range p.Cuts {
		if at := (recordPath{c.Pos, "Cuts", i}); v.usable(at, geom.Vec3(c.Point).Length(), geom.Vec3(c.Normal).Length()) && c.Normal == (Vector{}) {
			v.errorf(CodeValueRange, at, "the cut has no direction")
		}
	}
	if len(p.Cuts) > 0 && slices.ContainsFunc(p.Contours, func(c Contour) bool { return c.Kind == ContourOuter }) {
		v.warnf(CodeCutsAndOutlines, recordPath{p.Cuts[0].Pos, "Cuts", 0}, "the part has both cuts and outlines, which may contradict each other")
	}
	for i, b := range p.Bends {
		switch at := (recordPath{b.Pos, "Bends", i}); {
		case !v.usable(at, b.X1, b.Q1, b.X2, b.Q2, b.Angle):
		case b.X1 == b.X2 && b.Q1 == b.Q2:
			v.errorf(CodeValueRange, at, "the bend line's two points are the same")
		case math.Abs(b.Angle) > 180:
			v.errorf(CodeValueRange, at, "a bend of %g° is more than a full fold", b.Angle)
		case b.Radius != nil && !(*b.Radius >= 0):
			v.errorf(CodeValueRange, at, "the radius is %g", *b.Radius)
		}
	}
	for i, t := range p.Tolerances {
		if at := (recordPath{t.Pos, "Tolerances", i}); v.usable(at, t.Max, t.Min) && t.Max < t.Min {
			v.warnf(CodeValueRange, at, "the maximum %g is below the minimum %g", t.Max, t.Min)
		}
	}
	for i, c := range p.Cambers {
		if at := (recordPath{c.Pos, "Cambers", i}); v.usable(at, c.X, c.Offset) && (c.X < 0 || c.X > p.Header.Length+rounding) {
			v.warnf(CodeOutside, at, "X = %g is not on the part", c.X)
		}
	}
}
