package dstvgeom

import (
	"math"
	"slices"

	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/geom"
)

const (
	slack    = 0.05 // mm; more than the rounding of a file's numbers
	maxSag   = 0.05 // mm; how far a chord may stray from its arc
	maxBevel = 89   // degrees
)

// hasWalls reports whether a profile is made of flat walls that the faces show.
func hasWalls(code dstv.ProfileCode) bool {
	switch code {
	case dstv.ProfileI, dstv.ProfileU, dstv.ProfileC, dstv.ProfileL, dstv.ProfileT, dstv.ProfileBoxTube:
		return true
	}
	return false
}

func pathsOf(traces []dstv.Trace) []geom.Path {
	paths := make([]geom.Path, len(traces))
	for i, t := range traces {
		paths[i] = t.Path
	}
	return paths
}

// span is a stretch of a line.
type span struct{ from, to float64 }

// distance returns how far the span lies from 0.
func (s span) distance() float64 { return max(s.from, -s.to, 0) }

// nearestOf returns the index of the span that lies nearest to 0.
func nearestOf(spans []span) (nearest int) {
	for i, s := range spans {
		if s.distance() < spans[nearest].distance() {
			nearest = i
		}
	}
	return nearest
}

// spansAt returns the stretches of X, in order, that closed paths enclose at one Y.
func spansAt(paths []geom.Path, y float64) []span {
	var crossings []float64
	var points []geom.Vec2
	for _, path := range paths {
		for e := range path.Edges() {
			if box := e.Bounds(); y < box.Min.Y || y > box.Max.Y {
				continue
			}
			points = append(appendChords(points[:0], e, coarse), e.To)
			for i, b := range points[1:] {
				if a := points[i]; a.Y > y != (b.Y > y) {
					crossings = append(crossings, a.X+(b.X-a.X)*(y-a.Y)/(b.Y-a.Y))
				}
			}
		}
	}
	slices.Sort(crossings)
	spans := make([]span, len(crossings)/2)
	for i := range spans {
		spans[i] = span{crossings[2*i], crossings[2*i+1]}
	}
	return spans
}

func commonSpans(a, b []span) (common []span) {
	for len(a) > 0 && len(b) > 0 {
		if s := (span{max(a[0].from, b[0].from), min(a[0].to, b[0].to)}); s.from < s.to {
			common = append(common, s)
		}
		if a[0].to < b[0].to {
			a = a[1:]
		} else {
			b = b[1:]
		}
	}
	return common
}

// The largest angle of a chord, in degrees.
const (
	coarse = 11.25 // holes, contours and root radii
	fine   = 3.75  // round stock, whose whole mass depends on it
)

// appendChords appends the start of each chord of an edge. A quarter circle gets
// a whole number of them, so that a circle keeps its width and height.
// Unless degrees is above coarse, a large arc gets more to stay close.
func appendChords(dst []geom.Vec2, e geom.Edge, degrees float64) []geom.Vec2 {
	const maxPerQuarter = 64
	dst = append(dst, e.From)
	arc, ok := e.Arc()
	if !ok {
		return dst
	}
	if degrees <= coarse {
		degrees = min(degrees, 2*geom.Degrees(math.Sqrt(2*maxSag/arc.Radius)))
	}
	perQuarter := min(math.Ceil(90/degrees), maxPerQuarter)
	steps := math.Ceil(math.Abs(arc.Sweep)/90*perQuarter - 1e-6)
	for i := 1.0; i < steps; i++ {
		dst = append(dst, arc.At(i/steps))
	}
	return dst
}
