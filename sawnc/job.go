package sawnc

import (
	"cmp"
	"maps"
	"slices"
)

// Job is a part list with the files that define the names in it. Names compare
// without regard to case.
//
// A file with a [Header] is a database. It counts only if it is in the list's
// kind of units, and comes before or after the list's own files as the list's
// [DatabaseUse] says. Otherwise the first file to define a name decides.
//
// A Job looks names up as they were when it was made: after adding or renaming
// a definition, make a new one.
type Job struct {
	list   *File
	others []*File

	edges      map[nameKey][]*Edge
	boards     map[nameAndSize][]*Board
	packings   map[nameKey][]*Packing
	strappings map[nameKey][]*Strapping
	rules      map[nameKey][]*StrappingRule // by ascending size
	protection map[nameKey][]*ProtectionBoard
}

// NewJob returns the job of a list and its other files. It does not copy them.
func NewJob(list *File, others ...*File) *Job {
	j := &Job{list: cmp.Or(list, new(File)), others: slices.DeleteFunc(slices.Clone(others), func(f *File) bool { return f == nil })}
	use := j.list.databaseUse()
	j.edges = index(j.sources(use.Edges), func(f *File) []Edge { return f.Edges }, func(e *Edge) nameKey { return keyOf(e.Name) })
	j.packings = index(j.sources(use.Packings), func(f *File) []Packing { return f.Packings }, func(p *Packing) nameKey { return keyOf(p.Name) })
	j.strappings = index(j.sources(use.Strappings), func(f *File) []Strapping { return f.Strappings }, func(s *Strapping) nameKey { return keyOf(s.Name) })
	j.rules = index(j.sources(use.StrappingRules), func(f *File) []StrappingRule { return f.StrappingRules }, func(r *StrappingRule) nameKey { return keyOf(r.Name) })
	j.protection = index(j.sources(use.ProtectionBoards), func(f *File) []ProtectionBoard { return f.ProtectionBoards }, func(b *ProtectionBoard) nameKey { return keyOf(b.Group) })
	for _, lines := range j.rules {
		slices.SortStableFunc(lines, func(a, b *StrappingRule) int { return cmp.Compare(a.UpTo, b.UpTo) })
	}
	j.indexBoards(use.Boards)
	return j
}

func (f *File) databaseUse() *DatabaseUse {
	if f.DatabaseUse != nil {
		return f.DatabaseUse
	}
	return withDefaults(new(DatabaseUse))
}

// sources returns the files in the order in which they are searched.
func (j *Job) sources(databasesFirst bool) []*File {
	own := []*File{j.list}
	var exact, alike []*File
	for _, f := range j.others {
		switch units := j.list.Units(); {
		case f.Header == nil:
			own = append(own, f)
		case f.Units() == units:
			exact = append(exact, f)
		case f.Units().one() == units.one():
			alike = append(alike, f)
		}
	}
	if databasesFirst {
		return slices.Concat(exact, alike, own)
	}
	return slices.Concat(own, exact, alike)
}

// index gives each name its definitions in the first file that has any.
func index[T any](files []*File, list func(*File) []T, key func(*T) nameKey) map[nameKey][]*T {
	all := map[nameKey][]*T{}
	for _, f := range slices.Backward(files) {
		inFile, items := map[nameKey][]*T{}, list(f)
		for i := range items {
			name := key(&items[i])
			inFile[name] = append(inFile[name], &items[i])
		}
		maps.Copy(all, inFile)
	}
	delete(all, "")
	return all
}

// indexBoards differs from index in that the stock of all files adds up.
func (j *Job) indexBoards(useDatabases bool) {
	j.boards = map[nameAndSize][]*Board{}
	for _, f := range j.sources(true) {
		if f.Header != nil && f != j.list && !useDatabases {
			continue
		}
		for i := range f.Boards {
			b := &f.Boards[i]
			key := nameAndSize{keyOf(b.Material), b.Thickness}
			if f.Header != nil && f.Header.Kind == KindBoardDatabase {
				key = nameAndSize{keyOf(f.Header.Material), f.Header.Thickness}
			}
			j.boards[key] = append(j.boards[key], b)
		}
	}
}

