package sawnc

import (
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
)

// Validate checks the file against the specification's rules: ranges, order,
// names and numbers that must be unique, work that leaves its part, and sizes that
// no board has. For references between files, see [Job.Validate].
func (f *File) Validate() []fabkit.Finding {
	c := newChecker(f.Units(), f.statesUnits())
	c.checkFile(f)
	return c.findings
}

func (f *File) statesUnits() bool { return f.List != nil || f.Header != nil }

func (c *checker) checkFile(f *File) {
	c.checkStructure(f)
	c.checkList(f)
	c.checkParts(f.Parts)
	c.checkBoards(f.Boards, f.Header)
	c.checkEdges(f.Edges)
	c.checkPackings(f.Packings)
	c.checkStrappings(f.Strappings, f.StrappingRules)
	c.checkProtectionBoards(f.ProtectionBoards)
	for i, u := range f.Unknown {
		c.at("Unknown", i, u.Pos)
		c.checkUnknown(&u)
	}
	c.findings.Foresee(f.refusals())
	c.findings.Recall(&f.Reading)
	c.findings.RecallEnding(&f.Reading, CodeEndMissing)
}

func (c *checker) checkUnknown(u *Unknown) {
	if id := u.id(); id.known() {
		c.errorf(CodeOrder, "", "a %s line is repeated, or apart from its base line", id.kind())
	}
}

func (c *checker) checkStructure(f *File) {
	var first, last lineID
	mixed := false
	for rec := range f.Records() {
		id := rec.id()
		if _, unknown := rec.(*Unknown); unknown || id == noID {
			continue
		}
		if fixed, ok := rec.(fixedRecord); ok {
			c.pos = fixed.line().Pos
		}
		switch {
		case first == noID:
			first = id
		case id.fileLetter() != first.fileLetter() && !mixed:
			mixed = true
			c.warnf(CodeMixedFile, "", "%s and %s lines belong in separate files", first.kind(), id.kind())
		case id == idList || id.isHeader():
			c.errorf(CodeOrder, "", "the %s line must come first", id.kind())
		case mixed:
		case last.isEnd() && id.letter() != 'W' && id.letter() != 'U': // these may close each instruction
			c.errorf(CodeOrder, "", "a %s line comes after %s, where a machine stops reading", id.kind(), last.kind())
		case last == idPart && id.letter() == 'L' && !id.isEnd():
			c.warnf(CodeOrder, "", "the %s line must come before the parts", id.kind())
		}
		last = id
	}
	c.checkCounts(f, first)
}

func (c *checker) checkCounts(f *File, first lineID) {
	switch {
	case f.List == nil && (len(f.Parts) > 0 || f.Status != nil || f.DatabaseUse != nil):
		c.errorf(CodeRequired, "List", "a part list must open with an L 01 line")
	case f.List != nil && len(f.Parts) == 0:
		c.errorf(CodeRequired, "Parts", "a part list must have a part")
	case len(f.StrappingRules) > 0 && (f.Header == nil || f.Header.Kind != KindStrappingRules):
		c.errorf(CodeRequired, "Header", "strapping rules must open with a U 11 line")
	case first == noID || first.isEnd() || first.isHeader() && len(f.appendMembers(nil)) == 1:
		c.warnf(CodeRequired, "", "the file defines nothing")
	}
	if len(f.Strappings) > 1 && f.Header == nil {
		c.pos = f.Strappings[1].Pos
		c.warnf(CodeDuplicate, "Strappings[1]", "each strapping instruction should have a file of its own")
	}
	if len(f.Packings) > 1 && f.Header != nil {
		c.pos = f.Packings[1].Pos
		c.warnf(CodeDuplicate, "Packings[1]", "each packing instruction of a database should have a file of its own")
	}
}

func (c *checker) checkList(f *File) {
	if f.Header != nil {
		c.visit("Header", single, f.Header)
	}
	if l := f.List; l != nil {
		c.visit("List", single, l)
		if !l.Delivery.IsZero() && l.Delivery.String() < l.Created.String() {
			c.errorf(CodeConflict, "Delivery", "delivery on %v is before the list's creation on %v", l.Delivery, l.Created)
		}
	}
	if f.Status != nil {
		c.visit("Status", single, f.Status)
	}
	if f.DatabaseUse != nil {
		c.visit("DatabaseUse", single, f.DatabaseUse)
	}
}

