package geom

import "math"

// Radians converts an angle from degrees.
func Radians(degrees float64) float64 { return degrees / 180 * math.Pi }

// Degrees converts an angle from radians.
func Degrees(radians float64) float64 { return radians / math.Pi * 180 }

// SinCos returns the sine and cosine of an angle in degrees. They are exactly
// 0, 1 or -1 at multiples of 90, and a zero is never negative.
func SinCos(degrees float64) (sin, cos float64) {
	if math.Abs(degrees) > 360 {
		degrees = math.Mod(degrees, 360)
	}
	quarters := math.Round(degrees / 90)
	sin, cos = 0, 1
	if rest := degrees - 90*quarters; rest != 0 {
		sin, cos = math.Sincos(Radians(rest))
	}
	switch int(quarters) & 3 {
	case 1:
		return cos, 0 - sin
	case 2:
		return 0 - sin, -cos
	case 3:
		return -cos, sin
	}
	return sin, cos
}

// NormaliseAngle returns the angle in ]-180, 180] that has the same direction.
func NormaliseAngle(degrees float64) float64 {
	if math.Abs(degrees) > 360 {
		degrees = math.Mod(degrees, 360)
	}
	switch {
	case degrees > 180:
		return degrees - 360
	case degrees <= -180:
		return degrees + 360
	case degrees == 0:
		return 0 // not -0
	}
	return degrees
}
