package main

import (
	"fmt"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/xt"
	"github.com/fabkit/fabkit/xt/brep"
)

// xtFacts counts nodes, not the copies that instances make of them.
type xtFacts struct {
	Encoding    xt.Form `json:"encoding"`
	Schema      string  `json:"schema"`
	Application string  `json:"application,omitempty"`
	Nodes       int     `json:"nodes"`
	Bodies      int     `json:"bodies"`
	Faces       int     `json:"faces"`
	Edges       int     `json:"edges"`
	Vertices    int     `json:"vertices"`

	*xtModel // nil if the nodes make none

	Mass *xtMass `json:"mass_properties,omitempty"`
}

func (f *xtFacts) lines() []string {
	origin := fmt.Sprintf("%s, schema %s", f.Encoding, f.Schema)
	if f.Application != "" {
		origin += ", from " + f.Application
	}
	lines := []string{
		origin,
		fmt.Sprintf("%d nodes: %d bodies, %d faces, %d edges, %d vertices", f.Nodes, f.Bodies, f.Faces, f.Edges, f.Vertices),
	}
	if f.xtModel != nil {
		lines = append(lines, f.xtModel.lines()...)
	}
	if f.Mass != nil {
		lines = append(lines, f.Mass.lines()...)
	}
	return lines
}

func summariseXT(j *job) (facts, error) {
	doc, err := xt.Decode(j.in, &j.options)
	if err != nil {
		return nil, err
	}
	f := &xtFacts{Encoding: doc.Header.Form, Schema: doc.Header.Schema, Application: doc.Header.Keyword("APPL"), Nodes: doc.Len()}
	for node := range doc.Nodes() {
		switch node.Type() {
		case xt.TypeBody:
			f.Bodies++
		case xt.TypeFace:
			f.Faces++
		case xt.TypeEdge:
			f.Edges++
		case xt.TypeVertex:
			f.Vertices++
		}
	}
	if model := openModel(j, doc); model != nil {
		f.xtModel = summariseModel(j, model)
		if j.mass {
			f.Mass, err = weighModel(j, model, f.xtModel)
		}
	}
	return f, err
}

// openModel checks the file as far as it can be, and returns nil if it has no model.
func openModel(j *job, doc *xt.Document) *brep.Model {
	options := j.options
	if j.check {
		options.OnFinding = nil // Check repeats them
	}
	model, err := brep.New(doc, &options)
	switch {
	case err != nil:
		j.report([]fabkit.Finding{{Code: brep.CodeUnchecked, Severity: fabkit.SeverityError, Message: "only the nodes are counted: " + err.Error()}})
		if j.check {
			j.report(doc.Validate())
		}
	case j.check:
		j.report(model.Check())
	}
	return model
}
