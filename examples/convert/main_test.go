package main

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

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

// convert runs the program and returns what it printed.
func convert(args ...string) (status int, messages string) {
	var printed strings.Builder
	return run(args, nil, &printed, &printed), printed.String()
}

func TestUsage(t *testing.T) {
	for _, args := range [][]string{
		{}, {"a.nc1"}, {"a.nc1", "b.svg", "-force"}, {"-to", "svg", "a.nc1", "-h"}, {"a.nc1", "b.nc1", "c.svg"},
		{"-out", "dir", "a.nc1"}, {"-to", "svg", "-out", "-", "a.nc1"}, {"-to", "dxf", "-out", "dir"}, {"-chord", "NaN", "a.x_t", "b.stl"},
	} {
		if status, _ := convert(args...); status != 2 {
			t.Errorf("%q: status %d", args, status)
		}
	}
}

func TestAWrongPartNeedsForce(t *testing.T) {
	dir := t.TempDir()
	in, out := filepath.Join(dir, "cut.nc1"), filepath.Join(dir, "cut.dxf")
	plate := testkit.Sample(t, "plate.nc1")
	cutInAHole := plate[:bytes.Index(plate, []byte("BO\r\n"))+35]
	if err := os.WriteFile(in, cutInAHole, 0o666); err != nil {
		t.Fatal(err)
	}
	status, messages := convert(in, out)
	if _, err := os.Stat(out); status != 1 || err == nil || !strings.Contains(messages, "-force") {
		t.Errorf("status %d, %v: %s", status, err, messages)
	}
	status, messages = convert("-force", in, out)
	if _, err := os.Stat(out); status != 0 || err != nil || strings.Count(messages, ": error: ") != 1 {
		t.Errorf("with -force: status %d, %v: %s", status, err, messages)
	}
}

func TestFolderEndsWithACount(t *testing.T) {
	status, messages := convert("-to", "nc1", "-out", t.TempDir(), "../samples/beam.nc1", "../samples/wall.wup")
	if status != 1 || !strings.HasSuffix(messages, "1 converted, 1 failed, 0 skipped\n") {
		t.Errorf("status %d: %s", status, messages)
	}
}
