package bench

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fabkit/fabkit/anyfile"
	"github.com/fabkit/fabkit/anyfile/batch"
	"github.com/fabkit/fabkit/internal/testkit"
)

func init() {
	for name, opts := range map[string]anyfile.WriteOptions{"png-drawing": {}, "png-solid": {Solid: true}} {
		growthCases[name] = func(b *testing.B, scale int) func() { return writing(b, slabs(b, 10*scale), anyfile.PNG, &opts) }
	}
	growthCases["pdf-elements"] = func(b *testing.B, scale int) func() { return writing(b, slabs(b, 10*scale), anyfile.PDF, nil) }
	growthCases["pdf-holes"] = func(b *testing.B, scale int) func() {
		f := opened(b, testkit.Sample(b, "beam.nc1"))
		f.DSTV = drilledBeam(b, 480*scale)
		return writing(b, f, anyfile.PDF, nil)
	}
	growthCases["folder"] = func(b *testing.B, scale int) func() {
		in, out := b.TempDir(), b.TempDir()
		for i := range 20 * scale {
			check(b, os.WriteFile(filepath.Join(in, fmt.Sprint(i, ".nc1")), testkit.Sample(b, "plate.nc1"), 0o666))
		}
		return func() {
			for result := range batch.Convert(b.Context(), []string{in}, out, anyfile.DXF, nil) {
				check(b, result.Err)
			}
		}
	}
}

func opened(b *testing.B, content []byte) *anyfile.File {
	f, err := anyfile.Open(b.Context(), bytes.NewReader(content), nil)
	check(b, err)
	return f
}

func slabs(b *testing.B, count int) *anyfile.File {
	head, product, tail := cutPXML(b, "Product")
	return opened(b, []byte(head+strings.Repeat(product, count)+tail))
}

func writing(b *testing.B, f *anyfile.File, target anyfile.Target, opts *anyfile.WriteOptions) func() {
	return func() { check(b, f.Write(b.Context(), io.Discard, target, opts)) }
}
