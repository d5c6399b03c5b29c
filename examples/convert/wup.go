package main

import (
	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/wup"
	"github.com/fabkit/fabkit/wup/wupgeom"
)

func init() {
	conversions[route{fabkit.WUP, "wup"}] = via(wup.Decode, wup.Encode)
	conversions[route{fabkit.WUP, "json"}] = via(wup.Decode, encodeJSON)
	registerDrawings(fabkit.WUP, wup.Decode, wupgeom.Drawing, wupgeom.Drawing)
	registerMeshes(fabkit.WUP, wup.Decode, wupgeom.Mesh)
}
