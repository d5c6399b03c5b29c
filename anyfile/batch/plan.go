package batch

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/anyfile"
)

// A plan knows where each input of Convert goes, so that no file is written twice
// and no input is replaced.
type plan struct {
	inputs []input
	dir    string
	target anyfile.Target
	opts   *Options

	isInput map[pathKey]bool
	isNamed map[pathKey]bool    // an input, and not just found in a folder
	sources map[pathKey][]input // of each output

	folders madeFolders
}

func newPlan(inputs []input, dir string, target anyfile.Target, opts *Options) *plan {
	p := &plan{dir: dir, target: target, opts: opts, isInput: map[pathKey]bool{}, isNamed: map[pathKey]bool{}, sources: map[pathKey][]input{}}
	for _, in := range inputs {
		own, out := keyOf(in.path), keyOf(p.outputOf(in))
		if !in.inFolder {
			p.isNamed[own] = true
		}
		namedTwice := p.isInput[own] && slices.ContainsFunc(p.sources[out], func(other input) bool { return keyOf(other.path) == own })
		if !namedTwice {
			p.inputs = append(p.inputs, in)
			p.isInput[own] = true
			p.sources[out] = append(p.sources[out], in)
		}
	}
	return p
}

func (p *plan) outputOf(in input) string {
	extension := filepath.Ext(in.relative)
	// The extension of a saw file says whether it holds parts, boards or edges.
	if named, _ := anyfile.ParseTarget(extension); named == anyfile.STK && p.target == anyfile.STK {
		return filepath.Join(p.dir, in.relative)
	}
	return filepath.Join(p.dir, strings.TrimSuffix(in.relative, extension)+"."+string(p.target))
}

// checkFree returns an error if an input may not be written to out.
func (p *plan) checkFree(ctx context.Context, in input, out string) error {
	if in.path == "-" && p.opts.Stdin != nil {
		return errors.New("standard input has no name to give to an output")
	}
	key := keyOf(out)
	if p.isNamed[key] || p.isInput[key] && formatAt(out) != fabkit.Unknown {
		return fmt.Errorf("%s is not replaced, since it is an input", out)
	}
	for _, other := range p.sources[key] {
		if other.path != in.path && p.givesOutput(ctx, other) {
			return fmt.Errorf("%s is not written, since %s would have the same output", out, other.path)
		}
	}
	return nil
}

// givesOutput tells a rival for an output from a file that only has the same name,
// such as the PDF drawing beside an NC file.
func (p *plan) givesOutput(ctx context.Context, in input) bool {
	file, _ := in.open(ctx, p.opts)
	return file != nil && canBecome(ctx, file, p.target)
}

func canBecome(ctx context.Context, file *anyfile.File, target anyfile.Target) bool {
	targets, _ := file.TargetsContext(ctx)
	if target == anyfile.XML {
		return slices.Contains(targets, anyfile.PXML) || slices.Contains(targets, anyfile.XNC)
	}
	return slices.Contains(targets, target)
}

// A pathKey is the same for all paths that lead to one file, or will once it exists.
type pathKey string

func keyOf(path string) pathKey {
	path, _ = filepath.Abs(path)
	missing := ""
	for {
		resolved, err := filepath.EvalSymlinks(path)
		if err == nil || filepath.Dir(path) == path {
			path = filepath.Join(resolved, missing)
			break
		}
		path, missing = filepath.Dir(path), filepath.Join(filepath.Base(path), missing)
	}
	if runtime.GOOS == "windows" || runtime.GOOS == "darwin" {
		path = strings.ToLower(path)
	}
	return pathKey(path)
}
