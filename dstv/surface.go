package dstv

import (
	"math"
	"slices"

	"github.com/fabkit/fabkit/geom"
)

// Surface is a face or plane of a part, with its place in space and all that
// lies on it. It points into the part's lists.
type Surface struct {
	View

	// Frame takes X, Q and a height above the surface to part coordinates. The
	// surface is the side of the wall that the view shows. On the top and back
	// faces the frame mirrors. It is zero for a plane that is not defined.
	Frame geom.Frame

	Width     float64 // the range of Q on uncut stock; 0 on a plane
	Thickness float64 // of the wall, or of the whole section if it has no wall there; 0 on a plane

	// Unrolled marks the front face of round stock if Q runs round it: from the
	// bottom, over the front. Frame then holds only at Q = 0; use Point.
	Unrolled bool `json:",omitzero"`

	// Reverse marks the other side of a wall that an earlier surface shows, such
	// as the back of a plate. If only one side has outlines, both get those.
	Reverse bool `json:",omitzero"`

	// FollowsWeb marks a flange that has no outline of its own and is cut along
	// with the web, whose outline spans the whole height and so shows its copes.
	FollowsWeb bool `json:",omitzero"`

	// Outlines are the AK contours. A face without any gets what the first thousand
	// Cuts leave of it, and the web's outline or else the header's length and mitres.
	Outlines []Trace
	Openings []Trace    `json:",omitempty"` // IK
	Lines    []Trace    `json:",omitempty"` // PU and KO
	Holes    []*Hole    `json:",omitempty"`
	Markings []*Marking `json:",omitempty"`
}

// Point returns the part coordinates of a place at a height above the surface.
func (s *Surface) Point(x, q, height float64) geom.Vec3 {
	if !s.Unrolled {
		return s.Frame.Apply(geom.Vec3{X: x, Y: q, Z: height})
	}
	radius := s.Frame.Origin.Z
	sin, cos := geom.SinCos(360 * q / s.Width)
	return geom.Vec3{X: x, Y: radius - (radius+height)*cos, Z: radius + (radius+height)*sin}
}

// Surfaces returns a surface for each wall of the profile, and for each other
// face and plane that has something on it. The faces come first, in the order
// front, top, bottom, back.
func (p *Part) Surfaces() []Surface {
	b := newSurfaceBuilder(p)
	for _, t := range p.traces() {
		switch s := b.surface(t.Contour.View); {
		case len(t.Path.Vertices) < 2:
		case t.Contour.Kind == ContourOuter:
			s.Outlines = append(s.Outlines, t)
		case t.Contour.Kind == ContourInner:
			s.Openings = append(s.Openings, t)
		default:
			s.Lines = append(s.Lines, t)
		}
	}
	for i := range p.Holes {
		s := b.surface(p.Holes[i].View)
		s.Holes = append(s.Holes, &p.Holes[i])
	}
	for i := range p.Markings {
		s := b.surface(p.Markings[i].View)
		s.Markings = append(s.Markings, &p.Markings[i])
	}
	b.placeFaces()
	b.placePlanes()
	return slices.DeleteFunc(b.surfaces, func(s Surface) bool { return !b.stock.hasWall(s.Face) && s.bare() })
}

// bare reports whether the file puts nothing on the surface.
func (s *Surface) bare() bool {
	return !s.outlined() && len(s.Openings)+len(s.Lines)+len(s.Holes)+len(s.Markings) == 0
}

// outlined reports whether the file gives an outline on this very surface.
func (s *Surface) outlined() bool {
	return len(s.Outlines) > 0 && s.Outlines[0].Contour != nil && s.Outlines[0].Contour.Face == s.Face
}

// surfaceOrder has opposite faces at opposite ends.
var surfaceOrder = [...]Face{FaceFront, FaceTop, FaceBottom, FaceBack}

type surfaceBuilder struct {
	part     *Part
	stock    stock
	extent   geom.Box2 // of the section, in Y and Z
	cuts     []Cut
	surfaces []Surface
	others   map[View]int
}

func newSurfaceBuilder(p *Part) *surfaceBuilder {
	b := &surfaceBuilder{part: p, stock: p.Header.stock(), surfaces: make([]Surface, len(surfaceOrder)), others: map[View]int{}}
	for i, face := range surfaceOrder {
		b.surfaces[i].Face = face
	}
	section := p.CrossSection()
	b.extent.Max = geom.Vec2{X: b.stock.height, Y: b.stock.width}
	if len(p.Sections) > 0 && section != nil {
		b.extent = geom.EmptyBox2()
		for _, path := range section {
			b.extent = b.extent.Union(path.Bounds())
		}
	}
	start, end := p.Header.ends(section)
	b.cuts = append([]Cut{start, end}, p.Cuts[:min(len(p.Cuts), maxCuts)]...)
	return b
}

func (b *surfaceBuilder) surface(view View) *Surface {
	i := slices.Index(surfaceOrder[:], view.Face)
	if i < 0 {
		i = b.others[view]
		if i == 0 {
			i = len(b.surfaces)
			b.others[view], b.surfaces = i, append(b.surfaces, Surface{View: view})
		}
	}
	return &b.surfaces[i]
}

func (b *surfaceBuilder) placeFaces() {
	faces := b.surfaces[:len(surfaceOrder)]
	unrolled := b.stock.round() && b.stock.height > 0 && b.isUnrolled()
	for i := range faces {
		s, opposite := &faces[i], &faces[len(faces)-1-i]
		b.place(s)
		if b.stock.oneWall(s.Face) {
			s.Reverse = !b.stock.hasWall(s.Face) && b.stock.hasWall(opposite.Face)
			if s.Outlines == nil && opposite.outlined() {
				s.Outlines = opposite.Outlines
			}
		}
	}
	if unrolled {
		b.unroll(&faces[0])
	}
	for i := range faces {
		if s := &faces[i]; s.Outlines == nil {
			s.Outlines = b.derivedOutlines(s)
		}
	}
}

