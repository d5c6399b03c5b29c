package step

import (
	"errors"
	"math"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/xt/brep"
)

// A uv is a place on a surface. Its index is a direction: 0 for u, 1 for v.
type uv [2]float64

// An outline is the boundary of a face in the parameters of its surface. It says
// how much of the surface STEP needs.
type outline struct {
	surface *brep.SurfaceEvaluator
	ranges  [2]brep.Range
	side    float64 // 1 if the face is to the left of its loops in u and v, else -1
	loops   []tracedLoop
	step    uv // the longest between two samples

	allPoles []geom.Vec3
	cuts     []cut // where edges pass through those, or over a seam
	courses  []course

	lo, hi uv          // the face lies between them
	round  [2]bool     // it goes all the way round
	poles  []geom.Vec3 // those inside it
	holed  bool        // it is the whole surface but for holes
}

type tracedLoop struct {
	places  []uv // without jumps of a period
	lo, hi  uv
	winding [2]int
	area    float64 // positive round a face, and negative round a hole
}

// A course is the places of an edge at even steps, in the direction of its use.
type course struct {
	use
	places []uv
}

func period(r brep.Range) float64 { return r.Max - r.Min }

func (c *converter) outlineOf(f *face, surface *brep.SurfaceEvaluator) (*outline, error) {
	o := &outline{surface: surface, side: 1}
	o.ranges[0], o.ranges[1] = surface.Ranges()
	if kind := f.source.Surface().Kind(); kind == brep.SurfaceB || kind == brep.SurfaceOffset {
		o.findClosures()
	}
	o.findPoles()
	if f.source.Reversed() {
		o.side = -1
	}
	for _, l := range f.loops {
		if len(l.uses) == 0 {
			continue
		}
		traced, err := c.trace(o, l.uses)
		if err != nil {
			return nil, err
		}
		o.loops = append(o.loops, traced)
	}
	o.enclose()
	for d := range 2 {
		if !(o.lo[d] < o.hi[d]) || math.IsInf(o.hi[d]-o.lo[d], 0) {
			return nil, errors.New("its loops enclose no finite part of its surface")
		}
	}
	return o, nil
}

// reach is how far from an edge a point may be, and count as on it.
func (c *converter) reach(e *edge) float64 { return 2*e.gap + 10*c.tolerance }

// trace follows a loop over the surface.
func (c *converter) trace(o *outline, uses []use) (tracedLoop, error) {
	most := 16
	if o.ranges[0].Closed || o.ranges[1].Closed {
		most = 4096
	}
	var places []uv
	var points []geom.Vec3
	for _, use := range uses {
		near := c.reach(use.edge)
		points = use.edge.appendCourse(points[:0], use.reversed, most)
		for _, pole := range o.allPoles {
			o.cutAtPole(use, points, pole, near)
		}
		for _, p := range points {
			if !c.budget.Spend(1) {
				return tracedLoop{}, c.budget.Err()
			}
			at := o.locate(p, places, near)
			if math.IsNaN(at[0] + at[1]) {
				return tracedLoop{}, errors.New("an edge cannot be found on its surface")
			}
			places = append(places, at)
		}
		o.courses = append(o.courses, course{use, places[len(places)-len(points):]})
	}
	return o.unwrap(places), nil
}

// locate returns the place of a point that follows others. It passes the end of
// a range only for a point that is clearly beyond.
func (o *outline) locate(p geom.Vec3, before []uv, near float64) (at uv) {
	s := o.surface
	miss := func(at uv) float64 { return s.Point(at[0], at[1]).Distance(p) }
	followed := math.Inf(1)
	if len(before) > 0 {
		last := before[len(before)-1]
		var foot geom.Vec3
		at[0], at[1], foot, _ = s.ProjectNear(p, last[0], last[1])
		followed = foot.Distance(p)
	}
	isBeyond := func(at uv) bool { return o.clamp(at) != at && !(miss(o.clamp(at)) <= near/2) }
	// The continuation of a thread lies on its other turns, so a search has the last word.
	if !(followed <= near) || isBeyond(at) {
		u, v := s.Closest(p)
		if found := miss(uv{u, v}); found <= near || !(followed <= found) {
			at = uv{u, v}
		}
	}
	if isBeyond(at) {
		return at
	}
	return o.clamp(at)
}

func (o *outline) clamp(at uv) uv {
	for d, r := range o.ranges {
		if !r.Periodic {
			at[d] = max(r.Min, min(r.Max, at[d]))
		}
	}
	return at
}

// poleAt returns 1 or -1 if a place is on a pole at the high or low end of the
// direction other than d, so that d means nothing there. Otherwise it returns 0.
func (o *outline) poleAt(at uv, d int) float64 {
	r, t := o.ranges[1-d], at[1-d]
	near := 1e-5 * period(r)
	if math.IsInf(near, 0) {
		near = 10 * resolution
	}
	switch {
	case r.DegenerateMin && t <= r.Min+near:
		return -1
	case r.DegenerateMax && t >= r.Max-near:
		return 1
	}
	return 0
}

// ahead is the way along d that has the high end of the other direction on the
// side of the face.
func (o *outline) ahead(d int) float64 { return o.side * float64(1-2*d) }

