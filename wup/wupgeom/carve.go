package wupgeom

import (
	"cmp"
	"math"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/mesh"
	"github.com/fabkit/fabkit/internal/carve"
	"github.com/fabkit/fabkit/internal/planar"
	"github.com/fabkit/fabkit/wup"
)

// What things cost of the work budget, in comparisons.
const (
	strokeCost = 50
	cavityCost = 500
	carvedCost = 20 // for each triangle
)

// workpiece is a member or a panel, with what is cut from it.
type workpiece struct {
	*Slab
	outline []geom.Vec2
	layer   *Layer // nil for a member
	views   []*toolView
	sawings []placedSawCut
	mayShed bool // saw cuts that stop short may together free a piece
}

func (m *mesher) newWorkpiece(slab *Slab) *workpiece {
	return &workpiece{Slab: slab, outline: m.flatten(slab.Outline)}
}

func (m *mesher) viewFor(w *workpiece, p *Path) *toolView {
	for _, v := range w.views {
		if m.spend(1) && v.frame.Axes.Z.Dot(p.Frame.Axes.Z) > 1-1e-14 {
			return v
		}
	}
	m.spend(len(w.outline))
	v := newView(w.Slab, w.outline, p.Frame.Axes)
	w.views = append(w.views, v)
	return v
}

// cut applies a path. One that is meant for another part, and only runs on into
// this one, clears no more than it is told to.
func (m *mesher) cut(w *workpiece, p *Path, meant bool) {
	if len(w.outline) < 3 {
		return
	}
	v := m.viewFor(w, p)
	strokes := m.strokesOf(p, v)
	if len(strokes) == 0 || !m.spend(cavityCost) {
		return
	}
	floor, flat := v.floorOf(strokes...)
	through := floor == v.beneath()
	clears := p.isCleared() || p.Kind == wup.PathTenon || p.clearsBeside(meant)
	switch {
	case !slices.ContainsFunc(strokes, func(s stroke) bool { return min(s.floor[0], s.floor[1]) < v.top-slack }):
	case clears && !flat:
		m.omit("the floors of pockets whose depths lie in no one plane", fabkit.SeverityWarning)
		m.cutAlong(v, strokes)
	case p.Kind == wup.PathTenon:
		around := planar.Polygon(v.outline).Bounds().Union(planar.Polygon(loopOf(strokes)).Bounds()).Grow(air)
		v.remove(floor, strokes, uprightAround(m.flatten(geom.Rectangle(nil, around))...))
	case p.Opening && through:
		v.remove(floor, strokes)
		v.openings = append(v.openings, loopOf(strokes))
	case p.Opening && clears:
		v.remove(floor, strokes)
	case through && p.Layer != nil && p.isSmallLoop(m.tools.OutletSize):
		m.assume(fabkit.SeverityWarning, "the tool runs outside a small closed path, which is taken for an opening and not for the panel's contour")
		v.remove(floor, strokes)
		m.removeTrack(v, strokes)
	case clears && !through:
		m.removeWaste(v, strokes, floor, nil)
	default:
		m.cutAlong(v, strokes)
	}
}

// cutAlong cuts grooves, and keeps the strokes that go through for removeWaste.
func (m *mesher) cutAlong(v *toolView, strokes []stroke) {
	var grooves []stroke
	for _, s := range strokes {
		if v.pierces(&s) {
			v.slits = append(v.slits, s)
			v.removeBevel(&s)
		} else {
			grooves = append(grooves, s)
		}
	}
	m.removeTrack(v, grooves)
}

// clearsBeside reports whether a routing that is no opening clears the area on
// its tool's side: if it is told to, or if it bends around that area as a notch does.
func (p *Path) clearsBeside(meant bool) bool {
	source, isPath := p.Source.(*wup.Path)
	if !isPath || p.Opening || p.Kind != wup.PathRouting || source.Clearing == wup.ClearingNone {
		return false
	}
	return source.Clearing == wup.ClearingAll || meant && p.closedByChord() != nil
}

func (p *Path) isSmallLoop(limit float64) bool {
	size := p.Course.Bounds().Size()
	return p.Course.Closed && math.Abs(p.Course.Area()) > slack && max(size.X, size.Y) <= limit
}

