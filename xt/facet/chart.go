package facet

import (
	"math"

	"github.com/fabkit/fabkit/geom"
)

// A chart is a face laid out in the parameters of its surface. The face lies to
// the left of each segment, whichever way its own normal points.
type chart struct {
	surface
	tolerance
	nodes    []node
	segments []segment
	loops    []loop
	traced   int     // how many of the nodes are those of the loops
	slack    float64 // the greatest slack of its edges
	splits   []split // the further points that it needs on its edges
}

// A node is a point of the mesh.
type node struct {
	at     uv
	p      geom.Vec3 // on an edge, exactly the edge's point
	foot   geom.Vec3 // on the surface
	normal geom.Vec3
	pole   bool
}

// A place is a node, moved by whole periods.
type place struct {
	node  int32
	turns [2]int32
}

func (p place) turned(k int, turns int32) place {
	p.turns[k] += turns
	return p
}

// A segment is a chord of an edge or, without one, a piece of a seam or a pole.
type segment struct {
	from, to place
	edge     *edge
	chord    int
}

// A loop is a run of the segments, until the chart is cut.
type loop struct {
	first, end int
	turns      [2]int32 // how often it goes round each period
	area       float64  // in the parameters, if it goes round neither
	low, high  uv
}

func (l *loop) wraps() bool { return l.turns != [2]int32{} }

func (c *chart) at(p place) uv {
	at := c.nodes[p.node].at
	return uv{at[0] + float64(float64(p.turns[0])*c.period[0]), at[1] + float64(float64(p.turns[1])*c.period[1])}
}

func (c *chart) add(n node) place {
	c.nodes = append(c.nodes, n)
	return place{node: int32(len(c.nodes) - 1)}
}

func (c *chart) bounds(segments []segment) (low, high uv) {
	low, high = uv{math.Inf(1), math.Inf(1)}, uv{math.Inf(-1), math.Inf(-1)}
	for _, s := range segments {
		for k, x := range c.at(s.to) {
			low[k], high[k] = min(low[k], x), max(high[k], x)
		}
	}
	return low, high
}

// endLoop records the segments from first on as a loop.
func (c *chart) endLoop(first int) {
	segments := c.segments[first:]
	l := loop{first: first, end: len(c.segments), turns: segments[len(segments)-1].to.turns}
	l.low, l.high = c.bounds(segments)
	for _, s := range segments {
		a, b := c.at(s.from), c.at(s.to)
		l.area += (a[0] + b[0] - 2*l.low[0]) * (b[1] - a[1]) / 2
	}
	c.loops = append(c.loops, l)
}

// reverse turns the loops of an uncut chart round.
func (c *chart) reverse() {
	for i := range c.segments {
		s := &c.segments[i]
		s.from, s.to = s.to, s.from
	}
	for i := range c.loops {
		c.loops[i].area = -c.loops[i].area
	}
}

// requestSplit has a segment cut into parts, unless it is too short to gain by it.
func (c *chart) requestSplit(s segment, parts int) {
	if s.edge != nil && c.nodes[s.from.node].p.Distance(c.nodes[s.to.node].p) > 2*max(s.edge.slack, c.shortest()) {
		c.splits = s.edge.divide(c.splits, s.chord, parts)
	}
}

func (a uv) lerp(b uv, share float64) uv {
	return uv{a[0] + (b[0]-a[0])*share, a[1] + (b[1]-a[1])*share}
}
