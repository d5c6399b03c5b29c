package codec

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"testing"

	"github.com/fabkit/fabkit"
	_ "github.com/fabkit/fabkit/internal/testkit" // seeds the property tests
	"pgregory.net/rapid"
)

// someFindings draws from few codes, lines and messages, so that they repeat.
func someFindings(t *rapid.T, label string) []fabkit.Finding {
	return rapid.SliceOf(rapid.Custom(func(t *rapid.T) fabkit.Finding {
		return fabkit.Finding{
			Code:     rapid.SampledFrom([]fabkit.Code{"a", "b", "c"}).Draw(t, "code"),
			Severity: rapid.SampledFrom([]fabkit.Severity{fabkit.SeverityInfo, fabkit.SeverityWarning, fabkit.SeverityError}).Draw(t, "severity"),
			Position: fabkit.Position{Line: rapid.IntRange(1, 4).Draw(t, "line")},
			Message:  rapid.SampledFrom([]string{"x", "y"}).Draw(t, "message"),
		}
	})).Draw(t, label)
}

func listeningReporter(strict bool) (*Reporter, *[]fabkit.Finding) {
	var heard []fabkit.Finding
	r := NewReporter(fabkit.DSTV, &fabkit.Options{Strict: strict, OnFinding: func(f fabkit.Finding) { heard = append(heard, f) }})
	return &r, &heard
}

func TestOnceAndCountGiveTheFirstOfEachKind(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		given := someFindings(t, "given")
		var firsts, counted []fabkit.Finding
		for i, f := range given {
			isAlike := func(g fabkit.Finding) bool { return g.Code == f.Code && g.Message == f.Message }
			if slices.IndexFunc(given, isAlike) < i {
				continue
			}
			others := slices.DeleteFunc(slices.Clone(given), isAlike)
			withCount := f
			withCount.Message = fmt.Sprintf("%s (%d)", f.Message, len(given)-len(others))
			firsts, counted = append(firsts, f), append(counted, withCount)
		}

		r, heard := listeningReporter(false)
		for _, f := range given {
			r.Once(f.Code, f.Severity, f.Position, f.Message)
		}
		r.Reset()
		for _, f := range given {
			r.Count(f.Code, f.Severity, f.Position, f.Message)
		}
		r.ReportCounts()
		if want := slices.Concat(firsts, counted); !slices.Equal(*heard, want) {
			t.Fatalf("got %v, want %v", *heard, want)
		}
	})
}

func TestTheFirstErrorSticksUntilReset(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		given := someFindings(t, "given")
		r, heard := listeningReporter(true)
		for _, f := range given {
			r.Depart(f.Code, f.Severity, f.Position, f.Message)
		}
		r.Fail(fabkit.Position{}, "", io.ErrUnexpectedEOF)
		var failure *fabkit.Error
		if !errors.As(r.Err, &failure) || len(*heard) > 0 {
			t.Fatalf("error %v after findings %v", r.Err, *heard)
		}
		if len(given) > 0 && (failure.Code != given[0].Code || failure.Position != given[0].Position) {
			t.Fatalf("got %v, want the error of %v", failure, given[0])
		}
		r.Reset()
		if r.Err != nil {
			t.Fatal("Reset keeps the error")
		}
	})
}

func TestRecallListsEachFaultOfReadingOnce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		read, validated := someFindings(t, "read"), someFindings(t, "validated")
		r := NewReporter(fabkit.DSTV, nil)
		r.BeginDocument()
		for _, f := range read {
			r.Note(f.Code, f.Severity, f.Position, f.Message)
		}
		reading := r.Reading()
		all := Findings(slices.Clone(validated))
		all.Recall(&reading)

		for _, f := range read {
			isSameFault := func(g fabkit.Finding) bool { return g.Code == f.Code && g.Line == f.Line }
			if f.Severity != fabkit.SeverityInfo && !slices.ContainsFunc(all, isSameFault) {
				t.Fatalf("%v is lost", f)
			}
			if slices.ContainsFunc(validated, isSameFault) && slices.ContainsFunc(all[:len(all)-len(validated)], isSameFault) {
				t.Fatalf("%v is listed twice", f)
			}
		}
	})
}

