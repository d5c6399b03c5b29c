// Package schedule lists reinforcement for the shop: marks, legs, angles, cut
// lengths and masses.
//
//	list, err := bvbs.Decode(file, nil)
//	...
//	rows, err := schedule.FromBVBS(list, nil)
//	...
//	err = schedule.EncodeCSV(w, schedule.Merge(rows), nil)
//
// Package pxmlbvbs makes the same rows of a PXML document.
package schedule
