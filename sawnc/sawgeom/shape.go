package sawgeom

import (
	"cmp"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/sawnc"
)

// A shape is the geometry of one part, in millimetres.
type shape struct {
	job    *sawnc.Job
	part   *sawnc.Part
	steps  *sawnc.Steps
	size   geom.Vec2              // finished
	origin geom.Vec2              // of the finished part's front left corner
	format func(sawnc.Dim) string // for lengths in text
	unit   string                 // follows the thickness of an edge band
}

func shapeOf(job *sawnc.Job, p *sawnc.Part) shape {
	v := shape{job: job, part: p, steps: cmp.Or(p.Steps, sawnc.NewSteps()), format: job.List().Units().Format, unit: " " + job.List().Units().String()}
	v.size = v.vector(p.Size(sawnc.StepFinish))
	return v
}

func (v *shape) mm(d sawnc.Dim) float64 { return v.job.List().Units().ToMillimetres(d) }

func (v *shape) vector(a, b sawnc.Dim) geom.Vec2 { return geom.Vec2{X: v.mm(a), Y: v.mm(b)} }

// box returns the part after a step. The file does not say how an oversize is
// shared between opposite edges, so it is shared evenly.
func (v *shape) box(step sawnc.Step) geom.Box2 {
	spare := v.vector(v.part.Size(step)).Sub(v.size).Scale(0.5)
	return geom.Box2{Min: v.origin.Sub(spare), Max: v.origin.Add(v.size).Add(spare)}
}

// side is an edge of the outline, which runs anticlockwise.
type side struct {
	from, to geom.Vec2
	edge     string // the name of its band
	mitre    int
	name     string
}

func (s side) middle() geom.Vec2 { return s.from.Add(s.to).Scale(0.5) }
func (s side) along() geom.Vec2  { return geom.Direction(s.to.Sub(s.from).Angle()) }
func (s side) inward() geom.Vec2 { return geom.Vec2{X: -s.along().Y, Y: s.along().X} }

var sideNames = [...]string{"front", "front right", "right", "rear right", "rear", "rear left", "left", "front left"}

// sides returns the four edges and the corner cuts between them.
func (v *shape) sides() []side {
	edges, mitres := cmp.Or(v.part.Edging, &sawnc.Edging{}), cmp.Or(v.part.Mitres, &sawnc.Mitres{})
	cuts := cmp.Or(v.part.CornerCuts, &sawnc.CornerCuts{})
	frontLeftA, frontLeftB := v.corner(cuts.FrontLeft, -1, -1)
	frontRightA, frontRightB := v.corner(cuts.FrontRight, 1, -1)
	rearRightA, rearRightB := v.corner(cuts.RearRight, 1, 1)
	rearLeftA, rearLeftB := v.corner(cuts.RearLeft, -1, 1)
	var sides []side
	for i, s := range [...]side{
		{from: frontLeftA, to: frontRightA, edge: edges.Front, mitre: mitres.Front},
		{from: frontRightA, to: frontRightB, mitre: mitres.FrontRight},
		{from: frontRightB, to: rearRightB, edge: edges.Right, mitre: mitres.Right},
		{from: rearRightB, to: rearRightA, mitre: mitres.RearRight},
		{from: rearRightA, to: rearLeftA, edge: edges.Rear, mitre: mitres.Rear},
		{from: rearLeftA, to: rearLeftB, mitre: mitres.RearLeft},
		{from: rearLeftB, to: frontLeftB, edge: edges.Left, mitre: mitres.Left},
		{from: frontLeftB, to: frontLeftA, mitre: mitres.FrontLeft},
	} {
		if s.from != s.to {
			s.name = sideNames[i]
			sides = append(sides, s)
		}
	}
	return sides
}

// corner returns where a cut meets the finished part's A edge and its B edge.
// x and y point from the middle of the part to the corner.
func (v *shape) corner(cut sawnc.CornerCut, x, y float64) (onA, onB geom.Vec2) {
	tip := v.origin.Add(geom.Vec2{X: max(x, 0) * v.size.X, Y: max(y, 0) * v.size.Y})
	if cut.A <= 0 || cut.B <= 0 {
		return tip, tip
	}
	// A cut that is measured on an oversize takes less off the finished part.
	reach, spare := v.vector(cut.A, cut.B), v.vector(v.part.Size(v.steps.Mitres.Step)).Sub(v.size).Scale(0.5)
	reach = reach.Scale(max(0, 1-spare.X/reach.X-spare.Y/reach.Y))
	return tip.Sub(geom.Vec2{X: x * reach.X}), tip.Sub(geom.Vec2{Y: y * reach.Y})
}

// windows returns the cut-outs.
func (v *shape) windows() (boxes []geom.Box2) {
	for _, w := range v.part.Windows {
		boxes = append(boxes, fromRearLeft(v.box(v.steps.Windows.Step), sawnc.AlongA, v.vector(w.StartA, w.StartB), v.vector(w.A, w.B)))
	}
	return boxes
}

// cuts returns the grooves of a series, or its millings if they have no width.
// A length of 0 runs to the end of the part.
func (v *shape) cuts(s sawnc.Series, start, length, width sawnc.Dim) (boxes []geom.Box2) {
	part := v.box(v.steps.Grooves.Step)
	first, size := v.vector(start, s.Position), v.vector(length, width)
	if length == 0 {
		size.X = lengthAlong(part, s.Along) - first.X
	}
	for i := range s.Count {
		boxes = append(boxes, fromRearLeft(part, s.Along, first.Add(geom.Vec2{Y: float64(i) * v.mm(s.Pitch)}), size))
	}
	return boxes
}

// fromRearLeft places a rectangle that is measured from a part's rear left
// corner. X of start and size is in the direction given, and Y across it.
func fromRearLeft(part geom.Box2, along sawnc.Direction, start, size geom.Vec2) geom.Box2 {
	if along == sawnc.AlongB {
		start, size = geom.Vec2{X: start.Y, Y: start.X}, geom.Vec2{X: size.Y, Y: size.X}
	}
	near := geom.Vec2{X: part.Min.X + start.X, Y: part.Max.Y - start.Y}
	return geom.Box2{Min: near, Max: near}.Extend(geom.Vec2{X: near.X + size.X, Y: near.Y - size.Y})
}

func lengthAlong(part geom.Box2, along sawnc.Direction) float64 {
	if along == sawnc.AlongB {
		return part.Size().Y
	}
	return part.Size().X
}
