package dstvgeom

import (
	"errors"
	"fmt"
	"image/color"
	"math"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/mesh"
	"github.com/fabkit/fabkit/internal/carve"
	"github.com/fabkit/fabkit/internal/codec"
)

// Mesh returns the part as a solid in part coordinates: a scene of one node,
// named by the piece mark, whose mesh is closed and faces outward. It has the
// section with its root radii, mitres, cuts, outlines, openings, bevels, holes,
// slots and sinkings. Arcs become chords that stray by about 0.05 mm at most.
//
// Bends, camber, threads and marks are left out, each kind with a finding. A part
// whose section is not known, such as a special profile without Sections, is an
// error.
func Mesh(part *dstv.Part, opts *Options) (*mesh.Scene, error) {
	m, err := solidOf(part, opts)
	if err != nil {
		return nil, err
	}
	name, steel := part.Header.Mark(), color.NRGBA{R: 0x8a, G: 0x94, B: 0x9e, A: 0xff}
	return &mesh.Scene{Name: name, Nodes: []*mesh.Node{{Name: name, Colour: steel, Mesh: m}}}, nil
}

// Mass returns the mass of one piece in kg: the volume of its [Mesh], in steel
// of 7850 kg/m³.
func Mass(part *dstv.Part, opts *Options) (float64, error) {
	const kgPerMM3 = 7850e-9
	m, err := solidOf(part, opts)
	if err != nil {
		return 0, err
	}
	return m.Measure().Volume * kgPerMM3, nil
}

// solid is a part being carved from its stock.
type solid struct {
	*job
	*carve.Carver
	header     *dstv.Header
	section    []geom.Path
	holeChord  float64 // degrees
	chordsLeft int
	probed     int // edges of the section that probes have looked at
}

func solidOf(part *dstv.Part, opts *Options) (*mesh.Mesh, error) {
	j, err := newJob(part, opts)
	if err != nil {
		return nil, err
	}
	s := &solid{job: j, header: &part.Header}
	var m *mesh.Mesh
	if s.isPlainPlate() {
		m = s.extrude()
	} else {
		m = s.carve()
	}
	switch {
	case s.Err != nil:
	case len(m.Triangles) == 0:
		s.Failf(s.header.Pos, "", "the cuts and contours leave no material")
	case !m.IsClosed():
		s.Note(CodeSolidOpen, fabkit.SeverityWarning, s.header.Pos, "the solid is not closed")
	}
	if s.Err != nil {
		return nil, s.Err
	}
	for i := range s.surfaces {
		s.omitMarks(&s.surfaces[i])
	}
	s.omitForming()
	s.reportOmissions("solid")
	return m, nil
}

func (s *solid) carve() *mesh.Mesh {
	s.chordsLeft = s.Limits.Items / 4 // each makes about as many polygons
	if s.prepareStock(); s.Err != nil {
		return nil
	}
	const polygonsPerSide = 8
	s.chooseHoleChord(polygonsPerSide)
	s.cutPlanes()
	for i := range s.surfaces {
		s.cutSurface(&s.surfaces[i])
	}
	if s.Err != nil {
		return nil
	}
	m, ok := s.Mesh()
	if !ok {
		s.failLimit()
	}
	return m
}

// prepareStock makes stock that holds every outline, as a header's length and a
// plate's width can be wrong.
func (s *solid) prepareStock() {
	h, extent := s.header, geom.EmptyBox2()
	for i := range s.surfaces {
		if surface := &s.surfaces[i]; onFace(surface) {
			extent = extent.Union(boundsOf(surface.Outlines))
		}
	}
	s.section = s.part.CrossSection()
	if front := &s.surfaces[0]; h.ProfileCode == dstv.ProfilePlate && hasOutline(front) && front.Thickness > 0 && len(s.part.Sections) == 0 {
		extent = boundsOf(front.Outlines)
		s.section = []geom.Path{geom.Rectangle(nil, geom.Box2{Min: geom.Vec2{X: extent.Min.Y}, Max: geom.Vec2{X: extent.Max.Y, Y: front.Thickness}})}
	}
	switch {
	case s.section == nil && h.ProfileCode == dstv.ProfileSpecial:
		s.Fail(h.Pos, "Sections", fmt.Errorf("%w: the special profile %s has no PR block to give its section", errors.ErrUnsupported, codec.Quote(h.Profile)))
	case s.section == nil:
		s.Failf(h.Pos, "Header", "the profile code %s and the sizes give no section", codec.Quote(string(h.ProfileCode)))
	case extent.Size().X == 0:
		s.Failf(h.Pos, "Header.Length", "the part has no length")
	case h.ProfileCode == dstv.ProfileC && len(s.part.Sections) == 0:
		s.Note(CodeSectionGuess, fabkit.SeverityInfo, h.Pos, "the header does not give the lips of a C section; they are taken from its name, weight or width")
	}
	if s.Err != nil {
		return
	}
	chord := coarse
	if isRound(h.ProfileCode) {
		chord = fine
	}
	var polygons [][]geom.Vec2
	for _, path := range s.section {
		polygons = append(polygons, s.flatten(path, chord))
	}
	s.Carver = carve.New(polygons, extent.Min.X, extent.Max.X, s.Limits.Items)
}

