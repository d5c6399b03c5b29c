package bench

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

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

// BenchmarkDocument reports, for the file of each format that comes off worst, the
// time of its PDF over ten times that of its SVG plus 20 ms.
func BenchmarkDocument(b *testing.B) {
	isSound := func(f testkit.CorpusFile) bool {
		return f.Expected["kind"] != "broken" && f.Expected["kind"] != "not-dstv"
	}
	for format, sample := range map[string]string{"bvbs": "garage.abs", "dstv": "beam.nc1", "pxml": "slab.pxml", "sawnc": "kitchen.stk", "wup": "wall.wup"} {
		b.Run(format, func(b *testing.B) {
			worst := 0.0
			for b.Loop() {
				for _, content := range inputs(b, format, isSound, sample) {
					f := opened(b, content)
					fastest := func(target anyfile.Target) time.Duration {
						work := writing(b, f, target, nil)
						return min(timeOf(work, 1), timeOf(work, 1), timeOf(work, 1))
					}
					worst = max(worst, fastest(anyfile.PDF).Seconds()/(10*fastest(anyfile.SVG)+20*time.Millisecond).Seconds())
				}
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(worst, "x-allowed")
		})
	}
}
