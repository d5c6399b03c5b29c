package xt

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
)

// The flags that open the data.
const (
	flagText    = "T"
	flagBare    = "B"
	flagNeutral = "PS\x00\x00"
	flagTyped   = "PS\x00\x01" // then a byte each for order, floats and characters
)

// readHeader reads all that comes before the first node, and sets started if it can.
func (d *Decoder) readHeader() {
	if d.in.src == nil {
		d.rep.Fail(fabkit.Position{}, "", codec.ErrNoReader)
		return
	}
	var head [512]byte
	d.in.need(len(head))
	headLength := copy(head[:], d.in.unread())
	d.undoResave(head[:headLength])
	line := d.readPreamble()
	d.readFlag(line)
	d.readPrefix()
	if d.rep.Err != nil {
		d.rep.Refuse(head[:headLength])
		return
	}
	d.chooseSchema()
	d.started = d.rep.Err == nil
}

// readPreamble reads the "**" lines, if there are any, and returns the number of
// the line that follows.
func (d *Decoder) readPreamble() (line int) {
	start := d.spanOf(0, " \t\r\n")
	end := start
	if d.in.need(start+2) && bytes.HasPrefix(d.in.unread()[start:], []byte("**")) {
		end = d.findPreambleEnd()
		if d.rep.Err != nil {
			return 0
		}
	}
	d.header.Preamble = string(d.in.unread()[start:end])
	end = d.spanOf(end, " \t\r\n")
	text := d.take(end)
	if first := bytes.IndexAny(text, "\r\n"); first >= 0 {
		d.lineEnd = fabkit.LineEnd(text[first : first+1])
		if bytes.HasPrefix(text[first:], []byte(fabkit.CRLF)) {
			d.lineEnd = fabkit.CRLF
		}
	}
	return 1 + bytes.Count(text, []byte("\n")) + bytes.Count(text, []byte("\r")) - bytes.Count(text, []byte(fabkit.CRLF))
}

// spanOf returns the end of the unread bytes from start on that are in a set.
func (d *Decoder) spanOf(start int, set string) int {
	for start < d.rep.Limits.LineBytes && d.in.need(start+1) && bytes.IndexByte([]byte(set), d.in.unread()[start]) >= 0 {
		start++
	}
	return start
}

func (d *Decoder) findPreambleEnd() int {
	for searched := 0; ; {
		if at := bytes.Index(d.in.unread()[searched:], []byte(preambleEnd)); at >= 0 {
			at += searched + len(preambleEnd)
			d.in.need(at + maxLastLine)
			return at + restOfPreamble(d.in.unread()[at:])
		}
		searched = max(0, len(d.in.unread())-len(preambleEnd))
		if searched > d.rep.Limits.LineBytes {
			d.rep.Failf(fabkit.Position{Line: 1}, "", "no %s: %w", preambleEnd, codec.LimitError("LineBytes", d.rep.Limits.LineBytes))
			return 0
		}
		if !d.in.need(len(d.in.unread()) + 1) {
			if d.in.err == io.EOF {
				d.rep.Failf(fabkit.Position{Line: 1}, "", "%w: the header has no %s line", io.ErrUnexpectedEOF, preambleEnd)
			}
			d.failShort()
			return 0
		}
	}
}

const maxLastLine = 512

// restOfPreamble returns how much of what follows its last keyword belongs to a
// preamble: the rest of that line, unless the data starts there.
func restOfPreamble(text []byte) int {
	text = text[:min(len(text), maxLastLine)]
	rest := bytes.TrimLeft(text, "* \t")
	if end := bytes.IndexAny(rest, "\r\n"); end == 0 || end > 0 && strings.IndexByte("TBP", rest[0]) < 0 {
		rest = bytes.TrimLeft(rest[end:], "\r\n")
	}
	return len(text) - len(rest)
}

