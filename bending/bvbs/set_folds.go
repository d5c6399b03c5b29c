package bvbs

import (
	"cmp"
	"math"
	"slices"

	"github.com/fabkit/fabkit/bending"
	"github.com/fabkit/fabkit/geom"
)

// A flange is what is bent up at one end of a bar's base. Its values run outward
// from the base, so that both ends are treated alike.
type flange struct {
	bar     *meshBar
	line    float64 // where the base ends, on the outside
	angle   float64 // of the bend there
	legs    []Leg   // none at a straight end
	mandrel float64
}

// The two ends of a base.
const lowEnd, highEnd = 0, 1

func (f flange) equals(g flange) bool {
	return math.Abs(f.line-g.line) <= 1 && f.angle == g.angle && f.mandrel == g.mandrel && slices.Equal(f.legs, g.legs)
}

// admits reports whether a bar that ends in g can be part of a mesh that ends in f.
func (f flange) admits(g flange) bool {
	if len(g.legs) == 0 {
		return len(f.legs) == 0 || g.line <= f.line
	}
	return f.equals(g)
}

// flanges returns the two ends of a bar that is bent in an upright plane. They
// are spelt for a mandrel, or for the bar's own if that is less.
func (b *meshBar) flanges(a axis, mandrel float64) (ends [2]flange, ok bool) {
	shape := b.shape
	if shape.Mode == bending.Polygonal {
		shape, _ = shape.MergeBends(nil, jointLength)
	}
	flat, err := withoutNoise(shape).Planar(nil)
	spelt := Item{Header: Header{Diameter: shape.Diameter, Mandrel: min(mandrel, mandrelOf(shape))}}
	if err != nil || spelt.setPlanar(flat) != nil {
		return ends, false
	}
	legs, f := spelt.Legs, newFold(spelt.Legs, 0, spelt.Diameter, spelt.Mandrel)
	// The sense of the angles shows in whether the first bend's axis points left or right of the base.
	along, sense := b.base.Start.Axes.X, 1.0
	for _, p := range flat.AppendPieces(nil) {
		if p.Angle != 0 {
			sense = math.Copysign(1, along.Cross(b.frame.Axes.Apply(p.Start.Axes.Y)).Z)
			break
		}
	}
	base, nearest, at := 0, math.Inf(1), 0.0
	for _, s := range f.spans {
		s.Start.Axes = b.frame.Axes.Mul(flat.AppendPieces(nil)[0].Start.Axes).Mul(s.Start.Axes)
		if miss := math.Abs(s.Straight-b.base.Straight) + s.Start.Axes.X.Distance(along); s.Angle == 0 && miss < nearest-noLength {
			nearest, at = miss, s.from
		}
	}
	for sum := legs[0].extent(); base+1 < len(legs) && sum <= at+noLength; sum += legs[base].extent() {
		base++
	}
	forward := math.Copysign(1, a.of(along.XY()))
	start := forward * a.of(b.base.Start.Origin.XY())
	before := flange{bar: b, line: f.overhang(base, base-1) - start, mandrel: spelt.Mandrel}
	after := flange{bar: b, line: start + b.base.Straight + f.overhang(base, base), mandrel: spelt.Mandrel}
	before.angle, before.legs = outward(reversed(legs[:base+1]), sense)
	after.angle, after.legs = outward(legs[base:], sense)
	if forward < 0 {
		return [...]flange{after, before}, true
	}
	return [...]flange{before, after}, true
}

// outward takes legs that start with the base, and returns the bend after the base and the legs beyond it.
func outward(legs []Leg, sense float64) (angle float64, rest []Leg) {
	for _, leg := range legs[1:] {
		rest = append(rest, Leg{Length: leg.Length, Radius: leg.Radius, Sweep: sense*leg.Sweep + 0, Angle: sense*leg.Angle + 0})
	}
	if rest == nil {
		return 0, nil
	}
	return sense*legs[0].Angle + 0, wholeLegs(rest, 0)
}

