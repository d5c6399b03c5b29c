package wupgeom

import (
	"cmp"
	"math"
	"slices"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/planar"
	"github.com/fabkit/fabkit/wup"
)

// panelRun is the panels that follow each other in the file as one wup.Layer:
// layer.Panels[from:to]. A file may come back to a layer, which then has several runs.
type panelRun struct {
	layer    *Layer
	from, to int
	moduleZ  float64

	bottom, top float64
}

// surface returns the Z from which the steps after the run are worked.
func (r *panelRun) surface() float64 {
	if r.layer.Outward > 0 {
		return r.top
	}
	return r.bottom
}

// addRun places panels in X and Y. Steps without panels go to the last run.
func (pl *placer) addRun(source *wup.Layer, origin geom.Vec3) {
	if source == nil || !pl.countItems(1) {
		return
	}
	for i := range source.Panels {
		p := &source.Panels[i]
		if !pl.beginLine(&p.Line, p.Length, p.Width, p.Thickness, p.X, p.Y, valueOf(p.Z)) {
			return
		}
		layer := pl.layerOf(p)
		if i == 0 || pl.lastRun.layer != layer {
			pl.lastRun = &panelRun{layer: layer, from: len(layer.Panels), moduleZ: origin.Z}
			pl.runs = append(pl.runs, pl.lastRun)
		}
		bottom := origin.Z + valueOf(p.Z)
		layer.Panels = append(layer.Panels, Panel{p, Slab{pl.panelOutline(p, origin.XY()), bottom, bottom + math.Abs(p.Thickness)}})
		pl.lastRun.to = len(layer.Panels)
	}
	if len(source.Steps) > 0 {
		pl.owners = append(pl.owners, stepOwner{steps: source.Steps, run: pl.lastRun, origin: origin})
	}
}

func (pl *placer) layerOf(p *wup.Panel) *Layer {
	for _, layer := range pl.Layers {
		if pl.spend(1) && layer.Side == p.Side && layer.Number == p.Layer {
			return layer
		}
	}
	sheet := wup.Panel{Side: p.Side, Layer: p.Layer}
	layer := &Layer{Name: sheet.Keyword(), Side: p.Side, Number: p.Layer}
	pl.Layers = append(pl.Layers, layer)
	return layer
}

func (pl *placer) panelOutline(p *wup.Panel, origin geom.Vec2) geom.Path {
	if outline, ok := pl.outline(p.Outline); ok {
		return planar.Orient(moved(outline, origin), true)
	}
	if outline, ok := pl.cornerOutline(&p.Line, p.Boarding, origin); ok {
		return planar.Orient(outline, true)
	}
	corner := origin.Add(geom.Vec2{X: p.X, Y: p.Y})
	return geom.Rectangle(nil, geom.Box2{Min: corner, Max: corner}.Extend(corner.Add(geom.Vec2{X: p.Length, Y: p.Width})))
}

// placeInThickness gives a Z to the members and panels that have none.
func (pl *placer) placeInThickness() {
	pl.measureFrame()
	pl.topSide = pl.findTopSide()
	for _, m := range pl.Members {
		pl.install(m)
	}
	for _, layer := range pl.Layers {
		layer.Outward = pl.outward(layer.Side)
	}
	pl.stack(wup.Inside)
	pl.stack(wup.Outside)
	pl.measureRuns()
	pl.measureBox()
}

func (pl *placer) outward(side wup.Side) float64 {
	if side == pl.topSide {
		return 1
	}
	return -1
}

func (pl *placer) frameFace(outward float64) float64 {
	if outward > 0 {
		return pl.frameTop
	}
	return pl.frameBottom
}

func (m *Member) installation() wup.Installation {
	if position := m.Source.Material.Installation(); m.Source.Z == nil && m.isBox() && position <= wup.InstallationCentred {
		return max(position, wup.InstallationNormal)
	}
	return wup.InstallationNormal
}

// measureFrame goes by the members that have their place, if there are any.
func (pl *placer) measureFrame() {
	fixed, all := geom.EmptyBox3(), geom.EmptyBox3()
	for _, m := range pl.Members {
		all = all.Union(m.Bounds())
		if m.installation() == wup.InstallationNormal {
			fixed = fixed.Union(m.Bounds())
		}
	}
	if fixed.IsEmpty() {
		fixed = all
	}
	if !fixed.IsEmpty() {
		pl.frameBottom, pl.frameTop = fixed.Min.Z, fixed.Max.Z
	}
}

