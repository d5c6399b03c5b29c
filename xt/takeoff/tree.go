package takeoff

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/xt/brep"
)

const mmPerMetre = 1000

var errNoModel = errors.New("the model is nil")

// A Tree lists each assembly and body of a model once. Parts refer to each
// other by their place in Parts.
type Tree struct {
	Surfaces map[brep.SurfaceKind]int `json:"faces_by_surface"` // the faces of all bodies, each body counted once
	Box      *Box                     `json:"box_mm,omitempty"` // around all bodies where they lie; nil if there are none
	Top      []int                    `json:"top_parts"`        // the parts that no assembly holds
	Parts    []TreePart               `json:"parts"`
}

// A TreePart is an assembly or a body.
type TreePart struct {
	Source    brep.Part      `json:"-"`
	Name      string         `json:"name,omitempty"`
	Kind      string         `json:"kind"` // "assembly", a [brep.BodyKind] or "unknown"
	Faces     int            `json:"faces,omitempty"`
	Box       *Box           `json:"box_mm,omitempty"` // of a body, in its own coordinates
	Instances []TreeInstance `json:"instances,omitempty"`
	Children  []int          `json:"children,omitempty"` // of a compound body
}

// A TreeInstance is one use of a part in an assembly.
type TreeInstance struct {
	Name     string `json:"name,omitempty"`
	Part     int    `json:"part"`
	Mirrored bool   `json:"mirrored,omitempty"`
}

// A Box is the least and the greatest x, y and z of something, mm.
type Box struct {
	Min [3]float64 `json:"min"`
	Max [3]float64 `json:"max"`
}

// boxOf returns nil for an empty box, and rounds to Parasolid's resolution.
func boxOf(metres geom.Box3) *Box {
	if !metres.Min.Scale(1e8).IsFinite() || !metres.Max.Scale(1e8).IsFinite() {
		return nil
	}
	mm := func(v geom.Vec3) [3]float64 {
		round := func(m float64) float64 { return math.Round(m*1e8)/1e5 + 0 }
		return [3]float64{round(v.X), round(v.Y), round(v.Z)}
	}
	return &Box{mm(metres.Min), mm(metres.Max)}
}

func (b *Box) size() string {
	return fmt.Sprintf("%.6g x %.6g x %.6g mm", b.Max[0]-b.Min[0], b.Max[1]-b.Min[1], b.Max[2]-b.Min[2])
}

// TreeOf returns the tree of a model as its file has it. It meshes nothing, and
// so costs much less than a bill of materials.
func TreeOf(ctx context.Context, model *brep.Model, opts *Options) (*Tree, error) {
	o, err := resolve(opts)
	if err != nil {
		return nil, err
	}
	if model == nil {
		return nil, failure("", errNoModel)
	}
	box, fault := model.BoundsContext(ctx)
	b := treeBuilder{
		tree:   &Tree{Surfaces: map[brep.SurfaceKind]int{}, Box: boxOf(box), Top: []int{}, Parts: []TreePart{}},
		places: map[brep.Part]int{},
	}
	for part := range model.Parts() {
		b.tree.Top = append(b.tree.Top, b.add(ctx, part))
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if fault != nil {
		o.report(brep.CodeUnchecked, fabkit.SeverityWarning, brep.Entity{}, "the boxes may be too small: %v", fault)
	}
	return b.tree, nil
}

type treeBuilder struct {
	tree   *Tree
	places map[brep.Part]int
}

// add returns the place of a part, and lists it first if need be.
func (b *treeBuilder) add(ctx context.Context, part brep.Part) int {
	place, listed := b.places[part]
	if listed || ctx.Err() != nil {
		return place
	}
	place = len(b.tree.Parts)
	b.places[part] = place
	b.tree.Parts = append(b.tree.Parts, TreePart{})

	p := TreePart{Source: part, Name: part.Name(), Kind: "assembly"}
	assembly, _ := brep.As[brep.Assembly](part)
	for instance := range assembly.Instances() {
		if ctx.Err() != nil {
			break
		}
		if inner := instance.Part(); !inner.IsNull() {
			p.Instances = append(p.Instances, TreeInstance{instance.Name(), b.add(ctx, inner), instance.Transform().Mirrors()})
		}
	}
	if body, ok := brep.As[brep.Body](part); ok {
		box, _ := body.BoundsContext(ctx) // The model's box reports the fault.
		p.Kind, p.Box = string(cmp.Or(body.Kind(), "unknown")), boxOf(box)
		isChild := !body.Parent().IsNull()
		for face := range body.Faces() {
			p.Faces++
			if !isChild {
				b.tree.Surfaces[cmp.Or(face.Surface().Kind(), "unknown")]++
			}
		}
		for child := range body.Children() {
			p.Children = append(p.Children, b.add(ctx, child.Part))
		}
	}
	b.tree.Parts[place] = p
	return place
}

// Lines returns the tree as indented text. Like instances are counted on one
// line, and each assembly is opened once. Names are as the file has them, so
// escape them before they reach a terminal.
func (t *Tree) Lines() []string {
	var lines, counts []string
	for _, kind := range slices.Sorted(maps.Keys(t.Surfaces)) {
		counts = append(counts, fmt.Sprint(t.Surfaces[kind], " ", kind))
	}
	if counts != nil {
		lines = append(lines, "faces: "+strings.Join(counts, ", "))
	}
	if b := t.Box; b != nil {
		lines = append(lines, fmt.Sprintf("box: %s, from %.6g to %.6g", b.size(), b.Min, b.Max))
	}
	shown := make([]bool, len(t.Parts))
	for _, place := range t.Top {
		lines = t.appendLines(lines, "", "", place, shown)
	}
	return lines
}

func (t *Tree) appendLines(lines []string, indent, label string, place int, shown []bool) []string {
	if place < 0 || place >= len(t.Parts) {
		return lines
	}
	p := &t.Parts[place]
	line := indent + label + p.Kind
	if p.Name != "" {
		line += fmt.Sprintf(` "%.200s"`, p.Name)
	}
	if p.Box != nil {
		line += fmt.Sprintf(": %d faces, %s", p.Faces, p.Box.size())
	}
	if shown[place] && len(p.Instances)+len(p.Children) > 0 {
		return append(lines, line+", as above")
	}
	shown[place] = true
	lines = append(lines, line)
	times := map[TreeInstance]int{}
	for _, instance := range p.Instances {
		times[instance]++
	}
	for _, instance := range p.Instances {
		if n := times[instance]; n > 0 {
			delete(times, instance)
			lines = t.appendLines(lines, indent+"  ", instance.label(n), instance.Part, shown)
		}
	}
	for _, child := range p.Children {
		lines = t.appendLines(lines, indent+"  ", "child ", child, shown)
	}
	return lines
}

func (i TreeInstance) label(times int) (label string) {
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
