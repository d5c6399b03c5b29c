package main

import (
	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/pxml"
)

func init() {
	conversions[route{fabkit.PXML, "pxml"}] = via(pxml.Decode, pxml.Encode)
	conversions[route{fabkit.PXML, "xml"}] = via(pxml.Decode, pxml.Encode)
	conversions[route{fabkit.PXML, "json"}] = via(pxml.Decode, encodeJSON)
}
