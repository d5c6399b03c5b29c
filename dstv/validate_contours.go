package dstv

import (
	"math"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
)

func (v *validator) checkContours() {
	for i := range v.part.Contours {
		c := &v.part.Contours[i]
		at := recordPath{c.Pos, "Contours", i}
		v.checkView(at, c.View)
		v.checkPoints(at, c.Points, c.Kind.mustClose())
	}
	for i := range v.part.Sections {
		v.checkPoints(recordPath{v.part.Sections[i].Pos, "Sections", i}, v.part.Sections[i].Points, true)
	}
}

func (v *validator) checkPoints(at recordPath, points []Point, mustClose bool) {
	var vertices []*Point
	for i := range points {
		p := &points[i]
		corner := p.at()
		if p.Notch != NotchNone && corner.IsFinite() { // edges that are almost parallel meet far away
			corner = geom.Vec2{}
		}
		if !v.usable(at, corner.X, corner.Y, min(math.Abs(p.Radius), 1)) { // a vast radius is a straight line
			return
		}
		for _, b := range p.Bevels {
			if v.usable(at, b.Angle, b.Y) && (math.Abs(b.Angle) >= 90 || b.Y < 0) {
				v.errorf(CodeValueRange, at, "the bevel at (%g, %g) has the angle %g° and the distance %g", p.X, p.Q, b.Angle, b.Y)
			}
		}
		if p.Notch == NotchNone {
			vertices = append(vertices, p)
		}
	}
	v.checkRadii(at, vertices)
	switch n := len(vertices); {
	case n < 2 || mustClose && n < 3:
		v.errorf(CodeContourShort, at, "the contour has too few points: %d", n)
	case !mustClose:
	case vertices[0].at() != vertices[n-1].at():
		severity := fabkit.SeverityError
		if vertices[0].at().Distance(vertices[n-1].at()) < rounding {
			severity = fabkit.SeverityWarning
		}
		v.report(CodeContourOpen, severity, at, "the contour starts at (%g, %g) and ends at (%g, %g)", vertices[0].X, vertices[0].Q, vertices[n-1].X, vertices[n-1].Q)
	default:
		v.checkRepeats(at, vertices[:n-1])
	}
}

func (v *validator) checkRadii(at recordPath, vertices []*Point) {
	const slack = 0.05 // both ends and the radius are rounded
	for i := 1; i < len(vertices); i++ {
		from, to := vertices[i-1], vertices[i]
		if chord := from.at().Distance(to.at()); from.Radius != 0 && chord > 2*math.Abs(from.Radius)+slack {
			v.errorf(CodeRadiusTooSmall, at, "the radius %g at (%g, %g) cannot span the %.2f mm to the next point", math.Abs(from.Radius), from.X, from.Q, chord)
		}
	}
}

func (v *validator) checkRepeats(at recordPath, vertices []*Point) {
	seen := make(map[geom.Vec2]bool, len(vertices))
	for _, p := range vertices {
		if seen[p.at()] {
			v.warnf(CodePointRepeated, at, "the point (%g, %g) comes more than once", p.X, p.Q)
			return
		}
		seen[p.at()] = true
	}
}

// checkWinding checks that outlines run anticlockwise and openings clockwise.
// On the top and back faces, where exporters disagree, it only asks that openings run against the outline.
func (v *validator) checkWinding(s *Surface, t Trace, outlineArea float64) {
	at, area, outer := v.contourPath(t), t.Path.Area(), t.Contour.Kind == ContourOuter
	switch {
	case len(t.Path.Vertices) < 3 && area == 0 && len(t.Contour.Points) < 3: // reported as too few points
	case math.Abs(area) < rounding*rounding:
		v.errorf(CodeContourShort, at, "the contour encloses no area")
	case s.Face.mirrored():
		if !outer && s.outlined() && area > 0 == (outlineArea > 0) {
			v.warnf(CodeContourWinding, at, "the opening runs the same way as the outline")
		}
	case outer && area < 0:
		v.warnf(CodeContourWinding, at, "the outline runs clockwise")
	case !outer && area > 0:
		v.warnf(CodeContourWinding, at, "the opening runs anticlockwise")
	}
}

// checkExtent compares the outlines with the header.
func (v *validator) checkExtent(surfaces []Surface) {
	const slack = 1 // mm
	h, whole, given := &v.part.Header, geom.EmptyBox2(), false
	for i := range surfaces {
		s := &surfaces[i]
		if s.Face == FacePlane {
			continue
		}
		extent := boundsOf(s.Outlines)
		if s.outlined() || !s.Reverse && h.ProfileCode != ProfilePlate && h.ProfileCode != ProfileSpecial {
			whole = whole.Union(extent)
		}
		if !s.outlined() {
			continue
		}
		given = true
		at, width := v.contourPath(s.Outlines[0]), extent.Size().Y
		if width > s.Width+slack || h.ProfileCode == ProfilePlate && width < s.Width-slack {
			v.warnf(CodeExtent, at, "the outline is %.2f mm wide, and the header gives %.2f", width, s.Width)
		}
	}
	if length := whole.Size().X; given && math.Abs(length-h.Length) > slack {
		v.warnf(CodeExtent, v.headerField("Header.Length"), "the outlines are %.2f mm long, and the header gives %g", length, h.Length)
	} else if given && math.Abs(whole.Min.X) > slack {
		v.warnf(CodeExtent, v.headerField("Header.Length"), "the outlines start at X = %.2f, not at 0", whole.Min.X)
	}
}
