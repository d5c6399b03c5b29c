package sawnc_test

import (
	"cmp"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/sawnc"
)

const (
	mm        = sawnc.Millimetre
	shortPart = "F 01 0001 0000 0 000002 000000 MDF                  00019000 01390000 00600000"
	window    = "F 84 01 00010000 00020000 00030000 00040000"
)

// lineOf returns the first printed line with an identifier, with a value in each field.
func lineOf(id string) (string, sawnc.Record) {
	for _, c := range printedLines {
		if c.id == id {
			rec, fields := copyOf(c.empty), parseFields(c.fields)
			for _, f := range fields {
				fill(fieldOf(rec, f.path), f.width)
			}
			return printedLine(id, rec, fields), rec
		}
	}
	panic(id)
}

func with[R sawnc.Record](rec sawnc.Record, change func(R)) sawnc.Record {
	c := copyOf(rec)
	change(c.(R))
	return c
}

func insertAt(line string, column int, text string) string {
	return string(slices.Insert([]rune(line), column-1, []rune(text)...))
}

func deleteAt(line string, column int) string {
	return string(slices.Delete([]rune(line), column-1, column))
}

type departure struct {
	name, line string
	want       sawnc.Record
	code       fabkit.Code // "" for a form that conforms
	rewritten  string      // "" if it comes back as it was
}

func departures() []departure {
	list, listRec := lineOf("L 01")
	part, partRec := lineOf("F 01")
	board, boardRec := lineOf("B 01")
	stack, stackRec := lineOf("F 02")
	strap, strapRec := lineOf("U 01")
	adjusted := func(n int) sawnc.Record { return with(partRec, func(p *sawnc.Part) { p.QuantityAdjustment = n }) }
	dated := func(d sawnc.Date) sawnc.Record { return with(listRec, func(l *sawnc.List) { l.Delivery = d }) }
	windowRec := &sawnc.Window{Index: 1, StartA: 10 * mm, StartB: 20 * mm, A: 30 * mm, B: 40 * mm}
	return []departure{
		{"flag at 98", insertAt(list, 97, " "), listRec, "", list},
		{"dots in a date", put(list, 48, "2031.12.25"), listRec, sawnc.CodeDateForm, list},
		{"day first", put(list, 48, "25.12.2031"), listRec, sawnc.CodeDateForm, list},
		{"blank date", put(list, 48, "          "), dated(sawnc.Date{}), "", ""},
		{"zeros for a date", put(list, 48, "0000000000"), dated(sawnc.Date{}), "", ""},
		{"no such day", put(list, 48, "2026-02-30"), dated(sawnc.Date{Year: 2026, Month: 2, Day: 30}), sawnc.CodeValueOdd, ""},
		{"switch of 2", put(list, 72, "2"), listRec, sawnc.CodeValueOdd, ""},
		{"negative adjustment", put(part, 320, "-000005"), adjusted(-5), "", ""},
		{"plus", put(part, 320, "+000005"), adjusted(5), "", ""},
		{"unsigned", put(part, 320, "0000005"), adjusted(5), "", ""},
		{"seven digits", put(part, 320, "7000005"), adjusted(7_000_005), "", ""},
		{"adjustment of 8 columns", insertAt(put(part, 320, "-000005"), 321, "0"), adjusted(-5), sawnc.CodeOtherColumns, put(part, 320, "-000005")},
		{"board by widths", deleteAt(insertAt(board, 248, " "), 335), boardRec, sawnc.CodeOtherColumns, board},
		{"board all one later", insertAt(board, 248, " "), boardRec, sawnc.CodeOtherColumns, board},
		{"usage at 335", deleteAt(board, 335), boardRec, sawnc.CodeOtherColumns, board},
		{"usage alone at 335", insertAt(deleteAt(board, 335), 340, " "), boardRec, sawnc.CodeOtherColumns, board},
		{"unset", put(stack, 6, "XXXXXXXX X"), with(stackRec, func(s *sawnc.Stacking) { s.Height, s.HeightUnit = -1, -1 }), "", ""},
		{"unset in lower case", put(stack, 17, "xx"), with(stackRec, func(s *sawnc.Stacking) { s.MinusHeight = -1 }), sawnc.CodeLetterCase, put(stack, 17, "XX")},
		{"one X", put(strap, 48, "X "), with(strapRec, func(s *sawnc.Strapping) { s.Straps = -1 }), sawnc.CodePadding, put(strap, 48, "XX")},
		{"line end at 128", stack + " ", stackRec, "", ""},
		{"second and fourth strap", put(strap, 67, "0000000000001010"), with(strapRec, func(s *sawnc.Strapping) { s.Timbers.At = 1<<1 | 1<<3 }), "", ""},
		{"short pattern", put(strap, 67, "010             "), with(strapRec, func(s *sawnc.Strapping) { s.Timbers.At = 2 }), "", ""},
		{"blank pattern", put(strap, 67, "                "), with(strapRec, func(s *sawnc.Strapping) { s.Timbers.At = 0 }), "", ""},
		{"signed angles", "F 88 -45 +30 047  05 -00 000 -01 000", &sawnc.Mitres{Front: -45, Rear: 30, Left: 47, Right: 5, RearRight: -1}, "", ""},
		{"lower case", "f" + window[1:], windowRec, sawnc.CodeLetterCase, window},
		{"indent", "  " + window, windowRec, sawnc.CodeIndent, window},
		{"tabs between", strings.ReplaceAll(window, " ", "\t"), windowRec, sawnc.CodeTab, window},
		{"blanks for zeros", put(window, 9, "   1"), windowRec, sawnc.CodePadding, window},
		{"blank number", put(window, 9, "        "), with(windowRec, func(w *sawnc.Window) { w.StartA = 0 }), sawnc.CodeValueMissing, put(window, 9, "00000000")},
		{"blank switch", "L 98 1   3 0 0 0", &sawnc.Status{Input: 1, Transfer: 3}, sawnc.CodeBlankField, "L 98 1 0 3 0 0 0"},
		{"negative", put(window, 9, "-0010000"), with(windowRec, func(w *sawnc.Window) { w.StartA = -10 * mm }), sawnc.CodeValueOdd, ""},
		{"more columns", window + "  07 new", with(windowRec, func(w *sawnc.Window) { w.Extra = " 07 new" }), sawnc.CodeExtraColumns, ""},
		{"leading blank", "F 82  Hinges", &sawnc.Drilling{Name: " Hinges"}, sawnc.CodeLeadingBlank, ""},
		{"long text", "F 11 " + strings.Repeat("ü", 111), &sawnc.Text{Use: sawnc.TextCustomer, Index: 1, Text: strings.Repeat("ü", 111)}, sawnc.CodeTextTooLong, ""},
		{"padded text", put("F 10 a", 85, " "), &sawnc.Text{Use: sawnc.TextCustomer, Text: "a"}, "", ""},
		{"reserved", "F 81 1 2 3 ", &sawnc.Unknown{Text: "F 81 1 2 3"}, "", ""},
		{"not in the specification", "F 09 1 2 3", &sawnc.Unknown{Text: "F 09 1 2 3"}, sawnc.CodeUnknownLine, ""},
	}
}

