package bench

import (
	"bytes"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/wup"
	"github.com/fabkit/fabkit/wup/wupgeom"
)

func init() {
	ratioCases["wup-stream"] = func(b *testing.B) contest {
		files := inputs(b, "wup", nil, "wall.wup")
		dec, r := wup.NewDecoder(nil, &wup.Options{Reuse: true}), new(bytes.Reader)
		return contest{bytes: totalBytes(files), baseline: tokenBaseline(files, splitAt(" \t,;\r\n")), ours: func() {
			for _, file := range files {
				r.Reset(file)
				dec.Reset(r)
				for _, err := range dec.All() {
					check(b, err)
				}
			}
		}}
	}
	ratioCases["wup-encode-vs-decode"] = func(b *testing.B) contest {
		files := inputs(b, "wup", nil, "wall.wup")
		elements := decodeElements(b, files)
		return contest{bytes: totalBytes(files), baseline: func() { decodeElements(b, files) }, ours: func() {
			for _, element := range elements {
				check(b, wup.Encode(io.Discard, element, nil))
			}
		}}
	}
	streamCases["wup"] = func(b *testing.B, size int) (io.Reader, func(io.Reader, io.Writer) error) {
		head, body := wupHeadAndBody(b)
		return testkit.Repeat(head, body, size/len(body), ""), func(r io.Reader, w io.Writer) error {
			enc := wup.NewEncoder(w, nil)
			for rec, err := range wup.NewDecoder(r, &wup.Options{Reuse: true}).All() {
				check(b, err)
				check(b, enc.Write(rec))
			}
			return enc.Close()
		}
	}
	growthCases["wup-decode"] = func(b *testing.B, scale int) func() {
		files := [][]byte{longWall(b, scale)}
		return func() { decodeElements(b, files) }
	}
	for name, work := range map[string]func(*wup.Element) error{
		"wup-validate": func(el *wup.Element) error { el.Validate(); return nil },
		"wup-check":    func(el *wup.Element) error { _, err := wupgeom.Check(el, nil, nil); return err },
		"wup-drawing":  func(el *wup.Element) error { _, err := wupgeom.Drawing(el, nil); return err },
		"wup-mesh":     func(el *wup.Element) error { _, err := wupgeom.Mesh(el, nil); return err },
	} {
		growthCases[name] = func(b *testing.B, scale int) func() {
			element := decodeElements(b, [][]byte{longWall(b, scale)})[0]
			return func() { check(b, work(element)) }
		}
	}
}

func wupHeadAndBody(b *testing.B) (head, body string) {
	text := string(testkit.Sample(b, "wall.wup"))
	start := strings.Index(text, "TXT ")
	return text[:start], text[start:]
}

// longWall sets copies of the sample side by side, each in a module.
func longWall(b *testing.B, scale int) []byte {
	head, body := wupHeadAndBody(b)
	text := []byte(strings.Replace(head, "ELM 3750", fmt.Sprint("ELM ", 3750*3*scale), 1))
	for i := range 3 * scale {
		text = fmt.Appendf(text, "MODUL 3750,2600,160,%d,0,Wall;\r\n%sENDMODUL;\r\n", 3750*i, body)
	}
	return text
}

func decodeElements(b *testing.B, files [][]byte) []*wup.Element {
	elements := make([]*wup.Element, len(files))
	for i, file := range files {
		var err error
		elements[i], err = wup.Decode(bytes.NewReader(file), nil)
		check(b, err)
	}
	return elements
}
