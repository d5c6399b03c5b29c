package sawgeom

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/sawnc"
)

func (v *shape) name() string {
	return strings.TrimSpace(fmt.Sprintf("#%d %s", v.part.Number, v.part.Description))
}

func (v *shape) stock() string {
	return fmt.Sprintf("%d x %s, %s thick", v.part.Quantity, v.part.Material, v.format(v.part.Thickness))
}

// grain returns the direction in which a board's grain will run on the part, or
// zero if either may, and the same in words. On a board it runs along A.
func (v *shape) grain() (geom.Vec2, string) {
	p := v.part
	switch {
	case p.OnlyTurned:
		return geom.Vec2{Y: 1}, "along B"
	case p.Rotation == sawnc.RotationNever:
		return geom.Vec2{X: 1}, "along A"
	case p.Rotation == sawnc.RotationFree:
		return geom.Vec2{}, "any"
	}
	boards := v.job.Boards(p.Material, p.Thickness)
	switch {
	case len(boards) == 0:
		return geom.Vec2{X: 1}, "along A, if any"
	case slices.ContainsFunc(boards, func(b *sawnc.Board) bool { return b.Grain }):
		return geom.Vec2{X: 1}, "along A"
	}
	return geom.Vec2{}, "none"
}

// sideLabel names a side's band with its thickness, and gives its mitre.
func (v *shape) sideLabel(s side) string {
	var words []string
	if edge := v.job.Edge(s.edge); edge != nil {
		words = append(words, fmt.Sprintf("%s (%s)", s.edge, v.format(edge.Finished)+v.unit))
	} else if s.edge != "" {
		words = append(words, s.edge)
	}
	if s.mitre != 0 {
		words = append(words, fmt.Sprintf("%+d°", s.mitre))
	}
	return strings.Join(words, " ")
}

// notes returns a line for each size and each piece of work that the outline does not give.
func (v *shape) notes() []string {
	return slices.Concat(v.sizeNotes(), v.surfaceNotes(), v.machiningNotes(), v.cornerNotes())
}

func (v *shape) pair(a, b sawnc.Dim) string { return v.format(a) + " x " + v.format(b) }

func (v *shape) sizeNotes() (lines []string) {
	p := v.part
	if a, b := p.Size(sawnc.StepFinish); a != p.CutA || b != p.CutB {
		lines = append(lines, "cut "+v.pair(p.CutA, p.CutB))
	}
	e := cmp.Or(p.Edging, new(sawnc.Edging))
	if e.MinusA != 0 || e.PlusA != 0 || e.MinusB != 0 || e.PlusB != 0 {
		f := v.format
		lines = append(lines, fmt.Sprintf("cut within -%s/+%s in A, -%s/+%s in B", f(e.MinusA), f(e.PlusA), f(e.MinusB), f(e.PlusB)))
	}
	if e.IntermediateA != 0 || e.IntermediateB != 0 {
		lines = append(lines, "without edges "+v.pair(e.IntermediateA, e.IntermediateB))
	}
	s, usual := v.steps, sawnc.NewSteps()
	if s.RawCut != usual.RawCut || s.IntermediateCut != usual.IntermediateCut || s.FinishCut != usual.FinishCut {
		done := map[bool]string{true: "yes", false: "no"}
		lines = append(lines, fmt.Sprintf("raw cut %s, intermediate cut %s, finish cut %s", done[s.RawCut], done[s.IntermediateCut], done[s.FinishCut]))
	}
	if e.Pattern != 0 {
		lines = append(lines, fmt.Sprintf("divided further by pattern %d", e.Pattern))
	}
	return lines
}

var faceNames = map[sawnc.Side]string{sawnc.Top: "top", sawnc.Bottom: "bottom"}

