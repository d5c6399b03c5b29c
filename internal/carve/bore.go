package carve

import (
	"math"
	"slices"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/boxtree"
)

// minBores is the count from which it pays to set bores aside.
const minBores = 32

// bore is a convex prism between two heights, such as a drilled hole. Thousands of them
// would make the partition huge, so each that is clear of the others, or lies within
// one, is put into the finished shell instead, as a tunnel.
type bore struct {
	frame     geom.Frame  // right-handed
	corners   []geom.Vec2 // anticlockwise
	low, high float64
	zone      []Half // as it was given
	carved    bool   // it has become an ordinary cut
}

// boreOf returns a cut as a bore, if it is convex and its zone only limits its height.
func (c *Carver) boreOf(f geom.Frame, points []geom.Vec2, zone []Half) (*bore, bool) {
	corners, convex := anticlockwiseConvex(points)
	if !convex {
		return nil, false
	}
	f.Axes.Z = f.Axes.X.Cross(f.Axes.Y)
	b := &bore{frame: f, corners: corners, zone: slices.Clone(zone)}
	b.low, b.high = b.heightsOf(c.box)
	for _, h := range zone {
		switch slope := h.Normal.Dot(f.Axes.Z); {
		case h.Normal.Cross(f.Axes.Z).Length() > 1e-12:
			if b.reachesBeyond(h) {
				return nil, false
			}
		case slope > 0:
			b.high = min(b.high, -h.Height(f.Origin))
		default:
			b.low = max(b.low, h.Height(f.Origin))
		}
	}
	return b, b.low < b.high
}

// anticlockwiseConvex returns a copy of a polygon, if it turns one way at every corner and goes round once.
func anticlockwiseConvex(points []geom.Vec2) ([]geom.Vec2, bool) {
	n := len(points)
	lefts, rights, reversals := 0, 0, 0
	for i, p := range points {
		in, out := p.Sub(points[(i+n-1)%n]), points[(i+1)%n].Sub(p)
		if turn := in.Cross(out); turn > noise {
			lefts++
		} else if turn < -noise {
			rights++
		}
		if in.X > 0 != (out.X > 0) {
			reversals++
		}
	}
	if n < 3 || max(lefts, rights) < n || reversals != 2 {
		return nil, false
	}
	corners := slices.Clone(points)
	if rights > 0 {
		slices.Reverse(corners)
	}
	return corners, true
}

func (b *bore) reachesBeyond(h Half) bool {
	return slices.ContainsFunc(b.corners, func(p geom.Vec2) bool {
		return max(h.Height(b.frame.Apply(p.WithZ(b.low))), h.Height(b.frame.Apply(p.WithZ(b.high)))) > 0
	})
}

func (b *bore) local(p geom.Vec3) geom.Vec3 {
	p = p.Sub(b.frame.Origin)
	return geom.Vec3{X: p.Dot(b.frame.Axes.X), Y: p.Dot(b.frame.Axes.Y), Z: p.Dot(b.frame.Axes.Z)}
}

// heightsOf returns the range that a box takes up along the bore.
func (b *bore) heightsOf(box geom.Box3) (low, high float64) {
	half, axis := box.Size().Scale(0.5), b.frame.Axes.Z
	reach := math.Abs(half.X*axis.X) + math.Abs(half.Y*axis.Y) + math.Abs(half.Z*axis.Z)
	middle := b.local(box.Centre()).Z
	return middle - reach, middle + reach
}

// surrounds reports whether another bore runs the same way, well inside the outline.
func (b *bore) surrounds(other *bore) bool {
	const margin = 0.1 // mm
	sticksOut := func(p geom.Vec2) bool { return !b.covers(b.local(other.frame.Apply(p.WithZ(0))).XY(), -margin) }
	return b.frame.Axes.Z.Cross(other.frame.Axes.Z).Length() < noise && !slices.ContainsFunc(other.corners, sticksOut)
}

func (b *bore) bounds() geom.Box3 {
	extent := boundsOf([][]geom.Vec2{b.corners})
	return geom.Box3{Min: extent.Min.WithZ(b.low), Max: extent.Max.WithZ(b.high)}.Transform(b.frame)
}

// covers reports whether a point lies in the outline, or within margin of it.
func (b *bore) covers(p geom.Vec2, margin float64) bool {
	from := b.corners[len(b.corners)-1]
	for _, to := range b.corners {
		if to.Sub(from).Unit().Cross(p.Sub(from)) < -margin {
			return false
		}
		from = to
	}
	return true
}

