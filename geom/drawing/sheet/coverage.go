package sheet

import (
	"math"

	"github.com/fabkit/fabkit/geom"
)

// How bad it is to put text over a square millimetre, by what that holds.
const (
	faintLine = 1
	plainLine = 3
	detail    = 20
	otherText = math.MaxUint8 // never done
)

// coverage holds that badness for each square millimetre of a stack's room, which
// lies right of the origin and below it.
type coverage struct {
	columns, rows int
	cells         []uint8
	ignoreLines   bool // while there is no label to place
}

func newCoverage(room geom.Vec2) *coverage {
	c := &coverage{columns: int(room.X) + 1, rows: int(room.Y) + 1}
	c.cells = make([]uint8, c.columns*c.rows)
	return c
}

func (c *coverage) column(x float64) int { return int(min(max(x, 0), float64(c.columns-1))) }
func (c *coverage) row(y float64) int    { return int(min(max(-y, 0), float64(c.rows-1))) }

func (c *coverage) cell(p geom.Vec2) *uint8 { return &c.cells[c.row(p.Y)*c.columns+c.column(p.X)] }

func (c *coverage) markBox(box geom.Box2, badness uint8) {
	for row := c.row(box.Max.Y); row <= c.row(box.Min.Y); row++ {
		cells := c.cells[row*c.columns:][c.column(box.Min.X) : c.column(box.Max.X)+1]
		for i := range cells {
			cells[i] = max(cells[i], badness)
		}
	}
}

func (c *coverage) markText(box geom.Box2) { c.markBox(box, otherText) }

func (c *coverage) markDetail(at geom.Vec2, reach float64) {
	if !c.ignoreLines {
		c.markBox(geom.Box2{Min: at, Max: at}.Grow(reach), detail)
	}
}

func stepsBetween(from, to geom.Vec2) float64 {
	return math.Ceil(max(math.Abs(to.X-from.X), math.Abs(to.Y-from.Y), 1))
}

func (c *coverage) markLine(from, to geom.Vec2, badness uint8) {
	if c.ignoreLines {
		return
	}
	steps := stepsBetween(from, to)
	for step := 0.0; step <= steps; step++ {
		cell := c.cell(from.Lerp(to, step/steps))
		*cell = max(*cell, badness)
	}
}

func (c *coverage) crossesText(from, to geom.Vec2) bool {
	steps := stepsBetween(from, to)
	for step := 0.0; step <= steps; step++ {
		if *c.cell(from.Lerp(to, step/steps)) == otherText {
			return true
		}
	}
	return false
}

// under returns the sum and the worst of the badness in a box. It stops at other text.
func (c *coverage) under(box geom.Box2) (sum int, worst uint8) {
	for row := c.row(box.Max.Y); row <= c.row(box.Min.Y) && worst != otherText; row++ {
		for _, cell := range c.cells[row*c.columns:][c.column(box.Min.X) : c.column(box.Max.X)+1] {
			sum += int(cell)
			worst = max(worst, cell)
		}
	}
	return sum, worst
}
