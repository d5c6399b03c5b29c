package bvbs

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/bending"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/centreline"
)

// SetMesh makes the item a BFMA of bars that lie level, and sets the header's
// length, width, mandrel and weight. The mesh is turned so that its lower layer
// runs along y, and moved to start at 0. Lengths are whole millimetres.
//
// A BFMA is bent as a whole, so it cannot hold a bar that is bent elsewhere than
// the rest, one that lies off the mesh, or one in the place of another. The result
// says how many bars of each run are left out for that. All others keep their
// shape, and their place in the plane of the mesh, within 1 mm.
//
// It is an error if the bars that remain do not cross. The item is then unchanged.
func (it *Item) SetMesh(runs []MeshRun) (left []int, err error) {
	bars, err := levelBars(runs)
	if err != nil {
		return nil, err
	}
	sheet := foldSheet(bars)
	left = make([]int, len(runs))
	for i, run := range runs {
		left[i] = len(run.Frames)
	}
	var blocks []Bar
	type place struct {
		Rod
		direction Direction
		angle     float64
	}
	taken := map[place]bool{}
	for i := range bars {
		block, ok := sheet.fit(&bars[i])
		if at := (place{block.Rod, block.Direction, block.Angle}); ok && !taken[at] {
			taken[at] = true
			blocks = append(blocks, block)
			left[bars[i].run]--
		}
	}
	if !slices.ContainsFunc(blocks, func(b Bar) bool { return b.Direction != blocks[0].Direction || b.Angle != blocks[0].Angle }) {
		return nil, errors.New("no bars cross in one plane")
	}
	out := Item{Group: GroupMesh, Header: it.Header, Pos: it.Pos, BentX: sheet.bent[alongX], BentY: sheet.bent[alongY]}
	out.Diameter, out.Mandrel = 0, sheet.mandrel
	out.Width, out.Length = moveToOrigin(blocks, &sheet)
	out.Bars = pairUp(joinIntoBlocks(blocks))
	made, err := out.MeshCuts()
	if err != nil {
		return nil, err
	}
	out.Weight = math.Round(MeshMass(made)*1000) / 1000
	*it = out
	return left, nil
}

// A meshBar is one bar on its way into a mesh.
type meshBar struct {
	run      int
	shape    bending.Shape
	frame    geom.Frame
	from, to geom.Vec3     // its ends
	base     bending.Piece // its longest level leg, or else its longest
	level    bool
}

func (b *meshBar) move(by geom.Frame) {
	b.frame, b.base.Start = by.Mul(b.frame), by.Mul(b.base.Start)
	b.from, b.to = by.Apply(b.from), by.Apply(b.to)
}

// axis returns false for a bar whose base runs along neither axis.
func (b *meshBar) axis() (axis, bool) {
	const maxSkew = 0.5 // mm sideways, over the length of the base
	along := b.base.Start.Axes.X.Scale(b.base.Straight)
	if math.Abs(along.X) > math.Abs(along.Y) {
		return alongX, b.level && math.Abs(along.Y) < maxSkew
	}
	return alongY, b.level && math.Abs(along.X) < maxSkew
}

// levelBars returns the bars in the pose that BFMA gives a mesh, with the two layers touching at z = 0.
func levelBars(runs []MeshRun) ([]meshBar, error) {
	var bars []meshBar
	for i, run := range runs {
		if len(bars)+len(run.Frames) > maxMeshBars {
			return nil, fmt.Errorf("%w: a mesh of more than %d bars", fabkit.ErrLimit, maxMeshBars)
		}
		if length := run.Shape.CutLength(); !(length > 0 && run.Shape.Diameter > 0) || math.IsInf(length, 0) || len(run.Shape.Segments) > maxMeshLegs/4 {
			continue
		}
		pieces := run.Shape.AppendPieces(nil)
		for _, frame := range run.Frames {
			bars = append(bars, newMeshBar(i, run.Shape, pieces, frame))
		}
	}
	turnAll := func(degrees float64) {
		for i := range bars {
			bars[i].move(geom.Frame{Axes: geom.RotationZ(degrees)})
		}
	}
	turnAll(-commonest(bars, func(b *meshBar) (float64, bool) {
		return math.Mod(roundAngle(b.base.Start.Axes.X.XY().Angle())+360, 90), b.level
	}))
	// face returns the commonest height of the tops or the undersides of a layer.
	face := func(layer axis, side float64) float64 {
		return commonest(bars, func(b *meshBar) (float64, bool) {
			a, ok := b.axis()
			return roundLength(b.base.Start.Origin.Z + side*b.shape.Diameter/2), ok && a == layer
		})
	}
	if face(alongX, 0) < face(alongY, 0) {
		turnAll(90)
	}
	down := geom.Translation(geom.Vec3{Z: -face(alongY, 1)})
	for i := range bars {
		bars[i].move(down)
	}
	return bars, nil
}

