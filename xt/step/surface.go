package step

import (
	"errors"
	"math"
	"slices"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/nurbs"
	"github.com/fabkit/fabkit/xt/brep"
)

// A face is a face of the source with its surface for STEP.
type face struct {
	source brep.Face
	loops  []loop
	converted
	opposed bool   // the normal of the converted surface is opposite to that of the source's
	whole   bool   // the converted surface serves any face on the source's
	band    []loop // of a second face that is cut from this one
	dropped int    // edges with this face on both sides that are left out
	cuts    []cut  // that its edges need
	trap    string // why readers may misread it
	err     error
}

// A loop is a run of edges, or else a single point.
type loop struct {
	uses   []use
	vertex brep.Vertex // null for a point that the source does not have
	point  geom.Vec3
}

type use struct {
	edge     *edge
	reversed bool
	fin      brep.Fin
}

func (c *converter) convertFace(f *face) error {
	for _, l := range f.loops {
		if len(l.uses) == 0 && !l.point.IsFinite() {
			return errors.New("a loop has neither edges nor a point")
		}
		for _, use := range l.uses {
			if use.edge.err != nil {
				return use.edge.err
			}
		}
	}
	f.dropRingSeams()
	source := f.source.Surface()
	if source.Kind() == brep.SurfaceMesh {
		return errors.New("it is a mesh, which has no exact form")
	}
	surface, err := source.Evaluator()
	if err != nil {
		return err
	}
	shape, err := source.Shape()
	if err != nil {
		return err
	}
	if simple := elementary(shape); simple != nil {
		err = c.convertElementary(f, simple, surface)
	} else {
		err = c.convertBounded(f, shape, surface)
	}
	if err == nil && len(f.loops) == 0 {
		return errors.New("it has no boundary")
	}
	return err
}

// convertBounded converts a surface of which STEP gets only a part.
func (c *converter) convertBounded(f *face, shape brep.SurfaceShape, surface *brep.SurfaceEvaluator) error {
	o, err := c.outlineOf(f, surface)
	if err != nil {
		return err
	}
	f.boundAtPoles(o)
	if err := c.convertOutlined(f, shape, o); err != nil {
		return err
	}
	for d, round := range o.round {
		seam, _ := o.cover(d)
		if _, isSpun := shape.(brep.Spun); isSpun && d == 1 {
			seam = o.ranges[d].Min // the profile
		}
		if _, isSwept := shape.(brep.Swept); round && !isSwept {
			c.cutAtSeam(o, d, seam)
		}
	}
	f.cuts, f.trap = o.cuts, o.trap()
	_, isSpline := f.geometry.(splineSurface)
	if isSpline && f.sewBall(o) {
		return nil
	}
	if o.holed && len(o.loops) > 0 && (isSpline || o.touchesPole(0) || o.touchesPole(1)) {
		f.trap = holedTrap
	}
	return nil
}

func (c *converter) convertOutlined(f *face, shape brep.SurfaceShape, o *outline) (err error) {
	u0, u1 := o.cover(0)
	switch s := shape.(type) {
	case brep.Torus:
		return f.revolveTorus(s, o)
	case brep.Swept:
		f.converted, err = c.curve(s.Section, u0, u1)
		f.geometry = extrusion{f.geometry, s.Direction}
		return err
	case brep.Spun:
		f.converted, err = c.boundedCurve(s.Profile, u0, u1)
		f.geometry, f.opposed = revolution{f.geometry, s.Origin, s.Axis}, true // STEP has u and v the other way round
		return err
	case brep.BSurface:
		if f.cutSpline(o.repeatAcrossClosure(s.Spline), o) == nil {
			return nil
		}
	}
	return c.fitSurface(f, shape, o)
}

// boundAtPoles adds the loops of one point that STEP needs and Parasolid does not.
func (f *face) boundAtPoles(o *outline) {
	if o.holed && len(f.loops) == 0 {
		f.loops = []loop{{point: o.surface.Point(o.lo[0], o.lo[1])}}
		return
	}
	for _, pole := range o.poles {
		if !slices.ContainsFunc(f.loops, func(l loop) bool { return len(l.uses) == 0 && l.point.Distance(pole) < 1000*resolution }) {
			f.loops = append(f.loops, loop{point: pole})
		}
	}
}

