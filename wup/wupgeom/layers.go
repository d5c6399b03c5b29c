package wupgeom

import (
	"cmp"
	"math"
	"slices"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/wup"
)

// run is the panels of one wup.Layer, as a stretch of those of its Layer.
type run struct {
	layer    *Layer
	from, to int
	moduleZ  float64

	bottom, top float64
}

// surface returns the Z from which the steps after the run are worked.
func (r *run) surface() float64 {
	if r.layer.Outward > 0 {
		return r.top
	}
	return r.bottom
}

// addRun places panels in X and Y. Steps without panels go to the last run.
func (j *job) addRun(source *wup.Layer, origin geom.Vec3) {
	if source == nil || !j.take(1) {
		return
	}
	for i := range source.Panels {
		p := &source.Panels[i]
		if !j.begin(&p.Line, p.Length, p.Width, p.Thickness, p.X, p.Y, valueOf(p.Z)) {
			return
		}
		layer := j.layerOf(p)
		if i == 0 || j.lastRun.layer != layer {
			j.lastRun = &run{layer: layer, from: len(layer.Panels), moduleZ: origin.Z}
			j.runs = append(j.runs, j.lastRun)
		}
		bottom := origin.Z + valueOf(p.Z)
		layer.Panels = append(layer.Panels, Panel{p, Slab{j.panelOutline(p, origin.XY()), bottom, bottom + math.Abs(p.Thickness)}})
		j.lastRun.to = len(layer.Panels)
	}
	if len(source.Steps) > 0 {
		j.owners = append(j.owners, owner{steps: source.Steps, run: j.lastRun, origin: origin})
	}
}

func (j *job) layerOf(p *wup.Panel) *Layer {
	for _, layer := range j.Layers {
		if j.spend(1) && layer.Side == p.Side && layer.Number == p.Layer {
			return layer
		}
	}
	sheet := wup.Panel{Side: p.Side, Layer: p.Layer}
	layer := &Layer{Name: sheet.Keyword(), Side: p.Side, Number: p.Layer}
	j.Layers = append(j.Layers, layer)
	return layer
}

func (j *job) panelOutline(p *wup.Panel, origin geom.Vec2) geom.Path {
	if outline, ok := j.outline(p.Outline); ok {
		return anticlockwise(moved(outline, origin))
	}
	if outline, ok := j.cornerOutline(&p.Line, p.Boarding, origin); ok {
		return anticlockwise(outline)
	}
	corner := origin.Add(geom.Vec2{X: p.X, Y: p.Y})
	return geom.Rectangle(nil, geom.Box2{Min: corner, Max: corner}.Extend(corner.Add(geom.Vec2{X: p.Length, Y: p.Width})))
}

// placeInThickness gives a Z to the members and panels that have none.
func (j *job) placeInThickness() {
	j.measureFrame()
	j.topSide = j.findTopSide()
	for _, m := range j.Members {
		j.install(m)
	}
	for _, layer := range j.Layers {
		layer.Outward = j.outward(layer.Side)
	}
	j.stack(wup.Inside)
	j.stack(wup.Outside)
	j.measureRuns()
	j.measureBox()
}

func (j *job) outward(side wup.Side) float64 {
	if side == j.topSide {
		return 1
	}
	return -1
}

func (j *job) frameFace(outward float64) float64 {
	if outward > 0 {
		return j.frameTop
	}
	return j.frameBottom
}

func (m *Member) installation() wup.Installation {
	if position := m.Source.Material.Installation(); m.Source.Z == nil && m.isBox() && position <= wup.InstallationCentred {
		return max(position, wup.InstallationNormal)
	}
	return wup.InstallationNormal
}

// measureFrame goes by the members that have their place, if there are any.
func (j *job) measureFrame() {
	fixed, all := geom.EmptyBox3(), geom.EmptyBox3()
	for _, m := range j.Members {
		all = all.Union(m.Bounds())
		if m.installation() == wup.InstallationNormal {
			fixed = fixed.Union(m.Bounds())
		}
	}
	if fixed.IsEmpty() {
		fixed = all
	}
	if !fixed.IsEmpty() {
		j.frameBottom, j.frameTop = fixed.Min.Z, fixed.Max.Z
	}
}

