package wup

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"reflect"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/num"
	"github.com/fabkit/fabkit/internal/textio"
)

// The ranges that the specification gives to numbers, and to a line.
const (
	maxFloat     = 3.402e38
	maxDecimals  = 3
	maxLineRunes = 250
)

// paramReader reads the parameters of a line into a record's fields. A failure
// goes to the decoder's Reporter.
type paramReader struct {
	in      *textio.Lines
	place   *nesting
	version fileVersion

	readState
	rec       Record
	irregular irregularities // of this line

	reusedZ       float64
	reusedCorners [boardingCorners]Corner
	names         codec.StringCache
}

// readState is the part of a paramReader that is reset for each line.
type readState struct {
	line   []byte
	pos    int // at the next parameter, or at the semicolon or the end
	start  int // of the parameter last taken by next
	need   requirement
	count  uint8 // parameters asked for
	given  uint8 // up to the last that was there
	warned bool  // of a missing value
	asRead bool  // the line gets Line.Irregular, so that it is written as it was read
}

// fileVersion is the minor number of a 3.x version, clamped for the others.
type fileVersion int

func versionOf(v Version) fileVersion {
	major, minor, _ := v.parse()
	switch {
	case major < 3:
		return 0
	case major > 3:
		return math.MaxInt16
	}
	return fileVersion(min(minor, math.MaxInt16))
}

func (s *paramReader) then(n requirement) { s.need = n }

// float takes a plain number and its separator at once, and leaves the rest to
// unusualFloat.
func (s *paramReader) float(v *float64, field string) {
	line, i := s.line, uint(s.pos) // unsigned, which spares checks of bounds
	end, first, scale, digits := uint(len(line)), i, int64(1), int64(0)
	if i < end && line[i] == '-' {
		i, first, scale = i+1, i+1, -1
	}
	for ; i < end && isDigit(line[i]); i++ {
		digits = digits*10 + int64(line[i]-'0')
	}
	whole := i - first
	if i < end && line[i] == '.' {
		end = min(end, i+1+maxDecimals)
		for i++; i < end && isDigit(line[i]); i++ {
			digits, scale = digits*10+int64(line[i]-'0'), scale*10
		}
	}
	switch {
	case whole > 0 && whole <= 12 && s.stepOver(int(i)):
		*v = float64(digits) / float64(scale)
	case s.need != optional || s.pos >= len(line) || line[s.pos] != ';':
		*v = s.unusualFloat(field)
	}
}

// stepOver ends a parameter at i, if a separator stands there.
func (s *paramReader) stepOver(i int) bool {
	switch {
	case uint(i) >= uint(len(s.line)):
		return false
	case s.line[i] == ',':
		i++
	case s.line[i] != ';':
		return false
	}
	s.pos = i
	s.count++
	s.given = s.count
	return true
}

func (s *paramReader) unusualFloat(field string) float64 {
	text := s.next(field)
	if len(text) == 0 {
		return 0
	}
	v, n := num.Float(text)
	switch point := bytes.IndexByte(text, '.'); {
	case n < len(text):
		s.failNotNumber(text, field)
	case math.Abs(v) > maxFloat:
		s.fail(field, "%s is out of range", codec.Quote(text))
	case bytes.ContainsAny(text, "eE"):
		s.irregular.long = true
		s.oddNumber(v, "a number has an exponent")
	case point >= 0 && len(text)-point-1 > maxDecimals:
		s.oddNumber(v, "a number has more than three decimals")
	}
	return v
}

func (s *paramReader) failNotNumber(text []byte, field string) {
	if s.countFields() > 0 && !isDigit(text[0]) && text[0] != '-' {
		s.fail(field, "%s is not a number; a decimal comma before it would have split a value in two", codec.Quote(text))
	}
	s.fail(field, "%s is not a number", codec.Quote(text))
}

