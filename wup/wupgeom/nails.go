package wupgeom

import (
	"math"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/wup"
)

// nailsPerItem times Limits.Items bounds the nails of an element.
const nailsPerItem = 2

// nailRow is a row in element coordinates. Its nails are worked out when they
// are needed, since they outnumber all else in an element.
type nailRow struct {
	Step
	frame        geom.Frame
	start, pitch geom.Vec2
	points       int
	pattern      []wup.NailOffset
}

// placeNails puts nails at the spacing from the start. The end gets one only if
// the spacing leads there.
func (pl *placer) placeNails(source *wup.NailRow, s *workSite) {
	const drift = 0.1 // mm that a rounded spacing may add up to
	for i := range source.Pattern {
		offset := &source.Pattern[i]
		pl.beginLine(&offset.Line, offset.X, offset.Y)
	}
	if !pl.beginLine(&source.Line, source.StartX, source.StartY, source.EndX, source.EndY, source.Spacing) {
		return
	}
	row := nailRow{Step: s.step(source), start: geom.Vec2{X: source.StartX, Y: source.StartY}, pattern: source.Pattern}
	row.frame, _ = pl.face(s, wup.FaceTop)
	if len(row.pattern) == 0 {
		row.pattern = []wup.NailOffset{{Device: source.Device}}
	}
	way, points := geom.Vec2{X: source.EndX, Y: source.EndY}.Sub(row.start), 1.0
	if length, spacing := way.Length(), source.Spacing; length > slack {
		if spacing <= 0 {
			spacing = length
		}
		row.pitch = way.Unit().Scale(spacing)
		points += math.Floor((length + min(drift, spacing/10)) / spacing)
	}
	total := float64(pl.nails) + points*float64(len(row.pattern))
	if total/nailsPerItem > float64(min(pl.Limits.Items, math.MaxInt/nailsPerItem)) {
		pl.failLimit()
		return
	}
	row.points = int(points)
	pl.nails += row.count()
	pl.rows = append(pl.rows, row)
}

func (r *nailRow) count() int { return r.points * len(r.pattern) }

func (r *nailRow) at(point int, offset *wup.NailOffset) geom.Vec3 {
	at := r.start.Add(r.pitch.Scale(float64(point)))
	return r.frame.Apply(geom.Vec3{X: at.X + offset.X, Y: at.Y + offset.Y})
}

func (r *nailRow) all(yield func(Nail) bool) {
	for point := range r.points {
		for i := range r.pattern {
			if !yield(Nail{r.Step, r.at(point, &r.pattern[i]), r.pattern[i].Device}) {
				return
			}
		}
	}
}

// bounds returns the box around the nails, in plan.
func (r *nailRow) bounds() geom.Box2 {
	box := geom.EmptyBox2()
	for i := range r.pattern {
		box = box.Extend(r.at(0, &r.pattern[i]).XY()).Extend(r.at(r.points-1, &r.pattern[i]).XY())
	}
	return box
}

// distance returns how far the nearest nail is from a place, in plan.
func (r *nailRow) distance(place geom.Vec2) float64 {
	least, pitch := math.Inf(1), r.frame.Axes.Apply(r.pitch.WithZ(0)).XY()
	for i := range r.pattern {
		offset, nearest := &r.pattern[i], 0.0
		if square := pitch.Dot(pitch); square > 0 {
			nearest = math.Round(place.Sub(r.at(0, offset).XY()).Dot(pitch) / square)
		}
		point := int(max(0, min(nearest, float64(r.points-1))))
		least = min(least, r.at(point, offset).XY().Distance(place))
	}
	return least
}

func (pl *placer) allNails(yield func(Nail) bool) {
	for i := range pl.rows {
		if !pl.spend(pl.rows[i].count()) {
			return
		}
		for nail := range pl.rows[i].all {
			if !yield(nail) {
				return
			}
		}
	}
}
