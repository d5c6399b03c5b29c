package anyfile

import (
	"fmt"
	"io"

	"github.com/fabkit/fabkit/pxml"
)

type pxmlFacts struct {
	Version   string `json:"version,omitempty"`
	Orders    int    `json:"orders"`
	Products  int    `json:"products"`
	Slabs     int    `json:"slabs"`
	Outlines  int    `json:"outlines"`
	Bars      int    `json:"bars"`
	Segments  int    `json:"segments"`
	Girders   int    `json:"girders"`
	BarPieces int64  `json:"bar_pieces"`
	Feedback  int    `json:"feedback"`
}

func (f *pxmlFacts) lines() []string {
	lines := []string{
		fmt.Sprintf("%d orders, %d products, %d slabs, %d outlines", f.Orders, f.Products, f.Slabs, f.Outlines),
		fmt.Sprintf("%d bars in %d pieces with %d segments, %d girders", f.Bars, f.BarPieces, f.Segments, f.Girders),
	}
	if f.Version != "" {
		lines[0] = "version " + f.Version + ", " + lines[0]
	}
	if f.Feedback > 0 {
		lines = append(lines, fmt.Sprintf("%d feedback messages", f.Feedback))
	}
	return lines
}

// streamPXML takes the memory of one product, for a file of any length.
func streamPXML(c *call, r io.Reader, _ bool) (facts, error) {
	f := new(pxmlFacts)
	opts := c.reading()
	opts.Reuse = true
	for rec, err := range pxml.NewDecoder(r, opts).All() {
		if err != nil {
			return nil, err
		}
		switch rec := rec.(type) {
		case *pxml.DocInfo:
			f.Version = versionOf(rec)
		case *pxml.Order:
			f.Orders++
		case *pxml.Product:
			f.addProduct(rec)
		case *pxml.Feedback:
			f.Feedback++
		}
	}
	return f, nil
}

func summarisePXML(c *call) (facts, error) {
	doc := c.PXML
	f := &pxmlFacts{Version: versionOf(&doc.DocInfo), Orders: len(doc.Orders), Feedback: len(doc.Feedback)}
	for _, order := range doc.Orders {
		for i := range order.Products {
			f.addProduct(&order.Products[i])
		}
	}
	return f, nil
}

func versionOf(info *pxml.DocInfo) string {
	if info.MajorVersion.Valid && info.MinorVersion.Valid {
		return info.MajorVersion.String() + "." + info.MinorVersion.String()
	}
	return info.MajorVersion.String()
}

func (f *pxmlFacts) addProduct(product *pxml.Product) {
	f.Products++
	for i := range product.Slabs {
		f.addSlab(&product.Slabs[i])
	}
}

func (f *pxmlFacts) addSlab(slab *pxml.Slab) {
	f.Slabs++
	f.Outlines += len(slab.Outlines)
	for _, steel := range slab.Steels {
		f.Bars += len(steel.Bars)
		f.Girders += len(steel.Girders)
		for _, bar := range steel.Bars {
			f.Segments += len(bar.Segments)
			f.BarPieces += int64(bar.PieceCount.Value)
		}
	}
}
