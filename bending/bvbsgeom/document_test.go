package bvbsgeom_test

import (
	"bytes"
	"errors"
	"strings"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/bending/bvbs"
	"github.com/fabkit/fabkit/bending/bvbsgeom"
	"github.com/fabkit/fabkit/geom/drawing/sheet"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/internal/testkit/papercheck"
)

func decoded(t *testing.T, file []byte) *bvbs.Document {
	doc, err := bvbs.Decode(bytes.NewReader(file), nil)
	if err != nil {
		t.Fatal(err)
	}
	return doc
}

// everyKind has an item of each kind, with every block.
const everyKind = `BF2D@HjJob@r7@ib@p1@l900@n20@e0.8@d12@gB500B@s48@vAB@a2@Gl300@w90@l600@w0@At6@p100@MaAcme@bS12@c1@nAcme@oT12@p2@
BF2D@HjJob@r7@ib@p2@l1500@n2@e1@d10@gB500A@s40@v@Gl350@w30@r500@w60@w0@l450@w0@
BF2D@HjJob@r7@ib@p3@l1000@n3@e1@d10@gB500A@s40@v@t200@cK@Gl1000@c1400@w0@
BF3D@HjJob@r7@ib@p4@l900@n4@e1@d8@gB500A@s32@v@Gx250@y0@z0@x0@y350@z0@x0@y0@z450@
BFWE@HjJob@r7@ib@p5@l9000@n1@e4@d8@gB500A@s32@v@Gr210@w360@n7@g125@
BFMA@HjJob@r7@ib@p6@l2000@n2@e9@gB500A@s32@mNet@b1000@v@Gyl500@w90@l1500@w0@Yd6d@x100;100@y0;0@l2000;2000@e200,4@Xd8@x0@y100@l1000@e300,3@Ed8@x0@y0@l900@w45@z8@
BFMA@HjJob@r7@ib@p7@l2000@n2@e9@gB500A@s32@mNet@b1000@v@Gxl400@w90@l600@w0@Xd8@x0@y100@l1000@e300,3@
BFGT@HjJob@r7@ib@p8@l2400@n5@e4.5@mKT@h110@Ex10@y300@l2400@w0@z38@
BFAU@HjJob@r8@ib@p9@l2000@n6@e1.5@mChair@h140@
`

func TestScheduleGivesEachKindItsFigures(t *testing.T) {
	words := strings.Join(papercheck.Document(t, bvbsgeom.Document(t.Context(), decoded(t, []byte(everyKind)), nil)), "")
	// Mark 1 has a radius of 30 on its centre line, so it is 264 + 564 + 15π = 875 long. At 0.888 kg/m
	// that is 0.777 kg, and 15.54 kg for 20. The tapered set has 1000, 1200 and 1400.
	for _, want := range []string{
		"875", "0.777", "15.54", "17.50", "R500 × 60°", "30°", "1200", "7 turns at 125", "coupler Acme S12,", "roll before each",
		"[6/1] 5 × 2 Ø6 @200", "4 × Ø8 @300", "girder KT", "accessory Chair", "All drawings",
	} {
		if !strings.Contains(words, " "+want+" ") {
			t.Errorf("%q is missing from %s", want, words)
		}
	}
}

func TestEqualHooksShareALabel(t *testing.T) {
	const stirrup = "BF2D@HjJob@r7@ib@p1@l1400@n2@e0.5@d8@gB500A@s32@v@Gl100@w135@l200@w90@l400@w90@l200@w90@l400@w135@l100@w0@\n"
	texts := papercheck.Texts(t, bvbsgeom.Document(t.Context(), decoded(t, []byte(stirrup)), nil))
	if !strings.Contains(texts, "\nends 100, 135°\n") || strings.Contains(texts, "also:") {
		t.Errorf("got %q", texts)
	}
}

func TestScheduleOnEveryPaper(t *testing.T) {
	for _, paper := range []sheet.Paper{sheet.A4, sheet.A3, sheet.Letter, sheet.Tabloid} {
		pages := papercheck.Document(t, bvbsgeom.Document(t.Context(), decoded(t, []byte(everyKind)), &sheet.Options{Paper: paper, Units: sheet.Inches}))
		if !strings.Contains(pages[0], ` 23 5/8" `) { // 600 mm
			t.Errorf("%s: the legs are not in inches: %s", paper, pages[0])
		}
	}
}

func TestScheduleOfCorpus(t *testing.T) {
	for _, file := range testkit.Corpus(t, "bvbs") {
		papercheck.Document(t, bvbsgeom.Document(t.Context(), decoded(t, testkit.ReadFile(t, file.Path)), nil))
	}
}

func TestScheduleRefusesNothingAndTooMuch(t *testing.T) {
	for _, doc := range []*bvbs.Document{nil, {}} {
		if _, err := papercheck.Bytes(bvbsgeom.Document(t.Context(), doc, nil)); err == nil {
			t.Errorf("%v gives no error", doc)
		}
	}
	huge := decoded(t, []byte(strings.Replace(everyKind, "e200,4@", "e1,9000@", 1)))
	_, err := papercheck.Bytes(bvbsgeom.Document(t.Context(), huge, &sheet.Options{Limits: fabkit.Limits{Items: 5000}}))
	if !errors.Is(err, fabkit.ErrLimit) {
		t.Errorf("got %v", err)
	}
}

func TestScheduleIgnoresNoField(t *testing.T) {
	var models []*bvbs.Document
	for line := range strings.Lines(everyKind) {
		models = append(models, decoded(t, []byte(line)))
	}
	models[1].Unknown, models[1].Items[0].Unknown = []bvbs.Unknown{{Text: "BFXX@"}}, []bvbs.Block{{Text: "Qa1"}}
	testkit.Guard[bvbs.Document]{
		Models: models,
		Output: func(doc *bvbs.Document, opts *fabkit.Options) ([]byte, error) {
			return papercheck.Bytes(bvbsgeom.Document(t.Context(), doc, &sheet.Options{OnFinding: opts.OnFinding}))
		},
		NoBearing: testkit.NoBearing(testkit.Reasons{
			"it is about the file, or for programs": `Document.Order Header.Author .Empty Item.Private`,
			"each bar of a set has its own row":     `Header.Set`,
			"a mesh is seen from above":             `Bar.Z`,
			"a finding says that it is not listed":  `Spacers.Type .First .Next .Positions Unknown.Text Block.Text .After`,
		}),
	}.Run(t)
}
