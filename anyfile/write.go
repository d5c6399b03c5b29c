package anyfile

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom/drawing/sheet"
	"golang.org/x/text/encoding"
)

// ErrUnfit is the cause when a file for a machine is not written, because a
// check or the conversion has found an error.
var ErrUnfit = errors.New("the result would make a wrong part")

// WriteOptions configure Write. A nil pointer and the zero value both mean the
// defaults. A target ignores the options that are not about it.
type WriteOptions struct {
	// OnFinding is called for whatever the target leaves out or guesses, and for
	// the errors that a check finds beyond those of reading.
	OnFinding func(fabkit.Finding)

	// Force writes a file for a machine in spite of errors, and mends the signs
	// of damage as [fabkit.Options.Force] does.
	Force bool

	// Encoding is that of a fabrication format's text, as in [fabkit.Options].
	Encoding encoding.Encoding

	// ASCII makes all text of a BVBS file plain ASCII, and reports each text that changes.
	ASCII bool

	// LooseBars lists the bars of PXML's meshes one by one in BVBS, in place of BFMA.
	LooseBars bool

	// Plain makes the DXF of a steel part the form that cutting services ask for:
	// R12 polylines of what is cut through, and no text.
	Plain bool

	// Grade is the steel grade of the plates of a Parasolid file, such as "S235JR",
	// and Material the board type of its saw list.
	Grade, Material string

	// Flat leaves the mesh of a steel part as it is cut, without bends and camber.
	Flat bool

	// AP242 makes a STEP file declare that protocol in place of AP214.
	AP242 bool

	// Tolerance is how far a curve or surface that STEP cannot hold exactly may lie
	// from the original, mm. The default is 0.0001.
	Tolerance float64

	// Solid makes a PNG show the solid in place of the drawing, as it always does for Parasolid.
	Solid bool

	// Width and Height are those of a PNG, in pixels. With one, the other follows.
	// With neither, the longer side is 1600.
	Width, Height int

	// Paper and Units are those of the shop document. The defaults are A4 and millimetres.
	Paper sheet.Paper
	Units sheet.Units

	// Page, counted from 1, makes an SVG or PNG show that page of the shop document.
	Page int

	// Font is a TrueType file for the text of a PDF or PNG. The default has Latin,
	// Greek and Cyrillic letters.
	Font []byte
}

// Write writes the file as a target. If it cannot become that, the cause of the
// error is [errors.ErrUnsupported].
//
// What a machine runs is checked first: a machine file, a cutting pattern, or the
// solid of a steel plate. If the check or the conversion finds an error, nothing
// is written, and the cause is [ErrUnfit]. A file that stays in its own format is
// held back by reading and rules only; the errors of production checks, which
// depend on the plant, are just reported.
//
// After any other error w may hold a part of the target. See [fabkit.WriteFile].
func (f *File) Write(ctx context.Context, w io.Writer, target Target, opts *WriteOptions) error {
	output := *cmp.Or(opts, new(WriteOptions))
	_, err := performOn(ctx, f, output.OnFinding, func(c *call) (struct{}, error) {
		c.output = output
		return struct{}{}, c.write(callWriter{c, w}, target)
	})
	return err
}

func (c *call) write(w io.Writer, target Target) error {
	r, err := c.openRoute(target)
	if err != nil {
		return err
	}
	if r.stakes == forViewing {
		return r.write(c, w)
	}
	if err := c.checkFit(r.stakes); err != nil {
		return err
	}
	if r.stakes == rewritten || c.output.Force {
		return r.write(c, w)
	}
	var result bytes.Buffer
	if err := r.write(c, callWriter{c, &result}); err != nil {
		return err
	}
	if err := unfitFor(c.found.kept); err != nil {
		return err
	}
	_, err = result.WriteTo(w)
	return err
}

// openRoute returns the route to a target, or says why there is none.
func (c *call) openRoute(target Target) (route, error) {
	r, ok := c.routeTo(target)
	if !ok {
		return r, unsupported{fmt.Errorf("%s cannot become %s; it can become %s", c.Format, target, joinTargets(c.targets()))}
	}
	if r.obstacle != nil {
		return r, r.obstacle(c)
	}
	return r, nil
}

// checkFit reports the errors of a check, and fails if they forbid writing.
func (c *call) checkFit(stakes stakes) error {
	quiet := c.quietly()
	rules, production, err := quiet.runChecks()
	if err != nil && !(c.output.Force && errors.Is(err, fabkit.ErrLimit)) {
		return err
	}
	all := slices.Concat(rules, quiet.found.kept, production)
	c.reportAll(without(withSeverity(fabkit.SeverityError, all), withSeverity(fabkit.SeverityError, c.Findings)))
	switch {
	case c.output.Force:
		return nil
	case stakes == rewritten:
		return unfitFor(rules)
	}
	return unfitFor(all)
}

// unfitFor returns an error that names the first error among findings, if there is one.
func unfitFor(findings []fabkit.Finding) error {
	for _, f := range findings {
		if f.Severity == fabkit.SeverityError {
			return fmt.Errorf("nothing is written: %w [%s]", ErrUnfit, f.Code)
		}
	}
	return nil
}

// unsupported gives an error the cause [errors.ErrUnsupported], and keeps its words.
type unsupported struct{ error }

func (unsupported) Is(cause error) bool { return cause == errors.ErrUnsupported }

// lacking returns the obstacle of a file that has nothing of what a target shows.
func lacking(what string) error { return unsupported{errors.New("there is no " + what)} }
