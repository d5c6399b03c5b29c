package brep

import (
	"iter"
	"math"
	"slices"
)

// Range is the values that a parameter of a curve or surface takes.
type Range struct {
	Min, Max float64 // infinite where there is no bound

	// Periodic says that the geometry repeats every Max - Min, so that any
	// value may be evaluated.
	Periodic bool

	// Closed says that the geometry is the same at Min and at Max. Whatever is
	// periodic is closed.
	Closed bool

	// DegenerateMin and DegenerateMax say that a surface shrinks to one point,
	// a pole or an apex, where this parameter is at Min or at Max.
	DegenerateMin, DegenerateMax bool
}

// The methods take pointers, because copies of a Range are a tenth of the cost of
// finding a foot.

func unbounded() Range { return Range{Min: math.Inf(-1), Max: math.Inf(1)} }

func periodic(lo, hi float64) Range { return Range{Min: lo, Max: hi, Periodic: true, Closed: true} }

func (r *Range) length() float64 { return r.Max - r.Min }

func (r *Range) bounded() bool { return finite(r.length()) }

// extent is the length of a bounded range, and 1 for any other.
func (r *Range) extent() float64 {
	if r.bounded() {
		return r.length()
	}
	return 1
}

// inward is the extent, with the sign that leads from t away from the nearer end.
func (r *Range) inward(t float64) float64 { return r.extent() * sign(t-r.Min <= r.Max-t) }

// at returns the value at a share of a bounded range, and some value of any other.
func (r *Range) at(share float64) float64 {
	if r.bounded() {
		return r.Min + share*r.length()
	}
	return r.clamp(share)
}

// clamp leaves the parameter of a periodic range as it is.
func (r *Range) clamp(t float64) float64 {
	switch {
	case r.Periodic:
		return t
	case t < r.Min:
		return r.Min
	case t > r.Max:
		return r.Max
	}
	return t
}

// wrap moves the parameter of a periodic range into it.
func (r *Range) wrap(t float64) float64 {
	if r.Periodic && (t < r.Min || t > r.Max) {
		t -= r.length() * math.Floor((t-r.Min)/r.length())
	}
	return t
}

// beside moves the parameter of a periodic range to within half a period of hint.
func (r *Range) beside(t, hint float64) float64 {
	if r.Periodic {
		t += r.length() * math.Round((hint-t)/r.length())
	}
	return t
}

// widened returns the range with a share of its length added at each open end.
func (r *Range) widened(share float64) Range {
	wide := *r
	if margin := share * r.length(); !r.Periodic && finite(margin) {
		if !r.DegenerateMin {
			wide.Min -= margin
		}
		if !r.DegenerateMax {
			wide.Max += margin
		}
	}
	return wide
}

// breaks are the parameters at which the pieces of a curve or surface meet.
type breaks struct {
	values []float64 // increasing, with both ends
	repeat bool      // with the distance between the ends as period
}

// between returns the breaks strictly between lo and hi, in increasing order.
func (b breaks) between(lo, hi float64) iter.Seq[float64] {
	return func(yield func(float64) bool) { b.each(lo, hi, yield) }
}

func (b breaks) each(lo, hi float64, yield func(float64) bool) {
	const maxPeriods = 4
	values, periods, period, shift := b.values, 1, 0.0, 0.0
	if last := len(values) - 1; b.repeat && last > 0 {
		values, periods, period = values[:last], maxPeriods+1, values[last]-values[0]
		shift = period * math.Floor((lo-values[0])/period)
	}
	for range periods {
		first, _ := slices.BinarySearch(values, lo-shift)
		for _, value := range values[first:] {
			value += shift
			if !(value < hi) || value > lo && !yield(value) {
				return
			}
		}
		shift += period
	}
}

// appendBetween appends the breaks strictly between from and to, in that direction.
func (b breaks) appendBetween(dst []float64, from, to float64) []float64 {
	start := len(dst)
	for value := range b.between(min(from, to), max(from, to)) {
		dst = append(dst, value)
	}
	if from > to {
		slices.Reverse(dst[start:])
	}
	return dst
}

// locate returns the piece of increasing values that t lies in or nearest to,
// and t as a share of that piece.
func locate(values []float64, t float64) (piece int, share float64) {
	lo, hi := 0, len(values)-1
	for hi-lo > 1 {
		if mid := int(uint(lo+hi) >> 1); t < values[mid] {
			hi = mid
		} else {
			lo = mid
		}
	}
	return lo, (t - values[lo]) / (values[hi] - values[lo])
}
