package wup

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/num"
	"github.com/fabkit/fabkit/internal/textio"
)

// paramWriter writes a record's fields as the parameters of a line. It appends
// them all, and then drops the last ones if they are optional and have their default.
type paramWriter struct {
	out   *textio.Writer
	place *nesting

	encodingNamed bool // else a file holds only ASCII
	mayWiden      bool // text beyond ASCII may turn the whole file into UTF-16
	needsUTF16    bool

	writeState
}

// writeState is the part of a paramWriter that is reset for each line.
type writeState struct {
	rec       Record
	line      *Line // nil for an aside
	pos       fabkit.Position
	need      requirement
	count     uint8
	keep      int  // the length of out.Buf up to the last parameter that must stay
	keepAll   bool // the number of parameters tells the form
	afterText bool // the last parameter is a name
	noExtra   bool // more parameters would change the meaning
}

func (s *paramWriter) begin(name string, rec Record, l *Line, pos fabkit.Position) {
	s.out.Buf = append(s.out.Buf, name...)
	s.writeState = writeState{rec: rec, line: l, pos: pos, keep: len(s.out.Buf)}
}

// end finishes a line that starts at the given length of out.Buf.
func (s *paramWriter) end(start int) {
	l := s.line
	if l.Extra == "" {
		s.out.Buf = s.out.Buf[:s.keep]
	} else {
		s.extra()
	}
	s.out.Buf = append(s.out.Buf, ';')
	s.plain(l.Remark, "Remark")
	mayBeLong := l.irregular != nil && l.irregular.long || l.Irregular && !l.decoded
	if !mayBeLong {
		s.checkLength(start)
	}
	s.out.EndLine()
}

func (s *paramWriter) checkLength(start int) {
	if text := s.out.Buf[start:]; len(text) > maxLineRunes && utf8.RuneCount(text) > maxLineRunes {
		s.out.Reject(typeName(s.rec), "the line would be longer than %d characters", maxLineRunes)
	}
}

func (s *paramWriter) extra() {
	extra := s.line.Extra
	if s.noExtra || strings.Contains(extra, ";") || s.afterText && !s.line.wasRead() && opensWithText(extra) {
		s.reject("Extra", "%s would not be read as further parameters", codec.Quote(extra))
	}
	s.separate()
	s.plain(extra, "Extra")
}

// opensWithText reports whether the first of some further parameters is no number.
func opensWithText(extra string) bool {
	if extra == "" { // as on nearly every line
		return false
	}
	first, _, _ := strings.Cut(extra, ",")
	return first != "" && isText(textio.Trim([]byte(first)))
}

func (s *paramWriter) then(n requirement) { s.need = n }

func (s *paramWriter) separate() {
	s.afterText = false
	if s.count == 0 {
		s.out.Buf = append(s.out.Buf, ' ')
	} else {
		s.out.Buf = append(s.out.Buf, ',')
	}
	s.count++
}

// done notes whether the parameter just written must stay.
func (s *paramWriter) done(isDefault bool) {
	switch {
	case !isDefault, s.need == required, s.keepAll, s.count <= s.line.given:
	case s.line.decoded, s.need == optional, s.need == expectedOnMember && s.place.owner != ownerMember:
		return
	}
	s.keep = len(s.out.Buf)
}

func (s *paramWriter) float(v *float64, field string) {
	value := *v
	if value != math.Trunc(value) || math.Abs(value) > maxFloat {
		value = s.fitted(value, field)
	}
	s.separate()
	s.out.Buf = num.AppendFloat(s.out.Buf, value, 0)
	s.done(math.Float64bits(value) == 0)
}

// fitted returns a value with three decimals at most. It drops only the noise
// of binary arithmetic, as in 0.1+0.2.
func (s *paramWriter) fitted(v float64, field string) float64 {
	const noise = 1e-9
	rounded := math.Round(v*1000) / 1000
	switch {
	case !num.Finite(v) || math.Abs(v) > maxFloat:
		s.reject(field, "%v is out of range", v)
		return 0
	case rounded == v, math.Abs(v) >= 1e12, s.wasRead(v):
		return v
	case math.Abs(rounded-v) > noise:
		s.reject(field, "%v has more than three decimals", v)
	}
	if rounded == 0 {
		return 0 // not -0
	}
	return rounded
}

// wasRead reports whether an irregular number is one that the decoder accepted.
func (s *paramWriter) wasRead(v float64) bool {
	return s.line.irregular != nil && slices.Contains(s.line.irregular.numbers, v) || s.out.AcceptsNumber(v)
}

func (s *paramWriter) integer(v *int, field string) { s.integerOr(*v, 0, field) }

func (s *paramWriter) integerOr(v, fallback int, field string) {
	if (v < math.MinInt16 || v > math.MaxInt16) && !s.wasRead(float64(v)) {
		s.reject(field, "%d is beyond 16 bits", v)
	}
	s.separate()
	s.out.Buf = strconv.AppendInt(s.out.Buf, int64(v), 10)
	s.done(v == fallback)
}

func (s *paramWriter) quantity(v *int) {
	quantity := *v
	if quantity == 0 && !s.line.wasRead() {
		quantity = 1
	}
	s.integerOr(quantity, 1, "Quantity")
}

