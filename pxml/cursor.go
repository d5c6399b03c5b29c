package pxml

import (
	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/xmltok"
)

// table is a struct of the model. Its fields method declares its XML, for reading and
// writing alike. The method calls the cursor for each attribute, then calls content, and
// then calls it for each field and inner table in the order of the file. Each such call
// is an "offer".
//
// An encoder writes what every offer holds. A decoder reads only if the offer matches
// the current tag, and then moves to the next tag. So one call of fields reads a table
// in the usual order, and any other order takes further calls.
type table interface{ fields(*cursor) }

// tablePointer is a pointer to a table of type T.
type tablePointer[T any] interface {
	*T
	table
}

// cursor passes offers on to a decoder or an encoder. The common methods are inlined,
// so that an offer costs no call if its tag has the wrong length for a decoder, or
// its value is one that an encoder leaves out.
type cursor struct {
	d *Decoder // nil when writing
	e *Encoder

	lengths uint64 // bit n is set if a tag of n bytes is of interest
	inTag   bool   // attributes are of interest
	pools   pools
}

func (c *cursor) attr(name string, p *string) {
	if c.inTag {
		c.takeAttr(name, p, nil)
	}
}

func (c *cursor) wordAttr(name string, p *string, v *vocabulary) {
	if c.inTag {
		c.takeAttr(name, p, v)
	}
}

func (c *cursor) takeAttr(name string, p *string, v *vocabulary) {
	if c.d == nil {
		c.e.writeAttr(name, *p)
	} else if text, ok := c.d.readAttr(name); ok {
		*p = c.d.parseWord(name, text, v)
	}
}

func (c *cursor) flagAttr(name string, p *bool) {
	switch {
	case !c.inTag:
	case c.d != nil:
		if text, ok := c.d.readAttr(name); ok {
			*p, _ = c.d.parseFlag(name, text)
		}
	case *p:
		c.e.writeAttr(name, "true")
	default:
		c.e.writeAttr(name, "")
	}
}

// content ends the attributes.
func (c *cursor) content(extra **Extra, pos *fabkit.Position) {
	switch {
	case !c.inTag:
	case c.d == nil:
		c.e.table.wasRead = *pos != fabkit.Position{}
		c.e.beginContent(*extra)
	default:
		*pos = c.d.in.Pos()
		c.d.beginContent(extra)
	}
}

func (c *cursor) text(tag string, p *string) {
	if c.lengths>>len(tag)&1 != 0 || *p != "" {
		c.word(tag, p, nil)
	}
}

// texts offers numbered fields.
func (c *cursor) texts(tags, values []string) {
	for i := range values {
		c.text(tags[i], &values[i])
	}
}

// word offers a text that, unless v is nil, is one of a vocabulary.
func (c *cursor) word(tag string, p *string, v *vocabulary) {
	if c.d == nil {
		c.e.writeText(tag, *p)
	} else if c.d.at(tag) {
		*p = c.d.parseWord(tag, c.d.beginField(tag), v)
		c.d.endField(*p != "")
	}
}

func (c *cursor) dateTime(tag string, p *DateTime) {
	if c.d == nil {
		c.e.writeDateTime(tag, *p)
	} else if c.d.at(tag) {
		*p = c.d.parseDateTime(tag, c.d.beginField(tag))
		c.d.endField(*p != "")
	}
}

func (c *cursor) number(tag string, p *float64) {
	if c.lengths>>len(tag)&1 != 0 || *p != 0 {
		c.takeNumber(tag, p)
	}
}

func (c *cursor) takeNumber(tag string, p *float64) {
	if c.d == nil {
		c.e.writeNumber(tag, *p)
	} else if c.d.at(tag) {
		*p = c.d.parseNumber(tag, c.d.beginField(tag))
		c.d.endField(*p != 0)
	}
}

func (c *cursor) optionalNumber(tag string, p **float64) {
	if c.d == nil {
		c.e.writeOptionalNumber(tag, *p)
	} else if c.d.at(tag) {
		if text := c.d.beginField(tag); !xmltok.IsBlank(text) {
			*p = new(c.d.parseNumber(tag, text))
		}
		c.d.endField(*p != nil)
	}
}

func (c *cursor) integer(tag string, p *Int) {
	if c.d == nil {
		c.e.writeInteger(tag, *p)
	} else if c.d.at(tag) {
		*p = c.d.parseInteger(tag, c.d.beginField(tag))
		c.d.endField(p.Valid)
	}
}

func (c *cursor) flag(tag string, p *bool) {
	if c.d == nil {
		c.e.writeFlag(tag, *p, *p, false)
	} else if c.d.at(tag) {
		*p, _ = c.d.parseFlag(tag, c.d.beginField(tag))
		c.d.endField(*p)
	}
}

func (c *cursor) optionalFlag(tag string, p **bool) {
	if c.d == nil {
		c.e.writeFlag(tag, *p != nil && **p, *p != nil, true)
	} else if c.d.at(tag) {
		if value, present := c.d.parseFlag(tag, c.d.beginField(tag)); present {
			*p = new(value)
		}
		c.d.endField(*p != nil)
	}
}

// list offers inner tables.
func list[T any, P tablePointer[T]](c *cursor, tag string, items *[]T, from *pool[T]) {
	if c.d == nil {
		writeList[T, P](c.e, tag, *items)
	} else if c.d.at(tag) {
		readList[T, P](c.d, tag, items, from)
	}
}

// products offers the products of an order, which to a decoder are records of
// their own: it stops at one.
func (c *cursor) products(items *[]Product) {
	if c.d == nil {
		writeList(c.e, productTag, *items)
	} else if c.d.at(productTag) {
		c.d.next, c.lengths = atProduct, 0
	}
}
