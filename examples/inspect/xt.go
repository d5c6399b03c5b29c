package main

import (
	"fmt"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/xt"
)

func init() { summarisers[fabkit.XT] = summariseXT }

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
}

func (f *xtFacts) lines() []string {
	origin := fmt.Sprintf("%s, schema %s", f.Encoding, f.Schema)
	if f.Application != "" {
		origin += ", from " + f.Application
	}
	return []string{
		origin,
		fmt.Sprintf("%d nodes: %d bodies, %d faces, %d edges, %d vertices", f.Nodes, f.Bodies, f.Faces, f.Edges, f.Vertices),
	}
}

func summariseXT(j *job) (facts, error) {
	doc, err := xt.Decode(j.in, &j.options)
	if err != nil {
		return nil, err
	}
	if j.check {
		j.report(doc.Validate())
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
	return f, nil
}
