package xmltok

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/textio"
)

func write(enc encoding.Encoding, body func(*Writer)) ([]byte, error) {
	var out bytes.Buffer
	w := Writer{Writer: textio.NewWriter(fabkit.PXML, &fabkit.Options{Encoding: enc}, fabkit.TextStyle{Encoding: unicode.UTF8, LineEnd: fabkit.CRLF})}
	w.Reset(&out)
	body(&w)
	err := w.Close()
	return out.Bytes(), err
}

const awkward = " <&>\"'\t\r\n]]>üЖ😀 "

func writeAwkward(w *Writer) {
	w.Declaration()
	w.Buf = append(w.Buf, "<a"...)
	w.Attr("X", "x", awkward)
	w.Buf = append(w.Buf, '>')
	w.Text("Text", awkward)
	w.Comment("Comment", "1\n<2")
	w.Instruction("Instruction", "p", "q")
	w.Buf = append(w.Buf, "</a>"...)
}

func TestWriterBytes(t *testing.T) {
	got, err := write(charmap.Windows1252, writeAwkward)
	want := "<?xml version=\"1.0\" encoding=\"windows-1252\"?>\r\n" +
		"<a x=\" &lt;&amp;&gt;&quot;'&#9;&#13;&#10;]]&gt;\xfc&#1046;&#128512; \">" +
		" &lt;&amp;&gt;\"'\t&#13;\r\n]]&gt;\xfc&#1046;&#128512; <!--1\r\n<2--><?p q?></a>"
	if string(got) != want || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestWrittenTextReadsBack(t *testing.T) {
	for _, enc := range []encoding.Encoding{nil, unicode.UTF8BOM, textio.UTF16LE, textio.UTF16BE, textio.UTF32LE, textio.UTF32BE,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), charmap.ISO8859_1, charmap.Windows1251, charmap.CodePage850, japanese.ShiftJIS} {
		data, err := write(enc, writeAwkward)
		if err != nil {
			t.Fatalf("%v: %v", enc, err)
		}
		got, err := tokens(bytes.NewReader(data), &fabkit.Options{Strict: true})
		if want := fmt.Sprintf(`<a x=%q>%[1]q!"1\n<2"?p"q"/`, awkward); got != want || err != nil {
			t.Errorf("%v: got %s, %v", enc, got, err)
		}
	}
}

func TestWriterRefuses(t *testing.T) {
	for i, body := range []func(*Writer){
		func(w *Writer) { w.Text("Field", "\x00") },
		func(w *Writer) { w.Text("Field", "\xff") },
		func(w *Writer) { w.Attr("Field", "x", "\ufffe") },
		func(w *Writer) { w.CheckName("Field", "a b") },
		func(w *Writer) { w.CheckName("Field", "Ж") },
		func(w *Writer) { w.Comment("Field", "a--b") },
		func(w *Writer) { w.Comment("Field", "a-") },
		func(w *Writer) { w.Comment("Field", "\x1b") },
		func(w *Writer) { w.Comment("Field", "Ж") },
		func(w *Writer) { w.Instruction("Field", "XML", "") },
		func(w *Writer) { w.Instruction("Field", "p", "?>") },
	} {
		if _, err := write(charmap.Windows1252, body); err == nil || !strings.Contains(err.Error(), "Field") {
			t.Errorf("case %d: %v", i, err)
		}
	}
}
