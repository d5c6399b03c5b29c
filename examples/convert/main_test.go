package main

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/testkit"
)

// pipe converts data from standard input to standard output.
func pipe(t *testing.T, data []byte, flags ...string) []byte {
	t.Helper()
	var stdout, stderr bytes.Buffer
	if status := run(append(flags, "-", "-"), bytes.NewReader(data), &stdout, &stderr); status != 0 {
		t.Fatalf("%q: status %d: %s", flags, status, &stderr)
	}
	return stdout.Bytes()
}

func TestEveryRoute(t *testing.T) {
	samples := map[fabkit.Format]string{
		fabkit.BVBS: "garage.abs", fabkit.DSTV: "plate.nc1", fabkit.PXML: "slab.pxml", fabkit.SawNC: "kitchen.stk",
		fabkit.WUP: "wall.wup", fabkit.XNC: "plate.xml", fabkit.XT: "bracket.x_t",
	}
	formats := map[target]fabkit.Format{
		"abs": fabkit.BVBS, "nc1": fabkit.DSTV, "pxml": fabkit.PXML, "stk": fabkit.SawNC, "wup": fabkit.WUP, "xnc": fabkit.XNC, "x_t": fabkit.XT, "x_b": fabkit.XT,
	}
	outputs := map[target][][]byte{}
	for r := range conversions {
		out := pipe(t, testkit.Sample(t, samples[r.from]), "-to", string(r.to))
		outputs[r.to] = append(outputs[r.to], out)
		if got := fabkit.Detect(out); r.to != "xml" && got != formats[r.to] || r.to == "json" && !json.Valid(out) {
			t.Errorf("%v gives %q: %.40q", r, got, out)
		}
	}
	for name := range strings.FieldsSeq(targetList) {
		if outputs[target(name)] == nil {
			t.Errorf("nothing can become %s", name)
		}
	}
	t.Run("outside checkers", func(t *testing.T) {
		testkit.CheckSVG(t, outputs["svg"]...)
		testkit.CheckDXF(t, outputs["dxf"]...)
		testkit.CheckGLB(t, outputs["glb"]...)
	})
}

func TestCyrillicSurvivesXNC(t *testing.T) {
	for _, c := range []struct {
		text  string
		flags []string
	}{{"Балка", nil}, {"\xc1\xe0\xeb\xea\xe0", []string{"-encoding", "windows-1251"}}} {
		xml := pipe(t, bytes.Replace(testkit.Sample(t, "plate.nc1"), []byte("GUSSET"), []byte(c.text), 1), append(c.flags, "-to", "xnc")...)
		if back := pipe(t, xml, append(c.flags, "-to", "nc1")...); !bytes.Contains(back, []byte("  "+c.text+"\r\n")) {
			t.Errorf("%q: got %q", c.flags, back)
		}
	}
}

func TestFailuresLeaveNoFile(t *testing.T) {
	for _, c := range []struct {
		in, out, message string
		status           int
	}{
		{"../samples/beam.nc1", "x.wup", "dstv cannot become wup", 1},
		{"../samples/missing.nc1", "x.svg", "missing.nc1", 1},
		{"../samples/beam.nc1", "x.doc", "give OUT an extension", 2},
	} {
		dir := t.TempDir()
		var messages bytes.Buffer
		status := run([]string{c.in, filepath.Join(dir, c.out)}, nil, &messages, &messages)
		if entries, _ := os.ReadDir(dir); status != c.status || len(entries) > 0 || !strings.Contains(messages.String(), c.message) {
			t.Errorf("%s: status %d, files %v: %s", c.out, status, entries, &messages)
		}
	}
}
