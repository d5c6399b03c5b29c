package dstv_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/internal/testkit"
)

// indented makes header lines of values joined by "|".
func indented(values string) string {
	return "  " + strings.ReplaceAll(values, "|", "\n  ") + "\n"
}

const (
	identity = "J1|D2|33|P4|S235|6|IPE200|I"
	numbers  = "1500.5|200|100|8.5|5.6|12|22.4|0.768|1|2|3|4"
	texts    = "a|b|c|d"
)

var plainHeader = "ST\n" + indented(identity+"|"+numbers+"|"+texts)

func plain(change func(*dstv.Header)) dstv.Header {
	h := dstv.Header{
		Order: "J1", Drawing: "D2", PartNumber: "33", Position: "P4", Grade: "S235", Quantity: 6, Profile: "IPE200", ProfileCode: dstv.ProfileI,
		Length: 1500.5, Height: 200, FlangeWidth: 100, FlangeThickness: 8.5, WebThickness: 5.6, Radius: 12, Weight: 22.4, PaintArea: 0.768,
		WebMitreStart: 1, WebMitreEnd: 2, FlangeMitreStart: 3, FlangeMitreEnd: 4, Texts: [4]string{"a", "b", "c", "d"},
	}
	if change != nil {
		change(&h)
	}
	return h
}

func edited(oldNew ...string) string {
	return strings.NewReplacer(oldNew...).Replace(plainHeader) + "EN\n"
}

type codes = []fabkit.Code

var headerCases = []struct {
	name, text string
	want       dstv.Header
	codes      codes
}{
	{"as specified", edited(), plain(nil), nil},
	{"saw length", edited("1500.5", "1500.5 , 1520"), plain(func(h *dstv.Header) { h.SawLength = 1520 }), nil},
	{"whole saw length", edited("1500.5", "1500,1520"), plain(func(h *dstv.Header) { h.Length, h.SawLength = 1500, 1520 }), nil},
	{"decimal commas", edited(".", ","), plain(nil), codes{dstv.CodeDecimalComma}},
	{"decimal commas and saw length", edited("1500.5", "1500,5,1520,0", ".", ","), plain(func(h *dstv.Header) { h.SawLength = 1520 }), codes{dstv.CodeDecimalComma}},
	{"three texts", edited("  d\n", ""), plain(func(h *dstv.Header) { h.Texts[3] = "" }), codes{dstv.CodeHeaderTextsMissing}},
	{"empty order without indent", edited("  J1", ""), plain(func(h *dstv.Header) { h.Order = "" }), nil},
	{"drawing left out", edited("  D2\n", ""), plain(func(h *dstv.Header) { h.Drawing = "" }), codes{dstv.CodeHeaderShort}},
	{"double spaced", edited("\n", "\n\n"), plain(nil), codes{dstv.CodeBlankLine}},
	{"every line indented", "  " + edited("\n", "\n  "), plain(nil), codes{dstv.CodeIndent}},
	{"values in column 1 that look like block codes", edited("  J1", "BO", "  D2", "EN", "  P4", "ST", "  a", "P1", "  ", ""),
		plain(func(h *dstv.Header) { h.Order, h.Drawing, h.Position, h.Texts[0] = "BO", "EN", "ST", "P1" }), codes{dstv.CodeIndent}},
	{"numeric identity and texts", edited("J1", "1", "D2", "2", "33", "3", "P4", "4", "S235", "235", "IPE200", "200", "  a", "  7"),
		plain(func(h *dstv.Header) {
			h.Order, h.Drawing, h.PartNumber, h.Position, h.Grade, h.Profile, h.Texts[0] = "1", "2", "3", "4", "235", "200", "7"
		}), nil},
	{"blank web mitres", edited("  1\n  2\n", "\n\n"), plain(func(h *dstv.Header) { h.WebMitreStart, h.WebMitreEnd = 0, 0 }), codes{dstv.CodeHeaderShort}},
	{"no mitres, no indent", edited("  1\n  2\n  3\n  4\n", "", "  ", ""), plain(func(h *dstv.Header) {
		h.WebMitreStart, h.WebMitreEnd, h.FlangeMitreStart, h.FlangeMitreEnd = 0, 0, 0, 0
	}), codes{dstv.CodeIndent, dstv.CodeHeaderShort}},
	{"indented comment", edited("ST\n", "ST\n  ** note\n"), plain(func(h *dstv.Header) { h.Comments = []dstv.InnerComment{{Text: " note"}} }), codes{dstv.CodeIndent}},
	{"reordered", "ST\n" + indented("J1|33|P4|1500.5|6|IPE200|S235|"+numbers[7:]+"|"+texts) + "EN\n",
		plain(func(h *dstv.Header) { h.Drawing = "" }), codes{dstv.CodeHeaderReordered, dstv.CodeProfileCodeGuessed}},
	{"reordered, told by its faces", "ST\n" + indented("J1|33|P4|1500.5|6|X9|S235|"+numbers[7:]+"|"+texts) +
		"AK\n  v 0 0 0\n  1 1 0\n  0 0 0\nAK\n  u 0 0 0\n  1 1 0\n  0 0 0\nEN\n",
		plain(func(h *dstv.Header) { h.Drawing, h.Profile, h.ProfileCode = "", "X9", dstv.ProfileL }),
		codes{dstv.CodeHeaderReordered, dstv.CodeProfileCodeGuessed, dstv.CodeProfileCodeGuessed}},
	{"overlong text", edited("J1", strings.Repeat("x", 81)), plain(func(h *dstv.Header) { h.Order = strings.Repeat("x", 81) }), codes{dstv.CodeTextTooLong}},
	{"comments", edited("ST\n", `ST
**DSTV-NC-VERSION-8-SENDER-SYSTEM=CAD
**DSTV-NC-VERSION-8-SENDER-SYSTEM-RELEASE=1.2
**DSTV-NC-VERSION-8-SENDER-FIRMA=Works
**DSTV-NC-VERSION-8-SENDER-USER=kb
**DSTV-NC-VERSION-8-EINZELTEILNR=TEILENR
**DSTV-NC-VERSION-8-POSITIONIERUNG=PRO-JOB
`, "  33\n", "  33\n** note\n", "  d\n", "  d\n**DSTV-NC-VERSION-8-AUSSENRADIUS=7.5\n"), plain(func(h *dstv.Header) {
		h.SenderSystem, h.SenderRelease, h.SenderCompany, h.SenderUser = "CAD", "1.2", "Works", "kb"
		h.MarkField, h.OuterRadius = dstv.MarkInPartNumber, 7.5
		h.Comments = []dstv.InnerComment{{Text: "DSTV-NC-VERSION-8-POSITIONIERUNG=PRO-JOB"}, {After: 3, Text: " note"}}
	}), codes{dstv.CodeQualifiedComment}},
}

