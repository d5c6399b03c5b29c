package dstvgeom

import (
	"fmt"
	"math"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv"
)

// maxNumber is ten kilometres. Below it, no product of sizes overflows.
const maxNumber = 1e7

// checkNumbers fails on a number that no geometry can be made of.
func (cv *conversion) checkNumbers() {
	p, h := cv.part, &cv.part.Header
	cv.inRange(h.Pos, "Header", -1, h.Length, h.Height, h.FlangeWidth, h.FlangeThickness, h.WebThickness, h.Radius, h.OuterRadius,
		h.WebMitreStart, h.WebMitreEnd, h.FlangeMitreStart, h.FlangeMitreEnd)
	for i, h := range p.Holes {
		cv.inRange(h.Pos, "Holes", i, h.X, h.Q, h.Diameter, h.Depth, h.ConeAngle, h.Slot.Width, h.Slot.Height, h.Slot.Angle)
	}
	for i, c := range p.Contours {
		cv.pointsInRange(c.Pos, "Contours", i, c.Points)
	}
	for i, s := range p.Sections {
		cv.pointsInRange(s.Pos, "Sections", i, s.Points)
	}
	for i, m := range p.Markings {
		cv.inRange(m.Pos, "Markings", i, m.X, m.Q, m.Angle, m.Height)
	}
	for i, b := range p.Bends {
		cv.inRange(b.Pos, "Bends", i, b.X1, b.Q1, b.X2, b.Q2, b.Angle)
		if b.Radius != nil {
			cv.inRange(b.Pos, "Bends", i, *b.Radius)
		}
	}
	for i, c := range p.Cambers {
		cv.inRange(c.Pos, "Cambers", i, c.X, c.Offset)
	}
	for i, c := range p.Cuts {
		cv.inRange(c.Pos, "Cuts", i, c.Point.X, c.Point.Y, c.Point.Z, c.Normal.X, c.Normal.Y, c.Normal.Z)
	}
	for i, plane := range p.Planes {
		for _, v := range [...]dstv.Vector{plane.Origin, plane.XPoint, plane.QPoint} {
			cv.inRange(plane.Pos, "Planes", i, v.X, v.Y, v.Z)
		}
	}
}

func (cv *conversion) pointsInRange(pos fabkit.Position, list string, index int, points []dstv.Point) {
	for _, p := range points {
		if p.Notch != dstv.NotchNone { // it is no vertex, and may lie far away
			continue
		}
		cv.inRange(pos, list, index, p.X, p.Q, math.Min(math.Abs(p.Radius), maxNumber)) // a vast radius is a straight line
		for _, b := range p.Bevels {
			cv.inRange(pos, list, index, b.Angle, b.Y)
		}
	}
}

func (cv *conversion) inRange(pos fabkit.Position, path string, index int, values ...float64) {
	for _, v := range values {
		if !(math.Abs(v) <= maxNumber) && cv.Err == nil {
			if index >= 0 {
				path = fmt.Sprintf("%s[%d]", path, index)
			}
			cv.Failf(pos, path, "%g is out of range", v)
		}
	}
}
