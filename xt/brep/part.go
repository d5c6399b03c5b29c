package brep

import (
	"iter"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/xt"
)

// World is the root of a partition (WORLD). [Model.Parts] gives its parts.
type World struct{ Entity }

func (World) class() xt.Class { return xt.Class(xt.TypeWorld) }

// Construction returns the geometry of the partition that belongs to no part.
func (w World) Construction() Construction { return Construction{w.Entity} }

// Part is a [Body] or an [Assembly]; [As] tells which.
type Part struct{ Entity }

func (Part) class() xt.Class { return xt.ClassPart }

// Construction returns the geometry of the part that no topology uses.
func (p Part) Construction() Construction { return Construction{p.Entity} }

// Resolution returns the distance below which two points are one (res_linear),
// m. It is nearly always 1e-8.
func (p Part) Resolution() float64 {
	if r := p.field("res_linear").Float(); r > 0 && finite(r) {
		return r
	}
	return resolution
}

// Construction is the loose geometry of a part or world.
type Construction struct{ owner Entity }

// Surfaces returns the surfaces, meshes included.
func (c Construction) Surfaces() iter.Seq[Surface] {
	return each[Surface](c.owner, looseSurfaces, looseMeshes)
}

// Curves returns the curves, polylines included.
func (c Construction) Curves() iter.Seq[Curve] {
	return each[Curve](c.owner, looseCurves, loosePolylines)
}

// Points returns the points.
func (c Construction) Points() iter.Seq[Point] { return each[Point](c.owner, loosePoints) }

// Lattices returns the lattices.
func (c Construction) Lattices() iter.Seq[Lattice] { return each[Lattice](c.owner, looseLattices) }

// Assembly is a part made of instances of others (ASSEMBLY).
type Assembly struct{ Part }

func (Assembly) class() xt.Class { return xt.Class(xt.TypeAssembly) }

// Instances returns the instances directly in the assembly.
func (a Assembly) Instances() iter.Seq[Instance] { return each[Instance](a.Entity, instances) }

// Instance is one use of a part in an assembly (INSTANCE).
type Instance struct{ Entity }

func (Instance) class() xt.Class { return xt.Class(xt.TypeInstance) }

// Assembly returns the assembly that holds the instance.
func (i Instance) Assembly() Assembly { return Assembly{Part{i.to("assembly", xt.TypeAssembly)}} }

// Part returns what is instanced. It is null if that would make an assembly
// hold itself.
func (i Instance) Part() Part { return Part{i.follow("part", xt.ClassPart)} }

// Transform returns the map from the part's coordinates to the assembly's. It
// may mirror and scale.
func (i Instance) Transform() geom.Frame { return frameOf(i.to("transform", xt.TypeTransform)) }

// frameOf reads a TRANSFORM, or the lack of one.
func frameOf(transform Entity) geom.Frame {
	f := geom.IdentityFrame()
	if r := transform.field("rotation_matrix").Floats(); len(r) == 9 && r[0] != xt.NullFloat {
		f.Axes = geom.Mat3{X: vec(r[0:]), Y: vec(r[3:]), Z: vec(r[6:])}.Transpose()
	}
	if t := transform.field("translation_vector").Vector(); t[0] != xt.NullFloat {
		f.Origin = vec(t[:])
	}
	if scale := transform.field("scale").Float(); scale != xt.NullFloat && scale != 1 {
		f = geom.Frame{Axes: geom.Scaling(scale)}.Mul(f)
	}
	return f
}

func vec(xyz []float64) geom.Vec3 { return geom.Vec3{X: xyz[0], Y: xyz[1], Z: xyz[2]} }
