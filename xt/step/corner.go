package step

import (
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/xt/brep"
)

// Two edges that meet at a sharp corner cross each other if either strays a
// little. Parasolid allows that within its tolerances, but STEP has none.

const (
	acute = 0.5   // the cosine of the widest corner at which an edge must meet its vertex
	sharp = 0.8   // of one that decides which fin a tolerant edge follows
	cusp  = 0.999 // and of one whose edges touch, so that a fit must be closer

	cuspTolerance = 0.1 // as a share of the usual one

	wideMiss = 1e-5 // m; an edge that ends this far from its vertex can cross at any corner
)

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
// with the least room for another, and returns the cosine of its corner there.
func (e *edge) followSharpestFin() (sharpest float64) {
	sharpest = sharp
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
	return sharpest
}

// mayCrossAtCorner reports whether the curve of an edge ends beside a tolerant
// vertex so that it may cross another. The misses are those at its start and its end.
func (e *edge) mayCrossAtCorner(misses [2]geom.Vec3) bool {
	for fin := range e.source.Fins() {
		arriving := [2]brep.Fin{fin.Previous(), fin}
		if fin.Reversed() {
			arriving[0], arriving[1] = fin, fin.Previous()
		}
		for i, miss := range misses {
			if miss.Length() > wideMiss || miss.Length() > resolution && sharpness(arriving[i]) > acute {
				return true
			}
		}
	}
	return false
}
