package anyfile

import (
	"cmp"
	"fmt"
	"math"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/wup"
	"github.com/fabkit/fabkit/wup/wupgeom"
)

type wupFacts struct {
	Version      wup.Version `json:"version"`
	Name         string      `json:"name"`
	Type         string      `json:"type"`
	Length       float64     `json:"length"`
	Height       float64     `json:"height"`
	Thickness    float64     `json:"thickness"`
	Quantity     int         `json:"quantity"`
	Members      int         `json:"members"`
	Modules      int         `json:"modules"`
	Panels       int         `json:"panels"`
	Routings     int         `json:"routings"`
	NailRows     int         `json:"nail_rows"`
	Drillings    int         `json:"drillings"`
	TimberVolume float64     `json:"timber_m3,omitzero"`
	PanelArea    float64     `json:"panel_m2,omitzero"`
}

func (f *wupFacts) lines() []string {
	lines := []string{
		fmt.Sprintf("%d x %s (%s), %g x %g x %g mm, version %s",
			f.Quantity, cmp.Or(f.Name, "unnamed"), cmp.Or(f.Type, "no type"), f.Length, f.Height, f.Thickness, cmp.Or(f.Version, "unknown")),
		fmt.Sprintf("%d members, %d modules, %d panels, %d routings, %d nail rows, %d drillings",
			f.Members, f.Modules, f.Panels, f.Routings, f.NailRows, f.Drillings),
	}
	if f.TimberVolume > 0 || f.PanelArea > 0 {
		lines = append(lines, fmt.Sprintf("%.3f m³ of timber, %.2f m² of panels", f.TimberVolume, f.PanelArea))
	}
	return lines
}

func summariseWUP(c *call) (facts, error) {
	element := c.WUP
	h := &element.Header
	f := &wupFacts{
		Version: h.Version, Name: h.Name, Type: h.Type,
		Length: h.Size.Length, Height: h.Size.Height, Thickness: h.Size.Thickness, Quantity: h.Size.Quantity,
	}
	for rec := range element.Walk() {
		f.count(rec)
	}
	// An element that is too large to place still has its counts.
	if list, err := wupgeom.ListOf(element, &fabkit.Options{Limits: c.options.Limits}); err == nil {
		f.total(list)
	}
	return f, nil
}

func (f *wupFacts) total(list *wupgeom.List) {
	for _, row := range list.Timbers {
		f.TimberVolume += row.Volume
	}
	for _, row := range list.Panels {
		f.PanelArea += row.Area
	}
	f.TimberVolume, f.PanelArea = math.Round(f.TimberVolume*1e6)/1e6, math.Round(f.PanelArea*1e6)/1e6
}

func (f *wupFacts) count(rec wup.Record) {
	switch rec := rec.(type) {
	case *wup.Member:
		f.Members++
	case *wup.Module:
		f.Modules++
	case *wup.Panel:
		f.Panels++
	case *wup.NailRow:
		f.NailRows++
	case *wup.Drilling:
		f.Drillings++
	case *wup.Path:
		if rec.Kind == wup.PathRouting {
			f.Routings++
		}
	}
}
