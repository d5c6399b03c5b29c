package testkit

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"reflect"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/fabkit/fabkit"
)

// Codec is a format's whole-document functions. Its methods check the parts of
// the contract that all formats share. Documents are compared as JSON, which
// leaves out positions and text style.
type Codec[D any] struct {
	Format fabkit.Format
	Decode func(io.Reader, *fabkit.Options) (D, error)
	Encode func(io.Writer, D, *fabkit.Options) error

	// Content, if set, returns the part of a document that any rewrite must keep.
	Content func(D) D
}

// Read decodes data that must be readable, and returns the codes of the findings.
func (c Codec[D]) Read(tb testing.TB, data []byte) (D, []fabkit.Code) {
	tb.Helper()
	var codes []fabkit.Code
	doc, err := c.Decode(bytes.NewReader(data), &fabkit.Options{OnFinding: func(f fabkit.Finding) { codes = append(codes, f.Code) }})
	if err != nil {
		tb.Fatal(err)
	}
	return doc, codes
}

// Write encodes a document that must be writable.
func (c Codec[D]) Write(tb testing.TB, doc D) []byte {
	tb.Helper()
	var out bytes.Buffer
	if err := c.Encode(&out, doc, nil); err != nil {
		tb.Fatal(err)
	}
	return out.Bytes()
}

// Diff returns how two values differ as JSON, or "".
func Diff[T any](want, got T) string {
	wantJSON, err1 := json.MarshalIndent(want, "", " ")
	gotJSON, err2 := json.MarshalIndent(got, "", " ")
	if err := errors.Join(err1, err2); err != nil {
		return err.Error()
	}
	if bytes.Equal(wantJSON, gotJSON) {
		return ""
	}
	return cmp.Diff(string(wantJSON), string(gotJSON))
}

// CheckStreams checks, on a valid file, that any split into reads gives the
// same document, that a reader or writer that fails at any byte surfaces its
// error, and that other formats are refused by name.
func (c Codec[D]) CheckStreams(t *testing.T, data []byte) {
	t.Helper()
	want, _ := c.Read(t, data)
	for seed := range uint64(20) {
		got, err := c.Decode(SplitReader(data, seed), nil)
		if diff := Diff(want, got); err != nil || diff != "" {
			t.Fatalf("split %d: %v\n%s", seed, err, diff)
		}
	}
	for n := range len(bytes.TrimRight(data, " \r\n")) {
		if _, err := c.Decode(FailingReader(data[:n]), nil); !errors.Is(err, ErrInjected) {
			t.Fatalf("reader failing after %d bytes: got %v", n, err)
		}
	}
	for n := range len(c.Write(t, want)) {
		if err := c.Encode(FailingWriter(n), want, nil); !errors.Is(err, ErrInjected) {
			t.Fatalf("writer failing after %d bytes: got %v", n, err)
		}
	}
	var none D
	if err := c.Encode(io.Discard, none, nil); !errors.As(err, new(*fabkit.Error)) {
		t.Errorf("encoding no document: got %v", err)
	}
	for _, other := range otherFormats {
		if other.format == c.Format {
			continue
		}
		_, err := c.Decode(strings.NewReader(other.text), nil)
		if !errors.Is(err, fabkit.ErrWrongFormat) || !strings.Contains(err.Error(), "looks like "+other.name) {
			t.Errorf("decoding %s: got %v", other.name, err)
		}
	}
}

var otherFormats = []struct {
	format     fabkit.Format
	name, text string
}{
	{fabkit.DSTV, "DSTV", "ST\n  order\n  drawing\nEN\n"},
	{fabkit.WUP, "WUP", "VERSION 3.4;\nELM 1000,2000,100;\n"},
	{fabkit.BVBS, "BVBS", "BF2D@Hj1@r1@i@p1@l1000@n1@e0.888@d12@gB500B@s48@v@C70@\r\n"},
	{fabkit.SawNC, "saw NC", "L 01 LIST\r\nL$\r\n"},
	{fabkit.PXML, "PXML", `<?xml version="1.0"?><PXML_Document><DocInfo/></PXML_Document>`},
	{fabkit.XNC, "DSTV NC in its XML", `<NC-DATA><workpiece/></NC-DATA>`},
	{fabkit.XT, "Parasolid", "T51 : TRANSMIT FILE created by modeller version 120000017 SCH_1200000_120060"},
	{fabkit.Unknown, "a ZIP", "PK\x03\x04\x14\x00\x00\x00\x08\x00\xff\xfe"},
}

