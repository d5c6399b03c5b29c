package bvbs_test

import (
	"errors"
	"io"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/bending/bvbs"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/num"
	"github.com/fabkit/fabkit/internal/testkit"
)

const (
	barFields = "@Hj@r@i@p@l0@n1@e0.000@d10@g@s40@v@"
	planar    = "BF2D" + barFields
	spatial   = "BF3D" + barFields
	helix     = "BFWE" + barFields
	mesh      = "BFMA@Hj@r@i@p@l0@n1@e0.000@g@s0@m@b0@v@"
)

var (
	barHeader  = bvbs.Header{Quantity: 1, Diameter: 10, Mandrel: 40}
	meshHeader = bvbs.Header{Quantity: 1}
)

// lineCases are read as the item, which is written as the line.
var lineCases = []struct {
	line string
	item bvbs.Item
}{
	{"BF2D@HjHall 2@rS-1@ic@p7a@l900.5@n3@e0.800@d12@gB500B@s@vme@a2@t50@c7@Gl400@c600@w-90@r75@w180@w30@l500@w0@", bvbs.Item{
		Group: bvbs.GroupPlanar,
		Header: bvbs.Header{Project: "Hall 2", Drawing: "S-1", Revision: "c", Mark: "7a", Length: 900.5, Quantity: 3, Weight: 0.8,
			Diameter: 12, Grade: "B500B", Author: "me", Layer: "2", Step: 50, Set: "7", Empty: "s"},
		Legs: []bvbs.Leg{{Length: 400, LastLength: 600, Angle: -90}, {Radius: 75, Sweep: 180, Angle: 30}, {Length: 500}},
	}},
	{spatial + "Gx1@y2@z3@x0@y-5@z0@Px9@y8@", bvbs.Item{
		Group: bvbs.GroupSpatial, Header: barHeader, Vectors: []geom.Vec3{{X: 1, Y: 2, Z: 3}, {Y: -5}}, Private: []string{"x9@y8"},
	}},
	{helix + "Gr250@w360@n2.5@g80@", bvbs.Item{
		Group: bvbs.GroupHelix, Header: barHeader, Legs: []bvbs.Leg{{Radius: 250, Sweep: 360}}, Pitches: []bvbs.Pitch{{Turns: 2.5, Rise: 80}},
	}},
	{planar + "At4@a100;600@p7@p8@MaK@bL@c1@nM@oN@p2@", bvbs.Item{
		Group: bvbs.GroupPlanar, Header: barHeader, Spacers: &bvbs.Spacers{Type: "4", First: 100, Next: 600, Positions: []float64{7, 8}},
		Couplers: &bvbs.Couplers{Start: bvbs.Coupler{Maker: "K", Type: "L", Kind: bvbs.CouplerSleeve}, End: bvbs.Coupler{Maker: "M", Type: "N", Kind: bvbs.CouplerThread}},
	}},
	{mesh + "Gxl1@w90@l2@w0@Gyl3@w0@Yd7d@x1;2@y3;3@l40;50@e25,1;150,6@Ed6@x0@y9@l70@w45@z5@", bvbs.Item{
		Group: bvbs.GroupMesh, Header: meshHeader, BentX: []bvbs.Leg{{Length: 1, Angle: 90}, {Length: 2}}, BentY: []bvbs.Leg{{Length: 3}},
		Bars: []bvbs.Bar{
			{Direction: bvbs.DirectionY, Rod: bvbs.Rod{Diameter: 7, X: 1, Y: 3, Length: 40}, Double: true, Twin: bvbs.Rod{Diameter: 7, X: 2, Y: 3, Length: 50},
				Spacings: []bvbs.Spacing{{Gap: 25, Count: 1}, {Gap: 150, Count: 6}}},
			{Direction: bvbs.DirectionAngle, Rod: bvbs.Rod{Diameter: 6, Y: 9, Length: 70}, Angle: 45, Z: 5},
		},
	}},
	{"BFAU@Hj@r@i@p@l1@n2@e3.000@mChair@h4@", bvbs.Item{
		Group: bvbs.GroupAccessory, Header: bvbs.Header{Length: 1, Quantity: 2, Weight: 3, Type: "Chair", Height: 4},
	}},
	{planar + "k5@Qa@b@Gl1@u2@w0@Xx1@y2@q@Z@", bvbs.Item{
		Group: bvbs.GroupPlanar, Header: bvbs.Header{Quantity: 1, Diameter: 10, Mandrel: 40, Extra: []string{"k5"}},
		Bars:    []bvbs.Bar{{Direction: bvbs.DirectionX, Rod: bvbs.Rod{X: 1, Y: 2}, Extra: []string{"q"}}},
		Unknown: []bvbs.Block{{Text: "Qa@b", After: 1}, {Text: "Gl1@u2@w0", After: 1}, {Text: "Z", After: 2}},
	}},
}

