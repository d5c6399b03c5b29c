package brep

import (
	"errors"
	"iter"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/xt"
)

// A reach says how far something extends in each of six directions: x, y and z
// of a box, then their opposites.
type reach [6]float64

func reachOf(all float64) reach { return reach{all, all, all, all, all, all} }

func (r reach) box() geom.Box3 { return geom.Box3{Min: vec(r[3:]).Neg(), Max: vec(r[:3])} }

// extremeFinder gathers how far vertices, edges and faces reach.
type extremeFinder struct {
	directions [6]geom.Vec3 // of the reach, in the coordinates of the body
	reach      reach
	outline    outline
	w          *stepMeter
}

func (e *extremeFinder) add(entity Entity) error {
	e.w.spend(1)
	switch entity.typ() {
	case xt.TypeEdge:
		return e.addEdge(Edge{entity})
	case xt.TypeFace:
		return e.addFace(Face{entity})
	}
	e.addPoint(Vertex{entity}.Position())
	return nil
}

func (e *extremeFinder) addPoint(p geom.Vec3) {
	for i, d := range e.directions {
		if reach := p.Dot(d); reach > e.reach[i] && finite(reach) {
			e.reach[i] = reach
		}
	}
}

// mayExtend reports whether a point within slack of p could enlarge the box.
func (e *extremeFinder) mayExtend(i int, p geom.Vec3, slack float64) bool {
	return p.Dot(e.directions[i])+slack*e.directions[i].Length() > e.reach[i]+settled
}

// farBeyond returns a point so far off in a direction that the point of a curve
// or surface nearest to it is the one that reaches furthest.
func (e *extremeFinder) farBeyond(i int, p geom.Vec3, size float64) geom.Vec3 {
	return along(p, e.directions[i].Unit(), 1e5*size)
}

func (e *extremeFinder) addEdge(edge Edge) error {
	curve := edge.Curve()
	if curve.IsNull() {
		_, fin := edge.ends()
		curve = fin.Curve()
	}
	if e.covers(e.curveReach(curve, 0)) {
		return nil
	}
	span, err := edge.span(e.w)
	if err != nil {
		return err
	}
	c := span.Curve
	c.divide(e.w, min(span.From, span.To), max(span.From, span.To), func(ch chord) {
		e.addPoint(ch.p0)
		e.addPoint(ch.p1)
		for i := range e.directions {
			if e.mayExtend(i, ch.p0, ch.slack) || e.mayExtend(i, ch.p1, ch.slack) {
				far := e.farBeyond(i, ch.p0, ch.p0.Distance(ch.p1))
				e.addPoint(c.descend(e.w, far, c.station(e.w, (ch.t0+ch.t1)/2), Range{Min: ch.t0, Max: ch.t1}).p)
			}
		}
	})
	return nil
}

func (e *extremeFinder) addFace(face Face) error {
	switch kind := face.Surface().Kind(); {
	case kind == SurfaceMesh:
		shape, err := face.Surface().Shape()
		mesh, _ := shape.(Mesh)
		for _, triangle := range mesh.Triangles {
			for _, corner := range triangle {
				e.w.spend(1)
				e.addPoint(mesh.Positions[corner])
			}
		}
		return err
	case face.Surface().IsNull() || e.covers(e.surfaceReach(face.Surface(), 0)):
		return nil
	}
	if e.coversBlend(face.Surface()) {
		return nil
	}
	o := &e.outline
	if err := o.trace(e.w, face, nil); err != nil {
		return err
	}
	for uv := range o.surface.poles {
		e.addIfInside(uv)
	}
	if face.Surface().Kind() == SurfaceCone {
		return nil
	}
	u, v := o.extent()
	if !u.bounded() || !v.bounded() {
		return face.fail(errors.New("it has no bounds"))
	}
	for peak := range e.peaks(o.surface, u, v) {
		e.addIfInside(peak)
	}
	return nil
}

