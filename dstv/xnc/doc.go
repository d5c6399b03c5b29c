// Package xnc reads and writes XNC, the XML form of DSTV NC, with the records
// and the model of package dstv.
//
//	part, err := dstv.Decode(ascii, nil)
//	if err != nil {
//		return err
//	}
//	return xnc.Encode(xml, part, &xnc.Options{OnFinding: report})
//
// XNC groups features by face and kind, so their order changes between groups
// and is kept within each. What only one of the two forms can hold is left out
// with a [CodeLeftOut] finding, or is an error under Options.Strict.
package xnc
