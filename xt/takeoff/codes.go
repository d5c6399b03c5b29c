package takeoff

import "github.com/fabkit/fabkit"

// The codes of the findings of [BillOf], which also gives those of package facet.
const (
	CodeMachined        fabkit.Code = "takeoff.machined"         // a plate has work that a DSTV part would not hold; the message names it
	CodeApproximated    fabkit.Code = "takeoff.approximated"     // curves of a plate became lines and arcs, within Options.Tolerance
	CodeDensityDoubtful fabkit.Code = "takeoff.density-doubtful" // a body's own density is 1 or 1000 kg/m³, as for a part without a material, so its mass may be wrong
)

// The codes of the findings of package anyfile when it makes machine files of a bill.
const (
	CodeLeftOut     fabkit.Code = "takeoff.left-out"      // an item gives no file, or is not in the saw list; the message says why
	CodeWorkLeftOut fabkit.Code = "takeoff.work-left-out" // the file does not state some work, such as a drill point or the holes of a board
	CodeNoMaterial  fabkit.Code = "takeoff.no-material"   // no steel grade or board material was given
	CodeRounded     fabkit.Code = "takeoff.rounded"       // a size of a board is rounded to the 0.1 mm that a saw resolves
	CodeRenamed     fabkit.Code = "takeoff.renamed"       // a name does not fit its field, or is that of another item too
)
