package dstv

import (
	"github.com/fabkit/fabkit"
)

// Part is a whole DSTV file. Its lists may be changed freely.
type Part struct {
	Header     Header
	Holes      []Hole      `json:",omitempty"`
	Contours   []Contour   `json:",omitempty"`
	Markings   []Marking   `json:",omitempty"`
	Cuts       []Cut       `json:",omitempty"`
	Tolerances []Tolerance `json:",omitempty"`
	Cambers    []Camber    `json:",omitempty"`
	Sections   []Section   `json:",omitempty"`
	Bends      []Bend      `json:",omitempty"`
	Infos      []Info      `json:",omitempty"`
	Planes     []Plane     `json:",omitempty"`
	Comments   []Comment   `json:",omitempty"`
	Unknown    []Unknown   `json:",omitempty"`

	// Blocks and Order keep the layout of a file. Each entry of Order stands for
	// the next record of that kind. A new part needs neither: records that Order
	// does not reach are written before EN.
	Blocks []Block `json:",omitempty"`
	Order  []Kind  `json:",omitempty"`

	Style    fabkit.TextStyle `json:"-"`
	XMLStyle fabkit.TextStyle `json:"-"` // the same for package xnc
	Reading  fabkit.Reading   `json:",omitzero"`
}

// Add appends a copy of a record to its list and to Order. A header replaces
// the part's header.
func (p *Part) Add(rec Record) {
	switch rec := rec.(type) {
	case *Header:
		p.Header = *rec
	case *Block:
		p.Blocks = append(p.Blocks, *rec)
	case *Hole:
		p.Holes = append(p.Holes, *rec)
	case *Contour:
		p.Contours = append(p.Contours, *rec)
	case *Marking:
		p.Markings = append(p.Markings, *rec)
	case *Cut:
		p.Cuts = append(p.Cuts, *rec)
	case *Tolerance:
		p.Tolerances = append(p.Tolerances, *rec)
	case *Camber:
		p.Cambers = append(p.Cambers, *rec)
	case *Section:
		p.Sections = append(p.Sections, *rec)
	case *Bend:
		p.Bends = append(p.Bends, *rec)
	case *Info:
		p.Infos = append(p.Infos, *rec)
	case *Plane:
		p.Planes = append(p.Planes, *rec)
	case *Comment:
		p.Comments = append(p.Comments, *rec)
	case *Unknown:
		p.Unknown = append(p.Unknown, *rec)
	default:
		return
	}
	p.Order = append(p.Order, rec.kind())
}
