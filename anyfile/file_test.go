package anyfile_test

import (
	"bytes"
	"context"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/anyfile"
	"github.com/fabkit/fabkit/bending/bvbs"
	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/sawnc"
)

var samples = map[string]fabkit.Format{
	"garage.abs": fabkit.BVBS, "plate.nc1": fabkit.DSTV, "beam.nc1": fabkit.DSTV, "slab.pxml": fabkit.PXML, "kitchen.stk": fabkit.SawNC,
	"kitchen.kan": fabkit.SawNC, "wall.wup": fabkit.WUP, "plate.xml": fabkit.XNC, "bracket.x_t": fabkit.XT,
}

func open(t testing.TB, data []byte, opts *anyfile.Options) *anyfile.File {
	t.Helper()
	f, err := anyfile.Open(t.Context(), bytes.NewReader(data), opts)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

// edited returns a sample with one text replaced.
func edited(t testing.TB, name, old, new string) []byte {
	t.Helper()
	data := testkit.Sample(t, name)
	if !bytes.Contains(data, []byte(old)) {
		t.Fatalf("%s has no %q", name, old)
	}
	return bytes.Replace(data, []byte(old), []byte(new), 1)
}

func count(findings []fabkit.Finding, code fabkit.Code) (n int) {
	for _, f := range findings {
		if f.Code == code {
			n++
		}
	}
	return n
}

func TestSamplesOpenCleanAndInspectAgrees(t *testing.T) {
	for name, format := range samples {
		data := testkit.Sample(t, name)
		f := open(t, data, nil)
		findings, err := f.Check(t.Context())
		if f.Format != format || len(findings) > 0 || err != nil {
			t.Errorf("%s is %s: %v, %v", name, f.Format, findings, err)
		}
		whole, err := f.Summary(t.Context())
		if err != nil || len(whole.Lines) == 0 {
			t.Fatalf("%s: %v, %v", name, whole, err)
		}
		for _, check := range []bool{false, true} {
			streamed, err := anyfile.Inspect(t.Context(), bytes.NewReader(data), check, nil)
			if diff := testkit.Diff(whole, streamed); diff != "" || err != nil {
				t.Errorf("%s: %v\n%s", name, err, diff)
			}
		}
	}
}

func TestCheckGivesEachFaultOnce(t *testing.T) {
	for _, c := range []struct {
		data []byte
		code fabkit.Code
	}{
		{edited(t, "garage.abs", "l400@", "l401@"), bvbs.CodeChecksum},
		{edited(t, "plate.nc1", "0.00       0.00\r\nBO", "9.00       0.00\r\nBO"), dstv.CodeContourOpen},
		{edited(t, "plate.nc1", "GUSSET", "TR\xc4GER"), fabkit.CodeEncodingGuessed},
	} {
		findings, err := open(t, c.data, nil).Check(t.Context())
		if count(findings, c.code) != 1 || err != nil {
			t.Errorf("Check: want one %s in %v, %v", c.code, findings, err)
		}
		summary, err := anyfile.Inspect(t.Context(), bytes.NewReader(c.data), true, nil)
		if count(summary.Findings, c.code) != 1 || err != nil {
			t.Errorf("Inspect: want one %s in %v, %v", c.code, summary.Findings, err)
		}
	}
}

func TestFindingsAreCapped(t *testing.T) {
	line, _, _ := bytes.Cut(edited(t, "garage.abs", "@n", "@n1"), []byte("\n"))
	f := open(t, bytes.Repeat(append(line, '\n'), 10_050), nil)
	last := f.Findings[len(f.Findings)-1]
	if len(f.Findings) != 10_001 || last.Code != anyfile.CodeFindingsOmitted || !strings.HasPrefix(last.Message, "50 more") {
		t.Errorf("%d findings, the last %v", len(f.Findings), last)
	}
}

func TestSawListFindsItsCompanions(t *testing.T) {
	folder := fstest.MapFS{"jobs/kitchen.kan": {Data: []byte("K 01 OAK 3\r\nK$\r\n")}}
	f := open(t, testkit.Sample(t, "kitchen.stk"), &anyfile.Options{Name: "jobs/kitchen.stk", FS: folder})
	if findings, err := f.Check(t.Context()); count(findings, sawnc.CodeDangling) == 0 || err != nil {
		t.Errorf("the edges are not missed: %v, %v", findings, err)
	}
}

func TestNameGivesADamagedFileItsFormat(t *testing.T) {
	for name, want := range map[string]fabkit.Format{"a.NC1": fabkit.DSTV, "a.txt": fabkit.Unknown} {
		summary, err := anyfile.Inspect(t.Context(), strings.NewReader("  no start\n"), false, &anyfile.Options{Name: name})
		if summary.Format != want || !errors.Is(err, fabkit.ErrWrongFormat) {
			t.Errorf("%s: %q, %v", name, summary.Format, err)
		}
	}
}

func TestMisuseIsNamed(t *testing.T) {
	for _, f := range []*anyfile.File{nil, {}, {Format: fabkit.DSTV}} {
		if _, err := f.Check(t.Context()); err == nil || !strings.Contains(err.Error(), "Open") || f.Targets() != nil {
			t.Errorf("%v: %v", f, err)
		}
	}
}

// cancellingReader ends its context in the first Read, and then blocks until the test ends.
type cancellingReader struct {
	cancel context.CancelFunc
	t      *testing.T
}

func (r cancellingReader) Read([]byte) (int, error) {
	r.cancel()
	<-r.t.Context().Done()
	return 0, io.EOF
}

func TestOpenLeavesABlockedReader(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	if _, err := anyfile.Open(ctx, cancellingReader{cancel, t}, nil); err != context.Canceled {
		t.Errorf("got %v", err)
	}
}

func TestAnEndedContextWritesNothing(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for name := range samples {
		f := open(t, testkit.Sample(t, name), nil)
		_, checkErr := f.Check(ctx)
		_, summaryErr := f.Summary(ctx)
		var out bytes.Buffer
		writeErr := f.Write(ctx, &out, anyfile.JSON, nil)
		if checkErr != context.Canceled || summaryErr != context.Canceled || writeErr != context.Canceled || out.Len() > 0 {
			t.Errorf("%s: %v, %v, %v, %d bytes", name, checkErr, summaryErr, writeErr, out.Len())
		}
	}
}

// FuzzAnyFile takes whatever opens to every target. Errors are allowed, but for
// one that stands for a panic.
func FuzzAnyFile(f *testing.F) {
	for name := range samples {
		f.Add(testkit.Sample(f, name), uint8(0))
	}
	f.Fuzz(func(t *testing.T, data []byte, pick uint8) {
		noPanic := func(err error) {
			if err != nil && strings.Contains(err.Error(), "internal error") {
				t.Fatal(err)
			}
		}
		file, err := anyfile.Open(t.Context(), bytes.NewReader(data), &anyfile.Options{Limits: fabkit.Limits{Items: 20_000}})
		noPanic(err)
		if err != nil {
			return
		}
		_, err = file.Check(t.Context())
		noPanic(err)
		_, err = file.Summary(t.Context())
		noPanic(err)
		targets, err := file.TargetsContext(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		noPanic(file.Write(t.Context(), io.Discard, targets[int(pick)%len(targets)], &anyfile.WriteOptions{Force: true}))
	})
}

func TestInspectFindsOneMarkForDifferentItems(t *testing.T) {
	const bar, mesh = "BF2D@Hp1@n1@d8@Gl", "BFMA@Hp2@n1@Yd8@x0@y0@l"
	lines := bar + "500@w0@\n" + bar + "500@w0@\n" + bar + "600@w0@\n" + bar + "700@w0@\n" + mesh + "900@\n" + mesh + "800@\n"
	summary, err := anyfile.Inspect(t.Context(), strings.NewReader(lines), true, nil)
	var got []int
	for _, f := range summary.Findings {
		if f.Code == bvbs.CodeDuplicateKey {
			got = append(got, f.Line)
		}
	}
	if err != nil || !slices.Equal(got, []int{3, 6}) {
		t.Errorf("found in lines %v: %v", got, err)
	}
}

func TestNoBarListWithoutPieces(t *testing.T) {
	const order = `<PXML_Document><Order><Product><PieceCount>0</PieceCount><Slab><Steel><Bar><Diameter>8</Diameter>
<Segment><L>500</L></Segment></Bar></Steel></Slab></Product></Order></PXML_Document>`
	err := open(t, []byte(order), nil).Write(t.Context(), io.Discard, anyfile.ABS, nil)
	if err == nil || !strings.Contains(err.Error(), "with pieces") {
		t.Errorf("got %v", err)
	}
}
