package dstv

import (
	"math"
	"slices"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/boxtree"
)

const (
	chordSag = 0.02 // mm; how closely the checks follow arcs

	// The work on geometry is bounded by these steps, and so many more for each record.
	baseSteps, stepsPerRecord = 2_000_000, 300
	stepsPerChord, maxChords  = 100, 500_000
)

func (v *validator) checkGeometry() {
	p := v.part
	v.steps = baseSteps + stepsPerRecord*(len(p.Holes)+len(p.Markings))
	v.contours, v.holes = make(map[*Contour]int, len(p.Contours)), make(map[*Hole]int, len(p.Holes))
	for i := range p.Contours {
		v.contours[&p.Contours[i]] = i
		v.steps += stepsPerRecord * len(p.Contours[i].Points)
	}
	for i := range p.Holes {
		v.holes[&p.Holes[i]] = i
	}
	v.markings = make(map[*Marking]int, len(p.Markings))
	for i := range p.Markings {
		v.markings[&p.Markings[i]] = i
	}
	v.chords = maxChords
	surfaces := p.Surfaces()
	v.checkExtent(surfaces)
	for i := range surfaces {
		v.checkSurface(&surfaces[i], otherSide(surfaces, &surfaces[i]))
	}
	if v.steps < 0 || len(p.Cuts) > maxCuts {
		v.warnf(CodeCheckIncomplete, v.headerField(""), "the part is too intricate for all its contours and holes to be checked")
	}
}

func (v *validator) contourPlace(t Trace) place {
	return place{t.Contour.Pos, "Contours", v.contours[t.Contour]}
}

// otherSide returns the openings that are given on the far side of a surface's wall.
func otherSide(surfaces []Surface, s *Surface) []Trace {
	for _, other := range surfaces[:min(len(surfaces), len(surfaceOrder))] {
		if (s.Reverse || other.Reverse) && s.Face != FacePlane && other.Face != FacePlane && other.Frame.Axes.Z.Dot(s.Frame.Axes.Z) < 0 {
			return other.Openings
		}
	}
	return nil
}

func (v *validator) checkSurface(s *Surface, farOpenings []Trace) {
	var outlines, openings [][]geom.Vec2
	outlineArea := 0.0
	for i, t := range slices.Concat(s.Outlines, s.Openings, farOpenings) {
		points, area := v.chordsOf(t.Path), t.Path.Area()
		if i == 0 {
			outlineArea = area
		}
		if t.Contour != nil && t.Contour.Face == s.Face && !v.checkCrossing(t, points) {
			v.checkWinding(s, t, outlineArea)
		}
		if area < 0 {
			slices.Reverse(points)
		}
		if i < len(s.Outlines) {
			outlines = append(outlines, points)
		} else {
			openings = append(openings, points)
		}
	}
	if v.steps < 0 || len(s.Holes)+len(s.Openings)+len(s.Markings) == 0 {
		return
	}
	if s.Face == FacePlane || s.Width <= 0 || outlines == nil {
		v.checkAlongPart(s)
		return
	}
	m := material{s, boxtree.NewArea(outlines...), boxtree.NewArea(openings...)}
	for i, t := range s.Openings {
		if v.within(m) && !slices.ContainsFunc(openings[i], m.inOutline) && !m.crossedBy(openings[i]) {
			v.errorf(CodeOutside, v.contourPlace(t), "the opening lies outside the material")
		}
	}
	for _, h := range s.Holes {
		if v.within(m) {
			v.checkHoleIn(m, h)
		}
	}
	for _, mark := range s.Markings {
		if at := (geom.Vec2{X: mark.X, Y: mark.Q}); v.within(m) && !m.holds(at) && !m.touches(at) {
			v.warnf(CodeOutside, place{mark.Pos, "Markings", v.markings[mark]}, "the marking at (%g, %g) starts outside the material", mark.X, mark.Q)
		}
	}
}

// within charges the searches so far to the budget, and reports whether any is left.
func (v *validator) within(m material) bool {
	v.steps -= m.outlines.Steps + m.openings.Steps
	m.outlines.Steps, m.openings.Steps = 0, 0
	return v.steps >= 0
}

// checkAlongPart checks the holes of a surface that has no outline to go by.
func (v *validator) checkAlongPart(s *Surface) {
	if s.Frame == (geom.Frame{}) || v.part.Header.Length <= 0 || math.Abs(s.Frame.Axes.Z.X) > 1e-3 {
		return
	}
	for _, h := range s.Holes {
		reach := h.Diameter/2 + math.Hypot(h.Slot.Width, h.Slot.Height)
		if x := s.Point(h.X, h.Q, 0).X; x+reach < 0 || x-reach > v.part.Header.Length {
			v.errorf(CodeOutside, place{h.Pos, "Holes", v.holes[h]}, "the hole at (%g, %g) lies beyond the end of the part", h.X, h.Q)
		}
	}
}