// unwrap removes the jumps from the places of a loop, and measures it.
func (o *outline) unwrap(places []uv) tracedLoop {
	start := 0
	for start < len(places)-1 && (o.poleAt(places[start], 0) != 0 || o.poleAt(places[start], 1) != 0) {
		start++
	}
	l := tracedLoop{places: []uv{places[start]}, lo: places[start], hi: places[start]}
	var poles uv // that the loop is passing through
	for i := range places {
		last, at := l.places[len(l.places)-1], places[(start+i+1)%len(places)]
		corner := last
		for d, r := range o.ranges {
			pole := o.poleAt(at, d)
			switch {
			case pole != 0:
				at[d] = last[d]
			case poles[d] != 0 && r.Closed:
				// Along a pole the loop runs so that the face is on the side of the surface.
				way := -poles[d] * o.ahead(d)
				at[d] -= way * period(r) * math.Floor(way*(at[d]-last[d])/period(r)-1e-6)
				corner[d] = at[d]
			case poles[d] != 0:
				corner[d] = at[d]
			default:
				if r.Closed {
					at[d] -= period(r) * math.Round((at[d]-last[d])/period(r))
				}
				o.step[d] = max(o.step[d], math.Abs(at[d]-last[d]))
			}
			poles[d] = pole
			l.lo[d], l.hi[d] = min(l.lo[d], at[d]), max(l.hi[d], at[d])
		}
		if corner != last {
			l.places = append(l.places, corner)
		}
		l.places = append(l.places, at)
	}
	first, last := l.places[0], l.places[len(l.places)-1]
	for d, r := range o.ranges {
		if r.Closed {
			l.winding[d] = int(math.Round((last[d] - first[d]) / period(r)))
		}
	}
	for i, at := range l.places[1:] {
		before := l.places[i]
		l.area += o.side * (before[0] + at[0] - 2*first[0]) * (at[1] - before[1]) / 2
	}
	return l
}

// enclose finds the part of the surface that the loops bound.
func (o *outline) enclose() {
	var area, size float64
	var net [2]int
	for _, l := range o.loops {
		area, size = area+l.area, max(size, (l.hi[0]-l.lo[0])*(l.hi[1]-l.lo[1]))
		for d, winding := range l.winding {
			o.round[d], net[d] = o.round[d] || winding != 0, net[d]+winding
		}
	}
	o.holed = o.round == [2]bool{} && (len(o.loops) == 0 || area < -1e-3*size && o.isClosed(0) && o.isClosed(1))
	for d, r := range o.ranges {
		o.round[d] = o.round[d] || o.holed && r.Closed
	}
	for d, r := range o.ranges {
		if o.holed || o.round[d] {
			o.lo[d], o.hi[d] = r.Min, r.Max
		} else {
			o.lo[d], o.hi[d] = o.extent(d)
		}
		beyond := float64(net[1-d]) * o.ahead(1-d) // the side that no loop closes
		if r.DegenerateMin && (o.holed || beyond < 0) {
			o.lo[d] = r.Min
			o.poles = append(o.poles, o.pointAt(d, r.Min, 0))
		}
		if r.DegenerateMax && (o.holed || beyond > 0) {
			o.hi[d] = r.Max
			o.poles = append(o.poles, o.pointAt(d, r.Max, 0))
		}
	}
}

// isClosed reports whether the surface has no rim in a direction.
func (o *outline) isClosed(d int) bool {
	r := o.ranges[d]
	return r.Closed || r.DegenerateMin && r.DegenerateMax
}

// extent returns the range of the loops in a direction that none of them winds round.
func (o *outline) extent(d int) (lo, hi float64) {
	// The face starts at its outer loop, or at the one that has it on the high side.
	base := o.loops[0]
	for _, l := range o.loops {
		if float64(l.winding[1-d])*o.ahead(1-d) > 0 || !o.round[1-d] && l.area > base.area {
			base = l
		}
	}
	lo, hi = base.lo[d], base.hi[d]
	for _, l := range o.loops {
		shift := 0.0
		if r := o.ranges[d]; r.Closed && &l.places[0] != &base.places[0] {
			shift = period(r) * math.Floor((l.hi[d]-base.lo[d])/period(r)-1e-6)
		}
		lo, hi = min(lo, l.lo[d]-shift), max(hi, l.hi[d]-shift)
	}
	return lo, hi
}

// cover returns a range that holds the face with a margin, for what lies
// between the samples.
func (o *outline) cover(d int) (lo, hi float64) {
	r := o.ranges[d]
	lo, hi = o.lo[d], o.hi[d]
	margin := 0.02*(hi-lo) + o.step[d]/4
	switch {
	case r.Closed && !r.Periodic || o.holed && !r.Periodic:
		return r.Min, r.Max
	case o.round[d]:
		start := o.seam(d)
		return start, start + period(r)
	case r.Periodic:
		margin = max(0, min(margin, (period(r)-(hi-lo))/4))
		return lo - margin, hi + margin
	}
	// A surface is only continued where the face needs it.
	least, most := r.Min, r.Max
	if lo < r.Min && !r.DegenerateMin {
		least = lo - 0.01*(hi-lo)
	}
	if hi > r.Max && !r.DegenerateMax {
		most = hi + 0.01*(hi-lo)
	}
	return max(lo-margin, least), min(hi+margin, most)
}

// seam returns where to open a surface that the face goes round: at a vertex,
// or else clear of the holes.
func (o *outline) seam(d int) float64 {
	for _, l := range o.loops {
		if l.winding[d] != 0 {
			return l.places[0][d]
		}
	}
	if start, width := o.freeStretch(d); width > 0 {
		return start + width/2
	}
	return o.ranges[d].Min
}

// middle returns a place within the part of the surface that is written.
func (o *outline) middle() (u, v float64) {
	u0, u1 := o.cover(0)
	v0, v1 := o.cover(1)
	return u0 + 0.47*(u1-u0), v0 + 0.47*(v1-v0)
}
