package takeoff_test

import (
	"errors"
	"io"
	"math"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/xttest"
	"github.com/fabkit/fabkit/xt"
	"github.com/fabkit/fabkit/xt/brep"
	"github.com/fabkit/fabkit/xt/takeoff"
)

// FuzzBill damages fields of a sound model, since random bytes seldom get as far
// as a plate. Four bytes choose a node, a field and a value.
func FuzzBill(f *testing.F) {
	f.Add([]byte{})
	f.Add([]byte{0, 90, 7, 3, 0, 200, 2, 77})
	f.Fuzz(func(t *testing.T, damage []byte) {
		plate := gusset(t, "a", 1).TurnInHalves(xy(30, 30), 9, 10, 5, 6, 5, 0).Turn(xy(60, 30), 2, 10, 2, 5, 0, 4).CutOval(xy(120, 25), 20, 8, 10)
		doc := xttest.Assembly(t, plate.At(here, mirror)).Doc
		for ; len(damage) >= 4; damage = damage[4:] {
			node := doc.At((int(damage[0])<<8 | int(damage[1])) % doc.Len())
			field, value := node.FieldAt(int(damage[2])%node.Layout().NumFields()), int(damage[3])
			if floats := field.Floats(); len(floats) > 0 {
				floats[value%len(floats)] = []float64{0, 1, -1, 1e-9, 1e300, xt.NullFloat, float64(value) / 5000}[value%7]
			} else if ints := field.Ints(); len(ints) > 0 {
				ints[0] = max(0, ints[0]+int32(value)-128)
			}
		}
		model, err := brep.New(doc, nil)
		if err != nil {
			return
		}
		bill, err := takeoff.BillOf(t.Context(), model, &takeoff.Options{Limits: fabkit.Limits{Items: 5000}})
		if err != nil {
			var own *fabkit.Error
			if !errors.Is(err, fabkit.ErrLimit) && !errors.As(err, &own) {
				t.Fatal(err)
			}
			return
		}
		for _, item := range bill.Items {
			sum := item.Volume + item.Area + item.Length + item.Width + item.Thickness
			if math.IsNaN(sum-sum) || (item.Plate == nil) == (item.Reason == "") || item.Plate != nil && item.Plate.Outline.Area() <= 0 {
				t.Errorf("got %+v", *item)
			}
		}
		if err := takeoff.EncodeCSV(io.Discard, bill, nil); err != nil {
			t.Error(err)
		}
	})
}
