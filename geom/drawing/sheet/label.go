package sheet

import (
	"math"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
)

const (
	maxLabelWidth = 60
	besideGap     = 0.8
)

// leaderLengths are how far from its place a label is tried, in millimetres.
var leaderLengths = [...]float64{3, 6, 10, 15, 21, 28, 38, 50, 65}

type label struct {
	at       geom.Vec2
	text     string
	pointing bool      // it always has a leader
	upright  bool      // it reads from the right
	toward   geom.Vec2 // if set, it stands beside its place in this direction
}

// set returns the lines of a label and their size on paper.
func (l label) set() ([]string, geom.Vec2) {
	lines := wrap(l.text, maxLabelWidth)
	size := geom.Vec2{X: widestOf(lines), Y: float64(len(lines)) * linePitch}
	if l.upright {
		size.X, size.Y = size.Y, size.X
	}
	return lines, size
}

// A labelPlace is where a label might go.
type labelPlace struct {
	box    geom.Box2
	leader bool
	cost   float64
	worst  uint8 // the badness of what it covers
}

// labels places each label within a zone, and returns those that find no room.
// It stops before the text would bury the drawing.
func (v *viewPainter) labels(labels []label, band, zone geom.Box2) (unplaced []label) {
	const mostCovered, mostHidden = 0.4, 0.6
	spare := zone.Size().X * zone.Size().Y * mostCovered
	for _, l := range labels {
		lines, size := l.set()
		if l.upright && size.Y > band.Size().Y*mostHidden {
			l.upright, l.pointing = false, true // it would hide the line that it names
			lines, size = l.set()
		}
		if size.X*size.Y > spare || !v.w.budget.Spend(500) {
			unplaced = append(unplaced, l)
			continue
		}
		at := v.onPaper(l.at)
		place := v.bestPlace(l, at, size, zone)
		if math.IsInf(place.cost, 1) {
			unplaced = append(unplaced, l)
			continue
		}
		spare -= size.X * size.Y
		v.label(l, lines, at, place)
	}
	return unplaced
}

func (v *viewPainter) bestPlace(l label, at, size geom.Vec2, zone geom.Box2) labelPlace {
	const costPerMM, crossingCost = 2, 200
	best := labelPlace{cost: math.Inf(1)}
	try := func(place labelPlace, costPerBadness float64) {
		if place.cost >= best.cost || !zone.Contains(place.box.Min) || !zone.Contains(place.box.Max) {
			return
		}
		var sum int
		sum, place.worst = v.cover.under(place.box)
		if place.worst == otherText {
			return
		}
		place.cost += float64(sum) * costPerBadness
		if place.leader && place.cost < best.cost && v.cover.crossesText(at, nearestIn(place.box, at)) {
			place.cost += crossingCost
		}
		if place.cost < best.cost {
			best = place
		}
	}
	switch {
	case l.toward != geom.Vec2{}:
		try(labelPlace{box: boxToward(at, l.toward, besideGap, size)}, 0.2)
		try(labelPlace{box: boxToward(at, l.toward.Neg(), besideGap, size), cost: 4}, 0.3)
	case !l.pointing:
		try(labelPlace{box: boxToward(at, geom.Vec2{}, 0, size)}, 0.03) // a tag belongs on the lines that it names
	}
	for _, length := range leaderLengths {
		for turn := range 8 {
			direction := geom.Direction(45 + 45*float64(turn))
			cost := 6 + costPerMM*length + float64(turn%2) // a sloping leader is not taken for an edge
			try(labelPlace{box: boxToward(at, direction, length, size), leader: true, cost: cost}, 1)
		}
	}
	return best
}

// boxToward returns a box of a size that lies a gap away from a place, in a direction.
func boxToward(at, direction geom.Vec2, gap float64, size geom.Vec2) geom.Box2 {
	side := func(share float64) float64 { return min(max(2*share, -1), 1) }
	centre := at.Add(direction.Scale(gap)).Add(geom.Vec2{X: side(direction.X) * size.X / 2, Y: side(direction.Y) * size.Y / 2})
	return geom.Box2{Min: centre.Sub(size.Scale(0.5)), Max: centre.Add(size.Scale(0.5))}
}

func nearestIn(box geom.Box2, p geom.Vec2) geom.Vec2 {
	box = box.Grow(-0.3)
	return geom.Vec2{X: min(max(p.X, box.Min.X), box.Max.X), Y: min(max(p.Y, box.Min.Y+0.2), box.Max.Y-0.2)}
}

func (v *viewPainter) label(l label, lines []string, at geom.Vec2, place labelPlace) {
	box := place.box
	if place.leader {
		end := nearestIn(box, at)
		v.pen(thinStyle).AddLine(at, end)
		v.cover.markLine(at, end, plainLine)
	}
	if place.worst > 0 && place.worst < detail && l.toward == (geom.Vec2{}) { // lines may be hidden, but no hole
		inset := geom.Vec2{Y: 0.6} // a line of text is higher than its letters, but no wider
		if l.upright {
			inset = geom.Vec2{X: 0.6}
		}
		v.pen(maskStyle).AddBox(geom.Box2{Min: box.Min.Add(inset), Max: box.Max.Sub(inset)})
	}
	for i, line := range lines {
		t := drawing.Text{At: geom.Vec2{X: box.Centre().X, Y: box.Max.Y - (float64(i)+0.5)*linePitch}, Value: line, Align: drawing.AlignCentre}
		if l.upright {
			t.At, t.Angle = geom.Vec2{X: box.Min.X + (float64(i)+0.5)*linePitch, Y: box.Centre().Y}, 90
		}
		v.write(t)
	}
	v.cover.markText(box)
}
