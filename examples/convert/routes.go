package main

import (
	"encoding/json"
	"io"
	"slices"
	"strings"

	"github.com/fabkit/fabkit"
)

// job is the input of a conversion, with the options for reading and writing.
type job struct {
	path        string
	in          io.Reader
	read, write fabkit.Options
}

// output writes the result of a conversion.
type output func(io.Writer) error

// conversion reads the job's input.
type conversion func(*job) (output, error)

type route struct {
	from fabkit.Format
	to   target
}

// conversions is filled by the file of each format.
var conversions = map[route]conversion{}

// via joins a decoder and an encoder of the same document type.
func via[D any](decode func(io.Reader, *fabkit.Options) (D, error), encode func(io.Writer, D, *fabkit.Options) error) conversion {
	return func(j *job) (output, error) {
		doc, err := decode(j.in, &j.read)
		return func(w io.Writer) error { return encode(w, doc, &j.write) }, err
	}
}

func encodeJSON[D any](w io.Writer, doc D, _ *fabkit.Options) error {
	enc := json.NewEncoder(w)
	enc.SetIndent("", "  ")
	return enc.Encode(doc)
}

func targetsFrom(from fabkit.Format) string {
	var names []string
	for r := range conversions {
		if r.from == from {
			names = append(names, string(r.to))
		}
	}
	slices.Sort(names)
	return strings.Join(names, ", ")
}
