package sawnc

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
)

// Validate checks each file as [File.Validate] does, that every name in them is
// defined, that each part has a board to be cut from, and that the stock can suffice.
//
// A name that is not defined is an error. It is only a warning if the job has no
// definitions of that kind at all and the list allows a database, since the
// machine's own may hold it. Positions are as for [OpenJob].
func (j *Job) Validate() []fabkit.Finding {
	j = NewJob(j.list, j.others...)
	r := referenceChecker{Job: j, use: j.list.databaseUse(), stock: map[nameAndSize]*boardSizes{}, numbers: seenSet[nameAndNumber]{}, reported: seenSet[string]{}}
	for group, boards := range j.protection {
		for _, b := range boards {
			r.numbers[nameAndNumber{group, b.Number}] = true
		}
	}
	var findings []fabkit.Finding
	for i, f := range j.Files() {
		stating := f
		if !f.statesUnits() {
			stating = j.list
		}
		r.checker = newChecker(stating.Units(), stating.statesUnits())
		r.checkFile(f)
		if f.Units().one() == j.list.Units().one() || !f.statesUnits() {
			r.checkNames(f)
		}
		for _, finding := range r.findings {
			if i > 0 {
				finding = inOtherFile(cmp.Or(f.Path, "the "+f.Extension()+" file"), finding)
			}
			findings = append(findings, finding)
		}
	}
	return findings
}

// referenceChecker checks the names in a job.
type referenceChecker struct {
	*Job
	*checker
	use      *DatabaseUse
	stock    map[nameAndSize]*boardSizes
	numbers  seenSet[nameAndNumber] // of protection boards
	reported seenSet[string]
}

func (r *referenceChecker) checkNames(f *File) {
	for i := range f.Parts {
		p := &f.Parts[i]
		r.at("Parts", i, p.Pos)
		r.checkBoard(p)
		r.checkEdging(p)
		r.checkStacking(p)
	}
	r.checkStock(f.Parts)
	for i := range f.Packings {
		p := &f.Packings[i]
		r.at("Packings", i, p.Pos)
		r.checkProtection("Top", p.Top)
		r.checkProtection("Bottom", p.Bottom)
	}
	for i := range f.StrappingRules {
		rule := &f.StrappingRules[i]
		r.at("StrappingRules", i, rule.Pos)
		for _, use := range [...]struct{ field, name string }{{"Single", rule.Single}, {"Multiple", rule.Multiple}} {
			if use.name != "" && r.Strapping(use.name) == nil {
				r.dangling(use.field, "strapping instruction "+codec.Quote(use.name), len(r.strappings) > 0 || !r.use.Strappings)
			}
		}
	}
}

// dangling reports a name that is not defined: at each use if that is certain,
// and else once.
func (r *referenceChecker) dangling(field, what string, certain bool) {
	if certain {
		r.errorf(CodeDangling, field, "%s is not defined", what)
	} else if !r.reported.again(what) {
		r.warnf(CodeDangling, field, "no file of the job defines %s, so the machine's database must", what)
	}
}

func (r *referenceChecker) checkEdging(p *Part) {
	e := p.Edging
	if e == nil {
		return
	}
	r.atMember("Edging", single, e.Pos)
	for _, use := range [...]struct{ field, name string }{{"Front", e.Front}, {"Rear", e.Rear}, {"Left", e.Left}, {"Right", e.Right}} {
		if use.name != "" && r.Edge(use.name) == nil {
			r.dangling(use.field, "edge "+codec.Quote(use.name), len(r.edges) > 0 || !r.use.Edges)
		}
	}
	if a, b, _ := r.Intermediate(p); a <= 0 && p.CutA > 0 || b <= 0 && p.CutB > 0 {
		r.errorf(CodeConflict, "", "the edges subtract more than the part's size")
	}
}

func (r *referenceChecker) checkStacking(p *Part) {
	s := p.Stacking
	if s == nil {
		return
	}
	r.atMember("Stacking", single, s.Pos)
	if s.Packing != "" && r.Packing(s.Packing) == nil {
		r.dangling("Packing", "packing instruction "+codec.Quote(s.Packing), len(r.packings) > 0 || !r.use.Packings)
	}
	r.checkStrapping("StrappingA", s.StrappingA, p.CutA)
	r.checkStrapping("StrappingB", s.StrappingB, p.CutB)
	if a, b := r.StackStrapping(p, max(1, s.MinA), max(1, s.MinB)); a != nil && b != nil && a.hasTimbers() && b.hasTimbers() {
		r.warnf(CodeConflict, "StrappingB", "both strappings have timbers, so the machine ignores that along B")
	}
}

