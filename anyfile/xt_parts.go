package anyfile

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/xt/brep"
)

// xtModel lists each part once. Parts refer to each other by their place in that list.
type xtModel struct {
	Surfaces map[brep.SurfaceKind]int `json:"faces_by_surface"`
	Box      *xtBox                   `json:"box_mm,omitempty"`
	Top      []int                    `json:"top_parts"`
	Parts    []*xtPart                `json:"parts"`

	places map[brep.Part]int
}

type xtPart struct {
	Name      string       `json:"name,omitempty"`
	Kind      string       `json:"kind"`
	Faces     int          `json:"faces,omitempty"`
	Box       *xtBox       `json:"box_mm,omitempty"` // of a body, in its own coordinates
	Instances []xtInstance `json:"instances,omitempty"`
	Children  []int        `json:"children,omitempty"` // of a compound body
}

type xtInstance struct {
	Name     string `json:"name,omitempty"`
	Part     int    `json:"part"`
	Mirrored bool   `json:"mirrored,omitempty"`
}

type xtBox struct {
	Min [3]float64 `json:"min"`
	Max [3]float64 `json:"max"`
}

// newBox returns nil for an empty box, and rounds to Parasolid's resolution.
func newBox(box geom.Box3) *xtBox {
	if !box.Min.Scale(1e8).IsFinite() || !box.Max.Scale(1e8).IsFinite() {
		return nil
	}
	mm := func(metres float64) float64 { return math.Round(metres*1e8)/1e5 + 0 }
	return &xtBox{[3]float64{mm(box.Min.X), mm(box.Min.Y), mm(box.Min.Z)}, [3]float64{mm(box.Max.X), mm(box.Max.Y), mm(box.Max.Z)}}
}

func (b *xtBox) size() string {
	return fmt.Sprintf("%.6g x %.6g x %.6g mm", b.Max[0]-b.Min[0], b.Max[1]-b.Min[1], b.Max[2]-b.Min[2])
}

func summariseModel(c *call, model *brep.Model) *xtModel {
	m := &xtModel{Surfaces: map[brep.SurfaceKind]int{}, Top: []int{}, Parts: []*xtPart{}, places: map[brep.Part]int{}}
	box, err := model.BoundsContext(c.ctx)
	if err != nil {
		c.report(fabkit.Finding{Code: brep.CodeUnchecked, Severity: fabkit.SeverityWarning, Message: "the boxes may be too small: " + err.Error()})
	}
	m.Box = newBox(box)
	if c.ctx.Err() != nil {
		return m
	}
	for part := range model.Parts() {
		m.Top = append(m.Top, m.add(part))
	}
	for body := range model.Bodies() {
		for face := range body.Faces() {
			m.Surfaces[cmp.Or(face.Surface().Kind(), "unknown")]++
		}
	}
	return m
}

// add returns the place of a part, and lists it first if need be.
func (m *xtModel) add(part brep.Part) int {
	if place, ok := m.places[part]; ok {
		return place
	}
	p := &xtPart{Name: part.Name(), Kind: "assembly"}
	m.places[part], m.Parts = len(m.Parts), append(m.Parts, p)
	assembly, _ := brep.As[brep.Assembly](part)
	for instance := range assembly.Instances() {
		if inner := instance.Part(); !inner.IsNull() {
			p.Instances = append(p.Instances, xtInstance{instance.Name(), m.add(inner), instance.Transform().Mirrors()})
		}
	}
	if body, ok := brep.As[brep.Body](part); ok {
		box, _ := body.Bounds() // the model's box reports the fault
		p.Kind, p.Box = string(cmp.Or(body.Kind(), "unknown")), newBox(box)
		for range body.Faces() {
			p.Faces++
		}
		for child := range body.Children() {
			p.Children = append(p.Children, m.add(child.Part))
		}
	}
	return m.places[part]
}

func (m *xtModel) lines() (lines []string) {
	var counts []string
	for _, kind := range slices.Sorted(maps.Keys(m.Surfaces)) {
		counts = append(counts, fmt.Sprint(m.Surfaces[kind], " ", kind))
	}
	if counts != nil {
		lines = append(lines, "faces: "+strings.Join(counts, ", "))
	}
	if b := m.Box; b != nil {
		lines = append(lines, fmt.Sprintf("box: %s, from %.6g to %.6g", b.size(), b.Min, b.Max))
	}
	shown := make([]bool, len(m.Parts))
	for _, place := range m.Top {
		lines = m.appendTree(lines, "", "", place, shown)
	}
	return lines
}

// appendTree counts like instances on one line, and opens each assembly once.
func (m *xtModel) appendTree(lines []string, indent, label string, place int, shown []bool) []string {
	p := m.Parts[place]
	line := indent + label + p.Kind
	if p.Name != "" {
		line += fmt.Sprintf(` "%.200s"`, p.Name)
	}
	if p.Box != nil {
		line += fmt.Sprintf(": %d faces, %s", p.Faces, p.Box.size())
	}
	if shown[place] && p.Instances != nil {
		return append(lines, line+", as above")
	}
	lines, shown[place] = append(lines, line), true
	times := map[xtInstance]int{}
	for _, instance := range p.Instances {
		times[instance]++
	}
	for _, instance := range p.Instances {
		if n := times[instance]; n > 0 {
			lines, times[instance] = m.appendTree(lines, indent+"  ", instance.label(n), instance.Part, shown), 0
		}
	}
	for _, child := range p.Children {
		lines = m.appendTree(lines, indent+"  ", "child ", child, shown)
	}
	return lines
}

func (i xtInstance) label(times int) (label string) {
	if times > 1 {
		label = fmt.Sprint(times, " x ")
	}
	if i.Name != "" {
		label += fmt.Sprintf("%.200s = ", i.Name)
	}
	if i.Mirrored {
		label += "mirrored "
	}
	return label
}
