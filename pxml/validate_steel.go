package pxml

import (
	"math"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/bending"
	"github.com/fabkit/fabkit/internal/centreline"
	"github.com/fabkit/fabkit/internal/codec"
)

// lengthSlack allows, in mm, for lengths that were rounded.
const lengthSlack = 0.5

func (v *validator) checkSteel(s *Steel) {
	if kind := s.Mesh().Kind; kind != "" && (len(kind) > 1 || kind < MeshStandard || kind > MeshCustom || kind == "7") {
		v.addf(CodeValue, fabkit.SeverityWarning, s.Pos, "MeshType %s is not defined", codec.Quote(string(kind)))
	}
	percent, _ := s.Welding()
	v.checkRange(s.Pos, "WeldingDensity", percent, 100)
	if s.Type == SteelExtIron && len(s.Girders) > 0 {
		v.addf(CodeValue, fabkit.SeverityWarning, s.Pos, "steel of type extiron has no girders")
	}
	checkEach(v, "Bars", s.Bars, func(b *Bar) {
		v.checkPieceCount(b.Pos, b.PieceCount)
		if s.Type != SteelExtIron {
			v.checkBar(b)
		}
	})
	checkEach(v, "Girders", s.Girders, v.checkGirder)
	v.checkAllocs(s)
}

func (v *validator) checkBar(b *Bar) {
	v.checkPositive(b.Pos, "Diameter", b.Diameter)
	v.checkAngle(b.Pos, "RotZ", b.RotZ)
	if t := b.ReinforcementType; t != "" && (len(t) > 1 || t < ReinforcementUndefined || t > ReinforcementLoose) {
		v.addf(CodeValue, fabkit.SeverityWarning, b.Pos, "ReinforcementType %s is not defined", codec.Quote(string(t)))
	}
	if _, ok := b.mandrel(); !ok {
		v.addf(CodeValue, fabkit.SeverityInfo, b.Pos, "BendingDevice %s is not a diameter, so it gives no bending radius", codec.Quote(b.BendingDevice))
	}
	s := b.Shape()
	length := s.CutLength()
	if !(length > 0) {
		v.addf(CodeBarShape, fabkit.SeverityError, b.Pos, "the bar has no length")
		return
	}
	i, theoretical := 0, 0.0
	checkEach(v, "Segments", b.Segments, func(g *Segment) {
		v.checkSegment(s, i, g.Pos)
		v.checkLeg(s, i, g.Pos)
		i, theoretical = i+1, theoretical+g.L
	})
	length = max(length, theoretical)
	checkEach(v, "Spacers", b.Spacers, func(s *Spacer) { v.checkPosition(s.Pos, s.Position, length) })
	checkEach(v, "WeldingPoints", b.WeldingPoints, func(w *WeldingPoint) { v.checkPosition(w.Pos, w.Position, length) })
}

func (v *validator) checkSegment(s bending.Shape, i int, pos fabkit.Position) {
	g := s.Segments[i]
	angle := math.Abs(g.BendY)
	switch {
	case g.L < 0 || g.R < 0 && !g.Spiral:
		v.addf(CodeBarShape, fabkit.SeverityError, pos, "L and R must not be negative")
	case g.Spiral && s.Mode != bending.Realistic:
		v.addf(CodeBarShape, fabkit.SeverityWarning, pos, "a spiral is defined only for the realistic ShapeMode")
	case g.Spiral || i == 0:
	case s.Segments[i-1].Spiral && angle != 0:
		v.addf(CodeBarShape, fabkit.SeverityError, pos, "a bend after a spiral needs a segment of its own")
	case s.Mode == bending.Polygonal && angle >= 180:
		v.addf(CodeBarShape, fabkit.SeverityError, pos, "a polygon must split a bend of %v degrees", angle)
	case angle > 180 && s.Radius(i) == 0:
		v.addf(CodeBarShape, fabkit.SeverityWarning, pos, "a bend of %v degrees needs a radius", angle)
	}
	if lack := centreline.Shortfall(s, i); lack > 0 && g.L > 0 { // L = 0 is how an arc is spelt
		v.addf(CodeSegmentShort, fabkit.SeverityWarning, pos, "L is %.6g, and its bends need %.6g", g.L, g.L+lack)
	}
}

