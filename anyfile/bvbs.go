package anyfile

import (
	"io"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/bending/bvbs"
	"github.com/fabkit/fabkit/pxml"
	"github.com/fabkit/fabkit/pxml/pxmlbvbs"
)

var bvbsFormat = format{
	decode: func(c *call, r io.Reader) (err error) {
		c.BVBS, err = bvbs.Decode(r, c.reading())
		return err
	},
	hasNoModel: func(f *File) bool { return f.BVBS == nil },
	rules:      func(c *call) ([]fabkit.Finding, error) { return c.BVBS.Validate(), nil },
	facts:      summariseBVBS,
	stream:     streamBVBS,
	routes: []route{
		{target: ABS, write: via(barList, bvbs.Encode), stakes: rewritten},
		{target: JSON, write: via(barList, encodeJSON)},
		{target: PXML, write: via(barListAsPXML, pxml.Encode), stakes: converted},
	},
}

func barList(c *call) (*bvbs.Document, error) { return c.BVBS, nil }

func barListAsPXML(c *call) (*pxml.Document, error) { return pxmlbvbs.ToPXML(c.BVBS, c.reading()) }
