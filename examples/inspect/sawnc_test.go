package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestSawCheckFollowsReferences(t *testing.T) {
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS("../samples")); err != nil {
		t.Fatal(err)
	}
	check := func() (int, string) {
		var out strings.Builder
		return run([]string{"-json", "-check", filepath.Join(dir, "kitchen.stk")}, nil, &out, &out), out.String()
	}
	if status, out := check(); status != 0 || !strings.Contains(out, `"parts":5,"pieces":13,"boards":0,"edges":0`) || !strings.Contains(out, `"findings":[]`) {
		t.Errorf("status %d: %s", status, out)
	}
	if err := os.WriteFile(filepath.Join(dir, "kitchen.kan"), []byte("K 01 OAK 3\r\nK$\r\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	if status, out := check(); status != 1 || strings.Count(out, `"sawnc.dangling","severity":"error","line":6`) != 1 {
		t.Errorf("status %d: %s", status, out)
	}
}
