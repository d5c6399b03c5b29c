// Package testkit holds what the tests of all formats share.
package testkit

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// Root returns the directory of the module.
func Root(tb testing.TB) string {
	tb.Helper()
	dir, err := os.Getwd()
	for err == nil && dir != filepath.Dir(dir) {
		if _, missing := os.Stat(filepath.Join(dir, "go.mod")); missing == nil {
			return dir
		}
		dir = filepath.Dir(dir)
	}
	tb.Fatalf("no go.mod above the working directory (%v)", err)
	return ""
}

// Unavailable skips a test that needs something from outside the module, or
// fails it when CI is set.
func Unavailable(tb testing.TB, what string) {
	tb.Helper()
	if os.Getenv("CI") != "" {
		tb.Fatalf("%s is missing, and CI must have it", what)
	}
	tb.Skipf("%s is missing", what)
}

// ReadFile returns the content of a file that must exist.
func ReadFile(tb testing.TB, path string) []byte {
	tb.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		tb.Fatal(err)
	}
	return data
}

// Sample returns a file of examples/samples.
func Sample(tb testing.TB, name string) []byte {
	tb.Helper()
	return ReadFile(tb, filepath.Join(Root(tb), "examples", "samples", name))
}

// CorpusDir returns where the real files of a format would be.
func CorpusDir(tb testing.TB, format string) string {
	return filepath.Join(Root(tb), "..", "shared", "corpus", format)
}

// HasCorpus reports whether the real files of a format are present.
func HasCorpus(tb testing.TB, format string) bool {
	_, err := os.Stat(filepath.Join(CorpusDir(tb, format), "expected.tsv"))
	return err == nil
}

// CorpusFile is a real file and its row of expected.tsv.
type CorpusFile struct {
	Name     string
	Path     string
	Expected map[string]string // by column; an empty cell is left out
}

// Corpus returns the real files of a format, or calls Unavailable.
func Corpus(tb testing.TB, format string) []CorpusFile {
	tb.Helper()
	if !HasCorpus(tb, format) {
		Unavailable(tb, "the corpus in ../shared/corpus/"+format)
	}
	dir := CorpusDir(tb, format)
	var columns []string
	var files []CorpusFile
	for line := range strings.Lines(string(ReadFile(tb, filepath.Join(dir, "expected.tsv")))) {
		cells := strings.Split(strings.TrimRight(line, "\r\n"), "\t")
		if columns == nil {
			columns = cells
			continue
		}
		file := CorpusFile{Name: cells[0], Path: filepath.Join(dir, cells[0]), Expected: map[string]string{}}
		for i, cell := range cells[1:] {
			if cell != "" {
				file.Expected[columns[i+1]] = cell
			}
		}
		files = append(files, file)
	}
	return files
}

// RunChecker runs an outside program and returns what it printed. It calls
// Unavailable if the program is not installed, and fails if the program does.
func RunChecker(tb testing.TB, program string, args ...string) string {
	tb.Helper()
	if _, err := exec.LookPath(program); err != nil {
		Unavailable(tb, program)
	}
	out, err := exec.Command(program, args...).CombinedOutput()
	if err != nil {
		tb.Fatalf("%s: %v\n%s", program, err, bytes.TrimSpace(out))
	}
	return string(out)
}
