package pxml

import (
	"errors"
	"math"
	"strconv"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/codec"
)

// Validate checks the specification's rules, and that the data describe things
// that can be made. It judges the document as [Document.Normalised] returns it.
// The findings include the warnings and errors of decoding, and the first value
// that [Encode] would refuse.
func (doc *Document) Validate() []fabkit.Finding {
	v := new(validator)
	asGiven := doc
	doc = doc.Normalised(&Options{OnFinding: func(f fabkit.Finding) { v.findings = append(v.findings, f) }})
	v.checkModes(&doc.DocInfo)
	checkEach(v, "Orders", doc.Orders, func(o *Order) { checkEach(v, "Products", o.Products, v.checkProduct) })
	checkEach(v, "Feedback", doc.Feedback, v.checkFeedback)
	v.checkIDs(doc)
	v.findings.Foresee(asGiven.refusals())
	v.findings.Recall(&asGiven.Reading)
	return v.findings
}

type validator struct {
	findings codec.Findings
	path     []pathStep
}

type pathStep struct {
	list  string
	index int
}

// checkEach checks the items of a list, with each one's index on the path.
func checkEach[T any](v *validator, list string, items []T, check func(*T)) {
	v.path = append(v.path, pathStep{list: list})
	for i := range items {
		v.path[len(v.path)-1].index = i
		check(&items[i])
	}
	v.path = v.path[:len(v.path)-1]
}

func (v *validator) addf(code fabkit.Code, severity fabkit.Severity, pos fabkit.Position, format string, args ...any) {
	steps := make([]string, len(v.path))
	for i, step := range v.path {
		steps[i] = step.list + "[" + strconv.Itoa(step.index) + "]"
	}
	v.findings.Addf(code, severity, pos, strings.Join(steps, "."), format, args...)
}

func (v *validator) checkPositive(pos fabkit.Position, field string, value float64) {
	if !(value > 0) {
		v.addf(CodeValue, fabkit.SeverityError, pos, "%s is %v, and must be above 0", field, value)
	}
}

func (v *validator) checkRange(pos fabkit.Position, field string, value, highest int) {
	if value < 0 || value > highest {
		v.addf(CodeValue, fabkit.SeverityWarning, pos, "%s is %d, and should be from 0 to %d", field, value, highest)
	}
}

func (v *validator) checkAngle(pos fabkit.Position, field string, degrees float64) {
	if !(degrees > -180 && degrees <= 180) {
		v.addf(CodeAngleRange, fabkit.SeverityInfo, pos, "%s is %v, which should be written as %v", field, degrees, geom.NormaliseAngle(degrees))
	}
}

func (v *validator) checkPieceCount(pos fabkit.Position, count Int) {
	switch {
	case !count.Valid:
		v.addf(CodePieceCount, fabkit.SeverityWarning, pos, "PieceCount is missing and has no default; it is taken as 1")
	case count.Value == 0:
		v.addf(CodePieceCount, fabkit.SeverityWarning, pos, "PieceCount is 0, so nothing is made")
	case count.Value < 0:
		v.addf(CodePieceCount, fabkit.SeverityError, pos, "PieceCount is %d", count.Value)
	}
}

func (v *validator) checkModes(d *DocInfo) {
	checkEach(v, "DocInfo.Modes", d.Modes, func(m *Mode) {
		switch _, isFlag := m.flag(); {
		case m.is(ModeProdLayout) || m.is(ModeEstimateProdTime):
			if !isFlag {
				v.addf(CodeValue, fabkit.SeverityWarning, m.Pos, "mode %s is %s, and not true or false", codec.Quote(m.ID), codec.Quote(m.Val))
			}
		case !m.is(ModeRequestedCulture) && !strings.HasPrefix(m.ID, "I_"):
			v.addf(CodeValue, fabkit.SeverityInfo, m.Pos, "mode %s is not standard, so it should start with I_", codec.Quote(m.ID))
		}
	})
}

func (v *validator) checkFeedback(f *Feedback) {
	if f.ItemType == "" || f.GlobalID == "" && f.ItemType != ItemDocInfo {
		v.addf(CodeValue, fabkit.SeverityError, f.Pos, "feedback needs both ItemType and GlobalID to name its item")
	}
	cultures := map[string]bool{}
	checkEach(v, "Descriptions", f.Descriptions, func(d *Description) {
		if cultures[d.Culture] {
			v.addf(CodeValue, fabkit.SeverityWarning, d.Pos, "culture %s has a description already", codec.Quote(d.Culture))
		}
		cultures[d.Culture] = true
	})
}

func (v *validator) checkIDs(doc *Document) {
	type key struct {
		table ItemType
		id    string
	}
	seen := map[key]bool{}
	doc.eachItem(func(it identified) {
		if k := (key{it.table, *it.id}); seen[k] {
			v.findings.Addf(CodeDuplicateID, fabkit.SeverityWarning, it.pos, string(it.table), "another %s has GlobalID %s", it.table, codec.Quote(k.id))
		} else if k.id != "" {
			seen[k] = true
		}
	})
}

