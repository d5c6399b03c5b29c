package cutlist

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/sawnc"
)

// numberReader reads the numbers of one table. Whether 1.200 is a thousand and more
// or just over one shows only in its other numbers.
type numberReader struct {
	units        sawnc.Units
	bareUnits    []unit // of the cells without one, for each column; nil for those of the list
	column       int    // that is being read
	point, comma bool   // seen as a decimal mark beyond doubt
}

var (
	// A decimal whose mark cannot be one between thousands.
	plainDecimal = regexp.MustCompile(`^(?:\d*([.,])(?:\d{1,2}|\d{4,})|(?:0|\d{4,})([.,])\d{3}|[\d.]+(,)\d{1,2}|[\d,]+(\.)\d{1,2})$`)
	doubtful     = regexp.MustCompile(`^[1-9]\d{0,2}[.,]\d{3}$`)
	// Thousands set off in a way that no decimal is.
	grouped    = regexp.MustCompile(`^(?:([1-9]\d{0,2}(?:[ '’]\d{3})+)([.,]\d+)?|([1-9]\d{0,2}(?:,\d{3})+)(\.\d+)|([1-9]\d{0,2}(?:\.\d{3})+)(,\d+))$`)
	scientific = regexp.MustCompile(`^\d[.,]?\d*[eE][+-]?\d\d?$`)
)

func (n *numberReader) learn(cell string) {
	if m := plainDecimal.FindStringSubmatch(cell); m != nil {
		mark := strings.Join(m[1:], "")
		n.point, n.comma = n.point || mark == ".", n.comma || mark == ","
	}
}

// plain takes the marks between thousands out of a number. A doubtful mark is a
// decimal one if the number would otherwise reach tooLarge.
func (n *numberReader) plain(text string, tooLarge int) (string, error) {
	digitsOf := func(s string) string {
		return strings.NewReplacer(" ", "", "'", "", "’", "", ",", "", ".", "").Replace(s)
	}
	if m := grouped.FindStringSubmatch(text); m != nil {
		return digitsOf(m[1]+m[3]+m[5]) + m[2] + m[4] + m[6], nil
	}
	if scientific.MatchString(text) {
		return "", errors.New("is in scientific notation, which may have lost digits; format the cell as a number")
	}
	if !doubtful.MatchString(text) {
		return text, nil
	}
	whole := digitsOf(text)
	switch large, _ := strconv.Atoi(whole); {
	case large >= tooLarge:
		return text, nil
	case n.point == n.comma:
		return "", fmt.Errorf("may be %s or a decimal; write it without a mark between thousands, or with other than three decimal places", whole)
	case n.comma == strings.Contains(text, ","):
		return text, nil
	}
	return whole, nil
}

func (n *numberReader) count(cell string) (int, error) {
	const tooMany = 1_000_000
	text, err := n.plain(strings.TrimSpace(strings.TrimSuffix(cell, "%")), tooMany)
	if err != nil {
		return 0, quoted(cell, err)
	}
	whole, places, _ := strings.Cut(strings.Replace(text, ",", ".", 1), ".")
	v, err := strconv.ParseUint(whole, 10, 31)
	if err != nil || strings.Trim(places, "0") != "" {
		return 0, quoted(cell, errors.New("is not a whole number of 0 or more"))
	}
	return int(v), nil
}

// No board is 100 m long or 1 m thick.
func (n *numberReader) length(cell string) (sawnc.Dim, error)    { return n.dimension(cell, 100_000) }
func (n *numberReader) thickness(cell string) (sawnc.Dim, error) { return n.dimension(cell, 1000) }

// feetAndInches is a length such as 2' 10 1/2, whose last unit has been cut off.
var feetAndInches = regexp.MustCompile(`^(\d{1,4}) ?(?:'|′|’|ft)[ -]*(\d.*)$`)

func (n *numberReader) dimension(cell string, tooLargeMM int) (sawnc.Dim, error) {
	text, u := cutUnit(cell)
	if u == "" && n.bareUnits != nil {
		u = n.bareUnits[n.column]
	}
	u = cmp.Or(u, unitOf(n.units))
	feet := 0
	if m := feetAndInches.FindStringSubmatch(text); m != nil && u == inch {
		feet, _ = strconv.Atoi(m[1])
		text = m[2]
	}
	// An inch with a point is far more often 1.125 than 1125.
	if u.isMetric() || n.comma || !doubtful.MatchString(text) || !strings.Contains(text, ".") {
		var err error
		text, err = n.plain(text, int(float64(tooLargeMM)/u.millimetres()))
		if err != nil {
			return 0, quoted(cell, err)
		}
	}
	switch {
	case u == millimetre && n.units == sawnc.Millimetres && !strings.Contains(text, "/"):
		return n.units.Parse(text)
	case u == inch && n.units != sawnc.Millimetres:
		d, err := n.inches(text)
		return d + sawnc.Dim(feet)*12*sawnc.Inch, err
	}
	value, err := valueOf(text)
	if err != nil {
		return 0, quoted(cell, fmt.Errorf("is not a length in %s", u))
	}
	return n.units.FromMillimetres(value*u.millimetres() + float64(feet)*foot.millimetres())
}

// valueOf reads a decimal or a fraction, of any unit.
func valueOf(text string) (float64, error) {
	d, err := sawnc.DecimalInches.Parse(text)
	if err != nil || strings.Contains(text, "/") {
		return float64(d) / float64(sawnc.Inch), err
	}
	return strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
}

func (n *numberReader) inches(text string) (sawnc.Dim, error) {
	decimal, err := sawnc.DecimalInches.Parse(text)
	if n.units == sawnc.DecimalInches {
		return decimal, err
	}
	fraction, notFraction := sawnc.FractionalInches.Parse(text)
	switch {
	case err != nil:
		return fraction, notFraction
	case notFraction == nil && fraction != decimal:
		return 0, quoted(text, errors.New("may be a fraction or a decimal; write it with a slash or a point"))
	}
	return decimal, nil
}

// formatLength spells a length so that neither a spreadsheet nor Read can mistake it.
func formatLength(d sawnc.Dim, units sawnc.Units) string {
	switch text := units.Format(d); {
	case units == sawnc.Millimetres && doubtful.MatchString(text):
		return text + "0"
	case d < sawnc.Inch && strings.Contains(text, "/"): // 3/4 alone would become a date
		return "0 " + text
	default:
		return text
	}
}

func quoted(cell string, problem error) error { return fmt.Errorf("%s %w", codec.Quote(cell), problem) }
