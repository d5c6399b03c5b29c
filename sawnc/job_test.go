package sawnc_test

import (
	"errors"
	"io/fs"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/sawnc"
	"golang.org/x/text/encoding/charmap"
)

// fixture is a valid job that has every kind of reference.
type fixture struct {
	list, boards, edges, packings, light, heavy, rules, protection *sawnc.File
	part                                                           *sawnc.Part
}

func newFixture(t testing.TB) *fixture {
	f := &fixture{list: sawnc.NewPartList("3/4", sawnc.Millimetres, today), boards: new(sawnc.File)}
	must(t, f.list.Add(sawnc.NewPart("mdf", 19*mm, 800*mm, 400*mm, 10)))
	must(t, f.boards.Add(sawnc.NewBoard("MDF", 19*mm, 2800*mm, 2070*mm, 5)))
	f.part = &f.list.Parts[0]
	f.part.Edging = &sawnc.Edging{Front: "eiche ä", Left: "abs", Right: "EICHE Ä"}
	f.part.Stacking = sawnc.NewStacking()
	f.part.Stacking.Packing, f.part.Stacking.StrappingA, f.part.Stacking.StrappingB = "export", "by size", "LIGHT"
	f.part.Windows = []sawnc.Window{{StartA: 700 * mm, StartB: 300 * mm, A: 100 * mm, B: 100 * mm}}
	f.part.Grooves = []sawnc.Groove{{Series: sawnc.Series{Along: sawnc.AlongB, Position: 92 * mm, Pitch: 350 * mm, Count: 3}, Width: 8 * mm, Depth: 18 * mm, Length: 400 * mm}}
	f.edges = &sawnc.File{Edges: []sawnc.Edge{{Name: "ABS", Add: 3 * mm, Subtract: mm}, {Name: "Eiche Ä", Subtract: 5 * mm}}}
	f.packings = &sawnc.File{Packings: []sawnc.Packing{{Name: "Export", Bottom: sawnc.Protection{Group: "pallets", Number: 2}}}}
	f.light = &sawnc.File{Strappings: []sawnc.Strapping{*sawnc.NewStrapping("Light")}}
	f.heavy = &sawnc.File{Strappings: []sawnc.Strapping{*sawnc.NewStrapping("Heavy")}}
	f.rules = &sawnc.File{Header: &sawnc.Header{Kind: sawnc.KindStrappingRules}, StrappingRules: []sawnc.StrappingRule{
		{Name: "By size", UpTo: 2000 * mm, Single: "heavy"},
		{Name: "BY SIZE", UpTo: 800 * mm, Single: "light", Multiple: "heavy"},
	}}
	f.protection = &sawnc.File{Header: &sawnc.Header{Kind: sawnc.KindProtectionDatabase}}
	for number := range 2 {
		board := sawnc.NewProtectionBoard("Pallets", 144*mm, 1200*mm, 800*mm)
		board.Number += number
		must(t, f.protection.Add(board))
	}
	return f
}

func (f *fixture) job() *sawnc.Job {
	return sawnc.NewJob(f.list, f.boards, f.edges, f.packings, f.light, f.heavy, f.rules, f.protection)
}

func (f *fixture) folder(t testing.TB) fstest.MapFS {
	fsys := fstest.MapFS{"jobs/other.kan": {Data: []byte("not read")}, "jobs/other.vpg": {Data: []byte("not read")}}
	for name, file := range map[string]*sawnc.File{
		"3~a4.stk": f.list, "3~A4.PLA": f.boards, "3~a4.Kan": f.edges, "EXPORT.vpg": f.packings, "Light.umr": f.light,
		"renamed.umr": f.heavy, "umreifungsregeln/r.urr": f.rules, "SchonplattenDB/Pallets.sdb": f.protection,
	} {
		fsys["jobs/"+name] = &fstest.MapFile{Data: saw.Write(t, file)}
	}
	return fsys
}

func TestOpenJobResolvesEveryReference(t *testing.T) {
	job, err := sawnc.OpenJob(newFixture(t).folder(t), "jobs/3~a4.stk", &sawnc.Options{Strict: true, Encoding: charmap.Windows1252})
	must(t, err)
	if findings := job.Validate(); findings != nil || len(job.Files()) != 8 {
		t.Fatalf("%d files, findings %v", len(job.Files()), findings)
	}
	p := &job.List().Parts[0]
	pallets := job.ProtectionBoards(job.Packing(p.Stacking.Packing).Bottom)
	if job.Edge(p.Edging.Right).Name != "Eiche Ä" || job.Boards(p.Material, p.Thickness)[0].A != 2800*mm || len(pallets) != 1 || pallets[0].Number != 2 {
		t.Error("a reference leads to the wrong thing")
	}
	if job.Edge("") != nil || job.Boards("MDF", 18*mm) != nil || len(job.ProtectionBoards(sawnc.Protection{Group: "PALLETS", Number: 7})) != 2 {
		t.Error("a reference that matches nothing exactly is wrong")
	}
}

