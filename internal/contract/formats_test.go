package contract

import (
	"bytes"
	"encoding/json"
	"io"
	"iter"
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

type document interface{ Validate() []fabkit.Finding }

// format hides the type of a codec's document.
type format struct {
	name, corpus, sample string

	blank  func() document
	decode func(io.Reader, *fabkit.Options) (document, error)
	encode func(io.Writer, document, *fabkit.Options) error
	spoil  func(document) iter.Seq[string]
}

func formatOf[M any, D interface {
	*M
	document
}](name, corpus, sample string, decode func(io.Reader, *fabkit.Options) (D, error), encode func(io.Writer, D, *fabkit.Options) error) format {
	return format{
		name: name, corpus: corpus, sample: sample,
		blank:  func() document { return D(new(M)) },
		decode: func(r io.Reader, opts *fabkit.Options) (document, error) { return decode(r, opts) },
		encode: func(w io.Writer, doc document, opts *fabkit.Options) error { return encode(w, doc.(D), opts) },
		spoil:  func(doc document) iter.Seq[string] { return testkit.Spoil((*M)(doc.(D))) },
	}
}

var (
	steel     = formatOf("dstv", "dstv", "beam.nc1", dstv.Decode, dstv.Encode)
	steelXML  = formatOf("xnc", "", "plate.xml", xnc.Decode, xnc.Encode)
	rebar     = formatOf("bvbs", "bvbs", "garage.abs", bvbs.Decode, bvbs.Encode)
	timber    = formatOf("wup", "wup", "wall.wup", wup.Decode, wup.Encode)
	saw       = formatOf("sawnc", "", "kitchen.stk", sawnc.Decode, sawnc.Encode)
	precast   = formatOf("pxml", "pxml", "doublewall.pxml", pxml.Decode, pxml.Encode)
	parasolid = formatOf("xt", "xt", "bracket.x_t", xt.Decode, xt.Encode)

	lineFormats = []format{steel, rebar, timber, saw}
	allFormats  = []format{steel, steelXML, rebar, timber, saw, precast, parasolid}
)

func (f format) read(t *testing.T, data []byte, opts *fabkit.Options) document {
	t.Helper()
	doc, err := f.decode(bytes.NewReader(data), opts)
	if err != nil {
		t.Fatal(err)
	}
	return doc
}

func (f format) write(t *testing.T, doc document, opts *fabkit.Options) []byte {
	t.Helper()
	var out bytes.Buffer
	if err := f.encode(&out, doc, opts); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

// fromJSON fails on a key that the model has no field for.
func (f format) fromJSON(t *testing.T, text []byte) document {
	t.Helper()
	doc, dec := f.blank(), json.NewDecoder(bytes.NewReader(text))
	dec.DisallowUnknownFields()
	if err := dec.Decode(doc); err != nil {
		t.Fatal(err)
	}
	return doc
}

func (f format) throughJSON(t *testing.T, doc document) document {
	t.Helper()
	text, err := json.Marshal(doc)
	if err != nil {
		t.Fatal(err)
	}
	return f.fromJSON(t, text)
}

// eachRealFile runs a test on the sample, and then on each real file that can be read.
func (f format) eachRealFile(t *testing.T, test func(t *testing.T, data []byte)) {
	t.Run(f.sample, func(t *testing.T) { test(t, testkit.Sample(t, f.sample)) })
	if f.corpus == "" {
		return
	}
	t.Run(f.corpus, func(t *testing.T) {
		for i, file := range testkit.Corpus(t, f.corpus) {
			if testing.Short() && i%8 != 0 {
				continue
			}
			data := testkit.ReadFile(t, file.Path)
			if _, err := f.decode(bytes.NewReader(data), nil); err == nil {
				t.Run(file.Name, func(t *testing.T) { test(t, data) })
			}
		}
	})
}

func count(findings []fabkit.Finding, code fabkit.Code) (n int) {
	for _, f := range findings {
		if f.Code == code {
			n++
		}
	}
	return n
}