// solidOf returns what the cuts leave of a workpiece, or nil if that is nothing.
func (m *mesher) solidOf(w *workpiece) *mesh.Node {
	for _, v := range w.views {
		if len(v.slits) > 0 {
			m.removeWaste(v, v.slits, v.beneath(), m.nailsIn(w, v))
		}
	}
	w.views = slices.DeleteFunc(w.views, func(v *toolView) bool { return len(v.cavities) == 0 })
	if len(w.views) == 0 && len(w.outline) >= 3 {
		w.views = []*toolView{newView(w.Slab, w.outline, geom.Identity())}
	}
	var solid *finishedSolid
	if m.Err == nil && len(w.outline) >= 3 && w.thickness() > slack {
		solid = m.cutOut(w)
	}
	switch {
	case m.Err != nil:
		return nil
	case solid == nil || len(solid.mesh.Triangles) == 0:
		m.omit("parts that have no volume", fabkit.SeverityInfo)
		return nil
	}
	return m.nodeAt(solid, w.Bounds().Centre())
}

// cutOut works out the solid once for all equal workpieces, such as the studs of a wall.
func (m *mesher) cutOut(w *workpiece) *finishedSolid {
	key := w.key()
	switch {
	case m.solids[key] != nil:
	case len(w.views) == 1 && len(w.sawings) == 0 && w.views[0].isPunched():
		m.solids[key] = &finishedSolid{mesh: m.extrude(w.views[0]), axes: w.views[0].frame.Axes}
	default:
		m.solids[key] = m.carve(w)
	}
	return m.solids[key]
}

// isPunched reports whether all cuts go squarely through, so that the part is
// still a prism. Most are, and need no work in three dimensions.
func (v *toolView) isPunched() bool {
	return v.isPrism && !slices.ContainsFunc(v.cavities, func(c cavity) bool { return !c.isUpright() || c.floor != v.beneath() })
}

func (m *mesher) extrude(v *toolView) *mesh.Mesh {
	region := mesh.Region{Outlines: [][]geom.Vec2{v.outline}}
	for _, c := range v.cavities {
		region.Holes = append(region.Holes, loopOf(c.rims[0]))
	}
	t := m.triangulate(region)
	if bridges := bridgesOf(t); len(bridges) > 0 {
		region.Holes = append(region.Holes, bridges...)
		t = m.triangulate(region)
	}
	return t.Prism(v.bottom, v.top)
}

// bridgesOf returns a tiny hole for each point at which two openings touch, as a
// row of drillings may. Four walls would meet there, which STL cannot express.
func bridgesOf(t *mesh.Triangulation) (holes [][]geom.Vec2) {
	leaving := make([]int, len(t.Points))
	for _, edge := range t.Boundary {
		leaving[edge[0]]++
	}
	for i, count := range leaving {
		if count > 1 {
			holes = append(holes, geom.Rectangle(nil, boxAt(t.Points[i]).Grow(chordTolerance/2)).AppendPoints(nil, chordTolerance))
		}
	}
	return holes
}

// carve works around the middle of the part, where numbers are small, and with
// the carver's X along the element's Z.
func (m *mesher) carve(w *workpiece) *finishedSolid {
	frame := geom.Frame{Origin: w.Bounds().Centre(), Axes: geom.Mat3{X: geom.Vec3{Z: 1}, Y: geom.Vec3{X: 1}, Z: geom.Vec3{Y: 1}}}
	into, _ := frame.Inverse()
	section := make([]geom.Vec2, len(w.outline))
	for i, point := range w.outline {
		section[i] = point.Sub(frame.Origin.XY())
	}
	carver := carve.New([][]geom.Vec2{section}, -w.thickness()/2, w.thickness()/2, m.Limits.Items)
	carver.StopWith(m.budget)
	for _, v := range w.views {
		for i := range v.cavities {
			v.cavities[i].cutFrom(carver, into.Mul(v.frame), v.top)
		}
	}
	for i := range w.sawings {
		m.saw(carver, into, &w.sawings[i], w)
	}
	solid, ok := carver.Mesh()
	if !ok {
		m.spend(0) // reports a spent budget or an ended context, if that is the cause
		m.failLimit()
		return nil
	}
	m.spend(carvedCost * len(solid.Triangles))
	if w.mayShed {
		solid = largestPiece(solid)
	}
	return &finishedSolid{mesh: solid, axes: frame.Axes}
}

// largestPiece returns the connected part of a mesh that holds the most.
func largestPiece(solid *mesh.Mesh) *mesh.Mesh {
	connected := newGroups(len(solid.Vertices))
	for _, t := range solid.Triangles {
		connected.join(int(t[0]), int(t[1]))
		connected.join(int(t[0]), int(t[2]))
	}
	pieces := make([]mesh.Mesh, len(solid.Vertices)+1) // at least one
	for _, t := range solid.Triangles {
		pieces[connected.root(int(t[0]))].AddPolygon(solid.Vertices[t[0]], solid.Vertices[t[1]], solid.Vertices[t[2]])
	}
	return new(slices.MaxFunc(pieces, func(a, b mesh.Mesh) int { return cmp.Compare(a.Measure().Volume, b.Measure().Volume) }))
}
