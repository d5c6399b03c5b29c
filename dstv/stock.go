package dstv

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/planar"
)

// stock is the header's section, with the sizes that exporters leave at 0 or put
// in another field filled in.
type stock struct {
	code          ProfileCode
	height, width float64 // along Y and Z
	flange, web   float64 // thicknesses
}

func (h *Header) stock() stock {
	s := stock{code: h.ProfileCode, height: h.Height, width: h.FlangeWidth,
		flange: cmp.Or(h.FlangeThickness, h.WebThickness), web: cmp.Or(h.WebThickness, h.FlangeThickness)}
	switch s.code {
	case ProfilePlate:
		s.web = cmp.Or(s.web, s.width)
		if s.height <= s.web && s.width > s.web+1 {
			s.height = s.width
		}
		s.width = s.web
	case ProfileRoundBar, ProfileRoundTube:
		s.height = cmp.Or(s.height, s.width, 2*h.Radius)
		s.width = s.height
	case ProfileBoxTube, ProfileL:
		s.width = cmp.Or(s.width, s.height)
	}
	return s
}

func (s stock) round() bool { return s.code == ProfileRoundBar || s.code == ProfileRoundTube }

// possible reports whether the sizes make a section of the stock's kind.
func (s stock) possible() bool {
	walls := s.flange > 0 && s.web > 0
	switch s.code {
	case ProfilePlate, ProfileRoundBar:
		return s.height > 0 && s.width > 0
	case ProfileRoundTube:
		return walls && 2*s.web < s.height
	case ProfileI, ProfileU:
		return walls && 2*s.flange < s.height && s.web < s.width
	case ProfileC, ProfileBoxTube:
		return walls && 2*s.flange < s.height && 2*s.web < s.width
	case ProfileL:
		return walls && s.flange < s.height && s.web < s.width
	case ProfileT:
		return walls && s.flange < s.width && s.web < s.height
	}
	return false
}

// CrossSection returns the uncut section as closed paths whose X and Y are the
// part's Y and Z: material anticlockwise, cavities clockwise. It comes from
// Sections if there are any, and else from the header, with root radii and
// parallel flanges. It is nil if neither gives a section.
//
// The header has no field for the lips of a C section. Their length is taken
// from the profile's name, or else from its weight, or else as a quarter of the
// flange width.
func (p *Part) CrossSection() []geom.Path {
	if paths := p.specialSection(); paths != nil {
		return paths
	}
	h, s := &p.Header, p.Header.stock()
	if !s.possible() {
		return nil
	}
	var paths []geom.Path
	switch centre := (geom.Vec2{X: s.height / 2, Y: s.height / 2}); s.code {
	case ProfileRoundBar:
		paths = []geom.Path{geom.Circle(nil, centre, centre.X)}
	case ProfileRoundTube:
		paths = []geom.Path{geom.Circle(nil, centre, centre.X), geom.Circle(nil, centre, centre.X-s.web)}
	case ProfileBoxTube:
		outer, inner := h.Radius, h.Radius-max(s.web, s.flange)
		if h.OuterRadius > 0 {
			outer, inner = h.OuterRadius, h.Radius
		}
		// A corner that is rounder outside than this would break through.
		outer = min(outer, max(inner, 0)+3*min(s.web, s.flange))
		paths = []geom.Path{s.box(0, 0, outer), s.box(s.flange, s.web, inner)}
	case ProfileC:
		paths = []geom.Path{s.lipped(h, s.lipLength(h))}
	default:
		paths = []geom.Path{s.rolled(h.Radius, min(h.OuterRadius, max(h.Radius, 0)+min(s.web, s.flange)))}
	}
	for i, path := range paths {
		planar.Orient(path, i == 0)
	}
	return paths
}

// specialSection reads the PR block, which is drawn with Y to the left and so is mirrored.
func (p *Part) specialSection() (paths []geom.Path) {
	var vote senseVote
	var cavity []bool
	for _, section := range p.Sections {
		if path := newTrace(section.Points, true).Path; len(path.Vertices) > 1 {
			vote.add(path, !section.Inner)
			paths, cavity = append(paths, path), append(cavity, section.Inner)
		}
	}
	if !slices.Contains(cavity, false) {
		return nil
	}
	for i, path := range paths {
		if !vote.plain() {
			flipArcs(path)
		}
		planar.Orient(path, !cavity[i])
	}
	return paths
}

func (s stock) box(insetY, insetZ, radius float64) geom.Path {
	y, z := s.height-insetY, s.width-insetZ
	return rounded(corner{insetY, insetZ, radius}, corner{y, insetZ, radius}, corner{y, z, radius}, corner{insetY, z, radius})
}

func (s stock) rolled(root, heel float64) geom.Path {
	h, w, f, t := s.height, s.width, s.flange, s.web
	switch s.code {
	case ProfileI:
		back, front := (w-t)/2, (w+t)/2
		return rounded(corner{0, 0, 0}, corner{f, 0, 0}, corner{f, back, root}, corner{h - f, back, root}, corner{h - f, 0, 0}, corner{h, 0, 0},
			corner{h, w, 0}, corner{h - f, w, 0}, corner{h - f, front, root}, corner{f, front, root}, corner{f, w, 0}, corner{0, w, 0})
	case ProfileU:
		return rounded(corner{0, 0, heel}, corner{h, 0, heel}, corner{h, w, 0}, corner{h - f, w, 0},
			corner{h - f, t, root}, corner{f, t, root}, corner{f, w, 0}, corner{0, w, 0})
	case ProfileL:
		return rounded(corner{0, 0, heel}, corner{h, 0, 0}, corner{h, t, 0}, corner{f, t, root}, corner{f, w, 0}, corner{0, w, 0})
	case ProfileT:
		low, high := (h-t)/2, (h+t)/2
		return rounded(corner{0, 0, 0}, corner{h, 0, 0}, corner{h, f, 0}, corner{high, f, root},
			corner{high, w, 0}, corner{low, w, 0}, corner{low, f, root}, corner{0, f, 0})
	}
	return s.box(0, 0, 0)
}

