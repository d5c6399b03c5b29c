package pxmlgeom

import (
	"context"
	"errors"
	"math"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/bending"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/internal/barsketch"
)

// Sketch returns a bar at full size for a label or a schedule, with the external
// length of each leg, each angle that is not a right one, and the inner radius of
// each arc. Bends show their inner radii too, unless all are those of the mandrel.
// The title block has its diameter, mandrel, cut length and mass, and
// the turns of a helix.
//
// A planar bar is seen in its plane with its longest leg level, and any other in
// a slanting view. The shape may come from [pxml.Bar.Shape] or from package bvbs.
// The layers are BAR, DIMENSIONS and NOTES.
func Sketch(shape bending.Shape, opts *Options) (*drawing.Drawing, error) {
	b := newBuilder(context.Background(), opts)
	if length := shape.CutLength(); !(length > 0) || math.IsInf(length, 0) {
		b.Fail(fabkit.Position{}, "", errors.New("the bar has no length"))
	}
	if !b.spend(fabkit.Position{}, barsketch.Points(shape), textCost) {
		return nil, b.Err
	}
	d, complete := barsketch.Draw(shape, 0)
	if !complete {
		b.Note(CodeLeftOut, fabkit.SeverityWarning, fabkit.Position{}, "the bar has too many legs to dimension them all")
	}
	return d, nil
}
