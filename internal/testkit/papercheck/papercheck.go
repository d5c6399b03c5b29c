// Package papercheck has outside programs judge shop documents.
package papercheck

import (
	"bytes"
	"encoding/json"
	"html"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing/pdf"
	"github.com/fabkit/fabkit/geom/drawing/sheet"
	"github.com/fabkit/fabkit/internal/boxtree"
	"github.com/fabkit/fabkit/internal/testkit"
)

// Document prints a document and returns what [PDF] does.
func Document(tb testing.TB, document sheet.Document) []string {
	tb.Helper()
	var file bytes.Buffer
	if err := pdf.Encode(&file, document, nil); err != nil {
		tb.Fatal(err)
	}
	return PDF(tb, file.Bytes())
}

var (
	pagePattern = regexp.MustCompile(`(?s)<page width="([\d.]+)" height="([\d.]+)">(.*?)</page>`)
	wordPattern = regexp.MustCompile(`<word xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)</word>`)
)

// PDF fails unless qpdf finds a file sound, and pdftotext finds all its text within
// the frame and none over other text. It returns the words of each page, with a
// blank before and after each.
func PDF(tb testing.TB, file []byte) (pages []string) {
	tb.Helper()
	path := filepath.Join(tb.TempDir(), "document.pdf")
	if err := os.WriteFile(path, file, 0o600); err != nil {
		tb.Fatal(err)
	}
	testkit.RunChecker(tb, "qpdf", "--check", path)
	for i, page := range pagePattern.FindAllStringSubmatch(testkit.RunChecker(tb, "pdftotext", "-bbox", path, "-"), -1) {
		const margin = 10 * 72 / 25.4
		frame := geom.Box2{Max: point(page[1], page[2])}.Grow(-margin)
		var words []string
		var boxes []geom.Box2
		for _, word := range wordPattern.FindAllStringSubmatch(page[3], -1) {
			box := geom.Box2{Min: point(word[1], word[2]), Max: point(word[3], word[4])}
			words, boxes = append(words, html.UnescapeString(word[5])), append(boxes, box)
			if !frame.Contains(box.Min) || !frame.Contains(box.Max) {
				tb.Errorf("page %d: %q leaves the frame", i+1, word[5])
			}
		}
		tree := boxtree.NewFlat(len(boxes), func(k int) geom.Box2 { return boxes[k] })
		for k, box := range boxes {
			tree.Overlapping(box.Grow(-0.01), func(other int) bool {
				if other > k {
					tb.Errorf("page %d: %q lies over %q at %v", i+1, words[k], words[other], box.Min)
				}
				return true
			})
		}
		pages = append(pages, " "+strings.Join(words, " ")+" ")
	}
	if pages == nil {
		tb.Fatal("pdftotext finds no page")
	}
	return pages
}

func point(x, y string) (p geom.Vec2) {
	p.X, _ = strconv.ParseFloat(x, 64)
	p.Y, _ = strconv.ParseFloat(y, 64)
	return p
}

// Bytes returns all that a document shows, for a [testkit.Guard].
func Bytes(document sheet.Document) ([]byte, error) {
	var all bytes.Buffer
	for page, err := range document {
		if err == nil {
			err = json.NewEncoder(&all).Encode(page)
		}
		if err != nil {
			return nil, err
		}
	}
	return all.Bytes(), nil
}

// Texts returns each text of a document on a line of its own, without outside programs.
func Texts(tb testing.TB, document sheet.Document) string {
	tb.Helper()
	var all strings.Builder
	for page, err := range document {
		if err != nil {
			tb.Fatal(err)
		}
		for _, l := range page.Layers {
			for _, t := range l.Texts {
				all.WriteString("\n" + t.Value)
			}
		}
	}
	return all.String() + "\n"
}
