package dstvgeom

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/mesh"
)

// vertexRole is what a fold does to a vertex.
type vertexRole uint8

const (
	stays  vertexRole = iota
	curves            // it lies in the zone
	turns             // it lies beyond the zone

	// The two sides of the zone, until it is known which of them stays:
	before
	after
)

// bend folds the mesh of a flat plate. Which material turns is found by following
// the mesh from each zone, so that a flap leaves alone what merely lies in line with it.
func (s *solidBuilder) bend(m *mesh.Mesh) {
	if len(s.part.Bends) == 0 {
		return
	}
	if s.header.ProfileCode != dstv.ProfilePlate || len(s.part.Sections) > 0 {
		for _, b := range s.part.Bends {
			s.omit("bends of a part that is no plate: it is straight", fabkit.SeverityWarning, b.Pos)
		}
		return
	}
	folds := s.folds()
	for _, f := range folds {
		s.slice(m, f.slicing())
	}
	folds = slices.DeleteFunc(folds, func(f *fold) bool {
		if !s.spend(len(m.Triangles)) || f.findSides(m, f.stretches) || f.findSides(m, []span{{math.Inf(-1), math.Inf(1)}}) {
			return false
		}
		s.omit("bends that miss the plate", fabkit.SeverityWarning, f.pos)
		return true
	})
	if s.Err != nil || len(folds) == 0 {
		return
	}
	s.Note(CodeFormGuess, fabkit.SeverityInfo, folds[0].pos, "each bend's arc is taken as centred on its line, with the middle of the plate keeping its length")
	chooseTurningSides(m, folds)
	slices.SortStableFunc(folds, func(a, b *fold) int { return cmp.Compare(a.turning, b.turning) }) // outer flaps first
	flat := m.Measure().Volume
	for i := range m.Vertices {
		if i%1024 == 0 && !s.spend(1024*len(folds)) {
			return
		}
		m.Vertices[i] = folded(m.Vertices[i], i, folds)
	}
	if change := m.Measure().Volume/flat - 1; math.Abs(change) > 0.01 {
		s.Note(CodeFormGuess, fabkit.SeverityWarning, folds[0].pos, fmt.Sprintf("bending changes the volume by %.1f%%: the bends overlap, or the plate is uneven there", 100*change))
	}
}

// vertexSets joins vertices into connected sets, by union-find.
type vertexSets []uint32

func newVertexSets(count int) vertexSets {
	g := make(vertexSets, count)
	for i := range g {
		g[i] = uint32(i)
	}
	return g
}

func (g vertexSets) of(i uint32) uint32 {
	for g[i] != i {
		g[i] = g[g[i]]
		i = g[i]
	}
	return i
}

func (g vertexSets) join(t mesh.Triangle) {
	g[g.of(t[1])] = g.of(t[0])
	g[g.of(t[2])] = g.of(t[0])
}

// findSides takes as the zone each piece of the strip that reaches the given
// stretches of the line. It reports whether that parts the plate in two sides.
func (f *fold) findSides(m *mesh.Mesh, stretches []span) bool {
	planes := f.slicing()
	heights, start, end := planes.heights(m), planes.levels[0], planes.levels[f.steps]
	inStrip := func(t mesh.Triangle) bool {
		low, high := min(heights[t[0]], heights[t[1]], heights[t[2]]), max(heights[t[0]], heights[t[1]], heights[t[2]])
		return low >= start && high <= end && low < end && high > start
	}
	pieces := newVertexSets(len(m.Vertices))
	for _, t := range m.Triangles {
		if inStrip(t) {
			pieces.join(t)
		}
	}
	reached := map[uint32]bool{}
	for _, t := range m.Triangles {
		if !inStrip(t) {
			continue
		}
		a, b, c := f.along(m.Vertices[t[0]].XY()), f.along(m.Vertices[t[1]].XY()), f.along(m.Vertices[t[2]].XY())
		if slices.ContainsFunc(stretches, func(s span) bool { return max(a, b, c) > s.from+slack && min(a, b, c) < s.to-slack }) {
			reached[pieces.of(t[0])] = true
		}
	}
	f.roles = make([]vertexRole, len(m.Vertices))
	panels := newVertexSets(len(m.Vertices))
	for _, t := range m.Triangles {
		if inStrip(t) && reached[pieces.of(t[0])] {
			f.roles[t[0]], f.roles[t[1]], f.roles[t[2]] = curves, curves, curves
		} else {
			panels.join(t)
		}
	}
	sides := make([]vertexRole, len(m.Vertices)) // by panel
	for i, h := range heights {
		if f.roles[i] != curves || h != start && h != end {
			continue
		}
		side, panel := before, panels.of(uint32(i))
		if h == end {
			side = after
		}
		if sides[panel] != stays && sides[panel] != side {
			return false
		}
		sides[panel] = side
	}
	for i := range f.roles {
		f.roles[i] = cmp.Or(sides[panels.of(uint32(i))], f.roles[i])
	}
	return len(reached) > 0
}

