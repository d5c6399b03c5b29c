package batch_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fabkit/fabkit/anyfile"
	"github.com/fabkit/fabkit/anyfile/batch"
	"github.com/fabkit/fabkit/internal/testkit"
)

// folderOf makes a folder whose files hold the named samples, or else the text itself.
func folderOf(t *testing.T, files map[string]string) string {
	t.Helper()
	dir := t.TempDir()
	for name, content := range files {
		data := []byte(content)
		if filepath.Ext(content) != "" {
			data = testkit.Sample(t, content)
		}
		path := filepath.Join(dir, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, data, 0o666)); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

// outcomes says of each input below root whether it was written, skipped or failed.
func outcomes(root string, results iter.Seq[*batch.Result]) string {
	var words []string
	for r := range results {
		name, _ := filepath.Rel(root, r.Path)
		outcome := "written"
		if r.Skipped {
			outcome = "skipped"
		} else if r.Failed() {
			outcome = "failed"
		}
		words = append(words, filepath.ToSlash(name)+" "+outcome)
	}
	return strings.Join(words, ", ")
}

func filesIn(t *testing.T, dir string) string {
	t.Helper()
	var names []string
	err := fs.WalkDir(os.DirFS(dir), ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			names = append(names, path)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return strings.Join(names, " ")
}

func TestConvert(t *testing.T) {
	for name, c := range map[string]struct {
		files             map[string]string
		target            anyfile.Target
		outcomes, outputs string
	}{
		"sub-folders stay, and a bad file stops nothing": {
			map[string]string{"a.nc1": "no start", "x/b.nc1": "beam.nc1", "x/y/c.txt": "plate.nc1"}, anyfile.DXF,
			"a.nc1 failed, x/b.nc1 written, x/y/c.txt written", "x/b.dxf x/y/c.dxf",
		},
		"two inputs for one output": {
			map[string]string{"a.nc1": "beam.nc1", "a.xml": "plate.xml", "b.nc1": "beam.nc1"}, anyfile.SVG,
			"a.nc1 failed, a.xml failed, b.nc1 written", "b.svg",
		},
		"a namesake that gives nothing is no rival": {
			map[string]string{"k.kan": "kitchen.kan", "k.pdf": "%PDF-", "k.stk": "kitchen.stk"}, anyfile.SVG,
			"k.kan skipped, k.pdf skipped, k.stk written", "k.svg",
		},
		"saw files keep their extensions": {
			map[string]string{"k.kan": "kitchen.kan", "k.pla": "kitchen.pla"}, anyfile.STK,
			"k.kan written, k.pla written", "k.kan k.pla",
		},
	} {
		in, out := folderOf(t, c.files), t.TempDir()
		got := outcomes(in, batch.Convert(t.Context(), []string{in, in}, out, c.target, nil))
		if got != c.outcomes || filesIn(t, out) != c.outputs {
			t.Errorf("%s: %s; outputs %s", name, got, filesIn(t, out))
		}
	}
}

func TestConvertNeverReplacesAnInput(t *testing.T) {
	in := folderOf(t, map[string]string{"a.nc1": "beam.nc1", "b.nc": "plate.nc1"})
	link := filepath.Join(t.TempDir(), "link")
	if err := os.Symlink(in, link); err != nil {
		t.Skip(err)
	}
	if got := outcomes(in, batch.Convert(t.Context(), []string{in}, link, anyfile.NC1, nil)); got != "a.nc1 failed, b.nc written" {
		t.Error(got)
	}
}

func TestConvertKeepsANamedInputThatItCannotRead(t *testing.T) {
	in := folderOf(t, map[string]string{"a.nc1": "beam.nc1", "a.pdf": "%PDF-"})
	paths := []string{filepath.Join(in, "a.nc1"), filepath.Join(in, "a.pdf")}
	got := outcomes(in, batch.Convert(t.Context(), paths, in, anyfile.PDF, nil))
	if kept := testkit.ReadFile(t, paths[1]); got != "a.nc1 failed, a.pdf failed" || string(kept) != "%PDF-" {
		t.Errorf("%s; a.pdf has %d bytes", got, len(kept))
	}
}

func TestConvertLeavesNoEmptyFolderOfItsOwn(t *testing.T) {
	in := folderOf(t, map[string]string{"steel/hall/a.nc1": "beam.nc1", "bars/b.abs": "garage.abs", "old/c.nc1": "beam.nc1"})
	out := t.TempDir()
	if err := os.Mkdir(filepath.Join(out, "old"), 0o777); err != nil {
		t.Fatal(err)
	}
	got := outcomes(in, batch.Convert(t.Context(), []string{in}, out, anyfile.ABS, nil))
	if left, _ := fs.Glob(os.DirFS(out), "*"); strings.Join(left, " ") != "bars old" {
		t.Errorf("%s; these are left: %s", got, left)
	}
}

func TestConvertDoesNotReadItsOwnOutputs(t *testing.T) {
	in := folderOf(t, map[string]string{"a.nc1": "beam.nc1"})
	for range 2 {
		if got := outcomes(in, batch.Convert(t.Context(), []string{in}, filepath.Join(in, "out"), anyfile.NC1, nil)); got != "a.nc1 written" {
			t.Error(got)
		}
	}
}

func TestAnotherFormatIsNotReplaced(t *testing.T) {
	dir := folderOf(t, map[string]string{"a.nc1": "beam.nc1", "b.nc1": "plate.nc1", "damaged.nc1": "no start", "wall.svg": "wall.wup", "old.svg": "old"})
	opts := &batch.Options{Write: anyfile.WriteOptions{Force: true}}
	for name, replaced := range map[string]bool{"a.nc1": false, "b.nc1": false, "damaged.nc1": false, "wall.svg": false, "old.svg": true} {
		out := filepath.Join(dir, name)
		result := batch.ConvertFile(t.Context(), filepath.Join(dir, "a.nc1"), out, anyfile.SVG, opts)
		if result.Failed() == replaced || bytes.Contains(testkit.ReadFile(t, out), []byte("<svg")) != replaced {
			t.Errorf("%s: %v", name, result.Err)
		}
	}
}

func TestStoppingLeavesNoTemporaryFile(t *testing.T) {
	files := map[string]string{}
	for i := range 200 {
		files[fmt.Sprintf("%03d.nc1", i)] = "beam.nc1"
	}
	in, out := folderOf(t, files), t.TempDir()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var last *batch.Result
	for last = range batch.Convert(ctx, []string{in}, out, anyfile.STL, nil) {
		cancel()
	}
	if written := filesIn(t, out); !errors.Is(last.Err, context.Canceled) || strings.Contains(written, ".tmp") {
		t.Errorf("%v, and these are left: %s", last.Err, written)
	}
}
