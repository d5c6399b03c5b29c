package pts

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/fabkit/fabkit/pxml"
)

// The Code of the usual events in a machine's reports.
const (
	EventImported  = "imported"  // the machine has the data
	EventStarted   = "started"   // production has begun
	EventProduced  = "produced"  // made; of an element, cast
	EventEmbedded  = "embedded"  // fitted or welded in; of an element, stored
	EventDelivered = "delivered" // passed on; of an element, taken from the store
)

// Totals adds up a machine's reports by item. The zero value is empty.
type Totals struct {
	items map[itemKey]*itemSum
}

// Total is what has been reported of one item.
type Total struct {
	ItemType pxml.ItemType
	GlobalID string

	// Pieces is how many were made. A piece passes through several events, so
	// it leaves out the messages whose Code is an event other than produced.
	Pieces int64

	Events    map[string]int64 `json:",omitempty"` // the pieces reported for each of the usual events
	Materials []Material       `json:",omitempty"` // by type and batch
}

// Material is what has been used of one batch of one material.
type Material struct {
	Type, Batch string
	Weight      float64 // kg; 0 if the machine names the material but does not weigh it
}

type itemSum struct {
	pieces  int64
	events  map[string]int64
	weights materialWeights
}

// materialWeights is kg by type and batch.
type materialWeights map[[2]string]float64

// Add counts messages in. A weight is that of all its message's pieces, so it is
// not multiplied; a message without a PieceCount adds no piece.
func (t *Totals) Add(feedback ...pxml.Feedback) {
	for _, f := range feedback {
		s, pieces := t.sumOf(itemKey{f.ItemType, f.GlobalID}), int64(f.PieceCount.Or(0))
		switch event := strings.ToLower(strings.TrimSpace(f.Code)); event {
		case EventImported, EventStarted, EventProduced, EventEmbedded, EventDelivered:
			if s.events == nil {
				s.events = map[string]int64{}
			}
			s.events[event] += pieces
			if event == EventProduced {
				s.pieces += pieces
			}
		default:
			s.pieces += pieces
		}
		if f.MaterialType != "" || f.MaterialBatch != "" || f.MaterialWeight != 0 {
			s.weights[[2]string{f.MaterialType, f.MaterialBatch}] += f.MaterialWeight
		}
	}
}

func (t *Totals) sumOf(key itemKey) *itemSum {
	if t.items == nil {
		t.items = map[itemKey]*itemSum{}
	}
	if t.items[key] == nil {
		t.items[key] = &itemSum{weights: materialWeights{}}
	}
	return t.items[key]
}

// keys returns the items in order, which also makes sums come out the same each time.
func (t *Totals) keys() []itemKey {
	return slices.SortedFunc(maps.Keys(t.items), func(a, b itemKey) int {
		return cmp.Or(cmp.Compare(a.itemType, b.itemType), compareNatural(a.id, b.id), cmp.Compare(a.id, b.id))
	})
}

// Items returns the totals by item type and GlobalID. Each has the material that
// was reported for the item itself, which is on top of that for its parts.
func (t *Totals) Items() []Total {
	var totals []Total
	for _, key := range t.keys() {
		s := t.items[key]
		totals = append(totals, Total{ItemType: key.itemType, GlobalID: key.id, Pieces: s.pieces, Events: maps.Clone(s.events), Materials: s.weights.list()})
	}
	return totals
}

// RolledUp is [Totals.Items], but each item's material takes in that of all the
// items that lie in it in the indexed document: a slab's includes its bars'.
// Pieces are not passed up, and an item that the document lacks stays by itself.
func (t *Totals) RolledUp(index *Index) []Total {
	var all Totals
	for _, key := range t.keys() {
		s, own := t.items[key], all.sumOf(key)
		own.pieces, own.events = s.pieces, s.events
		own.weights.add(s.weights)
		if found := index.find(key); len(found) > 0 && len(s.weights) > 0 {
			for e := found[0].parent; e != nil && e.parent != nil; e = e.parent {
				all.sumOf(itemKey{e.itemType, e.globalID()}).weights.add(s.weights)
			}
		}
	}
	return all.Items()
}

// Materials returns what all items together have used.
func (t *Totals) Materials() []Material {
	all := materialWeights{}
	for _, key := range t.keys() {
		all.add(t.items[key].weights)
	}
	return all.list()
}

func (w materialWeights) add(more materialWeights) {
	for material, weight := range more {
		w[material] += weight
	}
}

func (w materialWeights) list() (materials []Material) {
	for material, weight := range w {
		materials = append(materials, Material{Type: material[0], Batch: material[1], Weight: weight})
	}
	slices.SortFunc(materials, func(a, b Material) int {
		return cmp.Or(compareNatural(a.Type, b.Type), cmp.Compare(a.Type, b.Type), cmp.Compare(a.Batch, b.Batch))
	})
	return materials
}
