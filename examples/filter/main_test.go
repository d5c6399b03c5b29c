package main

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fabkit/fabkit/internal/testkit"
)

func TestOnlyTheHolesChange(t *testing.T) {
	sample := bytes.ReplaceAll(testkit.Sample(t, "plate.nc1"), []byte("GUSSET"), []byte("Knotenblech für B12"))
	changed := testkit.SavedForms(t, bytes.ReplaceAll(sample, []byte("22.00"), []byte("24.00")))
	for form, data := range testkit.SavedForms(t, sample) {
		want := changed[form]
		if form == "trailing-blanks" {
			want = bytes.ReplaceAll(want, []byte("24.00      0.00 \t"), []byte("24.00      0.00"))
		}
		var stdout, stderr bytes.Buffer
		if status := run([]string{"-from", "22", "-to", "24"}, bytes.NewReader(data), &stdout, &stderr); status != 0 || !bytes.Equal(stdout.Bytes(), want) {
			t.Errorf("%s: status %d, %s\n%s", form, status, &stderr, &stdout)
		}
	}
}

func TestAFailureLeavesNoFile(t *testing.T) {
	dir := t.TempDir()
	var stdout, stderr bytes.Buffer
	broken := strings.Replace(string(testkit.Sample(t, "plate.nc1")), "140.00", "14?.00", 1)
	status := run([]string{"-", filepath.Join(dir, "out.nc1")}, strings.NewReader(broken), &stdout, &stderr)
	if entries, _ := os.ReadDir(dir); status != 1 || len(entries) > 0 || !strings.HasPrefix(stderr.String(), "-:37:") {
		t.Errorf("status %d, files %v, %s", status, entries, &stderr)
	}
	if status := run([]string{"-from", "22"}, nil, &stdout, &stderr); status != 2 {
		t.Errorf("-from without -to: status %d", status)
	}
}
