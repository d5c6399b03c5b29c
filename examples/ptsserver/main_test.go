package main

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"net"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/fabkit/fabkit/pxml"
	"github.com/fabkit/fabkit/pxml/pts"
)

// start runs the program until the test ends, and returns a client for it.
func start(t *testing.T, args ...string) *pts.Client {
	ctx, stop := context.WithCancel(context.Background())
	printed, stdout := io.Pipe()
	status := make(chan int)
	go func() {
		code := run(ctx, append([]string{"-listen", "127.0.0.1:0"}, args...), stdout, t.Output())
		stdout.Close()
		status <- code
	}()
	t.Cleanup(func() {
		stop()
		if <-status != 0 {
			t.Error("the exit status is not 0")
		}
	})
	addr, err := bufio.NewReader(printed).ReadString('\n')
	if err != nil {
		t.Fatal(err)
	}
	client := &pts.Client{Addr: strings.TrimSpace(addr)}
	t.Cleanup(func() { client.Close() })
	return client
}

func sample(t *testing.T) *pxml.Document {
	file, err := os.Open("../samples/slab.pxml")
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	doc, err := pxml.Decode(file, nil)
	if err != nil {
		t.Fatal(err)
	}
	return doc
}

func ask(t *testing.T, service pts.Handler, request *pxml.Document) (summary string, answer *pxml.Document) {
	answer, err := service.Test(t.Context(), request)
	if err != nil {
		t.Fatal(err)
	}
	var list []string
	for _, f := range answer.Feedback {
		list = append(list, fmt.Sprint(f.Code, " ", f.GlobalID, " ", f.InfoValue))
	}
	return strings.Join(list, "; "), answer
}

// The sample's bent bars are 8 mm thick on a mandrel of 32, so a bend has a
// radius of 20: it takes 2*20 - 10*pi = 8.58 off the cut length, and adds 4 to
// each leg outside. Its mesh runs from 30 to 4170 and from 30 to 2370.
func TestLimits(t *testing.T) {
	for args, want := range map[string]string{
		"":                         "",
		"-diameters 8,12":          "BarDiameter B-1 10; BarDiameter B-2 10",
		"-max-bar-length 4140":     "",
		"-max-bar-length 4139":     "MaxBarLen B-1 4140; MaxBarLen B-2 4140",
		"-min-bar-length 1700":     "MinBarLen B-5 1640; MinBarLen B-6 1308.83",
		"-min-segment-length 125":  "MinSegmentLen B-3.1 124; MinSegmentLen B-4.1 124",
		"-max-segment-length 2000": "MaxSegmentLen B-3.0 2344; MaxSegmentLen B-4.0 2344",
		"-max-angle 90":            "",
		"-max-angle 89":            "MaxBendAngle B-3.1 90; MaxBendAngle B-4.1 90; MaxBendAngle B-6.1 90; MaxBendAngle B-6.2 90",
		"-max-mesh-length 4000":    "MaxMeshLength ST-1 4140",
		"-max-mesh-width 2339.5":   "MaxMeshWidth ST-1 2340",
	} {
		if got, _ := ask(t, start(t, strings.Fields(args)...), sample(t)); got != want {
			t.Errorf("%s: got %s, want %s", args, got, want)
		}
	}
}

func TestWhatIsMadeAndHowItLies(t *testing.T) {
	client, doc := start(t, "-diameters", "8"), sample(t)
	mesh := &doc.Orders[0].Products[0].Slabs[0].Steels[0]
	mesh.Bars[0].NoAutoProd, mesh.ProdRotZ = true, 90
	if got, _ := ask(t, client, doc); got != "BarDiameter B-2 10; MaxMeshWidth ST-1 4140" {
		t.Errorf("got %s", got)
	}
	mesh.MeshType = "8#StandardSheet:Q188A"
	if got, _ := ask(t, client, doc); got != "" {
		t.Errorf("for a mesh from stock, got %s", got)
	}
	mesh.Bars[0].PieceCount = pxml.IntOf(1e9)
	if got, _ := ask(t, client, doc); !strings.HasPrefix(got, pts.CodeTestFailed) || !strings.Contains(got, "limit exceeded") {
		t.Errorf("for a billion bars, got %s", got)
	}
}