func (v *validator) chordsOf(path geom.Path) (points []geom.Vec2) {
	for e := range path.Edges() {
		if points = append(points, e.From); e.IsArc() && v.steps >= 0 {
			arc, _ := e.Arc()
			steps := arc.Steps(chordSag)
			for i := 1; i < steps; i++ {
				points = append(points, arc.At(float64(i)/float64(steps)))
			}
			if v.chords -= steps; v.chords < 0 {
				v.steps = -1
			} else {
				v.steps += stepsPerChord * steps
			}
		}
	}
	return points
}

// checkCrossing reports the first place where a contour crosses itself by more than rounding.
func (v *validator) checkCrossing(t Trace, points []geom.Vec2) (crosses bool) {
	area := boxtree.NewArea(points)
	for i, side := range area.Sides {
		if crosses || area.Steps > v.steps {
			break
		}
		area.Overlapping(side.Bounds(), func(k int) bool {
			crosses = k > i && straddles(side, area.Sides[k]) && straddles(area.Sides[k], side)
			return !crosses
		})
		if crosses {
			v.errorf(CodeContourCrossing, v.contourPlace(t), "the contour crosses itself after (%.2f, %.2f)", side.From.X, side.From.Y)
		}
	}
	v.steps -= area.Steps
	return crosses
}

// straddles reports whether the ends of b lie clearly on the two sides of a's line.
func straddles(a, b geom.Edge) bool {
	const clear = 2 * (rounding + chordSag)
	way := a.To.Sub(a.From).Unit()
	from, to := way.Cross(b.From.Sub(a.From)), way.Cross(b.To.Sub(a.From))
	return min(from, to) < -clear && max(from, to) > clear
}

func (v *validator) checkHoleIn(m material, h *Hole) {
	at, path := place{h.Pos, "Holes", v.holes[h]}, h.Path()
	centre := path.Bounds().Centre()
	atEdge := h.Diameter > 0 && h.Kind != HoleMark && (m.meets(m.outlines, path, 2*chordSag) || m.meets(m.openings, path, 2*chordSag))
	switch inside := m.holds(centre); {
	case atEdge:
		v.warnf(CodeHoleAtEdge, at, "the hole at (%g, %g) breaks through an edge", h.X, h.Q)
	case inside || m.touches(centre):
	case h.Kind == HoleMark || h.Diameter == 0 && h.Slot == (Slot{}):
		v.warnf(CodeOutside, at, "the mark at (%g, %g) lies outside the material", h.X, h.Q)
	default:
		v.errorf(CodeOutside, at, "the hole at (%g, %g) lies outside the material", h.X, h.Q)
	}
}

// material is what a surface's outlines and openings leave.
type material struct {
	*Surface
	outlines, openings *boxtree.Area
}

func (m material) inOutline(p geom.Vec2) bool {
	if m.Unrolled {
		p.Y -= m.Width * math.Floor(p.Y/m.Width)
		p.Y = max(rounding, min(p.Y, m.Width-rounding))
	}
	return m.outlines.Contains(p)
}

func (m material) holds(p geom.Vec2) bool { return m.inOutline(p) && !m.openings.Contains(p) }

// crossedBy reports whether a polygon crosses an outline.
func (m material) crossedBy(points []geom.Vec2) (found bool) {
	for i := 0; i < len(points) && !found; i++ {
		side := geom.Edge{From: points[i], To: points[(i+1)%len(points)]}
		m.outlines.Overlapping(side.Bounds(), func(k int) bool {
			found = straddles(side, m.outlines.Sides[k]) && straddles(m.outlines.Sides[k], side)
			return !found
		})
	}
	return found
}

// touches reports whether a point lies on an edge of the material.
func (m material) touches(p geom.Vec2) bool {
	spot := geom.Circle(nil, p, rounding+chordSag)
	return m.meets(m.outlines, spot, 0) || m.meets(m.openings, spot, 0)
}

// meets reports whether a side of an area reaches more than depth into a closed,
// convex path. The long sides of an unrolled outline are no edges.
func (m material) meets(area *boxtree.Area, path geom.Path, depth float64) (found bool) {
	centre := path.Bounds().Centre()
	area.Overlapping(path.Bounds(), func(i int) bool {
		side := area.Sides[i]
		if m.Unrolled && area == m.outlines && side.From.Y == side.To.Y && math.Abs(math.Remainder(side.From.Y, m.Width)) < rounding {
			return true
		}
		deep := func(p geom.Vec2) bool { return path.Contains(p) && path.Distance(p) > depth }
		found = deep(side.Nearest(centre))
		for e := range path.Edges() {
			towards := e.At(0.5)
			if arc, ok := e.Arc(); ok {
				towards = arc.Centre
			}
			found = found || deep(side.Nearest(towards)) || !e.IsArc() && straddles(e, side) && straddles(side, e)
		}
		area.Steps += len(path.Vertices)
		return !found
	})
	return found
}
