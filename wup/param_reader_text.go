package wup

import (
	"bytes"
	"unicode/utf8"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/textio"
)

// text takes a name. Only numbers follow a name, so any more text is part of it
// and was split off by a comma.
func (s *paramReader) text(v *string, field string) {
	text := s.next(field)
	for start, joins := s.start, isText(text); joins && s.follows(','); {
		before := s.readState
		more := s.take()
		if !isText(more) {
			s.readState = before
			break
		}
		text, s.start = s.line[start:s.start+len(more)], start
	}
	*v = s.keep(text)
}

func (s *paramReader) freeText(v *string, _ string) { *v = s.keep(s.rest()) }

func (s *paramReader) value(p *Property) {
	p.Name = s.keep(s.next("Name"))
	start := skipBlanks(s.line, s.pos)
	if start == len(s.line) || s.line[start] != '"' {
		text := s.rest()
		p.Value, p.Unquoted = s.keep(text), true
		if !isNumber(text) {
			s.oddText(p.Value)
			s.in.Habit(CodeUnquotedText, s.here(), "the value of a property is no number and has no quotation marks")
		}
		return
	}
	s.start = start
	for end := start + 1; end < len(s.line); end++ {
		if s.line[end] != '"' {
			continue
		}
		if after := skipBlanks(s.line, end+1); after == len(s.line) || s.stepOver(after) {
			text := s.line[start+1 : end]
			p.Value, s.pos = s.keep(text), max(s.pos, after)
			if bytes.IndexByte(text, '"') >= 0 {
				s.oddText(p.Value)
			}
			return
		}
	}
	s.fail("Value", "the quotation marks are not closed")
}

func (s *paramReader) call(p *Program) {
	text := s.rest()
	end := bytes.IndexAny(text, ", \t")
	if end < 0 {
		end = len(text)
	}
	if end == 0 {
		s.missing("Name")
	}
	p.Name, p.Arguments = s.keep(text[:end]), string(textio.Trim(text[end:]))
}

// keep returns a text of the line as a string, and reports what it should not hold.
func (s *paramReader) keep(text []byte) string {
	kept := s.names.Get(text)
	var all byte
	var separator bool
	for _, c := range text {
		all |= c
		if c <= ';' || c == 0x7f { // no letter
			separator = separator || isSeparator(c)
		}
	}
	if separator {
		s.oddText(kept)
		s.in.Habit(CodeSeparatorInText, s.here(), "a text holds a comma, a semicolon or a control character")
	}
	if all >= utf8.RuneSelf && s.in.HearsHabits() && !isUTF16(s.in.Style()) {
		s.in.Habit(CodeEncoding, s.here(), "text beyond ASCII needs a file in UTF-16")
	}
	return kept
}

// oddText notes a text that an encoder would refuse in a new line.
func (s *paramReader) oddText(text string) {
	s.irregular.texts, s.asRead = append(s.irregular.texts, text), true
	s.in.AcceptText(text)
}

func isSeparator(c byte) bool { return c < ' ' && c != '\t' || c == ',' || c == ';' || c == 0x7f }

var utf16Style = fabkit.TextStyle{Encoding: textio.UTF16LE, BOM: true}

func isUTF16(style fabkit.TextStyle) bool { return style.Encoding == utf16Style.Encoding }
