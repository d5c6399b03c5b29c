package cutlist_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/sawnc"
	"github.com/fabkit/fabkit/sawnc/cutlist"
)

const (
	header = "description,quantity,material,thickness,length,width\n"
	semi   = "description;quantity;material;thickness;length;width\n"
	door   = "Tür 2 MDF 19000 1200500 400000"
)

func newList(units sawnc.Units) *sawnc.File {
	return sawnc.NewPartList("x", units, time.Date(2026, 3, 2, 0, 0, 0, 0, time.UTC))
}

func read(units sawnc.Units, table string) (list *sawnc.File, codes []fabkit.Code, err error) {
	list = newList(units)
	err = cutlist.Read(strings.NewReader(table), list, &cutlist.Options{OnFinding: func(f fabkit.Finding) { codes = append(codes, f.Code) }})
	return list, codes, err
}

func summary(list *sawnc.File) string {
	var parts []string
	for _, p := range list.Parts {
		parts = append(parts, fmt.Sprintf("%s %d %s %d %d %d", p.Description, p.Quantity, p.Material, p.Thickness, p.CutA, p.CutB))
	}
	return strings.Join(parts, "; ")
}

var readable = []struct {
	name, table, want string
	code              fabkit.Code
}{
	{"commas", header + "Tür,2,MDF,19,1200.5,400", door, ""},
	{"semicolons", semi + "Tür;2;MDF;19;1200,5;400", door, ""},
	{"tabs", strings.ReplaceAll(header+"Tür,2,MDF,19,1200.5,400", ",", "\t"), door, ""},
	{"quoted decimal comma", header + `"Tür", "2",MDF ,19,"1200,5",400`, door, ""},
	{"accent apart", header + "Tu\u0308r,2,MDF,19,1200.5,400", door, ""},
	{"separator line", "sep=;\n" + semi + "Tür;2;MDF;19;1200,5;400", door, ""},
	{"other names", "BREITE;Länge [mm];Dicke in mm;Platte;Stück;Teil\n400;1200,5;19;MDF;2;Tür", door, ""},
	{"name over two lines", "Name,Qty,Material,Thickness,\"Length\n(mm)\",Width\nTür,2,MDF,19,1200.5,400", door, ""},
	{"title", "Cut list, length and width\n\n,,,\n" + header + "Tür,2,MDF,19,1200.5,400", door, cutlist.CodeTitle},
	{"empty rows", header + "\n,,,,,\nTür,2,MDF,19,1200.5,400\n" + header + " ,,\n", door, ""},
	{"trailing separator", header + "Tür,2,MDF,19,1200.5,400,", door, ""},
	{"thousands and decimals", semi + "Tür;2,00;MDF;19,000;1.200,50;400 mm", door, ""},
	{"thousands by a blank", semi + "Tür;2;MDF;19;1\u00a0200,5;400.000", door, ""},
	{"thousands by the other numbers", semi + "a;1.000;MDF;18,5;1.200;400", "a 1000 MDF 18500 1200000 400000", ""},
	{"decimals by the other numbers", header + "a,2.000,MDF,18.5,1200,40.125", "a 2 MDF 18500 1200000 40125", ""},
	{"inches", "qty,material,thickness (in),length,width\n1,Ply 3/4\",3/4,17-3/4\",1.125", ` 1 Ply 3/4" 768 18176 1152`, ""},
	{"marked text", header + "'=A1,2,'MDF,19,100,40", "=A1 2 'MDF 19000 100000 40000", ""},
	{"line break", header + "\"a\nb\",2,MDF,19,100,40", "a b 2 MDF 19000 100000 40000", cutlist.CodeLineBreak},
	{"unknown column", "cost," + header + "5,Tür,2,MDF,19,1200.5,400", door, cutlist.CodeUnknownColumn},
	{"two names for a text", "name," + header + "x,Tür,2,MDF,19,1200.5,400", door, cutlist.CodeUnknownColumn},
	{"short row", strings.TrimSpace(header) + ",note\nTür,2,MDF,19,1200.5,400", door, cutlist.CodeShortRow},
	{"beyond the code page", header + "Półka,2,MDF,19,100,40", "Półka 2 MDF 19000 100000 40000", cutlist.CodeUTF16},
}