// lipped returns a C section, which is folded from strip.
func (s stock) lipped(header *Header, lip float64) geom.Path {
	h, w, f, t := s.height, s.width, s.flange, s.web
	in := max(0, min(header.Radius, lip-f))
	out := min(header.OuterRadius, in+min(t, f))
	if out <= 0 && in > 0 {
		out = in + min(t, f)
	}
	return rounded(corner{0, 0, out}, corner{h, 0, out}, corner{h, w, out}, corner{h - lip, w, 0}, corner{h - lip, w - t, 0},
		corner{h - f, w - t, in}, corner{h - f, t, in}, corner{f, t, in}, corner{f, w - t, in},
		corner{lip, w - t, 0}, corner{lip, w, 0}, corner{0, w, out})
}

func (s stock) lipLength(h *Header) float64 {
	fits := func(lip float64) bool { return lip > 2*s.flange && lip < s.height/2 }
	sizes := strings.FieldsFunc(strings.ReplaceAll(h.Profile, ",", "."), func(r rune) bool { return r != '.' && (r < '0' || r > '9') })
	if len(sizes) == 4 { // height, width, lip and thickness, in the maker's order
		for _, size := range sizes[1:] {
			if lip, _ := strconv.ParseFloat(size, 64); fits(lip) && lip < s.width-1 {
				return lip
			}
		}
	}
	const kgPerMetrePerMM2 = 7.85e-3
	usual := min(max(s.width/4, 2*s.flange), (s.flange+s.height/2)/2)
	missing := h.Weight/kgPerMetrePerMM2 - math.Abs(s.lipped(h, usual).Area())
	if lip := usual + missing/(2*s.web); fits(lip) && lip < s.width {
		return lip
	}
	return usual
}

// corner is a right angle of a section, and the radius that rounds it.
type corner struct{ y, z, radius float64 }

func (c corner) at() geom.Vec2 { return geom.Vec2{X: c.y, Y: c.z} }

// room returns the largest radius that the edge to a neighbour leaves.
func (c corner) room(neighbour corner) float64 {
	if neighbour.radius > 0 {
		return c.at().Distance(neighbour.at()) / 2
	}
	return c.at().Distance(neighbour.at())
}

func rounded(corners ...corner) geom.Path {
	const touching = 1e-9
	var v []geom.Vertex
	add := func(p geom.Vec2, bulge float64) {
		if n := len(v); n > 0 && v[n-1].Point.Distance(p) < touching {
			v = v[:n-1]
		}
		v = append(v, geom.Vertex{Point: p, Bulge: bulge})
	}
	for i, c := range corners {
		before, after := corners[(i+len(corners)-1)%len(corners)], corners[(i+1)%len(corners)]
		in, out := c.at().Sub(before.at()).Unit(), after.at().Sub(c.at()).Unit()
		radius := max(0, min(c.radius, c.room(before), c.room(after)))
		add(c.at().Sub(in.Scale(radius)), geom.BulgeFromSweep(90*in.Cross(out)))
		add(c.at().Add(out.Scale(radius)), 0)
	}
	if n := len(v); n > 1 && v[n-1].Point.Distance(v[0].Point) < touching {
		v = v[:n-1]
	}
	return geom.Path{Vertices: v, Closed: true}
}

// Ends returns the planes that end the part according to its header: square
// cuts, or its mitres, placed so that the section reaches from X = 0 to Length.
// A wall that has an outline of its own follows that instead.
func (p *Part) Ends() (start, end Cut) { return p.Header.ends(p.CrossSection()) }

func (h *Header) ends(section []geom.Path) (start, end Cut) {
	if section == nil {
		section = []geom.Path{h.stock().box(0, 0, 0)}
	}
	cut := func(x, outward, web, flange float64) Cut {
		slope := geom.Vec2{X: math.Tan(geom.Radians(web)), Y: math.Tan(geom.Radians(flange))}.Scale(outward)
		tip := furthest(section, slope.Neg())
		return Cut{Point: Vector{x, tip.X, tip.Y}, Normal: Vector(geom.Vec3{X: outward, Y: slope.X, Z: slope.Y}.Unit()), Pos: h.Pos}
	}
	return cut(0, -1, h.WebMitreStart, h.FlangeMitreStart), cut(h.Length, 1, h.WebMitreEnd, h.FlangeMitreEnd)
}

// furthest returns the point of closed paths that lies furthest in a direction.
func furthest(paths []geom.Path, direction geom.Vec2) (tip geom.Vec2) {
	reach := math.Inf(-1)
	try := func(p geom.Vec2) {
		if p.Dot(direction) > reach {
			tip, reach = p, p.Dot(direction)
		}
	}
	for _, path := range paths {
		for e := range path.Edges() {
			try(e.From)
			if arc, ok := e.Arc(); ok && arc.Covers(direction.Angle()) {
				try(arc.Centre.Add(direction.Unit().Scale(arc.Radius)))
			}
		}
	}
	return tip
}
