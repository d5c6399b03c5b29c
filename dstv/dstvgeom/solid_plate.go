package dstvgeom

import (
	"slices"

	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/mesh"
	"github.com/fabkit/fabkit/internal/work"
)

// isPlainPlate reports whether the part is a plate that is cut square through
// everywhere, as most parts are. Extruding one is many times faster than carving it.
func (s *solidBuilder) isPlainPlate() bool {
	h, front := s.header, &s.surfaces[0]
	if h.ProfileCode != dstv.ProfilePlate || front.Thickness <= 0 || front.Outlines == nil ||
		len(s.part.Cuts)+len(s.part.Sections) > 0 || h.FlangeMitreStart != 0 || h.FlangeMitreEnd != 0 {
		return false
	}
	return !slices.ContainsFunc(s.surfaces, func(f dstv.Surface) bool {
		return f.Face != dstv.FaceFront && f.Face != dstv.FaceBack || f.Reverse && ownsOutline(&f) ||
			slices.ContainsFunc(slices.Concat(f.Outlines, f.Openings), func(t dstv.Trace) bool { return t.Bevels != nil }) ||
			slices.ContainsFunc(f.Holes, func(h *dstv.Hole) bool { return !isMark(h) && !isThrough(h, &f) })
	})
}

func (s *solidBuilder) extrude() *mesh.Mesh {
	s.chords = work.NewBudget(s.ctx, s.Limits.Items/4, 3) // the default then stays within 256 MB
	const chordsPerSide = 1.5                             // leaves some for the contours
	s.chooseHoleChord(chordsPerSide)
	s.mergeReverseSides()
	front := &s.surfaces[0]
	var region mesh.Region
	add := func(loops *[][]geom.Vec2, path geom.Path, degrees float64) {
		if s.spend(1) {
			*loops = append(*loops, s.flatten(path, degrees))
		}
	}
	for _, t := range front.Outlines {
		add(&region.Outlines, t.Path, coarse)
	}
	for _, t := range front.Openings {
		add(&region.Holes, t.Path, coarse)
	}
	for _, h := range front.Holes {
		if !isMark(h) {
			add(&region.Holes, h.Path(), s.holeChord)
		}
	}
	var m *mesh.Mesh
	var err error
	thickness := front.Thickness
	finished := s.runCancellable(func() {
		var t *mesh.Triangulation
		t, err = mesh.Triangulate(region)
		if err == nil {
			m = t.Prism(0, thickness)
			m.Weld(sliver)
		}
	})
	if !finished {
		return nil
	}
	if err != nil {
		s.Fail(s.header.Pos, "Contours", err)
	}
	return m
}
