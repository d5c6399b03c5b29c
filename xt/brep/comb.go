package brep

import (
	"math"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/xt"
)

// A comb is a long array, stored as teeth of 2^shift elements each.

func combLength(comb Entity) int {
	return max(0, comb.field("n_vectors").Int(), comb.field("n_integers").Int(), comb.field("length").Int())
}

// readComb joins the teeth of the comb that r is at, whose elements are each width numbers.
func readComb[T any](r *fieldReader, tooth xt.Type, width int, numbers func(xt.Value) []T) (all []T) {
	left, shift := combLength(r.Entity), r.field("shift").Int()
	if shift < 0 || shift > 28 {
		r.failf("shift is %d", shift)
		return nil
	}
	seen := map[int32]bool{}
	for _, index := range r.field("teeth").Ints() {
		count := min(left, 1<<shift)
		values := numbers(r.m.at(int(index), xt.Class(tooth)).field("values"))
		if count == 0 || len(values)/width < count || seen[index] {
			break
		}
		all, left, seen[index] = append(all, values[:count*width]...), left-count, true
	}
	if left > 0 {
		r.failf("its teeth lack %d of its %d elements", left, combLength(r.Entity))
	}
	return all
}

func (r *fieldReader) vectorComb(field string) (all []geom.Vec3) {
	const spherical = 2
	r.within(field, xt.TypeVectorComb, func() {
		if r.field("encoding").Int() != spherical {
			all = vectors(readComb(r, xt.TypeVectorTooth, 3, xt.Value.Floats))
		} else {
			for angles := readComb(r, xt.TypeVectorTooth, 2, xt.Value.Floats); len(angles) > 0; angles = angles[2:] {
				sinTheta, cosTheta := math.Sincos(angles[0])
				sinPhi, cosPhi := math.Sincos(angles[1])
				all = append(all, geom.Vec3{X: cosTheta * sinPhi, Y: sinTheta * sinPhi, Z: cosPhi})
			}
		}
		for _, v := range all {
			r.require(usableVec(v), "it has a vector that is not set")
		}
	})
	return all
}

// realComb returns nil for a null pointer.
func (r *fieldReader) realComb(field string) (all []float64) {
	if r.field(field).Int() != 0 {
		r.within(field, xt.TypeRealComb, func() { all = readComb(r, xt.TypeRealTooth, 1, xt.Value.Floats) })
	}
	return all
}

// indexComb reads triples of indices into a pool of some size.
func (r *fieldReader) indexComb(field string, pool int) (all [][3]int) {
	r.within(field, xt.TypeIntegerComb, func() {
		indices := readComb(r, xt.TypeIntegerTooth, 1, xt.Value.Ints)
		r.require(len(indices)%3 == 0, "it does not hold three indices for each facet")
		all = make([][3]int, len(indices)/3)
		for i, index := range indices[:3*len(all)] {
			all[i/3][i%3] = int(index)
			if index < 0 || int(index) >= pool {
				r.failf("index %d is outside its pool of %d", index, pool)
			}
		}
	})
	return all
}
