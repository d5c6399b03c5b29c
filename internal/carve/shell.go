package carve

import (
	"cmp"
	"math"
	"slices"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/boxtree"
)

// shell is a surface as the edges of its flat faces. Edges that run both ways in
// one face cancel, which is how fragments merge.
type shell struct {
	points  pointSet
	normals []geom.Vec3 // of each face
	faces   map[[4]int64]int32
	edges   []edge
	budget  *budget
}

// edge has its face on the left when seen from outside.
type edge struct{ face, from, to int32 }

// noise is the distance in mm within which two results stand for the same point.
const noise = 1e-6

func newShell(b *budget) *shell {
	return &shell{points: newPointSet(noise), faces: map[[4]int64]int32{}, budget: b}
}

// add adds a fragment that faces along the plane's normal, or against it.
func (s *shell) add(p polygon, plane Half, against bool) {
	if against {
		plane = plane.Other()
	}
	step := func(v float64) int64 { return int64(math.Floor(v + 0.4142)) }
	key := [4]int64{step(plane.Normal.X * 1e7), step(plane.Normal.Y * 1e7), step(plane.Normal.Z * 1e7), step(plane.Offset * 1e5)}
	face, known := s.faces[key]
	if !known {
		face = int32(len(s.normals))
		s.faces[key], s.normals = face, append(s.normals, plane.Normal)
	}
	from := s.points.index(p[len(p)-1])
	for _, corner := range p {
		to := s.points.index(corner)
		if against {
			s.edges = append(s.edges, edge{face, to, from})
		} else {
			s.edges = append(s.edges, edge{face, from, to})
		}
		from = to
	}
}

// tidy leaves no two points, and no point and edge, within tolerance of each
// other, and no edge inside a face.
func (s *shell) tidy(tolerance float64) {
	s.cancel()
	s.weld(tolerance)
	s.splitEdges(tolerance)
	s.cancel()
	s.joinEdges(tolerance)
}

// cancel removes the pairs of opposite edges, and sorts the rest by face.
func (s *shell) cancel() {
	key := func(e edge) int64 { return int64(min(e.from, e.to))<<32 | int64(max(e.from, e.to)) }
	slices.SortFunc(s.edges, func(a, b edge) int {
		if a.face != b.face {
			return int(a.face - b.face)
		}
		return cmp.Compare(key(a), key(b))
	})
	kept := s.edges[:0]
	for _, e := range s.edges {
		if n := len(kept); n > 0 && kept[n-1] == (edge{e.face, e.to, e.from}) {
			kept = kept[:n-1]
		} else if e.from != e.to {
			kept = append(kept, e)
		}
	}
	s.edges = kept
}

// weld merges close points, and forgets those that no edge uses.
func (s *shell) weld(tolerance float64) {
	old, renamed := s.points.list, make([]int32, len(s.points.list))
	s.points = newPointSet(tolerance)
	rename := func(i int32) int32 {
		if renamed[i] == 0 {
			renamed[i] = s.points.index(old[i]) + 1
		}
		return renamed[i] - 1
	}
	for i, e := range s.edges {
		s.edges[i] = edge{e.face, rename(e.from), rename(e.to)}
	}
}

// splitEdges leads each edge through the points that lie on it.
func (s *shell) splitEdges(tolerance float64) {
	points := s.points.list
	boxes := make([]geom.Box3, len(points))
	for i, p := range points {
		boxes[i] = geom.Box3{Min: p, Max: p}.Grow(tolerance)
	}
	type stop struct {
		point int32
		along float64
	}
	var stops []stop
	tree := boxtree.New(boxes)
	for i, e := range s.edges { // not over those that it appends
		if e.from == e.to || s.budget.steps < 0 {
			continue
		}
		// Both ways along an edge must meet the same points in the same order.
		way := newSegment(points[min(e.from, e.to)], points[max(e.from, e.to)])
		stops = stops[:0]
		tree.Search(way.meets, func(at int) bool {
			if along, on := way.passes(points[at], tolerance); on && int32(at) != e.from && int32(at) != e.to {
				stops = append(stops, stop{int32(at), along})
			}
			return true
		})
		slices.SortFunc(stops, func(a, b stop) int { return cmp.Or(cmp.Compare(a.along, b.along), int(a.point-b.point)) })
		if e.from > e.to {
			slices.Reverse(stops)
		}
		for _, stop := range stops {
			s.edges = append(s.edges, edge{e.face, e.from, stop.point})
			e.from = stop.point
		}
		s.edges[i] = e
		s.budget.steps -= tree.TakeSteps() + 20*len(stops)
	}
}

// joinEdges removes the points at which an edge merely goes straight on.
func (s *shell) joinEdges(tolerance float64) {
	const none, many = -1, -2
	points := s.points.list
	neighbours := slices.Repeat([][2]int32{{none, none}}, len(points))
	note := func(at, other int32) {
		switch n := &neighbours[at]; {
		case n[0] == other || n[1] == other:
		case n[0] == none:
			n[0] = other
		case n[1] == none:
			n[1] = other
		default:
			n[1] = many
		}
	}
	for _, e := range s.edges {
		note(e.from, e.to)
		note(e.to, e.from)
	}
	needless := make([]bool, len(points))
	for at, n := range neighbours {
		if n[1] >= 0 {
			_, needless[at] = newSegment(points[n[0]], points[n[1]]).passes(points[at], tolerance)
		}
	}
	s.edges = slices.DeleteFunc(s.edges, func(e edge) bool { return needless[e.from] })
	for i := range s.edges {
		e := &s.edges[i]
		for before := e.from; needless[e.to]; {
			before, e.to = e.to, neighbours[e.to][0]+neighbours[e.to][1]-before
		}
	}
}
