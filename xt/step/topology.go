package step

import (
	"slices"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/xt/brep"
)

// An itemWriter writes the solids, sheets and wires of one body.
type itemWriter struct {
	*encoder
	name  text
	style style

	surfaces map[brep.Surface]ref // those that are whole
	styled   list[ref]

	// These belong to the shell at hand, since shells share no topology.
	vertices map[brep.Vertex]ref
	edges    map[edgeKey][]ref
	painted  []paintedItem
}

// An edgeKey tells apart the copies of an edge at which more than two faces meet.
type edgeKey struct {
	*edge
	pair brep.Fin
}

type paintedItem struct {
	item, style ref
}

func (w *itemWriter) solid(s solid) ref {
	outer := w.shell("CLOSED_SHELL('',%)", s[0])
	var voids list[ref]
	for _, cavity := range s[1:] {
		voids = append(voids, w.put("ORIENTED_CLOSED_SHELL('',*,%,.F.)", w.shell("CLOSED_SHELL('',%)", cavity)))
	}
	w.summary.Solids++
	if len(voids) > 0 {
		return w.paint(w.put("BREP_WITH_VOIDS(%,%,%)", w.name, outer, voids), w.surfaceStyle(w.style))
	}
	return w.paint(w.put("MANIFOLD_SOLID_BREP(%,%)", w.name, outer), w.surfaceStyle(w.style))
}

func (w *itemWriter) sheet(s shell) ref {
	return w.paint(w.put("SHELL_BASED_SURFACE_MODEL(%,(%))", w.name, w.shell("OPEN_SHELL('',%)", s)), w.surfaceStyle(w.style))
}

func (w *itemWriter) shell(form string, s shell) ref {
	w.vertices, w.edges = make(map[brep.Vertex]ref, len(s)), make(map[edgeKey][]ref, 2*len(s))
	faces := make(list[ref], 0, len(s))
	for _, side := range s {
		if w.err == nil {
			faces = append(faces, w.face(side, slices.Concat(side.loops, otherSides(side.band))))
		}
		if side.band != nil {
			faces = append(faces, w.face(side, side.band))
		}
	}
	w.summary.Faces += len(faces)
	return w.put(form, faces)
}

func (w *itemWriter) face(s side, loops []loop) ref {
	bounds := make(list[ref], len(loops))
	for i, l := range loops {
		bounds[i] = w.put("FACE_BOUND('',%,%)", w.loop(l, s), boolean(s.flipped == w.mirrors()))
	}
	surface := w.surfaces[s.source.Surface()]
	if surface == 0 || !s.whole {
		surface = s.geometry.put(w.output)
	}
	if s.whole {
		w.surfaces[s.source.Surface()] = surface
	}
	_, isSpline := s.geometry.(splineSurface)
	reversed := s.source.Reversed() != s.opposed != s.flipped != (isSpline && w.mirrors())
	face := w.put("ADVANCED_FACE(%,%,%,%)", text(s.source.Name()), bounds, surface, boolean(!reversed))
	if own := styleOf(s.source.Entity); own != (style{}) {
		w.painted = append(w.painted, paintedItem{face, w.surfaceStyle(own.over(w.style))})
	}
	return face
}

func (w *itemWriter) loop(l loop, s side) ref {
	if len(l.uses) == 0 {
		return w.put("VERTEX_LOOP('',%)", w.vertex(l.vertex, l.point))
	}
	edges := make(list[ref], 0, len(l.uses))
	for _, use := range l.uses {
		first := len(edges)
		for _, piece := range w.edge(edgeKey{use.edge, use.pair(s)}) {
			edges = append(edges, w.put("ORIENTED_EDGE('',*,*,%,%)", piece, boolean(!use.reversed)))
		}
		if use.reversed {
			slices.Reverse(edges[first:])
		}
	}
	return w.put("EDGE_LOOP('',%)", edges)
}

