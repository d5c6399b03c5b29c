package sawnc_test

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/fabkit/fabkit/sawnc"
)

func TestParse(t *testing.T) {
	const bad = -1
	for units, cases := range map[sawnc.Units]map[string]sawnc.Dim{
		sawnc.Millimetres: {
			"1390": 1_390_000, " 0,1 ": 100, "99999.900": 99_999_900, ".5": 500, "18.1250": 18_125, "1.005": 1005,
			"100000": bad, "0.0001": bad, "-1": bad, "1e3": bad, "1/2": bad, "": bad, ".": bad, "1,200.5": bad, "NaN": bad,
		},
		sawnc.DecimalInches: {"1": 1024, "17.75": 18_176, "1,2": 1229, "17 3/4": 18_176, "3 2 8": bad, "97657": bad},
		sawnc.FractionalInches: {
			"3 2 8": 3328, "1,2": 512, "17 3/4": 18_176, "0-5-16": 320, "1,7/2": 4608, "5": 5120, "1/128": 8, "1/6": 171, "1.5": 1536,
			"1/3": bad, "1/0": bad, "1/256": bad, "-1/2": bad, "1/": bad, "1 2 4 8": bad, "1.5/2": bad, "4294967295 1/2": bad,
		},
	} {
		for text, want := range cases {
			if got, err := units.Parse(text); (err != nil) != (want == bad) || err == nil && got != want {
				t.Errorf("units %d, %q: got %d, %v; want %d", units, text, got, err, want)
			}
		}
	}
}

func TestFormat(t *testing.T) {
	for _, c := range []struct {
		units sawnc.Units
		d     sawnc.Dim
		want  string
	}{
		{sawnc.Millimetres, 720_500, "720.5"}, {sawnc.DecimalInches, 64, "0.0625"}, {sawnc.DecimalInches, 1229, "1.2"},
		{sawnc.FractionalInches, 3328, "3 1/4"}, {sawnc.FractionalInches, 4608, "4 1/2"}, {sawnc.FractionalInches, 320, "5/16"},
		{sawnc.FractionalInches, 2048, "2"}, {sawnc.FractionalInches, 0, "0"}, {sawnc.FractionalInches, -512, "-0.5"},
	} {
		if got := c.units.Format(c.d); got != c.want {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
	rapid.Check(t, func(t *rapid.T) {
		d := sawnc.Dim(rapid.IntRange(0, 99_999_999).Draw(t, "d"))
		for units := range sawnc.FractionalInches + 1 {
			if got, err := units.Parse(units.Format(d)); got != d {
				t.Fatalf("%q gives %d, %v", units.Format(d), got, err)
			}
		}
	})
}

func TestMillimetres(t *testing.T) {
	inch, _ := sawnc.DecimalInches.FromMillimetres(25.4)
	tenth, _ := sawnc.Millimetres.FromMillimetres(719.96)
	if inch != 1024 || tenth != 720_000 || sawnc.FractionalInches.ToMillimetres(512) != 12.7 || sawnc.Millimetres.ToMillimetres(1500) != 1.5 {
		t.Errorf("got %d and %d", inch, tenth)
	}
	for _, v := range []float64{math.NaN(), math.Inf(1), -1, 100_000} {
		if _, err := sawnc.Millimetres.FromMillimetres(v); err == nil {
			t.Errorf("%g was accepted", v)
		}
	}
}

func TestFileNames(t *testing.T) {
	const name, escaped = `ä/":*?\<>|.'~z~`, "ä~a~b~c~d~e~f~g~h~i~j'~z~"
	if got, err := sawnc.EscapeFileName(name); got != escaped || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
	if got := sawnc.UnescapeFileName(escaped + "~A"); got != name+"/" {
		t.Errorf("got %q", got)
	}
	for _, name := range []string{"", "a\nb"} {
		if _, err := sawnc.EscapeFileName(name); err == nil {
			t.Errorf("%q was accepted", name)
		}
	}
}
