package takeoff

import (
	"math"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/boxtree"
	"github.com/fabkit/fabkit/internal/work"
)

// A likeness is what two pieces must share to be equal: landmarks that a rigid
// motion takes onto each other, and figures that it leaves as they are.
type likeness struct {
	landmarks       []landmark
	faces           int
	volume, density float64

	// The centroid tells bodies apart whose faces bulge differently between the
	// same edges. It comes from a mesh, and so has a slack of its own.
	centroid      geom.Vec3
	centroidSlack float64

	centre geom.Vec3 // of the landmarks
	tree   *boxtree.Tree
}

// A landmark is a point that moves with a piece.
type landmark struct {
	point geom.Vec3
	role  role
	size  float64 // such as a radius
}

type role uint8

const (
	atCorner role = iota
	onEdge
	onAxis
	onFace
)

// matchSlack is how far apart the landmarks of equal pieces may lie, mm.
const matchSlack = 5 * slack

func (l *likeness) add(r role, point geom.Vec3, size float64) {
	l.landmarks = append(l.landmarks, landmark{point, r, size})
}

// A catalogue finds the item that a piece belongs to.
type catalogue struct {
	shelves map[shelf][]entry
}

// A shelf holds the pieces that are worth comparing.
type shelf struct {
	landmarks, faces int
	spread           float64 // the mean distance of the landmarks from their centre, in whole matchSlacks
}

type entry struct {
	likeness *likeness
	item     *Item
}

// itemFor returns the item of an equal piece, or else enters the one that create returns.
func (c *catalogue) itemFor(l *likeness, budget *work.Budget, create func() *Item) *Item {
	if len(l.landmarks) == 0 {
		return create()
	}
	share := 1 / float64(len(l.landmarks))
	for _, m := range l.landmarks {
		l.centre = l.centre.Add(m.point.Scale(share))
	}
	var spread float64
	for _, m := range l.landmarks {
		spread += m.point.Distance(l.centre) * share
	}
	own := shelf{len(l.landmarks), l.faces, math.Round(spread / matchSlack)}
	for _, step := range [...]float64{0, -1, 1} {
		for _, e := range c.shelves[shelf{own.landmarks, own.faces, own.spread + step}] {
			if budget.Spend(1) && e.likeness.equals(l, budget) {
				return e.item
			}
		}
	}
	if c.shelves == nil {
		c.shelves = map[shelf][]entry{}
	}
	item := create()
	c.shelves[own] = append(c.shelves[own], entry{l, item})
	return item
}

// equals picks two landmarks of other that fix its position, and tries each pair
// of l's own that they could be. No mirroring is tried.
func (l *likeness) equals(other *likeness, budget *work.Budget) bool {
	if !withinShare(l.volume, other.volume, 2e-3) || !withinShare(l.density, other.density, 1e-4) {
		return false
	}
	budget.Spend(3 * len(l.landmarks))
	first := other.farthest(func(offset geom.Vec3) float64 { return offset.Length() })
	along := first.point.Sub(other.centre).Unit()
	second := other.farthest(func(offset geom.Vec3) float64 { return offset.Cross(along).Length() })
	back := other.axesThrough(first, second).Transpose()
	seconds := l.counterparts(second, other.centre)
	for _, a := range l.counterparts(first, other.centre) {
		for _, b := range seconds {
			if !budget.Spend(1) {
				return false
			}
			if math.Abs(a.point.Distance(b.point)-first.point.Distance(second.point)) > matchSlack {
				continue
			}
			turn := l.axesThrough(a, b).Mul(back)
			if l.covers(other, geom.Frame{Origin: l.centre.Sub(turn.Apply(other.centre)), Axes: turn}, budget) {
				return true
			}
		}
	}
	return false
}

func withinShare(a, b, share float64) bool {
	return math.Abs(a-b) <= share*max(math.Abs(a), math.Abs(b))
}

func (l *likeness) farthest(distance func(offset geom.Vec3) float64) landmark {
	best, most := l.landmarks[0], 0.0
	for _, m := range l.landmarks {
		if d := distance(m.point.Sub(l.centre)); d > most {
			best, most = m, d
		}
	}
	return best
}

// counterparts returns the landmarks that are like one of a piece with another centre.
func (l *likeness) counterparts(to landmark, centre geom.Vec3) (like []landmark) {
	distance := to.point.Distance(centre)
	for _, m := range l.landmarks {
		if m.isLike(to) && math.Abs(m.point.Distance(l.centre)-distance) <= matchSlack {
			like = append(like, m)
		}
	}
	return like
}

func (m landmark) isLike(other landmark) bool {
	return m.role == other.role && math.Abs(m.size-other.size) <= matchSlack
}

// axesThrough returns right-handed axes with X towards a and Y on the side of b.
// Where those leave a choice, as on a turned part, any will do.
func (l *likeness) axesThrough(a, b landmark) geom.Mat3 {
	x := a.point.Sub(l.centre)
	if x.Length() < slack {
		return geom.Identity()
	}
	x = x.Unit()
	z := x.Cross(b.point.Sub(l.centre))
	if z.Length() < slack {
		z = x.Perpendicular()
	}
	z = z.Unit()
	return geom.Mat3{X: x, Y: z.Cross(x), Z: z}
}

// covers reports whether a motion takes each landmark of other to one of l.
func (l *likeness) covers(other *likeness, motion geom.Frame, budget *work.Budget) bool {
	if !(motion.Apply(other.centroid).Distance(l.centroid) <= l.centroidSlack+matchSlack) {
		return false
	}
	if l.tree == nil {
		boxes := make([]geom.Box3, len(l.landmarks))
		for i, m := range l.landmarks {
			boxes[i] = geom.Box3{Min: m.point, Max: m.point}.Grow(matchSlack)
		}
		l.tree = boxtree.New(boxes)
	}
	for _, m := range other.landmarks {
		p := motion.Apply(m.point)
		l.tree.Steps = 0
		missing := l.tree.Search(func(box *geom.Box3) bool { return box.Contains(p) }, func(i int) bool { return !l.landmarks[i].isLike(m) })
		if !budget.Spend(1+l.tree.Steps/16) || missing {
			return false
		}
	}
	return true
}
