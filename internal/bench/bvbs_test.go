package bench

import (
	"bytes"
	"io"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/bending/bvbs"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/pxml/pxmlbvbs"
)

func init() {
	ratioCases["bvbs-stream"] = func(b *testing.B) contest {
		files := inputs(b, "bvbs", nil, "garage.abs")
		// Listening makes the decoder verify the checksums.
		dec, r := bvbs.NewDecoder(nil, &bvbs.Options{Reuse: true, OnFinding: func(fabkit.Finding) {}}), new(bytes.Reader)
		return contest{bytes: totalBytes(files), baseline: tokenBaseline(files, splitAt("@\r\n")), ours: func() {
			for _, file := range files {
				r.Reset(file)
				dec.Reset(r)
				for _, err := range dec.All() {
					check(b, err)
				}
			}
		}}
	}
	ratioCases["bvbs-encode-vs-decode"] = func(b *testing.B) contest {
		files := inputs(b, "bvbs", nil, "garage.abs")
		lists := decodeLists(b, files)
		return contest{bytes: totalBytes(files), baseline: func() { decodeLists(b, files) }, ours: func() {
			for _, list := range lists {
				check(b, bvbs.Encode(io.Discard, list, nil))
			}
		}}
	}
	streamCases["bvbs"] = func(b *testing.B, size int) (io.Reader, func(io.Reader, io.Writer) error) {
		body := string(testkit.Sample(b, "garage.abs"))
		return testkit.Repeat("", body, size/len(body), ""), func(r io.Reader, w io.Writer) error {
			enc := bvbs.NewEncoder(w, nil)
			for rec, err := range bvbs.NewDecoder(r, &bvbs.Options{Reuse: true}).All() {
				check(b, err)
				check(b, enc.Write(rec))
			}
			return enc.Close()
		}
	}
	growthCases["bvbs-decode"] = func(b *testing.B, scale int) func() {
		files := repeatedList(b, scale)
		return func() { decodeLists(b, files) }
	}
	growthCases["bvbs-validate"] = func(b *testing.B, scale int) func() {
		list := decodeLists(b, repeatedList(b, scale))[0]
		return func() { list.Validate() }
	}
	growthCases["bvbs-to-pxml-and-back"] = func(b *testing.B, scale int) func() {
		list := decodeLists(b, repeatedList(b, scale))[0]
		return func() {
			doc, err := pxmlbvbs.ToPXML(list, nil)
			check(b, err)
			_, err = pxmlbvbs.ToBVBS(doc, nil)
			check(b, err)
		}
	}
}

func repeatedList(b *testing.B, scale int) [][]byte {
	return [][]byte{bytes.Repeat(testkit.Sample(b, "garage.abs"), 20*scale)}
}

func decodeLists(b *testing.B, files [][]byte) []*bvbs.Document {
	lists := make([]*bvbs.Document, len(files))
	for i, file := range files {
		var err error
		lists[i], err = bvbs.Decode(bytes.NewReader(file), nil)
		check(b, err)
	}
	return lists
}