func (v *shape) surfaceNotes() (lines []string) {
	usual := sawnc.NewSteps()
	for _, s := range v.part.Surfaces {
		line := fmt.Sprintf("%s surface %s, %s thick", faceNames[s.Side], s.Material, v.format(s.Thickness))
		if s.ExtraA != 0 || s.ExtraB != 0 {
			line += ", larger by " + v.pair(s.ExtraA, s.ExtraB)
		}
		if s.Trim {
			line += ", trimmed all round"
		}
		if s.Note != "" {
			line += ", " + s.Note
		}
		if s.Side == sawnc.Top {
			line += timing(v.steps.TopSurface, usual.TopSurface)
		} else {
			line += timing(v.steps.BottomSurface, usual.BottomSurface)
		}
		lines = append(lines, line)
	}
	return lines
}

func (v *shape) machiningNotes() (lines []string) {
	p, f, usual := v.part, v.format, sawnc.NewSteps()
	for _, w := range p.Windows {
		when := timing(v.steps.Windows, usual.Windows)
		lines = append(lines, fmt.Sprintf("window %s, %s from left, %s from rear%s", v.pair(w.A, w.B), f(w.StartA), f(w.StartB), when))
	}
	when := timing(v.steps.Grooves, usual.Grooves)
	for _, g := range p.Grooves {
		lines = append(lines, fmt.Sprintf("groove %s deep, %s%s%s", v.pair(g.Width, g.Depth), v.place(g.Series), v.run(g), when))
	}
	for _, m := range p.Millings {
		lines = append(lines, fmt.Sprintf("milling %s deep, %s%s", f(m.Depth), v.place(m.Series), when))
	}
	if d := p.Drilling; d != nil {
		lines = append(lines, strings.TrimSpace("drilling program "+d.Name+" "+d.Description)+timing(v.steps.Drilling, usual.Drilling))
	}
	return lines
}

// run says where a groove starts and how long it is, unless it runs through.
func (v *shape) run(g sawnc.Groove) (text string) {
	if edge := map[sawnc.Direction]string{sawnc.AlongA: "left", sawnc.AlongB: "rear"}[g.Along]; g.Start != 0 {
		text = ", starts " + v.format(g.Start) + " from " + edge
	}
	if g.Length != 0 {
		text += ", " + v.format(g.Length) + " long"
	}
	return text
}

func (v *shape) cornerNotes() (lines []string) {
	cuts, e := cmp.Or(v.part.CornerCuts, new(sawnc.CornerCuts)), cmp.Or(v.part.Edging, new(sawnc.Edging))
	when := timing(v.steps.Mitres, sawnc.NewSteps().Mitres)
	for _, corner := range []struct {
		name   string
		cut    sawnc.CornerCut
		edging int
	}{
		{"front left", cuts.FrontLeft, e.CornerFrontLeft}, {"rear left", cuts.RearLeft, e.CornerRearLeft},
		{"rear right", cuts.RearRight, e.CornerRearRight}, {"front right", cuts.FrontRight, e.CornerFrontRight},
	} {
		if corner.cut != (sawnc.CornerCut{}) {
			lines = append(lines, "corner cut "+v.pair(corner.cut.A, corner.cut.B)+", "+corner.name+when)
		}
		if corner.edging != 0 {
			lines = append(lines, fmt.Sprintf("edges meet in form %02d, %s", corner.edging, corner.name))
		}
	}
	if v.part.Mitres != nil && when != "" {
		lines = append(lines, "mitres"+when)
	}
	return lines
}

// timing says when work is done, if that is not the usual time.
func timing(t, usual sawnc.Timing) string {
	if t == usual {
		return ""
	}
	when := map[sawnc.When]string{sawnc.WithStep: "with", sawnc.AfterStep: "after"}
	step := map[sawnc.Step]string{sawnc.StepRaw: "raw", sawnc.StepIntermediate: "intermediate", sawnc.StepFinish: "finish"}
	return ", " + when[t.When] + " the " + step[t.Step] + " cut"
}

func (v *shape) place(s sawnc.Series) string {
	side, from := "below", "rear"
	if s.Side == sawnc.Top {
		side = "on top"
	}
	if s.Along == sawnc.AlongB {
		from = "left"
	}
	text := fmt.Sprintf("%s, %s from %s", side, v.format(s.Position), from)
	if s.Count != 1 {
		text += fmt.Sprintf(", %d at %s", s.Count, v.format(s.Pitch))
	}
	return text
}
