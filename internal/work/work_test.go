package work

import (
	"context"
	"errors"
	"math"
	"testing"

	"github.com/fabkit/fabkit"
)

func TestBudgetRunsOutAndStaysSpent(t *testing.T) {
	b := NewBudget(t.Context(), 10, 3)
	if !b.Spend(30) || b.Err() != nil {
		t.Fatal("30 steps of 30 were refused")
	}
	if b.Spend(1) || b.Spend(0) || !errors.Is(b.Err(), fabkit.ErrLimit) {
		t.Errorf("step 31 of 30 gave %v", b.Err())
	}
}

func TestBudgetEndsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	b := NewBudget(ctx, math.MaxInt, 1000)
	if !b.Spend(math.MaxInt32) {
		t.Fatal("the largest limit overflowed")
	}
	cancel()
	if b.Spend(1) || b.Err() != context.Canceled {
		t.Errorf("after cancelling: %v", b.Err())
	}
}

func TestLeftFollowsSpendingAndRefunds(t *testing.T) {
	b := NewBudget(t.Context(), 10, 3)
	b.Spend(25)
	b.Refund(5)
	if b.Left() != 10 {
		t.Errorf("30 - 25 + 5 leaves %d", b.Left())
	}
	b.Spend(11)
	if b.Left() != 0 {
		t.Errorf("an overdrawn budget has %d left", b.Left())
	}
}