func TestReadable(t *testing.T) {
	for _, c := range readable {
		list, codes, err := read(sawnc.Millimetres, c.table)
		if err == nil {
			err = sawnc.Encode(io.Discard, list, nil)
		}
		if err != nil || summary(list) != c.want || !slices.Equal(codes, slices.DeleteFunc([]fabkit.Code{c.code}, func(c fabkit.Code) bool { return c == "" })) {
			t.Errorf("%s: got %q, findings %v, error %v", c.name, summary(list), codes, err)
		}
	}
}

func TestSavedForms(t *testing.T) {
	for name, data := range testkit.SavedForms(t, []byte(semi+"Tür;2;MDF;19;1200,5;400\n")) {
		if list, _, err := read(sawnc.Millimetres, string(data)); err != nil || summary(list) != door {
			t.Errorf("%s: got %q, %v", name, summary(list), err)
		}
	}
}

func TestRefusalsNameTheRowAndTheCause(t *testing.T) {
	const good = "a,2,MDF,19,1200,400\n"
	for table, want := range map[string]string{
		"":                                                "1: wrong format: no header row",
		"PK\x03\x04":                                      "looks like a ZIP",
		header:                                            "1: no row follows",
		"\nqty,length,width\n1,2,3":                       "2: the header has no column for material, thickness",
		"a," + header + "1," + good:                       `1: the columns "a" and "length" both stand for length`,
		header + good + "\nb,2,MDF,19,long,400":           `4: length: "long" is not a length in mm`,
		header + "b,2,MDF,19,-5,400":                      `2: length: "-5" is not`,
		header + "b,2.5,MDF,19,1,4":                       `2: quantity: "2.5" is not a whole number`,
		header + "Total,14,,,,":                           "2: material: the cell is empty",
		header + "b,2,MDF,19,1200,5,400":                  "2: the row has 7 cells and the header 6",
		header + "b,2,MDF,19,1200,5,":                     "2: the row has 7 cells",
		header + "b,2,MDF,19,1.200,400":                   `2: length: "1.200" may be 1200 or a decimal`,
		header + "b,2,MDF,19,1.2E+03,400":                 "scientific",
		header + "b,2,MDF,19,120 km,400":                  `2: length: "120 km" is not a length`,
		header + "\"b,2,MDF,19,1,4\n" + good:              "2: a quote is not closed",
		header + strings.Repeat("x", 20) + good:           "2: Part.Description: ",
		header + strings.Repeat(good, 10_000):             "10001: a part list holds at most 9999",
		"grain," + header + "diagonal," + good:            `2: grain: "diagonal" is neither yes nor no`,
		"qty,material,t,l_in,w_in\n1,a,1 in,\"1,200\",3":  `2: length: "1,200" may be 1200 or a decimal`,
		"Length,Width,Qty,Material,Enabled\n1,1,1,a,true": "1: the header has no column for thickness; give it with -thickness",
		"qty,material,t,length - raw,width\n1,Birch plywood BB/BB sanded,9,90,90\n1,Birch plywood BB/BB raw,9,90,90": "3: material: ",
	} {
		list, _, err := read(sawnc.Millimetres, table)
		if err == nil || !strings.Contains(fabkit.ErrorLine("", err), want) || list.Parts != nil {
			t.Errorf("%.70q: got %v, want %q", table, err, want)
		}
	}
	if _, _, err := read(sawnc.FractionalInches, semi+"a;1;Ply;1,2;0-5-16;3 2 8"); err == nil || !strings.Contains(err.Error(), "fraction or a decimal") {
		t.Errorf("got %v", err)
	}
}

func TestFailingStreamsAndLimits(t *testing.T) {
	table := []byte(readable[0].table)
	for n := range len(table) {
		if err := cutlist.Read(testkit.FailingReader(table[:n]), newList(0), nil); !errors.Is(err, testkit.ErrInjected) {
			t.Fatalf("reader failing after %d bytes: got %v", n, err)
		}
		if err := cutlist.Write(testkit.FailingWriter(n), newList(0), nil); !errors.Is(err, testkit.ErrInjected) {
			t.Fatalf("writer failing after %d bytes: got %v", n, err)
		}
	}
	for _, body := range []string{"x", "x\n", ",,,,,,,,\"\n\""} {
		opts := &cutlist.Options{Limits: fabkit.Limits{RecordBytes: 1 << 20}}
		if err := cutlist.Read(testkit.Repeat(header, body, -1, ""), newList(0), opts); !errors.Is(err, fabkit.ErrLimit) {
			t.Errorf("%q without end: got %v", body, err)
		}
	}
}

