package pxmlbvbs

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/bending/bvbs"
	"github.com/fabkit/fabkit/bending/schedule"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/pxml"
)

// Schedule returns a row for each bar and each girder, with its pieces times those
// of its product. Its mark is the one that [ToBVBS] gives it. A bar that is welded
// into a mesh has the mesh's mark in Mesh, and also in Mark unless it has its own.
func Schedule(doc *pxml.Document, opts *Options) ([]schedule.Row, error) {
	return ScheduleContext(context.Background(), doc, opts)
}

// ScheduleContext is [Schedule], and gives up when ctx ends.
func ScheduleContext(ctx context.Context, doc *pxml.Document, opts *Options) ([]schedule.Row, error) {
	s := rowBuilder{Reporter: codec.NewReporter(fabkit.PXML, opts)}
	if doc == nil {
		return nil, s.FailNil("document")
	}
	// What BVBS cannot hold is no loss to a schedule.
	list, err := convertToBVBS(ctx, doc.Normalised(opts), &Options{Limits: s.Limits}, Settings{})
	if err != nil {
		return nil, err
	}
	s.items = list.out.Items
	rows := make([]schedule.Row, len(list.sources))
	for i, source := range list.sources {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		rows[i] = s.row(source)
	}
	s.ReportCounts()
	return rows, nil
}

// itemSource is a bar or a girder of the document, and the item that it has become.
type itemSource struct {
	order   *pxml.Order
	product *pxml.Product
	slab    *pxml.Slab
	steel   *pxml.Steel
	bar     *pxml.Bar
	girder  *pxml.Girder
	item    int // noItem if it has no pieces
}

const noItem = -1

type rowBuilder struct {
	codec.Reporter
	items []bvbs.Item
}

func (s *rowBuilder) row(from itemSource) (row schedule.Row) {
	item := new(bvbs.Item)
	if from.item != noItem {
		item = &s.items[from.item]
	}
	if from.girder != nil {
		row = s.girderRow(from.girder, item)
	} else {
		row = s.barRow(from.bar, from.steel, item)
	}
	row.Pieces *= s.pieces(from.product.Pos, from.product.PieceCount)
	row.Project, row.Drawing, row.Revision = from.order.OrderNo, from.order.DrawingNo, from.order.DrawingRevision
	row.Element = cmp.Or(from.product.ElementNo, from.slab.SlabNo)
	return row
}

func (s *rowBuilder) girderRow(g *pxml.Girder, item *bvbs.Item) schedule.Row {
	if !(g.Weight > 0) {
		s.Count(schedule.CodeUnsure, fabkit.SeverityWarning, g.Pos, "a girder gives no weight, so its mass is missing")
	}
	return schedule.Row{
		Kind: schedule.Girder, Mark: item.Mark, Type: g.GirderName, Pieces: s.pieces(g.Pos, g.PieceCount),
		CutLength: g.Length, Height: g.Height, Mass: g.Weight, Manual: g.NoAutoProd, Pos: g.Pos,
	}
}

func (s *rowBuilder) barRow(b *pxml.Bar, steel *pxml.Steel, item *bvbs.Item) schedule.Row {
	row := schedule.BarRow(shapeOf(b))
	row.Mark, row.Grade, row.Type, row.Pos = cmp.Or(item.Mark, b.Mark), b.SteelQuality, b.ArticleNo, b.Pos
	row.Pieces, row.Manual, row.Note = s.pieces(b.Pos, b.PieceCount), b.NoAutoProd, b.Note
	if layer := slices.Index(layers[:], b.ReinforcementType); layer >= 0 && steel.Type != pxml.SteelExtIron {
		row.Layer = strconv.Itoa(layer + 1)
	}
	if item.Group == bvbs.GroupMesh {
		row.Mesh, row.Mark = item.Mark, cmp.Or(b.Mark, item.Mark)
		row.Type, row.Manual = cmp.Or(row.Type, item.Type), steel.Mesh().Kind == pxml.MeshLoose
	}
	if b.Mark != "" && row.Mark != b.Mark {
		s.Count(CodeMarkChanged, fabkit.SeverityInfo, b.Pos, renamedMarks)
	}
	if steel.Type == pxml.SteelExtIron {
		row.Kind, row.Mass = schedule.External, cmp.Or(row.Mass, b.ExtIronWeight)
	}
	if len(b.Spacers) > 0 {
		s.Count(schedule.CodeNotListed, fabkit.SeverityInfo, b.Pos, "the spacers on a bar are not listed")
	}
	if hasShortSegment(row.Shape) {
		s.Count(schedule.CodeUnsure, fabkit.SeverityWarning, b.Pos, lengthenedLeg)
	}
	if doubt := row.Doubt(); doubt != "" {
		s.Count(schedule.CodeUnsure, fabkit.SeverityWarning, b.Pos, doubt)
	}
	return row
}

func (s *rowBuilder) pieces(pos fabkit.Position, count pxml.Int) int64 {
	n := max(0, count.Or(1))
	if !count.Valid || n != count.Value {
		s.Once(schedule.CodeUnsure, fabkit.SeverityWarning, pos, fmt.Sprintf("PieceCount is missing or negative, and is taken as %d", n))
	}
	return int64(n)
}
