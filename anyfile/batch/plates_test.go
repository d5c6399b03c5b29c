package batch_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fabkit/fabkit/anyfile"
	"github.com/fabkit/fabkit/anyfile/batch"
	"github.com/fabkit/fabkit/internal/xttest"
)

func TestAnAssemblyGivesAFolder(t *testing.T) {
	frame := xttest.Assembly(t, xttest.Block(t, "rib", 90, 50, 5).Times(2), xttest.Block(t, "../Rib", 80, 50, 5).Times(1)).Bytes()
	for name, c := range map[string]struct {
		frames   []string
		others   map[string]string
		target   anyfile.Target
		out      string
		outcomes string
		files    string // in out, afterwards
	}{
		"beside a single plate": {
			[]string{"f.x_t"}, map[string]string{"one.x_t": "bracket.x_t"}, anyfile.DXF, "out",
			"f.x_t written, one.x_t written", "f/Rib-2.dxf f/rib.dxf one.dxf",
		},
		"one folder for two": {[]string{"f.x_t", "f.xmt_txt"}, nil, anyfile.NC1, "out", "f.x_t failed, f.xmt_txt failed", ""},
		"the output of another": {
			[]string{"f.x_t"}, map[string]string{"f/rib.xml": "plate.xml"}, anyfile.NC1, "out",
			"f/rib.xml written, f.x_t failed", "f/rib.nc1",
		},
		"an input": {
			[]string{"f.x_t"}, map[string]string{"f/rib.nc1": "beam.nc1"}, anyfile.NC1, ".",
			"f/rib.nc1 failed, f.x_t failed", "f/rib.nc1 f.x_t",
		},
	} {
		dir := folderOf(t, c.others)
		for _, file := range c.frames {
			if err := os.WriteFile(filepath.Join(dir, file), frame, 0o666); err != nil {
				t.Fatal(err)
			}
		}
		out := filepath.Join(dir, c.out)
		got := outcomes(dir, batch.Convert(t.Context(), []string{dir}, out, c.target, nil))
		var files []string
		fs.WalkDir(os.DirFS(out), ".", func(path string, entry fs.DirEntry, err error) error {
			if err == nil && !entry.IsDir() {
				files = append(files, path)
			}
			return nil
		})
		if got != c.outcomes || strings.Join(files, " ") != c.files {
			t.Errorf("%s: %s, with the files %v", name, got, files)
		}
	}
}
