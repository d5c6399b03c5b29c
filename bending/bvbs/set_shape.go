package bvbs

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/fabkit/fabkit/bending"
	"github.com/fabkit/fabkit/geom"
)

const (
	// maxMandrel is the largest mandrel in use, in bar diameters. A wider bend
	// is rolled, so it is an arc.
	maxMandrel = 20
	// sameMandrel is by how much, in mm, a bend's inner diameter may exceed the
	// mandrel's before it needs a radius of its own.
	sameMandrel = 0.1
	// jointLength is the straight part, in mm, up to which a polygon's edge only
	// joins the halves of one bend. It allows for whole millimetres.
	jointLength = 0.5
	// noLength is less than is written, in mm.
	noLength = 0.005
)

func roundLength(mm float64) float64     { return math.Round(mm*100)/100 + 0 }
func roundAngle(degrees float64) float64 { return math.Round(degrees*1000)/1000 + 0 }

// SetShape makes the item the given bar: it sets the group, the geometry, and
// the header's diameter, mandrel, length and weight. After an error the item is
// unchanged.
//
// A planar shape becomes BF2D, unless the group is BF3D already; spirals of one
// radius that rise become BFWE; any other shape becomes BF3D.
//
// The mandrel is that of the tightest bend. In BF2D each wider bend is an arc.
// BF3D has no arcs, so there a wider bend or a spiral becomes several slight
// bends. A bar that would need more than 10,000 of them is an error.
//
// Lengths are whole millimetres, unless that would move the centre line by more
// than 1 mm: then they have two decimals. Angles have three.
func (it *Item) SetShape(s bending.Shape) error {
	if length := s.CutLength(); !(length > 0) || math.IsInf(length, 0) {
		return errors.New("the bar has no length")
	}
	out := *it
	out.Legs, out.Vectors, out.Pitches, out.BentX, out.BentY = nil, nil, nil, nil, nil
	bar := s
	if s.Mode == bending.Polygonal {
		bar, _ = s.MergeBends(nil, jointLength)
	}
	out.Diameter, out.Mandrel = s.Diameter, mandrelOf(bar)
	var err error
	switch flat, notFlat := withoutNoise(bar).Planar(nil); {
	case notFlat == nil && it.Group != GroupSpatial:
		err = out.setPlanar(flat)
	case isPlainHelix(s):
		out.setHelix(s)
	default:
		err = out.setSpatial(s, bar)
	}
	if err != nil {
		return err
	}
	out.roundToMillimetres(s)
	out.setTotals()
	*it = out
	return nil
}

// setTotals sets the header's length and weight from a bar's geometry.
func (it *Item) setTotals() {
	it.Length = math.Round(it.outerLength())
	it.Weight = math.Round(bending.Mass(it.Diameter, it.Length)*1000) / 1000
}

// withoutNoise keeps a twist too small to write from making a bar spatial.
func withoutNoise(s bending.Shape) bending.Shape {
	s.Segments = slices.Clone(s.Segments)
	for i := range s.Segments {
		s.Segments[i].RotX = roundAngle(s.Segments[i].RotX)
	}
	return s
}

// mandrelForBend returns the diameter of the mandrel that makes the bend that opens
// segment i, or 0 if the bend has no radius.
func mandrelForBend(s bending.Shape, i int) float64 {
	return max(0, 2*(s.Radius(i)-s.SpringBack)-s.Diameter)
}

// isRolled reports whether the bend that opens segment i is an arc whatever the
// other bends are.
func isRolled(s bending.Shape, i int) bool {
	g, former := s.Segments[i], mandrelForBend(s, i)
	own := former > s.Mandrel+noLength
	return own && g.BendY != 0 && (math.Abs(g.BendY) > 180 || g.L == 0 || former > maxMandrel*s.Diameter)
}

// mandrelOf returns the mandrel of the tightest bend, or less if an arc is tighter still.
func mandrelOf(s bending.Shape) float64 {
	tightestBend, tightestArc := math.Inf(1), math.Inf(1)
	for i, g := range s.Segments {
		switch {
		case g.BendY == 0:
		case g.Spiral:
			tightestArc = min(tightestArc, 2*g.L-s.Diameter)
		case isRolled(s, i):
			tightestArc = min(tightestArc, mandrelForBend(s, i))
		case i > 0 && !s.Segments[i-1].Spiral:
			tightestBend = min(tightestBend, mandrelForBend(s, i))
		}
	}
	mandrel := tightestBend
	if math.IsInf(mandrel, 0) {
		mandrel = s.Mandrel
	}
	if tightestArc < mandrel+sameMandrel {
		mandrel = max(0, math.Floor(tightestArc)-1)
	}
	return roundLength(mandrel)
}

