package wup_test

import (
	"bytes"
	"reflect"
	"strings"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/wup"
)

var (
	fourCorners = []wup.Corner{{X: 4, Y: 5}, {X: 6, Y: 7}, {X: 8, Y: 9}, {X: 10, Y: 11}}
	sixCorners  = append(fourCorners[:4:4], wup.Corner{X: 12, Y: 13}, wup.Corner{X: 14, Y: 15})
)

const routing = sheet + "PAF;\n"

// lineCases give each parameter its own value, in the order of the specification.
var lineCases = []struct {
	before, text string
	want         wup.Record
}{
	{"", "ELN Gable 2;", &wup.HeaderField{Keyword: "ELN", Text: "Gable 2"}},
	{"", "OG 1,2,3,4,5,6,Top plate,7;", &wup.Member{Kind: wup.MemberTopPlate, Length: 1, Width: 2, Height: 3, X: 4, Y: 5, Material: 6, Name: "Top plate", Z: new(7.0)}},
	{"", "UG 1.5,2.25,3.125,-4,-0.5,0,17,0;", &wup.Member{Kind: wup.MemberBottomPlate, Length: 1.5, Width: 2.25, Height: 3.125, X: -4, Y: -0.5, Name: "17", Z: new(0.0)}},
	{"", "LS 1,2,3,4,5,2,Rail;", &wup.Member{Kind: wup.MemberRail, Length: 1, Width: 2, Height: 3, X: 4, Y: 5, Material: 2, Name: "Rail"}},
	{"", "EBT 1,2,3,4,5,6,IPE,7;", &wup.Member{Kind: wup.MemberBuiltIn, Length: 1, Width: 2, Height: 3, X: 4, Y: 5, Material: 6, Name: "IPE", Z: new(7.0)}},
	{"", "BT4 1,2,3,4,5,6,7,8,9,10,11,12,Brace,13;", &wup.Member{Kind: wup.MemberFourCorners, Length: 1, Width: 2, Height: 3, Corners: fourCorners, Material: 12, Name: "Brace", Z: new(13.0)}},
	{"", "BT6 1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,Post,17;", &wup.Member{Kind: wup.MemberSixCorners, Length: 1, Width: 2, Height: 3, Corners: sixCorners, Material: 16, Name: "Post", Z: new(17.0)}},
	{"", "BTn 1,2,3,4,5,6,7,Arch;", &wup.Member{Kind: wup.MemberPolygon, Length: 1, Width: 2, Height: 3, X: 4, Y: 5, Z: new(6.0), Material: 7, Name: "Arch"}},
	{"", "RT 1,2,3,4,5,6,7,Stock;", &wup.RawPart{Length: 1, Width: 2, Height: 3, X: 4, Y: 5, Z: 6, Material: 7, Name: "Stock"}},
	{"", "MODUL 1,2,3,4,5,Door,6;", &wup.Module{Length: 1, Width: 2, Height: 3, X: 4, Y: 5, Name: "Door", Z: 6}},
	{"", "PLA10 1,2,3,4,5,6,Board,-7;", &wup.Panel{Side: wup.Outside, Layer: 10, Length: 1, Width: 2, Thickness: 3, X: 4, Y: 5, Material: 6, Name: "Board", Z: new(-7.0)}},
	{"", "PLI0 1,2,3,4,5,6,Board;", &wup.Panel{Side: wup.Inside, Length: 1, Width: 2, Thickness: 3, X: 4, Y: 5, Material: 6, Name: "Board"}},
	{"", "SLA2 1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,Larch,17;", &wup.Panel{Side: wup.Outside, Layer: 2, Length: 1, Width: 2, Thickness: 3, Boarding: sixCorners, Material: 16, Name: "Larch", Z: new(17.0)}},
	{sheet, "PAF;", &wup.Path{Kind: wup.PathRouting, Face: wup.FaceTop}},
	{stud, "PAF 3,2,41;", &wup.Path{Kind: wup.PathRouting, Face: wup.FaceFront, Clearing: wup.ClearingAll, Tool: 41}},
	{stud, "PAF 2;", &wup.Path{Kind: wup.PathRouting, Face: wup.FaceTop}},
	{stud, "PSG 1,7;", &wup.Path{Kind: wup.PathSawing, Face: wup.FaceBack, Tool: 7}},
	{sheet, "PML;", &wup.Path{Kind: wup.PathMarking, Face: wup.FaceTop}},
	{stud, "PZF 5;", &wup.Path{Kind: wup.PathTenon, Face: wup.FaceStart}},
	{sheet, "PAL 2,9;", &wup.Path{Kind: wup.PathApplying, Face: wup.FaceTop, Tool: 9}},
	{sheet, "PSF;", &wup.Path{Kind: wup.PathBlocked}},
	{sheet, "PSZ;", &wup.Path{Kind: wup.PathProtected}},
	{stud, "PFZ -20;", &wup.Path{Kind: wup.PathRoutingZ, Depth: -20}},
	{stud, "PFY 20;", &wup.Path{Kind: wup.PathRoutingY, Depth: 20}},
	{routing, "PP 1,2,3,4,5,6;", &wup.Point{X: 1, Y: 2, Depth: 3, Code: 4, Tilt: 5, Z: 6}},
	{routing, "KB 1,2,3,ACC,4,5,6,7;", &wup.Point{Kind: wup.PointArc, X: 1, Y: 2, Radius: 3, Arc: wup.ArcLargeAnticlockwise, Depth: 4, Code: 5, Tilt: 6, Z: 7}},
	{routing, "MP 1,2,-3,4,5,6;", &wup.Point{Kind: wup.PointCircle, X: 1, Y: 2, Radius: -3, Depth: 4, Code: 5, Z: 6}},
	{routing, "TA 1,2,3,4,5,6,7,8,9,2;", &wup.Point{Kind: wup.PointPocket, X: 3, Y: 4, Z: 5, Depth: 6, Radius: 7, Code: 2, Pocket: &wup.Pocket{Length: 1, Width: 2, Rotation: 8, Shear: 9}}},
	{sheet, "NR 1,2,3,4,5,6;", &wup.NailRow{StartX: 1, StartY: 2, EndX: 3, EndY: 4, Spacing: 5, Device: 6}},
	{sheet, "NR 1,2,3,4,5,6,7,8,9;", &wup.NailRow{StartX: 1, StartY: 2, EndX: 3, EndY: 4, Spacing: 5, Device: 6, RX: 7, RY: 8, RZ: 9}},
	{sheet + "NR 1,2,3,4,5,6;\n", "NBR 1,-2,3;", &wup.NailOffset{X: 1, Y: -2, Device: 3}},
	{stud, "BOX 1,2,3,4;", &wup.Drilling{Kind: wup.DrillingX, Y: 1, Z: 2, Diameter: 3, Depth: 4}},
	{stud, "BOY 1,2,3,-4;", &wup.Drilling{Kind: wup.DrillingY, X: 1, Z: 2, Diameter: 3, Depth: -4}},
	{sheet, "BOZ 1,2,3,4;", &wup.Drilling{Kind: wup.DrillingZ, X: 1, Y: 2, Diameter: 3, Depth: 4}},
	{stud, "SG 1,2,3,4,5,6,4,2,9,1;", &wup.SawCut{X: 1, Y: 2, Z: 3, Rotation: 4, Tilt: 5, Depth: 6, Face: wup.FaceBottom, Blade: wup.BladeNegative, Slope: 9, Angles: wup.AnglesToFaces}},
	{stud, "FRZ 1,2,3,4;", &wup.Notch{Kind: wup.NotchZ, X: 1, Width: 2, DepthY: 3, DepthZ: 4}},
	{stud, "FRY 1,2,3,4;", &wup.Notch{Kind: wup.NotchY, X: 1, Width: 2, DepthY: 3, DepthZ: 4}},
	{stud, "KER 1,Seat;", &wup.Birdsmouth{X: 1, Text: "Seat"}},
	{stud, "REFKER 1,Seat,3;", &wup.Birdsmouth{Reference: true, X: 1, Text: "Seat", Face: wup.FaceFront}},
	{stud, "SZ 1,2;", &wup.BlockedZone{X: 1, Length: 2}},
	{stud, "KN 1,3,A;", &wup.Label{X: 1, Face: wup.FaceFront, Text: "A"}},
	{stud, "KN 1,2,3,4,5;", &wup.Label{X: 1, Face: wup.FaceTop, Text: "3", Y: 4, Z: 5}},
	{sheet, "KN 1,2,3,4,5;", &wup.Label{X: 1, Text: "2", Y: 3, Z: 4, Code: 5}},
	{sheet, "KN 1,2,3,4,5,6;", &wup.Label{X: 1, Face: wup.FaceTop, Text: "3", Y: 4, Z: 5, Code: 6}},
	{stud, "MPL 1,2,3,4,121,6;", &wup.MarkLine{StartX: 1, StartY: 2, EndX: 3, EndY: 4, Code: 121, Face: wup.FaceEnd}},
	{stud, "NC LAP 10 20;", &wup.Program{Name: "LAP", Arguments: "10 20"}},
	{stud, "NC LAP,10,20;", &wup.Program{Name: "LAP", Arguments: ",10,20"}},
	{stud, "UNIT Lap joint;", &wup.Unit{Name: "Lap joint"}},
	{stud, "RBE2 1,2,3,4,5,6,7;", &wup.Plane{Face: wup.FaceBack, X: 2, Y: 3, Z: 4, Rotation: 5, Tilt: 6, Twist: 7}},
	{stud, "RBE 1,2,3,4,5,3;", &wup.Plane{Form: wup.PlaneLegacy, X: 1, Y: 2, Z: 3, Rotation: 4, Tilt: 5, Face: wup.FaceFront}},
	{stud, "RBE 1,2,3,4,5;", &wup.Plane{Form: wup.PlaneLegacyShort, Face: wup.FaceBack, X: 2, Y: 3, Z: 4, Rotation: 5}},
	{"RT 1,2,3,4,5,6,7,Stock;\n", "ENDRT;", &wup.End{Kind: wup.EndRawPart}},
	{stud, `PROPERTY Grade,"C24";`, &wup.Property{Name: "Grade", Value: "C24"}},
	{stud, "PROPERTY Mass,1.50;", &wup.Property{Name: "Mass", Value: "1.50", Unquoted: true}},
	{stud, "TEILENR 12;", &wup.Property{Kind: wup.PropertyPartNumber, Value: "12"}},
	{stud, "CADMODELLREF a-1;", &wup.Property{Kind: wup.PropertyCADModel, Value: "a-1"}},
	{stud, "SZ 1,2,3,x; by the door", &wup.BlockedZone{X: 1, Length: 2, Item: wup.Item{Line: wup.Line{Extra: "3,x", Remark: " by the door"}}}},
	{"", "TXT  one, two;three", &wup.Comment{Text: " one, two", Remark: "three"}},
	{"", "ZUKUNFT 1, 2;", &wup.Unknown{Text: "ZUKUNFT 1, 2;"}},
}

