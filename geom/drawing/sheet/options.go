package sheet

import (
	"cmp"
	"fmt"
	"math"
	"strconv"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
)

// Options configure a shop document. A nil pointer and the zero value both mean
// A4 and millimetres.
type Options struct {
	Paper Paper
	Units Units

	// OnFinding is called for whatever a document leaves out or guesses.
	OnFinding func(fabkit.Finding)

	// Limits bound the work. Items counts for each part by itself.
	Limits fabkit.Limits
}

// Paper is a size of paper. It always lies in landscape.
type Paper string

// The sizes of paper.
const (
	A4      Paper = "a4"
	A3      Paper = "a3"
	Letter  Paper = "letter"
	Tabloid Paper = "tabloid"
)

var paperSizes = map[Paper]geom.Vec2{
	"":      {X: 297, Y: 210},
	A4:      {X: 297, Y: 210},
	A3:      {X: 420, Y: 297},
	Letter:  {X: 279.4, Y: 215.9},
	Tabloid: {X: 431.8, Y: 279.4},
}

// Units are those in which lengths are shown.
type Units string

// The units.
const (
	Millimetres Units = "mm"
	Inches      Units = "in" // with fractions, to the nearest 1/32
)

// Validate returns an error if the paper or the units are unknown.
func (o *Options) Validate() error {
	if o == nil {
		return nil
	}
	if _, ok := paperSizes[o.Paper]; !ok {
		return fmt.Errorf("the paper %q is none of a4, a3, letter, tabloid", string(o.Paper))
	}
	if o.Units != "" && o.Units != Millimetres && o.Units != Inches {
		return fmt.Errorf("the units %q are neither mm nor in", string(o.Units))
	}
	return nil
}

// Units returns the units in which lengths are shown.
func (w *Writer) Units() Units { return cmp.Or(w.options.Units, Millimetres) }

// Length returns a length in millimetres as the dimensions show it: 1250.5, or 49 7/32".
func (w *Writer) Length(mm float64) string {
	if w.options.Units == Inches {
		return formatInches(mm / 25.4)
	}
	return Number(mm, w.Decimals)
}

// Number returns a figure with at most so many decimals, and no needless zeros.
func Number(value float64, decimals int) string {
	per := math.Pow10(decimals)
	return strconv.FormatFloat(math.Round(value*per)/per+0, 'f', -1, 64) // adding 0 turns -0 into 0
}

func formatInches(inches float64) string {
	const finest = 32
	steps := math.Round(math.Abs(inches) * finest)
	sign := ""
	if inches < 0 && steps > 0 {
		sign = "-"
	}
	whole := Number(math.Floor(steps/finest), 0)
	above, below := math.Mod(steps, finest), float64(finest)
	if !(above > 0) {
		return sign + whole + `"`
	}
	for math.Mod(above, 2) == 0 {
		above, below = above/2, below/2
	}
	if whole == "0" {
		return fmt.Sprintf(`%s%g/%g"`, sign, above, below)
	}
	return fmt.Sprintf(`%s%s %g/%g"`, sign, whole, above, below)
}
