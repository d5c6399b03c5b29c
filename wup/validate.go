package wup

import (
	"math"
	"strings"
	"unicode/utf8"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
)

const (
	maxLabelRunes = 40
	maxNameRunes  = 70 // of ELN, since version 3.7

	// reservedRunes may not occur in a label, nor since version 3.6 in a name.
	reservedRunes = `,<>:#$%=;!\|`
)

// Validate checks the rules of the specification. Whether the element can be
// built, with nails on timber and members clear of each other, is checked by
// package wupgeom. The findings include the warnings and errors of decoding, and
// all that [Encode] would refuse.
func (el *Element) Validate() []fabkit.Finding {
	v := validator{version: versionOf(el.Header.Version), habits: map[fabkit.Code]bool{}}
	v.header(&el.Header)
	for rec := range el.Walk() {
		switch rec := rec.(type) {
		case *Module:
			v.part(rec, &rec.Item, rec.Name, rec.Length, rec.Width, rec.Height)
		case *RawPart:
			v.rawPart(rec)
		case *Member:
			v.member(rec)
		case *Layer:
			v.steps(rec.Steps, stepContext{onLayer: true, lastFace: FaceTop})
		case *Panel:
			v.panel(rec)
		}
	}
	v.findings.Foresee(el.refusals())
	v.findings.Recall(&el.Reading)
	v.findings.RecallEnding(&el.Reading, CodeCutOff)
	return v.findings
}

type validator struct {
	findings codec.Findings
	version  fileVersion
	habits   map[fabkit.Code]bool

	rec Record // what is being checked
	pos fabkit.Position
}

func (v *validator) at(rec Record, pos fabkit.Position) { v.rec, v.pos = rec, pos }

func (v *validator) report(code fabkit.Code, severity fabkit.Severity, field, format string, args ...any) {
	v.findings.Addf(code, severity, v.pos, strings.TrimSuffix(pathOf(v.rec, field), "."), format, args...)
}

func (v *validator) errorf(code fabkit.Code, field, format string, args ...any) {
	v.report(code, fabkit.SeverityError, field, format, args...)
}

func (v *validator) warnf(code fabkit.Code, field, format string, args ...any) {
	v.report(code, fabkit.SeverityWarning, field, format, args...)
}

// once reports only the first finding of a code, for faults that an exporter
// makes on every line.
func (v *validator) once(code fabkit.Code, severity fabkit.Severity, field, message string) {
	if !v.habits[code] {
		v.habits[code] = true
		v.report(code, severity, field, "%s", message)
	}
}

func (v *validator) positive(field string, value float64) {
	if !(value > 0) || math.IsInf(value, 0) {
		v.errorf(CodeRange, field, "%g is not above 0", value)
	}
}

func (v *validator) within(field string, value, low, high int) {
	if value < low || value > high {
		v.errorf(CodeRange, field, "%d is not from %d to %d", value, low, high)
	}
}

func (v *validator) header(h *Header) {
	first := fabkit.Position{}
	if len(h.Layout) > 0 {
		first.Line = 1
	}
	add := func(code fabkit.Code, severity fabkit.Severity, field, message string) {
		v.findings.Addf(code, severity, first, "Header."+field, "%s", message)
	}
	if major, _, ok := h.Version.parse(); h.Version == "" && len(h.Layout) > 0 {
		add(CodeHeaderMissing, fabkit.SeverityError, "Version", "the header has no VERSION")
	} else if h.Version != "" && (!ok || major < 1 || major > 3) {
		add(CodeVersionUnknown, fabkit.SeverityWarning, "Version", codec.Quote(string(h.Version))+" is not a known version")
	}
	if h.Type == "" && v.version < 8 {
		add(CodeHeaderMissing, fabkit.SeverityWarning, "Type", "the header has no ELB")
	}
	if v.version >= 7 && utf8.RuneCountInString(h.Name) > maxNameRunes {
		add(CodeTextTooLong, fabkit.SeverityWarning, "Name", "ELN is longer than 70 characters")
	}
	if h.ZeroPoint != "" && !strings.EqualFold(h.ZeroPoint, "BOTTOM LEFT") && !strings.EqualFold(h.ZeroPoint, "UNTEN LINKS") {
		add(CodeZeroPoint, fabkit.SeverityWarning, "ZeroPoint", "WNP is not the bottom left, from which all positions are taken to count")
	}
	if !h.Size.isSet() {
		add(CodeHeaderMissing, fabkit.SeverityError, "Size", "the header has no ELM")
		return
	}
	v.at(&h.Size, h.Size.Pos)
	v.positive("Length", h.Size.Length)
	v.positive("Height", h.Size.Height)
	v.positive("Thickness", h.Size.Thickness)
	if h.Size.wasRead() || h.Size.Quantity != 0 {
		v.within("Quantity", h.Size.Quantity, 1, math.MaxInt16)
	}
}

