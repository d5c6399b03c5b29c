package brep

import (
	"context"
	"math"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/work"
)

// A stepMeter counts down the elementary evaluations that one goroutine may still
// make. Blends lie on intersections of blends, each an iteration over the next,
// so a few hostile nodes could otherwise cost without bound. Code that takes a
// *stepMeter calls no interface with it, so that it stays on the stack.
type stepMeter struct {
	left   int64
	budget *work.Budget // where further steps come from; nil if there are none
}

const (
	// stepsPerCall is far more than one point of real geometry takes.
	stepsPerCall = 200_000

	// stepsPerBooking is about a millisecond of work.
	stepsPerBooking = 4000
)

// newMeter returns the meter for one call of an evaluator.
func newMeter() stepMeter { return stepMeter{left: stepsPerCall} }

// meterOn returns a meter whose steps are booked to a budget. Call book at the end.
func meterOn(budget *work.Budget) stepMeter {
	w := stepMeter{stepsPerBooking, budget}
	w.book()
	return w
}

// newBudget returns the steps for one pass over all the geometry, or for making
// all the evaluators. Real files take a small part of them.
func (m *Model) newBudget(ctx context.Context) *work.Budget {
	const unit = 100
	return work.NewBudget(ctx, int(min(50_000+8*int64(m.doc.Len())+m.values, math.MaxInt32)), unit)
}

// book passes the steps taken on to the budget, and reports whether more are allowed.
func (w *stepMeter) book() bool {
	if w.budget != nil && w.budget.Spend(int(min(stepsPerBooking-w.left, math.MaxInt32))) {
		w.left = stepsPerBooking
		return true
	}
	*w = stepMeter{}
	return false
}

func (w *stepMeter) spend(steps int) { w.left -= int64(steps) }

// store counts memory as work too, so that one budget bounds both.
func (w *stepMeter) store(items, bytesEach int) { w.left -= int64(items) * int64(bytesEach) / 2 }

func (w *stepMeter) spent() bool { return w.left <= 0 && !w.book() }

// orNaN returns t, or NaN if the steps ran out before t was certain.
func (w *stepMeter) orNaN(t float64) float64 {
	if w.spent() {
		return math.NaN()
	}
	return t
}

func (w *stepMeter) orNaNVec(p geom.Vec3) geom.Vec3 {
	if w.spent() {
		return p.Scale(math.NaN())
	}
	return p
}
