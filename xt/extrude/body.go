package extrude

import (
	"slices"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/xt"
)

const (
	schema           = 13006
	sizeBox          = 1000 // metres
	linearResolution = 1e-8 // metres
	positive         = "+"
	negative         = "-"
)

var (
	alongX = geom.Vec3{X: 1}
	up     = geom.Vec3{Z: 1}
)

// solidBuilder makes the nodes of one body.
type solidBuilder struct {
	nodeWriter
	height float64

	body, void               xt.Node
	regions, voidShells      chain
	edges, vertices          chain
	surfaces, curves, points chain
	shell, voidShell         xt.Node // of the current piece
	backFaces, frontFaces    chain
}

func build(pieces []piece, height float64, name string) (*xt.Document, error) {
	doc, err := xt.NewDocument(schema)
	if err != nil {
		return nil, err
	}
	b := &solidBuilder{nodeWriter: nodeWriter{doc: doc}, height: height}
	b.addBody()
	for _, p := range pieces {
		b.addPiece(p)
	}
	if name != "" {
		b.addName(name)
	}
	b.ints(b.body, "highest_node_id", b.lastID)
	return doc, b.err
}

func (b *solidBuilder) addBody() {
	const newPart, solidBody = 1, 1
	b.body = b.add(xt.TypeBody)
	b.number(b.body, "res_size", sizeBox)
	b.number(b.body, "res_linear", linearResolution)
	b.ints(b.body, "state", newPart)
	b.ints(b.body, "body_type", solidBody)
	b.ints(b.body, "nom_geom_state", 1)
	b.regions, b.edges, b.vertices = newChain(b.body, "region"), newChain(b.body, "edge"), newChain(b.body, "vertex")
	b.surfaces, b.curves = newChain(b.body, "boundary_surface"), newChain(b.body, "boundary_curve")
	b.points = newChain(b.body, "boundary_point")

	b.void = b.addRegion("V") // the infinite one comes first
	b.voidShells = chain{owner: b.void, head: "shell", next: "next"}
}

func (b *solidBuilder) addRegion(kind string) xt.Node {
	region := b.add(xt.TypeRegion)
	b.link(region, "body", b.body)
	b.text(region, "type", kind)
	b.append(&b.regions, region)
	return region
}

// addShells starts a solid region. Its faces have its shell behind them, and a
// shell of the void in front.
func (b *solidBuilder) addShells() {
	region := b.addRegion("S")
	b.shell, b.voidShell = b.add(xt.TypeShell), b.add(xt.TypeShell)
	b.link(region, "shell", b.shell)
	b.link(b.shell, "region", region)
	b.link(b.shell, "body", b.body)
	if b.body.Field("shell").Int() == 0 {
		b.link(b.body, "shell", b.shell)
	}
	b.link(b.voidShell, "region", b.void)
	b.append(&b.voidShells, b.voidShell)
	b.backFaces = newChain(b.shell, "face")
	b.frontFaces = chain{owner: b.voidShell, head: "front_face", next: "next_front", previous: "previous_front"}
}

func (b *solidBuilder) addPiece(p piece) {
	b.addShells()
	corner := p[0][0].from
	top := b.addFace(b.addPlane(corner.WithZ(b.height), up, alongX), positive)
	bottom := b.addFace(b.addPlane(corner.WithZ(0), up.Neg(), alongX), positive)
	for _, l := range p {
		lower, upper := b.addWalls(l)
		slices.Reverse(lower)
		b.addLoop(&top, upper...)
		b.addLoop(&bottom, lower...)
	}
}

// addWalls adds the faces that stand on a loop, and returns the fins that their
// lower and upper edges have left for the bottom and the top.
func (b *solidBuilder) addWalls(l loop) (lower, upper []xt.Node) {
	if s := l[0]; s.isCircle() {
		low, high := b.addEdge(b.addCurve(s, 0), xt.Node{}, xt.Node{}), b.addEdge(b.addCurve(s, b.height), xt.Node{}, xt.Node{})
		wall := b.addWall(s)
		b.addLoop(&wall, low.with)
		b.addLoop(&wall, high.against)
		return []xt.Node{low.against}, []xt.Node{high.with}
	}
	posts := make([]edge, len(l))
	for i, s := range l {
		posts[i] = b.addEdge(b.addLine(s.from.WithZ(0), up), b.addVertex(s.from.WithZ(0)), b.addVertex(s.from.WithZ(b.height)))
	}
	for i, s := range l {
		start, end := posts[i], posts[(i+1)%len(l)]
		low, high := b.addEdge(b.addCurve(s, 0), start.from, end.from), b.addEdge(b.addCurve(s, b.height), start.to, end.to)
		wall := b.addWall(s)
		b.addLoop(&wall, low.with, end.with, high.against, start.against)
		lower, upper = append(lower, low.against), append(upper, high.with)
	}
	return lower, upper
}

