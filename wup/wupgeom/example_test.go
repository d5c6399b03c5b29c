package wupgeom_test

import (
	"fmt"
	"io"
	"log"
	"os"
	"strings"

	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/geom/mesh"
	"github.com/fabkit/fabkit/wup"
	"github.com/fabkit/fabkit/wup/wupgeom"
)

func readWall() *wup.Element {
	element, err := wup.Decode(strings.NewReader(`VERSION 3.4;
ELB WALL;
ELM 660,2400,115;
MODUL 660,2400,100,0,0,Bay;
QS 2400,60,100,0,0,0,Stud,0;
QS 2400,60,100,600,0,0,Stud,0;
ENDMODUL;
PLI1 660,2400,15,0,0,30,Sheet;
NR 12,200,12,2200,1000,1;
PAF;
MP 580,300,34,15,211,115;
`), nil)
	if err != nil {
		log.Fatal(err)
	}
	return element
}

func ExampleResolve() {
	assembly, err := wupgeom.Resolve(readWall(), nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, nail := range assembly.Nails {
		fmt.Println(nail.Layer.Name, nail.At.X, nail.At.Y, nail.At.Z)
	}
	// Output:
	// PLI1 12 200 115
	// PLI1 12 1200 115
	// PLI1 12 2200 115
}

func ExampleCheck() {
	rules := wupgeom.DefaultClearances()
	rules.NailEdge = 15
	findings, err := wupgeom.Check(readWall(), rules, nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, f := range findings {
		fmt.Println(f.Line, f.Message)
	}
	// Output:
	// 9 3 of 3 nails under 15 mm from the edge of the timber, down to 12 mm, the first at x 12, y 200
	// 10 the routing at x 580, y 300 lies 14 mm over QS "Stud" (line 6)
}

func ExampleListOf() {
	list, err := wupgeom.ListOf(readWall(), nil)
	if err != nil {
		log.Fatal(err)
	}
	if err := list.WriteCSV(os.Stdout); err != nil {
		log.Fatal(err)
	}
	// Output:
	// keyword,name,material,length_mm,width_mm,height_mm,count,area_m2,volume_m3
	// QS,Stud,0,2400,60,100,2,0,0.0288
	// PLI1,Sheet,30,660,2400,15,1,1.584,0.02376
}

func ExampleDrawing() {
	sheet, err := wupgeom.Drawing(readWall(), nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(sheet.Layers[0].Name, sheet.Layers[1].Name)
	if err := drawing.EncodeDXF(io.Discard, sheet, nil); err != nil {
		log.Fatal(err)
	}
	// Output: FRAME PLI1
}

func ExampleMesh() {
	scene, err := wupgeom.Mesh(readWall(), nil)
	if err != nil {
		log.Fatal(err)
	}
	for node := range scene.Instances() {
		fmt.Println(node.Name, node.Mesh.IsClosed())
	}
	if err := mesh.EncodeGLB(io.Discard, scene, nil); err != nil {
		log.Fatal(err)
	}
	// Output:
	// Stud true
	// Stud true
	// Sheet true
}
