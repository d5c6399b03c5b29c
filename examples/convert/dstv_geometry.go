package main

import (
	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/dstv/dstvgeom"
	"github.com/fabkit/fabkit/dstv/xnc"
)

func init() {
	registerDrawings(fabkit.DSTV, dstv.Decode, dstvgeom.Drawing, dstvgeom.Pattern)
	registerMeshes(fabkit.DSTV, dstv.Decode, dstvgeom.Mesh)
	registerDrawings(fabkit.XNC, xnc.Decode, dstvgeom.Drawing, dstvgeom.Pattern)
	registerMeshes(fabkit.XNC, xnc.Decode, dstvgeom.Mesh)
}
