package testkit

import "strings"

// Reasons lists fields under the reason why they have no bearing. A name that
// opens with a point belongs to the same struct as the one before.
type Reasons map[string]string

// NoBearing joins lists into the value for [Guard].NoBearing.
func NoBearing(lists ...Reasons) map[string]string {
	byField := map[string]string{}
	for _, list := range lists {
		for reason, fields := range list {
			table := ""
			for field := range strings.FieldsSeq(fields) {
				before, name, _ := strings.Cut(field, ".")
				if before != "" {
					table = before
				}
				byField[table+"."+name] = reason
			}
		}
	}
	return byField
}
