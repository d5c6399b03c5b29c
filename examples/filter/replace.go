package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv"
)

// checkReplaceable guards against a wildcard with two matches, which would make
// the second input the output.
func checkReplaceable(in, out string) error {
	format, other := identify(out)
	if format != fabkit.Unknown && format != fabkit.DSTV {
		return fmt.Errorf("it holds %s; -force replaces it", format)
	}
	if format == fabkit.DSTV && filepath.Dir(in) == filepath.Dir(out) && filepath.Ext(in) == filepath.Ext(out) {
		if _, own := identify(in); own != other {
			return errors.New("it holds another part; -force replaces it")
		}
	}
	return nil
}

// identity tells one part from another.
type identity struct {
	order, drawing, partNumber, position, profile string
	length                                        float64
}

func identify(path string) (fabkit.Format, identity) {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || path == "-" {
		return fabkit.Unknown, identity{}
	}
	file, err := os.Open(path)
	if err != nil {
		return fabkit.Unknown, identity{}
	}
	defer file.Close()
	format, content, _ := fabkit.DetectReader(file)
	if format == fabkit.DSTV {
		for rec := range dstv.NewDecoder(content, nil).All() {
			if h, ok := rec.(*dstv.Header); ok {
				return format, identity{h.Order, h.Drawing, h.PartNumber, h.Position, h.Profile, h.Length}
			}
		}
	}
	return format, identity{}
}
