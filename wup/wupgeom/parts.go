package wupgeom

import (
	"math"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/planar"
	"github.com/fabkit/fabkit/wup"
)

// stepOwner is a part that has steps. They are placed after all parts have their Z.
type stepOwner struct {
	steps   wup.Steps
	member  *Member // of a member, or standing for a raw part
	raw     bool
	cutFrom []*Member // the members of a raw part
	run     *panelRun
	origin  geom.Vec3 // of the module
}

// rawPart is a piece of stock, and the members that are cut from it.
type rawPart struct {
	stock   *Member
	members []*Member
}

// gather places the parts in X and Y.
func (pl *placer) gather(parts wup.Parts, module *Module, depth int) {
	var origin geom.Vec3
	if module != nil {
		origin = module.Origin
	}
	for _, part := range parts {
		if !pl.checkDepth(depth) {
			return
		}
		switch p := part.(type) {
		case *wup.Module:
			if p != nil && pl.beginLine(&p.Line, p.X, p.Y, p.Z) {
				inner := &Module{Source: p, Parent: module, Origin: origin.Add(geom.Vec3{X: p.X, Y: p.Y, Z: p.Z})}
				pl.Modules = append(pl.Modules, inner)
				pl.gather(p.Parts, inner, depth+1)
			}
		case *wup.RawPart:
			pl.addRawPart(p, module, origin)
		case *wup.Member:
			pl.addMember(p, module, origin)
		case *wup.Layer:
			pl.addRun(p, origin)
		}
	}
}

func (pl *placer) addRawPart(r *wup.RawPart, module *Module, origin geom.Vec3) {
	if r == nil || !pl.beginLine(&r.Line, r.Length, r.Width, r.Height, r.X, r.Y, r.Z) {
		return
	}
	stock := &Member{Frame: geom.Translation(origin.Add(geom.Vec3{X: r.X, Y: r.Y, Z: r.Z})), Size: geom.Vec3{X: r.Length, Y: r.Width, Z: r.Height}}
	own, first := len(pl.owners), len(pl.Members)
	pl.owners = append(pl.owners, stepOwner{steps: r.Steps, member: stock, raw: true})
	for i := range r.Members {
		pl.addMember(&r.Members[i], module, origin)
	}
	pl.owners[own].cutFrom = pl.Members[first:]
}

func (pl *placer) addMember(source *wup.Member, module *Module, origin geom.Vec3) {
	if source == nil {
		return
	}
	z := valueOf(source.Z)
	if !pl.beginLine(&source.Line, source.Length, source.Width, source.Height, source.X, source.Y, z) {
		return
	}
	m := &Member{Source: source, Module: module}
	corner := origin.Add(geom.Vec3{X: source.X, Y: source.Y, Z: z})
	if outline, ok := pl.shapedOutline(source, origin.XY()); ok {
		m.placeShaped(outline, pl.chooseGrain(source, outline), corner.Z)
	} else {
		m.placeBox(corner)
	}
	pl.Members = append(pl.Members, m)
	if len(source.Steps) > 0 {
		pl.owners = append(pl.owners, stepOwner{steps: source.Steps, member: m})
	}
}

func valueOf(z *float64) float64 {
	if z == nil {
		return 0
	}
	return *z
}

// isBox reports whether the member is one that its material index turns and places.
func (m *Member) isBox() bool {
	kind := m.Source.Kind
	return kind != wup.MemberFourCorners && kind != wup.MemberSixCorners && kind != wup.MemberPolygon
}

// placeBox turns the member, and then puts its lowest corner at the given point.
func (m *Member) placeBox(corner geom.Vec3) {
	s := m.Source
	m.Size, m.Frame.Axes = geom.Vec3{X: math.Abs(s.Length), Y: math.Abs(s.Width), Z: math.Abs(s.Height)}, geom.Identity()
	if m.isBox() {
		m.Frame.Axes = geom.RotationX(s.Material.Rotation())
	}
	if s.Kind == wup.MemberStud {
		m.Frame.Axes = geom.RotationZ(90).Mul(m.Frame.Axes)
	}
	turned := geom.Box3{Max: m.Size}.Transform(m.Frame)
	m.Frame.Origin = corner.Sub(turned.Min)
	far := corner.Add(turned.Size())
	m.Slab = Slab{Outline: geom.Rectangle(nil, geom.Box2{Min: corner.XY(), Max: far.XY()}), Bottom: corner.Z, Top: far.Z}
}

