package batch_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/fabkit/fabkit/anyfile/batch"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/internal/testkit/papercheck"
)

func TestJoinKeepsTheOrderOfItsInputs(t *testing.T) {
	dir := folderOf(t, map[string]string{"a.nc1": "beam.nc1", "b.txt": "a letter", "c.stk": "kitchen.stk"})
	out := filepath.Join(t.TempDir(), "all.pdf")
	if got := outcomes(dir, slices.Values(batch.Join(t.Context(), []string{dir}, out, nil))); got != "a.nc1 written, b.txt skipped, c.stk written" {
		t.Fatal(got)
	}
	pages := papercheck.PDF(t, testkit.ReadFile(t, out))
	if !strings.Contains(pages[0], "IPE300") || !strings.Contains(pages[len(pages)-1], "kitchen") {
		t.Errorf("the first page reads %q, and the last %q", pages[0], pages[len(pages)-1])
	}
}

func TestJoinWritesNothingIfAnInputFails(t *testing.T) {
	dir := folderOf(t, map[string]string{"a.nc1": "ST\n", "b.stk": "kitchen.stk"})
	out := filepath.Join(dir, "all.pdf")
	results := batch.Join(t.Context(), []string{dir}, out, nil)
	if _, err := os.Stat(out); err == nil || !results[0].Failed() || results[1].Outputs != nil || !results[2].Failed() {
		t.Errorf("got %s", outcomes(dir, slices.Values(results)))
	}
}
