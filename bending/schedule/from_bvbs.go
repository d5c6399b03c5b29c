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
	l := lister{Reporter: codec.NewReporter(fabkit.BVBS, opts)}
	if doc == nil {
		return nil, l.FailNil("document")
	}
	l.budget, l.rows = work.NewBudget(ctx, l.Limits.Items, stepsPerItem), make([]Row, 0, len(doc.Items))
	for _, u := range doc.Unknown {
		l.Count(CodeNotListed, fabkit.SeverityWarning, u.Pos, "a line of an unknown group is not listed")
	}
	for i := 0; i < len(doc.Items) && l.Err == nil; i++ {
		l.addItem(&doc.Items[i])
	}
	if l.Err != nil {
		return nil, l.Err
	}
	l.ReportCounts()
	return l.rows, nil
}

type lister struct {
	codec.Reporter
	budget *work.Budget
	rows   []Row
}

func (l *lister) spend(pos fabkit.Position, steps int) bool {
	if !l.budget.Spend(steps) {
		l.Fail(pos, "", l.budget.Err())
	}
	return l.Err == nil
}

// doubt reports why a row falls back on something less than its geometry.
func (l *lister) doubt(pos fabkit.Position, what string, cause error) {
	if errors.Is(cause, fabkit.ErrLimit) {
		l.Fail(pos, "", cause)
	}
	l.Note(CodeUnsure, fabkit.SeverityWarning, pos, what+": "+cause.Error())
}

func (l *lister) addItem(it *bvbs.Item) {
	const stepsPerRow = 5 * stepsPerItem // a row takes memory as well
	if it.Checksum != bvbs.ChecksumRight {
		l.Count(CodeUnsure, fabkit.SeverityInfo, it.Pos, "a line without a right checksum is listed as it stands")
	}
	if it.Spacers != nil {
		l.Count(CodeNotListed, fabkit.SeverityInfo, it.Pos, "the spacers on a bar or a mesh are not listed")
	}
	if it.HasUnknown() {
		l.Count(CodeNotListed, fabkit.SeverityInfo, it.Pos, "unknown blocks and fields are not listed")
	}
	if it.Quantity < 0 {
		l.Count(CodeUnsure, fabkit.SeverityWarning, it.Pos, "a negative quantity is taken as 0")
	}
	bars, err := it.TaperedBars()
	if err != nil {
		l.doubt(it.Pos, "the length and mass are those of the first bar", err)
	}
	if len(bars) <= 1 {
		l.addRow(it)
		return
	}
	for i := 0; i < len(bars) && l.spend(it.Pos, stepsPerRow+stepsPerItem*len(it.Legs)); i++ {
		l.addRow(&bars[i])
	}
}

var kinds = map[bvbs.Group]Kind{bvbs.GroupMesh: Mesh, bvbs.GroupGirder: Girder, bvbs.GroupAccessory: Accessory}

func (l *lister) addRow(it *bvbs.Item) {
	row := Row{
		Kind: cmp.Or(kinds[it.Group], Bar), Mark: it.Mark, Diameter: it.Diameter, Grade: it.Grade, Pieces: int64(max(0, it.Quantity)),
		CutLength: it.Length, Mass: it.Weight, Couplers: it.Couplers, Type: it.Type, Width: it.Width, Height: it.Height,
		Layer: it.Layer, Project: it.Project, Drawing: it.Drawing, Revision: it.Revision, Element: it.Drawing, Pos: it.Pos,
	}
	switch row.Kind {
	case Bar:
		l.setBar(&row, it)
	case Mesh:
		l.setMesh(&row, it)
	}
	if doubt := row.Doubt(); doubt != "" {
		l.Count(CodeUnsure, fabkit.SeverityWarning, it.Pos, doubt)
	}
	if couplerText(it.Couplers) != "" {
		l.Count(CodeUnsure, fabkit.SeverityInfo, it.Pos, "the cut length of a bar includes its couplers, so the steel may have to be shorter")
	}
	l.rows = append(l.rows, row)
}

func (l *lister) setBar(row *Row, it *bvbs.Item) {
	shape, err := it.Shape()
	if err != nil {
		l.doubt(it.Pos, "the length and weight are those of the header", err)
		row.Mass = cmp.Or(row.Mass, bending.Mass(it.Diameter, it.Length))
		return
	}
	if hasShortLeg(it, shape) {
		l.Count(CodeUnsure, fabkit.SeverityWarning, it.Pos, "a leg is too short for its bends, so the bar cannot be bent as listed")
	}
	row.Shape, row.CutLength, row.Mass = shape, shape.CutLength(), shape.Mass()
	if len(it.Legs) > 0 {
		row.setLegs(it)
	} else {
		row.setSpatial()
	}
	unrolled := 0
	if it.Group == bvbs.GroupHelix {
		unrolled = len(shape.Segments)
	}
	l.spend(it.Pos, stepsPerItem*unrolled)
}

func hasShortLeg(it *bvbs.Item, shape bending.Shape) bool {
	for i := range shape.Segments {
		if centreline.Shortfall(shape, i) > 0 {
			return true
		}
	}
	return slices.ContainsFunc(it.Legs, func(leg bvbs.Leg) bool { return leg.Length == 0 && leg.Radius == 0 })
}

func (l *lister) setMesh(row *Row, it *bvbs.Item) {
	row.Sheet = it
	if len(it.BentX)+len(it.BentY) > 0 {
		row.Mandrel = it.Mandrel
	}
	cuts, err := it.MeshCuts()
	if err != nil {
		l.doubt(it.Pos, "the weight is that of the header", err)
	}
	l.spend(it.Pos, len(cuts)*(1+len(it.BentX)+len(it.BentY)))
	if mass := bvbs.MeshMass(cuts); mass > 0 {
		row.Mass = mass
	}
}
