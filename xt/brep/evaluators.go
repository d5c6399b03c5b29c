package brep

import (
	"errors"
	"fmt"
	"sync/atomic"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
)

// maxNesting bounds geometry that rests on geometry. Each blend on a blend takes
// up to three levels.
const maxNesting = 48

var (
	errRoot        = errors.New("the first node is not a part, a list of parts or a world")
	errNested      = fmt.Errorf("%w: it rests on itself, or on over %d levels of geometry", fabkit.ErrLimit, maxNesting)
	errTooInvolved = fmt.Errorf("%w: it takes too many steps to solve", fabkit.ErrLimit)
)

// cachedEvaluator is the evaluator of one node, or the reason that there is none.
type cachedEvaluator struct {
	curve   *CurveEvaluator
	surface *SurfaceEvaluator
	err     error
}

const pageSize = 64

type evaluatorPage [pageSize]atomic.Pointer[cachedEvaluator]

// Evaluator returns what computes the curve's points. The first call prepares
// it, and later calls allocate nothing. The error is a *[fabkit.Error]; for
// foreign geometry its cause is [errors.ErrUnsupported].
func (c Curve) Evaluator() (*CurveEvaluator, error) {
	if c.Kind() == "" {
		_, err := c.Shape()
		return nil, err
	}
	b := c.build(nil)
	return b.curve, b.err
}

// Evaluator returns what computes the surface's points. The first call prepares
// it, and later calls allocate nothing. The error is a *[fabkit.Error]; for a
// mesh and for foreign geometry its cause is [errors.ErrUnsupported].
func (s Surface) Evaluator() (*SurfaceEvaluator, error) {
	if s.Kind() == "" {
		_, err := s.Shape()
		return nil, err
	}
	b := s.build(nil)
	return b.surface, b.err
}

func (e Entity) slot() *atomic.Pointer[cachedEvaluator] {
	page := &e.m.evaluators[e.ordinal/pageSize]
	if page.Load() == nil {
		page.CompareAndSwap(nil, new(evaluatorPage))
	}
	return &page.Load()[e.ordinal%pageSize]
}

// evaluatorBuilder makes the evaluator of one node, and keeps the first fault.
type evaluatorBuilder struct {
	Entity
	w       stepMeter
	level   int // how many builders wait for this one
	err     error
	tooDeep bool // err is only known to hold for the outermost builder
}

// build takes no lock. Two goroutines may make the same evaluator, and both
// then use the one that was stored first.
func (e Entity) build(outer *evaluatorBuilder) *cachedEvaluator {
	slot := e.slot()
	if known := slot.Load(); known != nil {
		return known
	}
	b, result := evaluatorBuilder{Entity: e, w: meterOn(e.m.building)}, new(cachedEvaluator)
	if outer != nil {
		b.level = outer.level + 1
	}
	switch {
	case b.level > maxNesting:
		b.err, b.tooDeep = errNested, true
	case b.w.spent():
	case Curve{e}.Kind() != "":
		result.curve = b.curve()
		if b.err == nil && result.curve.depth > maxNesting {
			b.err = errNested
		}
	default:
		result.surface = b.surface()
		if b.err == nil && result.surface.depth > maxNesting {
			b.err = errNested
		}
	}
	if !b.w.book() {
		b.err = errTooInvolved
	}
	if b.err != nil {
		*result = cachedEvaluator{err: b.failure()}
	}
	if b.tooDeep && outer != nil {
		outer.tooDeep = true
		return result
	}
	slot.CompareAndSwap(nil, result)
	return slot.Load()
}

// failure names the node at fault, which may be one that this one rests on.
func (b *evaluatorBuilder) failure() error {
	if errors.Is(b.err, errNested) {
		return b.fail(errNested)
	}
	if _, named := b.err.(*fabkit.Error); named {
		return b.err
	}
	return b.fail(b.err)
}

func (b *evaluatorBuilder) restOn(e Entity) *cachedEvaluator {
	if b.err != nil {
		return &cachedEvaluator{}
	}
	inner := e.build(b)
	b.err = inner.err
	b.w.book()
	return inner
}

