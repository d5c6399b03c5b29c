package xmltok

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/testkit"
)

const codeIrregular fabkit.Code = "test.irregular"

func newTokenizer(r io.Reader, opts *fabkit.Options) *Tokenizer {
	t := &Tokenizer{Reporter: codec.NewReporter(fabkit.PXML, opts), Irregular: codeIrregular}
	t.Reset(r)
	return t
}

func describe(t *Tokenizer, kind Kind) string {
	switch kind {
	case Start:
		text := "<" + string(t.Name)
		for _, a := range t.Attrs {
			text += fmt.Sprintf(" %s=%q", a.Name, a.Value)
		}
		return text + ">"
	case Text:
		return fmt.Sprintf("%q", t.Text)
	case Comment:
		return fmt.Sprintf("!%q", t.Text)
	case Instruction:
		return fmt.Sprintf("?%s%q", t.Name, t.Text)
	}
	return "/"
}

// tokens lists all tokens, and returns the error unless the end was clean.
func tokens(r io.Reader, opts *fabkit.Options) (string, error) {
	t := newTokenizer(r, opts)
	var list strings.Builder
	for kind := t.Next(); kind != None; kind = t.Next() {
		list.WriteString(describe(t, kind))
	}
	if t.Err == io.EOF {
		return list.String(), nil
	}
	return list.String(), t.Err
}

var wellFormed = []struct{ text, want string }{
	{`<a/>`, `<a>/`},
	{"<?xml version='1.0' encoding = \"UTF-8\" standalone='yes' ?>\n<a></a >\n", `<a>/`},
	{`<a x="1" y = '"2>'><b:c xmlns:b="u"/></a>`, `<a x="1" y="\"2>"><b:c xmlns:b="u">//`},
	{`<a> x &lt;&gt;&amp;&quot;&apos;&#65;&#x416;] </a>`, `<a>" x <>&\"'AЖ] "/`},
	{"<a x='1\r\n2\t3&#10;'>1\r\n2\r3&#13;</a>", `<a x="1 2 3\n">"1\n2\n3\r"/`},
	{`<a>1<![CDATA[<&]]]>2</a>`, `<a>"1""<&]""2"/`},
	{`<!--1--><?p  q?><a><!--<&--><?xml-s?></a><!---->`, `!"1"?p"q"<a>!"<&"?xml-s""/!""`},
	{"<Größe é-1='\ufffd'>ü</Größe>", "<Größe é-1=\"\ufffd\">\"ü\"/"},
	{`<!DOCTYPE a SYSTEM "a>.dtd" [<!ENTITY e "<"><!-- ' > --><?p ' ?>]><a/>`, `<a>/`},
	{"<?xml version='1.0' encoding='windows-1251'?><a>\xc6</a>", `<a>"Ж"/`},
	{"<?xml version='1.0' encoding='utf-16'?><a>ü</a>", `<a>"ü"/`},
	{"\n <?xml version='1.0'?><a/>\r\n\x1a", `<a>/`},
}

