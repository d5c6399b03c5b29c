package anyfile

import (
	"fmt"
	"math"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/xt/brep"
	"github.com/fabkit/fabkit/xt/facet"
	"github.com/fabkit/fabkit/xt/takeoff"
)

// xtMass is the mass properties of the whole file, and of each body and assembly
// in its own coordinates.
type xtMass struct {
	xtProperties
	Parts []xtPartMass `json:"parts"`
}

type xtPartMass struct {
	Part int    `json:"part"` // its place in the parts of the model
	Name string `json:"name,omitempty"`
	Kind string `json:"kind"`
	xtProperties
}

type xtProperties struct {
	Volume       float64      `json:"volume_mm3"`
	Area         float64      `json:"area_mm2"`
	Centroid     [3]float64   `json:"centroid_mm"`
	Box          *takeoff.Box `json:"box_mm,omitempty"`
	Mass         float64      `json:"mass_kg,omitempty"`
	CentreOfMass *[3]float64  `json:"centre_of_mass_mm,omitempty"`
	Closed       bool         `json:"closed"`
}

func weighModel(c *call, tree *takeoff.Tree) (*xtMass, error) {
	meshed, err := meshXT(c)
	if err != nil {
		return nil, err
	}
	m := &xtMass{xtProperties: newProperties(meshed.Properties), Parts: []xtPartMass{}}
	places := map[brep.Part]int{}
	for place, part := range tree.Parts {
		places[part.Source] = place
	}
	add := func(part brep.Part, p facet.Properties) {
		if place, listed := places[part]; listed {
			m.Parts = append(m.Parts, xtPartMass{place, tree.Parts[place].Name, tree.Parts[place].Kind, newProperties(p)})
		}
	}
	for _, body := range meshed.Bodies {
		add(body.Source.Part, body.Properties)
	}
	for _, assembly := range meshed.Assemblies {
		add(assembly.Source.Part, assembly.Properties)
	}
	return m, nil
}

func newProperties(p facet.Properties) xtProperties {
	point := func(v geom.Vec3) [3]float64 {
		round := func(mm float64) float64 { return math.Round(mm*1e5)/1e5 + 0 }
		return [3]float64{round(v.X), round(v.Y), round(v.Z)}
	}
	out := xtProperties{Volume: p.Volume, Area: p.Area, Centroid: point(p.Centroid), Mass: p.Mass, Closed: p.Closed}
	if !p.Bounds.IsEmpty() {
		out.Box = &takeoff.Box{Min: point(p.Bounds.Min), Max: point(p.Bounds.Max)}
	}
	if p.Mass > 0 {
		out.CentreOfMass = new(point(p.CentreOfMass))
	}
	return out
}

func (p xtProperties) line() string {
	line := fmt.Sprintf("volume %.6g mm³, area %.6g mm², centroid %.6g", p.Volume, p.Area, p.Centroid)
	if p.CentreOfMass != nil {
		line += fmt.Sprintf(", mass %.6g kg at %.6g", p.Mass, *p.CentreOfMass)
	}
	if p.Volume != 0 && !p.Closed {
		line += ", not closed"
	}
	return line
}

func (m *xtMass) lines() []string {
	lines := []string{m.line()}
	if len(m.Parts) == 1 {
		return lines
	}
	for _, p := range m.Parts {
		label := fmt.Sprint(p.Kind, " ", p.Part)
		if p.Name != "" {
			label = fmt.Sprintf(`%s "%.200s"`, p.Kind, p.Name)
		}
		lines = append(lines, fmt.Sprintf("  %s: %s", label, p.line()))
	}
	return lines
}
