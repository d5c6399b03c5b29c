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

	// workPerItem times Limits.Items bounds the comparisons of one call. Only parts
	// piled on each other in their thousands come near it.
	workPerItem = 200
)

// placer puts the parts and steps of an element into element coordinates. It
// holds the findings, limits and work budget of one call of this package.
type placer struct {
	codec.Reporter
	Assembly
	element *wup.Element
	result  string // what is being made, for findings

	frameBottom, frameTop float64
	topSide               wup.Side // the side that faces +Z
	runs                  []*panelRun
	lastRun               *panelRun
	panels                boxIndex[layerPanel] // filled by indexPanels
	rawPartOf             map[wup.Step]rawPart
	unknown               map[*wup.Unknown]bool
	owners                []stepOwner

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
	pl := resolve(context.Background(), element, opts)
	pl.Nails = slices.AppendSeq(slices.Grow(pl.Nails, pl.nails), pl.allNails)
	return finish(pl, new(pl.Assembly))
}

// finish gives the findings that were held back, and returns the result unless there is an error.
func finish[T any](pl *placer, result *T) (*T, error) {
	for _, f := range pl.faults.findings() {
		pl.Note(f.Code, f.Severity, f.Position, f.Message)
	}
	pl.ReportCounts()
	if pl.Err != nil {
		return nil, pl.Err
	}
	return result, nil
}

func resolve(ctx context.Context, element *wup.Element, opts *Options) *placer {
	pl := placeParts(ctx, element, opts)
	pl.placeSteps()
	pl.ReportCounts()
	pl.items = 0 // the result has a limit of its own
	return pl
}

func placeParts(ctx context.Context, element *wup.Element, opts *Options) *placer {
	pl := &placer{Reporter: codec.NewReporter(fabkit.WUP, opts), element: element, result: "assembly"}
	pl.rawPartOf, pl.unknown = map[wup.Step]rawPart{}, map[*wup.Unknown]bool{}
	pl.budget = work.NewBudget(ctx, pl.Limits.Items, workPerItem)
	if element == nil {
		pl.FailNil("element")
		return pl
	}
	pl.gather(element.Parts, nil, 0)
	if pl.Err == nil {
		pl.placeInThickness()
	}
	return pl
}

// countItems counts things against Limits.Items. It returns false after any error.
func (pl *placer) countItems(count int) bool {
	pl.items += int64(count)
	if pl.items > int64(pl.Limits.Items) {
		pl.failLimit()
	}
	return pl.spend(1)
}

// spend counts comparisons against the work budget. It returns false after any error.
func (pl *placer) spend(count int) bool {
	if !pl.budget.Spend(count) && pl.Err == nil {
		pl.Fail(pl.pos, "", pl.budget.Err())
	}
	return pl.Err == nil
}

func (pl *placer) failLimit() {
	if pl.Err == nil {
		pl.Fail(pl.pos, "", codec.LimitError("Items", pl.Limits.Items))
	}
}

// beginLine makes a line the position of findings, and checks that its numbers
// are small enough to place. It returns false after any error.
func (pl *placer) beginLine(line *wup.Line, numbers ...float64) bool {
	pl.pos = line.Pos
	pl.gatherUnknown(line.Before)
	for _, v := range numbers {
		if !(math.Abs(v) <= maxNumber) {
			pl.Failf(pl.pos, "", "%g is beyond what can be placed", v)
		}
	}
	return pl.countItems(1)
}

func (pl *placer) checkDepth(depth int) bool {
	if depth > pl.Limits.Depth {
		pl.Fail(pl.pos, "", codec.LimitError("Depth", pl.Limits.Depth))
	}
	return pl.Err == nil
}

// flatten returns the points of a path, with chords for its arcs.
func (pl *placer) flatten(path geom.Path) []geom.Vec2 {
	if !pl.countChords(path) {
		return nil
	}
	return path.AppendPoints(nil, chordTolerance)
}

func (pl *placer) countChords(path geom.Path) bool {
	for e := range path.Edges() {
		if arc, ok := e.Arc(); ok {
			pl.countItems(arc.Steps(chordTolerance))
		}
	}
	return pl.Err == nil
}

// noteOnce reports a guess the first time that it is made.
func (pl *placer) noteOnce(code fabkit.Code, message string) {
	pl.Once(code, fabkit.SeverityInfo, pl.pos, message)
}

// omit counts the current line among those that the result leaves out.
func (pl *placer) omit(what string, severity fabkit.Severity) {
	pl.Count(CodeLeftOut, severity, pl.pos, "the "+pl.result+" leaves out "+what)
}

// omitUnknown counts the lines that may hold parts or steps of a kind that is not known.
func (pl *placer) omitUnknown() {
	pl.gatherUnknown(pl.element.Trailing)
	byLine := func(a, b *wup.Unknown) int { return cmp.Compare(a.Pos.Line, b.Pos.Line) }
	for _, line := range slices.SortedFunc(maps.Keys(pl.unknown), byLine) {
		pl.pos = line.Pos
		pl.omit("lines that are not understood", fabkit.SeverityWarning)
	}
}

func (pl *placer) gatherUnknown(asides wup.Asides) {
	for _, aside := range asides {
		if line, _ := aside.(*wup.Unknown); line != nil {
			pl.unknown[line] = true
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
