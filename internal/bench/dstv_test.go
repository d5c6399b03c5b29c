package bench

import (
	"bytes"
	"io"
	"strings"
	"testing"

	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/internal/testkit"
)

func init() {
	ratioCases["dstv-stream"] = func(b *testing.B) contest {
		files := dstvFiles(b)
		dec, r := dstv.NewDecoder(nil, &dstv.Options{Reuse: true}), new(bytes.Reader)
		return contest{bytes: totalBytes(files), baseline: tokenBaseline(files, splitAt(blanks)), ours: func() {
			for _, file := range files {
				r.Reset(file)
				dec.Reset(r)
				for _, err := range dec.All() {
					check(b, err)
				}
			}
		}}
	}
	ratioCases["dstv-decode"] = func(b *testing.B) contest {
		files := dstvFiles(b)
		return contest{bytes: totalBytes(files), baseline: tokenBaseline(files, splitAt(blanks)), ours: func() {
			for _, file := range files {
				_, err := dstv.Decode(bytes.NewReader(file), nil)
				check(b, err)
			}
		}}
	}
	ratioCases["dstv-encode-vs-decode"] = func(b *testing.B) contest {
		files := dstvFiles(b)
		parts := decodeParts(b, files)
		return contest{bytes: totalBytes(files), baseline: func() { decodeParts(b, files) }, ours: func() {
			for _, part := range parts {
				check(b, dstv.Encode(io.Discard, part, nil))
			}
		}}
	}
	streamCases["dstv"] = func(b *testing.B, size int) (io.Reader, func(io.Reader, io.Writer) error) {
		head, body := dstvHeadAndBody(b)
		return testkit.Repeat(head, body, size/len(body), "EN\r\n"), func(r io.Reader, w io.Writer) error {
			enc := dstv.NewEncoder(w, nil)
			for rec, err := range dstv.NewDecoder(r, &dstv.Options{Reuse: true}).All() {
				check(b, err)
				check(b, enc.Write(rec))
			}
			return enc.Close()
		}
	}
	growthCases["dstv-decode"] = func(b *testing.B, scale int) func() {
		head, body := dstvHeadAndBody(b)
		files := [][]byte{[]byte(head + strings.Repeat(body, 20*scale) + "EN\r\n")}
		return func() { decodeParts(b, files) }
	}
}

func dstvFiles(b *testing.B) [][]byte {
	return inputs(b, "dstv", func(f testkit.CorpusFile) bool {
		return f.Expected["kind"] == "ordinary" || f.Expected["kind"] == "other-header-order"
	}, "beam.nc1", "plate.nc1")
}

func dstvHeadAndBody(b *testing.B) (head, body string) {
	text := string(testkit.Sample(b, "beam.nc1"))
	start := strings.Index(text, "AK\r\n")
	return text[:start], strings.TrimSuffix(text[start:], "EN\r\n")
}

func decodeParts(b *testing.B, files [][]byte) []*dstv.Part {
	parts := make([]*dstv.Part, len(files))
	for i, file := range files {
		var err error
		parts[i], err = dstv.Decode(bytes.NewReader(file), nil)
		check(b, err)
	}
	return parts
}
