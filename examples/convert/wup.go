package main

import (
	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/wup"
)

func init() {
	conversions[route{fabkit.WUP, "wup"}] = via(wup.Decode, wup.Encode)
	conversions[route{fabkit.WUP, "json"}] = via(wup.Decode, encodeJSON)
}
