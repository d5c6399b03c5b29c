package batch

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"os"
	"path/filepath"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/anyfile"
)

// ConvertFile writes the file at the path in as a target, at the path out. The
// two may be the same, if the target is the file's own format.
func ConvertFile(ctx context.Context, in, out string, target anyfile.Target, opts *Options) *Result {
	opts = cmp.Or(opts, new(Options))
	file, result := input{path: in}.open(ctx, opts)
	if file != nil {
		result.Err = result.write(ctx, file, out, target, opts)
	}
	return result
}

// Convert writes files and folders as a target, into the folder dir. An output is
// named as its input, under the same sub-folders. A Parasolid file with several
// plates gives a folder of its name, with a file for each.
//
// An input fails if its output would replace any input, or be that of another.
// The results come in the order of the paths and, within a folder, of the names.
func Convert(ctx context.Context, paths []string, dir string, target anyfile.Target, opts *Options) iter.Seq[*Result] {
	opts = cmp.Or(opts, new(Options))
	return func(yield func(*Result) bool) {
		plan := newPlan(listInputs(paths, dir), dir, target, opts)
		defer plan.folders.removeEmpty()
		each(ctx, plan.inputs, opts, plan.convert)(yield)
	}
}

func (p *plan) convert(ctx context.Context, in input) *Result {
	file, result := in.open(ctx, p.opts)
	if file == nil {
		return result
	}
	if p.givesFolder(ctx, file) {
		result.Err = p.convertPlates(ctx, in, file, result)
		return result
	}
	out := p.outputOf(in)
	result.Err = p.checkFree(ctx, in, out)
	if result.Err != nil && in.inFolder && !canBecome(ctx, file, p.target) {
		result.Err = file.Write(ctx, io.Discard, p.target, nil) // says why not
	} else if result.Err == nil {
		result.Err = p.write(ctx, file, out, result)
	}
	result.Skipped = in.inFolder && errors.Is(result.Err, errors.ErrUnsupported)
	return result
}

// write first makes the folders that out needs.
func (p *plan) write(ctx context.Context, file *anyfile.File, out string, result *Result) error {
	if err := p.folders.make(filepath.Dir(out)); err != nil {
		return err
	}
	return result.write(ctx, file, out, p.target, p.opts)
}

func (r *Result) write(ctx context.Context, file *anyfile.File, out string, target anyfile.Target, opts *Options) error {
	output := opts.Write
	output.OnFinding = r.add
	err := writeOutput(ctx, out, formatOf(file, target), opts, func(w io.Writer) error { return file.Write(ctx, w, target, &output) })
	if err == nil {
		r.Outputs = append(r.Outputs, out)
	}
	return err
}

// formatOf returns the fabrication format that a file has as a target, if any.
func formatOf(file *anyfile.File, target anyfile.Target) fabkit.Format {
	switch {
	case target != anyfile.XML:
		return target.Format()
	case file.PXML != nil || file.BVBS != nil:
		return fabkit.PXML
	}
	return fabkit.XNC
}

func writeOutput(ctx context.Context, path string, format fabkit.Format, opts *Options, write func(io.Writer) error) error {
	if path == "-" && opts.Stdout != nil {
		return write(opts.Stdout)
	}
	if held := formatAt(path); held != fabkit.Unknown && held != format {
		return fmt.Errorf("%s is not replaced, since it holds %s", path, held)
	}
	return fabkit.WriteFileContext(ctx, path, write)
}

// formatAt returns the fabrication format of the regular file at a path, if it has one.
func formatAt(path string) fabkit.Format {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || info.Size() == 0 || isDescriptor(path) {
		return fabkit.Unknown
	}
	file, err := os.Open(path)
	if err != nil {
		return fabkit.Unknown
	}
	defer file.Close()
	head, _ := io.ReadAll(io.LimitReader(file, fabkit.DetectBytes))
	if format := fabkit.Detect(head); format != fabkit.Unknown || fabkit.Describe(head) != "" {
		return format
	}
	// A damaged file may show its format only by its name.
	named, _ := anyfile.ParseTarget(filepath.Ext(path))
	return named.Format()
}

// isDescriptor reports whether a path such as /dev/stdout is written to, not replaced.
func isDescriptor(path string) bool {
	return path == "/dev/stdout" || path == "/dev/stderr" || strings.HasPrefix(path, "/dev/fd/")
}
