package textio_test

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/internal/textio"
)

type result struct {
	lines   []string
	guesses []fabkit.Position
	copied  []byte
	err     error
}

// copyLines reads all lines, and writes their sources back.
func copyLines(r io.Reader, enc encoding.Encoding) (res result) {
	var out bytes.Buffer
	w := textio.NewWriter(fabkit.WUP, nil, fabkit.TextStyle{Encoding: charmap.Windows1252, LineEnd: fabkit.CRLF})
	w.Reset(&out)
	in := textio.Lines{Reporter: codec.NewReporter(fabkit.WUP, &fabkit.Options{
		Encoding: enc, OnFinding: func(f fabkit.Finding) { res.guesses = append(res.guesses, f.Position) },
	})}
	in.Reset(r)
	for {
		in.BeginRecord()
		line, ok := in.Next()
		if !ok {
			break
		}
		res.lines = append(res.lines, string(line))
		w.WriteSource(in.Source())
	}
	res.err = errors.Join(in.Err, w.Close())
	res.copied = out.Bytes()
	return res
}

var readable = []struct {
	name, data string
	encoding   encoding.Encoding
	lines      string // joined by "|"
	guess      fabkit.Position
}{
	{name: "mixed line ends", data: "a\nb\r\nc\r\r\td", lines: "a|b|c||\td"},
	{name: "UTF-8", data: "a\nä€\n", lines: "a|ä€"},
	{name: "UTF-8 with a mark, against the option", data: "\xef\xbb\xbfä\n", encoding: charmap.Windows1251, lines: "ä"},
	{name: "Windows-1252", data: "a\nb\xe4\x80\n", lines: "a|bä€", guess: fabkit.Position{Line: 2, Column: 2}},
	{name: "Windows-1252 that starts like UTF-8", data: "\xc3\xa4\n\xe4\n", lines: "Ã¤|ä", guess: fabkit.Position{Line: 1, Column: 1}},
	{name: "an undefined byte", data: "\x81", lines: "\u0081", guess: fabkit.Position{Line: 1, Column: 1}},
	{name: "Windows-1251", data: "a\n\xc1\n", encoding: charmap.Windows1251, lines: "a|Б"},
	{name: "Shift JIS", data: "a\n\x82\xa0\n", encoding: japanese.ShiftJIS, lines: "a|あ"},
	{name: "EBCDIC", data: "\x5c\xc1", encoding: charmap.CodePage037, lines: "*A"},
	{name: "UTF-16LE with a mark", data: "\xff\xfea\x00\n\x00\x3d\xd8\x00\xde", lines: "a|😀"},
	{name: "UTF-16BE", data: "\x00a\x00\n\x00\xe4", lines: "a|ä"},
	{name: "UTF-32LE with a mark", data: "\xff\xfe\x00\x00\xe4\x00\x00\x00", lines: "ä"},
	{name: "UTF-32BE", data: "\x00\x00\x00a", lines: "a"},
	{name: "a long line", data: strings.Repeat("xä", 100_000) + "\r\nb", lines: strings.Repeat("xä", 100_000) + "|b"},
}

func TestReadAndCopy(t *testing.T) {
	for _, c := range readable {
		for seed := range uint64(5) {
			got := copyLines(testkit.SplitReader([]byte(c.data), seed), c.encoding)
			var guesses []fabkit.Position
			if c.guess.Line > 0 {
				guesses = append(guesses, c.guess)
			}
			if got.err != nil || strings.Join(got.lines, "|") != c.lines || !slices.Equal(got.guesses, guesses) || string(got.copied) != c.data {
				t.Errorf("%s: got %.40q, guesses %v, copy %.40q, error %v", c.name, got.lines, got.guesses, got.copied, got.err)
			}
		}
	}
}

func TestUnreadableText(t *testing.T) {
	for data, want := range map[string]string{
		"\xef\xbb\xbfa\nb\xe4\n":                         "line 2:2: the text is not valid UTF-8",
		"ä\n" + strings.Repeat("x\n", 40_000) + "\xe4\n": "line 40002:1: the text is not valid UTF-8",
		"\xff\xfea\x00\x00\xd8b\x00":                     "line 1:2: the text is not valid UTF-16",
		"\xff\xfea\x00b":                                 "unexpected EOF",
	} {
		if err := copyLines(strings.NewReader(data), nil).err; err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestOptionOverridesTheStyleWhenWriting(t *testing.T) {
	var out bytes.Buffer
	w := textio.NewWriter(fabkit.WUP, &fabkit.Options{Encoding: unicode.UTF16(unicode.BigEndian, unicode.UseBOM)}, fabkit.TextStyle{Encoding: unicode.UTF8})
	w.Reset(&out)
	for range 2 {
		w.WriteSource(fabkit.Source{Text: []byte("ä"), Style: fabkit.TextStyle{Encoding: charmap.Windows1252, LineEnd: fabkit.LF}})
		w.Flush()
	}
	if err := w.Close(); err != nil || out.String() != "\xfe\xff\x00\xe4\x00\n\x00\xe4" {
		t.Errorf("got %q, %v", out.String(), err)
	}
	if w.BeginRecord() || !errors.Is(w.Err, codec.ErrClosed) {
		t.Errorf("after Close: %v", w.Err)
	}
}

func FuzzCopy(f *testing.F) {
	for _, c := range readable[:len(readable)-1] {
		f.Add([]byte(c.data), uint64(1))
	}
	f.Fuzz(func(t *testing.T, data []byte, seed uint64) {
		whole, split := copyLines(bytes.NewReader(data), nil), copyLines(testkit.SplitReader(data, seed), nil)
		if !slices.Equal(whole.lines, split.lines) || !slices.Equal(whole.guesses, split.guesses) || (whole.err == nil) != (split.err == nil) {
			t.Fatalf("whole: %+v\nsplit: %+v", whole, split)
		}
		if whole.err == nil && len(whole.lines) > 0 && !bytes.Equal(whole.copied, data) {
			t.Fatalf("copied as %q", whole.copied)
		}
	})
}
