package wupgeom

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/wup"
)

// Check looks for faults that would show on the machine or on site: nails that
// miss the framing, come too near its edge or lie in a blocked zone; routings
// and drillings that hit a member or nearly do; and members that overlap or
// stick out. A nil rules means the defaults.
//
// Each line of the file gets at most one finding of a kind, in the order of the
// file. The rules of the format itself are checked by [wup.Element.Validate].
func Check(element *wup.Element, rules *Clearances, opts *Options) ([]fabkit.Finding, error) {
	return CheckContext(context.Background(), element, rules, opts)
}

// CheckContext is [Check] under a context.
func CheckContext(ctx context.Context, element *wup.Element, rules *Clearances, opts *Options) ([]fabkit.Finding, error) {
	c := &checker{job: resolve(ctx, element, opts), rules: rules.orDefault()}
	if c.Err == nil {
		c.prepare()
		c.checkMembers()
		c.checkNails()
		c.checkCuts()
	}
	if c.Err != nil {
		return nil, c.Err
	}
	slices.SortStableFunc(c.findings, func(a, b fabkit.Finding) int { return cmp.Compare(a.Line, b.Line) })
	return c.findings, nil
}

type checker struct {
	*job
	rules    *Clearances
	findings codec.Findings

	timbers []timber
	members index[*timber]
	zones   index[*keepOut]
	backing map[*Layer]float64
}

// timber is a member with what the checks need of it.
type timber struct {
	*Member
	number int
	area   shape
	shaped bool // its steps may cut it to fit another member
}

type keepOut struct {
	*Zone
	area shape
}

func (c *checker) prepare() {
	c.members.job, c.zones.job = c.job, c.job
	shaped := map[*Member]bool{}
	for i := range c.Paths {
		if _, _, round := circleOf(c.Paths[i].Course); c.Paths[i].cuts() && !round {
			shaped[c.Paths[i].Member] = true
		}
	}
	for _, mark := range c.Marks {
		shaped[mark.Member] = shaped[mark.Member] || mark.cuts()
	}
	c.timbers = make([]timber, len(c.Members))
	for i, m := range c.Members {
		c.pos = m.Source.Pos
		c.timbers[i] = timber{m, i, c.areaOf(m.Outline), shaped[m] || m.Source.Kind == wup.MemberBuiltIn}
		c.members.add(m.Outline.Bounds(), &c.timbers[i])
	}
	c.indexPanels()
	for i := range c.Zones {
		zone := &c.Zones[i]
		c.pos = zone.pos()
		c.zones.add(zone.Outline.Bounds(), &keepOut{zone, c.areaOf(zone.Outline)})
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
	c.findings.Addf(code, severity, c.pos, "", format, args...)
}

func (c *checker) checkMembers() {
	size := &c.element.Header.Size
	reach := geom.Vec3{X: math.Abs(size.OffsetX), Y: math.Abs(size.OffsetY)}
	box := geom.Box3{Min: c.Box.Min.Sub(reach), Max: c.Box.Max.Add(reach)}
	box.Max.Z = max(box.Max.Z, size.Thickness) // exporters may leave the far layers out of it
	for i := range c.timbers {
		t := &c.timbers[i]
		c.pos = t.Source.Pos
		bounds := t.Bounds()
		below, above := box.Min.Sub(bounds.Min), bounds.Max.Sub(box.Max)
		if out := max(below.X, below.Y, below.Z, above.X, above.Y, above.Z); out > c.rules.Overlap+slack && size.Length > 0 {
			c.report(CodeMemberOutsideBox, fabkit.SeverityWarning, "%s sticks out of the element by %s mm", t.describe(), length(out))
		}
		c.checkOverlap(t)
	}
}

// checkOverlap compares a member with those before it.
func (c *checker) checkOverlap(t *timber) {
	for other := range c.members.near(t.Outline.Bounds()) {
		through := overlap(t.Bottom, t.Top, other.Bottom, other.Top)
		if other.number >= t.number || through <= c.rules.Overlap+slack {
			continue
		}
		if depth := min(through, -c.gap(t.area, other.area)); depth > c.rules.Overlap+slack {
			severity, unless := fabkit.SeverityError, ""
			if t.shaped || other.shaped {
				severity, unless = fabkit.SeverityWarning, ", unless one is shaped to fit the other"
			}
			c.report(CodeMembersOverlap, severity, "%s overlaps %s by %s mm%s", t.describe(), other.describe(), length(depth), unless)
			return
		}
	}
}

// backingOf returns the Z at which the sheathing of a layer's side meets the frame.
func (c *checker) backingOf(layer *Layer) float64 {
	if z, known := c.backing[layer]; known {
		return z
	}
	z := c.frameFace(layer.Outward)
	for _, beneath := range c.Layers {
		if !c.spend(1) || beneath != layer && (beneath.Side != layer.Side || beneath.Number == 0 || beneath.Number > layer.Number) {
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
func (c *checker) backs(t *timber, layer *Layer) bool {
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

func ofLine(pos fabkit.Position) string {
	if pos.Line == 0 {
		return ""
	}
	return fmt.Sprintf(" (line %d)", pos.Line)
}

func length(mm float64) string { return drawing.FormatLength(mm) }
func place(p geom.Vec2) string { return "x " + length(p.X) + ", y " + length(p.Y) }
