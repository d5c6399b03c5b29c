package sheet_test

import (
	"context"
	"fmt"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/geom/drawing/sheet"
)

func Example() {
	document := sheet.Compose(context.Background(), &sheet.Options{Paper: sheet.A3}, func(w *sheet.Writer) error {
		w.Start("P1", drawing.Field{Label: "Grade", Value: "S235JR"})

		corner, hole := geom.Vec2{X: 400, Y: 200}, geom.Vec2{X: 60, Y: 50}
		view := &sheet.View{Title: "Front"}
		view.Layer(sheet.Look{Weight: drawing.Thick}).AddBox(geom.Box2{Max: corner})
		view.Layer(sheet.Look{}).AddCircle(hole, 9)
		view.Label(hole, "Ø"+w.Length(18))
		view.Running(drawing.Below, "", geom.Vec2{}, hole, corner)
		view.Running(drawing.Left, "", geom.Vec2{}, hole, corner)
		w.AddViews(view)
		return nil
	})
	for page, err := range document { // or pdf.Encode(file, document, nil)
		if err != nil {
			panic(err)
		}
		fmt.Println(page.Title, page.Paper)
	}
	// Output: P1 {420 297}
}
