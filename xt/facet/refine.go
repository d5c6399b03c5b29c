package facet

import (
	"math"

	"github.com/fabkit/fabkit/geom"
)

// The cosines between a triangle and its surface below which a flip is tried,
// and below which more points are.
const goodMerit, poorMerit = 0.9, 0.7

// refine halves the sides that the grid has left outside the tolerance, and then
// sets tilted triangles right.
func (w *worker) refine() (err error) {
	// A crease never gets within the angle, so that is given up sooner.
	const passes, passesForAngle, passesForTilt = 16, 3, 3
	added := func(p geom.Vec2) bool {
		err = w.addCorner(p)
		if err == nil {
			err = w.hold(2 * (len(w.corners) - len(w.sides) - 4))
		}
		return err == nil
	}
	for pass := 0; pass < passes && err == nil; pass++ {
		excess := func(t [3]int32) [3]float64 {
			by := w.chart.excess(w.nodesOf(t), pass < passesForAngle)
			for i := range by {
				if w.isShortcut(t[i], t[(i+1)%3]) {
					by[i] = max(by[i], 1.5)
				}
			}
			return by
		}
		if !w.cdt.Refine(excess, added) {
			break
		}
	}
	for pass := 0; err == nil; pass++ {
		w.tilted = w.cdt.Improve(w.merit, goodMerit) < poorMerit
		if !w.tilted || pass == passesForTilt || !w.cdt.Refine(w.tilt, added) {
			break
		}
	}
	return err
}

// isShortcut reports a side that joins two points of one edge. The face across the
// edge may have it too, and four triangles must not share a side.
func (w *worker) isShortcut(a, b int32) bool {
	if int(max(a, b)) >= len(w.edgesAt) || w.corners[a].p == w.corners[b].p {
		return false
	}
	from, to := &w.corners[a], &w.corners[b]
	for _, e := range w.edgesAt[a] {
		if e != nil && (e == w.edgesAt[b][0] || e == w.edgesAt[b][1]) {
			// A chord that ends on a pole may be there many times.
			return !from.pole && !to.pole || !e.hasChord(from.p, to.p)
		}
	}
	return false
}

func (w *worker) nodesOf(t [3]int32) [3]*node {
	return [3]*node{&w.corners[t[0]], &w.corners[t[1]], &w.corners[t[2]]}
}

// excess returns each side's error as a multiple of what is allowed. It goes by
// the normals at the corners, which the grid has put close enough to tell.
func (c *chart) excess(corners [3]*node, angleToo bool) (by [3]float64) {
	var sags, squares [3]float64
	for i, a := range corners {
		b := corners[(i+1)%3]
		d := b.foot.Sub(a.foot)
		sags[i], squares[i] = (math.Abs(a.normal.Dot(d))+math.Abs(b.normal.Dot(d)))/(8*c.chord), d.Dot(d)
	}
	// The middle of a triangle can sag more than any of its sides.
	middle := (sags[0] + sags[1] + sags[2]) * 4 / 9
	scale := max(1, middle/max(sags[0], sags[1], sags[2], 1e-9)) * 0.98
	shortest := 4 * c.shortest()
	for i, a := range corners {
		b := corners[(i+1)%3]
		if a.pole || b.pole { // such a side has a twin that would not be halved with it
			continue
		}
		by[i] = sags[i] * scale
		apart := a.normal.Sub(b.normal) // mostly so little that the angle need not be found
		if angleToo && squares[i] > shortest*shortest && apart.Dot(apart) > 2*c.angle*c.angle {
			by[i] = max(by[i], turnBetween(a.normal, b.normal)/(2*c.angle))
		}
	}
	return by
}

// merit is the cosine between a triangle and the surface under it. A sliver that
// is the right way up in the plane can be on edge, or over, in space.
func (w *worker) merit(corners [3]int32) float64 {
	a, b, c := &w.corners[corners[0]], &w.corners[corners[1]], &w.corners[corners[2]]
	if a.p == b.p || b.p == c.p || c.p == a.p {
		return 1
	}
	facing, normal := b.p.Sub(a.p).Cross(c.p.Sub(a.p)), a.normal.Add(b.normal).Add(c.normal)
	return facing.Dot(normal) / math.Sqrt(max(facing.Dot(facing)*normal.Dot(normal), 1e-200))
}

// tilt blames the longest side of a tilted triangle: its sag is what tips it.
func (w *worker) tilt(t [3]int32) (by [3]float64) {
	if w.merit(t) >= poorMerit {
		return by
	}
	corners := w.nodesOf(t)
	longest, most := -1, 20*max(w.chart.shortest(), w.chart.slack)
	for i, a := range corners {
		if length := a.p.Distance(corners[(i+1)%3].p); length > most {
			longest, most = i, length
		}
	}
	if longest >= 0 && !corners[longest].pole && !corners[(longest+1)%3].pole {
		by[longest] = 2
	}
	return by
}

// requestSplitsForTilt asks for a point on each chord of an edge that tips its triangle.
func (w *worker) requestSplitsForTilt() {
	const maxAsks = 2
	w.face.tiltRequests++
	if w.face.tiltRequests > maxAsks {
		return
	}
	blamed := map[[2]int32]bool{}
	for _, t := range w.kept {
		for i, excess := range w.tilt(t) {
			if excess > 1 {
				blamed[[2]int32{t[i], t[(i+1)%3]}] = true
			}
		}
	}
	for i, side := range w.sides {
		if blamed[[2]int32{side.From, side.To}] {
			w.chart.requestSplit(w.chart.segments[i], 2)
		}
	}
}
