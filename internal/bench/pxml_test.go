package bench

import (
	"bytes"
	"encoding/xml"
	"io"
	"strings"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/pxml"
)

func init() {
	ratioCases["pxml-decode"] = func(b *testing.B) contest {
		files := inputs(b, "pxml", nil, "slab.pxml")
		return contest{bytes: totalBytes(files), ours: func() { decodePXML(b, files, nil) }, baseline: func() {
			for _, file := range files {
				check(b, xml.Unmarshal(file, new(xmlDocument)))
			}
		}}
	}
	ratioCases["pxml-encode"] = func(b *testing.B) contest {
		files := inputs(b, "pxml", nil, "slab.pxml")
		standard := make([]xmlDocument, len(files))
		for i, file := range files {
			check(b, xml.Unmarshal(file, &standard[i]))
		}
		// Marshal has the lighter job: it does not indent.
		return contest{bytes: totalBytes(files), ours: encodePXML(b, files), baseline: func() {
			for i := range standard {
				check(b, xml.NewEncoder(io.Discard).Encode(&standard[i]))
			}
		}}
	}
	ratioCases["pxml-encode-vs-decode"] = func(b *testing.B) contest {
		files := inputs(b, "pxml", nil, "slab.pxml")
		return contest{bytes: totalBytes(files), ours: encodePXML(b, files), baseline: func() { decodePXML(b, files, nil) }}
	}
	streamCases["pxml"] = func(b *testing.B, size int) (io.Reader, func(io.Reader, io.Writer) error) {
		head, product, tail := cutPXML(b, "Product")
		return testkit.Repeat(head, product, size/len(product), tail), func(r io.Reader, w io.Writer) error {
			enc := pxml.NewEncoder(w, nil)
			for rec, err := range pxml.NewDecoder(r, &pxml.Options{Reuse: true}).All() {
				check(b, err)
				check(b, enc.Write(rec))
			}
			return enc.Close()
		}
	}
	for name, tag := range map[string]string{"pxml-decode-bars": "Bar", "pxml-decode-products": "Product"} {
		growthCases[name] = func(b *testing.B, scale int) func() {
			head, body, tail := cutPXML(b, tag)
			files := [][]byte{[]byte(head + strings.Repeat(body, 100*scale) + tail)}
			return func() { decodePXML(b, files, nil) }
		}
	}
}

func decodePXML(b *testing.B, files [][]byte, keep func(*pxml.Document)) {
	for _, file := range files {
		doc, err := pxml.Decode(bytes.NewReader(file), nil)
		check(b, err)
		if keep != nil {
			keep(doc)
		}
	}
}

func encodePXML(b *testing.B, files [][]byte) func() {
	var docs []*pxml.Document
	decodePXML(b, files, func(doc *pxml.Document) { docs = append(docs, doc) })
	return func() {
		for _, doc := range docs {
			check(b, pxml.Encode(io.Discard, doc, nil))
		}
	}
}

// cutPXML cuts the first element with a tag out of the sample.
func cutPXML(b *testing.B, tag string) (head, element, tail string) {
	text := string(testkit.Sample(b, "slab.pxml"))
	start, end := strings.Index(text, "<"+tag+" "), strings.Index(text, "</"+tag+">")+len("</"+tag+">")
	return text[:start], text[start:end], text[end:]
}

// TestPXMLBaselineIsEquivalent checks that the baseline's structs take in all
// that ours do from the files measured, so that both sides do the same work.
func TestPXMLBaselineIsEquivalent(t *testing.T) {
	files := [][]byte{bytes.Replace(testkit.Sample(t, "slab.pxml"), []byte("<I_Pallet>17</I_Pallet>"), nil, 1)}
	if testkit.HasCorpus(t, "pxml") && !testing.Short() {
		for _, file := range testkit.Corpus(t, "pxml") {
			files = append(files, testkit.ReadFile(t, file.Path))
		}
	}
	codec := testkit.Codec[*pxml.Document]{Format: fabkit.PXML, Decode: pxml.Decode, Encode: pxml.Encode}
	for _, file := range files {
		var standard xmlDocument
		if err := xml.Unmarshal(file, &standard); err != nil {
			t.Fatal(err)
		}
		marshalled, err := xml.Marshal(&standard)
		if err != nil {
			t.Fatal(err)
		}
		want, _ := codec.Read(t, file)
		got, _ := codec.Read(t, marshalled)
		got.Style = want.Style
		if !bytes.Equal(codec.Write(t, want), codec.Write(t, got)) {
			t.Fatal(testkit.Diff(want, got))
		}
	}
}
