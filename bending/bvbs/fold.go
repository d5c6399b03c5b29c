package bvbs

import (
	"math"
	"sort"

	"github.com/fabkit/fabkit/bending"
	"github.com/fabkit/fabkit/geom"
)

// A fold is how a mesh is bent in one direction: the centre line, in the xz
// plane, of a bar that runs through all its legs.
//
// The mesh's own coordinates are those of the flat sheet, in which each leg takes
// its external length. One leg, the base, stays where it is in the sheet.
type fold struct {
	legs              []Leg
	diameter, mandrel float64
	spans             []foldSpan
	baseFrom, baseTo  float64
}

// foldSpan is a piece of a fold, and the stretch of the sheet that it stands for.
type foldSpan struct {
	bending.Piece
	from, to float64
}

// extent returns how much of the sheet a leg takes.
func (leg Leg) extent() float64 { return leg.Length + leg.Radius*geom.Radians(math.Abs(leg.Sweep)) }

// longestLeg returns the first of the longest straight legs.
func longestLeg(legs []Leg) (longest int) {
	for i, leg := range legs {
		if leg.Length > legs[longest].Length {
			longest = i
		}
	}
	return longest
}

func newFold(legs []Leg, base int, diameter, mandrel float64) *fold {
	if len(legs) == 0 {
		legs = []Leg{{Length: 1}} // straight ends run on
	}
	f := &fold{legs: legs, diameter: diameter, mandrel: mandrel}
	frame, toSheet, at := geom.IdentityFrame(), geom.IdentityFrame(), 0.0
	add := func(p bending.Piece, from, to float64) {
		p.Start = frame
		f.spans = append(f.spans, foldSpan{p, from, to})
		frame = p.Frame(1)
	}
	f.baseFrom, f.baseTo = math.Inf(-1), math.Inf(1)
	for i, leg := range legs {
		from, to := at+f.overhang(i, i-1), at+leg.extent()-f.overhang(i, i)
		if i == base {
			back, _ := frame.Inverse()
			toSheet = geom.Translation(geom.Vec3{X: from}).Mul(back)
			if i > 0 {
				f.baseFrom = from
			}
			if i+1 < len(legs) {
				f.baseTo = to
			}
		}
		if leg.Radius != 0 {
			add(bending.Piece{Radius: leg.Radius + diameter/2, Angle: leg.Sweep}, from, to)
		} else {
			add(bending.Piece{Straight: max(0, to-from)}, from, to)
		}
		at += leg.extent()
		if leg.Angle != 0 && i+1 < len(legs) {
			add(bending.Piece{Radius: f.bendRadius(), Angle: leg.Angle}, to, at+f.overhang(i+1, i))
		}
	}
	for i := range f.spans {
		f.spans[i].Start = toSheet.Mul(f.spans[i].Start)
	}
	return f
}

func (f *fold) bendRadius() float64 {
	if f.mandrel > 0 {
		return (f.mandrel + f.diameter) / 2
	}
	return 0
}

// overhang returns how much of a leg belongs to the bend that follows leg bend.
func (f *fold) overhang(leg, bend int) float64 {
	if bend < 0 || bend+1 >= len(f.legs) || f.legs[leg].Radius != 0 {
		return 0
	}
	return overhang(f.bendRadius()+f.diameter/2, f.legs[bend].Angle)
}

// frame returns where a coordinate of the sheet comes to lie.
func (f *fold) frame(at float64) geom.Frame {
	s := f.spans[sort.Search(len(f.spans)-1, func(i int) bool { return at <= f.spans[i].to })]
	if s.Angle == 0 || s.to <= s.from {
		return s.Start.Mul(geom.Translation(geom.Vec3{X: at - s.from}))
	}
	return s.Frame((at - s.from) / (s.to - s.from))
}

// isLevelAt reports whether a point lies on the base, or straight on from it where a bend begins.
func (f *fold) isLevelAt(p geom.Vec3) bool {
	reach := f.bendRadius() + f.diameter/2
	return math.Abs(p.Z) < noLength && p.X > f.baseFrom-reach && p.X < f.baseTo+reach
}

// unfold returns the coordinate of the sheet that comes to lie nearest to a point.
func (f *fold) unfold(p geom.Vec3) (at float64) {
	if f.isLevelAt(p) {
		return p.X
	}
	nearest := math.Inf(1)
	for i, s := range f.spans {
		offset := p.Sub(s.Start.Origin)
		along, up := offset.Dot(s.Start.Axes.X), offset.Dot(s.Start.Axes.Z)
		guess := s.from + along
		if s.Angle != 0 {
			turn := geom.Vec2{X: s.Radius - up*math.Copysign(1, s.Angle), Y: along}.Angle()
			guess = s.from + (s.to-s.from)*math.Mod(turn+360, 360)/math.Abs(s.Angle)
		}
		if i > 0 || s.Angle != 0 {
			guess = max(guess, s.from)
		}
		if i+1 < len(f.spans) || s.Angle != 0 {
			guess = min(guess, s.to)
		}
		there := f.frame(guess).Origin
		// An end that runs on may pass through the other end, which must win there.
		beyond := max(0, s.from-guess, guess-s.to)
		if gap := math.Hypot(p.X-there.X, p.Z-there.Z) + beyond/100; gap < nearest {
			nearest, at = gap, guess
		}
	}
	return at
}

// bar returns the bar that covers a stretch of the sheet, and where it starts. An
// end that reaches into a bend, but not through it, stays straight.
func (f *fold) bar(from, to float64) (bending.Shape, geom.Frame) {
	var legs []Leg
	start, at := f.frame(from), 0.0
	for i, leg := range f.legs {
		begin, end := at, at+leg.extent()
		at = end
		isFirst, isLast := len(legs) == 0, i+1 == len(f.legs) || to <= end+f.overhang(i+1, i)+noLength
		if isFirst && !isLast && from >= end-f.overhang(i, i)-noLength {
			continue
		}
		if isFirst {
			if inner := begin + f.overhang(i, i-1); leg.Radius == 0 && (from < inner || from > end-f.overhang(i, i)) {
				start = f.frame(inner + noLength).Mul(geom.Translation(geom.Vec3{X: from - inner - noLength}))
			}
			begin = from
		}
		if isLast {
			end, leg.Angle = to, 0
		}
		if leg.Radius != 0 {
			leg.Sweep = math.Copysign(geom.Degrees((end-begin)/leg.Radius), leg.Sweep)
		} else {
			leg.Length = end - begin
		}
		legs = append(legs, leg)
		if isLast {
			break
		}
	}
	bar := Item{Legs: legs, Header: Header{Diameter: f.diameter}}
	if len(legs) > 1 {
		bar.Mandrel = f.mandrel
	}
	return bar.planar(), start
}
