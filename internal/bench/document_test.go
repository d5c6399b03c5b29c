//go:build unix

package bench

import (
	"runtime"
	"syscall"
	"testing"
	"time"

	"github.com/fabkit/fabkit/anyfile"
	"github.com/fabkit/fabkit/internal/testkit"
)

// BenchmarkDocument reports, for the file of each format that comes off worst, the
// processor time of its PDF over ten times that of its SVG plus 20 ms.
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
						return min(processorTime(b, work), processorTime(b, work), processorTime(b, work))
					}
					worst = max(worst, fastest(anyfile.PDF).Seconds()/(10*fastest(anyfile.SVG)+20*time.Millisecond).Seconds())
				}
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(worst, "x-allowed")
		})
	}
}

// processorTime counts all threads, and leaves out the time spent waiting for a core.
// By the clock, a busy machine delays a long task but not a short one.
func processorTime(b *testing.B, work func()) time.Duration {
	runtime.GC()
	start := processorClock(b)
	work()
	return processorClock(b) - start
}

func processorClock(b *testing.B) time.Duration {
	var usage syscall.Rusage
	check(b, syscall.Getrusage(syscall.RUSAGE_SELF, &usage))
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
