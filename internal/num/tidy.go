package num

import "math"

// noise is more than the rounding of sums and products of dimensions comes to,
// and far less than any machine resolves.
const noise = 1e-9

// Tidy returns v without the noise of binary arithmetic: 25.4*3 becomes 76.2, and
// 3e-15 becomes 0. A number that is not within a billionth of one with six
// decimals stays as it is.
func Tidy(v float64) float64 {
	rounded := math.Round(v*1e6) / 1e6
	switch {
	case rounded == v || !(math.Abs(rounded-v) <= noise) || math.Abs(v) > 1e9:
		return v
	case rounded == 0:
		return 0 // not -0
	}
	return rounded
}

// MayBeNoisy reports, cheaply, whether Tidy could change a number that was spelt
// in the given count of bytes.
func MayBeNoisy(v float64, length int) bool {
	return length >= len(".000000001") || v != 0 && v <= noise && v >= -noise
}
