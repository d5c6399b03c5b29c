package sawgeom

import (
	"fmt"
	"strings"

	"github.com/fabkit/fabkit/sawnc"
)

// sideLabel names a side's band with its thickness, and gives its mitre.
func (v *view) sideLabel(s side) string {
	var words []string
	if edge := v.job.Edge(s.edge); edge != nil {
		words = append(words, fmt.Sprintf("%s (%s %v)", s.edge, v.units.Format(edge.Finished), v.units))
	} else if s.edge != "" {
		words = append(words, s.edge)
	}
	if s.mitre != 0 {
		words = append(words, fmt.Sprintf("%+d°", s.mitre))
	}
	return strings.Join(words, " ")
}

// describe returns the lines under a part: what it is, and the sizes of its work.
func (v *view) describe() []string {
	const maxLines = 12
	p, f := v.part, v.units.Format
	lines := []string{
		strings.TrimSpace(fmt.Sprintf("#%d %s", p.Number, p.Description)),
		fmt.Sprintf("%d x %s, %s thick", p.Quantity, p.Material, f(p.Thickness)),
	}
	left := 0
	add := func(line func() string) {
		if len(lines) < maxLines {
			lines = append(lines, line())
		} else {
			left++
		}
	}
	if a, b := p.Size(sawnc.StepFinish); a != p.CutA || b != p.CutB {
		add(func() string { return fmt.Sprintf("cut %s x %s", f(p.CutA), f(p.CutB)) })
	}
	for _, s := range v.sides() {
		if s.note != "" {
			lines = append(lines, s.note)
		}
	}
	for _, w := range p.Windows {
		add(func() string {
			return fmt.Sprintf("window %s x %s, %s from left, %s from rear", f(w.A), f(w.B), f(w.StartA), f(w.StartB))
		})
	}
	for _, g := range p.Grooves {
		add(func() string {
			return fmt.Sprintf("groove %s x %s deep, %s", f(g.Width), f(g.Depth), v.place(g.Series))
		})
	}
	for _, m := range p.Millings {
		add(func() string { return fmt.Sprintf("milling %s deep, %s", f(m.Depth), v.place(m.Series)) })
	}
	if k := p.CornerCuts; k != nil {
		for i, cut := range [...]sawnc.CornerCut{k.FrontLeft, k.RearLeft, k.RearRight, k.FrontRight} {
			if cut.A > 0 && cut.B > 0 {
				corner := [...]string{"front left", "rear left", "rear right", "front right"}[i]
				add(func() string { return fmt.Sprintf("corner cut %s x %s, %s", f(cut.A), f(cut.B), corner) })
			}
		}
	}
	if left > 0 {
		lines = append(lines, fmt.Sprintf("and %d more", left))
	}
	return lines
}

func (v *view) place(s sawnc.Series) string {
	side, from := "below", "rear"
	if s.Side == sawnc.Top {
		side = "on top"
	}
	if s.Along == sawnc.AlongB {
		from = "left"
	}
	text := fmt.Sprintf("%s, %s from %s", side, v.units.Format(s.Position), from)
	if s.Count != 1 {
		text += fmt.Sprintf(", %d at %s", s.Count, v.units.Format(s.Pitch))
	}
	return text
}