func (s *paramWriter) face(v *Face) {
	face := *v
	if face == 0 && !s.line.wasRead() {
		face = FaceTop
		if s.place.owner == ownerMember {
			s.reject("Face", "a step on a member needs a face")
		}
	}
	s.integerOr(int(face), int(FaceTop), "Face")
}

func (s *paramWriter) z(v **float64, zeroIfNew bool) {
	switch {
	case *v != nil:
		s.float(*v, "Z")
		s.done(false)
	case s.need == required || zeroIfNew && !s.line.wasRead():
		s.integerOr(0, 1, "Z")
	default:
		s.separate()
	}
}

func (s *paramWriter) corners(v *[]Corner, count int, field string) {
	if len(*v) != count {
		s.reject(field, "there are %d, not %d", len(*v), count)
	}
	for i := range *v {
		s.float(&(*v)[i].X, field)
		s.float(&(*v)[i].Y, field)
	}
}

func (s *paramWriter) material(v *MaterialIndex) { s.integer((*int)(v), "Material") }

func (s *paramWriter) arc(v *ArcType) {
	switch *v {
	case ArcClockwise, ArcAnticlockwise, ArcLargeClockwise, ArcLargeAnticlockwise:
	default:
		s.reject("Arc", "%s is not an arc type", codec.Quote(string(*v)))
	}
	s.separate()
	s.out.Buf = append(s.out.Buf, *v...)
	s.done(false)
}

func (s *paramWriter) labelHasFace(l *Label) bool {
	if s.place.owner == ownerMember {
		return true
	}
	s.keepAll = l.Face != 0 || l.Extra != "" && isNumber([]byte(l.Text))
	return s.keepAll
}

func (s *paramWriter) text(v *string, field string) {
	if text := *v; text != "" && (textio.IsBlank(text[0]) || textio.IsBlank(text[len(text)-1])) {
		s.reject(field, "%s would lose the blanks around it", codec.Quote(text))
	}
	s.separate()
	s.delimited(*v, field)
	s.done(*v == "")
	s.afterText = true
}

func (s *paramWriter) freeText(v *string, field string) {
	s.need = optional
	s.text(v, field)
	s.noExtra = true
}

func (s *paramWriter) value(p *Property) {
	if p.Name == "" {
		s.reject("Name", "it is empty")
	}
	s.text(&p.Name, "Name")
	if p.Unquoted {
		if !isNumber([]byte(p.Value)) && !s.wasReadText(p.Value) {
			s.reject("Value", "%s is no number, so it needs quotation marks", codec.Quote(p.Value))
		}
		s.text(&p.Value, "Value")
		s.noExtra = true
		return
	}
	if strings.Contains(p.Value, `"`) && !s.wasReadText(p.Value) {
		s.reject("Value", "%s holds a quotation mark", codec.Quote(p.Value))
	}
	s.separate()
	s.out.Buf = append(s.out.Buf, '"')
	s.delimited(p.Value, "Value")
	s.out.Buf = append(s.out.Buf, '"')
	s.done(false)
}

func (s *paramWriter) call(p *Program) {
	if p.Name == "" || strings.ContainsAny(p.Name, " \t,") {
		s.reject("Name", "%s is not one word", codec.Quote(p.Name))
	}
	if strings.Contains(p.Arguments, ";") {
		s.reject("Arguments", "%s holds a semicolon", codec.Quote(p.Arguments))
	}
	s.separate()
	s.delimited(p.Name, "Name")
	if p.Arguments != "" && p.Arguments[0] != ',' {
		s.out.Buf = append(s.out.Buf, ' ')
	}
	s.plain(p.Arguments, "Arguments")
	s.done(false)
	s.noExtra = true
}

// delimited appends a text that a separator would cut short.
func (s *paramWriter) delimited(text, field string) {
	for i := range len(text) {
		if isSeparator(text[i]) {
			if !s.wasReadText(text) {
				s.reject(field, "%s holds a comma, a semicolon or a control character", codec.Quote(text))
			}
			break
		}
	}
	s.plain(text, field)
}

// wasReadText reports whether an irregular text is one that the decoder accepted.
func (s *paramWriter) wasReadText(text string) bool {
	return s.line.irregular != nil && slices.Contains(s.line.irregular.texts, text) ||
		s.line.Irregular && s.out.AcceptsText(text)
}

// plain appends a text that must only fit the line and the encoding.
func (s *paramWriter) plain(text, field string) {
	for i := range len(text) {
		if c := text[i]; c >= utf8.RuneSelf || c == '\r' || c == '\n' {
			s.checkText(text, field)
			break
		}
	}
	s.out.Buf = append(s.out.Buf, text...)
}

func (s *paramWriter) checkText(text, field string) {
	s.out.CheckText(pathOf(s.rec, field), text)
	switch {
	case s.encodingNamed:
	case s.mayWiden:
		s.needsUTF16 = true
	case s.pos.Line > 0: // a decoder's Style cannot name the encoding before such a text
		s.encodingNamed = true
		s.out.Note(CodeEncoding, fabkit.SeverityWarning, s.pos, "no encoding is named, so text beyond ASCII is written in UTF-8")
	default:
		s.reject(field, "%s is beyond ASCII; name an encoding, such as UTF-16", codec.Quote(text))
	}
}

func (s *paramWriter) reject(field, format string, args ...any) {
	if f, ok := s.rec.(*HeaderField); ok && field == "Text" {
		field = f.Keyword
	}
	s.out.Reject(pathOf(s.rec, field), format, args...)
}