func TestLines(t *testing.T) {
	for _, c := range lineCases {
		want := &bvbs.Document{Items: []bvbs.Item{c.item}}
		got, _ := abs.Read(t, []byte(sealed(c.line)))
		if diff := testkit.Diff(want, got); diff != "" {
			t.Errorf("%s\n%s", c.line, diff)
		}
		if got := string(abs.Write(t, want)); got != sealed(c.line) {
			t.Errorf("got  %swant %s", got, sealed(c.line))
		}
	}
}

func TestChecksumCountsTheWrittenBytes(t *testing.T) {
	doc := &bvbs.Document{Items: []bvbs.Item{{Group: bvbs.GroupPlanar, Header: barHeader}}}
	doc.Items[0].Author = "ä"
	for name, bytes := range map[string]string{"windows-1252": "\xe4", "utf-8": "\xc3\xa4", "ibm850": "\x84"} {
		doc.Style.Encoding, _ = fabkit.EncodingByName(name)
		if got, want := string(abs.Write(t, doc)), sealed(strings.Replace(planar, "@v", "@v"+bytes, 1)); got != want {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}

// departures are each read like the clean text, with one finding.
var departures = []struct {
	code        fabkit.Code
	text, clean string
}{
	{bvbs.CodeChecksum, planar + "C1@", planar},
	{bvbs.CodeChecksumVariant, strings.Repeat(strings.Replace(sealed(planar+"]"), "]", "", 1), 2), planar + "\n" + planar},
	{bvbs.CodeChecksumVariant, strings.Replace(sealed(planar+"P\xe4@"), "\xe4", "ä", 1), planar + "Pä@"},
	{bvbs.CodeChecksumMissing, planar, planar},
	{bvbs.CodeFieldMissing, sealed(strings.Replace(planar, "@i", "", 1)), planar},
	{bvbs.CodeValueMissing, sealed(planar + "Gl5@l6@"), planar + "Gl5@w0@l6@w0@"},
	{bvbs.CodeValueMissing, sealed(spatial + "Gx5@x1@z6@y2@"), spatial + "Gx5@y0@z0@x1@y0@z6@x0@y2@z0@"},
	{bvbs.CodeOrder, sealed(strings.Replace(planar, "l0@n1", "n1@l0", 1)), planar},
	{bvbs.CodeOrder, sealed(planar + "Pa@Gl5@w0@"), planar + "Gl5@w0@Pa@"},
	{bvbs.CodeSpelling, " " + sealed(planar+"Gl 5 @ w0@"), planar + "Gl5@w0@"},
	{bvbs.CodeSpelling, sealed("bf2d" + barFields), planar},
	{bvbs.CodeDecimalComma, sealed(strings.Replace(planar, "e0.000", "e1,520", 1) + "Gl5,5@w0@"), strings.Replace(planar, "e0.000", "e1.52", 1) + "Gl5.5@w0@"},
	{bvbs.CodeBlankLine, "\n" + sealed(planar), planar},
	{bvbs.CodeUnknownLine, sealed(planar) + "BFXX@Ha@", planar + "\nBFXX@Ha@"},
	{bvbs.CodeEmpty, "\n", ""},
	{"", sealed(mesh + "Gy@l5@w0@Xd6d@x1@y2@e7;8,2@"), mesh + "Gyl5@w0@Xd6d@x1;1@y2;2@e7,1;8,2@"},
	{"", sealed(planar + "G@"), planar},
}

func TestDepartures(t *testing.T) {
	for _, c := range departures {
		got, codes := abs.Read(t, []byte(c.text))
		want, _ := abs.Read(t, []byte(c.clean))
		for i := range min(len(want.Items), len(got.Items)) {
			want.Items[i].Checksum = got.Items[i].Checksum // the clean lines have none
		}
		if diff := testkit.Diff(want, got); diff != "" || !slices.Equal(codes, []fabkit.Code{c.code}[:min(1, len(c.code))]) {
			t.Errorf("%q: findings %v, want %s\n%s", c.text, codes, c.code, diff)
		}
	}
}

func TestUnknownLinesStayInPlace(t *testing.T) {
	text := sealed(planar) + "a remark\r\nBFXX@Ha@\r\n" + sealed(spatial)
	if doc, _ := abs.Read(t, []byte(text)); string(abs.Write(t, doc)) != text {
		t.Errorf("rewritten as\n%s", abs.Write(t, doc))
	}
}

func TestUncertainLinesAreRefused(t *testing.T) {
	for text, want := range map[string]string{
		planar + "Gl1,250@w0@":        "thousands",
		planar + "Gl12 50@w0@":        "not a number",
		planar + "GlNaN@w0@":          "not a number",
		planar + "Gl40":               "ends inside",
		planar + "Gw90@l5@":           "out of place",
		planar + "Gl5@w90@w90@":       "out of place",
		planar + "Gl5@w0@Gl6@w0@":     "twice",
		planar + "d12@":               "twice",
		planar + "Gr0@w90@":           "no radius",
		planar + "C70@" + planar:      "line of its own",
		planar + "Gl5@\nw0@C70@":      "one line",
		helix + "Gr5@w360@n3@n4@":     "must follow",
		mesh + "Xe12,5,3@":            "comma",
		"BF2D@Hn2.5@":                 "whole number",
		strings.ToLower(planar):       "capital",
		"Schedule\n" + sealed(planar): "first line",
	} {
		_, err := bvbs.Decode(strings.NewReader(text), nil)
		if e, ok := errors.AsType[*fabkit.Error](err); !ok || e.Line == 0 || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func TestEncoderNamesWhatDoesNotFit(t *testing.T) {
	for path, spoil := range map[string]func(*bvbs.Item){
		"Group":         func(it *bvbs.Item) { it.Group = "BF4D" },
		"Mark":          func(it *bvbs.Item) { it.Mark = "a@b" },
		"Project":       func(it *bvbs.Item) { it.Project = "a\nb" },
		"Grade":         func(it *bvbs.Item) { it.Grade = "А500С" },
		"Diameter":      func(it *bvbs.Item) { it.Diameter = math.NaN() },
		"Header.Extra":  func(it *bvbs.Item) { it.Extra = []string{"d8"} },
		"Leg.Radius":    func(it *bvbs.Item) { it.Legs = []bvbs.Leg{{Length: 5, Radius: 5}} },
		"Vectors":       func(it *bvbs.Item) { it.Vectors = make([]geom.Vec3, 1) },
		"Pitches":       func(it *bvbs.Item) { it.Pitches = make([]bvbs.Pitch, 1) },
		"Private":       func(it *bvbs.Item) { it.Private = []string{"a@Gl1"} },
		"Block.Text":    func(it *bvbs.Item) { it.Unknown = []bvbs.Block{{Text: "C70"}} },
		"Bar.Direction": func(it *bvbs.Item) { it.Bars = make([]bvbs.Bar, 1) },
		"Bar.Twin":      func(it *bvbs.Item) { it.Bars = []bvbs.Bar{{Direction: bvbs.DirectionX, Twin: bvbs.Rod{X: 1}}} },
	} {
		it := bvbs.Item{Group: bvbs.GroupPlanar, Header: barHeader}
		spoil(&it)
		err := bvbs.NewEncoder(io.Discard, nil).Write(&it)
		if e, ok := errors.AsType[*fabkit.Error](err); !ok || e.Path != path {
			t.Errorf("%s: got %v", path, err)
		}
	}
}

func TestItemsComeBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		want := &bvbs.Document{Items: rapid.SliceOfN(rapid.Custom(drawItem), 1, 3).Draw(t, "items")}
		var text strings.Builder
		if err := bvbs.Encode(&text, want, nil); err != nil {
			t.Fatal(err)
		}
		got, err := bvbs.Decode(strings.NewReader(text.String()), &bvbs.Options{Strict: true})
		if diff := testkit.Diff(want, got); err != nil || diff != "" {
			t.Fatalf("%v\n%s", err, diff)
		}
	})
}

func drawItem(t *rapid.T) bvbs.Item {
	text := func() string { return rapid.StringMatching(`[ A-Cx1;,ä€]{0,4}`).Draw(t, "text") }
	n := func() float64 { return num.Tidy(rapid.Float64Range(-1e7, 1e7).Draw(t, "number")) + 0 }
	count := func() int { return rapid.IntRange(0, 2).Draw(t, "count") }
	legs := func() (list []bvbs.Leg) {
		for range count() {
			list = append(list, bvbs.Leg{Length: n(), LastLength: n(), Angle: n()}, bvbs.Leg{Radius: 1 + math.Abs(n()), Sweep: n(), Angle: n()})
		}
		return list
	}
	it := bvbs.Item{
		Group: rapid.SampledFrom([]bvbs.Group{"BF2D", "BF3D", "BFWE", "BFMA", "BFGT", "BFAU"}).Draw(t, "group"),
		Header: bvbs.Header{Project: text(), Drawing: text(), Revision: text(), Mark: text(), Length: n(), Quantity: int(n()), Weight: n(), Diameter: n(),
			Grade: text(), Mandrel: n(), Type: text(), Width: n(), Height: n(), Author: text(), Layer: text(), Step: n(), Set: text()},
	}
	switch it.Group {
	case bvbs.GroupSpatial:
		it.Vectors = []geom.Vec3{{X: n(), Y: n(), Z: n()}, {Y: n()}}
	case bvbs.GroupHelix:
		it.Legs, it.Pitches = legs(), []bvbs.Pitch{{Turns: n(), Rise: n()}}
	case bvbs.GroupMesh:
		it.BentX, it.BentY = legs(), legs()
	default:
		it.Legs = legs()
	}
	for range count() {
		it.Spacers = &bvbs.Spacers{Type: text(), First: n(), Next: n(), Positions: []float64{n()}}
		it.Couplers = &bvbs.Couplers{Start: bvbs.Coupler{Maker: text(), Type: text(), Kind: "1"}, End: bvbs.Coupler{Maker: text(), Type: text()}}
		it.Private = append(it.Private, text()+"@x"+text())
		b := bvbs.Bar{Direction: bvbs.Direction("XYE"[count():][:1]), Rod: bvbs.Rod{Diameter: n(), X: n(), Y: n(), Length: n()}, Angle: n(), Z: n(),
			Spacings: []bvbs.Spacing{{Gap: n(), Count: count()}}}
		b.Double = count() > 0
		if b.Double {
			b.Twin = bvbs.Rod{Diameter: n(), X: n(), Y: n(), Length: n()}
		}
		it.Bars = append(it.Bars, b)
	}
	return it
}