// hasWall reports whether a face is the one on which the specification
// describes one of the profile's walls.
func (s stock) hasWall(face Face) bool {
	switch face {
	case FaceFront:
		return true
	case FaceTop:
		return !s.round() && s.code != ProfilePlate && s.code != ProfileL
	case FaceBottom:
		return s.twoFlanges() || s.code == ProfileL
	}
	return face == FaceBack && s.code == ProfileBoxTube
}

func (s stock) twoFlanges() bool {
	return s.code == ProfileI || s.code == ProfileU || s.code == ProfileC || s.code == ProfileBoxTube
}

// oneWall reports whether a face and its opposite are the two sides of one wall.
func (s stock) oneWall(face Face) bool {
	switch s.code {
	case ProfilePlate, ProfileL, ProfileT:
		return true
	case ProfileI, ProfileU, ProfileC:
		return face == FaceFront || face == FaceBack
	}
	return false
}

// wall returns where the wall that a face shows begins and ends: in Z for the
// front and back, in Y for the top and bottom.
func (b *surfaceBuilder) wall(face Face) (low, high float64) {
	s := b.stock
	if face == FaceTop || face == FaceBottom {
		switch {
		case s.code == ProfileT:
			return (s.height - s.web) / 2, (s.height + s.web) / 2
		case s.code == ProfileL, s.twoFlanges() && face == FaceBottom:
			return 0, s.flange
		case s.twoFlanges():
			return s.height - s.flange, s.height
		}
		return b.extent.Min.X, b.extent.Max.X
	}
	switch {
	case s.code == ProfileI:
		return (s.width - s.web) / 2, (s.width + s.web) / 2
	case s.code == ProfileT:
		return 0, s.flange
	case s.code == ProfileBoxTube && face == FaceFront:
		return s.width - s.web, s.width
	case s.twoFlanges(), s.code == ProfileL:
		return 0, s.web
	}
	return b.extent.Min.Y, b.extent.Max.Y
}

func (b *surfaceBuilder) place(s *Surface) {
	low, high := b.wall(s.Face)
	q, out := geom.Vec3{Y: 1}, geom.Vec3{Z: 1}
	s.Width, s.Thickness = b.extent.Max.X, high-low
	if s.Face == FaceTop || s.Face == FaceBottom {
		q, out, s.Width = out, q, b.extent.Max.Y
	}
	origin := out.Scale(high)
	if s.Face == FaceBottom || s.Face == FaceBack {
		origin, out = out.Scale(low), geom.Vec3{}.Sub(out)
	}
	s.Frame = geom.Frame{Origin: origin, Axes: geom.Mat3{X: geom.Vec3{X: 1}, Y: q, Z: out}}
}

// isUnrolled tells the specification's unrolled front face of round stock from
// the side view, one diameter wide, that some exporters write.
func (b *surfaceBuilder) isUnrolled() bool {
	front, diameter := &b.surfaces[0], b.stock.height
	if front.Outlines != nil {
		return boundsOf(front.Outlines).Size().Y > 1.5*diameter
	}
	if slices.ContainsFunc(front.Holes, func(h *Hole) bool { return h.Q > diameter }) || boundsOf(front.Openings).Max.Y > diameter {
		return true
	}
	offAxis := slices.ContainsFunc(front.Holes, func(h *Hole) bool { return math.Abs(h.Q-diameter/2) > 0.1 })
	others := slices.ContainsFunc(b.surfaces[1:len(surfaceOrder)], func(s Surface) bool { return !s.bare() })
	return !others && (offAxis || front.Holes == nil)
}

func (b *surfaceBuilder) unroll(s *Surface) {
	s.Unrolled, s.Width = true, math.Pi*b.stock.height
	if drawn := boundsOf(s.Outlines).Size().Y; math.Abs(drawn-s.Width) < s.Width/50 {
		s.Width = drawn // so that the two long edges meet
	}
	if b.stock.code == ProfileRoundTube {
		s.Thickness = b.stock.web
	}
	s.Frame = geom.Frame{Origin: geom.Vec3{Z: b.stock.height / 2}, Axes: geom.Mat3{X: geom.Vec3{X: 1}, Y: geom.Vec3{Z: 1}, Z: geom.Vec3{Y: -1}}}
}

func (b *surfaceBuilder) placePlanes() {
	for i := range b.part.Planes {
		plane := &b.part.Planes[i]
		if at, used := b.others[View{Face: FacePlane, Plane: plane.ID}]; used {
			b.surfaces[at].Frame = plane.frame()
		}
	}
}

// frame keeps the plane's X axis, and squares its Q axis up to that.
func (p *Plane) frame() geom.Frame {
	origin := geom.Vec3(p.Origin)
	x := geom.Vec3(p.XPoint).Sub(origin).Unit()
	out := x.Cross(geom.Vec3(p.QPoint).Sub(origin).Unit())
	if !(out.Length() > 1e-6) {
		return geom.Frame{}
	}
	out = out.Unit()
	return geom.Frame{Origin: origin, Axes: geom.Mat3{X: x, Y: out.Cross(x), Z: out}}
}

func boundsOf(traces []Trace) geom.Box2 {
	bounds := geom.EmptyBox2()
	for _, t := range traces {
		bounds = bounds.Union(t.Path.Bounds())
	}
	return bounds
}
