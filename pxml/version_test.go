package pxml_test

import (
	"bytes"
	"strings"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/pxml"
)

func TestFieldsOfVersion13(t *testing.T) {
	for field, set := range map[string]func(soundParts){
		"":          func(soundParts) {},
		"Building":  func(p soundParts) { p.doc.Orders[0].Building = "B" },
		"ElementNo": func(p soundParts) { p.product.ElementNo = "7" },
		"P3Z":       func(p soundParts) { p.product.P3Z = 7 },
		"Slab.RotX": func(p soundParts) { p.slab.RotX = 90 },
		"DY":        func(p soundParts) { p.lot.Shapes[0].Vertices[0].DY, p.lot.Shapes[0].Vertices[1].DY = 1, 1 },
	} {
		p := newSoundParts()
		set(p)
		encode := func() (text string, findings []fabkit.Finding) {
			var out bytes.Buffer
			if err := pxml.Encode(&out, p.doc, &pxml.Options{OnFinding: func(f fabkit.Finding) { findings = append(findings, f) }}); err != nil {
				t.Fatal(err)
			}
			return out.String(), findings
		}
		if text, findings := encode(); strings.Contains(text, "<MinorVersion>3<") != (field != "") || len(findings) > 0 {
			t.Errorf("%q in a new document: %v\n%s", field, findings, text)
		}
		p.doc.DocInfo.MajorVersion, p.doc.DocInfo.MinorVersion = pxml.IntOf(1), pxml.IntOf(2)
		text, findings := encode()
		named := len(findings) == 1 && findings[0].Code == pxml.CodeNewerField && strings.Contains(findings[0].Message, field)
		if !strings.Contains(text, "<MinorVersion>2<") || named != (field != "") {
			t.Errorf("%q under version 1.2: %v", field, findings)
		}
	}
}
