package fabkit_test

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/testkit"
)

func TestWriteFileIsWholeOrAbsent(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "part.nc1")
	write := func(text string, result error) error {
		return fabkit.WriteFile(path, func(w io.Writer) error {
			_, err := io.WriteString(w, text)
			if data, _ := os.ReadFile(path); string(data) == text {
				t.Error("the file appeared before it was complete")
			}
			return errors.Join(err, result)
		})
	}
	if err := write("first", nil); err != nil {
		t.Fatal(err)
	}
	if err := write("half", testkit.ErrInjected); !errors.Is(err, testkit.ErrInjected) {
		t.Errorf("got %v", err)
	}
	if entries, _ := os.ReadDir(dir); len(entries) != 1 || string(testkit.ReadFile(t, path)) != "first" {
		t.Errorf("the folder holds %v", entries)
	}
}
