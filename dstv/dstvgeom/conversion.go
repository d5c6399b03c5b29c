package dstvgeom

import (
	"context"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/work"
)

// Options configure the functions of this package, which use OnFinding and
// Limits. A nil pointer means the defaults.
type Options = fabkit.Options

// conversion is one call that turns a part into a drawing, pattern, solid or list.
// It holds the part, whose size and numbers have been checked, and gathers the findings.
type conversion struct {
	codec.Reporter
	part     *dstv.Part
	surfaces []dstv.Surface
	ctx      context.Context
	budget   *work.Budget
	result   string // what is being made, for messages
}

func newConversion(ctx context.Context, part *dstv.Part, opts *Options, result string) (*conversion, error) {
	const stepsPerItem = 400
	cv := &conversion{Reporter: codec.NewReporter(fabkit.DSTV, opts), part: part, ctx: ctx, result: result}
	if part == nil {
		return nil, cv.FailNil("part")
	}
	cv.budget = work.NewBudget(ctx, cv.Limits.Items, stepsPerItem)
	cv.checkSize()
	if cv.spend(0) {
		cv.checkNumbers()
	}
	if cv.Err != nil {
		return nil, cv.Err
	}
	cv.surfaces = part.Surfaces()
	cv.reportGuesses()
	return cv, nil
}

// run makes a result of a part in a new conversion. It returns either the result or the conversion's first error.
func run[T any](ctx context.Context, part *dstv.Part, opts *Options, name string, build func(*conversion) *T) (*T, error) {
	cv, err := newConversion(ctx, part, opts, name)
	if err != nil {
		return nil, err
	}
	result := build(cv)
	if cv.finish() != nil {
		return nil, cv.Err
	}
	return result, nil
}

// spend counts steps of work, and reports whether the conversion can go on.
func (cv *conversion) spend(steps int) bool {
	if cv.Err == nil && !cv.budget.Spend(steps) {
		cv.Fail(cv.part.Header.Pos, "", cv.budget.Err())
	}
	return cv.Err == nil
}

// finish reports what has been counted, and returns the conversion's error.
func (cv *conversion) finish() error {
	cv.spend(0)
	cv.ReportCounts()
	return cv.Err
}

func (cv *conversion) checkSize() {
	const maxCuts = 1000 // all that a surface's outline takes into account
	p := cv.part
	items := len(p.Markings) + len(p.Bends) + len(p.Cambers) + len(p.Planes) + len(p.Holes)
	for i := range p.Contours {
		items += 1 + len(p.Contours[i].Points)
	}
	for i := range p.Sections {
		items += 1 + len(p.Sections[i].Points)
	}
	if items > cv.Limits.Items {
		cv.failLimit()
	}
	if len(p.Cuts) > maxCuts {
		cv.Failf(p.Cuts[maxCuts].Pos, "Cuts", "%w: a part can have %d cuts", fabkit.ErrLimit, maxCuts)
	}
}

// failLimit fails with the error of the context, if that is what stopped the work.
func (cv *conversion) failLimit() {
	cv.spend(0)
	cv.Fail(cv.part.Header.Pos, "", codec.LimitError("Items", cv.Limits.Items))
}

// surface returns the surface of a face, or nil if the part has nothing there.
func (cv *conversion) surface(face dstv.Face) *dstv.Surface {
	for i := range cv.surfaces {
		if cv.surfaces[i].Face == face {
			return &cv.surfaces[i]
		}
	}
	return nil
}

// omit counts a feature that the result leaves out. Each kind gives one finding, at its first feature.
func (cv *conversion) omit(what string, severity fabkit.Severity, pos fabkit.Position) {
	cv.Count(CodeLeftOut, severity, pos, "the "+cv.result+" leaves out "+what)
}

// omitMarks notes what is only drawn on a surface.
func (cv *conversion) omitMarks(s *dstv.Surface) {
	for _, m := range s.Markings {
		cv.omit("markings", fabkit.SeverityInfo, m.Pos)
	}
	for _, t := range s.Lines {
		cv.omit("scribed lines", fabkit.SeverityInfo, t.Contour.Pos)
	}
	for _, h := range s.Holes {
		if isMark(h) {
			cv.omit("punch marks", fabkit.SeverityInfo, h.Pos)
		}
	}
}

func (cv *conversion) omitThreads(s *dstv.Surface) {
	for _, h := range s.Holes {
		if isThreaded(h) && !isMark(h) {
			cv.omit("threads: their holes have the nominal diameter", fabkit.SeverityInfo, h.Pos)
		}
	}
}

func (cv *conversion) omitCamber() {
	for i := range cv.part.Cambers {
		cv.omit("points of the camber: it is straight", fabkit.SeverityInfo, cv.part.Cambers[i].Pos)
	}
}

func (cv *conversion) omitBevels(traces []dstv.Trace) {
	for _, t := range traces {
		for _, bevels := range t.Bevels {
			if bevels != nil {
				cv.omit("bevels", fabkit.SeverityWarning, t.Contour.Pos)
			}
		}
	}
}

func isSlot(h *dstv.Hole) bool { return h.Slot.Width != 0 || h.Slot.Height != 0 }

func isMark(h *dstv.Hole) bool {
	return h.Kind == dstv.HoleMark || h.Diameter <= 0 && (h.Slot.Width == 0 || h.Slot.Height == 0)
}

func isThreaded(h *dstv.Hole) bool {
	return h.Kind == dstv.HoleRightThread || h.Kind == dstv.HoleLeftThread
}

// isThrough reports whether a hole has its full size right through the wall.
func isThrough(h *dstv.Hole, s *dstv.Surface) bool {
	if isMark(h) || h.ConeAngle > 0 {
		return false
	}
	return h.Depth <= 0 && h.Kind != dstv.HoleCountersink || s.Thickness > 0 && h.Depth >= s.Thickness
}

// hasOutline reports whether the file gives the outline of a surface's wall.
func hasOutline(s *dstv.Surface) bool {
	return s != nil && len(s.Outlines) > 0 && s.Outlines[0].Contour != nil
}

// ownsOutline reports whether the outline is given on this side of the wall.
func ownsOutline(s *dstv.Surface) bool { return hasOutline(s) && s.Outlines[0].Contour.Face == s.Face }
