package takeoff

import (
	"math"
	"slices"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/xt/brep"
)

// A curve is an edge of a plate, seen from the front.
type curve struct {
	span   brep.Span
	tracer *tracer
	knots  []float64 // ascending
}

func (c *curve) at(parameter float64) geom.Vec2 {
	return c.tracer.toPlate.Apply(c.tracer.solid.point(c.span.Curve.Point(parameter))).XY()
}

// appendFit appends lines and arcs that end on the curve, each nearly as long as
// the tolerance allows. A curve that is a line or a circle in all but name comes
// out as that.
func (c *curve) appendFit(edges []geom.Edge) ([]geom.Edge, bool) {
	const shortest, growth, shrinkage = 1e-9, 1.5, 0.7 // shares of the span, and factors
	c.knots = c.span.Curve.AppendKnots(nil, c.span.From, c.span.To)
	slices.Sort(c.knots)
	reach := 1.0
	for from := 0.0; from < 1; {
		to := from + reach
		if to > 1-shortest {
			to = 1
		}
		edge, deviation := c.fit(c.span.At(from), c.span.At(to))
		switch {
		case deviation <= c.tracer.tolerance*0.9: // the samples may miss the worst place
			c.tracer.note(deviation)
			edges = append(edges, edge)
			from, reach = to, (to-from)*growth
		case to-from < shortest || c.tracer.solid.budget.Err() != nil:
			return nil, false
		default:
			reach = (to - from) * shrinkage
		}
	}
	return edges, true
}

// fit returns the line or arc through the ends and the middle of a stretch, and
// how far the stretch strays from it.
func (c *curve) fit(from, to float64) (geom.Edge, float64) {
	const samples = 16
	const maxBulge = 2.5 // of three quarters of a circle; a longer arc is badly fixed by its ends
	start, middle, end := c.at(from), c.at((from+to)/2), c.at(to)
	edge := geom.Edge{From: start, To: end}
	if edge.Nearest(middle).Distance(middle) > exact/10 {
		first, second := middle.Sub(start), end.Sub(middle)
		edge.Bulge = math.Tan(math.Atan2(first.Cross(second), first.Dot(second)) / 2)
	}
	if !(math.Abs(edge.Bulge) <= maxBulge) {
		return edge, math.Inf(1)
	}
	firstKnot, _ := slices.BinarySearch(c.knots, min(from, to))
	lastKnot, _ := slices.BinarySearch(c.knots, max(from, to))
	c.tracer.solid.budget.Spend(4 * (samples + lastKnot - firstKnot))
	deviation := 0.0
	look := func(parameter float64) {
		p := c.at(parameter)
		deviation = max(deviation, edge.Nearest(p).Distance(p))
	}
	for i := 1.0; i < samples; i++ {
		look(from + (to-from)*i/samples)
	}
	for i := firstKnot; i < lastKnot && deviation <= c.tracer.tolerance; i++ {
		look(c.knots[i])
		if i > firstKnot {
			look((c.knots[i-1] + c.knots[i]) / 2)
		}
	}
	return edge, deviation
}