// reversed returns legs from their other end, seen from behind, so that the angles keep their signs.
func reversed(legs []Leg) []Leg {
	back := slices.Clone(legs)
	slices.Reverse(back)
	for i := range back[1:] {
		back[i].Angle = back[i+1].Angle
	}
	back[len(back)-1].Angle = 0
	return back
}

// chooseFlanges returns the pair of ends that admits the most bars.
func chooseFlanges(bars []meshBar, a axis) (best [2]flange) {
	var all [][2]flange
	for i := range bars {
		if own, onAxis := bars[i].axis(); onAxis && own == a {
			if ends, ok := bars[i].flanges(a, math.Inf(1)); ok {
				all = append(all, ends)
			}
		}
	}
	most := 0
	highs := candidateFlanges(all, highEnd)
	for _, low := range candidateFlanges(all, lowEnd) {
		for _, high := range highs {
			admitted := 0
			for _, ends := range all {
				if low.admits(ends[lowEnd]) && high.admits(ends[highEnd]) {
					admitted++
				}
			}
			if admitted > most && (low.legs == nil || high.legs == nil || low.line+high.line > 0) {
				most, best = admitted, [...]flange{low, high}
			}
		}
	}
	return best
}

// candidateFlanges returns a straight end, and the outermost of the flanges that bars have at one end.
func candidateFlanges(all [][2]flange, end int) []flange {
	const most = 12
	var bent []flange
	for _, ends := range all {
		if len(ends[end].legs) > 0 {
			bent = append(bent, ends[end])
		}
	}
	slices.SortStableFunc(bent, func(f, g flange) int { return cmp.Compare(g.line, f.line) })
	list := []flange{{}}
	for _, f := range bent {
		if len(list) <= most && !slices.ContainsFunc(list, f.equals) {
			list = append(list, f)
		}
	}
	return list
}

// foldSheet returns the sheet that suits the most bars, and moves the bars to its coordinates.
func foldSheet(bars []meshBar) sheet {
	chosen := [...][2]flange{chooseFlanges(bars, alongX), chooseFlanges(bars, alongY)}
	var s sheet
	mandrel := math.Inf(1)
	for _, f := range slices.Concat(chosen[alongX][:], chosen[alongY][:]) {
		if f.legs != nil {
			mandrel = min(mandrel, f.mandrel)
			s.mandrel = math.Round(mandrel)
		}
	}
	box := geom.EmptyBox2()
	for i := range bars {
		b := &bars[i]
		box = box.Extend(b.from.XY()).Extend(b.to.XY())
		if a, ok := b.axis(); ok && a == alongY {
			s.contact = max(s.contact, b.shape.Diameter)
		}
	}
	var shift [2]float64
	for _, a := range [...]axis{alongX, alongY} {
		ends := [...]flange{{line: -a.of(box.Min)}, {line: a.of(box.Max)}}
		for end, f := range chosen[a] {
			if f.legs != nil {
				respelt, _ := f.bar.flanges(a, mandrel)
				ends[end] = respelt[end]
			}
		}
		shift[a] = s.bend(a, ends[lowEnd], ends[highEnd])
	}
	for i := range bars {
		bars[i].move(geom.Translation(geom.Vec3{X: shift[alongX], Y: shift[alongY]}))
	}
	return s
}

// bend sets the legs of one axis, and returns what to add to a bar's coordinate to get the sheet's.
func (s *sheet) bend(a axis, low, high flange) (shift float64) {
	if low.legs == nil && high.legs == nil {
		return low.line
	}
	legs := reversed(slices.Concat([]Leg{{Length: math.Round(low.line + high.line), Angle: low.angle}}, low.legs))
	s.base[a] = len(legs) - 1
	legs[s.base[a]].Angle = high.angle
	s.bent[a] = append(legs, high.legs...)
	for _, leg := range low.legs {
		shift += leg.extent()
	}
	return shift + low.line
}
