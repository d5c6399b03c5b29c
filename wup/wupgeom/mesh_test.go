package wupgeom_test

import (
	"bytes"
	"fmt"
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom/mesh"
	"github.com/fabkit/fabkit/wup"
	"github.com/fabkit/fabkit/wup/wupgeom"
)

func rectangle(x0, y0, x1, y1, depth int) string {
	return fmt.Sprintf("PP %[1]d,%[2]d,%[5]d,101;PP %[3]d,%[2]d,%[5]d,101;PP %[3]d,%[4]d,%[5]d,101;PP %[1]d,%[4]d,%[5]d,101;PP %[1]d,%[2]d,%[5]d,101;", x0, y0, x1, y1, depth)
}

// through returns the points of a polygon with one depth, code and tilt.
func through(depth, code, tilt int, xy ...int) (text string) {
	for i := 0; i < len(xy); i += 2 {
		text += fmt.Sprintf("PP %d,%d,%d,%d,%d,0;", xy[i], xy[i+1], depth, code, tilt)
	}
	return text
}

func sawn(xy ...int) string { return "PSG;" + through(12, 101, 0, xy...) }

// The plate is 1000 x 60 x 100 and the sheet 1000 x 2000 x 12. The router is 12 wide, and the blade 3.
var meshCases = []struct {
	text    string
	removed float64 // mm³
	leftOut bool
}{
	{sheet + "PAF;" + rectangle(100, 100, 300, 200, -13), 200 * 100 * 12, false},
	{sheet + "PAF;" + rectangle(900, -50, 1100, 200, 5), 100 * 200 * 5, false},
	{sheet + "PAF;" + rectangle(100, 100, 300, 200, 5) + "PAF;" + rectangle(200, 100, 400, 200, 8), 100*100*5 + 200*100*8, false},
	{sheet + "PLI2 1000,2000,10,0,0,70,P;PAF;" + rectangle(0, 0, 100, 100, 11), 100 * 100 * 10, false},
	{sheet + "PLI2 1000,2000,10,0,0,70,P;PAF;" + rectangle(0, 0, 100, 100, 22), 100 * 100 * 22, false},
	{sheet + "PAF;" + rectangle(100, 0, 200, 100, 32), 100*100*12 + 100*60*20, false},
	{sheet + "PLA1 1000,2000,10,0,0,70,P;PAF;" + rectangle(50, 50, 150, 150, 4), 100 * 100 * 4, false},
	{sheet + "PAF;PP 90,90,12,301;" + rectangle(100, 100, 300, 200, 12), 200 * 100 * 12, false},
	{sheet + "PAF;PP 100,0,13,201;PP 100,900,13,201;PP 300,900,13,201;PP 300,0,13,201;", 200 * 900 * 12, false},
	{"BOY 500,50,40,-60;", math.Pi * 400 * 60, false},
	{"BOX 30,50,40,200;", math.Pi * 400 * 200, false},
	{"FRZ 100,50,-20,30;FRZ 300,50,0,-10;", 50*20*30 + 50*60*10, false},
	{"FRY 100,50,20,-30;", 50 * 20 * 30, false},
	{"PAF 2;" + rectangle(100, 10, 200, 50, 60) + "PAF 4;" + rectangle(150, 10, 250, 50, 60), 50 * 40 * (60 + 100 + 60), false},
	{"QS 900,60,100,0,60,0,S,0;PAF 3;" + rectangle(100, 0, 200, 100, 20), 100 * 100 * 20, false},
	{"RT 1000,60,100,0,500,0,0,R;BOZ 100,30,20,50;SG 900,0,100,90,90,100,2,1;LS 1000,60,100,0,500,0,S,0;", math.Pi*100*50 + 100*60*100, false},

	// Trimming, contours, and waste that several cuts free.
	{sheet + "PAF;" + through(13, 201, 0, 900, 0, 900, 2000), 100 * 2000 * 12, false},
	{sheet + "PAF;" + through(13, 201, 0, 900, 1, 900, 1999), 100 * 2000 * 12, false},
	{sheet + "PAF;" + through(13, 201, 0, 1000, 0, 1000, 2000), 0, false},
	{sheet + "PAF;" + through(13, 201, 0, 1000, 2000, 1000, 0), 12 * 2000 * 12, false},
	{sheet + "PAF;" + through(13, 201, 0, 500, 0, 500, 2000, 500, 0), 24 * 2000 * 12, false},
	{sheet + "PAF;" + through(13, 301, 0, 500, 0, 500, 2000), 12 * 2000 * 12, false},
	{sheet + "NR 950,30,950,30,1,1;PAF;" + through(13, 201, 0, 900, 0, 900, 2000), 12 * 2000 * 12, false},
	{sheet + "PAF;" + through(13, 101, 0, 0, 1500, 1000, 2000), 500 * 1000 / 2 * 12, false},
	{sheet + "PAF;" + through(13, 101, 0, 100, 0, 100, 900, 300, 900, 300, 0), (1000*2000 - 200*900) * 12, false},
	{sheet + "PAF;" + through(13, 201, 0, 100, 9, 100, 900, 300, 900, 300, 9), (2*891 + 200 - 24) * 12 * 12, false},
	{sheet + "PAF;" + through(12, 201, 0, 100, 100, 900, 100, 900, 1900, 100, 1900, 100, 100), (1000*2000 - 800*1800) * 12, false},
	{sheet + "PAF;MP 500,500,-30,12,201;", math.Pi * 42 * 42 * 12, false},
	{sheet + sawn(100, 100, 600, 100) + sawn(600, 100, 600, 400) + sawn(100, 400, 100, 100) + sawn(600, 400, 100, 400), 500 * 300 * 12, false},
	{sheet + sawn(80, 100, 620, 100) + sawn(600, 80, 600, 420) + sawn(100, 420, 100, 80) + sawn(620, 400, 80, 400), (500*300 + 8*20*3) * 12, false},
	{sheet + "PAF;" + rectangle(400, 400, 600, 600, 12) + sawn(500, 0, 500, 400) + sawn(400, 500, 0, 500), (200*200 + 500*500 - 100*100) * 12, false},

	// Grooves and open notches.
	{sheet + "PAF;" + through(5, 101, 0, 100, 100, 400, 500), 500 * 12 * 5, false},
	{sheet + "PAF 2,1;" + rectangle(100, 100, 300, 200, 5), (200*100 - 176*76) * 5, false},
	{sheet + "PAF 2,1;" + through(5, 201, 0, 100, 100, 300, 100, 300, 200), (300*12 + math.Pi*36) * 5, false},
	{"PAF 2;" + through(30, 101, 0, 500, 0, 500, 60), 12 * 60 * 30, false},
	{"PAF 2,2;" + through(30, 101, 0, 500, 0, 500, 60), 500 * 60 * 30, false},
	{"PAF 2;" + through(100, 111, 0, 400, 60, 400, 30, 500, 30, 500, 60), 100 * 30 * 100, false},
	{"PAF 2;" + through(40, 111, 0, 400, 60, 400, 30, 500, 30, 500, 60), 100 * 30 * 40, false},
	{"PAF 3;" + through(60, 201, 0, 400, 0, 400, 30, 500, 30, 500, 0), 100 * 30 * 60, false},
	{"PZF 6;" + rectangle(20, 20, 80, 40, 50), (100*60 - 60*20) * 50, false},

	// Slopes.
	{"PAF 2;PP 100,0,10,101;PP 200,0,30,101;PP 200,60,30,101;PP 100,60,10,101;PP 100,0,10,101;", 100 * 60 * 20, false},
	{"PAF 2;PP 100,30,0,301;PP 300,30,40,301;", 200 * 12 * 20, false},
	{sheet + "PSG;" + through(12, 201, 45, 900, 0, 900, 2000), (100*12 + 72) * 2000, false},
	{sheet + "PSG;" + through(12, 201, -45, 900, 0, 900, 2000), (100*12 - 72) * 2000, false},
	{"PLA1 1000,2000,12,0,0,30,P;PSG;" + through(12, 201, 45, 900, 0, 900, 2000), (100*12 - 72) * 2000, false},
	{sheet + "PSG;" + through(12, 201, 45, 1000, 0, 1000, 2000), 72 * 2000, false},
	{sheet + "PSG;PP 999,0,12,201,0,0;PP 999,2000,12,201,45,0;", (12 + 72*2*math.Ln2/math.Pi) * 2000, false},
	{sheet + "PAF;" + through(12, 101, 45, 100, 100, 200, 100, 200, 200, 100, 200, 100, 100), 4 * (100*100 + 76*76 + 100*76), false},
	{"PSG 2;" + through(20, 301, 45, 500, 0, 500, 60), 3 * math.Sqrt2 * 20 * 60, false},
	{"RBE2 2,500,30,0,90,45,0;PAF 2;MP 0,0,20,300,211;", math.Pi * 400 * 100 * math.Sqrt2, false},

	// Saw cuts, and cuts along several axes.
	{"SG 400,0,100,90,90,100,2,1;", 600 * 60 * 100, false},
	{"SG 400,0,100,45,90,100,2,2;", 430 * 60 * 100, false},
	{"SG 400,0,100,90,45,100,2,2;", 450 * 60 * 100, false},
	{"SG 400,0,100,45,45,100,2,2,0,0;", 480 * 60 * 100, false},
	{"SG 400,0,100,45,45,100,2,2,0,1;", (430 + 50*math.Sqrt2) * 60 * 100, false},
	{"SG 400,0,0,45,90,60,3,2;", 450 * 60 * 100, false},
	{"SG 400,0,100,90,90,100,2,3;", 3 * 60 * 100, false},
	{"SG 400,0,100,90,90,30,2,1;", 3 * 60 * 30, false},
	{"SG 400,0,100,90,45,30,2,1;SG 460,0,100,90,135,30,2,2;", 30 * 30 * 60, false},
	{"BOY 500,50,20,60;FRZ 700,100,0,-30;BOX 30,50,20,100;", math.Pi*100*160 + 100*60*30, false},
	{"BOY 500,50,40,60;BOZ 500,30,40,100;", math.Pi*400*160 - 16*8000/3.0, false},

	// What the format does not define.
	{"KER 500,Seat;", 0, true},
	{sheet + "PAF;" + through(35, 113, 0, 40, 0, 40, 1800), 0, true},
	{sheet + "PAF;MP 500,500,50,12,212;", math.Pi * 2500 * 12, true},
}

