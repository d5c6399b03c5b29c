package sheet

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/internal/codec"
)

// A stack is views below each other, at one scale and with X in line.
type stack struct {
	w      *Writer
	panels []*panel
	extent geom.Box2 // of all the views; only X counts
	room   geom.Vec2
	legend legend
	sketch bool // not to scale, and without a title

	gaps  []stretch // where the views may be broken
	scale paperScale
	left  float64 // the room beside the geometry
	size  geom.Vec2
}

// A panel is one view of a stack, with the room that it needs around its geometry.
type panel struct {
	*View
	extent geom.Box2
	rows   []*figureRow
	listed []*figureRow // for want of room

	labelRoom            geom.Vec2 // on each side of the geometry
	leaderRoom           float64   // above it
	above, height, below float64
}

// AddViews adds views below each other, at one scale and with X in line, as the
// faces of a beam are shown. Share and Break are those of the first. If the views
// are too many for one page, they go on over several. Empty views are left out.
func (w *Writer) AddViews(views ...*View) {
	if !w.ready() {
		return
	}
	s := w.newStack(views)
	if s == nil {
		return
	}
	first, page := views[0], w.body().Size()
	share := geom.Vec2{X: min(cmp.Or(first.Share.X, 1), 1), Y: min(cmp.Or(first.Share.Y, 1), 1)}
	if first.Break {
		s.gaps = plainStretches(s.panels)
	}
	if !s.fit(geom.Vec2{X: page.X * share.X, Y: page.Y * share.Y}) || s.gainsFromPages(s.panels) || s.gainsFromSplit() {
		s.addOnWholePages(s.panels)
		return
	}
	s.add()
}

// gainsFromPages reports whether a stack has come out as a thin line, and would
// have twice the scale with a whole page for each of some groups of its panels.
func (s *stack) gainsFromPages(groups ...[]*panel) bool {
	const thin = 6 // the height on paper
	if s.gaps == nil || s.tallest()*s.scale.factor >= thin {
		return false
	}
	defer s.fit(s.room) // a trial changes the panels
	for _, panels := range groups {
		trial := stack{w: s.w, panels: panels, extent: s.extent, gaps: s.gaps}
		if !trial.fit(s.w.body().Size()) || trial.scale.factor < 2*s.scale.factor {
			return false
		}
	}
	return true
}

func (s *stack) gainsFromSplit() bool {
	return len(s.panels) > 1 && s.gainsFromPages(halvesOf(s.panels))
}

func halvesOf(panels []*panel) (first, second []*panel) {
	half := (len(panels) + 1) / 2
	return panels[:half], panels[half:]
}

func (s *stack) tallest() (height float64) {
	for _, p := range s.panels {
		height = max(height, p.extent.Size().Y)
	}
	return height
}

// newStack returns nil if there is nothing to show.
func (w *Writer) newStack(views []*View) *stack {
	const farthest = 1e12
	s := &stack{w: w, extent: geom.EmptyBox2()}
	for _, v := range views {
		if v == nil {
			w.fail(fmt.Errorf("sheet: a view is nil"))
			return nil
		}
		p := &panel{View: v, extent: v.bounds()}
		if p.extent == geom.EmptyBox2() {
			continue
		}
		if !(p.extent.Min.Length() < farthest && p.extent.Max.Length() < farthest) {
			w.fail(fmt.Errorf("sheet: the view %s has a number that is not finite, or is beyond %g", codec.Quote(v.Title), farthest))
			return nil
		}
		for _, row := range v.dimensions {
			if figures := w.figuresOf(row, v.xSign()); figures != nil {
				p.rows = append(p.rows, figures)
			}
		}
		s.panels, s.extent = append(s.panels, p), s.extent.Union(p.extent)
	}
	if s.panels == nil {
		return nil
	}
	return s
}

// addOnWholePages splits a stack until it fits, and then lists the rows that still do not.
func (s *stack) addOnWholePages(panels []*panel) {
	s.panels = panels
	for s.w.ready() && (!s.fit(s.w.body().Size()) || s.gainsFromSplit()) {
		if len(panels) > 1 {
			first, second := halvesOf(panels)
			s.addOnWholePages(first)
			s.addOnWholePages(second)
			return
		}
		p := panels[0]
		if len(p.rows) == 0 {
			break
		}
		deepest := slices.MaxFunc(p.rows, func(a, b *figureRow) int { return cmp.Compare(a.depth, b.depth) })
		p.listed = append(p.listed, deepest)
		p.rows = slices.DeleteFunc(p.rows, func(r *figureRow) bool { return r == deepest })
	}
	s.add()
}

