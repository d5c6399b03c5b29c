package main

import (
	"io"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/dstv/xnc"
)

func init() {
	for _, to := range []target{"xnc", "xml"} {
		conversions[route{fabkit.DSTV, to}] = via(dstv.Decode, xnc.Encode)
		conversions[route{fabkit.XNC, to}] = via(xnc.Decode, xnc.Encode)
	}
	conversions[route{fabkit.XNC, "json"}] = via(xnc.Decode, encodeJSON)
	conversions[route{fabkit.XNC, "nc1"}] = xncToASCII
}

// xncToASCII writes in the encoding of -encoding, since XML names its own.
// Without it, text that Windows-1252 cannot hold makes the file UTF-8.
func xncToASCII(j *job) (output, error) {
	part, err := xnc.Decode(j.in, &j.read)
	if err != nil {
		return nil, err
	}
	if j.write.Encoding = j.read.Encoding; j.write.Encoding == nil && dstv.Encode(io.Discard, part, nil) != nil {
		j.write.Encoding, err = fabkit.EncodingByName("utf-8")
	}
	return func(w io.Writer) error { return dstv.Encode(w, part, &j.write) }, err
}
