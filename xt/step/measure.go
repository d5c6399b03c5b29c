package step

import (
	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/mesh"
	"github.com/fabkit/fabkit/xt/brep"
	"github.com/fabkit/fabkit/xt/facet"
)

// The angles of the mesh that is measured, in degrees. The rim of a sheet has no
// second face to show how it curves, so it needs shorter chords.
const solidAngle, sheetAngle = 18, 5

// measure takes the properties from a mesh of the source, so that they test the
// export too.
func (e *encoder) measure(source brep.Body, b *body) properties {
	if len(b.faces) == 0 || e.err != nil {
		return properties{}
	}
	whole := true
	for _, f := range b.faces {
		whole = whole && f.err == nil
	}
	opts := facet.Options{Angle: solidAngle, MaxTriangles: e.options.Limits.Items, OnFinding: func(f fabkit.Finding) {
		whole = whole && f.Severity != fabkit.SeverityError
	}}
	if len(b.sheets) > 0 {
		opts.Angle = sheetAngle
	}
	meshed, err := facet.MeshBody(e.ctx, source, &opts)
	e.fail(e.ctx.Err())
	if err != nil || !whole {
		e.report(CodeNoProperties, fabkit.SeverityInfo, source.Entity, "cannot be measured, and has no validation properties")
		return properties{unknown: true}
	}
	return e.curvedProperties(meshed)
}

// A sag is how far a surface rises along its normal over the middle of a chord.
type sag struct {
	normal geom.Vec3
	height float64
}

func sagOf(m *mesh.Mesh, from, to uint32) sag {
	a, b := m.Normals[from], m.Normals[to]
	return sag{a.Add(b).Unit(), b.Sub(a).Dot(m.Vertices[to].Sub(m.Vertices[from])) / 8}
}

// meeting returns the way from the middle of a chord to where two surfaces meet.
func (s sag) meeting(other sag) geom.Vec3 {
	const leastSineSquared = 0.01
	cos := s.normal.Dot(other.normal)
	sineSquared := 1 - cos*cos
	if sineSquared < leastSineSquared {
		return s.normal.Scale(s.height / 2).Add(other.normal.Scale(other.height / 2))
	}
	return s.normal.Scale((s.height - cos*other.height) / sineSquared).Add(other.normal.Scale((other.height - cos*s.height) / sineSquared))
}

// rimsOf returns the sags of the chords that bound a face, and marks which sides
// of each triangle those are.
func (e *encoder) rimsOf(body *facet.Body) (sags map[[2]geom.Vec3]sag, onRim [][3]bool) {
	m := body.Mesh
	sags, onRim = map[[2]geom.Vec3]sag{}, make([][3]bool, len(m.Triangles))
	unpaired := map[[2]uint32]int{} // three times the triangle, plus the side
	for i, t := range m.Triangles {
		if e.interrupted(i) {
			break
		}
		for k, from := range t {
			to := t[(k+1)%3]
			if twin, found := unpaired[[2]uint32{to, from}]; found {
				onRim[twin/3][twin%3] = false
				delete(unpaired, [2]uint32{to, from})
			} else {
				onRim[i][k], unpaired[[2]uint32{from, to}] = true, 3*i+k
			}
		}
	}
	for i, t := range m.Triangles {
		for k, from := range t {
			if to := t[(k+1)%3]; onRim[i][k] && !e.interrupted(i) {
				sags[[2]geom.Vec3{m.Vertices[from], m.Vertices[to]}] = sagOf(m, from, to)
			}
		}
	}
	return sags, onRim
}

// interrupted looks at the context once in some thousand turns of a loop.
func (e *encoder) interrupted(turn int) bool {
	if turn%4096 == 0 {
		e.fail(e.ctx.Err())
	}
	return e.err != nil
}

// curvedProperties quarters each triangle at points that the normals put on the
// surface. That leaves a quarter of the error, so the two sums give the limit.
func (e *encoder) curvedProperties(body *facet.Body) (p properties) {
	m, origin := body.Mesh, body.Bounds.Centre()
	rims, onRim := e.rimsOf(body)
	for _, f := range body.Faces {
		solid := f.Source.BackShell().Region().IsSolid() || f.Source.FrontShell().Region().IsSolid()
		for i := f.First; i < f.First+f.Count && !e.interrupted(i); i++ {
			var corners, middles [3]geom.Vec3
			for k, from := range m.Triangles[i] {
				to := m.Triangles[i][(k+1)%3]
				own := sagOf(m, from, to)
				rise := own.normal.Scale(own.height)
				if onRim[i][k] {
					if other, shared := rims[[2]geom.Vec3{m.Vertices[to], m.Vertices[from]}]; shared {
						rise = own.meeting(other)
					}
				}
				corners[k] = m.Vertices[from].Sub(origin)
				middles[k] = m.Vertices[from].Lerp(m.Vertices[to], 0.5).Sub(origin).Add(rise)
			}
			facing := corners[1].Sub(corners[0]).Cross(corners[2].Sub(corners[0]))
			p.addTriangle(corners, -1.0/3, facing, solid)
			p.addTriangle(middles, 4.0/3, facing, solid)
			for k := range corners {
				p.addTriangle([3]geom.Vec3{corners[k], middles[k], middles[(k+2)%3]}, 4.0/3, facing, solid)
			}
		}
	}
	shift := geom.Translation(origin)
	return properties{volume: p.volume.placed(shift), area: p.area.placed(shift)}
}

// addTriangle takes away the area of one that has folded over.
func (p *properties) addTriangle(t [3]geom.Vec3, weight float64, facing geom.Vec3, solid bool) {
	normal, sum := t[1].Sub(t[0]).Cross(t[2].Sub(t[0])), t[0].Add(t[1]).Add(t[2])
	area := normal.Length() / 2
	if normal.Dot(facing) < 0 {
		area = -area
	}
	p.area.add(lump{1, sum.Scale(1.0 / 3)}, weight*area)
	if solid {
		p.volume.add(lump{1, sum.Scale(0.25)}, weight*t[0].Dot(normal)/6)
	}
}
