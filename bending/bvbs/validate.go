package bvbs

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/bending"
	"github.com/fabkit/fabkit/internal/codec"
)

// Validate checks each item, as [Item.Validate] does. The findings include the
// warnings and errors of decoding, and all that [Encode] would refuse.
func (doc *Document) Validate() []fabkit.Finding {
	var all codec.Findings
	for i := range doc.Items {
		for _, f := range doc.Items[i].Validate() {
			f.Path = fmt.Sprintf("Items[%d].%s", i, f.Path)
			all = append(all, f)
		}
	}
	all.Foresee(doc.refusals())
	all.Recall(&doc.Reading, CodeChecksum)
	return all
}

// Validate checks the guideline's rules, and that a bar can be bent.
func (it *Item) Validate() []fabkit.Finding {
	v := validator{item: it}
	v.checkChecksum()
	v.checkHeader()
	v.checkBlocks()
	v.checkLegs("Legs", it.Legs)
	v.checkLegs("BentX", it.BentX)
	v.checkLegs("BentY", it.BentY)
	if it.Group.IsBar() {
		v.checkShape()
	}
	return v.findings
}

type validator struct {
	findings codec.Findings
	item     *Item
}

func (v *validator) addf(code fabkit.Code, severity fabkit.Severity, field, format string, args ...any) {
	v.findings.Addf(code, severity, v.item.Pos, field, format, args...)
}

func (v *validator) checkChecksum() {
	switch v.item.Checksum {
	case ChecksumRight:
	case ChecksumMissing:
		v.addf(CodeChecksumMissing, fabkit.SeverityWarning, "Checksum", "the line has no checksum and may be cut off")
	default:
		v.addf(CodeChecksum, fabkit.SeverityWarning, "Checksum", "the checksum does not match: the line was changed or damaged")
	}
}

func (v *validator) checkHeader() {
	it := v.item
	if it.Quantity <= 0 {
		v.addf(CodeQuantity, fabkit.SeverityError, "Quantity", "the quantity is %d", it.Quantity)
	}
	if it.Group.IsBar() && !(it.Diameter > 0) {
		v.addf(CodeDiameter, fabkit.SeverityError, "Diameter", "the diameter is %v", it.Diameter)
	}
	bent := len(it.Vectors) > 1 || slices.ContainsFunc(slices.Concat(it.Legs, it.BentX, it.BentY), func(leg Leg) bool { return leg.Angle != 0 })
	if bent && !(it.Mandrel > 0) {
		v.addf(CodeMandrel, fabkit.SeverityWarning, "Mandrel", "the mandrel is %v, so the machine must choose one", it.Mandrel)
	}
}

func (v *validator) checkBlocks() {
	it := v.item
	misused := func(wrong bool, field, message string) {
		if wrong {
			v.addf(CodeBlockMisused, fabkit.SeverityError, field, "%s", message)
		}
	}
	misused(it.Spacers != nil && len(it.Legs)+len(it.BentX)+len(it.BentY) > 0, "Spacers", "an item has geometry or spacers, never both")
	misused(it.Spacers != nil && it.Group != GroupPlanar && it.Group != GroupMesh, "Spacers", "only BF2D and BFMA have spacers")
	misused(it.Couplers != nil && !it.Group.IsBar(), "Couplers", "only a bar has couplers")
	misused(len(it.Legs) > 0 && !it.Group.IsBar(), "Legs", "only a bar has legs; a mesh names the bars that are bent, with Gx or Gy")
	misused(it.Step == 0 && slices.ContainsFunc(it.Legs, func(leg Leg) bool { return leg.LastLength != 0 }), "Step", "a tapered set has no step")
	if it.Group != GroupMesh {
		return
	}
	for i, b := range it.Bars {
		if !(b.Diameter > 0) {
			v.addf(CodeDiameter, fabkit.SeverityError, fmt.Sprintf("Bars[%d]", i), "the diameter is %v", b.Diameter)
		}
		if min(b.X, b.Y, b.Twin.X, b.Twin.Y) < 0 {
			v.addf(CodeMeshPosition, fabkit.SeverityError, fmt.Sprintf("Bars[%d]", i), "the bar starts outside the mesh")
		}
	}
}

func (v *validator) checkLegs(field string, legs []Leg) {
	for i, leg := range legs {
		path := func() string { return fmt.Sprintf("%s[%d]", field, i) }
		if leg.Radius > 0 && leg.Radius <= v.item.Mandrel/2 {
			v.addf(CodeArcRadius, fabkit.SeverityError, path(), "radius %v does not exceed the mandrel's %v", leg.Radius, v.item.Mandrel/2)
		}
		switch {
		case math.Abs(leg.Angle) > 180:
			v.addf(CodeGeometry, fabkit.SeverityWarning, path(), "a bend of %v degrees should be an arc", leg.Angle)
		case leg.Angle != 0 && i == len(legs)-1 && v.item.Group != GroupHelix:
			v.addf(CodeGeometry, fabkit.SeverityWarning, path(), "the last leg ends in a bend of %v degrees, which is ignored", leg.Angle)
		}
	}
}

func (v *validator) checkShape() {
	s, err := v.item.Shape()
	switch {
	case errors.Is(err, ErrNoShape):
		v.addf(CodeNoGeometry, fabkit.SeverityWarning, "Legs", "the bar has no known geometry")
	case errors.Is(err, errors.ErrUnsupported): // the guideline allows it
	case err != nil:
		v.addf(CodeGeometry, fabkit.SeverityError, "Legs", "%v", err)
	default:
		v.checkStraights(s)
	}
}

func (v *validator) checkStraights(s bending.Shape) {
	for i, g := range s.Segments {
		// The edge that splits a bend of a polygon may be as short as it likes.
		if s.Mode == bending.Polygonal && i > 0 && i+1 < len(s.Segments) {
			if next := s.Segments[i+1]; roundAngle(next.RotX) == 0 && g.BendY*next.BendY > 0 {
				continue
			}
		}
		if lack := -s.Straight(i); lack > jointLength {
			v.addf(CodeLegTooShort, fabkit.SeverityError, "Legs", "a leg is %.1f mm too short for its bends on mandrel %v", lack, s.Mandrel)
			return
		}
	}
}
