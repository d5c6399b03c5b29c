package geom

import "math"

// minBulge is the bulge below which an edge is straight: it then leaves its
// chord by less than its far centre could be worked out to.
const minBulge = 1e-8

// An Edge is one line or arc of a [Path].
type Edge struct {
	From, To Vec2
	Bulge    float64 // as in a Vertex
}

// IsArc reports whether the edge is curved.
func (e Edge) IsArc() bool { return math.Abs(e.Bulge) >= minBulge && e.From != e.To }

// Arc returns the arc that the edge follows, and false if it is straight.
func (e Edge) Arc() (Arc, bool) { return ArcFromBulge(e.From, e.To, e.Bulge) }

func (e Edge) chord() Vec2     { return e.To.Sub(e.From) }
func (e Edge) sweep() float64  { return 4 * Degrees(math.Atan(e.Bulge)) }
func (e Edge) radius() float64 { return e.chord().Length() * math.Abs(1/e.Bulge+e.Bulge) / 4 }

// toCentre leads from the first point of an arc to its centre.
func (e Edge) toCentre() Vec2 {
	return e.chord().Scale(0.5).Add(e.chord().Left().Scale((1/e.Bulge - e.Bulge) / 4))
}

// Length returns the length along the edge.
func (e Edge) Length() float64 {
	if !e.IsArc() {
		return e.chord().Length()
	}
	return e.radius() * Radians(math.Abs(e.sweep()))
}

// At returns the point at the share t of the length: From at 0 and To at 1.
func (e Edge) At(t float64) Vec2 {
	if !e.IsArc() || t == 1 {
		return e.From.Lerp(e.To, t)
	}
	// Going by the chord to the point avoids the far centre of a flat arc.
	half := e.sweep() / 2
	part, _ := SinCos(t * half)
	whole, _ := SinCos(half)
	return e.From.Add(e.chord().Rotate((t - 1) * half).Scale(part / whole))
}

// Tangent returns the unit direction of travel at the share t of the length.
func (e Edge) Tangent(t float64) Vec2 {
	if !e.IsArc() {
		return e.chord().Unit()
	}
	return e.chord().Unit().Rotate((t - 0.5) * e.sweep())
}

// Bounds returns the smallest box around the edge.
func (e Edge) Bounds() Box2 {
	b := Box2{e.From, e.From}.Extend(e.To)
	if a, ok := e.Arc(); ok {
		return a.extendByExtremes(b)
	}
	return b
}

// Nearest returns the point of the edge that is nearest to p.
func (e Edge) Nearest(p Vec2) Vec2 {
	if a, ok := e.Arc(); ok {
		if towards := p.Sub(a.Centre).Angle(); a.Covers(towards) {
			return a.towards(towards)
		}
		if p.Distance(e.To) < p.Distance(e.From) {
			return e.To
		}
		return e.From
	}
	d := e.chord()
	along := p.Sub(e.From).Dot(d)
	if along <= 0 {
		return e.From
	}
	return e.From.Lerp(e.To, min(1, along/d.Dot(d)))
}

// lens returns the signed area between an arc and its chord, and the first
// moment of that area about origin.
func (e Edge) lens(origin Vec2) (area float64, moment Vec2) {
	d, b := e.chord(), e.Bulge
	square := d.Dot(d)
	var lever float64 // the moment about the chord, over the chord cubed
	if math.Abs(b) < 1e-2 {
		// The closed forms cancel to noise on a flat arc; these are their series.
		area = square * b * (1.0/3 + b*b*(1.0/15-b*b/105))
		lever = b * b * (1.0/15 + b*b*2/105)
	} else {
		sweep, r := 4*math.Atan(b), (1/b+b)/4
		share := r * r * (sweep - math.Sin(sweep)) / 2
		area = square * share
		lever = 1.0/12 - share*(1/b-b)/4
	}
	middle := e.From.Sub(origin).Add(d.Scale(0.5))
	return area, middle.Scale(area).Sub(d.Left().Scale(lever * square))
}

// winding returns what the edge adds to the number of turns about p. A point
// on the chord counts as lying a hair to the right and up, for the chord and
// the arc alike, so that the middle of a circle is no special case.
func (e Edge) winding(p Vec2) int {
	d := e.chord()
	cross := d.Cross(p.Sub(e.From))
	left := cross > 0 || cross == 0 && (d.Y < 0 || d.Y == 0 && d.X > 0)
	n := 0
	switch fromAbove, toAbove := e.From.Y > p.Y, e.To.Y > p.Y; {
	case toAbove && !fromAbove && left:
		n = 1
	case fromAbove && !toAbove && !left:
		n = -1
	}
	if e.IsArc() && left == (e.Bulge < 0) && p.Sub(e.From).Dot(p.Sub(e.To)) < cross*(1/e.Bulge-e.Bulge)/2 {
		if left {
			return n - 1
		}
		return n + 1
	}
	return n
}