func TestAFloodOfFindingsKeepsItsCountAndItsError(t *testing.T) {
	r := NewReporter(fabkit.DSTV, nil)
	r.BeginDocument()
	for range maxRemembered + 5 {
		r.Note("a", fabkit.SeverityWarning, fabkit.Position{}, "x")
	}
	r.Note("a", fabkit.SeverityError, fabkit.Position{}, "x")
	findings := r.Reading().Findings
	last := findings[len(findings)-1]
	if len(findings) != maxRemembered+1 || last.Severity != fabkit.SeverityError || last.Message != "x (and 5 more of this kind)" {
		t.Errorf("%d findings, the last %v", len(findings), last)
	}
}

func TestStringCacheReturnsWhatItIsGiven(t *testing.T) {
	var cache StringCache
	rapid.Check(t, func(t *rapid.T) {
		// Texts that differ only in the middle share a hash.
		texts := rapid.SliceOf(rapid.StringMatching(`(a[a-c]{2}0{12})?[a-c]{0,2}`)).Draw(t, "texts")
		var got []string
		buffer := make([]byte, 0, 32)
		for _, text := range texts {
			got = append(got, cache.Get(append(buffer, text...)))
		}
		if !slices.Equal(got, texts) {
			t.Fatalf("got %q", got)
		}
	})
	text := []byte("S355J2")
	if n := testing.AllocsPerRun(10, func() { cache.Get(text) }); n != 0 {
		t.Errorf("a repeated text takes %v allocations", n)
	}
}

func TestListBytesFollowsEveryField(t *testing.T) {
	type record struct {
		Rows   [][]float64
		hidden *[4]int32
	}
	rapid.Check(t, func(t *rapid.T) {
		capacities := rapid.SliceOf(rapid.IntRange(0, 50)).Draw(t, "capacities")
		rec := record{Rows: make([][]float64, len(capacities)), hidden: new([4]int32)}
		want := 16 + len(capacities)*SizeOf[[]float64]()
		for i, n := range capacities {
			rec.Rows[i] = make([]float64, 0, n)
			want += 8 * n
		}
		if got := ListBytes(&rec); got != int64(want) {
			t.Fatalf("got %d bytes, want %d", got, want)
		}
	})
}

func TestKeepRefusesBeforeTheLimitIsPassed(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		limit := rapid.IntRange(1000, 100_000).Draw(t, "limit")
		lists := rapid.Int64Range(0, 500).Draw(t, "lists")
		r := NewReporter(fabkit.DSTV, &fabkit.Options{Limits: fabkit.Limits{DocumentBytes: limit}})
		r.BeginDocument()
		var held, source int64
		for {
			source += 20
			err := r.Keep(new([8]int64), lists, source)
			if errors.Is(err, fabkit.ErrLimit) {
				break
			}
			held += 64 + lists + 20
			if err != nil || held > int64(limit) {
				t.Fatalf("%d bytes are held: %v", held, err)
			}
		}
		if next := 64 + lists + 20; 4*(held+next) < int64(limit) {
			t.Fatalf("refused at %d bytes, under a quarter of the limit", held)
		}
	})
}

func TestNameRecordsGivesTheIndex(t *testing.T) {
	type Hole struct{ X float64 }
	type part struct{ Faces []struct{ Holes []Hole } }
	rapid.Check(t, func(t *rapid.T) {
		doc := part{Faces: make([]struct{ Holes []Hole }, 3)}
		for i := range doc.Faces {
			doc.Faces[i].Holes = make([]Hole, 20)
		}
		face, hole := rapid.IntRange(0, 2).Draw(t, "face"), rapid.IntRange(0, 19).Draw(t, "hole")
		err := &fabkit.Error{Path: "Hole.X"}
		NameRecords(&doc, []Refusal{{err, &doc.Faces[face].Holes[hole]}})
		if want := fmt.Sprintf("Faces[%d].Holes[%d].X", face, hole); err.Path != want {
			t.Fatalf("got %s, want %s", err.Path, want)
		}
	})
}