// isWide reports whether the item's mandrel cannot make the bend that opens segment i.
func (it *Item) isWide(s bending.Shape, i int) bool {
	return i < len(s.Segments) && s.Segments[i].BendY != 0 && mandrelForBend(s, i) > it.Mandrel+sameMandrel
}

func (it *Item) setPlanar(s bending.Shape) error {
	it.Group = GroupPlanar
	arc := func(radius, sweep float64) {
		it.Legs = append(it.Legs, Leg{Radius: max(0.01, roundLength(radius-s.Diameter/2)), Sweep: roundAngle(sweep)})
	}
	for i, g := range s.Segments {
		switch {
		case g.Spiral:
			arc(g.L, g.BendY)
			continue
		case it.isWide(s, i):
			arc(s.Radius(i), g.BendY)
		case len(it.Legs) > 0:
			last := &it.Legs[len(it.Legs)-1]
			last.Angle = roundAngle(last.Angle + g.BendY)
		}
		if length := roundLength(it.legLength(s, i)); length > 0 {
			it.Legs = append(it.Legs, Leg{Length: length})
		}
	}
	if len(it.Legs) == 0 {
		return errors.New("the bar has no length")
	}
	it.Legs[len(it.Legs)-1].Angle = 0
	return nil
}

// legLength returns the external length of segment i, which stops where an arc
// begins. It is 0 for a segment that only leads to or from an arc.
func (it *Item) legLength(s bending.Shape, i int) float64 {
	straight := s.Straight(i)
	length := s.ExternalLength(i) - min(0, straight) // no leg is shorter than its bends allow
	besideArc := i > 0 && s.Segments[i-1].Spiral || i+1 < len(s.Segments) && s.Segments[i+1].Spiral
	for _, end := range [...]int{i, i + 1} {
		if it.isWide(s, end) {
			besideArc = true
			length -= overhang(s.Radius(end)+s.Diameter/2, s.Segments[end].BendY)
		}
	}
	if besideArc && straight <= noLength {
		return 0
	}
	return length
}

// overhang returns what a bend with an outer radius adds to the external length of each of its legs.
func overhang(radius, angle float64) float64 {
	return radius * math.Tan(geom.Radians(min(90, math.Abs(angle)))/2)
}

// isPlainHelix reports whether a shape is nothing but spirals of one radius and sense.
func isPlainHelix(s bending.Shape) bool {
	var first bending.Segment
	for i, g := range s.Segments {
		if !g.Spiral && g.L == 0 && (i == 0 || g.RotX == 0 && g.BendY == 0) {
			continue
		}
		if !first.Spiral {
			first = g
		}
		if !g.Spiral || g.L != first.L || g.BendY*first.BendY <= 0 || g.L < s.Diameter/2+0.01 {
			return false
		}
	}
	return first.Spiral
}

func (it *Item) setHelix(s bending.Shape) {
	it.Group = GroupHelix
	for _, g := range s.Segments {
		if !g.Spiral {
			continue
		}
		sin, _ := geom.SinCos(g.RotX)
		// The error of a pitch adds up over its turns, so it gets more decimals.
		rise := math.Round(cmp.Or(s.Stretch, 1)*g.L*sin*1e4)/1e4 + 0
		it.Pitches = append(it.Pitches, Pitch{Turns: math.Round(math.Abs(g.BendY)/360*1e6) / 1e6, Rise: rise})
		it.Legs = []Leg{{Radius: roundLength(g.L - s.Diameter/2), Sweep: 360}}
	}
}