func (d *Decoder) readFlag(line int) {
	if d.rep.Err != nil {
		return
	}
	whole := d.in.need(len(flagNeutral))
	starts := func(flag string) bool { return bytes.HasPrefix(d.in.unread(), []byte(flag)) }
	switch h := &d.header; {
	case !whole:
		d.failShort()
	case starts(flagText):
		h.Form, h.Preamble = FormText, tidyPreamble(h.Preamble)
		d.in.beginText(line)
		d.take(len(flagText))
	case starts(flagNeutral):
		h.Form = FormNeutral
		d.take(len(flagNeutral))
	case starts(flagTyped):
		h.Form = FormTyped
		d.readMachine()
	case starts(flagBare):
		h.Form, h.BigEndian = FormBare, d.in.unread()[1] == 0
		d.take(len(flagBare))
	case starts("\x5c\x5c\xc1\xc2"), starts("\xe3\xf5"), starts("\xe3\xf6"), starts("\xc2\x00"), starts("\xd7\xe2\x00"):
		d.rep.Fail(fabkit.Position{Line: line}, "", errEBCDIC)
	default:
		d.rep.Failf(fabkit.Position{Line: line}, "", "%w: %s where T, B or PS should open the data",
			fabkit.ErrWrongFormat, codec.Quote(d.in.unread()[:len(flagNeutral)]))
	}
	d.bigEndian = d.header.bigEndian()
}

// readMachine reads the flag of typed binary data.
func (d *Decoder) readMachine() {
	flag := d.take(len(flagTyped) + 3)
	if flag == nil {
		return
	}
	switch order, floats, characters := flag[4], flag[5], flag[6]; {
	case order > 1 || floats > 1 || characters > 1:
		d.failf("% x describes no known machine", flag[4:])
	case floats == 1:
		d.fail(errVAX)
	case characters == 1:
		d.fail(errEBCDIC)
	default:
		d.header.BigEndian = order == 0
	}
}

// readPrefix reads the title, the schema key and the sizes.
func (d *Decoder) readPrefix() {
	h := &d.header
	h.Title = d.plainString(d.titleLength(), "title")
	if d.rep.Err == nil && !isTitle(h.Title) {
		d.failf("%s is not the title of a transmit file", codec.Quote(h.Title))
	}
	if failure, ok := d.rep.Err.(*fabkit.Error); ok && h.Form != "" && h.Preamble == "" && isAboutData(failure) {
		failure.Err = fmt.Errorf("%w: %w", fabkit.ErrWrongFormat, failure.Err)
	}
	h.Schema = d.plainString(d.integer(KindInt), "schema key")
	key, err := parseSchemaKey(h.Schema)
	d.key = key
	if err != nil {
		d.fail(err)
	}
	if key.embedded() {
		h.TypeLimit = d.integer(KindUnicode)
	}
	h.UserFieldSize = d.integer(KindInt)
	if h.UserFieldSize < 0 || h.UserFieldSize > maxUserField {
		d.failf("the user field size is %d, not 0 to %d", h.UserFieldSize, maxUserField)
	}
}

// isAboutData reports whether a failure comes from what was read, and not from reading.
func isAboutData(err error) bool {
	return !errors.As(err, new(codec.IOError)) && !errors.Is(err, io.ErrUnexpectedEOF) && !errors.Is(err, errors.ErrUnsupported)
}

func isTitle(title string) bool { return len(title) > 2 && title[0] == ':' && isPlain(title) }

// titleLength takes two bytes, as the reference has it, or four, as bare files do.
func (d *Decoder) titleLength() int {
	if d.in.text || d.rep.Err != nil {
		return d.integer(KindInt)
	}
	width, kind := 2, KindShort
	if d.in.need(3) && d.in.unread()[2] == 0 {
		width, kind = 4, KindInt
	}
	if width != d.header.titleWidth() {
		d.header.otherTitleWidth = d.header.Form
	}
	return d.integer(kind)
}

// tidyPreamble ends each line in LF, and drops trailing blanks and empty lines.
func tidyPreamble(preamble string) string {
	tidy := make([]byte, 0, len(preamble))
	for line := range bytes.FieldsFuncSeq([]byte(preamble), func(r rune) bool { return r == '\r' || r == '\n' }) {
		line = bytes.TrimRight(line, " \t")
		if len(line) > 0 {
			tidy = append(append(tidy, line...), '\n')
		}
	}
	return string(tidy)
}
