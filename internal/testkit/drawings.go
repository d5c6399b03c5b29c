package testkit

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// drawingFiles writes each drawing to a file of its own, named by its index.
func drawingFiles(tb testing.TB, extension string, drawings [][]byte) []string {
	tb.Helper()
	dir := tb.TempDir()
	paths := make([]string, len(drawings))
	for i, data := range drawings {
		paths[i] = filepath.Join(dir, fmt.Sprint(i, extension))
		if err := os.WriteFile(paths[i], data, 0o600); err != nil {
			tb.Fatal(err)
		}
	}
	return paths
}

// CheckSVG fails unless xmllint accepts each drawing without a word.
func CheckSVG(tb testing.TB, drawings ...[]byte) {
	tb.Helper()
	args := append([]string{"--noout", "--nonet", "--huge"}, drawingFiles(tb, ".svg", drawings)...)
	if out := RunChecker(tb, "xmllint", args...); out != "" {
		tb.Errorf("xmllint: %s", out)
	}
}

// RenderSVG returns the PNG that rsvg-convert makes of a drawing, so many pixels wide.
func RenderSVG(tb testing.TB, svg []byte, width int) []byte {
	tb.Helper()
	path := drawingFiles(tb, ".svg", [][]byte{svg})[0]
	RunChecker(tb, "rsvg-convert", "--width", fmt.Sprint(width), "--output", path+".png", path)
	return ReadFile(tb, path+".png")
}

// DXF is what ezdxf reads in a file.
type DXF struct {
	Problems []string // the errors and the fixes of its audit
	Units    int      // $INSUNITS
	Entities []DXFEntity
}

// DXFEntity is an entity of model space.
type DXFEntity struct {
	Type, Layer string
	Points      [][3]float64 // x, y and bulge: the vertices, the ends, the centre or the position
	Closed      bool
	Radius      float64
	Angles      [2]float64 // of an arc's ends
	Text        string     // with its escapes resolved
}

const readDXFScript = `
import json, re, sys, ezdxf
from ezdxf.tools.text import caret_decode

def entity(e):
    kind = e.dxftype()
    out = {"Type": kind, "Layer": e.dxf.layer}
    places = {"CIRCLE": ["center"], "ARC": ["center"], "LINE": ["start", "end"], "POINT": ["location"], "TEXT": ["insert"]}
    out["Points"] = [[e.dxf.get(name).x, e.dxf.get(name).y, 0] for name in places.get(kind, [])]
    if kind == "LWPOLYLINE":
        out.update(Points=[[float(v) for v in p] for p in e.get_points("xyb")], Closed=e.closed)
    if kind == "POLYLINE":
        out.update(Points=[[v.dxf.location.x, v.dxf.location.y, v.dxf.bulge] for v in e.vertices], Closed=e.is_closed)
    if kind in ("CIRCLE", "ARC"):
        out["Radius"] = e.dxf.radius
    if kind == "ARC":
        out["Angles"] = [e.dxf.start_angle, e.dxf.end_angle]
    if kind == "TEXT":
        out["Text"] = ezdxf.decode_dxf_unicode(re.sub("%%(.)", lambda m: "%" if m[1] == "%" else "\ufffd", caret_decode(e.dxf.text)))
    return out

for path in sys.argv[1:]:
    doc = ezdxf.readfile(path)
    audit = doc.audit()
    print(json.dumps({
        "Problems": [p.message for p in audit.errors + audit.fixes],
        "Units": doc.header.get("$INSUNITS", 0),
        "Entities": [entity(e) for e in doc.modelspace()],
    }))
`

// ReadDXF reads and audits drawings with ezdxf. Starting it takes a second or
// so, so pass all the drawings of a test at once.
func ReadDXF(tb testing.TB, drawings ...[]byte) []DXF {
	tb.Helper()
	const python = "/usr/bin/python3"
	if exec.Command(python, "-c", "import importlib.util as u; exit(not u.find_spec('ezdxf'))").Run() != nil {
		Unavailable(tb, "ezdxf under "+python)
	}
	cmd := exec.Command(python, append([]string{"-c", readDXFScript}, drawingFiles(tb, ".dxf", drawings)...)...)
	var complaints bytes.Buffer
	cmd.Stderr = &complaints
	out, err := cmd.Output()
	if err != nil {
		tb.Fatalf("ezdxf, at drawing %d: %v\n%s", bytes.Count(out, []byte("\n")), err, &complaints)
	}
	files := make([]DXF, len(drawings))
	dec := json.NewDecoder(bytes.NewReader(out))
	for i := range files {
		if err := dec.Decode(&files[i]); err != nil {
			tb.Fatalf("ezdxf, at drawing %d: %v", i, err)
		}
	}
	return files
}

// CheckDXF is ReadDXF, and fails if the audit finds an error or makes a fix.
func CheckDXF(tb testing.TB, drawings ...[]byte) []DXF {
	tb.Helper()
	files := ReadDXF(tb, drawings...)
	for i, file := range files {
		for _, problem := range file.Problems {
			tb.Errorf("ezdxf, drawing %d: %s", i, problem)
		}
	}
	return files
}
