package main

import (
	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv"
)

func init() {
	conversions[route{fabkit.DSTV, "nc1"}] = via(dstv.Decode, dstv.Encode)
	conversions[route{fabkit.DSTV, "json"}] = via(dstv.Decode, encodeJSON)
}
