package pts

import (
	"bytes"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/internal/textio"
	"github.com/fabkit/fabkit/pxml"
)

// The wide forms of U+3E3E and U+013E hold the byte of ">".
const awkwardDocument = "<PXML_Document I_a='>'><!-- </PXML_Document> --><I_Größe>\u3e3e\u013e😀</I_Größe></PXML_Document >"

func TestFramesAtEverySplit(t *testing.T) {
	for _, enc := range []encoding.Encoding{unicode.UTF8, unicode.UTF8BOM, charmap.Windows1252, textio.UTF16LE, textio.UTF16BE,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), utf32.UTF32(utf32.BigEndian, utf32.UseBOM)} {
		encoder := encoding.ReplaceUnsupported(enc.NewEncoder())
		doc, _ := encoder.String(awkwardDocument)
		doc = strings.ReplaceAll(doc, "\x1a", "?")
		plain, _ := textio.Canonical(enc)
		filler, _ := plain.NewEncoder().String("\r\n<!-- > - -->\x00\x1a ")
		stream := doc + filler + doc + doc
		for cut := range len(stream) {
			if testing.Short() && cut%7 != 0 {
				continue
			}
			// Reading past the last document fails, where a socket would wait.
			src := io.MultiReader(strings.NewReader(stream[:cut]), strings.NewReader(stream[cut:]), iotest.ErrReader(testkit.ErrInjected))
			f := newDocumentSplitter(src, 1000, nil)
			for i := range 3 {
				awaitErr := f.await()
				if got, err := f.next(); string(got) != doc || err != nil || awaitErr != nil {
					t.Fatalf("%v, cut at %d, document %d: got %q, %v, %v", enc, cut, i, got, awaitErr, err)
				}
			}
		}
	}
}

func TestWithPort(t *testing.T) {
	for addr, want := range map[string]string{"host": "host:56693", "host:1": "host:1", "::1": "[::1]:56693", "[::1]": "[::1]:56693", "[::1]:1": "[::1]:1"} {
		if got := withPort(addr); got != want {
			t.Errorf("%s: got %s", addr, got)
		}
	}
}

// FuzzFramer checks that splits change no frame, and that a server has a
// readable answer to each.
func FuzzFramer(f *testing.F) {
	f.Add([]byte(awkwardDocument + "\n<!---->" + awkwardDocument))
	f.Add([]byte(`<?xml version="1.0" encoding="latin1"?><PXML_Document><DocInfo GlobalID="1"/><Order><Product/></Order></PXML_Document>`))
	f.Add([]byte("\xff\xfe<\x00a\x00/\x00>\x00\n\x00\xff\xfe<\x00a\x00/\x00>\x00"))
	frames := func(src io.Reader) (docs [][]byte, rest []byte) {
		for f := newDocumentSplitter(src, 1<<16, nil); f.await() == nil; {
			doc, err := f.next()
			if err != nil {
				return docs, doc
			}
			docs = append(docs, doc)
		}
		return docs, nil
	}
	server := &Server{Handler: Series()}
	f.Fuzz(func(t *testing.T, data []byte) {
		docs, rest := frames(bytes.NewReader(data))
		split, _ := frames(testkit.SplitReader(data, uint64(len(data))))
		if diff := testkit.Diff(docs, split); diff != "" {
			t.Fatal(diff)
		}
		for _, doc := range append(docs, rest) {
			var answer []byte
			if request, err := pxml.Decode(bytes.NewReader(doc), nil); err == nil {
				answer = server.answer(t.Context(), "", request)
			} else {
				answer = server.refuse("", CodeBadRequest, salvageID(doc), err)
			}
			if _, err := pxml.Decode(bytes.NewReader(answer), &pxml.Options{Strict: true}); err != nil {
				t.Fatalf("%v in %s", err, answer)
			}
		}
	})
}
