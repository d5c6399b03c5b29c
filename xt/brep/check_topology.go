package brep

import "github.com/fabkit/fabkit/xt"

func (c *checker) checkLoop(loop Loop) {
	if !loop.Vertex().IsNull() {
		return
	}
	count := 0
	for fin := range loop.Fins() {
		count++
		edge := fin.Edge()
		start := edge.Start()
		if fin.Reversed() {
			start = edge.End()
		}
		switch {
		case edge.IsNull():
			c.errorf(CodeLoop, fin, "it has no edge")
		case fin.Start() != start:
			c.errorf(CodeLoop, fin, "it starts at %v, but the fin before it ends at %v", start, fin.Start())
		case start.IsNull() && fin.Next() != fin:
			c.errorf(CodeLoop, fin, "its edge has no vertices, but it is not alone in its loop")
		}
	}
	if count == 0 {
		c.errorf(CodeLoop, loop, "it has neither fins nor a vertex")
	}
}

func (c *checker) checkEdgeFins(edge Edge) {
	first := Fin{edge.to("halfedge", xt.TypeHalfedge)}
	if second := first.around(); second.IsNull() || first.Reversed() || !second.Reversed() {
		c.errorf(CodeEdgeFins, edge, "its first two fins must be a positive and a negative one")
		return
	}
	if edge.Start().IsNull() != edge.End().IsNull() {
		c.errorf(CodeEdgeFins, edge, "it has a vertex at one end only")
	}
	for fin := range edge.Fins() {
		end := edge.End()
		if fin.Reversed() {
			end = edge.Start()
		}
		if fin.End() != end {
			c.errorf(CodeEdgeFins, fin, "it leads to %v, but its edge to %v", fin.End(), end)
		}
	}
}

// checkBody takes a standard or child body.
func (c *checker) checkBody(body Body) {
	kind := body.Kind()
	c.checkRegions(body, kind)
	for shell := range body.Shells() {
		c.checkShell(shell, kind)
	}
	if kind == BodySolid || kind == BodySheet {
		c.checkManifoldEdges(body, kind)
		c.checkFans(body, kind)
	}
	if kind == BodyWire {
		c.checkWire(body)
	}
	c.checkGeometry(body)
}

func (c *checker) checkRegions(body Body, kind BodyKind) {
	regions, solids, faces := 0, 0, 0
	for region := range body.Regions() {
		regions++
		if region.IsSolid() {
			solids++
			if regions == 1 {
				c.errorf(CodeBodyKind, region, "the first region is the infinite one, and must be void")
			}
		}
	}
	for face := range body.Faces() {
		back, front := face.BackShell().Region(), face.FrontShell().Region()
		faces++
		if kind == BodySolid && (!back.IsSolid() || front.IsSolid()) {
			c.errorf(CodeBodyKind, face, "on a solid, it must have material behind it and none in front")
		} else if front.Body() != body {
			c.errorf(CodeBodyKind, face, "the region in front of it is not of its body")
		}
	}
	switch {
	case regions == 0:
		c.errorf(CodeBodyKind, body, "it has no region")
	case kind == BodySolid && solids == 0:
		c.errorf(CodeBodyKind, body, "a solid must have a solid region")
	case (kind == BodySheet || kind == BodyWire) && solids > 0:
		c.errorf(CodeBodyKind, body, "a %s cannot have a solid region", kind)
	case (kind == BodySolid || kind == BodySheet) && faces == 0:
		c.errorf(CodeBodyKind, body, "a %s must have a face", kind)
	case kind == BodyWire && (faces > 0 || regions > 1):
		c.errorf(CodeBodyKind, body, "a wire has one region and no faces")
	}
}

