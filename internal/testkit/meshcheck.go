package testkit

import (
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

// STLReport is what admesh finds in a file, before it repairs anything.
type STLReport struct {
	Facets     int
	Open       int // facets with an edge that no other facet shares
	Degenerate int
	Reversed   int // facets that face against their neighbours
	Backwards  int // edges that two facets run along the same way
	Parts      int
	Volume     float64 // summed in single precision; negative if the facets face inward
}

// Admesh runs admesh on an STL file.
func Admesh(tb testing.TB, stl []byte) STLReport {
	tb.Helper()
	out := RunChecker(tb, "admesh", "--exact", "--normal-directions", meshFile(tb, "mesh.stl", stl))
	number := func(label string) float64 {
		match := regexp.MustCompile(label + `\s*:\s*(\S+)`).FindStringSubmatch(out)
		if match == nil {
			tb.Fatalf("admesh does not report %q:\n%s", label, out)
		}
		x, err := strconv.ParseFloat(match[1], 64)
		if err != nil {
			tb.Fatalf("admesh: %s: %v", label, err)
		}
		return x
	}
	return STLReport{
		Facets:     int(number("Number of facets")),
		Open:       int(number("Total disconnected facets")),
		Degenerate: int(number("Degenerate facets")),
		Reversed:   int(number("Facets reversed")),
		Backwards:  int(number("Backwards edges")),
		Parts:      int(number("Number of parts")),
		Volume:     number("Volume"),
	}
}

// CheckSTL fails unless admesh finds the file closed and facing outward. Where
// solids share an edge, admesh may pair the wrong facets: use Admesh for those.
func CheckSTL(tb testing.TB, stl []byte) STLReport {
	tb.Helper()
	r := Admesh(tb, stl)
	if r.Volume <= 0 || r.Open+r.Degenerate+r.Reversed+r.Backwards != 0 {
		tb.Errorf("admesh: %+v", r)
	}
	return r
}

// GLBReport is what the glTF validator counts in a file.
type GLBReport struct {
	Triangles int `json:"totalTriangleCount"` // stored, so once for all instances
	Materials int `json:"materialCount"`
}

const validateGLB = `
const [, library, ...files] = process.argv;
(async () => {
	for (const file of files) {
		const bytes = new Uint8Array(require("fs").readFileSync(file));
		console.log(JSON.stringify(await require(library).validateBytes(bytes, {maxIssues: 1000})));
	}
})().catch(e => { console.error(e); process.exit(1); });`

// CheckGLB fails if the glTF validator has an error or a warning for one of the
// files. It is slow to start, so give it many at once.
func CheckGLB(tb testing.TB, files ...[]byte) []GLBReport {
	tb.Helper()
	library := filepath.Join(strings.TrimSpace(RunChecker(tb, "npm", "root", "-g", "--loglevel=silent")), "gltf-validator")
	if _, err := os.Stat(library); err != nil {
		Unavailable(tb, "the global npm package gltf-validator")
	}
	args := []string{"-e", validateGLB, library}
	for _, glb := range files {
		args = append(args, meshFile(tb, "mesh.glb", glb))
	}
	results := json.NewDecoder(strings.NewReader(RunChecker(tb, "node", args...)))
	reports := make([]GLBReport, len(files))
	for i := range files {
		var result struct {
			Info   GLBReport
			Issues struct {
				Messages []struct {
					Code, Message, Pointer string
					Severity               int // 0 error, 1 warning, then remarks
				}
			}
		}
		if err := results.Decode(&result); err != nil {
			tb.Fatalf("glTF validator, file %d: %v", i, err)
		}
		for _, m := range result.Issues.Messages {
			if m.Severity <= 1 {
				tb.Errorf("glTF validator, file %d: %s at %s: %s", i, m.Code, m.Pointer, m.Message)
			}
		}
		reports[i] = result.Info
	}
	return reports
}

func meshFile(tb testing.TB, name string, data []byte) string {
	tb.Helper()
	path := filepath.Join(tb.TempDir(), name)
	if err := os.WriteFile(path, data, 0o600); err != nil {
		tb.Fatal(err)
	}
	return path
}
