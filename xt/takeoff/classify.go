package takeoff

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/planar"
	"github.com/fabkit/fabkit/xt/brep"
)

// classify sets the kind of an item, its holes, and what follows from its kind.
func (s *solid) classify(item *Item, tolerance float64) {
	item.Kind, item.Reason = s.obstacle()
	if item.Reason != "" {
		return
	}
	bores := s.bores()
	for _, b := range bores {
		item.Holes = append(item.Holes, b.Hole)
	}
	if s.solidShells() > 1 {
		item.Reason = "it is in several pieces, or hollow"
		return
	}
	best := verdict{kind: KindSolid, reason: "it does not have the shape of a flat plate"}
	for _, normal := range s.flatDirections() {
		v := s.slabAlong(normal).judge(bores, tolerance)
		if v.isBetterThan(best) {
			best = v
		}
	}
	item.Kind, item.Reason, item.Plate, item.Board = best.kind, best.reason, best.plate, best.board
	item.Length, item.Width, item.Thickness = best.size.X, best.size.Y, best.size.Z
	if best.plate != nil && best.plate.Deviation == 0 && !slices.ContainsFunc(item.Holes, func(h Hole) bool { return h.PointAngle > 0 }) {
		exact := best.plate.volume()
		item.Volume, item.Mass = exact, s.density()*exact
	}
}

// obstacle gives a reason if holes and plates cannot be looked for.
func (s *solid) obstacle() (Kind, string) {
	_, isEven := scaleOf(s.placement)
	switch kind := s.body.Kind(); {
	case kind == brep.BodySheet:
		return KindSheet, "it is a surface without thickness"
	case kind == brep.BodyWire:
		return KindWire, "it has no faces"
	case kind != brep.BodySolid && !s.isPlainSolid():
		return KindGeneral, "it is not a plain solid"
	case !s.closed || !(s.volume > 0):
		return KindSolid, "its faces cannot be closed to a solid, so its volume is in doubt"
	case !isEven:
		return KindSolid, "its instance distorts it"
	}
	return KindSolid, ""
}

// isPlainSolid reports whether each face has material behind it, and only there.
func (s *solid) isPlainSolid() bool {
	for f := range s.body.Faces() {
		if !f.BackShell().Region().IsSolid() || f.FrontShell().Region().IsSolid() {
			return false
		}
	}
	return len(s.faces) > 0
}

func (s *solid) solidShells() (count int) {
	for shell := range s.body.Shells() {
		if shell.Region().IsSolid() {
			count++
		}
	}
	return count
}

// A verdict is what a solid is, if its thickness lies in one direction.
type verdict struct {
	kind   Kind
	reason string
	size   geom.Vec3 // of a plate, machined or not
	board  bool
	plate  *Plate
}

func (v verdict) isBetterThan(other verdict) bool {
	ranks := []Kind{"", KindSolid, KindProfile, KindMachined, KindPlate}
	if v.kind != other.kind {
		return slices.Index(ranks, v.kind) > slices.Index(ranks, other.kind)
	}
	return v.size.Z < other.size.Z-slack
}

// flatDirections returns the few normals that the most flat area has.
func (s *solid) flatDirections() (normals []geom.Vec3) {
	const candidates, kept = 64, 4
	type direction struct {
		normal geom.Vec3
		area   float64
	}
	flats := slices.DeleteFunc(slices.Clone(s.faces), func(f *face) bool { return !f.flat })
	slices.SortStableFunc(flats, func(a, b *face) int { return cmp.Compare(b.area, a.area) })
	var directions []direction
	for _, f := range flats {
		i := slices.IndexFunc(directions, func(d direction) bool { return parallel(d.normal, f.normal) })
		if i >= 0 {
			directions[i].area += f.area
		} else if len(directions) < candidates {
			directions = append(directions, direction{f.normal, f.area})
		}
	}
	slices.SortStableFunc(directions, func(a, b direction) int { return cmp.Compare(b.area, a.area) })
	for _, d := range directions[:min(kept, len(directions))] {
		// The front is the side that faces up, so that a plate stays as it was drawn.
		if d.normal.Dot(geom.Vec3{X: 1e-4, Y: 1e-2, Z: 1}) < 0 {
			d.normal = d.normal.Neg()
		}
		normals = append(normals, d.normal)
	}
	return normals
}

// judge returns no kind if the slab says nothing about the solid.
func (b *slab) judge(bores []*bore, tolerance float64) verdict {
	if !(b.thickness() > slack) {
		return verdict{}
	}
	if work := b.furtherWork(bores); len(work) > 0 {
		return b.judgeMachined("it has " + joinWords(work))
	}
	plate, reason := b.plate(bores, tolerance)
	if plate == nil {
		return b.judgeMachined(reason)
	}
	size := plate.Outline.Bounds().Size().WithZ(plate.Thickness)
	if plate.isProfile(size.Y) {
		return verdict{kind: KindProfile, reason: "it is a block, or a length of bar, tube or section"}
	}
	isRectangle := len(plate.Outline.Vertices) == 4 && math.Abs(plate.Outline.Area()-size.X*size.Y) <= slack*(size.X+size.Y)
	return verdict{kind: KindPlate, size: size, plate: plate, board: isRectangle}
}

// isProfile tells a short piece of tube or angle from a thick plate by its thin walls.
func (p *Plate) isProfile(width float64) bool {
	perimeter := p.Outline.Length()
	for _, opening := range p.Openings {
		perimeter += opening.Length()
	}
	for _, h := range p.Holes {
		perimeter += math.Pi * h.Diameter
	}
	meanWall := 2 * p.volume() / p.Thickness / perimeter
	return p.Thickness > width-slack || p.Thickness > width/4 && p.Thickness > 5*meanWall
}

// judgeMachined tells a plate with further work from a solid that merely has two
// parallel faces.
func (b *slab) judgeMachined(reason string) verdict {
	s := b.solid
	filled := s.volume / (max(b.front.area, b.back.area) * b.thickness())
	if filled < 0.5 || filled > 1.5 {
		return verdict{}
	}
	axes := axesAround(b.normal)
	flatten := axes.Transpose()
	points := make([]geom.Vec2, len(s.mesh.Vertices))
	for i, p := range s.mesh.Vertices {
		points[i] = flatten.Apply(p).XY()
	}
	s.budget.Spend(4 * len(points))
	hull := planar.ConvexHull(points)
	size := boundsAlong(hull, smallestRectangle(hull, slices.Collect(planar.Polygon(hull).Edges()))).Size()
	height := s.extentAlong(b.normal).length()
	blank := size.X * size.Y
	isBoard := near(height, b.thickness()) && planar.Polygon(hull).Area() > 0.9999*blank && s.volume > 0.75*blank*height

	// A narrow board stays one when it is chamfered or drilled for dowels.
	isRail := isBoard && height < size.Y-slack && size.X > 4*size.Y && s.volume > 0.95*blank*height
	if height > size.Y/2 && !isRail || height > 3*b.thickness() {
		return verdict{}
	}
	return verdict{kind: KindMachined, reason: reason, size: size.WithZ(height), board: isBoard}
}

func joinWords(words []string) string {
	last := len(words) - 1
	if last == 0 {
		return words[0]
	}
	return strings.Join(words[:last], ", ") + " and " + words[last]
}
