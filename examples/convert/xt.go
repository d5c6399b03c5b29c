package main

import (
	"io"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/xt"
)

func init() {
	conversions[route{fabkit.XT, "x_t"}] = via(xt.Decode, encodeTextXT)
	conversions[route{fabkit.XT, "x_b"}] = via(xt.Decode, encodeBinaryXT)
	conversions[route{fabkit.XT, "json"}] = via(xt.Decode, encodeJSON)
}

func encodeTextXT(w io.Writer, doc *xt.Document, opts *fabkit.Options) error {
	doc.Header.Form = xt.FormText
	return xt.Encode(w, doc, opts)
}

// encodeBinaryXT leaves a binary file in the form that it has.
func encodeBinaryXT(w io.Writer, doc *xt.Document, opts *fabkit.Options) error {
	if doc.Header.Form == xt.FormText {
		doc.Header.Form = xt.FormNeutral
	}
	return xt.Encode(w, doc, opts)
}
