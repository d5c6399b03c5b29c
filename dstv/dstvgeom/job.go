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

// job is one call that turns a part into a drawing, pattern, solid or list.
// It holds the part, whose size and numbers have been checked, and gathers the findings.
type job struct {
	codec.Reporter
	part     *dstv.Part
	surfaces []dstv.Surface
	ctx      context.Context
	budget   *work.Budget
	result   string // what is being made, for messages
}

func newJob(ctx context.Context, part *dstv.Part, opts *Options, result string) (*job, error) {
	const stepsPerItem = 400
	j := &job{Reporter: codec.NewReporter(fabkit.DSTV, opts), part: part, ctx: ctx, result: result}
	if part == nil {
		return nil, j.FailNil("part")
	}
	j.budget = work.NewBudget(ctx, j.Limits.Items, stepsPerItem)
	j.checkSize()
	if j.spend(0) {
		j.checkNumbers()
	}
	if j.Err != nil {
		return nil, j.Err
	}
	j.surfaces = part.Surfaces()
	j.reportGuesses()
	return j, nil
}

// run makes a result of a part in a new job. It returns either the result or the job's first error.
func run[T any](ctx context.Context, part *dstv.Part, opts *Options, name string, build func(*job) *T) (*T, error) {
	j, err := newJob(ctx, part, opts, name)
	if err != nil {
		return nil, err
	}
	result := build(j)
	if j.finish() != nil {
		return nil, j.Err
	}
	return result, nil
}

// spend counts steps of work, and reports whether the job can go on.
func (j *job) spend(steps int) bool {
	if j.Err == nil && !j.budget.Spend(steps) {
		j.Fail(j.part.Header.Pos, "", j.budget.Err())
	}
	return j.Err == nil
}

// finish reports what has been counted, and returns the job's error.
func (j *job) finish() error {
	j.spend(0)
	j.ReportCounts()
	return j.Err
}

func (j *job) checkSize() {
	const maxCuts = 1000 // all that a surface's outline takes into account
	p := j.part
	items := len(p.Markings) + len(p.Bends) + len(p.Cambers) + len(p.Planes) + len(p.Holes)
	for i := range p.Contours {
		items += 1 + len(p.Contours[i].Points)
	}
	for i := range p.Sections {
		items += 1 + len(p.Sections[i].Points)
	}
	if items > j.Limits.Items {
		j.failLimit()
	}
	if len(p.Cuts) > maxCuts {
		j.Failf(p.Cuts[maxCuts].Pos, "Cuts", "%w: a part can have %d cuts", fabkit.ErrLimit, maxCuts)
	}
}

// failLimit fails with the error of the context, if that is what stopped the work.
func (j *job) failLimit() {
	j.spend(0)
	j.Fail(j.part.Header.Pos, "", codec.LimitError("Items", j.Limits.Items))
}

// surface returns the surface of a face, or nil if the part has nothing there.
func (j *job) surface(face dstv.Face) *dstv.Surface {
	for i := range j.surfaces {
		if j.surfaces[i].Face == face {
			return &j.surfaces[i]
		}
	}
	return nil
}

// omit counts a feature that the result leaves out. Each kind gives one finding, at its first feature.
func (j *job) omit(what string, severity fabkit.Severity, pos fabkit.Position) {
	j.Count(CodeLeftOut, severity, pos, "the "+j.result+" leaves out "+what)
}

// omitMarks notes what is only drawn on a surface.
func (j *job) omitMarks(s *dstv.Surface) {
	for _, m := range s.Markings {
		j.omit("markings", fabkit.SeverityInfo, m.Pos)
	}
	for _, t := range s.Lines {
		j.omit("scribed lines", fabkit.SeverityInfo, t.Contour.Pos)
	}
	for _, h := range s.Holes {
		if isMark(h) {
			j.omit("punch marks", fabkit.SeverityInfo, h.Pos)
		}
	}
}

func (j *job) omitThreads(s *dstv.Surface) {
	for _, h := range s.Holes {
		if isThreaded(h) && !isMark(h) {
			j.omit("threads: their holes have the nominal diameter", fabkit.SeverityInfo, h.Pos)
		}
	}
}

func (j *job) omitCamber() {
	for i := range j.part.Cambers {
		j.omit("points of the camber: it is straight", fabkit.SeverityInfo, j.part.Cambers[i].Pos)
	}
}

func (j *job) omitBevels(traces []dstv.Trace) {
	for _, t := range traces {
		for _, bevels := range t.Bevels {
			if bevels != nil {
				j.omit("bevels", fabkit.SeverityWarning, t.Contour.Pos)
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
