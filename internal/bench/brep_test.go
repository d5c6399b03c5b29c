package bench

import (
	"bytes"
	"runtime"
	"testing"

	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/xt"
	"github.com/fabkit/fabkit/xt/brep"
)

func init() {
	// A model keeps its evaluators and boxes, so each pass makes a new one.
	for name, work := range map[string]func(*brep.Model){
		"xt-model":  func(*brep.Model) {},
		"xt-check":  func(m *brep.Model) { m.Check() },
		"xt-bounds": func(m *brep.Model) { _, _ = m.Bounds() },
	} {
		growthCases[name] = func(b *testing.B, scale int) func() {
			doc := extrudeSieve(b, scale)
			return func() { work(newXTModel(b, doc)) }
		}
		ratioCases[name+"-vs-load"] = func(b *testing.B) contest {
			texts := xtTexts(b)
			var docs []*xt.Document
			for _, text := range texts {
				docs = append(docs, loadXTNodes(b, text))
			}
			return contest{bytes: totalBytes(texts), baseline: func() { loadEachXT(b, texts) }, ours: func() {
				for _, doc := range docs {
					work(newXTModel(b, doc))
				}
			}}
		}
	}
}

func newXTModel(b *testing.B, doc *xt.Document) *brep.Model {
	m, err := brep.New(doc, nil)
	check(b, err)
	return m
}

// BenchmarkXTModelMemory reports the heap that models and their documents hold,
// over the size of their text files: as loaded, and once Check has made every
// evaluator. The worst is that of any one file.
func BenchmarkXTModelMemory(b *testing.B) {
	const maxRatio = 4
	heap := func() float64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return float64(stats.HeapAlloc)
	}
	texts := append(xtTexts(b), testkit.Sample(b, "bracket.x_t"))
	var loaded, evaluated, worst, worstEvaluated float64
	for b.Loop() {
		loaded, evaluated = 0, 0
		for _, text := range texts {
			before, size := heap(), float64(len(text))
			m, err := brep.Decode(bytes.NewReader(text), nil)
			check(b, err)
			fresh := heap() - before
			m.Check()
			used := heap() - before
			runtime.KeepAlive(m)
			loaded, evaluated, worst, worstEvaluated = loaded+fresh, evaluated+used, max(worst, fresh/size), max(worstEvaluated, used/size)
		}
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(loaded/float64(totalBytes(texts)), "x-text")
	b.ReportMetric(worst, "x-text-worst")
	b.ReportMetric(evaluated/float64(totalBytes(texts)), "x-text-evaluated")
	b.ReportMetric(worstEvaluated, "x-text-evaluated-worst")
	if loaded > maxRatio*float64(totalBytes(texts)) {
		b.Errorf("the models take over %d times their text", maxRatio)
	}
}
