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
	kindHeadings   = strings.Fields("materialtype materialtyp materialart typedematiere typedelamatiere")

	// idleHeadings have no bearing on how a part is cut.
	idleHeadings = strings.Fields(`areafinal finalarea flaechefinal flaechefertig surfacefinale surfacefinie url urlofthematerial
		materialdescription descriptiondelamatiere materialbeschreibung instancenames instanznamen nomsdinstance nomsdesinstances
		badges tags layers importid parentid`)

	// unsawnKinds are rows that hold no part for a saw.
	unsawnKinds = strings.Fields(`hardware accessory accessoire quincaillerie beschlag beschlaege zubehoer edge edgebanding edgeband
		kante kantenband chant inputhardware inputlabour inputlabor inputedging group inputgroup otheritem otheritems`)
)

func (t *csvTable) cellNamed(keys []string) int {
	return slices.IndexFunc(t.keys, func(key string) bool { return slices.Contains(keys, key) })
}

// isExport reports whether another program made the table, so that its user
// cannot be asked to tidy it.
func (t *csvTable) isExport() bool { return t.cellNamed(exportHeadings) >= 0 }

// findKindCell returns the cell that says what a row lists, or -1. A plain "Type"
// may mean anything in a table that is no export.
func (t *csvTable) findKindCell() int {
	cell := t.cellNamed(kindHeadings)
	if cell < 0 && t.isExport() {
		return slices.Index(t.keys, "type")
	}
	return cell
}

// isUnsawn reports whether a row lists hardware, edge band, labour or a group.
func (rd *reader) isUnsawn(line int, cells []string) bool {
	if rd.kindCell < 0 || rd.kindCell >= len(cells) || !slices.Contains(unsawnKinds, headingKey(cells[rd.kindCell])) {
		return false
	}
	kind := clean(cells[rd.kindCell])
	message := "a row of the type " + codec.Quote(kind) + " is no part for a saw, and is left out"
	if place := rd.places[quantityColumn]; strings.HasSuffix(headingKey(kind), "group") && place < len(cells) {
		if quantity := clean(cells[place]); quantity != "" && quantity != "1" {
			message += "; the parts of the group are not multiplied by its quantity of " + codec.Quote(quantity)
		}
	}
	rd.in.Count(CodeRowSkipped, fabkit.SeverityWarning, atLine(line), message)
	return true
}

// bandSize is how OpenCutList ends the name of an edge band: "(2 mm x 23 mm)".
var bandSize = regexp.MustCompile(` \(~? ?([^()]+?) ?(?:mm|cm|")? x ~? ?([^()]+?) ?(?:mm|cm|")?\)$`)

// shortName is the name of a board or an edge band, cut to fit its field.
type shortName struct {
	kind string
	text string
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