// add puts the stack on the page, and after it what it has no room for.
func (s *stack) add() {
	if !s.w.ready() {
		return
	}
	p, unplaced := s.draw()
	spot := s.w.findSpot(p.bounds().Size(), 0)
	s.w.put(p, spot)
	s.w.page().noteScale(s.scale.String())
	for _, notes := range s.legend.longNotes {
		s.w.AddFields(notes.Label, drawing.Field{Value: notes.Value})
	}
	for i, panel := range s.panels {
		s.w.listLeftOvers(panel, unplaced[i])
	}
}

func (w *Writer) listLeftOvers(p *panel, labels []label) {
	rows := &Table{Title: p.Title + ": further dimensions", Columns: []Column{{Title: "Of"}, {Title: "Along"}, {Title: "From the origin"}}}
	for _, r := range slices.Concat(p.listed, p.rows) {
		if r.form == listed || slices.Contains(p.listed, r) {
			rows.Add(r.title, r.axis(), r.list())
		}
	}
	texts := &Table{Title: p.Title + ": further labels", Columns: []Column{{Title: "X", Figures: true}, {Title: "Y", Figures: true}, {Title: "Label"}}}
	for _, l := range labels {
		texts.Add(w.Length(p.xSign()*l.at.X), w.Length(l.at.Y), l.text)
	}
	if len(rows.Rows)+len(labels) > 0 && w.options.OnFinding != nil {
		w.options.OnFinding(fabkit.Finding{Code: CodeCrowded, Severity: fabkit.SeverityInfo, Message: fmt.Sprintf(
			"the view %s of %s has no room for %d rows of dimensions and %d labels, which are listed after it; larger paper has more",
			codec.Quote(p.Title), codec.Quote(w.titleBlock.title), len(rows.Rows), len(labels))})
	}
	w.AddTable(rows)
	w.AddTable(texts)
}

// sketch draws a small view for a table. Labels without room are written below it.
func (w *Writer) sketch(fill func(*View)) *piece {
	if fill == nil {
		return nil
	}
	v := new(View)
	fill(v)
	s := w.newStack([]*View{v})
	if s == nil {
		return nil
	}
	s.sketch = true
	s.fit(geom.Vec2{X: sketchWidth, Y: sketchHeight})
	p, unplaced := s.draw()
	if len(unplaced[0]) > 0 {
		var texts []string
		for _, l := range unplaced[0] {
			texts = append(texts, l.text)
		}
		lines := wrap("also: "+strings.Join(texts, "; "), sketchWidth)
		if len(lines) > maxRowLines/2 {
			lines = append(lines[:maxRowLines/2], "...")
		}
		p.writeLines(geom.Vec2{Y: p.bounds().Min.Y}, drawing.AlignLeft, lines)
	}
	return p
}

// fit settles the largest scale at which the stack fits a room. It reports false
// if the dimensions leave too little of the room for the geometry.
func (s *stack) fit(room geom.Vec2) bool {
	const slender, leastShare = 28, 0.3 // the height on paper up to which breaks are worth it
	s.room = room
	s.legend = newLegend(s.panels, room.X)
	bare, tallest := geom.Vec2{X: s.extent.Size().X}, s.tallest()
	for _, p := range s.panels {
		bare.Y += p.extent.Size().Y
	}
	largest := min(room.X/bare.X, room.Y/bare.Y, largestScale)
	if s.sketch {
		for factor := largest; !s.fitsAt(factor, false) && factor > largest/20; {
			factor *= 0.9
		}
		return true
	}
	factor := standardScaleBelow(largest)
	for !s.fitsAt(factor, false) {
		if factor < largest*leastShare {
			return false
		}
		factor = standardScaleBelow(factor * 0.99)
	}
	for s.gaps != nil && tallest*factor < slender && factor < 1 && s.fitsAt(standardScaleAbove(factor), true) {
		factor = standardScaleAbove(factor)
	}
	return s.fitsAt(factor, false) || s.fitsAt(factor, true)
}