func (c *checker) checkBoards(boards []Board, header *Header) {
	ids := seenSet[int]{}
	for i := range boards {
		b := &boards[i]
		c.visit("Boards", i, b)
		c.checkSizes(b.Thickness, b.A, b.B)
		if i > 0 && b.Number <= boards[i-1].Number && (b.Category != BoardRemainder || b.Number != 1) {
			c.errorf(CodeOrder, "Number", "board %d follows board %d", b.Number, boards[i-1].Number)
		}
		if b.ID != 0 && ids.again(b.ID) {
			c.errorf(CodeDuplicate, "ID", "another board has the ID %d", b.ID)
		}
		if b.PricePer == PerWeight && b.Density == 0 {
			c.errorf(CodeConflict, "Density", "a price by weight needs a density")
		}
		if b.A > 0 && b.B > 0 && (b.TrimLeft+b.TrimRight >= b.A || b.TrimFront+b.TrimRear >= b.B) {
			c.errorf(CodeConflict, "", "the trims leave nothing of the board")
		}
		if header != nil && header.Kind == KindBoardDatabase && (keyOf(b.Material) != keyOf(header.Material) || b.Thickness != header.Thickness) {
			c.errorf(CodeConflict, "Material", "the board is not %s of %s, as the B 02 line says", codec.Quote(header.Material), c.length(header.Thickness))
		}
		c.checkBlock(b.id(), b.Texts, b.Unknown, b.Order)
	}
}

// checkBlock checks the lines that every block may have.
func (c *checker) checkBlock(base lineID, texts []Text, unknown []Unknown, order []Kind) {
	// The specification asks for ascending identifiers, and its example has the usual order.
	known := slices.DeleteFunc(slices.Clone(order), func(k Kind) bool { return !k.id().known() })
	if !slices.IsSorted(known) && !slices.IsSortedFunc(known, func(a, b Kind) int { return memberRank(a.id()) - memberRank(b.id()) }) {
		c.warnf(CodeOrder, "Order", "the lines after %s are not in the order of their identifiers", base.kind())
	}
	var taken [endNumber]bool
	for i := range texts {
		t := &texts[i]
		c.atMember("Texts", i, t.Pos)
		c.checkFields(t)
		switch id := t.id(); {
		case id == noID:
		case id.letter() != base.letter():
			c.errorf(CodeConflict, "Use", "a %s line cannot follow %s", id.kind(), base.kind())
		case taken[id.number()]:
			c.errorf(CodeDuplicate, "Index", "there is a %s line already", id.kind())
		default:
			taken[id.number()] = true
		}
	}
	for i := range unknown {
		c.atMember("Unknown", i, unknown[i].Pos)
		c.checkUnknown(&unknown[i])
	}
}

func (c *checker) checkUniqueName(names seenSet[nameKey], name string) {
	if names.again(keyOf(name)) {
		c.errorf(CodeDuplicate, "Name", "%s is defined already; names ignore case", codec.Quote(name))
	}
}

func (c *checker) checkEdges(edges []Edge) {
	names := seenSet[nameKey]{}
	for i := range edges {
		e := &edges[i]
		c.visit("Edges", i, e)
		c.checkUniqueName(names, e.Name)
		if e.Raw > 0 && e.Finished > e.Raw {
			c.warnf(CodeConflict, "Finished", "the edge is thicker finished than raw")
		}
	}
}

func (c *checker) checkPackings(packings []Packing) {
	names := seenSet[nameKey]{}
	for i := range packings {
		p := &packings[i]
		c.visit("Packings", i, p)
		c.checkUniqueName(names, p.Name)
		c.checkBlock(p.id(), p.Texts, p.Unknown, p.Order)
	}
}

func (c *checker) checkStrappings(strappings []Strapping, rules []StrappingRule) {
	names := seenSet[nameKey]{}
	for i := range strappings {
		s := &strappings[i]
		c.visit("Strappings", i, s)
		c.checkUniqueName(names, s.Name)
		const patternBits = 16
		used := s.Timbers.At | s.TopStrips.At | s.TopStrapped | s.SideStrips.At
		if s.Straps >= 0 && s.Straps < patternBits && !s.StrapEachStrip && used>>s.Straps != 0 {
			c.warnf(CodeConflict, "Straps", "a timber or strip lies beyond the last of the %d straps", s.Straps)
		}
	}
	sizes := seenSet[nameAndSize]{}
	for i := range rules {
		r := &rules[i]
		c.visit("StrappingRules", i, r)
		if sizes.again(nameAndSize{keyOf(r.Name), r.UpTo}) {
			c.errorf(CodeDuplicate, "UpTo", "rule %s has a line for this size already", codec.Quote(r.Name))
		}
	}
}

func (c *checker) checkProtectionBoards(boards []ProtectionBoard) {
	numbers := seenSet[nameAndNumber]{}
	for i := range boards {
		b := &boards[i]
		c.visit("ProtectionBoards", i, b)
		if numbers.again(nameAndNumber{keyOf(b.Group), b.Number}) {
			c.errorf(CodeDuplicate, "Number", "group %s has a board %d already", codec.Quote(b.Group), b.Number)
		}
	}
}

// These are map keys for things that a name alone does not tell apart.
type (
	nameAndSize struct {
		name nameKey
		size Dim
	}
	nameAndNumber struct {
		name   nameKey
		number int
	}
)
