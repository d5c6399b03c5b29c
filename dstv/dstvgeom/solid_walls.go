package dstvgeom

import (
	"math"
	"slices"

	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/carve"
)

// zone is a convex part of space; nil is all of it.
type zone []carve.Half

func (z zone) and(more ...carve.Half) zone { return slices.Concat(z, more) }

// wall is a surface and the material that its contours govern.
//
// The specification's plates overlap where they meet. Here the flanges have all
// that lies within their thickness, and the web has the rest, root radii included.
type wall struct {
	*dstv.Surface
	zones   []zone
	fillets []zone  // the root radii under a flange, which its holes and notches go through as well
	inner   span    // the range of Q that zones cover
	reach   float64 // how far the material of zones can stand off the wall's two sides
	probed  bool    // the wall is not known: features go through the first material that they meet
}

// rolling is by how many mm exporters disagree on a wall's size.
const rolling = 0.5

// reachesIntoFlange reports whether a box on a web overlaps the strip along an edge that a flange governs.
func (w wall) reachesIntoFlange(box geom.Box2) bool {
	low := span{0, w.inner.from - rolling}
	high := span{w.inner.to + rolling, w.Width}
	return !w.probed && commonSpans([]span{low, high}, []span{{box.Min.Y, box.Max.Y}}) != nil
}

// isFlange reports whether a face shows a flange, or the leg or walls that take that part.
func isFlange(code dstv.ProfileCode, face dstv.Face) bool {
	return hasWalls(code) && (face == dstv.FaceFront || face == dstv.FaceBack) == (code == dstv.ProfileT)
}

func (s *solidBuilder) wallOf(surface *dstv.Surface) wall {
	code := s.header.ProfileCode
	w := wall{Surface: surface, zones: []zone{nil}, inner: span{0, surface.Width}, reach: max(s.header.Radius, 0)}
	switch {
	case code == dstv.ProfilePlate:
		w.reach = 0
	case !hasWalls(code):
		w.probed, w.reach = true, 0
		if other := s.surface(opposite(surface.Face)); hasOutline(surface) && hasOutline(other) && !other.Unrolled {
			w.zones = []zone{{carve.Behind(surface.Point(0, 0, -surface.Thickness/2), surface.Frame.Axes.Z.Neg())}}
		}
	case isFlange(code, surface.Face):
		s.shapeFlange(&w)
	default:
		s.shapeWeb(&w)
	}
	return w
}

// mainSurfaces returns those of the flanges, or those of the webs.
func (s *solidBuilder) mainSurfaces(flanges bool) (list []*dstv.Surface) {
	for i := range s.surfaces[:min(len(s.surfaces), 4)] {
		f := &s.surfaces[i]
		if onFace(f) && !f.Reverse && isFlange(s.header.ProfileCode, f.Face) == flanges {
			list = append(list, f)
		}
	}
	return list
}

// underside returns the half-space that holds the web, beyond the inner side of a flange.
func (s *solidBuilder) underside(flange *dstv.Surface) carve.Half {
	if s.header.ProfileCode == dstv.ProfileT { // its stem rises towards the viewer
		return carve.Behind(flange.Frame.Origin, flange.Frame.Axes.Z.Neg())
	}
	return carve.Behind(flange.Point(0, 0, -flange.Thickness), flange.Frame.Axes.Z)
}

// nearHalf returns the half of the section that lies on one side of its middle.
func (s *solidBuilder) nearHalf(side geom.Vec3) carve.Half {
	return carve.Behind(geom.Vec3{Y: s.surfaces[0].Width / 2, Z: s.mainSurfaces(true)[0].Width / 2}, side.Neg())
}

func (s *solidBuilder) shapeWeb(w *wall) {
	var between zone
	for _, flange := range s.mainSurfaces(true) {
		under := s.underside(flange)
		between = append(between, under)
		if under.Normal.Dot(w.Frame.Axes.Y) > 0 {
			w.inner.to = under.Offset
		} else {
			w.inner.from = -under.Offset
		}
	}
	switch s.header.ProfileCode {
	case dstv.ProfileBoxTube:
		between = append(between, s.nearHalf(w.Frame.Axes.Z))
	case dstv.ProfileC:
		between = append(between, s.nearHalf(geom.Vec3{Z: -1}))
	}
	w.zones = []zone{between}
}

func (s *solidBuilder) shapeFlange(w *wall) {
	flange := w.Surface
	if flange.Reverse {
		flange = s.surface(opposite(flange.Face))
	}
	under := s.underside(flange)
	w.zones = []zone{{under.Other()}}
	root := zone{under, {Normal: under.Normal.Neg(), Offset: w.reach - under.Offset}}
	if len(s.mainSurfaces(true)) == 2 {
		root = append(root, s.nearHalf(under.Normal))
	}
	webs := s.mainSurfaces(false)
	front, back := slab(webs[0].Frame, 0, math.Inf(1))[0], slab(webs[0].Frame, math.Inf(-1), -webs[0].Thickness)[0]
	switch s.header.ProfileCode {
	case dstv.ProfileI, dstv.ProfileT:
		w.fillets = []zone{root.and(front), root.and(back)}
	case dstv.ProfileBoxTube:
		w.fillets = []zone{root.and(back, slab(webs[1].Frame, math.Inf(-1), -webs[1].Thickness)[0])}
	case dstv.ProfileC:
		lip := s.nearHalf(geom.Vec3{Z: 1})
		w.fillets = []zone{root.and(front, lip.Other())}
		w.zones = append(w.zones, zone{under, lip, s.nearHalf(under.Normal)})
	default:
		w.fillets = []zone{root.and(front)}
	}
	if w.reach == 0 {
		w.fillets = nil
	}
	if s.header.ProfileCode == dstv.ProfileC {
		w.reach = s.surfaces[0].Width / 2
	}
}
