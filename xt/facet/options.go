package facet

import (
	"cmp"
	"errors"
	"math"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
)

// Options configure [Mesh] and [MeshBody]. A nil pointer and the zero value both
// mean the defaults.
//
// With neither Chord nor Angle set, a body whose volume the defaults would miss
// by too much, such as a wire or a spring, is meshed more finely until it is
// within 0.5%.
type Options struct {
	// Chord is how far a triangle may lie from its surface, mm. The default is
	// a thousandth of the diagonal of each body's box.
	Chord float64

	// Angle is how far a curve or surface may turn from one point to the next
	// along an edge or a parameter, in degrees. The default is 15, and more than
	// 60 counts as 60.
	Angle float64

	// Density is that of a solid that has none of its own, kg/m³.
	Density float64

	// MaxTriangles caps the triangles of all bodies, each counted once however
	// often it is instanced. More is an error whose cause is [fabkit.ErrLimit].
	// The default is a million, and 200 more for each face. If none of these three
	// options is set, one face may have only 200,000, and a coarser mesh is tried
	// before that error, with a finding.
	MaxTriangles int

	// OnFinding is called for whatever the mesh leaves out or gets wrong, in the
	// order of the file, before the call returns.
	OnFinding func(fabkit.Finding)

	// OnProgress is called as faces are done, never concurrently. The last call
	// has done equal to total.
	OnProgress func(done, total int)
}

const (
	mmPerMetre = 1000

	defaultChordShare = 1e-3
	defaultAngle      = 15
	maxAngle          = 60
	coarsening        = 9 // of the chord, when the defaults need too many triangles

	defaultTriangles        = 1_000_000
	defaultTrianglesPerFace = 200
	defaultTrianglesInFace  = 200_000 // the face at hand takes ten times the memory of a finished one

	// resolution is ten times the distance below which Parasolid takes two
	// points as one, m.
	resolution = 1e-7
)

// tolerance is the fineness of one body's mesh, in metres and radians.
type tolerance struct {
	chord, angle float64
	share        float64 // chord as a share of the size, or 0 if the caller gave it
}

func (o *Options) tolerance() (tolerance, error) {
	if !(o.Chord >= 0 && o.Angle >= 0) || math.IsInf(o.Chord, 0) || o.MaxTriangles < 0 {
		return tolerance{}, errors.New("facet: Chord, Angle and MaxTriangles must be finite and not negative")
	}
	t := tolerance{chord: o.Chord / mmPerMetre, angle: geom.Radians(min(cmp.Or(o.Angle, defaultAngle), maxAngle))}
	if t.chord == 0 {
		t.share = defaultChordShare
	}
	return t, nil
}

// covering returns t with a default chord that suits something of this size.
func (t tolerance) covering(size float64) tolerance {
	if t.share > 0 {
		t.chord = max(t.chord, t.share*size, resolution/100)
	}
	return t
}

// scaled returns the tolerance whose errors are those of t times a factor.
func (t tolerance) scaled(factor float64) tolerance {
	return tolerance{t.chord * factor, t.angle * math.Sqrt(factor), t.share * factor}
}

// shortest is the length that is not divided for the sake of the angle. It ends
// the chase of a cusp.
func (t tolerance) shortest() float64 { return max(min(t.chord/200, 1e-5), resolution) }

// steps returns how many chords an arc of a length and a turn needs. Each may
// sag by half the tolerance, as a surface may bend both ways.
func (t tolerance) steps(length, turn float64) float64 {
	return max(min(turn/t.angle, length/t.shortest()), math.Sqrt(length*turn/(4*t.chord)))
}

// wholeSteps rounds up, but not for the sake of a rounding error.
func wholeSteps(steps float64) int {
	if !(steps > 1) {
		return 1
	}
	return int(math.Ceil(min(steps, 1<<30) - 1e-3))
}

// turnBetween is the angle between two unit vectors, or 0 if either is zero. It is
// within 0.1% up to a right angle, and less than the truth beyond.
func turnBetween(a, b geom.Vec3) float64 {
	if a == (geom.Vec3{}) || b == (geom.Vec3{}) {
		return 0
	}
	d := a.Sub(b)
	square := d.Dot(d)
	return math.Sqrt(square) * (1 + square*(1.0/24+square*0.0068))
}
