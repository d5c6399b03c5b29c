package wup_test

import (
	"bytes"
	"cmp"
	"encoding/json"
	"testing"

	"pgregory.net/rapid"

	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/wup"
)

// generator draws elements in which every field takes a value.
type generator struct{ t *rapid.T }

var (
	anyText   = rapid.StringMatching(`[A-Za-z0-9äΩ#]([A-Za-z0-9 ._-]{0,6}[a-z0-9])?`)
	anyNumber = rapid.IntRange(-9_000_000, 9_000_000)
)

func (g generator) upTo(n int) int { return rapid.IntRange(0, n).Draw(g.t, "int") }
func (g generator) text() string   { return anyText.Draw(g.t, "text") }
func (g generator) num() float64   { return float64(anyNumber.Draw(g.t, "number")) / 1000 }
func (g generator) face() wup.Face { return wup.Face(1 + g.upTo(5)) }

func (g generator) code() wup.ControlCode       { return wup.ControlCode(g.upTo(1399)) }
func (g generator) material() wup.MaterialIndex { return wup.MaterialIndex(g.upTo(32767)) }

func oneOf[T any](g generator, choices ...T) T { return choices[g.upTo(len(choices)-1)] }

func some[T any](g generator, draw func() T) (list []T) {
	for range g.upTo(2) {
		list = append(list, draw())
	}
	return list
}

func (g generator) line() wup.Line {
	if g.upTo(4) < 4 {
		return wup.Line{}
	}
	return wup.Line{Remark: g.text(), Before: wup.Asides{&wup.Comment{Text: g.text(), Remark: g.text()}, &wup.Unknown{Text: "// " + g.text()}}}
}

func (g generator) item() wup.Item {
	return wup.Item{Line: g.line(), Properties: some(g, func() wup.Property {
		return oneOf(g, wup.Property{Name: g.text(), Value: g.text()}, wup.Property{Name: "N", Value: "1.5", Unquoted: true},
			wup.Property{Kind: oneOf(g, wup.PropertyModel, wup.PropertyCADModel, wup.PropertyPartNumber), Value: "7"})
	})}
}

func (g generator) point() wup.Point {
	p := wup.Point{Kind: oneOf(g, wup.PointLine, wup.PointArc, wup.PointCircle, wup.PointPocket), X: g.num(), Y: g.num(), Z: g.num(), Depth: g.num(), Code: g.code(), Line: g.line()}
	switch p.Kind {
	case wup.PointLine:
		p.Tilt, p.Extra = g.num(), oneOf(g, "", "1,x")
	case wup.PointArc:
		p.Tilt, p.Radius, p.Arc = g.num(), g.num(), oneOf(g, wup.ArcClockwise, wup.ArcAnticlockwise, wup.ArcLargeClockwise, wup.ArcLargeAnticlockwise)
	case wup.PointCircle:
		p.Radius = g.num()
	case wup.PointPocket:
		p.Radius, p.Pocket = g.num(), &wup.Pocket{Length: g.num(), Width: g.num(), Rotation: g.num(), Shear: g.num()}
	}
	return p
}

func (g generator) path() *wup.Path {
	p := oneOf(g,
		wup.Path{Kind: wup.PathRouting, Face: g.face(), Clearing: wup.Clearing(g.upTo(2)), Tool: g.upTo(9)},
		wup.Path{Kind: oneOf(g, wup.PathSawing, wup.PathApplying), Face: g.face(), Tool: g.upTo(9)},
		wup.Path{Kind: oneOf(g, wup.PathMarking, wup.PathTenon), Face: g.face()},
		wup.Path{Kind: oneOf(g, wup.PathBlocked, wup.PathProtected)},
		wup.Path{Kind: oneOf(g, wup.PathRoutingY, wup.PathRoutingZ), Depth: g.num()})
	p.Item, p.Polygon = g.item(), some(g, g.point)
	return &p
}

