package pxmlgeom

import (
	"cmp"
	"image/color"
	"math"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/bending"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/mesh"
	"github.com/fabkit/fabkit/internal/planar"
	"github.com/fabkit/fabkit/pxml"
)

// The sizes of symbols, in mm. The file gives the places of these things, but not their shapes.
const (
	usualCover     = 20
	coverPerType   = 5
	anchorDiameter = 8
	markLength     = 10
)

// fitting is a spacer or a weld on a bar, or an anchor, a splice or a mark on a
// girder. It lies in the coordinates of that bar or girder.
type fitting struct {
	layer layerID // which is its kind
	name  string
	pos   fabkit.Position
	at    geom.Vec3
	rod   rod     // its solid
	width float64 // of its symbol in a plan
}

// rod is a cylinder along x, with its middle at the origin.
type rod struct{ length, diameter float64 }

func (b *builder) barFittings(bar *pxml.Bar) (fittings []fitting) {
	count := len(bar.Spacers) + len(bar.WeldingPoints)
	if count == 0 || !b.spend(bar.Pos, count, textCost) {
		return nil
	}
	ruler, diameter := newBarRuler(bar.Shape()), max(1, bar.Diameter)
	add := func(f fitting, position float64) {
		if b.isOn(f.pos, position, ruler.length()) {
			f.at = ruler.point(position)
			fittings = append(fittings, f)
		}
	}
	for _, s := range bar.Spacers {
		cover := coverPerType * float64(s.Type.Value)
		if cover <= 0 {
			b.Once(CodeGuess, fabkit.SeverityInfo, s.Pos, "spacers without a Type are shown for a cover of 20 mm")
			cover = usualCover
		}
		add(fitting{layer: layerSpacers, name: "spacer", pos: s.Pos, rod: rod{cover + diameter/2, 2 * diameter}, width: 2*cover + diameter}, s.Position)
	}
	for _, w := range bar.WeldingPoints {
		add(fitting{layer: layerWelds, name: "weld", pos: w.Pos, rod: rod{1.5 * diameter, 1.5 * diameter}}, w.Position)
	}
	return fittings
}

func (b *builder) girderFittings(g *pxml.Girder) (fittings []fitting) {
	if !b.spend(g.Pos, len(g.AnchorBars)+len(g.Exts), textCost) {
		return nil
	}
	section := sectionOf(g)
	for _, a := range g.AnchorBars {
		b.Once(CodeGuess, fabkit.SeverityInfo, a.Pos, "anchor bars are shown 8 mm thick, across the bottom chords of their girder")
		if length := cmp.Or(max(0, a.Length), girderWidth(g)); b.isOn(a.Pos, a.Position, g.Length) {
			at := geom.Vec3{X: a.Position, Z: (section.bottom + anchorDiameter) / 2}
			fittings = append(fittings, fitting{layer: layerAnchors, name: "anchor bar", pos: a.Pos, at: at, rod: rod{length, anchorDiameter}, width: length})
		}
	}
	for _, x := range g.Exts {
		f := fitting{layer: layerGirderMarks, name: cmp.Or(string(x.Type), "mark"), pos: x.Pos, width: girderWidth(g),
			at: geom.Vec3{X: x.Position, Z: section.topZ}, rod: rod{markLength, 2 * section.top}}
		if x.Type == pxml.GirderSplice {
			f.layer, f.name, f.rod.length = layerSplices, "splice", max(markLength, math.Abs(x.Val1))
			if x.Val0 != 0 {
				b.Once(CodeLeftOut, fabkit.SeverityInfo, x.Pos, "the diagonals of a girder are shown without their jump at a splice")
			}
		}
		if b.isOn(x.Pos, x.Position, g.Length) {
			fittings = append(fittings, f)
		}
	}
	return fittings
}

func (b *builder) isOn(pos fabkit.Position, position, length float64) bool {
	const slack = 0.5 // mm, as Validate allows
	on := length > 0 && position >= -slack && position <= length+slack
	if !on {
		b.Once(CodeLeftOut, fabkit.SeverityWarning, pos, "spacers, welds, anchors and marks beyond the ends of their bar or girder are left out")
	}
	return on
}

// symbol returns the fitting in a plan, where frame places its bar or girder.
func (f fitting) symbol(frame geom.Frame) geom.Path {
	half := geom.Vec2{Y: f.width / 2}
	path := planar.Polyline(false, half.Neg(), half)
	switch f.layer {
	case layerSpacers:
		return geom.Circle(nil, frame.Apply(f.at).XY(), f.width/2)
	case layerWelds:
		return planar.Polyline(false, frame.Apply(f.at).XY())
	case layerSplices:
		half.X = f.rod.length / 2
		path = geom.Rectangle(nil, geom.Box2{Min: half.Neg(), Max: half})
	}
	path.Transform(frame.Mul(geom.Translation(f.at)))
	return path
}

// barRuler finds places on a bar by their theoretical distance from its start,
// in which a bend counts as the legs that it cuts off.
type barRuler struct {
	pieces []bending.Piece
	ends   []float64
}

func newBarRuler(shape bending.Shape) barRuler {
	r := barRuler{ends: []float64{0}}
	for _, p := range shape.AppendPieces(nil) {
		length := p.Length()
		if angle := math.Abs(p.Angle); angle != 0 && !shape.Segments[p.Segment].Spiral {
			if shape.Mode != bending.Polygonal || angle >= 180 {
				angle = min(angle, 90)
			}
			length = 2 * p.Radius * math.Tan(geom.Radians(angle)/2)
		}
		if length > 0 {
			r.pieces, r.ends = append(r.pieces, p), append(r.ends, r.length()+length)
		}
	}
	return r
}

func (r barRuler) length() float64 { return r.ends[len(r.ends)-1] }

func (r barRuler) point(position float64) geom.Vec3 {
	i, _ := slices.BinarySearch(r.ends[1:], position)
	i = min(i, len(r.pieces)-1)
	return r.pieces[i].Frame((position - r.ends[i]) / (r.ends[i+1] - r.ends[i])).Origin
}

var fittingColour = color.NRGBA{R: 230, G: 170, B: 20, A: 255}

// placeFittings adds a node for each fitting on each piece.
func (m *sceneBuilder) placeFittings(steel *mesh.Node, run []pxml.Placement, fittings []fitting) {
	for _, at := range run {
		for _, f := range fittings {
			if !m.spend(f.pos, 1, nodeCost+len(f.name)) {
				return
			}
			frame := at.Frame.Mul(geom.Translation(f.at))
			switch f.layer {
			case layerSpacers: // it stands under its bar, however the bar is turned
				frame = geom.Frame{Origin: frame.Origin.Sub(geom.Vec3{Z: f.rod.length / 2}), Axes: geom.RotationY(90)}
			case layerAnchors:
				frame.Axes = frame.Axes.Mul(geom.RotationZ(90))
			}
			steel.Children = append(steel.Children, &mesh.Node{Name: f.name, Frame: frame, Colour: fittingColour, Mesh: m.rod(f.pos, f.rod)})
		}
	}
}

func (m *sceneBuilder) rod(pos fabkit.Position, r rod) *mesh.Mesh {
	if m.rods[r] == nil && m.spend(pos, 4*barSides, cornerCost) {
		m.rods[r] = mesh.Tube([]geom.Vec3{{X: -r.length / 2}, {X: r.length / 2}}, r.diameter/2, barSides)
	}
	return m.rods[r]
}
