package main

import (
	"strings"
	"testing"

	"github.com/fabkit/fabkit/internal/testkit"
)

func schedule(stdin string, args ...string) (lines []string, messages string, status int) {
	var stdout, stderr strings.Builder
	status = run(args, strings.NewReader(stdin), &stdout, &stderr)
	return strings.Split(strings.TrimSpace(stdout.String()), "\n"), stderr.String(), status
}

func TestRows(t *testing.T) {
	lines, messages, status := schedule("", "../samples/slab.pxml", "../samples/garage.abs")
	if status != 0 || len(lines) != 1+7+10 || strings.Contains(messages, "warning") {
		t.Fatalf("status %d: %s%s", status, messages, lines)
	}
	for i, want := range map[int]string{
		0: "mark,diameter_mm,grade,pieces,cut_length_mm,mass_kg,",
		// Two slabs of 9. The bend of radius 20 saves 40 - 10π of 2460 mm, at 0.39458 kg/m.
		3: "2,8,B500B,18,2451.4,17.411,bar,D12,",
		// Outer legs of 1100 and 400 lose 36 each and gain 15π, at 0.88781 kg/m.
		7: "6,0,,6,4000,40.2,girder,D12,",
		9: "2,12,B500B,36,1475.1,47.147,bar,R-21,",
		// 10 bars of 3 m and 22 of 1.5 m, at 0.39458 kg/m.
		15: "8,0,B500A,4,3000,99.435,mesh,",
	} {
		if !strings.HasPrefix(lines[i], want) {
			t.Errorf("got %s, want %s", lines[i], want)
		}
	}
}

func TestTextStaysText(t *testing.T) {
	lines, _, _ := schedule("BF2D@Hr\x1b[2J@p=1+1@n1@d10@g-2,\"@Gl1000@w0@", "-")
	if want := `'=1+1,10,"'-2,""",1,1000,0.617,bar,\x1b[2J,`; !strings.HasPrefix(lines[1], want) {
		t.Errorf("got %s, want %s", lines[1], want)
	}
}

func TestOuterLengths(t *testing.T) {
	doc := strings.Replace(string(testkit.Sample(t, "slab.pxml")), "<Mode>", "<ConvertConventions>SegmentsHaveOuterLen</ConvertConventions><Mode>", 1)
	if lines, _, _ := schedule(doc, "-"); !strings.Contains(lines[3], ",2443.4,") {
		t.Errorf("got %s", lines[3])
	}
}

func TestFailures(t *testing.T) {
	lines, messages, status := schedule("BF2D@Hn1@Gl5@w0@\nBF2D@Hn?@", "-", "../samples/beam.nc1", "missing.abs", "../samples/garage.abs")
	if status != 1 || len(lines) != 1+10 || !strings.Contains(messages, "-:2:") || !strings.Contains(messages, "this is dstv") || !strings.Contains(messages, "missing.abs") {
		t.Errorf("status %d, %d lines: %s", status, len(lines), messages)
	}
	if _, _, status := schedule(""); status != 2 {
		t.Errorf("without a file: status %d", status)
	}
}

func TestMergeAndTotals(t *testing.T) {
	// The two runs of mark 1 have 22 and 4 pieces of 4.14 m, at 0.61654 kg/m.
	if lines, _, _ := schedule("", "-merge", "../samples/slab.pxml"); len(lines) != 1+5 || !strings.HasPrefix(lines[1], "1,10,B500B,26,4140,66.364,") {
		t.Errorf("merged: %s", lines)
	}
	if lines, _, _ := schedule("", "-totals", "../samples/slab.pxml"); !strings.HasPrefix(lines[2], "10,B500B,26,107.64,66.364,bar") {
		t.Errorf("totals: %s", lines)
	}
	if _, _, status := schedule("", "../samples/slab.pxml", "-merge"); status != 2 {
		t.Errorf("a flag after the files: status %d", status)
	}
}
