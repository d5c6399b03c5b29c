package bench

import (
	"bytes"
	"io"
	"testing"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/xt"
	"github.com/fabkit/fabkit/xt/extrude"
)

func init() {
	ratioCases["xt-text-stream"] = func(b *testing.B) contest {
		texts := xtTexts(b)
		return contest{bytes: totalBytes(texts), baseline: tokenBaseline(texts, splitAt(blanks)), ours: streamXTFields(b, texts)}
	}
	ratioCases["xt-binary-stream"] = func(b *testing.B) contest {
		texts := xtTexts(b)
		binaries := xtInForm(b, texts, xt.FormNeutral)
		return contest{bytes: totalBytes(binaries), baseline: tokenBaseline(texts, splitAt(blanks)), ours: streamXTFields(b, binaries)}
	}
	ratioCases["xt-text-load"] = func(b *testing.B) contest {
		texts := xtTexts(b)
		return contest{bytes: totalBytes(texts), baseline: tokenBaseline(texts, splitAt(blanks)), ours: func() { loadEachXT(b, texts) }}
	}
	for name, form := range map[string]xt.Form{"text": xt.FormText, "binary": xt.FormNeutral} {
		ratioCases["xt-"+name+"-encode-vs-decode"] = func(b *testing.B) contest {
			files := xtInForm(b, xtTexts(b), form)
			var docs []*xt.Document
			for _, file := range files {
				docs = append(docs, loadXTNodes(b, file))
			}
			return contest{bytes: totalBytes(files), baseline: func() { loadEachXT(b, files) }, ours: func() {
				for _, doc := range docs {
					check(b, xt.Encode(io.Discard, doc, nil))
				}
			}}
		}
		streamCases["xt-"+name] = func(b *testing.B, size int) (io.Reader, func(io.Reader, io.Writer) error) {
			return repeatedXT(b, form, size), copyXT
		}
	}
	growthCases["xt-decode"] = func(b *testing.B, scale int) func() {
		text := encodeXTNodes(b, extrudeSieve(b, scale))
		return func() { loadXTNodes(b, text) }
	}
	growthCases["xt-validate"] = func(b *testing.B, scale int) func() {
		doc := extrudeSieve(b, scale)
		return func() { doc.Validate() }
	}
	growthCases["xt-extrude"] = func(b *testing.B, scale int) func() {
		return func() { extrudeSieve(b, scale) }
	}
}

func xtTexts(b *testing.B) [][]byte {
	return inputs(b, "xt", func(f testkit.CorpusFile) bool { return f.Expected["encoding"] == "text" }, "bracket.x_t")
}

func xtInForm(b *testing.B, files [][]byte, form xt.Form) (converted [][]byte) {
	for _, file := range files {
		doc := loadXTNodes(b, file)
		doc.Header.Form = form
		converted = append(converted, encodeXTNodes(b, doc))
	}
	return converted
}

func loadXTNodes(b *testing.B, file []byte) *xt.Document {
	doc, err := xt.Decode(bytes.NewReader(file), nil)
	check(b, err)
	return doc
}

func loadEachXT(b *testing.B, files [][]byte) {
	for _, file := range files {
		loadXTNodes(b, file)
	}
}

func encodeXTNodes(b *testing.B, doc *xt.Document) []byte {
	var out bytes.Buffer
	check(b, xt.Encode(&out, doc, nil))
	return out.Bytes()
}

// streamXTFields decodes every node, and adds up every number in it.
func streamXTFields(b *testing.B, files [][]byte) func() {
	dec, r := xt.NewDecoder(nil, nil), new(bytes.Reader)
	return func() {
		for _, file := range files {
			r.Reset(file)
			dec.Reset(r)
			for node, err := range dec.All() {
				check(b, err)
				sink += sumXTFields(node)
			}
		}
	}
}

func sumXTFields(node xt.Node) float64 {
	whole, sum := 0, 0.0
	for i := range node.Layout().NumFields() {
		switch value := node.FieldAt(i); value.Kind() {
		case xt.KindChar:
			whole += len(value.Bytes())
		case xt.KindDouble, xt.KindVector, xt.KindHVec, xt.KindInterval, xt.KindBox:
			for _, v := range value.Floats() {
				sum += v
			}
		default:
			for _, v := range value.Ints() {
				whole += int(v)
			}
		}
	}
	return sum + float64(whole)
}

// repeatedXT returns the sample's nodes over and over, which a stream does not mind.
func repeatedXT(b *testing.B, form xt.Form, size int) io.Reader {
	doc := loadXTNodes(b, testkit.Sample(b, "bracket.x_t"))
	doc.Header.Form, doc.Header.Preamble = form, ""
	whole, empty := encodeXTNodes(b, doc), encodeXTNodes(b, &xt.Document{Header: doc.Header})
	if form == xt.FormText {
		whole, empty = bytes.ReplaceAll(whole, []byte("\n"), nil), bytes.ReplaceAll(empty, []byte("\n"), nil)
	}
	const terminatorBytes = 4
	start, end := len(empty)-terminatorBytes, len(whole)-terminatorBytes
	return testkit.Repeat(string(whole[:start]), string(whole[start:end]), size/(end-start), string(whole[end:]))
}

func copyXT(r io.Reader, w io.Writer) error {
	dec, enc := xt.NewDecoder(r, nil), xt.NewEncoder(w, nil)
	header, err := dec.Header()
	if err == nil {
		err = enc.WriteHeader(header)
	}
	for err == nil {
		var node xt.Node
		node, err = dec.Next()
		if err == nil {
			err = enc.Write(node)
		}
	}
	if err != io.EOF {
		return err
	}
	return enc.Close()
}

// extrudeSieve makes a plate with 200 times scale pairs of overlapping holes.
func extrudeSieve(b *testing.B, scale int) *xt.Document {
	plate := extrude.Prism{Outline: geom.Rectangle(nil, geom.Box2{Max: geom.Vec2{X: 400 * float64(scale), Y: 200}}), Height: 10}
	for i := range 200 * scale {
		at := geom.Vec2{X: float64(i/10*20 + 8), Y: float64(i%10*20 + 10)}
		plate.Holes = append(plate.Holes, geom.Circle(nil, at, 4), geom.Circle(nil, at.Add(geom.Vec2{X: 5}), 3))
	}
	doc, err := extrude.Solid(plate, nil)
	check(b, err)
	return doc
}
