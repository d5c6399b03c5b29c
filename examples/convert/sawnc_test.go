package main

import (
	"os"
	"strings"
	"testing"
)

func TestSawConversions(t *testing.T) {
	const list = "../samples/kitchen.stk"
	original, err := os.ReadFile(list)
	if err != nil {
		t.Fatal(err)
	}
	for to, want := range map[string]string{"stk": string(original), "json": `"CutA": 720000`, "svg": "ABS 1 (1 mm)", "dxf": "GROOVES_TOP"} {
		var out, errs strings.Builder
		if status := run([]string{"-to", to, list, "-"}, nil, &out, &errs); status != 0 || errs.Len() > 0 || !strings.Contains(out.String(), want) {
			t.Errorf("%s: status %d, %s", to, status, errs.String())
		}
	}
	var out strings.Builder
	if status := run([]string{"-to", "svg", "../samples/kitchen.kan", "-"}, nil, &out, &out); status != 1 || !strings.Contains(out.String(), "no part to draw") {
		t.Errorf("status %d, %s", status, out.String())
	}
}
