package pxml

import (
	"errors"
	"math"
	"strconv"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
)

func (v *validator) checkProduct(p *Product) {
	v.checkPieceCount(p.Pos, p.PieceCount)
	if p.hasHalves() {
		v.checkHalves(p)
	}
	checkEach(v, "Slabs", p.Slabs, func(s *Slab) { v.checkSlab(s, p.TotalThickness) })
}

func (v *validator) checkSlab(s *Slab, totalThickness float64) {
	m, err := s.Measure(v.limits)
	if err != nil {
		v.failure(err)
	} else {
		v.checkStated(s.Pos, "SlabArea", s.SlabArea, m.GrossArea/1e6, m.Area/1e6)
		checkEach(v, "Outlines", s.Outlines, v.checkOutline)
	}
	pos, fits := s.fits(v.limits.Items)
	if !fits {
		v.addf(CodeTooLarge, fabkit.SeverityError, pos, "the pieces of this slab have more than %d segments, which is Limits.Items", v.limits.Items)
	}
	room := s.steelRoom(totalThickness)
	checkEach(v, "Steels", s.Steels, func(steel *Steel) {
		v.checkSteel(steel)
		if fits && !room.IsEmpty() && steel.Type != SteelExtIron {
			v.checkPlaces(steel, room)
		}
	})
}

func (v *validator) failure(err error) {
	code := CodeOutline
	if errors.Is(err, fabkit.ErrLimit) {
		code = CodeTooLarge
	}
	if e, ok := errors.AsType[*fabkit.Error](err); ok {
		v.addf(code, fabkit.SeverityError, e.Position, "the outlines cannot be measured: %v", e.Err)
	}
}

// checkStated compares a figure of the exporter with the gross and the net one,
// as it may mean either. It allows for three decimals.
func (v *validator) checkStated(pos fabkit.Position, field string, stated, gross, net float64) {
	off := func(ours float64) bool { return math.Abs(stated-ours) > 0.05*ours+0.001 }
	if stated != 0 && gross > 0 && off(gross) && off(net) {
		v.addf(CodeVolume, fabkit.SeverityWarning, pos, "%s is %.6g, but the outlines give %.4g", field, stated, net)
	}
}

func (v *validator) checkOutline(o *Outline) {
	switch o.Type {
	case "":
		v.addf(CodeValue, fabkit.SeverityWarning, o.Pos, "the outline has no Type")
	case OutlineLot:
		v.checkLot(o)
	case OutlineMountPart:
		v.checkAngle(o.Pos, "MountPartDirection", o.MountPartDirection)
		if n, err := strconv.Atoi(strings.TrimSpace(o.MountingInstruction)); err == nil {
			v.checkRange(o.Pos, "MountingInstruction", n, 5)
		}
	}
	checkEach(v, "Shapes", o.Shapes, func(s *Shape) {
		if n := len(s.Vertices); n > 2 && s.Vertices[0].X == s.Vertices[n-1].X && s.Vertices[0].Y == s.Vertices[n-1].Y {
			v.addf(CodeOutline, fabkit.SeverityInfo, s.Pos, "the first vertex should not be repeated at the end")
		}
		if s.Cutout && o.Type == OutlineMountPart {
			v.addf(CodeOutline, fabkit.SeverityInfo, s.Pos, "only a lot has cut-outs")
		}
	})
}

func (v *validator) checkLot(o *Outline) {
	m, err := o.Measure(v.limits)
	switch {
	case err != nil:
		v.failure(err)
	case m.Area == 0:
		v.addf(CodeOutline, fabkit.SeverityError, o.Pos, "the lot has no area")
		return
	case !(o.Height > 0):
		v.addf(CodeOutline, fabkit.SeverityError, o.Pos, "the lot's Height is %v", o.Height)
	default:
		v.checkStated(o.Pos, "Volume", o.Volume, m.Volume/1e9, m.Volume/1e9)
	}
	contours := geom.EmptyBox2()
	for i := range o.Shapes {
		if !o.Shapes[i].Cutout {
			contours = contours.Union(o.Shapes[i].Path().Bounds())
		}
	}
	checkEach(v, "Shapes", o.Shapes, func(s *Shape) {
		const noise, sliver = 1, 1000 // mm²; rounding can fold a sliver over
		switch path, folded := s.Path(), s.foldedArea(v.limits); {
		case folded > sliver:
			v.addf(CodeSelfCrossing, fabkit.SeverityError, s.Pos, "the shape crosses itself, so %.0f mm² are inside out or covered twice", folded)
		case folded > noise:
			v.addf(CodeSelfCrossing, fabkit.SeverityWarning, s.Pos, "the shape crosses itself in a sliver of %.0f mm²", folded)
		case math.Abs(path.Area()) < 1e-6:
			v.addf(CodeOutline, fabkit.SeverityError, s.Pos, "the shape has no area: a contour or cut-out must be one polygon, and not single lines")
		case s.Cutout && !path.Bounds().Grow(-1e-6).Overlaps(contours):
			v.addf(CodeCutoutOutside, fabkit.SeverityWarning, s.Pos, "the cut-out lies outside the lot")
		}
	})
}
