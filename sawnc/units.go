package sawnc

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/fabkit/fabkit/internal/codec"
)

// Dim is a length, in thousandths of a millimetre or in 1024ths of an inch as
// the file's [Units] say. It has at most eight digits.
type Dim int

// One unit of each system, as in 720*Millimetre or 3*Inch/4.
const (
	Millimetre Dim = 1000
	Inch       Dim = 1024
)

const (
	maxDim             = 99_999_999
	millimetresPerInch = 25.4
	finestFraction     = 128
)

// Units is a system of units. The two inch systems store the same numbers, and
// differ in how people enter and see them.
type Units int

// The systems of units.
const (
	Millimetres Units = iota
	DecimalInches
	FractionalInches
)

// String returns the symbol "mm" or "in".
func (u Units) String() string {
	switch u {
	case Millimetres:
		return "mm"
	case DecimalInches, FractionalInches:
		return "in"
	}
	return fmt.Sprintf("Units(%d)", int(u))
}

func (u Units) one() Dim {
	if u == Millimetres {
		return Millimetre
	}
	return Inch
}

// ToMillimetres returns a length in millimetres.
func (u Units) ToMillimetres(d Dim) float64 {
	if u == Millimetres {
		return float64(d) / float64(Millimetre)
	}
	return float64(d) * millimetresPerInch / float64(Inch)
}

// FromMillimetres returns the nearest length that the machine resolves: a
// multiple of 0.1 mm, or of 1/1024 inch. It is an error if that is out of range.
func (u Units) FromMillimetres(mm float64) (Dim, error) {
	d := math.Round(mm*10) * float64(Millimetre/10)
	if u != Millimetres {
		d = math.Round(mm / millimetresPerInch * float64(Inch))
	}
	if !(d >= 0 && d <= maxDim) {
		return 0, fmt.Errorf("%g mm is not a length from 0 to %s %v", mm, u.Format(maxDim), u)
	}
	return Dim(d), nil
}

// Parse reads a length as people enter it, without a unit.
//
// Millimetres are a decimal with a point or a comma, and at most three places.
// Inches are a decimal, which is rounded to 1/1024, or a fraction such as
// "17 3/4" whose denominator is 2, 4, 6, 8, 16, 32, 64 or 128. FractionalInches
// take blanks, commas, slashes and hyphens alike between the parts of a
// fraction, so that "3 2 8" is 3 1/4 and "1,2" is 1/2.
func (u Units) Parse(text string) (Dim, error) {
	trimmed := strings.TrimSpace(text)
	parse := u.parseDecimal
	if u == DecimalInches && strings.Contains(trimmed, "/") || u == FractionalInches && strings.ContainsAny(trimmed, fractionSeparators) {
		parse = parseFraction
	}
	d, problem := parse(trimmed)
	if problem == "" && d > maxDim {
		problem = fmt.Sprintf("is more than %s %v", u.Format(maxDim), u)
	}
	if problem != "" {
		return 0, fmt.Errorf("%s %s", codec.Quote(text), problem)
	}
	return Dim(d), nil
}

const fractionSeparators = " ,/-"

func (u Units) parseDecimal(text string) (d int64, problem string) {
	whole, places, _ := strings.Cut(strings.Replace(text, ",", ".", 1), ".")
	if whole+places == "" || strings.Trim(whole+places, "0123456789") != "" {
		return 0, "is not a length in " + u.String()
	}
	if u == Millimetres && len(strings.TrimRight(places, "0")) > 3 {
		return 0, "is finer than 0.001 mm"
	}
	v, _ := strconv.ParseFloat("0"+whole+"."+places, 64) // too many digits give infinity
	return int64(math.Round(min(v*float64(u.one()), maxDim+1))), ""
}

func parseFraction(text string) (d int64, problem string) {
	const malformed = "is not a length in inches such as 17 3/4"
	var parts []int64
	for part := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune(fractionSeparators, r) }) {
		v, err := strconv.ParseUint(part, 10, 32)
		parts = append(parts, int64(v))
		if err != nil || len(parts) > 3 {
			return 0, malformed
		}
	}
	if len(parts) < 2 || !isDigit(text[0]) || !isDigit(text[len(text)-1]) {
		return 0, malformed
	}
	if len(parts) == 2 {
		parts = slices.Insert(parts, 0, 0)
	}
	whole, numerator, denominator := parts[0], parts[1], parts[2]
	if !slices.Contains([]int64{2, 4, 6, 8, 16, 32, 64, finestFraction}, denominator) {
		return 0, "is a fraction whose denominator is not 2, 4, 6, 8, 16, 32, 64 or 128"
	}
	return whole*int64(Inch) + (numerator*int64(Inch)+denominator/2)/denominator, ""
}

// Format returns a length as people read it, without a unit: "720.5", "17.75"
// or "17 3/4". Parse gives the same length again. A fraction finer than 1/128
// is shown as a decimal.
func (u Units) Format(d Dim) string {
	value := float64(d) / float64(u.one())
	switch exact := u == Millimetres || d%(Inch/finestFraction) == 0; {
	case !exact:
		for places := 1; ; places++ {
			scale := math.Pow10(places)
			if short := math.Round(value*scale) / scale; math.Round(short*float64(Inch)) == float64(d) || places == 4 {
				return strconv.FormatFloat(short, 'f', -1, 64)
			}
		}
	case u != FractionalInches || d%Inch <= 0:
		return strconv.FormatFloat(value, 'f', -1, 64)
	}
	numerator, denominator := d%Inch, Inch
	for numerator%2 == 0 {
		numerator, denominator = numerator/2, denominator/2
	}
	if d < Inch {
		return fmt.Sprintf("%d/%d", numerator, denominator)
	}
	return fmt.Sprintf("%d %d/%d", d/Inch, numerator, denominator)
}