func TestRoundTrip(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.Map(rapid.StringOfN(rapid.RuneFrom([]rune(`a ,;"'=+-@äЖ`)), 0, 19, -1), strings.TrimSpace)
		dim := rapid.Map(rapid.IntRange(1, 99_999_999), func(n int) sawnc.Dim { return sawnc.Dim(n) })
		digit := rapid.IntRange(0, 9)
		want := newList(sawnc.Units(rapid.IntRange(0, 2).Draw(t, "units")))
		for range rapid.IntRange(1, 4).Draw(t, "parts") {
			p := sawnc.NewPart(text.Draw(t, "")+"M", dim.Draw(t, ""), dim.Draw(t, ""), dim.Draw(t, ""), rapid.IntRange(0, 999_999).Draw(t, ""))
			p.Description, p.ExternalPosition, p.Note, p.FinishedA, p.FinishedB = text.Draw(t, ""), text.Draw(t, ""), text.Draw(t, ""), dim.Draw(t, ""), dim.Draw(t, "")
			p.Rotation, p.Optimise, p.Priority, p.Quality = sawnc.Rotation(digit.Draw(t, "")%3), rapid.Bool().Draw(t, ""), digit.Draw(t, ""), digit.Draw(t, "")
			p.OverPieces, p.OverPercent, p.UnderPieces, p.UnderPercent = digit.Draw(t, ""), digit.Draw(t, ""), digit.Draw(t, ""), digit.Draw(t, "")
			p.Edging = &sawnc.Edging{Front: text.Draw(t, "") + "F", Rear: text.Draw(t, ""), Left: text.Draw(t, ""), Right: text.Draw(t, "")}
			if err := want.Add(p); err != nil {
				t.Fatal(err)
			}
		}
		var table strings.Builder
		if err := cutlist.Write(&table, want, &cutlist.Options{OnFinding: func(f fabkit.Finding) { t.Error(f) }}); err != nil {
			t.Fatal(err)
		}
		got, _, err := read(sawnc.Millimetres, table.String())
		if diff := testkit.Diff(want.Parts, got.Parts); err != nil || diff != "" || got.Units().String() != want.Units().String() {
			t.Fatalf("%v\n%s\n%s", err, table.String(), diff)
		}
	})
}

func TestWriteReportsWhatItLeavesOut(t *testing.T) {
	list, err := sawnc.Decode(bytes.NewReader(testkit.Sample(t, "kitchen.stk")), nil)
	if err != nil {
		t.Fatal(err)
	}
	list.Parts[4].QuantityAdjustment, list.Parts[0].Description = 1, "Tür"
	var lost []string
	var table strings.Builder
	err = cutlist.Write(&table, list, &cutlist.Options{OnFinding: func(f fabkit.Finding) { lost = append(lost, f.Message[strings.Index(f.Message, ".")+1:]) }})
	if want := "Grooves Labels Texts CornerCuts Windows Mitres Millings QuantityAdjustment Stacking"; err != nil || strings.Join(lost, " ") != want {
		t.Errorf("got %v, %v", lost, err)
	}
	if !strings.HasPrefix(table.String(), "\ufeffdescription,") || !strings.Contains(table.String(), "\r\nTür,6,White MFC,18,720,559,720,560,unless-grain,ABS 1,") {
		t.Errorf("got %q", table.String())
	}
}

func FuzzRead(f *testing.F) {
	for _, c := range readable {
		f.Add(c.table)
	}
	f.Fuzz(func(t *testing.T, table string) {
		list, _, err := read(sawnc.Millimetres, table)
		if err != nil {
			if !errors.As(err, new(*fabkit.Error)) {
				t.Fatalf("error of type %T: %v", err, err)
			}
			return
		}
		var out strings.Builder
		if err := errors.Join(sawnc.Encode(io.Discard, list, nil), cutlist.Write(&out, list, nil)); err != nil {
			t.Fatalf("read, but cannot be written: %v", err)
		}
		again, _, err := read(sawnc.Millimetres, out.String())
		if diff := testkit.Diff(list.Parts, again.Parts); err != nil || diff != "" {
			t.Fatalf("the rewrite differs: %v\n%s", err, diff)
		}
	})
}
