package xnc_test

import (
	"bytes"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/dstv/xnc"
	"github.com/fabkit/fabkit/internal/dstvtest"
	"github.com/fabkit/fabkit/internal/testkit"
)

func TestGuard(t *testing.T) {
	testkit.Guard[dstv.Part]{
		Models: dstvtest.GuardModels(), Values: dstvtest.GuardValues,
		Output: func(p *dstv.Part, opts *fabkit.Options) ([]byte, error) {
			var out bytes.Buffer
			err := xnc.Encode(&out, p, opts)
			return out.Bytes(), err
		},
		NoBearing: dstvtest.NoBearing(map[string]string{
			"it belongs to the ASCII file": "Part.Blocks",
		}),
	}.Run(t)
}
