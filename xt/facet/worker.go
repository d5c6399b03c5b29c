package facet

import (
	"context"
	"errors"
	"fmt"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/cdt"
	"github.com/fabkit/fabkit/internal/work"
)

var errTooManyTriangles = fmt.Errorf("more triangles than MaxTriangles: %w", fabkit.ErrLimit)

// isFatal reports whether an error ends all meshing, and not just that of one face.
func isFatal(err error) bool {
	return err != nil && (errors.Is(err, errTooManyTriangles) || errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded))
}

// spend takes triangles, or points of edges, from a budget.
func spend(budget *work.Budget, count int) error {
	if count != 0 && !budget.Spend(count) {
		return errTooManyTriangles
	}
	return nil
}

// A worker is the memory that one goroutine reuses from task to task. No result
// depends on what it held before.
type worker struct {
	stop              func() error
	triangles, points *work.Budget // shared by all workers
	perFace           int          // triangles

	survey survey
	rulers [2]ruler
	knots  []float64

	face       *face
	reversed   bool
	loopPoints []loopPoint
	chart      chart
	traced     []segment // the chart's segments before its seams were cut

	placed  []placement
	marks   []rowMark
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
