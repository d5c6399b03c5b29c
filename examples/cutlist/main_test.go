package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func cutlistRun(stdin string, args ...string) (status int, stdout, stderr string) {
	var out, errs strings.Builder
	status = run(args, strings.NewReader(stdin), &out, &errs)
	return status, out.String(), errs.String()
}

func TestThereAndBack(t *testing.T) {
	stk := filepath.Join(t.TempDir(), "Hall 1~a2 with a long name.stk")
	if status, _, stderr := cutlistRun("", "testdata/wardrobe.csv", stk); status != 0 || stderr != "" {
		t.Fatalf("status %d: %s", status, stderr)
	}
	list, err := os.ReadFile(stk)
	if err != nil || !strings.HasPrefix(string(list), "L 01 Hall 1/2 with a long ") ||
		!strings.Contains(string(list), "\r\nF 01 0002 0000 0 000005 000000 White MFC            00018000 00962500 00540000 ") {
		t.Fatalf("got %v\n%s", err, list)
	}
	if status, table, _ := cutlistRun("", stk, "-"); status != 0 || !strings.Contains(table, "\r\nRückwand,1,HDF,3.2,2080,990,") {
		t.Errorf("status %d:\n%s", status, table)
	}
}

func TestRowThatLooksLikeASawLine(t *testing.T) {
	status, list, stderr := cutlistRun("name,quantity,material,thickness,length,width\nB 01 side,2,MDF,19,720,560\n", "-", "-")
	if status != 0 || !strings.HasPrefix(list, "L 01 cutlist") {
		t.Errorf("status %d: %s%s", status, list, stderr)
	}
}

func TestFailures(t *testing.T) {
	out := filepath.Join(t.TempDir(), "out.stk")
	const header = "quantity,material,thickness,length,width\n"
	for table, want := range map[string]string{
		header + "1,MDF,19,wide,300": `-:2: length: "wide"`,
		header + "1,MDF,19,0,300":    "-:2: error: ",
		"K 01 ABS\r\nK$\r\n":         "not a part list",
	} {
		status, _, stderr := cutlistRun(table, "-", out)
		if _, err := os.Stat(out); status != 1 || !strings.Contains(stderr, want) || err == nil {
			t.Errorf("%q: status %d, %s", table, status, stderr)
		}
	}
	for _, args := range [][]string{{}, {"a"}, {"-units", "cm", "a", "b"}, {"-column", "depth=T", "a", "b"}, {"-column", "width", "a", "b"}, {"a", "-h"}} {
		if status, _, _ := cutlistRun("", args...); status != 2 {
			t.Errorf("%q: status %d", args, status)
		}
	}
}

func TestFlagsCompleteATable(t *testing.T) {
	status, list, stderr := cutlistRun("Kpl;Höhe;Tiefe\n2;700;300\n",
		"-thickness", "16", "-material", "Ash", "-column", "quantity=Kpl", "-column", "length=Höhe", "-column", "width=Tiefe", "-", "-")
	if status != 0 || stderr != "" || !strings.Contains(list, " 000002 000000 Ash                  00016000 00700000 00300000 ") {
		t.Errorf("status %d: %s%s", status, list, stderr)
	}
}