func (v *validator) checkProduct(p *Product) {
	v.checkPieceCount(p.Pos, p.PieceCount)
	if p.ProductType == ProductDoubleWall {
		v.checkHalves(p)
	}
	checkEach(v, "Slabs", p.Slabs, v.checkSlab)
}

func (v *validator) checkHalves(p *Product) {
	var first, second bool
	for i := range p.Slabs {
		first, second = first || p.Slabs[i].half() == "1", second || p.Slabs[i].half() == "2"
	}
	switch {
	case !first || !second:
		v.addf(CodeDoubleWall, fabkit.SeverityWarning, p.Pos, "a double wall should have slabs of PartType 01 and 02")
	case p.TurnWidth == 0:
		v.addf(CodeDoubleWall, fabkit.SeverityWarning, p.Pos, "without TurnWidth it is not known how the halves meet")
	case p.TotalThickness == 0 && p.DoubleWallsGap == 0:
		v.addf(CodeDoubleWall, fabkit.SeverityWarning, p.Pos, "without TotalThickness it is not known how far apart the halves stand")
	}
}

func (v *validator) checkSlab(s *Slab) {
	m, err := s.Measure(fabkit.Limits{})
	if err != nil {
		v.failure(err)
	} else {
		v.checkStated(s.Pos, "SlabArea", s.SlabArea, m.GrossArea/1e6, m.Area/1e6)
		checkEach(v, "Outlines", s.Outlines, v.checkOutline)
	}
	limit := fabkit.Limits{}.WithDefaults().Items
	if pos, ok := s.fits(limit); !ok {
		v.addf(CodeTooLarge, fabkit.SeverityError, pos, "the pieces of this slab have more than %d segments", limit)
	}
	checkEach(v, "Steels", s.Steels, v.checkSteel)
}

func (v *validator) failure(err error) {
	code := CodeOutline
	if errors.Is(err, fabkit.ErrLimit) {
		code = CodeTooLarge
	}
	if e, ok := errors.AsType[*fabkit.Error](err); ok {
		v.addf(code, fabkit.SeverityError, e.Position, "the outlines cannot be measured: %v", e.Err)
	}
}

// checkStated compares a figure of the exporter with the gross and the net one,
// as it may mean either. It allows for three decimals.
func (v *validator) checkStated(pos fabkit.Position, field string, stated, gross, net float64) {
	off := func(ours float64) bool { return math.Abs(stated-ours) > 0.05*ours+0.001 }
	if stated != 0 && gross > 0 && off(gross) && off(net) {
		v.addf(CodeVolume, fabkit.SeverityWarning, pos, "%s is %.6g, but the outlines give %.4g", field, stated, net)
	}
}

func (v *validator) checkOutline(o *Outline) {
	switch o.Type {
	case "":
		v.addf(CodeValue, fabkit.SeverityWarning, o.Pos, "the outline has no Type")
	case OutlineLot:
		v.checkLot(o)
	case OutlineMountPart:
		v.checkAngle(o.Pos, "MountPartDirection", o.MountPartDirection)
		if n, err := strconv.Atoi(strings.TrimSpace(o.MountingInstruction)); err == nil {
			v.checkRange(o.Pos, "MountingInstruction", n, 5)
		}
	}
	checkEach(v, "Shapes", o.Shapes, func(s *Shape) {
		if n := len(s.Vertices); n > 2 && s.Vertices[0].X == s.Vertices[n-1].X && s.Vertices[0].Y == s.Vertices[n-1].Y {
			v.addf(CodeOutline, fabkit.SeverityInfo, s.Pos, "the first vertex should not be repeated at the end")
		}
		if s.Cutout && o.Type == OutlineMountPart {
			v.addf(CodeOutline, fabkit.SeverityInfo, s.Pos, "only a lot has cut-outs")
		}
	})
}

func (v *validator) checkLot(o *Outline) {
	m, err := o.Measure(fabkit.Limits{})
	switch {
	case err != nil:
		v.failure(err)
	case m.Area == 0:
		v.addf(CodeOutline, fabkit.SeverityError, o.Pos, "the lot has no area")
		return
	case !(o.Height > 0):
		v.addf(CodeOutline, fabkit.SeverityError, o.Pos, "the lot's Height is %v", o.Height)
	default:
		v.checkStated(o.Pos, "Volume", o.Volume, m.Volume/1e9, m.Volume/1e9)
	}
	contours := geom.EmptyBox2()
	for i := range o.Shapes {
		if !o.Shapes[i].Cutout {
			contours = contours.Union(o.Shapes[i].Path().Bounds())
		}
	}
	checkEach(v, "Shapes", o.Shapes, func(s *Shape) {
		switch path := s.Path(); {
		case math.Abs(path.Area()) < 1e-6:
			v.addf(CodeOutline, fabkit.SeverityError, s.Pos, "the shape has no area: a contour or cut-out must be one polygon, and not single lines")
		case s.Cutout && !path.Bounds().Grow(-1e-6).Overlaps(contours):
			v.addf(CodeCutoutOutside, fabkit.SeverityWarning, s.Pos, "the cut-out lies outside the lot")
		}
	})
}
