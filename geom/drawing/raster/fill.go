package raster

import (
	"image"
	"slices"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/geom/drawing/internal/typeface"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

// beginArea readies the rasterizer for what lies in a box of pixels, and
// reports whether there is anything to cover.
func (c *canvas) beginArea(box geom.Box2) (image.Rectangle, bool) {
	area := c.reach(box)
	if area.Empty() || !c.budget.Spend(2*area.Dx()*area.Dy()) {
		return area, false
	}
	c.areas.Reset(area.Dx(), area.Dy())
	return area, true
}

func (c *canvas) endArea(area image.Rectangle) {
	c.areas.Draw(c.cover, area, image.Opaque, image.Point{})
	c.covered = c.covered.Union(area)
}

// within returns a pixel as the rasterizer of an area takes it. The rasterizer
// steps through every row of a line, so what lies far outside is moved near.
func within(area image.Rectangle, p geom.Vec2) (x, y float32) {
	const far = 1 << 16
	near := func(v float64) float32 { return float32(min(max(v, -far), far)) }
	return near(p.X - float64(area.Min.X)), near(p.Y - float64(area.Min.Y))
}

// fillShapes tints each closed shape by itself, so that overlaps show darker.
func (c *canvas) fillShapes(pen drawing.Pen) {
	if pen.Fill.A == 0 {
		return
	}
	for s := range pen.Shapes {
		if !s.Path.Closed {
			continue
		}
		bounds := s.Path.Bounds()
		area, ok := c.beginArea(geom.EmptyBox2().Extend(c.pixel(bounds.Min)).Extend(c.pixel(bounds.Max)))
		if !ok {
			continue
		}
		c.addPolygon(area, s.Path, s.Path.Area() < 0)
		for _, opening := range s.Openings {
			c.addPolygon(area, opening, opening.Area() > 0)
		}
		c.endArea(area)
		c.paint(pen.Fill)
	}
}

func (c *canvas) addPolygon(area image.Rectangle, path geom.Path, reversed bool) {
	points := c.polyline(path)
	if len(points) < 3 || !c.budget.Spend(len(points)*(1+area.Dy()/8)) {
		return
	}
	if reversed {
		slices.Reverse(points)
	}
	c.areas.MoveTo(within(area, points[0]))
	for _, p := range points[1:] {
		c.areas.LineTo(within(area, p))
	}
	c.areas.ClosePath()
}

func (c *canvas) coverText(face *typeface.Face, line typeface.Line) {
	origin := line.Start
	for _, r := range line.Text {
		segments, advance := face.Outline(r)
		place := func(p fixed.Point26_6) geom.Vec2 {
			const em = float64(typeface.Em)
			return c.pixel(origin.Add(line.Along.Scale(float64(p.X) / em)).Sub(line.Up.Scale(float64(p.Y) / em)))
		}
		c.coverGlyph(segments, place)
		origin = origin.Add(line.Along.Scale(advance))
	}
}

func (c *canvas) coverGlyph(segments sfnt.Segments, place func(fixed.Point26_6) geom.Vec2) {
	box := geom.EmptyBox2()
	for _, s := range segments {
		box = box.Extend(place(s.Args[0])).Extend(place(s.Args[1])).Extend(place(s.Args[2]))
	}
	area, ok := c.beginArea(box)
	if !ok || !c.budget.Spend(100*len(segments)) {
		return
	}
	for _, s := range segments {
		ax, ay := within(area, place(s.Args[0]))
		bx, by := within(area, place(s.Args[1]))
		cx, cy := within(area, place(s.Args[2]))
		switch s.Op {
		case sfnt.SegmentOpMoveTo:
			c.areas.MoveTo(ax, ay)
		case sfnt.SegmentOpLineTo:
			c.areas.LineTo(ax, ay)
		case sfnt.SegmentOpQuadTo:
			c.areas.QuadTo(ax, ay, bx, by)
		case sfnt.SegmentOpCubeTo:
			c.areas.CubeTo(ax, ay, bx, by, cx, cy)
		}
	}
	c.endArea(area)
}
