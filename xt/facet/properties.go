package facet

import (
	"cmp"
	"math"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/mesh"
	"github.com/fabkit/fabkit/xt/brep"
)

// Properties are the size and mass of a body or an assembly, in its own
// coordinates. They are those of the triangles, so a finer mesh gives truer ones.
type Properties struct {
	Volume   float64   // of the solids, mm³; a sheet has none
	Area     float64   // mm²; a sheet counts one side
	Centroid geom.Vec3 // of the volume, or of the area if there is no volume
	Bounds   geom.Box3 // empty if there are no triangles

	// Mass is in kg. It is 0 unless every solid has a density. A face with a
	// density of its own adds to it; edges and vertices do not.
	Mass         float64
	CentreOfMass geom.Vec3

	// Closed says that there are solids and that none of their meshes has a gap.
	// Without that, the volume and what follows from it are not to be trusted.
	Closed bool
}

func (p *Properties) isFinite() bool {
	return geom.Vec3{X: p.Volume, Y: p.Area, Z: p.Mass}.IsFinite() && p.Centroid.Scale(1e9).IsFinite() && p.CentreOfMass.Scale(1e9).IsFinite()
}

// A weightedSum is an amount of something, and that amount times its centre.
type weightedSum struct {
	amount float64
	moment geom.Vec3
}

func (l *weightedSum) add(amount float64, centre geom.Vec3) {
	l.amount, l.moment = l.amount+amount, l.moment.Add(centre.Scale(amount))
}

func (l *weightedSum) addScaled(other weightedSum, by float64) {
	l.amount, l.moment = l.amount+by*other.amount, l.moment.Add(other.moment.Scale(by))
}

// centre returns the centre, for moments that are about origin.
func (l weightedSum) centre(origin geom.Vec3) geom.Vec3 {
	if l.amount == 0 {
		return geom.Vec3{}
	}
	return origin.Add(l.moment.Scale(1 / l.amount))
}

// volumeAndArea returns the volume of the cone from origin over a mesh, and the area
// of the mesh.
func volumeAndArea(m *mesh.Mesh, origin geom.Vec3) (volume, area weightedSum) {
	for _, t := range m.Triangles {
		a, b, c := m.Vertices[t[0]].Sub(origin), m.Vertices[t[1]].Sub(origin), m.Vertices[t[2]].Sub(origin)
		normal, sum := b.Sub(a).Cross(c.Sub(a)), a.Add(b).Add(c)
		volume.add(a.Dot(normal)/6, sum.Scale(0.25))
		area.add(normal.Length()/2, sum.Scale(1.0/3))
	}
	return volume, area
}

// measure returns all but the bounds and the closedness.
func (b *body) measure() Properties {
	var volume, area, mass weightedSum
	origin, weighed := b.origin(), true
	densities := map[brep.Region]float64{}
	densityOf := func(r brep.Region) float64 {
		density, known := densities[r]
		if !known && r.IsSolid() {
			density = cmp.Or(b.density(3, r.Entity, r.Body().Entity, b.source.Entity), b.defaultDensity)
			densities[r], weighed = density, weighed && density > 0
		}
		return density
	}
	for _, f := range b.faces {
		cone, skin := volumeAndArea(&f.mesh, origin)
		volume.addScaled(cone, f.side.sign())
		if f.side != partition {
			area.addScaled(skin, 1)
		}
		mass.addScaled(cone, densityOf(f.behind)-densityOf(f.ahead))
		mass.addScaled(skin, b.density(2, f.source.Entity))
	}
	if !weighed {
		mass = weightedSum{}
	}
	return propertiesOf(volume, area, mass, origin)
}

func propertiesOf(volume, area, mass weightedSum, origin geom.Vec3) Properties {
	p := Properties{Volume: volume.amount, Area: area.amount, Centroid: volume.centre(origin)}
	if p.Volume == 0 {
		p.Centroid = area.centre(origin)
	}
	if mass.amount > 0 && mass.moment.IsFinite() {
		p.Mass, p.CentreOfMass = mass.amount, mass.centre(origin)
	}
	return p
}

// density returns that of the first owner that has one, in kg per mm to the power
// of dimensions, or 0.
func (b *body) density(dimensions float64, owners ...brep.Entity) float64 {
	for _, owner := range owners {
		density, ok := owner.Density()
		if !ok || !(density.Value > 0) {
			continue
		}
		kg, mm, known := densityUnit(density.Units)
		if !known {
			b.report(CodeDensityUnitUnknown, fabkit.SeverityWarning, owner, "the density is in %.40q, which is not a known unit", density.Units)
			return 0
		}
		return density.Value * kg / math.Pow(mm, dimensions)
	}
	return 0
}

// densityUnit reads a unit such as "g/cm^3" as kilograms over millimetres. None
// at all is kilograms and metres.
func densityUnit(text string) (kg, mm float64, ok bool) {
	text = strings.ToLower(strings.Join(strings.Fields(text), ""))
	if text == "" {
		return 1, mmPerMetre, true
	}
	mass, length, _ := strings.Cut(strings.TrimRight(text, "^*23²³"), "/")
	length = strings.TrimPrefix(strings.TrimPrefix(length, "cu"), "sq") // NX writes "Kg/Cu M"
	kg = map[string]float64{"kg": 1, "g": 1e-3, "t": 1e3, "tonne": 1e3, "lb": 0.45359237, "lbm": 0.45359237}[mass]
	mm = map[string]float64{"m": 1000, "dm": 100, "cm": 10, "mm": 1, "in": 25.4, "ft": 304.8}[length]
	return kg, mm, kg != 0 && mm != 0
}
