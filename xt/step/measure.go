package step

import (
	"math"
	"slices"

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

func sagOf(m *mesh.Mesh, c chord) sag {
	from, to := c.ends(m)
	a, b := m.Normals[from], m.Normals[to]
	if a == b {
		return sag{normal: a}
	}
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

// A chord is a side of a triangle: three times the triangle, plus its first corner.
type chord int32

const noChord chord = -1

func (c chord) ends(m *mesh.Mesh) (from, to uint32) {
	t := &m.Triangles[c/3]
	return t[c%3], t[(c+1)%3]
}

// rimsOf returns the chords that bound a face. Faces share no vertices, so those
// are the chords that none runs against.
func rimsOf(m *mesh.Mesh) (rims []chord) {
	// The chords that leave a vertex form a list.
	first, next := slices.Repeat([]chord{noChord}, len(m.Vertices)), make([]chord, 3*len(m.Triangles))
	for c := range chord(len(next)) {
		from, _ := c.ends(m)
		first[from], next[c] = c, first[from]
	}
	leadsTo := slices.Repeat([]int{-1}, len(m.Vertices))
	for vertex, head := range first {
		for c := head; c != noChord; c = next[c] {
			leadsTo[m.Triangles[c/3][(c+2)%3]] = vertex
		}
		for c := head; c != noChord; c = next[c] {
			if _, to := c.ends(m); leadsTo[to] != vertex {
				rims = append(rims, c)
			}
		}
	}
	return rims
}

// twinsOf returns, for each chord on a rim, the same chord of the next face.
func (e *encoder) twinsOf(m *mesh.Mesh) []chord {
	rims, twins := rimsOf(m), slices.Repeat([]chord{noChord}, 3*len(m.Triangles))
	byMiddle := make(map[[3]uint64]chord, len(rims)/2) // bits hash faster than floats
	for i, c := range rims {
		if e.interrupted(i) {
			break
		}
		from, to := c.ends(m)
		sum := m.Vertices[from].Add(m.Vertices[to])
		key := [3]uint64{math.Float64bits(sum.X), math.Float64bits(sum.Y), math.Float64bits(sum.Z)}
		if twin, found := byMiddle[key]; found {
			twins[c], twins[twin] = twin, c
		} else {
			byMiddle[key] = c
		}
	}
	return twins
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
	twins := e.twinsOf(m)
	for _, f := range body.Faces {
		solid := f.Source.BackShell().Region().IsSolid() || f.Source.FrontShell().Region().IsSolid()
		for i := f.First; i < f.First+f.Count && !e.interrupted(i); i++ {
			var corners, middles [3]geom.Vec3
			flat := true
			for k := range corners {
				c := chord(3*i + k)
				own := sagOf(m, c)
				rise := own.normal.Scale(own.height)
				if twins[c] != noChord {
					rise = own.meeting(sagOf(m, twins[c]))
				}
				from, to := c.ends(m)
				corners[k] = m.Vertices[from].Sub(origin)
				middles[k] = m.Vertices[from].Lerp(m.Vertices[to], 0.5).Sub(origin).Add(rise)
				flat = flat && rise == geom.Vec3{}
			}
			facing := corners[1].Sub(corners[0]).Cross(corners[2].Sub(corners[0]))
			if flat {
				p.addTriangle(corners, 1, facing, solid)
				continue
			}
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
