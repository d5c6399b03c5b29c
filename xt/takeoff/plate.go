package takeoff

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/planar"
)

// A Plate is a flat part: what package extrude makes a solid of, and holes. It lies
// between Z = 0 and its front at Z = Thickness. The smallest rectangle around it
// starts at the origin and has its longer side along X. If only one side has
// blind or sunk holes, that is the front.
type Plate struct {
	Thickness float64
	Outline   geom.Path   // anticlockwise
	Openings  []geom.Path // clockwise: all that is cut through and is not round
	Holes     []Hole      // in the plate's coordinates, in order of X and then Y

	// Deviation is how far the lines and arcs stray from curves of other kinds,
	// mm. It is 0 if there are none.
	Deviation float64

	// Frame takes the plate's coordinates to those of its item.
	Frame geom.Frame
}

// volumeShare is how far the volume of a plate may be from that of its body.
const volumeShare = 1e-3

func (p *Plate) volume() float64 {
	area := p.Outline.Area()
	for _, opening := range p.Openings {
		area += opening.Area()
	}
	volume := area * p.Thickness
	for _, h := range p.Holes {
		volume -= h.volume()
	}
	return volume
}

// plate returns the plate of a slab without further work once its volume proves
// it, or else the reason why there is none.
func (b *slab) plate(bores []*bore, tolerance float64) (*Plate, string) {
	b = b.withWorkInFront(bores)
	for {
		p, reason := b.trace(bores, tolerance)
		if p == nil {
			return nil, reason
		}
		excess := p.volume()/b.solid.volume - 1
		switch {
		case math.Abs(excess) <= volumeShare:
			p.layAlongX()
			return p, ""
		case p.Deviation > 0 && tolerance > slack:
			tolerance = max(tolerance/10, slack) // on a small plate, the tolerance itself is too much
		case slices.ContainsFunc(p.Holes, func(h Hole) bool { return h.PointAngle > 0 }):
			return nil, fmt.Sprintf("it has drill points, which are %.2g%% of its volume", 100*excess)
		default:
			return nil, fmt.Sprintf("its outline and holes miss its volume by %.2g%%", 100*math.Abs(excess))
		}
	}
}

// withWorkInFront turns the slab over if more holes are worked from the back.
func (b *slab) withWorkInFront(bores []*bore) *slab {
	lead := 0
	for _, hole := range bores {
		fromEntry := 0
		if !hole.Through {
			fromEntry++
		}
		for _, sink := range hole.Sinks {
			if sink.AtExit {
				fromEntry--
			} else {
				fromEntry++
			}
		}
		if hole.Axis.Dot(b.normal) > 0 {
			fromEntry = -fromEntry
		}
		lead += fromEntry
	}
	if lead >= 0 {
		return b
	}
	return &slab{b.solid, b.normal.Neg(), b.back, b.front}
}

// trace returns the plate as it lies in the body.
func (b *slab) trace(bores []*bore, tolerance float64) (*Plate, string) {
	p := &Plate{Thickness: b.thickness(), Frame: geom.Frame{Origin: b.normal.Scale(-b.back.height), Axes: axesAround(b.normal)}}
	toPlate, _ := p.Frame.Inverse()
	t := tracer{solid: b.solid, toPlate: toPlate, tolerance: tolerance}
	contours, ok := t.contoursOf(b.front)
	if !ok {
		return nil, "its edges cannot be followed"
	}
	p.Deviation = t.deviation
	for _, contour := range contours {
		centre, radius, isRound := planar.AsCircle(contour)
		switch {
		case contour.Area() > 0 && p.Outline.Vertices != nil:
			return nil, "it is in several pieces"
		case contour.Area() > 0:
			p.Outline = contour
		case isRound:
			p.Holes = append(p.Holes, Hole{Entry: centre.WithZ(p.Thickness), Axis: geom.Vec3{Z: -1}, Diameter: 2 * radius, Depth: p.Thickness, Through: true})
		default:
			p.Openings = append(p.Openings, contour)
		}
	}
	for _, hole := range bores {
		p.Holes = append(p.Holes, p.placed(hole.Hole, toPlate))
	}
	return p, ""
}

// placed returns a hole in the plate's coordinates. A plain through hole enters at the front.
func (p *Plate) placed(h Hole, toPlate geom.Frame) Hole {
	centre := toPlate.Apply(h.Entry).XY()
	if toPlate.Axes.Apply(h.Axis).Z < 0 || h.Through && len(h.Sinks) == 0 {
		h.Entry, h.Axis = centre.WithZ(p.Thickness), geom.Vec3{Z: -1}
	} else {
		h.Entry, h.Axis = centre.WithZ(0), geom.Vec3{Z: 1}
	}
	return h
}

func (p *Plate) layAlongX() {
	hull := planar.ConvexHull(p.Outline.AppendPoints(nil, hullSag))
	straight := slices.DeleteFunc(slices.Collect(p.Outline.Edges()), geom.Edge.IsArc)
	x := smallestRectangle(hull, straight)
	turn := geom.Frame{Axes: geom.Mat3{X: x.WithZ(0), Y: x.Left().WithZ(0), Z: geom.Vec3{Z: 1}}.Transpose()}
	p.move(turn)
	p.move(geom.Translation(p.Outline.Bounds().Min.Neg().WithZ(0)))

	startAtLowerLeft(p.Outline)
	for _, opening := range p.Openings {
		startAtLowerLeft(opening)
	}
	slices.SortStableFunc(p.Openings, func(a, b geom.Path) int { return byXThenY(a.Vertices[0].Point, b.Vertices[0].Point) })
	slices.SortStableFunc(p.Holes, func(a, b Hole) int { return byXThenY(a.Entry.XY(), b.Entry.XY()) })
}

func (p *Plate) move(motion geom.Frame) {
	p.Outline.Transform(motion)
	for _, opening := range p.Openings {
		opening.Transform(motion)
	}
	for i := range p.Holes {
		p.Holes[i].Entry = motion.Apply(p.Holes[i].Entry)
	}
	back, _ := motion.Inverse()
	p.Frame = p.Frame.Mul(back)
}

func byXThenY(a, b geom.Vec2) int {
	return cmp.Or(cmp.Compare(math.Round(a.X/slack), math.Round(b.X/slack)), cmp.Compare(a.Y, b.Y))
}

func startAtLowerLeft(path geom.Path) {
	if centre, radius, isRound := planar.AsCircle(path); isRound {
		path.Vertices[0].Point = centre.Sub(geom.Vec2{X: radius})
		path.Vertices[1].Point = centre.Add(geom.Vec2{X: radius})
		return
	}
	first := 0
	for i, v := range path.Vertices {
		if byXThenY(v.Point, path.Vertices[first].Point) < 0 {
			first = i
		}
	}
	copy(path.Vertices, slices.Concat(path.Vertices[first:], path.Vertices[:first]))
}
