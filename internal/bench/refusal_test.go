package bench

import (
	"errors"
	"io"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/bending/bvbs"
	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/dstv/xnc"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/pxml"
	"github.com/fabkit/fabkit/sawnc"
	"github.com/fabkit/fabkit/wup"
	"github.com/fabkit/fabkit/xt"
)

// endlessCase is a sound file without an end, and the Decode for it.
type endlessCase struct {
	name   string
	decode func(io.Reader, *fabkit.Options) error
	open   func() io.Reader
}

func errorOf[D any](decode func(io.Reader, *fabkit.Options) (D, error)) func(io.Reader, *fabkit.Options) error {
	return func(r io.Reader, opts *fabkit.Options) error {
		_, err := decode(r, opts)
		return err
	}
}

// endlessCases has, for each format, the records of a sample over and over, and
// those that cost most: one kind in one list, or lists within records.
func endlessCases(tb testing.TB) []endlessCase {
	// sample repeats the part from start up to end, or else the given body.
	sample := func(name, start, end, body string) func() io.Reader {
		text := string(testkit.Sample(tb, name))
		from := strings.Index(text, start)
		if body == "" {
			body = text[from:strings.LastIndex(text, end)]
		}
		return func() io.Reader { return testkit.Repeat(text[:from], body, -1, "") }
	}
	nodes := func(before, after string) func() io.Reader {
		const head = "T51 : TRANSMIT FILE created by modeller version 300000017 SCH_3000000_300000 "
		return func() io.Reader { return testkit.Numbered(head, before, after) }
	}
	return []endlessCase{
		{"bvbs", errorOf(bvbs.Decode), sample("garage.abs", "", "", "")},
		{"bvbs-legs", errorOf(bvbs.Decode), sample("garage.abs", "", "", "BF2D@Hj@G"+strings.Repeat("l1@w0@", 500)+"C70@\n")},
		{"bvbs-unknown-fields", errorOf(bvbs.Decode), sample("garage.abs", "", "", "BF2D@Hj@"+strings.Repeat("q123@", 500)+"C70@\n")},
		{"dstv", errorOf(dstv.Decode), sample("beam.nc1", "AK\r\n", "EN", "")},
		{"dstv-holes", errorOf(dstv.Decode), sample("beam.nc1", "AK\r\n", "", "BO\n"+strings.Repeat("  v   1200.00s    150.00     22.00\n", 100))},
		{"dstv-bevels", errorOf(dstv.Decode), sample("beam.nc1", "AK\r\n", "", "AK\n"+strings.Repeat("  v 1 1 0"+strings.Repeat(" 1 1", 50)+"\n", 4))},
		{"dstv-extra-numbers", errorOf(dstv.Decode), sample("beam.nc1", "AK\r\n", "", "BO\n  v 1 1 1 0"+strings.Repeat(" 1", 500)+"\n")},
		{"dstv-plane-comments", errorOf(dstv.Decode), sample("beam.nc1", "AK\r\n", "", "E1\n  0 0 0\n"+strings.Repeat("** ab\n", 500)+"  100 0 0\n  0 100 0\n")},
		{"pxml", errorOf(pxml.Decode), sample("slab.pxml", "<Product ", "</Order>", "")},
		{"pxml-products", errorOf(pxml.Decode), sample("slab.pxml", "<Product ", "", "<Product><ElementNo>W-12</ElementNo><PieceCount>1</PieceCount></Product>")},
		{"sawnc", errorOf(sawnc.Decode), sample("kitchen.stk", "F 01", "L$", "")},
		{"wup", errorOf(wup.Decode), sample("wall.wup", "UG ", "", "")},
		{"wup-studs", errorOf(wup.Decode), sample("wall.wup", "UG ", "", "QS 2480,60,160,595,60,100,Stud,0;\n")},
		{"xnc", errorOf(xnc.Decode), sample("plate.xml", "<hl ", "</plate>", "")},
		{"xnc-holes", errorOf(xnc.Decode), sample("plate.xml", "<hljob ", "", `<hljob reference="b" diameter="22"><vertex x="50" y="50"/></hljob>`)},
		{"xt-points", errorOf(xt.Decode), nodes("29 ", " 1904 0 2710 2711 2698 .1204 .0283 .00815 ")},
		{"xt-empty-nodes", errorOf(xt.Decode), nodes("82 0 ", " ")},
	}
}

func refusedForSize(err error) bool {
	return errors.Is(err, fabkit.ErrLimit) && strings.Contains(err.Error(), "Limits.DocumentBytes")
}

func TestDecodeStopsAtDocumentBytes(t *testing.T) {
	const limit = 2 << 20
	for _, c := range endlessCases(t) {
		opts := &fabkit.Options{Limits: fabkit.Limits{DocumentBytes: limit}}
		if err := c.decode(io.LimitReader(c.open(), 2*limit), opts); !refusedForSize(err) {
			t.Errorf("%s: got %v", c.name, err)
		}
		if err := c.decode(io.LimitReader(c.open(), limit/100), opts); errors.Is(err, fabkit.ErrLimit) {
			t.Errorf("%s, a hundredth of the limit: got %v", c.name, err)
		}
	}
}

// These lists take at least three times their text, so a sixth of the limit is
// too much input only if they are counted.
func TestListsWithinRecordsCount(t *testing.T) {
	const limit = 2 << 20
	withLists := []string{"bvbs-legs", "bvbs-unknown-fields", "dstv-bevels", "dstv-extra-numbers", "dstv-plane-comments"}
	for _, c := range endlessCases(t) {
		opts := &fabkit.Options{Limits: fabkit.Limits{DocumentBytes: limit}}
		if err := c.decode(io.LimitReader(c.open(), limit/6), opts); slices.Contains(withLists, c.name) && !refusedForSize(err) {
			t.Errorf("%s: got %v", c.name, err)
		}
	}
}

// BenchmarkRefusal reports the peak heap until Decode refuses a file without an
// end, at the default limits, and how much it has read by then.
func BenchmarkRefusal(b *testing.B) {
	maxHeapMB := float64(fabkit.Limits{}.WithDefaults().DocumentBytes) / 1e6
	for _, c := range endlessCases(b) {
		b.Run(c.name, func(b *testing.B) {
			var watch heapWatch
			for b.Loop() {
				runtime.GC()
				watch = heapWatch{Reader: c.open()}
				if err := c.decode(&watch, nil); !refusedForSize(err) {
					b.Fatalf("got %v", err)
				}
			}
			watch.report(b, maxHeapMB)
		})
	}
}
