package step_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/testkit"
)

// A verdict is what OpenCASCADE makes of a file.
type verdict struct {
	valid                   bool
	solids, faces, edges    int
	volume, area, tolerance float64
	box                     geom.Box3
}

// repairs are those of OpenCASCADE's import that would hide a wrong sense or a gap.
var repairs = []string{
	"FixOrientation", "FixFaceOrientation", "FixShellOrientation", "FixConnected", "FixLacking", "FixVertexPosition",
	"FixSelfIntersection", "FixIntersectingWires", "FixLoopWires", "FixSplitFace", "FixSmall", "FixNotchedEdges",
}

// judge reads files, given by name, with or without those repairs.
func judge(t *testing.T, files map[string]string, repair bool) map[string]verdict {
	t.Helper()
	if _, err := exec.LookPath("occt-draw"); err != nil {
		testkit.Unavailable(t, "occt-draw")
	}
	settings := "FromSTEP.exec.op : FixShape\nFromSTEP.FixShape.Tolerance3d : &Runtime.Tolerance\nFromSTEP.FixShape.MaxTolerance3d : &Runtime.MaxTolerance\n"
	for _, name := range repairs {
		if !repair {
			settings += "FromSTEP.FixShape." + name + "Mode : 0\n"
		}
	}
	dir := t.TempDir()
	write := func(name, content string) {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	write("IMPORT", settings)
	write("judge.tcl", string(testkit.ReadFile(t, "testdata/judge.tcl")))
	for name, content := range files {
		write(strings.ReplaceAll(name, " ", "_")+".step", content)
	}
	draw := exec.CommandContext(t.Context(), "occt-draw", "-b", "-f", "judge.tcl")
	draw.Dir, draw.Env = dir, append(os.Environ(), "CSF_IMPORTDefaults="+dir)
	said, err := draw.CombinedOutput()
	verdicts := map[string]verdict{}
	for line := range strings.Lines(string(said)) {
		var name string
		var v verdict
		lo, hi := &v.box.Min, &v.box.Max
		if rest, ok := strings.CutPrefix(line, "verdict "); ok {
			if _, err := fmt.Sscan(rest, &name, &v.valid, &v.solids, &v.faces, &v.edges, &v.volume, &v.area, &v.tolerance, &lo.X, &lo.Y, &lo.Z, &hi.X, &hi.Y, &hi.Z); err != nil {
				t.Fatalf("%v: %s", err, line)
			}
			verdicts[strings.ReplaceAll(strings.TrimSuffix(name, ".step"), "_", " ")] = v
		}
	}
	if err != nil || len(verdicts) != len(files) {
		t.Fatalf("%d of %d files are judged (%v): %s", len(verdicts), len(files), err, said[max(0, len(said)-1000):])
	}
	return verdicts
}
