package carve

import (
	"cmp"
	"math"
	"slices"

	"github.com/fabkit/fabkit/geom"
)

// bspNode is a node of a binary space partition: a plane that divides a cell, or a leaf that is all material or all air.
type bspNode struct {
	plane       Half
	back, front *bspNode // nil in a leaf
	material    bool
}

// cell is a convex part of space, as its faces.
type cell []cellFace

type cellFace struct {
	polygon
	plane Half
}

// partition divides space, and hands each piece of the surface to its shell.
type partition struct {
	*Carver
	shell         *shell
	material, air bspNode
	lastSeen      []int // for each shape, the visit in which it last had a facet
	visit         int
}

func (c *Carver) partition(into *shell) {
	p := &partition{Carver: c, shell: into, material: bspNode{material: true}, lastSeen: make([]int, len(c.shapes))}
	var whole cell
	for _, wall := range c.walls {
		whole = append(whole, cellFace{wall.square(c.box).within(c.walls...), wall})
	}
	shapes := make([]int32, len(c.shapes))
	for i := range shapes {
		shapes[i] = int32(i)
	}
	facets := largestFirst(c.facets)
	c.facets = nil
	if len(c.bores) > 0 { // some may yet have to be carved, and dividing changes the facets
		for _, f := range facets {
			c.facets = append(c.facets, new(*f))
		}
	}
	p.divide(whole, facets, shapes)
}

// largestFirst orders facets so that the long faces of the stock divide space
// before the small ones of holes can cut them into fragments.
func largestFirst(facets []*facet) []*facet {
	type sized struct {
		*facet
		area float32 // coarse, so that equal facets keep their order
	}
	all := make([]sized, len(facets))
	for i, f := range facets {
		all[i] = sized{f, float32(f.area())}
	}
	slices.SortStableFunc(all, func(a, b sized) int { return cmp.Compare(b.area, a.area) })
	for i := range all {
		facets[i] = all[i].facet
	}
	return facets
}

// divide returns the tree of a cell, given the facets in it and the shapes that
// may still reach into it. It overwrites facets.
func (p *partition) divide(c cell, facets []*facet, shapes []int32) *bspNode {
	if len(c) < 4 || p.budget.spent() {
		return &p.air
	}
	shapes, isAir := p.settle(c, facets, shapes)
	if isAir {
		p.budget.polygons += len(facets)
		clear(facets)
		return &p.air
	} else if len(facets) == 0 {
		return &p.material
	}
	p.budget.polygons--
	plane, from := p.choosePlane(facets)
	backFacets, frontFacets := p.splitFacets(facets, plane, from)
	back, front, between := c.split(plane, p.box)
	p.budget.steps -= len(c)
	switch {
	case front == nil:
		p.budget.polygons += len(frontFacets)
		return p.divide(c, backFacets, shapes)
	case back == nil:
		p.budget.polygons += len(backFacets)
		return p.divide(c, frontFacets, shapes)
	}
	n := &bspNode{plane: plane, front: p.divide(front, frontFacets, shapes), back: p.divide(back, backFacets, shapes)}
	if n.back == n.front {
		return n.back
	}
	if between != nil {
		p.collect(n, between)
	}
	return n
}

// settle decides the shapes that have no facet in a cell, and so hold all of it
// or none. It returns the others.
func (p *partition) settle(c cell, facets []*facet, shapes []int32) (open []int32, isAir bool) {
	p.visit++
	for _, f := range facets {
		p.lastSeen[f.shape] = p.visit
	}
	p.budget.steps -= len(facets) + len(shapes)
	inStock := p.lastSeen[0] != p.visit
	undecided := func(i int32) bool { return p.lastSeen[i] == p.visit || p.shapes[i].stockOnly && !inStock }
	if !slices.ContainsFunc(shapes, func(i int32) bool { return !undecided(i) }) {
		return shapes, false
	}
	centre := c.centre()
	for _, i := range shapes {
		if undecided(i) {
			open = append(open, i)
		} else if p.shapes[i].contains(centre) {
			return nil, true
		}
	}
	return open, false
}

