package main

import (
	"io"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/bending/bvbs"
	"github.com/fabkit/fabkit/pxml"
	"github.com/fabkit/fabkit/pxml/pxmlbvbs"
)

func init() {
	conversions[route{fabkit.BVBS, "abs"}] = via(bvbs.Decode, bvbs.Encode)
	conversions[route{fabkit.BVBS, "json"}] = via(bvbs.Decode, encodeJSON)
	conversions[route{fabkit.BVBS, "pxml"}] = via(decodeBVBSAsPXML, pxml.Encode)
	conversions[route{fabkit.BVBS, "xml"}] = via(decodeBVBSAsPXML, pxml.Encode)
	conversions[route{fabkit.PXML, "abs"}] = via(decodePXMLAsBVBS, bvbs.Encode)
}

func decodeBVBSAsPXML(r io.Reader, opts *fabkit.Options) (*pxml.Document, error) {
	list, err := bvbs.Decode(r, opts)
	if err != nil {
		return nil, err
	}
	return pxmlbvbs.ToPXML(list, opts)
}

func decodePXMLAsBVBS(r io.Reader, opts *fabkit.Options) (*bvbs.Document, error) {
	doc, err := pxml.Decode(r, opts)
	if err != nil {
		return nil, err
	}
	return pxmlbvbs.ToBVBS(doc, opts)
}
