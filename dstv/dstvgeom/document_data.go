package dstvgeom

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/geom/drawing/sheet"
	"github.com/fabkit/fabkit/internal/material"
)

func (d *document) titleFields() (fields []drawing.Field) {
	h := &d.part.Header
	add := func(applies bool, label, value string) {
		if applies {
			fields = append(fields, drawing.Field{Label: label, Value: value})
		}
	}
	length := cmp.Or(d.conversion.length(), h.Length)
	if math.Abs(length-h.Length) < slack/2 { // a file's rounding
		length = h.Length
	}
	add(true, "Quantity", strconv.Itoa(h.Quantity))
	add(true, "Profile", cmp.Or(h.Profile, string(h.ProfileCode)))
	add(true, "Grade", h.Grade)
	add(h.ProfileCode == dstv.ProfilePlate, "Thickness", d.size(d.surfaces[0].Thickness))
	add(true, "Length", d.length(length))
	for _, t := range d.part.Tolerances {
		add(true, "Length tolerance", signed(number(t.Max))+" / "+signed(number(t.Min))+" mm")
	}
	add(h.SawLength > 0 && h.SawLength != h.Length, "Saw length", d.length(h.SawLength))
	add(h.WebMitreStart != 0 || h.WebMitreEnd != 0, "Web mitres", number(h.WebMitreStart)+"° / "+number(h.WebMitreEnd)+"°")
	add(h.FlangeMitreStart != 0 || h.FlangeMitreEnd != 0, "Flange mitres", number(h.FlangeMitreStart)+"° / "+number(h.FlangeMitreEnd)+"°")
	if h.ProfileCode == dstv.ProfilePlate {
		add(true, d.plateWeightLabel(), d.weight(d.plateMass()))
	} else {
		add(true, "Weight each, uncut", d.weight(d.stockMass(length)))
		add(h.PaintArea > 0, "Surface", d.area(h.PaintArea*length/1000))
	}
	add(true, "Order", h.Order)
	add(true, "Drawing", h.Drawing)
	add(h.PartNumber != h.Mark(), "Part", h.PartNumber)
	add(h.Position != h.Mark(), "Position", h.Position)
	return fields
}

// plateWeightLabel says so if the plate has work that plateMass does not take off.
func (d *document) plateWeightLabel() string {
	isBevelled := func(t dstv.Trace) bool { return t.Bevels != nil }
	for _, s := range d.surfaces {
		isPartial := func(h *dstv.Hole) bool { return !isMark(h) && !isThrough(h, &s) }
		if slices.ContainsFunc(slices.Concat(s.Outlines, s.Openings), isBevelled) || slices.ContainsFunc(s.Holes, isPartial) {
			return "Weight each, unmachined"
		}
	}
	return "Weight each"
}

const steelKgPerMM3 = 7850e-9

// plateMass is that of the outline less what is cut through. It needs no solid, which is slow to make.
func (d *document) plateMass() float64 {
	front := &d.surfaces[0]
	area := 0.0
	for _, t := range front.Outlines {
		area += math.Abs(t.Path.Area())
	}
	var cutouts []geom.Path
	for _, s := range d.surfaces {
		if s.Face != dstv.FaceFront && s.Face != dstv.FaceBack {
			continue
		}
		cutouts = append(cutouts, pathsOf(s.Openings)...)
		for _, h := range s.Holes {
			if isThrough(h, &s) {
				cutouts = append(cutouts, h.Path())
			}
		}
	}
	var distinct []geom.Path // a file may give a hole twice, or on both sides
	for _, same := range groupBy(cutouts, footprintOf) {
		distinct = append(distinct, same.members[0])
	}
	for i, isEnclosed := range material.Enclosed(distinct, d.spend) {
		if !isEnclosed {
			area -= math.Abs(distinct[i].Area())
		}
	}
	return area * front.Thickness * steelKgPerMM3
}

// stockMass takes the header's weight per metre, or else the section's.
func (d *document) stockMass(length float64) float64 {
	if perMetre := d.part.Header.Weight; perMetre > 0 {
		return perMetre * length / 1000
	}
	area := 0.0
	for _, path := range d.part.CrossSection() {
		area += path.Area()
	}
	return area * length * steelKgPerMM3
}

// weight is empty for a mass that is not known.
func (d *document) weight(kg float64) string {
	const kgPerPound = 0.45359237
	decimals := 1
	if kg < 10 {
		decimals = 3
	}
	switch {
	case kg <= 0:
		return ""
	case d.inInches:
		return sheet.Number(kg/kgPerPound, decimals) + " lb"
	}
	return sheet.Number(kg, decimals) + " kg"
}

func (d *document) area(squareMetres float64) string {
	const metresPerFoot = 0.3048
	if d.inInches {
		return sheet.Number(squareMetres/(metresPerFoot*metresPerFoot), 1) + " ft²"
	}
	return sheet.Number(squareMetres, 2) + " m²"
}

// infoLabels translate the names that the specification gives to IN rows.
var infoLabels = map[string]string{
	"BESTELLER": "Customer", "OBJEKT": "Project", "PROJEKTLEITER": "Project manager", "STARTTERMIN": "Start", "ENDTERMIN": "Due",
	"ENTZUNDERUNG": "Descaling", "VERZINKUNG": "Galvanising", "GRUNDANSTRICH": "Primer", "DECKANSTRICH": "Top coat",
	"GEZEICHNET VON": "Drawn by", "GEZEICHNET AM": "Drawn on", "GEPRÜFT VON": "Checked by", "GEPRÜFT AM": "Checked on",
}

// information returns the header's notes and the IN rows, among them the finish.
func (d *document) information() (fields []drawing.Field) {
	for _, text := range d.part.Header.Texts {
		fields = append(fields, drawing.Field{Label: "Note", Value: text})
	}
	for _, info := range d.part.Infos {
		name := strings.TrimSpace(info.Name)
		fields = append(fields, drawing.Field{Label: cmp.Or(infoLabels[strings.ToUpper(name)], name, "Note"), Value: info.Value})
	}
	return slices.DeleteFunc(fields, func(f drawing.Field) bool { return f.Value == "-" })
}
