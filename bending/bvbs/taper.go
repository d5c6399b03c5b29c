package bvbs

import (
	"fmt"
	"math"
	"slices"

	"github.com/fabkit/fabkit"
)

// maxTaperedBars bounds the lengths of one tapered set.
const maxTaperedBars = 10_000

// TaperedBars returns an item for each length of a tapered set, and any other item as it is.
//
// The leg that changes most goes from its Length to its LastLength in steps of
// Step, and the others keep pace. The lengths share Quantity equally. It is an
// error if the steps miss the last length, or if the pieces cannot be shared.
func (it *Item) TaperedBars() ([]Item, error) {
	count, err := it.taperCount()
	if err != nil {
		return nil, err
	}
	items := make([]Item, count)
	for i := range items {
		bar := &items[i]
		*bar = *it
		if count == 1 {
			break
		}
		bar.Legs, bar.Step, bar.Quantity = slices.Clone(it.Legs), 0, it.Quantity/count
		for k := range bar.Legs {
			leg := &bar.Legs[k]
			leg.Length += leg.growth() * float64(i) / float64(count-1)
			leg.LastLength = 0
		}
		bar.setTotals()
	}
	return items, nil
}

// growth returns by how much a leg is longer in the last bar of a tapered set.
func (leg Leg) growth() float64 {
	if leg.LastLength == 0 || leg.Radius != 0 {
		return 0
	}
	return leg.LastLength - leg.Length
}

func (it *Item) taperCount() (int, error) {
	span := 0.0
	for _, leg := range it.Legs {
		span = max(span, math.Abs(leg.growth()))
	}
	step := math.Abs(it.Step)
	switch steps := math.Round(span / step); {
	case span == 0 && step == 0:
		return 1, nil
	case step == 0:
		return 0, fmt.Errorf("a tapered set grows by %v mm, but has no step", span)
	case span == 0:
		return 0, fmt.Errorf("a tapered set has a step of %v mm, but no leg has a last length", step)
	case !(steps < maxTaperedBars) || steps*float64(len(it.Legs)) > 10*maxTaperedBars:
		return 0, fmt.Errorf("%w: a tapered set of %.0f bars", fabkit.ErrLimit, steps+1)
	case steps == 0 || math.Abs(span/steps-step) > 1: // the step itself may be rounded
		return 0, fmt.Errorf("steps of %v mm do not add up to the %v mm by which a tapered set grows", step, span)
	case it.Quantity%(int(steps)+1) != 0:
		return 0, fmt.Errorf("the %v lengths of a tapered set cannot share %d pieces", steps+1, it.Quantity)
	default:
		return int(steps) + 1, nil
	}
}
