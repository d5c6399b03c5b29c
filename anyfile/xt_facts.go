package anyfile

import (
	"fmt"

	"github.com/fabkit/fabkit/xt"
	"github.com/fabkit/fabkit/xt/takeoff"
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

	*takeoff.Tree // nil if the nodes make none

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
	if f.Tree != nil {
		lines = append(lines, f.Tree.Lines()...)
	}
	if f.Mass != nil {
		lines = append(lines, f.Mass.lines()...)
	}
	return lines
}

func summariseXT(c *call) (facts, error) {
	doc := c.XT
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
	model, err := c.solids()
	if err != nil {
		c.report(onlyNodes(err))
		return f, nil
	}
	f.Tree, err = takeoff.TreeOf(c.ctx, model, c.takeoffOptions())
	if err == nil && c.options.Mass {
		f.Mass, err = weighModel(c, f.Tree)
	}
	return f, err
}