func (s *Strapping) hasTimbers() bool { return s.Timbers.Thickness > 0 && s.Timbers.Count != 0 }

func (r *referenceChecker) checkStrapping(field, name string, size Dim) {
	switch {
	case name == "" || r.Strapping(name) != nil:
	case r.rules[keyOf(name)] == nil:
		r.dangling(field, "strapping "+codec.Quote(name), len(r.strappings)+len(r.rules) > 0 || !r.use.Strappings && !r.use.StrappingRules)
	case r.StrappingRule(name, size) == nil:
		r.warnf(CodeConflict, field, "rule %s has no line for a stack of %s", codec.Quote(name), r.length(size))
	}
}

func (r *referenceChecker) checkProtection(side string, p Protection) {
	switch group := keyOf(p.Group); {
	case group == "":
	case r.protection[group] == nil:
		r.dangling(side+".Group", "protection board group "+codec.Quote(p.Group), len(r.protection) > 0 || !r.use.ProtectionBoards)
	case p.Number != 0 && !r.numbers[nameAndNumber{group, p.Number}]:
		r.warnf(CodeDangling, side+".Number", "group %s has no board %d, so any of its boards may be used", codec.Quote(p.Group), p.Number)
	}
}

func (r *referenceChecker) checkBoard(p *Part) {
	if !p.needsBoard() {
		return
	}
	key := nameAndSize{keyOf(p.Material), p.Thickness}
	boards := r.boards[key]
	if boards == nil {
		r.dangling("Material", fmt.Sprintf("board %s of %s", codec.Quote(p.Material), r.length(p.Thickness)), len(r.boards) > 0 || !r.use.Boards)
		return
	}
	if r.stock[key] == nil {
		r.stock[key] = newStock(boards)
	}
	if !r.stock[key].holds(p) {
		severity := fabkit.SeverityError
		if p.IsFiller() {
			severity = fabkit.SeverityWarning
		}
		r.report(CodeNoBoard, severity, "", "no released board of %s and quality %d or better holds %s by %s, turned as the part allows",
			codec.Quote(p.Material), p.Quality, r.units.Format(p.CutA), r.length(p.CutB))
	}
}

// boardSizes is the usable sizes of the boards of one material, by quality and grain.
// Each list is sorted by falling A, and B is the largest so far, so that one
// search tells whether any board holds a size.
type boardSizes [10][2][]boardSize

type boardSize struct{ a, b Dim }

func newStock(boards []*Board) *boardSizes {
	s := new(boardSizes)
	for _, b := range boards {
		if b.Release == Released {
			list := &s[min(max(b.Quality, 0), len(s)-1)][bit(b.Grain)]
			*list = append(*list, boardSize{b.A - b.TrimLeft - b.TrimRight, b.B - b.TrimFront - b.TrimRear})
		}
	}
	for quality := range s {
		for _, list := range s[quality] {
			slices.SortFunc(list, func(x, y boardSize) int { return cmp.Compare(y.a, x.a) })
			for i := 1; i < len(list); i++ {
				list[i].b = max(list[i].b, list[i-1].b)
			}
		}
	}
	return s
}

func (s *boardSizes) holds(p *Part) bool {
	for quality := max(p.Quality, 0); quality < len(s); quality++ {
		for grain, list := range s[quality] {
			turnable := p.OnlyTurned || p.Rotation == RotationFree || p.Rotation == RotationUnlessGrain && grain == 0
			if !p.OnlyTurned && anyHolds(list, p.CutA, p.CutB) || turnable && anyHolds(list, p.CutB, p.CutA) {
				return true
			}
		}
	}
	return false
}

func anyHolds(list []boardSize, a, b Dim) bool {
	longEnough, _ := slices.BinarySearchFunc(list, a-1, func(s boardSize, tooShort Dim) int { return cmp.Compare(tooShort, s.a) })
	return longEnough > 0 && list[longEnough-1].b >= b
}
