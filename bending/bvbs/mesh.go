package bvbs

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/bending"
	"github.com/fabkit/fabkit/geom"
)

// Bounds far above any real mesh.
const (
	maxMeshBars = 10_000
	maxMeshLegs = 100
)

// MeshRun is some equal bars of a mesh.
type MeshRun struct {
	Direction Direction // [Item.SetMesh] ignores it
	Shape     bending.Shape
	Frames    []geom.Frame // one for each bar; it leads from the shape's coordinates to the mesh's
}

// MeshRuns returns the bars of a BFMA item as they lie in the finished mesh: a run
// for each block, and two for a double bar. A stock mesh has none.
//
// The long bars lie below, and touch the cross bars. In a bent mesh the longest
// leg stays flat, and a positive angle bends upward. Coordinates and lengths count
// each leg at its external length, and a bar is bent wherever it crosses a bend.
func (it *Item) MeshRuns() ([]MeshRun, error) { return it.meshRuns(it.Bars) }

// MeshCut is some equal bars of a mesh, wherever they lie.
type MeshCut struct {
	Shape bending.Shape
	Count int
}

// MeshCuts returns the shapes and counts of [Item.MeshRuns], without the cost of placing each bar.
func (it *Item) MeshCuts() ([]MeshCut, error) {
	var cuts []MeshCut
	firsts := slices.Clone(it.Bars)
	for i := range firsts {
		for range firsts[i].rods() {
			cuts = append(cuts, MeshCut{Count: int(min(firsts[i].count(), maxMeshBars))})
		}
		firsts[i].Spacings = nil
	}
	runs, err := it.meshRuns(firsts)
	if err != nil {
		return nil, err
	}
	for i, run := range runs {
		cuts[i].Shape = run.Shape
	}
	return cuts, nil
}

// count returns how many places a block has. As a float it cannot overflow.
func (b *Bar) count() float64 {
	count := 1.0
	for _, s := range b.Spacings {
		count += float64(max(0, s.Count))
	}
	return count
}

func (it *Item) meshRuns(blocks []Bar) ([]MeshRun, error) {
	if err := it.checkMeshSize(); err != nil {
		return nil, err
	}
	sheet := sheet{mandrel: it.Mandrel}
	sheet.bent[alongX], sheet.bent[alongY] = it.BentX, it.BentY
	sheet.base[alongX], sheet.base[alongY] = longestLeg(it.BentX), longestLeg(it.BentY)
	for _, b := range it.Bars {
		if b.Direction == DirectionY {
			sheet.contact = max(sheet.contact, b.Diameter, b.Twin.Diameter)
		}
	}
	var runs []MeshRun
	for i := range blocks {
		b := &blocks[i]
		for _, rod := range b.rods() {
			run, err := sheet.run(b, rod)
			if err != nil {
				return nil, err
			}
			runs = append(runs, run)
		}
	}
	return runs, nil
}

func (it *Item) checkMeshSize() error {
	bars := 0.0
	for _, b := range it.Bars {
		bars += b.count()
	}
	switch {
	case it.Group != GroupMesh:
		return errors.New("the item is not a mesh")
	case len(it.Legs) > 0 || it.hasUnknownGeometry():
		return errors.New("the geometry does not say which bars of the mesh are bent, or how")
	case bars > maxMeshBars || len(it.BentX)+len(it.BentY) > maxMeshLegs:
		return fmt.Errorf("%w: a mesh of more than %d bars or %d legs", fabkit.ErrLimit, maxMeshBars, maxMeshLegs)
	case slices.ContainsFunc(slices.Concat(it.BentX, it.BentY), func(leg Leg) bool { return leg.Length < 0 || leg.Radius < 0 }):
		return errors.New("a leg or a radius is negative")
	}
	return nil
}

// heading returns the direction of the bars in degrees.
func (b *Bar) heading() float64 {
	switch b.Direction {
	case DirectionX:
		return 0
	case DirectionY:
		return 90
	}
	return b.Angle
}

// across returns where the gaps lead: into the mesh, which lies on the positive side of both axes.
func (b *Bar) across() geom.Vec2 {
	right := geom.Direction(b.heading() - 90)
	return right.Scale(math.Copysign(1, right.X+right.Y))
}

// rods returns the first bar, or the two of a double bar on either side of their common axis.
func (b *Bar) rods() []Rod {
	if !b.Double {
		return []Rod{b.Rod}
	}
	first, second, across := b.Rod, b.Twin, b.across()
	if math.Abs(second.start().Sub(first.start()).Dot(across)) < jointLength {
		first, second = first.moved(across.Scale(-first.Diameter/2)), second.moved(across.Scale(second.Diameter/2))
	}
	return []Rod{first, second}
}

func (r Rod) start() geom.Vec2 { return geom.Vec2{X: r.X, Y: r.Y} }

func (r Rod) moved(by geom.Vec2) Rod {
	r.X, r.Y = r.X+by.X, r.Y+by.Y
	return r
}

