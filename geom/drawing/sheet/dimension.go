package sheet

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
)

// The measures of a row of dimensions, in millimetres of paper.
const (
	firstRowGap = 2.2 // clears the end figures of the rows along the other axis
	lineGap     = 1.2 // before the line of a row
	jogDepth    = 4   // of the lines that lead to figures which have been moved aside
	maxRowTitle = 28
)

// A dimensionRow is a row as the caller gives it.
type dimensionRow struct {
	side    drawing.Side
	title   string
	running bool // from points[0]
	points  []geom.Vec2

	ordinates bool // running from 0 instead
}

// fewest returns how many places the row needs to measure anything.
func (r dimensionRow) fewest() int {
	if r.ordinates {
		return 1
	}
	return 2
}

func (r dimensionRow) isUpright() bool { return r.side == drawing.Left || r.side == drawing.Right }

func (r dimensionRow) axis() string {
	if r.isUpright() {
		return "Y"
	}
	return "X"
}

// directions returns the unit vectors along a side and away from the view.
func directions(side drawing.Side) (along, out geom.Vec2) {
	switch side {
	case drawing.Above:
		return geom.Vec2{X: 1}, geom.Vec2{Y: 1}
	case drawing.Left:
		return geom.Vec2{Y: 1}, geom.Vec2{X: -1}
	case drawing.Right:
		return geom.Vec2{Y: 1}, geom.Vec2{X: 1}
	}
	return geom.Vec2{X: 1}, geom.Vec2{Y: -1}
}

// A figureRow is a row with its figures, in the form that a scale leaves room for.
type figureRow struct {
	dimensionRow
	stations []station

	form   rowForm
	depth  float64 // across the row
	length float64 // the least that its figures need along it
}

type rowForm int

const (
	chained      rowForm = iota // each figure lies between its ticks
	chainedAside                // some lie in a second line, on leaders
	runningLevel                // figures stand along a level row, which takes less height
	running                     // figures stand across the row
	runningTwice                // in two rows, by turns
	listed                      // in a table after the view
)

// A station is a place along a row.
type station struct {
	point      geom.Vec2 // of all at this distance, the nearest to the row
	distance   float64
	fromOrigin string
	fromLast   string
	isOrigin   bool
}

// figuresOf returns nil for a row that measures nothing.
func (w *Writer) figuresOf(row dimensionRow, xSign float64) *figureRow {
	if len(row.points) < row.fewest() || !w.budget.Spend(20*len(row.points)) {
		return nil
	}
	if row.side != drawing.Above && !row.isUpright() {
		row.side = drawing.Below
	}
	along, out := directions(row.side)
	points := slices.Clone(row.points)
	slices.SortStableFunc(points, func(a, b geom.Vec2) int { return cmp.Compare(a.Dot(along), b.Dot(along)) })
	origin := points[0].Dot(along)
	if row.running {
		origin = row.points[0].Dot(along)
	}
	sign := 1.0
	if points[len(points)-1].Dot(along) == origin {
		sign = -1 // all points lie before the origin
	}
	if row.ordinates {
		origin, sign = 0, along.Dot(geom.Vec2{X: xSign, Y: 1})
	}
	r := &figureRow{dimensionRow: row}
	for _, p := range points {
		s := station{point: p, distance: p.Dot(along), fromOrigin: w.Length(sign * (p.Dot(along) - origin))}
		s.isOrigin = s.fromOrigin == w.Length(0)
		if len(r.stations) == 0 {
			r.stations = append(r.stations, s)
			continue
		}
		last := &r.stations[len(r.stations)-1]
		if s.fromOrigin != last.fromOrigin {
			s.fromLast = w.Length(s.distance - last.distance)
			r.stations = append(r.stations, s)
		} else if p.Dot(out) > last.point.Dot(out) {
			last.point = p
		}
	}
	if len(r.stations) < row.fewest() {
		return nil
	}
	return r
}

func (r *figureRow) list() string {
	var figures []string
	for _, s := range r.stations {
		figures = append(figures, s.fromOrigin)
	}
	return strings.Join(figures, "; ")
}

