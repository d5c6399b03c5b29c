package dstvgeom

import (
	"math"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/geom"
)

// minBendRadius keeps the inside of a sharp bend from shrinking to a line.
const minBendRadius = 0.1

// fold is a bend of a plate. Its zone, the strip that becomes an arc, is centred
// on the bend line. The middle of the plate keeps its length, and so the plate its volume.
type fold struct {
	pos       fabkit.Position
	across    geom.Vec2 // at a right angle to the line, towards larger X
	line      float64   // where the line lies along across
	stretches []span    // of the line, as the file gives them
	angle     float64   // radians; positive towards +Z
	halfWidth float64   // of the zone
	thickness float64
	steps     int // chords of the arc

	roles   []vertexRole // of each vertex of the flat mesh
	onward  float64      // 1 if the side that turns lies along across, else -1
	turning int          // how many vertices turn
	tip     int          // the one of them, in no zone, that is furthest from the line
}

// folds returns the plate's bends. Those on one line with one angle are one fold.
func (s *solidBuilder) folds() (folds []*fold) {
	thickness := s.surfaces[0].Thickness
	for _, b := range s.part.Bends {
		f := newFold(b, thickness)
		switch {
		case !s.spend(len(folds)):
			return nil
		case b.Angle == 0:
			continue
		case f == nil:
			s.omit("bends without a line, or of more than 180°", fabkit.SeverityWarning, b.Pos)
			continue
		case b.Radius == nil:
			s.Count(CodeFormGuess, fabkit.SeverityInfo, b.Pos, "a bend without a radius gets the plate's thickness as its inner radius")
		}
		if i := slices.IndexFunc(folds, func(g *fold) bool { return g.angle == f.angle && g.runsThrough(b) }); i >= 0 {
			folds[i].stretches = append(folds[i].stretches, folds[i].stretchOf(b))
		} else {
			folds = append(folds, f)
		}
	}
	s.fitFolds(folds)
	return folds
}

func endsOf(b dstv.Bend) (from, to geom.Vec2) {
	return geom.Vec2{X: b.X1, Y: b.Q1}, geom.Vec2{X: b.X2, Y: b.Q2}
}

func newFold(b dstv.Bend, thickness float64) *fold {
	from, to := endsOf(b)
	if from.Distance(to) < sliver || math.Abs(b.Angle) > 180 {
		return nil
	}
	f := &fold{pos: b.Pos, across: to.Sub(from).Unit().Left(), angle: geom.Radians(b.Angle), thickness: thickness}
	if f.across.X < 0 || f.across.X == 0 && f.across.Y < 0 {
		f.across = f.across.Neg()
	}
	radius := thickness
	if b.Radius != nil {
		radius = *b.Radius
	}
	f.line, f.stretches = from.Dot(f.across), []span{f.stretchOf(b)}
	f.setHalfWidth(math.Abs(f.angle) * (radius + thickness/2) / 2)
	return f
}

func (f *fold) setHalfWidth(wanted float64) {
	const maxStep, maxSteps = 5 * math.Pi / 180, 128
	angle := math.Abs(f.angle)
	f.halfWidth = max(wanted, angle*(minBendRadius+f.thickness/2)/2, slack)
	step := min(maxStep, 2*math.Sqrt(2*maxSag/(f.radius()+f.thickness/2)))
	f.steps = int(max(1, min(math.Ceil(angle/step-1e-9), maxSteps, f.halfWidth/(2*sliver))))
}

// radius is that of the plate's middle.
func (f *fold) radius() float64 { return 2 * f.halfWidth / math.Abs(f.angle) }

func (f *fold) along(p geom.Vec2) float64 { return p.Dot(f.across.Left()) }

func (f *fold) stretchOf(b dstv.Bend) span {
	from, to := endsOf(b)
	return span{min(f.along(from), f.along(to)), max(f.along(from), f.along(to))}
}

func (f *fold) runsThrough(b dstv.Bend) bool {
	from, to := endsOf(b)
	return math.Abs(from.Dot(f.across)-f.line) < slack && math.Abs(to.Dot(f.across)-f.line) < slack
}

// runsWith reports whether two folds are less than 45° apart.
func (f *fold) runsWith(g *fold) bool { return math.Abs(f.across.Cross(g.across)) < math.Sqrt2/2 }

// gapTo returns how close another fold comes that runs beside this one, or else infinity.
func (f *fold) gapTo(g *fold) float64 {
	at := func(along float64) geom.Vec2 { return g.across.Scale(g.line).Add(g.across.Left().Scale(along)) }
	from, to, own := at(g.stretches[0].from), at(g.stretches[0].to), f.stretches[0]
	a, b := from.Dot(f.across)-f.line, to.Dot(f.across)-f.line
	beside := max(f.along(from), f.along(to)) > own.from && min(f.along(from), f.along(to)) < own.to
	if !beside || a*b <= 0 || !f.runsWith(g) {
		return math.Inf(1)
	}
	return min(math.Abs(a), math.Abs(b))
}

// fitFolds narrows zones that would overlap.
func (s *solidBuilder) fitFolds(folds []*fold) {
	shares := make([]float64, len(folds))
	for i, f := range folds {
		shares[i] = 1
		for _, g := range folds {
			if g != f {
				shares[i] = min(shares[i], min(f.gapTo(g), g.gapTo(f))/(f.halfWidth+g.halfWidth))
			}
		}
		if !s.spend(len(folds)) {
			return
		}
	}
	for i, f := range folds {
		if shares[i] < 0.99 {
			s.Count(CodeFormGuess, fabkit.SeverityWarning, f.pos, "a bend is too close to the next for its radius, and gets a smaller one")
		}
		f.setHalfWidth(f.halfWidth * shares[i])
	}
}

func (f *fold) slicing() slicingPlanes {
	c := slicingPlanes{normal: f.across, levels: make([]float64, f.steps+1)}
	for i := range c.levels {
		c.levels[i] = f.line + f.halfWidth*(2*float64(i)/float64(f.steps)-1)
	}
	return c
}

// distance returns how far a point lies past the start of the zone, towards the side that turns.
func (f *fold) distance(p geom.Vec3) float64 {
	return (p.XY().Dot(f.across)-f.line)*f.onward + f.halfWidth
}

// carried returns where a point goes if it turns rigidly with the plate's cross-section after so many chords of the arc.
func (f *fold) carried(p geom.Vec3, chord float64) geom.Vec3 {
	share, up := chord/float64(f.steps), math.Copysign(1, f.angle)
	sin, cos := math.Sincos(math.Abs(f.angle) * share)
	distance, arm := f.distance(p), f.radius()-(p.Z-f.thickness/2)*up
	beyond := distance - 2*f.halfWidth*share
	shift := f.across.Scale(f.onward * (arm*sin + beyond*cos - distance))
	return p.XY().Add(shift).WithZ(f.thickness/2 + up*(f.radius()-arm*cos+beyond*sin))
}

func (f *fold) turned(p geom.Vec3) geom.Vec3 { return f.carried(p, float64(f.steps)) }

// curved returns where a point of the zone goes. It stays on the chords, so that faces stay flat.
func (f *fold) curved(p geom.Vec3) geom.Vec3 {
	pitch := 2 * f.halfWidth / float64(f.steps)
	chord := max(0, min(math.Floor(f.distance(p)/pitch), float64(f.steps-1)))
	at := func(chord float64) geom.Vec3 {
		return f.carried(p.Add(f.across.Scale(f.onward*(chord*pitch-f.distance(p))).WithZ(0)), chord)
	}
	return at(chord).Lerp(at(chord+1), f.distance(p)/pitch-chord)
}