func TestMeshVolumes(t *testing.T) {
	for _, c := range meshCases {
		element, leftOut := decode(t, header+plate+c.text), false
		scene := must(wupgeom.Mesh(element, &wupgeom.Options{OnFinding: func(f fabkit.Finding) { leftOut = leftOut || f.Code == wupgeom.CodeLeftOut }}))
		removed := 0.0
		for rec := range element.Walk() {
			switch part := rec.(type) {
			case *wup.Member:
				removed += part.Length * part.Width * part.Height
			case *wup.Panel:
				removed += part.Length * part.Width * part.Thickness
			}
		}
		for node := range scene.Instances() {
			removed -= node.Mesh.Measure().Volume
			if !node.Mesh.IsClosed() {
				t.Errorf("%s: %s is open", c.text, node.Name)
			}
		}
		if math.Abs(removed-c.removed) > 0.01*c.removed+1e-3 || leftOut != c.leftOut {
			t.Errorf("%s: removed %g, want %g; something left out: %v", c.text, removed, c.removed, leftOut)
		}
	}
}

// bridgeVolume is what a prism 80 mm thick loses where two openings touch at a
// corner: a square of 0.1 mm is opened there, and two of its quarters were timber.
const bridgeVolume = 2 * 0.05 * 0.05 * 80

