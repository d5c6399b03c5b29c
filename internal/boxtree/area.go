package boxtree

import "github.com/fabkit/fabkit/geom"

// Area is what polygons enclose, with a tree over their sides. A point is inside
// if anticlockwise and clockwise polygons do not cancel out there.
type Area struct {
	*Tree
	Sides []geom.Edge // straight
}

// NewArea returns the area of polygons whose first point is not repeated.
func NewArea(polygons ...[]geom.Vec2) *Area {
	var sides []geom.Edge
	var boxes []geom.Box3
	for _, points := range polygons {
		for i, p := range points {
			next := points[(i+1)%len(points)]
			sides, boxes = append(sides, geom.Edge{From: p, To: next}), append(boxes, geom.EmptyBox3().Extend(p.WithZ(0)).Extend(next.WithZ(0)))
		}
	}
	return &Area{New(boxes), sides}
}

// Contains reports whether p is inside.
func (a *Area) Contains(p geom.Vec2) bool {
	winding := 0
	above := func(b *geom.Box3) bool { return b.Min.X <= p.X && p.X <= b.Max.X && b.Max.Y >= p.Y }
	a.Search(above, func(i int) bool {
		from, to := a.Sides[i].From, a.Sides[i].To
		switch left := to.Sub(from).Cross(p.Sub(from)); {
		case to.X <= p.X && p.X < from.X && left > 0:
			winding++
		case from.X <= p.X && p.X < to.X && left < 0:
			winding--
		}
		return true
	})
	return winding != 0
}
