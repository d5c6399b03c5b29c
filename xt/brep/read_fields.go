package brep

import (
	"errors"
	"fmt"
	"math"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/xt"
)

// fieldReader reads the fields of geometry and keeps the first fault, so that a
// shape reads as a list of fields and one check.
type fieldReader struct {
	Entity
	err error
}

// unitError is how far a stored unit vector may be from one.
const unitError = 1e-6

func (r *fieldReader) require(ok bool, fault string) {
	if !ok && r.err == nil {
		r.err = errors.New(fault)
	}
}

func (r *fieldReader) failf(format string, args ...any) {
	if r.err == nil {
		r.err = fmt.Errorf(format, args...)
	}
}

func (r *fieldReader) unknown(what string) {
	if r.IsNull() {
		r.failf("there is no %s", what)
	}
	r.failf("this type of %s is not known: %w", what, errors.ErrUnsupported)
}

// usable rules out the null value, and numbers whose products would overflow.
func usable(x float64) bool { return x != xt.NullFloat && math.Abs(x) < 1e30 }

func usableVec(v geom.Vec3) bool { return usable(v.X) && usable(v.Y) && usable(v.Z) }

func (r *fieldReader) number(field string) float64 {
	x := r.field(field).Float()
	if !usable(x) {
		r.failf("%s is not set to a usable number", field)
	}
	return x
}

func (r *fieldReader) optional(field string) *float64 {
	if r.field(field).Float() == xt.NullFloat {
		return nil
	}
	x := r.number(field)
	return &x
}

func (r *fieldReader) positive(field string) float64 {
	x := r.number(field)
	if x <= 0 {
		r.failf("%s is %g", field, x)
	}
	return x
}

func (r *fieldReader) vector(field string) geom.Vec3 {
	xyz := r.field(field).Vector()
	v := vec(xyz[:])
	if !usableVec(v) {
		r.failf("%s is not set to a usable vector", field)
	}
	return v
}

func (r *fieldReader) unit(field string) geom.Vec3 {
	v := r.vector(field)
	if length := v.Length(); math.Abs(length-1) > unitError {
		r.failf("%s has length %g, not 1", field, length)
	}
	return v
}

// axes returns the named axis and the x_axis.
func (r *fieldReader) axes(field string) (z, x geom.Vec3) {
	z, x = r.unit(field), r.unit("x_axis")
	if math.Abs(z.Dot(x)) > unitError {
		r.failf("x_axis is not at a right angle to %s", field)
	}
	return z, x
}

// points returns as many vectors of an array as another field counts.
func (r *fieldReader) points(field, count string) []geom.Vec3 {
	return r.firstPoints(field, r.field(count).Int())
}

func (r *fieldReader) firstPoints(field string, count int) []geom.Vec3 {
	xyz := r.field(field).Floats()
	if count < 0 || count > len(xyz)/3 {
		r.failf("%s has %d points, not %d", field, len(xyz)/3, count)
		return nil
	}
	points := vectors(xyz[:3*count])
	for _, p := range points {
		if !usableVec(p) {
			r.failf("%s has a point that is not set", field)
		}
	}
	return points
}

func vectors(xyz []float64) []geom.Vec3 {
	all := make([]geom.Vec3, len(xyz)/3)
	for i := range all {
		all[i] = vec(xyz[3*i:])
	}
	return all
}

func ints(values []int32) []int {
	var all []int
	for _, value := range values {
		all = append(all, int(value))
	}
	return all
}

// need follows a pointer that may not be null.
func (r *fieldReader) need(field string, class xt.Class) Entity {
	e := r.toAny(field, class)
	if e.IsNull() {
		r.failf("%s leads to no node of its class", field)
	}
	return e
}

func (r *fieldReader) curveAt(field string) Curve { return Curve{r.need(field, xt.ClassCurve)} }

func (r *fieldReader) surfaceAt(field string) Surface { return Surface{r.need(field, xt.ClassSurface)} }

func (r *fieldReader) surfacePair() (pair [2]Surface) {
	if indices := r.field("surface").Ints(); len(indices) == 2 {
		pair = [2]Surface{{r.m.at(int(indices[0]), xt.ClassSurface)}, {r.m.at(int(indices[1]), xt.ClassSurface)}}
	}
	r.require(!pair[0].IsNull() && !pair[1].IsNull(), "surface does not lead to two surfaces")
	return pair
}

// within reads the node that a pointer leads to, unless there is a fault already.
func (r *fieldReader) within(field string, t xt.Type, read func()) {
	outer, inner := r.Entity, r.need(field, xt.Class(t))
	if r.err != nil {
		return
	}
	r.Entity = inner
	read()
	if r.err != nil {
		r.err = fmt.Errorf("%v: %w", inner, r.err)
	}
	r.Entity = outer
}
