package bench

import (
	"io"
	"testing"

	"github.com/fabkit/fabkit/xt"
	"github.com/fabkit/fabkit/xt/brep"
	"github.com/fabkit/fabkit/xt/step"
)

func init() {
	// The target is 30 times the load, which is an x-baseline of 0.033.
	ratioCases["xt-step-vs-load"] = func(b *testing.B) contest {
		return againstLoad(b, func(doc *xt.Document) { encodeSTEP(b, doc) })
	}
	growthCases["xt-step"] = func(b *testing.B, scale int) func() {
		doc := extrudeSieve(b, scale)
		return func() { encodeSTEP(b, doc) }
	}
}

func encodeSTEP(b *testing.B, doc *xt.Document) {
	model, err := brep.New(doc, nil)
	check(b, err)
	summary, err := step.Encode(b.Context(), io.Discard, model, nil)
	// One file of the corpus has no shape, and is refused.
	for body := range model.Bodies() {
		for range body.Faces() {
			check(b, err)
		}
	}
	sink += summary.Deviation
}
