package pdf_test

import (
	"bytes"
	"errors"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/geom/drawing/pdf"
	"github.com/fabkit/fabkit/geom/drawing/sheet"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/internal/testkit/papercheck"
	"golang.org/x/image/font/gofont/gomono"
)

func pageWith(text string) sheet.Document {
	page := &drawing.Drawing{Paper: geom.Vec2{X: 200, Y: 100}, TextHeight: 3}
	page.Layer("A", drawing.Style{Fill: drawing.Black}).AddCircle(geom.Vec2{X: 50, Y: 40}, 20)
	page.Layer("B", drawing.Style{}).AddText(drawing.Text{At: geom.Vec2{X: 20, Y: 80}, Value: text})
	return func(yield func(*drawing.Drawing, error) bool) { yield(page, nil) }
}

func encode(t *testing.T, document sheet.Document, opts *pdf.Options) []byte {
	t.Helper()
	var file bytes.Buffer
	if err := pdf.Encode(&file, document, opts); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func TestLargeDocumentIsCompressed(t *testing.T) {
	const lines = 50_000 // of at least 20 bytes each
	page := &drawing.Drawing{Paper: geom.Vec2{X: 200, Y: 100}, TextHeight: 3}
	for range lines {
		page.Layer("A", drawing.Style{}).AddLine(geom.Vec2{X: 20, Y: 20}, geom.Vec2{X: 80, Y: 80})
	}
	file := encode(t, func(yield func(*drawing.Drawing, error) bool) { yield(page, nil) }, nil)
	if len(file) > 2*lines {
		t.Errorf("the file has %d bytes", len(file))
	}
	papercheck.PDF(t, file)
}

func TestTextCanBeSearchedInAnyFont(t *testing.T) {
	const text = `Ø22 (Träger) \ Балка č` // č is U+010D, whose low byte is a carriage return
	for _, font := range [][]byte{nil, gomono.TTF} {
		opts := &pdf.Options{Font: font, OnFinding: func(f fabkit.Finding) { t.Error(f) }}
		file := encode(t, pageWith(text), opts)
		if got := papercheck.PDF(t, file)[0]; got != " "+text+" " {
			t.Errorf("pdftotext reads %q", got)
		}
		if !bytes.Equal(file, encode(t, pageWith(text), opts)) {
			t.Error("a second run gives other bytes")
		}
	}
}

func TestMissingGlyphIsReported(t *testing.T) {
	var found []fabkit.Finding
	papercheck.PDF(t, encode(t, pageWith("梁 B1 😀"), &pdf.Options{OnFinding: func(f fabkit.Finding) { found = append(found, f) }}))
	if len(found) != 1 || found[0].Code != drawing.CodeMissingGlyph || !strings.Contains(found[0].Message, "梁😀") {
		t.Errorf("got %v", found)
	}
}

func TestShapesPrintAtTheirTrueSize(t *testing.T) {
	path := filepath.Join(t.TempDir(), "page")
	if err := os.WriteFile(path, encode(t, pageWith(""), nil), 0o600); err != nil {
		t.Fatal(err)
	}
	testkit.RunChecker(t, "pdftoppm", "-png", "-singlefile", "-r", "127", path, path) // 5 pixels to a millimetre
	img, err := png.Decode(bytes.NewReader(testkit.ReadFile(t, path+".png")))
	if err != nil {
		t.Fatal(err)
	}
	var inked image.Rectangle
	for y := range img.Bounds().Dy() {
		for x := range img.Bounds().Dx() {
			if red, _, _, _ := img.At(x, y).RGBA(); red < 0xf000 {
				inked = inked.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	if circle := image.Rect(150, 200, 350, 400); !circle.In(inked) || !inked.In(circle.Inset(-2)) {
		t.Errorf("the circle covers %v, not %v", inked, circle)
	}
}

func TestNothingIsWrittenAfterAnError(t *testing.T) {
	failing := func(yield func(*drawing.Drawing, error) bool) {
		pageWith("a")(yield)
		yield(nil, testkit.ErrInjected)
	}
	for name, c := range map[string]struct {
		document sheet.Document
		opts     pdf.Options
		cause    error
	}{
		"nil":     {},
		"no page": {document: func(func(*drawing.Drawing, error) bool) {}},
		"page":    {document: failing, cause: testkit.ErrInjected},
		"font":    {document: pageWith("a"), opts: pdf.Options{Font: []byte("no font")}},
		"size":    {document: pageWith("a"), opts: pdf.Options{Limits: fabkit.Limits{DocumentBytes: 100}}, cause: fabkit.ErrLimit},
	} {
		var file bytes.Buffer
		if err := pdf.Encode(&file, c.document, &c.opts); err == nil || file.Len() > 0 || c.cause != nil && !errors.Is(err, c.cause) {
			t.Errorf("%s: %d bytes and the error %v", name, file.Len(), err)
		}
	}
}
