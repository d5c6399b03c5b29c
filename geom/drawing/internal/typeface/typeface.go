// Package typeface sets the text of a drawing in a TrueType font, for PDF and PNG.
package typeface

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

const (
	// Em is the size of the font, in the units of an outline.
	Em = fixed.Int26_6(2048 << 6)

	capitalsInEm = 0.72
)

// Face is a font, with the characters that it was found to lack.
type Face struct {
	Data []byte

	font    *sfnt.Font
	buffer  sfnt.Buffer
	glyphs  map[rune]glyph
	missing []rune
}

type glyph struct {
	shown   rune // the character itself, or its stand-in
	index   sfnt.GlyphIndex
	advance float64 // in ems
}

// New reads a font. Nil gives Go Regular.
func New(data []byte) (*Face, error) {
	if data == nil {
		data = goregular.TTF
	}
	parsed, err := sfnt.Parse(data)
	if err != nil {
		return nil, fmt.Errorf("the font cannot be read: %w", err)
	}
	return &Face{Data: data, font: parsed, glyphs: map[rune]glyph{}}, nil
}

func (f *Face) glyph(r rune) glyph {
	if g, ok := f.glyphs[r]; ok {
		return g
	}
	var g glyph
	for _, shown := range [...]rune{r, unicode.ReplacementChar, '?'} {
		index, _ := f.font.GlyphIndex(&f.buffer, shown) // 0 after an error
		g = glyph{shown: shown, index: index}
		if index != 0 && shown <= 0xffff { // PDF text is written as 16-bit codes
			break
		}
	}
	if g.shown != r {
		f.missing = append(f.missing, r)
	}
	advance, _ := f.font.GlyphAdvance(&f.buffer, g.index, Em, font.HintingNone)
	g.advance = float64(advance) / float64(Em)
	f.glyphs[r] = g
	return g
}

// Line is a text as it is set.
type Line struct {
	Text      string    // with a stand-in for each character that the font lacks
	Start     geom.Vec2 // of the baseline
	Along, Up geom.Vec2 // one em each way
}

// Set places a text of a [drawing.Plot]. It never takes more than [drawing.TextWidth].
func (f *Face) Set(t drawing.Text) Line {
	ems := 0.0
	for _, r := range t.Value {
		ems += f.glyph(r).advance
	}
	size := t.Height / capitalsInEm
	direction := geom.Direction(t.Angle)
	line := Line{
		Text:  strings.Map(func(r rune) rune { return f.glyph(r).shown }, t.Value),
		Start: t.At,
		Along: direction.Scale(min(size, drawing.TextWidth(t.Value, t.Height)/ems)),
		Up:    direction.Left().Scale(size),
	}
	switch t.Align {
	case drawing.AlignCentre:
		line.Start = t.At.Sub(line.Along.Scale(ems / 2))
	case drawing.AlignRight:
		line.Start = t.At.Sub(line.Along.Scale(ems))
	}
	return line
}

// Outline returns the shape of a character, with Y down, and its width in ems.
// The shape lasts until the next call.
func (f *Face) Outline(r rune) (sfnt.Segments, float64) {
	g := f.glyph(r)
	segments, _ := f.font.LoadGlyph(&f.buffer, g.index, Em, nil) // a broken glyph stays blank
	return segments, g.advance
}

// Shown returns each character that has been set, in order.
func (f *Face) Shown() string {
	var shown []rune
	for _, g := range f.glyphs {
		shown = append(shown, g.shown)
	}
	slices.Sort(shown)
	return string(shown)
}

// ReportMissing names the characters that have been replaced, in one finding.
func (f *Face) ReportMissing(onFinding func(fabkit.Finding)) {
	const maxNamed = 20
	if len(f.missing) == 0 || onFinding == nil {
		return
	}
	slices.Sort(f.missing)
	named := string(f.missing[:min(len(f.missing), maxNamed)])
	onFinding(fabkit.Finding{
		Code: drawing.CodeMissingGlyph, Severity: fabkit.SeverityWarning,
		Message: fmt.Sprintf("the font lacks %d of the characters (%q), which show as a stand-in; give a font that has them, with -font or the option Font", len(f.missing), named),
	})
}
