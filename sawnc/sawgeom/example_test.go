package sawgeom_test

import (
	"fmt"
	"io"
	"log"
	"os"

	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/sawnc"
	"github.com/fabkit/fabkit/sawnc/sawgeom"
)

func ExamplePartDrawing() {
	job, err := sawnc.OpenJob(os.DirFS("../../examples/samples"), "kitchen.stk", nil)
	if err != nil {
		log.Fatal(err)
	}
	sheet, err := sawgeom.PartDrawing(job, &job.List().Parts[2], nil)
	if err != nil {
		log.Fatal(err)
	}
	if err := drawing.EncodeSVG(io.Discard, sheet, nil); err != nil {
		log.Fatal(err)
	}
	for _, layer := range sheet.Layers {
		if len(layer.Shapes) > 0 {
			fmt.Println(layer.Name, len(layer.Shapes))
		}
	}
	// Output:
	// CUT_SIZE 1
	// OUTLINE 1
	// EDGES 4
	// WINDOWS 1
	// GRAIN 1
}
