package main

import (
	"fmt"
	"math"

	"github.com/fabkit/fabkit/pxml"
)

// estimate answers EstimateProdTime: the seconds for all pieces of each product,
// and last those for the whole request.
func (m *machine) estimate(request *pxml.Document) (feedback []pxml.Feedback) {
	total := 0.0
	for _, order := range request.Orders {
		for _, product := range order.Products {
			seconds := pieces(product.PieceCount) * m.productSeconds(&product)
			feedback = append(feedback, timeOf(item{pxml.ItemProduct, product.GlobalID}, seconds))
			total += seconds
		}
	}
	return append(feedback, timeOf(item{pxml.ItemDocInfo, request.DocInfo.GlobalID}, total))
}

func pieces(count pxml.Int) float64 { return float64(max(0, count.Or(1))) }

func (m *machine) productSeconds(product *pxml.Product) (seconds float64) {
	for _, slab := range product.Slabs {
		for _, steel := range slab.Steels {
			for _, bar := range steel.Bars {
				if makes(&steel, &bar) {
					seconds += pieces(bar.PieceCount) * m.barSeconds(&bar)
				}
			}
		}
	}
	return seconds
}

func (m *machine) barSeconds(bar *pxml.Bar) float64 {
	seconds := float64(m.cutTime) + float64(m.weldTime)*float64(len(bar.WeldingPoints))
	if m.feedRate > 0 {
		seconds += bar.Shape().CutLength() / float64(m.feedRate)
	}
	for i, segment := range bar.Segments {
		if i > 0 && segment.BendY != 0 { // the first angle only aims the bar
			seconds += float64(m.bendTime)
		}
	}
	return seconds
}

func timeOf(it item, seconds float64) pxml.Feedback {
	shown := number(math.Round(seconds)).String()
	return pxml.Feedback{
		ItemType: it.table, GlobalID: it.id, MessageType: pxml.MessageInfo, Code: "ProdTime", InfoValue: shown,
		Descriptions: []pxml.Description{
			{Culture: "en", Text: fmt.Sprintf("Production takes about %s s.", shown)},
			{Culture: "de", Text: fmt.Sprintf("Die Produktion dauert etwa %s s.", shown)},
		},
	}
}
