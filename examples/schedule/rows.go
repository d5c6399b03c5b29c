package main

import (
	"cmp"
	"fmt"
	"io"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/bending/bvbs"
	"github.com/fabkit/fabkit/pxml"
)

// The codes of this program's findings.
const (
	codeNotListed fabkit.Code = "schedule.not-listed"
	codeUnsure    fabkit.Code = "schedule.unsure"
)

func warn(opts *fabkit.Options, code fabkit.Code, pos fabkit.Position, message string) {
	opts.OnFinding(fabkit.Finding{Code: code, Severity: fabkit.SeverityWarning, Position: pos, Message: message})
}

func pxmlRows(r io.Reader, opts *fabkit.Options) ([]row, error) {
	doc, err := pxml.Decode(r, opts)
	if err != nil {
		return nil, err
	}
	var rows []row
	for _, order := range doc.Normalised(opts).Orders {
		for _, product := range order.Products {
			quantity := pieces(opts, product.Pos, product.PieceCount)
			for _, slab := range product.Slabs {
				for i := range slab.Steels {
					rows = appendSteel(rows, &slab.Steels[i], cmp.Or(product.ElementNo, slab.SlabNo), quantity, opts)
				}
			}
		}
	}
	return rows, nil
}

func appendSteel(rows []row, steel *pxml.Steel, element string, quantity int64, opts *fabkit.Options) []row {
	if len(steel.Girders) > 0 {
		warn(opts, codeNotListed, steel.Girders[0].Pos, "lattice girders are not listed")
	}
	for _, bar := range steel.Bars {
		shape := bar.Shape()
		r := row{mark: bar.Mark, grade: bar.SteelQuality, kind: "bar", element: element, diameter: bar.Diameter,
			pieces: quantity * pieces(opts, bar.Pos, bar.PieceCount), length: shape.CutLength(), mass: shape.Mass()}
		if steel.Type == pxml.SteelExtIron {
			r.kind, r.mass = "extiron", cmp.Or(r.mass, bar.ExtIronWeight)
		}
		rows = append(rows, r)
	}
	return rows
}

func pieces(opts *fabkit.Options, pos fabkit.Position, count pxml.Int) int64 {
	n := max(0, count.Or(1))
	if !count.Valid || n != count.Value {
		warn(opts, codeUnsure, pos, fmt.Sprintf("PieceCount is missing or negative, and is taken as %d", n))
	}
	return int64(n)
}

var kinds = map[bvbs.Group]string{bvbs.GroupMesh: "mesh", bvbs.GroupGirder: "girder", bvbs.GroupAccessory: "accessory"}

func bvbsRows(r io.Reader, opts *fabkit.Options) ([]row, error) {
	var rows []row
	for rec, err := range bvbs.NewDecoder(r, opts).All() {
		if err != nil {
			return nil, err
		}
		if item, ok := rec.(*bvbs.Item); ok {
			rows = append(rows, itemRow(item, opts))
		}
	}
	return rows, nil
}

func itemRow(item *bvbs.Item, opts *fabkit.Options) row {
	r := row{mark: item.Mark, grade: item.Grade, kind: cmp.Or(kinds[item.Group], "bar"), element: item.Drawing, diameter: item.Diameter,
		pieces: int64(item.Quantity), length: item.Length, mass: item.Weight}
	if shape, err := item.Shape(); err == nil {
		r.length, r.mass = shape.CutLength(), shape.Mass()
	} else if item.Group.IsBar() {
		warn(opts, codeUnsure, item.Pos, "the length and weight are those of the header: "+err.Error())
	}
	if item.Step != 0 {
		warn(opts, codeUnsure, item.Pos, "the length and mass are those of the first bar of this tapered set")
	}
	return r
}
