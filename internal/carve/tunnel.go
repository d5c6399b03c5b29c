package carve

import (
	"cmp"
	"math"
	"slices"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/boxtree"
)

// tunnel is what a bore changes in a shell. Its edges and gaps number its own points.
type tunnel struct {
	points  []geom.Vec3
	normals []geom.Vec3 // of its sides
	edges   []edge      // face ^i is side i
	gaps    []edgeGap
}

// edgeGap is the stretch that a bore takes out of an edge of the shell.
type edgeGap struct {
	edge     int32
	along    float64 // where on the edge it is
	from, to int32
}

// driller finds where bores pass through a tidy shell.
type driller struct {
	*shell
	clearance float64 // that a bore must keep from the shell's corners
	stock     geom.Box3
	faces     []drilledFace
	edgeTree  *boxtree.Tree
	faceTree  *boxtree.Tree
}

// drilledFace is a face of the shell, prepared for finding where bores pierce it.
type drilledFace struct {
	face
	id    int32
	plane Half
	box   geom.Box3
	area  *boxtree.Area // made when first needed
}

func newDriller(s *shell, sliver float64, stock geom.Box3) *driller {
	d := &driller{shell: s, clearance: 3 * sliver, stock: stock, faces: make([]drilledFace, 0, len(s.normals))}
	faceBoxes := make([]geom.Box3, 0, len(s.normals))
	for edges := range s.edgesByFace {
		id, box := edges[0].face, geom.EmptyBox3()
		for _, e := range edges {
			box = box.Extend(s.points.list[e.from])
		}
		plane := Behind(s.points.list[edges[0].from], s.normals[id])
		d.faces = append(d.faces, drilledFace{face: newFace(s.points.list, plane.Normal, edges), id: id, plane: plane, box: box})
		faceBoxes = append(faceBoxes, box)
	}
	edgeBoxes := make([]geom.Box3, len(s.edges))
	for i, e := range s.edges {
		edgeBoxes[i] = boxAround(s.points.list[e.from], s.points.list[e.to])
	}
	d.edgeTree, d.faceTree = boxtree.New(edgeBoxes), boxtree.New(faceBoxes)
	return d
}

func (d *driller) faceByID(id int32) *drilledFace {
	i, _ := slices.BinarySearchFunc(d.faces, id, func(f drilledFace, id int32) int { return int(f.id - id) })
	return &d.faces[i]
}

// boreLevel says where a face meets the line of a bore: before its start, within it, or past its end.
type boreLevel int8

const (
	below boreLevel = iota - 1
	within
	above
)

// intersection is a point at which a side of a bore meets the border of a face, or one of its own corners meets the face.
type intersection struct {
	face   int32
	side   int
	share  float64 // of the way along the side
	height float64 // of a corner
	point  int32   // in the tunnel, if the face is within the bore
}

// tunnelPlanner works out the tunnel of one bore, by walking round its outline.
type tunnelPlanner struct {
	*driller
	*bore
	tunnel    tunnel
	crossings []intersection
	levels    map[int32]boreLevel // of each face that it meets
	unclear   []bool              // for each corner: whether an edge of the shell passes close to it
	failed    bool

	passedBy       bool  // some face or edge lies in line with the bore, but beyond its ends
	floor, ceiling int32 // the tunnel's own face at an end that lies in material, or 0
}

