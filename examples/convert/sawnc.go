package main

import (
	"io"
	"os"
	"path/filepath"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/sawnc"
	"github.com/fabkit/fabkit/sawnc/sawgeom"
)

func init() {
	conversions[route{fabkit.SawNC, "stk"}] = via(sawnc.Decode, sawnc.Encode)
	conversions[route{fabkit.SawNC, "json"}] = via(sawnc.Decode, encodeJSON)
	conversions[route{fabkit.SawNC, "svg"}] = viaSawDrawing(drawing.EncodeSVG)
	conversions[route{fabkit.SawNC, "dxf"}] = viaSawDrawing(drawing.EncodeDXF)
}

// viaSawDrawing draws a part list, with the edges that the files beside it define.
func viaSawDrawing(encode func(io.Writer, *drawing.Drawing, *fabkit.Options) error) conversion {
	return func(j *job) (output, error) {
		list, err := sawnc.Decode(j.in, &j.read)
		if err != nil {
			return nil, err
		}
		whole := sawnc.NewJob(list)
		if j.path != "-" && len(list.Parts) > 0 {
			if whole, err = sawnc.OpenJobOf(list, os.DirFS(filepath.Dir(j.path)), filepath.Base(j.path), &j.read); err != nil {
				return nil, err
			}
		}
		sheet, err := sawgeom.Drawing(whole, &j.read)
		return func(w io.Writer) error { return encode(w, sheet, &j.write) }, err
	}
}
