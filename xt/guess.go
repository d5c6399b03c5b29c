package xt

import (
	"errors"
	"fmt"
	"io"
	"math/bits"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
)

const (
	// trialBytes is how much data a guess is tried on before the first node is returned.
	trialBytes = 2 << 20

	// oldestSchema is the first with regions. Topology before it is not known.
	oldestSchema = 7000
)

// chooseSchema finds the layouts for a file that does not embed them.
func (d *Decoder) chooseSchema() {
	older, newer, known := neighbours(d.key.number)
	switch {
	case d.key.embedded() && d.key.base != baseSchema:
		d.failf("schema %s is derived from another base than %d: %w", d.header.Schema, baseSchema, errors.ErrUnsupported)
	case d.key.embedded():
	case known:
		d.schema = older
	case d.key.number < oldestSchema:
		d.failf("schema %d is too old: %w", d.key.number, errors.ErrUnsupported)
	default:
		d.guessSchema(candidates(d.key.number, older, newer))
	}
}

// candidates returns each mixture of two schemas' layouts, since a type may have
// changed anywhere between them. The nearer schema comes first.
func candidates(number int, older, newer *schema) []*schema {
	if i, _ := slices.BinarySearch(knownSchemas[:], number); older != newer && knownSchemas[i]-number < number-knownSchemas[i-1] {
		older, newer = newer, older
	}
	near := *older
	var changed []Type
	for t, l := range newer {
		switch {
		case near[t] == nil:
			near[t] = l
		case l != nil && l != near[t]:
			changed = append(changed, Type(t))
		}
	}
	var all []*schema
	for taken := range len(changed) + 1 {
		for set := range uint(1) << len(changed) {
			if bits.OnesCount(set) != taken {
				continue
			}
			mixture := near
			for i, t := range changed {
				if set>>i&1 == 1 {
					mixture[t] = newer[t]
				}
			}
			all = append(all, &mixture)
		}
	}
	return all
}

func (d *Decoder) guessSchema(candidates []*schema) {
	if !d.in.need(trialBytes) && d.in.err != io.EOF {
		d.failShort()
		return
	}
	var first error
	for _, s := range candidates {
		err := d.try(s)
		if err == nil {
			d.schema, d.guessed = s, true
			d.rep.Note(CodeSchemaGuessed, fabkit.SeverityWarning, d.in.position(), fmt.Sprintf(
				"schema %d is not known; read with layouts of its neighbours, under which every pointer is in its class", d.key.number))
			return
		}
		if first == nil {
			first = err
		}
	}
	d.failf("schema %d is not known, and the layouts of its neighbours do not fit (%v): %w", d.key.number, first, errors.ErrUnsupported)
}

// try reads the buffered data with a schema, and leaves the decoder where it was.
func (d *Decoder) try(s *schema) error {
	trial := &Decoder{rep: codec.NewReporter(fabkit.XT, nil), in: d.in, started: true, header: d.header, key: d.key, bigEndian: d.bigEndian, schema: s}
	partial := len(d.in.unread()) >= trialBytes
	trial.in.buf, trial.in.err = d.in.buf[:min(len(d.in.buf), d.in.pos+trialBytes)], io.EOF
	return trial.verify(partial)
}

// verify reads all nodes, and returns the first sign that they were misread.
// partial says that the input is only the start of the file.
func (d *Decoder) verify(partial bool) error {
	doc := new(Document)
	d.load(doc)
	if failure, ok := d.rep.Err.(*fabkit.Error); ok && !(partial && errors.Is(failure, io.ErrUnexpectedEOF)) {
		return failure.Err
	}
	if d.trailer != nil && doc.Len() < 2 {
		return errors.New("the terminator comes too early")
	}
	return doc.firstStrayPointer()
}