func newMeshBar(run int, shape bending.Shape, pieces []bending.Piece, frame geom.Frame) meshBar {
	b := meshBar{run: run, shape: shape, frame: frame}
	b.from, b.to = frame.Apply(pieces[0].Start.Origin), frame.Apply(pieces[len(pieces)-1].Frame(1).Origin)
	for _, p := range pieces {
		p.Start = frame.Mul(p.Start)
		level := p.Straight > 0 && math.Abs(p.Start.Axes.X.Z*p.Straight) < jointLength && math.Abs(p.Start.Axes.X.Z) < 0.1
		if level && !b.level || level == b.level && p.Straight > b.base.Straight+noLength {
			b.base, b.level = p, level
		}
	}
	return b
}

// commonest returns the value that the greatest length of bars has, or 0.
func commonest(bars []meshBar, value func(*meshBar) (float64, bool)) (best float64) {
	lengths := map[float64]float64{}
	for i := range bars {
		if v, ok := value(&bars[i]); ok {
			lengths[v] += bars[i].base.Straight
			if lengths[v] > lengths[best] {
				best = v
			}
		}
	}
	return best
}

// fit returns the block that puts a bar where it is, if there is one.
func (s *sheet) fit(b *meshBar) (Bar, bool) {
	b.move(geom.Translation(geom.Vec3{Z: s.contact}))
	for _, a := range [...]axis{alongX, alongY} {
		// Most bars cross the base of the other fold, and some lie on its other legs.
		onBase := a.other().of(b.from.XY())
		if math.Abs(a.other().of(b.to.XY())-onBase) > centreline.Tolerance && len(s.bent[a.other()]) == 0 {
			continue
		}
		up := geom.Vec3{Z: s.height(a.other(), s.contact)}
		onLeg := s.fold(a.other(), s.contact).unfold(a.other().unturn().Apply(b.base.Start.Origin).Sub(up))
		for _, across := range slices.Compact([]float64{wholeOf(onBase), wholeOf(onLeg)}) {
			if block, ok := s.fitAt(b, a, across); ok {
				return block, true
			}
		}
	}
	return s.fitSlanting(b)
}

func wholeOf(mm float64) float64 { return math.Floor(mm + 0.501) }

// inLayer reports whether a bar at a height can be welded into the mesh. Files often draw both layers through each other.
func (s *sheet) inLayer(a axis, diameter, z float64) bool {
	return math.Abs(z-s.height(a, diameter)) <= (s.contact+diameter)/2+2*centreline.Tolerance
}

func (s *sheet) fitAt(b *meshBar, a axis, across float64) (Bar, bool) {
	diameter := b.shape.Diameter
	f, z := s.fold(a, diameter), s.height(a, diameter)
	toFold, _ := s.place(a, geom.IdentityFrame(), across, z).Inverse()
	if own := toFold.Apply(b.base.Start.Origin).Z + z; s.inLayer(a, diameter, own) {
		toFold.Origin.Z -= own - z
	}
	from, to := f.unfold(toFold.Apply(b.from)), f.unfold(toFold.Apply(b.to))
	start, end := wholeOf(min(from, to)), wholeOf(max(from, to))
	if !(end > start) {
		return Bar{}, false
	}
	given := centreline.Placed(b.shape, toFold.Mul(b.frame))
	if from > to {
		given = given.Reversed()
	}
	if !centreline.Agree(given, centreline.Placed(f.bar(start, end))) {
		return Bar{}, false
	}
	if a == alongX {
		return Bar{Direction: DirectionX, Rod: Rod{Diameter: diameter, X: start, Y: across, Length: end - start}}, true
	}
	return Bar{Direction: DirectionY, Rod: Rod{Diameter: diameter, X: across, Y: start, Length: end - start}}, true
}

