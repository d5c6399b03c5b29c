package dstvgeom_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv/dstvgeom"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/internal/testkit"
)

const noBurn = "**DSTV-NC-VERSION-8-FERTIGUNGSART=-BRENNEN"

// contents counts the lines and circles on each layer.
func contents(d *drawing.Drawing) string {
	var counts []string
	for _, l := range d.Layers {
		if n := len(l.Shapes) + len(l.Circles); n > 0 {
			counts = append(counts, fmt.Sprint(l.Name, " ", n))
		}
	}
	return strings.Join(counts, ", ")
}

func TestOnlyWhatMayBeBurntIsOnCuttingLayers(t *testing.T) {
	const coped = "AK; v 0 0 0; 1000 0 0; 1000 160 0; 900 160 0; 900 200 0; 0 200 0; 0 0 0;"
	for _, c := range []struct{ section, mitres, blocks, layers, finding string }{
		{plate, "", "BO; v 50 50 20;" + noBurn + "; v 90 50 20", "OUTLINE 1, HOLES 1, NO_BURN 1", "must not be burnt"},
		{plate, "", "BO; v 50 50 20; h 50 50 20;" + noBurn, "OUTLINE 1, NO_BURN 1", "must not be burnt"},
		{plate, "", "BO; v 50 50 20 0l 80 0 0; v 90 50 20", "OUTLINE 1, SLOTS 1", "within a larger one"},
		{plate, "", "BO; o 50 10 8", "OUTLINE 1, OTHER_VIEWS 2", "no wall"},
		{plate, "", "IK; v 950 70 0; 1050 70 0; 1050 30 0; 950 70 0", "OUTLINE 1, OPENINGS 1", "crosses the outline"},
		{plate, "0 0 0 45", "", "OUTLINE 1", "bevels"},
		{plate, "", "E1; 0 0 20; 100 0 20; 0 100 20; B1; 60 50 20", "OUTLINE 1, HOLES 1", ""},
		{beam, "", "E1; 0 0 0; 100 0 0; 0 60 80; B1; 60 50 20", "OUTLINE 3, OTHER_VIEWS 1", "on planes"},
		{beam, "", coped + "BO; o 950 20 18", "OUTLINE 3", "outside the material"},
		{box, "", "BO; v 100 50 20 60", "OUTLINE 4, HOLES 2", ""},
		{box, "", "BO; v 100 50 20 57", "OUTLINE 4, HOLES 1", "second wall"},
		{tube, "", "BO; v 100 50 10", "OUTLINE 1, HOLES 1", "seen from the side"},
		{tube, "", "BO; v 100 51 10 100", "OUTLINE 1, HOLES 2", "taken as unrolled"},
	} {
		var findings []fabkit.Finding
		got := contents(must(dstvgeom.Pattern(part(c.section, c.mitres, c.blocks), collecting(&findings))))
		if got != c.layers || !strings.Contains(fmt.Sprint(findings), c.finding) || c.finding == "" && findings != nil {
			t.Errorf("%s | %s: %s; %v", c.section, c.blocks, got, findings)
		}
	}
}

func TestASlotOnTheUndersideOfAPlate(t *testing.T) {
	d := must(dstvgeom.Pattern(part(plate, "", "E1; 0 200 0; 100 200 0; 0 100 0; B1; 100 30 10 0l 20 40 90"), nil))
	want := geom.Box2{Min: geom.Vec2{X: 55, Y: 145}, Max: geom.Vec2{X: 105, Y: 175}}
	if got := layer(d, "SLOTS").Shapes[0].Path.Bounds(); got.Min.Distance(want.Min)+got.Max.Distance(want.Max) > 1e-9 {
		t.Errorf("the slot covers %v", got)
	}
}

func TestEachWallHasItsThickness(t *testing.T) {
	notes := texts(layer(must(dstvgeom.Pattern(part(beam, "", ""), nil)), "NOTES"))
	if want := []string{"Thickness: 6", "Front (v)", "Thickness: 10", "Top (o)", "Thickness: 10", "Bottom (u)"}; !slices.Equal(notes[:6], want) {
		t.Errorf("the notes are %q", notes)
	}
}

