package facet

import (
	"math"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/xt/brep"
)

// A body is the state of one body while it is meshed.
type body struct {
	source brep.Body
	tolerance
	faces []*face
	edges []*edge // those that bound a face

	defaultDensity float64 // kg/mm³

	result   *Body
	miss     float64 // the estimated share by which its volume is out
	findings codec.Findings
}

func (b *body) readTopology() {
	known := map[brep.Edge]*edge{}
	for source := range b.source.Faces() {
		f := &face{source: source, body: b, behind: source.BackShell().Region(), ahead: source.FrontShell().Region()}
		for loop := range source.Loops() {
			var uses []edgeUse
			for fin := range loop.Fins() {
				source := fin.Edge()
				e := known[source]
				if e == nil {
					e = &edge{source: source}
					known[source], b.edges = e, append(b.edges, e)
				}
				e.faces, uses = append(e.faces, f), append(uses, edgeUse{e, fin.Reversed()})
			}
			if len(uses) > 0 {
				f.loops = append(f.loops, uses)
			}
		}
		f.side = sideOf(f.behind.IsSolid(), f.ahead.IsSolid())
		b.faces = append(b.faces, f)
	}
}

// A side says where the material is at a face.
type side int8

const (
	sheet     side = iota // on neither side
	outward               // behind it, as on every face of a plain solid
	inward                // in front of it
	partition             // on both sides
)

func sideOf(solidBehind, solidAhead bool) side {
	switch {
	case solidBehind && solidAhead:
		return partition
	case solidBehind:
		return outward
	case solidAhead:
		return inward
	}
	return sheet
}

// sign is how the volume behind a face counts towards that of the body.
func (s side) sign() float64 { return [...]float64{outward: 1, inward: -1, partition: 0}[s] }

// separateTwins gives a middle point to a curved edge whose only chord is that
// of another edge too, since what lies between them would vanish.
func (b *body) separateTwins() {
	chords := map[[2]geom.Vec3]int{}
	single := func(e *edge) bool { return e.err == nil && len(e.t) == 2 }
	var curved []*edge
	for _, e := range b.edges {
		if single(e) && e.kind != brep.CurveLine && e.kind != brep.CurvePolyline {
			curved, chords[e.ends] = append(curved, e), 0
		}
	}
	if len(curved) == 0 {
		return
	}
	for _, e := range b.edges {
		for _, ends := range [...][2]geom.Vec3{e.ends, {e.ends[1], e.ends[0]}} {
			if n, ok := chords[ends]; ok && single(e) {
				chords[ends] = n + 1
			}
		}
	}
	for _, e := range curved {
		if chords[e.ends] > 1 {
			e.insert([]float64{e.span.At(0.5)})
		}
	}
}

// keepBetter makes the faces' meshes the result, unless an earlier, coarser one
// is closed and this is not.
func (b *body) keepBetter(judgeVolume bool) {
	before, findings := b.result, b.findings
	if judgeVolume {
		b.miss = b.volumeMiss()
	}
	b.findings = nil
	b.finish()
	if before != nil && before.Closed && !b.result.Closed {
		b.result, b.findings, b.miss = before, findings, 0
	}
}

// volumeMiss estimates the share by which the volume is out. It is 0 if a face is missing.
func (b *body) volumeMiss() float64 {
	var volume, bulge float64
	origin := b.origin()
	for _, f := range b.faces {
		if f.err != nil && f.side.sign() != 0 {
			return 0
		}
		cone, _ := volumeAndArea(&f.mesh, origin)
		volume, bulge = volume+f.side.sign()*cone.amount, bulge+f.side.sign()*f.bulge
	}
	return math.Abs(bulge / (volume + bulge))
}

// tighten makes the tolerance finer if the volume is too far out, and reports that.
func (b *body) tighten() bool {
	const allowed, aim = 0.004, 0.003
	if !(b.miss > allowed) {
		return false
	}
	b.tolerance = b.scaled(max(aim/b.miss, 0.1))
	return true
}

// origin is some point of the mesh. Sums about it keep their digits.
func (b *body) origin() geom.Vec3 {
	for _, f := range b.faces {
		if len(f.mesh.Vertices) > 0 {
			return f.mesh.Vertices[0]
		}
	}
	return geom.Vec3{}
}
