package brep

import (
	"errors"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/xt"
)

// Mesh is a surface made of triangles (MESH, PSM_MESH), with its transform applied.
type Mesh struct {
	Positions []geom.Vec3 // position_pool, m
	Triangles [][3]int    // position_indices: into Positions

	// Normals (normal_pool) and NormalIndices (normal_indices) give a normal for
	// each corner of each triangle, or are nil. A file holds two angles, read
	// here as the turn about z from x and then the angle from z; the reference
	// does not define them, and no real file has confirmed this.
	Normals       []geom.Vec3
	NormalIndices [][3]int
}

func (r *fieldReader) mesh() (s Mesh) {
	if r.field("psm_imesh").Int() == 0 {
		r.failf("its facets are in a mesh file of their own, as entry %d: %w", r.field("rcv_index").Int(), errors.ErrUnsupported)
	}
	r.within("psm_imesh", xt.TypePSMMesh, func() {
		s.Positions = r.vectorComb("position_pool")
		s.Triangles = r.indexComb("position_indices", len(s.Positions))
		if r.field("normal_pool").Int() != 0 && r.field("normal_indices").Int() != 0 {
			s.Normals = r.vectorComb("normal_pool")
			s.NormalIndices = r.indexComb("normal_indices", len(s.Normals))
			r.require(len(s.NormalIndices) == len(s.Triangles), "normal_indices and position_indices differ in length")
		}
	})
	if transform := r.to("transform", xt.TypeTransform); !transform.IsNull() {
		frame := frameOf(transform)
		for i, p := range s.Positions {
			s.Positions[i] = frame.Apply(p)
		}
		for i, n := range s.Normals {
			s.Normals[i] = frame.ApplyNormal(n)
		}
	}
	return s
}

// Lattice is a framework of balls joined by rods (LATTICE).
type Lattice struct{ Entity }

func (Lattice) class() xt.Class { return xt.Class(xt.TypeLattice) }

// LatticeShape is the data of a lattice (LATTICE_DATA_IRREGULAR), in metres. A
// list of sizes has one entry if they are all alike, and none if there are none.
type LatticeShape struct {
	Void      bool        // sense is negative: the inside is not material
	Positions []geom.Vec3 // positions: the centres of the balls

	// Graph (connectivity) says which balls the rods join. The reference does
	// not print its fields, so read them from its Node.
	Graph Entity

	BallRadii     []float64 // ball_radius, ball_radii
	BallRodRadii  []float64 // ball_rod_radii: of the rods where they meet each ball
	BlendSizes    []float64 // ball_blend_size, ball_blend_sizes
	BlendRelative bool      // ball_blend_type: the sizes are ratios, not metres
	RodStartRadii []float64 // rod_term_radius, rod_start_radii
	RodEndRadii   []float64 // rod_term_radius, rod_end_radii
	RodMidRadii   []float64 // rod_mid_radius, rod_mid_radii
}

// Shape returns a copy of the lattice's data, or a *[fabkit.Error] if that is incomplete.
func (l Lattice) Shape() (LatticeShape, error) {
	const ballConstant, blendAbsolute, blendRelative, endConstant, endOneArray, midConstant = 1, 1, 2, 1, 3, 2
	r, s := fieldReader{Entity: l.Entity}, LatticeShape{Void: l.sense() < 0}
	sizes := func(constant bool, one, many string) []float64 {
		if all := r.realComb(many); all != nil || !constant {
			return all
		}
		return []float64{r.number(one)}
	}
	r.within("data", xt.TypeLatticeDataIrregular, func() {
		blend, end := r.field("ball_blend_type").Int(), r.field("rod_term_type").Int()
		s.Positions, s.Graph = r.vectorComb("positions"), r.to("connectivity", xt.TypeGraphCompact)
		s.BallRadii = sizes(r.field("ball_type").Int() == ballConstant, "ball_radius", "ball_radii")
		s.BallRodRadii = r.realComb("ball_rod_radii")
		s.BlendSizes, s.BlendRelative = sizes(blend >= blendAbsolute, "ball_blend_size", "ball_blend_sizes"), blend == blendRelative
		s.RodStartRadii = sizes(end == endConstant, "rod_term_radius", "rod_start_radii")
		s.RodEndRadii = sizes(end == endConstant, "rod_term_radius", "rod_end_radii")
		if s.RodEndRadii == nil && end == endOneArray {
			s.RodEndRadii = r.realComb("rod_start_radii")
		}
		s.RodMidRadii = sizes(r.field("rod_mid_type").Int() == midConstant, "rod_mid_radius", "rod_mid_radii")
	})
	if r.err != nil {
		return LatticeShape{}, l.fail(r.err)
	}
	return s, nil
}
