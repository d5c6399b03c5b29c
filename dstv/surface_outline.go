package dstv

import (
	"cmp"
	"math"
	"slices"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/planar"
)

// maxCuts bounds the work on an outline, which grows with the square of its cuts.
const maxCuts = 1000

// derivedOutlines returns what the web's outline, the end planes and the cuts
// leave of a face: the largest extent of its material, as AK contours would give it.
func (b *surfaceBuilder) derivedOutlines(s *Surface) (outlines []Trace) {
	add := func(points []geom.Vec2) {
		points = slices.Compact(points)
		if len(points) < 3 {
			return
		}
		path := geom.Path{Closed: true, Vertices: make([]geom.Vertex, len(points))}
		for i, p := range points {
			path.Vertices[i].Point = p
		}
		outlines = append(outlines, Trace{Path: path})
	}
	web := b.webToFollow(s.Face)
	s.FollowsWeb = web != nil
	switch {
	case s.Unrolled:
		add(b.unrolledOutline(s))
	case s.FollowsWeb:
		const graze = 1e-7 // an edge along the flange's own side does not count
		const ends = 2     // the first of the cuts, which the web's outline replaces
		low, high := b.wall(s.Face)
		for _, along := range stretchesWithin(web.Outlines, low+graze, high-graze) {
			add(b.flatOutline(s, along, b.cuts[ends:]))
		}
	default:
		add(b.flatOutline(s, stretch{0, b.part.Header.Length}, b.cuts))
	}
	return outlines
}

// webToFollow returns the web whose outline also cuts the flange on a face, or
// nil. A mitre across the flange does not show in that outline, so then the header holds.
func (b *surfaceBuilder) webToFollow(face Face) *Surface {
	h := &b.part.Header
	web, isFlange, mitred := b.surface(View{Face: FaceFront}), face == FaceTop || face == FaceBottom, h.FlangeMitreStart != 0 || h.FlangeMitreEnd != 0
	switch h.ProfileCode {
	case ProfileI, ProfileU, ProfileC, ProfileL:
	case ProfileT:
		web, isFlange, mitred = b.surface(View{Face: FaceTop}), !isFlange, h.WebMitreStart != 0 || h.WebMitreEnd != 0
	default:
		return nil
	}
	if !isFlange || mitred || !hasGiven(web.Outlines) {
		return nil
	}
	return web
}

// hasGiven reports whether outlines come from the file.
func hasGiven(outlines []Trace) bool { return len(outlines) > 0 && outlines[0].Contour != nil }

// stretch is a range of X.
type stretch struct{ from, to float64 }

// stretchesWithin returns, in order, where outlines have material between two values of Q.
func stretchesWithin(outlines []Trace, low, high float64) (joined []stretch) {
	const maxChords = 256 // for one arc
	var all []stretch
	var crossings []float64 // of the line at low
	addChord := func(a, b geom.Vec2) {
		if a.Y > b.Y {
			a, b = b, a
		}
		if b.Y <= low || a.Y >= high {
			return
		}
		from, to := a.X, b.X
		if a.Y <= low {
			from = a.Lerp(b, (low-a.Y)/(b.Y-a.Y)).X
			crossings = append(crossings, from)
		}
		if b.Y > high {
			to = a.Lerp(b, (high-a.Y)/(b.Y-a.Y)).X
		}
		all = append(all, stretch{min(from, to), max(from, to)})
	}
	for _, t := range outlines {
		for e := range t.Path.Edges() {
			if box := e.Bounds(); box.Max.Y < low || box.Min.Y > high {
				continue
			}
			from := e.From
			if arc, ok := e.Arc(); ok {
				steps := min(arc.Steps(chordSag), maxChords)
				for i := 1; i < steps; i++ {
					to := arc.At(float64(i) / float64(steps))
					addChord(from, to)
					from = to
				}
			}
			addChord(from, e.To)
		}
	}
	slices.Sort(crossings)
	for i := 1; i < len(crossings); i += 2 {
		all = append(all, stretch{crossings[i-1], crossings[i]})
	}
	slices.SortFunc(all, func(a, b stretch) int { return cmp.Compare(a.from, b.from) })
	for _, s := range all {
		if n := len(joined); n > 0 && s.from <= joined[n-1].to+rounding {
			joined[n-1].to = max(joined[n-1].to, s.to)
		} else {
			joined = append(joined, s)
		}
	}
	return joined
}

func (b *surfaceBuilder) flatOutline(s *Surface, along stretch, cuts []Cut) []geom.Vec2 {
	axes := s.Frame.Axes
	low := axes.Y.Dot(geom.Vec3{Y: b.extent.Min.X, Z: b.extent.Min.Y})
	if !(along.to > along.from && s.Width > low) {
		return nil
	}
	points := planar.Corners(geom.Box2{Min: geom.Vec2{X: along.from, Y: low}, Max: geom.Vec2{X: along.to, Y: s.Width}})
	for _, cut := range cuts {
		normal := geom.Vec3(cut.Normal).Unit()
		// The material reaches furthest on the side of the wall that the cut leans away from.
		limit := normal.Dot(geom.Vec3(cut.Point).Sub(s.Frame.Origin)) + max(0, normal.Dot(axes.Z)*s.Thickness)
		points = clipConvex(points, geom.Vec2{X: normal.X, Y: normal.Dot(axes.Y)}, limit)
	}
	return points
}

// clipConvex returns the part of a convex polygon where p·normal ≤ limit.
func clipConvex(points []geom.Vec2, normal geom.Vec2, limit float64) []geom.Vec2 {
	const on = 1e-9
	kept := make([]geom.Vec2, 0, len(points)+1)
	for i, p := range points {
		next := points[(i+1)%len(points)]
		here, there := p.Dot(normal)-limit, next.Dot(normal)-limit
		if here <= on {
			kept = append(kept, p)
		}
		if min(here, there) < -on && max(here, there) > on {
			kept = append(kept, p.Lerp(next, here/(here-there)))
		}
	}
	return kept
}

func (b *surfaceBuilder) unrolledOutline(s *Surface) []geom.Vec2 {
	steps := 1
	if slices.ContainsFunc(b.cuts, func(c Cut) bool { return c.Normal.Y != 0 || c.Normal.Z != 0 }) {
		steps = 180
	}
	points := make([]geom.Vec2, 2*(steps+1))
	for i := range steps + 1 {
		q := s.Width * float64(i) / float64(steps)
		start, end := 0.0, b.part.Header.Length
		for _, cut := range b.cuts {
			normal := geom.Vec3(cut.Normal).Unit()
			if x := normal.Dot(geom.Vec3(cut.Point).Sub(s.Point(0, q, 0))) / normal.X; math.Abs(normal.X) < 1e-9 {
				continue
			} else if normal.X > 0 {
				end = min(end, x)
			} else {
				start = max(start, x)
			}
		}
		points[i], points[len(points)-1-i] = geom.Vec2{X: max(start, end), Y: q}, geom.Vec2{X: start, Y: q}
	}
	return points
}
