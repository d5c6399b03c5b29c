package schedule

import (
	"cmp"
	"math"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/bending"
	"github.com/fabkit/fabkit/bending/bvbs"
	"github.com/fabkit/fabkit/geom"
)

// The codes of this package's findings.
const (
	CodeUnsure    fabkit.Code = "schedule.unsure"     // a length, a mass or a count is missing or guessed
	CodeNotListed fabkit.Code = "schedule.not-listed" // the file holds something that no row shows
)

// Kind says what a row lists.
type Kind string

// The kinds.
const (
	Bar       Kind = "bar"
	Mesh      Kind = "mesh"
	Girder    Kind = "girder"
	Accessory Kind = "accessory" // a spacer or a chair
	External  Kind = "extiron"   // steel that is supplied separately
)

// Row is some number of equal pieces. Lengths are mm.
type Row struct {
	Kind      Kind
	Mark      string
	Diameter  float64 `json:",omitzero"` // of a bar
	Grade     string  `json:",omitzero"`
	Pieces    int64
	CutLength float64 // of one bar on its centre line; of anything else, as the file gives it
	Mass      float64 // kg, of one piece

	// Shape is the bar, from which a sketch can be drawn. It has no segments if
	// the row is no bar, or its geometry is unknown.
	Shape bending.Shape `json:",omitzero"`

	// Legs are the external lengths, arcs and angles that a bending machine gets. A
	// spatial bar has Twists as well: the degrees by which it is rolled before the
	// bend that ends each leg. A helix has one turn in Legs, and Pitches.
	Legs     []bvbs.Leg     `json:",omitempty"`
	Twists   []float64      `json:",omitempty"`
	Pitches  []bvbs.Pitch   `json:",omitempty"`
	Mandrel  float64        `json:",omitzero"` // its diameter; 0 if unknown or not needed
	Couplers *bvbs.Couplers `json:",omitempty"`

	Type          string     `json:",omitzero"`  // the name of a girder, an article, a mesh, or the mesh that a bar is welded into
	Width, Height float64    `json:",omitzero"`  // of a mesh; of a girder or an accessory
	Sheet         *bvbs.Item `json:",omitempty"` // a mesh, whose bars [bvbs.Item.MeshRuns] gives
	Mesh          string     `json:",omitzero"`  // the mark of the mesh that a bar is welded into
	Layer         string     `json:",omitzero"`  // counted from below
	Manual        bool       `json:",omitzero"`  // no machine is to make it
	Note          string     `json:",omitzero"`

	Project  string          `json:",omitzero"`
	Drawing  string          `json:",omitzero"`
	Revision string          `json:",omitzero"`
	Element  string          `json:",omitzero"` // the element's number, or in BVBS the drawing's
	File     string          `json:",omitzero"` // for the caller to set
	Pos      fabkit.Position `json:"-"`
}

// BarRow returns the row of one piece of a shape, without mark or grade.
func BarRow(shape bending.Shape) Row {
	row := Row{Kind: Bar, Diameter: shape.Diameter, Pieces: 1, CutLength: shape.CutLength(), Mass: shape.Mass()}
	if !(row.CutLength > 0) || math.IsInf(row.CutLength, 0) {
		row.CutLength, row.Mass = 0, 0
		return row
	}
	row.Shape = shape
	var it bvbs.Item
	if err := it.SetShape(shape); err != nil || it.Group == bvbs.GroupSpatial {
		row.setSpatial()
	} else {
		row.setLegs(&it)
	}
	return row
}

// setLegs takes the legs of a planar bar or a helix.
func (r *Row) setLegs(it *bvbs.Item) {
	r.Legs, r.Pitches = it.Legs, it.Pitches
	if slices.ContainsFunc(it.Legs, func(leg bvbs.Leg) bool { return leg.Angle != 0 }) {
		r.Mandrel = it.Mandrel
	}
}

// setSpatial takes the legs from the shape. A bend that is wider than the others is an arc.
func (r *Row) setSpatial() {
	const noise = 0.5 // mm
	s, _ := r.Shape.MergeBends(nil, noise)
	tightest := math.Inf(1)
	for i, g := range s.Segments {
		if i > 0 && g.BendY != 0 && !g.Spiral {
			tightest = min(tightest, s.Radius(i))
			r.Mandrel = max(0, math.Round(2*tightest-s.Diameter))
		}
	}
	isWide := func(i int) bool {
		return i < len(s.Segments) && s.Segments[i].BendY != 0 && s.Radius(i) > tightest+noise
	}
	add := func(leg bvbs.Leg) { r.Legs, r.Twists = append(r.Legs, leg), append(r.Twists, 0) }
	for i, g := range s.Segments {
		if g.Spiral {
			add(bvbs.Leg{Radius: g.L - s.Diameter/2, Sweep: g.BendY})
			if sin, _ := geom.SinCos(g.RotX); sin != 0 {
				r.Pitches = append(r.Pitches, bvbs.Pitch{Turns: math.Abs(g.BendY) / 360, Rise: cmp.Or(s.Stretch, 1) * g.L * sin})
			}
			continue
		}
		if last := len(r.Legs) - 1; isWide(i) {
			r.Twists[last] = g.RotX
			add(bvbs.Leg{Radius: math.Round(s.Radius(i) - s.Diameter/2), Sweep: g.BendY})
		} else if last >= 0 {
			r.Twists[last], r.Legs[last].Angle = g.RotX, g.BendY
		}
		length := s.ExternalLength(i) - min(0, s.Straight(i))
		for _, end := range [...]int{i, i + 1} {
			if isWide(end) {
				length -= (s.Radius(end) + s.Diameter/2) * math.Tan(min(90, math.Abs(s.Segments[end].BendY))*math.Pi/360)
			}
		}
		add(bvbs.Leg{Length: math.Round(length)})
	}
	if !slices.ContainsFunc(r.Twists, func(twist float64) bool { return twist != 0 }) {
		r.Twists = nil
	}
}

// Doubt says why the row's cut length or mass cannot be trusted, or is empty.
func (r *Row) Doubt() string {
	for i, g := range r.Shape.Segments {
		if i > 0 && g.BendY != 0 && !g.Spiral && !r.Shape.Segments[i-1].Spiral && r.Shape.Radius(i) <= r.Shape.Diameter/2 {
			return "the mandrel of a bent bar is unknown, so its cut length is that of sharp corners, and too long"
		}
	}
	switch {
	case r.Kind == Bar && r.CutLength == 0:
		return "a bar has no length"
	case !(r.Mass > 0):
		return "an item gives neither a weight nor the sizes to work it out, so its mass is missing"
	}
	return ""
}