func readLine(line string) (rec sawnc.Record, codes []fabkit.Code, err error) {
	rec, err = sawnc.NewDecoder(strings.NewReader(line), &sawnc.Options{OnFinding: func(f fabkit.Finding) { codes = append(codes, f.Code) }}).Next()
	return rec, codes, err
}

func TestDepartures(t *testing.T) {
	for _, c := range departures() {
		t.Run(c.name, func(t *testing.T) {
			got, codes, err := readLine(c.line)
			must(t, err)
			if diff := testkit.Diff(c.want, got); diff != "" || len(codes) > 1 || cmp.Or(codes...) != c.code {
				t.Fatalf("findings %v\n%s", codes, diff)
			}
			if written, want := writeLine(t, strings.ToUpper(strings.TrimSpace(c.line)), got), cmp.Or(c.rewritten, c.line); written != want {
				t.Errorf("\n got %q\nwant %q", written, want)
			}
			if _, err := sawnc.NewDecoder(strings.NewReader(c.line), &sawnc.Options{Strict: true}).Next(); (err == nil) != (c.code == "") {
				t.Errorf("under Strict: %v", err)
			}
		})
	}
}

func TestShortLinesHaveDefaultsAndStayShort(t *testing.T) {
	for id, lengths := range map[string][]int{"F 01": {154, 312, 353}, "F 80": {159}, "B 01": {99}} {
		full, _ := lineOf(id)
		for _, n := range lengths {
			line := string([]rune(full)[:n])
			rec, codes, err := readLine(line)
			must(t, err)
			if id != "F 80" && !slices.Equal(codes, []fabkit.Code{sawnc.CodeShortLine}) || writeLine(t, id, rec) != line {
				t.Errorf("%s at %d: findings %v, written as %q", id, n, codes, writeLine(t, id, rec))
			}
		}
	}
	rec, _, err := readLine(shortPart)
	must(t, err)
	want := &sawnc.Part{Number: 1, Quantity: 2, Material: "MDF", Thickness: 19 * mm, CutA: 1390 * mm, CutB: 600 * mm,
		Rotation: 2, Priority: 9, Quality: 9, Optimise: true, PrintLabel: true, ThirdPhase: 1}
	if diff := testkit.Diff(sawnc.Record(want), rec); diff != "" {
		t.Error(diff)
	}
	rec.(*sawnc.Part).Priority = 3
	if got, want := writeLine(t, "F 01", rec), put(shortPart+" 00000000 00000000", 119, "2 3"); got != want {
		t.Errorf("\n got %q\nwant %q", got, want)
	}
}

