package schedule

import (
	"math"
	"strconv"
	"strings"

	"github.com/fabkit/fabkit/bending/bvbs"
)

const separator = " / "

func number(v float64) string { return strconv.FormatFloat(math.Round(v*100)/100+0, 'f', -1, 64) }

// legsText lists external lengths, and arcs by their inner radius, as in "400 / R600 / 400".
func legsText(legs []bvbs.Leg) string {
	parts := make([]string, len(legs))
	for i, leg := range legs {
		parts[i] = number(leg.Length)
		if leg.Radius != 0 {
			parts[i] = "R" + number(leg.Radius)
		}
	}
	return strings.Join(parts, separator)
}

// anglesText lists the bends and the sweeps of arcs in their order. The last leg of a helix's turn has a bend too.
func anglesText(legs []bvbs.Leg, closed bool, sense float64) string {
	var parts []string
	for i, leg := range legs {
		if leg.Radius != 0 {
			parts = append(parts, "arc "+number(sense*leg.Sweep))
		}
		last := i+1 == len(legs)
		betweenStraights := !last && leg.Radius == 0 && legs[i+1].Radius == 0
		if betweenStraights || leg.Angle != 0 && (closed || !last) {
			parts = append(parts, number(sense*leg.Angle))
		}
	}
	return strings.Join(parts, separator)
}

// senseOf returns -1 if the first bend is negative. A bar is the same turned over,
// and a spreadsheet would take a list that opens with a minus for a formula.
func senseOf(legs []bvbs.Leg) float64 {
	for _, leg := range legs {
		for _, turn := range [...]float64{leg.Sweep, leg.Angle} {
			if turn != 0 {
				return math.Copysign(1, turn)
			}
		}
	}
	return 1
}

// geometry returns the cells for the legs and the angles.
func (r *Row) geometry() (legs, angles string) {
	if r.Sheet == nil {
		return legsText(r.Legs), anglesText(r.Legs, len(r.Pitches) > 0, senseOf(r.Legs))
	}
	var allLegs, allAngles []string
	for i, bent := range [...][]bvbs.Leg{r.Sheet.BentX, r.Sheet.BentY} {
		if axis := [...]string{"x ", "y "}[i]; len(bent) > 0 {
			allLegs = append(allLegs, axis+legsText(bent))
			allAngles = append(allAngles, axis+anglesText(bent, false, 1))
		}
	}
	return strings.Join(allLegs, ", "), strings.Join(allAngles, ", ")
}

func couplerText(c *bvbs.Couplers) string {
	if c == nil {
		return ""
	}
	var parts []string
	for i, end := range [...]bvbs.Coupler{c.Start, c.End} {
		kind := string(end.Kind)
		switch end.Kind {
		case bvbs.CouplerNone:
			continue
		case bvbs.CouplerSleeve:
			kind = "coupler"
		case bvbs.CouplerThread:
			kind = "thread"
		}
		if words := strings.Fields(kind + " " + end.Maker + " " + end.Type); len(words) > 0 {
			parts = append(parts, [...]string{"start: ", "end: "}[i]+strings.Join(words, " "))
		}
	}
	return strings.Join(parts, ", ")
}

// details returns what has no column of its own.
func (r *Row) details() string {
	var parts []string
	add := func(present bool, text string) {
		if present {
			parts = append(parts, text)
		}
	}
	var twists []string
	for _, twist := range r.Twists[:max(0, len(r.Twists)-1)] {
		twists = append(twists, number(twist))
	}
	add(twists != nil, "twists "+strings.Join(twists, separator))
	parts = append(parts, r.pitchTexts()...)
	add(r.Width != 0, "width "+number(r.Width))
	add(r.Height != 0, "height "+number(r.Height))
	add(r.Manual, "not for the machine")
	add(r.Note != "", r.Note)
	return strings.Join(parts, ", ")
}

func (r *Row) pitchTexts() (texts []string) {
	for _, p := range r.Pitches {
		texts = append(texts, number(p.Turns)+" turns at "+number(p.Rise))
	}
	return texts
}

// Remarks returns lines for what a sketch does not show: couplers, the turn and the pitches of a
// helix and the bends of a mesh.
func (r *Row) Remarks() []string {
	var lines []string
	if len(r.Pitches) > 0 {
		lines = append([]string{legsText(r.Legs)}, r.pitchTexts()...)
	}
	if couplers := couplerText(r.Couplers); couplers != "" {
		lines = append(lines, couplers)
	}
	if legs, angles := r.geometry(); r.Sheet != nil && legs != "" {
		lines = append(lines, "legs "+legs, "angles "+angles)
	}
	return lines
}
