package facet

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"sync"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/parallel"
	"github.com/fabkit/fabkit/internal/work"
	"github.com/fabkit/fabkit/xt/brep"
)

// A mesher meshes bodies in rounds. Each round meshes the stale faces in parallel,
// against edges that do not change meanwhile. A face may request more points on its
// edges. Those are added after the round, and make the faces on both sides stale.
// So the order of the work within a round cannot show in the result.
type mesher struct {
	ctx     context.Context
	options Options
	workers []*worker
	tighten bool // whether to mesh a body again if its volume is too far out

	progress    sync.Mutex
	done, total int
}

// maxRounds stops a face that requests finer edges again and again.
const maxRounds = 9

func meshBodies(ctx context.Context, sources []brep.Body, opts *Options) ([]*Body, error) {
	m := &mesher{ctx: ctx, workers: parallel.Workers[worker]()}
	if opts != nil {
		m.options = *opts
	}
	tol, err := m.options.tolerance()
	if err != nil {
		return nil, err
	}
	m.tighten = m.options.Chord == 0 && m.options.Angle == 0
	defaults, perFace := m.tighten && m.options.MaxTriangles == 0, math.MaxInt
	if defaults {
		perFace = defaultTrianglesInFace
	}
	for _, w := range m.workers {
		w.stop, w.perFace = ctx.Err, perFace
	}
	bodies, err := m.attempt(sources, tol)
	coarse := defaults && errors.Is(err, errTooManyTriangles)
	if coarse { // the caller set no tolerance, so a coarse mesh is better than none
		m.tighten = false
		bodies, err = m.attempt(sources, tol.scaled(coarsening))
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	} else if err != nil {
		return nil, &fabkit.Error{Format: fabkit.XT, Err: err}
	}
	return m.deliver(bodies, coarse), nil
}

func (m *mesher) attempt(sources []brep.Body, tol tolerance) ([]*body, error) {
	bodies := make([]*body, len(sources))
	for i, source := range sources {
		bodies[i] = &body{defaultDensity: max(0, m.options.Density/1e9), source: source, tolerance: tol}
	}
	if err := m.run(bodies); err != nil {
		return nil, err
	}
	return bodies, nil
}

// deliver reports the findings and the end of the progress, and returns the results.
func (m *mesher) deliver(bodies []*body, coarse bool) (results []*Body) {
	var findings codec.Findings
	if coarse {
		findings.Addf(CodeMeshCoarse, fabkit.SeverityWarning, fabkit.Position{}, "", "the default tolerances need too many triangles, so the mesh is coarse, and volumes may be out by several per cent")
	}
	for _, b := range bodies {
		results, findings = append(results, b.result), append(findings, b.findings...)
	}
	if m.options.OnFinding != nil {
		for _, finding := range findings {
			m.options.OnFinding(finding)
		}
	}
	if m.options.OnProgress != nil {
		m.options.OnProgress(m.total, m.total)
	}
	return results
}

func (m *mesher) run(bodies []*body) error {
	if err := m.prepare(bodies); err != nil {
		return err
	}
	const maxTightenings = 2
	for attempt := 0; len(bodies) > 0; attempt++ {
		err := m.mesh(bodies)
		if attempt > 0 && errors.Is(err, errTooManyTriangles) {
			for _, b := range bodies {
				b.report(CodeMeshCoarse, fabkit.SeverityWarning, b.source.Entity, "a finer mesh needs too many triangles, so the volume may be out by %.1f%%", 100*b.miss)
			}
			return nil
		}
		if err == nil {
			err = parallel.Each(m.ctx, m.workers, bodies, func(_ *worker, b *body) error { b.keepBetter(m.tighten); return nil })
		}
		if err != nil || !m.tighten || attempt == maxTightenings {
			return err
		}
		bodies = slices.DeleteFunc(slices.Clone(bodies), func(b *body) bool { return !b.tighten() })
	}
	return nil
}

// prepare reads the topology, and sets the budgets and each body's tolerance.
func (m *mesher) prepare(bodies []*body) error {
	if err := parallel.Each(m.ctx, m.workers, bodies, func(_ *worker, b *body) error { b.readTopology(); return nil }); err != nil {
		return err
	}
	var edges []*edge
	m.total = 0
	for _, b := range bodies {
		edges, m.total = append(edges, b.edges...), m.total+len(b.faces)
	}
	limit := cmp.Or(m.options.MaxTriangles, defaultTriangles+defaultTrianglesPerFace*m.total)
	triangles := work.NewBudget(context.Background(), limit, 1)
	// A face has nearly a triangle for each point of its edges.
	points := work.NewBudget(context.Background(), min(limit, math.MaxInt/2)+2*(m.total+len(edges)), 1)
	for _, w := range m.workers {
		w.triangles, w.points = triangles, points
	}

	if err := parallel.Each(m.ctx, m.workers, edges, func(_ *worker, e *edge) error { e.box = e.prepare(); return nil }); err != nil {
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
func (m *mesher) mesh(bodies []*body) error {
	var edges []*edge
	var stale []*face
	for _, b := range bodies {
		edges, stale = append(edges, b.edges...), append(stale, b.faces...)
	}
	if err := parallel.Each(m.ctx, m.workers, edges, func(w *worker, e *edge) error { return e.sample(w, e.faces[0].body.tolerance) }); err != nil {
		return err
	}
	for _, b := range bodies {
		b.separateTwins()
	}
	for round := 1; len(stale) > 0; round++ {
		err := parallel.Each(m.ctx, m.workers, stale, func(w *worker, f *face) error {
			defer m.count(f)
			return w.meshFace(f, round < maxRounds)
		})
		if err == nil {
			stale, err = m.applySplits(stale)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// applySplits adds the requested points to the edges, and returns the stale faces.
func (m *mesher) applySplits(faces []*face) (stale []*face, err error) {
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
	return stale, parallel.Each(m.ctx, m.workers, edges, func(w *worker, e *edge) error {
		wanted := e.wanted
		e.wanted = nil
		return spend(w.points, e.insert(wanted))
	})
}

// count reports progress when a face is first meshed with no split requested. The
// last report is left to deliver.
func (m *mesher) count(f *face) {
	if m.options.OnProgress == nil || f.counted || len(f.splits) > 0 {
		return
	}
	f.counted = true
	m.progress.Lock()
	defer m.progress.Unlock()
	m.done++
	if m.done < m.total {
		m.options.OnProgress(m.done, m.total)
	}
}