func (g generator) steps(depth int, onMember bool) wup.Steps {
	return some(g, func() wup.Step {
		switch g.upTo(9 + 3*min(depth, 1)) {
		case 0:
			return g.path()
		case 1:
			return &wup.NailRow{StartX: g.num(), StartY: g.num(), EndX: g.num(), EndY: g.num(), Spacing: g.num(), Device: g.upTo(9), RX: g.num(), RY: g.num(), RZ: g.num(),
				Item: g.item(), Pattern: some(g, func() wup.NailOffset {
					return wup.NailOffset{X: g.num(), Y: g.num(), Device: g.upTo(9), Item: g.item()}
				})}
		case 2:
			d := oneOf(g, wup.Drilling{Kind: wup.DrillingX, Y: g.num(), Z: g.num()}, wup.Drilling{Kind: wup.DrillingY, X: g.num(), Z: g.num()}, wup.Drilling{Kind: wup.DrillingZ, X: g.num(), Y: g.num()})
			d.Diameter, d.Depth = g.num(), g.num()
			return &d
		case 3:
			return &wup.SawCut{X: g.num(), Y: g.num(), Z: g.num(), Rotation: g.num(), Tilt: g.num(), Depth: g.num(), Face: g.face(), Blade: wup.BladeSide(g.upTo(3)), Slope: g.num(), Angles: wup.AngleBase(g.upTo(1))}
		case 4:
			return &wup.Notch{Kind: oneOf(g, wup.NotchY, wup.NotchZ), X: g.num(), Width: g.num(), DepthY: g.num(), DepthZ: g.num()}
		case 5:
			return oneOf(g, &wup.Birdsmouth{X: g.num(), Text: g.text()}, &wup.Birdsmouth{Reference: true, Text: g.text(), Face: g.face()})
		case 6:
			return &wup.BlockedZone{X: g.num(), Length: g.num()}
		case 7:
			l := &wup.Label{X: g.num(), Y: g.num(), Z: g.num(), Text: g.text(), Code: g.code()}
			if onMember || g.upTo(1) == 1 {
				l.Face = g.face()
			}
			return l
		case 8:
			return &wup.MarkLine{StartX: g.num(), StartY: g.num(), EndX: g.num(), EndY: g.num(), Code: g.code(), Face: g.face()}
		case 9:
			return &wup.Program{Name: "P", Arguments: g.text()}
		case 10:
			return &wup.Unit{Name: g.text(), Item: g.item(), Steps: g.steps(depth-1, onMember), End: oneOf(g, nil, &wup.End{Kind: wup.EndUnit, Line: wup.Line{Remark: "x"}})}
		case 11:
			return &wup.Plane{Face: g.face(), X: g.num(), Y: g.num(), Z: g.num(), Rotation: g.num(), Tilt: g.num(), Twist: g.num(), Steps: g.steps(depth-1, onMember)}
		}
		return oneOf(g, &wup.Plane{Form: wup.PlaneLegacyShort, Face: g.face(), Rotation: g.num(), Steps: g.steps(0, onMember)},
			&wup.Plane{Form: wup.PlaneLegacy, Face: g.face(), Tilt: g.num(), End: &wup.End{Kind: wup.EndLegacyPlane}})
	})
}

func (g generator) corners(n int) (corners []wup.Corner) {
	for range n {
		corners = append(corners, wup.Corner{X: g.num(), Y: g.num()})
	}
	return corners
}

func (g generator) member() wup.Member {
	m := oneOf(g,
		wup.Member{Kind: oneOf(g, wup.MemberTopPlate, wup.MemberBottomPlate, wup.MemberRail, wup.MemberStud, wup.MemberBuiltIn), X: g.num(), Y: g.num()},
		wup.Member{Kind: wup.MemberFourCorners, Corners: g.corners(4)}, wup.Member{Kind: wup.MemberSixCorners, Corners: g.corners(6)},
		wup.Member{Kind: wup.MemberPolygon, X: g.num(), Y: g.num(), Outline: some(g, g.point)})
	m.Length, m.Width, m.Height, m.Z, m.Material, m.Name = g.num(), g.num(), g.num(), new(g.num()), g.material(), g.text()
	m.Item, m.Steps = g.item(), g.steps(2, true)
	return m
}

func (g generator) layer() *wup.Layer {
	p := oneOf(g, wup.Panel{X: g.num(), Y: g.num()}, wup.Panel{Boarding: g.corners(6)})
	p.Side, p.Layer, p.Length, p.Width, p.Thickness = oneOf(g, wup.Inside, wup.Outside), g.upTo(10), g.num(), g.num(), g.num()
	p.Z, p.Material, p.Name, p.Item, p.Outline = oneOf(g, nil, new(g.num())), g.material(), g.text(), g.item(), some(g, g.point)
	// A layer without steps would merge with the same layer after it.
	return &wup.Layer{Panels: []wup.Panel{p, p}[g.upTo(1):], Steps: append(g.steps(2, false), g.path())}
}

func (g generator) parts(depth int) wup.Parts {
	return some(g, func() wup.Part {
		switch g.upTo(2 + min(depth, 1)) {
		case 0:
			return new(g.member())
		case 1:
			return g.layer()
		case 2:
			return &wup.RawPart{Length: g.num(), Width: g.num(), Height: g.num(), X: g.num(), Y: g.num(), Z: g.num(), Material: g.material(), Name: g.text(),
				Item: g.item(), Steps: g.steps(1, true), Members: some(g, g.member), End: &wup.End{Kind: wup.EndRawPart, Line: g.line()}}
		}
		return &wup.Module{Length: g.num(), Width: g.num(), Height: g.num(), X: g.num(), Y: g.num(), Z: g.num(), Name: g.text(), Item: g.item(), Parts: g.parts(depth - 1)}
	})
}

func TestRoundTrip(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := generator{t}
		want := &wup.Element{Parts: append(g.parts(2), g.parts(2)...), Trailing: g.line().Before, Header: wup.Header{
			Version: "3.4", Name: g.text(), Size: wup.Size{Length: cmp.Or(g.num(), 1), Height: g.num(), Thickness: g.num(), Quantity: 1 + g.upTo(9), OffsetX: g.num(), OffsetY: g.num()},
		}}
		text, err := json.Marshal(want)
		viaJSON := new(wup.Element)
		if err != nil || json.Unmarshal(text, viaJSON) != nil {
			t.Fatalf("through JSON: %v", err)
		}
		var out bytes.Buffer
		if err := wup.Encode(&out, viaJSON, nil); err != nil {
			t.Fatal(err)
		}
		got, err := wup.Decode(testkit.SplitReader(out.Bytes(), uint64(g.upTo(99))), nil)
		if err != nil {
			t.Fatal(err)
		}
		got.Header.Layout = nil
		if diff := testkit.Diff(want, got); diff != "" {
			t.Fatal(diff)
		}
	})
}
