package anyfile

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/plates"
	"github.com/fabkit/fabkit/sawnc"
	"github.com/fabkit/fabkit/xt/takeoff"
)

// Plates returns each distinct flat plate of a Parasolid file as a DSTV file, with
// its mark and quantity in File.DSTV. Their names, such as "gusset.nc1", are safe
// as those of files, and differ in more than their case.
//
// Of opts, Grade, Encoding, Force and OnFinding count. A finding says of each body
// that is no plate why not. If there is no plate, the cause of the error is
// [errors.ErrUnsupported]. If a check of the model finds an error, it is [ErrUnfit].
func (f *File) Plates(ctx context.Context, opts *WriteOptions) ([]*File, error) {
	output := *cmp.Or(opts, new(WriteOptions))
	return performOn(ctx, f, output.OnFinding, func(c *call) ([]*File, error) {
		c.output = output
		if c.Format != fabkit.XT {
			return nil, unsupported{fmt.Errorf("plates are looked for in Parasolid, not in %s", c.Format)}
		}
		parts, err := plateParts(c)
		if err != nil {
			return nil, err
		}
		if err := c.checkFit(converted); err != nil {
			return nil, err
		}
		files := make([]*File, len(parts))
		for i, part := range parts {
			files[i] = c.fileOf(part)
		}
		return files, nil
	})
}

func (f *File) fileOf(part plates.Part) *File {
	return &File{Name: part.FileStem + ".nc1", Format: fabkit.DSTV, DSTV: part.Part, options: Options{Limits: f.options.Limits}}
}

// plateParts returns at least one part, or an error.
func plateParts(c *call) ([]plates.Part, error) {
	result := c.takeoff(c.ctx)
	if result.err != nil {
		return nil, result.err
	}
	// The other findings are about bodies that give no file, and get their own.
	for _, finding := range result.findings.all() {
		if finding.Code == takeoff.CodeApproximated {
			c.report(finding)
		}
	}
	parts, err := plates.Parts(c.ctx, result.bill, c.output.Grade, c.writing())
	if err == nil && len(parts) == 0 {
		return nil, lacking("flat plate that DSTV can hold")
	}
	return parts, err
}

// plateRoutes are the routes of a DSTV part, for a model that has just one plate.
func plateRoutes(targets ...Target) (routes []route) {
	for _, steel := range dstvFormat.routes {
		if !slices.Contains(targets, steel.target) {
			continue
		}
		write := func(c *call, w io.Writer) error {
			parts, err := plateParts(c)
			if err != nil {
				return err
			}
			return steel.write(&call{File: c.fileOf(parts[0]), ctx: c.ctx, output: c.output, onFinding: c.report}, w)
		}
		routes = append(routes, route{target: steel.target, write: write, stakes: steel.stakes, obstacle: notOnePlate})
	}
	return routes
}

func notOnePlate(c *call) error {
	quiet := c.quietly()
	parts, err := plateParts(quiet)
	if err != nil {
		c.reportAll(quiet.found.all())
		return err
	}
	if len(parts) > 1 {
		return unsupported{fmt.Errorf("there are %d different plates, and a file holds one; -out DIR or File.Plates gives a file for each", len(parts))}
	}
	return nil
}

func noBoards(c *call) error {
	result := c.takeoff(c.ctx)
	if result.err != nil {
		return result.err
	}
	if slices.ContainsFunc(result.bill.Items, plates.FitsSaw) {
		return nil
	}
	if _, err := boardList(c); err != nil { // for the reasons
		return err
	}
	return lacking("rectangular board")
}

func boardList(c *call) (*sawnc.File, error) {
	result := c.takeoff(c.ctx)
	if result.err != nil {
		return nil, result.err
	}
	list, err := plates.SawList(result.bill, cmp.Or(c.stem(), "boards"), c.output.Material, time.Now(), c.writing())
	if err == nil && len(list.Parts) > 0 {
		c.reportAll(withSeverity(fabkit.SeverityError, list.Validate()))
	}
	return list, err
}
