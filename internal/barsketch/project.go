package barsketch

import (
	"math"

	"github.com/fabkit/fabkit/bending"
	"github.com/fabkit/fabkit/geom"
)

// Project returns a centre line, placed by f, as it is seen from above. Bends
// that lie level stay arcs, and points that add nothing to a line are dropped.
func Project(pieces []bending.Piece, f geom.Frame) geom.Path {
	line := []geom.Vertex{{Point: f.Apply(pieces[0].Start.Origin).XY()}}
	for _, p := range pieces {
		steps, bulge := p.Steps(tolerance), 0.0
		axis := f.Axes.Apply(p.Start.Axes.Y.Neg())
		if steps > 0 && p.Angle != 0 && p.Rise == 0 && axis.XY().Length() < 1e-9 && math.Abs(p.Angle) <= 360 {
			steps = int(math.Ceil(math.Abs(p.Angle) / 180))
			bulge = geom.BulgeFromSweep(axis.Z * p.Angle / float64(steps))
		}
		for i := 1; i <= steps; i++ {
			line = Extend(line, bulge, f.Apply(p.Frame(float64(i)/float64(steps)).Origin).XY())
		}
	}
	return geom.Path{Vertices: line}
}

// Extend adds a point to a line, but no corner where the line runs straight on.
func Extend(line []geom.Vertex, bulge float64, to geom.Vec2) []geom.Vertex {
	const noise = 1e-6 // mm
	last := &line[len(line)-1]
	step := to.Sub(last.Point)
	if step.Length() < noise {
		return line
	}
	if n := len(line); n > 1 && bulge == 0 && line[n-2].Bulge == 0 {
		if heading := last.Point.Sub(line[n-2].Point).Unit(); heading.Dot(step) > 0 && math.Abs(heading.Cross(step)) < noise {
			last.Point = to
			return line
		}
	}
	last.Bulge = bulge
	return append(line, geom.Vertex{Point: to})
}
