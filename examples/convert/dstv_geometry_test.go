package main

import (
	"bytes"
	"strings"
	"testing"

	"github.com/fabkit/fabkit/internal/testkit"
)

func TestSteelPartsBecomeDrawingsAndMeshes(t *testing.T) {
	convert := func(in []byte, to string) []byte {
		t.Helper()
		var stdout, stderr bytes.Buffer
		if status := run([]string{"-to", to, "-", "-"}, bytes.NewReader(in), &stdout, &stderr); status != 0 {
			t.Fatalf("%s: status %d: %s", to, status, &stderr)
		}
		return stdout.Bytes()
	}
	ascii := testkit.Sample(t, "beam.nc1")
	xml := convert(ascii, "xnc")
	for to, want := range map[string]string{"svg": ">B12</text>", "dxf": "Quantity: 4", "stl": "", "glb": "glTF"} {
		out := convert(ascii, to)
		if !strings.Contains(string(out), want) {
			t.Errorf("the %s lacks %q", to, want)
		}
		if !bytes.Equal(out, convert(xml, to)) {
			t.Errorf("the %s of the XML form differs", to)
		}
	}
	if report := testkit.CheckSTL(t, convert(ascii, "stl")); report.Parts != 1 {
		t.Errorf("admesh: %+v", report)
	}
}
