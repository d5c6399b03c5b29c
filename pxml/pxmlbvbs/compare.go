package pxmlbvbs

import (
	"fmt"
	"math"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/bending"
	"github.com/fabkit/fabkit/bending/bvbs"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/centreline"
)

// compareWithSource reads a bar back from its item, and reports how it differs from the source.
func (c *bvbsConverter) compareWithSource(it *bvbs.Item, source bending.Shape) {
	written, err := it.Shape()
	if err != nil {
		c.Note(CodeShapeLost, fabkit.SeverityError, it.Pos, fmt.Sprintf("the bar's geometry cannot be read back: %v", err))
		return
	}
	pose := centreline.Upright
	if it.Group == bvbs.GroupSpatial { // only BF3D says how the bar lies
		pose = centreline.AtOrigin
	}
	moved := centreline.Distance(pose(source), pose(written))
	// Less than its own thickness is within what a bender achieves.
	severity := fabkit.SeverityWarning
	if moved > source.Diameter {
		severity = fabkit.SeverityError
	}
	if moved > centreline.Tolerance {
		c.Note(CodeShapeChanged, severity, it.Pos, fmt.Sprintf("the centre line moves by %.1f mm, and the cut length changes from %.1f to %.1f mm",
			moved, source.CutLength(), written.CutLength()))
	}
	if it.Group == bvbs.GroupSpatial && hasWiderBend(source, it.Mandrel) {
		c.Count(CodeShapeChanged, fabkit.SeverityWarning, it.Pos, "BF3D has one mandrel and no arcs, so a wider bend or a spiral of a spatial bar becomes several slight bends")
		for _, f := range it.Validate() {
			if f.Severity == fabkit.SeverityError {
				c.Note(CodeShapeChanged, f.Severity, it.Pos, "the slight bends cannot be made: "+f.Message)
			}
		}
	}
	if hasFractions(it) {
		c.Count(CodeFraction, fabkit.SeverityWarning, it.Pos, "whole millimetres would move a bar by more than 1 mm, so it has decimals")
	}
}

func hasWiderBend(s bending.Shape, mandrel float64) bool {
	for i, g := range s.Segments {
		if g.BendY != 0 && (g.Spiral || 2*s.Radius(i)-s.Diameter > mandrel+1) {
			return true
		}
	}
	return false
}

// lengthenedLeg is the finding for a bar of which hasShortSegment is true.
const lengthenedLeg = "a segment is negative or too short for its bends, and is made just long enough"

// hasShortSegment reports whether the bar that can be bent is longer than its segments say.
func hasShortSegment(s bending.Shape) bool {
	for i, g := range s.Segments {
		if g.L < 0 || g.L > 0 && centreline.Shortfall(s, i) > 0 { // L = 0 is how an arc is spelt
			return true
		}
	}
	return false
}

func hasFractions(it *bvbs.Item) bool {
	broken := func(lengths ...float64) bool {
		return slices.ContainsFunc(lengths, func(mm float64) bool { return mm != math.Round(mm) })
	}
	return broken(it.Mandrel) ||
		slices.ContainsFunc(it.Legs, func(leg bvbs.Leg) bool { return broken(leg.Length, leg.Radius) }) ||
		slices.ContainsFunc(it.Vectors, func(v geom.Vec3) bool { return broken(v.X, v.Y, v.Z) }) ||
		slices.ContainsFunc(it.Pitches, func(p bvbs.Pitch) bool { return broken(p.Rise) })
}
