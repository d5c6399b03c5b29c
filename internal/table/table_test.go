package table

import (
	"encoding/csv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/fabkit/fabkit"
	_ "github.com/fabkit/fabkit/internal/testkit" // seeds rapid
)

func written(t interface{ Fatal(...any) }, cells ...Cell) string {
	var table Table
	table.Add(cells...)
	var out strings.Builder
	if err := table.Write(&out, fabkit.SawNC, nil); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestCells(t *testing.T) {
	for _, c := range []struct {
		cells []Cell
		want  string
	}{
		{[]Cell{Text("a"), Number(-1.256, 2), Number(-0.001, 1), Int(7), {}}, "a,-1.26,0,7,\r\n"},
		{[]Cell{Text("=1+1"), Text(`5" x,y`)}, `'=1+1,"5"" x,y"` + "\r\n"},
		{[]Cell{Text("a;=1+1"), Text("a;=1+1;b")}, `"a;=1+1","a;'=1+1;b"` + "\r\n"},
		{[]Cell{Text("\x1b[2J\n")}, `\x1b[2J\n` + "\r\n"},
		{[]Cell{Text("Tür")}, "\ufeffTür\r\n"},
	} {
		if got := written(t, c.cells...); got != c.want {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}

func TestPrintableTextComesBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringOf(rapid.RuneFrom([]rune(`a;,"'=+- `))).Draw(t, "text")
		row, err := csv.NewReader(strings.NewReader(written(t, Text(text), Text(text)))).Read()
		if err != nil {
			t.Fatal(err)
		}
		for column, cell := range row {
			if got := Unmark(cell, column); got != text {
				t.Fatalf("column %d: %q came back as %q", column, text, got)
			}
		}
	})
}
