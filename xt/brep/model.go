package brep

import (
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/work"
	"github.com/fabkit/fabkit/xt"
	"golang.org/x/text/encoding"
)

// Options configure [Decode] and [New]. nil means the defaults. Encoding names
// the code page of names that are not UTF-8. Limits.Depth bounds the nesting of
// assemblies, and Limits.Items the number of occurrences in them.
type Options = fabkit.Options

// Model is an XT document read as parts. It is a view of the document and adds
// little memory to it, until evaluators are asked for.
type Model struct {
	doc     *xt.Document
	options Options
	types   []xt.Type // by ordinal
	values  int64     // in all arrays

	codePage encoding.Encoding // of strings that are not UTF-8

	parts        []Part
	bodies       []Body
	childRegions map[Entity][]Region
	cuts         map[pointer]bool // that would make a walk endless, or reach a node twice
	faults       []fabkit.Finding // one for each cut, and one for a guessed code page

	evaluators []atomic.Pointer[evaluatorPage] // by ordinal
	building   *work.Budget                    // for making them

	boxes     sync.Map     // Body to measured
	measuring *work.Budget // for finding those
}

// Decode reads a whole XT file, in any form, as a model.
func Decode(r io.Reader, opts *Options) (*Model, error) {
	doc, err := xt.Decode(r, opts)
	if err != nil {
		return nil, err
	}
	return New(doc, opts)
}

// New returns the model of a document, which must not change from then on.
//
// A chain that is broken ends there, with a finding, or is an error under
// Options.Strict. Other faults are left to [Model.Check].
func New(doc *xt.Document, opts *Options) (*Model, error) {
	rep := codec.NewReporter(fabkit.XT, opts)
	if doc == nil || doc.Len() == 0 {
		rep.Fail(fabkit.Position{}, "", errors.New("the document has no nodes"))
		return nil, rep.Err
	}
	m := &Model{doc: doc, options: rep.Options, evaluators: make([]atomic.Pointer[evaluatorPage], doc.Len()/pageSize+1)}
	m.options.OnFinding = nil
	m.types = make([]xt.Type, doc.Len())
	for ordinal := range m.types {
		m.types[ordinal] = doc.At(ordinal).Type()
	}
	parts, err := m.index()
	if err == nil {
		err = m.findParts(parts)
	}
	if err != nil {
		return nil, err
	}
	m.faults = append(m.faults, m.chooseCodePage()...)
	for _, f := range m.faults {
		if rep.Strict && f.Severity == fabkit.SeverityError {
			return nil, &fabkit.Error{Format: fabkit.XT, Path: f.Path, Code: f.Code, Err: errors.New(f.Message)}
		}
		if rep.OnFinding != nil {
			rep.OnFinding(f)
		}
	}
	return m, nil
}

// entities yields one for each node.
func (m *Model) entities(yield func(Entity) bool) {
	for ordinal := range m.doc.Len() {
		if !yield(Entity{m, ordinal}) {
			return
		}
	}
}

// index makes every chain safe to follow, and returns all the parts but children.
func (m *Model) index() (parts []Part, err error) {
	taken := make(claims, m.doc.Len())
	var bulk bulkCount
	for e := range m.entities {
		for c := range e.chains {
			if via, fault := taken.claim(e, c, nil); fault != "" {
				m.cut(via, CodeChainBroken, fault)
			}
		}
		bulk.add(e)
		switch e.typ() {
		case xt.TypeAssembly:
			parts = append(parts, Part{e})
		case xt.TypeBody:
			if body := (Body{Part{e}}); body.Parent().IsNull() {
				parts, m.bodies = append(parts, body.Part), append(m.bodies, body)
			}
		case xt.TypeRegion:
			if child := e.to("owner", xt.TypeBody); !(Body{Part{child}}).Parent().IsNull() {
				if m.childRegions == nil {
					m.childRegions = map[Entity][]Region{}
				}
				m.childRegions[child] = append(m.childRegions[child], Region{e})
			}
		}
	}
	m.values = bulk.held
	m.building, m.measuring = m.newBudget(context.Background()), m.newBudget(context.Background())
	return parts, bulk.check()
}

func (m *Model) cut(via pointer, code fabkit.Code, fault string) {
	if m.cuts == nil {
		m.cuts = map[pointer]bool{}
	}
	m.cuts[via] = true
	if len(m.faults) < maxFindings {
		m.faults = append(m.faults, fabkit.Finding{
			Code: code, Severity: fabkit.SeverityError, Path: via.from.String(),
			Message: fmt.Sprintf("%s %s; it is not followed", via.field, fault),
		})
	}
}

// Document returns the nodes under the model. Do not change them.
func (m *Model) Document() *xt.Document { return m.doc }

// World returns the root of a partition. It is null for any other file.
func (m *Model) World() World {
	if m.doc.Len() == 0 {
		return World{}
	}
	world, _ := As[World](Entity{m, 0})
	return world
}

// Parts returns the parts at the top, which no assembly holds: the one part of
// the file, or those of its part list or partition.
func (m *Model) Parts() iter.Seq[Part] { return slices.Values(m.parts) }

// Bodies returns each standard and compound body of the file once, however
// often it is instanced.
func (m *Model) Bodies() iter.Seq[Body] { return slices.Values(m.bodies) }

// Entity returns the entity of the node with an index, as findings name it, or
// null. [As] gives it its type.
func (m *Model) Entity(index int) Entity { return m.at(index, 0) }
