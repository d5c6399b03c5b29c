package sheet

import "github.com/fabkit/fabkit/geom"

// The measures of a page, in millimetres.
const (
	paperMargin = 10
	frameMargin = 3
	blockGap    = 5
	slack       = 1e-6
)

type page struct {
	piece
	taken []geom.Box2
	scale string // of its views
}

func (w *Writer) frame() geom.Box2 { return geom.Box2{Max: w.paper}.Grow(-paperMargin) }

// body returns the part of a page that views and tables fill.
func (w *Writer) body() geom.Box2 {
	body := w.frame()
	body.Min.Y += w.titleBlock.height()
	return body.Grow(-frameMargin)
}

// findSpot returns the top left corner of the highest free place for a size, not
// left of leftmost. It goes on to a new page if this one has none.
func (w *Writer) findSpot(size geom.Vec2, leftmost float64) geom.Vec2 {
	body, taken := w.body(), w.page().taken
	lefts := []float64{body.Min.X}
	for _, box := range taken {
		lefts = append(lefts, box.Max.X+blockGap)
	}
	var best geom.Vec2
	for _, left := range lefts {
		top := body.Max.Y
		for _, box := range taken {
			if left < box.Max.X+blockGap-slack && left+size.X > box.Min.X-blockGap {
				top = min(top, box.Min.Y-blockGap)
			}
		}
		fits := left >= leftmost && left+size.X <= body.Max.X+slack && top-size.Y >= body.Min.Y-slack
		if fits && (top > best.Y || top == best.Y && left < best.X) {
			best = geom.Vec2{X: left, Y: top}
		}
	}
	if best == (geom.Vec2{}) {
		w.NewPage()
		return geom.Vec2{X: body.Min.X, Y: body.Max.Y}
	}
	return best
}

// noteScale keeps what the title block says of the scale true.
func (p *page) noteScale(scale string) {
	if p.scale != "" && p.scale != scale {
		scale = "as stated"
	}
	p.scale = scale
}