// plan returns the tunnel of a bore. It is nil if the bore grazes a face, lies
// wholly in material or removes a corner of the shell.
func (d *driller) plan(b *bore) *tunnel {
	p := &tunnelPlanner{driller: d, bore: b, levels: map[int32]boreLevel{}, unclear: make([]bool, len(b.corners))}
	middle, reach := b.local(d.stock.Centre()).Z, d.stock.Size().Length()
	extent := boundsOf([][]geom.Vec2{b.corners})
	axis := newSegment(b.frame.Apply(extent.Centre().WithZ(middle-reach)), b.frame.Apply(extent.Centre().WithZ(middle+reach)))
	near := func(box *geom.Box3) bool {
		grown := box.Grow(extent.Size().Length()/2 + d.clearance)
		return axis.meets(&grown)
	}
	d.edgeTree.Search(near, func(i int) bool {
		p.cross(int32(i), extent.Grow(d.clearance))
		return !p.failed
	})
	if start := slices.Index(p.unclear, false); start >= 0 && !p.failed {
		p.goRound(start, p.facesAt(b.corners[start], near))
	} else {
		p.failed = true
	}
	d.budget.steps -= d.edgeTree.TakeSteps() + d.faceTree.TakeSteps() + len(b.corners)*len(p.levels)
	if p.failed {
		return nil
	}
	return &p.tunnel
}

// cross notes where an edge of the shell enters the bore's outline and leaves it.
func (p *tunnelPlanner) cross(index int32, extent geom.Box2) {
	e := p.edges[index]
	// Both faces along an edge must get the very same points.
	a, b := p.local(p.points.list[min(e.from, e.to)]), p.local(p.points.list[max(e.from, e.to)])
	if !geom.EmptyBox2().Extend(a.XY()).Extend(b.XY()).Overlaps(extent) {
		return
	}
	alongBore := math.Abs(p.slope(e.face)) <= noise
	if alongBore && p.passesBy(min(a.Z, b.Z), max(a.Z, b.Z)) || p.passesByFace(p.faceByID(e.face)) {
		return
	}
	if p.covers(a.XY(), p.clearance) || p.covers(b.XY(), p.clearance) {
		p.failed = true
		return
	}
	way := b.XY().Sub(a.XY())
	left := way.Unit().Left()
	least, most := math.Inf(1), math.Inf(-1) // how far the corners lie to the left
	var ends []intersection
	var shares []float64 // of the way from a to b
	for i, from := range p.corners {
		to := p.corners[(i+1)%len(p.corners)]
		here, there := from.Sub(a.XY()).Dot(left), to.Sub(a.XY()).Dot(left)
		least, most = min(least, here), max(most, here)
		if math.Abs(here) < p.clearance {
			p.unclear[i] = true
			p.failed = p.failed || p.isSteep(e.face)
		}
		if here > 0 == (there > 0) {
			continue
		}
		share := here / (here - there)
		if along := from.Lerp(to, share).Sub(a.XY()).Dot(way) / way.Dot(way); along > 0 && along < 1 {
			ends, shares = append(ends, intersection{face: e.face, side: i, share: share}), append(shares, along)
		}
	}
	touches := min(math.Abs(least), math.Abs(most)) < p.clearance/30
	p.failed = p.failed || touches
	if len(ends) == 0 {
		return
	}
	if len(ends) != 2 {
		p.failed = true
		return
	}
	for i := range ends {
		ends[i].point = p.addPoint(e.face, a.Lerp(b, shares[i]))
	}
	// Where the faces along an edge look opposite ways, the bore only skims the material.
	p.failed = p.failed || slices.ContainsFunc(p.crossings, func(m intersection) bool {
		return m.point >= 0 && m.point == ends[0].point && p.slope(m.face)*p.slope(e.face) < 0
	})
	p.crossings = append(p.crossings, ends...)
	if p.levels[e.face] == within {
		g := edgeGap{index, shares[0], ends[0].point, ends[1].point}
		if shares[0] > shares[1] != (e.from > e.to) {
			g.from, g.to = g.to, g.from
		}
		if e.from > e.to {
			g.along = -g.along
		}
		p.tunnel.gaps = append(p.tunnel.gaps, g)
	}
}

// passesBy reports whether a range of heights lies clear of the bore, and notes it if so.
func (p *tunnelPlanner) passesBy(low, high float64) bool {
	beyond := high < p.low-p.clearance || low > p.high+p.clearance
	p.passedBy = p.passedBy || beyond
	return beyond
}

func (p *tunnelPlanner) passesByFace(f *drilledFace) bool { return p.passesBy(p.heightsOf(f.box)) }

