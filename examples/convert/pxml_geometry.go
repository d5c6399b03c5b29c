package main

import (
	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/pxml"
	"github.com/fabkit/fabkit/pxml/pxmlgeom"
)

func init() {
	registerDrawings(fabkit.PXML, pxml.Decode, pxmlgeom.Drawing, pxmlgeom.Drawing)
	registerMeshes(fabkit.PXML, pxml.Decode, pxmlgeom.Mesh)
}