// findTopSide trusts a panel that lies on the frame over the header's view.
func (pl *placer) findTopSide() wup.Side {
	for _, layer := range pl.Layers {
		for i := range layer.Panels {
			switch p := &layer.Panels[i]; {
			case len(pl.Members) == 0 || valueOf(p.Source.Z) == 0:
			case p.Bottom >= pl.frameTop-slack:
				return layer.Side
			case p.Top <= pl.frameBottom+slack && layer.Side == wup.Inside:
				return wup.Outside
			case p.Top <= pl.frameBottom+slack:
				return wup.Inside
			}
		}
	}
	if h := &pl.element.Header; h.View.Side() == wup.Outside && !h.Version.AtLeast(3, 7) {
		return wup.Outside
	}
	return wup.Inside
}

func (pl *placer) install(m *Member) {
	before := m.Bottom
	switch m.installation() {
	case wup.InstallationInside:
		m.lay(pl.frameFace(pl.outward(wup.Inside)), -pl.outward(wup.Inside))
	case wup.InstallationOutside:
		m.lay(pl.frameFace(pl.outward(wup.Outside)), -pl.outward(wup.Outside))
	case wup.InstallationCentred:
		m.lay((pl.frameBottom+pl.frameTop-m.thickness())/2, 1)
	}
	m.Frame.Origin.Z += m.Bottom - before
}

func (s *Slab) thickness() float64 { return s.Top - s.Bottom }

// lay moves the slab so that it starts at a face and extends in a direction.
func (s *Slab) lay(face, direction float64) {
	far := face + direction*s.thickness()
	s.Bottom, s.Top = min(face, far), max(face, far)
}

// outer returns the face of the slab that looks in a direction.
func (s *Slab) outer(direction float64) float64 {
	if direction > 0 {
		return s.Top
	}
	return s.Bottom
}

// stack lays the panels of one side on each other, from the frame outwards.
func (pl *placer) stack(side wup.Side) {
	runs := slices.DeleteFunc(slices.Clone(pl.runs), func(r *panelRun) bool { return r.layer.Side != side })
	slices.SortStableFunc(runs, func(a, b *panelRun) int { return cmp.Compare(a.layer.Number, b.layer.Number) })
	face := pl.frameFace(pl.outward(side))
	for i, r := range runs {
		if i > 0 && runs[i-1].layer != r.layer {
			face = pl.faceOver(runs[i-1].layer, face)
		}
		for k := r.from; k < r.to; k++ {
			pl.layPanel(&r.layer.Panels[k], r, face)
		}
	}
}

func (pl *placer) layPanel(p *Panel, r *panelRun, face float64) {
	switch z, given := p.Source.Z, p.Bottom; {
	case z != nil && (*z != 0 || r.moduleZ != 0 || r.layer.Number == 0):
	case r.layer.Number == 0:
		p.lay(face, -r.layer.Outward)
	default:
		p.lay(face, r.layer.Outward)
		if z != nil && p.Bottom != given {
			pl.pos = p.Source.Pos
			pl.noteOnce(CodeZCalculated, "a panel whose z is 0 is taken to lie on the layer beneath it")
		}
	}
}

// faceOver returns where the layer after this one starts: on its thickest
// panel. Films do not count.
func (pl *placer) faceOver(layer *Layer, face float64) float64 {
	const film = 1 // mm
	found := false
	for i := range layer.Panels {
		p := &layer.Panels[i]
		if layer.Number == 0 || p.Source.Thickness <= film || p.Source.Material.Panel() == wup.PanelFilm {
			continue
		}
		if outer := p.outer(layer.Outward); !found || (outer-face)*layer.Outward > 0 {
			face, found = outer, true
		}
	}
	return face
}

func (pl *placer) measureRuns() {
	for _, r := range pl.runs {
		r.bottom, r.top = math.Inf(1), math.Inf(-1)
		for _, p := range r.layer.Panels[r.from:r.to] {
			r.bottom, r.top = min(r.bottom, p.Bottom), max(r.top, p.Top)
		}
	}
}

func (pl *placer) measureBox() {
	size, bottom := &pl.element.Header.Size, pl.frameBottom
	for _, r := range pl.runs {
		bottom = min(bottom, r.bottom)
	}
	if pl.beginLine(&size.Line, size.Length, size.Height, size.Thickness, size.OffsetX, size.OffsetY) {
		pl.Box = geom.Box3{Min: geom.Vec3{Z: bottom}, Max: geom.Vec3{X: size.Length, Y: size.Height, Z: bottom + size.Thickness}}
	}
}

type layerPanel struct {
	*Panel
	layer *Layer
}

func (pl *placer) indexPanels() {
	pl.panels.placer = pl
	for _, layer := range pl.Layers {
		for i := range layer.Panels {
			pl.panels.add(layer.Panels[i].Outline.Bounds(), layerPanel{&layer.Panels[i], layer})
		}
	}
}
