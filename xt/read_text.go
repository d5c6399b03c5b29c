package xt

import (
	"math"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/num"
)

const (
	nullMark       = '?'
	maxNumberBytes = 1 << 10
	nineBlanks     = "         " // what the escape \9 stands for
)

// textRun reads fields into the node.
func (d *Decoder) textRun(r slot) {
	d.word = int(r.at)
	words, count := d.node.words[r.at:], int(r.count)
	switch {
	case r.kind == KindChar:
		for text, done := asBytes(words, count), 0; done < count && d.rep.Err == nil; {
			done += d.textChars(text[done:])
		}
	case intsIn[r.kind] > 0:
		for i := range words[:count] {
			words[i] = int32(d.textInteger(r.kind))
			d.word++
		}
	default:
		d.textDoubles(asDoubles(words, count*int(doublesIn[r.kind])), doublesIn[r.kind] == 3)
	}
}

// textDoubles reads doubles. Of vectors, one null mark stands for all three.
func (d *Decoder) textDoubles(values []float64, vectors bool) {
	for i := 0; i < len(values) && d.rep.Err == nil; {
		count, value := 1, NullFloat
		if token := d.token(); len(token) == 1 && token[0] == nullMark {
			d.in.pos++
			if vectors && i%3 == 0 {
				count = 3
			}
		} else {
			var length int
			value, length = num.Float(token)
			d.endNumber(token, length, "a number")
		}
		for range count {
			values[i], i, d.word = value, i+1, d.word+2
		}
	}
}

func (d *Decoder) textInteger(kind Kind) int {
	if kind == KindLogical {
		return d.textLogical()
	}
	token := d.token()
	if len(token) == 1 && token[0] == nullMark && (kind == KindInt || kind == KindShort || kind == KindUnicode) {
		d.in.pos++
		return narrow(kind, NullInt)
	}
	value, length := num.Int(token)
	if low, high := textLimits(kind); length == len(token) && (value < low || value > high) {
		d.failf("%d is outside the range of kind %v", value, kind)
	}
	d.endNumber(token, length, "an integer")
	if d.rep.Err != nil {
		return 0
	}
	return narrow(kind, value)
}

// textLimits allows both readings of 16 and 32 bits, as the reference does.
func textLimits(kind Kind) (low, high int64) {
	switch kind {
	case KindShort, KindUnicode:
		return math.MinInt16, math.MaxUint16
	case KindInt:
		return math.MinInt32, math.MaxUint32
	}
	_, limit := kind.limits()
	return 0, int64(limit)
}

func narrow(kind Kind, value int64) int {
	switch kind {
	case KindShort:
		return int(int16(value))
	case KindUnicode:
		return int(uint16(value))
	}
	return int(int32(value))
}

func (d *Decoder) textLogical() int {
	d.skipBlanks()
	letter := d.take(1)
	switch {
	case letter == nil || letter[0] == 'F':
		return 0
	case letter[0] != 'T':
		d.in.pos--
		d.failf("%s where T or F should be", codec.Quote(letter))
	}
	return 1
}

func (d *Decoder) skipBlanks() {
	for skipped := 0; d.rep.Err == nil && d.in.need(1) && isBlank(d.in.buf[d.in.pos]); skipped++ {
		if skipped == 0 {
			d.rep.Habit(CodeTextSpacing, d.in.position(), "more than one blank stands between values")
		}
		d.in.pos++
	}
}

// token returns the unread text up to the next blank, or a null mark alone. It
// is nil after a failure.
func (d *Decoder) token() []byte {
	d.skipBlanks()
	length := 0
	for ; d.rep.Err == nil && length < maxNumberBytes; length++ {
		if !d.in.need(length + 1) {
			if length == 1 && d.in.buf[d.in.pos] == '0' && d.node.IsNull() {
				break // the blank after the terminator is often missing
			}
			d.failShort()
		} else if c := d.in.buf[d.in.pos+length]; isBlank(c) {
			break
		} else if c == nullMark && length == 0 {
			return d.in.unread()[:1]
		}
	}
	if length == maxNumberBytes {
		d.failf("%w: a number is over %d bytes long", fabkit.ErrLimit, maxNumberBytes)
	}
	if d.rep.Err != nil {
		return nil
	}
	return d.in.unread()[:length]
}

// endNumber passes a token and its blank, if a number of some length was all of it.
func (d *Decoder) endNumber(token []byte, length int, what string) {
	switch {
	case d.rep.Err != nil:
	case length != len(token):
		d.failf("%s where %s should be", codec.Quote(token), what)
	case length == len(d.in.unread()):
		d.in.pos += length
	default:
		d.in.pos += length + 1
		if d.in.buf[d.in.pos-1] == '\t' {
			d.rep.Habit(CodeTextSpacing, d.in.position(), "a tab stands between values")
		}
	}
}

// textString reads a variable field of characters.
func (d *Decoder) textString(length int) {
	layout := d.node.layout
	d.word = layout.fixedWords
	for done := 0; done < length && d.rep.Err == nil; {
		room := min(length, done+bufferBytes)
		d.resize(layout.words(room))
		done += d.textChars(asBytes(d.node.words[layout.fixedWords:], room)[done:])
	}
}

// textChars reads plain characters or one escape, and returns how much of text
// that fills.
func (d *Decoder) textChars(text []byte) int {
	if !d.in.need(1) {
		d.failShort()
		return 0
	}
	unread := d.in.unread()
	unread = unread[:min(len(unread), len(text))]
	count := 0
	for _, c := range unread {
		if c == '\\' && d.key.number >= firstEscaping {
			break
		}
		text[count], d.sawHigh = c, d.sawHigh || c > '~'
		count++
	}
	d.in.pos += count
	if count == 0 {
		return d.textEscape(text)
	}
	return count
}

// escapes pairs each letter with its character. The reference does give n to
// the carriage return and r to the line feed.
const escapeLetters, escapedChars = `0nr\`, "\x00\r\n\\"

func (d *Decoder) textEscape(text []byte) int {
	escape := d.take(2)
	if escape == nil {
		return 0
	}
	for i := range len(escapeLetters) {
		if escape[1] == escapeLetters[i] {
			text[0] = escapedChars[i]
			return 1
		}
	}
	if escape[1] == '9' && len(text) >= len(nineBlanks) {
		return copy(text, nineBlanks)
	}
	d.in.pos--
	d.rep.Habit(CodeEscapeUnknown, d.in.position(), "a backslash starts no escape, and is taken as itself")
	text[0] = '\\'
	return 1
}
