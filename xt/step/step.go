package step

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/work"
	"github.com/fabkit/fabkit/xt/brep"
)

// Options configure [Encode]. A nil pointer and the zero value both mean the defaults.
type Options struct {
	// AP242 declares that application protocol in place of AP214.
	AP242 bool

	// Tolerance is how far a fitted curve or surface may lie from the original,
	// mm. The default is 0.0001.
	Tolerance float64

	// Name is that of the file in its header, and of a top part that has none.
	Name string

	// Limits.Records caps the entities of the file, and Limits.Items the work of fitting.
	Limits fabkit.Limits

	// OnFinding is called for whatever is fitted or left out, never concurrently.
	OnFinding func(fabkit.Finding)
}

// A Summary says what [Encode] has written. A part counts once, however often
// it is instanced.
type Summary struct {
	Products, Solids, Faces int

	Fitted    int     // curves and surfaces that are not exact
	Deviation float64 // the largest distance of one of those from its original, mm

	// Uncertainty is the largest that a part declares, mm: the widest gap
	// between its vertices, edges and faces. Most of it comes from the source.
	Uncertainty float64
}

// MinTolerance is the least [Options.Tolerance], mm. It is Parasolid's own resolution.
const MinTolerance = 1e-5

const (
	mmPerMetre       = 1000
	defaultTolerance = 1e-4 // mm
	resolution       = 1e-8 // m

	// stepsPerItem lets the default limits admit 50 million samples of geometry.
	stepsPerItem = 100
)

// An encoder is the state of one file.
type encoder struct {
	*output
	ctx       context.Context
	options   Options
	tolerance float64 // m
	budget    *work.Budget
	reporter  codec.Reporter
	summary   Summary

	shared   sharedEntities
	products map[variant]*product
	ids      map[string]int // how often a product's name has been used
	usages   int
	styles   map[style]ref
}

// Encode writes a model to w, body by body. The same model and options give the
// same bytes.
//
// What cannot be written is a finding of severity error, and the rest is still
// written. The error is that of ctx or w, or has the cause [fabkit.ErrLimit], or
// says that the options are wrong or that the model has nothing to write. After
// an error w may hold a part of the file.
func Encode(ctx context.Context, w io.Writer, model *brep.Model, opts *Options) (Summary, error) {
	e, err := newEncoder(ctx, w, *cmp.Or(opts, new(Options)))
	if err != nil {
		return Summary{}, err
	}
	if model == nil {
		return Summary{}, errors.New("step: the model is nil")
	}
	e.header()
	shapes := 0
	for part := range model.Parts() {
		shapes += e.product(variant{part, 1, styleOf(part.Entity)}, e.options.Name).shapes
	}
	e.reportConstruction(model.World().Construction(), model.World().Entity)
	e.reporter.ReportCounts()
	if shapes == 0 {
		e.fail(errors.New("there is no face, edge or vertex that STEP can hold"))
	}
	e.finish()
	if err := ctx.Err(); err != nil {
		return Summary{}, err
	}
	if e.err != nil {
		return Summary{}, &fabkit.Error{Format: fabkit.XT, Err: e.err}
	}
	if s := e.summary; s.Fitted > 0 {
		e.reporter.Note(CodeApproximated, fabkit.SeverityInfo, fabkit.Position{},
			fmt.Sprintf("curves and surfaces are fitted with B-splines (%d); the largest deviation is %.2g mm", s.Fitted, s.Deviation))
	}
	return e.summary, nil
}

func newEncoder(ctx context.Context, w io.Writer, opts Options) (*encoder, error) {
	tolerance := cmp.Or(opts.Tolerance, defaultTolerance)
	if !(tolerance >= MinTolerance) || math.IsInf(tolerance, 0) {
		return nil, errors.New("step: the tolerance must be finite and at least 0.00001 mm")
	}
	if w == nil {
		return nil, codec.ErrNoWriter
	}
	opts.Limits = opts.Limits.WithDefaults()
	return &encoder{
		output: newOutput(ctx, w, opts.Limits.Records),
		ctx:    ctx, options: opts, tolerance: tolerance / mmPerMetre,
		budget:   work.NewBudget(ctx, opts.Limits.Items, stepsPerItem),
		reporter: codec.NewReporter(fabkit.XT, &fabkit.Options{OnFinding: opts.OnFinding}),
		products: map[variant]*product{}, ids: map[string]int{}, styles: map[style]ref{},
	}, nil
}

// report gives a finding about an entity once, though its part may be written
// in several variants.
func (e *encoder) report(code fabkit.Code, severity fabkit.Severity, about brep.Entity, format string, args ...any) {
	if e.err == nil {
		e.reporter.Once(code, severity, fabkit.Position{}, about.String()+" "+fmt.Sprintf(format, args...))
	}
}

func (e *encoder) reportLost(about brep.Entity, cause error) {
	if inner, ok := cause.(*fabkit.Error); ok {
		cause = fmt.Errorf("%s: %w", inner.Path, inner.Err)
	}
	e.report(CodeNotWritten, fabkit.SeverityError, about, "is left out: %v", cause)
}

// countOmitted notes something that is left out and is no part of the shape.
func (e *encoder) countOmitted(message string) {
	e.reporter.Count(CodeNotWritten, fabkit.SeverityInfo, fabkit.Position{}, message)
}

func (e *encoder) reportConstruction(c brep.Construction, owner brep.Entity) {
	const message = "construction geometry is left out"
	for range c.Points() {
		e.countOmitted(message)
	}
	for range c.Curves() {
		e.countOmitted(message)
	}
	for range c.Surfaces() {
		e.countOmitted(message)
	}
	for range c.Lattices() {
		e.report(CodeNotWritten, fabkit.SeverityWarning, owner, "has construction lattices, which are left out")
	}
}
