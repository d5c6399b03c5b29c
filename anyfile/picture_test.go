package anyfile_test

import (
	"bytes"
	"image/png"
	"strings"
	"testing"

	"github.com/fabkit/fabkit/anyfile"
	"github.com/fabkit/fabkit/geom/drawing/sheet"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/internal/testkit/papercheck"
)

func TestPictureOptions(t *testing.T) {
	f := open(t, testkit.Sample(t, "wall.wup"), nil)
	seen := map[string]bool{}
	for _, opts := range []anyfile.WriteOptions{{}, {Solid: true}, {Page: 1}, {Page: 2}} {
		opts.Width, opts.Height = 320, 200
		out, _, err := write(t, f, anyfile.PNG, opts)
		size, _ := png.DecodeConfig(bytes.NewReader(out))
		if err != nil || size.Width != 320 || size.Height != 200 || seen[string(out)] {
			t.Errorf("%+v: %v, %d by %d, or the same picture as before", opts, err, size.Width, size.Height)
		}
		seen[string(out)] = true
	}
	page, _, err := write(t, f, anyfile.SVG, anyfile.WriteOptions{Page: 1, Paper: sheet.A3})
	if err != nil || !bytes.Contains(page, []byte(`width="420mm" height="297mm"`)) {
		t.Errorf("a page of A3: %v: %.200s", err, page)
	}
	if _, _, err := write(t, f, anyfile.SVG, anyfile.WriteOptions{Page: 99}); err == nil || !strings.Contains(err.Error(), "no page 99") {
		t.Errorf("page 99: %v", err)
	}
}

func TestEverySampleHasAShopDocument(t *testing.T) {
	for name := range samples {
		f := open(t, testkit.Sample(t, name), nil)
		if f.SawNC != nil && len(f.SawNC.Parts) == 0 {
			continue
		}
		for _, opts := range []anyfile.WriteOptions{{}, {Paper: sheet.Letter, Units: sheet.Inches}} {
			out, _, err := write(t, f, anyfile.PDF, opts)
			if again, _, _ := write(t, f, anyfile.PDF, opts); err != nil || !bytes.Equal(out, again) {
				t.Fatalf("%s: %v, or other bytes the second time", name, err)
			}
			papercheck.PDF(t, out)
		}
	}
}
