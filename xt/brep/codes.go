package brep

import "github.com/fabkit/fabkit"

// The codes of the findings of [New], which [Model.Check] repeats.
const (
	CodeChainBroken    fabkit.Code = "xt.chain-broken"    // a chain or ring leads nowhere, to the wrong type, into itself or into another
	CodeInstanceBroken fabkit.Code = "xt.instance-broken" // an instance of nothing, or of an assembly that holds it
)

// The codes of the findings of [Model.Check], which also gives those of package xt.
const (
	CodeChainLink      fabkit.Code = "xt.chain-link"       // a pointer back along a chain, or to its owner, is wrong
	CodeChainMissing   fabkit.Code = "xt.chain-missing"    // a node is not in the chain that should hold it
	CodeIdentifier     fabkit.Code = "xt.identifier"       // a node_id is zero, or used twice in a part
	CodeLoop           fabkit.Code = "xt.loop"             // the fins of a loop do not run nose to tail
	CodeEdgeFins       fabkit.Code = "xt.edge-fins"        // the fins of an edge disagree about its direction or vertices
	CodeBodyKind       fabkit.Code = "xt.body-kind"        // regions, shells or faces that a solid, sheet or wire cannot have
	CodeNotManifold    fabkit.Code = "xt.not-manifold"     // too many or too few faces at an edge, or separate fans of them at a vertex
	CodeShell          fabkit.Code = "xt.shell"            // a shell is empty, in pieces, or joined to another
	CodeGeometry       fabkit.Code = "xt.geometry"         // a curve, surface, point or transform is missing or impossible
	CodeVertexOffCurve fabkit.Code = "xt.vertex-off-curve" // a vertex is not at the end of its edge's curve, or not on its face
	CodeEdgeOffFace    fabkit.Code = "xt.edge-off-face"    // an edge strays from the surface of a face, or its fins' curves from each other
	CodeOrientation    fabkit.Code = "xt.orientation"      // an edge runs against its curve, or a face is not to the left of its loops
	CodeAttribute      fabkit.Code = "xt.attribute"        // an attribute does not fit its definition
	CodeScaleFactor    fabkit.Code = "xt.scale-factor"     // a part says that its unit is not the metre
	CodeUnchecked      fabkit.Code = "xt.unchecked"        // foreign geometry, a mesh in another file, or a model beyond the limits
)

// maxFindings keeps a file with a fault in every node from filling the memory.
const maxFindings = 10_000
