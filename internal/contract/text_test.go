package contract

import (
	"bytes"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/xt"
	"github.com/fabkit/fabkit/xt/brep"
)

var unnamedTexts = map[*charmap.Charmap][]string{
	charmap.Windows1251: {"Балка", "КОЛОННА К1", "Лист 10", "уголок", "Ферма Ф-2", "09Г2С ГОСТ", "Стійка"},
	charmap.Windows1252: {"Träger", "Größe", "Ø20", "poutre à côté", "ÄÖÜ", "äöüß", "créé", "Ångström", "não", "45° ±1", "Þórður"},
}

func TestCodePageIsToldFromTheWords(t *testing.T) {
	for page, texts := range unnamedTexts {
		for _, text := range texts {
			raw, _ := page.NewEncoder().Bytes([]byte(text))
			data := bytes.Replace(testkit.Sample(t, "plate.nc1"), []byte("GUSSET"), raw, 1)
			part := steel.read(t, data, nil).(*dstv.Part)
			findings := part.Validate()
			if part.Header.Texts[0] != text || len(findings) != 1 || !strings.Contains(findings[0].Message, text) || !strings.Contains(findings[0].Message, "-encoding") {
				t.Errorf("%s is read as %s: %v", text, part.Header.Texts[0], findings)
			}
			for way, again := range map[string]document{
				"directly": part, "through JSON": steel.throughJSON(t, part), "through XML": steelXML.read(t, steelXML.write(t, part, nil), nil),
			} {
				if !bytes.Contains(steel.write(t, again, nil), raw) {
					t.Errorf("%s does not come back %s", text, way)
				}
			}
		}
	}
}

func TestParasolidNamesGetTheSameGuess(t *testing.T) {
	for page, text := range map[*charmap.Charmap]string{charmap.Windows1251: "Косынка", charmap.Windows1252: "Träger1"} {
		doc := parasolid.read(t, testkit.Sample(t, parasolid.sample), nil).(*xt.Document)
		raw, _ := page.NewEncoder().String(text)
		for node := range doc.Nodes() {
			if node.Type() == xt.TypeCharValues {
				if err := node.Field("values").SetText(raw); err != nil {
					t.Fatal(err)
				}
			}
		}
		model, err := brep.New(doc, nil)
		if err != nil {
			t.Fatal(err)
		}
		for body := range model.Bodies() {
			if body.Name() != text || count(model.Check(), fabkit.CodeEncodingGuessed) != 1 {
				t.Errorf("%s is read as %s: %v", text, body.Name(), model.Check())
			}
		}
	}
}

func TestCodePagesByTheirUsualNames(t *testing.T) {
	for name, c := range map[string]struct{ raw, text string }{
		"cp932": {"\x97\xc0", "梁"}, "cp949": {"\xba\xb8", "보"}, "cp950": {"\xb1\xe7", "梁"}, "cp874": {"\xa4", "ค"}, "CP866": {"\x81", "Б"},
	} {
		enc, err := fabkit.EncodingByName(name)
		if err != nil {
			t.Fatal(err)
		}
		if got, _ := enc.NewDecoder().String(c.raw); got != c.text {
			t.Errorf("%s gives %q", name, got)
		}
	}
}
