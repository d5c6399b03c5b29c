package fabkit_test

import (
	"errors"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv"
)

func ExampleDetectReader() {
	file, err := os.Open("examples/samples/beam.nc1")
	if err != nil {
		log.Fatal(err)
	}
	defer file.Close()

	format, content, err := fabkit.DetectReader(file)
	if err != nil {
		log.Fatal(err)
	}
	if format == fabkit.DSTV {
		part, err := dstv.Decode(content, nil)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(format, part.Header.Profile)
	}
	// Output: dstv IPE300
}

func ExampleOptions_findings() {
	data, err := os.ReadFile("examples/samples/plate.nc1")
	if err != nil {
		log.Fatal(err)
	}
	cutOff := strings.TrimSuffix(string(data), "EN\r\n")

	opts := &fabkit.Options{OnFinding: func(f fabkit.Finding) { fmt.Println(fabkit.FindingLine("plate.nc1", f)) }}
	if _, err := dstv.Decode(strings.NewReader(cutOff), opts); err != nil {
		log.Fatal(err)
	}
	// Output: plate.nc1:40: warning: the file ends without EN and may be cut off [dstv.end-missing]
}

func ExampleError() {
	_, err := dstv.Decode(strings.NewReader("VERSION 3.4;\n"), nil)
	if failure, ok := errors.AsType[*fabkit.Error](err); ok {
		fmt.Println(failure.Line, errors.Is(err, fabkit.ErrWrongFormat), failure.Err)
	}
	// Output: 1 true wrong format: this looks like WUP
}
