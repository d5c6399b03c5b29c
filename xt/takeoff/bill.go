package takeoff

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/work"
	"github.com/fabkit/fabkit/xt/brep"
	"github.com/fabkit/fabkit/xt/facet"
)

// A Bill is a bill of materials: each distinct body once, in the order in which
// the assemblies first use them.
type Bill struct {
	Items []*Item
}

// An Item is all the pieces of one shape and density. Its figures are those of
// one piece.
type Item struct {
	// Name is that of the first body, or else of the assembly that holds nothing
	// else, or of its instance. Failing those it comes from [Options.Name].
	Name       string
	OtherNames []string // of the equal bodies
	Quantity   int      // through all levels of the assembly
	Kind       Kind

	// Reason says why the item is no plate, as in "it has pockets or steps".
	Reason string

	// Bodies are those that the item stands for. Positions are in the coordinates
	// of the first, scaled as its instance is, and with X reversed if Mirrored.
	Bodies   []brep.Body `json:"-"`
	Mirrored bool

	Volume float64 // mm³; 0 for a sheet or wire
	Area   float64 // mm²
	Mass   float64 // kg; 0 without a density

	// Length, Width and Thickness are the sides of a box around the piece, from
	// the longest to the shortest. That of a plate lies along the plate.
	Length, Width, Thickness float64

	// Board says that the item is a rectangular plate of that size, perhaps with
	// holes, grooves or other work, so that a panel saw can cut it.
	Board bool

	Holes []Hole
	Plate *Plate // nil unless Kind is KindPlate
}

// Kind says what an item is.
type Kind string

// The kinds of item.
const (
	KindPlate    Kind = "plate"    // flat, and wholly described by its [Plate]
	KindMachined Kind = "machined" // a plate with further work, such as pockets or rounded edges
	KindProfile  Kind = "profile"  // of one cross-section, and too thick to be a plate
	KindSolid    Kind = "solid"    // any other solid
	KindSheet    Kind = "sheet"    // faces without thickness
	KindWire     Kind = "wire"     // edges only
	KindGeneral  Kind = "general"  // a mixture of those
)

// stepsPerItem is the work that each of Limits.Items allows. A step is a look at
// one triangle or point.
const stepsPerItem = 400

// BillOf returns the bill of materials of a model, with the holes and the flat
// plates among its bodies. It takes a little longer than meshing the model.
//
// A body that cannot be measured is a finding. The error is that of ctx, or is
// about the options, or has the cause [fabkit.ErrLimit].
func BillOf(ctx context.Context, model *brep.Model, opts *Options) (*Bill, error) {
	o, err := resolve(opts)
	if err != nil {
		return nil, err
	}
	if model == nil {
		return nil, failure("", errNoModel)
	}
	meshed, err := facet.Mesh(ctx, model, o.meshing())
	if err != nil {
		return nil, err
	}
	meshes := map[brep.Body]*facet.Body{}
	for _, body := range meshed.Bodies {
		meshes[body.Source] = body
	}
	b := billBuilder{ctx: ctx, options: &o, budget: work.NewBudget(ctx, o.Limits.Items, stepsPerItem), listed: map[listing]bool{}}
	for _, u := range usesOf(model, b.budget) {
		if mesh := meshes[u.body]; mesh != nil && b.budget.Spend(1+len(mesh.Mesh.Triangles)) {
			b.add(u, mesh)
		}
	}
	if err := cmp.Or(ctx.Err(), b.budget.Err()); err != nil {
		return nil, err
	}
	b.nameTheRest()
	b.report()
	return &Bill{Items: b.items}, nil
}

func (o *Options) meshing() *facet.Options {
	opts := &facet.Options{Density: o.Density, OnFinding: o.OnFinding}
	if o.Limits.Items != (fabkit.Limits{}).WithDefaults().Items {
		opts.MaxTriangles = 2 * min(o.Limits.Items, math.MaxInt/2) // the ratio of the two defaults
	}
	return opts
}

type billBuilder struct {
	ctx     context.Context
	options *Options
	budget  *work.Budget

	items  []*Item
	listed map[listing]bool

	// Plates are compared a second time, since one plate can be divided into
	// faces in many ways.
	bodies, plates catalogue
}

// A listing is a name or a body that an item already has.
type listing struct {
	item *Item
	name string
	body brep.Body
}

func (b *billBuilder) add(u *use, mesh *facet.Body) {
	s := newSolid(mesh, u.placement, b.budget)
	item := b.bodies.itemFor(s.likeness(), b.budget, func() *Item { return b.itemOf(s) })
	item.Quantity += u.quantity
	if b.isNew(listing{item: item, body: u.body}) {
		item.Bodies = append(item.Bodies, u.body)
	}
	if u.name == "" || !b.isNew(listing{item: item, name: u.name}) {
		return
	}
	if item.Name == "" {
		item.Name = u.name
	} else {
		item.OtherNames = append(item.OtherNames, u.name)
	}
}

func (b *billBuilder) isNew(l listing) bool {
	known := b.listed[l]
	b.listed[l] = true
	return !known
}

// itemOf returns the item of a body that equals none before it.
func (b *billBuilder) itemOf(s *solid) *Item {
	item := &Item{Mirrored: s.placement.Det() < 0, Volume: s.volume, Area: s.area, Mass: s.mass}
	s.classify(item, b.options.Tolerance)
	if item.Length == 0 {
		item.Thickness, item.Width, item.Length = s.size(b.ctx)
	}
	list := func() *Item {
		b.items = append(b.items, item)
		return item
	}
	if item.Plate == nil {
		return list()
	}
	return b.plates.itemFor(item.Plate.likeness(s.density()), b.budget, list)
}

func (b *billBuilder) nameTheRest() {
	stem := cmp.Or(b.options.Name, "body")
	for i, item := range b.items {
		switch {
		case item.Name != "":
		case len(b.items) == 1:
			item.Name = stem
		default:
			item.Name = fmt.Sprint(stem, "-", i+1)
		}
	}
}

func (b *billBuilder) report() {
	for _, item := range b.items {
		body := item.Bodies[0].Entity
		if item.Kind == KindMachined {
			b.options.report(CodeMachined, fabkit.SeverityInfo, body, "%.200q is no plain plate: %s", item.Name, item.Reason)
		}
		if item.Plate != nil && item.Plate.Deviation > 0 {
			b.options.report(CodeApproximated, fabkit.SeverityWarning, body,
				"curves of %.200q became lines and arcs, which stray by up to %.2g mm", item.Name, item.Plate.Deviation)
		}
	}
	b.reportDensity(1)
	b.reportDensity(1000)
}

// reportDensity warns once of the items that have a density, in kg/m³, which CAD
// programs write for a part without a material.
func (b *billBuilder) reportDensity(placeholder float64) {
	items := slices.DeleteFunc(slices.Clone(b.items), func(item *Item) bool {
		return !(item.Volume > 0) || !withinShare(item.Mass/item.Volume*1e9, placeholder, 1e-6)
	})
	if len(items) == 0 || placeholder == b.options.Density {
		return
	}
	b.options.report(CodeDensityDoubtful, fabkit.SeverityWarning, items[0].Bodies[0].Entity,
		"the file gives %d of the items, first %.200q, a density of %g kg/m³; that often stands for no material, so check their mass",
		len(items), items[0].Name, placeholder)
}
