package wupgeom

import (
	"math"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/planar"
	"github.com/fabkit/fabkit/wup"
)

func (pl *placer) placePath(source *wup.Path, s *workSite) {
	if !pl.beginLine(&source.Line, source.Depth) {
		return
	}
	frame, ok := pl.pathFrame(source, s)
	if !ok {
		return
	}
	for c := range pl.courses(source.Polygon) {
		if source.Kind == wup.PathBlocked || source.Kind == wup.PathProtected {
			pl.addZone(source, c, frame, s)
			continue
		}
		p := Path{Step: s.step(source), Kind: source.Kind, Frame: frame, Course: c.Path}
		if s.onLayer() {
			p.Course, p.Frame.Origin = moved(c.Path, frame.Origin.XY()), geom.Vec3{Z: frame.Origin.Z}
		}
		if isWithdrawn(source.Kind) {
			p.Kind = wup.PathRouting
		}
		for range p.Course.Edges() {
			from, to := c.ends(len(p.Stretches))
			p.Stretches = append(p.Stretches, pl.stretch(&p, from, to, s))
		}
		p.Opening = p.cuts() && p.surroundsWaste()
		pl.Paths = append(pl.Paths, p)
	}
}

func isWithdrawn(kind wup.PathKind) bool { return kind == wup.PathRoutingY || kind == wup.PathRoutingZ }

// pathFrame returns the plane of a path. The withdrawn kinds have the member's
// own coordinates, and the sign of their depth chooses the face.
func (pl *placer) pathFrame(p *wup.Path, s *workSite) (geom.Frame, bool) {
	switch {
	case p.Kind == wup.PathBlocked || p.Kind == wup.PathProtected || s.member == nil:
		return pl.face(s, wup.FaceTop)
	case !isWithdrawn(p.Kind):
		return pl.face(s, p.Face)
	}
	across, axis := geom.Vec3{Y: 1}, geom.Vec3{Z: 1}
	if p.Kind == wup.PathRoutingY {
		across, axis = axis, across
	}
	own := geom.Frame{Axes: geom.Mat3{X: geom.Vec3{X: 1}, Y: across, Z: axis.Neg()}}
	if p.Depth < 0 {
		own.Origin, own.Axes.Z = axis.Scale(s.member.Size.Dot(axis)), axis
	}
	return s.member.Frame.Mul(own), true
}

func (pl *placer) stretch(p *Path, from, to *wup.Point, s *workSite) Stretch {
	st := Stretch{Code: to.Code, Side: wup.ToolCentred, Tilt: [2]float64{from.Tilt, to.Tilt}}
	if side := to.Code.Routing().Side; to.Kind == wup.PointPocket {
		st.Side = wup.ToolLeft
	} else if (p.cuts() || p.Kind == wup.PathApplying) && (side == wup.ToolLeft || side == wup.ToolRight) {
		st.Side = side
	}
	for i, point := range [...]*wup.Point{from, to} {
		depth := point.Depth
		if source := p.Source.(*wup.Path); isWithdrawn(source.Kind) {
			depth = source.Depth
		}
		st.Z[i] = point.Z
		if s.onLayer() {
			st.Z[i] = s.level(point.Z)
		}
		if p.cuts() {
			st.Depth[i] = pl.depthOf(depth, s.thickness(p.Frame.Axes.Z))
		}
	}
	return st
}

// thickness returns the extent of the site's member in a direction, or that of its layer.
func (s *workSite) thickness(direction geom.Vec3) float64 {
	if s.member == nil {
		return s.run.top - s.run.bottom
	}
	return s.member.extent(direction)
}

func (m *Member) extent(direction geom.Vec3) float64 {
	own := m.Frame.Axes.Transpose().Apply(direction)
	return math.Abs(own.X*m.Size.X) + math.Abs(own.Y*m.Size.Y) + math.Abs(own.Z*m.Size.Z)
}

// cuts reports whether the path removes material.
func (p *Path) cuts() bool {
	return p.Kind == wup.PathRouting || p.Kind == wup.PathSawing || p.Kind == wup.PathTenon
}

// surroundsWaste reports whether a closed path has the tool inside or centred.
// The side with the greater length counts, since a lead-in may have the other.
func (p *Path) surroundsWaste() bool {
	area := p.Course.Area()
	if !p.Course.Closed || p.Kind == wup.PathTenon || math.Abs(area) <= slack {
		return false
	}
	leftward := 0.0
	for e, st := range p.moves {
		left, right := toolReach(st.Side, e.Length())
		leftward += left - right
	}
	return leftward*area >= 0
}

// isCleared reports whether the whole inside of the path is removed, to its depth.
func (p *Path) isCleared() bool {
	source, isPath := p.Source.(*wup.Path)
	return p.Opening && p.Kind == wup.PathRouting && (!isPath || source.Clearing != wup.ClearingNone)
}