var malformed = []struct{ text, where, cause string }{
	{``, "1:1", "ends before the root"},
	{`x<a/>`, "1:1", "must start with"},
	{"<a>\n<b></a>", "2:4", `"a" stands where "b" must end`},
	{"<a>\r\n\r<b>", "3:4", `ends before the end tag of "b"`},
	{`<a></ab>`, "1:4", `"ab" stands where`},
	{`<a></a b>`, "1:8", "must close"},
	{`</a>`, "1:1", "closes no element"},
	{`<a/><a/>`, "1:5", "second root"},
	{`<a/>x`, "1:5", "text follows"},
	{`<a/><!--`, "1:9", "ends inside markup"},
	{`<a>1 < 2</a>`, "1:7", "a name must follow"},
	{`<1/>`, "1:2", "a name must follow"},
	{`<a x="1"y="2"/>`, "1:9", "a blank"},
	{`<a x="1" x="2"/>`, "1:1", "given twice"},
	{`<a x/>`, "1:5", `"=" must follow`},
	{`<a x=1/>`, "1:6", "in quotes"},
	{"<a x='\n<'/>", "2:1", "no closing quote"},
	{`<a x="&"/>`, "1:7", "opens no reference"},
	{`<a>R & D</a>`, "1:6", "opens no reference"},
	{`<!DOCTYPE a [<!ENTITY e "x">]><a>&e;</a>`, "1:34", "never expanded"},
	{`<a>&#0;</a>`, "1:4", "no character"},
	{`<a>&#xD800;</a>`, "1:4", "no character"},
	{`<a>&#99999999999;</a>`, "1:4", "no character"},
	{"<a>\x01</a>", "1:4", "U+0001"},
	{"<a>\uffff</a>", "1:4", "U+FFFF"},
	{`<a>]]></a>`, "1:4", "cannot hold"},
	{`<a><!-- -- --></a>`, "1:9", "cannot hold"},
	{`<![CDATA[]]><a/>`, "1:1", "opens nothing"},
	{`<a><!DOCTYPE a></a>`, "1:4", "opens nothing"},
	{`<a><?xml version="1.0"?></a>`, "1:4", "must open the text"},
	{`<?xml version="2.0"?><a/>`, "1:1", "XML version"},
	{`<?xml version=1.0?><a/>`, "1:15", "malformed"},
	{`<?xml version="1.0" encoding="klingon"?><a/>`, "1:1", "klingon"},
	{"<?xml version='1.0' encoding='utf-8'?><a>\xfc</a>", "1:42", "not valid utf-8, the encoding that"},
}

func readers(text string) []io.Reader {
	return []io.Reader{strings.NewReader(text), iotest.OneByteReader(strings.NewReader(text)), testkit.SplitReader([]byte(text), 1)}
}

func TestWellFormed(t *testing.T) {
	for _, c := range wellFormed {
		for _, r := range readers(c.text) {
			if got, err := tokens(r, nil); got != c.want || err != nil {
				t.Errorf("%q: got %s, %v; want %s", c.text, got, err, c.want)
			}
		}
	}
}

func TestMalformed(t *testing.T) {
	for _, c := range malformed {
		for _, r := range readers(c.text) {
			var failure *fabkit.Error
			if _, err := tokens(r, nil); !errors.As(err, &failure) || failure.Position.String() != c.where || !strings.Contains(err.Error(), c.cause) {
				t.Errorf("%q: got %v; want %s at %s", c.text, err, c.cause, c.where)
			}
		}
	}
}

func TestCutsAndFailingReaders(t *testing.T) {
	text := []byte(`<?xml version="1.0"?><!DOCTYPE a [<!--c--><?p?>]><a x="&lt;"><!--c--><![CDATA[x]]><?p q?>&amp;<b/></a>`)
	for n := range len(text) {
		if _, err := tokens(bytes.NewReader(text[:n]), nil); !errors.Is(err, io.ErrUnexpectedEOF) {
			t.Errorf("cut at %d: %v", n, err)
		}
		if _, err := tokens(testkit.FailingReader(text[:n]), nil); !errors.Is(err, testkit.ErrInjected) {
			t.Errorf("failing at %d: %v", n, err)
		}
	}
}

func TestIrregularIsAnErrorUnderStrict(t *testing.T) {
	for _, text := range []string{" <?xml version='1.0'?><a/>", "<a/>\x1a", "<!DOCTYPE a><a/>", "<?xml version='1.0' encoding='utf-16'?><a/>",
		"\ufeff<?xml version='1.0' encoding='latin1'?><a/>"} {
		var failure *fabkit.Error
		if _, err := tokens(strings.NewReader(text), &fabkit.Options{Strict: true}); !errors.As(err, &failure) || failure.Code != codeIrregular {
			t.Errorf("%q: %v", text, err)
		}
	}
}

func TestSavedForms(t *testing.T) {
	for name, data := range testkit.SavedForms(t, []byte("<a>\n <b x='ü'>ß</b>\n\n\t<c\n/> <d/></a>\n")) {
		tok := newTokenizer(bytes.NewReader(data), nil)
		got := ""
		for kind := tok.NextNonBlank(); kind != None; kind = tok.NextNonBlank() {
			got += describe(tok, kind)
			if kind == Start {
				got += tok.Pos().String()
			}
		}
		if want := `<a>1:1<b x="ü">2:2"ß"/<c>4:2/<d>5:4//`; got != want || tok.Err != io.EOF {
			t.Errorf("%s: got %s, %v", name, got, tok.Err)
		}
	}
}

