package schedule

import (
	"math"
	"slices"
	"strings"

	"github.com/fabkit/fabkit/bending/bvbs"
	"github.com/fabkit/fabkit/geom"
)

// Merge returns one row for all those of a file and project that list the same
// thing, in the place of the first. It adds their pieces, and lists each name in
// which they differ, such as their marks. Bars are the same if their legs are, read
// from either end. Welded bars stay apart from loose ones, and what has no known
// shape is not merged.
func Merge(rows []Row) []Row {
	type names [nameCount][]string
	var merged []Row
	var lists []names
	places := map[mergeKey]int{}
	for i := range rows {
		r := &rows[i]
		id, known := r.mergeKey()
		at, seen := places[id]
		if !known || !seen {
			at = len(merged)
			merged, lists = append(merged, *r), append(lists, names{})
			if known {
				places[id] = at
			}
		} else {
			merged[at].absorb(r)
		}
		for k, name := range r.names() {
			lists[at][k] = append(lists[at][k], *name)
		}
	}
	for i := range merged {
		for k, name := range merged[i].names() {
			*name = joinNames(lists[i][k])
		}
	}
	return merged
}

const nameCount = 7

// names returns the fields that say where pieces belong, and not what they are.
func (r *Row) names() [nameCount]*string {
	return [...]*string{&r.Mark, &r.Mesh, &r.Type, &r.Layer, &r.Drawing, &r.Revision, &r.Element}
}

// absorb adds the pieces of an equal row. Their masses can differ by what rounding the legs hides.
func (r *Row) absorb(other *Row) {
	if pieces := r.Pieces + other.Pieces; pieces > 0 {
		r.Mass += (other.Mass - r.Mass) * float64(other.Pieces) / float64(pieces)
	}
	r.Pieces += other.Pieces
}

// mergeKey is all that must be equal in rows that are merged.
type mergeKey struct {
	kind                                Kind
	file, project, grade, name          string
	geometry, couplers, details, weight string
	diameter, mandrel                   float64
	welded                              bool
}

func (r *Row) mergeKey() (id mergeKey, known bool) {
	id = mergeKey{kind: r.Kind, file: r.File, project: r.Project, grade: r.Grade, couplers: couplerText(r.Couplers),
		details: r.details(), diameter: r.Diameter, mandrel: r.Mandrel, welded: r.Mesh != ""}
	if len(r.Legs) == 0 {
		id.name, id.geometry, id.weight = r.Type, number(r.CutLength), number(1000*r.Mass)
		return id, r.Type != "" && r.Kind != Bar && (r.Sheet == nil || len(r.Sheet.Bars)+len(r.Sheet.BentX)+len(r.Sheet.BentY) == 0)
	}
	spell := func(legs []bvbs.Leg) string { return legsText(legs) + "@" + anglesText(legs, true, senseOf(legs)) }
	hasArc := slices.ContainsFunc(r.Legs, func(leg bvbs.Leg) bool { return leg.Radius != 0 })
	switch {
	case id.couplers != "" || len(r.Pitches) > 0 || len(r.Twists) > 0 && (hasArc || len(r.Twists) != len(r.Legs)):
		id.geometry = spell(r.Legs)
	case len(r.Twists) > 0:
		untwisted := *r
		untwisted.Twists = nil
		id.geometry, id.details = spellSpatial(r.Legs, r.Twists), untwisted.details()
	default:
		id.geometry = min(spell(r.Legs), spell(fromOtherEnd(r.Legs)))
	}
	return id, true
}

// spellSpatial returns one text for all spellings of a spatial bar without arcs. A
// negative bend is a positive one after half a twist, and a twist keeps its sign
// when the bar is read from its other end.
func spellSpatial(legs []bvbs.Leg, twists []float64) string {
	var words []string
	for i, leg := range legs {
		isLast := i == len(legs)-1
		word := number(leg.Length)
		if i > 0 && !isLast {
			twist := twists[i]
			if (leg.Angle < 0) != (legs[i-1].Angle < 0) {
				twist += 180
			}
			word += " twisted " + number(geom.NormaliseAngle(twist))
		}
		words = append(words, word)
		if !isLast {
			words = append(words, number(math.Abs(leg.Angle)))
		}
	}
	forward := strings.Join(words, separator)
	slices.Reverse(words)
	return min(forward, strings.Join(words, separator))
}

func fromOtherEnd(legs []bvbs.Leg) []bvbs.Leg {
	back := slices.Clone(legs)
	slices.Reverse(back)
	for i := range back[1:] {
		back[i].Angle = back[i+1].Angle
	}
	back[len(back)-1].Angle = 0
	return back
}

// joinNames lists the distinct names in the order in which they come.
func joinNames(names []string) string {
	seen := map[string]bool{"": true}
	isRepeat := func(name string) bool {
		repeat := seen[name]
		seen[name] = true
		return repeat
	}
	return strings.Join(slices.DeleteFunc(names, isRepeat), ", ")
}
