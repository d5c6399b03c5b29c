package sawnc_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"reflect"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/sawnc"
)

var (
	saw         = testkit.Codec[*sawnc.File]{Format: fabkit.SawNC, Decode: sawnc.Decode, Encode: sawnc.Encode}
	utf8Options = &sawnc.Options{Encoding: unicode.UTF8}
	samples     = []string{"kitchen.stk", "kitchen.pla", "kitchen.kan"}
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

var passThrough = testkit.PassThrough(sawnc.NewDecoder, sawnc.NewEncoder)

func TestSamplesAreStrictlyValidAndComeBack(t *testing.T) {
	for _, name := range samples {
		data := testkit.Sample(t, name)
		file, err := sawnc.Decode(bytes.NewReader(data), &sawnc.Options{Strict: true})
		must(t, err)
		if findings := file.Validate(); findings != nil || !strings.HasSuffix(name, file.Extension()) || file.Order != nil {
			t.Errorf("%s: findings %v, extension %q, order %v", name, findings, file.Extension(), file.Order)
		}
		text, err := json.Marshal(file)
		must(t, err)
		viaJSON := new(sawnc.File)
		must(t, json.Unmarshal(text, viaJSON))
		if !bytes.Equal(saw.Write(t, file), data) || !bytes.Equal(saw.Write(t, viaJSON), data) {
			t.Errorf("%s does not come back byte for byte", name)
		}
	}
}

func TestStreams(t *testing.T)     { saw.CheckStreams(t, testkit.Sample(t, "kitchen.stk")) }
func TestTruncations(t *testing.T) { saw.CheckTruncations(t, testkit.Sample(t, "kitchen.stk"), nil) }

func TestSavedForms(t *testing.T) {
	text := bytes.Replace(testkit.Sample(t, "kitchen.stk"), []byte("Glazed door"), []byte("Glastür 60°"), 1)
	saw.CheckSavedForms(t, text)
	for name, data := range testkit.SavedForms(t, text) {
		if !bytes.Equal(passThrough(t, testkit.SplitReader(data, 1)), data) {
			t.Errorf("%s: a pass-through changed the bytes", name)
		}
		if file, _ := saw.Read(t, data); strings.HasPrefix(name, "utf") && !bytes.Equal(saw.Write(t, file), data) {
			t.Errorf("%s: a rewrite changed the bytes", name)
		}
	}
}

func TestFilterChangesOneLine(t *testing.T) {
	data := bytes.ReplaceAll(testkit.Sample(t, "kitchen.stk"), []byte("\r\n"), []byte("\n"))
	var out bytes.Buffer
	dec, enc := sawnc.NewDecoder(bytes.NewReader(data), nil), sawnc.NewEncoder(&out, nil)
	for rec, err := range dec.All() {
		must(t, err)
		if p, ok := rec.(*sawnc.Part); ok && p.Number == 2 {
			p.Quantity = 77
			must(t, enc.Write(p))
		} else {
			must(t, enc.WriteSource(dec.Source()))
		}
	}
	must(t, enc.Close())
	if want := strings.Replace(string(data), "F 01 0002 0000 0 000002", "F 01 0002 0000 0 000077", 1); out.String() != want || want == string(data) {
		t.Errorf("got\n%s", out.String())
	}
}

func TestLimits(t *testing.T) {
	for name, r := range map[string]io.Reader{
		"line without end":    testkit.Repeat("F 10 ", "x", -1, ""),
		"edges without end":   testkit.Repeat("", put("K 01", 48, "00000000 00000000 0")+strings.Repeat(" ", 22)+"0000000000 00000000 00000000\n", -1, ""),
		"lines of defaults":   testkit.Repeat("", "K 01\n", 300, ""),
		"unknown without end": testkit.Repeat("L 01\n", "S 01\n", -1, ""),
		"texts without end":   testkit.Repeat(shortPart+"\n", "F 10\n", 600, ""),
	} {
		if _, err := sawnc.Decode(r, &sawnc.Options{Limits: fabkit.Limits{Records: 1000, Items: 500}}); !errors.Is(err, fabkit.ErrLimit) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestErrorsAreSticky(t *testing.T) {
	dec := sawnc.NewDecoder(strings.NewReader("K 02 ?\nK 02 0\n"), nil)
	_, first := dec.Next()
	if _, again := dec.Next(); first == nil || again != first {
		t.Errorf("got %v, then %v", first, again)
	}
	dec.Reset(strings.NewReader("K 02 0\n"))
	_, err := dec.Next()
	must(t, err)
}

func TestReuseAllocatesNothingForNumericRecords(t *testing.T) {
	var body strings.Builder
	for _, c := range printedLines { // whose texts are all empty
		body.WriteString(printedLine(c.id, c.empty, parseFields(c.fields)) + "\r\n")
	}
	dec := sawnc.NewDecoder(testkit.Repeat("", body.String()+"L$\r\n", -1, ""), &sawnc.Options{Reuse: true})
	read := func() {
		for range 3000 {
			if _, err := dec.Next(); err != nil {
				t.Fatal(err)
			}
		}
	}
	read()
	if n := testing.AllocsPerRun(3, read); n != 0 {
		t.Errorf("%v allocations", n)
	}
}

// drawRecord fills every field of a line with a value that fits.
func drawRecord(t *rapid.T, empty sawnc.Record, fields []printedField) sawnc.Record {
	rec := copyOf(empty)
	for _, f := range fields {
		switch v := fieldOf(rec, f.path); v.Interface().(type) {
		case sawnc.Date:
			v.Set(reflect.ValueOf(sawnc.DateOf(time.Unix(rapid.Int64Range(0, 1<<33).Draw(t, f.path), 0).UTC())))
		case sawnc.GUID:
			v.SetString(rapid.StringMatching(`\{[0-9a-fA-F]{8}(-[0-9A-F]{4}){3}-[0-9a-f]{12}\}`).Draw(t, f.path))
		case sawnc.StrapPositions:
			v.SetUint(uint64(rapid.Uint16().Draw(t, f.path)))
		case bool:
			v.SetBool(rapid.Bool().Draw(t, f.path))
		case string:
			v.SetString(strings.Trim(rapid.StringOfN(rapid.RuneFrom([]rune(`aZ09 X{$"äß€Ж板😀`)), 0, f.width, -1).Draw(t, f.path), " "))
		default:
			least, most := int64(0), int64(9_999_999_999)
			for range 10 - f.width {
				most /= 10
			}
			if _, mitres := rec.(*sawnc.Mitres); mitres || f.path == "QuantityAdjustment" {
				least, most = -most/10, most/10
			} else if mayBeUnset(rec, f) {
				least = sawnc.Unset
			}
			v.SetInt(rapid.Int64Range(least, most).Draw(t, f.path))
		}
	}
	return rec
}

// Any run of conforming lines gives its values, and comes back byte for byte.
func TestRoundTrip(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		var text strings.Builder
		var want []sawnc.Record
		for _, i := range rapid.SliceOfN(rapid.IntRange(0, len(printedLines)-1), 1, 25).Draw(rt, "lines") {
			c, fields := printedLines[i], parseFields(printedLines[i].fields)
			want = append(want, drawRecord(rt, c.empty, fields))
			line := printedLine(c.id, want[len(want)-1], fields)
			if rapid.Bool().Draw(rt, "trimmed") {
				line = strings.TrimRight(line, " ")
			}
			text.WriteString(line + rapid.SampledFrom([]string{"", "", "", "\r\nF 99 reserved  ", "\r\nB 99", "\r\nW$"}).Draw(rt, "after") + "\r\n")
		}
		text.WriteString("L$\r\n")
		for rec, err := range sawnc.NewDecoder(strings.NewReader(text.String()), &sawnc.Options{Strict: true}).All() {
			switch rec.(type) {
			case nil:
				rt.Fatal(err)
			case *sawnc.End, *sawnc.Unknown:
			default:
				if diff := testkit.Diff(want[0], rec); diff != "" {
					rt.Fatal(diff)
				}
				want = want[1:]
			}
		}
		file, _ := saw.Read(t, []byte(text.String()))
		if got := saw.Write(t, file); string(got) != text.String() || len(want) > 0 {
			rt.Fatalf("got\n%s\nwant\n%s", got, text.String())
		}
	})
}

// Random bytes seldom make a line, so this damages real ones, and mixes them.
func TestDamagedLinesCanBeWrittenBack(t *testing.T) {
	pool := []string{shortPart, shortPart, "S 01", "S$", "L$", "W$", "K$", "F$", "F 09", "B 99", "L 99", "F 10", "B 10", "W 10", "F 80", "P x", "junk", ""}
	for _, c := range departures() {
		pool = append(pool, c.line)
	}
	for _, c := range printedLines {
		pool = append(pool, printedLine(c.id, c.empty, parseFields(c.fields)))
	}
	line := rapid.Custom(func(t *rapid.T) string {
		chars := []rune(rapid.SampledFrom(pool).Draw(t, "line"))
		switch at := rapid.IntRange(0, len(chars)).Draw(t, "at"); rapid.IntRange(0, 5).Draw(t, "damage") {
		case 4:
			return string(chars[:at])
		case 5:
			return put(string(chars), at+1, rapid.SampledFrom([]string{" ", "        ", "\t", "\x1a", "-", "+", "X", "7", "é"}).Draw(t, "text"))
		}
		return string(chars)
	})
	rapid.Check(t, func(rt *rapid.T) {
		saw.CheckAnyInput(t, []byte(strings.Join(rapid.SliceOfN(line, 1, 8).Draw(rt, "lines"), "\n")))
	})
}

func FuzzDecode(f *testing.F) {
	for _, name := range samples {
		f.Add(testkit.Sample(f, name))
	}
	for _, c := range printedLines {
		f.Add([]byte(shortPart + "\n" + printedLine(c.id, c.empty, parseFields(c.fields)) + "\nS 01\nL$"))
	}
	for _, c := range departures() {
		f.Add([]byte(c.line))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		file, ok := saw.CheckAnyInput(t, data)
		if !ok {
			return
		}
		if !bytes.Equal(passThrough(t, bytes.NewReader(data)), data) {
			t.Error("a pass-through changed the bytes")
		}
		sawnc.NewJob(file).Validate()
		if parts, err := sawnc.Combine(file); err != nil || len(parts) != len(file.Parts) {
			t.Errorf("Combine: %d parts, %v", len(parts), err)
		}
	})
}
