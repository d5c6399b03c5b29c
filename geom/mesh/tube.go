package mesh

import "github.com/fabkit/fabkit/geom"

// Tube returns a closed round bar along a polyline, with flat ends and mitred
// joints, and without twist. Its section is a polygon of 3 to [geom.MaxArcSteps]
// sides with its corners on the circle.
//
// Repeated points are skipped. At a turn of over 120 degrees, where a mitre would
// be a spike, the bar ends and a new one starts. The mesh is empty if the line
// has no length or the radius is not positive.
func Tube(line []geom.Vec3, radius float64, sides int) *Mesh {
	m := new(Mesh)
	if !(radius > 0) {
		return m
	}
	section := make([]geom.Vec2, min(max(sides, 3), geom.MaxArcSteps))
	for i := range section {
		section[i] = geom.Direction(360 * float64(i) / float64(len(section)))
	}
	var run []geom.Vec3
	for _, p := range line {
		n := len(run)
		if n > 0 && p.Distance(run[n-1]) <= 1e-6*radius {
			continue
		}
		if n > 1 && run[n-1].Sub(run[n-2]).Unit().Dot(p.Sub(run[n-1]).Unit()) < -0.5001 {
			m.sweep(run, section, radius)
			run = append(run[:0], run[n-1])
		}
		run = append(run, p)
	}
	if len(run) > 1 {
		m.sweep(run, section, radius)
	}
	return m
}

// sweep adds a ring of vertices at each point, the walls between, and two ends.
func (m *Mesh) sweep(line []geom.Vec3, section []geom.Vec2, radius float64) {
	first, sides := uint32(len(m.Vertices)), uint32(len(section))
	start := line[1].Sub(line[0]).Unit()
	in, across := start, start.Perpendicular()
	for i, p := range line {
		out := in
		if i+1 < len(line) {
			out = line[i+1].Sub(p).Unit()
		}
		mitre, up := in.Add(out).Unit(), in.Cross(across)
		for _, s := range section {
			spoke := across.Scale(s.X).Add(up.Scale(s.Y))
			lean := spoke.Dot(mitre)
			m.Vertices = append(m.Vertices, p.Add(spoke.Sub(in.Scale(lean/in.Dot(mitre))).Scale(radius)))
			m.Normals = append(m.Normals, spoke.Sub(mitre.Scale(lean)).Unit())
		}
		// The mitre is the mirror between one leg and the next.
		in, across = out, across.Sub(mitre.Scale(2*across.Dot(mitre))).Unit()
	}
	last := uint32(len(m.Vertices)) - sides
	for ring := first; ring < last; ring += sides {
		for i := range sides {
			a, b := ring+i, ring+(i+1)%sides
			m.Triangles = append(m.Triangles, Triangle{a, b, b + sides}, Triangle{a, b + sides, a + sides})
		}
	}
	m.capRing(first, sides, start.Neg(), true)
	m.capRing(last, sides, in, false)
}

func (m *Mesh) capRing(ring, sides uint32, normal geom.Vec3, reverse bool) {
	first := uint32(len(m.Vertices))
	for i := range sides {
		m.Vertices, m.Normals = append(m.Vertices, m.Vertices[ring+i]), append(m.Normals, normal)
	}
	for i := first + 2; i < first+sides; i++ {
		t := Triangle{first, i - 1, i}
		if reverse {
			t = t.reversed()
		}
		m.Triangles = append(m.Triangles, t)
	}
}
