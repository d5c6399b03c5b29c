// Package pdf prints the pages of a shop document as vector PDF, with text that
// can be searched.
//
//	err := pdf.Encode(w, dstvgeom.Document(ctx, part, nil), nil)
package pdf

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"time"

	"codeberg.org/go-pdf/fpdf"
	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom/drawing/internal/typeface"
	"github.com/fabkit/fabkit/geom/drawing/sheet"
	"github.com/fabkit/fabkit/internal/codec"
)

const (
	family        = "text"
	smallDocument = 512 << 10 // bytes of pages
)

// Options configure Encode. A nil pointer and the zero value both mean the defaults.
type Options struct {
	// Font is a TrueType file (.ttf). The default is Go Regular, which has Latin,
	// Greek and Cyrillic letters.
	Font []byte

	// OnFinding is told of characters that the font lacks.
	OnFinding func(fabkit.Finding)

	// Of the Limits, Records counts for what one page shows, and DocumentBytes
	// for the whole file, which is held in memory until it is complete.
	Limits fabkit.Limits
}

// Encode writes a document. Nothing is written unless all its pages can be made,
// and the same pages always give the same bytes.
func Encode(w io.Writer, document sheet.Document, opts *Options) error {
	if opts == nil {
		opts = new(Options)
	}
	if document == nil {
		return errors.New("pdf: the document is nil")
	}
	face, err := typeface.New(opts.Font)
	if err != nil {
		return fmt.Errorf("pdf: %w", err)
	}
	file, err := newFile(face)
	if err != nil {
		return err
	}
	limits := opts.Limits.WithDefaults()
	out := pageWriter{file: file, face: face}
	for page, err := range document {
		if err != nil {
			return err
		}
		plot, err := page.Plot(&fabkit.Options{Limits: limits})
		if err != nil {
			return err
		}
		if file.PageCount() == 0 && page != nil && page.Title != "" {
			file.SetTitle(fabkit.Printable(page.Title), true)
		}
		out.write(plot)
		if out.bytesHeld > limits.DocumentBytes/2 { // the other half is for garbage and the packed file
			return fmt.Errorf("pdf: page %d: %w", file.PageCount(), codec.LimitError("DocumentBytes", limits.DocumentBytes))
		}
	}
	if file.PageCount() == 0 {
		return errors.New("pdf: the document has no page")
	}
	face.ReportMissing(opts.OnFinding)
	// fpdf embeds the characters that it has set itself, also on a template that no page uses.
	file.CreateTemplate(func(t *fpdf.Tpl) {
		t.SetFont(family, "", 1)
		t.Text(0, 0, face.Shown())
	})
	// fpdf sets up a compressor for each page, which would take a third of a small document's time.
	file.SetCompression(out.bytesHeld > smallDocument)
	return file.Output(w)
}

func newFile(face *typeface.Face) (*fpdf.Fpdf, error) {
	if !bytes.HasPrefix(face.Data, []byte("\x00\x01\x00\x00")) && !bytes.HasPrefix(face.Data, []byte("true")) {
		return nil, errors.New("pdf: the font is not TrueType; OpenType fonts with PostScript outlines cannot be embedded")
	}
	file := fpdf.New("P", "pt", "A4", "")
	epoch := time.Unix(0, 0).UTC() // a real date would change the bytes
	file.SetCreationDate(epoch)
	file.SetModificationDate(epoch)
	file.SetCatalogSort(true)
	file.SetProducer("fabkit", false)
	file.AddUTF8FontFromBytes(family, "", bytes.Clone(face.Data)) // fpdf writes into the bytes
	file.SetFont(family, "", 1)
	return file, file.Error()
}
