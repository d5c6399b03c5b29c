package brep

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/parallel"
	"github.com/fabkit/fabkit/internal/work"
	"github.com/fabkit/fabkit/xt"
)

// Bounds returns the smallest box around the body in its own coordinates, m. It
// is worked out from the exact geometry, the bulge of curved faces included.
// If some of that cannot be evaluated, the box holds the rest, and the error
// names the first fault.
func (b Body) Bounds() (geom.Box3, error) { return b.BoundsContext(context.Background()) }

// BoundsContext is [Body.Bounds], but returns as soon as ctx ends, with its error
// and an empty box. Both use all cores, and give the same box on any number.
func (b Body) BoundsContext(ctx context.Context) (geom.Box3, error) {
	return boundsPromptly(ctx, b.bounds)
}

// Bounds is [Body.Bounds] for all occurrences of all bodies, where they lie. In
// an assembly of very many turned parts, it may take their turned boxes, and so
// be larger than it need be.
func (m *Model) Bounds() (box geom.Box3, err error) { return m.BoundsContext(context.Background()) }

// BoundsContext is [Model.Bounds], but returns as soon as ctx ends, with its
// error and an empty box.
func (m *Model) BoundsContext(ctx context.Context) (geom.Box3, error) {
	return boundsPromptly(ctx, m.bounds)
}

// boundsResult is a box, and the first fault of the geometry in it.
type boundsResult struct {
	box geom.Box3
	err error
}

func boundsPromptly(ctx context.Context, bounds func(context.Context) boundsResult) (geom.Box3, error) {
	found, err := parallel.Promptly(ctx, func() (boundsResult, error) { return bounds(ctx), nil })
	if err != nil {
		return geom.EmptyBox3(), err
	}
	return found.box, found.err
}

func (b Body) bounds(ctx context.Context) boundsResult {
	if b.IsNull() {
		return boundsResult{box: geom.EmptyBox3()}
	}
	known, ok := b.m.boxes.Load(b)
	if !ok {
		own := newPose(b, geom.Identity())
		own.place(geom.Vec3{})
		found, complete := measure(ctx, b.m.measuring, []*pose{own})
		if ctx.Err() != nil {
			return found
		}
		if !complete {
			found.err = b.fail(errTooInvolved)
		}
		known, _ = b.m.boxes.LoadOrStore(b, found)
	}
	return known.(boundsResult)
}

func (m *Model) bounds(ctx context.Context) boundsResult {
	if poses, ok := m.poses(ctx); ok {
		if found, complete := measure(ctx, m.newBudget(ctx), poses); complete {
			return found
		}
	}
	all := boundsResult{box: geom.EmptyBox3()}
	for o := range m.Occurrences() {
		if ctx.Err() != nil {
			break
		}
		body, _ := As[Body](o.Part)
		own := body.bounds(ctx)
		if placed := own.box.Transform(o.Transform); placed.Size().IsFinite() {
			all.box = all.box.Union(placed)
		}
		all.err = cmp.Or(all.err, own.err)
	}
	return all
}

// A pose stands for all the occurrences of a body that are turned alike.
type pose struct {
	body       Body
	directions [6]geom.Vec3 // those of a reach, in the coordinates of the body
	origins    reach        // of the occurrences
}

func newPose(body Body, axes geom.Mat3) *pose {
	rows := axes.Transpose()
	return &pose{body, [6]geom.Vec3{rows.X, rows.Y, rows.Z, rows.X.Neg(), rows.Y.Neg(), rows.Z.Neg()}, reachOf(math.Inf(-1))}
}

func (p *pose) place(origin geom.Vec3) {
	for i, x := range (reach{origin.X, origin.Y, origin.Z, -origin.X, -origin.Y, -origin.Z}) {
		p.origins[i] = max(p.origins[i], x)
	}
}