func TestAHoleThroughBothWallsIsNotBlindInTheSecond(t *testing.T) {
	texts := layer(must(dstvgeom.Pattern(part(box, "", "BO; v 100 50 20 60"), nil)), "NOTES").Texts
	if !slices.ContainsFunc(texts, func(text drawing.Text) bool { return text.Value == "Back (h), seen from the front:  1 × Ø20" }) {
		t.Error(texts)
	}
}

func TestPlainDXF(t *testing.T) {
	var findings []fabkit.Finding
	p := part(beam, "", "BO; v 50 50 20; v 200 50g 12; v 300 50 10 0l 30 0 0; SI; v 9 9 0 10 A")
	file := encoded(t, drawing.EncodePlainDXF, must(dstvgeom.PlainPattern(t.Context(), p, collecting(&findings))))
	for _, want := range []string{"v 6, o 10, u 10", "markings", "threaded"} {
		if !strings.Contains(fmt.Sprint(findings), want) {
			t.Errorf("%q is not in %v", want, findings)
		}
	}
	if !bytes.Contains(file, []byte("AC1009")) || bytes.Contains(file, []byte("TEXT")) || bytes.Count(file, []byte("\nPOLYLINE")) != 5 {
		t.Errorf("%s", file)
	}
	testkit.CheckDXF(t, file)
}

func TestTheTitleBlockAgreesWithTheDimensions(t *testing.T) {
	var findings []fabkit.Finding
	d := must(dstvgeom.Drawing(part(plate, "", "AK; v 0 0 0; 950.25 0 0; 950.25 200 0; 0 200 0; 0 0 0"), collecting(&findings)))
	if title, dimension := d.TitleBlock[4].Value, layer(d, "DIMENSIONS").Dimensions[0].Text; title != "950.25" || dimension != title || !hasCode(findings, dstvgeom.CodeSizeGuess) {
		t.Errorf("the title has %s and the dimension %s; %v", title, dimension, findings)
	}
	for _, dimension := range layer(must(dstvgeom.Drawing(part("I 206.35 101.65 8 6 0", "", ""), nil)), "DIMENSIONS").Dimensions {
		if !slices.Contains([]string{"1000", "206.35", "101.65"}, dimension.Text) {
			t.Errorf("a dimension of %s", dimension.Text)
		}
	}
}

func TestTurnedMarkingsRunTowardsLargerQ(t *testing.T) {
	for _, face := range []string{"v", "o", "u", "h"} {
		d := must(dstvgeom.Drawing(part(box, "", fmt.Sprintf("SI; %s 200 10 90 8 AB; BO; %[1]s 200 40 5", face)), nil))
		text := layer(d, "MARKINGS").Texts[0]
		if end := text.At.Add(geom.Direction(text.Angle).Scale(30)); end.Distance(layer(d, "HOLES").Circles[0].Centre) > 1e-9 {
			t.Errorf("on %s the text runs from %v to %v", face, text.At, end)
		}
	}
}

func TestHolesAsCSV(t *testing.T) {
	p := part(beam, "", "BO; v 50s 60.5 22;"+noBurn+"; o 80 20 14 0l 30 0 90; u 90 20 10 4; v 120 60s 30 0 0 0 90; E1; 0 0 0; 100 0 0; 0 100 0; B1; 5 6g 12")
	const want = `mark,face,x_mm,q_mm,kind,diameter_mm,depth_mm,slot_width_mm,slot_height_mm,slot_angle_deg,cone_angle_deg,method,reference
M1,v,50,60.5,through,22,,,,,,do not burn,s
M1,o,80,20,slot,14,,30,0,90,,,s
M1,u,90,20,blind,10,4,,,,,,s
M1,v,120,60,countersink,30,,,,,90,,s
M1,E1,5,6,thread,12,,,,,,,s
`
	if got := strings.ReplaceAll(string(encoded(t, dstvgeom.EncodeCSV, p)), "\r", ""); got != want {
		t.Errorf("got\n%s", got)
	}
}