func (c *checker) checkShell(shell Shell, kind BodyKind) {
	has := func(ch *chain) bool { return shell.field(ch.head).Int() != 0 }
	faces, wires, lone := has(backFaces) || has(frontFaces), has(edges), !shell.Vertex().IsNull()
	switch {
	case !faces && !wires && !lone:
		c.errorf(CodeShell, shell, "it is empty")
	case lone && (faces || wires):
		c.errorf(CodeShell, shell, "it has a vertex of its own beside faces or edges")
	case (kind == BodySolid || kind == BodySheet) && (wires || lone):
		c.errorf(CodeBodyKind, shell, "a %s cannot have edges or vertices without a face", kind)
	case lone && kind == BodyWire && (shell.field("next").Int() != 0 || shell.Region().to("shell", xt.TypeShell) != shell.Entity):
		c.errorf(CodeBodyKind, shell, "a wire with a lone vertex can have nothing else")
	case kind == BodySolid:
		c.checkConnected(shell)
	}
}

// checkConnected spreads from the first face of a solid's shell across the edges.
func (c *checker) checkConnected(shell Shell) {
	pieces := 0
	for face := range shell.BackFaces() {
		if c.visited[face.ordinal] {
			continue
		}
		pieces, c.visited[face.ordinal] = pieces+1, true
		for pending := []Face{face}; len(pending) > 0; {
			from := pending[len(pending)-1]
			pending = pending[:len(pending)-1]
			for loop := range from.Loops() {
				for fin := range loop.Fins() {
					switch to := fin.Other().Face(); {
					case to.IsNull():
					case to.BackShell() != shell || to.FrontShell() != from.FrontShell():
						c.errorf(CodeShell, fin.Edge(), "it joins faces of different shells")
					case !c.visited[to.ordinal]:
						pending, c.visited[to.ordinal] = append(pending, to), true
					}
				}
			}
		}
	}
	if pieces > 1 {
		c.errorf(CodeShell, shell, "its faces fall into %d separate pieces", pieces)
	}
}

func (c *checker) checkManifoldEdges(body Body, kind BodyKind) {
	for edge := range body.Edges() {
		fins := 0
		for fin := range edge.Fins() {
			fins++
			if fin.Face().Body() != body {
				c.errorf(CodeEdgeFins, edge, "it bounds %v, which is not of its body", fin.Face())
			}
		}
		if fins != 2 && (kind == BodySolid || fins != 1) {
			c.errorf(CodeNotManifold, edge, "it has %d fins, which an edge of a %s cannot", fins, kind)
		}
	}
}

// checkFans groups the corners of faces at each vertex into fans, in which
// neighbours share an edge. A fan that closes must be the only one.
func (c *checker) checkFans(body Body, kind BodyKind) {
	type fans struct{ open, closed int }
	found := map[Vertex]fans{}
	for fin := range body.fins {
		if v := fin.End(); !v.IsNull() && !c.visited[fin.ordinal] {
			count := found[v]
			if c.visitFan(fin) {
				count.closed++
			} else {
				count.open++
			}
			found[v] = count
		}
	}
	for v := range body.Vertices() {
		switch count := found[v]; {
		case count == fans{}:
			c.errorf(CodeNotManifold, v, "it belongs to no face")
		case count.open+count.closed > 1 && (count.closed > 0 || kind == BodySolid):
			c.errorf(CodeNotManifold, v, "its faces fall into %d sets that share no edge there", count.open+count.closed)
		}
	}
}

// visitFan takes a corner as the fin that leads into it.
func (c *checker) visitFan(first Fin) (closed bool) {
	c.visited[first.ordinal] = true
	if first.Edge().IsNull() {
		return true // an isolated loop
	}
	fin := first.Next().Other()
	for ; !fin.IsNull() && !c.visited[fin.ordinal]; fin = fin.Next().Other() {
		c.visited[fin.ordinal] = true
	}
	if fin == first {
		return true
	}
	for fin = first.Other().Previous(); !fin.IsNull() && !c.visited[fin.ordinal]; fin = fin.Other().Previous() {
		c.visited[fin.ordinal] = true
	}
	return false
}

func (c *checker) checkWire(body Body) {
	ends := map[Vertex]int{}
	for edge := range body.Edges() {
		ends[edge.Start()]++
		ends[edge.End()]++
	}
	for v := range body.Vertices() {
		if lone := !v.to("owner", xt.TypeShell).IsNull(); ends[v] > 2 || ends[v] == 0 && !lone {
			c.errorf(CodeNotManifold, v, "%d edges end at it, but on a wire it must be one or two", ends[v])
		}
	}
}
