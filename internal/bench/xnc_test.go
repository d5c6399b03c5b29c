package bench

import (
	"bytes"
	"io"
	"strings"
	"testing"

	"github.com/fabkit/fabkit/dstv/xnc"
	"github.com/fabkit/fabkit/internal/testkit"
)

func init() {
	ratioCases["xnc-encode-vs-decode"] = func(b *testing.B) contest {
		parts := decodeParts(b, dstvFiles(b))
		var files [][]byte
		for _, part := range parts {
			var out bytes.Buffer
			check(b, xnc.Encode(&out, part, nil))
			files = append(files, out.Bytes())
		}
		return contest{bytes: totalBytes(files), baseline: func() {
			for _, file := range files {
				_, err := xnc.Decode(bytes.NewReader(file), nil)
				check(b, err)
			}
		}, ours: func() {
			for _, part := range parts {
				check(b, xnc.Encode(io.Discard, part, nil))
			}
		}}
	}
	streamCases["xnc"] = func(b *testing.B, size int) (io.Reader, func(io.Reader, io.Writer) error) {
		text := string(testkit.Sample(b, "plate.xml"))
		start, end := strings.Index(text, "<hl "), strings.Index(text, "</plate>")
		return testkit.Repeat(text[:start], text[start:end], size/(end-start), text[end:]), func(r io.Reader, w io.Writer) error {
			enc := xnc.NewEncoder(w, nil)
			for rec, err := range xnc.NewDecoder(r, nil).All() {
				check(b, err)
				check(b, enc.Write(rec))
			}
			return enc.Close()
		}
	}
}