// poses returns false if they would take more memory than the file warrants.
func (m *Model) poses(ctx context.Context) (poses []*pose, ok bool) {
	type turnedBody struct {
		body Body
		axes geom.Mat3
	}
	known := map[turnedBody]*pose{}
	for o := range m.Occurrences() {
		if len(poses) > 10_000+m.doc.Len()/8 || ctx.Err() != nil {
			return nil, false
		}
		body, isBody := As[Body](o.Part)
		if !isBody || !o.Transform.Origin.IsFinite() || !finite(o.Transform.Axes.Det()) {
			continue
		}
		key := turnedBody{body, o.Transform.Axes}
		if known[key] == nil {
			known[key] = newPose(body, key.axes)
			poses = append(poses, known[key])
		}
		known[key].place(o.Transform.Origin)
	}
	return poses, true
}

// boundsStages are the entities of a body, from the quickest to measure to the
// slowest. The box of each stage spares most of the work of the next.
type boundsStages [4][]Entity

func (b Body) stages() (s boundsStages) {
	for v := range b.Vertices() {
		s[0] = append(s[0], v.Entity)
	}
	for edge := range b.Edges() {
		curve := edge.Curve()
		if curve.Kind() == CurveTrimmed {
			curve = Curve{curve.toAny("basis_curve", xt.ClassCurve)}
		}
		switch kind := curve.Kind(); {
		case kind == CurveLine && !edge.Start().IsNull():
		case kind == CurveCircle || kind == CurveEllipse || kind == CurveB:
			s[1] = append(s[1], edge.Entity)
		default:
			s[2] = append(s[2], edge.Entity)
		}
	}
	for face := range b.Faces() {
		switch face.Surface().Kind() {
		case SurfacePlane, SurfaceCylinder, SurfaceSwept: // along straight lines, nothing reaches past the edges
		default:
			s[3] = append(s[3], face.Entity)
		}
	}
	return s
}

// A boundsBatch is some entities of a pose. It starts from the box of the stage
// before, whatever other batches have found since. So their order cannot show in the result.
type boundsBatch struct {
	*pose
	entities []Entity
	reach    reach
	err      error
}

// measure returns the box around poses. If the budget or ctx ends first, it is
// that of the stages that are complete.
func measure(ctx context.Context, budget *work.Budget, poses []*pose) (found boundsResult, complete bool) {
	entities := map[Body]boundsStages{}
	for _, p := range poses {
		if _, known := entities[p.body]; !known {
			entities[p.body] = p.body.stages()
		}
	}
	workers, whole := parallel.Workers[extremeFinder](), reachOf(math.Inf(-1))
	found.box = whole.box()
	for stage := range len(boundsStages{}) {
		const batchSize, stepsPerBatch = 128, 64
		var batches []*boundsBatch
		for _, p := range poses {
			for some := range slices.Chunk(entities[p.body][stage], batchSize) {
				if !budget.Spend(stepsPerBatch) {
					return found, false
				}
				batches = append(batches, &boundsBatch{pose: p, entities: some, reach: whole})
			}
		}
		if parallel.Each(ctx, workers, batches, func(e *extremeFinder, b *boundsBatch) error { return b.run(ctx, e, budget) }) != nil {
			return found, false
		}
		for _, b := range batches {
			for i, x := range b.reach {
				whole[i] = max(whole[i], x)
			}
			found.err = cmp.Or(found.err, b.err)
		}
		found.box = whole.box()
	}
	return found, true
}

// run extends the reach of the batch. The error says why it was cut short.
func (b *boundsBatch) run(ctx context.Context, e *extremeFinder, budget *work.Budget) error {
	e.w, e.directions = new(meterOn(budget)), b.directions
	for i := range e.reach {
		e.reach[i] = b.reach[i] - b.origins[i]
	}
	before := e.reach
	for _, entity := range b.entities {
		if e.w.spent() || ctx.Err() != nil {
			break
		}
		b.err = cmp.Or(b.err, e.add(entity))
	}
	for i, x := range e.reach {
		if x > before[i] {
			b.reach[i] = x + b.origins[i]
		}
	}
	e.w.book()
	return cmp.Or(ctx.Err(), budget.Err())
}
