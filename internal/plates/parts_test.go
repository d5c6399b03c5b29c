package plates_test

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/plates"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/internal/xttest"
	"github.com/fabkit/fabkit/sawnc"
	"github.com/fabkit/fabkit/xt/extrude"
	"github.com/fabkit/fabkit/xt/takeoff"
)

func TestSunkAndBlindHoles(t *testing.T) {
	body := xttest.Block(t, "base", 200, 100, 20).
		Turn(geom.Vec2{X: 30, Y: 40}, 9, 20, 5, 16, 5, 0).
		Turn(geom.Vec2{X: 80, Y: 40}, 9, 20, 9, 14, 5, 14, 5, 0).
		Turn(geom.Vec2{X: 130, Y: 70}, 0, 7, 4, 7, 4, 0)
	parts, _ := partsOf(t, t, body.Model())
	var rows []string
	for _, h := range parts[0].Holes {
		rows = append(rows, fmt.Sprintf("%s %g %g%s %g %g %g", h.Face, h.X, h.Q, h.Kind, h.Diameter, h.Depth, h.ConeAngle))
	}
	want := []string{"v 30 40s 18 4 90", "v 30 40 10 0 0", "v 80 40s 18 6 0", "v 80 40 10 0 0", "h 130 70 8 7 0"}
	if diff := testkit.Diff(want, rows); diff != "" {
		t.Error(diff)
	}
	if share := solidShare(t, parts[0]); share > 2e-4 {
		t.Errorf("the solid is out by %g", share)
	}
}

func TestAMirroredInstanceIsAMirroredPart(t *testing.T) {
	body := xttest.Prism(t, extrude.Prism{Outline: xttest.Polygon(0, 0, 200, 0, 200, 100, 50, 100, 0, 50), Height: 20}).
		Turn(geom.Vec2{X: 30, Y: 20}, 4, 20, 4, 7, 0, 7)
	mirror := geom.Frame{Axes: geom.Mat3{X: geom.Vec3{X: 1}, Y: geom.Vec3{Y: 1}, Z: geom.Vec3{Z: -1}}}
	parts, _ := partsOf(t, t, xttest.Assembly(t, body.At(geom.IdentityFrame(), mirror)).Model())
	var places []string
	for _, part := range parts {
		places = append(places, fmt.Sprint(part.Holes[0].Face, " ", part.Holes[0].X, part.Holes[0].Q))
	}
	if diff := testkit.Diff([]string{"v 30 20", "v 170 20"}, places); diff != "" {
		t.Error(diff)
	}
}

func TestNamesAreSafeAndDistinct(t *testing.T) {
	long := strings.Repeat("é", 70)
	var members []xttest.Member
	for i, name := range []string{"Rib", "rib", "rib-2", "../../x", `a\b:c`, "a b c", "nul.1", "**", "EN", "底板", long, long} {
		members = append(members, xttest.Block(t, name, 100+float64(i), 50, 5).Times(1))
	}
	parts, _ := partsOf(t, t, xttest.Assembly(t, members...).Model())
	var stems []string
	for _, part := range parts {
		stems = append(stems, part.FileStem)
	}
	want := []string{"Rib", "rib-2", "rib-2-2", "x", "a_b_c", "a_b_c-2", "_nul.1", "part", "EN", "底板", long[:120], long[:116] + "-2"}
	if diff := testkit.Diff(want, stems); diff != "" {
		t.Error(diff)
	}
	if mark := parts[9].Header.Mark(); mark != "底板" {
		t.Errorf("the mark is %q", mark)
	}
}

func TestSawList(t *testing.T) {
	grooved := xttest.Polygon(0, 0, 560, 0, 560, 18, 550, 18, 550, 10, 546, 10, 546, 18, 0, 18)
	cabinet := xttest.Assembly(t,
		xttest.Prism(t, extrude.Prism{Name: "side", Outline: grooved, Height: 720}).Times(2),
		xttest.Prism(t, extrude.Prism{Name: "corner", Outline: xttest.Polygon(0, 0, 300, 0, 0, 300), Height: 18}).Times(1),
		xttest.Block(t, "полка with a very long name", 500, 564, 16).Times(3))
	bill, err := takeoff.BillOf(t.Context(), cabinet.Model(), nil)
	must(t, err)
	var codes []fabkit.Code
	list, err := plates.SawList(bill, "cabinet", "MDF", time.Now(), &fabkit.Options{OnFinding: func(f fabkit.Finding) { codes = append(codes, f.Code) }})
	must(t, err)
	must(t, sawnc.Encode(io.Discard, list, nil))
	var rows []string
	for _, p := range list.Parts {
		rows = append(rows, fmt.Sprintf("%s: %d %s, %s %d %d %d", p.ExternalPosition, p.Quantity, p.Description, p.Material, p.Thickness, p.CutA, p.CutB))
	}
	want := []string{"1: 2 side, MDF 18000 720000 560000", "3: 3 полка with a very lo, MDF 16000 564000 500000"}
	if diff := testkit.Diff(want, rows); diff != "" {
		t.Error(diff)
	}
	if !slices.Equal(codes, []fabkit.Code{takeoff.CodeWorkLeftOut, takeoff.CodeLeftOut, takeoff.CodeRenamed, fabkit.CodeEncodingChosen}) {
		t.Errorf("the findings are %v", codes)
	}
}

func TestSizesFinerThanTheSaw(t *testing.T) {
	model := xttest.Assembly(t, xttest.Block(t, "ply", 600, 400, 15.875).Times(1), xttest.Block(t, "foil", 600, 400, 0.04).Times(1)).Model()
	bill, err := takeoff.BillOf(t.Context(), model, nil)
	must(t, err)
	var codes []fabkit.Code
	list, err := plates.SawList(bill, "", "MDF", time.Now(), &fabkit.Options{OnFinding: func(f fabkit.Finding) { codes = append(codes, f.Code) }})
	must(t, err)
	if len(list.Parts) != 1 || list.Parts[0].Thickness != 15900 || !slices.Equal(codes, []fabkit.Code{takeoff.CodeRounded, takeoff.CodeLeftOut}) {
		t.Errorf("got %d parts and %v", len(list.Parts), codes)
	}
}
