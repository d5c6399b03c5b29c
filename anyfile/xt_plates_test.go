package anyfile_test

import (
	"bytes"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/fabkit/fabkit/anyfile"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/internal/testkit/papercheck"
	"github.com/fabkit/fabkit/internal/xttest"
	"github.com/fabkit/fabkit/xt/extrude"
	"github.com/fabkit/fabkit/xt/takeoff"
)

func frame(t *testing.T) []byte {
	gusset := xttest.Prism(t, extrude.Prism{Name: "gusset", Outline: xttest.Polygon(0, 0, 200, 0, 0, 100), Height: 10})
	return xttest.Assembly(t, gusset.Times(4), xttest.Block(t, "=post", 50, 50, 900).Times(2), xttest.Block(t, "base plate", 300, 200, 20).Times(2)).Bytes()
}

func TestBillOfMaterialsAsCSV(t *testing.T) {
	out, _, err := write(t, open(t, frame(t), &anyfile.Options{Density: 7850}), anyfile.CSV, anyfile.WriteOptions{})
	want := []string{
		"name,quantity,kind,volume_mm3,thickness_mm,length_mm,width_mm,mass_kg,area_mm2,holes,mirrored,other_names,reason",
		"gusset,4,plate,100000,10,200,100,0.785,25236.1,0,,,",
		`'=post,2,profile,2250000,50,900,50,17.6625,185000,0,,,"it is a block, or a length of bar, tube or section"`,
		"base plate,2,plate,1200000,20,300,200,9.42,140000,0,,,",
		"",
	}
	if diff := testkit.Diff(want, strings.Split(string(out), "\r\n")); diff != "" || err != nil {
		t.Error(err, diff)
	}
}

func TestParasolidTargetsDependOnTheBodies(t *testing.T) {
	machine := []anyfile.Target{anyfile.NC1, anyfile.XNC, anyfile.STK, anyfile.SVG, anyfile.DXF}
	for name, c := range map[string]struct {
		data []byte
		want []anyfile.Target
	}{
		"bracket": {testkit.Sample(t, "bracket.x_t"), []anyfile.Target{anyfile.NC1, anyfile.XNC, anyfile.SVG, anyfile.DXF}},
		"board":   {xttest.Block(t, "", 300, 200, 20).Bytes(), machine},
		"frame":   {frame(t), []anyfile.Target{anyfile.STK}},
		"post":    {xttest.Block(t, "", 50, 50, 900).Bytes(), nil},
	} {
		f := open(t, c.data, nil)
		for _, target := range machine {
			_, _, err := write(t, f, target, anyfile.WriteOptions{})
			want := slices.Contains(c.want, target)
			if slices.Contains(f.Targets(), target) != want || want && err != nil || !want && !errors.Is(err, errors.ErrUnsupported) {
				t.Errorf("%s as %s: %v, and the targets are %v", name, target, err, f.Targets())
			}
		}
	}
}

func TestABodyWithoutANameIsMarkedAsItsFile(t *testing.T) {
	f := open(t, xttest.Block(t, "", 300, 200, 20).Bytes(), &anyfile.Options{Name: "jobs/P17.x_t"})
	out, _, err := write(t, f, anyfile.NC1, anyfile.WriteOptions{Grade: "S355J2"})
	if err != nil || !bytes.Contains(out, []byte("  P17\r\n  S355J2\r\n  1\r\n")) {
		t.Errorf("%v: %s", err, out)
	}
}

func TestRefusalNamesTheBody(t *testing.T) {
	f := open(t, xttest.Block(t, "post", 50, 50, 900).Bytes(), nil)
	for _, target := range []anyfile.Target{anyfile.NC1, anyfile.STK} {
		_, findings, _ := write(t, f, target, anyfile.WriteOptions{})
		if len(findings) != 1 || findings[0].Code != takeoff.CodeLeftOut || !strings.Contains(findings[0].Message, `"post"`) {
			t.Errorf("%s: %v", target, findings)
		}
	}
}

func TestParasolidShopDocument(t *testing.T) {
	f := open(t, frame(t), &anyfile.Options{Density: 7850})
	pages := papercheck.Document(t, f.Document(t.Context(), &anyfile.WriteOptions{Grade: "S355J2"}))
	want := [][]string{{"Bill of materials", " gusset ", " =post ", " 57.3 "}, {" gusset ", " S355J2 "}, {" base plate ", " 300 "}}
	if len(pages) != len(want) {
		t.Fatalf("the pages read %q", pages)
	}
	for i, words := range want {
		for _, word := range words {
			if !strings.Contains(pages[i], word) {
				t.Errorf("page %d lacks %q: %s", i+1, word, pages[i])
			}
		}
	}
}

func TestPlatesBelongToTheCaller(t *testing.T) {
	f := open(t, frame(t), nil)
	for range 2 {
		plates, err := f.Plates(t.Context(), nil)
		if err != nil || len(plates) != 2 || plates[1].Name != "base_plate.nc1" || plates[0].DSTV.Header.Quantity != 4 {
			t.Fatal(plates, err)
		}
		plates[0].DSTV.Header.Quantity++
	}
}

func TestTheTakeoffIsDoneOnce(t *testing.T) {
	data := frame(t)
	list := func(f *anyfile.File) { write(t, f, anyfile.CSV, anyfile.WriteOptions{}) }
	f := open(t, data, nil)
	opening := testing.AllocsPerRun(3, func() { open(t, data, nil) })
	first := testing.AllocsPerRun(3, func() { list(open(t, data, nil)) }) - opening
	if again := testing.AllocsPerRun(3, func() { list(f) }); again > first/4 {
		t.Errorf("%g allocations at first, and then %g", first, again)
	}
}
