package xnc

import (
	"fmt"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/num"
	"github.com/fabkit/fabkit/internal/xmltok"
)

// element is a start tag and, for a job, all that it holds. Whatever no reader
// has taken from it by the end is reported as left out.
type element struct {
	name     string
	pos      fabkit.Position
	attrs    []attr
	children []*element
	comments []string
	taken    bool
}

type attr struct {
	name, value string
	taken       bool
}

// startTag copies the current start tag.
func (d *Decoder) startTag() *element {
	e := &element{name: d.lower(d.in.Local()), pos: d.in.Pos()}
	for _, a := range d.in.Attrs {
		if _, declares := a.Declares(); !declares && !strings.HasSuffix(string(a.Name), ":schemaLocation") {
			e.attrs = append(e.attrs, attr{name: d.lower(a.Name), value: d.text(a.Value)})
		}
	}
	return e
}

func (d *Decoder) lower(name []byte) string {
	text := string(name)
	lower := strings.ToLower(text)
	if lower != text && text != "NC-DATA" {
		d.in.Habit(CodeSpelling, d.in.Pos(), "a name is in the wrong case")
	}
	return lower
}

// readContent reads the rest of e. Extensions and XML comments become comments.
func (d *Decoder) readContent(e *element) {
	for d.in.Err == nil {
		switch d.in.NextNonBlank() {
		case xmltok.End:
			return
		case xmltok.Start:
			child := d.startTag()
			d.readContent(child)
			if child.name == "extension" {
				e.comments = append(e.comments, d.extension(child)...)
			} else {
				e.children = append(e.children, child)
			}
		case xmltok.Comment:
			e.comments = append(e.comments, commentLines(d.text(d.in.Text))...)
		default:
			d.dropToken()
		}
		d.countItem()
	}
}

// text returns a text for the part, whose DSTV file must be able to hold it.
func (d *Decoder) text(text []byte) string {
	d.repertoire.Add(text)
	return string(text)
}

// countItem counts a token of the current job against the limits.
func (d *Decoder) countItem() {
	const bytesPerItem = 200 // an element with a few attributes
	d.items++
	source := d.in.Offset() - d.jobStart
	cause := d.in.CheckMemory(int64(d.items)*bytesPerItem + source)
	switch {
	case d.items > d.in.Limits.Items:
		cause = codec.LimitError("Items", d.in.Limits.Items)
	case source > int64(d.in.Limits.RecordBytes):
		cause = codec.LimitError("RecordBytes", d.in.Limits.RecordBytes)
	}
	if cause != nil {
		d.in.Fail(d.in.Pos(), d.in.Path(), cause)
	}
}

func (d *Decoder) extension(e *element) []string {
	for _, comment := range e.all("comment") {
		text, _ := comment.take("text")
		e.comments = append(e.comments, commentLines(text)...)
	}
	d.reportLeftovers(e)
	return e.comments
}

// commentLines splits text as the ASCII form would need it.
func commentLines(text string) []string {
	lines := strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text), "\n")
	for i := range lines {
		lines[i] = strings.TrimRight(lines[i], " \t")
	}
	return lines
}

func (d *Decoder) dropToken() {
	if d.in.Err == nil && !xmltok.IsBlank(d.in.Text) {
		d.leaveOut(d.in.Pos(), "the text "+codec.Quote(xmltok.Trim(d.in.Text)))
	}
}

func (d *Decoder) leaveOut(pos fabkit.Position, what string) {
	d.in.Depart(CodeLeftOut, fabkit.SeverityWarning, pos, what+" is not part of XNC here, and is left out")
}

func (d *Decoder) reportLeftovers(e *element) {
	for _, a := range e.attrs {
		if !a.taken {
			d.leaveOut(e.pos, fmt.Sprintf("attribute %s of %s", codec.Quote(a.name), e.name))
		}
	}
	for _, child := range e.children {
		if child.taken {
			d.reportLeftovers(child)
		} else {
			d.leaveOut(child.pos, "element "+codec.Quote(child.name))
		}
	}
}

