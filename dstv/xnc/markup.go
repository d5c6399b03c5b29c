package xnc

import (
	"github.com/fabkit/fabkit/internal/num"
	"github.com/fabkit/fabkit/internal/xmltok"
)

// elementWriter writes indented elements.
type elementWriter struct {
	xmltok.Writer
	depth  int
	inTag  bool   // the last start tag still lacks its ">"
	record string // names the record in errors
}

func (m *elementWriter) start(name string) {
	m.closeTag()
	m.NewLine(m.depth)
	m.Buf = append(append(m.Buf, '<'), name...)
	m.depth, m.inTag = m.depth+1, true
}

func (m *elementWriter) closeTag() {
	if m.inTag {
		m.Buf, m.inTag = append(m.Buf, '>'), false
	}
}

func (m *elementWriter) end(name string) {
	m.depth--
	if m.inTag {
		m.Buf, m.inTag = append(m.Buf, "/>"...), false
		return
	}
	m.NewLine(m.depth)
	m.Buf = append(append(append(m.Buf, "</"...), name...), '>')
}

// insert appends elements that were written earlier.
func (m *elementWriter) insert(elements []byte) {
	m.closeTag()
	m.Buf = append(m.Buf, elements...)
}

func (m *elementWriter) text(name, value string) { m.Attr(m.record, name, value) }

func (m *elementWriter) number(name string, v float64) {
	if !num.Finite(v) {
		m.Reject(m.record+"@"+name, "%v is not a finite number", v)
		return
	}
	m.Buf = append(append(append(m.Buf, ' '), name...), `="`...)
	m.Buf = append(num.AppendFloat(m.Buf, m.Tidy(v), 0), '"')
}

func (m *elementWriter) optionalNumber(name string, v float64) {
	if m.Tidy(v) != 0 {
		m.number(name, v)
	}
}

func writeChoice[T comparable](m *elementWriter, name string, from enumWords[T], value T) {
	word, ok := from.wordFor(value)
	if !ok {
		m.Reject(m.record+"@"+name, "%v is not one of its values", value)
	}
	m.text(name, word)
}

// comments must come straight after the attributes of their element.
func (m *elementWriter) comments(texts []string) {
	for _, text := range texts {
		m.start("extension")
		m.start("comment")
		m.text("text", text)
		m.end("comment")
		m.end("extension")
	}
}

// wrap inserts elements inside one without attributes, or bare if name is empty.
func (m *elementWriter) wrap(name string, elements []byte) {
	if name == "" {
		m.insert(elements)
		return
	}
	m.start(name)
	m.insert(elements)
	m.end(name)
}

// unlessEmpty writes an element without attributes, if content writes anything.
func (m *elementWriter) unlessEmpty(name string, content func()) {
	start, depth, inTag := len(m.Buf), m.depth, m.inTag
	m.start(name)
	content()
	if m.inTag {
		m.Buf, m.depth, m.inTag = m.Buf[:start], depth, inTag
		return
	}
	m.end(name)
}
