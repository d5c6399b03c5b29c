package brep

import (
	"cmp"
	"errors"
	"math"

	"github.com/fabkit/fabkit/geom"
)

// Bounds returns the smallest box around the body in its own coordinates, m. It
// is worked out from the exact geometry, the bulge of curved faces included.
// If some of that cannot be evaluated, the box holds the rest, and the error
// names the first fault.
func (b Body) Bounds() (geom.Box3, error) {
	if b.IsNull() {
		return geom.EmptyBox3(), nil
	}
	known, ok := b.m.boxes.Load(b)
	if !ok {
		granted := b.m.allowance() - work(b.m.measuring.Load())
		w := granted
		box, err := b.bounds(&w, geom.Identity())
		b.m.measuring.Add(int64(granted - w))
		known, _ = b.m.boxes.LoadOrStore(b, measured{box, err})
	}
	return known.(measured).box, known.(measured).err
}

type measured struct {
	box geom.Box3
	err error
}

// Bounds is [Body.Bounds] for all occurrences of all bodies, where they lie. In
// an assembly of very many turned parts, it may take the turned boxes of the
// later ones, and so be larger than it need be.
func (m *Model) Bounds() (box geom.Box3, err error) {
	type pose struct {
		body Body
		axes geom.Mat3
	}
	turned, w := map[pose]geom.Box3{}, m.allowance()/8
	box = geom.EmptyBox3()
	for o := range m.Occurrences() {
		body, _ := As[Body](o.Part)
		placed, fault := body.Bounds()
		placed, err = placed.Transform(o.Transform), cmp.Or(err, fault)
		if p := (pose{body, o.Transform.Axes}); box.Union(placed) != box && !permutesAxes(p.axes) {
			tight, ok := turned[p]
			if !ok && !w.spent() {
				tight, _ = body.bounds(&w, p.axes)
				if ok = !w.spent(); ok {
					turned[p] = tight
				}
			}
			if ok {
				placed = tight.Transform(geom.Translation(o.Transform.Origin))
			}
		}
		if placed.Size().IsFinite() {
			box = box.Union(placed)
		}
	}
	return box, err
}

// permutesAxes reports whether a box stays a box.
func permutesAxes(m geom.Mat3) bool {
	for _, c := range [...]geom.Vec3{m.X, m.Y, m.Z} {
		if !(math.Abs(c.X)+math.Abs(c.Y)+math.Abs(c.Z) <= c.Length()*(1+1e-12)) {
			return false
		}
	}
	return true
}

// extremes gathers how far a body reaches in six directions.
type extremes struct {
	directions [6]geom.Vec3 // x, y and z of the box, then their opposites
	reach      [6]float64
	outline    outline
	w          *work
	err        error
}

func (b Body) bounds(w *work, axes geom.Mat3) (geom.Box3, error) {
	rows := axes.Transpose()
	e := extremes{directions: [6]geom.Vec3{rows.X, rows.Y, rows.Z, rows.X.Neg(), rows.Y.Neg(), rows.Z.Neg()}, w: w}
	for i := range e.reach {
		e.reach[i] = math.Inf(-1)
	}
	for v := range b.Vertices() {
		e.addPoint(v.Position())
	}
	for edge := range b.Edges() {
		e.note(e.addEdge(edge))
	}
	for face := range b.Faces() {
		e.note(e.addFace(face))
	}
	if w.spent() {
		e.note(b.fail(errTooInvolved))
	}
	return geom.Box3{Min: vec(e.reach[3:]).Neg(), Max: vec(e.reach[:3])}, e.err
}

func (e *extremes) note(err error) {
	if *e.w--; e.err == nil {
		e.err = err
	}
}

func (e *extremes) addPoint(p geom.Vec3) {
	for i, d := range e.directions {
		if reach := p.Dot(d); reach > e.reach[i] && finite(reach) {
			e.reach[i] = reach
		}
	}
}

// mayExtend reports whether a point within slack of p could enlarge the box.
func (e *extremes) mayExtend(i int, p geom.Vec3, slack float64) bool {
	return p.Dot(e.directions[i])+slack*e.directions[i].Length() > e.reach[i]+settled
}

// farBeyond returns a point so far off in a direction that the point of a curve
// or surface nearest to it is the one that reaches furthest.
func (e *extremes) farBeyond(i int, p geom.Vec3, size float64) geom.Vec3 {
	return along(p, e.directions[i].Unit(), 1e5*size)
}

func (e *extremes) addEdge(edge Edge) error {
	curve := edge.Curve()
	if curve.IsNull() {
		_, fin := edge.ends()
		curve = fin.Curve()
	}
	if curve.Kind() == CurveLine && !edge.Start().IsNull() || e.w.spent() || e.coversCurve(curve, 0, 0) {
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

func (e *extremes) addFace(face Face) error {
	switch kind := face.Surface().Kind(); {
	case kind == SurfaceMesh:
		shape, err := face.Surface().Shape()
		mesh, _ := shape.(Mesh)
		for _, triangle := range mesh.Triangles {
			for _, corner := range triangle {
				*e.w--
				e.addPoint(mesh.Positions[corner])
			}
		}
		return err
	case kind == SurfacePlane || kind == SurfaceCylinder || kind == SurfaceSwept || face.Surface().IsNull() || e.w.spent():
		return nil // along straight lines, nothing reaches past the edges
	case e.coversSurface(face.Surface(), 0, 0):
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
	e.addPeaks(u, v)
	return nil
}

func (e *extremes) addIfInside(uv geom.Vec2) {
	p, _, _ := e.outline.surface.eval(e.w, uv.X, uv.Y)
	for i := range e.directions {
		if e.mayExtend(i, p, 0) {
			for _, r := range e.outline.rings {
				*e.w -= work(len(r.points) / 16)
			}
			if e.outline.contains(uv) {
				e.addPoint(p)
			}
			return
		}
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

// addPeaks climbs from each point of a grid that is higher than its neighbours.
func (e *extremes) addPeaks(u, v Range) {
	s := e.outline.surface
	rows, columns := gridLines(s.uBreaks, u), gridLines(s.vBreaks, v)
	at := func(k int) geom.Vec2 {
		return geom.Vec2{X: u.at(float64(k/columns) / float64(rows-1)), Y: v.at(float64(k%columns) / float64(columns-1))}
	}
	grid := make([]geom.Vec3, rows*columns)
	for k := range grid {
		grid[k], _, _ = s.eval(e.w, at(k).X, at(k).Y)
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
				e.addIfInside(peak)
			}
		}
	}
}

func gridLines(b breaks, r Range) int {
	const fewest, most = 9, 65
	lines := 3
	for range b.between(r.Min, r.Max) {
		if lines += 2; lines >= most {
			break
		}
	}
	return max(lines, fewest)
}
