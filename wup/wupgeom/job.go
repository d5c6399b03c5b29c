package wupgeom

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/work"
	"github.com/fabkit/fabkit/wup"
)

// Options configure the functions of this package, which use OnFinding and
// Limits. A nil pointer means the defaults.
type Options = fabkit.Options

const (
	slack          = 0.01 // mm within which two places are the same
	rounding       = 1.5  // mm by which exporters miss, who write whole millimetres
	chordTolerance = 0.1  // mm by which a chord may stray from its arc
	maxNumber      = 1e9  // beyond which slack is lost in rounding

	// workPerItem times Limits.Items bounds the comparisons of a job. Only parts
	// piled on each other in their thousands come near it.
	workPerItem = 200
)

// job is one call of the package: an element on its way to a result.
type job struct {
	codec.Reporter
	Assembly
	element *wup.Element
	result  string // what is being made, for findings

	frameBottom, frameTop float64
	topSide               wup.Side // the side that faces +Z
	runs                  []*run
	lastRun               *run
	panels                index[layerPanel] // filled by indexPanels
	rawPartOf             map[wup.Step]rawPart
	unknown               map[*wup.Unknown]bool
	owners                []owner

	rows  []nailRow
	nails int // in all rows

	pos    fabkit.Position // of what is being worked on
	items  int64
	faults faultList
	budget *work.Budget
}

// Resolve places the members, panels and steps of an element. It gives each
// nail of a row or pattern, and each polygon as lines and true arcs.
func Resolve(element *wup.Element, opts *Options) (*Assembly, error) {
	j := resolve(context.Background(), element, opts)
	j.Nails = slices.AppendSeq(slices.Grow(j.Nails, j.nails), j.allNails)
	return finish(j, new(j.Assembly))
}

// finish gives the findings that were held back, and returns the result if the job has not failed.
func finish[T any](j *job, result *T) (*T, error) {
	for _, f := range j.faults.findings() {
		j.Note(f.Code, f.Severity, f.Position, f.Message)
	}
	j.ReportCounts()
	if j.Err != nil {
		return nil, j.Err
	}
	return result, nil
}

func resolve(ctx context.Context, element *wup.Element, opts *Options) *job {
	j := placeParts(ctx, element, opts)
	j.placeSteps()
	j.ReportCounts()
	j.items = 0 // a result may have as many again
	return j
}

func placeParts(ctx context.Context, element *wup.Element, opts *Options) *job {
	j := &job{Reporter: codec.NewReporter(fabkit.WUP, opts), element: element, result: "assembly", rawPartOf: map[wup.Step]rawPart{}, unknown: map[*wup.Unknown]bool{}}
	j.budget = work.NewBudget(ctx, j.Limits.Items, workPerItem)
	if element == nil {
		j.FailNil("element")
		return j
	}
	j.gather(element.Parts, nil, 0)
	if j.Err == nil {
		j.placeInThickness()
	}
	return j
}

// take counts things that a result holds, and reports whether the job goes on.
func (j *job) take(count int) bool {
	j.items += int64(count)
	if j.items > int64(j.Limits.Items) {
		j.failLimit()
	}
	return j.spend(1)
}

// spend counts comparisons, and reports whether the job goes on.
func (j *job) spend(count int) bool {
	if !j.budget.Spend(count) && j.Err == nil {
		j.Fail(j.pos, "", j.budget.Err())
	}
	return j.Err == nil
}

func (j *job) failLimit() {
	if j.Err == nil {
		j.Fail(j.pos, "", codec.LimitError("Items", j.Limits.Items))
	}
}

// begin starts on a line with the given numbers, and reports whether the job goes on.
func (j *job) begin(line *wup.Line, numbers ...float64) bool {
	j.pos = line.Pos
	j.gatherUnknown(line.Before)
	for _, v := range numbers {
		if !(math.Abs(v) <= maxNumber) {
			j.Failf(j.pos, "", "%g is beyond what can be placed", v)
		}
	}
	return j.take(1)
}

func (j *job) descend(depth int) bool {
	if depth > j.Limits.Depth {
		j.Fail(j.pos, "", codec.LimitError("Depth", j.Limits.Depth))
	}
	return j.Err == nil
}

// flatten returns the points of a path, with chords for its arcs.
func (j *job) flatten(path geom.Path) []geom.Vec2 {
	if !j.takeChords(path) {
		return nil
	}
	return path.AppendPoints(nil, chordTolerance)
}

func (j *job) takeChords(path geom.Path) bool {
	for e := range path.Edges() {
		if arc, ok := e.Arc(); ok {
			j.take(arc.Steps(chordTolerance))
		}
	}
	return j.Err == nil
}

// noteOnce reports a guess the first time that it is made.
func (j *job) noteOnce(code fabkit.Code, message string) {
	j.Once(code, fabkit.SeverityInfo, j.pos, message)
}

// omit counts the current line among those that the result leaves out.
func (j *job) omit(what string, severity fabkit.Severity) {
	j.Count(CodeLeftOut, severity, j.pos, "the "+j.result+" leaves out "+what)
}

// omitUnknown counts the lines that may hold parts or steps of a kind that is not known.
func (j *job) omitUnknown() {
	j.gatherUnknown(j.element.Trailing)
	for _, line := range slices.SortedFunc(maps.Keys(j.unknown), func(a, b *wup.Unknown) int { return cmp.Compare(a.Pos.Line, b.Pos.Line) }) {
		j.pos = line.Pos
		j.omit("lines that are not understood", fabkit.SeverityWarning)
	}
}

func (j *job) gatherUnknown(asides wup.Asides) {
	for _, aside := range asides {
		if line, _ := aside.(*wup.Unknown); line != nil {
			j.unknown[line] = true
		}
	}
}

// pos returns where the step was read.
func (s *Step) pos() fabkit.Position {
	switch source := s.Source.(type) {
	case *wup.Path:
		return source.Pos
	case *wup.NailRow:
		return source.Pos
	case *wup.Drilling:
		return source.Pos
	case *wup.Notch:
		return source.Pos
	case *wup.BlockedZone:
		return source.Pos
	case *wup.SawCut:
		return source.Pos
	case *wup.Birdsmouth:
		return source.Pos
	}
	return fabkit.Position{}
}
