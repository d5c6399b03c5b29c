package pxml

import (
	"cmp"
	"slices"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/codec"
)

const (
	outerLengths = "SegmentsHaveOuterLen"
	// maxContours bounds the contours of version 1.1 that one cut-out is copied into.
	maxContours = 16
)

// Normalised returns the document as version 1.2 would have it, which is what
// every method for lengths and places expects. Decoding changes nothing, so call
// this before working with a file from elsewhere.
//
// It applies and clears the convention SegmentsHaveOuterLen, and reports any
// other to opts.OnFinding. Of version 1.1 it replaces AutomaticProduction,
// MountPartThickness, MountPartInstallHeight and the outline types contour and
// cutout. The document itself stays as it is, and shares with the result
// whatever needed no change.
func (doc *Document) Normalised(opts *Options) *Document {
	n := normaliser{Reporter: codec.NewReporter(fabkit.PXML, opts)}
	out := *doc
	var unknown []string
	for name := range strings.SplitSeq(doc.DocInfo.ConvertConventions, "#") {
		name = strings.TrimSpace(name)
		switch {
		case strings.EqualFold(name, outerLengths):
			n.outer = true
		case name != "":
			unknown = append(unknown, name)
		}
	}
	out.DocInfo.ConvertConventions = strings.Join(unknown, "#")
	if unknown != nil {
		n.Note(CodeConvention, fabkit.SeverityWarning, doc.DocInfo.Pos,
			"convention "+codec.Quote(out.DocInfo.ConvertConventions)+" is unknown, so the data may not mean what it seems to")
	}
	out.Orders, _ = rewritten(doc.Orders, func(o *Order) (changed bool) {
		o.Products, changed = rewritten(o.Products, func(p *Product) (changed bool) {
			p.Slabs, changed = rewritten(p.Slabs, n.slab)
			return changed
		})
		return changed
	})
	if out.DocInfo.MajorVersion.Value == 1 && out.DocInfo.MinorVersion.Or(2) < 2 {
		out.DocInfo.MinorVersion = IntOf(2)
	}
	return &out
}

// rewritten passes a copy of each item to change, and copies the list only if
// one of them changes.
func rewritten[T any](list []T, change func(*T) bool) (out []T, changed bool) {
	out = list
	var item T
	for i := range list {
		item = list[i]
		if change(&item) {
			if !changed {
				out, changed = slices.Clone(list), true
			}
			out[i] = item
		}
	}
	return out, changed
}

type normaliser struct {
	codec.Reporter
	outer bool
}

func (n *normaliser) slab(s *Slab) bool {
	var steels, outlines bool
	s.Steels, steels = rewritten(s.Steels, func(steel *Steel) bool {
		var bars, girders bool
		steel.Bars, bars = rewritten(steel.Bars, n.bar)
		steel.Girders, girders = rewritten(steel.Girders, func(g *Girder) bool { return invert(&g.AutomaticProduction, &g.NoAutoProd) })
		return bars || girders
	})
	s.Outlines, outlines = rewritten(s.Outlines, func(o *Outline) bool {
		old := o.MountPartThickness != 0 || o.MountPartInstallHeight != 0 || o.Type == OutlineContour || o.Type == OutlineCutout
		o.Height, o.Z = cmp.Or(o.Height, o.MountPartThickness), cmp.Or(o.Z, o.MountPartInstallHeight)
		o.MountPartThickness, o.MountPartInstallHeight = 0, 0
		return old
	})
	if outlines {
		n.makeLots(s)
	}
	return steels || outlines
}

func invert(automatic **bool, notAutomatic *bool) bool {
	if *automatic == nil {
		return false
	}
	*notAutomatic, *automatic = *notAutomatic || !**automatic, nil
	return true
}

func (n *normaliser) bar(b *Bar) bool {
	changed := invert(&b.AutomaticProduction, &b.NoAutoProd)
	if !n.outer || len(b.Segments) < 2 {
		return changed
	}
	s := b.Shape()
	b.Segments = slices.Clone(b.Segments)
	for i := range b.Segments {
		if g := &b.Segments[i]; g.L > 0 { // 0 is no measure: it spells an arc
			s.SetExternalLength(i, g.L)
			g.L = max(0, s.Segments[i].L)
		}
	}
	return true
}

// makeLots turns each contour into a lot, with the cut-outs that touch it. The
// list of outlines is the slab's own by now.
func (n *normaliser) makeLots(s *Slab) {
	type lot struct {
		*Outline
		bounds geom.Box2
	}
	var lots []lot
	for i := range s.Outlines {
		if o := &s.Outlines[i]; o.Type == OutlineContour {
			o.Type, o.Height, o.Shapes = OutlineLot, cmp.Or(o.Height, s.ProductionThickness), slices.Clip(o.Shapes)
			lots = append(lots, lot{o, o.bounds()})
		}
	}
	for i := range s.Outlines {
		o := &s.Outlines[i]
		if o.Type != OutlineCutout {
			continue
		}
		bounds := o.bounds()
		for k := 0; k < len(lots) && len(lots) <= maxContours; k++ {
			if l := lots[k]; l.bounds.Overlaps(bounds) {
				l.addCutouts(o)
				o.Type = takenOutline
			}
		}
		if o.Type == OutlineCutout {
			n.Note(CodeVersion11, fabkit.SeverityWarning, o.Pos, "this cut-out touches no contour, or the slab has too many; it is not cut")
		}
	}
	s.Outlines = slices.DeleteFunc(s.Outlines, func(o Outline) bool { return o.Type == takenOutline })
}

// takenOutline marks a cut-out that has moved into a lot. XML cannot spell it.
const takenOutline OutlineType = "\x00"

// bounds returns the box around the shapes, in the slab's coordinates.
func (o *Outline) bounds() geom.Box2 {
	box := geom.EmptyBox2()
	for i := range o.Shapes {
		path := o.Shapes[i].Path()
		path.Transform(o.Frame())
		box = box.Union(path.Bounds())
	}
	return box
}

func (o *Outline) addCutouts(from *Outline) {
	for _, shape := range from.Shapes {
		shape.Cutout, shape.Vertices = true, slices.Clone(shape.Vertices)
		for i := range shape.Vertices {
			shape.Vertices[i].X += from.X - o.X
			shape.Vertices[i].Y += from.Y - o.Y
		}
		o.Shapes = append(o.Shapes, shape)
	}
}
