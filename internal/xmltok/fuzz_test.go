package xmltok

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/testkit"
)

// encoding/xml leaves white space in values, comments and instructions as it
// is, so the comparison goes by the words.
func words(text string) string { return strings.Join(strings.Fields(text), " ") }

func qualified(name xml.Name) string { return strings.TrimPrefix(name.Space+":", ":") + name.Local }

func standardTokens(data []byte) (list []string, err error) {
	d := xml.NewDecoder(bytes.NewReader(data))
	for depth := 0; ; {
		token, err := d.RawToken()
		switch token := token.(type) {
		case nil:
			return list, err
		case xml.StartElement:
			depth++
			list = append(list, "<"+qualified(token.Name))
			for _, a := range token.Attr {
				list = append(list, qualified(a.Name)+"="+words(a.Value))
			}
		case xml.EndElement:
			depth--
			list = append(list, "/")
		case xml.CharData:
			if depth > 0 {
				list = append(list, "'"+string(token))
			}
		case xml.Comment:
			list = append(list, "!"+words(string(token)))
		case xml.ProcInst:
			if token.Target != "xml" {
				list = append(list, "?"+token.Target+" "+words(string(token.Inst)))
			}
		}
	}
}

func ownTokens(t *Tokenizer) (list []string) {
	for kind := t.Next(); kind != None; kind = t.Next() {
		switch kind {
		case Start:
			list = append(list, "<"+string(t.Name))
			for _, a := range t.Attrs {
				list = append(list, string(a.Name)+"="+words(string(a.Value)))
			}
		case End:
			list = append(list, "/")
		case Text:
			list = append(list, "'"+string(t.Text))
		case Comment:
			list = append(list, "!"+words(string(t.Text)))
		case Instruction:
			list = append(list, "?"+string(t.Name)+" "+words(string(t.Text)))
		}
	}
	return list
}

// shortCuts lists the starts and the texts that are not blank, with their
// positions, by way of NextChild and PlainText or without them.
func shortCuts(t *Tokenizer, take bool) (list []string) {
	next := t.Next
	if take {
		next = t.NextChild
	}
	addText := func(text []byte) {
		if !IsBlank(text) {
			list = append(list, string(text))
		}
	}
	for kind := next(); kind != None; kind = next() {
		switch kind {
		case Leaf, Start:
			if kind == Leaf {
				name, text := string(t.Name), string(t.Text)
				t.Reopen()
				if again, _ := t.PlainText(); string(again) != text || string(t.Name) != name {
					return append(list, "the leaf differs from its element")
				}
				list = append(list, describe(t, Start)+t.Pos().String())
				addText([]byte(text))
				continue
			}
			list = append(list, describe(t, kind)+t.Pos().String())
			if take {
				text, _ := t.PlainText()
				addText(text)
			}
		case Text:
			addText(t.Text)
		}
	}
	return append(list, t.Err.Error())
}

// beyondStandard matches what encoding/xml does not read as XML 1.0 does: other
// encodings and versions, names with odd colons, and the inside of a DOCTYPE.
var beyondStandard = regexp.MustCompile(`encoding|version\s*=\s*.(?:[^1]|1\.[^0]|1\.0[^'"])|<!DOCTYPE|\x00|\x1a|:[^\s<>=]*:`)

// FuzzTokenizer checks that splits and short cuts change nothing, and that what
// is accepted is accepted by encoding/xml, with the same tokens.
func FuzzTokenizer(f *testing.F) {
	f.Add([]byte("<r>\r\n" + strings.Repeat("  <X>1</X>\r\n\t<LongerName2>é b</LongerName2>\n<e></e>\n <t>\n  <u a='1'>2</u>\n </t>\n", 6) + "</r>"))
	for _, c := range wellFormed {
		f.Add([]byte(c.text))
	}
	for _, c := range malformed {
		f.Add([]byte(c.text))
	}
	f.Add([]byte("<a>" + busyElement + "</a>"))
	opts := &fabkit.Options{Encoding: unicode.UTF8}
	f.Fuzz(func(t *testing.T, data []byte) {
		want := fmt.Sprintf("%q", shortCuts(newTokenizer(bytes.NewReader(data), opts), false))
		for _, r := range []io.Reader{bytes.NewReader(data), testkit.SplitReader(data, uint64(len(data)))} {
			if got := fmt.Sprintf("%q", shortCuts(newTokenizer(r, opts), true)); got != want {
				t.Fatalf("got  %s\nwant %s", got, want)
			}
		}
		tok := newTokenizer(bytes.NewReader(data), opts)
		own := ownTokens(tok)
		if tok.Err != io.EOF {
			if !errors.As(tok.Err, new(*fabkit.Error)) {
				t.Fatalf("error of type %T", tok.Err)
			}
			return
		}
		if beyondStandard.Match(data) || tok.Style().Encoding != unicode.UTF8 {
			return
		}
		standard, err := standardTokens(data)
		if err != io.EOF && strings.Contains(err.Error(), "invalid XML name") && bytes.ContainsFunc(data, func(r rune) bool { return r > 0x7f }) {
			return // it has the letters of XML 1.0's fourth edition
		}
		if err != io.EOF || fmt.Sprintf("%q", own) != fmt.Sprintf("%q", standard) {
			t.Fatalf("got  %q\nwant %q, %v", own, standard, err)
		}
	})
}
