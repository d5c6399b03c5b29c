package pxmlbvbs

import (
	"cmp"
	"errors"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/bending/bvbs"
	"github.com/fabkit/fabkit/pxml"
)

// addMesh adds a BFMA with those of a steel's bars that it can hold, and returns which they are.
func (c *bvbsConverter) addMesh(s *pxml.Steel) (welded []bool) {
	welded = make([]bool, len(s.Bars))
	if s.Type != pxml.SteelMesh || c.LooseBars || c.products == 0 || len(s.Bars) == 0 {
		c.leaveOut(s.Type == pxml.SteelMesh || s.Type == pxml.SteelCage, s.Pos, "how these meshes and cages are joined: their bars are listed loose")
		return welded
	}
	grade := commonestGrade(s.Bars)
	runs, err := c.weldable(s, grade)
	it := bvbs.Item{Header: c.common, Pos: s.Pos}
	if err == nil {
		err = setWholeRuns(&it, runs)
	}
	if err != nil {
		c.Count(CodeLooseBars, fabkit.SeverityWarning, s.Pos, "the bars of a mesh are listed loose, not joined: "+err.Error())
		return welded
	}
	var marks []string
	for i, run := range runs {
		b := &s.Bars[i]
		welded[i] = len(run.Frames) > 0
		switch {
		case welded[i]:
			marks = append(marks, b.Mark)
			c.pieces(b.Pos, b.PieceCount)
			c.leaveOut(len(b.Spacers) > 0, b.Pos, "the spacers of a mesh")
			c.reportBarLosses(b)
		case b.PieceCount.Or(1) > 0:
			c.Count(CodeLooseBars, fabkit.SeverityWarning, b.Pos,
				"a bar of a mesh is listed loose, to be tied in: it is not welded, lies off the mesh, or has other bends or another grade than the rest")
		}
	}
	marks = slices.Compact(marks)
	if len(marks) == 1 {
		it.Mark = c.field(s.Pos, marks[0])
	}
	c.leaveOut(len(marks) > 1, s.Pos, "the marks of the bars in a mesh")
	it.Quantity = c.count(s.Pos, c.products)
	it.Grade, it.Type = c.field(s.Pos, grade), c.field(s.Pos, cmp.Or(stockSheet(s), s.Name))
	c.leaveOut(true, s.Pos, piecePlaces)
	c.leaveOut(s.Mesh().Kind == pxml.MeshLoose, s.Pos, "that a mesh comes from stock: it is listed like the others")
	c.leaveOut(s.ToTurn || s.StopOnTurningSide || s.WeldingDensity.Value != 0 || s.BorderStrength.Value != 0 || s.ProdRotX != 0 || s.ProdRotY != 0 || s.ProdRotZ != 0,
		s.Pos, "how a mesh is welded and turned")
	c.out.Items = append(c.out.Items, it)
	return welded
}

func stockSheet(s *pxml.Steel) string {
	for _, p := range s.Mesh().Parameters {
		if p.Name == "StandardSheet" {
			return p.Value
		}
	}
	return ""
}

func commonestGrade(bars []pxml.Bar) (grade string) {
	pieces := map[string]float64{}
	for i := range bars {
		own := bars[i].SteelQuality
		pieces[own] += float64(bars[i].PieceCount.Or(1))
		if pieces[own] > pieces[grade] {
			grade = own
		}
	}
	return grade
}

// weldable returns a run for each bar of a steel. It is empty unless a mesh machine may place the bar.
func (c *bvbsConverter) weldable(s *pxml.Steel, grade string) ([]bvbs.MeshRun, error) {
	alone := pxml.Slab{Steels: []pxml.Steel{*s}}
	layout, err := alone.LayoutContext(c.ctx, fabkit.Limits{Items: c.Limits.Items/5 + 1})
	if err != nil {
		return nil, errors.New("it has too many bars")
	}
	if !c.budget.Charge(&c.Reporter, s.Pos, len(layout.Bars)) {
		return nil, c.Err
	}
	runs := make([]bvbs.MeshRun, len(s.Bars))
	for _, at := range layout.Bars {
		b, run := &s.Bars[at.Index], &runs[at.Index]
		if b.SteelQuality != grade || b.NoAutoProd || b.ReinforcementType == pxml.ReinforcementLoose {
			continue
		}
		if run.Frames == nil {
			run.Shape = b.Shape()
		}
		run.Frames = append(run.Frames, at.Frame)
	}
	return runs, nil
}

// setWholeRuns makes a mesh of the runs that fit with all their bars, and empties the others.
func setWholeRuns(it *bvbs.Item, runs []bvbs.MeshRun) error {
	const attempts = 4 // leaving out a run can change how the rest is best bent
	for range attempts {
		left, err := it.SetMesh(runs)
		if err != nil {
			return err
		}
		whole := true
		for i, count := range left {
			if count > 0 {
				whole = whole && count == len(runs[i].Frames)
				runs[i].Frames = nil
			}
		}
		if whole {
			return nil
		}
	}
	return errors.New("they are bent in too many ways")
}