// coversBlend reports whether the box so far holds the whole of a blend. That
// takes less solving than the outline of a face on it.
func (e *extremeFinder) coversBlend(surface Surface) bool {
	if surface.Kind() != SurfaceBlend {
		return false
	}
	s, err := surface.Evaluator()
	if err != nil || !s.u.bounded() || gridLines(s.uBreaks, s.u) >= maxGridLines {
		return false
	}
	for peak := range e.peaks(s, s.u, s.v) {
		if p, _, _ := s.eval(e.w, peak.X, peak.Y); e.isBeyond(p) {
			return false
		}
	}
	return true
}

func (e *extremeFinder) isBeyond(p geom.Vec3) bool {
	for i := range e.directions {
		if e.mayExtend(i, p, 0) {
			return true
		}
	}
	return false
}

func (e *extremeFinder) addIfInside(uv geom.Vec2) {
	p, _, _ := e.outline.surface.eval(e.w, uv.X, uv.Y)
	if !e.isBeyond(p) {
		return
	}
	for _, r := range e.outline.rings {
		e.w.spend(len(r.points) / 16)
	}
	if e.outline.contains(uv) {
		e.addPoint(p)
	}
}

// extent returns ranges that hold the face.
func (o *outline) extent() (u, v Range) {
	box := o.box()
	// Where the surface closes up, the face may be the part outside its loops.
	limit := func(whole Range, lo, hi float64) Range {
		if lo > hi || whole.Closed {
			return whole
		}
		part := Range{Min: lo, Max: hi}
		if whole.DegenerateMin {
			part.Min = whole.Min
		}
		if whole.DegenerateMax {
			part.Max = whole.Max
		}
		return part
	}
	return limit(o.surface.u, box.Min.X, box.Max.X), limit(o.surface.v, box.Min.Y, box.Max.Y)
}

// peaks climbs from each point of a grid that is higher than its neighbours, in a
// direction in which it may enlarge the box.
func (e *extremeFinder) peaks(s *SurfaceEvaluator, u, v Range) iter.Seq[geom.Vec2] {
	return func(yield func(geom.Vec2) bool) {
		rows, columns := gridLines(s.uBreaks, u), gridLines(s.vBreaks, v)
		at := func(k int) geom.Vec2 {
			return geom.Vec2{X: u.at(float64(k/columns) / float64(rows-1)), Y: v.at(float64(k%columns) / float64(columns-1))}
		}
		grid := make([]geom.Vec3, 0, rows*columns)
		for row := range rows {
			grid = s.appendRow(e.w, grid, at(row*columns).X, v, columns)
		}
		for k, p := range grid {
			neighbours, step := [4]geom.Vec3{p, p, p, p}, 0.0
			for n, offset := range [...]int{-1, 1, -columns, columns} {
				if j := k + offset; j >= 0 && j < len(grid) && (n > 1 || j/columns == k/columns) {
					neighbours[n], step = grid[j], max(step, grid[j].Distance(p))
				}
			}
			for i, d := range e.directions {
				highest := max(neighbours[0].Dot(d), neighbours[1].Dot(d), neighbours[2].Dot(d), neighbours[3].Dot(d))
				if p.Dot(d) >= highest && e.mayExtend(i, p, step) && !e.w.spent() {
					peak, _ := s.descend(e.w, e.farBeyond(i, p, step), at(k), u, v)
					if !yield(peak) {
						return
					}
				}
			}
		}
	}
}

// appendRow appends points at one u, in even steps of v. A blend solves its
// section only once for them.
func (s *SurfaceEvaluator) appendRow(w *stepMeter, dst []geom.Vec3, u float64, v Range, count int) []geom.Vec3 {
	var arc section
	if s.blend != nil {
		arc = s.blend.section(w, u)
	}
	for i := range count {
		var p geom.Vec3
		if at := v.at(float64(i) / float64(count-1)); s.blend != nil {
			w.spend(1)
			p = s.blend.patchOn(&arc, at).offsetBy(s.offset).p
		} else {
			p, _, _ = s.eval(w, u, at)
		}
		dst = append(dst, p)
	}
	return dst
}

const minGridLines, maxGridLines = 9, 65

func gridLines(b breaks, r Range) int {
	lines := 3
	for range b.between(r.Min, r.Max) {
		lines += 2
		if lines >= maxGridLines {
			break
		}
	}
	return max(lines, minGridLines)
}
