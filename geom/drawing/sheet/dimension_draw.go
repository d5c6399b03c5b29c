package sheet

import (
	"slices"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
)

// A rowPainter draws the rows along one side of a view.
type rowPainter struct {
	*viewPainter
	along, out geom.Vec2
	edge       float64 // the level at which the rows begin
	low, high  float64 // the range that figures may take
}

// dimensions draws the rows of a side outside rim. Upright rows keep to the height
// of band, and level ones to the width of zone, so that no two meet at a corner.
func (v *viewPainter) dimensions(rows []*figureRow, side drawing.Side, band, rim, zone geom.Box2) {
	p := rowPainter{viewPainter: v}
	p.along, p.out = directions(side)
	p.edge = max(rim.Min.Dot(p.out), rim.Max.Dot(p.out))
	level := p.edge + firstRowGap
	for _, r := range rows {
		if r.side != side || r.form == listed {
			continue
		}
		p.low, p.high = zone.Min.X, zone.Max.X-max(r.titleRoom()-linePitch/2, 0)
		if r.isUpright() {
			p.low, p.high = band.Min.Y-linePitch/2, band.Max.Y+linePitch/2
		}
		end := 0.0
		switch r.form {
		case running, runningLevel:
			end = p.running(r.stations, level, r.form)
		case runningTwice:
			var turns [2][]station
			for i, s := range r.stations {
				turns[i%2] = append(turns[i%2], s)
			}
			end = max(p.running(turns[0], level, r.form), p.running(turns[1], level+r.depth/2, r.form))
		default:
			end = p.chain(r, level)
		}
		if r.title != "" && !r.isUpright() {
			p.text(drawing.Text{At: p.at(end+wordGap, level+r.depth/2), Value: r.shownTitle()})
		}
		level += r.depth
	}
}

func (p rowPainter) at(distance, level float64) geom.Vec2 {
	return p.along.Scale(distance).Add(p.out.Scale(level))
}

// rule draws the line of a row and the lines from its points, and returns their distances.
func (p rowPainter) rule(stations []station, level float64) (distances []float64) {
	const gapAtPoint, overshoot = 0.7, 0.8
	for _, s := range stations {
		point := p.onPaper(s.point)
		distance := point.Dot(p.along)
		distances = append(distances, distance)
		from, to := point.Add(p.out.Scale(gapAtPoint)), p.at(distance, level+overshoot)
		if p.cover.crossesText(p.at(distance, p.edge), to) { // the line passes behind the inner rows
			p.thinLine(from, p.at(distance, p.edge+1))
			from = p.at(distance, level-lineGap)
		}
		p.thinLine(from, to)
	}
	first, last := p.at(distances[0], level), p.at(distances[len(distances)-1], level)
	p.thinLine(first, last)
	p.cover.markLine(first, last, detail) // a label on this line would hide its ticks, or pass for a figure
	return distances
}

func (p rowPainter) tick(at geom.Vec2) {
	reach := geom.Vec2{X: 0.6, Y: 0.6}
	p.pen(drawing.Style{}).AddLine(at.Sub(reach), at.Add(reach))
}

// running returns where the last figure ends.
func (p rowPainter) running(stations []station, level float64, form rowForm) float64 {
	level += lineGap
	distances := p.rule(stations, level)
	sizes, reach := slices.Repeat([]float64{linePitch}, len(stations)), jogDepth+0.5
	figure := drawing.Text{Angle: 90 * p.along.X}
	if p.out.X+p.out.Y < 0 {
		figure.Align = drawing.AlignRight
	}
	if form == runningLevel {
		sizes, reach, figure = levelWidths(stations), jogDepth+linePitch/2, drawing.Text{Align: drawing.AlignCentre}
	}
	places := spread(distances, sizes, p.low, p.high)
	for i, s := range stations {
		if s.isOrigin {
			p.pen(drawing.Style{}).AddCircle(p.at(distances[i], level), 0.6)
		} else {
			p.tick(p.at(distances[i], level))
		}
		p.thinLine(p.at(distances[i], level+0.8), p.at(places[i], level+jogDepth-0.7), p.at(places[i], level+jogDepth))
		figure.At, figure.Value = p.at(places[i], level+reach), s.fromOrigin
		p.text(figure)
	}
	return max(places[len(places)-1]+sizes[len(sizes)-1]/2, distances[len(distances)-1])
}

// chain writes figures above a level line and left of an upright one, and those
// without room on the other side. It returns where the row ends.
func (p rowPainter) chain(r *figureRow, level float64) float64 {
	up := p.along.Left().Dot(p.out) // 1 if the figures lie outside the line, else -1
	if up > 0 {
		level += r.depth - linePitch - 0.3
	} else {
		level += linePitch + 0.3
	}
	distances := p.rule(r.stations, level)
	figure := drawing.Text{Angle: 90 * p.along.Y, Align: drawing.AlignCentre}
	var middles, widths []float64
	var aside []string
	for i, s := range r.stations {
		p.tick(p.at(distances[i], level))
		if i == 0 {
			continue
		}
		middle := (distances[i-1] + distances[i]) / 2
		if r.form == chained || fitsBetweenTicks(s.fromLast, distances[i]-distances[i-1]) {
			figure.At, figure.Value = p.at(middle, level+up*linePitch/2), s.fromLast
			p.text(figure)
		} else {
			middles, widths, aside = append(middles, middle), append(widths, widthOf(s.fromLast)+wordGap), append(aside, s.fromLast)
		}
	}
	end := distances[len(distances)-1] + 0.6
	for i, place := range spread(middles, widths, p.low, p.high) {
		p.thinLine(p.at(middles[i], level), p.at(place, level-up*(jogDepth/2+0.5)))
		figure.At, figure.Value = p.at(place, level-up*(jogDepth/2+0.3+linePitch/2)), aside[i]
		if up > 0 { // the figure lies across the lines from the points
			reach := p.at(widthOf(aside[i])/2, linePitch/2-0.6)
			p.pen(maskStyle).AddBox(geom.EmptyBox2().Extend(figure.At.Sub(reach)).Extend(figure.At.Add(reach)))
		}
		p.text(figure)
		end = max(end, place+widths[i]/2)
	}
	return end
}
