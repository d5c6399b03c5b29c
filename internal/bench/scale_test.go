package bench

import (
	"io"
	"maps"
	"runtime"
	"runtime/metrics"
	"slices"
	"testing"
)

// streamCases is filled by the file of each format. A case returns a generated
// stream of about size bytes, and a function that decodes and re-encodes it.
var streamCases = map[string]func(b *testing.B, size int) (io.Reader, func(io.Reader, io.Writer) error){}

// BenchmarkStream reports the peak heap while a stream of 1 GB passes through a
// decoder and an encoder.
func BenchmarkStream(b *testing.B) {
	const size, maxHeapMB = 1 << 30, 32
	for _, name := range slices.Sorted(maps.Keys(streamCases)) {
		b.Run(name, func(b *testing.B) {
			var watch heapWatch
			for b.Loop() {
				in, transcode := streamCases[name](b, size)
				runtime.GC()
				watch = heapWatch{Reader: in}
				check(b, transcode(&watch, io.Discard))
			}
			watch.report(b, maxHeapMB)
		})
	}
}

// heapWatch samples the heap, garbage included, at each read.
type heapWatch struct {
	io.Reader
	read   int64
	peak   uint64
	sample [1]metrics.Sample
}

func (w *heapWatch) Read(p []byte) (int, error) {
	w.sample[0].Name = "/memory/classes/heap/objects:bytes"
	metrics.Read(w.sample[:])
	w.peak = max(w.peak, w.sample[0].Value.Uint64())
	n, err := w.Reader.Read(p)
	w.read += int64(n)
	return n, err
}

func (w *heapWatch) report(b *testing.B, maxHeapMB float64) {
	peakMB := float64(w.peak) / 1e6
	b.SetBytes(w.read)
	b.ReportMetric(float64(w.read)/1e6, "MB-read")
	b.ReportMetric(peakMB, "MB-peak-heap")
	if peakMB > maxHeapMB {
		b.Errorf("the heap reached %.0f MB", peakMB)
	}
}

// growthCases is filled by the file of each format. A case prepares a job of
// scale times the usual size, and returns the work to measure.
var growthCases = map[string]func(b *testing.B, scale int) func(){}

// BenchmarkGrowth reports how time and allocated bytes grow when a job is ten
// times as large: about 10 for linear work, and 100 for quadratic.
func BenchmarkGrowth(b *testing.B) {
	for _, name := range slices.Sorted(maps.Keys(growthCases)) {
		b.Run(name, func(b *testing.B) {
			defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
			usual, tenfold := growthCases[name](b, 1), growthCases[name](b, 10)
			passes := max(1, int(minTurn/timeOf(tenfold, 1)))
			var ratios []float64
			for b.Loop() {
				ratios = append(ratios, 10*timeOf(tenfold, passes).Seconds()/timeOf(usual, 10*passes).Seconds())
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(median(ratios), "x-time")
			b.ReportMetric(max(1, allocatedBy(tenfold))/max(1, allocatedBy(usual)), "x-bytes")
		})
	}
}

func allocatedBy(work func()) float64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return float64(after.TotalAlloc - before.TotalAlloc)
}
