package main

import (
	"fmt"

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

func summarisePXML(j *job) (facts, error) {
	doc, err := pxml.Decode(j.in, &j.options)
	if err != nil {
		return nil, err
	}
	if j.check {
		j.report(doc.Validate())
	}
	f := &pxmlFacts{Version: doc.DocInfo.MajorVersion.String(), Orders: len(doc.Orders), Feedback: len(doc.Feedback)}
	if minor := doc.DocInfo.MinorVersion; f.Version != "" && minor.Valid {
		f.Version += "." + minor.String()
	}
	for _, order := range doc.Orders {
		for _, product := range order.Products {
			f.Products++
			for i := range product.Slabs {
				f.addSlab(&product.Slabs[i])
			}
		}
	}
	return f, nil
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
