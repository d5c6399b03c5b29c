package dstvgeom

import (
	"context"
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
	"github.com/fabkit/fabkit/internal/parallel"
	"github.com/fabkit/fabkit/internal/work"
)

// Mesh returns the part as a solid in part coordinates: a scene of one node,
// named by the piece mark, whose mesh is closed and faces outward. It has the
// section with its root radii, mitres, cuts, outlines, openings, bevels, holes,
// slots and sinkings. Arcs become chords that stray by about 0.05 mm at most.
//
// A plate is bent along its bend lines, and a part with a camber has it; findings
// name the conventions taken. Threads and marks are left out, each kind with a
// finding. A part whose section is not known, such as a special profile without
// Sections, is an error.
func Mesh(part *dstv.Part, opts *Options) (*mesh.Scene, error) {
	return MeshContext(context.Background(), part, opts)
}

// MeshContext is [Mesh], and stops when ctx ends.
func MeshContext(ctx context.Context, part *dstv.Part, opts *Options) (*mesh.Scene, error) {
	return sceneOf(ctx, part, opts, formed)
}

// FlatMesh is [MeshContext] for the part as it is cut: before bending and cambering.
func FlatMesh(ctx context.Context, part *dstv.Part, opts *Options) (*mesh.Scene, error) {
	return sceneOf(ctx, part, opts, asCut)
}

// formingStage says whether a mesh shows the part before or after bending and cambering.
type formingStage int

const (
	asCut formingStage = iota
	formed
)

func sceneOf(ctx context.Context, part *dstv.Part, opts *Options, stage formingStage) (*mesh.Scene, error) {
	m, err := solidOf(ctx, part, opts, stage)
	if err != nil {
		return nil, err
	}
	name, steel := part.Header.Mark(), color.NRGBA{R: 0x8a, G: 0x94, B: 0x9e, A: 0xff}
	return &mesh.Scene{Name: name, Nodes: []*mesh.Node{{Name: name, Colour: steel, Mesh: m}}}, nil
}

// Mass returns the mass of one piece in kg: the volume of its [FlatMesh], in steel
// of 7850 kg/m³.
func Mass(part *dstv.Part, opts *Options) (float64, error) {
	const kgPerMM3 = 7850e-9
	m, err := solidOf(context.Background(), part, opts, asCut)
	if err != nil {
		return 0, err
	}
	return m.Measure().Volume * kgPerMM3, nil
}

// solidBuilder makes the mesh of a part, by taking each cut out of the uncut bar or plate.
type solidBuilder struct {
	*conversion
	*carve.Carver
	header    *dstv.Header
	section   []geom.Path
	holeChord float64      // the angle of a hole's chord, in degrees
	chords    *work.Budget // bounds the memory that all chords together take
}

// solidOf makes the mesh. If the holes may be what passed the limit, it tries again with fewer sides to each.
// Only the findings of the last attempt are reported.
func solidOf(ctx context.Context, part *dstv.Part, opts *Options, stage formingStage) (*mesh.Mesh, error) {
	const itemsPerCarvedSide = 50 // at the very most
	var findings []fabkit.Finding
	attempt := codec.Resolve(opts)
	report := attempt.OnFinding
	attempt.OnFinding = func(f fabkit.Finding) { findings = append(findings, f) }
	for chord := coarse; ; {
		cv, err := newConversion(ctx, part, &attempt, "solid")
		if err != nil {
			return nil, err
		}
		s := &solidBuilder{conversion: cv, header: &part.Header, holeChord: chord}
		m, err := s.build(stage)
		if errors.Is(err, fabkit.ErrLimit) && s.holeChord < coarsest && s.holeSides()*itemsPerCarvedSide > float64(s.Limits.Items) {
			chord, findings = 2*s.holeChord, nil
			continue
		}
		for i := 0; report != nil && i < len(findings); i++ {
			report(findings[i])
		}
		return m, err
	}
}