// flatten returns a closed path as chords, and fails when all chords together are too many.
func (s *solid) flatten(path geom.Path, degrees float64) (points []geom.Vec2) {
	for e := range path.Edges() {
		if points = appendChords(points, e, degrees); len(points) > s.chordsLeft {
			s.failLimit()
			break
		}
	}
	s.chordsLeft -= len(points)
	return points
}

// onFace reports whether a surface is one of the four faces.
func onFace(s *dstv.Surface) bool { return s.Face != dstv.FacePlane && s.Frame != geom.Frame{} }

func isRound(code dstv.ProfileCode) bool {
	return code == dstv.ProfileRoundBar || code == dstv.ProfileRoundTube
}

// cutPlanes makes the SC cuts, and the header's ends where no outline replaces them.
func (s *solid) cutPlanes() {
	for _, cut := range s.part.Cuts {
		if geom.Vec3(cut.Normal).Length() < 1e-9 {
			s.omit("cuts without a direction", fabkit.SeverityWarning, cut.Pos)
		} else {
			s.CutConvex(beyond(cut))
		}
	}
	var bare []zone
	outlined := false
	for i := range s.surfaces {
		switch surface := &s.surfaces[i]; {
		case !onFace(surface) || surface.Reverse || s.isSawnBar(surface):
		case hasOutline(surface):
			outlined = true
		case hasWalls(s.header.ProfileCode) && !surface.FollowsWeb:
			bare = append(bare, s.wallOf(surface).zones...)
		}
	}
	if !outlined {
		bare = []zone{nil}
	}
	start, end := s.part.Ends()
	for _, z := range bare {
		s.CutConvex(z.and(beyond(start))...)
		s.CutConvex(z.and(beyond(end))...)
	}
}

func beyond(cut dstv.Cut) carve.Half {
	return carve.Behind(geom.Vec3(cut.Point), geom.Vec3(cut.Normal)).Other()
}

func (s *solid) cutSurface(surface *dstv.Surface) {
	switch {
	case surface.Unrolled:
		s.cutUnrolled(surface)
	case !onFace(surface):
		s.cutPlane(surface)
	default:
		w := s.wallOf(surface)
		s.cutOutlines(w)
		for _, t := range surface.Openings {
			s.cutOpening(w, t)
		}
		for _, h := range surface.Holes {
			s.cutHole(w, h)
		}
	}
}

// cutPlane cuts the holes and openings of a plane through the wall that lies nearest to it.
func (s *solid) cutPlane(surface *dstv.Surface) {
	for _, t := range surface.Outlines {
		s.omit("outlines on planes", fabkit.SeverityWarning, t.Contour.Pos)
	}
	w := wall{Surface: surface, probed: true}
	for _, t := range surface.Openings {
		s.cutOpening(w, t)
	}
	for _, h := range surface.Holes {
		s.cutHole(w, h)
	}
}

// stopped reports whether a limit has been reached, so that further cuts are in vain.
func (s *solid) stopped() bool { return s.Err != nil || s.Full() }

// slab returns the zone between two heights above a frame; either may be infinite.
func slab(f geom.Frame, low, high float64) zone {
	far := math.Inf(1)
	return carve.Box(f, geom.Box3{Min: geom.Vec3{X: -far, Y: -far, Z: low}, Max: geom.Vec3{X: far, Y: far, Z: high}})
}
