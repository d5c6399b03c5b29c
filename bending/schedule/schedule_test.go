package schedule_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"math"
	"strings"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/bending/bvbs"
	"github.com/fabkit/fabkit/bending/schedule"
)

func listOf(lines string) *bvbs.Document {
	doc, err := bvbs.Decode(strings.NewReader(lines+"\n"), nil)
	if err != nil {
		log.Fatal(err)
	}
	return doc
}

func rowsOf(t *testing.T, lines string) (rows []schedule.Row, warnings string) {
	t.Helper()
	rows, err := schedule.FromBVBS(listOf(lines), &fabkit.Options{OnFinding: func(f fabkit.Finding) {
		if f.Severity != fabkit.SeverityInfo {
			warnings += f.Message
		}
	}})
	if err != nil {
		t.Fatal(err)
	}
	return rows, warnings
}

func kilograms(diameter, length float64) float64 {
	return math.Pi * diameter * diameter / 4 * length * 7850e-9
}

func TestMasses(t *testing.T) {
	angle := 700 - 72 + 15*math.Pi // outer legs of 400 and 300 round a mandrel of 48
	for line, want := range map[string]float64{
		"BF2D@Hn5@d12@s48@t300@Gl400@w90@l300@c1500@w0@":                 kilograms(12, 5*angle+3000),
		"BFWE@Hn1@d8@s32@Gr100@w360@n20@g150@":                           kilograms(8, 20*math.Hypot(208*math.Pi, 150)),
		"BFMA@Hn2@Yd8d@x100@y0@l2000@e400,2@Xd6@x0@y100@l1000@e300,6@":   2 * (kilograms(8, 12000) + kilograms(6, 7000)),
		"BFMA@Hn1@s48@Gyl400@w90@l300@w0@Yd12@x0@y0@l700@Xd6@x0@y9@l90@": kilograms(12, angle) + kilograms(6, 90),
		"BFGT@Hn3@l4000@e6.5@":                                           19.5,
	} {
		rows, warnings := rowsOf(t, line)
		listed, total := 0.0, 0.0
		for _, r := range rows {
			listed += float64(r.Pieces) * r.Mass
		}
		for _, sum := range schedule.Totals(rows) {
			total += sum.Mass
		}
		if math.Abs(listed-want) > 1e-9 || math.Abs(total-want) > 1e-9 || warnings != "" {
			t.Errorf("%s: %v and %v kg, want %v. %s", line, listed, total, want, warnings)
		}
	}
}

func TestDoubtsAreWarned(t *testing.T) {
	for line, want := range map[string]string{
		"BF2D@Hn1@d12@s0@Gl400@w90@l300@w0@":             "mandrel",
		"BF2D@Hn4@d12@s48@t300@Gl400@w90@l300@c1500@w0@": "cannot share",
		"BF2D@Hn1@l900@e1@d12@":                          "header",
		"BF2D@Hn1@d12@s48@Gl400@w90@l30@w90@l300@w0@":    "too short",
		"BF2D@Hn1@d12@s0@Gl400@w90@l0@w90@l300@w0@":      "too short",
		"BF2D@Hn-2@d12@Gl400@w0@":                        "negative",
		"BFMA@Hn1@mQ188@":                                "mass is missing",
	} {
		if _, warnings := rowsOf(t, line); !strings.Contains(warnings, want) {
			t.Errorf("%s: got %q", line, warnings)
		}
	}
}

func TestMerge(t *testing.T) {
	rows, _ := rowsOf(t, `BF2D@Hp1@n1@d12@s48@Gl400@w90@l300@w45@l200@w0@
BF2D@Hp2@n2@d12@s48@Gl200@w-45@l300@w-90@l400@w0@
BF2D@Hp3@n4@d12@s48@Gl400@w90@l300@w-45@l200@w0@
BF2D@Hp4@n8@d12@s84@Gl400@w90@l300@w45@l200@w0@
BF2D@Hp5@n16@d12@s48@Gl400@w90@l300@w45@l200@w0@MaX@bA12@c1@
BF2D@Hp1@n32@d12@s48@Gl400@w90@l300@w45@l200@w0@`)
	got := ""
	for _, r := range schedule.Merge(rows) {
		got += fmt.Sprintf("%s: %d; ", r.Mark, r.Pieces)
	}
	if got != "1, 2: 35; 3: 4; 4: 8; 5: 16; " {
		t.Error(got)
	}
}

func TestLimitsAndContext(t *testing.T) {
	set := listOf("BF2D@Hn1000@d12@t1@Gl1@c1000@w0@")
	if _, err := schedule.FromBVBS(set, &fabkit.Options{Limits: fabkit.Limits{Items: 100}}); !errors.Is(err, fabkit.ErrLimit) {
		t.Errorf("under a limit: %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := schedule.FromBVBSContext(ctx, set, nil); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %v", err)
	}
}

func Example() {
	rows, err := schedule.FromBVBS(listOf("BF2D@Hp7@n4@d12@gB500B@s48@Gl400@w90@l600@w0@MaAcme@bS12@c1@"), nil)
	if err != nil {
		log.Fatal(err)
	}
	var csv strings.Builder
	if err := schedule.EncodeCSV(&csv, rows, nil); err != nil {
		log.Fatal(err)
	}
	fmt.Println(strings.Split(csv.String(), "\r\n")[1])
	// Output: 7,12,B500B,4,975.1,3.463,bar,,,400 / 600,90,48,start: coupler Acme S12,,,,,,,
}

func TestSpatialBarsMergeFromEitherEnd(t *testing.T) {
	const head = "BF3D@Hn1@d12@s48@"
	rows, _ := rowsOf(t, head+"p1@Gx1000@y0@z0@x0@y0@z500@x0@y-300@z0@\n"+
		head+"p2@Gx1000@y0@z0@x0@y0@z500@x0@y300@z0@\n"+ // the mirror image
		head+"p3@Gx0@y300@z0@x0@y0@z-500@x-1000@y0@z0@\n"+ // 1, from its other end
		head+"p4@Gx1000@y0@z0@x0@y0@z-500@x0@y-300@z0@") // 2, rolled over
	if got := schedule.Merge(rows); len(got) != 2 || got[0].Mark != "1, 3" || got[1].Mark != "2, 4" {
		t.Errorf("got %+v", got)
	}
}

func TestHeaderFallbacks(t *testing.T) {
	rows, _ := rowsOf(t, "BF2D@Hn-2@d12@Gl400@w0@\nBF2D@Hn2@l1234@d12@")
	if rows[0].Pieces != 0 || math.Abs(rows[1].Mass-kilograms(12, 1234)) > 1e-9 {
		t.Errorf("got %+v", rows)
	}
}
