package pxml

import (
	"math"

	"github.com/fabkit/fabkit/bending"
	"github.com/fabkit/fabkit/geom"
)

// drawnBar is a bar as the polygon that its lengths describe.
type drawnBar struct {
	shape    bending.Shape
	corners  []geom.Vec3
	longest  int
	axis     geom.Vec3       // crossed with a leg, it points inside; zero for a straight bar
	pieces   []bending.Piece // of the true centre line, if the bar is bent
	meets    [2]int          // for the first and the last corner, an inner one at the same place, or 0
	straight []int           // by segment, the index of its last piece
}

func newDrawnBar(bar *Bar) *drawnBar {
	d := &drawnBar{shape: bar.Shape()}
	d.corners = d.shape.AppendCorners(nil)
	for i, g := range d.shape.Segments {
		if g.L > d.shape.Segments[d.longest].L {
			d.longest = i
		}
		if i > 0 {
			d.axis = d.axis.Add(d.corners[i].Sub(d.corners[i-1]).Cross(d.corners[i+1].Sub(d.corners[i])))
		}
	}
	for i, last := 1, len(d.corners)-1; i < last; i++ {
		for end, corner := range [...]geom.Vec3{d.corners[0], d.corners[last]} {
			if corner.Distance(d.corners[i]) <= coreTolerance {
				d.meets[end] = i
			}
		}
	}
	d.pieces, d.straight = d.shape.AppendPieces(nil), make([]int, len(d.shape.Segments))
	firstBend := geom.Vec3{}
	for i, p := range d.pieces {
		d.straight[p.Segment] = i
		if p.Angle != 0 && firstBend == (geom.Vec3{}) {
			firstBend = p.Start.Axes.Y.Scale(-p.Angle)
		}
	}
	if d.axis.Length() < 1e-6 { // the legs of a hairpin, or the bends of a Z, cancel
		d.axis = firstBend
	}
	return d
}

// inside returns the centre of a slave that touches the true bar from inside,
// gap from its centre line, for one drawn at the share t of a segment.
func (d *drawnBar) inside(segment int, t, gap float64) geom.Vec3 {
	// Where a stirrup overlaps itself, an end lies in a bend, and the bend decides.
	drawn := d.corners[segment].Lerp(d.corners[segment+1], t)
	for _, corner := range d.meets {
		if corner > 0 && drawn.Distance(d.corners[corner]) <= coreTolerance {
			segment, t = corner, 0
		}
	}
	i := d.straight[segment]
	line := d.pieces[i]
	// Distances count from the start of the straight part.
	at, low, high := t*d.shape.Segments[segment].L-d.cutBack(i-1), math.Inf(-1), math.Inf(1)
	if last := len(d.corners) - 1; d.corners[0].Distance(d.corners[last]) <= coreTolerance {
		// The two ends of a closed stirrup make a corner too.
		if segment == 0 {
			low = gap
		}
		if segment == last-1 {
			high = line.Straight - gap
		}
	}
	if arc, ok := d.enclosing(i - 1); ok && arc.Radius > gap && at < 0 {
		return d.beside(arc.Frame(1+at/d.cutBack(i-1)/2), gap)
	} else if ok {
		low = (gap - arc.Radius) * reach(min(math.Abs(arc.Angle), 90))
	}
	if arc, ok := d.enclosing(i + 1); ok && arc.Radius > gap && at > line.Straight {
		return d.beside(arc.Frame((at-line.Straight)/d.cutBack(i+1)/2), gap)
	} else if ok {
		high = line.Straight - (gap-arc.Radius)*reach(min(math.Abs(arc.Angle), 90))
	}
	f := line.Start
	f.Origin = f.Apply(geom.Vec3{X: max(low, min(at, high))})
	return d.beside(f, gap)
}

func (d *drawnBar) beside(f geom.Frame, gap float64) geom.Vec3 {
	return f.Origin.Add(d.axis.Cross(f.Axes.X).Unit().Scale(gap))
}

// enclosing returns piece i if it is a bend that curves around the inside.
func (d *drawnBar) enclosing(i int) (bending.Piece, bool) {
	if i < 0 || i >= len(d.pieces) {
		return bending.Piece{}, false
	}
	p := d.pieces[i]
	return p, p.Start.Axes.Y.Dot(d.axis)*p.Angle < 0
}

// cutBack returns how much of the drawn legs piece i replaces, if it is a bend.
func (d *drawnBar) cutBack(i int) float64 {
	if i < 0 {
		return 0
	}
	angle := math.Abs(d.pieces[i].Angle)
	if d.shape.Mode != bending.Polygonal || angle >= 180 {
		angle = min(angle, 90)
	}
	return d.pieces[i].Radius * reach(angle)
}

// reach returns how far a bend of radius 1 starts from its corner.
func reach(degrees float64) float64 { return geom.BulgeFromSweep(2 * degrees) }
