package fabkit

import "bytes"

var formatNames = map[Format]string{
	BVBS:  "BVBS",
	DSTV:  "DSTV NC",
	PXML:  "PXML",
	SawNC: "saw NC",
	WUP:   "WUP",
	XNC:   "DSTV NC in its XML form",
	XT:    "Parasolid XT",
}

var signatures = []struct{ prefix, name string }{
	{"PK\x03\x04", "a ZIP archive or an Office document"},
	{"\x1f\x8b", "a gzip archive"},
	{"\xd0\xcf\x11\xe0", "an OLE container, such as a native CAD or old Office file"},
	{"%PDF", "PDF"},
	{"\x89PNG", "a PNG image"},
	{"\xff\xd8\xff", "a JPEG image"},
	{"glTF", "GLB"},
	{"AC10", "DWG"},
	{"ISO-10303-21", "STEP or IFC"},
	{"solid ", "STL"},
	{"0\nSECTION", "DXF"},
	{"0\r\nSECTION", "DXF"},
	{"%", "G-code"},
	{"{", "JSON"},
}

// Describe says in words what a file with these first bytes looks like, such as
// "WUP" or "a ZIP archive or an Office document". It knows some formats that
// fabkit does not read, and returns "" for the rest.
func Describe(head []byte) string {
	if format := Detect(head); format != Unknown {
		return formatNames[format]
	}
	head = bytes.TrimLeft(bytes.TrimPrefix(head, []byte("\xef\xbb\xbf")), " \t\r\n")
	for _, s := range signatures {
		if bytes.HasPrefix(head, []byte(s.prefix)) {
			return s.name
		}
	}
	return ""
}
