package sawnc_test

import (
	"bytes"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/sawnc"
)

// The tests here build lines from printedLines, and reach fields by name, so
// that they share nothing with the package's layouts.

type printedField struct {
	path            string
	position, width int
}

func parseFields(text string) (fields []printedField) {
	for word := range strings.FieldsSeq(text) {
		var f printedField
		if _, err := fmt.Sscanf(strings.NewReplacer("@", " ", "+", " ").Replace(word), "%s %d %d", &f.path, &f.position, &f.width); err != nil {
			panic(err)
		}
		fields = append(fields, f)
	}
	return fields
}

func fieldOf(rec sawnc.Record, path string) reflect.Value {
	v := reflect.ValueOf(rec).Elem()
	for step := range strings.SplitSeq(path, ".") {
		if i, err := strconv.Atoi(step); err == nil {
			v = v.Index(i)
		} else {
			v = v.FieldByName(step)
		}
	}
	return v
}

func copyOf(rec sawnc.Record) sawnc.Record {
	c := reflect.New(reflect.TypeOf(rec).Elem())
	c.Elem().Set(reflect.ValueOf(rec).Elem())
	return c.Interface().(sawnc.Record)
}

// spell returns a field's columns by the specification's rules.
func spell(rec sawnc.Record, f printedField) string {
	v := fieldOf(rec, f.path)
	switch value := v.Interface().(type) {
	case sawnc.Date:
		return fmt.Sprintf("%04d-%02d-%02d", value.Year, int(value.Month), value.Day)
	case sawnc.StrapPositions:
		return fmt.Sprintf("%016b", uint16(value))
	case bool:
		return map[bool]string{false: "0", true: "1"}[value]
	}
	switch {
	case v.Kind() == reflect.String:
		return fmt.Sprintf("%-*s", f.width, v.String())
	case v.Int() == sawnc.Unset && mayBeUnset(rec, f):
		return strings.Repeat("X", f.width)
	case f.path == "QuantityAdjustment":
		return fmt.Sprintf("% 07d", v.Int())
	}
	return fmt.Sprintf("%0*d", f.width, v.Int())
}

func mayBeUnset(rec sawnc.Record, f printedField) bool {
	_, stacking := rec.(*sawnc.Stacking)
	_, strapping := rec.(*sawnc.Strapping)
	return stacking || strapping && f.width == 2
}

// put writes text over a line from a column on.
func put(line string, column int, text string) string {
	chars, with := []rune(line), []rune(text)
	for len(chars) < column-1+len(with) {
		chars = append(chars, ' ')
	}
	copy(chars[column-1:], with)
	return string(chars)
}

func printedLine(id string, rec sawnc.Record, fields []printedField) string {
	line := id
	for _, f := range fields {
		line = put(line, f.position, spell(rec, f))
	}
	return line
}

// fill gives a field a value that reaches from its first column to its last.
func fill(v reflect.Value, width int) {
	switch v.Interface().(type) {
	case sawnc.Date:
		v.Set(reflect.ValueOf(sawnc.Date{Year: 2031, Month: 12, Day: 25}))
	case sawnc.GUID:
		v.SetString("{12345678-9abc-DEF0-1234-56789abcdef0}")
	case sawnc.StrapPositions:
		v.SetUint(0b1000_0000_0000_1011)
	case bool:
		v.SetBool(true)
	case string:
		v.SetString("Ä" + strings.Repeat("é", width-2) + "Z")
	default:
		n, _ := strconv.ParseInt("1234567891"[:width], 10, 64)
		if width == 7 { // the quantity adjustment, whose first column is its sign
			n = -n / 10
		}
		v.SetInt(n)
	}
}

// baseLines come before a line that cannot stand alone.
var baseLines = map[byte]sawnc.Record{'F': &sawnc.Part{}, 'B': &sawnc.Board{}, 'W': &sawnc.Packing{}}