// allComments removes and returns the comments of e and all that it holds.
func (e *element) allComments() []string {
	comments := e.comments
	e.comments = nil
	for _, child := range e.children {
		comments = append(comments, child.allComments()...)
	}
	return comments
}

// all takes the children with a name.
func (e *element) all(name string) (found []*element) {
	for _, child := range e.children {
		if child.name == name {
			child.taken, found = true, append(found, child)
		}
	}
	return found
}

// exactly takes the children with a name, and fails unless there are n.
func (d *Decoder) exactly(n int, e *element, name string) []*element {
	found := e.all(name)
	if len(found) != n {
		d.in.Failf(e.pos, e.name, "it has %d %s elements and needs %d", len(found), name, n)
	}
	for len(found) < n {
		found = append(found, new(element))
	}
	return found
}

func (e *element) take(name string) (string, bool) {
	for i := range e.attrs {
		if a := &e.attrs[i]; a.name == name {
			a.taken = true
			return a.value, true
		}
	}
	return "", false
}

func (e *element) text(name string) (string, bool) {
	value, ok := e.take(name)
	return strings.Trim(value, " \t\r\n"), ok
}

// acceptMisprint renames an attribute that the specification's own examples misspell.
func (d *Decoder) acceptMisprint(e *element, misprint, name string) {
	if _, ok := e.take(name); ok {
		return
	}
	for i := range e.attrs {
		if e.attrs[i].name == misprint {
			e.attrs[i].name = name
			d.in.Depart(CodeSpelling, fabkit.SeverityInfo, e.pos, fmt.Sprintf("attribute %s is read as %s", misprint, name))
		}
	}
}

// optionalNumber returns 0 and false if the attribute is absent.
func (d *Decoder) optionalNumber(e *element, name string) (float64, bool) {
	text, ok := e.text(name)
	if !ok {
		return 0, false
	}
	v, n := num.Float([]byte(text))
	if n < len(text) {
		v, n = num.CommaFloat([]byte(text))
		if n == len(text) {
			d.in.Habit(CodeSpelling, e.pos, "numbers have a decimal comma")
		}
	}
	if n == 0 || n < len(text) {
		d.in.Failf(e.pos, e.name+"@"+name, "%s is not a number", codec.Quote(text))
	}
	d.in.NoteNumber(v, n)
	return v, true
}

func (d *Decoder) number(e *element, name string) float64 {
	v, ok := d.optionalNumber(e, name)
	if !ok {
		d.failMissing(e, name)
	}
	return v
}

func (d *Decoder) numberOrZero(e *element, name string) float64 {
	v, _ := d.optionalNumber(e, name)
	return v
}

func (d *Decoder) failMissing(e *element, name string) {
	d.in.Failf(e.pos, e.name+"@"+name, "the attribute is missing")
}

func (d *Decoder) reportMissing(e *element, name string) {
	d.in.Depart(CodeValueMissing, fabkit.SeverityInfo, e.pos, fmt.Sprintf("%s has no %s", e.name, name))
}

// presence says whether an attribute may be absent.
type presence uint8

const (
	optional presence = iota
	expected          // a finding
	required          // an error
)

func choice[T comparable](d *Decoder, e *element, name string, from enumWords[T], need presence) T {
	word, present := e.text(name)
	value, known := from.valueOf(word)
	switch {
	case present && !known:
		d.in.Failf(e.pos, e.name+"@"+name, "%s is not one of its values", codec.Quote(word))
	case present:
		if proper, _ := from.wordFor(value); proper != word {
			d.in.Depart(CodeSpelling, fabkit.SeverityInfo, e.pos, fmt.Sprintf("%s is read as %s", codec.Quote(word), proper))
		}
	case need == expected:
		d.reportMissing(e, name)
	case need == required:
		d.failMissing(e, name)
	}
	return value
}
