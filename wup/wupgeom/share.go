package wupgeom

import (
	"hash/maphash"
	"slices"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/mesh"
)

const (
	trianglesPerItem = 2

	// plainItems of a mesh are in element coordinates. No real element has more.
	plainItems = 25_000
)

// placed places a solid. In a very large element, equal parts share one mesh.
func (m *mesher) placed(solid *mesh.Mesh, frame geom.Frame) *mesh.Node {
	if m.items < plainItems {
		m.countItems(len(solid.Triangles) / trianglesPerItem)
		solid.Transform(frame)
		return &mesh.Node{Mesh: solid}
	}
	var hash maphash.Hash
	hash.SetSeed(m.seed)
	for _, vertex := range solid.Vertices {
		maphash.WriteComparable(&hash, vertex)
	}
	twin := m.shared[hash.Sum64()]
	if twin == nil || !slices.Equal(twin.Vertices, solid.Vertices) || !slices.Equal(twin.Triangles, solid.Triangles) {
		m.countItems(len(solid.Triangles) / trianglesPerItem)
		twin, m.shared[hash.Sum64()] = solid, solid
	}
	m.spend(len(solid.Triangles))
	return &mesh.Node{Mesh: twin, Frame: frame}
}
