package contract

import (
	"bytes"
	"errors"
	"io"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/bending/bvbs"
	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/sawnc"
	"github.com/fabkit/fabkit/wup"
	"github.com/fabkit/fabkit/xt"
)

// foreseen reports whether Encode takes the document, or else Validate has an error about the same item.
func (f format) foreseen(doc document) (refusal *fabkit.Error, ok bool) {
	refusal, refused := errors.AsType[*fabkit.Error](f.encode(io.Discard, doc, nil))
	if !refused {
		return nil, true
	}
	item := refusal.Path[:strings.LastIndexByte(refusal.Path, ']')+1]
	return refusal, slices.ContainsFunc(doc.Validate(), func(found fabkit.Finding) bool {
		return found.Severity == fabkit.SeverityError && strings.HasPrefix(found.Path, item)
	})
}

func TestValidateForeseesWhatEncodeRefuses(t *testing.T) {
	single := regexp.MustCompile(`^(Header|List|DatabaseUse|DocInfo|Order|Extra|Trailing|Prolog|Epilog|$)`) // fields of the document that are no list
	for _, f := range allFormats {
		if f.name == "xt" {
			continue // its fields are not those of a struct
		}
		t.Run(f.name, func(t *testing.T) {
			doc, refusals := f.read(t, testkit.Sample(t, f.sample), nil), 0
			for change := range f.spoil(doc) {
				refusal, ok := f.foreseen(doc)
				if refusal == nil {
					continue
				}
				refusals++
				if !ok {
					t.Errorf("%s: Validate does not foresee %v", change, refusal)
				}
				if !strings.Contains(refusal.Path, "[") && !single.MatchString(refusal.Path) {
					t.Errorf("%s: no index in %v", change, refusal)
				}
			}
			if refusals < 20 {
				t.Errorf("only %d changes were refused", refusals)
			}
		})
	}
}

func TestValidateForeseesWhatEncodeRefusesInParasolid(t *testing.T) {
	sample, refusals := testkit.Sample(t, parasolid.sample), 0
	rapid.Check(t, func(rt *rapid.T) {
		doc := parasolid.read(t, sample, nil).(*xt.Document)
		doc.Header.Form = rapid.SampledFrom([]xt.Form{xt.FormText, xt.FormNeutral}).Draw(rt, "form")
		node := rapid.SampledFrom(slices.Collect(doc.Nodes())).Draw(rt, "node")
		field := node.FieldAt(rapid.IntRange(0, node.Layout().NumFields()-1).Draw(rt, "field"))
		// A value of the wrong kind or count is refused by its setter.
		_ = field.SetInts(rapid.SampledFrom([]int{-1, 255, 1 << 30}).Draw(rt, "integer"))
		_ = field.SetFloats(rapid.SampledFrom([]float64{math.Inf(1), 1e308}).Draw(rt, "real"))
		doc.Header.Schema = rapid.SampledFrom([]string{doc.Header.Schema, "", "a\nb"}).Draw(rt, "schema")
		refusal, ok := parasolid.foreseen(doc)
		if !ok {
			rt.Fatalf("Validate does not foresee %v", refusal)
		}
		if refusal != nil {
			refusals++
		}
	})
	if refusals == 0 {
		t.Error("nothing was refused")
	}
}

func TestValidateShowsWhatDecodingSawOnce(t *testing.T) {
	for _, f := range allFormats {
		f.eachRealFile(t, func(t *testing.T, data []byte) {
			var seen []fabkit.Finding
			f.read(t, data, &fabkit.Options{OnFinding: func(found fabkit.Finding) { seen = append(seen, found) }})
			shown := f.read(t, data, nil).Validate()
			for _, found := range seen {
				if found.Severity != fabkit.SeverityInfo && count(shown, found.Code) == 0 {
					t.Errorf("Validate lacks %v", found)
				}
			}
			for i, found := range shown {
				if slices.Contains(shown[:i], found) {
					t.Errorf("Validate repeats %v", found)
				}
			}
		})
	}
}

func TestDamageOutlastsRewritingUnlessForced(t *testing.T) {
	cutBefore := func(text string) func([]byte) []byte {
		return func(data []byte) []byte { return data[:bytes.LastIndex(data, []byte(text))] }
	}
	cutLastLine := func(data []byte) []byte { return cutBefore("\n")(bytes.TrimSpace(data)) }
	for _, c := range []struct {
		format format
		code   fabkit.Code
		damage func([]byte) []byte
	}{
		{rebar, bvbs.CodeChecksum, func(data []byte) []byte { return bytes.Replace(data, []byte("Garage"), []byte("Garbge"), 1) }},
		{rebar, bvbs.CodeChecksumMissing, cutBefore("C")},
		{steel, dstv.CodeEndMissing, cutBefore("BO")},
		{steel, dstv.CodeEndMissing, cutLastLine},
		{timber, wup.CodeCutOff, cutBefore(";")},
		{saw, sawnc.CodeEndMissing, cutLastLine},
	} {
		t.Run(string(c.code), func(t *testing.T) {
			f := c.format
			doc := f.read(t, c.damage(testkit.Sample(t, f.sample)), nil)
			for way, again := range map[string]document{
				"as read":      doc,
				"rewritten":    f.read(t, f.write(t, doc, nil), nil),
				"through JSON": f.throughJSON(t, doc),
				"both":         f.read(t, f.write(t, f.throughJSON(t, doc), nil), nil),
			} {
				if findings := again.Validate(); count(findings, c.code) != 1 {
					t.Errorf("%s: %v", way, findings)
				}
			}
			if findings := f.read(t, f.write(t, doc, &fabkit.Options{Force: true}), nil).Validate(); count(findings, c.code) != 0 {
				t.Errorf("forced: %v", findings)
			}
		})
	}
}

func TestCutSteelFileStaysInDoubtAsXML(t *testing.T) {
	data := testkit.Sample(t, steel.sample)
	part := steel.read(t, data[:bytes.LastIndex(data, []byte("BO"))], nil)
	if findings := steelXML.read(t, steelXML.write(t, part, nil), nil).Validate(); count(findings, dstv.CodeEndMissing) != 1 {
		t.Error(findings)
	}
}
