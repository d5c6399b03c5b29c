package wup

import (
	"math"
	"strings"
	"unicode/utf8"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
)

// stepContext is what a list of steps applies to.
type stepContext struct {
	onLayer  bool
	onPlane  bool
	lastFace Face
}

func (v *validator) steps(steps Steps, c stepContext) {
	for _, step := range steps {
		if codec.IsNil(step) {
			continue
		}
		v.at(step, step.(definition).line().Pos)
		v.stepOwner(step, c)
		v.step(step, c)
	}
}

func (v *validator) stepOwner(step Step, c stepContext) {
	name, _ := step.(definition).keyword()
	switch name {
	case "SZ", "SG", "MPL", "PZF", "PFY", "PFZ", "BOX", "BOY", "FRY", "FRZ", "KER", "REFKER":
		if c.onLayer {
			v.warnf(CodeStepNotAllowed, "", "%s is for members, not for a layer", name)
		}
	case "NR", "PSZ":
		if !c.onLayer {
			v.warnf(CodeStepNotAllowed, "", "%s is for layers, not for a member", name)
		}
	}
}

func (v *validator) step(step Step, c stepContext) {
	switch s := step.(type) {
	case *Path:
		v.path(s, c)
	case *NailRow:
		if s.StartX != s.EndX || s.StartY != s.EndY {
			v.positive("Spacing", s.Spacing)
		}
		v.within("Device", s.Device, 0, math.MaxInt16)
	case *Drilling:
		v.positive("Diameter", s.Diameter)
		v.depth(s.Depth)
	case *SawCut:
		v.face(s.Face, c)
		v.within("Blade", int(s.Blade), int(BladePositive), int(BladeCentred))
		v.within("Angles", int(s.Angles), int(AnglesToEdges), int(AnglesToFaces))
	case *Notch:
		v.positive("Width", s.Width)
	case *BlockedZone:
		v.positive("Length", s.Length)
	case *MarkLine:
		v.face(s.Face, c)
		v.controlCode(PathMarking, s.Code)
	case *Label:
		v.label(s, c)
	case *Unit:
		if strings.Contains(s.Name, "@") {
			v.warnf(CodeReservedCharacter, "Name", "@ is reserved for the machine")
		}
		v.steps(s.Steps, c)
	case *Plane:
		v.plane(s, c)
	}
}

func (v *validator) face(face Face, c stepContext) {
	switch {
	case c.onLayer && face == 0:
	case (c.onLayer || c.onPlane) && face != FaceTop:
		v.errorf(CodeRange, "Face", "it is %d, but must be 2 on a layer or a spatial plane", face)
	default:
		v.within("Face", int(face), 1, int(c.lastFace))
	}
}

// depth allows for version 3.3, in which 0 means right through.
func (v *validator) depth(depth float64) {
	if depth == 0 && v.version >= 4 {
		v.once(CodeDepthZero, fabkit.SeverityWarning, "Depth", "a depth of 0 cuts nothing; only in version 3.3 did it mean right through")
	}
}

func (v *validator) label(l *Label, c stepContext) {
	v.face(l.Face, c)
	if utf8.RuneCountInString(l.Text) > maxLabelRunes {
		v.warnf(CodeTextTooLong, "Text", "the label is longer than 40 characters")
	}
	if strings.ContainsAny(l.Text, reservedRunes) {
		v.warnf(CodeReservedCharacter, "Text", "%s holds one of %s", codec.Quote(l.Text), reservedRunes)
	}
}

func (v *validator) plane(p *Plane, c stepContext) {
	if c.onPlane {
		v.warnf(CodePlaneNested, "", "machines take only one level of spatial planes")
	}
	if p.Form == PlaneLegacy {
		c.lastFace = min(c.lastFace, FaceBottom)
	}
	v.face(p.Face, c)
	c.onPlane = true
	v.steps(p.Steps, c)
}

func (v *validator) path(p *Path, c stepContext) {
	rules := polygonRules{arcs: true, circle: true}
	switch p.Kind {
	case PathBlocked, PathProtected:
		rules = polygonRules{circle: true, closed: true, openSeverity: fabkit.SeverityError}
	case PathRouting:
		rules.pocket = true
		v.within("Clearing", int(p.Clearing), int(ClearingByMachine), int(ClearingAll))
		v.face(p.Face, c)
	case PathSawing:
		rules = polygonRules{}
		v.face(p.Face, c)
	case PathMarking, PathTenon, PathApplying:
		v.face(p.Face, c)
	}
	v.within("Tool", p.Tool, 0, math.MaxInt16)
	v.polygon(p.Polygon, rules)
	cuts, last := false, ControlCode(0)
	for i := range p.Polygon {
		point := &p.Polygon[i]
		v.at(point, point.Pos)
		if point.Code != last && point.Kind != PointPocket {
			v.controlCode(p.Kind, point.Code)
		}
		cuts, last = cuts || point.Depth != 0, point.Code
	}
	if !cuts && len(p.Polygon) > 0 && (p.Kind == PathRouting || p.Kind == PathSawing) {
		v.depth(0)
	}
}