// touchingCorners counts the points at which removed cells meet only diagonally.
func touchingCorners(gone *[8][8][8]bool) (count int) {
	for x := range 7 {
		for y := range 7 {
			a, b, c, d := gone[x][y][0], gone[x+1][y][0], gone[x+1][y+1][0], gone[x][y+1][0]
			if a == c && b == d && a != b {
				count++
			}
		}
	}
	return count
}

func TestOpeningsThatTouchAtACorner(t *testing.T) {
	text := header + "LS 80,80,80,0,0,0,Block,0;PFZ 80;" + rectangle(10, 10, 20, 20, 0) + "PFZ 80;" + rectangle(20, 20, 30, 30, 0)
	solid := must(wupgeom.Mesh(decode(t, text), nil)).Flatten()
	if got, want := solid.Measure().Volume, 80*(80*80-2*10*10)-bridgeVolume; math.Abs(got-want) > 1e-3 || !solid.IsClosed() {
		t.Errorf("volume %f, want %f; closed: %v", got, want, solid.IsClosed())
	}
}

// Equal parts are worked out once, so parts that are nearly equal must not be mixed up.
func TestEachPartKeepsItsOwnCuts(t *testing.T) {
	steps := []string{
		"", "BOZ 500,30,20,40;", "BOZ 500,30,20,41;", "BOZ 500,30,20,-40;", "BOZ 501,30,20,40;", "BOZ 500,30,20,100;", "BOY 500,50,20,60;",
		"SG 900,0,100,90,90,100,2,1;", "SG 900,0,100,90,90,100,2,2;", "SG 900,0,100,90,90,50,2,1;", "SG 900,0,100,60,90,100,2,1;",
		"PAF 2;" + through(30, 101, 0, 10, 10, 50, 10, 50, 50, 10, 10), "PAF 2;" + through(30, 101, 5, 10, 10, 50, 10, 50, 50, 10, 10),
	}
	var rails []string
	for i := range 2 * len(steps) {
		rails = append(rails, fmt.Sprintf("LS 1000,60,100,0.1,%d.7,0,Rail,0;", 70*i)+steps[i%len(steps)])
	}
	for i, node := range must(wupgeom.Mesh(decode(t, header+strings.Join(rails, "")), nil)).Nodes[0].Children {
		got, alone := node.Mesh.Measure(), must(wupgeom.Mesh(decode(t, header+rails[i]), nil)).Flatten().Measure()
		if math.Abs(got.Volume-alone.Volume) > 1e-3 || got.Centroid.Distance(alone.Centroid) > 1e-6 {
			t.Errorf("%s: got %+v, but %+v alone", rails[i], got, alone)
		}
	}
}

