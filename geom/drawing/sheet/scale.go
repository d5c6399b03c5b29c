package sheet

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
)

const (
	largestScale = 5
	brokenLength = 12 // the least that is left of a broken stretch, on paper
	maxBreaks    = 14
)

// scaleSteps are the N of the usual scales 1:N, for any power of ten.
var scaleSteps = [...]float64{1, 1.5, 2, 2.5, 3, 4, 5, 7.5, 10}

// standardScaleBelow returns the largest usual scale that is at most factor.
func standardScaleBelow(factor float64) float64 {
	switch {
	case factor >= largestScale:
		return largestScale
	case factor >= 2:
		return 2
	}
	decade := math.Pow10(int(max(math.Log10(1/factor), 0)))
	for _, step := range scaleSteps {
		if n := step * decade; n != 1.5 && 1/n <= factor*(1+1e-9) {
			return 1 / n
		}
	}
	return 0.1 / decade
}

// standardScaleAbove returns the usual scale that follows a usual one below 1:1.
func standardScaleAbove(factor float64) float64 {
	above := 1.0
	for standardScaleBelow(above*0.99) > factor*1.01 {
		above = standardScaleBelow(above * 0.99)
	}
	return above
}

// A paperScale takes X from a view to the paper, where it starts at 0.
type paperScale struct {
	factor float64
	start  float64
	breaks []viewBreak // from left to right
}

type viewBreak struct {
	at      float64 // the middle of the stretch, in the view
	removed float64 // on paper, by this break and those before it
	onPaper float64
}

func (s paperScale) String() string {
	if s.factor > 1 {
		return Number(s.factor, 1) + ":1"
	}
	return "1:" + Number(1/s.factor, 1)
}

func (s paperScale) x(x float64) float64 {
	onPaper := (x - s.start) * s.factor
	if before := sort.Search(len(s.breaks), func(i int) bool { return s.breaks[i].at >= x }); before > 0 {
		onPaper -= s.breaks[before-1].removed
	}
	return onPaper
}

// shorten breaks the longest gaps, no more than it takes to get a length into a width.
func (s *paperScale) shorten(gaps []stretch, length, width float64) bool {
	for kept := width; kept >= brokenLength; kept *= 0.9 {
		s.breaks = s.breaks[:0]
		removed := 0.0
		for _, gap := range gaps {
			// A break that saves little is not worth its lines.
			if excess := (gap.to-gap.from)*s.factor - kept; excess > brokenLength/2 {
				onPaper := (gap.from-s.start)*s.factor - removed + kept/2
				removed += excess
				s.breaks = append(s.breaks, viewBreak{at: (gap.from + gap.to) / 2, removed: removed, onPaper: onPaper})
			}
		}
		if length*s.factor-removed <= width {
			return len(s.breaks) <= maxBreaks
		}
	}
	return false
}

// A stretch is a range of X.
type stretch struct{ from, to float64 }

// plainStretches returns, in order, where views hold nothing but level lines.
func plainStretches(panels []*panel) (gaps []stretch) {
	var busy []stretch
	point := func(p geom.Vec2) { busy = append(busy, stretch{p.X, p.X}) }
	for _, p := range panels {
		for _, l := range p.layers {
			busy = appendBusy(busy, &l.Layer)
			for _, cross := range l.Crosses {
				point(cross)
			}
		}
		for _, row := range p.dimensions {
			for _, at := range row.points {
				point(at)
			}
		}
		for _, l := range p.labels {
			point(l.at)
		}
	}
	slices.SortFunc(busy, func(a, b stretch) int { return cmp.Compare(a.from, b.from) })
	reached := math.Inf(-1)
	for i, b := range busy {
		if i > 0 && b.from > reached {
			gaps = append(gaps, stretch{reached, b.from})
		}
		reached = max(reached, b.to)
	}
	return gaps
}

func appendBusy(busy []stretch, l *drawing.Layer) []stretch {
	const level = 0.011 // files round to hundredths
	for _, s := range l.Shapes {
		for _, path := range append([]geom.Path{s.Path}, s.Openings...) {
			for e := range path.Edges() {
				if box := e.Bounds(); box.Size().Y > level {
					busy = append(busy, stretch{box.Min.X, box.Max.X})
				} else {
					busy = append(busy, stretch{e.From.X, e.From.X}, stretch{e.To.X, e.To.X})
				}
			}
		}
	}
	for _, c := range l.Circles {
		busy = append(busy, stretch{c.Centre.X - c.Radius, c.Centre.X + c.Radius})
	}
	return busy
}
