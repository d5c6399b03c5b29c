// Package dstv reads and writes DSTV NC files (.nc, .nc1), each of which
// describes one steel part for saws, drills, punches and cutters.
//
//	part, err := dstv.Decode(file, nil)
//	if err != nil {
//		return err
//	}
//	fmt.Println(part.Header.Profile, part.Header.Length)
//	for _, hole := range part.Holes {
//		fmt.Println(hole.Face, hole.X, hole.Q, hole.Diameter)
//	}
//
// [Decoder] and [Encoder] do the same one [Record] at a time, and can copy a
// record's source, so that a filter leaves every other byte as it was.
//
// Lengths are millimetres and angles degrees. A feature lies on a [Face] of the
// part, at X along the part and Q across the face. The package follows the 8th
// edition of the DSTV interface. Package xnc has its XML form, and package
// dstvgeom makes drawings and solids.
package dstv
