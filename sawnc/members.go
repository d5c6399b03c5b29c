package sawnc

import "slices"

// These methods implement lineHolder for a file, a part, a board and a packing.

func (f *File) order() *[]Kind    { return &f.Order }
func (p *Part) order() *[]Kind    { return &p.Order }
func (b *Board) order() *[]Kind   { return &b.Order }
func (p *Packing) order() *[]Kind { return &p.Order }

func (f *File) appendMembers(dst []Record) []Record {
	dst = appendOne(dst, f.Header)
	dst = appendOne(dst, f.List)
	dst = appendOne(dst, f.Status)
	dst = appendOne(dst, f.DatabaseUse)
	dst = appendEach(dst, f.Parts)
	dst = appendEach(dst, f.Boards)
	dst = appendEach(dst, f.Edges)
	dst = appendEach(dst, f.Packings)
	dst = appendEach(dst, f.Strappings)
	dst = appendEach(dst, f.StrappingRules)
	dst = appendEach(dst, f.ProtectionBoards)
	return appendEach(dst, f.Unknown)
}

func (f *File) adopt(rec Record) bool {
	switch rec := rec.(type) {
	case *Header:
		return setOnce(&f.Header, rec)
	case *List:
		return setOnce(&f.List, rec)
	case *Status:
		return setOnce(&f.Status, rec)
	case *DatabaseUse:
		return setOnce(&f.DatabaseUse, rec)
	case *Part:
		return push(&f.Parts, rec)
	case *Board:
		return push(&f.Boards, rec)
	case *Edge:
		return push(&f.Edges, rec)
	case *Packing:
		return push(&f.Packings, rec)
	case *Strapping:
		return push(&f.Strappings, rec)
	case *StrappingRule:
		return push(&f.StrappingRules, rec)
	case *ProtectionBoard:
		return push(&f.ProtectionBoards, rec)
	case *Unknown:
		return push(&f.Unknown, rec)
	}
	return false
}

// lastBlock returns the last base line of a letter, or nil.
func (f *File) lastBlock(letter byte) block {
	switch {
	case letter == 'F' && len(f.Parts) > 0:
		return &f.Parts[len(f.Parts)-1]
	case letter == 'B' && len(f.Boards) > 0:
		return &f.Boards[len(f.Boards)-1]
	case letter == 'W' && len(f.Packings) > 0:
		return &f.Packings[len(f.Packings)-1]
	}
	return nil
}

func (p *Part) appendMembers(dst []Record) []Record {
	dst = appendOne(dst, p.Stacking)
	dst = appendEach(dst, p.Tags)
	dst = appendEach(dst, p.Labels)
	dst = appendEach(dst, p.Texts)
	dst = appendEach(dst, p.Surfaces)
	dst = appendOne(dst, p.Edging)
	dst = appendOne(dst, p.Drilling)
	dst = appendEach(dst, p.Windows)
	dst = appendEach(dst, p.Grooves)
	dst = appendEach(dst, p.Millings)
	dst = appendOne(dst, p.CornerCuts)
	dst = appendOne(dst, p.Mitres)
	dst = appendOne(dst, p.Steps)
	return appendEach(dst, p.Unknown)
}

func (p *Part) adopt(rec Record) bool {
	switch rec := rec.(type) {
	case *Stacking:
		return setOnce(&p.Stacking, rec)
	case *Tag:
		return push(&p.Tags, rec)
	case *Label:
		return push(&p.Labels, rec)
	case *Surface:
		return push(&p.Surfaces, rec)
	case *Edging:
		return setOnce(&p.Edging, rec)
	case *Drilling:
		return setOnce(&p.Drilling, rec)
	case *Window:
		return push(&p.Windows, rec)
	case *Groove:
		return push(&p.Grooves, rec)
	case *Milling:
		return push(&p.Millings, rec)
	case *CornerCuts:
		return setOnce(&p.CornerCuts, rec)
	case *Mitres:
		return setOnce(&p.Mitres, rec)
	case *Steps:
		return setOnce(&p.Steps, rec)
	}
	return adoptText(&p.Texts, &p.Unknown, rec)
}

func (p *Part) clip() {
	p.Tags, p.Labels, p.Texts, p.Surfaces = slices.Clip(p.Tags), slices.Clip(p.Labels), slices.Clip(p.Texts), slices.Clip(p.Surfaces)
	p.Windows, p.Grooves, p.Millings, p.Unknown = slices.Clip(p.Windows), slices.Clip(p.Grooves), slices.Clip(p.Millings), slices.Clip(p.Unknown)
}

func (b *Board) clip()   { b.Texts, b.Unknown = slices.Clip(b.Texts), slices.Clip(b.Unknown) }
func (p *Packing) clip() { p.Texts, p.Unknown = slices.Clip(p.Texts), slices.Clip(p.Unknown) }

func (b *Board) appendMembers(dst []Record) []Record {
	return appendEach(appendEach(dst, b.Texts), b.Unknown)
}

func (p *Packing) appendMembers(dst []Record) []Record {
	return appendEach(appendEach(dst, p.Texts), p.Unknown)
}

func (b *Board) adopt(rec Record) bool   { return adoptText(&b.Texts, &b.Unknown, rec) }
func (p *Packing) adopt(rec Record) bool { return adoptText(&p.Texts, &p.Unknown, rec) }

func adoptText(texts *[]Text, unknown *[]Unknown, rec Record) bool {
	switch rec := rec.(type) {
	case *Text:
		return push(texts, rec)
	case *Unknown:
		return push(unknown, rec)
	}
	return false
}

// recordOf is a pointer to T that is a Record.
type recordOf[T any] interface {
	*T
	Record
}

func appendOne[T any, R recordOf[T]](dst []Record, rec R) []Record {
	if rec == nil {
		return dst
	}
	return append(dst, rec)
}

func appendEach[T any, R recordOf[T]](dst []Record, list []T) []Record {
	for i := range list {
		dst = append(dst, R(&list[i]))
	}
	return dst
}

func setOnce[T any](place **T, rec *T) bool {
	if *place != nil {
		return false
	}
	*place = new(*rec)
	return true
}

func push[T any](list *[]T, rec *T) bool {
	*list = append(*list, *rec)
	return true
}
