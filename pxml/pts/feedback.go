package pts

import (
	"cmp"
	"slices"
	"strings"

	"github.com/fabkit/fabkit/pxml"
)

var seriousness = [...]pxml.MessageType{pxml.MessageInfo, pxml.MessageHint, pxml.MessageWarning, pxml.MessageError}

// rank counts an unknown type as an error, so that it is never filtered out.
func rank(t pxml.MessageType) int {
	if i := slices.Index(seriousness[:], cmp.Or(t, pxml.MessageInfo)); i >= 0 {
		return i
	}
	return len(seriousness) - 1
}

// Worst returns the most serious type among the messages, or info if there are
// none. Here and in [Filter] and [Sort], an unknown type counts as an error.
func Worst(feedback []pxml.Feedback) pxml.MessageType {
	worst := 0
	for i := range feedback {
		worst = max(worst, rank(feedback[i].MessageType))
	}
	return seriousness[worst]
}

// Filter chooses messages. An empty field chooses all.
type Filter struct {
	AtLeast     pxml.MessageType
	ItemTypes   []pxml.ItemType
	Machines    []string
	Codes       []string
	ExceptCodes []string
}

// Apply returns the messages that pass, in a new list.
func (f Filter) Apply(feedback []pxml.Feedback) (passed []pxml.Feedback) {
	for _, m := range feedback {
		if rank(m.MessageType) >= rank(f.AtLeast) && allows(f.ItemTypes, m.ItemType) && allows(f.Machines, m.Machine) &&
			allows(f.Codes, m.Code) && !slices.Contains(f.ExceptCodes, m.Code) {
			passed = append(passed, m)
		}
	}
	return passed
}

func allows[T comparable](list []T, value T) bool {
	return len(list) == 0 || slices.Contains(list, value)
}

// Sort puts the most serious messages first, and then goes by item type and
// GlobalID, with numbers in their order. Equal messages keep theirs.
func Sort(feedback []pxml.Feedback) {
	slices.SortStableFunc(feedback, func(a, b pxml.Feedback) int {
		return cmp.Or(rank(b.MessageType)-rank(a.MessageType), cmp.Compare(a.ItemType, b.ItemType), compareNatural(a.GlobalID, b.GlobalID))
	})
}

// Describe returns the text of a message in the first of the cultures that it
// has; "de-AT" will do for "de" and the other way round. Failing that it returns
// the English text, any text, or the Code.
func Describe(feedback pxml.Feedback, cultures ...string) string {
	for _, culture := range append(slices.Clip(cultures), "en") {
		if i := bestFor(feedback.Descriptions, culture); i >= 0 {
			return feedback.Descriptions[i].Text
		}
	}
	if len(feedback.Descriptions) > 0 {
		return feedback.Descriptions[0].Text
	}
	return feedback.Code
}

// bestFor returns the index of the description in a culture, else of that in
// its plain language, else of one in another form of the language, or -1.
func bestFor(descriptions []pxml.Description, culture string) int {
	best, bestScore := -1, 0
	for i, d := range descriptions {
		score := 0
		switch {
		case strings.EqualFold(d.Culture, culture):
			score = 3
		case strings.EqualFold(d.Culture, language(culture)):
			score = 2
		case strings.EqualFold(language(d.Culture), language(culture)):
			score = 1
		}
		if score > bestScore {
			best, bestScore = i, score
		}
	}
	return best
}

func language(culture string) string {
	if end := strings.IndexAny(culture, "-_"); end >= 0 {
		return culture[:end]
	}
	return culture
}

// inCultures returns the best description for each culture, or all if none suits.
func inCultures(descriptions []pxml.Description, cultures []string) []pxml.Description {
	const maxCultures = 32 // enough for any plant, and few enough to try on every message
	var chosen []pxml.Description
	for _, culture := range cultures[:min(len(cultures), maxCultures)] {
		if i := bestFor(descriptions, culture); i >= 0 && !slices.Contains(chosen, descriptions[i]) {
			chosen = append(chosen, descriptions[i])
		}
	}
	if chosen == nil {
		return descriptions
	}
	return chosen
}
