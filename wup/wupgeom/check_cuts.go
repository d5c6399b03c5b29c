package wupgeom

import (
	"math"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/planar"
	"github.com/fabkit/fabkit/wup"
)

// nearestMember is the member with the least gap so far.
type nearestMember struct {
	member *checkedMember
	gap    float64
}

func (n *nearestMember) consider(t *checkedMember, gap float64) {
	if n.member == nil || gap < n.gap {
		n.member, n.gap = t, gap
	}
}

func (n *nearestMember) under(limit float64) bool { return n.member != nil && n.gap < limit-slack }

func (c *checker) checkCuts() {
	for p := range c.allCuts {
		if p.Layer != nil {
			c.checkLayerCut(p)
		} else if centre, radius, round := planar.AsCircle(p.Course); round && p.Opening && p.Member != nil {
			c.checkHole(p, centre, radius)
		} else if p.Member != nil {
			c.checkReach(p)
		}
	}
	for _, mark := range c.Marks {
		if cut, ok := mark.Source.(*wup.SawCut); ok && mark.Member != nil {
			c.checkSawCut(cut, mark)
		}
	}
}

func (c *checker) checkSawCut(cut *wup.SawCut, mark Mark) {
	c.pos = cut.Pos
	if s, ok := c.placeSawing(cut, mark.From, mark.Member); ok && s.misses(mark.Member) {
		c.report(CodeCutMissesMember, fabkit.SeverityError, "the saw cut at %s misses %s", place(mark.From.XY()), mark.Member.describe())
	}
}

// checkReach finds a cut that lies beside its member, or stops above it.
func (c *checker) checkReach(p *Path) {
	into, _ := p.Frame.Inverse()
	member := geom.Box3{Max: p.Member.Size}.Transform(into.Mul(p.Member.Frame))
	reach := p.Course.Bounds().Grow(rounding) // a cut may just skim an end
	if p.Opening {
		reach = p.Course.Bounds().Grow(-min(slack, p.Course.Bounds().Size().X/2, p.Course.Bounds().Size().Y/2))
	} else if p.Kind == wup.PathRouting {
		reach = reach.Grow(c.rules.ToolDiameter)
	}
	if lowest, _ := p.floor(); !reach.Overlaps(member.XY()) || lowest > member.Max.Z+slack {
		at := p.Frame.Apply(reach.Centre().WithZ(0)).XY()
		c.report(CodeCutMissesMember, fabkit.SeverityError, "%s at %s misses %s", p.describe(), place(at), p.Member.describe())
	}
}

func (c *checker) checkLayerCut(p *Path) {
	size := p.Course.Bounds().Size()
	small := max(size.X, size.Y) <= c.rules.OutletSize
	var cut shape
	if source, _ := p.Source.(*wup.Path); p.Opening && (small || source != nil && source.Clearing == wup.ClearingAll) {
		cut = c.areaOf(c.inPlan(p.Course, p.Frame))
	} else {
		cut = c.trackOf(p, c.rules.ToolDiameter)
	}
	bottom, top := p.span()
	// An opening may also be milled out by a course that winds about within it.
	winds := !p.Course.Closed && p.Course.Length() > 2*(size.X+size.Y)
	outlet := small && (p.Opening || winds) && overlap(bottom, top, c.backingOf(p.Layer), c.backingOf(p.Layer)) >= -slack
	var hit, behind nearestMember
	for t := range c.members.near(cut.bounds().Grow(c.rules.Cut)) {
		if overlap(bottom, top, t.Bottom, t.Top) > min(c.rules.Overcut+slack, t.thickness()-slack) {
			hit.consider(t, c.gap(cut, t.area))
		} else if outlet && c.backs(t, p.Layer) {
			behind.consider(t, c.gap(cut, t.area))
		}
	}
	c.reportLayerCut(p, cut.bounds().Centre(), hit, behind)
	c.checkZonesOfCut(p, cut)
}

func (c *checker) reportLayerCut(p *Path, centre geom.Vec2, hit, behind nearestMember) {
	what := p.describe() + " at " + place(centre)
	switch bottom, top := p.span(); {
	case hit.under(-c.rules.Overlap):
		severity := fabkit.SeverityWarning // a trimming cut may be meant to take the timber too
		if p.Opening {
			severity = fabkit.SeverityError
		}
		depth := overlap(bottom, top, hit.member.Bottom, hit.member.Top)
		c.report(CodeCutHitsMember, severity, "%s cuts %s mm deep into %s", what, measured(depth), hit.member.describe())
	case behind.under(-c.rules.Overlap):
		c.report(CodeCutOverMember, fabkit.SeverityWarning, "%s lies %s mm over %s", what, measured(-behind.gap), behind.member.describe())
	default:
		if hit.member != nil {
			behind.consider(hit.member, hit.gap)
		}
		behind.gap = max(behind.gap, 0)
		if behind.under(c.rules.Cut) {
			// Whole millimetres, since the chords of a circle lie a little within it.
			c.report(CodeCutNearMember, fabkit.SeverityWarning, "%s is %s mm from %s", what, measured(math.Floor(behind.gap+slack)), behind.member.describe())
		}
	}
}

// span returns the lowest and the highest Z that a cut reaches.
func (p *Path) span() (bottom, top float64) {
	plan := p.Course.Bounds()
	lowest, _ := p.floor()
	box := geom.Box3{Min: plan.Min.WithZ(min(lowest, 0)), Max: plan.Max.WithZ(0)}.Transform(p.Frame)
	return box.Min.Z, box.Max.Z
}

