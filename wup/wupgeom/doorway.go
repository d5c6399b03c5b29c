package wupgeom

import (
	"slices"

	"github.com/fabkit/fabkit/wup"
)

// closedByChord joins the ends of an open path that bends around its tool. It
// returns nil for any other.
func (p *Path) closedByChord() *Path {
	last := len(p.Stretches) - 1
	if p.Course.Closed || p.Stretches[0].Side == wup.ToolCentred {
		return nil
	}
	chord := p.Stretches[last]
	chord.Z, chord.Depth = [2]float64{chord.Z[1], p.Stretches[0].Z[0]}, [2]float64{chord.Depth[1], p.Stretches[0].Depth[0]}
	chord.Tilt, chord.Side = [2]float64{}, wup.ToolCentred
	closed := *p
	closed.Course.Closed, closed.Stretches = true, append(slices.Clone(p.Stretches), chord)
	closed.Opening = closed.surroundsWaste()
	if !closed.Opening {
		return nil
	}
	return &closed
}

// doorwayOf closes a path that leaves the edge of its layer and comes back to
// that edge with the tool inside. It returns nil for any other.
func (pl *placer) doorwayOf(p *Path) *Path {
	const samples = 8
	closed := p.closedByChord()
	if p.Layer == nil || closed == nil {
		return nil
	}
	first, last := p.Course.Vertices[0].Point, p.Course.Vertices[len(p.Stretches)].Point
	for i := range samples + 1 {
		at := p.Frame.Apply(first.Lerp(last, float64(i)/samples).WithZ(0)).XY()
		for panel := range pl.panels.near(boxAt(at)) {
			if panel.layer == p.Layer && pl.inset(panel.Outline, at) > rounding {
				return nil
			}
		}
	}
	return closed
}
