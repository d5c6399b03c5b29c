package xt

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/fabkit/fabkit/internal/codec"
)

// check returns the first field that cannot be written, and why.
func (h Header) check() (field string, err error) {
	key, keyErr := parseSchemaKey(h.Schema)
	switch {
	case h.Form != "" && h.Form != FormText && h.Form != FormNeutral && h.Form != FormBare && h.Form != FormTyped:
		return "Form", fmt.Errorf("%s is not a form", codec.Quote(string(h.Form)))
	case !isPreamble(h.Preamble):
		return "Preamble", errors.New("it must start with ** and end with the first " + preambleEnd + " line")
	case !isTitle(h.Title):
		return "Title", fmt.Errorf("%s is not a colon and then up to 254 printable ASCII characters", codec.Quote(h.Title))
	case keyErr != nil:
		return "Schema", keyErr
	case key.embedded() && key.base != baseSchema, !key.embedded() && key.number < oldestSchema:
		return "Schema", fmt.Errorf("%s: %w", h.Schema, errors.ErrUnsupported)
	case h.TypeLimit < 0 || h.TypeLimit > math.MaxUint16 || h.TypeLimit > 0 && !key.embedded():
		return "TypeLimit", fmt.Errorf("%d does not suit schema %s", h.TypeLimit, h.Schema)
	case h.UserFieldSize < 0 || h.UserFieldSize > maxUserField:
		return "UserFieldSize", fmt.Errorf("%d is not 0 to %d", h.UserFieldSize, maxUserField)
	}
	return "", nil
}

func isPreamble(text string) bool {
	_, rest, found := strings.Cut(text, preambleEnd)
	return text == "" || found && strings.HasPrefix(text, "**") && restOfPreamble([]byte(rest)) == len(rest)
}

func (e *Encoder) writeHeader(h Header) {
	h.Form = cmp.Or(h.Form, FormText)
	e.key, _ = parseSchemaKey(h.Schema)
	e.header, e.started, e.bigEndian, e.out.text = h, true, h.bigEndian(), h.Form == FormText

	titleKind := KindShort
	if h.titleWidth() == 4 {
		titleKind = KindInt
	}
	e.writeOpening(h)
	e.countedString(titleKind, h.Title)
	e.countedString(KindInt, h.Schema)
	if e.key.embedded() {
		e.integer(KindUnicode, h.TypeLimit)
	}
	e.integer(KindInt, h.UserFieldSize)
}

// writeOpening writes the preamble and the flag.
func (e *Encoder) writeOpening(h Header) {
	preamble, flag := withFormat(h.Preamble, h.Form), flagBare
	switch h.Form {
	case FormText:
		e.out.ready = append(e.out.ready, strings.ReplaceAll(tidyPreamble(preamble), "\n", string(e.out.lineEnd))...)
		preamble, flag = "", flagText
	case FormNeutral:
		flag = flagNeutral
	case FormTyped:
		flag = flagTyped + "\x01\x00\x00"
		if h.BigEndian {
			flag = flagTyped + "\x00\x00\x00"
		}
	}
	e.out.buf = append(append(e.out.buf, preamble...), flag...)
}

// withFormat corrects a FORMAT keyword that names text for binary data, or the reverse.
func withFormat(preamble string, form Form) string {
	right, wrong := "binary", "text"
	if form == FormText {
		right, wrong = wrong, right
	}
	if start, end := findKeyword(preamble, "FORMAT"); dropLineEnds(preamble[start:end]) == wrong {
		return preamble[:start] + right + preamble[end:]
	}
	return preamble
}

func (e *Encoder) countedString(countKind Kind, text string) {
	e.integer(countKind, len(text))
	e.out.buf = append(e.out.buf, text...)
}

// writeLayout writes what an embedded schema says before the first node of a type.
func (e *Encoder) writeLayout(l *Layout) {
	switch {
	case baseLayout(l.typ) == nil:
		e.integer(KindByte, len(l.fields))
		e.countedString(KindByte, l.name)
		e.countedString(KindByte, l.description)
		for _, f := range l.fields {
			e.writeField(f)
		}
	case l.script == "":
		e.integer(KindByte, sameAsBase)
	default:
		e.integer(KindByte, len(l.fields))
		e.writeEdits(l.script, l.fields)
	}
}

func (e *Encoder) writeEdits(script string, fields []Field) {
	for _, edit := range []byte(script) {
		e.out.buf = append(e.out.buf, edit)
		switch edit {
		case editInsert, editAppend:
			e.writeField(fields[0])
			fields = fields[1:]
		case editCopy:
			fields = fields[1:]
		}
	}
}

func (e *Encoder) writeField(f Field) {
	e.countedString(KindByte, f.Name)
	e.integer(KindUnicode, int(f.Class))
	switch f.Count {
	case Variable:
		e.integer(KindPointer, 1)
	case 1:
		e.integer(KindPointer, 0)
	default:
		e.integer(KindPointer, f.Count)
	}
	if f.Class == 0 {
		e.countedString(KindByte, f.Kind.String())
	}
	if f.Count == Variable {
		e.integer(KindLogical, bit(!f.Omitted))
	}
}
