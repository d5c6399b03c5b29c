// Package work bounds long jobs: by the caller's context, and by a number of
// steps, so that a small hostile file cannot cost minutes.
package work

import (
	"context"
	"math"
	"sync/atomic"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
)

// Budget is the work that a job may still do. It is safe for concurrent use.
// A nil Budget never runs out.
type Budget struct {
	ctx   context.Context
	items int
	left  atomic.Int64
}

// NewBudget returns a Budget of stepsPerItem steps for each of items, which is
// the value of Limits.Items. It also ends when ctx does.
func NewBudget(ctx context.Context, items, stepsPerItem int) *Budget {
	b := &Budget{ctx: ctx, items: items}
	const most = math.MaxInt64 / 2 // far from overflow
	b.left.Store(min(int64(items), most/int64(stepsPerItem)) * int64(stepsPerItem))
	return b
}

// Spend counts steps, and reports whether the job may go on. Call it at least
// once in every few milliseconds of work, so that cancelling is prompt.
func (b *Budget) Spend(steps int) bool {
	if b == nil {
		return true
	}
	return b.left.Add(-int64(steps)) >= 0 && b.ctx.Err() == nil
}

// Charge spends steps on what lies at pos, and fails r if the budget has run out. It
// reports whether r is still free of errors.
func (b *Budget) Charge(r *codec.Reporter, pos fabkit.Position, steps int) bool {
	if !b.Spend(steps) {
		r.Fail(pos, "", b.Err())
	}
	return r.Err == nil
}

// Left returns the steps that remain, but at most a number that fits an int on any
// machine, with room to multiply it by a few.
func (b *Budget) Left() int {
	const most = math.MaxInt32 / 8
	if b == nil {
		return most
	}
	return int(min(max(b.left.Load(), 0), most))
}

// Refund gives back steps whose result has been thrown away.
func (b *Budget) Refund(steps int) { b.Spend(-steps) }

// Err returns why the job must stop: the error of the context, or one whose
// cause is fabkit.ErrLimit. It is nil while the job may go on.
func (b *Budget) Err() error {
	switch {
	case b == nil:
		return nil
	case b.ctx.Err() != nil:
		return b.ctx.Err()
	case b.left.Load() < 0:
		return codec.LimitError("Items", b.items)
	}
	return nil
}
