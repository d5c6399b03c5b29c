package wupgeom

import (
	"encoding/binary"
	"math"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/mesh"
)

const (
	trianglesPerItem = 2

	// plainItems of a mesh are in element coordinates. No real element has more.
	plainItems = 25_000
)

// finishedSolid is the mesh of all workpieces that have one shape and the same cuts.
type finishedSolid struct {
	mesh   *mesh.Mesh // around the middle of the part
	axes   geom.Mat3
	shared bool // a node refers to mesh itself, and it has been counted
}

// nodeAt places a solid. In a very large element, equal parts share one mesh.
func (m *mesher) nodeAt(solid *finishedSolid, middle geom.Vec3) *mesh.Node {
	frame := geom.Frame{Origin: middle, Axes: solid.axes}
	items := len(solid.mesh.Triangles) / trianglesPerItem
	if m.items < plainItems {
		m.countItems(items)
		own := solid.mesh.Clone()
		own.Transform(frame)
		return &mesh.Node{Mesh: own}
	}
	if !solid.shared {
		m.countItems(items)
		solid.shared = true
	}
	m.spend(len(solid.mesh.Triangles))
	return &mesh.Node{Mesh: solid.mesh, Frame: frame}
}

// key is equal for workpieces that differ only in their place, to a millionth of a mm.
func (w *workpiece) key() string {
	var key []byte
	add := func(numbers ...float64) {
		for _, v := range numbers {
			key = binary.AppendVarint(key, int64(math.Round(v*1e6)))
		}
	}
	addPoint := func(p geom.Vec3) { add(p.X, p.Y, p.Z) }
	addDirection := func(d geom.Vec3) { addPoint(d.Scale(1e5)) } // an error here grows with the part's length
	middle := w.Bounds().Centre()
	add(w.thickness(), float64(len(w.outline)), float64(len(w.views)))
	for _, p := range w.outline {
		add(p.X-middle.X, p.Y-middle.Y)
	}
	for _, v := range w.views {
		addDirection(v.frame.Axes.X)
		addDirection(v.frame.Axes.Z)
		add(float64(len(v.cavities)))
		for _, c := range v.cavities {
			add(c.floor.height, float64(len(c.rims)))
			addDirection(c.floor.gradient.WithZ(0))
			for _, rim := range c.rims {
				add(float64(len(rim)))
				for _, s := range rim {
					add(s.from.X, s.from.Y, s.to.X, s.to.Y, s.level[0], s.level[1], s.lean[0], s.lean[1])
				}
			}
		}
	}
	for _, s := range w.sawings {
		add(float64(s.source.Blade))
		addPoint(s.at.Sub(middle))
		addPoint(s.tip.Sub(middle))
		addDirection(s.normal)
		addDirection(s.up)
	}
	return string(key)
}
