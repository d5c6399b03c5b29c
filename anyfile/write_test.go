package anyfile_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"os"
	"slices"
	"testing"
	"testing/fstest"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/anyfile"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/internal/testkit/papercheck"
	"github.com/fabkit/fabkit/sawnc"
)

func write(t testing.TB, f *anyfile.File, target anyfile.Target, opts anyfile.WriteOptions) (out []byte, findings []fabkit.Finding, err error) {
	var buffer bytes.Buffer
	opts.OnFinding = func(f fabkit.Finding) { findings = append(findings, f) }
	err = f.Write(t.Context(), &buffer, target, &opts)
	return buffer.Bytes(), findings, err
}

func TestEveryTargetOfEverySample(t *testing.T) {
	outputs := map[anyfile.Target][][]byte{}
	for name := range samples {
		f := open(t, testkit.Sample(t, name), nil)
		before, _, _ := write(t, f, anyfile.JSON, anyfile.WriteOptions{})
		for _, target := range f.Targets() {
			out, _, err := write(t, f, target, anyfile.WriteOptions{})
			if err != nil || len(out) == 0 || fabkit.Detect(out) != target.Format() {
				t.Errorf("%s as %s: %v: %.40q", name, target, err, out)
			}
			outputs[target] = append(outputs[target], out)
		}
		if after, _, _ := write(t, f, anyfile.JSON, anyfile.WriteOptions{}); !bytes.Equal(before, after) || !json.Valid(after) {
			t.Errorf("writing has changed the model of %s", name)
		}
	}
	t.Run("outside checkers", func(t *testing.T) {
		testkit.CheckSVG(t, outputs[anyfile.SVG]...)
		testkit.CheckDXF(t, outputs[anyfile.DXF]...)
		testkit.CheckGLB(t, outputs[anyfile.GLB]...)
	})
}

func TestTargetsDependOnTheContent(t *testing.T) {
	for _, c := range []struct {
		name   string
		target anyfile.Target
		want   bool
	}{
		{"plate.nc1", anyfile.XT, true}, {"beam.nc1", anyfile.XT, false}, {"beam.nc1", anyfile.WUP, false},
		{"kitchen.stk", anyfile.SVG, true}, {"kitchen.kan", anyfile.SVG, false},
	} {
		f := open(t, testkit.Sample(t, c.name), nil)
		_, _, err := write(t, f, c.target, anyfile.WriteOptions{})
		if slices.Contains(f.Targets(), c.target) != c.want || errors.Is(err, errors.ErrUnsupported) == c.want {
			t.Errorf("%s as %s: %v, and the targets are %v", c.name, c.target, err, f.Targets())
		}
	}
}

func TestAnErrorHoldsBackMachineFilesOnly(t *testing.T) {
	f := open(t, testkit.Sample(t, "plate.nc1"), nil)
	f.DSTV.Holes[0].X = 5000
	for target, heldBack := range map[anyfile.Target]bool{anyfile.NC1: true, anyfile.XNC: true, anyfile.DXF: true, anyfile.SVG: false, anyfile.JSON: false} {
		out, findings, err := write(t, f, target, anyfile.WriteOptions{})
		if errors.Is(err, anyfile.ErrUnfit) != heldBack || (len(out) == 0) != heldBack || heldBack && len(findings) == 0 {
			t.Errorf("%s: %d bytes, %v, %v", target, len(out), findings, err)
		}
		if out, _, err := write(t, f, target, anyfile.WriteOptions{Force: true}); err != nil || len(out) == 0 {
			t.Errorf("%s, forced: %v", target, err)
		}
	}
}

func TestAProductionErrorIsReportedOnRewriting(t *testing.T) {
	folder := fstest.MapFS{"kitchen.kan": {Data: []byte("K 01 OAK 3\r\nK$\r\n")}}
	list := testkit.Sample(t, "kitchen.stk")
	out, findings, err := write(t, open(t, list, &anyfile.Options{Name: "kitchen.stk", FS: folder}), anyfile.STK, anyfile.WriteOptions{})
	if err != nil || !bytes.Equal(out, list) || count(findings, sawnc.CodeDangling) == 0 {
		t.Errorf("%v, %v", findings, err)
	}
}

func TestCorpusGivesEveryTargetThatItLists(t *testing.T) {
	for _, folder := range []string{"bvbs", "dstv", "pxml", "wup", "xt", "xt-more"} {
		t.Run(folder, func(t *testing.T) {
			files := testkit.Corpus(t, folder)
			t.Parallel()
			for i, file := range files {
				kind := file.Expected["kind"]
				if kind == "broken" || kind == "not-dstv" || os.Getenv("FABKIT_SWEEP") == "" && i%8 != 0 {
					continue
				}
				f := open(t, testkit.ReadFile(t, file.Path), nil)
				for _, target := range f.Targets() {
					out, _, err := write(t, f, target, anyfile.WriteOptions{})
					if err != nil {
						t.Errorf("%s as %s: %v", file.Name, target, err)
					} else if target == anyfile.PDF {
						t.Run(file.Name, func(t *testing.T) { papercheck.PDF(t, out) })
					}
				}
			}
		})
	}
}
