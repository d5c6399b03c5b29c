package main

import (
	"bytes"
	"strings"
	"testing"

	"github.com/fabkit/fabkit/internal/dstvtest"
	"github.com/fabkit/fabkit/internal/testkit"
)

func TestSteelFlags(t *testing.T) {
	bent := dstvtest.Source("B 200 0 0 10 0", "", "BO; v 50 50 20; KA; 700 0 700 200 90 10")
	convert := func(args ...string) string {
		var stdout, stderr bytes.Buffer
		if status := run(append(args, "-", "-"), strings.NewReader(bent), &stdout, &stderr); status != 0 {
			t.Fatalf("%v: status %d: %s", args, status, &stderr)
		}
		return stdout.String()
	}
	if dxf := convert("-to", "dxf", "-plain"); !strings.Contains(dxf, "AC1009") || strings.Contains(dxf, "BENDS") {
		t.Errorf("the plain DXF is\n%s", dxf)
	}
	if len(convert("-to", "stl", "-flat")) >= len(convert("-to", "stl")) {
		t.Error("the bend adds no triangles")
	}
	if csv := convert("-to", "csv"); !strings.Contains(csv, "M1,v,50,50,through,20") {
		t.Errorf("the list is\n%s", csv)
	}
}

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
