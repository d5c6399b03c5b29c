package step

import (
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/parallel"
	"github.com/fabkit/fabkit/xt/brep"
)

// A body is a body of the source, converted and sorted into the items of STEP.
type body struct {
	faces map[brep.Face]*face
	edges map[brep.Edge]*edge

	solids []solid
	sheets []shell
	wires  []*edge
	points []brep.Vertex

	gap float64 // the widest between its vertices, edges and faces, m
}

// A solid is its outer shell, and then those of its cavities.
type solid []shell

type shell []side

// A side is a face as a shell has it.
type side struct {
	*face
	flipped bool
	region  brep.Region // that it bounds; null in a sheet
}

func (e *encoder) convertBody(source brep.Body) *body {
	b := &body{faces: map[brep.Face]*face{}, edges: map[brep.Edge]*edge{}, gap: resolution}
	faces, edges := b.read(source)
	c, workers := &converter{e.tolerance, e.budget}, parallel.Workers[struct{}]()
	e.fail(parallel.Each(e.ctx, workers, edges, func(_ *struct{}, edge *edge) error {
		edge.err = c.convertEdge(edge)
		return c.budget.Err()
	}))
	if e.err == nil {
		e.fail(parallel.Each(e.ctx, workers, faces, func(_ *struct{}, f *face) error {
			f.err = c.convertFace(f)
			return c.budget.Err()
		}))
	}
	if e.err != nil {
		return new(body)
	}
	for _, f := range faces {
		for _, cut := range f.cuts {
			cut.edge.addCut(cut, c.reach(cut.edge))
		}
	}
	for _, edge := range edges {
		if edge.err == nil {
			e.noteFit(edge.source.Entity, edge.converted)
			e.noteGap(edge)
			b.gap = max(b.gap, edge.gap+edge.deviation)
		}
	}
	for _, f := range faces {
		if f.err != nil {
			e.reportLost(f.source.Entity, f.err)
			continue
		}
		e.noteFit(f.source.Entity, f.converted)
		if f.trap != "" {
			e.report(CodeMayBeMisread, fabkit.SeverityWarning, f.source.Entity, "%s; OpenCASCADE misreads such a face", f.trap)
		}
		for range f.dropped {
			e.countOmitted("an edge with the same face on both sides is left out")
		}
		b.gap = max(b.gap, f.deviation+min(f.deviation, e.tolerance))
	}
	e.sortItems(b, source, faces)
	return b
}

// read collects the topology, in the order of the file.
func (b *body) read(source brep.Body) (faces []*face, edges []*edge) {
	edgeOf := func(source brep.Edge) *edge {
		if b.edges[source] == nil {
			b.edges[source] = &edge{source: source}
			edges = append(edges, b.edges[source])
		}
		return b.edges[source]
	}
	for source := range source.Faces() {
		f := &face{source: source}
		for source := range source.Loops() {
			l := loop{vertex: source.Vertex(), point: source.Vertex().Position()}
			for fin := range source.Fins() {
				l.uses = append(l.uses, use{edgeOf(fin.Edge()), fin.Reversed(), fin})
			}
			f.loops = append(f.loops, l)
		}
		b.faces[source], faces = f, append(faces, f)
	}
	for shell := range source.Shells() {
		for wire := range shell.WireEdges() {
			b.wires = append(b.wires, edgeOf(wire))
		}
		if !shell.Vertex().IsNull() {
			b.points = append(b.points, shell.Vertex())
		}
	}
	return faces, edges
}

func (e *encoder) noteFit(of brep.Entity, c converted) {
	if !c.fitted {
		return
	}
	deviation := float64(e.length(c.deviation))
	e.summary.Fitted++
	e.summary.Deviation = max(e.summary.Deviation, deviation)
	if c.deviation > e.tolerance {
		e.report(CodeToleranceMissed, fabkit.SeverityWarning, of, "is fitted only within %.2g mm", deviation)
	}
}

// noteGap reports an edge that misses its vertices by more than a sound model can.
func (e *encoder) noteGap(edge *edge) {
	source := edge.source
	allowed := max(source.Tolerance(), source.Start().Tolerance(), source.End().Tolerance())
	if edge.gap > 2*allowed+10*e.tolerance {
		e.report(CodeGap, fabkit.SeverityWarning, source.Entity, "misses a vertex by %.2g mm, which is beyond its tolerance", float64(e.length(edge.gap)))
	}
}

