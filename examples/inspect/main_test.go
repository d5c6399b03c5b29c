package main

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/testkit"
)

// printed is a line of -json.
type printed struct {
	File     string
	Format   fabkit.Format
	Facts    map[string]json.RawMessage
	Findings []fabkit.Finding
	Error    string
}

func inspectJSON(t *testing.T, stdin []byte, args ...string) (reports []printed, stderr string, status int) {
	t.Helper()
	var out, messages bytes.Buffer
	status = run(append([]string{"-json"}, args...), bytes.NewReader(stdin), &out, &messages)
	for line := range bytes.Lines(out.Bytes()) {
		var r printed
		if err := json.Unmarshal(line, &r); err != nil {
			t.Fatal(err)
		}
		reports = append(reports, r)
	}
	return reports, messages.String(), status
}

func TestSamplesAreCleanAndCoverEveryFormat(t *testing.T) {
	reports, stderr, status := inspectJSON(t, nil, "-check", "../samples")
	if status != 0 || stderr != "" || !slices.IsSortedFunc(reports, func(a, b printed) int { return strings.Compare(a.File, b.File) }) {
		t.Errorf("status %d, or files out of order: %s", status, stderr)
	}
	seen := map[fabkit.Format]bool{}
	for _, r := range reports {
		seen[r.Format] = true
		if len(r.Findings) > 0 {
			t.Errorf("%s: %v", r.File, r.Findings)
		}
	}
	if len(seen) != 7 {
		t.Errorf("there are samples of %v only", seen)
	}
}

func TestCorpusFacts(t *testing.T) {
	notFacts := []string{"kind", "twin", "twin_volume_mm3"}
	for _, format := range []fabkit.Format{fabkit.BVBS, fabkit.DSTV, fabkit.PXML, fabkit.WUP, fabkit.XT} {
		files := testkit.Corpus(t, string(format))
		if testing.Short() {
			files = files[:min(len(files), 5)]
		}
		var paths []string
		for _, file := range files {
			paths = append(paths, file.Path)
		}
		reports, _, _ := inspectJSON(t, nil, paths...)
		for i, file := range files {
			r := reports[i]
			if kind := file.Expected["kind"]; kind != "broken" && (r.Error != "") != (kind == "not-dstv") {
				t.Errorf("%s (%s): error %q", file.Name, kind, r.Error)
			}
			for column, want := range file.Expected {
				if got := strings.Trim(string(r.Facts[column]), `"`); got != want && !slices.Contains(notFacts, column) {
					t.Errorf("%s: %s is %s, want %s", file.Name, column, got, want)
				}
			}
		}
	}
}

func TestFolderWithOtherFiles(t *testing.T) {
	dir := t.TempDir()
	for name, content := range map[string]string{"a.txt": string(testkit.Sample(t, "plate.nc1")), "b.pdf": "%PDF-1.4", "c.nc1": "  no start\n"} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	reports, stderr, status := inspectJSON(t, nil, dir)
	if status != 1 || len(reports) != 2 || reports[0].Format != fabkit.DSTV || reports[0].Error != "" ||
		!strings.Contains(stderr, "b.pdf: skipped") || !strings.Contains(stderr, "c.nc1:1:1: ") {
		t.Errorf("status %d, %+v\n%s", status, reports, stderr)
	}
	if _, stderr, status := inspectJSON(t, nil, filepath.Join(dir, "b.pdf")); status != 1 || !strings.Contains(stderr, "looks like PDF") {
		t.Errorf("status %d: %s", status, stderr)
	}
}

func TestCheckFailsOnAnErrorAndSaysItOnce(t *testing.T) {
	open := bytes.Replace(testkit.Sample(t, "plate.nc1"), []byte("  0.00       0.00       0.00\r\nBO"), []byte("  0.00       9.00       0.00\r\nBO"), 1)
	if _, _, status := inspectJSON(t, open, "-"); status != 0 {
		t.Errorf("without -check: status %d", status)
	}
	reports, _, status := inspectJSON(t, open, "-check", "-")
	if f := reports[0].Findings; status != 1 || len(f) != 1 || f[0].Code != "dstv.contour-open" {
		t.Errorf("status %d, %v", status, f)
	}
}

func TestTextFromAFileStaysText(t *testing.T) {
	var out bytes.Buffer
	hostile := bytes.Replace(testkit.Sample(t, "plate.nc1"), []byte("S275JR"), []byte("S\x1b]0;x\a"), 1)
	run([]string{"-"}, bytes.NewReader(hostile), &out, &out)
	if !strings.Contains(out.String(), `S\x1b]0;x\a`) {
		t.Errorf("%q", &out)
	}
}

func TestPXMLHasTheSameFactsStreamedAndChecked(t *testing.T) {
	data := testkit.Sample(t, "doublewall.pxml")
	streamed, _, _ := inspectJSON(t, data, "-")
	checked, _, _ := inspectJSON(t, data, "-check", "-")
	if diff := testkit.Diff(checked[0].Facts, streamed[0].Facts); diff != "" || string(checked[0].Facts["slabs"]) != "2" {
		t.Errorf("%s slabs\n%s", checked[0].Facts["slabs"], diff)
	}
}

func TestOnlyAPipeIsLimitedInSize(t *testing.T) {
	const holes = 400_000
	head, _, _ := bytes.Cut(testkit.Sample(t, "beam.nc1"), []byte("AK\r\n"))
	data := []byte(string(head) + "BO\n" + strings.Repeat("  v   1200.00s    150.00     22.00\n", holes) + "EN\n")
	path := filepath.Join(t.TempDir(), "sieve.nc1")
	if err := os.WriteFile(path, data, 0o600); err != nil {
		t.Fatal(err)
	}
	reports, _, status := inspectJSON(t, data, path, "-")
	if status != 1 || string(reports[0].Facts["holes"]) != strconv.Itoa(holes) || !strings.Contains(reports[1].Error, "-limits raises it") {
		t.Errorf("status %d: %+v", status, reports)
	}
	if reports, _, status := inspectJSON(t, data, "-limits", "4", "-"); status != 0 {
		t.Errorf("with -limits: status %d: %+v", status, reports)
	}
}

func TestUsage(t *testing.T) {
	for _, args := range [][]string{{}, {"-nope", "x"}, {"-encoding", "klingon", "x"}, {"x", "-check"}, {"-chord", "-1", "x"}} {
		if _, _, status := inspectJSON(t, nil, args...); status != 2 {
			t.Errorf("%q: status %d", args, status)
		}
	}
}

func TestClearancesFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "plant.json")
	for text, want := range map[string]int{`{"DrillDiameters": [14, 30]}`: 0, `{"DrillDiameters": [14]}`: 1, `{"Drills": [14]}`: 2} {
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
		if _, stderr, status := inspectJSON(t, nil, "-clearances", path, "../samples/wall.wup"); status != want {
			t.Errorf("%s: status %d, want %d: %s", text, status, want, stderr)
		}
	}
}
