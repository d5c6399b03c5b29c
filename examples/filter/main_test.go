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

func TestShiftJISKeepsItsBytes(t *testing.T) {
	// FB FC and EE E0 are two codes for one character.
	data := bytes.Replace(testkit.Sample(t, "plate.nc1"), []byte("GUSSET"), []byte("\xfb\xfc\xee\xe0"), 1)
	var stdout, stderr bytes.Buffer
	status := run([]string{"-encoding", "cp932", "-from", "22", "-to", "24"}, bytes.NewReader(data), &stdout, &stderr)
	if want := bytes.ReplaceAll(data, []byte("22.00"), []byte("24.00")); status != 0 || !bytes.Equal(stdout.Bytes(), want) {
		t.Errorf("status %d, %s\n%q", status, &stderr, &stdout)
	}
}

func TestSlipsOnTheCommandLine(t *testing.T) {
	samples := map[string][]byte{}
	for _, name := range []string{"beam.nc1", "plate.nc1", "wall.wup"} {
		samples[name] = testkit.Sample(t, name)
	}
	t.Chdir(t.TempDir())
	for name, data := range samples {
		if err := os.WriteFile(name, data, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	for _, c := range []struct {
		args, message string
		status        int
	}{
		{"-from 99 -to 24 plate.nc1 new.nc1", "no hole has the diameter 99", 0},
		{"-from 99 -to 24 plate.nc1 new.nc1", "no hole", 0},
		{"-from 22 -to 24 plate.nc1 -h", "Flags come before", 2},
		{"-from 22 -to 24 beam.nc1 plate.nc1", "another part", 1},
		{"-from 22 -to 24 beam.nc1 wall.wup", "it holds wup", 1},
	} {
		var messages bytes.Buffer
		if status := run(strings.Fields(c.args), nil, &messages, &messages); status != c.status || !strings.Contains(messages.String(), c.message) {
			t.Errorf("%s: status %d, %s", c.args, status, &messages)
		}
	}
	for name, data := range samples {
		if !bytes.Equal(testkit.ReadFile(t, name), data) {
			t.Errorf("%s has changed", name)
		}
	}
}
