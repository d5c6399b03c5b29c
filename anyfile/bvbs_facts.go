package anyfile

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/bending/bvbs"
)

type bvbsFacts struct {
	Records int                `json:"records"`
	Pieces  int64              `json:"pieces"`
	Groups  map[bvbs.Group]int `json:"groups"`
}

func (f *bvbsFacts) lines() []string {
	parts := []string{fmt.Sprintf("%d records with %d pieces", f.Records, f.Pieces)}
	for _, group := range slices.Sorted(maps.Keys(f.Groups)) {
		parts = append(parts, fmt.Sprintf("%d %s", f.Groups[group], group))
	}
	return []string{strings.Join(parts, ", ")}
}

func (f *bvbsFacts) add(item *bvbs.Item) {
	f.Records++
	f.Pieces += int64(item.Quantity)
	f.Groups[item.Group]++
}

func summariseBVBS(c *call) (facts, error) {
	f := &bvbsFacts{Groups: map[bvbs.Group]int{}}
	for i := range c.BVBS.Items {
		f.add(&c.BVBS.Items[i])
	}
	return f, nil
}

// streamBVBS takes the memory of one line, and a bounded amount for the marks, for a list of any length.
func streamBVBS(c *call, r io.Reader, check bool) (facts, error) {
	f := &bvbsFacts{Groups: map[bvbs.Group]int{}}
	var marks bvbs.MarkChecker
	var read []fabkit.Finding // of the current line
	opts := c.reading()
	opts.Reuse = true
	opts.OnFinding = func(f fabkit.Finding) { read = append(read, f) }
	defer func() { c.reportAll(read) }()
	for rec, err := range bvbs.NewDecoder(r, opts).All() {
		if err != nil {
			return nil, err
		}
		var checked []fabkit.Finding
		if item, ok := rec.(*bvbs.Item); ok {
			f.add(item)
			if check {
				checked = append(item.Validate(), marks.Check(item)...)
			}
		}
		c.reportAll(without(read, checked))
		c.reportAll(checked)
		read = read[:0]
	}
	return f, nil
}
