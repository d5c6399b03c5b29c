package pxml_test

import (
	"bytes"
	"encoding/xml"
	"io"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/pxml"
)

var codec = testkit.Codec[*pxml.Document]{Format: fabkit.PXML, Decode: pxml.Decode, Encode: pxml.Encode}

func tableCounts(doc *pxml.Document) map[string]int {
	n := map[string]int{}
	for _, order := range doc.Orders {
		n["products"] += len(order.Products)
		for _, product := range order.Products {
			n["slabs"] += len(product.Slabs)
			for _, slab := range product.Slabs {
				n["outlines"] += len(slab.Outlines)
				for _, steel := range slab.Steels {
					n["bars"] += len(steel.Bars)
					n["girders"] += len(steel.Girders)
					for _, bar := range steel.Bars {
						n["segments"] += len(bar.Segments)
						n["bar_pieces"] += bar.PieceCount.Or(0)
					}
				}
			}
		}
	}
	return n
}

// standardView lists a file's tags, attributes and values in order, as
// encoding/xml reads them. Only the spelling of long decimals is left out.
func standardView(t *testing.T, data []byte) (list []string) {
	d := xml.NewDecoder(bytes.NewReader(bytes.TrimPrefix(data, []byte("\ufeff"))))
	text, leaf := "", false
	for {
		token, err := d.Token()
		switch token := token.(type) {
		case nil:
			if err != io.EOF {
				t.Fatal(err)
			}
			return list
		case xml.StartElement:
			list, text, leaf = append(list, token.Name.Space+" "+token.Name.Local), "", true
			for _, a := range token.Attr {
				list = append(list, a.Name.Local+"="+a.Value)
			}
		case xml.CharData:
			text += string(token)
		case xml.Comment:
			list = append(list, "!"+string(token))
		case xml.EndElement:
			if v, err := strconv.ParseFloat(text, 64); err == nil && len(text) > 15 && strings.Contains(text, ".") {
				text = strconv.FormatFloat(v, 'f', -1, 64)
			}
			if !leaf {
				text = ""
			}
			list, leaf = append(list, text+"/"), false
		}
	}
}

func TestCorpus(t *testing.T) {
	for i, file := range testkit.Corpus(t, "pxml") {
		if testing.Short() && i%10 != 0 {
			continue
		}
		t.Run(file.Name, func(t *testing.T) {
			data := testkit.ReadFile(t, file.Path)
			doc, codes := codec.Read(t, data)
			codes = slices.DeleteFunc(codes, func(c fabkit.Code) bool { return c == pxml.CodeVersion })
			if len(codes) > 0 {
				t.Errorf("findings: %v", codes)
			}
			rewritten := codec.Write(t, doc)
			again, _ := codec.Read(t, rewritten)
			for _, counts := range []map[string]int{tableCounts(doc), tableCounts(again)} {
				for column, want := range file.Expected {
					if got := strconv.Itoa(counts[column]); got != want {
						t.Errorf("%s: got %s, want %s", column, got, want)
					}
				}
			}
			if want, got := standardView(t, data), standardView(t, rewritten); !slices.Equal(want, got) {
				t.Errorf("the rewrite differs:\n%s", cmp.Diff(want, got))
			}
		})
	}
}
