package sawnc

import (
	"slices"
	"strings"
)

// lineHolder is a file, or a base line with the lines that belong to it.
type lineHolder interface {
	// appendMembers appends the lines held, with Unknown ones last.
	appendMembers(dst []Record) []Record
	// adopt keeps a copy of a line, if there is a place for it.
	adopt(rec Record) bool
	order() *[]Kind
}

// block is a Part, a Board or a Packing.
type block interface {
	fixedRecord
	lineHolder
	// clip caps a copy's lists, so that appending to them cannot change the original.
	clip()
}

// memberRank sorts the lines of a block as the specification's example does:
// each group of texts follows the line that it serves.
func memberRank(id lineID) int {
	const step, last = 100, 200 * 100
	switch n := id.number(); {
	case id == noID:
		return last
	case id.letter() != 'F':
		return n * step
	case n >= 10 && n < 30:
		return 4*step + n
	case n >= 30 && n < 50:
		return idTag.number()*step + n
	case n >= 60 && n < 80:
		return idLabel.number()*step + n
	default:
		return n * step
	}
}

// fileRank sorts the lines of a file.
func fileRank(id lineID) int {
	const step, unknown = 200, 10 * 200
	letter := strings.IndexByte("LFBKWUX", id.letter())
	switch {
	case id.isHeader():
		return 0
	case id.isEnd():
		return unknown + 1
	case letter < 0:
		return unknown
	case id == idDatabaseUse:
		return idListStatistics.number() + 1
	}
	return letter*step + id.number()
}

// arrange puts lines in the order given, or without one in the usual order. A
// line that the order does not reach follows the others of its kind, or takes
// its usual place if there are none.
func arrange(lines []Record, order []Kind, rank func(lineID) int) []Record {
	byRank := func(a, b Record) int { return rank(a.id()) - rank(b.id()) }
	if !slices.IsSortedFunc(lines, byRank) {
		slices.SortStableFunc(lines, byRank)
	}
	if len(order) == 0 {
		return lines
	}
	places := map[lineID]int{}
	for _, kind := range order {
		places[kind.id()]++
	}
	queues := map[lineID][]Record{}
	var unplaced []Record
	for _, rec := range lines {
		if id := rec.id(); places[id] > 0 {
			queues[id] = append(queues[id], rec)
		} else {
			unplaced = append(unplaced, rec)
		}
	}
	lines = lines[:0]
	for _, kind := range order {
		id := kind.id()
		for len(unplaced) > 0 && rank(unplaced[0].id()) < rank(id) {
			lines, unplaced = append(lines, unplaced[0]), unplaced[1:]
		}
		queue := queues[id]
		n := min(1, len(queue))
		places[id]--
		if places[id] == 0 {
			n = len(queue)
		}
		lines, queues[id] = append(lines, queue[:n]...), queue[n:]
		if id.isEnd() && id.known() {
			lines = append(lines, &End{Kind: kind})
		}
	}
	return append(lines, unplaced...)
}

// lineOrder records the order in which a lineHolder gets its lines, and whether
// that differs from the usual one.
type lineOrder struct {
	ids     []lineID
	last    int // the rank of the last line
	unusual bool
}

func (s *lineOrder) add(id lineID, rank int) {
	tied := len(s.ids) > 0 && rank == s.last && id != s.ids[len(s.ids)-1]
	s.unusual = s.unusual || rank < s.last || tied
	s.ids, s.last = append(s.ids, id), rank
}

// take returns the order, or nil for the usual one, and starts afresh.
func (s *lineOrder) take() (order []Kind) {
	if s.unusual {
		order = make([]Kind, len(s.ids))
		for i, id := range s.ids {
			if i > 0 && id == s.ids[i-1] {
				order[i] = order[i-1]
			} else {
				order[i] = id.kind()
			}
		}
	}
	*s = lineOrder{ids: s.ids[:0]}
	return order
}
