package facet

import (
	"context"
	"errors"
	"math"
	"runtime"
	"slices"
	"sync"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/parallel"
	"github.com/fabkit/fabkit/xt/brep"
)

// A job meshes bodies in rounds. Each round meshes the stale faces in parallel,
// against edges that do not change meanwhile. Then the edges get the points that
// faces asked for, which makes their faces stale. So the order of the work within
// a round cannot show in the result.
type job struct {
	ctx               context.Context
	options           Options
	workers           []*worker
	triangles, points budget
	tighten           bool // where the volume needs it

	progress    sync.Mutex
	done, total int
}

// maxRounds ends the asking of a face that no finer edge would satisfy.
const maxRounds = 9

func meshBodies(ctx context.Context, sources []brep.Body, opts *Options) ([]*Body, error) {
	j := &job{ctx: ctx}
	if opts != nil {
		j.options = *opts
	}
	tol, err := j.options.tolerance()
	if err != nil {
		return nil, err
	}
	j.tighten = j.options.Chord == 0 && j.options.Angle == 0
	defaults, perFace := j.tighten && j.options.MaxTriangles == 0, math.MaxInt
	if defaults {
		perFace = defaultTrianglesInFace
	}
	for range runtime.GOMAXPROCS(0) {
		j.workers = append(j.workers, &worker{stop: ctx.Err, triangles: &j.triangles, points: &j.points, perFace: perFace})
	}
	bodies, err := j.attempt(sources, tol)
	coarse := defaults && errors.Is(err, errTooManyTriangles)
	if coarse { // nothing was asked for but a mesh
		j.tighten = false
		bodies, err = j.attempt(sources, tol.scaled(coarsening))
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	} else if err != nil {
		return nil, &fabkit.Error{Format: fabkit.XT, Err: err}
	}
	return j.deliver(bodies, coarse), nil
}

func (j *job) attempt(sources []brep.Body, tol tolerance) ([]*body, error) {
	bodies := make([]*body, len(sources))
	for i, source := range sources {
		bodies[i] = &body{defaultDensity: max(0, j.options.Density/1e9), source: source, tolerance: tol}
	}
	if err := j.run(bodies); err != nil {
		return nil, err
	}
	return bodies, nil
}

// deliver makes the last calls to the caller, and returns the results.
func (j *job) deliver(bodies []*body, coarse bool) (results []*Body) {
	var findings codec.Findings
	if coarse {
		findings.Addf(CodeMeshCoarse, fabkit.SeverityWarning, fabkit.Position{}, "", "the default tolerances need too many triangles, so the mesh is coarse, and volumes may be out by several per cent")
	}
	for _, b := range bodies {
		results, findings = append(results, b.result), append(findings, b.findings...)
	}
	if j.options.OnFinding != nil {
		for _, finding := range findings {
			j.options.OnFinding(finding)
		}
	}
	if j.options.OnProgress != nil {
		j.options.OnProgress(j.total, j.total)
	}
	return results
}

func (j *job) run(bodies []*body) error {
	if err := j.prepare(bodies); err != nil {
		return err
	}
	const maxTightenings = 2
	for attempt := 0; len(bodies) > 0; attempt++ {
		err := j.mesh(bodies)
		if attempt > 0 && errors.Is(err, errTooManyTriangles) {
			for _, b := range bodies {
				b.report(CodeMeshCoarse, fabkit.SeverityWarning, b.source.Entity, "a finer mesh needs too many triangles, so the volume may be out by %.1f%%", 100*b.miss)
			}
			return nil
		}
		if err == nil {
			err = parallel.Each(j.ctx, j.workers, bodies, func(_ *worker, b *body) error { b.keepBetter(j.tighten); return nil })
		}
		if err != nil || !j.tighten || attempt == maxTightenings {
			return err
		}
		bodies = slices.DeleteFunc(slices.Clone(bodies), func(b *body) bool { return !b.tighten() })
	}
	return nil
}

// prepare reads the topology, and sets the budgets and each body's tolerance.
func (j *job) prepare(bodies []*body) error {
	if err := parallel.Each(j.ctx, j.workers, bodies, func(_ *worker, b *body) error { b.readTopology(); return nil }); err != nil {
		return err
	}
	var edges []*edge
	j.total = 0
	for _, b := range bodies {
		edges, j.total = append(edges, b.edges...), j.total+len(b.faces)
	}
	limit := int64(j.options.MaxTriangles)
	if limit == 0 {
		limit = defaultTriangles + defaultTrianglesPerFace*int64(j.total)
	}
	j.triangles.rest.Store(limit)
	// A face has nearly a triangle for each point of its edges.
	j.points.rest.Store(min(limit, math.MaxInt64/2) + 2*int64(j.total+len(edges)))

	if err := parallel.Each(j.ctx, j.workers, edges, func(_ *worker, e *edge) error { e.box = e.prepare(); return nil }); err != nil {
		return err
	}
	for _, b := range bodies {
		box := geom.EmptyBox3()
		for _, e := range b.edges {
			box = box.Union(e.box)
		}
		b.tolerance = b.covering(box.Size().Length())
	}
	return nil
}

// mesh samples the edges of bodies afresh, and meshes all their faces.
func (j *job) mesh(bodies []*body) error {
	var edges []*edge
	var stale []*face
	for _, b := range bodies {
		edges, stale = append(edges, b.edges...), append(stale, b.faces...)
	}
	if err := parallel.Each(j.ctx, j.workers, edges, func(w *worker, e *edge) error { return e.sample(w, e.faces[0].body.tolerance) }); err != nil {
		return err
	}
	for _, b := range bodies {
		b.separateTwins()
	}
	for round := 1; len(stale) > 0; round++ {
		err := parallel.Each(j.ctx, j.workers, stale, func(w *worker, f *face) error {
			defer j.count(f)
			return w.meshFace(f, round < maxRounds)
		})
		if err == nil {
			stale, err = j.applySplits(stale)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// applySplits gives the edges what faces asked for, and returns the stale faces.
func (j *job) applySplits(faces []*face) (stale []*face, err error) {
	mark := func(f *face) {
		if !f.stale {
			f.stale, stale = true, append(stale, f)
		}
	}
	var edges []*edge
	for _, f := range faces {
		for _, s := range f.splits {
			if s.edge.wanted == nil {
				edges = append(edges, s.edge)
			}
			s.edge.wanted = append(s.edge.wanted, s.t)
			mark(f)
		}
	}
	for _, e := range edges {
		for _, f := range e.faces {
			mark(f)
		}
	}
	for _, f := range stale {
		f.stale = false
	}
	return stale, parallel.Each(j.ctx, j.workers, edges, func(w *worker, e *edge) error {
		wanted := e.wanted
		e.wanted = nil
		return w.points.spend(e.insert(wanted))
	})
}

// count reports a face the first time that it has all it needs. The call that
// says all are done is left to the end of the job.
func (j *job) count(f *face) {
	if j.options.OnProgress == nil || f.counted || len(f.splits) > 0 {
		return
	}
	f.counted = true
	j.progress.Lock()
	defer j.progress.Unlock()
	j.done++
	if j.done < j.total {
		j.options.OnProgress(j.done, j.total)
	}
}