func TestNothingIsReadAfterTheRoot(t *testing.T) {
	for _, text := range []string{"<a/>", "<?xml version='1.0'?><a><b/>x</a>", "<a>\n</a\n>"} {
		for _, r := range readers(text)[:2] {
			tok := newTokenizer(io.MultiReader(r, iotest.ErrReader(testkit.ErrInjected)), nil)
			tok.Next()
			tok.Skip()
			if tok.Err != nil || tok.Depth() != 0 {
				t.Errorf("%q: depth %d, %v", text, tok.Depth(), tok.Err)
			}
		}
	}
}

func TestNamespaces(t *testing.T) {
	tok := newTokenizer(strings.NewReader(`<a xmlns="1" xmlns:p="2"><p:b xmlns:p="3"><c xmlns=""/></p:b><p:d/><e/><q:f/></a>`), nil)
	got := ""
	for kind := tok.Next(); kind != None; kind = tok.Next() {
		if kind == Start {
			uri, ok := tok.Namespace(tok.Prefix())
			got += fmt.Sprintf("%s=%s,%t ", tok.Local(), uri, ok)
		}
	}
	if want := "a=1,true b=3,true c=,true d=2,true e=1,true f=,false "; got != want {
		t.Errorf("got %s", got)
	}
}

func TestLimits(t *testing.T) {
	limits := fabkit.Limits{TokenBytes: 1 << 16, Items: 100}
	for _, c := range []struct{ head, body, limit string }{
		{"", " ", "TokenBytes"}, {"<a>", "x", "TokenBytes"}, {"<a>", " ", "TokenBytes"}, {"<", "a", "TokenBytes"}, {"<a x='", "x", "TokenBytes"},
		{"<!--", "x", "TokenBytes"}, {"<?p ", "x", "TokenBytes"}, {"<a><![CDATA[", "]", "TokenBytes"}, {"<!DOCTYPE a [", "<!x>", "TokenBytes"},
		{"<a></a", " ", "TokenBytes"}, {"", "<a>", "Depth"}, {"<a", " x=''", "TokenBytes"},
		{"<a" + strings.Repeat(" x=''", 101) + ">", " ", "Items"}, {"", "<a xmlns='u'>", "Items"},
	} {
		_, err := tokens(testkit.Repeat(c.head, c.body, -1, ""), &fabkit.Options{Limits: limits})
		if !errors.Is(err, fabkit.ErrLimit) || !strings.Contains(err.Error(), c.limit) {
			t.Errorf("%s%s...: %v", c.head, c.body, err)
		}
	}
}

const busyElement = "\n  <Hole x=\"12.5\" y=\"100\" diameter=\"18\" note=\"a &amp; b\"/>\n  <Bar>\n    <L>1200.5</L>\n  </Bar>"

func drain(t *Tokenizer) {
	for kind := t.NextNonBlank(); kind != None; kind = t.NextNonBlank() {
		if kind == Start {
			t.PlainText()
		}
	}
}

func TestSteadyStateAllocatesNothing(t *testing.T) {
	text := "<a>" + strings.Repeat(busyElement, 2000) + "</a>"
	r := strings.NewReader(text)
	tok := newTokenizer(r, nil)
	allocs := testing.AllocsPerRun(3, func() {
		r.Reset(text)
		tok.Reset(r)
		drain(tok)
	})
	if allocs != 0 || tok.Err != io.EOF {
		t.Errorf("%v allocations, %v", allocs, tok.Err)
	}
}

func BenchmarkTokenizer(b *testing.B) {
	text := "<a>" + strings.Repeat(busyElement, 2000) + "</a>"
	tok := newTokenizer(nil, nil)
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		tok.Reset(strings.NewReader(text))
		drain(tok)
	}
}