// choosePlane returns the plane of a facet, or one across an axis if that shares
// many facets out better. Without those, a row of holes would cost its square.
func (p *partition) choosePlane(facets []*facet) (best Half, from *facet) {
	const few, samples = 40, 48
	n := len(facets)
	best, from = facets[0].plane, facets[0]
	if n <= few {
		return best, from
	}
	least := math.Inf(1)
	try := func(plane Half, f *facet) {
		back, front := countSides(facets, plane)
		cost := back*math.Sqrt(back) + front*math.Sqrt(front)
		if cost < least && (f != nil || max(back, front) < 0.9*float64(n)) {
			best, from, least = plane, f, cost
		}
		p.budget.steps -= n
	}
	for _, f := range [...]*facet{facets[0], facets[1], facets[n/2]} {
		try(f.plane, f)
	}
	for _, axis := range [...]geom.Vec3{{X: 1}, {Y: 1}, {Z: 1}} {
		var levels [samples]float64
		for i := range levels {
			levels[i] = facets[i*(n-1)/(samples-1)].centre().Dot(axis)
		}
		slices.Sort(levels[:])
		const offGrid = 0.0043 // clear of the corners that a file's numbers give
		try(Half{axis, math.Round(levels[samples/2]*100)/100 + offGrid}, nil)
	}
	return best, from
}

func countSides(facets []*facet, plane Half) (back, front float64) {
	for _, f := range facets {
		isBack, isFront := f.sides(plane)
		if isBack {
			back++
		}
		if isFront {
			front++
		}
	}
	return back, front
}

// splitFacets sorts facets to the two sides of a plane. It drops those in the plane, and always the one that gave the plane.
func (p *partition) splitFacets(facets []*facet, plane Half, from *facet) (back, front []*facet) {
	back = facets[:0]
	for _, f := range facets {
		switch behind, ahead := f.split(plane); {
		case f == from:
		case behind != nil && ahead != nil:
			f.polygon = behind
			back, front = append(back, f), append(front, &facet{ahead, f.plane, f.shape})
			p.budget.steps -= 50
		case behind != nil:
			back = append(back, f)
		case ahead != nil:
			front = append(front, f)
		}
	}
	clear(facets[len(back):])
	p.budget.polygons += len(facets) - len(back) - len(front)
	return back, front
}

// split returns the two parts of a cell and the face between them. If the plane
// misses the cell, one part is nil.
func (c cell) split(plane Half, box geom.Box3) (back, front cell, between polygon) {
	back, front = make(cell, 0, len(c)+1), make(cell, 0, len(c)+1)
	for _, face := range c {
		behind, ahead := face.split(plane)
		if behind != nil {
			back = append(back, cellFace{behind, face.plane})
		}
		if ahead != nil {
			front = append(front, cellFace{ahead, face.plane})
		}
	}
	if len(front) == 0 {
		return c, nil, nil
	} else if len(back) == 0 {
		return nil, c, nil
	}
	between = plane.square(box)
	for _, face := range c {
		between = between.within(face.plane)
	}
	return append(back, cellFace{between, plane}), append(front, cellFace{between, plane.Other()}), between
}

// centre returns a point well inside the cell.
func (c cell) centre() (sum geom.Vec3) {
	corners := 0
	for _, face := range c {
		for _, corner := range face.polygon {
			sum, corners = sum.Add(corner), corners+1
		}
	}
	return sum.Scale(1 / float64(corners))
}

// collect adds the parts of a node's face that have material on just one side.
func (p *partition) collect(n *bspNode, face polygon) {
	p.sift(n.back, face, n.plane.Normal.Neg(), func(piece polygon, behind bool) {
		p.sift(n.front, piece, n.plane.Normal, func(piece polygon, ahead bool) {
			if behind != ahead {
				p.budget.polygons--
				p.shell.add(piece, n.plane, ahead)
			}
		})
	})
}

// sift cuts a polygon into the pieces that border one leaf each, on the side of
// the polygon that toward points to.
func (p *partition) sift(n *bspNode, piece polygon, toward geom.Vec3, found func(piece polygon, material bool)) {
	for ; n.back != nil; p.budget.steps-- {
		switch back, front := piece.split(n.plane); {
		case p.budget.spent():
			return
		case back != nil && front != nil:
			p.budget.steps -= 10
			p.sift(n.front, front, toward, found)
			n, piece = n.back, back
		case front != nil, back == nil && n.plane.Normal.Dot(toward) > 0:
			n = n.front
		default:
			n = n.back
		}
	}
	found(piece, n.material)
}