// setSpatial takes the shape as given, and with split bends merged.
func (it *Item) setSpatial(given, bar bending.Shape) error {
	it.Group = GroupSpatial
	plain := isPlainPolygon(given)
	for i, g := range bar.Segments {
		plain = plain && !it.isWide(bar, i)
		if i > 0 && !g.Spiral && g.BendY != 0 && bar.Radius(i) == 0 && roundLength(g.L) <= 0 {
			return fmt.Errorf("%w: a spatial bar with a bend into a leg without length", errors.ErrUnsupported)
		}
	}
	polygon := given.AppendCorners(nil)
	if !plain {
		var err error
		polygon, err = it.tangentPolygon(bar)
		if err != nil {
			return err
		}
	}
	// Rounding the corners keeps the errors of many legs from adding up.
	round := func(v geom.Vec3) geom.Vec3 {
		return geom.Vec3{X: roundLength(v.X), Y: roundLength(v.Y), Z: roundLength(v.Z)}
	}
	var last geom.Vec3
	for _, corner := range polygon {
		corner = round(corner.Sub(polygon[0]))
		if corner != last {
			it.Vectors = append(it.Vectors, round(corner.Sub(last)))
		}
		last = corner
	}
	return nil
}

// tangentPolygon returns corners that, bent on the item's mandrel, give the bar's centre line.
func (it *Item) tangentPolygon(bar bending.Shape) ([]geom.Vec3, error) {
	pieces := bar.AppendPieces(nil)
	polygon := []geom.Vec3{pieces[0].Start.Origin}
	for _, p := range pieces {
		if p.Angle == 0 {
			continue
		}
		parts := it.bendsFor(bar, p)
		if !(parts <= float64(maxHelixLegs+len(pieces)-len(polygon))) {
			return nil, fmt.Errorf("%w: a spatial bar whose curves need over %d bends", errors.ErrUnsupported, maxHelixLegs)
		}
		// The centre line has a kink where a rise begins, and where it ends.
		if p.Rise != 0 {
			polygon = append(polygon, p.Start.Origin)
		}
		var outward geom.Vec3 // from the middle of each part to its corner
		if p.Radius > 0 {
			_, cos := geom.SinCos(p.Angle / parts / 2)
			outward.Z = math.Copysign(p.Radius/cos-p.Radius, -p.Angle)
		}
		for k := range int(parts) {
			polygon = append(polygon, p.Frame((float64(k)+0.5)/parts).Apply(outward))
		}
		if p.Rise != 0 {
			polygon = append(polygon, p.Frame(1).Origin)
		}
	}
	return append(polygon, pieces[len(pieces)-1].Frame(1).Origin), nil
}

// bendsFor returns how many bends on the item's mandrel stay close to a curve of the bar.
func (it *Item) bendsFor(bar bending.Shape, curve bending.Piece) float64 {
	const (
		maxGap   = 0.3 // mm
		sharpest = 135 // towards 180 degrees, the corner of a bend moves away without bound
	)
	angle := math.Abs(curve.Angle)
	switch {
	case bar.Segments[curve.Segment].Spiral || it.isWide(bar, curve.Segment):
		excess := max(0, curve.Radius-bar.SpringBack-(it.Mandrel+bar.Diameter)/2)
		widest := min(90, 2*geom.Degrees(math.Acos(excess/(excess+maxGap))))
		return math.Ceil(angle / widest)
	case curve.Radius > 0 && angle > sharpest:
		return math.Ceil(angle / 90)
	}
	return 1
}

// isPlainPolygon reports whether the edges of a shape are BF3D's vectors as they stand.
func isPlainPolygon(s bending.Shape) bool {
	for i, g := range s.Segments {
		if g.Spiral || g.L <= 0 || s.Straight(i) < -jointLength || s.Radius(i) > 0 && math.Abs(g.BendY) >= 180 {
			return false
		}
	}
	return s.Mode == bending.Polygonal
}

// outerLength returns the length of a bar as headers give it: the sum of its
// external lengths, with arcs counted on their inside.
func (it *Item) outerLength() float64 {
	sum := 0.0
	if it.Group == GroupSpatial {
		s := bending.FromCorners(nil, corners(it.Vectors))
		s.Diameter, s.Mandrel = it.Diameter, it.Mandrel
		s, _ = s.MergeBends(nil, jointLength)
		for i := range s.Segments {
			sum += s.ExternalLength(i)
		}
		return sum
	}
	for _, leg := range it.Legs {
		sum += leg.extent()
	}
	if it.Group != GroupHelix {
		return sum
	}
	turn, sum := sum, 0
	for _, p := range it.Pitches {
		sum += p.Turns * math.Hypot(turn, p.Rise)
	}
	return sum
}
