package step

import "slices"

// dropRingSeams leaves out each ring edge that has the face on both sides. It
// bounds nothing, and readers cannot tell its two loops apart.
func (f *face) dropRingSeams() {
	before := len(f.loops)
	f.loops = slices.DeleteFunc(f.loops, func(l loop) bool {
		return len(l.uses) == 1 && l.uses[0].isManifold() && l.uses[0].fin.Other().Face() == f.source &&
			l.uses[0].fin.Other().Next() == l.uses[0].fin.Other()
	})
	f.dropped += (before - len(f.loops)) / 2
}

// untangle simplifies the loops of a flat face that touch themselves. An edge
// that leads into the face and straight back is left out, and a closed edge
// becomes a loop of its own.
func (f *face) untangle() {
	var loops []loop
	for _, l := range f.loops {
		if len(l.uses) < 2 {
			loops = append(loops, l)
			continue
		}
		var kept []use
		for _, u := range l.uses {
			switch {
			case u.edge.source.Start() == u.edge.source.End():
				loops = append(loops, loop{uses: []use{u}})
			case len(kept) > 0 && u.undoes(kept[len(kept)-1]):
				kept, f.dropped = kept[:len(kept)-1], f.dropped+1
			default:
				kept = append(kept, u)
			}
		}
		for len(kept) > 1 && kept[0].undoes(kept[len(kept)-1]) {
			kept, f.dropped = kept[1:len(kept)-1], f.dropped+1
		}
		if len(kept) > 0 {
			loops = append(loops, loop{uses: kept})
		}
	}
	f.loops = loops
}

func (u use) undoes(other use) bool { return u.edge == other.edge && u.reversed != other.reversed }

// cutTorus takes a band between two rings from a torus that is whole but for
// holes. Readers that repair a file would otherwise take a hole for the face.
func (f *face) cutTorus(o *outline) {
	t, isTorus := f.geometry.(torus)
	if !isTorus || !o.holed {
		return
	}
	start, width := o.freeStretch(0)
	if width == 0 && len(o.loops) > 0 {
		f.trap = holedTrap
	}
	if width == 0 {
		return
	}
	for i := range 2 {
		out := across(o.surface.Point(start+width*float64(1+i)/3, 0).Sub(t.Centre), t.Axis).Unit()
		ring := &edge{converted: exact(circle{t.Centre.Add(out.Scale(t.Major)), out.Cross(t.Axis), out, t.Minor}), forward: true}
		ring.ends[0] = t.Centre.Add(out.Scale(t.Major + t.Minor))
		ring.ends[1] = ring.ends[0]
		f.band = append(f.band, loop{uses: []use{{edge: ring, reversed: (i == 0) != f.source.Reversed() != f.opposed}}})
	}
}

// otherSides returns the loops of the face beyond some rings.
func otherSides(rings []loop) (others []loop) {
	for _, l := range rings {
		others = append(others, loop{uses: []use{{edge: l.uses[0].edge, reversed: !l.uses[0].reversed}}})
	}
	return others
}