// slope is negative for a face at which the bore enters material on its way up, and positive where it leaves.
func (p *tunnelPlanner) slope(face int32) float64 {
	if face < 0 { // the floor or the ceiling
		return -p.tunnel.normals[^face].Dot(p.frame.Axes.Z)
	}
	return p.normals[face].Dot(p.frame.Axes.Z)
}

func (p *tunnelPlanner) isSteep(face int32) bool { return math.Abs(p.slope(face)) < 0.05 }

// addPoint notes that the bore meets a face at a point in its own coordinates.
// It returns the point's number, if the face lies within the bore.
func (p *tunnelPlanner) addPoint(face int32, at geom.Vec3) int32 {
	here := within
	if at.Z < p.low-noise {
		here = below
	} else if at.Z > p.high+noise {
		here = above
	}
	before, known := p.levels[face]
	if !known {
		p.levels[face] = here
	}
	p.failed = p.failed || known && before != here || !known && p.isSteep(face)
	if here != within {
		return -1
	}
	at = p.frame.Apply(at)
	if i := slices.Index(p.tunnel.points[:min(len(p.tunnel.points), len(p.crossings))], at); i >= 0 {
		return int32(i)
	}
	p.tunnel.points = append(p.tunnel.points, at)
	return int32(len(p.tunnel.points) - 1)
}

func (p *tunnelPlanner) heightOn(f *drilledFace, corner geom.Vec2) float64 {
	return -f.plane.Height(p.frame.Apply(corner.WithZ(0))) / p.slope(f.id)
}

// facesAt returns the faces that the line through a corner pierces.
func (p *tunnelPlanner) facesAt(corner geom.Vec2, near func(*geom.Box3) bool) (faces []int32) {
	p.faceTree.Search(near, func(i int) bool {
		f := &p.faces[i]
		if math.Abs(p.slope(f.id)) > noise && !p.passesByFace(f) && f.contains(p.frame.Apply(corner.WithZ(p.heightOn(f, corner)))) {
			faces = append(faces, f.id)
		}
		return true
	})
	return faces
}

func (f *drilledFace) contains(p geom.Vec3) bool {
	if f.area == nil {
		f.area = boxtree.NewArea(f.flatLoops()...)
	}
	return f.area.Contains(geom.Vec2{X: p.Dot(f.u), Y: p.Dot(f.v)})
}

// goRound builds the sides one by one. Each crossing takes the line of the next corner into a face or out of it.
func (p *tunnelPlanner) goRound(start int, faces []int32) {
	n := len(p.corners)
	first := p.pierce(start, faces)
	from := first
	var side []intersection
	for step := 0; step < n && !p.failed; step++ {
		i := (start + step) % n
		side = side[:0]
		for _, m := range p.crossings {
			if m.side != i {
				continue
			}
			if k := slices.Index(faces, m.face); k >= 0 {
				faces = slices.Delete(faces, k, k+1)
			} else {
				faces = append(faces, m.face)
			}
			if m.point >= 0 {
				side = append(side, m)
			}
		}
		to := first
		if step < n-1 {
			to = p.pierce((i+1)%n, faces)
		}
		p.addSide(i, side, from, to)
		from = to
	}
}

// pierce returns, from the bottom up, where a corner enters material and leaves it.
func (p *tunnelPlanner) pierce(corner int, faces []int32) []intersection {
	hits := make([]intersection, 0, len(faces))
	for _, id := range faces {
		height := p.heightOn(p.faceByID(id), p.corners[corner])
		if point := p.addPoint(id, p.corners[corner].WithZ(height)); point >= 0 {
			hits = append(hits, intersection{face: id, height: height, point: point})
		}
	}
	slices.SortFunc(hits, func(a, b intersection) int { return cmp.Compare(a.height, b.height) })
	if len(hits) == 0 {
		mayBeInMaterial := len(faces) > 0 || p.passedBy
		p.failed = p.failed || mayBeInMaterial
		return nil
	}
	if first := hits[0]; p.slope(first.face) > 0 {
		hits = slices.Insert(hits, 0, p.blindEnd(&p.floor, corner, p.low, first.height))
	}
	if last := hits[len(hits)-1]; p.slope(last.face) < 0 {
		hits = append(hits, p.blindEnd(&p.ceiling, corner, p.high, last.height))
	}
	p.failed = p.failed || len(hits)%2 != 0
	for i, hit := range hits {
		p.failed = p.failed || p.slope(hit.face) > 0 != (i%2 == 1)
	}
	return hits
}