// sortItems makes a solid of each solid region that is whole, and sheets of all other faces.
func (e *encoder) sortItems(b *body, source brep.Body, faces []*face) {
	outer := outerShells(source)
	placed := map[*face]bool{}
	for region := range source.Regions() {
		if !region.IsSolid() {
			continue
		}
		s := b.solidOf(region, outer[region])
		if len(s) == 0 || slices.ContainsFunc(s, func(s shell) bool { return !s.isClosed() }) {
			e.report(CodeSolidOpen, fabkit.SeverityError, source.Entity, "has a solid that is not closed, and is written as a sheet")
			continue
		}
		b.solids = append(b.solids, s)
		for _, side := range slices.Concat(s...) {
			placed[side.face] = true
		}
	}
	b.sheets = b.sheetsOf(slices.DeleteFunc(faces, func(f *face) bool { return placed[f] || f.err != nil }))
	b.wires = slices.DeleteFunc(b.wires, func(wire *edge) bool {
		if wire.err != nil {
			e.reportLost(wire.source.Entity, wire.err)
		}
		return wire.err != nil
	})
	for lattice := range source.Lattices() {
		e.report(CodeNotWritten, fabkit.SeverityError, lattice.Entity, "is left out: a lattice has no exact form")
	}
}

// outerShells returns the shell by which each region is first reached from outside.
func outerShells(source brep.Body) map[brep.Region]brep.Shell {
	outer := map[brep.Region]brep.Shell{}
	var queue []brep.Region
	reach := func(region brep.Region, by brep.Shell) {
		if _, reached := outer[region]; !reached {
			outer[region], queue = by, append(queue, region)
		}
	}
	var owner brep.Body
	for region := range source.Regions() {
		if region.Body() != owner { // the first of each child is its infinite region
			owner = region.Body()
			reach(region, brep.Shell{})
		}
	}
	for i := 0; i < len(queue); i++ {
		for shell := range queue[i].Shells() {
			for f := range shell.BackFaces() {
				reach(f.FrontShell().Region(), f.FrontShell())
			}
			for f := range shell.FrontFaces() {
				reach(f.BackShell().Region(), f.BackShell())
			}
		}
	}
	return outer
}

// solidOf turns the normals of a cavity out of the cavity, as STEP wants.
func (b *body) solidOf(region brep.Region, outer brep.Shell) (s solid) {
	for source := range region.Shells() {
		var sides shell
		for f := range source.BackFaces() {
			if f.FrontShell().Region() != region {
				sides = append(sides, side{b.faces[f], source != outer, region})
			}
		}
		for f := range source.FrontFaces() {
			if f.BackShell().Region() != region {
				sides = append(sides, side{b.faces[f], source == outer, region})
			}
		}
		switch {
		case source == outer:
			s = slices.Insert(s, 0, sides)
		case outer.IsNull():
			return nil
		case len(sides) > 0:
			s = append(s, sides)
		}
	}
	return s
}

// isClosed reports whether every face is there, and every edge is used as often
// in one direction as in the other.
func (s shell) isClosed() bool {
	balance := map[*edge]int{}
	for _, side := range s {
		if side.face == nil || side.err != nil {
			return false
		}
		for _, l := range side.loops {
			for _, use := range l.uses {
				if use.reversed == side.flipped {
					balance[use.edge]++
				} else {
					balance[use.edge]--
				}
			}
		}
	}
	for _, sum := range balance {
		if sum != 0 {
			return false
		}
	}
	return len(s) > 0
}

// sheetsOf groups faces that meet in pairs, and agree about their sides.
func (b *body) sheetsOf(faces []*face) (sheets []shell) {
	free := make(map[*face]bool, len(faces))
	for _, f := range faces {
		free[f] = true
	}
	for _, first := range faces {
		if !free[first] {
			continue
		}
		sheet := shell{{face: first}}
		free[first] = false
		for i := 0; i < len(sheet); i++ {
			for _, l := range sheet[i].loops {
				for _, use := range l.uses {
					other := use.fin.Other()
					if next := b.faces[other.Face()]; free[next] && use.isManifold() {
						free[next], sheet = false, append(sheet, side{face: next})
					}
				}
			}
		}
		sheets = append(sheets, sheet)
	}
	return sheets
}

// isManifold reports whether the edge has just one other fin, in the other direction.
func (u use) isManifold() bool {
	other := u.fin.Other()
	return other.Other() == u.fin && other.Reversed() != u.reversed
}
