package carve

import (
	"math"
	"slices"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/boxtree"
)

// minBores is the count from which it pays to set bores aside.
const minBores = 32

// bore is a convex prism between two heights. Thousands of them would shred the
// partition, so each that runs from air to air, clear of the others, is put
// into the finished shell instead.
type bore struct {
	frame     geom.Frame  // right-handed
	corners   []geom.Vec2 // anticlockwise
	low, high float64
	zone      []Half // as it was given
}

// boreOf returns a cut as a bore, if it is convex and its zone only limits its height.
func (c *Carver) boreOf(f geom.Frame, points []geom.Vec2, zone []Half) (*bore, bool) {
	corners, convex := anticlockwiseConvex(points)
	if !convex {
		return nil, false
	}
	f.Axes.Z = f.Axes.X.Cross(f.Axes.Y)
	b := &bore{frame: f, corners: corners, zone: slices.Clone(zone)}
	half := c.box.Size().Scale(0.5)
	reach := math.Abs(half.X*f.Axes.Z.X) + math.Abs(half.Y*f.Axes.Z.Y) + math.Abs(half.Z*f.Axes.Z.Z)
	middle := b.local(c.box.Centre()).Z
	b.low, b.high = middle-reach, middle+reach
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

// bounds returns a box around the prism between two heights.
func (b *bore) bounds(low, high float64) geom.Box3 {
	extent := boundsOf([][]geom.Vec2{b.corners})
	return geom.Box3{Min: extent.Min.WithZ(low), Max: extent.Max.WithZ(high)}.Transform(b.frame)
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
	for {
		polygons := c.budget.polygons
		s := c.plainShell()
		if s == nil || len(c.bores) == 0 {
			return s
		}
		c.budget.polygons = polygons // the partition is done with
		tunnels := c.planTunnels(s)
		if c.Full() {
			return nil
		}
		if !slices.Contains(tunnels, nil) {
			s.addTunnels(tunnels)
			return s
		}
		c.giveUpIfHopeless(tunnels)
		c.carveBores(func(i int) bool { return tunnels[i] == nil })
	}
}

// giveUpIfHopeless spares the memory and time of carving round holes that cannot fit the budget.
func (c *Carver) giveUpIfHopeless(tunnels []*tunnel) {
	const round, polygonsPerSide = 9, 6 // the sides of a round hole, and about what carving each takes
	sides := 0
	for i, b := range c.bores {
		if tunnels[i] == nil && len(b.corners) >= round {
			sides += len(b.corners)
		}
	}
	if sides*polygonsPerSide > c.budget.polygons {
		c.budget.overdrawn = true
	}
}

// carveBores makes ordinary cuts of some bores.
func (c *Carver) carveBores(chosen func(index int) bool) {
	var kept []*bore
	for i, b := range c.bores {
		if !chosen(i) {
			kept = append(kept, b)
		} else if !c.Full() {
			c.budget.polygons += len(b.corners)
			c.cutPrism(b.frame, b.corners, b.zone)
		}
	}
	c.bores = kept
}

// planTunnels returns the tunnel of each bore, or nil for one that must be carved.
func (c *Carver) planTunnels(s *shell) []*tunnel {
	d := newDriller(s, c.sliver(), c.box)
	tunnels, boxes := make([]*tunnel, len(c.bores)), make([]geom.Box3, len(c.bores))
	for i, b := range c.bores {
		if c.Full() {
			return nil
		}
		tunnels[i], boxes[i] = d.plan(b), b.bounds(b.low, b.high)
		if t := tunnels[i]; t != nil {
			boxes[i] = t.bounds()
		}
		boxes[i] = boxes[i].Grow(d.clearance)
	}
	tree := boxtree.New(boxes)
	for i := range boxes {
		tree.Search(func(b *geom.Box3) bool { return b.Overlaps(boxes[i]) }, func(other int) bool {
			if other != i {
				tunnels[i] = nil
			}
			return tunnels[i] != nil
		})
	}
	c.budget.steps -= tree.Steps
	return tunnels
}
