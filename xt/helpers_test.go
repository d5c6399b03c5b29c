package xt_test

import (
	"fmt"
	"runtime"
)

const (
	title         = ": TRANSMIT FILE created by modeller version 3000000"
	plainPrefix   = "T51 " + title + "17 SCH_3000000_300000 "
	neutralPrefix = "PS\x00\x00\x00\x33" + title + "\x00\x00\x00\x11SCH_3000000_30000\x00\x00\x00\x00"

	embeddedPrefix = "T51 " + title + "23 SCH_3000000_30000_13006239 0 "

	// embeddedText has a user field of one integer, and these nodes.
	embeddedText = "T51 " + title + "23 SCH_3000000_30000_13006239 1 " +
		// A list block whose script inserts a field.
		"74 4 CI16 index_map_offset0 0 1 dCCZ2 1 1 0 0 40000 0 -5 " +
		// A point as in the base schema.
		"29 255 40000 7 0 0 0 0 .5 -1e3 8128e-7 6 " +
		// A new type with a field of each kind.
		"230 12 5 FRAME7 A frame1 c0 0 1 c1 l0 2 1 l1 u0 0 1 u1 n0 0 1 n1 w0 0 1 w1 p29 0 1 f0 0 1 f" +
		"1 i0 0 1 i1 v0 0 1 v1 h0 0 1 h1 b0 0 1 b4 rest0 1 1 dT" +
		"2 3 -TF255 -7 8364 40000 ?1 2 ?1 2 3 1 2 3 4 5 6 ?2147483647 0 " +
		// A string with escapes, and a limit whose script deletes and drops fields.
		`84 255 15 4 a\\b \9\010 41 1 DI4 kind0 0 1 cZ5 ?9 ` +
		"1 0 "
)

func prefixOf(key string) string { return fmt.Sprintf("T51 %s%d %s0 ", title, len(key), key) }

func allocatedBy(work func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}
