package main

import (
	"fmt"
	"maps"
	"slices"
	"strings"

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

// summariseBVBS streams, so a list of any length takes the memory of one line.
func summariseBVBS(j *job) (facts, error) {
	f := &bvbsFacts{Groups: map[bvbs.Group]int{}}
	j.options.Reuse = true
	for rec, err := range bvbs.NewDecoder(j.in, &j.options).All() {
		if err != nil {
			return nil, err
		}
		if item, ok := rec.(*bvbs.Item); ok {
			f.Records++
			f.Pieces += int64(item.Quantity)
			f.Groups[item.Group]++
			if j.check {
				j.report(item.Validate())
			}
		}
	}
	return f, nil
}