func TestOpenJobNamesTheOtherFile(t *testing.T) {
	f := newFixture(t)
	f.part.Edging = nil
	fsys := f.folder(t)
	fsys["jobs/3~a4.Kan"].Data = []byte("K 02 0\r\n")
	var findings []string
	_, err := sawnc.OpenJob(fsys, "jobs/3~a4.stk", &sawnc.Options{OnFinding: func(f fabkit.Finding) { findings = append(findings, fabkit.FindingLine("list", f)) }})
	if err != nil || len(findings) != 1 || !strings.HasPrefix(findings[0], "list: warning: in jobs/3~a4.Kan:1: the file ends without K$") {
		t.Errorf("got %q, %v", findings, err)
	}
	fsys["jobs/3~a4.Kan"].Data = []byte("K 02 ?\r\n")
	_, err = sawnc.OpenJob(fsys, "jobs/3~a4.stk", nil)
	if err == nil || !strings.HasPrefix(fabkit.ErrorLine("list", err), "list: Header.Units: in jobs/3~a4.Kan:1:6: ") {
		t.Errorf("got %v", err)
	}
	_, err = sawnc.OpenJob(fsys, "jobs/none.stk", nil)
	if !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("got %v", err)
	}
}

func TestDatabasePriority(t *testing.T) {
	f := newFixture(t)
	edges := func(units sawnc.Units, material string) *sawnc.File {
		return &sawnc.File{Header: &sawnc.Header{Kind: sawnc.KindEdgeDatabase, Units: units}, Edges: []sawnc.Edge{{Name: "abs", Material: material}, {Name: "PVC"}}}
	}
	boards := &sawnc.File{Header: &sawnc.Header{Kind: sawnc.KindBoardDatabase, Material: "MDF", Thickness: 19 * mm}, Boards: []sawnc.Board{{Material: "stale"}}}
	for use, want := range map[bool]struct {
		material string
		boards   int
	}{true: {"metric", 2}, false: {"", 1}} {
		f.list.DatabaseUse.Edges, f.list.DatabaseUse.Boards = use, use
		job := sawnc.NewJob(f.list, f.edges, edges(sawnc.DecimalInches, "inch"), edges(sawnc.Millimetres, "metric"), f.boards, boards)
		if job.Edge("ABS").Material != want.material || job.Edge("pvc") == nil || len(job.Boards("mdf", 19*mm)) != want.boards {
			t.Errorf("use %v: got %+v and %d boards", use, job.Edge("ABS"), len(job.Boards("mdf", 19*mm)))
		}
	}
}

func TestIntermediate(t *testing.T) {
	f := newFixture(t)
	if a, b, ok := f.job().Intermediate(f.part); a != (800+3-1-5)*mm || b != (400-5)*mm || !ok {
		t.Errorf("got %d by %d, %v", a, b, ok)
	}
	f.part.Edging.IntermediateA, f.part.Edging.Rear = 790*mm, "none such"
	if a, _, ok := f.job().Intermediate(f.part); a != 790*mm || ok {
		t.Errorf("got %d, %v", a, ok)
	}
}

func TestStackStrapping(t *testing.T) {
	f := newFixture(t)
	f.rules.StrappingRules[0].Multiple = "light"
	for counts, want := range map[[2]int]string{{1, 1}: "Light", {1, 2}: "Heavy", {2, 1}: "Light", {3, 1}: ""} {
		alongA, alongB := f.job().StackStrapping(f.part, counts[0], counts[1])
		if (alongA == nil) != (want == "") || alongA != nil && alongA.Name != want || alongB.Name != "Light" {
			t.Errorf("%v: got %+v, want %q", counts, alongA, want)
		}
	}
	if rule := f.job().StrappingRule("by size", 800*mm+100); rule.UpTo != 2000*mm {
		t.Errorf("got %+v", rule)
	}
}

