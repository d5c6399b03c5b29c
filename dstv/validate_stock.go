package dstv

import (
	"math"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/planar"
)

// These checks compare contours, cuts and bends with the uncut bar or plate.

// checkOnSection finds an outline that is moved off its wall: it sticks out on
// one side and falls short on the other. One that is merely too wide is for checkExtent.
func (v *validator) checkOnSection(s *Surface) {
	h := &v.part.Header
	if !s.outlined() || s.Face == FacePlane || s.Unrolled || s.Width <= 0 || h.ProfileCode == ProfilePlate || len(v.part.Sections) > 0 {
		return
	}
	const slack = 1 // mm
	extent := boundsOf(s.Outlines)
	shift := max(min(extent.Min.Y, extent.Max.Y-s.Width), min(-extent.Min.Y, s.Width-extent.Max.Y))
	severity := fabkit.SeverityError
	switch beyond := max(-extent.Min.Y, extent.Max.Y-s.Width); {
	case shift > slack && h.ProfileCode != ProfileSpecial:
	case beyond > slack && extent.Size().Y <= s.Width+slack:
		severity = fabkit.SeverityWarning
	default:
		return
	}
	v.report(CodeOutside, severity, v.contourPath(s.Outlines[0]),
		"the outline runs from Q = %.2f to %.2f, and the section from 0 to %.2f", extent.Min.Y, extent.Max.Y, s.Width)
}

// checkEdges checks the bevels and notch rows of a closed contour.
func (v *validator) checkEdges(s *Surface, t Trace) {
	const slack = 0.5 // mm by which exporters disagree on a wall's size
	// The wall of a rolled section thickens towards its root.
	thickest := s.Thickness
	if v.part.Header.ProfileCode != ProfilePlate {
		thickest *= 1.5
	}
	for _, p := range t.Contour.Points {
		for _, b := range p.Bevels {
			if s.Thickness <= 0 || b.Angle == 0 || b.Y <= s.Thickness+slack || p.Notch != NotchNone {
				continue
			}
			severity := fabkit.SeverityWarning
			if b.Y > thickest+slack {
				severity = fabkit.SeverityError
			}
			v.report(CodeBevelTooDeep, severity, v.contourPath(t), "the bevel at (%g, %g) reaches %g mm into a wall of %g", p.X, p.Q, b.Y, s.Thickness)
		}
		if p.Notch == NotchNone || p.Radius != 0 || !v.spend(len(t.Path.Vertices)) {
			continue
		}
		if gap := t.Path.Distance(p.at()); gap > rounding+chordSag {
			v.warnf(CodeNotchOff, v.contourPath(t), "the sharp notch at (%g, %g) is no vertex, and the contour passes it %.2f mm away", p.X, p.Q, gap)
		}
	}
}

// checkCutsLeaveMaterial clips the front and top views of the stock by each cut, and reports the cut that empties one.
func (v *validator) checkCutsLeaveMaterial(front *Surface) {
	if len(v.part.Cuts) == 0 {
		return
	}
	b := newSurfaceBuilder(v.part)
	stock := geom.Box3{Min: geom.Vec3{Y: b.extent.Min.X, Z: b.extent.Min.Y}, Max: geom.Vec3{X: v.part.Header.Length, Y: b.extent.Max.X, Z: b.extent.Max.Y}}
	if drawn := boundsOf(front.Outlines); front.outlined() && !front.Unrolled {
		stock = stock.Extend(drawn.Min.WithZ(0)).Extend(drawn.Max.WithZ(0))
	}
	if size := stock.Size(); min(size.X, size.Y, size.Z) <= 0 {
		return
	}
	swap := func(p geom.Vec3) geom.Vec3 { return geom.Vec3{X: p.X, Y: p.Z, Z: p.Y} }
	side, top := planar.Corners(stock.XY()), planar.Corners(geom.Box2{Min: swap(stock.Min).XY(), Max: swap(stock.Max).XY()})
	for i, cut := range v.part.Cuts[:min(len(v.part.Cuts), maxCuts)] {
		n := geom.Vec3(cut.Normal).Unit()
		if n == (geom.Vec3{}) {
			continue
		}
		limit := n.Dot(geom.Vec3(cut.Point)) - rounding
		side = clipConvex(side, n.XY(), limit-min(n.Z*stock.Min.Z, n.Z*stock.Max.Z))
		top = clipConvex(top, swap(n).XY(), limit-min(n.Y*stock.Min.Y, n.Y*stock.Max.Y))
		if len(side) < 3 || len(top) < 3 {
			v.errorf(CodeNothingLeft, recordPath{cut.Pos, "Cuts", i}, "the cut leaves nothing of the part; its normal must point away from the material")
			return
		}
	}
}

// cutOff reports whether a plane cut takes all of a hole away.
func (v *validator) cutOff(s *Surface, path geom.Path) bool {
	cuts := v.part.Cuts[:min(len(v.part.Cuts), maxCuts)]
	v.spend(len(cuts))
	corners := planar.Corners(path.Bounds())
	return slices.ContainsFunc(cuts, func(c Cut) bool {
		kept := func(p geom.Vec3) bool { return p.Sub(geom.Vec3(c.Point)).Dot(geom.Vec3(c.Normal)) <= 0 }
		return !slices.ContainsFunc(corners, func(p geom.Vec2) bool { return kept(s.Point(p.X, p.Y, 0)) || kept(s.Point(p.X, p.Y, -s.Thickness)) })
	})
}

// checkBends finds bend lines that miss the plate. Two points only give the line, and may lie anywhere on it.
func (v *validator) checkBends(front *Surface) {
	const slack = 1 // mm
	paths := make([]geom.Path, len(front.Outlines))
	vertices := 0
	for i, t := range front.Outlines {
		paths[i], vertices = t.Path, vertices+len(t.Path.Vertices)
	}
	for i, b := range v.part.Bends {
		from := geom.Vec2{X: b.X1, Y: b.Q1}
		across := geom.Vec2{X: b.X2, Y: b.Q2}.Sub(from).Unit().Left()
		if vertices == 0 || across == (geom.Vec2{}) || !v.spend(vertices) {
			continue
		}
		low, high := furthest(paths, across.Neg()).Sub(from).Dot(across), furthest(paths, across).Sub(from).Dot(across)
		if low > slack || high < -slack {
			v.errorf(CodeOutside, recordPath{b.Pos, "Bends", i}, "the bend line misses the part by %.2f mm", math.Max(low, -high))
		}
	}
}
