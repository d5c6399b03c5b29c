package wupgeom

import (
	"math"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/wup"
)

// Options configure the functions of this package, which use OnFinding and
// Limits. A nil pointer means the defaults.
type Options = fabkit.Options

const (
	slack          = 0.01 // mm within which two places are the same
	chordTolerance = 0.1  // mm by which a chord may stray from its arc
	maxNumber      = 1e9  // beyond which slack is lost in rounding

	// workPerItem times Limits.Items bounds the comparisons of a job. Only parts
	// piled on each other in their thousands come near it.
	workPerItem = 40
)

// job is one call of the package: an element on its way to a result.
type job struct {
	codec.Reporter
	Assembly
	element *wup.Element

	frameBottom, frameTop float64
	topSide               wup.Side // the side that faces +Z
	runs                  []*run
	lastRun               *run
	panels                index[layerPanel] // filled by indexPanels
	owners                []owner

	pos         fabkit.Position // of what is being worked on
	items, work int64
	noted       map[fabkit.Code]bool
	omitted     codec.Omissions
}

// Resolve places the members, panels and steps of an element. It gives each
// nail of a row or pattern, and each polygon as lines and true arcs.
func Resolve(element *wup.Element, opts *Options) (*Assembly, error) {
	j := resolve(element, opts)
	if j.Err != nil {
		return nil, j.Err
	}
	return new(j.Assembly), nil
}

func resolve(element *wup.Element, opts *Options) *job {
	j := placeParts(element, opts)
	j.placeSteps()
	j.reportOmissions("assembly")
	j.items = 0 // a result may have as many again
	return j
}

func placeParts(element *wup.Element, opts *Options) *job {
	j := &job{Reporter: codec.NewReporter(fabkit.WUP, opts), element: element, noted: map[fabkit.Code]bool{}}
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
	if j.items += int64(count); j.items > int64(j.Limits.Items) {
		j.failLimit()
	}
	return j.Err == nil
}

// spend counts comparisons, and reports whether the job goes on.
func (j *job) spend(count int64) bool {
	if j.work += count; j.work/workPerItem > int64(j.Limits.Items) {
		j.failLimit()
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
	if !j.noted[code] {
		j.noted[code] = true
		j.Note(code, fabkit.SeverityInfo, j.pos, message)
	}
}

// omit notes that the result leaves out the current line, for reportOmissions.
func (j *job) omit(what string, severity fabkit.Severity) {
	j.omitted.Add(what, severity, j.pos)
}

// reportOmissions gives one finding for each kind, at its first line.
func (j *job) reportOmissions(result string) { j.omitted.Report(&j.Reporter, CodeLeftOut, result) }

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
