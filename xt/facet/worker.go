package facet

import (
	"context"
	"errors"
	"fmt"
	"math"
	"sync/atomic"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/cdt"
)

var errTooManyTriangles = fmt.Errorf("more triangles than MaxTriangles: %w", fabkit.ErrLimit)

// isFatal tells what ends the whole job from what only fails one face.
func isFatal(err error) bool {
	return err != nil && (errors.Is(err, errTooManyTriangles) || errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded))
}

// A budget is shared by all workers.
type budget struct{ rest atomic.Int64 }

func (b *budget) left() int     { return int(min(max(b.rest.Load(), 0), math.MaxInt32/8)) }
func (b *budget) release(n int) { b.rest.Add(int64(n)) }

func (b *budget) spend(n int) error {
	if n != 0 && b.rest.Add(-int64(n)) < 0 {
		return errTooManyTriangles
	}
	return nil
}

// A worker is the memory that one goroutine reuses from task to task. No result
// depends on what it held before.
type worker struct {
	stop              func() error
	triangles, points *budget
	perFace           int // triangles

	survey survey
	rulers [2]ruler
	knots  []float64

	face     *face
	reversed bool
	stations []station
	chart    chart
	traced   []segment // the chart's before it was unrolled

	placed  []placement
	marks   []mark
	plane   []geom.Vec2
	sides   []cdt.Segment // one for each segment of the chart
	edgesAt [][2]*edge    // that reach and leave each point of the outline
	cdt     cdt.Triangulation
	corners []node // one for each point of the triangulation
	tangled bool   // some part is enclosed twice, or backwards
	intact  bool
	tilted  bool // some triangle may be far from the slope of the surface
	kept    [][3]int32
	numbers []uint32
}

func (w *worker) newSurvey(tol tolerance, curves int, coarse float64, at func(curve int, t float64) probe) *survey {
	const maxProbes = 1 << 18
	w.survey = survey{tolerance: tol, curves: curves, coarse: coarse, probe: at, spare: maxProbes, stop: w.stop, scratch: w.survey.scratch}
	return &w.survey
}