// pair names the two fins that share a copy of an edge with more than two. They
// are neighbours round it, with the material of one solid between them.
func (u use) pair(s side) brep.Fin {
	if u.fin.Other().IsNull() || u.isManifold() {
		return brep.Fin{}
	}
	if s.region.IsNull() {
		return u.fin
	}
	// Each fin that has the material clockwise of it pairs with the next of the solid's.
	isFirst := func(fin brep.Fin) bool { return (fin.Face().BackShell().Region() == s.region) == fin.Reversed() }
	bounds := func(fin brep.Fin) bool {
		return (fin.Face().BackShell().Region() == s.region) != (fin.Face().FrontShell().Region() == s.region)
	}
	var first brep.Fin
	for fin := range u.edge.source.Fins() {
		if bounds(fin) && isFirst(fin) {
			first = fin
		}
		if fin == u.fin && !first.IsNull() {
			break
		}
	}
	return first
}

// edge returns the pieces of an edge, from its start. It has one unless it is cut.
func (w *itemWriter) edge(key edgeKey) []ref {
	if pieces, written := w.edges[key]; written {
		return pieces
	}
	start := w.vertex(key.source.Start(), key.ends[0])
	end := start
	if !key.source.End().IsNull() || key.ends[1] != key.ends[0] {
		end = w.vertex(key.source.End(), key.ends[1])
	}
	curve, pieces := key.geometry.put(w.output), make([]ref, len(key.cuts)+1)
	for i := range pieces {
		next := end
		if i < len(key.cuts) {
			next = w.vertex(brep.Vertex{}, key.cuts[i].point)
		}
		pieces[i] = w.put("EDGE_CURVE(%,%,%,%,%)", text(key.source.Name()), start, next, curve, boolean(key.forward))
		w.paintCurve(pieces[i], key.source)
		start = next
	}
	w.edges[key] = pieces
	return pieces
}

// vertex writes a vertex of the source once, and a null one each time.
func (w *itemWriter) vertex(source brep.Vertex, at geom.Vec3) ref {
	r, written := w.vertices[source]
	if !written || source.IsNull() {
		r = w.put("VERTEX_POINT('',%)", w.point(at))
		w.vertices[source] = r
	}
	return r
}

func (w *itemWriter) wireframe(wires []*edge, points []brep.Vertex) ref {
	var items list[ref]
	for _, e := range wires {
		from, to := number(e.span.From), number(e.span.To)
		if _, isLine := e.geometry.(line); isLine {
			from, to = w.length(e.span.From), w.length(e.span.To)
		}
		curve := w.put("TRIMMED_CURVE(%,%,(%,PARAMETER_VALUE(%)),(%,PARAMETER_VALUE(%)),%,.PARAMETER.)",
			text(e.source.Name()), e.geometry.put(w.output), w.point(e.ends[0]), from, w.point(e.ends[1]), to, boolean(e.forward))
		w.paintCurve(curve, e.source)
		items = append(items, curve)
	}
	for _, vertex := range points {
		items = append(items, w.point(vertex.Position()))
	}
	return w.paint(w.put("GEOMETRIC_CURVE_SET(%,%)", w.name, items), w.curveStyle(w.style))
}

func (w *itemWriter) paintCurve(curve ref, source brep.Edge) {
	if own := styleOf(source.Entity); own.coloured {
		w.painted = append(w.painted, paintedItem{curve, w.curveStyle(own)})
	}
}

// paint gives an item its style, if any, and its faces and edges their own.
func (w *itemWriter) paint(item, style ref) ref {
	var base ref
	if style != 0 {
		base = w.put("STYLED_ITEM('',(%),%)", style, item)
		w.styled = append(w.styled, base)
	}
	for _, p := range w.painted {
		switch {
		case p.style == 0:
		case base == 0:
			w.styled = append(w.styled, w.put("STYLED_ITEM('',(%),%)", p.style, p.item))
		default:
			w.styled = append(w.styled, w.put("OVER_RIDING_STYLED_ITEM('',(%),%,%)", p.style, p.item, base))
		}
	}
	w.painted = w.painted[:0]
	return item
}