// findTopSide trusts a panel that lies on the frame over the header's view.
func (j *job) findTopSide() wup.Side {
	for _, layer := range j.Layers {
		for i := range layer.Panels {
			switch p := &layer.Panels[i]; {
			case len(j.Members) == 0 || valueOf(p.Source.Z) == 0:
			case p.Bottom >= j.frameTop-slack:
				return layer.Side
			case p.Top <= j.frameBottom+slack && layer.Side == wup.Inside:
				return wup.Outside
			case p.Top <= j.frameBottom+slack:
				return wup.Inside
			}
		}
	}
	if h := &j.element.Header; h.View.Side() == wup.Outside && !h.Version.AtLeast(3, 7) {
		return wup.Outside
	}
	return wup.Inside
}

func (j *job) install(m *Member) {
	before := m.Bottom
	switch m.installation() {
	case wup.InstallationInside:
		m.lay(j.frameFace(j.outward(wup.Inside)), -j.outward(wup.Inside))
	case wup.InstallationOutside:
		m.lay(j.frameFace(j.outward(wup.Outside)), -j.outward(wup.Outside))
	case wup.InstallationCentred:
		m.lay((j.frameBottom+j.frameTop-m.thickness())/2, 1)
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
func (j *job) stack(side wup.Side) {
	runs := slices.DeleteFunc(slices.Clone(j.runs), func(r *run) bool { return r.layer.Side != side })
	slices.SortStableFunc(runs, func(a, b *run) int { return cmp.Compare(a.layer.Number, b.layer.Number) })
	face := j.frameFace(j.outward(side))
	for i, r := range runs {
		if i > 0 && runs[i-1].layer != r.layer {
			face = j.faceOver(runs[i-1].layer, face)
		}
		for k := r.from; k < r.to; k++ {
			j.layPanel(&r.layer.Panels[k], r, face)
		}
	}
}

func (j *job) layPanel(p *Panel, r *run, face float64) {
	switch z, given := p.Source.Z, p.Bottom; {
	case z != nil && (*z != 0 || r.moduleZ != 0 || r.layer.Number == 0):
	case r.layer.Number == 0:
		p.lay(face, -r.layer.Outward)
	default:
		p.lay(face, r.layer.Outward)
		if z != nil && p.Bottom != given {
			j.pos = p.Source.Pos
			j.noteOnce(CodeZCalculated, "a panel whose z is 0 is taken to lie on the layer beneath it")
		}
	}
}

// faceOver returns where the layer after this one starts: on its thickest
// panel. Films do not count.
func (j *job) faceOver(layer *Layer, face float64) float64 {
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

func (j *job) measureRuns() {
	for _, r := range j.runs {
		r.bottom, r.top = math.Inf(1), math.Inf(-1)
		for _, p := range r.layer.Panels[r.from:r.to] {
			r.bottom, r.top = min(r.bottom, p.Bottom), max(r.top, p.Top)
		}
	}
}

func (j *job) measureBox() {
	size, bottom := &j.element.Header.Size, j.frameBottom
	for _, r := range j.runs {
		bottom = min(bottom, r.bottom)
	}
	if j.begin(&size.Line, size.Length, size.Height, size.Thickness, size.OffsetX, size.OffsetY) {
		j.Box = geom.Box3{Min: geom.Vec3{Z: bottom}, Max: geom.Vec3{X: size.Length, Y: size.Height, Z: bottom + size.Thickness}}
	}
}

type layerPanel struct {
	*Panel
	layer *Layer
}

func (j *job) indexPanels() {
	j.panels.job = j
	for _, layer := range j.Layers {
		for i := range layer.Panels {
			j.panels.add(layer.Panels[i].Outline.Bounds(), layerPanel{&layer.Panels[i], layer})
		}
	}
}