// axis is a direction of a mesh.
type axis int

const (
	alongX axis = iota
	alongY
)

func (a axis) other() axis { return 1 - a }

// of returns a point's coordinate on the axis.
func (a axis) of(p geom.Vec2) float64 { return [...]float64{p.X, p.Y}[a] }

// turn leads from the coordinates of the axis's fold to those of the mesh.
func (a axis) turn() geom.Frame { return geom.Frame{Axes: geom.RotationZ(90 * float64(a))} }

// unturn is the inverse of turn.
func (a axis) unturn() geom.Frame { return geom.Frame{Axes: geom.RotationZ(-90 * float64(a))} }

// A sheet is a flat mesh, and how it is bent along each axis.
type sheet struct {
	bent    [2][]Leg
	base    [2]int
	mandrel float64
	contact float64 // the height at which the two layers touch
	folds   map[foldKey]*fold
}

type foldKey struct {
	axis     axis
	diameter uint64 // as bits, since a NaN is never found in a map
}

func (s *sheet) fold(a axis, diameter float64) *fold {
	key := foldKey{a, math.Float64bits(diameter)}
	if s.folds == nil {
		s.folds = map[foldKey]*fold{}
	}
	f := s.folds[key] // a diameter of NaN is never found again
	if f == nil {
		f = newFold(s.bent[a], s.base[a], diameter, s.mandrel)
		s.folds[key] = f
	}
	return f
}

// height returns where the centre of a layer's bars lies.
func (s *sheet) height(a axis, diameter float64) float64 {
	if a == alongY {
		return s.contact - diameter/2
	}
	return s.contact + diameter/2
}

// carry returns how the bends of an axis move whatever lies at a coordinate on that axis.
func (s *sheet) carry(a axis, at float64) geom.Frame {
	if len(s.bent[a]) == 0 {
		return geom.IdentityFrame()
	}
	// The bars that are bent are taken to be as thick as the lower layer.
	up := geom.Vec3{Z: s.height(a, s.contact)}
	moved := geom.Translation(up).Mul(s.fold(a, s.contact).frame(at)).Mul(geom.Translation(geom.Vec3{X: -at}.Sub(up)))
	return a.turn().Mul(moved).Mul(a.unturn())
}

// place returns the frame of a bar in the finished mesh, given its start in its own fold.
func (s *sheet) place(a axis, start geom.Frame, across, z float64) geom.Frame {
	aside := geom.Direction(90 * float64(a.other())).Scale(across).WithZ(z)
	return s.carry(a.other(), across).Mul(geom.Translation(aside)).Mul(a.turn()).Mul(start)
}

// isFlatAt reports whether a point of the sheet stays where it is.
func (s *sheet) isFlatAt(p geom.Vec2) bool {
	x, y := s.fold(alongX, s.contact), s.fold(alongY, s.contact)
	return p.X >= x.baseFrom && p.X <= x.baseTo && p.Y >= y.baseFrom && p.Y <= y.baseTo
}

func (s *sheet) run(b *Bar, rod Rod) (MeshRun, error) {
	if !(rod.Length > 0) {
		return MeshRun{}, errors.New("a bar of the mesh has no length")
	}
	starts := []geom.Vec2{rod.start()}
	for _, gaps := range b.Spacings {
		for range gaps.Count {
			starts = append(starts, starts[len(starts)-1].Add(b.across().Scale(gaps.Gap)))
		}
	}
	a := alongX
	if b.Direction == DirectionY {
		a = alongY
	}
	z := b.Z
	if z == 0 {
		z = s.height(a, rod.Diameter)
	}
	run := MeshRun{Direction: b.Direction, Frames: make([]geom.Frame, len(starts))}
	if b.Direction != DirectionAngle {
		var start geom.Frame
		from := a.of(rod.start())
		run.Shape, start = s.fold(a, rod.Diameter).bar(from, from+rod.Length)
		for i, p := range starts {
			run.Frames[i] = s.place(a, start, a.other().of(p), z)
		}
		return run, nil
	}
	run.Shape = bending.Shape{Diameter: rod.Diameter, Segments: []bending.Segment{{L: rod.Length}}}
	for i, p := range starts {
		if !s.isFlatAt(p) || !s.isFlatAt(p.Add(geom.Direction(b.Angle).Scale(rod.Length))) {
			return run, fmt.Errorf("%w: a slanting bar that crosses a bend of its mesh", errors.ErrUnsupported)
		}
		run.Frames[i] = geom.Frame{Origin: p.WithZ(z), Axes: geom.RotationZ(b.Angle)}
	}
	return run, nil
}

// MeshMass returns the mass of the bars of one mesh.
func MeshMass(cuts []MeshCut) (kg float64) {
	for _, cut := range cuts {
		kg += float64(cut.Count) * cut.Shape.Mass()
	}
	return kg
}
