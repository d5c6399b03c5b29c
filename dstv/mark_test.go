package dstv_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv"
)

func TestMark(t *testing.T) {
	const rest = "  S355\n  1\n  PL10\n  B\n  200\n  100\n  0\n  0\n  10\n  0\n  0\n  0\n  0\n  0\n  0\n  0\n  \n  \n  \n  \nEN\n"
	for _, c := range []struct {
		comment, drawing, part, position, want string
		guessed                                bool
	}{
		{" G4.nc1", "G4", "G4", "77", "G4", true},
		{" 40.NC1", "7", "40", "77", "40", true},
		{` C:\jobs\G4.nc`, "G4", "1", "77", "G4", true},
		{" G4.nc1", "G4", "1", "G4", "G4", false},
		{" 1.nc1", "G4", "1", "G4", "G4", false},
		{" A1.nc1", "A1", "1", "p12", "p12", true},
		{" by hand", "G4", "G4", "77", "G4", true},
		{" by hand", "1", "1", "77", "77", true},
		{" by hand", "D1", "5", "5", "5", false},
		{" by hand", "D1", "5", "", "5", false},
		{"DSTV-NC-VERSION-8-EINZELTEILNR=POSITIONSNR", "G4", "G4", "77", "77", false},
		{"DSTV-NC-VERSION-8-EINZELTEILNR=TEILENR", "D1", "5", "77", "5", false},
	} {
		var codes []fabkit.Code
		source := "ST\n**" + strings.Join([]string{c.comment, "J", c.drawing, c.part, c.position}, "\n  ") + "\n" + rest
		p, err := dstv.Decode(strings.NewReader(source), &dstv.Options{OnFinding: func(f fabkit.Finding) { codes = append(codes, f.Code) }})
		if err != nil {
			t.Fatal(err)
		}
		if got := p.Header.Mark(); got != c.want || slices.Contains(codes, dstv.CodeMarkGuessed) != c.guessed {
			t.Errorf("%+v: the mark is %q, with findings %v", c, got, codes)
		}
	}
}

func TestChannelWithoutCode(t *testing.T) {
	for flange, want := range map[string]dstv.ProfileCode{"9.9": dstv.ProfileU, "5.6": dstv.ProfileC} {
		values := "J P1 P1 900.00 1 C8X11.5 A36 203.2 57.4 " + flange + " 5.6 0 17.1 0 0 0 0 0 a b c d"
		p, err := dstv.Decode(strings.NewReader("ST\n  "+strings.ReplaceAll(values, " ", "\n  ")+"\nEN\n"), nil)
		if err != nil || p.Header.ProfileCode != want {
			t.Errorf("flange %s: %v, %v", flange, p, err)
		}
	}
}