// checkLeg finds a leg of length 0 that starts with segment i and is no part of
// an arc. The leg goes on through any segments that have no bend.
func (v *validator) checkLeg(s bending.Shape, i int, pos fabkit.Position) {
	first := s.Segments[i]
	if first.L != 0 || first.Spiral || i > 0 && (first.BendY == 0 || first.R > 0 || s.Segments[i-1].Spiral) {
		return
	}
	rest := s.Segments[i+1:]
	for len(rest) > 0 && rest[0].BendY == 0 && rest[0].L == 0 {
		rest = rest[1:]
	}
	// Round a mandrel the bar has a shape, though a bender has nothing to hold it by.
	severity := fabkit.SeverityError
	if s.Mandrel > 0 {
		severity = fabkit.SeverityWarning
	}
	switch {
	case len(rest) == 0:
		v.addf(CodeZeroLeg, severity, pos, "the bar ends on a bend: L is 0, and no R makes it an arc")
	case rest[0].BendY == 0 || rest[0].R > 0 || rest[0].Spiral:
	case i == 0: // UNICAM aims a bar with such a leg
		v.addf(CodeZeroLeg, fabkit.SeverityWarning, pos, "the bar starts on a bend: L is 0, and no R makes it an arc")
	case centreline.BendGoesOn(s, i) && (s.Mandrel > 0 || s.Mode == bending.Polygonal): // one bend in two parts
	default:
		v.addf(CodeZeroLeg, severity, pos, "the leg between two bends has length 0, and no R makes it an arc")
	}
}

func (v *validator) checkPosition(pos fabkit.Position, position, length float64) {
	if !(position >= -lengthSlack && position <= length+lengthSlack) {
		v.addf(CodePositionBeyond, fabkit.SeverityWarning, pos, "Position is %.6g on a length of %.6g", position, length)
	}
}

func (v *validator) checkGirder(g *Girder) {
	v.checkPieceCount(g.Pos, g.PieceCount)
	v.checkPositive(g.Pos, "Length", g.Length)
	v.checkAngle(g.Pos, "AngleToX", g.AngleToX)
	v.checkRange(g.Pos, "GirderType", g.GirderType.Value, 3)
	v.checkRange(g.Pos, "MountingType", g.MountingType.Value, 2)
	checkEach(v, "AnchorBars", g.AnchorBars, func(a *AnchorBar) { v.checkPosition(a.Pos, a.Position, g.Length) })
	checkEach(v, "Exts", g.Exts, func(x *GirderExt) { v.checkPosition(x.Pos, x.Position, g.Length) })
	checkEach(v, "Sections", g.Sections, func(s *Section) {
		if s.L != 0 {
			v.checkPositive(s.Pos, "L", s.L)
		}
	})
}

// pieceTally counts the pieces that allocations lay of each bar, or of each girder.
type pieceTally struct {
	quota, laid []float64
	referred    []bool
}

func newPieceTally(n int) pieceTally {
	return pieceTally{make([]float64, n), make([]float64, n), make([]bool, n)}
}

func (t pieceTally) add(a *Alloc) {
	a.setQuota(t.quota)
	for i := range a.Regions {
		if k, ok := a.Regions[i].target(len(t.quota)); ok {
			t.laid[k] += max(0, t.quota[k])
			t.quota[k], t.referred[k] = 0, true
		}
	}
}

func (v *validator) checkAllocs(s *Steel) {
	bars, girders := newPieceTally(len(s.Bars)), newPieceTally(len(s.Girders))
	checkEach(v, "Allocs", s.Allocs, func(a *Alloc) {
		if a.GuidingBar.Or(-1) >= len(s.Bars) {
			v.addf(CodeGuidingBar, fabkit.SeverityWarning, a.Pos, "GuidingBar is %d, and the steel has %d bars", a.GuidingBar.Value, len(s.Bars))
		}
		checkEach(v, "Regions", a.Regions, func(r *Region) {
			if r.IntervalCount.Value < 0 {
				v.addf(CodeValue, fabkit.SeverityError, r.Pos, "IntervalCount is %d", r.IntervalCount.Value)
			}
		})
		if a.Type == AllocGirder {
			girders.add(a)
		} else {
			bars.add(a)
		}
	})
	checkEach(v, "Bars", s.Bars, func(b *Bar) { v.checkLaid(b.Pos, b.PieceCount, bars) })
	checkEach(v, "Girders", s.Girders, func(g *Girder) { v.checkLaid(g.Pos, g.PieceCount, girders) })
}

func (v *validator) checkLaid(pos fabkit.Position, count Int, t pieceTally) {
	i := v.path[len(v.path)-1].index
	if pieces := pieceCount(count); t.referred[i] && t.laid[i] != float64(pieces) {
		v.addf(CodeAllocCount, fabkit.SeverityWarning, pos, "PieceCount is %d, and the regions have places for %.0f", pieces, t.laid[i])
	}
}