func recordsOf(t *testing.T, text string) (records []wup.Record) {
	t.Helper()
	for rec, err := range wup.NewDecoder(strings.NewReader(text), nil).All() {
		if err != nil {
			t.Fatalf("%q: %v", text, err)
		}
		records = append(records, rec)
	}
	return records
}

func TestLines(t *testing.T) {
	for _, c := range lineCases {
		text := header + c.before + c.text + "\n"
		records := recordsOf(t, text)
		got := records[len(records)-1]
		if diff := testkit.Diff(c.want, got); diff != "" || reflect.TypeOf(got) != reflect.TypeOf(c.want) {
			t.Errorf("%s: got a %T\n%s", c.text, got, diff)
		}
		for _, last := range []wup.Record{got, c.want} {
			var out bytes.Buffer
			enc := wup.NewEncoder(&out, nil)
			enc.SetStyle(fabkit.TextStyle{LineEnd: fabkit.LF})
			for _, rec := range append(records[:len(records)-1:len(records)-1], last) {
				enc.Write(rec)
			}
			if err := enc.Close(); err != nil || !strings.HasPrefix(out.String(), text) {
				t.Errorf("%s: wrote %q, %v", c.text, out.String(), err)
			}
		}
	}
}

func TestBlanksAndCaseChangeNothing(t *testing.T) {
	want, _ := format.Read(t, []byte(header+stud+routing+"PP 1,2,3,4,5,6;\nKB 1,2,3,Acw,4,5,6,7;\n"))
	got, _ := format.Read(t, []byte("\n version\t3.4 ;\nElb  Wall;\n\n  ELM 1000 , 2000,\t+100. , ;\nQS2000,60,100,0,0,0, Stud ,0;\n"+
		"pli1 1000,2000,12,0,0,30.0,OSB,100;\nPAF ;\n\tPP,1,2,3,4,5,6 ;\nKB 1,2,3, Acw ,4,5,6,.7e1\n"))
	if diff := testkit.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestHeader(t *testing.T) {
	text := "VERSION 3.7.1;\nELM 1,2,3,4,5,6;\nANR a;\nELB b;\nELN c;\nZNR d;\nREIHE e;\nELA AUSSEN;\nWNP f;\nCAD g;\nCADRELEASE h;\nSTAPEL i;\n" +
		"ELEMENTID j;\nCADDOCUMENTID k;\nBEARBEITER l;\nBAUVORHABEN m;\nKUNDENAME n;\nOBJEKT o;\nORT p;\nKOMMENTAR q;\nAUFTRAGSNUMMER r;\nANSCHRIFT s;\n"
	element, _ := format.Read(t, []byte(text))
	if got := string(format.Write(t, element)); got != text {
		t.Errorf("the rewrite is\n%s", got)
	}
	element.Header.Layout = nil
	want := wup.Header{
		Version: "3.7.1", Size: wup.Size{Length: 1, Height: 2, Thickness: 3, Quantity: 4, OffsetX: 5, OffsetY: 6},
		Order: "a", Type: "b", Name: "c", Drawing: "d", Sequence: "e", View: wup.ViewOutside, ZeroPoint: "f", CAD: "g", CADRelease: "h", Stack: "i",
		ElementID: "j", DocumentID: "k", Author: "l", Project: "m", Customer: "n", Building: "o", Place: "p", Comment: "q", OrderNumber: "r", Address: "s",
	}
	if diff := testkit.Diff(want, element.Header); diff != "" {
		t.Error(diff)
	}
	if v := want.Version; !v.AtLeast(3, 7) || v.AtLeast(3, 8) || !v.AtLeast(2, 9) || !wup.Version("3.10").AtLeast(3, 9) {
		t.Error("versions compare wrongly")
	}
}

func TestCodesComeApart(t *testing.T) {
	routing := wup.Routing{Tool: wup.ToolGroove, Cornering: wup.CorneringOvercut, Side: wup.ToolRight, Synchronous: true}
	marking := wup.Marking{Marker: wup.MarkerPen, Face: wup.MarkedOpposite, Colour: wup.ColourGreen}
	joint, depth := wup.ControlCode(215).Joint()
	member := wup.MaterialIndex(1232)
	got := []any{
		wup.ControlCode(1213).Routing(), routing.Code(), wup.ControlCode(121).Routing().Side, wup.ControlCode(312).Marking(), marking.Code(),
		joint, depth, wup.ControlCode(1).Blocking(), wup.ControlCode(3).Application(), member.Timber(), member.Rotation(), member.Installation(),
	}
	want := []any{
		routing, wup.ControlCode(1213), wup.ToolLeft, marking, wup.ControlCode(312),
		wup.JointGroove, 15.0, wup.BlockingGluing, wup.ApplicationGlue, 12, 270.0, wup.InstallationInside,
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %v\nwant %v", got, want)
	}
	for index, want := range map[wup.MaterialIndex]wup.PanelMaterial{
		-1: "", 0: "", 9: wup.PanelWood, 10: wup.PanelGypsumFibre, 40: wup.PanelChipboard, 79: wup.PanelPlasterboard, 105: wup.PanelPlaster,
		110: wup.PanelBoarding, 120: wup.PanelThreeLayer, 180: wup.PanelFilm, 199: wup.PanelPlywood, 259: wup.PanelMineralWool, 260: wup.PanelGlassWool, 270: "",
	} {
		if got := index.Panel(); got != want {
			t.Errorf("%d is %q, want %q", index, got, want)
		}
	}
}
