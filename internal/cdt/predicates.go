package cdt

import (
	"math"

	"github.com/fabkit/fabkit/geom"
)

const epsilon = 1.0 / (1 << 53)

// flushed makes zero of coordinates so small that their products would underflow.
func flushed(p geom.Vec2) geom.Vec2 {
	const tiny = 1e-60
	if math.Abs(p.X) < tiny {
		p.X = 0
	}
	if math.Abs(p.Y) < tiny {
		p.Y = 0
	}
	return p
}

// orient is positive if c lies left of the line from a to b, negative if right,
// and zero if on it. The sign is exact; the size is about twice the area.
func orient(a, b, c geom.Vec2) float64 {
	l, r := float64((a.X-c.X)*(b.Y-c.Y)), float64((a.Y-c.Y)*(b.X-c.X))
	// Each product carries three roundings and the difference one more.
	if det := l - r; math.Abs(det) >= 5*epsilon*(math.Abs(l)+math.Abs(r)) {
		return det
	}
	return orientExactly(a, b, c)
}

// orientExactly sums the six products of the determinant without rounding, as
// floats that do not overlap, from small to large. The largest has the sign.
func orientExactly(a, b, c geom.Vec2) float64 {
	var parts [12]float64
	n := 0
	for _, f := range [6][2]float64{{a.X, b.Y}, {-a.Y, b.X}, {b.X, c.Y}, {-b.Y, c.X}, {c.X, a.Y}, {-c.Y, a.X}} {
		product := float64(f[0] * f[1])
		for _, x := range [2]float64{math.FMA(f[0], f[1], -product), product} {
			kept := 0
			for _, part := range parts[:n] {
				sum := x + part
				share := sum - x
				if lost := (x - (sum - share)) + (part - share); lost != 0 {
					parts[kept] = lost
					kept++
				}
				x = sum
			}
			n = kept
			if x != 0 {
				parts[n] = x
				n++
			}
		}
	}
	if n == 0 {
		return 0
	}
	return parts[n-1]
}

// inCircle reports whether d is certainly inside the circle through the
// anticlockwise a, b and c. Within rounding of the circle it says no: either
// diagonal is then as good, and as every yes is true, flipping always ends.
func inCircle(a, b, c, d geom.Vec2) bool {
	ax, ay, bx, by, cx, cy := a.X-d.X, a.Y-d.Y, b.X-d.X, b.Y-d.Y, c.X-d.X, c.Y-d.Y
	a2, b2, c2 := float64(ax*ax)+float64(ay*ay), float64(bx*bx)+float64(by*by), float64(cx*cx)+float64(cy*cy)
	bc, cb := float64(bx*cy), float64(cx*by)
	ca, ac := float64(cx*ay), float64(ax*cy)
	ab, ba := float64(ax*by), float64(bx*ay)
	det := float64(a2*(bc-cb)) + float64(b2*(ca-ac)) + float64(c2*(ab-ba))
	if det <= 0 {
		return false
	}
	size := float64(a2*(math.Abs(bc)+math.Abs(cb))) + float64(b2*(math.Abs(ca)+math.Abs(ac))) + float64(c2*(math.Abs(ab)+math.Abs(ba)))
	return det > 16*epsilon*size && det > 1e-290
}

func distanceSquared(a, b geom.Vec2) float64 {
	x, y := a.X-b.X, a.Y-b.Y
	return float64(x*x) + float64(y*y)
}
