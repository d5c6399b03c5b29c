// Package fabkit holds what the codecs for fabrication files share: options,
// limits, errors, findings, and [Detect], which tells a file's format from its
// first bytes.
//
// Each format has its own package, and all have the same shape:
//
//	part, err := dstv.Decode(r, nil) // the whole document
//	findings := part.Validate()      // the format's rules, apart from reading
//	err = dstv.Encode(w, part, nil)
//
//	dec := dstv.NewDecoder(r, nil) // or one record at a time, in flat memory
//	for rec, err := range dec.All() {
//		...
//	}
//
// Decoders read what real exporters write, and report each departure from the
// specification as a [Finding]. What cannot be read with certainty is an
// [*Error]. Encoders are strict: a value that the format cannot hold is an
// error that names the field.
package fabkit