func writeLine(t testing.TB, id string, rec sawnc.Record) string {
	t.Helper()
	var out bytes.Buffer
	enc := sawnc.NewEncoder(&out, utf8Options)
	if base := baseLines[id[0]]; base != nil {
		must(t, enc.Write(base))
	}
	must(t, enc.Write(rec))
	must(t, enc.Close())
	lines := strings.Split(out.String(), "\r\n")
	return lines[len(lines)-3]
}

func TestEveryFieldIsInItsPrintedColumns(t *testing.T) {
	for _, c := range printedLines {
		fields := parseFields(c.fields)
		for _, f := range fields {
			want := copyOf(c.empty)
			fill(fieldOf(want, f.path), f.width)
			line := printedLine(c.id, want, fields)
			got, err := sawnc.NewDecoder(strings.NewReader(line), &sawnc.Options{Strict: true}).Next()
			if diff := testkit.Diff(want, got); err != nil || diff != "" || reflect.TypeOf(got) != reflect.TypeOf(want) {
				t.Fatalf("%s %s: got %T, %v\n%s", c.id, f.path, got, err, diff)
			}
			for _, rec := range []sawnc.Record{want, got} {
				if written := writeLine(t, c.id, rec); written != line {
					t.Errorf("%s %s:\n got %q\nwant %q", c.id, f.path, written, line)
				}
			}
		}
	}
}

func leaves(t reflect.Type, prefix string) (paths []string) {
	for f := range t.Fields() {
		switch kind := f.Type.Kind(); {
		case !f.IsExported() || f.Name == "Line" || f.Name == "Pos" || kind == reflect.Slice || kind == reflect.Pointer:
		case f.Anonymous:
			paths = append(paths, leaves(f.Type, prefix)...)
		case kind == reflect.Struct && f.Type.Name() != "Date":
			paths = append(paths, leaves(f.Type, prefix+f.Name+".")...)
		case kind == reflect.Array:
			for i := range f.Type.Len() {
				paths = append(paths, fmt.Sprint(prefix, f.Name, ".", i))
			}
		default:
			paths = append(paths, prefix+f.Name)
		}
	}
	return paths
}

func TestEveryFieldOfTheModelIsPrinted(t *testing.T) {
	printed := map[reflect.Type]string{}
	for _, c := range printedLines {
		printed[reflect.TypeOf(c.empty).Elem()] += " " + strings.Join(strings.Fields(c.fields), " ")
	}
	fromIdentifier := []string{"Header.Kind", "Surface.Side", "Text.Use", "Text.Index"}
	for record, fields := range printed {
		for _, path := range leaves(record, "") {
			if !strings.Contains(fields, " "+path+"@") && !slices.Contains(fromIdentifier, record.Name()+"."+path) {
				t.Errorf("%s.%s has no columns", record.Name(), path)
			}
		}
	}
}

// A character too many or too few anywhere in a line must not give other values
// without a word. Only the last field, if it is text, cannot show it.
func TestSlippedColumnsAreNoticed(t *testing.T) {
	for _, c := range printedLines {
		fields := parseFields(c.fields)
		for _, fullTexts := range []bool{false, true} {
			rec := copyOf(c.empty)
			for _, f := range fields {
				v := fieldOf(rec, f.path)
				fill(v, f.width)
				if !fullTexts && v.Type().Name() == "string" {
					v.SetString("ab")
				}
			}
			line := []rune(printedLine(c.id, rec, fields))
			for at := range fields[len(fields)-1].position - 1 {
				for _, slipped := range [][]rune{slices.Delete(slices.Clone(line), at, at+1), slices.Insert(slices.Clone(line), at, ' '), slices.Insert(slices.Clone(line), at, '\t')} {
					got, err := sawnc.NewDecoder(strings.NewReader(string(slipped)), &sawnc.Options{Strict: true}).Next()
					if err == nil && testkit.Diff(rec, got) != "" && !(c.id == "L 01" && at >= 75) { // its last flag has two places
						t.Fatalf("%q is misread in silence:\n%s", string(slipped), testkit.Diff(rec, got))
					}
				}
			}
		}
	}
}