// Each case breaks one rule of the fixture, which itself has no finding.
func TestValidate(t *testing.T) {
	second := func(f *fixture) *sawnc.Part {
		must(t, f.list.Add(sawnc.NewPart("MDF", 19*mm, 500*mm, 400*mm, 1)))
		f.part = &f.list.Parts[0]
		return &f.list.Parts[1]
	}
	const e, w = "error sawnc.", "warning sawnc."
	for _, c := range []struct {
		want   string
		change func(f *fixture)
	}{
		{"", func(f *fixture) {}},
		{e + "does-not-fit Parts[0].Description", func(f *fixture) { f.part.Description = strings.Repeat("x", 21) }},
		{e + "does-not-fit Parts[0].Quantity", func(f *fixture) { f.part.Quantity = -1 }},
		{e + "range Parts[0].Rotation", func(f *fixture) { f.part.Rotation = 3 }},
		{w + "range Parts[0].Category", func(f *fixture) { f.part.Category = 7 }},
		{w + "range Parts[0].Quantity", func(f *fixture) { f.part.Quantity = 0 }},
		{e + "range Parts[0].Mitres.Left", func(f *fixture) { f.part.Mitres = &sawnc.Mitres{Left: -48, Right: 47} }},
		{e + "range Parts[0].Stacking.MaxB", func(f *fixture) { f.part.Stacking.MaxB = 100 }},
		{e + "range Parts[0].Tags[0].Per", func(f *fixture) { f.part.Tags = []sawnc.Tag{{sawnc.Printing{Step: 1, Per: sawnc.PerPartBook}}} }},
		{e + "range Boards[0].Price", func(f *fixture) { f.boards.Boards[0].Price = 0 }},
		{e + "range Packings[0].Top.Rule", func(f *fixture) { f.packings.Packings[0].Top.Rule = 14 }},
		{w + "resolution Parts[0].CutA", func(f *fixture) { f.part.CutA += 50 }},
		{e + "required Parts[0].Material", func(f *fixture) { f.part.Material = "" }},
		{e + "required Parts", func(f *fixture) { f.list.Parts = nil }},
		{e + "required List", func(f *fixture) { f.list.List = nil }},
		{e + "required Header", func(f *fixture) { f.rules.Header = nil }},
		{e + "order Parts[1].Number", func(f *fixture) { second(f).Number = 3 }},
		{"", func(f *fixture) { p := second(f); p.Number, p.Category = 1, sawnc.PartRemainder }},
		{e + "order Boards[1].Number", func(f *fixture) { f.boards.Boards = slices.Repeat(f.boards.Boards, 2) }},
		{e + "order ", func(f *fixture) { f.list.Order = []sawnc.Kind{"L 06", "L 01", "F 01", "L$"} }},
		{e + "order ", func(f *fixture) { f.edges.Order = []sawnc.Kind{"K 01", "K$", "K 01", "K$"} }},
		{w + "order ", func(f *fixture) { f.list.Order = []sawnc.Kind{"L 01", "F 01", "L 06", "L$"} }},
		{w + "order Parts[0].Order", func(f *fixture) { f.part.Order = []sawnc.Kind{"F 80", "F 02"} }},
		{"", func(f *fixture) { f.part.Order = []sawnc.Kind{"F 02", "F 06", "F 10"} }},
		{e + "order Parts[0].Unknown[0]", func(f *fixture) { f.part.Unknown = []sawnc.Unknown{{Text: "F 80"}} }},
		{w + "mixed-file ", func(f *fixture) { f.list.Boards = f.boards.Boards }},
		{e + "duplicate Parts[1].ID", func(f *fixture) { second(f).ID = 1 }},
		{e + "duplicate Parts[0].Labels[1].Step", func(f *fixture) { f.part.Labels = []sawnc.Label{*sawnc.NewLabel("a"), *sawnc.NewLabel("b")} }},
		{e + "duplicate Parts[0].Texts[1].Index", func(f *fixture) { f.part.Texts = []sawnc.Text{{Use: sawnc.TextTag}, {Use: sawnc.TextTag}} }},
		{e + "duplicate Parts[0].Surfaces[1].Side", func(f *fixture) { f.part.Surfaces = make([]sawnc.Surface, 2) }},
		{e + "duplicate Edges[2].Name", func(f *fixture) { f.edges.Edges = append(f.edges.Edges, sawnc.Edge{Name: "abs"}) }},
		{e + "duplicate StrappingRules[1].UpTo", func(f *fixture) { f.rules.StrappingRules[1].UpTo = 2000 * mm }},
		{e + "duplicate ProtectionBoards[1].Number", func(f *fixture) { f.protection.ProtectionBoards[0].Number = 2 }},
		{e + "conflict List.Delivery", func(f *fixture) { f.list.List.Delivery.Day-- }},
		{e + "conflict Parts[0].QuantityAdjustment", func(f *fixture) { f.part.QuantityAdjustment = -11 }},
		{e + "conflict Parts[1].CombinedNumber", func(f *fixture) { second(f).CombinedNumber = 1; f.part.CombinedNumber = 1 }},
		{e + "conflict Parts[0].Stacking", func(f *fixture) { f.part.Stacking.MinB, f.part.Stacking.MaxB = 3, 2 }},
		{e + "conflict Parts[0].Stacking.HeightUnit", func(f *fixture) { f.part.Stacking.Height, f.part.Stacking.HeightUnit = 5, sawnc.Unset }},
		{w + "conflict Parts[0].Stacking.StrappingB", func(f *fixture) { f.light.Strappings[0].Timbers.Thickness = 80 * mm }},
		{w + "conflict Parts[0].Stacking.StrappingA", func(f *fixture) { f.part.CutA = 2001 * mm }},
		{e + "conflict Parts[0].Edging", func(f *fixture) { f.edges.Edges[1].Subtract = 400 * mm }},
		{e + "conflict Boards[0].Density", func(f *fixture) { f.boards.Boards[0].PricePer = sawnc.PerWeight }},
		{w + "conflict Edges[0].Finished", func(f *fixture) { f.edges.Edges[0].Raw, f.edges.Edges[0].Finished = mm, 2*mm }},
		{w + "conflict Strappings[0].Straps", func(f *fixture) { s := &f.heavy.Strappings[0]; s.Straps, s.TopStrips.At = 3, 0b1000 }},
		{e + "outside-part Parts[0].Windows[0].B", func(f *fixture) { f.part.Windows[0].B += 100 }},
		{e + "outside-part Parts[0].Grooves[0].Position", func(f *fixture) { f.part.Grooves[0].Width += 100 }},
		{e + "outside-part Parts[0].Grooves[0].Length", func(f *fixture) { f.part.Grooves[0].Start += 100 }},
		{e + "outside-part Parts[0].Grooves[0].Depth", func(f *fixture) { f.part.Grooves[0].Depth += mm }},
		{e + "outside-part Parts[0].CornerCuts", func(f *fixture) {
			f.part.CornerCuts = &sawnc.CornerCuts{FrontLeft: sawnc.CornerCut{A: mm, B: 300 * mm}, RearLeft: sawnc.CornerCut{A: mm, B: 101 * mm}}
		}},
		{e + "dangling Parts[0].Edging.Rear", func(f *fixture) { f.part.Edging.Rear = "PVC" }},
		{e + "dangling Parts[0].Material", func(f *fixture) { f.part.Thickness = 22 * mm }},
		{w + "dangling Parts[0].Material", func(f *fixture) { f.boards = nil; second(f).Material = "mdf" }},
		{e + "dangling Parts[0].Material", func(f *fixture) { f.boards, f.list.DatabaseUse.Boards = nil, false }},
		{e + "dangling Parts[0].Stacking.Packing", func(f *fixture) { f.part.Stacking.Packing = "crate" }},
		{e + "dangling Parts[0].Stacking.StrappingB", func(f *fixture) { f.part.Stacking.StrappingB = "rope" }},
		{e + "dangling StrappingRules[0].Multiple", func(f *fixture) { f.rules.StrappingRules[0].Multiple = "rope" }},
		{e + "dangling Packings[0].Top.Group", func(f *fixture) { f.packings.Packings[0].Top.Group = "card" }},
		{w + "dangling Packings[0].Bottom.Number", func(f *fixture) { f.packings.Packings[0].Bottom.Number = 3 }},
		{"", func(f *fixture) { second(f).CutB = 2800 * mm }},
		{e + "no-board Parts[1]", func(f *fixture) { second(f).CutB = 2800 * mm; f.boards.Boards[0].Grain = true }},
		{e + "no-board Parts[1]", func(f *fixture) { second(f).CutA = 2800 * mm; f.boards.Boards[0].TrimLeft = 100 }},
		{e + "no-board Parts[0]", func(f *fixture) { f.boards.Boards[0].Quality = 8 }},
		{w + "no-board Parts[0]", func(f *fixture) { f.boards.Boards[0].Release, f.part.Priority = sawnc.Locked, 0 }},
	} {
		f := newFixture(t)
		c.change(f)
		var got []string
		for _, finding := range f.job().Validate() {
			got = append(got, string(finding.Severity)+" "+string(finding.Code)+" "+finding.Path)
		}
		if strings.Join(got, "; ") != c.want {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}
