package bvbs

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/bending"
	"github.com/fabkit/fabkit/internal/centreline"
	"github.com/fabkit/fabkit/internal/codec"
)

// Validate checks each item, as [Item.Validate] does. The findings include the
// warnings and errors of decoding, and all that [Encode] would refuse.
func (doc *Document) Validate() []fabkit.Finding {
	all, _ := doc.ValidateContext(context.Background())
	return all
}

// ValidateContext is [Document.Validate], and gives up when ctx ends.
func (doc *Document) ValidateContext(ctx context.Context) ([]fabkit.Finding, error) {
	var all codec.Findings
	var marks MarkChecker
	for i := range doc.Items {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for _, f := range append(doc.Items[i].Validate(), marks.Check(&doc.Items[i])...) {
			f.Path = fmt.Sprintf("Items[%d].%s", i, f.Path)
			all = append(all, f)
		}
	}
	all.Foresee(doc.refusals())
	all.Recall(&doc.Reading, CodeChecksum)
	return all, nil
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
	if _, err := it.taperCount(); err != nil && it.Step != 0 {
		v.addf(CodeGeometry, fabkit.SeverityWarning, "Step", "%v", err)
	}
	if it.Group == GroupMesh && len(it.Bars) > 0 && len(it.Legs) == 0 {
		v.checkMesh()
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
		if leg.Length == 0 && leg.Radius == 0 {
			v.addf(CodeZeroLeg, fabkit.SeverityError, path(), "the leg has length 0")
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
		if lack := shortfall(s); lack > 0 {
			v.addf(CodeLegTooShort, fabkit.SeverityError, "Legs", "a leg is %.1f mm too short for its bends on mandrel %v", lack, s.Mandrel)
		}
		v.checkTotals(s.CutLength())
	}
}

// shortfall returns the mm that the first leg which is too short for its bends lacks, or 0.
func shortfall(s bending.Shape) float64 {
	for i := range s.Segments {
		if lack := centreline.Shortfall(s, i); lack > 0 {
			return lack
		}
	}
	return 0
}

// checkTotals compares the header with a bar's geometry. Exporters count the
// length on the outside or on the centre line, and some add a little.
func (v *validator) checkTotals(cutLength float64) {
	const share, slack = 0.1, 20 // slack is in mm
	it := v.item
	outer := it.outerLength()
	if outer == 0 || it.Step != 0 {
		return
	}
	least, most := min(cutLength, outer)*(1-share)-slack, max(cutLength, outer)*(1+share)+slack
	if it.Length != 0 && (it.Length < least || it.Length > most) {
		v.addf(CodeHeaderLength, fabkit.SeverityWarning, "Length", "the header gives a length of %v mm, but the geometry %.0f", it.Length, cutLength)
	}
	const weightStep = 0.01 // kg
	perMM := bending.Mass(it.Diameter, 1)
	if it.Weight != 0 && it.Diameter > 0 && (it.Weight < perMM*least-weightStep || it.Weight > perMM*most+weightStep) {
		v.addf(CodeHeaderWeight, fabkit.SeverityWarning, "Weight", "the header gives a weight of %v kg, but the geometry %.3f", it.Weight, perMM*cutLength)
	}
}

func (v *validator) checkMesh() {
	const share = 0.15 // nominal masses of mesh wire differ a little from those of its diameter
	cuts, err := v.item.MeshCuts()
	if err != nil {
		v.addf(CodeGeometry, fabkit.SeverityWarning, "Bars", "%v", err)
		return
	}
	if weight, mass := v.item.Weight, MeshMass(cuts); weight != 0 && math.Abs(weight-mass) > share*mass {
		v.addf(CodeHeaderWeight, fabkit.SeverityWarning, "Weight", "the header gives a weight of %v kg, but the bars %.3f", weight, mass)
	}
}