func (s *solidBuilder) build(stage formingStage) (*mesh.Mesh, error) {
	s.reportHolesOutside()
	var m *mesh.Mesh
	if s.isPlainPlate() {
		m = s.extrude()
	} else {
		m = s.carve()
	}
	if s.Err == nil && len(m.Triangles) == 0 {
		s.Failf(s.header.Pos, "", "the cuts and contours leave no material")
	}
	if s.Err == nil && stage == formed && len(s.part.Bends)+len(s.part.Cambers) > 0 {
		s.bend(m)
		s.camber(m)
		s.runCancellable(func() { m.Weld(sliver) })
	}
	closed := false
	if s.runCancellable(func() { closed = m.IsClosed() }) && !closed {
		s.Note(CodeSolidOpen, fabkit.SeverityWarning, s.header.Pos, "the solid is not closed")
	}
	for i := range s.surfaces {
		s.omitMarks(&s.surfaces[i])
		s.omitThreads(&s.surfaces[i])
	}
	if err := s.finish(); err != nil {
		return nil, err
	}
	return m, nil
}

// runCancellable runs a step that cannot be interrupted, but returns as soon as the context
// ends. The step must not touch the part, nor may its results be read unless this returns true.
func (s *solidBuilder) runCancellable(step func()) bool {
	if !s.spend(0) {
		return false
	}
	_, err := parallel.Promptly(s.ctx, func() (struct{}, error) {
		step()
		return struct{}{}, nil
	})
	if err != nil {
		s.Fail(s.header.Pos, "", err)
	}
	return err == nil
}

func (s *solidBuilder) carve() *mesh.Mesh {
	s.chords = work.NewBudget(s.ctx, s.Limits.Items/3, 1)
	s.prepareStock()
	if s.Err != nil {
		return nil
	}
	s.chooseHoleChord(s.itemsPerSide())
	s.cutPlanes()
	for i := range s.surfaces {
		s.cutSurface(&s.surfaces[i])
	}
	var m *mesh.Mesh
	carver, ok := s.Carver, false
	if !s.runCancellable(func() { m, ok = carver.Mesh() }) {
		return nil
	}
	if !ok {
		s.failLimit()
	}
	s.Carver = nil
	return m
}

// prepareStock makes stock that holds every outline, as a header's length and a
// plate's width can be wrong.
func (s *solidBuilder) prepareStock() {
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
	case extent.Size().X == 0 && h.Length > 0 && len(s.part.Cuts) > 0:
		s.Failf(s.part.Cuts[0].Pos, "Cuts", "the cuts leave no material")
	case extent.Size().X == 0:
		s.Failf(h.Pos, "Header.Length", "the part has no length")
	}
	if s.Err != nil {
		return
	}
	s.reportSectionGuess()
	chord := coarse
	if isRound(h.ProfileCode) {
		chord = fine
	}
	var polygons [][]geom.Vec2
	for _, path := range s.section {
		polygons = append(polygons, s.flatten(path, chord))
	}
	s.Carver = carve.New(polygons, extent.Min.X, extent.Max.X, s.Limits.Items)
	s.StopWith(s.budget)
}

// flatten returns a closed path as chords, and fails when all chords together are too many.
func (s *solidBuilder) flatten(path geom.Path, degrees float64) (points []geom.Vec2) {
	for e := range path.Edges() {
		before := len(points)
		points = appendChords(points, e, degrees)
		if !s.chords.Spend(len(points) - before) {
			s.failLimit()
			break
		}
	}
	return points
}

// onFace reports whether a surface is one of the four faces.
func onFace(s *dstv.Surface) bool { return s.Face != dstv.FacePlane && s.Frame != geom.Frame{} }

func isRound(code dstv.ProfileCode) bool {
	return code == dstv.ProfileRoundBar || code == dstv.ProfileRoundTube
}

// cutPlanes makes the SC cuts, and the header's ends where no outline replaces them.
func (s *solidBuilder) cutPlanes() {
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

func (s *solidBuilder) cutSurface(surface *dstv.Surface) {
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

// stopped reports whether a limit has been reached, so that further cuts are in vain.
func (s *solidBuilder) stopped() bool { return s.Err != nil || s.Full() }

// slab returns the zone between two heights above a frame; either may be infinite.
func slab(f geom.Frame, low, high float64) zone {
	far := math.Inf(1)
	return carve.Box(f, geom.Box3{Min: geom.Vec3{X: -far, Y: -far, Z: low}, Max: geom.Vec3{X: far, Y: far, Z: high}})
}
