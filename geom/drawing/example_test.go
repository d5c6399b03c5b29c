package drawing_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
)

func Example() {
	plate := geom.Box2{Max: geom.Vec2{X: 200, Y: 80}}

	d := new(drawing.Drawing)
	d.Layer("OUTLINE", drawing.Style{Weight: drawing.Thick, Fill: drawing.Grey}).AddBox(plate)
	d.Layer("HOLES", drawing.Style{Colour: drawing.Red}).AddCircle(geom.Vec2{X: 40, Y: 30}, 9)
	d.Layer("DIMENSIONS", drawing.Style{Weight: drawing.Thin}).
		AddDimension(drawing.Dimension{From: plate.Min, To: geom.Vec2{X: 200}, Side: drawing.Below})
	d.TitleBlock = []drawing.Field{{Label: "Mark", Value: "P1"}}

	var svg strings.Builder
	if err := drawing.EncodeSVG(&svg, d, nil); err != nil {
		log.Fatal(err)
	}
	for line := range strings.Lines(svg.String()) {
		if strings.HasPrefix(line, "<circle") {
			fmt.Print(line)
		}
	}
	// Output: <circle cx="40" cy="-30" r="9"/>
}