// addWall adds the face over a segment, which looks to the segment's right.
func (b *solidBuilder) addWall(s segment) chain {
	if !s.isArc() {
		along := s.to.Sub(s.from).Unit()
		return b.addFace(b.addPlane(s.from.WithZ(0), along.Left().Neg().WithZ(0), along.WithZ(0)), positive)
	}
	cylinder := b.addGeometry(xt.TypeCylinder, &b.surfaces)
	b.position(cylinder, "pvec", s.centre.WithZ(0))
	b.direction(cylinder, "axis", up)
	b.direction(cylinder, "x_axis", alongX)
	b.number(cylinder, "radius", metres(s.radius))
	if s.sweep < 0 {
		return b.addFace(cylinder, negative)
	}
	return b.addFace(cylinder, positive)
}

// addFace returns the chain of the new face's loops.
func (b *solidBuilder) addFace(surface xt.Node, sense string) chain {
	face := b.add(xt.TypeFace)
	b.link(face, "surface", surface)
	b.link(surface, "owner", face)
	b.text(face, "sense", sense)
	b.link(face, "shell", b.shell)
	b.link(face, "front_shell", b.voidShell)
	b.append(&b.backFaces, face)
	b.append(&b.frontFaces, face)
	return chain{owner: face, head: "loop", next: "next"}
}

// addLoop takes fins that have the face on their left, seen from outside.
func (b *solidBuilder) addLoop(face *chain, fins ...xt.Node) {
	loop := b.add(xt.TypeLoop)
	b.link(loop, "face", face.owner)
	b.link(loop, "halfedge", fins[0])
	b.append(face, loop)
	for i, fin := range fins {
		next := fins[(i+1)%len(fins)]
		b.link(fin, "loop", loop)
		b.link(fin, "forward", next)
		b.link(next, "backward", fin)
	}
}

// edge has the vertices of an edge, and its fins in and against its direction.
type edge struct{ from, to, with, against xt.Node }

// addEdge adds an edge that runs as its curve does. A ring has null vertices.
func (b *solidBuilder) addEdge(curve, from, to xt.Node) edge {
	n := b.add(xt.TypeEdge)
	e := edge{from, to, b.addFin(n, positive, to), b.addFin(n, negative, from)}
	b.link(e.with, "other", e.against)
	b.link(e.against, "other", e.with)
	b.link(n, "halfedge", e.with)
	b.link(n, "curve", curve)
	b.link(curve, "owner", n)
	b.link(n, "owner", b.body)
	b.append(&b.edges, n)
	return e
}

func (b *solidBuilder) addFin(edge xt.Node, sense string, towards xt.Node) xt.Node {
	fin := b.add(xt.TypeHalfedge)
	b.link(fin, "edge", edge)
	b.text(fin, "sense", sense)
	if !towards.IsNull() {
		b.link(fin, "vertex", towards)
		b.ints(fin, "next_at_vx", towards.Field("halfedge").Int())
		b.link(towards, "halfedge", fin)
	}
	return fin
}

func (b *solidBuilder) addVertex(at geom.Vec3) xt.Node {
	vertex, point := b.add(xt.TypeVertex), b.add(xt.TypePoint)
	b.link(vertex, "point", point)
	b.link(vertex, "owner", b.body)
	b.append(&b.vertices, vertex)
	b.link(point, "owner", vertex)
	b.position(point, "pvec", at)
	b.append(&b.points, point)
	return vertex
}

func (b *solidBuilder) addGeometry(t xt.Type, to *chain) xt.Node {
	n := b.add(t)
	b.text(n, "sense", positive)
	b.append(to, n)
	return n
}

func (b *solidBuilder) addPlane(at, normal, xAxis geom.Vec3) xt.Node {
	plane := b.addGeometry(xt.TypePlane, &b.surfaces)
	b.position(plane, "pvec", at)
	b.direction(plane, "normal", normal)
	b.direction(plane, "x_axis", xAxis)
	return plane
}

func (b *solidBuilder) addLine(at, direction geom.Vec3) xt.Node {
	line := b.addGeometry(xt.TypeLine, &b.curves)
	b.position(line, "pvec", at)
	b.direction(line, "direction", direction)
	return line
}

// addCurve adds the line or circle of a segment at a height, running as the segment does.
func (b *solidBuilder) addCurve(s segment, z float64) xt.Node {
	if !s.isArc() {
		return b.addLine(s.from.WithZ(z), s.to.Sub(s.from).Unit().WithZ(0))
	}
	circle, normal := b.addGeometry(xt.TypeCircle, &b.curves), up
	if s.sweep < 0 {
		normal = up.Neg()
	}
	b.position(circle, "centre", s.centre.WithZ(z))
	b.direction(circle, "normal", normal)
	b.direction(circle, "x_axis", alongX)
	b.number(circle, "radius", metres(s.radius))
	return circle
}
