package pxmlgeom

import (
	"cmp"
	"math"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/geom/drawing/sheet"
	"github.com/fabkit/fabkit/internal/planar"
	"github.com/fabkit/fabkit/pxml"
)

// sectionDepth is how far from its plane a section shows steel, in mm.
const sectionDepth = 200

// A section is an upright cut through a finished element.
type section struct {
	letter  string
	casting *casting   // whose plans have the coordinates of the section
	plane   geom.Frame // from those to the section, which lies in XZ

	concrete, parts []geom.Box2
	bars            []drawing.Circle
	lines           [][2]geom.Vec2
	hasLine         map[[4]float64]bool // bars behind each other are drawn once
}

// cutSections returns a section along X and one along Y, with the halves of a wall closed.
func (p *printer) cutSections(product *pxml.Product, castings []*casting) []*section {
	p.noteClosing(product)
	frames, base := product.Frames(), -1
	for i, c := range castings {
		if !c.concrete.IsEmpty() && (base < 0 || frames[base] != castings[base].Frame()) { // a half that is not turned serves best
			base = i
		}
	}
	if base < 0 {
		return nil
	}
	at := p.whereToCut(castings[base])
	sections := []*section{
		{letter: "A", plane: geom.Translation(geom.Vec3{Y: -at.Y})},
		{letter: "B", plane: geom.Frame{Origin: geom.Vec3{Y: at.X}, Axes: geom.RotationZ(-90)}},
	}
	toBase, _ := frames[base].Inverse() // it only turns and moves
	for _, s := range sections {
		s.casting, s.hasLine = castings[base], map[[4]float64]bool{}
		for i, c := range castings {
			p.cutSlab(s, c, s.plane.Mul(s.casting.frame).Mul(toBase).Mul(frames[i]))
		}
	}
	return sections
}

// whereToCut returns the middle of the largest opening away from the edges, or else of the slab.
func (p *printer) whereToCut(c *casting) geom.Vec2 {
	at, largest := c.concrete.Centre().XY(), 0.0
	inner := geom.Box2{Min: at.Scale(0.2), Max: at.Scale(1.8)}
	for i := range c.Outlines {
		p.eachShape(c, &c.Outlines[i], func(shape *pxml.Shape, path geom.Path) {
			area, centre := math.Abs(path.Area()), path.Bounds().Centre()
			if layerOf(&c.Outlines[i], shape) == layerCutouts && area > largest && inner.Contains(centre) {
				at, largest = centre, area
			}
		})
	}
	return geom.Vec2{X: math.Round(at.X), Y: math.Round(at.Y)}
}

func (p *printer) cutSlab(s *section, c *casting, frame geom.Frame) {
	for i := range c.Outlines {
		o := &c.Outlines[i]
		boxes := &s.parts
		if o.Type == pxml.OutlineLot {
			boxes = &s.concrete
		}
		*boxes = append(*boxes, p.cutOutline(o, frame.Mul(o.Frame()))...)
	}
	eachRun(c.layout.Bars, func(run []pxml.Placement) {
		bar := &c.Steels[run[0].Steel].Bars[run[0].Index]
		p.eachBar(bar, run, frame, func(line []geom.Vec3) { s.cutRod(line, bar.Diameter) })
	})
	eachRun(c.layout.Girders, func(run []pxml.Placement) {
		p.cutGirders(s, &c.Steels[run[0].Steel].Girders[run[0].Index], run, frame)
	})
}