// chooseTurningSides keeps the plate's start in place. But where bends run both
// ways, as on a tray, the larger side of each stays.
func chooseTurningSides(m *mesh.Mesh, folds []*fold) {
	inZone := make([]bool, len(m.Vertices))
	start := -1 // the first vertex in X, and then in Y, that lies in no zone
	for i, p := range m.Vertices {
		inZone[i] = slices.ContainsFunc(folds, func(f *fold) bool { return f.roles[i] == curves })
		if !inZone[i] && (start < 0 || cmp.Or(cmp.Compare(p.X, m.Vertices[start].X), cmp.Compare(p.Y, m.Vertices[start].Y)) < 0) {
			start = i
		}
	}
	isTray := slices.ContainsFunc(folds, func(f *fold) bool { return !f.runsWith(folds[0]) })
	for _, f := range folds {
		if isTray && f.areaOf(m, after) > f.areaOf(m, before) || !isTray && start >= 0 && f.roles[start] == after {
			f.turn(m, before, inZone)
		} else {
			f.turn(m, after, inZone)
		}
	}
}

func (f *fold) areaOf(m *mesh.Mesh, side vertexRole) (area float64) {
	for _, t := range m.Triangles {
		if a := m.Vertices[t[0]]; f.roles[t[0]] == side && f.roles[t[1]] == side && f.roles[t[2]] == side {
			area += m.Vertices[t[1]].Sub(a).Cross(m.Vertices[t[2]].Sub(a)).Length() / 2
		}
	}
	return area
}

// turn lets one side turn, and the other stay.
func (f *fold) turn(m *mesh.Mesh, side vertexRole, inZone []bool) {
	f.onward = 1
	if side == before {
		f.onward = -1
	}
	for i, r := range f.roles {
		switch r {
		case curves:
		case side:
			if f.turning == 0 || inZone[f.tip] || !inZone[i] && f.distance(m.Vertices[i]) > f.distance(m.Vertices[f.tip]) {
				f.tip = i
			}
			f.roles[i] = turns
			f.turning++
		default:
			f.roles[i] = stays
		}
	}
}

// carries reports whether a fold turns all of another one's flap.
func (f *fold) carries(g *fold) bool {
	return f.turning > g.turning && (g.turning == 0 || f.roles[g.tip] == turns)
}

// folded returns where a vertex of the flat plate goes.
func folded(flat geom.Vec3, vertex int, folds []*fold) geom.Vec3 {
	p := flat
	for _, f := range folds {
		r := f.roles[vertex]
		if r == curves {
			// At a corner without a relief, the zone runs on along the edge of the next flap, which stays flat.
			i := slices.IndexFunc(folds, func(g *fold) bool { return g.roles[vertex] == turns && !g.carries(f) })
			if i >= 0 && f.carries(folds[i]) {
				r = turns
			} else if i >= 0 {
				r = stays
			}
		}
		switch r {
		case curves:
			p = p.Add(f.curved(flat).Sub(flat))
		case turns:
			p = f.turned(p)
		}
	}
	return p
}
