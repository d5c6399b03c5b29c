package pxmlgeom

import (
	"cmp"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/mesh"
	"github.com/fabkit/fabkit/pxml"
)

// Usual diameters in mm, for what a girder does not give. None gives its diagonals.
const (
	usualTopChord    = 8
	usualBottomChord = 5
	usualDiagonal    = 5
	diagonalSides    = 6
)

// girderSection is a girder seen from its end, in mm from midway between its bottom chords.
type girderSection struct {
	top, bottom     float64 // the diameters of the chords
	topZ, bottomY   float64 // their centres
	lowest, highest float64
}

func sectionOf(g *pxml.Girder) girderSection {
	s := girderSection{top: cmp.Or(max(0, g.TopFlangeDiameter), usualTopChord), bottom: cmp.Or(max(0, g.BottomFlangeDiameter), usualBottomChord)}
	s.lowest = -s.bottom/2 - g.BottomExcess
	s.highest = s.lowest + g.Height
	s.topZ, s.bottomY = s.highest-g.TopExcess-s.top/2, (girderWidth(g)-s.bottom)/2
	return s
}

// girder returns three chords and two runs of diagonals, or nil.
func (m *sceneBuilder) girder(g *pxml.Girder) *mesh.Mesh {
	if !(g.Length > 0 && g.Height > 0) {
		m.Once(CodeLeftOut, fabkit.SeverityWarning, g.Pos, "girders without a length or a height are left out")
		return nil
	}
	if g.Width == 0 || g.TopFlangeDiameter == 0 || g.BottomFlangeDiameter == 0 || g.Period == 0 && len(g.Sections) == 0 {
		m.Once(CodeGuess, fabkit.SeverityInfo, g.Pos, "girders get usual values for the width, period and diameters that they lack")
	}
	if m.Err != nil {
		return nil
	}
	waves, err := g.Waves(m.Limits)
	if err != nil {
		m.fail(g.Pos, err)
	}
	if !m.spend(g.Pos, 6*barSides+8*diagonalSides*len(waves), cornerCost) {
		return nil
	}
	section := sectionOf(g)
	chord := func(y, z, diameter float64) *mesh.Mesh {
		return mesh.Tube([]geom.Vec3{{Y: y, Z: z}, {X: g.Length, Y: y, Z: z}}, diameter/2, barSides)
	}
	solid := chord(0, section.topZ, section.top)
	for _, side := range [...]float64{-1, 1} {
		solid.Append(chord(side*section.bottomY, 0, section.bottom))
		// The diagonals pass inside the bottom chord and beside the top one. A
		// whole diameter at each end leaves room for their mitres.
		low := geom.Vec3{Y: side * (section.bottomY - (section.bottom+usualDiagonal)/2), Z: section.lowest + usualDiagonal}
		high := geom.Vec3{Y: side * (section.top + usualDiagonal) / 2, Z: section.highest - usualDiagonal}
		solid.Append(mesh.Tube(zigzag(waves, g.Length, low, high), usualDiagonal/2.0, diagonalSides))
	}
	return solid
}

// zigzag returns the line of the diagonals, cut off at both ends of the girder.
func zigzag(waves []pxml.Wave, length float64, low, high geom.Vec3) (line []geom.Vec3) {
	add := func(from, to geom.Vec3) {
		if max(from.X, to.X) < 0 || min(from.X, to.X) > length {
			return
		}
		for _, p := range [...]geom.Vec3{from, to} {
			if x := max(0, min(length, p.X)); x != p.X {
				p = from.Lerp(to, (x-from.X)/(to.X-from.X))
			}
			if len(line) == 0 || line[len(line)-1].Distance(p) > tolerance {
				line = append(line, p)
			}
		}
	}
	for _, w := range waves {
		end := low
		low.X, high.X, end.X = w.Start, w.Top, w.End
		add(low, high)
		add(high, end)
	}
	return line
}