// boredShell returns the surface with all bores in it, or nil if the budget runs out.
func (c *Carver) boredShell() *shell {
	misfits := c.boresInSmallCuts()
	for {
		c.carveBores(misfits)
		polygons := c.budget.polygons
		s := c.plainShell()
		if s == nil || len(c.bores) == 0 {
			return s
		}
		c.budget.polygons = polygons // the partition is done with
		outer, inner := c.nestedBores()
		misfits = c.drill(s, outer)
		if len(misfits) == 0 && !c.Full() {
			misfits = c.drill(s, inner)
		}
		if c.Full() {
			return nil
		}
		if len(misfits) == 0 {
			return s
		}
	}
}

// boresInSmallCuts returns the bores that pass through a cut of about their own size, such
// as a countersink. They would remove corners of the shell, which a tunnel cannot do.
func (c *Carver) boresInSmallCuts() (found []*bore) {
	const timesWider = 4
	cuts := slices.Repeat([]geom.Box3{geom.EmptyBox3()}, len(c.shapes))
	for _, f := range c.facets {
		cuts[f.shape] = cuts[f.shape].Union(boxAround(f.polygon...))
	}
	cuts = slices.DeleteFunc(cuts, geom.Box3.IsEmpty)
	tree := boxtree.New(cuts)
	for _, b := range c.bores {
		width := boundsOf([][]geom.Vec2{b.corners}).Size().Length()
		isLarge := func(i int) bool { return cuts[i].Size().Length() > timesWider*width }
		if !tree.Search(overlaps(b.bounds()), isLarge) {
			found = append(found, b)
		}
		if !c.budget.search(tree) {
			break
		}
	}
	return found
}

// nestedBores sets apart the bores that run within another, as a hole does in its counterbore.
func (c *Carver) nestedBores() (outer, inner []*bore) {
	boxes := make([]geom.Box3, len(c.bores))
	for i, b := range c.bores {
		boxes[i] = b.bounds()
	}
	tree := boxtree.New(boxes)
	for i, b := range c.bores {
		leavesFree := func(k int) bool {
			tree.Steps += len(b.corners)
			return !c.bores[k].surrounds(b)
		}
		if tree.Search(overlaps(boxes[i]), leavesFree) {
			outer = append(outer, b)
		} else {
			inner = append(inner, b)
		}
		if !c.budget.search(tree) {
			break
		}
	}
	return outer, inner
}

// carveBores makes ordinary cuts of some bores. It gives up at once on round
// holes that cannot fit the budget, to spare their memory and time.
func (c *Carver) carveBores(bores []*bore) {
	const round, polygonsPerSide = 9, 6 // the sides of a round hole, and about what carving each takes
	polygons := 0
	for _, b := range bores {
		if len(b.corners) >= round {
			polygons += polygonsPerSide * len(b.corners)
		}
	}
	if polygons > c.budget.polygons {
		c.budget.overdrawn = true
	}
	for _, b := range bores {
		b.carved = true
		if !c.Full() {
			c.budget.polygons += len(b.corners)
			c.cutPrism(b.frame, b.corners, b.zone)
		}
	}
	c.bores = slices.DeleteFunc(c.bores, func(b *bore) bool { return b.carved })
}

// drill puts bores into a shell. If some can have no tunnel, it returns those, and the shell is spoilt.
func (c *Carver) drill(s *shell, bores []*bore) (misfits []*bore) {
	if len(bores) == 0 {
		return nil
	}
	d := newDriller(s, c.sliver(), c.box)
	drilled := make([]bool, len(bores))
	boxes := make([]geom.Box3, len(bores))
	var gaps []edgeGap
	for i, b := range bores {
		if c.Full() {
			return nil
		}
		box := b.bounds()
		if t := d.plan(b); t != nil {
			drilled[i], box = true, boxAround(t.points...)
			gaps = append(gaps, s.addTunnel(t)...)
		}
		boxes[i] = box.Grow(d.clearance)
	}
	tree := boxtree.New(boxes)
	for i, b := range bores {
		isItself := func(k int) bool { return k == i }
		if !drilled[i] || !tree.Search(overlaps(boxes[i]), isItself) {
			misfits = append(misfits, b)
		}
	}
	if c.budget.search(tree) && len(misfits) == 0 {
		s.openGaps(gaps)
	}
	return misfits
}

func overlaps(box geom.Box3) func(*geom.Box3) bool {
	return func(other *geom.Box3) bool { return other.Overlaps(box) }
}