// placeShaped gives the member the axes of the box around its outline that runs
// along the grain.
func (m *Member) placeShaped(outline geom.Path, grain geom.Vec2, bottom float64) {
	m.Frame.Axes = axesAlong(grain)
	box, height := boundsAlong(outline, grain), math.Abs(m.Source.Height)
	m.Size, m.Frame.Origin = box.Size().WithZ(height), m.Frame.Axes.Apply(box.Min.WithZ(bottom))
	m.Slab = Slab{Outline: planar.Orient(outline, true), Bottom: bottom, Top: bottom + height}
}

func axesAlong(grain geom.Vec2) geom.Mat3 {
	return geom.Mat3{X: grain.WithZ(0), Y: grain.Left().WithZ(0), Z: geom.Vec3{Z: 1}}
}

func boundsAlong(outline geom.Path, grain geom.Vec2) geom.Box2 {
	own := planar.Clone(outline)
	own.Transform(geom.Frame{Axes: axesAlong(grain).Transpose()})
	return own.Bounds()
}

// chooseGrain follows the order of the corners, unless the member's stated size
// shows that they start at another one.
func (pl *placer) chooseGrain(m *wup.Member, outline geom.Path) geom.Vec2 {
	grain := grainOf(m.Corners, outline)
	if len(m.Corners) == 0 || m.Length <= m.Width || m.Width <= 0 {
		return grain
	}
	longest := grainOf(nil, outline)
	if 2*misfit(m, boundsAlong(outline, longest).Size())+rounding >= misfit(m, boundsAlong(outline, grain).Size()) {
		return grain
	}
	pl.noteOnce(CodeFrameAssumed, "the order of a member's corners contradicts its length and width, so the grain is taken along its longest edge")
	return longest
}

// misfit returns how far a size is from the one that a member states.
func misfit(m *wup.Member, size geom.Vec2) float64 {
	return max(math.Abs(size.X-m.Length), math.Abs(size.Y-m.Width))
}

// grainOf goes by the two long edges of a member with corners, and else by the
// longest edge.
func grainOf(corners []wup.Corner, outline geom.Path) geom.Vec2 {
	var grain geom.Vec2
	consider := func(edge geom.Vec2) {
		if edge.Length() > grain.Length()+slack {
			grain = edge
		}
	}
	if n := len(corners); n >= 4 {
		consider(geom.Vec2(corners[n-1]).Sub(geom.Vec2(corners[0])))
		consider(geom.Vec2(corners[n/2]).Sub(geom.Vec2(corners[n/2-1])))
	}
	if grain != (geom.Vec2{}) {
		return grain.Unit()
	}
	for e := range outline.Edges() {
		consider(e.To.Sub(e.From))
	}
	switch {
	case grain == geom.Vec2{}:
		return geom.Vec2{X: 1}
	case grain.X < 0 || grain.X == 0 && grain.Y < 0:
		grain = grain.Neg()
	}
	return grain.Unit()
}

func (pl *placer) shapedOutline(m *wup.Member, origin geom.Vec2) (geom.Path, bool) {
	if len(m.Corners) > 0 {
		return pl.cornerOutline(&m.Line, m.Corners, origin)
	}
	outline, ok := pl.outline(m.Outline)
	// The points of a BTn may count from its position or from the origin.
	if low, position := outline.Bounds().Min, (geom.Vec2{X: m.X, Y: m.Y}); ok && low.Length() < low.Distance(position) {
		origin = origin.Add(position)
	}
	return moved(outline, origin), ok
}

func (pl *placer) cornerOutline(line *wup.Line, corners []wup.Corner, origin geom.Vec2) (geom.Path, bool) {
	outline := geom.Path{Closed: true}
	for _, c := range corners {
		if pl.beginLine(line, c.X, c.Y) {
			outline.Vertices = append(outline.Vertices, geom.Vertex{Point: geom.Vec2(c).Add(origin)})
		}
	}
	pl.checkOutline(outline)
	return outline, len(outline.Vertices) >= 3
}

// outline returns the first course of a polygon, closed, if it has an area.
func (pl *placer) outline(polygon wup.Polygon) (geom.Path, bool) {
	for c := range pl.courses(polygon) {
		c.Closed = true
		pl.checkOutline(c.Path)
		return c.Path, math.Abs(c.Area()) > slack
	}
	return geom.Path{}, false
}

// moved shifts a path in place.
func moved(path geom.Path, by geom.Vec2) geom.Path {
	path.Transform(geom.Translation(by.WithZ(0)))
	return path
}
