package pxmlbvbs

import (
	"math"
	"slices"

	"github.com/fabkit/fabkit/bending"
	"github.com/fabkit/fabkit/bending/bvbs"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/pxml"
)

// meshBarsPerItem is how many bars of meshes are worked out for each of Limits.Items.
const meshBarsPerItem = 8

// mesh returns the item's bars as they lie in the finished mesh.
func (c *pxmlConverter) mesh() (pxml.Steel, bool) {
	it := c.item
	steel := pxml.Steel{Type: pxml.SteelMesh, Name: c.field(it.Type), Pos: it.Pos}
	runs, err := it.MeshRuns()
	if err != nil {
		c.loseShape(err)
		return steel, false
	}
	switch {
	case len(it.BentX) > 0 && len(it.BentY) > 0:
		steel.MeshType = string(pxml.MeshBent3D)
	case len(it.BentX)+len(it.BentY) > 0:
		steel.MeshType = string(pxml.MeshBent2D)
	}
	for _, run := range runs {
		if !c.meshBars.Spend(len(run.Frames)) {
			c.Fail(it.Pos, "Bars", c.meshBars.Err())
		}
		for len(run.Frames) > 0 && c.expand(float64(len(run.Shape.Segments)-1)) {
			run.Frames = run.Frames[c.addRow(&steel, run):]
			if len(run.Frames) > 0 {
				c.expand(1)
			}
		}
	}
	return steel, true
}

// addRow adds the first bars of a run, for as long as they lie in a row, and returns how many they are.
func (c *pxmlConverter) addRow(steel *pxml.Steel, run bvbs.MeshRun) int {
	const noise = 1e-6
	first, bar := run.Frames[0], c.newBar()
	shape := turned(run.Shape, first.Axes)
	if len(run.Frames) > 1 && len(shape.Segments) == 1 && !shape.Segments[0].Spiral {
		// A straight bar is free to roll, and its roll sets where the pitch leads.
		along := first.Axes.X
		if aside := first.Origin.Sub(run.Frames[1].Origin).Unit(); math.Abs(aside.Z) > noise && math.Abs(aside.Dot(along)) < noise {
			shape = turned(run.Shape, geom.Mat3{X: along, Y: aside, Z: along.Cross(aside)})
		}
	}
	bar.SetShape(shape)
	bar.X, bar.Y, bar.Z = tidy(first.Origin.X), tidy(first.Origin.Y), tidy(first.Origin.Z)
	bar.ReinforcementType = pxml.ReinforcementSecond
	if run.Direction == bvbs.DirectionY {
		bar.ReinforcementType = pxml.ReinforcementFirst
	}

	var regions []pxml.Region
	pitch, pieces := shape.PitchDirection(), 1
	for ; pieces < len(run.Frames); pieces++ {
		frame := run.Frames[pieces]
		step := frame.Origin.Sub(run.Frames[pieces-1].Origin)
		if step.Cross(pitch).Length() > noise || len(shape.Segments) > 1 && frame.Axes != first.Axes {
			break
		}
		gap := tidy(step.Dot(pitch))
		if len(regions) == 0 || regions[len(regions)-1].Pitch != gap {
			regions = append(regions, pxml.Region{IntervalCount: pxml.IntOf(0), Pitch: gap, IncludeBegin: pieces == 1, IncludeEnd: true, RefIndex: pxml.IntOf(len(steel.Bars))})
		}
		regions[len(regions)-1].IntervalCount.Value++
	}
	if regions != nil {
		steel.Allocs = append(steel.Allocs, pxml.Alloc{Type: pxml.AllocBar, Regions: regions})
	}
	bar.PieceCount = pxml.IntOf(pieces)
	steel.Bars = append(steel.Bars, bar)
	return pieces
}

// tidy takes the noise of arithmetic off a length or an angle.
func tidy(v float64) float64 { return math.Round(v*1e6)/1e6 + 0 }

// turned returns a shape that starts along x with its angles set so that it lies in the given axes.
func turned(s bending.Shape, axes geom.Mat3) bending.Shape {
	s.Segments = slices.Clone(s.Segments)
	if s.Segments[0].Spiral {
		s.Segments = slices.Insert(s.Segments, 0, bending.Segment{})
	}
	level := axes.Y.XY()
	s.RotZ = tidy(level.Left().Neg().Angle())
	if level.Length() < 1e-9 {
		s.RotZ = tidy(axes.X.XY().Angle())
	}
	first := &s.Segments[0]
	first.RotX = tidy(geom.Vec2{X: level.Length(), Y: axes.Y.Z}.Angle())
	plane := geom.RotationZ(s.RotZ).Mul(geom.RotationX(first.RotX))
	first.BendY = tidy(geom.Vec2{X: axes.X.Dot(plane.X), Y: axes.X.Dot(plane.Z)}.Angle())
	return s
}