// cutOutline returns the rectangles in which an outline meets the plane Y = 0.
func (p *printer) cutOutline(o *pxml.Outline, frame geom.Frame) (boxes []geom.Box2) {
	if !isLevel(frame) {
		p.Once(CodeLeftOut, fabkit.SeverityWarning, o.Pos, "the sections leave out outlines that are tilted")
		return nil
	}
	type crossing struct {
		x                 float64
		contours, cutouts int // how many the line enters there
	}
	var crossings []crossing
	for i := range o.Shapes {
		path := o.Shapes[i].Path()
		if !p.spend(o.Pos, pointsOf(path), vertexCost) {
			return nil
		}
		path.Transform(frame)
		planar.Orient(path, true)
		points := path.AppendPoints(nil, tolerance)
		for k, from := range points {
			to := points[(k+1)%len(points)]
			if from.Y > 0 == (to.Y > 0) {
				continue
			}
			c := crossing{x: from.Lerp(to, from.Y/(from.Y-to.Y)).X, contours: cmp.Compare(from.Y, to.Y)}
			if layerOf(o, &o.Shapes[i]) == layerCutouts {
				c.contours, c.cutouts = 0, c.contours
			}
			crossings = append(crossings, c)
		}
	}
	slices.SortFunc(crossings, func(a, b crossing) int { return cmp.Compare(a.x, b.x) })
	bottom, top := frame.Origin.Z, frame.Apply(geom.Vec3{Z: max(0, o.Height)}).Z
	var last crossing // with the sums of all so far
	for _, c := range crossings {
		if last.contours != 0 && last.cutouts == 0 && c.x-last.x > tolerance {
			boxes = append(boxes, geom.Box2{Min: geom.Vec2{X: last.x, Y: min(bottom, top)}, Max: geom.Vec2{X: c.x, Y: max(bottom, top)}})
		}
		last = crossing{c.x, last.contours + c.contours, last.cutouts + c.cutouts}
	}
	return boxes
}

// cutRod adds a circle where a line passes the plane, and draws what of it lies near.
// A line without a diameter gets no circles.
func (s *section) cutRod(line []geom.Vec3, diameter float64) {
	flat := func(p geom.Vec3) geom.Vec2 { return geom.Vec2{X: p.X, Y: p.Z} }
	for i := 1; i < len(line); i++ {
		from, to := line[i-1], line[i]
		if min(from.Y, to.Y) > sectionDepth || max(from.Y, to.Y) < -sectionDepth {
			continue
		}
		if from.Y > 0 != (to.Y > 0) && diameter > 0 && math.Abs(from.Y-to.Y) > tolerance {
			s.bars = append(s.bars, drawing.Circle{Centre: flat(from.Lerp(to, from.Y/(from.Y-to.Y))), Radius: diameter / 2})
		}
		a, b := flat(from.Lerp(to, shareBeyond(from.Y, to.Y))), flat(to.Lerp(from, shareBeyond(to.Y, from.Y)))
		key := [4]float64{math.Round(a.X), math.Round(a.Y), math.Round(b.X), math.Round(b.Y)}
		if a.Distance(b) > tolerance && !s.hasLine[key] {
			s.lines, s.hasLine[key] = append(s.lines, [2]geom.Vec2{a, b}), true
		}
	}
}

// shareBeyond returns how much of a line's start lies too far from the plane to be shown.
func shareBeyond(from, to float64) float64 {
	if math.Abs(from) <= sectionDepth {
		return 0
	}
	return (math.Abs(from) - sectionDepth) / math.Abs(from-to)
}

func (p *printer) cutGirders(s *section, g *pxml.Girder, run []pxml.Placement, view geom.Frame) {
	if !(g.Length > 0 && g.Height > 0) {
		p.Once(CodeLeftOut, fabkit.SeverityWarning, g.Pos, "the sections leave out girders without a length or a height")
		return
	}
	if g.Width == 0 || g.TopFlangeDiameter == 0 || g.BottomFlangeDiameter == 0 || g.Period == 0 && len(g.Sections) == 0 {
		p.Once(CodeGuess, fabkit.SeverityInfo, g.Pos, "girders are drawn with usual values for the width, period and diameters that they lack")
	}
	waves, err := g.Waves(p.Limits)
	if err != nil {
		p.fail(g.Pos, err)
	}
	shape := sectionOf(g)
	for i := 0; i < len(run) && p.spend(g.Pos, len(waves)+1, 4*vertexCost); i++ {
		frame := view.Mul(run[i].Frame)
		cut := func(diameter float64, line ...geom.Vec3) {
			for k := range line {
				line[k] = frame.Apply(line[k])
			}
			s.cutRod(line, diameter)
		}
		cut(shape.top, geom.Vec3{Z: shape.topZ}, geom.Vec3{X: g.Length, Z: shape.topZ})
		for _, y := range [...]float64{-shape.bottomY, shape.bottomY} {
			cut(shape.bottom, geom.Vec3{Y: y}, geom.Vec3{X: g.Length, Y: y})
			cut(0, zigzag(waves, g.Length, geom.Vec3{Y: y, Z: shape.lowest}, geom.Vec3{Z: shape.highest})...)
		}
	}
}

