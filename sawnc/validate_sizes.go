package sawnc

import (
	"fmt"
	"math"

	"github.com/fabkit/fabkit"
)

// The sizes, in mm, beyond which a panel saw hardly meets a board or a part.
const (
	thinnestBoard = 0.3 // a veneer
	thickestBoard = 150
	narrowestPart = 6
	widestBoard   = 3300
	longestBoard  = 6500

	impossibleThickness = 1000
)

// sizeDoubt is the finding for one cause of implausible sizes, so that a list in
// the wrong unit gets one finding and not one for each part.
type sizeDoubt struct {
	finding, count int
	message        string
}

// checkSizes warns of sizes that no board has, and names the likely cause.
func (c *checker) checkSizes(thickness, a, b Dim) {
	if !c.unitsKnown || min(thickness, a, b) <= 0 {
		return
	}
	cause := c.units.likelyMistake(thickness, max(a, b), min(a, b))
	if cause == "" {
		return
	}
	severity := fabkit.SeverityWarning
	if c.units.ToMillimetres(thickness) > impossibleThickness {
		severity = fabkit.SeverityError
	}
	if known := c.doubts[cause]; known != nil {
		known.count++
		f := &c.findings[known.finding]
		f.Message = fmt.Sprintf("%s (%d times)", known.message, known.count)
		if severity == fabkit.SeverityError {
			f.Severity = severity
		}
		return
	}
	message := fmt.Sprintf("%s x %s, %s thick, is an implausible size: %s", c.units.Format(a), c.length(b), c.length(thickness), cause)
	c.doubts[cause] = &sizeDoubt{len(c.findings), 1, message}
	c.report(CodeImplausible, severity, "", "%s", message)
}

// likelyMistake returns "" for a plausible size.
func (u Units) likelyMistake(thickness, long, short Dim) string {
	const (
		firstDate, lastDate = 36_526, 73_050 // the years 2000 to 2099, as a spreadsheet counts days
		thickestInCm        = 2.9
		longestInCm         = 300
	)
	t, l, s := u.ToMillimetres(thickness), u.ToMillimetres(long), u.ToMillimetres(short)
	isDate := func(d Dim) bool { return d%u.one() == 0 && d/u.one() >= firstDate && d/u.one() <= lastDate }
	switch metric := u == Millimetres; {
	case isDate(thickness) || isDate(long):
		return "a spreadsheet may have turned a fraction or a decimal into the number of a date"
	case thickness < u.one()/10 && long < 6*u.one() && (metric || thickness < u.one()/32):
		return "the numbers may be metres or lack their unit, as a Dim of 700 is not 700*sawnc.Millimetre"
	case metric && t <= thickestInCm && l <= longestInCm && isInchThickness(t):
		return "the numbers may be inches; name the unit in the table's header, or give the list that unit (cutlist -units in)"
	case metric && t <= thickestInCm && l <= longestInCm:
		return "the numbers may be centimetres or inches; name the unit in the table's header, as in \"length (cm)\", or give -units in"
	case t > thickestBoard && s < thickestBoard/2:
		return "thickness and width may have changed places, as when a column T is the depth"
	case !metric && (t > thickestBoard || l > longestBoard || s > widestBoard):
		return "the numbers may be millimetres"
	case t > thickestBoard:
		return "no board is that thick; the column may hold a depth, or a decimal mark may be lost"
	case l > longestBoard || s > widestBoard:
		return "no board is that large; a decimal mark may be lost"
	case l < narrowestPart:
		return "length and width may be metres, or lack their unit, as a Dim of 700 is not 700*sawnc.Millimetre"
	case s < narrowestPart:
		return "no saw cuts a part that narrow; a comma in a number such as 1,200 may have split it, or a unit may be missing"
	case t < thinnestBoard:
		return "no board is that thin; the thickness may be in another unit, as a Dim of 18 is not 18*sawnc.Millimetre"
	}
	return ""
}

// isInchThickness reports whether a number is a thickness that is sold in inches.
func isInchThickness(number float64) bool {
	sixteenths := number * 16
	return number < 1.5 && math.Abs(sixteenths-math.Round(sixteenths)) < 0.02
}
