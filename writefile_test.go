package fabkit_test

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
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

func TestWriteFileContextRemovesItsFileWhileWriteIsBusy(t *testing.T) {
	dir := t.TempDir()
	ctx, cancel := context.WithCancel(t.Context())
	err := fabkit.WriteFileContext(ctx, filepath.Join(dir, "part.nc1"), func(w io.Writer) error {
		cancel()
		for entries, _ := os.ReadDir(dir); len(entries) > 0; entries, _ = os.ReadDir(dir) {
			runtime.Gosched()
		}
		if _, err := io.WriteString(w, "late"); err == nil {
			t.Error("a write after the end succeeded")
		}
		return nil
	})
	if entries, _ := os.ReadDir(dir); !errors.Is(err, context.Canceled) || len(entries) > 0 {
		t.Errorf("%v, and the folder holds %v", err, entries)
	}
}
