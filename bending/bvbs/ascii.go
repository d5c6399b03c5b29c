package bvbs

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
)

// ToASCII returns a copy whose text is plain ASCII, as the guideline asks and older
// machines need. Latin letters lose their accents, Cyrillic is transliterated, and
// any other character becomes an underscore. Texts that differ stay different, by a
// suffix if need be. Each text that changes is reported to opts.OnFinding.
func (doc *Document) ToASCII(opts *Options) *Document {
	out := *doc
	out.Style = fabkit.TextStyle{LineEnd: doc.Style.LineEnd}
	out.Items, out.Unknown = slices.Clone(doc.Items), slices.Clone(doc.Unknown)
	taken := map[string]bool{}
	out.eachText(func(_ fabkit.Position, text *string, _ bool) { taken[*text] = true })

	report := codec.NewReporter(fabkit.BVBS, opts)
	replacements, suffixes := map[string]string{}, map[string]int{}
	out.eachText(func(pos fabkit.Position, text *string, isField bool) {
		if !strings.ContainsFunc(*text, func(r rune) bool { return r > unicode.MaxASCII }) {
			return
		}
		if _, known := replacements[*text]; !known {
			plain := transliterate(*text, isField)
			unique := plain
			for taken[unique] {
				suffixes[plain]++
				unique = plain + "_" + strconv.Itoa(suffixes[plain]+1)
			}
			replacements[*text], taken[unique] = unique, true
			report.Note(CodeTextChanged, fabkit.SeverityWarning, pos, codec.Quote(*text)+" becomes "+codec.Quote(unique))
		}
		*text = replacements[*text]
	})
	return &out
}

// eachText visits all text, and first gives each item its own copy of what holds it.
// A text that is no field has its letters in it.
func (doc *Document) eachText(visit func(pos fabkit.Position, text *string, isField bool)) {
	for i := range doc.Unknown {
		visit(doc.Unknown[i].Pos, &doc.Unknown[i].Text, false)
	}
	for i := range doc.Items {
		it := &doc.Items[i]
		fields := []*string{&it.Project, &it.Drawing, &it.Revision, &it.Mark, &it.Grade, &it.Type, &it.Author, &it.Layer, &it.Set}
		lists := []*[]string{&it.Extra, &it.Private}
		if it.Spacers != nil {
			it.Spacers = new(*it.Spacers)
			fields, lists = append(fields, &it.Spacers.Type), append(lists, &it.Spacers.Extra)
		}
		if it.Couplers != nil {
			it.Couplers = new(*it.Couplers)
			ends := it.Couplers.fields()
			fields, lists = append(fields, ends[:]...), append(lists, &it.Couplers.Extra)
		}
		it.Bars, it.Unknown = slices.Clone(it.Bars), slices.Clone(it.Unknown)
		for k := range it.Bars {
			lists = append(lists, &it.Bars[k].Extra)
		}
		for _, text := range fields {
			visit(it.Pos, text, true)
		}
		for _, list := range lists {
			*list = slices.Clone(*list)
			for k := range *list {
				visit(it.Pos, &(*list)[k], false)
			}
		}
		for k := range it.Unknown {
			visit(it.Pos, &it.Unknown[k].Text, false)
		}
	}
}

// spellings are for small letters that do not just lose an accent, and for signs.
var spellings = map[rune]string{
	'ä': "ae", 'ö': "oe", 'ü': "ue", 'ß': "ss", 'æ': "ae", 'œ': "oe", 'ø': "o", 'ł': "l", 'đ': "d", 'ð': "d", 'þ': "th", 'ı': "i",
	'а': "a", 'б': "b", 'в': "v", 'г': "g", 'д': "d", 'е': "e", 'ж': "zh", 'з': "z", 'и': "i", 'й': "j", 'к': "k", 'л': "l", 'м': "m",
	'н': "n", 'о': "o", 'п': "p", 'р': "r", 'с': "s", 'т': "t", 'у': "u", 'ф': "f", 'х': "kh", 'ц': "ts", 'ч': "ch", 'ш': "sh",
	'щ': "shch", 'ъ': "'", 'ы': "y", 'ь': "'", 'э': "e", 'ю': "yu", 'я': "ya", 'і': "i", 'є': "ye", 'ґ': "g",
	'–': "-", '—': "-", '−': "-", '×': "x", '°': "deg", '⌀': "d", '⁄': "/",
}

func transliterate(text string, isField bool) string {
	var out []byte
	for _, r := range norm.NFC.String(text) {
		spelt := spell(r)
		// Where a field's letter stands, a new letter would change what the field means.
		if r > unicode.MaxASCII && !isField && (len(out) == 0 || out[len(out)-1] == '@') {
			spelt = "_"
		}
		out = append(out, spelt...)
	}
	return string(out)
}

func spell(r rune) string {
	spelt, known := spellings[unicode.ToLower(r)]
	switch parts := norm.NFKD.String(string(r)); {
	case r <= unicode.MaxASCII:
		return string(r)
	case known && unicode.IsUpper(r):
		return strings.ToUpper(spelt[:1]) + spelt[1:]
	case known:
		return spelt
	case unicode.Is(unicode.Mn, r):
		return ""
	case parts == string(r) || strings.Contains(parts, "@"):
		return "_"
	default:
		for _, part := range parts {
			spelt += spell(part)
		}
		return spelt
	}
}