// markOn shows in a plan where the section is cut.
func (s *section) markOn(v *sheet.View) {
	size := s.casting.concrete.Size()
	length, overhang := s.plane.Axes.Apply(size).X, max(size.X, size.Y)/50
	back, _ := s.plane.Inverse()
	from, to := back.Apply(geom.Vec3{X: -overhang}).XY(), back.Apply(geom.Vec3{X: length + overhang}).XY()
	v.Layer(sheet.Look{Line: drawing.Dotted, Weight: drawing.Thin, Legend: "section"}).AddLine(from, to)
	v.Beside(from, from.Sub(to), s.letter)
	v.Beside(to, to.Sub(from), s.letter)
}

// addSections adds each section as a whole, and then the start of each at a larger scale.
func (p *printer) addSections(sections []*section) {
	const shortestDetail = 500
	var details []*sheet.View
	for _, s := range sections {
		if len(s.concrete) == 0 {
			continue
		}
		extent := geom.EmptyBox2()
		for _, box := range s.concrete {
			extent = extent.Union(box)
		}
		title := "Section " + s.letter + "–" + s.letter
		whole, corners := s.view(title+labelled(", measured on ", s.casting.name, ""), math.Inf(1))
		whole.Share.Y = 0.45
		whole.Ordinates(drawing.Below, "", corners...)
		whole.Ordinates(drawing.Left, "", corners...)
		p.w.AddViews(whole)

		end := min(extent.Max.X, extent.Min.X+max(shortestDetail, 2*extent.Size().Y))
		detail, corners := s.view(title+": its left end", end)
		detail.Share = geom.Vec2{X: 0.48, Y: 0.45}
		detail.Ordinates(drawing.Left, "concrete", corners...)
		detail.Ordinates(drawing.Right, "all bar axes", s.barHeights(end)...)
		details = append(details, detail)
	}
	for _, detail := range details {
		p.w.AddViews(detail)
	}
}

// barHeights returns places at an X, one as high as each bar that is cut.
func (s *section) barHeights(x float64) (places []geom.Vec2) {
	for _, bar := range s.bars {
		places = append(places, geom.Vec2{X: x, Y: math.Round(bar.Centre.Y)})
	}
	return places
}

// view draws the section up to an X, and returns the corners of that much concrete too.
func (s *section) view(title string, end float64) (v *sheet.View, corners []geom.Vec2) {
	v = &sheet.View{Title: title}
	for _, box := range s.concrete {
		if box.Min.X < end {
			box.Max.X = min(box.Max.X, end)
			v.Layer(sheet.Look{Tint: true}).AddBox(box)
			corners = append(corners, planar.Corners(box)...)
		}
	}
	for _, box := range s.parts {
		if box.Min.X < end {
			box.Max.X = min(box.Max.X, end)
			v.Layer(sheet.Look{Hatch: true, Weight: drawing.Thin, Legend: "mount part"}).AddBox(box)
		}
	}
	for _, line := range s.lines {
		from, to := line[0], line[1]
		if from.X > to.X {
			from, to = to, from
		}
		if from.X >= end {
			continue
		}
		if to.X > end {
			to = from.Lerp(to, (end-from.X)/(to.X-from.X))
		}
		v.Layer(sheet.Look{Weight: drawing.Thin}).AddLine(from, to)
	}
	for _, bar := range s.bars {
		if bar.Centre.X < end {
			v.Layer(sheet.Look{}).AddCircle(bar.Centre, bar.Radius)
		}
	}
	return v, corners
}
