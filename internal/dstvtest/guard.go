package dstvtest

import (
	"strings"

	"github.com/fabkit/fabkit/dstv"
)

// GuardModels returns small parts that between them use every field of the model.
func GuardModels() []*dstv.Part {
	read := func(section, mitres, blocks string) *dstv.Part {
		p, err := dstv.Decode(strings.NewReader(Source(section, mitres, blocks)), nil)
		if err != nil {
			panic(err)
		}
		return p
	}
	plate := read("B 200 0 0 20 0", "", `AK; v 0u 0 0 30 10; 1000 0 0; 1000 150 0; 910 150 -10; 900 150t -10; 900 160 0; 900 200 0; 0 200 0; 0 0 0;
		BO; v 100u 50 20; v 200 50 10 0l 30 10 15; v 300 50s 30 5 0 0 90; SI; v 400 50 10 12 A; KA; 600 0 610 200 30 20; TO; 1 -1; IN; OBJEKT : hall`)
	beam := read("U 200 80 10 6 8", "5 10 15 20", "UE; v 400 10; SC; 950 0 0 1 0.2 0.3; E1; 0 20 6; 100 20 6; 0 120 6; B1; 300 50 20")
	beam.Header.PartNumber, beam.Header.Position, beam.Header.Texts[0] = "P2", "", "note"
	beam.Holes[0].Extra = []float64{1}
	beam.Unknown = []dstv.Unknown{{Block: "ZZ", Text: "  1"}}
	beam.Comments = []dstv.Comment{{Text: "remark"}}
	special := read("SO 110 50 0 0 0", "", "PR; + 0 0 0; + 0 50 0; + 100 50 0; + 100 0 0; + 0 0 0; - 9 9 0; - 40 9 0; - 40 40 0; - 9 9 0")
	special.Header.PartNumber, special.Header.Position, special.Header.Drawing = "40", "7", "D4"
	special.Header.Comments = []dstv.InnerComment{{Text: " D4.nc1"}}
	lipped := read("C 200 80 2 2 0", "", "")
	lipped.Header.Weight, lipped.Header.SawLength = 6.2, 1010
	inner := []dstv.InnerComment{{After: 1, Text: "remark"}}
	plate.Contours[0].Comments, special.Sections[0].Comments, beam.Planes[0].Comments = inner, inner, inner
	return []*dstv.Part{plate, beam, special, lipped}
}

// GuardValues are the constants of the model's enums.
var GuardValues = []any{
	dstv.FaceBack, dstv.FaceTop, dstv.ProfileI, dstv.MarkInPartNumber, dstv.NumberingPerDrawing, dstv.HoleMark, dstv.HoleRightThread,
	dstv.MethodNoBurn, dstv.ContourInner, dstv.MarkingMandatory, dstv.ReferenceTop, dstv.NotchNone, dstv.NotchDrilled, "C200x80x30x2",
}

// NoBearing turns lists of fields, by the reason that they have no effect, into the map that a guard takes.
func NoBearing(lists ...map[string]string) map[string]string {
	byField := map[string]string{}
	for _, list := range lists {
		for reason, fields := range list {
			for field := range strings.FieldsSeq(fields) {
				byField[field] = reason
			}
		}
	}
	return byField
}