func (r *figureRow) shownTitle() string { return shorten(r.title, maxRowTitle) }

// titleRoom is what a level row needs past the right end of the geometry.
func (r *figureRow) titleRoom() float64 {
	if r.title == "" {
		return 0
	}
	return linePitch/2 + wordGap + widthOf(r.shownTitle())
}

func fitsBetweenTicks(figure string, gap float64) bool { return widthOf(figure)+1 <= gap }

// arrange chooses the plainest form whose figures fit into a length.
func (r *figureRow) arrange(onPaper func(distance float64) float64, room float64) {
	aside, widest := 0.0, 0.0
	for i, s := range r.stations {
		widest = max(widest, widthOf(s.fromOrigin))
		if i > 0 && !fitsBetweenTicks(s.fromLast, onPaper(s.distance)-onPaper(r.stations[i-1].distance)) {
			aside += widthOf(s.fromLast) + wordGap
		}
	}
	chainDepth, runningDepth := lineGap+linePitch+0.5, lineGap+jogDepth+widest+1
	count := len(r.stations)
	switch {
	case !r.running && aside == 0:
		r.form, r.depth, r.length = chained, chainDepth, 0
	case !r.running && (aside <= room*0.7 || count == 2):
		r.form, r.depth, r.length = chainedAside, chainDepth+linePitch+jogDepth/2, aside
	case r.running && !r.isUpright() && r.hasRoomToLieLevel(onPaper, room):
		r.form, r.depth, r.length = runningLevel, lineGap+jogDepth+linePitch+0.5, 0
	case float64(count)*linePitch <= room+linePitch/2 && r.isUpright(), float64(count)*linePitch <= room:
		r.form, r.depth, r.length = running, runningDepth, float64(count)*linePitch
	case float64(count/2+1)*linePitch <= room:
		r.form, r.depth, r.length = runningTwice, 2*runningDepth, float64(count/2+1)*linePitch
	default:
		r.form, r.depth, r.length = listed, 0, 0
	}
}

// levelWidths returns what each running figure takes along a level row.
func levelWidths(stations []station) (widths []float64) {
	for _, s := range stations {
		widths = append(widths, widthOf(s.fromOrigin)+2*wordGap)
	}
	return widths
}

// hasRoomToLieLevel reports whether level figures would all stay near their ticks.
func (r *figureRow) hasRoomToLieLevel(onPaper func(distance float64) float64, room float64) bool {
	const farthest = 8
	widths, total := levelWidths(r.stations), 0.0
	var ticks []float64
	for i, s := range r.stations {
		ticks, total = append(ticks, onPaper(s.distance)), total+widths[i]
	}
	for i, place := range spread(ticks, widths, math.Inf(-1), math.Inf(1)) {
		if math.Abs(place-ticks[i]) > farthest {
			return false
		}
	}
	return total <= room*0.8
}

// spread returns places for things of given sizes, in order and as near to those
// wanted as they can be without overlapping or leaving the range from low to high.
func spread(wanted, sizes []float64, low, high float64) []float64 {
	// A cluster is a run of things that touch, placed by the mean of their wishes.
	type cluster struct {
		count           int
		size, startsSum float64
	}
	start := func(c cluster) float64 { return max(min(c.startsSum/float64(c.count), high-c.size), low) }
	var clusters []cluster
	for i, size := range sizes {
		c := cluster{count: 1, size: size, startsSum: wanted[i] - size/2}
		for len(clusters) > 0 {
			last := clusters[len(clusters)-1]
			if start(last)+last.size <= start(c) {
				break
			}
			c = cluster{last.count + c.count, last.size + c.size, last.startsSum + c.startsSum - float64(c.count)*last.size}
			clusters = clusters[:len(clusters)-1]
		}
		clusters = append(clusters, c)
	}
	places := make([]float64, 0, len(sizes))
	for _, c := range clusters {
		at := start(c)
		for _, size := range sizes[len(places):][:c.count] {
			places = append(places, at+size/2)
			at += size
		}
	}
	return places
}
