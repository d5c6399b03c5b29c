package pxml

import (
	"math"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
)

// How far, in mm, steel may be from its slab. Loose bars lie in the joint beside
// an element, and starter bars stand out by a lap length.
const (
	widestClearance   = 300
	longestProjection = 2000
)

// steelRoom returns the box in which steel is expected: the concrete with its
// stated projections, as high as the finished product. It is empty without concrete.
func (s *Slab) steelRoom(totalThickness float64) geom.Box3 {
	room := s.concreteBounds()
	if room.IsEmpty() {
		return room
	}
	room.Min = room.Min.Sub(geom.Vec3{X: math.Abs(s.IronProjectionLeft), Y: math.Abs(s.IronProjectionBottom)})
	room.Max = room.Max.Add(geom.Vec3{X: math.Abs(s.IronProjectionRight), Y: math.Abs(s.IronProjectionTop)})
	room.Max.Z = max(room.Max.Z, totalThickness)
	return room
}

// checkPlaces reports, once for each bar and girder, a piece far outside the room.
func (v *validator) checkPlaces(s *Steel, room geom.Box3) {
	if v.places.Err() != nil {
		return
	}
	alloc := allocator{steel: s, paths: map[int]*guidePath{}}
	bars, girders := alloc.layBars(), alloc.layGirders()
	if !v.places.Spend(len(bars) + len(girders)) {
		v.addf(CodeTooLarge, fabkit.SeverityWarning, s.Pos, "from here on the places of the steel are not checked: %v", v.places.Err())
		return
	}
	room = room.Transform(geom.Translation(geom.Vec3{X: -s.X, Y: -s.Y, Z: -s.Z}))
	checkEach(v, "Bars", s.Bars, func(b *Bar) { v.checkPieces(b.Pos, bars, b.roughBounds(), room) })
	checkEach(v, "Girders", s.Girders, func(g *Girder) {
		v.checkPieces(g.Pos, girders, geom.Box3{}.Extend(geom.Vec3{X: g.Length}), room)
	})
}

// checkPieces checks those pieces that belong to the item at the end of the path.
func (v *validator) checkPieces(pos fabkit.Position, pieces []laidPiece, own, room geom.Box3) {
	if own.IsEmpty() {
		return
	}
	index := int32(v.path[len(v.path)-1].index)
	for _, piece := range pieces[piecesOf(pieces, index):piecesOf(pieces, index+1)] {
		box := own.Transform(piece.frame)
		if clearance := largestPart(box.Min.Sub(room.Max), room.Min.Sub(box.Max)); clearance > widestClearance {
			v.addf(CodeSteelOutside, fabkit.SeverityWarning, pos, "a piece lies %.0f mm clear of its slab", clearance)
			return
		}
		if projection := largestPart(box.Max.Sub(room.Max), room.Min.Sub(box.Min)); projection > longestProjection {
			v.addf(CodeSteelOutside, fabkit.SeverityWarning, pos, "a piece reaches %.0f mm beyond its slab", projection)
			return
		}
	}
}

func largestPart(a, b geom.Vec3) float64 { return max(a.X, a.Y, a.Z, b.X, b.Y, b.Z) }

// roughBounds returns the box around a few points of each leg and bend.
func (b *Bar) roughBounds() geom.Box3 {
	const mostSteps, tolerance = 17, 20
	box := geom.EmptyBox3()
	for _, p := range b.Shape().AppendPieces(nil) {
		steps := max(1, min(mostSteps, p.Steps(tolerance)))
		for i := range steps + 1 {
			box = box.Extend(p.Frame(float64(i) / float64(steps)).Origin)
		}
	}
	return box
}

func (v *validator) checkHalves(p *Product) {
	hasPart := func(half string) bool {
		return slices.ContainsFunc(p.Slabs, func(s Slab) bool { return s.half() == half })
	}
	switch {
	case !hasPart("1") || !hasPart("2"):
		if p.isHollowWall() {
			v.addf(CodeDoubleWall, fabkit.SeverityWarning, p.Pos, "a double or thermo wall should have slabs of PartType 01 and 02")
		}
		return
	case p.TurnWidth == 0:
		v.addf(CodeDoubleWall, fabkit.SeverityWarning, p.Pos, "without TurnWidth it is not known how the halves meet")
	case p.TotalThickness == 0 && p.DoubleWallsGap == 0:
		v.addf(CodeDoubleWall, fabkit.SeverityWarning, p.Pos, "without TotalThickness it is not known how far apart the halves stand")
	}
	turned, fixed := geom.EmptyBox3(), geom.EmptyBox3()
	for i, frame := range p.Frames() {
		switch s := &p.Slabs[i]; s.half() {
		case "1":
			turned = turned.Union(s.concreteBounds().Transform(frame))
		case "2":
			fixed = fixed.Union(s.concreteBounds().Transform(frame))
		}
	}
	if !turned.IsEmpty() && !fixed.IsEmpty() {
		v.checkThickness(p, turned.Size().Z, fixed.Size().Z)
		v.checkMeeting(p, turned.XY(), fixed.XY())
	}
}

func (v *validator) checkThickness(p *Product, first, second float64) {
	const slack = 1.5 // mm; each of the three may have been rounded
	rest := p.TotalThickness - first - p.DoubleWallsGap - second
	// The gap of a thermo wall may be given with or without its insulation.
	insulated := p.ProductType == ProductThermoWall && slices.ContainsFunc(p.Slabs, func(s Slab) bool {
		return slices.ContainsFunc(s.Outlines, func(o Outline) bool {
			return o.Type == OutlineMountPart && math.Abs(o.Height-rest) <= slack
		})
	})
	switch {
	case p.TotalThickness == 0:
	case first+second > p.TotalThickness+slack:
		v.addf(CodeDoubleWall, fabkit.SeverityError, p.Pos, "halves of %.6g and %.6g mm with a gap of %.6g do not fit in a TotalThickness of %.6g",
			first, second, p.DoubleWallsGap, p.TotalThickness)
	case p.DoubleWallsGap != 0 && math.Abs(rest) > slack && !insulated:
		v.addf(CodeDoubleWall, fabkit.SeverityWarning, p.Pos, "halves of %.6g and %.6g mm with a gap of %.6g do not add up to a TotalThickness of %.6g",
			first, second, p.DoubleWallsGap, p.TotalThickness)
	}
}

// checkMeeting compares the halves of the closed wall, seen from above.
func (v *validator) checkMeeting(p *Product, turned, fixed geom.Box2) {
	area := func(b geom.Box2) float64 { return b.Size().X * b.Size().Y }
	if !turned.Overlaps(fixed) {
		apart := largestPart(turned.Min.Sub(fixed.Max).WithZ(0), fixed.Min.Sub(turned.Max).WithZ(0))
		v.addf(CodeDoubleWall, fabkit.SeverityError, p.Pos, "the halves do not meet: in the closed wall they lie %.0f mm apart", apart)
	} else if share := area(turned.Intersect(fixed)) / min(area(turned), area(fixed)); share < 0.5 {
		v.addf(CodeDoubleWall, fabkit.SeverityWarning, p.Pos, "in the closed wall only %.0f %% of the smaller half faces the other", 100*share)
	}
}
