package batch

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"math"
	"os"
	"path/filepath"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/anyfile"
)

// input is one file to work on.
type input struct {
	path     string
	relative string // its path below the folder that was named, or else its name
	inFolder bool   // found by walking, so it may be any kind of file
	err      error  // from walking
}

// listInputs expands folders in the order of their names. It does not enter the
// folder outputs, unless that is named itself.
func listInputs(paths []string, outputs string) []input {
	var inputs []input
	outputsInfo, _ := os.Stat(outputs)
	for _, root := range paths {
		if info, err := os.Stat(root); root == "-" || err != nil || !info.IsDir() {
			inputs = append(inputs, input{path: root, relative: filepath.Base(root)})
			continue
		}
		// The separator makes the walk enter a root that is a symbolic link.
		_ = filepath.WalkDir(root+string(filepath.Separator), func(path string, _ fs.DirEntry, err error) error {
			relative, _ := filepath.Rel(root, path)
			info, statErr := os.Stat(path)
			switch {
			case err != nil || statErr != nil || info.Mode().IsRegular():
				inputs = append(inputs, input{path, relative, true, err}) // the walk goes on after an error
			case relative != "." && outputsInfo != nil && os.SameFile(info, outputsInfo) && !isLink(path):
				return filepath.SkipDir
			}
			return nil
		})
	}
	return inputs
}

func isLink(path string) bool {
	_, err := os.Readlink(path)
	return err == nil
}

// read calls use with the content of the input and the options that suit it.
func (in input) read(opts *Options, use func(io.Reader, *anyfile.Options) error) error {
	if in.err != nil {
		return in.err
	}
	open := opts.Open
	open.Name, open.FS, open.OnFinding = "", nil, nil
	if in.path == "-" && opts.Stdin != nil {
		return use(opts.Stdin, &open)
	}
	file, err := os.Open(in.path)
	if err != nil {
		return err
	}
	defer file.Close()
	open.Name = filepath.Base(in.path)
	if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
		open.FS = os.DirFS(filepath.Dir(in.path))
		if opts.LargeFiles {
			open.Limits.DocumentBytes = math.MaxInt
		}
	}
	return use(file, &open)
}

// open reads the whole input. The result holds the findings of reading, and
// the error if there is no file.
func (in input) open(ctx context.Context, opts *Options) (file *anyfile.File, result *Result) {
	result = &Result{Path: in.path}
	result.Err = in.read(opts, func(r io.Reader, open *anyfile.Options) (err error) {
		open.OnFinding = result.add
		file, err = anyfile.Open(ctx, r, open)
		return err
	})
	var fromDecoder *fabkit.Error
	result.Skipped = in.inFolder && errors.Is(result.Err, fabkit.ErrWrongFormat) && !errors.As(result.Err, &fromDecoder)
	return file, result
}

// maxFindings keeps a file with a fault on every line from filling the memory.
const maxFindings = 10_000

func (r *Result) add(f fabkit.Finding) {
	switch {
	case len(r.Findings) < maxFindings:
		r.Findings = append(r.Findings, f)
	case len(r.Findings) == maxFindings:
		r.Findings = append(r.Findings, fabkit.Finding{Code: anyfile.CodeFindingsOmitted, Severity: fabkit.SeverityInfo, Message: "further findings are left out"})
	}
}
