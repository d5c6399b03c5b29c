package dstv

import (
	"math"
	"slices"

	"github.com/fabkit/fabkit/geom"
)

// rounding is how far two lengths can differ because a file gives two decimals.
const rounding = 0.02

// Trace is a contour as geometry, in the X and Q of its [Surface]: without notch
// rows and repeated points, and with each arc turning the way the exporter meant.
type Trace struct {
	Path    geom.Path
	Bevels  [][]Bevel `json:",omitempty"` // of the edge from each vertex; nil if no edge has one
	Contour *Contour  `json:"-"`          // nil for an outline that comes from the header
}

// Path returns the edge of the hole or slot in X and Q, anticlockwise. A mark
// gives a single vertex.
func (h *Hole) Path() geom.Path {
	first, radius := geom.Vec2{X: h.X, Y: h.Q}, max(h.Diameter/2, 0)
	if h.Slot.Width == 0 && h.Slot.Height == 0 && radius > 0 {
		return geom.Circle(nil, first, radius)
	}
	centres := geom.EmptyBox2().Extend(geom.Vec2{}).Extend(geom.Vec2{X: h.Slot.Width, Y: h.Slot.Height})
	corners := geom.Rectangle(nil, centres).Vertices
	path := geom.Path{Closed: true, Vertices: make([]geom.Vertex, 0, 8)}
	for i, corner := range corners {
		for side, bulge := range [...]float64{geom.BulgeFromSweep(90), 0} {
			p := corner.Point.Add(geom.Direction(float64(180 + 90*(i+side))).Scale(radius))
			path.Vertices = appendSlotVertex(path.Vertices, geom.Vertex{Point: first.Add(p.Rotate(h.Slot.Angle)), Bulge: bulge})
		}
	}
	return joinQuarters(path)
}

func appendSlotVertex(vertices []geom.Vertex, v geom.Vertex) []geom.Vertex {
	if n := len(vertices); n > 0 && vertices[n-1].Point == v.Point {
		vertices = vertices[:n-1]
	}
	return append(vertices, v)
}

// joinQuarters drops the repeat of a slot's first vertex, and makes each of its
// round ends one arc.
func joinQuarters(slot geom.Path) geom.Path {
	v := slot.Vertices
	if n := len(v); n > 1 && v[n-1].Point == v[0].Point {
		v = v[:n-1]
	}
	if n := len(v); n > 1 && v[0].Bulge != 0 && v[n-1].Bulge != 0 {
		v = append(v[1:], v[0])
	}
	for i := 0; i+1 < len(v); i++ {
		if v[i].Bulge != 0 && v[i+1].Bulge != 0 {
			v[i].Bulge = 1
			v = slices.Delete(v, i+1, i+2)
		}
	}
	return geom.Path{Vertices: v, Closed: true}
}

func (p *Point) at() geom.Vec2 { return geom.Vec2{X: p.X, Y: p.Q} }

// newTrace reads the signs of radii as they are written, in plain X and Q.
func newTrace(points []Point, closed bool) Trace {
	t := Trace{Path: geom.Path{Closed: closed, Vertices: make([]geom.Vertex, 0, len(points))}}
	if slices.ContainsFunc(points, func(p Point) bool { return len(p.Bevels) > 0 }) {
		t.Bevels = make([][]Bevel, len(points))
	}
	v := t.Path.Vertices
	for i := range points {
		p := &points[i]
		if p.Notch != NotchNone {
			continue
		}
		if len(v) == 0 || v[len(v)-1].Point != p.at() {
			v = append(v, geom.Vertex{Point: p.at()})
		}
		v[len(v)-1].Bulge = p.Radius // until the next vertex is known
		if len(p.Bevels) > 0 {
			t.Bevels[len(v)-1] = p.Bevels
		}
	}
	if n := len(v); n > 2 && v[0].Point == v[n-1].Point {
		v, t.Path.Closed = v[:n-1], true
	} else if n > 0 && !closed {
		v[n-1].Bulge = 0
	}
	for i := range v {
		v[i].Bulge = bulgeOf(v[i].Point, v[(i+1)%len(v)].Point, v[i].Bulge)
	}
	t.Path.Vertices = v
	if t.Bevels != nil {
		t.Bevels = t.Bevels[:len(v)]
	}
	return t
}

// bulgeOf takes an arc that is a half circle but for rounding as one: on a radius
// of 100 mm, a chord that is 0.01 mm short would flatten it by a millimetre.
func bulgeOf(from, to geom.Vec2, radius float64) float64 {
	if radius == 0 || from == to {
		return 0
	}
	if 2*math.Abs(radius)-from.Distance(to) < min(rounding, math.Abs(radius)/100) {
		return math.Copysign(1, radius)
	}
	bulge, _ := geom.BulgeFromRadius(from, to, radius)
	return bulge
}

// senseVote gathers the evidence on whether radii are signed in plain
// coordinates, or as seen from the side on which those appear mirrored.
// Positive counts speak for plain coordinates.
type senseVote struct{ tangents, winding int }

func (v *senseVote) add(path geom.Path, outer bool) {
	n, chordArea := len(path.Vertices), 0.0
	edge := func(i int) geom.Edge {
		from := path.Vertices[i%n]
		return geom.Edge{From: from.Point, To: path.Vertices[(i+1)%n].Point, Bulge: from.Bulge}
	}
	for i := range n {
		a, b := edge(i), edge(i+1)
		chordArea += a.From.Cross(a.To)
		if a.IsArc() != b.IsArc() && (path.Closed || i+2 < n) {
			v.tangents += smooth(a, b)
			a.Bulge, b.Bulge = -a.Bulge, -b.Bulge
			v.tangents -= smooth(a, b)
		}
	}
	if outer && math.Abs(chordArea) > rounding {
		v.winding += int(math.Copysign(1, chordArea))
	}
}

// smooth returns 1 if b leaves within a degree of the direction in which a arrives.
func smooth(a, b geom.Edge) int {
	const cosOneDegree = 0.99985
	if a.Tangent(1).Dot(b.Tangent(0)) > cosOneDegree {
		return 1
	}
	return 0
}

// plain trusts arcs that run smoothly into lines first, and then an outline
// that is anticlockwise in plain coordinates.
func (v senseVote) plain() bool { return v.tangents > 0 || v.tangents == 0 && v.winding > 0 }

func flipArcs(path geom.Path) {
	for i := range path.Vertices {
		if v := &path.Vertices[i]; v.Bulge != 0 {
			v.Bulge = -v.Bulge
		}
	}
}

func (f Face) mirrored() bool { return f == FaceTop || f == FaceBack }

// traces returns the geometry of each of the part's contours.
func (p *Part) traces() []Trace {
	traces := p.writtenTraces()
	plain := voteOf(traces).plain()
	for _, t := range traces {
		if t.Contour.Face.mirrored() && !plain {
			flipArcs(t.Path)
		}
	}
	return traces
}

// writtenTraces takes all radii as signed in plain X and Q.
func (p *Part) writtenTraces() []Trace {
	traces := make([]Trace, len(p.Contours))
	for i := range p.Contours {
		c := &p.Contours[i]
		traces[i] = newTrace(c.Points, c.Kind.mustClose())
		traces[i].Contour = c
	}
	return traces
}

// voteOf lets the top and back faces vote together, as one exporter wrote them all.
func voteOf(written []Trace) (vote senseVote) {
	for _, t := range written {
		if t.Contour.Face.mirrored() {
			vote.add(t.Path, t.Contour.Kind == ContourOuter)
		}
	}
	return vote
}