func first[T any](list []*T) *T {
	if len(list) == 0 {
		return nil
	}
	return list[0]
}

// List returns the part list.
func (j *Job) List() *File { return j.list }

// Files returns the part list and then the other files.
func (j *Job) Files() []*File { return append([]*File{j.list}, j.others...) }

// Edge returns the edge of a name, or nil.
func (j *Job) Edge(name string) *Edge { return first(j.edges[keyOf(name)]) }

// Boards returns the boards of a material and thickness. Do not change the slice.
func (j *Job) Boards(material string, thickness Dim) []*Board {
	return slices.Clip(j.boards[nameAndSize{keyOf(material), thickness}])
}

// Packing returns the packing instruction of a name, or nil.
func (j *Job) Packing(name string) *Packing { return first(j.packings[keyOf(name)]) }

// ProtectionBoards returns the boards that a packing instruction allows for one
// side of a stack: the one with its number, or else all of its group.
func (j *Job) ProtectionBoards(p Protection) []*ProtectionBoard {
	group := j.protection[keyOf(p.Group)]
	if i := slices.IndexFunc(group, func(b *ProtectionBoard) bool { return b.Number == p.Number }); i >= 0 && p.Number != 0 {
		group = group[i : i+1]
	}
	return slices.Clone(group)
}

// Strapping returns the strapping instruction of a name, or nil.
func (j *Job) Strapping(name string) *Strapping { return first(j.strappings[keyOf(name)]) }

// StrappingRule returns the line of a rule that applies to a stack of a size:
// the one whose UpTo is nearest, and not less. It is nil if there is none.
func (j *Job) StrappingRule(name string, size Dim) *StrappingRule {
	lines := j.rules[keyOf(name)]
	i, _ := slices.BinarySearchFunc(lines, size, func(r *StrappingRule, size Dim) int { return cmp.Compare(r.UpTo, size) })
	return first(lines[i:])
}

// StackStrapping returns how a stack is strapped that has countA by countB
// pieces of a part side by side, at their cut size. Each name in the part's
// [Stacking] is that of an instruction, or else of a rule, which is applied to
// the stack's size in that direction. A result is nil where the job does not say.
func (j *Job) StackStrapping(p *Part, countA, countB int) (alongA, alongB *Strapping) {
	if p.Stacking == nil || countA < 1 || countB < 1 {
		return nil, nil
	}
	choose := func(name string, size Dim, count int) *Strapping {
		if s := j.Strapping(name); s != nil {
			return s
		}
		switch rule := j.StrappingRule(name, Dim(min(float64(size)*float64(count), maxDim+1))); {
		case rule == nil:
			return nil
		case countA == 1 && countB == 1:
			return j.Strapping(rule.Single)
		default:
			return j.Strapping(rule.Multiple)
		}
	}
	return choose(p.Stacking.StrappingA, p.CutA, countA), choose(p.Stacking.StrappingB, p.CutB, countB)
}

// Intermediate returns a part's size before its edges go on. Where the part does
// not state it, it is the cut size plus what the two edges at its ends add, less
// what they subtract. ok is false if one of those edges is not defined.
func (j *Job) Intermediate(p *Part) (a, b Dim, ok bool) {
	if p.Edging == nil {
		return p.CutA, p.CutB, true
	}
	ok = true
	size := func(stated, cut Dim, edges ...string) Dim {
		if stated != 0 {
			return stated
		}
		for _, name := range edges {
			if e := j.Edge(name); e != nil {
				cut += e.Add - e.Subtract
			} else if name != "" {
				ok = false
			}
		}
		return cut
	}
	e := p.Edging
	a, b = size(e.IntermediateA, p.CutA, e.Left, e.Right), size(e.IntermediateB, p.CutB, e.Front, e.Rear)
	return a, b, ok
}
