package sawnc

import (
	"fmt"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
)

// builder sorts a decoder's records into a file.
type builder struct {
	d    *Decoder
	file *File
	open block // the base line that takes the lines after it, or nil

	// Whether unknown lines lie inside the open block or after it shows only
	// with the next known line.
	pending []Unknown

	fileLines, blockLines lineOrder
	members               int // of the open block
	defaulted             int // fields that short lines lack
}

func (b *builder) add(rec Record) {
	if _, isBlank := rec.(*Blank); isBlank {
		return
	}
	b.count(rec)
	if u, isUnknown := rec.(*Unknown); isUnknown {
		b.pending = append(b.pending, *u)
		return
	}
	switch id := rec.id(); {
	case id.isEnd():
		b.closeBlock()
		// Without an order, a file gets one end line, of the kind of its other lines.
		b.fileLines.unusual = b.fileLines.unusual || id != b.d.end() || !b.endFollowsFromLines()
		b.fileLines.add(id, fileRank(id))
	case id.isMember():
		if b.open == nil || b.open.id().letter() != id.letter() || !b.open.adopt(rec) {
			b.keepMisplaced(id)
			return
		}
		b.settlePending(len(b.pending))
		b.blockLines.add(id, memberRank(id))
	default:
		b.addBase(id, rec)
	}
}

func (b *builder) endFollowsFromLines() bool {
	ids := b.fileLines.ids
	return len(ids) > 0 && !ids[len(ids)-1].isEnd() && ids[0].known()
}

func (b *builder) addBase(id lineID, rec Record) {
	b.closeBlock()
	if !b.file.adopt(rec) {
		b.keepMisplaced(id)
		return
	}
	b.fileLines.add(id, fileRank(id))
	if _, opens := rec.(block); opens {
		b.open = b.file.lastBlock(id.letter())
	}
}

func (b *builder) count(rec Record) {
	in := &b.d.in
	if _, opens := rec.(block); opens {
		b.members = 0
	} else if b.open != nil {
		b.members++
	}
	in.Keep(rec)
	// Without this, lines of four characters would each cost a whole record.
	const defaultsPerItem = 4
	if fixed, ok := rec.(fixedRecord); ok && fixed.line().spelt.fields > 0 {
		b.defaulted += b.d.fields.count + 1 - int(fixed.line().spelt.fields)
	}
	if max(b.members, b.defaulted/defaultsPerItem) > in.Limits.Items {
		in.Fail(in.At(0), "", codec.LimitError("Items", in.Limits.Items))
	}
}

func (b *builder) keepMisplaced(id lineID) {
	if in := &b.d.in; in.Listening() {
		in.Depart(CodeMisplacedLine, fabkit.SeverityWarning, in.At(1),
			fmt.Sprintf("this %s line is repeated, or apart from its base line; it is kept but not used", id.kind()))
	}
	u := b.d.asUnknown()
	u.spelt.odd = 1
	b.d.in.AcceptText(u.Text)
	b.pending = append(b.pending, u)
}

// settlePending gives the first n pending lines to the open block, and the rest to the file.
func (b *builder) settlePending(n int) {
	for i := range b.pending {
		if u := &b.pending[i]; i < n {
			b.open.adopt(u)
			b.blockLines.add(u.id(), memberRank(u.id()))
		} else {
			b.file.adopt(u)
			b.fileLines.add(u.id(), fileRank(u.id()))
		}
	}
	b.pending = b.pending[:0]
}

func (b *builder) closeBlock() {
	if b.open == nil {
		b.settlePending(0)
		return
	}
	own := len(b.pending)
	for own > 0 && b.pending[own-1].id().letter() != b.open.id().letter() {
		own--
	}
	b.settlePending(own)
	*b.open.order(), b.open = b.blockLines.take(), nil
}

func (b *builder) finish() {
	b.closeBlock()
	if !b.d.ended { // an encoder adds the end line
		b.add(&End{Kind: b.d.end().kind()})
	}
	b.file.Order = b.fileLines.take()
}
