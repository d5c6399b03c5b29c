package xttest

import (
	"math"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/xt"
)

var (
	alongX = geom.Vec3{X: 1}
	up     = geom.Vec3{Z: 1}
)

// A fin is an edge in one direction, and in the other.
type fin struct{ with, against xt.Node }

// A ring is a circle about an upright axis, whole or in halves, anticlockwise.
type ring struct {
	fins     []fin
	vertices []xt.Node
	points   []geom.Vec3
}

// Turn gives a prism that has not been moved round work about an upright axis. The
// profile is radius, z, radius, z and so on. It starts on the top or at radius 0,
// and ends on the bottom or at radius 0. The result has what measuring needs, but
// not all the chains that a check asks for.
func (p Part) Turn(centre geom.Vec2, profile ...float64) Part {
	return p.turn(centre, false, profile)
}

// TurnInHalves is Turn with each cylinder and cone split in two, none with an apex.
func (p Part) TurnInHalves(centre geom.Vec2, profile ...float64) Part {
	return p.turn(centre, true, profile)
}

func (p Part) turn(centre geom.Vec2, inHalves bool, profile []float64) Part {
	points := Polygon(profile...).Vertices
	rings := make([]ring, len(points))
	at := func(i int) (geom.Vec3, float64) {
		return centre.WithZ(points[i].Point.Y).Scale(metresPerMM), points[i].Point.X * metresPerMM
	}
	for i := range points {
		if origin, radius := at(i); radius > 0 {
			rings[i] = p.ring(origin, radius, inHalves)
		}
	}
	p.open(rings[0], rings[len(rings)-1])
	for i := range len(points) - 1 {
		origin, radius := at(i)
		step := points[i+1].Point.Sub(points[i].Point)
		surface, sense := p.surface(origin, radius, step)
		if inHalves && step.Y != 0 {
			p.halves(surface, sense, rings[i], rings[i+1])
		} else {
			p.band(surface, sense, rings[i], rings[i+1])
		}
	}
	return p
}

// CutOval cuts an ellipse through a prism of a height that has not been moved.
func (p Part) CutOval(centre geom.Vec2, major, minor, height float64) Part {
	ellipse := func(z float64) xt.Node {
		return p.add(xt.TypeEllipse, fields{
			"centre": centre.WithZ(z).Scale(metresPerMM), "normal": up, "x_axis": alongX,
			"major_radius": major * metresPerMM, "minor_radius": minor * metresPerMM,
		})
	}
	upper := ring{fins: []fin{p.edge(ellipse(height), xt.Node{}, xt.Node{})}}
	lower := ring{fins: []fin{p.edge(ellipse(0), xt.Node{}, xt.Node{})}}
	p.open(upper, lower)
	p.band(p.add(xt.TypeSweptSurf, fields{"section": ellipse(0), "sweep": up}), "-", upper, lower)
	return p
}

// open puts rings into the top and the bottom, which are the first faces of a prism.
func (p Part) open(upper, lower ring) {
	top := p.follow(p.follow(p.Doc.Root(), "shell"), "face")
	p.loop(top, upper.against()...)
	p.loop(p.follow(top, "next"), lower.with()...)
}

// surface returns that of a step of a profile, and the sense of its face.
func (p Part) surface(origin geom.Vec3, radius float64, step geom.Vec2) (surface xt.Node, sense string) {
	sense = "+"
	if step.Y < 0 || step.Y == 0 && step.X > 0 {
		sense = "-"
	}
	switch {
	case step.Y == 0:
		return p.add(xt.TypePlane, fields{"pvec": origin, "normal": up, "x_axis": alongX}), sense
	case step.X == 0:
		return p.add(xt.TypeCylinder, fields{"pvec": origin, "axis": up, "x_axis": alongX, "radius": radius}), sense
	}
	return p.add(xt.TypeCone, fields{
		"pvec": origin, "axis": up.Scale(math.Copysign(1, step.X*step.Y)), "x_axis": alongX, "radius": radius,
		"sin_half_angle": math.Abs(step.Unit().X), "cos_half_angle": math.Abs(step.Unit().Y),
	}), sense
}

func (p Part) ring(centre geom.Vec3, radius float64, inHalves bool) ring {
	circle := p.add(xt.TypeCircle, fields{"centre": centre, "normal": up, "x_axis": alongX, "radius": radius})
	if !inHalves {
		return ring{fins: []fin{p.edge(circle, xt.Node{}, xt.Node{})}}
	}
	r := ring{points: []geom.Vec3{centre.Add(alongX.Scale(radius)), centre.Sub(alongX.Scale(radius))}}
	for _, point := range r.points {
		r.vertices = append(r.vertices, p.add(xt.TypeVertex, fields{"point": p.add(xt.TypePoint, fields{"pvec": point})}))
	}
	r.fins = []fin{p.edge(circle, r.vertices[0], r.vertices[1]), p.edge(circle, r.vertices[1], r.vertices[0])}
	return r
}

func (r ring) with() (fins []xt.Node) {
	for _, f := range r.fins {
		fins = append(fins, f.with)
	}
	return fins
}

func (r ring) against() (fins []xt.Node) {
	for _, f := range r.fins {
		fins = append(fins, f.against)
	}
	return fins
}

func (p Part) band(surface xt.Node, sense string, upper, lower ring) {
	face := p.face(surface, sense)
	p.loop(face, upper.with()...)
	p.loop(face, lower.against()...)
}

func (p Part) halves(surface xt.Node, sense string, upper, lower ring) {
	var seams [2]fin
	for i, from := range upper.points {
		line := p.add(xt.TypeLine, fields{"pvec": from, "direction": lower.points[i].Sub(from).Unit()})
		seams[i] = p.edge(line, upper.vertices[i], lower.vertices[i])
	}
	for i := range seams {
		p.loop(p.face(surface, sense), upper.fins[i].with, seams[1-i].with, lower.fins[i].against, seams[i].against)
	}
}

func (p Part) edge(curve, from, to xt.Node) fin {
	edge := p.add(xt.TypeEdge, fields{"curve": curve, "owner": p.Doc.Root()})
	p.push(p.Doc.Root(), "edge", edge, "next", "previous")
	with := p.add(xt.TypeHalfedge, fields{"edge": edge, "vertex": to})
	against := p.add(xt.TypeHalfedge, fields{"edge": edge, "vertex": from, "sense": "-", "other": with})
	p.set(with, fields{"other": against})
	p.set(edge, fields{"halfedge": with})
	return fin{with, against}
}

// face adds one after the bottom, so that the top and the bottom stay first.
func (p Part) face(surface xt.Node, sense string) xt.Node {
	shell := p.follow(p.Doc.Root(), "shell")
	bottom := p.follow(p.follow(shell, "face"), "next")
	void := p.follow(bottom, "front_shell")
	face := p.add(xt.TypeFace, fields{"surface": surface, "sense": sense, "shell": shell, "front_shell": void, "previous": bottom})
	p.push(bottom, "next", face, "next", "previous")
	p.push(void, "front_face", face, "next_front", "previous_front")
	return face
}

func (p Part) loop(face xt.Node, fins ...xt.Node) {
	if len(fins) == 0 {
		return
	}
	loop := p.add(xt.TypeLoop, fields{"face": face, "halfedge": fins[0]})
	p.push(face, "loop", loop, "next", "")
	for i, f := range fins {
		p.set(f, fields{"loop": loop, "forward": fins[(i+1)%len(fins)], "backward": fins[(i+len(fins)-1)%len(fins)]})
	}
}
