package main

import (
	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/dstv/dstvgeom"
)

func init() {
	registerDrawings(fabkit.DSTV, dstv.Decode, dstvgeom.Drawing, dstvgeom.Pattern)
}
