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
