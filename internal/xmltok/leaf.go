package xmltok

import (
	"encoding/binary"
	"math/bits"
)

// leafWindow is how much text NextChild looks at. An index of one byte then needs
// no check of its bounds.
const leafWindow = 256

// NextChild is NextNonBlank with a short cut for the commonest thing in a file
// of data: an indented line such as <X>12.5</X>. It reads such an element as one
// [Leaf]. Any element may come as a Start all the same.
func (t *Tokenizer) NextChild() Kind {
	const slack = 8 // for reading a word at the end of the window
	if len(t.buf)-t.pos < leafWindow+slack || !t.leafFits || t.selfClosed || t.Err != nil || len(t.open) == 0 {
		return t.NextNonBlank()
	}
	b := (*[leafWindow + slack]byte)(t.buf[t.pos:])
	word := func(i uint8) uint64 { return binary.LittleEndian.Uint64(b[i:]) }

	lineStart := uint8(1)
	if b[0] == '\r' {
		lineStart = 2
	}
	if b[lineStart-1] != '\n' {
		return t.NextNonBlank()
	}
	open := lineStart
	const spaces, deepestIndent = 0x2020202020202020, 64
	for word(open) == spaces && open < deepestIndent {
		open += 8
	}
	open += uint8(bits.TrailingZeros64(word(open)^spaces) / 8)
	for b[open] == '\t' && open < deepestIndent {
		open++
	}
	if b[open] != '<' {
		return t.NextNonBlank()
	}
	t.lines = lineCount{t.lines.line + 1, t.Offset() + int64(lineStart)}
	t.at = place{t.lines.line, int(open-lineStart) + 1}
	t.pos += int(open)
	if classes[b[open+1]]&nameStart == 0 {
		return t.markup()
	}

	// An index that passes the window wraps round to the line end, and stops there.
	nameEnd := open + 2
	for classes[b[nameEnd]]&nameByte != 0 {
		nameEnd++
	}
	if nameEnd == 0 {
		return t.startTag()
	}
	if b[nameEnd] != '>' {
		return t.startTagFrom(int(nameEnd - open))
	}
	textEnd := nameEnd + 1
	for classes[b[textEnd]]&plainText != 0 {
		textEnd++
	}
	name := b[open+1 : nameEnd]
	end := int(textEnd) + len("</") + len(name)
	if b[textEnd] != '<' || b[textEnd+1] != '/' || end >= leafWindow || b[end] != '>' || !sameName(name, b[textEnd+2:]) {
		return t.startTagFrom(int(nameEnd - open))
	}
	t.Name, t.colon, t.Text = name, 0, b[nameEnd+1:textEnd]
	t.leafStart, t.pos = t.pos, t.pos+end+1-int(open)
	return Leaf
}

// hasRoomForLeaf reports whether a leaf in the open element would pass no limit.
func (t *Tokenizer) hasRoomForLeaf() bool {
	return t.lineEnd != "" && len(t.open) < t.Limits.Depth && min(t.Limits.TokenBytes, t.Limits.RecordBytes-len(t.names)) >= leafWindow
}

// sameName reports whether text starts with name. Both have room for eight bytes.
func sameName(name, text []byte) bool {
	if len(name) > 8 {
		return string(name) == string(text[:len(name)])
	}
	differences := binary.LittleEndian.Uint64(name[:8]) ^ binary.LittleEndian.Uint64(text)
	return bits.TrailingZeros64(differences) >= 8*len(name)
}

// Reopen turns the Leaf that was just read into the Start of its element.
func (t *Tokenizer) Reopen() {
	t.pos = t.leafStart
	t.startTag()
}
