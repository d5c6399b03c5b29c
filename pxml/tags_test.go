package pxml_test

import (
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/pxml"
)

// within puts attributes and content into the last table of a path, in a whole document.
func within(path, attrs, content string) []byte {
	tags := strings.Split(path, "/")
	for _, tag := range slices.Backward(tags) {
		content, attrs = "<"+tag+attrs+">"+content+"</"+tag+">", ""
	}
	if tags[0] != "DocInfo" {
		content = docInfo + content
	}
	return []byte(rootTag + content + "</PXML_Document>")
}

const (
	rootTag = `<PXML_Document xmlns="http://progress-m.com/ProgressXML/Version1">`
	docInfo = "<DocInfo><MajorVersion>1</MajorVersion><MinorVersion>2</MinorVersion></DocInfo>"
	barPath = "Order/Product/Slab/Steel/Bar"
)

// tableAt follows a path by the types of the model's lists.
func tableAt(doc *pxml.Document, path string) reflect.Value {
	table := reflect.ValueOf(*doc)
	for tag := range strings.SplitSeq(strings.ReplaceAll(path, "SVertex", "Vertex"), "/") {
		for _, field := range table.Fields() {
			if field.Kind() == reflect.Slice && field.Type().Elem().Name() == tag {
				table = field.Index(0)
			} else if field.Type().Name() == tag && field.Kind() == reflect.Struct {
				table = field
			}
		}
	}
	return table
}

func fieldFor(table reflect.Value, tag string) reflect.Value {
	if stem := strings.TrimRight(tag, "0123456789"); strings.HasPrefix(tag, "Generic") {
		n, _ := strconv.Atoi(tag[len(stem):])
		return table.FieldByName(stem).Index(n - 1)
	}
	if tag == "Pos" {
		tag = "Mark"
	}
	return reflect.Indirect(table.FieldByName(tag))
}

// TestEveryTag checks that each tag reaches the field of its name, in either
// order, and is written back in the specification's.
func TestEveryTag(t *testing.T) {
	for line := range strings.Lines(string(testkit.ReadFile(t, "testdata/tags.txt"))) {
		if line[0] == '#' {
			continue
		}
		path, specs := strings.Fields(line)[0], strings.Fields(line)[1:]
		var attrs string
		var elements []string
		want := map[string]any{}
		for i, spec := range specs {
			tag := strings.Trim(spec, "@#.?")
			switch spec[len(spec)-1] {
			case '#':
				want[tag] = pxml.IntOf(i)
			case '.':
				want[tag] = float64(i) + 0.5
			case '?':
				want[tag] = true
			default:
				want[tag] = fmt.Sprintf(" 0%d ", i)
			}
			if spec[0] == '@' {
				attrs += fmt.Sprintf(` %s="%v"`, tag, want[tag])
			} else {
				elements = append(elements, fmt.Sprintf("<%s>%v</%[1]s>", tag, want[tag]))
			}
		}
		data := within(path, attrs, strings.Join(elements, ""))
		slices.Reverse(elements)
		for _, input := range [][]byte{data, within(path, attrs, strings.Join(elements, ""))} {
			doc, _ := codec.Read(t, input)
			for tag, value := range want {
				if got := fieldFor(tableAt(doc, path), tag).Convert(reflect.TypeOf(value)).Interface(); got != value {
					t.Errorf("%s/%s: got %v, want %v", path, tag, got, value)
				}
			}
			if diff := cmp.Diff(standardView(t, data), standardView(t, codec.Write(t, doc))); diff != "" {
				t.Errorf("%s:\n%s", path, diff)
			}
		}
	}
}
