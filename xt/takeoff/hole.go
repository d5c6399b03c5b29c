package takeoff

import (
	"cmp"
	"math"
	"slices"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/xt/brep"
)

// A Hole is a round hole, with whatever widens its ends.
type Hole struct {
	Entry    geom.Vec3 // the centre of its mouth; of a through hole, the wider one
	Axis     geom.Vec3 // a unit vector, into the material
	Diameter float64   // at its narrowest
	Depth    float64   // from Entry to the exit, or to the end of the full diameter
	Through  bool

	// PointAngle is the included angle of the cone that ends a blind hole, as a
	// drill leaves it. It is 0 for any other bottom.
	PointAngle float64

	Sinks []Sink      // in order from Entry
	Faces []brep.Face `json:"-"`
}

// A Sink is a counterbore or a countersink.
type Sink struct {
	Diameter float64 // at its widest
	Depth    float64 // of its narrow end, below the mouth of the hole
	Angle    float64 // the included angle of a countersink; 0 for a counterbore
	AtExit   bool    // it widens the far end of a through hole, and Depth counts from there
}

func (h *Hole) at(depth float64) geom.Vec3 { return h.Entry.Add(h.Axis.Scale(depth)) }

// A bore is a hole while it is being read.
type bore struct {
	Hole
	line
	walls []*wall
	faces []*face // the walls, what joins them, and a flat bottom

	// plain says that drills and sinking tools which enter at the ends make
	// exactly the walls: there is no groove, fillet or sunken cone among them.
	plain bool
}

// A step is a wall, seen along the axis of its bore.
type step struct {
	from, to             float64
	fromRadius, toRadius float64
}

func (p step) isCylinder() bool { return math.Abs(p.fromRadius-p.toRadius) < slack/10 }

func (p step) reversed() step { return step{-p.to, -p.from, p.toRadius, p.fromRadius} }

// angle is the included one.
func (p step) angle() float64 {
	if p.isCylinder() {
		return 0
	}
	return 2 * geom.Degrees(math.Atan2(math.Abs(p.fromRadius-p.toRadius), p.to-p.from))
}

// bores finds the holes, and marks their faces.
func (s *solid) bores() (bores []*bore) {
	walls := s.walls()
	free := map[*face]*wall{}
	for _, w := range walls {
		for _, f := range w.faces {
			free[f] = w
		}
	}
	for _, w := range walls {
		if free[w.faces[0]] == nil {
			continue
		}
		b := s.gather(w, free)
		if s.describe(b) {
			bores = append(bores, b)
			continue
		}
		for _, f := range b.faces {
			f.hole = nil
		}
	}
	return bores
}

// gather follows a wall to the others of its hole, over shoulders and fillets.
func (s *solid) gather(first *wall, free map[*face]*wall) *bore {
	b := &bore{line: first.line}
	widest := 0.0
	take := func(f *face) {
		f.hole = b
		b.faces = append(b.faces, f)
	}
	takeWall := func(w *wall) {
		b.walls = append(b.walls, w)
		widest = max(widest, w.radiusAt(w.heights.low), w.radiusAt(w.heights.high))
		for _, f := range w.faces {
			delete(free, f)
			take(f)
		}
	}
	takeWall(first)
	// A shoulder that is met from its narrow side is wider than all walls so far,
	// but then it ends at a wider wall.
	endsAtWall := func(f *face) bool {
		for next := range s.neighbours(f) {
			if w := free[next]; w != nil && b.isInLine(w.line) {
				return s.liesWithin(f, b.line, max(w.radiusAt(w.heights.low), w.radiusAt(w.heights.high)))
			}
		}
		return false
	}
	for i := 0; i < len(b.faces); i++ {
		for next := range s.neighbours(b.faces[i]) {
			switch w := free[next]; {
			case next.hole != nil:
			case w != nil && b.isInLine(w.line):
				takeWall(w)
			case !s.turnsAbout(next, b.line):
			case s.liesWithin(next, b.line, widest), next.isSmall() && endsAtWall(next):
				take(next)
			}
		}
	}
	return b
}

// isSmall keeps the face of a plate from being searched once for each of its holes.
func (f *face) isSmall() bool { return len(f.triangles) <= 2000 }

// turnsAbout reports whether a face is a plane square to a line, or a torus round it.
func (s *solid) turnsAbout(f *face, l line) bool {
	if f.flat || f.source.Surface().Kind() != brep.SurfaceTorus {
		return f.flat && parallel(f.normal, l.axis)
	}
	shape, _ := f.source.Surface().Shape()
	torus, ok := shape.(brep.Torus)
	return ok && l.isInLine(line{s.point(torus.Centre), s.direction(torus.Axis)})
}

func (s *solid) liesWithin(f *face, l line, radius float64) bool {
	for _, t := range f.triangles {
		for _, corner := range t {
			if !(l.offsetOf(s.mesh.Vertices[corner]).Length() <= radius+10*slack) {
				return false
			}
		}
		s.budget.Spend(1)
	}
	return true
}

// describe fills in the Hole of a bore, and reports whether it is one. A closed
// cavity, a dimple and a groove round a boss are not.
func (s *solid) describe(b *bore) bool {
	steps := b.steps()
	first, last := steps[0], steps[len(steps)-1]
	shutAtStart, shutAtEnd, holdsBoss := s.ends(b, steps)
	if shutAtStart && shutAtEnd || holdsBoss {
		return false
	}
	if shutAtStart || !shutAtEnd && last.toRadius > first.fromRadius+slack {
		b.axis = b.axis.Neg()
		steps = reversed(steps)
	}
	b.Through = !shutAtStart && !shutAtEnd
	if point := steps[len(steps)-1]; point.toRadius < slack {
		b.PointAngle, steps = point.angle(), steps[:len(steps)-1]
	}
	if len(steps) == 0 || !b.Through && !slices.ContainsFunc(steps, step.isCylinder) {
		return false
	}
	b.measure(steps)
	for _, f := range b.faces {
		b.Faces = append(b.Faces, f.source)
		b.plain = b.plain && f.source.Surface().Kind() != brep.SurfaceTorus
	}
	return true
}

