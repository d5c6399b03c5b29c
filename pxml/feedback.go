package pxml

import "github.com/fabkit/fabkit"

// Feedback is a message about an item, from a test service or from the machine
// that made it.
type Feedback struct {
	ItemType       ItemType    `json:",omitzero"` // attribute; the table of the item
	GlobalID       string      `json:",omitzero"` // attribute; of the item, not of the feedback
	MessageType    MessageType `json:",omitzero"`
	Code           string      `json:",omitzero"` // the machine maker's name for the message or event
	InfoValue      string      `json:",omitzero"` // a value whose meaning depends on Code
	PieceCount     Int         `json:",omitzero"` // how many were made
	MaterialType   string      `json:",omitzero"`
	MaterialBatch  string      `json:",omitzero"` // coil@batch; either may be missing
	MaterialWeight float64     `json:",omitzero"` // kg for all the pieces
	ProdDate       DateTime    `json:",omitzero"` // when production ended
	Machine        string      `json:",omitzero"` // the machine or server that speaks

	Descriptions []Description `json:",omitempty"` // table Description

	Extra *Extra          `json:",omitzero"`
	Pos   fabkit.Position `json:"-"`
}

func (f *Feedback) fields(c *cursor) {
	c.wordAttr("ItemType", (*string)(&f.ItemType), &itemTypes)
	c.attr("GlobalID", &f.GlobalID)
	c.content(&f.Extra, &f.Pos)
	c.word("MessageType", (*string)(&f.MessageType), &messageTypes)
	c.text("Code", &f.Code)
	c.text("InfoValue", &f.InfoValue)
	c.integer("PieceCount", &f.PieceCount)
	c.text("MaterialType", &f.MaterialType)
	c.text("MaterialBatch", &f.MaterialBatch)
	c.number("MaterialWeight", &f.MaterialWeight)
	c.dateTime("ProdDate", &f.ProdDate)
	c.text("Machine", &f.Machine)
	list(c, "Description", &f.Descriptions, &c.pools.description)
}

// Description is the text of a [Feedback] in one language.
type Description struct {
	Culture string `json:",omitzero"` // attribute; such as "en" or "en-US"
	Text    string `json:",omitzero"` // attribute

	Extra *Extra          `json:",omitzero"`
	Pos   fabkit.Position `json:"-"`
}

func (d *Description) fields(c *cursor) {
	c.attr("Culture", &d.Culture)
	c.attr("Text", &d.Text)
	c.content(&d.Extra, &d.Pos)
}
