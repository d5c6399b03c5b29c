package mesh

import "github.com/fabkit/fabkit/geom"

// Measures are the size and the centre of a mesh.
type Measures struct {
	Volume   float64   // mm³; negative if the mesh is inside out, and without meaning if it is not closed
	Area     float64   // mm²
	Centroid geom.Vec3 // of the volume, or of the area if there is no volume
	Bounds   geom.Box3 // empty if there are no triangles
}

// Measure returns the volume, area, centroid and bounds.
func (m *Mesh) Measure() Measures {
	out := Measures{Bounds: m.Bounds()}
	// Sums about the middle keep their digits however far off the mesh lies.
	origin := out.Bounds.Centre()
	var ofVolume, ofArea geom.Vec3
	for _, t := range m.Triangles {
		a, b, c := m.corners(t)
		a, b, c = a.Sub(origin), b.Sub(origin), c.Sub(origin)
		normal, sum := b.Sub(a).Cross(c.Sub(a)), a.Add(b).Add(c)
		volume, area := a.Dot(normal)/6, normal.Length()/2
		out.Volume += volume
		out.Area += area
		ofVolume, ofArea = ofVolume.Add(sum.Scale(volume/4)), ofArea.Add(sum.Scale(area/3))
	}
	if noise := 1e-12 * out.Area * out.Bounds.Size().Length(); out.Volume > noise || out.Volume < -noise {
		out.Centroid = origin.Add(ofVolume.Scale(1 / out.Volume))
	} else if out.Area > 0 {
		out.Centroid = origin.Add(ofArea.Scale(1 / out.Area))
	}
	return out
}

// Bounds returns the smallest box around the triangles.
func (m *Mesh) Bounds() geom.Box3 {
	used := make([]bool, len(m.Vertices))
	for _, t := range m.Triangles {
		used[t[0]], used[t[1]], used[t[2]] = true, true, true
	}
	box := geom.EmptyBox3()
	for i, p := range m.Vertices {
		if used[i] {
			box = box.Extend(p)
		}
	}
	return box
}