func TestFaultsInTheDataComeFirst(t *testing.T) {
	doc := sample(t)
	hairpin := &doc.Orders[0].Products[0].Slabs[0].Steels[1].Bars[0]
	hairpin.Segments[1].L = -200
	got, answer := ask(t, start(t, "-diameters", "8"), doc)
	if !strings.HasPrefix(got, "pxml.bar-shape B-6.1 ; BarDiameter B-1") || answer.Feedback[0].MessageType != pxml.MessageError {
		t.Errorf("got %s", got)
	}
}

// The sample is made twice. It has 32 bars with 22 bends, and their cut lengths are
// 13 * 4140 + 12 * 2451.42 + 2 * 1640 + 5 * 1308.83 = 93061 mm.
func TestProductionTime(t *testing.T) {
	doc := sample(t)
	doc.DocInfo.GlobalID = "Q"
	doc.DocInfo.Modes = []pxml.Mode{{ID: pxml.ModeEstimateProdTime, Val: "true"}}
	doc.Orders[0].Products[0].Slabs[0].Steels[0].Bars[1].WeldingPoints = []pxml.WeldingPoint{{Position: 120}}
	// 2 * (93.06 + 32*2 + 22*3 + 2*10) = 486.1
	if got, _ := ask(t, start(t, "-feed-rate", "1000", "-weld-time", "10"), doc); got != "ProdTime P-D12 486; ProdTime Q 486" {
		t.Errorf("got %s", got)
	}
}

func TestRaisedLimits(t *testing.T) {
	doc := sample(t)
	doc.Orders[0].Products[0].Slabs[0].Steels = []pxml.Steel{{Bars: []pxml.Bar{{
		PieceCount: pxml.IntOf(51_000), Diameter: 8, Segments: slices.Repeat([]pxml.Segment{{L: 100}}, 10),
	}}}}
	if got, _ := ask(t, start(t), doc); !strings.Contains(got, "Limits.Items is 500000") {
		t.Errorf("by default, got %s", got)
	}
	if got, _ := ask(t, start(t, "-limits", "2"), doc); got != "" {
		t.Errorf("with -limits 2, got %s", got)
	}
}

func TestLanguagesAndDirectories(t *testing.T) {
	dirs := pts.Dirs{Request: t.TempDir(), Feedback: t.TempDir()}
	client := start(t, "-max-mesh-width", "2000.5", "-machine", "M1", "-dirs", dirs.Request+","+dirs.Feedback)
	doc := sample(t)
	_, answer := ask(t, client, doc)
	if f := answer.Feedback[0]; len(f.Descriptions) != 2 || pts.Describe(f) != "Mesh is 2340 mm wide; the maximum is 2000.5 mm." || f.Machine != "M1" ||
		!strings.Contains(answer.DocInfo.Comment, "12000 x 2000.5") {
		t.Errorf("got %+v", answer)
	}
	doc.DocInfo.Modes = []pxml.Mode{{ID: pxml.ModeRequestedCulture, Val: "de-CH"}}
	_, answer = ask(t, &pts.DirClient{Dirs: dirs}, doc)
	if d := answer.Feedback[0].Descriptions; len(d) != 1 || d[0].Text != "Matte ist 2340 mm breit; das Maximum ist 2000,5 mm." {
		t.Errorf("got %+v", d)
	}
}

func TestExitStatus(t *testing.T) {
	taken, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer taken.Close()
	for _, c := range []struct {
		args   []string
		status int
	}{
		{[]string{"-h"}, 0},
		{[]string{"file"}, 2},
		{[]string{"-dirs", "one"}, 2},
		{[]string{"-limits", "0"}, 2},
		{[]string{"-max-angle", "NaN"}, 2},
		{[]string{"-diameters", "8,x"}, 2},
		{[]string{"-dirs", t.TempDir() + "/missing," + t.TempDir()}, 1},
		{[]string{"-listen", taken.Addr().String()}, 1},
	} {
		var stderr strings.Builder
		if got := run(t.Context(), append([]string{"-listen", "127.0.0.1:0"}, c.args...), io.Discard, &stderr); got != c.status || stderr.Len() == 0 {
			t.Errorf("%v: status %d, %q", c.args, got, &stderr)
		}
	}
}
