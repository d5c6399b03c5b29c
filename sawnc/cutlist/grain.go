package cutlist

import (
	"errors"
	"slices"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/sawnc"
)

// The words for the direction of grain, as headingKey gives them.
var (
	alongWords  = strings.Fields("along length lengthwise long l a v vertical laengs laenge longueur")
	acrossWords = strings.Fields("across cross crosswise width widthwise short w b h horizontal quer q breite largeur travers")
)

func isAcross(cell string) bool { return slices.Contains(acrossWords, headingKey(cell)) }

func setGrain(p *sawnc.Part, cell string, _ *numberReader) error {
	matters, err := yesOrNo(cell)
	switch {
	case matters || isAcross(cell) || slices.Contains(alongWords, headingKey(cell)):
		p.Rotation = sawnc.RotationNever
	case err == nil || isNothing(cell):
		p.Rotation = sawnc.RotationFree
	default:
		return quoted(cell, errors.New("is neither yes nor no, nor along or across"))
	}
	return nil
}

// settleGrain tells from the whole column whether Y is an axis or means yes.
func (rd *reader) settleGrain() {
	has := func(words ...string) bool {
		return slices.ContainsFunc(rd.body, func(r row) bool { return slices.Contains(words, headingKey(r.cells[grainColumn])) })
	}
	if !has("y", "h", "v", "horizontal", "vertical") {
		return
	}
	guess := func(r row, message string) {
		rd.in.Count(CodeGrainGuessed, fabkit.SeverityWarning, atLine(r.line), message)
	}
	key := rd.keys[rd.places[grainColumn]]
	axes, answers := has("x") || strings.Contains(key, "direction") || strings.Contains(key, "richtung"), has("n")
	for _, r := range rd.body {
		switch headingKey(r.cells[grainColumn]) {
		case "h", "v", "horizontal", "vertical":
			guess(r, "the table does not say how the grain of its boards runs; vertical is taken to be along a part's length, and horizontal across it")
		case "y":
			if axes {
				r.cells[grainColumn] = "across"
			} else if !answers {
				guess(r, `a grain of Y is taken for yes, along the length; write "across" if it is the Y axis`)
			}
		}
	}
}

// turn gives a part a quarter turn anticlockwise, so that its width becomes A.
func turn(p *sawnc.Part) {
	p.CutA, p.CutB, p.FinishedA, p.FinishedB = p.CutB, p.CutA, p.FinishedB, p.FinishedA
	if e := p.Edging; e != nil {
		e.Front, e.Right, e.Rear, e.Left = e.Left, e.Front, e.Right, e.Rear
	}
}