// fitsAt measures the stack at a scale, and reports whether it fits its room.
func (s *stack) fitsAt(factor float64, broken bool) bool {
	s.scale = paperScale{factor: factor, start: s.extent.Min.X}
	right := 0.0
	s.left = 0
	for _, p := range s.panels {
		p.reserveForLabels(s.room, s.sketch)
		p.height = p.extent.Size().Y * factor
		tallest := max(p.height, s.room.Y/float64(len(s.panels))/2)
		for _, r := range p.rows {
			if r.isUpright() {
				r.arrange(func(y float64) float64 { return y * factor }, tallest)
				p.height = max(p.height, r.length-linePitch)
			} else {
				right = max(right, r.titleRoom())
			}
		}
		s.left = max(s.left, p.depthOf(drawing.Left)+p.labelRoom.X, linePitch/2)
		right = max(right, p.depthOf(drawing.Right)+p.labelRoom.X, linePitch/2)
	}
	if broken && !s.scale.shorten(s.gaps, s.extent.Size().X, s.room.X-s.left-right) {
		return false
	}
	s.size = geom.Vec2{X: s.left + s.scale.x(s.extent.Max.X) + right, Y: s.legend.height()}
	for _, p := range s.panels {
		for _, r := range p.rows {
			s.w.budget.Spend(len(r.stations))
			if !r.isUpright() {
				r.arrange(s.scale.x, s.room.X-r.titleRoom())
			}
		}
		// The end figures of upright rows reach half a line past the geometry.
		p.above = max(p.depthOf(drawing.Above)+p.labelRoom.Y+p.leaderRoom, linePitch/2)
		p.below = max(p.depthOf(drawing.Below)+p.labelRoom.Y, linePitch/2)
		s.size.Y += s.headingHeight() + p.above + p.height + p.below
	}
	return s.size.X <= s.room.X+slack && s.size.Y <= s.room.Y+slack
}

func (s *stack) headingHeight() float64 {
	if s.sketch {
		return 0
	}
	return headingPitch + 1
}

func (p *panel) depthOf(side drawing.Side) (depth float64) {
	for _, r := range p.rows {
		if r.side == side && r.form != listed {
			depth = max(depth, firstRowGap) + r.depth
		}
	}
	return depth
}

// reserveForLabels keeps a strip above the geometry for labels with leaders, and
// a rim for those that stand beside it.
func (p *panel) reserveForLabels(room geom.Vec2, sketch bool) {
	p.labelRoom = geom.Vec2{X: symbolReach, Y: symbolReach}
	area := 0.0
	for _, l := range p.labels {
		_, size := l.set()
		if l.toward != (geom.Vec2{}) {
			p.labelRoom.Y = linePitch + 2
			p.labelRoom.X = max(p.labelRoom.X, min(size.X+2, room.X/5)*math.Abs(l.toward.X))
		} else if l.pointing {
			area += (size.X + 6) * (size.Y + 1)
		}
	}
	p.leaderRoom = 0
	if area > 0 && !sketch {
		p.leaderRoom = min(linePitch+4+area/room.X, room.Y/6)
	}
}

// draw returns the stack with its top left corner near the origin, and for each
// panel the labels that found no room.
func (s *stack) draw() (*piece, [][]label) {
	out := &viewPainter{w: s.w, cover: newCoverage(s.room)}
	left := max(s.room.X-s.size.X, 0) / 2
	spare := max(s.room.Y-s.size.Y, 0) // labels of the last panel may use it
	var unplaced [][]label
	top := 0.0
	for i, p := range s.panels {
		if !s.sketch {
			heading := shorten(p.Title, s.room.X-widthOf("   1:100000")) + "   " + s.scale.String()
			out.text(drawing.Text{At: geom.Vec2{X: min(left, s.room.X-widthOf(heading)), Y: top - headingPitch/2 - 1}, Value: heading})
			top -= s.headingHeight()
		}
		zone := geom.Box2{Min: geom.Vec2{Y: top - p.above - p.height - p.below}, Max: geom.Vec2{X: s.room.X, Y: top}}
		band := geom.Box2{
			Min: geom.Vec2{X: left + s.left, Y: top - p.above - p.height},
			Max: geom.Vec2{X: left + s.left + s.scale.x(s.extent.Max.X), Y: top - p.above},
		}
		top = zone.Min.Y
		if i == len(s.panels)-1 {
			zone.Min.Y -= spare
		}
		unplaced = append(unplaced, out.panel(p, s.scale, band, zone))
	}
	s.legend.draw(out, geom.Vec2{X: min(left, s.room.X-s.legend.width), Y: min(top, out.bounds().Min.Y)})
	return &out.piece, unplaced
}
