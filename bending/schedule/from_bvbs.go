package schedule

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/bending"
	"github.com/fabkit/fabkit/bending/bvbs"
	"github.com/fabkit/fabkit/internal/centreline"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/work"
)

// stepsPerItem is how many legs of meshes are worked out for each of Limits.Items.
const stepsPerItem = 20

// FromBVBS returns a row for each item, and for each length of a tapered set. The
// geometry decides the length and the mass, and the header only where there is none.
//
// Of opts, which may be nil, OnFinding and Limits count. Limits.Items caps what
// sets, helices and meshes expand to.
func FromBVBS(doc *bvbs.Document, opts *fabkit.Options) ([]Row, error) {
	return FromBVBSContext(context.Background(), doc, opts)
}

// FromBVBSContext is [FromBVBS], and gives up when ctx ends.
func FromBVBSContext(ctx context.Context, doc *bvbs.Document, opts *fabkit.Options) ([]Row, error) {
	b := rowBuilder{Reporter: codec.NewReporter(fabkit.BVBS, opts)}
	if doc == nil {
		return nil, b.FailNil("document")
	}
	b.budget = work.NewBudget(ctx, b.Limits.Items, stepsPerItem)
	b.rows = make([]Row, 0, len(doc.Items))
	for _, u := range doc.Unknown {
		b.Count(CodeNotListed, fabkit.SeverityWarning, u.Pos, "a line of an unknown group is not listed")
	}
	for i := 0; i < len(doc.Items) && b.budget.Charge(&b.Reporter, doc.Items[i].Pos, 0); i++ {
		b.addItem(&doc.Items[i])
	}
	if b.Err != nil {
		return nil, b.Err
	}
	b.ReportCounts()
	return b.rows, nil
}

type rowBuilder struct {
	codec.Reporter
	budget *work.Budget
	rows   []Row
}

// doubt reports why a row falls back on something less than its geometry.
func (b *rowBuilder) doubt(pos fabkit.Position, what string, cause error) {
	if errors.Is(cause, fabkit.ErrLimit) {
		b.Fail(pos, "", cause)
	}
	b.Note(CodeUnsure, fabkit.SeverityWarning, pos, what+": "+cause.Error())
}

func (b *rowBuilder) addItem(it *bvbs.Item) {
	const stepsPerRow = 5 * stepsPerItem // a row takes memory as well
	if it.Checksum != bvbs.ChecksumRight {
		b.Count(CodeUnsure, fabkit.SeverityInfo, it.Pos, "a line without a right checksum is listed as it stands")
	}
	if it.Spacers != nil {
		b.Count(CodeNotListed, fabkit.SeverityInfo, it.Pos, "the spacers on a bar or a mesh are not listed")
	}
	if it.HasUnknown() {
		b.Count(CodeNotListed, fabkit.SeverityInfo, it.Pos, "unknown blocks and fields are not listed")
	}
	if it.Quantity < 0 {
		b.Count(CodeUnsure, fabkit.SeverityWarning, it.Pos, "a negative quantity is taken as 0")
	}
	bars, err := it.TaperedBars()
	if err != nil {
		b.doubt(it.Pos, "the length and mass are those of the first bar", err)
	}
	if len(bars) <= 1 {
		b.addRow(it)
		return
	}
	for i := 0; i < len(bars) && b.budget.Charge(&b.Reporter, it.Pos, stepsPerRow+stepsPerItem*len(it.Legs)); i++ {
		b.addRow(&bars[i])
	}
}

var kinds = map[bvbs.Group]Kind{bvbs.GroupMesh: Mesh, bvbs.GroupGirder: Girder, bvbs.GroupAccessory: Accessory}

func (b *rowBuilder) addRow(it *bvbs.Item) {
	row := Row{
		Kind: cmp.Or(kinds[it.Group], Bar), Mark: it.Mark, Diameter: it.Diameter, Grade: it.Grade, Pieces: int64(max(0, it.Quantity)),
		CutLength: it.Length, Mass: it.Weight, Couplers: it.Couplers, Type: it.Type, Width: it.Width, Height: it.Height,
		Layer: it.Layer, Project: it.Project, Drawing: it.Drawing, Revision: it.Revision, Element: it.Drawing, Pos: it.Pos,
	}
	switch row.Kind {
	case Bar:
		b.setBar(&row, it)
	case Mesh:
		b.setMesh(&row, it)
	}
	if doubt := row.Doubt(); doubt != "" {
		b.Count(CodeUnsure, fabkit.SeverityWarning, it.Pos, doubt)
	}
	if couplerText(it.Couplers) != "" {
		b.Count(CodeUnsure, fabkit.SeverityInfo, it.Pos, "the cut length of a bar includes its couplers, so the steel may have to be shorter")
	}
	b.rows = append(b.rows, row)
}

func (b *rowBuilder) setBar(row *Row, it *bvbs.Item) {
	shape, err := it.Shape()
	if err != nil {
		b.doubt(it.Pos, "the length and weight are those of the header", err)
		row.Mass = cmp.Or(row.Mass, bending.Mass(it.Diameter, it.Length))
		return
	}
	if hasShortLeg(it, shape) {
		b.Count(CodeUnsure, fabkit.SeverityWarning, it.Pos, "a leg is too short for its bends, so the bar cannot be bent as listed")
	}
	row.Shape, row.CutLength, row.Mass = shape, shape.CutLength(), shape.Mass()
	if len(it.Legs) > 0 {
		row.setLegs(it)
	} else {
		row.setSpatial()
	}
	if it.Group == bvbs.GroupHelix {
		b.budget.Charge(&b.Reporter, it.Pos, stepsPerItem*len(shape.Segments))
	}
}

func hasShortLeg(it *bvbs.Item, shape bending.Shape) bool {
	for i := range shape.Segments {
		if centreline.Shortfall(shape, i) > 0 {
			return true
		}
	}
	return slices.ContainsFunc(it.Legs, func(leg bvbs.Leg) bool { return leg.Length == 0 && leg.Radius == 0 })
}

func (b *rowBuilder) setMesh(row *Row, it *bvbs.Item) {
	row.Sheet = it
	if len(it.BentX)+len(it.BentY) > 0 {
		row.Mandrel = it.Mandrel
	}
	cuts, err := it.MeshCuts()
	if err != nil {
		b.doubt(it.Pos, "the weight is that of the header", err)
	}
	b.budget.Charge(&b.Reporter, it.Pos, len(cuts)*(1+len(it.BentX)+len(it.BentY)))
	if mass := bvbs.MeshMass(cuts); mass > 0 {
		row.Mass = mass
	}
}