func TestHeaderForms(t *testing.T) {
	for _, c := range headerCases {
		t.Run(c.name, func(t *testing.T) {
			part, got := nc.Read(t, []byte(c.text))
			got = slices.DeleteFunc(got, func(c fabkit.Code) bool { return c == dstv.CodeMarkGuessed }) // TestMark has those
			if diff := testkit.Diff(c.want, part.Header); diff != "" || !slices.Equal(got, c.codes) {
				t.Errorf("findings %v, want %v\n%s", got, c.codes, diff)
			}
			nc.CheckAnyInput(t, []byte(c.text))
			var failure *fabkit.Error
			if _, err := dstv.Decode(strings.NewReader(c.text), &dstv.Options{Strict: true}); errors.As(err, &failure) != (c.codes != nil) || err != nil && failure.Code != c.codes[0] {
				t.Errorf("under Strict: %v", err)
			}
		})
	}
}

func TestHeaderErrors(t *testing.T) {
	for _, c := range []struct{ text, want string }{
		{edited("1500.5", "1500:5"), "line 10: Header.Length"},
		{edited("1500.5", "1500.5,1510,1520"), "line 10: Header.Length"},
		{edited("22.4", "heavy"), "line 16: Header.Weight"},
		{edited("  3\n", "  3°\n"), "line 20: Header.FlangeMitreStart"},
		{edited("  6\n", "  x\n"), "line 7: Header.Quantity"},
		{edited("  6\n", "  1.000\n"), "line 7: Header.Quantity"},
		{edited("  12\n", ""), "unclear which is which"},
		{edited("  D2\n  33\n", ""), "no known order"},
		{edited("  D2\n", "  D2\n  more\n"), "8 values come before"},
		{edited("  d\n", "  d\n  e\n"), "line 26"},
		{edited("ST\n", ""), "line 1:1: wrong format"},
		{edited() + edited(), "a second ST"},
	} {
		if _, err := dstv.Decode(strings.NewReader(c.text), nil); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}
