package step

import (
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/xt/brep"
)

// Two edges that meet at a sharp corner cross each other if either strays a
// little. Parasolid allows that within its tolerances, but STEP has none.

// sharp is the cosine of the widest angle that counts as such a corner.
const sharp = 0.8

// sharpness returns the cosine of the corner at the end of a fin.
func sharpness(fin brep.Fin) float64 {
	in, inErr := fin.Span()
	out, outErr := fin.Next().Span()
	if inErr != nil || outErr != nil || fin.End().IsNull() {
		return -1
	}
	_, arriving := in.Curve.Eval(in.To)
	_, leaving := out.Curve.Eval(out.From)
	return arriving.Scale(in.From - in.To).Unit().Dot(leaving.Scale(out.To - out.From).Unit())
}

// followSharpestFin gives a tolerant edge the course that it has on the face
// with the least room for another.
func (e *edge) followSharpestFin() {
	sharpest := sharp
	for fin := range e.source.Fins() {
		cos := max(sharpness(fin), sharpness(fin.Previous()))
		span, err := fin.Span()
		if err != nil || !(cos > sharpest) {
			continue
		}
		if fin.Reversed() {
			span.From, span.To = span.To, span.From
		}
		e.span, sharpest = span, cos
	}
}

// missesSharpCorner reports whether the curve of an edge ends beside a tolerant
// vertex at such a corner. The misses are those at its start and its end.
func (e *edge) missesSharpCorner(misses [2]geom.Vec3) bool {
	for fin := range e.source.Fins() {
		arriving := [2]brep.Fin{fin.Previous(), fin}
		if fin.Reversed() {
			arriving[0], arriving[1] = fin, fin.Previous()
		}
		for i, miss := range misses {
			if miss.Length() > resolution && sharpness(arriving[i]) > sharp {
				return true
			}
		}
	}
	return false
}