func (s *paramReader) oddNumber(v float64, message string) {
	s.irregular.numbers = append(s.irregular.numbers, v)
	if math.Round(v*1000)/1000 != v {
		s.in.AcceptNumber(v)
	}
	s.in.Habit(CodeNumberForm, s.here(), message)
}

func (s *paramReader) integer(v *int, field string) { s.integerOr(v, 0, field) }

func (s *paramReader) quantity(v *int) {
	s.integerOr(v, 1, "Quantity")
	s.asRead = s.asRead || *v == 0
}

func (s *paramReader) face(v *Face) {
	s.integerOr((*int)(v), int(FaceTop), "Face")
	s.asRead = s.asRead || *v == 0
}

func (s *paramReader) integerOr(v *int, fallback int, field string) {
	line, i, value := s.line, s.pos, 0
	if i < len(line) && line[i] == ';' && s.need == optional {
		*v = fallback
		return
	}
	for ; i < len(line) && isDigit(line[i]); i++ {
		value = value*10 + int(line[i]-'0')
	}
	if digits := i - s.pos; digits == 0 || digits > 4 || !s.stepOver(i) {
		value = s.unusualInteger(fallback, field)
	}
	*v = value
}

func (s *paramReader) unusualInteger(fallback int, field string) int {
	text := s.next(field)
	if len(text) == 0 {
		return fallback
	}
	v, n := num.Float(text)
	switch _, plain := num.Int(text); {
	case n < len(text):
		s.failNotNumber(text, field)
	case v != math.Trunc(v):
		s.fail(field, "%s is not a whole number", codec.Quote(text))
	case math.Abs(v) > math.MaxInt32:
		s.fail(field, "%s is out of range", codec.Quote(text))
	case v < math.MinInt16 || v > math.MaxInt16:
		s.in.AcceptNumber(v)
		s.oddNumber(v, "an integer is beyond 16 bits")
	case plain < len(text):
		s.oddNumber(v, "an integer is written with decimals")
	}
	return int(v)
}

func (s *paramReader) z(v **float64, zeroIfNew bool) {
	before := s.given
	s.float(&s.reusedZ, "Z")
	if s.given == before {
		s.asRead = s.asRead || zeroIfNew
		return
	}
	*v = &s.reusedZ
	if !s.in.Reuse {
		*v = new(s.reusedZ)
	}
}

func (s *paramReader) corners(v *[]Corner, count int, field string) {
	*v = s.reusedCorners[:count:count]
	if !s.in.Reuse {
		*v = make([]Corner, count)
	}
	for i := range *v {
		s.float(&(*v)[i].X, field)
		s.float(&(*v)[i].Y, field)
	}
}

// material allows for a line that goes straight on to its name and z.
func (s *paramReader) material(v *MaterialIndex) {
	before := s.readState
	if len(s.line) > s.pos+1 && isDigit(s.line[s.pos]) && s.line[s.pos+1] == ',' || !isText(s.take()) ||
		isText(s.take()) || s.countFields() > 0 {
		s.readState = before
		s.integer((*int)(v), "Material")
		return
	}
	s.readState = before
	s.start = s.pos
	s.count++
	s.missing("Material")
}

func (s *paramReader) arc(v *ArcType) {
	text := s.next("Arc")
	for _, arc := range [...]ArcType{ArcClockwise, ArcAnticlockwise, ArcLargeClockwise, ArcLargeAnticlockwise} {
		if len(text) != len(arc) || text[0]|0x20 != 'a' || string(text[1:]) != string(arc[1:]) {
			continue
		}
		*v = arc
		if text[0] != 'A' && s.in.Listening() {
			s.in.Depart(CodeArcCase, fabkit.SeverityWarning, s.here(),
				fmt.Sprintf("%s is read as %s, but only its case tells a large arc from a small one", text, arc))
		}
		return
	}
	s.fail("Arc", "%s is none of Acw, Acc, ACW and ACC", codec.Quote(text))
}

