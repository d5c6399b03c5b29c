package sheet

import (
	"strings"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
)

// The measures of text, in millimetres.
const (
	textHeight = 2.5 // of capitals
	linePitch  = 4.3 // has room for accents and descenders
	wordGap    = 1.5 // keeps two texts in a line apart
)

func widthOf(text string) float64 { return drawing.TextWidth(text, textHeight) }

func widestOf(lines []string) (width float64) {
	for _, line := range lines {
		width = max(width, widthOf(line))
	}
	return width
}

// boxOf returns the room that a level or upright text takes.
func boxOf(t drawing.Text) geom.Box2 {
	width, half := drawing.TextWidth(t.Value, t.Height), linePitch/2*t.Height/textHeight
	start := 0.0
	switch t.Align {
	case drawing.AlignCentre:
		start = -width / 2
	case drawing.AlignRight:
		start = -width
	}
	if t.Angle != 0 {
		return geom.Box2{Min: t.At.Add(geom.Vec2{X: -half, Y: start}), Max: t.At.Add(geom.Vec2{X: half, Y: start + width})}
	}
	return geom.Box2{Min: t.At.Add(geom.Vec2{X: start, Y: -half}), Max: t.At.Add(geom.Vec2{X: start + width, Y: half})}
}

// wrap breaks a text into lines no wider than width: at line feeds, at blanks,
// and within a word that is too wide by itself.
func wrap(text string, width float64) (lines []string) {
	const longestLine = 200 // a drawing cuts a text of 250 characters
	for paragraph := range strings.SplitSeq(text, "\n") {
		if len(paragraph) <= longestLine && widthOf(paragraph) <= width+slack {
			lines = append(lines, paragraph)
			continue
		}
		start, blank, used := 0, 0, 0.0
		for at, r := range paragraph {
			if r == ' ' && !splitsFraction(paragraph, at) {
				blank = at
			}
			used += widthOf(string(r))
			if at == start || used <= width+slack && at-start < longestLine {
				continue
			}
			if blank > start {
				lines, start = append(lines, paragraph[start:blank]), blank+1
			} else {
				lines, start = append(lines, paragraph[start:at]), at
			}
			used = 0
			if start <= at {
				used = widthOf(paragraph[start:at] + string(r))
			}
		}
		lines = append(lines, paragraph[start:])
	}
	return lines
}

// splitsFraction reports whether a blank is that within a figure such as 3 1/16.
func splitsFraction(text string, blank int) bool {
	const digits = "0123456789"
	before, after := text[:blank], text[blank+1:]
	rest := strings.TrimLeft(after, digits)
	return strings.TrimRight(before, digits) != before && rest != after && strings.HasPrefix(rest, "/")
}

// shorten returns the start of a text that is too wide for one line, with three dots.
func shorten(text string, width float64) string {
	text = strings.ReplaceAll(text, "\n", " ")
	if len(wrap(text, width)) == 1 {
		return text
	}
	return wrap(text, width-widthOf("..."))[0] + "..."
}
