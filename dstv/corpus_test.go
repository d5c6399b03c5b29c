package dstv_test

import (
	"bytes"
	"errors"
	"strconv"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/internal/testkit"
)

func TestCorpus(t *testing.T) {
	for _, file := range testkit.Corpus(t, "dstv") {
		t.Run(file.Name, func(t *testing.T) {
			data := testkit.ReadFile(t, file.Path)
			warned := false
			part, err := dstv.Decode(bytes.NewReader(data), &dstv.Options{OnFinding: func(f fabkit.Finding) {
				warned = warned || f.Severity != fabkit.SeverityInfo || f.Code == dstv.CodeIndent
			}})
			switch kind := file.Expected["kind"]; {
			case kind == "not-dstv":
				if !errors.Is(err, fabkit.ErrWrongFormat) {
					t.Fatalf("not refused as another format: %v", err)
				}
				return
			case kind == "broken":
				if err == nil && !warned {
					t.Fatal("neither an error nor a finding")
				}
				return
			case err != nil:
				t.Fatal(err)
			case kind == "other-header-order" && (!warned || part.Header.ProfileCode == dstv.ProfileSpecial):
				t.Errorf("warned: %v, profile code %s", warned, part.Header.ProfileCode)
			}
			again, _ := nc.Read(t, nc.Write(t, part))
			if diff := testkit.Diff(content(part), content(again)); diff != "" {
				t.Errorf("the rewrite differs:\n%s", diff)
			}
			for column, got := range countsOf(again) {
				if want, ok := file.Expected[column]; ok && got != want {
					t.Errorf("%s is %s, want %s", column, got, want)
				}
			}
			if copied := passThrough(t, bytes.NewReader(data)); !bytes.Equal(copied, data) {
				t.Error("a pass-through changed the bytes")
			}
		})
	}
}

func countsOf(p *dstv.Part) map[string]string {
	points := 0
	for _, c := range p.Contours {
		for _, point := range c.Points {
			if point.Notch == dstv.NotchNone && (c.Kind == dstv.ContourOuter || c.Kind == dstv.ContourInner) {
				points++
			}
		}
	}
	return map[string]string{
		"profile": string(p.Header.ProfileCode), "length": strconv.FormatFloat(p.Header.Length, 'f', -1, 64),
		"quantity": strconv.Itoa(p.Header.Quantity), "holes": strconv.Itoa(len(p.Holes)),
		"contour_points": strconv.Itoa(points), "markings": strconv.Itoa(len(p.Markings)),
	}
}

var passThrough = testkit.PassThrough(dstv.NewDecoder, dstv.NewEncoder)
