package pxmlgeom

import (
	"image/color"
	"strings"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/mesh"
	"github.com/fabkit/fabkit/internal/planar"
	"github.com/fabkit/fabkit/pxml"
)

// formworkRun is a row of edges that have one LineAttribute, other than 0.
type formworkRun struct {
	path    geom.Path
	code    string
	meaning string // empty if the code is the application's own
}

func formworkRuns(shape *pxml.Shape) (runs []formworkRun) {
	var path geom.Path
	previous := ""
	for i := range shape.Vertices {
		v := &shape.Vertices[i]
		code := strings.TrimSpace(v.LineAttribute)
		bits, isHex := v.Formwork()
		if isHex && bits == 0 {
			previous = ""
			continue
		}
		if path.Vertices == nil {
			path = shape.Path()
		}
		if len(shape.Vertices) == 1 {
			return []formworkRun{{path, code, describeFormwork(bits)}}
		}
		if code != previous {
			runs = append(runs, formworkRun{planar.Polyline(false, path.Vertices[i].Point), code, describeFormwork(bits)})
		}
		line := &runs[len(runs)-1].path
		line.Vertices[len(line.Vertices)-1].Bulge = path.Vertices[i].Bulge
		line.Vertices = append(line.Vertices, geom.Vertex{Point: path.Vertices[(i+1)%len(path.Vertices)].Point})
		previous = code
	}
	return runs
}

var formworkWords = [...]struct {
	bits  pxml.Formwork
	words string
}{
	{pxml.FormworkNoBottomChamfer | pxml.FormworkNoTopChamfer, "no chamfers"},
	{pxml.FormworkNoBottomChamfer, "no bottom chamfer"},
	{pxml.FormworkNoTopChamfer, "no top chamfer"},
	{pxml.FormworkSpecial, "special formwork"},
	{pxml.FormworkGroutingJoint, "grouting joint"},
	{pxml.FormworkRoundBottom, "round at the bottom"},
	{pxml.FormworkRoundTop, "round at the top"},
	{pxml.FormworkTongue, "tongue"},
	{pxml.FormworkGroove, "groove"},
	{pxml.FormworkCleanEdge, "clean edge"},
	{pxml.FormworkSupporting, "holds a mount part"},
	{pxml.FormworkWindow, "window formwork"},
	{pxml.FormworkContour, "contour formwork"},
	{pxml.FormworkNotFixed, "not fixed"},
}

func describeFormwork(bits pxml.Formwork) string {
	var words []string
	for _, w := range formworkWords {
		if bits&w.bits == w.bits {
			words = append(words, w.words)
			bits &^= w.bits
		}
	}
	return strings.Join(words, ", ")
}

func longestEdge(path geom.Path) (longest geom.Edge) {
	if len(path.Vertices) > 0 {
		longest = geom.Edge{From: path.Vertices[0].Point, To: path.Vertices[0].Point}
	}
	for edge := range path.Edges() {
		if edge.Length() > longest.Length() {
			longest = edge
		}
	}
	return longest
}

var formworkColour = color.NRGBA{R: 200, G: 60, B: 50, A: 255}

// formwork returns a bead along each run of edges that has a code, half-way up.
// It lies just inside the concrete, so the element keeps its size.
func (m *sceneBuilder) formwork(o *pxml.Outline) (nodes []*mesh.Node) {
	const beadSides = 4
	radius := min(5, o.Height/4)
	for i := range o.Shapes {
		shape := &o.Shapes[i]
		runs := formworkRuns(shape)
		inward := 1.5 * radius // to the left
		if len(runs) > 0 && shape.Path().Area() < 0 != (layerOf(o, shape) == layerCutouts) {
			inward = -inward
		}
		for _, run := range runs {
			if !m.spend(o.Pos, 1, nodeCost) || !m.spend(o.Pos, pointsOf(run.path), 4*beadSides*cornerCost) {
				return nil
			}
			points := run.path.AppendPoints(nil, tolerance)
			if run.path.Closed {
				points = append(points, points[0])
			}
			bead := new(mesh.Mesh)
			for k := 1; k < len(points); k++ {
				from, to := points[k-1], points[k]
				along := to.Sub(from).Unit()
				// A gap at each end keeps the bead inside a corner, and apart from the next.
				aside, gap := along.Left().Scale(inward), along.Scale(min(2*radius, from.Distance(to)/4))
				line := []geom.Vec3{from.Add(aside).Add(gap).WithZ(o.Height / 2), to.Add(aside).Sub(gap).WithZ(o.Height / 2)}
				bead.Append(mesh.Tube(line, radius, beadSides))
			}
			if len(bead.Triangles) > 0 {
				name := strings.TrimSpace("formwork " + run.code + " " + run.meaning)
				nodes = append(nodes, &mesh.Node{Name: name, Frame: o.Frame(), Colour: formworkColour, Mesh: bead})
			}
		}
	}
	return nodes
}
