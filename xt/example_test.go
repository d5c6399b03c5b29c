package xt_test

import (
	"bytes"
	"fmt"
	"log"
	"os"

	"github.com/fabkit/fabkit/xt"
)

func openSample() *os.File {
	file, err := os.Open("../examples/samples/bracket.x_t")
	if err != nil {
		log.Fatal(err)
	}
	return file
}

func ExampleDecode() {
	file := openSample()
	defer file.Close()
	doc, err := xt.Decode(file, nil)
	if err != nil {
		log.Fatal(err)
	}
	vertex := doc.Node(doc.Root().Field("vertex").Int())
	for range 3 {
		point := doc.Node(vertex.Field("point").Int())
		fmt.Println(point.Field("pvec").Vector())
		vertex = doc.Node(vertex.Field("next").Int())
	}
	// Output:
	// [0 0 0]
	// [0 0 0.008]
	// [0.12 0 0]
}

func ExampleDecoder() {
	file := openSample()
	defer file.Close()
	for node, err := range xt.NewDecoder(file, nil).All() {
		if err != nil {
			log.Fatal(err)
		}
		if node.Type() == xt.TypeCylinder {
			fmt.Print(node.Field("radius").Float()*1000, " mm; ")
		}
	}
	// Output: 15 mm; 20 mm; 7 mm; 9 mm; 6 mm; 6 mm;
}

// Changing the form converts between text and binary.
func ExampleEncode() {
	file := openSample()
	defer file.Close()
	doc, err := xt.Decode(file, nil)
	if err != nil {
		log.Fatal(err)
	}
	doc.Header.Form = xt.FormNeutral
	var binary bytes.Buffer
	if err := xt.Encode(&binary, doc, nil); err != nil {
		log.Fatal(err)
	}
	header, err := xt.NewDecoder(&binary, nil).Header()
	fmt.Println(header.Form, header.Keyword("FORMAT"), err)
	// Output: neutral binary <nil>
}

// A filter in flat memory, which hides the names in a file.
func ExampleEncoder() {
	file := openSample()
	defer file.Close()
	var out bytes.Buffer
	dec, enc := xt.NewDecoder(file, nil), xt.NewEncoder(&out, nil)
	header, err := dec.Header()
	if err != nil {
		log.Fatal(err)
	}
	enc.WriteHeader(header) // errors are sticky, and Close returns them
	for node, err := range dec.All() {
		if err != nil {
			log.Fatal(err)
		}
		if node.Type() == xt.TypeCharValues {
			text := node.Field("values").Bytes()
			copy(text, bytes.Repeat([]byte("x"), len(text)))
		}
		enc.Write(node)
	}
	fmt.Println(enc.Close(), bytes.Contains(out.Bytes(), []byte("bracket")))
	// Output: <nil> false
}

func ExampleDocument_Add() {
	doc, err := xt.NewDocument(13006)
	if err != nil {
		log.Fatal(err)
	}
	point, err := doc.Add(xt.TypePoint, 0)
	if err != nil {
		log.Fatal(err)
	}
	if err := point.Field("pvec").SetFloats(0.5, 0, 1000); err != nil {
		log.Fatal(err)
	}
	fmt.Println(point, point.Field("pvec").Vector())
	fmt.Println(doc.Validate()[0].Message)
	// Output:
	// POINT 1 [0.5 0 1000]
	// the first node must be a part, a list or a world
}
