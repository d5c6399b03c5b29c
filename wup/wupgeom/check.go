package wupgeom

import (
	"context"
	"fmt"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/planar"
	"github.com/fabkit/fabkit/wup"
)

// Check looks for faults that would show on the machine or on site: members and
// panels that overlap or stick out, mislabelled plates, nails that hold nothing
// or are not held, and cuts that miss their member or hit another. A nil rules
// means the defaults.
//
// Findings are in the order of the file. A fault that repeats is one finding, at
// its first line and with a count. The rules of the format itself are checked by
// [wup.Element.Validate].
func Check(element *wup.Element, rules *Clearances, opts *Options) ([]fabkit.Finding, error) {
	return CheckContext(context.Background(), element, rules, opts)
}

// CheckContext is [Check] under a context.
func CheckContext(ctx context.Context, element *wup.Element, rules *Clearances, opts *Options) ([]fabkit.Finding, error) {
	c := &checker{placer: resolve(ctx, element, opts), rules: rules.orDefault()}
	if c.Err == nil {
		c.prepare()
		c.checkMembers()
		c.checkPanels()
		c.checkNails()
		c.checkCuts()
	}
	if c.Err != nil {
		return nil, c.Err
	}
	return c.faults.findings(), nil
}

type checker struct {
	*placer
	rules *Clearances

	timbers []checkedMember
	members boxIndex[*checkedMember]
	zones   boxIndex[*checkedZone]
	backing map[*Layer]float64
}

// checkedMember is a member with what the checks need of it.
type checkedMember struct {
	*Member
	number int
	area   shape
	shaped bool // its steps may cut it to fit another member
}

type checkedZone struct {
	*Zone
	area shape
}

func (c *checker) prepare() {
	c.members.placer, c.zones.placer = c.placer, c.placer
	shaped := map[*Member]bool{}
	for i := range c.Paths {
		if _, _, round := planar.AsCircle(c.Paths[i].Course); c.Paths[i].cuts() && !round {
			shaped[c.Paths[i].Member] = true
		}
	}
	for _, mark := range c.Marks {
		shaped[mark.Member] = shaped[mark.Member] || mark.cuts()
	}
	c.timbers = make([]checkedMember, len(c.Members))
	for i, m := range c.Members {
		c.pos = m.Source.Pos
		c.timbers[i] = checkedMember{m, i, c.areaOf(m.Outline), shaped[m] || m.Source.Kind == wup.MemberBuiltIn}
		c.members.add(m.Outline.Bounds(), &c.timbers[i])
	}
	c.indexPanels()
	for i := range c.Zones {
		zone := &c.Zones[i]
		c.pos = zone.pos()
		c.zones.add(zone.Outline.Bounds(), &checkedZone{zone, c.areaOf(zone.Outline)})
	}
	c.backing = map[*Layer]float64{}
}

// cuts reports whether the mark stands for a step that removes material.
func (m *Mark) cuts() bool {
	switch source := m.Source.(type) {
	case *wup.SawCut:
		return true
	case *wup.Birdsmouth:
		return !source.Reference
	}
	return false
}

func (c *checker) report(code fabkit.Code, severity fabkit.Severity, format string, args ...any) {
	c.faults.add(code, severity, c.pos, format, args...)
}

// backingOf returns the Z at which the sheathing of a layer's side meets the frame.
func (c *checker) backingOf(layer *Layer) float64 {
	if z, known := c.backing[layer]; known {
		return z
	}
	z := c.frameFace(layer.Outward)
	for _, beneath := range c.Layers {
		isLower := beneath.Side == layer.Side && beneath.Number != 0 && beneath.Number <= layer.Number
		if !c.spend(1) || beneath != layer && !isLower {
			continue
		}
		for i := range beneath.Panels {
			if inner := beneath.Panels[i].outer(-layer.Outward); (z-inner)*layer.Outward > 0 {
				z = inner
			}
		}
	}
	c.backing[layer] = z
	return z
}

// backs reports whether a member lies right behind the sheathing of a layer's side.
func (c *checker) backs(t *checkedMember, layer *Layer) bool {
	return (c.backingOf(layer)-t.outer(layer.Outward))*layer.Outward <= c.rules.Backing+slack
}

// concerns reports whether a zone holds for steps on a layer, or on a member if
// layer is nil.
func (z *Zone) concerns(layer *Layer) bool {
	if _, ofPlate := z.Source.(*wup.BlockedZone); ofPlate {
		return true
	}
	if z.Member != nil {
		return layer != nil && layer.Outward*z.Member.Frame.Axes.Z.Z > 0
	}
	return layer != nil && z.Layer == layer
}

func (z *Zone) describe() string {
	kind := "blocked"
	if path, ok := z.Source.(*wup.Path); ok && path.Kind == wup.PathProtected {
		kind = "protected"
	}
	return "the " + kind + " zone" + ofLine(z.pos())
}

func (m *Member) name() string { return string(m.Source.Kind) + " " + codec.Quote(m.Source.Name) }

func (m *Member) describe() string { return m.name() + ofLine(m.Source.Pos) }

func (p *Panel) describe() string {
	return p.Source.Keyword() + " " + codec.Quote(p.Source.Name) + ofLine(p.Source.Pos)
}

func ofLine(pos fabkit.Position) string {
	if pos.Line == 0 {
		return ""
	}
	return fmt.Sprintf(" (line %d)", pos.Line)
}

func length(mm float64) string { return drawing.FormatLength(mm) }
func place(p geom.Vec2) string { return "x " + length(p.X) + ", y " + length(p.Y) }
