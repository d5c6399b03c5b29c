package wupgeom

import (
	"math"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/mesh"
)

// recess is an area of a slab that is cut from one face down to a floor.
type recess struct {
	loop      []geom.Vec2
	floor     float64
	direction float64 // 1 from the top, -1 from the bottom
	cleared   bool    // else only the outline is cut, and what it surrounds stays unless it falls out
}

// column is the material over one triangle.
type column struct{ bottom, top float64 }

// carve returns a slab less its recesses, or nil if nothing is left.
//
// It cuts the plan into triangles along every loop, gives each the heights that
// the recesses leave, and puts walls where neighbours differ.
func (j *job) carve(slab Slab, recesses []recess) *mesh.Mesh {
	region := mesh.Region{Outlines: [][]geom.Vec2{j.flatten(slab.Outline)}}
	pockets := index[recess]{job: j}
	for _, r := range recesses {
		switch left := (r.floor - slab.outer(-r.direction)) * r.direction; {
		case !j.take(len(r.loop)) || len(r.loop) < 3 || left >= slab.thickness()-slack:
		case left <= slack:
			region.Holes = append(region.Holes, r.loop)
		case r.cleared:
			region.Lines = append(region.Lines, append(slices.Clone(r.loop), r.loop[0]))
			pockets.add(shape{r.loop}.bounds(), r)
		default:
			j.omit("grooves", fabkit.SeverityInfo)
		}
	}
	if j.Err != nil {
		return nil
	}
	t := j.triangulate(region)
	if bridges := bridgesOf(t); len(bridges) > 0 {
		region.Holes = append(region.Holes, bridges...)
		t = j.triangulate(region)
	}
	if len(t.Triangles) == 0 || slab.thickness() <= slack {
		j.omit("parts that have no volume", fabkit.SeverityInfo)
		return nil
	}
	if !j.take(2 * (len(t.Triangles) + len(t.Boundary))) {
		return nil
	}
	if len(region.Lines) == 0 {
		return t.Prism(slab.Bottom, slab.Top)
	}
	columns := make([]column, len(t.Triangles))
	for i, corners := range t.Triangles {
		centre := t.Points[corners[0]].Add(t.Points[corners[1]]).Add(t.Points[corners[2]]).Scale(1.0 / 3)
		columns[i] = j.columnAt(centre, column{slab.Bottom, slab.Top}, &pockets)
	}
	if solid := j.relief(t, columns); len(solid.Triangles) > 0 {
		return solid
	}
	return nil
}

// bridgesOf returns a tiny hole for each point at which two openings touch, as a
// row of drillings may. Four walls would meet there, which STL cannot express.
func bridgesOf(t *mesh.Triangulation) (holes [][]geom.Vec2) {
	leaving := make([]int, len(t.Points))
	for _, edge := range t.Boundary {
		leaving[edge[0]]++
	}
	for i, count := range leaving {
		if count > 1 {
			holes = append(holes, geom.Rectangle(nil, boxAt(t.Points[i]).Grow(chordTolerance/2)).AppendPoints(nil, chordTolerance))
		}
	}
	return holes
}

// columnAt returns the zero column where pockets from both faces meet.
func (j *job) columnAt(point geom.Vec2, c column, pockets *index[recess]) column {
	for r := range pockets.near(boxAt(point)) {
		switch floor := math.Round(r.floor/slack) * slack; {
		case !j.spend(len(r.loop)) || !surrounds(r.loop, point):
		case r.direction > 0:
			c.top = min(c.top, floor)
		default:
			c.bottom = max(c.bottom, floor)
		}
	}
	if c.top <= c.bottom {
		return column{}
	}
	return c
}

func surrounds(loop []geom.Vec2, point geom.Vec2) bool {
	inside, from := false, loop[len(loop)-1]
	for _, to := range loop {
		if from.Y > point.Y != (to.Y > point.Y) && to.Sub(from).Cross(point.Sub(from)) > 0 == (to.Y > from.Y) {
			inside = !inside
		}
		from = to
	}
	return inside
}

// relief returns the surface of the columns. A wall has a corner at each height
// that meets either of its ends, so that no edge ends in the middle of another.
func (j *job) relief(t *mesh.Triangulation, columns []column) *mesh.Mesh {
	beside := map[[2]uint32]column{} // the column on the left of each edge
	heights := make([][]float64, len(t.Points))
	for i, corners := range t.Triangles {
		for k, corner := range corners {
			if c := columns[i]; c != (column{}) {
				beside[[2]uint32{corner, corners[(k+1)%3]}] = c
				heights[corner] = append(heights[corner], c.bottom, c.top)
			}
		}
	}
	for i := range heights {
		slices.Sort(heights[i])
		heights[i] = slices.Compact(heights[i])
	}
	solid := new(mesh.Mesh)
	for i, corners := range t.Triangles {
		c := columns[i]
		if c == (column{}) {
			continue
		}
		a, b, d := t.Points[corners[0]], t.Points[corners[1]], t.Points[corners[2]]
		solid.AddPolygon(a.WithZ(c.top), b.WithZ(c.top), d.WithZ(c.top))
		solid.AddPolygon(d.WithZ(c.bottom), b.WithZ(c.bottom), a.WithZ(c.bottom))
		for k, from := range corners {
			to := corners[(k+1)%3]
			for _, bare := range c.without(beside[[2]uint32{to, from}]) {
				if bare.top > bare.bottom {
					j.addWall(solid, t.Points[from], t.Points[to], bare.among(heights[from]), bare.among(heights[to]))
				}
			}
		}
	}
	return solid
}

// without returns the parts of c below and above another column, which may be empty.
func (c column) without(other column) [2]column {
	if other == (column{}) {
		return [2]column{c}
	}
	return [2]column{{c.bottom, min(c.top, other.bottom)}, {max(c.bottom, other.top), c.top}}
}

// among returns the sorted heights from the bottom of the column to its top.
func (c column) among(heights []float64) []float64 {
	first, _ := slices.BinarySearch(heights, c.bottom)
	last, _ := slices.BinarySearch(heights, c.top)
	return heights[first : last+1]
}

// addWall adds a wall that has the material on its left, with corners at the
// given heights of its two ends.
func (j *job) addWall(solid *mesh.Mesh, from, to geom.Vec2, fromHeights, toHeights []float64) {
	if !j.take(len(fromHeights) + len(toHeights) - 2) {
		return
	}
	for i := 1; i < len(toHeights); i++ {
		solid.AddPolygon(from.WithZ(fromHeights[0]), to.WithZ(toHeights[i-1]), to.WithZ(toHeights[i]))
	}
	for i := 1; i < len(fromHeights); i++ {
		solid.AddPolygon(from.WithZ(fromHeights[i-1]), to.WithZ(toHeights[len(toHeights)-1]), from.WithZ(fromHeights[i]))
	}
}