// Pockets on a grid of 10 mm are compared with a count of the cells.
func TestPocketsFromBothFaces(t *testing.T) {
	rapid.Check(t, func(t2 *rapid.T) {
		text := header + "LS 80,80,80,0,0,0,Block,0;"
		var gone [8][8][8]bool
		depths := map[int]bool{} // negative from the top
		for range rapid.IntRange(1, 6).Draw(t2, "pockets") {
			n := rapid.SliceOfN(rapid.IntRange(0, 7), 6, 6).Draw(t2, "numbers")
			x0, x1, y0, y1, depth, fromTop := min(n[0], n[1]), max(n[0], n[1])+1, min(n[2], n[3]), max(n[2], n[3])+1, n[4]+1, n[5]%2 == 0
			signed := map[bool]int{true: -10, false: 10}[fromTop] * depth
			depths[signed] = true
			text += fmt.Sprintf("PFZ %d;", signed) + rectangle(10*x0, 10*y0, 10*x1, 10*y1, 0)
			for cell := range 512 {
				x, y, z := cell/64, cell/8%8, cell%8
				gone[x][y][z] = gone[x][y][z] || x >= x0 && x < x1 && y >= y0 && y < y1 && (fromTop && z >= 8-depth || !fromTop && z < depth)
			}
		}
		want := 1000 * float64(strings.Count(fmt.Sprint(gone), "false"))
		if len(depths) == 1 && (depths[80] || depths[-80]) { // the block is still a prism
			want -= bridgeVolume * float64(touchingCorners(&gone))
		}
		solid := must(wupgeom.Mesh(decode(t, text), nil)).Flatten()
		if got := solid.Measure().Volume; math.Abs(got-want) > 1e-3 || want > 0 && !solid.IsClosed() {
			t2.Fatalf("%s: volume %g, want %g; closed: %v", text, got, want, solid.IsClosed())
		}
	})
}

