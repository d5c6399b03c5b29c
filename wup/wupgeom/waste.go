package wupgeom

import (
	"cmp"
	"slices"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/mesh"
	"github.com/fabkit/fabkit/internal/planar"
	"github.com/fabkit/fabkit/wup"
)

// dividedFace is the face of a part, cut into pieces by strokes. Together they may
// free a piece that none surrounds, as four saw lines do a window.
type dividedFace struct {
	*mesh.Triangulation
	strokes []stroke // those that were given, and then their overruns
	given   int
	borders []border
	pieces  disjointSets // of triangles
	falls   []bool       // for each triangle
}

// border is an edge of a triangle that is cut, or is an edge of the part.
type border struct {
	from, to      uint32
	inner, beyond int   // the triangles on its left and right; beyond may be outside
	strokes       []int // that run along it
}

const outside = -1

// removeWaste removes the pieces that the strokes cut loose, and the track of the
// tool where it frees nothing. A piece with one of the nails in it stays.
func (m *mesher) removeWaste(v *toolView, strokes []stroke, floor incline, nails []geom.Vec2) {
	d := &dividedFace{strokes: withOverruns(strokes), given: len(strokes)}
	region := mesh.Region{Outlines: [][]geom.Vec2{v.outline}, Holes: v.openings}
	for i := range d.strokes {
		region.Lines = append(region.Lines, []geom.Vec2{d.strokes[i].from, d.strokes[i].to})
	}
	d.Triangulation = m.triangulate(region)
	m.findBorders(d)
	if !m.spend(len(nails) * len(d.Triangles)) {
		return
	}
	d.findWaste(nails)
	rims := d.rims()
	if slices.ContainsFunc(rims, func(rim []stroke) bool { return planar.Polygon(loopOf(rim)).Area() < 0 }) {
		v.remove(floor, rims...)
	} else {
		for _, rim := range rims {
			v.remove(floor, rim)
		}
	}
	m.removeTrack(v, d.kerfs())
}

// withOverruns adds a little to the free ends of strokes, so that one that was
// rounded to stop just short of an edge reaches it.
func withOverruns(strokes []stroke) []stroke {
	all := slices.Clone(strokes)
	for i := range strokes {
		s := &strokes[i]
		overrun := s.along().Scale(rounding + slack)
		if i == 0 || strokes[i-1].to.Distance(s.from) > slack {
			all = append(all, s.between(s.from.Sub(overrun), s.from))
		}
		if i == len(strokes)-1 || strokes[i+1].from.Distance(s.to) > slack {
			all = append(all, s.between(s.to, s.to.Add(overrun)))
		}
	}
	return all
}

// findBorders also joins the triangles that no stroke parts.
func (m *mesher) findBorders(d *dividedFace) {
	const onLine = 1e-4 // mm
	strokes := boxIndex[int]{placer: m.placer}
	for i := range d.strokes {
		strokes.add(boxOf(d.strokes[i].edge()).Grow(onLine), i)
	}
	leftOf := map[[2]uint32]int{}
	for i, t := range d.Triangles {
		for k := range t {
			leftOf[[2]uint32{t[k], t[(k+1)%3]}] = i
		}
	}
	d.pieces = newGroups(len(d.Triangles))
	for i, t := range d.Triangles {
		for k := range t {
			b := border{from: t[k], to: t[(k+1)%3], inner: i, beyond: outside}
			if other, ok := leftOf[[2]uint32{b.to, b.from}]; ok {
				b.beyond = other
			}
			from, to := d.Points[b.from], d.Points[b.to]
			for n := range strokes.near(boxAt(from.Lerp(to, 0.5))) {
				if line := d.strokes[n].edge(); line.Nearest(from).Distance(from) <= onLine && line.Nearest(to).Distance(to) <= onLine {
					b.strokes = append(b.strokes, n)
				}
			}
			if b.beyond == outside || len(b.strokes) > 0 {
				d.borders = append(d.borders, b)
			} else {
				d.pieces.join(i, b.beyond)
			}
		}
	}
}

