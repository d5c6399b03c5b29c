package raster

import (
	"math"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
)

// minPeriod is the shortest pattern of dashes that can be seen, in pixels.
const minPeriod = 2

func (c *canvas) strokeShapes(pen drawing.Pen) {
	radius := max(pen.Width*c.scale, 0.8) / 2 // a thinner line would fade away
	var dashes []float64
	period := 0.0
	for _, length := range pen.Dashes {
		dashes = append(dashes, length*c.scale)
		period += length * c.scale
	}
	if period < minPeriod {
		dashes = nil
	}
	for s := range pen.Shapes {
		if c.budget.Err() != nil {
			return
		}
		c.stroke(c.polyline(s.Path), radius, dashes)
		for _, opening := range s.Openings {
			c.stroke(c.polyline(opening), radius, dashes)
		}
	}
}

func (c *canvas) stroke(points []geom.Vec2, radius float64, dashes []float64) {
	dash, used := 0, 0.0 // even dashes are drawn, and odd ones are gaps
	for i := 1; i < len(points); i++ {
		from, to := points[i-1], points[i]
		if dashes == nil {
			c.coverLine(from, to, radius)
			continue
		}
		along := to.Sub(from).Unit()
		for left := from.Distance(to); left > 0 && c.budget.Spend(10); {
			step := min(left, dashes[dash]-used)
			next := from.Add(along.Scale(step))
			if dash%2 == 0 {
				c.coverLine(from, next, radius)
			}
			if step < left {
				dash, used = (dash+1)%len(dashes), 0
			} else {
				used += step
			}
			from, left = next, left-step
		}
	}
}

// coverLine covers the pixels within a radius of a line.
func (c *canvas) coverLine(from, to geom.Vec2, radius float64) {
	edge := radius + 0.5 // where cover falls to nothing
	area := c.reach(geom.EmptyBox2().Extend(from).Extend(to).Grow(edge))
	if area.Empty() || !c.budget.Spend(4*(area.Dx()+area.Dy())*int(min(2*edge, 1000)+1)) {
		return
	}
	c.covered = c.covered.Union(area)
	length := from.Distance(to)
	along := to.Sub(from).Unit()
	for y := area.Min.Y; y < area.Max.Y; y++ {
		dy := float64(y) + 0.5 - from.Y
		left, right := float64(area.Min.X), float64(area.Max.X)
		if math.Abs(along.Y) > 1e-6 {
			crossing, spread := from.X+dy*along.X/along.Y, edge/math.Abs(along.Y)
			left, right = max(left, math.Floor(crossing-spread)), min(right, crossing+spread)
		}
		row := c.cover.Pix[c.cover.PixOffset(0, y):]
		for x := left; x < right; x++ {
			offset := geom.Vec2{X: x + 0.5 - from.X, Y: dy}
			away := offset.Sub(along.Scale(min(max(offset.Dot(along), 0), length)))
			share := min(edge-math.Sqrt(away.Dot(away)), 1)
			if share > 0 {
				row[int(x)] = max(row[int(x)], uint8(255*share))
			}
		}
	}
}