func (b *bore) steps() []step {
	steps := make([]step, len(b.walls))
	for i, w := range b.walls {
		low, high := w.heights.low, w.heights.high
		p := step{b.heightOf(w.at(low)), b.heightOf(w.at(high)), w.radiusAt(low), w.radiusAt(high)}
		if p.from > p.to {
			p = step{p.to, p.from, p.toRadius, p.fromRadius}
		}
		steps[i] = p
	}
	slices.SortFunc(steps, func(a, b step) int { return cmp.Compare(a.from, b.from) })
	return steps
}

func reversed(steps []step) []step {
	other := make([]step, len(steps))
	for i, p := range steps {
		other[len(steps)-1-i] = p.reversed()
	}
	return other
}

// ends looks at the faces in and next to a bore that lie within its radius: a
// bottom at either end, or the side of a boss that stands in it.
func (s *solid) ends(b *bore, steps []step) (shutAtStart, shutAtEnd, holdsBoss bool) {
	first, last := steps[0], steps[len(steps)-1]
	shutAtStart, shutAtEnd = first.fromRadius < slack, last.toRadius < slack
	seen := map[*face]bool{}
	for _, w := range b.walls {
		for _, f := range w.faces {
			seen[f] = true
		}
	}
	for _, f := range b.faces {
		for next := range s.neighbours(f) {
			if seen[next] {
				continue
			}
			seen[next] = true
			if !s.liesWithin(next, b.line, max(first.fromRadius, last.toRadius)) {
				continue
			}
			heights, facing := s.heightsOf([]*face{next}, b.line), s.meanNormal(next).Dot(b.axis)
			inside := min(heights.high, last.to) - max(heights.low, first.from)
			switch {
			case facing > 0.3 && heights.low <= first.from+slack && s.liesWithin(next, b.line, first.fromRadius):
				shutAtStart = true
			case facing < -0.3 && heights.high >= last.to-slack && s.liesWithin(next, b.line, last.toRadius):
				shutAtEnd = true
			case next.hole != b && inside > (last.to-first.from)/2 && !s.facesAxis(next, b.line):
				holdsBoss = true
			}
		}
	}
	return shutAtStart, shutAtEnd, holdsBoss
}

func (s *solid) meanNormal(f *face) (mean geom.Vec3) {
	for _, normal := range s.corners(f) {
		mean = mean.Add(normal)
	}
	return mean.Scale(1 / float64(3*len(f.triangles)))
}

// measure takes the steps from the entry on, without a drill point.
func (b *bore) measure(steps []step) {
	start, end := steps[0].from, steps[len(steps)-1].to
	b.Entry, b.Axis, b.Depth = b.line.at(start), b.axis, end-start
	narrowest := math.Inf(1)
	for _, p := range steps {
		narrowest = min(narrowest, p.fromRadius, p.toRadius)
	}
	if !b.Through { // a chamfer at the bottom is not the size of the hole
		narrowest = math.Inf(1)
		for _, p := range steps {
			if p.isCylinder() {
				narrowest = min(narrowest, p.fromRadius)
			}
		}
	}
	b.Diameter, b.plain = 2*narrowest, true
	fromEntry := b.sinks(steps, false)
	b.Sinks = fromEntry
	if b.Through {
		fromExit := b.sinks(reversed(steps), true)
		slices.Reverse(fromExit)
		b.Sinks = append(b.Sinks, fromExit...)
	}
	others := 0
	for i, p := range steps {
		if !p.isCylinder() || !near(p.fromRadius, narrowest) {
			others++
		}
		b.plain = b.plain && (i == 0 || near(p.from, steps[i-1].to))
	}
	b.plain = b.plain && others == len(b.Sinks)
}

// sinks returns the steps that narrow a hole from one end down to its diameter.
func (b *bore) sinks(steps []step, atExit bool) (sinks []Sink) {
	radius := math.Inf(1)
	for i, p := range steps {
		if p.fromRadius < b.Diameter/2+slack || p.fromRadius > radius+slack || p.toRadius > p.fromRadius+slack {
			break
		}
		sinks = append(sinks, Sink{Diameter: 2 * p.fromRadius, Depth: p.to - steps[0].from, Angle: p.angle(), AtExit: atExit})
		b.plain = b.plain && (i == 0 || p.isCylinder())
		radius = p.toRadius
	}
	return sinks
}

// volume is that of a plain hole without its drill point.
func (h *Hole) volume() float64 {
	r := h.Diameter / 2
	volume := math.Pi * r * r * h.Depth
	for i, sink := range h.Sinks {
		length := sink.Depth
		outer := i - 1
		if sink.AtExit {
			outer = i + 1
		}
		if outer >= 0 && outer < len(h.Sinks) && h.Sinks[outer].AtExit == sink.AtExit {
			length -= h.Sinks[outer].Depth
		}
		wide := sink.Diameter / 2
		narrow := wide - length*math.Tan(geom.Radians(sink.Angle/2))
		volume += math.Pi * length * ((wide*wide+wide*narrow+narrow*narrow)/3 - r*r)
	}
	return volume
}
