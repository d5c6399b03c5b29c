package takeoff_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/fabkit/fabkit/xt/brep"
	"github.com/fabkit/fabkit/xt/takeoff"
)

func ExampleBillOf() {
	file, err := os.Open("../../examples/samples/bracket.x_t")
	if err != nil {
		log.Fatal(err)
	}
	defer file.Close()
	model, err := brep.Decode(file, nil)
	if err != nil {
		log.Fatal(err)
	}
	bill, err := takeoff.BillOf(context.Background(), model, &takeoff.Options{Density: 7850})
	if err != nil {
		log.Fatal(err)
	}
	for _, item := range bill.Items {
		fmt.Printf("%d x %s: %s, %.0f x %.0f x %.0f mm, %.1f kg\n", item.Quantity, item.Name, item.Kind, item.Length, item.Width, item.Thickness, item.Mass)
		for _, hole := range item.Plate.Holes {
			fmt.Printf("hole of %.0f at %.0f, %.0f\n", hole.Diameter, hole.Entry.X, hole.Entry.Y)
		}
	}
	// Output:
	// 1 x bracket: plate, 120 x 100 x 8 mm, 0.4 kg
	// hole of 14 at 20, 20
	// hole of 18 at 20, 80
}