// floor returns the lowest and the highest z, in its frame, of the bottom of the cut.
func (p *Path) floor() (lowest, highest float64) {
	lowest, highest = math.Inf(1), math.Inf(-1)
	for _, st := range p.Stretches {
		for i := range st.Z {
			lowest, highest = min(lowest, st.Z[i]-st.Depth[i]), max(highest, st.Z[i]-st.Depth[i])
		}
	}
	return lowest, highest
}

// moves yields each edge of the course with its stretch.
func (p *Path) moves(yield func(geom.Edge, *Stretch) bool) {
	i := 0
	for e := range p.Course.Edges() {
		if !yield(e, &p.Stretches[i]) {
			return
		}
		i++
	}
}

// AppendPoints appends the course in element coordinates, at the level from
// which its depth counts. Arcs become chords that stray by at most tolerance.
// A closed course ends with its first point.
func (p *Path) AppendPoints(dst []geom.Vec3, tolerance float64) []geom.Vec3 {
	i := 0
	for e := range p.Course.Edges() {
		steps, z := 1, p.Stretches[i].Z
		if arc, ok := e.Arc(); ok {
			steps = arc.Steps(tolerance)
		}
		for k := min(i, 1); k <= steps; k++ {
			t := float64(k) / float64(steps)
			dst = append(dst, p.Frame.Apply(e.At(t).WithZ(lerp(z, t))))
		}
		i++
	}
	return dst
}

// isLevel reports whether the plane of a frame is parallel to the element.
func isLevel(frame geom.Frame) bool { return math.Abs(frame.Axes.Z.Z) > 1-1e-9 }

// inPlan returns a path on a plane as seen from +Z. Arcs stay arcs if the plane is level.
func (pl *placer) inPlan(path geom.Path, frame geom.Frame) geom.Path {
	if isLevel(frame) {
		path = planar.Clone(path)
		path.Transform(frame)
		return path
	}
	seen := geom.Path{Closed: path.Closed}
	for _, point := range pl.flatten(path) {
		seen.Vertices = append(seen.Vertices, geom.Vertex{Point: frame.Apply(point.WithZ(0)).XY()})
	}
	return seen
}

func (pl *placer) addZone(source *wup.Path, c course, frame geom.Frame, s *workSite) {
	c.Closed = true
	zone := Zone{Step: s.step(source), Outline: pl.inPlan(c.Path, frame), All: source.Kind == wup.PathProtected}
	if !zone.All {
		zone.Blocks = c.points[len(c.points)-1].Code.Blocking()
	}
	pl.Zones = append(pl.Zones, zone)
}

// placeNotch gives a notch as a rectangle on the face that it is routed from.
func (pl *placer) placeNotch(n *wup.Notch, s *workSite) {
	size := s.member.Size
	kind, depth, reach, width, through := wup.PathRoutingZ, n.DepthZ, n.DepthY, size.Y, size.Z
	if n.Kind == wup.NotchY {
		kind, depth, reach, width, through = wup.PathRoutingY, n.DepthY, n.DepthZ, size.Z, size.Y
	}
	low, high := 0.0, width
	if reach > 0 {
		high = reach
	} else if reach < 0 {
		low = width + reach
	}
	if depth == 0 {
		depth = through
	}
	frame, _ := pl.pathFrame(&wup.Path{Kind: kind, Depth: depth}, s)
	box := geom.Box2{Min: geom.Vec2{X: min(n.X, n.X+n.Width), Y: low}, Max: geom.Vec2{X: max(n.X, n.X+n.Width), Y: high}}
	st := Stretch{Side: wup.ToolLeft, Depth: [2]float64{math.Abs(depth), math.Abs(depth)}}
	pl.Paths = append(pl.Paths, Path{
		Step: s.step(n), Kind: wup.PathRouting, Frame: frame, Course: geom.Rectangle(nil, box), Stretches: []Stretch{st, st, st, st}, Opening: true,
	})
}

// asPath returns a drilling as the routed circle that replaces it.
func (h *Hole) asPath() Path {
	out, depth := h.From.Sub(h.To).Unit(), h.From.Distance(h.To)
	if depth == 0 {
		out = geom.Vec3{Z: 1}
	}
	along := out.Perpendicular()
	st := Stretch{Side: wup.ToolLeft, Depth: [2]float64{depth, depth}}
	return Path{
		Step: h.Step, Kind: wup.PathRouting, Frame: geom.Frame{Origin: h.From, Axes: geom.Mat3{X: along, Y: out.Cross(along), Z: out}},
		Course: geom.Circle(nil, geom.Vec2{}, h.Diameter/2), Stretches: []Stretch{st, st}, Opening: true,
	}
}

// allCuts yields the paths that remove material, and the drillings as such paths.
func (pl *placer) allCuts(yield func(*Path) bool) {
	for i := range pl.Paths {
		if p := &pl.Paths[i]; p.cuts() {
			pl.pos = p.pos()
			if pl.Err != nil || !yield(p) {
				return
			}
		}
	}
	for i := range pl.Holes {
		pl.pos = pl.Holes[i].pos()
		if pl.Err != nil || !yield(new(pl.Holes[i].asPath())) {
			return
		}
	}
}