func (s *sheet) fitSlanting(b *meshBar) (Bar, bool) {
	from, to, diameter := b.from.XY(), b.to.XY(), b.shape.Diameter
	straight := b.shape.CutLength()-b.base.Straight < noLength
	if _, onAxis := b.axis(); onAxis || !straight || !b.level || !s.inLayer(alongX, diameter, b.from.Z) || !s.isFlatAt(from) || !s.isFlatAt(to) {
		return Bar{}, false
	}
	angle, length := roundAngle(to.Sub(from).Angle()), math.Round(to.Distance(from))
	return Bar{Direction: DirectionAngle, Angle: angle, Rod: Rod{Diameter: diameter, X: wholeOf(from.X), Y: wholeOf(from.Y), Length: length}}, length > 0
}

// moveToOrigin moves the blocks to start at 0, and returns the size of the sheet.
func moveToOrigin(blocks []Bar, s *sheet) (width, length float64) {
	box := geom.EmptyBox2()
	for _, b := range blocks {
		box = box.Extend(b.start()).Extend(b.start().Add(geom.Direction(b.heading()).Scale(b.Length)))
	}
	// Legs count from 0, so a bent sheet is in its place already.
	shift := geom.Vec2{X: -math.Floor(box.Min.X + noLength), Y: -math.Floor(box.Min.Y + noLength)}
	if len(s.bent[alongX]) > 0 {
		shift.X = 0
	}
	if len(s.bent[alongY]) > 0 {
		shift.Y = 0
	}
	for i := range blocks {
		blocks[i].Rod = blocks[i].moved(shift)
	}
	return math.Round(box.Max.X + shift.X), math.Round(box.Max.Y + shift.Y)
}

// joinIntoBlocks joins single bars that differ only by their place across the mesh, long bars first.
func joinIntoBlocks(singles []Bar) (blocks []Bar) {
	along := func(b Bar) float64 { return b.start().Dot(geom.Direction(b.heading())) }
	across := func(b Bar) float64 { return b.start().Dot(b.across()) }
	byKind := func(a, b Bar) int {
		return cmp.Or(cmp.Compare(b.Direction, a.Direction), cmp.Compare(a.Diameter, b.Diameter), cmp.Compare(along(a), along(b)), cmp.Compare(a.Length, b.Length))
	}
	slices.SortStableFunc(singles, func(a, b Bar) int { return cmp.Or(byKind(a, b), cmp.Compare(across(a), across(b))) })
	for i, b := range singles {
		if i == 0 || b.Direction == DirectionAngle || byKind(singles[i-1], b) != 0 {
			blocks = append(blocks, b)
			continue
		}
		block, gap := &blocks[len(blocks)-1], across(b)-across(singles[i-1])
		if n := len(block.Spacings); n == 0 || block.Spacings[n-1].Gap != gap {
			block.Spacings = append(block.Spacings, Spacing{Gap: gap})
		}
		block.Spacings[len(block.Spacings)-1].Count++
	}
	return blocks
}

// pairUp writes each block whose bars all touch in pairs as one of double bars.
func pairUp(blocks []Bar) []Bar {
	for i := range blocks {
		b := &blocks[i]
		gaps, ok := gapsBetweenPairs(b)
		if ok && math.Mod(b.Diameter, 2) == 0 { // else the common axis is no whole number
			b.Rod = b.moved(b.across().Scale(b.Diameter / 2))
			b.Double, b.Twin, b.Spacings = true, b.Rod, gaps
		}
	}
	return blocks
}

func gapsBetweenPairs(b *Bar) (gaps []Spacing, ok bool) {
	for i, s := range b.Spacings {
		switch gap := s.Gap + b.Diameter; {
		case s.Count != 1 || i%2 == 0 && s.Gap != b.Diameter:
			return nil, false
		case i%2 == 0:
		case len(gaps) > 0 && gaps[len(gaps)-1].Gap == gap:
			gaps[len(gaps)-1].Count++
		default:
			gaps = append(gaps, Spacing{Gap: gap, Count: 1})
		}
	}
	return gaps, len(b.Spacings)%2 == 1
}