func TestWallOfFiveThousandStuds(t *testing.T) {
	const studs, pitch = 5000, 625
	var frame, sheets, nails strings.Builder
	for i := range studs {
		fmt.Fprintf(&frame, "QS 2400,60,100,%d,0,0,Stud,0;BOY 1000,50,30,60;", i*pitch)
		fmt.Fprintf(&sheets, "PLI1 %d,2400,12,%d,0,30,Sheet,100;", pitch, i*pitch)
		fmt.Fprintf(&nails, "NR %[1]d,50,%[1]d,2350,100,1;", i*pitch+30)
	}
	element := decode(t, fmt.Sprintf("VERSION 3.4;ELB Wall;ELM %d,2400,112;", studs*pitch)+frame.String()+sheets.String()+nails.String())
	expect(t, "findings", must(wupgeom.Check(element, nil, nil)), nil)
	volume, meshes, last := 0.0, map[*mesh.Mesh]bool{}, 0.0
	for node, frame := range must(wupgeom.Mesh(element, nil)).Instances() {
		volume, meshes[node.Mesh] = volume+node.Mesh.Measure().Volume, true
		last = max(last, node.Mesh.Bounds().Transform(frame).Max.X)
	}
	want := studs * (2400*60*100 - math.Pi*225*60 + pitch*2400*12)
	if math.Abs(volume/want-1) > 1e-4 || last != studs*pitch || len(meshes) > studs/5 {
		t.Errorf("volume %g, want %g; it ends at %g, and has %d meshes", volume, want, last, len(meshes))
	}
}

func BenchmarkMeshOfWorkedStuds(b *testing.B) {
	const studs, pitch = 5000, 625
	text := fmt.Appendf(nil, "VERSION 3.4;\nELM %d,2400,100;\n", studs*pitch)
	for i := range studs {
		text = fmt.Appendf(text, "QS 2400,60,100,%d,0,0,Stud,0;\nBOY 1000,50,30,60;\nFRZ 500,100,20,100;\nBOZ 1500,30,20,100;\n", i*pitch)
	}
	element := must(wup.Decode(bytes.NewReader(text), nil))
	for b.Loop() {
		must(wupgeom.Mesh(element, nil))
	}
}

// Cuts of every kind, on a grid so that they often touch, leave closed solids.
func TestRandomCutsLeaveClosedSolids(t *testing.T) {
	rapid.Check(t, func(t2 *rapid.T) {
		pick := func(values ...int) int { return rapid.SampledFrom(values).Draw(t2, "") }
		place := func() int { return 10 * rapid.IntRange(-1, 11).Draw(t2, "") }
		text := header + "LS 100,100,100,0,0,0,Block,0;"
		for range pick(1, 2, 3, 4) {
			face, depth := pick(1, 2, 3, 4, 5, 6), pick(20, 50, 100)
			switch kind := pick(0, 1, 2, 3); kind {
			case 0:
				text += fmt.Sprintf("SG %d,%d,%d,%d,%d,%d,%d,%d;", place(), place(), place(), pick(30, 90), pick(45, 90), depth, face, pick(1, 2, 3))
			case 1:
				text += fmt.Sprintf("PAF %d;MP %d,%d,%d,%d,211;", face, place(), place(), pick(10, 20), depth)
			default:
				points := []int{place(), place(), place(), place(), place(), place()}
				if kind == 3 {
					points = append(points, points[:2]...)
				}
				text += fmt.Sprintf("PAF %d,%d;", face, pick(0, 1, 2)) + through(depth, pick(101, 201, 301), pick(0, 0, 20, -45), points...)
			}
		}
		solid := must(wupgeom.Mesh(decode(t, text), nil)).Flatten()
		if volume := solid.Measure().Volume; volume < 0 || volume > 1e6+1 || len(solid.Triangles) > 0 && !solid.IsClosed() {
			t2.Fatalf("%s: volume %g; closed: %v", text, volume, solid.IsClosed())
		}
	})
}
