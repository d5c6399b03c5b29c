package cutlist

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
)

// What the exports of OpenCutList, CutList Optimizer, CutList Plus and MaxCut
// have, as headingKey gives it.
var (
	exportHeadings = strings.Fields("lengthraw laengeroh longueurdebit longueurbrute enabled thicknesst edginglength1")
	kindHeadings   = strings.Fields("type materialtype materialtyp materialart typedematiere typedelamatiere")

	// idleHeadings have no bearing on how a part is cut.
	idleHeadings = strings.Fields(`areafinal finalarea flaechefinal flaechefertig surfacefinale surfacefinie url urlofthematerial
		materialdescription descriptiondelamatiere materialbeschreibung instancenames instanznamen nomsdinstance nomsdesinstances
		badges tags layers importid parentid`)

	// unsawnKinds are rows that hold no part for a saw.
	unsawnKinds = strings.Fields(`hardware accessory accessoire quincaillerie beschlag beschlaege zubehoer edge edgebanding edgeband
		kante kantenband chant inputhardware inputlabour inputlabor inputedging group inputgroup`)
)

func (t *csvTable) cellNamed(keys []string) int {
	return slices.IndexFunc(t.keys, func(key string) bool { return slices.Contains(keys, key) })
}

// isExport reports whether another program made the table, so that its user
// cannot be asked to tidy it.
func (t *csvTable) isExport() bool { return t.cellNamed(exportHeadings) >= 0 }

// isUnsawn reports whether a row of an export lists hardware, edge band or labour.
func (rd *reader) isUnsawn(line int, cells []string) bool {
	if rd.kindCell < 0 || rd.kindCell >= len(cells) || !slices.Contains(unsawnKinds, headingKey(cells[rd.kindCell])) {
		return false
	}
	rd.in.Count(CodeRowSkipped, fabkit.SeverityWarning, atLine(line), "a row of the type "+codec.Quote(clean(cells[rd.kindCell]))+" is no part for a saw, and is left out")
	return true
}

// bandSize is how OpenCutList ends the name of an edge band: "(2 mm x 23 mm)".
var bandSize = regexp.MustCompile(` \(~? ?([^()]+?) ?(?:mm|cm|")? x ~? ?([^()]+?) ?(?:mm|cm|")?\)$`)

// shortName is a text of one kind, as it fits its field.
type shortName struct {
	group string
	text  string
}

// shorten makes the texts of an export fit the saw's fields. Materials and edges
// that differ must still differ.
func (rd *reader) shorten(r row) {
	for i, c := range columns {
		whole := r.cells[i]
		if c.width == 0 || whole == "" {
			continue
		}
		short := fitted(whole, c.width)
		if short != whole {
			r.cells[i] = short
			rd.in.Once(CodeShortened, fabkit.SeverityWarning, atLine(r.line), fmt.Sprintf("%s becomes %q, since the saw's field has %d characters", codec.Quote(whole), short, c.width))
		}
		if c.names == "" {
			continue
		}
		key := shortName{c.names, strings.ToLower(short)}
		if other, known := rd.wholeNames[key]; known && !strings.EqualFold(other, whole) {
			rd.in.Failf(atLine(r.line), c.name, "%s and %s are the same within the saw's %d characters; rename one", codec.Quote(other), codec.Quote(whole), c.width)
		}
		rd.wholeNames[key] = whole
	}
}

// fitted cuts the end off a text, but keeps the size of an edge band.
func fitted(text string, width int) string {
	if utf8.RuneCountInString(text) <= width {
		return text
	}
	size := ""
	if m := bandSize.FindStringSubmatch(text); m != nil && len(m[1])+len(m[2]) < width-4 {
		text, size = strings.TrimSuffix(text, m[0]), " "+m[1]+"x"+m[2]
	}
	return strings.TrimSpace(fmt.Sprintf("%.*s", width-utf8.RuneCountInString(size), text)) + size
}