// CheckTruncations checks that every cut through a clean file gives an error or
// a finding, with a position. whole, which may be nil, excuses the cuts that
// leave a complete file, as a cut between lines does in a format with no end mark.
func (c Codec[D]) CheckTruncations(t *testing.T, data []byte, whole func(prefix []byte) bool) {
	t.Helper()
	_, clean := c.Read(t, data)
	for n := range len(bytes.TrimRight(data, " \r\n")) {
		if whole != nil && whole(data[:n]) {
			continue
		}
		noticed := false
		_, err := c.Decode(bytes.NewReader(data[:n]), &fabkit.Options{OnFinding: func(f fabkit.Finding) {
			noticed = noticed || !slices.Contains(clean, f.Code) && f.Position != fabkit.Position{}
		}})
		var failure *fabkit.Error
		if !noticed && (!errors.As(err, &failure) || n > 0 && failure.Position == fabkit.Position{}) {
			t.Fatalf("cut after %d bytes: no error or finding with a position (%v)", n, err)
		}
	}
}

// CheckSavedForms checks that a file, given as UTF-8, reads the same in each
// way that people save text, and that each can be written back.
func (c Codec[D]) CheckSavedForms(t *testing.T, text []byte) {
	t.Helper()
	want, _ := c.Read(t, text)
	for name, data := range SavedForms(t, text) {
		t.Run(name, func(t *testing.T) {
			got, _ := c.Read(t, data)
			if diff := Diff(want, got); diff != "" {
				t.Fatal(diff)
			}
			again, _ := c.Read(t, c.Write(t, got))
			if diff := Diff(want, again); diff != "" {
				t.Fatalf("after a rewrite:\n%s", diff)
			}
		})
	}
}

// SavedForms returns UTF-8 text as editors and operating systems save it.
func SavedForms(tb testing.TB, text []byte) map[string][]byte {
	tb.Helper()
	if !utf8.Valid(text) {
		tb.Fatal("SavedForms needs UTF-8")
	}
	lf := bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n"))
	ends := func(end string) []byte { return bytes.ReplaceAll(lf, []byte("\n"), []byte(end)) }
	forms := map[string][]byte{
		"lf":               lf,
		"crlf":             ends("\r\n"),
		"cr":               ends("\r"),
		"trailing-blanks":  ends(" \t\n"),
		"ctrl-z":           append(ends("\r\n"), 0x1a),
		"no-final-newline": bytes.TrimRight(lf, "\n"),
		"empty-last-lines": append(ends("\n"), "\n\n"...),
	}
	for name, enc := range map[string]encoding.Encoding{
		"utf-8-bom":    unicode.UTF8BOM,
		"utf-16le-bom": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"utf-16be-bom": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"utf-16le":     unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"utf-16be":     unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"windows-1252": charmap.Windows1252,
	} {
		if data, err := enc.NewEncoder().Bytes(text); err == nil {
			forms[name] = data
		}
	}
	return forms
}

// CheckShortLines checks that endless short records, each of which takes far
// more memory than text, are refused at the default limits.
func (c Codec[D]) CheckShortLines(t *testing.T, head, line string) {
	t.Helper()
	const tooMuchText = 32 << 20
	if _, err := c.Decode(Repeat(head, line, tooMuchText/len(line), ""), nil); !errors.Is(err, fabkit.ErrLimit) {
		t.Errorf("got %v", err)
	}
}

// CheckAnyInput is the body of a fuzz target: data gives a *fabkit.Error, or a
// document that can be written, and reads back the same. It returns that document.
func (c Codec[D]) CheckAnyInput(t *testing.T, data []byte) (doc D, ok bool) {
	doc, err := c.Decode(bytes.NewReader(data), nil)
	if err != nil {
		if !errors.As(err, new(*fabkit.Error)) {
			t.Fatalf("error of type %T: %v", err, err)
		}
		return doc, false
	}
	// The encoding is named because a guess on the rewritten bytes may differ.
	var out bytes.Buffer
	opts := &fabkit.Options{Encoding: unicode.UTF8}
	if err := errors.Join(c.Encode(io.Discard, doc, nil), c.Encode(&out, doc, opts)); err != nil {
		t.Fatalf("decoded, but cannot be written: %v", err)
	}
	again, err := c.Decode(&out, opts)
	if err != nil {
		t.Fatalf("the rewrite cannot be read: %v", err)
	}
	// The rewrite is in UTF-8 on purpose, so where both name an encoding, the names differ.
	if before, after := readingOf(doc), readingOf(again); before.Encoding != "" && after.Encoding != "" {
		after.Encoding = before.Encoding
	}
	want := doc
	if c.Content != nil {
		want, again = c.Content(want), c.Content(again)
	}
	if diff := Diff(want, again); diff != "" {
		t.Fatalf("the rewrite differs:\n%s", diff)
	}
	return doc, true
}

// readingOf returns the field Reading of a document, which is a pointer to a struct.
func readingOf(doc any) *fabkit.Reading {
	return reflect.ValueOf(doc).Elem().FieldByName("Reading").Addr().Interface().(*fabkit.Reading)
}