func TestUnreadableLines(t *testing.T) {
	for line, want := range map[string]string{
		shortPart[:70]:                               "1:70: Part: the line stops before column 78",
		shortPart + " 0139":                          "1:80: Part.FinishedA: columns 80 to 87 hold \"0139\"",
		put(shortPart, 62, "1390,000"):               "1:62: Part.CutA",
		put(shortPart, 62, "1390000 "):               "ends in the last",
		put(shortPart, 62, "XXXXXXXX"):               "Part.CutA",
		insertAt(shortPart, 35, "x"):                 "column 61 must be blank",
		put(shortPart, 35, "\t"):                     "the line has tabs",
		deleteAt(put(shortPart, 35, "ü"), 40) + " 0": "not padded by bytes",
		"F\u00a001 0001":                             `should open with "F 01"`,
		"F01 0001":                                   `should open with "F 01"`,
		"F  80 0":                                    `should open with "F 80"`,
		put("L 01 x", 48, "12/25/2031"):              "List.Delivery",
		put(shortPart, 355, "{123}"):                 "GUID",
		"":                                           "unexpected EOF",
		"Dear saw":                                   "wrong format",
	} {
		_, _, err := readLine(line)
		if !errors.As(err, new(*fabkit.Error)) || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", line, err, want)
		}
	}
}

func crlf(lines ...string) []byte { return []byte(strings.Join(lines, "\r\n") + "\r\n") }

func TestLinesStayInPlace(t *testing.T) {
	board, _ := lineOf("B 01")
	data := crlf("S 01 schedule", board, "B 10 text", shortPart, "F 80 00000100", "P 01", "F 06 1", "F 09 a", "F 80 00000200", "C 01", shortPart, "F 09 b", "L$")
	file, codes := saw.Read(t, data)
	first := file.Parts[0]
	if first.Edging.MinusA != 100 || len(first.Labels) != 1 || len(first.Unknown) != 3 || len(file.Unknown) != 2 || len(file.Boards[0].Texts) != 1 {
		t.Errorf("got %+v", file)
	}
	if want := 4; !slices.Contains(codes, sawnc.CodeMisplacedLine) || len(slices.DeleteFunc(codes, func(c fabkit.Code) bool { return c != sawnc.CodeUnknownLine })) != want {
		t.Errorf("findings %v", codes)
	}
	if got := saw.Write(t, file); string(got) != string(data) {
		t.Errorf("got\n%s", got)
	}

	// What is added finds its place, and what is removed takes its lines along.
	file.Parts[0].Windows = []sawnc.Window{{Index: 1, StartA: 10 * mm, StartB: 20 * mm, A: 30 * mm, B: 40 * mm}}
	file.Parts[0].Unknown = nil
	file.Parts = append(file.Parts[:1], file.Parts[0], file.Parts[0])
	file.Boards = nil
	block := []string{shortPart, "F 80 00000100", "F 06 1", window}
	if got, want := saw.Write(t, file), crlf(slices.Concat([]string{"S 01 schedule"}, block, []string{"C 01"}, block, block, []string{"L$"})...); string(got) != string(want) {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestEveryKindOfFile(t *testing.T) {
	for extension, ids := range map[string][]string{
		".stk": {"L 01", "L 98", "L 06", "F 01", "F 02", "F 10", "F 05", "F 30", "F 06", "F 60", "F 07", "F 08", "F 80", "F 90", "L$"},
		".pla": {"B 01", "B 10", "B$"}, ".pdb": {"B 02", "B 01", "B 19", "B$"},
		".kan": {"K 01", "K$"}, ".kdb": {"K 02", "K 01", "K$"},
		".vpg": {"W 01", "W 10", "W$"}, ".vdb": {"W 02", "W 01", "W$"},
		".umr": {"U 01", "U$"}, ".urr": {"U 11", "U 12", "U$"},
		".spt": {"X 01", "X$"}, ".sdb": {"X 02", "X 01", "X$"},
	} {
		for i, id := range ids[:len(ids)-1] {
			ids[i], _ = lineOf(id)
		}
		data := crlf(ids...)
		file, codes := saw.Read(t, data)
		if codes != nil || file.Extension() != extension || file.Order != nil || fabkit.Detect(data) != fabkit.SawNC || string(saw.Write(t, file)) != string(data) {
			t.Errorf("%s: findings %v, extension %q, order %v", extension, codes, file.Extension(), file.Order)
		}
	}
}
