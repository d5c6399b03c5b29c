package carve

import (
	"math"

	"github.com/fabkit/fabkit/geom"
)

// onPlane is the distance in mm within which a point counts as on a plane: far
// above the noise of arithmetic, and far below the numbers of a file.
const onPlane = 1e-8

// Half is the half of space that lies behind a plane.
type Half struct {
	Normal geom.Vec3 // of length 1, pointing out
	Offset float64
}

// Behind returns the half-space behind the plane through a point.
func Behind(point, normal geom.Vec3) Half {
	normal = normal.Unit()
	return Half{normal, normal.Dot(point)}
}

// Other returns the half-space on the other side of the plane.
func (h Half) Other() Half { return Half{h.Normal.Neg(), -h.Offset} }

// Height returns how far p lies outside.
func (h Half) Height(p geom.Vec3) float64 { return h.Normal.Dot(p) - h.Offset }

// polygon is flat and convex.
type polygon []geom.Vec3

// sides reports on which sides of a plane the polygon has corners.
func (p polygon) sides(h Half) (back, front bool) {
	for _, corner := range p {
		height := h.Height(corner)
		back, front = back || height < -onPlane, front || height > onPlane
	}
	return back, front
}

// split returns the parts behind and in front of a plane, or two nils if the
// polygon lies in it.
func (p polygon) split(h Half) (back, front polygon) {
	switch isBack, isFront := p.sides(h); {
	case !isBack && !isFront:
		return nil, nil
	case !isFront:
		return p, nil
	case !isBack:
		return nil, p
	}
	return p.behind(h), p.behind(h.Other())
}

func (p polygon) behind(h Half) polygon {
	var room [16]geom.Vec3
	part := room[:0]
	from := p[len(p)-1]
	before := h.Height(from)
	for _, to := range p {
		after := h.Height(to)
		if before < -onPlane && after > onPlane || before > onPlane && after < -onPlane {
			part = append(part, from.Add(to.Sub(from).Scale(before/(before-after))))
		}
		if after <= onPlane {
			part = append(part, to)
		}
		from, before = to, after
	}
	return append(make(polygon, 0, len(part)), part...)
}

// within returns what lies in all the half-spaces or on their planes, or nil.
func (p polygon) within(halves ...Half) polygon {
	for _, h := range halves {
		if back, front := p.sides(h); front && !back {
			return nil
		} else if front {
			p = p.behind(h)
		}
	}
	return p
}

func (p polygon) centre() (sum geom.Vec3) {
	for _, corner := range p {
		sum = sum.Add(corner)
	}
	return sum.Scale(1 / float64(len(p)))
}

func (p polygon) area() float64 {
	var sum geom.Vec3
	for i := 2; i < len(p); i++ {
		sum = sum.Add(p[i-1].Sub(p[0]).Cross(p[i].Sub(p[0])))
	}
	return sum.Length() / 2
}

// square returns a polygon that covers the plane within a box, anticlockwise
// when seen from the front.
func (h Half) square(box geom.Box3) polygon {
	centre, reach := box.Centre(), box.Size().Length()
	centre = centre.Sub(h.Normal.Scale(h.Height(centre)))
	u := h.Normal.Perpendicular().Scale(reach)
	v := h.Normal.Cross(u)
	return polygon{centre.Sub(u).Sub(v), centre.Add(u).Sub(v), centre.Add(u).Add(v), centre.Sub(u).Add(v)}
}

// Box returns the six half-spaces of a box in the coordinates of a frame whose
// axes are square and of length 1. An infinite side is left out.
func Box(f geom.Frame, box geom.Box3) []Half {
	halves := make([]Half, 0, 6)
	add := func(axis geom.Vec3, low, high float64) {
		if !math.IsInf(low, 0) {
			halves = append(halves, Half{axis, axis.Dot(f.Origin) + low}.Other())
		}
		if !math.IsInf(high, 0) {
			halves = append(halves, Half{axis, axis.Dot(f.Origin) + high})
		}
	}
	add(f.Axes.X, box.Min.X, box.Max.X)
	add(f.Axes.Y, box.Min.Y, box.Max.Y)
	add(f.Axes.Z, box.Min.Z, box.Max.Z)
	return halves
}
