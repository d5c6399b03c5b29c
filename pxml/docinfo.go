package pxml

import "github.com/fabkit/fabkit"

// DocInfo describes the document. A new one that has no version is written as
// 1.2, or by [Encode] as 1.3 if the document uses a field of that version.
type DocInfo struct {
	GlobalID           string `json:",omitzero"` // attribute; identifies the document, and pairs a test request with its answer
	MajorVersion       Int    `json:",omitzero"`
	MinorVersion       Int    `json:",omitzero"`
	Comment            string `json:",omitzero"`
	ConvertConventions string `json:",omitzero"` // known departures from the specification, joined by "#"

	Modes []Mode `json:",omitempty"` // table Mode

	Extra *Extra          `json:",omitzero"`
	Pos   fabkit.Position `json:"-"`
}

func (d *DocInfo) fields(c *cursor) {
	c.attr("GlobalID", &d.GlobalID)
	c.content(&d.Extra, &d.Pos)
	c.integer("MajorVersion", &d.MajorVersion)
	c.integer("MinorVersion", &d.MinorVersion)
	c.text("Comment", &d.Comment)
	c.text("ConvertConventions", &d.ConvertConventions)
	list(c, "Mode", &d.Modes, &c.pools.mode)
}

// Mode is an instruction to the receiver of the document.
type Mode struct {
	ID  string `json:",omitzero"` // such as ProdLayout, RequestedCulture or EstimateProdTime
	Val string `json:",omitzero"`

	Extra *Extra          `json:",omitzero"`
	Pos   fabkit.Position `json:"-"`
}

func (m *Mode) fields(c *cursor) {
	c.content(&m.Extra, &m.Pos)
	c.text("ID", &m.ID)
	c.text("Val", &m.Val)
}
