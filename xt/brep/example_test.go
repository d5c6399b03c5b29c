package brep_test

import (
	"fmt"
	"log"
	"os"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/xt/brep"
)

func openBracket() *brep.Model {
	file, err := os.Open("../../examples/samples/bracket.x_t")
	if err != nil {
		log.Fatal(err)
	}
	defer file.Close()
	model, err := brep.Decode(file, nil)
	if err != nil {
		log.Fatal(err)
	}
	return model
}

// Holes, the ends of slots and inner fillets are cylinders that face their axis.
func Example() {
	for body := range openBracket().Bodies() {
		for face := range body.Faces() {
			shape, err := face.Surface().Shape()
			if err != nil {
				log.Fatal(err)
			}
			if c, ok := shape.(brep.Cylinder); ok && face.Reversed() {
				fmt.Printf("%s: radius %.1f mm at %.0f, %.0f\n", body.Name(), c.Radius*1000, c.Origin.X*1000, c.Origin.Y*1000)
			}
		}
	}
	// Output:
	// bracket: radius 15.0 mm at 55, 55
	// bracket: radius 7.0 mm at 20, 20
	// bracket: radius 9.0 mm at 20, 80
	// bracket: radius 6.0 mm at 95, 20
	// bracket: radius 6.0 mm at 65, 20
}

func ExampleModel_Occurrences() {
	for o := range openBracket().Occurrences() {
		if body, ok := brep.As[brep.Body](o.Part); ok {
			box, err := body.Bounds()
			if err != nil {
				log.Fatal(err)
			}
			fmt.Printf("%s %q at depth %d: %.3f m\n", body.Kind(), body.Name(), o.Depth, box.Transform(o.Transform).Size())
		}
	}
	// Output: solid "bracket" at depth 0: {0.120 0.100 0.008} m
}

func ExampleModel_Check() {
	findings := openBracket().Check()
	for _, finding := range findings {
		fmt.Println(finding)
	}
	fmt.Println(len(findings), "findings")
	// Output: 0 findings
}

// An edge is sharp where the normals of its two faces differ.
func ExampleEdge_Span() {
	sharp, smooth := 0, 0
	for body := range openBracket().Bodies() {
		for edge := range body.Edges() {
			span, err := edge.Span()
			if err != nil {
				log.Fatal(err)
			}
			middle := span.Curve.Point(span.At(0.5))
			var normals []geom.Vec3
			for fin := range edge.Fins() {
				surface, err := fin.Face().Surface().Evaluator()
				if err != nil {
					log.Fatal(err)
				}
				normal := surface.Normal(surface.Closest(middle))
				if fin.Face().Reversed() {
					normal = normal.Neg()
				}
				normals = append(normals, normal)
			}
			if len(normals) == 2 && normals[0].AngleTo(normals[1]) < 1 {
				smooth++
			} else {
				sharp++
			}
		}
	}
	fmt.Println(sharp, "sharp and", smooth, "smooth")
	// Output: 32 sharp and 8 smooth
}

func ExampleEntity_Attributes() {
	for body := range openBracket().Bodies() {
		for attribute := range body.Attributes() {
			definition := attribute.Definition()
			fmt.Println(definition.Identifier(), definition.Fields()[0].Kind, attribute.Text(0))
		}
	}
	// Output: SDL/TYSA_NAME string bracket
}
