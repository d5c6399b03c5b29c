package brep

import "github.com/fabkit/fabkit"

// The codes of the findings of [New], which [Model.Check] repeats.
const (
	CodeChainBroken    fabkit.Code = "xt.chain-broken"    // a chain or ring leads nowhere, to the wrong type, into itself or into another
	CodeInstanceBroken fabkit.Code = "xt.instance-broken" // an instance of nothing, or of an assembly that holds it
)

// maxFindings keeps a file with a fault in every node from filling the memory.
const maxFindings = 10_000
