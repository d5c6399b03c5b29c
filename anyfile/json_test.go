package anyfile_test

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/anyfile"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/pxml"
)

func TestJSONIsThatOfTheModel(t *testing.T) {
	compare := func(t *testing.T, name string, f *anyfile.File) {
		model := map[fabkit.Format]any{
			fabkit.BVBS: f.BVBS, fabkit.DSTV: f.DSTV, fabkit.XNC: f.DSTV, fabkit.PXML: f.PXML, fabkit.SawNC: f.SawNC, fabkit.WUP: f.WUP, fabkit.XT: f.XT,
		}[f.Format]
		want, wantErr := json.MarshalIndent(model, "", "  ")
		got, _, err := write(t, f, anyfile.JSON, anyfile.WriteOptions{})
		if err != nil || wantErr != nil || string(got) != string(want)+"\n" {
			t.Errorf("%s: %d bytes and %v, want %d and %v", name, len(got), err, len(want)+1, wantErr)
		}
	}
	for name := range samples {
		compare(t, name, open(t, testkit.Sample(t, name), nil))
	}
	compare(t, "empty orders", &anyfile.File{Format: fabkit.PXML, PXML: &pxml.Document{Orders: make([]pxml.Order, 2)}})
	t.Run("corpus", func(t *testing.T) {
		for _, folder := range []string{"bvbs", "dstv", "pxml", "wup"} {
			for _, file := range testkit.Corpus(t, folder) {
				if f, err := anyfile.Open(t.Context(), bytes.NewReader(testkit.ReadFile(t, file.Path)), nil); err == nil {
					compare(t, file.Name, f)
				}
			}
		}
	})
}

// cancelling ends a context at its first write, and keeps the size of that.
type cancelling struct {
	cancel func()
	size   int
}

func (c *cancelling) Write(p []byte) (int, error) {
	c.cancel()
	c.size += len(p)
	return len(p), nil
}

func TestJSONIsWrittenInPieces(t *testing.T) {
	orders := []pxml.Order{{Products: make([]pxml.Product, 100_000)}}
	f := &anyfile.File{Format: fabkit.PXML, PXML: &pxml.Document{Orders: orders}}
	ctx, cancel := context.WithCancel(t.Context())
	w := &cancelling{cancel: cancel}
	if err := f.Write(ctx, w, anyfile.JSON, nil); !errors.Is(err, context.Canceled) || w.size > 64<<10 {
		t.Errorf("%v after %d bytes", err, w.size)
	}
}