// along returns a stroke as it runs along a border.
func (d *dividedFace) along(b *border, stroke int) stroke {
	return d.strokes[stroke].between(d.Points[b.from], d.Points[b.to])
}

// findWaste lets a piece fall if it lies on the tool's side of a cut, or if
// centred cuts surround it.
func (d *dividedFace) findWaste(nails []geom.Vec2) {
	type piece struct{ onToolSide, held, nailed bool }
	pieces := make([]piece, len(d.Triangles))
	for i := range d.borders {
		b := &d.borders[i]
		p := &pieces[d.pieces.root(b.inner)]
		toolOn := func(side wup.ToolSide) bool {
			return slices.ContainsFunc(b.strokes, func(n int) bool { return d.along(b, n).side == side })
		}
		switch here, there := toolOn(wup.ToolLeft), toolOn(wup.ToolRight); {
		case b.beyond == outside:
			p.held = true
		case d.pieces.root(b.inner) == d.pieces.root(b.beyond):
		case there:
			p.held = true
		case here:
			p.onToolSide = true
		}
	}
	for i, t := range d.Triangles {
		if triangle := planar.Polygon([]geom.Vec2{d.Points[t[0]], d.Points[t[1]], d.Points[t[2]]}); slices.ContainsFunc(nails, triangle.Contains) {
			pieces[d.pieces.root(i)].nailed = true
		}
	}
	d.falls = make([]bool, len(d.Triangles))
	for i := range d.falls {
		p := pieces[d.pieces.root(i)]
		d.falls[i] = !p.nailed && (p.onToolSide || !p.held)
	}
}

func (d *dividedFace) fallsBeyond(b *border) bool { return b.beyond != outside && d.falls[b.beyond] }

// rims returns the loops around the waste, which lies on their left.
func (d *dividedFace) rims() (rims [][]stroke) {
	leaving := make([][]*border, len(d.Points))
	for i := range d.borders {
		if b := &d.borders[i]; d.falls[b.inner] && !d.fallsBeyond(b) {
			leaving[b.from] = append(leaving[b.from], b)
		}
	}
	for start := range leaving {
		var rim []stroke
		for at := uint32(start); len(leaving[at]) > 0; {
			b := leaving[at][0]
			wall := stroke{from: d.Points[b.from], to: d.Points[b.to]}
			if len(b.strokes) > 0 && b.beyond != outside {
				wall = d.along(b, b.strokes[0])
			}
			rim = append(rim, wall)
			leaving[at], at = leaving[at][1:], b.to
		}
		if len(rim) > 0 {
			rims = append(rims, rim)
		}
	}
	return rims
}

// kerfs returns the parts of the strokes at which the tool runs in material that
// stays, in their order.
func (d *dividedFace) kerfs() (kerfs []stroke) {
	parts := make([][]stroke, d.given)
	for i := range d.borders {
		b := &d.borders[i]
		for _, n := range b.strokes {
			if n >= d.given || d.falls[b.inner] {
				continue
			}
			part := d.along(b, n)
			forwards := part.along().Dot(d.strokes[n].along()) > 0
			if part.side == wup.ToolRight || part.side == wup.ToolCentred && (d.fallsBeyond(b) || !forwards && b.beyond != outside) {
				continue
			}
			if !forwards {
				part = part.between(part.to, part.from)
			}
			parts[n] = append(parts[n], part)
		}
	}
	for n, list := range parts {
		start := d.strokes[n].from
		slices.SortFunc(list, func(a, b stroke) int { return cmp.Compare(a.from.Distance(start), b.from.Distance(start)) })
		kerfs = append(kerfs, list...)
	}
	return kerfs
}

// disjointSets is a union-find over the numbers from 0.
type disjointSets []int

func newGroups(count int) disjointSets {
	g := make(disjointSets, count)
	for i := range g {
		g[i] = i
	}
	return g
}

func (g disjointSets) root(i int) int {
	for g[i] != i {
		g[i] = g[g[i]]
		i = g[i]
	}
	return i
}

func (g disjointSets) join(a, b int) { g[g.root(a)] = g.root(b) }