func (v *validator) part(rec Record, item *Item, name string, length, width, height float64) {
	v.at(rec, item.Pos)
	v.positive("Length", length)
	v.positive("Width", width)
	v.positive("Height", height)
	v.name(name)
}

func (v *validator) name(name string) {
	if v.version >= 6 && strings.ContainsAny(name, reservedRunes) {
		v.warnf(CodeReservedCharacter, "Name", "%s holds one of %s", codec.Quote(name), reservedRunes)
	}
}

func (v *validator) rawPart(r *RawPart) {
	v.part(r, &r.Item, r.Name, r.Length, r.Width, r.Height)
	if len(r.Members) == 0 {
		v.warnf(CodeRawPart, "Members", "the raw part holds no member")
	}
	for i := range r.Members {
		if m := &r.Members[i]; m.Kind.corners() > 0 || m.Kind == MemberBuiltIn {
			v.at(m, m.Pos)
			v.warnf(CodeRawPart, "Kind", "a raw part cannot hold a %s", m.Kind)
		}
	}
	v.steps(r.Steps, stepContext{lastFace: FaceEnd})
}

func (v *validator) member(m *Member) {
	v.part(m, &m.Item, m.Name, m.Length, m.Width, m.Height)
	v.memberMaterial(m)
	context := stepContext{lastFace: FaceEnd}
	switch m.Kind {
	case MemberSixCorners:
		context.lastFace = 8
		fallthrough
	case MemberFourCorners:
		v.corners(m)
	case MemberPolygon:
		context.lastFace = math.MaxInt16
		v.polygon(m.Outline, outlineRules)
	case MemberBuiltIn:
		if len(m.Steps) > 0 {
			v.warnf(CodeStepNotAllowed, "Steps", "a built-in part takes no steps")
		}
	}
	v.steps(m.Steps, context)
}

func (v *validator) memberMaterial(m *Member) {
	v.within("Material", int(m.Material), 0, math.MaxInt16)
	placed := m.Kind.corners() == 0 && m.Kind != MemberPolygon
	switch index := m.Material; {
	case index >= 10000 && index < 30000 || index >= 32700:
		v.once(CodeMaterialIndex, fabkit.SeverityInfo, "Material", "a material index is in a range that is reserved for the machine")
	case placed && (index%10 > 3 || index/10%10 > 3):
		v.warnf(CodeMaterialIndex, "Material", "the units and tens of %d must each be from 0 to 3", index)
	}
}

// corners checks that the two edges along the grain are parallel.
func (v *validator) corners(m *Member) {
	c, n := m.Corners, m.Kind.corners()
	if len(c) != n {
		v.errorf(CodeRange, "Corners", "there are %d, not %d", len(c), n)
		return
	}
	ax, ay := c[n-1].X-c[0].X, c[n-1].Y-c[0].Y
	bx, by := c[n/2].X-c[n/2-1].X, c[n/2].Y-c[n/2-1].Y
	const drift = 3 // mm along the shorter edge, for corners rounded to whole millimetres
	if math.Abs(ax*by-ay*bx) > drift*max(math.Hypot(ax, ay), math.Hypot(bx, by)) {
		v.errorf(CodeEdgesNotParallel, "Corners", "the two edges along the grain are not parallel")
	}
}

func (v *validator) panel(p *Panel) {
	v.at(p, p.Pos)
	v.within("Layer", p.Layer, min(len(p.Boarding), 1), maxLayer)
	v.within("Material", int(p.Material), 0, math.MaxInt16)
	v.name(p.Name)
	if p.Thickness != 0 { // exporters hang steps on a panel of no thickness
		v.positive("Thickness", p.Thickness)
	}
	if len(p.Outline) > 0 {
		v.polygon(p.Outline, outlineRules)
		return
	}
	v.positive("Length", p.Length)
	v.positive("Width", p.Width)
}
