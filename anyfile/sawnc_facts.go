package anyfile

import (
	"fmt"
	"strings"
)

// sawFacts counts the lines of one file, not those of its companions.
type sawFacts struct {
	Name             string `json:"name,omitempty"`
	Units            string `json:"units,omitempty"`
	Parts            int    `json:"parts"`
	Pieces           int64  `json:"pieces"`
	Boards           int    `json:"boards"`
	Edges            int    `json:"edges"`
	Packings         int    `json:"packings"`
	Strappings       int    `json:"strappings"`
	StrappingRules   int    `json:"strapping_rules"`
	ProtectionBoards int    `json:"protection_boards"`
}

func (f *sawFacts) lines() []string {
	var words []string
	add := func(n int, what string) {
		if n > 0 {
			words = append(words, fmt.Sprint(n, " ", what))
		}
	}
	if f.Name != "" {
		words = append(words, "list "+f.Name)
	}
	add(f.Parts, fmt.Sprintf("parts in %d pieces", f.Pieces))
	add(f.Boards, "boards")
	add(f.Edges, "edges")
	add(f.Packings, "packing instructions")
	add(f.Strappings, "strapping instructions")
	add(f.StrappingRules, "strapping rules")
	add(f.ProtectionBoards, "protection boards")
	if len(words) == 0 {
		words = append(words, "empty")
	}
	if f.Units != "" {
		words = append(words, "sizes in "+f.Units)
	}
	return []string{strings.Join(words, ", ")}
}

func summariseSaw(c *call) (facts, error) {
	file := c.SawNC
	f := &sawFacts{
		Parts: len(file.Parts), Boards: len(file.Boards), Edges: len(file.Edges), Packings: len(file.Packings),
		Strappings: len(file.Strappings), StrappingRules: len(file.StrappingRules), ProtectionBoards: len(file.ProtectionBoards),
	}
	if file.List != nil {
		f.Name = file.List.Name
	}
	if file.List != nil || file.Header != nil {
		f.Units = file.Units().String()
	}
	for i := range file.Parts {
		f.Pieces += int64(file.Parts[i].Quantity)
	}
	return f, nil
}
