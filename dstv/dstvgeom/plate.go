package dstvgeom

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/planar"
)

// Plate is a flat part as it is cut from sheet, in the part's X and Y. It lies
// between Z = 0 and its thickness.
type Plate struct {
	Outline   geom.Path   // anticlockwise
	Openings  []geom.Path // clockwise: inner contours, slots and through holes. They may overlap each other or the outline
	Thickness float64
}

// PlateOf returns the shape of a part with the profile code B. A finding names
// whatever is not cut square through it, such as bevels, blind holes and bends.
// For any other profile, the error is [errors.ErrUnsupported].
func PlateOf(part *dstv.Part, opts *Options) (*Plate, error) {
	return run(context.Background(), part, opts, "plate", (*conversion).plate)
}

func (cv *conversion) plate() *Plate {
	h, front := &cv.part.Header, &cv.surfaces[0]
	switch {
	case h.ProfileCode != dstv.ProfilePlate:
		cv.Fail(h.Pos, "Header.ProfileCode", fmt.Errorf("%w: a part with the profile code %s is no plate", errors.ErrUnsupported, codec.Quote(string(h.ProfileCode))))
	case len(front.Outlines) != 1:
		cv.Failf(h.Pos, "Contours", "the plate has %d outlines", len(front.Outlines))
	case front.Thickness <= 0:
		cv.Failf(h.Pos, "Header.WebThickness", "the plate has no thickness")
	}
	if cv.Err != nil {
		return nil
	}
	cv.mergeReverseSides()
	plate := &Plate{Outline: planar.Orient(planar.Clone(front.Outlines[0].Path), true), Thickness: front.Thickness}
	for _, t := range front.Openings {
		plate.Openings = append(plate.Openings, planar.Orient(planar.Clone(t.Path), false))
	}
	for i := range cv.surfaces {
		s := &cv.surfaces[i]
		for _, hole := range s.Holes {
			if s == front && isThrough(hole, s) {
				plate.Openings = append(plate.Openings, planar.Orient(planar.Clone(hole.Path()), false))
			} else if !isMark(hole) {
				cv.omit("blind holes, sinkings and holes in its edges", fabkit.SeverityWarning, hole.Pos)
			}
		}
		cv.omitFromPlate(s)
	}
	cv.omitReverseOutlines()
	cv.omitSlantedCuts()
	for _, b := range cv.part.Bends {
		cv.omit("bends: it is flat", fabkit.SeverityWarning, b.Pos)
	}
	cv.omitCamber()
	return plate
}

func (cv *conversion) omitFromPlate(s *dstv.Surface) {
	cv.omitMarks(s)
	cv.omitThreads(s)
	if s.Face == dstv.FaceFront {
		cv.omitBevels(s.Outlines)
		cv.omitBevels(s.Openings)
		return
	}
	for _, t := range slices.Concat(s.Outlines, s.Openings) {
		if t.Contour != nil && !s.Reverse {
			cv.omit("contours on other faces", fabkit.SeverityWarning, t.Contour.Pos)
		}
	}
}

// omitReverseOutlines notes each outline on the other side of a wall that says more than the main one.
func (cv *conversion) omitReverseOutlines() {
	for i := range cv.surfaces {
		if back := &cv.surfaces[i]; back.Reverse && ownsOutline(back) {
			first, main := back.Outlines[0], cv.surface(opposite(back.Face)).Outlines[0]
			if !alike(first.Path, main.Path) || first.Bevels != nil && main.Bevels == nil {
				cv.omit("outlines that differ on the other side of a wall", fabkit.SeverityWarning, first.Contour.Pos)
			}
		}
	}
}

// omitSlantedCuts notes the plane cuts that the outline of a plate does not stand for.
func (cv *conversion) omitSlantedCuts() {
	h, given := &cv.part.Header, cv.surfaces[0].Outlines[0].Contour != nil
	for _, cut := range cv.part.Cuts {
		if given || cut.Normal.Z != 0 {
			cv.omit("plane cuts", fabkit.SeverityWarning, cut.Pos)
		}
	}
	if !given && (h.FlangeMitreStart != 0 || h.FlangeMitreEnd != 0) {
		cv.omit("bevels", fabkit.SeverityWarning, h.Pos)
	}
}

func opposite(face dstv.Face) dstv.Face {
	switch face {
	case dstv.FaceFront:
		return dstv.FaceBack
	case dstv.FaceBack:
		return dstv.FaceFront
	case dstv.FaceTop:
		return dstv.FaceBottom
	}
	return dstv.FaceTop
}