func (v *validator) controlCode(kind PathKind, code ControlCode) {
	var highest ControlCode // in each digit
	switch kind {
	case PathRouting:
		highest = 1324
	case PathSawing:
		highest = 1323
	case PathMarking:
		highest = 323
	case PathApplying:
		highest = 303
	case PathBlocked:
		highest = 3
	default:
		return
	}
	if v.version >= 7 {
		highest %= 1000
	}
	defined := code >= 0 && code <= highest
	for _, place := range [...]int{1, 10, 100} {
		defined = defined && code.digit(place) <= highest.digit(place)
	}
	if !defined {
		v.warnf(CodeControlCode, "Code", "%d is not a control code of %s", code, kind)
	} else if code.digit(1) == 0 && (kind == PathRouting || kind == PathSawing) {
		v.once(CodeToolUndefined, fabkit.SeverityInfo, "Code", "a control code names no tool in its units digit")
	}
}

// polygonRules say what a polygon may be.
type polygonRules struct {
	arcs, circle, pocket bool
	closed               bool
	openSeverity         fabkit.Severity
}

var outlineRules = polygonRules{arcs: true, circle: true, closed: true, openSeverity: fabkit.SeverityWarning}

func (v *validator) polygon(polygon Polygon, rules polygonRules) {
	if len(polygon) == 0 {
		v.errorf(CodePolygon, "", "it has no points")
		return
	}
	first, last := &polygon[0], &polygon[len(polygon)-1]
	single := first.Kind == PointCircle || first.Kind == PointPocket
	switch {
	case first.Kind == PointArc:
		v.errorf(CodePolygon, "", "it starts with an arc, not with a point")
	case !single && len(polygon) == 1:
		v.errorf(CodePolygon, "", "it has only a start point")
	case !single && rules.closed && math.Hypot(last.X-first.X, last.Y-first.Y) > 0.01:
		v.report(CodePolygonOpen, rules.openSeverity, "", "it does not end at its first point")
	}
	for i := range polygon {
		p := &polygon[i]
		v.at(p, p.Pos)
		v.point(p, &polygon[max(i-1, 0)], rules)
		if len(polygon) > 1 && (p.Kind == PointCircle || p.Kind == PointPocket) {
			v.errorf(CodePolygon, "Kind", "%s must be the only element of its polygon", p.Kind)
		}
	}
}

func (v *validator) point(p, previous *Point, rules polygonRules) {
	if p.Kind == PointArc && !rules.arcs || p.Kind == PointCircle && !rules.circle || p.Kind == PointPocket && !rules.pocket {
		v.errorf(CodePolygon, "Kind", "this polygon takes no %s", p.Kind)
	}
	switch p.Kind {
	case PointArc:
		const rounding = 1.5 // mm, for ends and a radius given in whole millimetres
		if chord := math.Hypot(p.X-previous.X, p.Y-previous.Y); !(math.Abs(p.Radius) >= chord/2-rounding) {
			v.errorf(CodeArcRadius, "Radius", "%g cannot span the %.1f mm from the point before", p.Radius, chord)
		}
	case PointCircle:
		v.positive("Radius", math.Abs(p.Radius))
	case PointPocket:
		v.pocket(p)
	}
}

func (v *validator) pocket(p *Point) {
	if p.Pocket == nil {
		v.errorf(CodePolygon, "Pocket", "it is missing")
		return
	}
	v.positive("Pocket.Length", p.Pocket.Length)
	v.positive("Pocket.Width", p.Pocket.Width)
	v.within("Code", int(p.Code), int(CorneringByMachine), int(CorneringUndercut))
	if !(math.Abs(p.Pocket.Shear) < 90) {
		v.errorf(CodeRange, "Pocket.Shear", "%g is not strictly between -90 and 90", p.Pocket.Shear)
	}
	if p.Radius < 0 || 2*p.Radius > min(p.Pocket.Length, p.Pocket.Width) {
		v.errorf(CodeRange, "Radius", "%g does not fit the corners of the pocket", p.Radius)
	}
}
