package extrude

import (
	"cmp"
	"math"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/xt"
)

// nodeWriter adds nodes to a document, and keeps the first error.
type nodeWriter struct {
	doc    *xt.Document
	lastID int
	err    error
}

func (w *nodeWriter) keep(err error) { w.err = cmp.Or(w.err, err) }

func (w *nodeWriter) addArray(t xt.Type, length int) xt.Node {
	n, err := w.doc.Add(t, length)
	w.keep(err)
	return n
}

// add adds a node, and gives it the next identifier if it has one.
func (w *nodeWriter) add(t xt.Type) xt.Node {
	n := w.addArray(t, 0)
	w.identify(n)
	return n
}

func (w *nodeWriter) identify(n xt.Node) {
	if id := n.Field("node_id"); id.Len() > 0 {
		w.lastID++
		w.keep(id.SetInts(w.lastID))
	}
}

func (w *nodeWriter) ints(n xt.Node, field string, values ...int) {
	w.keep(n.Field(field).SetInts(values...))
}

func (w *nodeWriter) link(n xt.Node, field string, target xt.Node) { w.ints(n, field, target.Index()) }
func (w *nodeWriter) text(n xt.Node, field, text string)           { w.keep(n.Field(field).SetText(text)) }
func (w *nodeWriter) number(n xt.Node, field string, v float64)    { w.keep(n.Field(field).SetFloats(v)) }

func (w *nodeWriter) position(n xt.Node, field string, p geom.Vec3) {
	w.keep(n.Field(field).SetFloats(metres(p.X), metres(p.Y), metres(p.Z)))
}

func (w *nodeWriter) direction(n xt.Node, field string, d geom.Vec3) {
	w.keep(n.Field(field).SetFloats(d.X+0, d.Y+0, d.Z+0)) // adding 0 turns -0 into 0
}

// metres rounds to a ten-thousandth of Parasolid's resolution, so that 12.7 mm
// is written as .0127 and not with the noise of a division.
func metres(millimetres float64) float64 { return math.Round(millimetres*1e9)/1e12 + 0 }

// chain is a list of nodes that starts at a field of its owner.
type chain struct {
	owner          xt.Node
	head           string
	next, previous string // previous is empty if the list is linked one way
	last           xt.Node
}

func newChain(owner xt.Node, head string) chain {
	return chain{owner: owner, head: head, next: "next", previous: "previous"}
}

func (w *nodeWriter) append(c *chain, n xt.Node) {
	if c.last.IsNull() {
		w.link(c.owner, c.head, n)
	} else {
		w.link(c.last, c.next, n)
	}
	if c.previous != "" {
		w.link(n, c.previous, c.last)
	}
	c.last = n
}
