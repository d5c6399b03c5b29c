package cutlist

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// Field is a column of this package's table, by its name in the package's
// documentation, such as "length" or "edge_front".
type Field string

// ParseField returns the field of a name, whatever its case and punctuation.
// The error lists the fields.
func ParseField(name string) (Field, error) {
	var all []string
	for _, c := range columns {
		if headingKey(c.name) == headingKey(name) {
			return Field(c.name), nil
		}
		all = append(all, c.name)
	}
	return "", fmt.Errorf("%q is none of %s", name, strings.Join(all, ", "))
}

// Layout says what the header of a table does not. The zero value says nothing.
type Layout struct {
	// Columns gives the header of a field's column. It overrides the known names,
	// both of that field and of that header.
	Columns map[Field]string

	// Thickness, such as "18" or "3/4 in", and Material stand in for a column that
	// is missing, and for its empty cells.
	Thickness, Material string
}

// standIn returns the cell that the layout gives a column.
func (l *Layout) standIn(column int) string {
	switch column {
	case thicknessColumn:
		return clean(l.Thickness)
	case materialColumn:
		return clean(l.Material)
	}
	return ""
}

// chosen returns the column of each header that the layout names, by its key.
func (l *Layout) chosen() (map[string]int, error) {
	chosen := map[string]int{}
	for _, name := range slices.Sorted(maps.Keys(l.Columns)) {
		field, err := ParseField(string(name))
		if err != nil {
			return nil, fmt.Errorf("the field %w", err)
		}
		key := choiceKey(l.Columns[name])
		if _, taken := chosen[key]; taken || key == "" {
			return nil, fmt.Errorf("the header %q for %s is empty, or is given to another field", l.Columns[name], field)
		}
		chosen[key] = columnOf(string(field))
	}
	return chosen, nil
}

// choiceKey drops only case and spacing, since a caller may have to tell "#" from "No.".
func choiceKey(header string) string {
	return strings.ToLower(strings.Join(strings.Fields(clean(header)), " "))
}
