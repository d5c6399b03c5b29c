package xttest

import "github.com/fabkit/fabkit/xt"

// Damage changes values in a document for a fuzz target. Each four bytes of edits
// choose a node, a field, an element and a change, which may make use of x.
func Damage(doc *xt.Document, edits []byte, x float64) {
	for ; len(edits) >= 4; edits = edits[4:] {
		node := doc.At(int(edits[0]) % doc.Len())
		field, element, change := node.FieldAt(int(edits[1])%node.Layout().NumFields()), int(edits[2]), edits[3]
		if floats := field.Floats(); len(floats) > 0 {
			old := &floats[element%len(floats)]
			*old = [...]float64{x, 0, -*old, *old + x, *old * x, *old + 1e-7, 1e300, 1e-300, 1e6, float64(change) / 50}[change%10]
		} else if ints := field.Ints(); len(ints) > 0 {
			ints[element%len(ints)] = int32(change)
		} else if chars := field.Bytes(); len(chars) > 0 {
			chars[element%len(chars)] = "+-SV\x00\x01"[change%6]
		}
	}
}