func (p *Path) describe() string {
	switch p.Source.(type) {
	case *wup.Drilling:
		return "the drilling"
	case *wup.Notch:
		return "the notch"
	}
	if p.Kind == wup.PathSawing {
		return "the saw cut"
	}
	return "the routing"
}

func (c *checker) checkZonesOfCut(p *Path, cut shape) {
	for zone := range c.zones.near(cut.bounds()) {
		if zone.All && zone.concerns(p.Layer) && c.gap(cut, zone.area) < -c.rules.Overlap-slack {
			severity := fabkit.SeverityError
			if _, ofPlate := zone.Source.(*wup.BlockedZone); ofPlate && !p.Opening {
				severity = fabkit.SeverityWarning // the tool that trims the end of a wall runs in the gap
			}
			c.report(CodeCutInZone, severity, "%s enters %s", p.describe(), zone.describe())
			return
		}
	}
}

// bore is a round hole in a member.
type bore struct {
	from, to geom.Vec3
	radius   float64
}

func (c *checker) checkHole(p *Path, centre geom.Vec2, radius float64) {
	lowest, _ := p.floor()
	b := bore{p.Frame.Apply(centre.WithZ(0)), p.Frame.Apply(centre.WithZ(lowest)), radius}
	what := b.describe()
	isDrill := func(diameter float64) bool { return math.Abs(diameter-2*radius) <= slack }
	if drills := c.rules.DrillDiameters; len(drills) > 0 && !slices.ContainsFunc(drills, isDrill) {
		c.report(CodeHoleDiameter, fabkit.SeverityError, "there is no drill of %s mm for the hole at %s", measured(2*radius), place(b.from.XY()))
	}
	own, _ := p.Member.Frame.Inverse()
	start, axis := own.Apply(b.from), own.Axes.Apply(p.Frame.Axes.Z)
	switch left := marginOf(start, axis, p.Member.Size) - radius; {
	case left <= -2*radius:
		c.report(CodeHoleNearEdge, fabkit.SeverityError, "%s misses %s", what, p.Member.describe())
	case left < -slack:
		c.report(CodeHoleNearEdge, fabkit.SeverityWarning, "%s breaks out by %s mm through a face of %s", what, measured(-left), p.Member.describe())
	case left < c.rules.HoleEdge-slack:
		c.report(CodeHoleNearEdge, fabkit.SeverityWarning, "%s leaves %s mm to a face of %s", what, measured(max(left, 0)), p.Member.describe())
	}
	if -lowest >= p.Member.extent(p.Frame.Axes.Z)-slack {
		mouth := p.Frame.Axes.Z.Scale(2*c.rules.Overlap + 1)
		b.from, b.to = b.from.Add(mouth), b.to.Sub(mouth)
		c.checkBore(b, p.Member, what)
	}
	c.checkZonesOfCut(p, c.footprint(b, radius))
}

// marginOf returns the least distance from a point to the faces of a box that
// run along an axis.
func marginOf(point, axis, size geom.Vec3) float64 {
	margin := math.Inf(1)
	for _, side := range [...]geom.Vec3{{X: 1}, {Y: 1}, {Z: 1}} {
		if math.Abs(axis.Dot(side)) < 1e-9 {
			margin = min(margin, point.Dot(side), size.Sub(point).Dot(side))
		}
	}
	return margin
}

// checkBore compares a through hole with the members that cross the drilled one.
// A parallel member, such as a second plate, is meant to be drilled too.
func (c *checker) checkBore(b bore, own *Member, what string) {
	var found nearestMember
	reach, axis := c.footprint(b, b.radius+c.rules.Hole), shape{{b.from.XY(), b.to.XY()}}
	bottom, top := min(b.from.Z, b.to.Z), max(b.from.Z, b.to.Z)
	for t := range c.members.near(reach.bounds()) {
		along := overlap(bottom, top, t.Bottom, t.Top)
		if math.Abs(t.Frame.Axes.X.Dot(own.Frame.Axes.X)) > 1-1e-6 || b.isUpright() && along <= 0 || c.gap(reach, t.area) >= -slack {
			continue
		}
		found.consider(t, math.Hypot(max(c.gap(axis, t.area), 0), max(-along, 0))-b.radius)
	}
	if found.under(-c.rules.Overlap) {
		c.report(CodeHoleHitsMember, fabkit.SeverityError, "%s runs into %s", what, found.member.describe())
		return
	}
	found.gap = max(found.gap, 0)
	if found.under(c.rules.Hole) {
		c.report(CodeHoleNearMember, fabkit.SeverityWarning, "%s is %s mm from %s", what, measured(found.gap), found.member.describe())
	}
}

func (b bore) describe() string {
	return "the hole of " + length(2*b.radius) + " mm at " + place(b.from.XY())
}

func (b bore) isUpright() bool { return b.from.XY().Distance(b.to.XY()) <= slack }

// footprint returns a bore of the given radius as seen from +Z.
func (c *checker) footprint(b bore, radius float64) shape {
	from, to := b.from.XY(), b.to.XY()
	if b.isUpright() {
		return c.areaOf(geom.Circle(nil, from, radius))
	}
	side := to.Sub(from).Unit().Left().Scale(radius)
	return shape{{from.Sub(side), to.Sub(side), to.Add(side), from.Add(side)}}
}