// labelHasFace tells the two orders of KN apart. A layer takes the one without
// a face, but had the other before version 3.4.
func (s *paramReader) labelHasFace(*Label) bool {
	if s.place.owner == ownerMember {
		return true
	}
	before := s.readState
	count := s.countFields()
	hasFace := isNumber(s.take()) && (count >= 5 || isText(s.take()))
	s.readState = before
	return hasFace
}

// next takes a parameter, and reports it if it is missing.
func (s *paramReader) next(field string) []byte {
	text := s.take()
	s.count++
	if len(text) == 0 {
		s.missing(field)
	} else {
		s.given = s.count
	}
	return text
}

// take returns the text up to the next separator, without blanks.
func (s *paramReader) take() []byte {
	s.start = skipBlanks(s.line, s.pos)
	end := s.start
	for end < len(s.line) && s.line[end] != ',' && s.line[end] != ';' {
		end++
	}
	s.pos = end
	if end < len(s.line) && s.line[end] == ',' {
		s.pos++
	}
	return textio.TrimRight(s.line[s.start:end])
}

// rest returns the text up to the semicolon, without blanks.
func (s *paramReader) rest() []byte {
	s.start = skipBlanks(s.line, s.pos)
	s.pos = len(s.line)
	if i := bytes.IndexByte(s.line[s.start:], ';'); i >= 0 {
		s.pos = s.start + i
	}
	return textio.TrimRight(s.line[s.start:s.pos])
}

// countFields returns how many parameters are left, up to the last that is not empty.
func (s *paramReader) countFields() int {
	rest, _, _ := bytes.Cut(s.line[s.pos:], []byte(";"))
	rest = bytes.TrimRight(rest, ", \t\x1a")
	if len(rest) == 0 {
		return 0
	}
	return bytes.Count(rest, []byte(",")) + 1
}

func (s *paramReader) missing(field string) {
	inPath := s.place.last.toolPath
	switch {
	case s.need == required && s.isCutOff():
		s.fail(field, "%w", io.ErrUnexpectedEOF)
	case s.need == required:
		s.fail(field, "the value is missing")
	case !s.in.Listening() || s.warned:
	case s.need == expectedZ, s.need == expectedZInPath && inPath:
		if s.version >= 4 {
			s.in.Habit(CodeZMissing, s.here(), "z is missing")
		}
	case s.need == expected, s.need == expectedInPath && inPath, s.need == expectedName && s.version >= 3 && !s.follows(','),
		s.need == expectedOnMember && s.place.owner == ownerMember:
		s.warned = true
		s.in.Depart(CodeValueMissing, fabkit.SeverityWarning, s.here(), pathOf(s.rec, field)+" is missing and has its default")
	}
}

func (s *paramReader) follows(c byte) bool { return s.pos > s.start && s.line[s.pos-1] == c }

// isCutOff reports whether the input stops within the current line.
func (s *paramReader) isCutOff() bool {
	source := s.in.Source().Text
	last := source[len(source)-1]
	return last != '\n' && last != '\r' && bytes.IndexByte(s.line, ';') < 0
}

func (s *paramReader) here() fabkit.Position { return s.in.At(s.start + 1) }

func (s *paramReader) fail(field, format string, args ...any) {
	s.in.Failf(s.here(), pathOf(s.rec, field), format, args...)
}

func pathOf(rec Record, field string) string { return typeName(rec) + "." + field }
func typeName(rec Record) string             { return reflect.TypeOf(rec).Elem().Name() }

func skipBlanks(line []byte, i int) int {
	for i < len(line) && textio.IsBlank(line[i]) {
		i++
	}
	return i
}

func isNumber(text []byte) bool {
	_, n := num.Float(text)
	return n > 0 && n == len(text)
}

// isText reports whether a parameter is there and is no number.
func isText(text []byte) bool { return len(text) > 0 && !isNumber(text) }