// revolveTorus makes an apple or a lemon from its arc. Readers take STEP's own
// entity for the whole torus, which crosses itself.
func (f *face) revolveTorus(t brep.Torus, o *outline) error {
	u, _ := o.cover(0)
	lo, hi := o.cover(1)
	sin, cos := math.Sincos(u)
	outward := t.X.Scale(cos).Add(t.Axis.Cross(t.X).Scale(sin))
	arc, err := conicArc(t.Centre.Add(outward.Scale(t.Major)), outward.Scale(t.Minor), t.Axis.Scale(t.Minor), lo, hi)
	f.converted = exact(revolution{splineCurve{arc}, t.Centre, t.Axis})
	return err
}

// cutSpline takes all of a B-surface, but opens it beside the face where it is
// periodic, and continues it where the face overhangs.
func (f *face) cutSpline(spline *nurbs.Surface, o *outline) error {
	var lo, hi uv
	whole := true
	for d, basis := range basesOf(spline) {
		first, last := basis.Range()
		lo[d], hi[d] = o.cover(d)
		if !basis.Periodic {
			lo[d], hi[d] = min(lo[d], first), max(hi[d], last)
		}
		whole = whole && lo[d] == first && hi[d] == last
	}
	part, err := spline.Segment(lo[0], hi[0], lo[1], hi[1])
	if err == nil {
		f.converted, f.whole = exact(splineSurface{part}), whole
	}
	return err
}

func (c *converter) fitSurface(f *face, shape brep.SurfaceShape, o *outline) (err error) {
	var spline *nurbs.Surface
	s := o.surface
	u0, u1 := o.cover(0)
	v0, v1 := o.cover(1)
	uBreaks := breaksOf(s.AppendKnotsU, u0, u1)
	if blend, ok := shape.(brep.Blend); ok {
		spline, f.deviation, err = nurbs.FitArcs(func(u, v float64) (p, dv geom.Vec3) {
			if !c.budget.Spend(4) {
				return notFinite, notFinite
			}
			p, _, dv = s.Eval(u, v)
			return p, dv
		}, uBreaks, arcBreaks(blend, o), c.tolerance)
	} else {
		spline, f.deviation, err = nurbs.FitSurface(func(u, v float64) geom.Vec3 {
			if !c.budget.Spend(1) {
				return notFinite
			}
			return s.Point(u, v)
		}, uBreaks, breaksOf(s.AppendKnotsV, v0, v1), c.tolerance)
	}
	if err != nil {
		return err
	}
	f.geometry, f.fitted, f.opposed = splineSurface{spline}, true, o.opposes(spline)
	return nil
}

// arcBreaks divides the sections of a blend into arcs of well under half a circle.
func arcBreaks(blend brep.Blend, o *outline) []float64 {
	const samples, widest = 8, 2.0 // radians
	lo, hi := o.cover(1)
	radius := max(math.Abs(blend.Offsets[0]), math.Abs(blend.Offsets[1]))
	for i := range samples + 1 {
		_, _, dv := o.surface.Eval(o.lo[0]+(o.hi[0]-o.lo[0])*float64(i)/samples, lo)
		if dv.Length()*(hi-lo) > widest*radius {
			return []float64{lo, (lo + hi) / 2, hi}
		}
	}
	return []float64{lo, hi}
}

// opposes reports whether the normal of a fit is opposite to that of the
// surface, as where an offset has turned inside out. The boundary decides, since
// the surface may fold outside the face.
func (o *outline) opposes(fit *nurbs.Surface) bool {
	agreement := func(u, v float64) float64 {
		_, du, dv := fit.Eval(u, v)
		return du.Cross(dv).Dot(o.surface.Normal(u, v))
	}
	sum := agreement(o.middle())
	if len(o.loops) > 0 && !o.ranges[0].Closed && !o.ranges[1].Closed {
		places := o.loops[0].places
		for i := range 4 {
			at := places[len(places)*(2*i+1)/8]
			sum += agreement(at[0], at[1])
		}
	}
	return sum < 0
}
