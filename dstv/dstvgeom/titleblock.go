package dstvgeom

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/geom/drawing"
)

// titleBlock gives sizes as the dimensions do, so that the two agree.
func (cv *conversion) titleBlock() []drawing.Field {
	const maxRows = 12 // of a list
	p, h := cv.part, &cv.part.Header
	length := measured(cmp.Or(cv.length(), h.Length), h.Length)
	fields := []drawing.Field{
		{Label: "Mark", Value: h.Mark()},
		{Label: "Quantity", Value: strconv.Itoa(h.Quantity)},
		{Label: "Profile", Value: cmp.Or(h.Profile, string(h.ProfileCode))},
		{Label: "Grade", Value: h.Grade},
		{Label: "Length, mm", Value: length},
	}
	add := func(present bool, label, value string) {
		if present {
			fields = append(fields, drawing.Field{Label: label, Value: value})
		}
	}
	add(h.SawLength > h.Length, "Saw length, mm", millimetres(h.SawLength))
	add(h.ProfileCode == dstv.ProfilePlate, "Thickness, mm", millimetres(cv.surfaces[0].Thickness))
	add(h.WebMitreStart != 0 || h.WebMitreEnd != 0, "Web mitres", number(h.WebMitreStart)+"° / "+number(h.WebMitreEnd)+"°")
	add(h.FlangeMitreStart != 0 || h.FlangeMitreEnd != 0, "Flange mitres", number(h.FlangeMitreStart)+"° / "+number(h.FlangeMitreEnd)+"°")
	for i, t := range p.Tolerances {
		add(i == 0, "Length tolerance, mm", number(t.Max)+" / "+number(t.Min))
		if i > 0 {
			cv.omit("further tolerances", fabkit.SeverityInfo, t.Pos)
		}
	}
	cambers := slices.Clone(p.Cambers)
	slices.SortStableFunc(cambers, func(a, b dstv.Camber) int { return cmp.Compare(b.Offset*b.Offset, a.Offset*a.Offset) })
	for i, c := range cambers {
		add(i < maxRows, "Camber, mm", number(c.Offset)+" at "+number(c.X)+" ("+string(c.Face)+")")
		if i >= maxRows {
			cv.omit("the smaller offsets of the camber", fabkit.SeverityInfo, c.Pos)
		}
	}
	add(true, "Order", h.Order)
	add(true, "Drawing", h.Drawing)
	for _, text := range h.Texts {
		add(text != "-", "Note", text)
	}
	for i, info := range p.Infos {
		add(i < 2*maxRows, cmp.Or(strings.TrimSpace(info.Name), "Note"), info.Value)
		if i >= 2*maxRows {
			cv.omit("further rows of information", fabkit.SeverityInfo, info.Pos)
		}
	}
	return fields
}
