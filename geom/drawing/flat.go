package drawing

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/num"
)

const (
	resolution = 1e-6 // mm; what is smaller is not written
	maxNumber  = 1e12
	crossReach = 0.25 // in text heights
	pageMargin = 2    // in text heights
)

// flat is a drawing made ready for any format: checked, with sizes and
// names settled, and with dimensions and the title block as lines and text.
type flat struct {
	layers     []*Layer
	textHeight float64
	bounds     geom.Box2
	paper      geom.Vec2
}

func newFlat(d *Drawing, opts *fabkit.Options) (*flat, error) {
	if d == nil {
		d = new(Drawing)
	}
	if err := d.check(codec.Resolve(opts).Limits); err != nil {
		return nil, err
	}
	s := &flat{textHeight: cmp.Or(d.TextHeight, TextHeightFor(d.Bounds())), bounds: geom.EmptyBox2(), paper: d.Paper}
	names := layerNames{"0": 1, "DEFPOINTS": 1} // CAD programs reserve these
	for _, l := range d.Layers {
		s.add(l, names)
	}
	if s.bounds.IsEmpty() {
		s.bounds = geom.Box2{}
	}
	s.add(titleLayer(d.TitleBlock, s.bounds, s.textHeight), names)
	return s, nil
}

func (s *flat) add(source *Layer, names layerNames) {
	if source.size() == 0 {
		return
	}
	l := &Layer{
		Name: names.claim(source.Name), Style: source.Style, Circles: source.Circles, Crosses: source.Crosses,
		Shapes: slices.Clip(source.Shapes), Texts: slices.Clone(source.Texts),
	}
	for _, dim := range source.Dimensions {
		dim.drawOn(l, s.textHeight)
	}
	for i := range l.Texts {
		t := &l.Texts[i]
		t.Value, t.Height = plain(t.Value), max(cmp.Or(t.Height, s.textHeight), resolution)
	}
	l.Texts = slices.DeleteFunc(l.Texts, func(t Text) bool { return strings.TrimSpace(t.Value) == "" })
	for _, t := range l.Texts {
		s.bounds = s.bounds.Union(t.bounds())
	}
	s.bounds = s.bounds.Union(l.bounds())
	s.layers = append(s.layers, l)
}

func (s *flat) isPaper() bool { return s.paper != geom.Vec2{} }

func (s *flat) page() geom.Box2 {
	if s.isPaper() {
		return geom.Box2{Max: s.paper}
	}
	return s.bounds.Grow(pageMargin * s.textHeight)
}

func (s *flat) ascii() bool {
	isASCII := func(text string) bool { return utf8.RuneCountInString(text) == len(text) }
	for _, l := range s.layers {
		if !isASCII(l.Name) || slices.ContainsFunc(l.Texts, func(t Text) bool { return !isASCII(t.Value) }) {
			return false
		}
	}
	return true
}

// layerNames counts the uses of each name, in capitals as DXF compares them.
type layerNames map[string]int

// claim returns a name that DXF allows and no other layer has.
func (used layerNames) claim(name string) string {
	const maxRunes = 100
	runes := []rune(plain(name))
	runes = runes[:min(len(runes), maxRunes)]
	for i, r := range runes {
		if strings.ContainsRune("<>/\\\":;?*|=,`^%", r) {
			runes[i] = '_'
		}
	}
	name = cmp.Or(strings.TrimSpace(string(runes)), "LAYER")
	unique, key := name, strings.ToUpper(name)
	for used[strings.ToUpper(unique)] > 0 {
		used[key]++
		unique = fmt.Sprint(name, "-", used[key])
	}
	used[strings.ToUpper(unique)]++
	return unique
}

func (d *Drawing) check(limits fabkit.Limits) error {
	if !inRange(d.TextHeight) || d.TextHeight < 0 {
		return fmt.Errorf("drawing: TextHeight is %g", d.TextHeight)
	}
	if d.Paper != (geom.Vec2{}) && !(inRange(d.Paper.X, d.Paper.Y) && min(d.Paper.X, d.Paper.Y) >= 1) {
		return fmt.Errorf("drawing: Paper is %g by %g", d.Paper.X, d.Paper.Y)
	}
	things := 0
	for _, l := range d.Layers {
		if l == nil {
			continue
		}
		things += l.size()
		if things > limits.Records {
			return fmt.Errorf("drawing: %w", codec.LimitError("Records", limits.Records))
		}
		if list, i := l.firstFault(); i >= 0 {
			return fmt.Errorf("drawing: layer %q: %s[%d] has a negative size, or a number that is not finite or beyond %g", plain(l.Name), list, i, maxNumber)
		}
	}
	return nil
}

// firstFault returns the list and index of the first thing that cannot be written, or -1.
func (l *Layer) firstFault() (list string, index int) {
	if i := slices.IndexFunc(l.Shapes, func(s Shape) bool { return badPath(s.Path) || slices.ContainsFunc(s.Openings, badPath) }); i >= 0 {
		return "Shapes", i
	}
	if i := slices.IndexFunc(l.Circles, func(c Circle) bool { return c.Radius < 0 || !inRange(c.Centre.X, c.Centre.Y, c.Radius) }); i >= 0 {
		return "Circles", i
	}
	if i := slices.IndexFunc(l.Crosses, func(p geom.Vec2) bool { return !inRange(p.X, p.Y) }); i >= 0 {
		return "Crosses", i
	}
	if i := slices.IndexFunc(l.Texts, func(t Text) bool { return t.Height < 0 || !inRange(t.At.X, t.At.Y, t.Height, t.Angle) }); i >= 0 {
		return "Texts", i
	}
	return "Dimensions", slices.IndexFunc(l.Dimensions, func(d Dimension) bool { return !inRange(d.From.X, d.From.Y, d.To.X, d.To.Y, d.Offset) })
}

func badPath(p geom.Path) bool {
	return slices.ContainsFunc(p.Vertices, func(v geom.Vertex) bool { return !inRange(v.Point.X, v.Point.Y, v.Bulge) })
}

func inRange(values ...float64) bool {
	return !slices.ContainsFunc(values, func(v float64) bool { return !(math.Abs(v) <= maxNumber) })
}

// appendRounded appends v without an exponent, rounded to a whole number of 1/per.
func appendRounded(dst []byte, v, per float64) []byte {
	v = math.Round(v*per) / per
	if v == 0 {
		return append(dst, '0')
	}
	return num.AppendFloat(dst, v, 0)
}

// distinct appends a path's vertices without edges of no length, on which
// cutting programs stumble. It reports whether the path is closed, as it also
// is if it ends where it began.
func distinct(dst []geom.Vertex, p geom.Path) ([]geom.Vertex, bool) {
	same := func(a, b geom.Vertex) bool {
		return math.Abs(a.Point.X-b.Point.X) < resolution && math.Abs(a.Point.Y-b.Point.Y) < resolution
	}
	for _, v := range p.Vertices {
		if n := len(dst); n > 0 && same(dst[n-1], v) {
			dst[n-1].Bulge = v.Bulge
		} else {
			dst = append(dst, v)
		}
	}
	if n := len(dst); n > 2 && same(dst[0], dst[n-1]) {
		return dst[:n-1], true
	}
	return dst, p.Closed
}
