// Package dstvtest generates random parts for the tests of both forms of DSTV.
package dstvtest

import (
	"cmp"

	"pgregory.net/rapid"

	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/internal/num"
)

// source draws the values of one part.
type source struct {
	*rapid.T
	planes []dstv.Plane
}

var (
	numbers = rapid.OneOf(rapid.Float64Range(-1e6, 1e6), rapid.Map(rapid.IntRange(-99999, 99999), func(n int) float64 { return float64(n) / 100 }))
	texts   = rapid.StringMatching(`([A-Za-z0-9*<&"ü-]([a-z0-9 ,;=ß]{0,20}[A-Z0-9])?)?`)
)

// number never gives -0, which equals 0 but prints differently, nor what an
// encoder takes for rounding noise.
func (s source) number() float64 { return cmp.Or(num.Tidy(numbers.Draw(s.T, "number")), 0) }
func (s source) text() string    { return texts.Draw(s.T, "text") }
func (s source) upTo(n int) int  { return rapid.IntRange(0, n).Draw(s.T, "count") }

func (s source) vector() dstv.Vector { return dstv.Vector{X: s.number(), Y: s.number(), Z: s.number()} }

func pick[T any](s source, choices ...T) T { return rapid.SampledFrom(choices).Draw(s.T, "choice") }

func (s source) face() dstv.Face {
	return pick(s, dstv.FaceFront, dstv.FaceBack, dstv.FaceTop, dstv.FaceBottom)
}

func (s source) view() dstv.View {
	if len(s.planes) > 0 && s.upTo(2) == 0 {
		return dstv.View{Face: dstv.FacePlane, Plane: pick(s, s.planes...).ID}
	}
	return dstv.View{Face: s.face()}
}

func (s source) reference() dstv.Reference {
	return pick(s, dstv.ReferenceTop, dstv.ReferenceCentre, dstv.ReferenceBottom)
}

// Part draws a part that reaches every field of the model.
func Part(t *rapid.T) *dstv.Part {
	s := source{T: t}
	p := &dstv.Part{Header: s.header()}
	for id := range s.upTo(3) {
		p.Add(&dstv.Plane{ID: id, Origin: s.vector(), XPoint: s.vector(), QPoint: s.vector(), Comments: s.comments(s.upTo(2))})
	}
	s.planes = p.Planes
	for range s.upTo(16) {
		// A comment straight after the header would be part of it.
		rec := s.record()
		if _, comment := rec.(*dstv.Comment); !comment || len(p.Order) > 0 {
			p.Add(rec)
		}
	}
	return p
}

func (s source) header() dstv.Header {
	h := dstv.Header{
		Order: s.text(), Drawing: s.text(), PartNumber: s.text(), Position: s.text(), Grade: s.text(), Quantity: s.upTo(9999), Profile: s.text(),
		ProfileCode: pick[dstv.ProfileCode](s, "I", "L", "U", "C", "T", "B", "RU", "RO", "M", "SO"),
		Length:      s.number(), SawLength: s.number(), Height: s.number(), FlangeWidth: s.number(), FlangeThickness: s.number(),
		WebThickness: s.number(), Radius: s.number(), Weight: s.number(), PaintArea: s.number(),
		WebMitreStart: s.number(), WebMitreEnd: s.number(), FlangeMitreStart: s.number(), FlangeMitreEnd: s.number(),
		Texts:        [4]string{s.text(), s.text(), s.text(), s.text()},
		SenderSystem: s.text(), SenderRelease: s.text(), SenderCompany: s.text(), SenderUser: s.text(), OuterRadius: s.number(),
		MarkField: pick(s, "", dstv.MarkInPosition, dstv.MarkInPartNumber),
		Numbering: pick(s, "", dstv.NumberingPerOrder, dstv.NumberingPerDrawing),
	}
	h.Comments = s.comments(s.upTo(24))
	return h
}

func (s source) comments(after int) (list []dstv.InnerComment) {
	for range s.upTo(2) {
		list = append(list, dstv.InnerComment{After: after, Text: s.text()})
	}
	return list
}

func (s source) record() dstv.Record {
	switch s.upTo(10) {
	case 0:
		return s.hole()
	case 1:
		kind := pick(s, dstv.ContourOuter, dstv.ContourInner, dstv.ContourPowder, dstv.ContourPunch)
		return &dstv.Contour{Kind: kind, View: s.view(), Points: s.points(s.reference()), Comments: s.comments(1)}
	case 2:
		return &dstv.Marking{View: s.view(), X: s.number(), Q: s.number(), Reference: s.reference(), Angle: s.number(),
			Height: float64(s.upTo(99)), Mode: pick(s, dstv.MarkingFixed, dstv.MarkingTurns, dstv.MarkingMandatory), Text: s.text()}
	case 3:
		return &dstv.Cut{Point: s.vector(), Normal: s.vector()}
	case 4:
		return &dstv.Tolerance{Max: s.number(), Min: s.number()}
	case 5:
		return &dstv.Camber{Face: s.face(), X: s.number(), Offset: s.number()}
	case 6:
		return &dstv.Section{Inner: s.upTo(1) == 1, Points: s.points(dstv.ReferenceNone), Comments: s.comments(2)}
	case 7:
		return &dstv.Bend{X1: s.number(), Q1: s.number(), X2: s.number(), Q2: s.number(), Angle: s.number(), Radius: pick(s, nil, new(s.number()))}
	case 8:
		return &dstv.Info{Name: pick(s, "BESTELLER", "VERZINKUNG", "GEZEICHNET AM", "LOS"), Value: s.text()}
	case 9:
		return &dstv.Unknown{Block: "ZZ", Text: "  x" + s.text()}
	}
	return &dstv.Comment{Text: s.text()}
}

func (s source) hole() *dstv.Hole {
	h := &dstv.Hole{
		View: s.view(), X: s.number(), Q: s.number(), Reference: s.reference(), Diameter: s.number(), Depth: s.number(),
		Kind:   pick(s, dstv.HolePlain, dstv.HoleRightThread, dstv.HoleLeftThread, dstv.HoleMark, dstv.HoleCountersink),
		Method: pick(s, dstv.MethodAny, dstv.MethodDrill, dstv.MethodNoDrill, dstv.MethodBurn, dstv.MethodNoBurn, dstv.MethodPunch, dstv.MethodNoPunch),
	}
	switch s.upTo(3) {
	case 1:
		h.Slot = dstv.Slot{Width: s.number(), Height: s.number(), Angle: s.number()}
	case 2:
		h.Kind, h.ConeAngle = dstv.HoleCountersink, s.number()
	case 3:
		h.Extra = []float64{1, s.number()}
	}
	return h
}

// points draws a closed contour. Its inner points lie clear of the first.
func (s source) points(reference dstv.Reference) []dstv.Point {
	first := dstv.Point{X: s.number(), Q: s.number(), Reference: reference}
	points := []dstv.Point{first}
	for i := range 1 + s.upTo(4) {
		p := dstv.Point{X: num.Tidy(first.X + float64(i+1)), Q: s.number(), Reference: reference, Radius: s.number()}
		if i > 0 {
			p.Notch = pick(s, dstv.NotchNone, dstv.NotchTangent, dstv.NotchDrilled)
		}
		for range s.upTo(3) {
			p.Bevels = append(p.Bevels, dstv.Bevel{Angle: float64(1 + s.upTo(80)), Y: s.number()})
		}
		points = append(points, p)
	}
	return append(points, first)
}
