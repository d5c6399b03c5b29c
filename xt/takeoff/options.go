package takeoff

import (
	"fmt"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/xt/brep"
)

// Options configure this package. A nil pointer and the zero value both mean
// the defaults.
type Options struct {
	// Name, such as that of the file, is for bodies that have none. Unless the
	// bill has one item only, the item's number is added. The default is "body".
	Name string

	// Density, in kg/m³, is for bodies that have none of their own. Steel has
	// 7850. Without it such bodies have no mass.
	Density float64

	// Tolerance is how far the lines and arcs of a plate may stray from a curve
	// of another kind, mm. The default is 0.01, and the least is 0.001.
	Tolerance float64

	// Limits.Items bounds the work, and the triangles of the bodies.
	Limits fabkit.Limits

	// OnFinding is called for each guess and for whatever cannot be measured,
	// before the call returns and never concurrently.
	OnFinding func(fabkit.Finding)
}

// resolve returns a copy of opts, which may be nil, with the defaults filled in.
func resolve(opts *Options) (Options, error) {
	var o Options
	if opts != nil {
		o = *opts
	}
	if !(o.Density >= 0 && o.Density < 1e9) {
		return o, failure("Options.Density", fmt.Errorf("%g kg/m³ is no density", o.Density))
	}
	if !(o.Tolerance >= 0 && o.Tolerance < 1e9) {
		return o, failure("Options.Tolerance", fmt.Errorf("%g mm is no tolerance", o.Tolerance))
	}
	if o.Tolerance == 0 {
		o.Tolerance = 0.01
	}
	o.Tolerance = max(o.Tolerance, 0.001)
	o.Limits = o.Limits.WithDefaults()
	return o, nil
}

func (o *Options) report(code fabkit.Code, severity fabkit.Severity, about brep.Entity, format string, args ...any) {
	if o.OnFinding == nil {
		return
	}
	finding := fabkit.Finding{Code: code, Severity: severity, Message: fmt.Sprintf(format, args...)}
	if !about.IsNull() {
		finding.Path = about.String()
	}
	o.OnFinding(finding)
}

func failure(path string, cause error) error {
	return &fabkit.Error{Format: fabkit.XT, Path: path, Err: cause}
}
