package main

import (
	"slices"
	"strings"
)

// target is an output format, named by its usual extension.
type target string

const targetList = "pxml nc1 xnc wup stk x_t x_b abs json svg dxf stl glb"

var synonyms = map[string]target{
	"nc": "nc1", "dstv": "nc1",
	"xml":  "xml", // PXML or XNC, whichever suits the input
	"bvbs": "abs",
	"xt":   "x_t", "xmt_txt": "x_t",
	"xb": "x_b", "xmt_bin": "x_b",
	"sawnc": "stk", "pla": "stk", "pdb": "stk", "kan": "stk", "kdb": "stk", "vpg": "stk",
	"vdb": "stk", "umr": "stk", "urr": "stk", "spt": "stk", "sdb": "stk",
}

func targetNamed(name string) (target, bool) {
	name = strings.ToLower(strings.TrimPrefix(name, "."))
	if t, ok := synonyms[name]; ok {
		return t, true
	}
	return target(name), slices.Contains(strings.Fields(targetList), name)
}
