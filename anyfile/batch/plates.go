package batch

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/anyfile"
)

// plateTargets are those that hold one plate.
var plateTargets = []anyfile.Target{anyfile.NC1, anyfile.XNC, anyfile.XML, anyfile.DXF, anyfile.SVG}

// givesFolder reports whether a file has several plates, each of which needs its own output.
func (p *plan) givesFolder(ctx context.Context, file *anyfile.File) bool {
	isPage := p.target == anyfile.SVG && p.opts.Write.Page != 0
	if file == nil || file.Format != fabkit.XT || !slices.Contains(plateTargets, p.target) || isPage {
		return false
	}
	plates, _ := file.Plates(ctx, &anyfile.WriteOptions{Force: true})
	return len(plates) > 1
}

func (p *plan) folderOf(in input) string {
	stem := strings.TrimSuffix(in.relative, filepath.Ext(in.relative))
	if _, name := filepath.Split(stem); strings.Trim(name, ".") == "" {
		stem = in.relative // "...x_t" would lead out of the folder
	}
	return filepath.Join(p.dir, stem)
}

// convertPlates writes nothing unless all outputs are free. After that, a plate
// that fails does not stop the rest.
func (p *plan) convertPlates(ctx context.Context, in input, file *anyfile.File, result *Result) error {
	output := p.opts.Write
	output.OnFinding = result.add
	output.Force = output.Force || p.target == anyfile.SVG // no machine runs a drawing
	plates, err := file.Plates(ctx, &output)
	if err != nil {
		return err
	}
	folder := p.folderOf(in)
	if err := p.checkFolderFree(ctx, in, folder); err != nil {
		return err
	}
	outputs := make([]string, len(plates))
	for i, plate := range plates {
		outputs[i] = filepath.Join(folder, strings.TrimSuffix(plate.Name, filepath.Ext(plate.Name))+"."+string(p.target))
		if err := p.checkFree(ctx, in, outputs[i]); err != nil {
			return err
		}
	}
	var failures []error
	for i, plate := range plates {
		if err := ctx.Err(); err != nil {
			return err
		}
		var own Result
		err := p.write(ctx, plate, outputs[i], &own)
		name := filepath.Base(outputs[i])
		if err != nil {
			failures = append(failures, fmt.Errorf("%s: %w", name, err))
		}
		result.Outputs = append(result.Outputs, own.Outputs...)
		for _, finding := range own.Findings {
			finding.Message = name + ": " + finding.Message
			result.add(finding)
		}
	}
	return errors.Join(failures...)
}

func (p *plan) checkFolderFree(ctx context.Context, in input, folder string) error {
	for _, other := range p.sources[keyOf(p.outputOf(in))] {
		if other.path == in.path {
			continue
		}
		if file, _ := other.open(ctx, p.opts); p.givesFolder(ctx, file) {
			return fmt.Errorf("%s is not written, since %s would have the same folder", folder, other.path)
		}
	}
	return nil
}
