package contract

import (
	"bytes"
	"errors"
	"io"
	"runtime"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/testkit"
)

func TestDocumentBytesHoldsWithinOneRecord(t *testing.T) {
	const limit, repeats = 1 << 20, 100_000
	upTo := func(f format, text string) string {
		data := testkit.Sample(t, f.sample)
		return string(data[:bytes.Index(data, []byte(text))])
	}
	for _, c := range []struct {
		format format
		input  io.Reader
	}{
		{precast, testkit.Repeat("<PXML_Document><Order><Product><Slab><Steel>", "<Bar/>", repeats, "")},
		{precast, testkit.Repeat("<PXML_Document><Order><Product><I_x>", "<a/>", repeats, "")},
		{steel, testkit.Repeat(upTo(steel, "AK")+"AK\n", "  v 1 1 0\n", repeats, "")},
		{steelXML, testkit.Repeat(upTo(steelXML, "</plate>")+"<pmjob>", "<a/>", repeats, "")},
		{rebar, testkit.Repeat("BF2D@Hn1@G", "l1@w0@", repeats, "")},
		{rebar, testkit.Repeat("BFMA@Hn1@", "X@", repeats, "")},
		{timber, testkit.Repeat(upTo(timber, "QS")+"PLI1 1,1,1,0,0,0,B,0;\nPAF;\n", "PP 1,1;\n", repeats, "")},
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := c.format.decode(c.input, &fabkit.Options{Limits: fabkit.Limits{DocumentBytes: limit}})
		runtime.ReadMemStats(&after)
		// What is allocated in all includes the buffers and each list's earlier copies.
		if taken := after.TotalAlloc - before.TotalAlloc; !errors.Is(err, fabkit.ErrLimit) || taken > 6*limit {
			t.Errorf("%s: %d KiB, %v", c.format.name, taken>>10, err)
		}
	}
}
