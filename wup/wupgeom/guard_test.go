package wupgeom_test

import (
	"bytes"
	"encoding/json"
	"strings"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/wup"
	"github.com/fabkit/fabkit/wup/wupgeom"
)

// guarded are small elements that between them have every kind of record.
func guarded(t *testing.T) (elements []*wup.Element) {
	for _, text := range []string{
		header + plate + "BOY 500,50,20,30;BOX 30,50,20,30;FRZ 100,50,20,30;SG 900,0,100,60,70,40,2,1,5,0;KER 300,Seat;",
		header + plate + "PFZ 10;" + rectangle(10, 10, 30, 30, 0) + "UNIT U;RBE2 2,500,30,0,10,20,30;PAF 2;TA 60,20,0,0,0,15,3,10,10,1;ENDRBE2;ENDUNIT;",
		header + plate + "PAF 2;PP 100,10,9,101;KB 140,10,30,Acc,9,101;PP 100,10,9,101;SZ 10,10;KN 1,2,A;MPL 0,0,9,9,121,3;NC P;",
		header + "MODUL 9,9,9,1,2,M,3;BT4 900,60,100,0,0,60,0,60,800,0,900,0,S,0;BTn 9,9,50,40,40,5,0,S;PP 0,0;PP 300,0;KB 0,200,400,Acc;PP 0,0;ENDMODUL;",
		header + "RT 1000,60,100,0,0,0,0,R;BOZ 100,30,20,-50;PAF 1;MP 50,50,9,9,211;PAF 6;MP 50,30,9,9,211;LS 1000,60,100,0,0,0,S,0;",
		header + plate + sheet + "NR 950,30,950,900,400,1;NBR 0,0,1;PSG;" + through(12, 201, 0, 900, 0, 900, 2000) + "SLA1 9,9,20,0,0,4,0,9,0,9,9,4,12,0,9,1,B;",
		"VERSION 3.8;ELB Wall;ELM 1000,2000,200;" + sheet + "PP 0,0;PP 600,0;PP 600,900,22,120;PP 0,0;",
		header + "ELA AUSSEN;" + plate + "QS 900,40,100,0,60,11,S;PLA1 9,9,12,0,0,30,P;",
	} {
		elements = append(elements, decode(t, text))
	}
	return elements
}

var guardValues = []any{wup.MemberStud, wup.MemberBuiltIn, wup.NotchY, wup.ArcClockwise, wup.View("INNEN")}

// noBearing gives the fields that rightly leave an output as it is, by their reason.
func noBearing(byReason map[string]string) map[string]string {
	byReason["it describes the job or the file, and no part"] = `Header.Address Header.Author Header.Building Header.CAD Header.CADRelease
		Header.Comment Header.Customer Header.DocumentID Header.Drawing Header.ElementID Header.Layout Header.Order Header.OrderNumber
		Header.Place Header.Project Header.Sequence Header.Stack Header.ZeroPoint Item.Properties RawPart.Material RawPart.Name`
	byReason["it holds no value with a meaning; see TestUnknownLinesAreReported"] = "Element.Trailing Line.Before Line.Extra Line.Remark Module.End RawPart.End"
	byReason["it is only a box around parts that have their own sizes"] = `Module.Height Module.Length Module.Width
		Size.Height Size.Length Size.OffsetX Size.OffsetY Size.Thickness`
	reasons := map[string]string{}
	for reason, fields := range byReason {
		for field := range strings.FieldsSeq(fields) {
			reasons[field] = reason
		}
	}
	return reasons
}

func TestUnknownLinesAreReported(t *testing.T) {
	var messages []string
	element, opts := decode(t, header+plate+"ZAPF 1,2;TXT Remark;"), &wupgeom.Options{OnFinding: func(f fabkit.Finding) { messages = append(messages, f.Message) }}
	must(wupgeom.Mesh(element, opts))
	must(wupgeom.ListOf(element, opts))
	expect(t, "findings", messages, []string{"the mesh leaves out lines that are not understood (1)", "the list leaves out lines that are not understood (1)"})
}

func TestMeshUsesOrReportsEveryField(t *testing.T) {
	testkit.Guard[wup.Element]{
		Models: guarded(t),
		Output: func(element *wup.Element, opts *fabkit.Options) ([]byte, error) {
			scene, err := wupgeom.Mesh(element, opts)
			if err != nil {
				return nil, err
			}
			return json.Marshal(scene)
		},
		Values: guardValues,
		NoBearing: noBearing(map[string]string{
			"the step is reported as left out": "Birdsmouth.Face Birdsmouth.Text Birdsmouth.X Program.Arguments Program.Name",
			"zones and marks remove nothing": `BlockedZone.Length BlockedZone.X Label.Code Label.Text Label.X Label.Y Label.Z
				MarkLine.Code MarkLine.EndX MarkLine.EndY MarkLine.StartX MarkLine.StartY`,
			"nails are no solids, and only hold the piece that they are in": `NailRow.Device NailRow.EndY NailRow.Pattern
				NailRow.RX NailRow.RY NailRow.RZ NailRow.Spacing NailRow.StartY`,
			"only the plant knows the tool of a number; its width is reported as assumed": "Path.Tool",
			"it is the way in which steps are written":                                    "Plane.End Plane.Form Unit.End Unit.Name",
			"the mesh is of one element":                                                  "Size.Quantity",
		}),
	}.Run(t)
}

func TestListUsesOrReportsEveryField(t *testing.T) {
	testkit.Guard[wup.Element]{
		Models: guarded(t),
		Output: func(element *wup.Element, opts *fabkit.Options) ([]byte, error) {
			list, err := wupgeom.ListOf(element, opts)
			if err != nil {
				return nil, err
			}
			var out bytes.Buffer
			err = wupgeom.EncodeCSV(&out, list, opts)
			return out.Bytes(), err
		},
		Values: guardValues,
		NoBearing: noBearing(map[string]string{
			"the list holds blanks, before any work":  "Layer.Steps Member.Steps RawPart.Steps Point.Depth Point.Pocket Point.Tilt Point.Z",
			"it names the element, and not its parts": "Header.Name Header.Type Module.Name",
			"it only places parts": `Header.View Member.X Member.Y Member.Z Module.X Module.Y Module.Z Panel.X Panel.Y
				RawPart.X RawPart.Y RawPart.Z`,
			"the members of a raw part are listed, and not their stock": "RawPart.Height RawPart.Length RawPart.Width",
		}),
	}.Run(t)
}