func (b *evaluatorBuilder) curveOf(c Curve) *CurveEvaluator {
	if c.Kind() == "" && b.err == nil {
		_, b.err = c.Shape()
	}
	return b.restOn(c.Entity).curve
}

func (b *evaluatorBuilder) surfaceOf(s Surface) *SurfaceEvaluator {
	if s.Kind() == "" && b.err == nil {
		_, b.err = s.Shape()
	}
	return b.restOn(s.Entity).surface
}

func (b *evaluatorBuilder) curve() (c *CurveEvaluator) {
	var shape CurveShape
	shape, b.err = Curve{b.Entity}.Shape()
	switch s := shape.(type) {
	case Line:
		c = newLine(s)
	case Circle:
		c = newConic(&b.w, newAxes(s.Centre, s.X, s.Normal), s.Radius, s.Radius)
	case Ellipse:
		c = newConic(&b.w, newAxes(s.Centre, s.X, s.Normal), s.Major, s.Minor)
	case BCurve:
		c = newSplineCurve(s)
		if b.field("node_id").Int() != 0 || b.field("owner").Int() != 0 {
			c.chords = newChords(&b.w, c) // not for the path of an SP-curve
		}
	case Polyline:
		c, b.err = newPolyline(s)
	case TrimmedCurve:
		if basis := b.curveOf(s.Basis); b.err == nil {
			c, b.err = basis.trimmed(s.From, s.To)
		}
	case SPCurve:
		if path, surface := b.curveOf(s.Path), b.surfaceOf(s.Surface); b.err == nil {
			c = newEmbeddedCurve(&b.w, path, surface)
		}
	case Intersection:
		if surfaces := b.pair(s.Surfaces); b.err == nil {
			c, b.err = newIntersection(&b.w, s, surfaces)
		}
	case Foreign:
		b.err = s.refusal()
	}
	return c
}

func (b *evaluatorBuilder) pair(surfaces [2]Surface) [2]*SurfaceEvaluator {
	return [2]*SurfaceEvaluator{b.surfaceOf(surfaces[0]), b.surfaceOf(surfaces[1])}
}

func (b *evaluatorBuilder) surface() (e *SurfaceEvaluator) {
	if (Surface{b.Entity}).Kind() == SurfaceMesh {
		b.err = fmt.Errorf("a mesh has triangles but no parameters: %w", errors.ErrUnsupported)
		return nil
	}
	var shape SurfaceShape
	shape, b.err = Surface{b.Entity}.Shape()
	switch s := shape.(type) {
	case Plane:
		e = newPlane(newAxes(s.Origin, s.X, s.Normal))
	case Cylinder:
		e = newCone(newAxes(s.Origin, s.X, s.Axis), s.Radius, 0)
	case Cone:
		e = newCone(newAxes(s.Origin, s.X, s.Axis), s.Radius, s.HalfAngle)
	case Sphere:
		e = newTorus(newAxes(s.Centre, s.X, s.Axis), 0, s.Radius)
	case Torus:
		e = newTorus(newAxes(s.Centre, s.X, s.Axis), s.Major, s.Minor)
	case BSurface:
		e = newSplineSurface(s)
	case Swept:
		if section := b.curveOf(s.Section); b.err == nil {
			e = newSwept(&b.w, s, section)
		}
	case Spun:
		if profile := b.curveOf(s.Profile); b.err == nil {
			e, b.err = newSpun(&b.w, s, profile)
		}
	case Offset:
		if base := b.surfaceOf(s.Base); b.err == nil {
			e = base.offsetBy(s.Distance)
		}
	case Blend:
		if spine, supports := b.curveOf(s.Spine), b.pair(s.Supports); b.err == nil {
			e, b.err = newBlend(&b.w, s, spine, supports)
		}
	case BlendBoundary:
		if blend := b.surfaceOf(s.Blend); b.err == nil {
			e = newBlendBoundary(blend, s.Support)
		}
	case Foreign:
		b.err = s.refusal()
	}
	return e
}

func (f Foreign) refusal() error {
	return fmt.Errorf("foreign geometry %s can only be evaluated by the application that made it: %w", codec.Quote(f.Key), errors.ErrUnsupported)
}