// blindEnd returns where a corner meets an end of the bore that lies in material.
// It makes the end's face at the first corner. mouth is where the corner leaves that material.
func (p *tunnelPlanner) blindEnd(face *int32, corner int, height, mouth float64) intersection {
	t := &p.tunnel
	if *face == 0 {
		*face = ^int32(len(t.normals))
		t.normals = append(t.normals, p.frame.Axes.Z.Scale(math.Copysign(1, mouth-height)))
	}
	p.failed = p.failed || math.Abs(mouth-height) < p.clearance
	t.points = append(t.points, p.frame.Apply(p.corners[corner].WithZ(height)))
	return intersection{face: *face, height: height, point: int32(len(t.points) - 1)}
}

// addSide adds the edges of one side, given its crossings and the hits of its two corners.
func (p *tunnelPlanner) addSide(index int, side, from, to []intersection) {
	t := &p.tunnel
	own := ^int32(len(t.normals))
	way := p.corners[(index+1)%len(p.corners)].Sub(p.corners[index])
	t.normals = append(t.normals, p.frame.Axes.Apply(way.Unit().Left().WithZ(0)))
	for i := 1; i < len(from); i += 2 {
		t.edges = append(t.edges, edge{own, from[i-1].point, from[i].point})
	}
	for i := 1; i < len(to); i += 2 {
		t.edges = append(t.edges, edge{own, to[i].point, to[i-1].point})
	}
	for _, m := range from {
		side = append(side, intersection{face: m.face, share: -1, point: m.point})
	}
	for _, m := range to {
		side = append(side, intersection{face: m.face, share: 2, point: m.point})
	}
	slices.SortFunc(side, func(a, b intersection) int { return cmp.Or(int(a.face-b.face), cmp.Compare(a.share, b.share)) })
	for ; len(side) >= 2 && side[0].face == side[1].face; side = side[2:] {
		a, b := side[0].point, side[1].point
		if p.slope(side[0].face) < 0 {
			a, b = b, a
		}
		t.edges = append(t.edges, edge{own, a, b}, edge{side[0].face, b, a})
	}
	p.failed = p.failed || len(side) > 0
}

// addTunnel puts a tunnel into the shell, which it must touch only at its gaps.
// It returns those, with the shell's numbers for their points.
func (s *shell) addTunnel(t *tunnel) []edgeGap {
	s.points.forget() // a tunnel shares no point with what is there
	points := make([]int32, len(t.points))
	for i, p := range t.points {
		points[i] = s.points.index(p)
	}
	for _, e := range t.edges {
		if e.face < 0 {
			e.face = int32(len(s.normals)) + ^e.face
		}
		s.edges = append(s.edges, edge{e.face, points[e.from], points[e.to]})
	}
	s.normals = append(s.normals, t.normals...)
	for i, g := range t.gaps {
		t.gaps[i].from, t.gaps[i].to = points[g.from], points[g.to]
	}
	return t.gaps
}

// openGaps takes out of the shell's edges what its tunnels cut away.
func (s *shell) openGaps(gaps []edgeGap) {
	slices.SortFunc(gaps, func(a, b edgeGap) int { return cmp.Compare(a.along, b.along) })
	s.edges = append(make([]edge, 0, len(s.edges)+len(gaps)), s.edges...) // without spare room
	for _, g := range gaps {
		rest := s.edges[g.edge]
		s.edges = append(s.edges, edge{rest.face, rest.from, g.from})
		s.edges[g.edge].from = g.to
	}
	s.cancel()
}
