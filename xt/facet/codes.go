package facet

import "github.com/fabkit/fabkit"

// The codes of the findings of [Mesh] and [MeshBody].
const (
	CodeFaceNotMeshed      fabkit.Code = "xt.face-not-meshed"      // a face is missing from the mesh; the message gives the cause
	CodeFacePatched        fabkit.Code = "xt.face-patched"         // the boundary of a face crosses itself, and the mesh there may be outside the tolerance
	CodeMeshOpen           fabkit.Code = "xt.mesh-open"            // the mesh of a solid has a gap, so its volume is not to be trusted
	CodeMeshCoarse         fabkit.Code = "xt.mesh-coarse"          // the default tolerances would need too many triangles, so coarser ones are used
	CodeNotMeshed          fabkit.Code = "xt.not-meshed"           // wires, lattices and the partitions inside a solid are not in the mesh
	CodeDensityUnitUnknown fabkit.Code = "xt.density-unit-unknown" // a density is in a unit that is not known, so there is no mass
)
