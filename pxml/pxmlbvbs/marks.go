package pxmlbvbs

import (
	"strconv"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/bending/bvbs"
)

// itemKey is all that identifies an item.
type itemKey struct{ project, drawing, revision, mark string }

func keyOf(it *bvbs.Item, mark string) itemKey {
	return itemKey{it.Project, it.Drawing, it.Revision, mark}
}

// numberItems gives each item without a mark the next number that no bar has.
func (c *bvbsConverter) numberItems() {
	next := 0
	for i := range c.out.Items {
		for it := &c.out.Items[i]; it.Mark == ""; {
			next++
			if mark := strconv.Itoa(next); !c.marks[mark] {
				it.Mark = mark
				c.Once(CodeAssumed, fabkit.SeverityInfo, it.Pos, "items without a mark are numbered")
			}
		}
	}
}

const renamedMarks = "a mark that its drawing has used already gets a suffix, as in 7.2"

// separateKeys leaves each key to the first item that has it.
func (c *bvbsConverter) separateKeys() {
	uses := map[itemKey]int{} // 0 for a key whose first item is still to come
	for i := range c.out.Items {
		it := &c.out.Items[i]
		uses[keyOf(it, it.Mark)] = 0
	}
	kept := make([]bool, len(c.out.Items))
	for _, from := range c.sources {
		if from.item != noItem {
			kept[from.item] = cameFromBVBS(from.order)
		}
	}
	for i := range c.out.Items {
		it := &c.out.Items[i]
		own := keyOf(it, it.Mark)
		uses[own]++
		if uses[own] > 1 && kept[i] {
			c.Count(CodeAssumed, fabkit.SeverityWarning, it.Pos, "a mark recurs in its drawing, as it did in the bar list that the order was made from")
			continue
		}
		for uses[own] > 1 && it.Mark == own.mark {
			mark := own.mark + "." + strconv.Itoa(uses[own])
			if _, taken := uses[keyOf(it, mark)]; taken {
				uses[own]++
				continue
			}
			it.Mark = mark
			c.Count(CodeMarkChanged, fabkit.SeverityWarning, it.Pos, renamedMarks)
		}
	}
}
