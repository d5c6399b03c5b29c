package contract

import (
	"bytes"
	"path/filepath"
	"testing"

	"github.com/fabkit/fabkit/internal/testkit"
)

// The files in testdata/eb66b08 were written by the convert program of that
// release, from its samples. They must never be written again.
func TestWhatTheFirstReleaseStoredStillOpens(t *testing.T) {
	stored := func(name string) []byte { return testkit.ReadFile(t, filepath.Join("testdata", "eb66b08", name)) }
	for _, f := range allFormats {
		t.Run(f.name, func(t *testing.T) {
			fromFile, fromJSON := f.read(t, stored(f.sample), nil), f.fromJSON(t, stored(f.sample+".json"))
			if diff := testkit.Diff(fromFile, fromJSON); diff != "" {
				t.Errorf("the file and its JSON differ:\n%s", diff)
			}
			if diff := testkit.Diff(fromFile, f.read(t, f.write(t, fromJSON, nil), nil)); diff != "" {
				t.Errorf("the JSON gives another file:\n%s", diff)
			}
		})
	}
	binary := parasolid.read(t, stored("bracket.x_b"), nil)
	if !bytes.Equal(parasolid.write(t, binary, nil), stored("bracket.x_b")) {
		t.Error("the binary Parasolid file does not come back")
	}
}

func TestModelGivesItsFileAfterJSON(t *testing.T) {
	for _, f := range allFormats {
		f.eachRealFile(t, func(t *testing.T, data []byte) {
			const maxBytes = 200 << 10 // the JSON of a large Parasolid file takes seconds
			if f.name == "xt" && len(data) > maxBytes {
				return
			}
			doc := f.read(t, data, nil)
			direct := f.read(t, f.write(t, doc, nil), nil)
			indirect := f.read(t, f.write(t, f.throughJSON(t, doc), nil), nil)
			if diff := testkit.Diff(direct, indirect); diff != "" {
				t.Error(diff)
			}
		})
	}
}
