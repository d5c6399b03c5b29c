// Package sawgeom draws the parts of a saw's part list, with their edges,
// grain, windows, grooves, millings and mitres: as one overview, part by part, or
// as the pages of a shop document.
//
//	job, err := sawnc.OpenJob(os.DirFS(dir), "kitchen.stk", nil)
//	...
//	sheet, err := sawgeom.Drawing(job, nil)
//	...
//	err = drawing.EncodeSVG(w, sheet, nil)
//
// A part is seen from above at its finished size, with A along X and the rear
// edge at the top. The geometry is in millimetres; its text is in the list's units.
//
// The layers are OUTLINE, CUT_SIZE, EDGES, WINDOWS, GROOVES_TOP, GROOVES_BOTTOM,
// MILLINGS_TOP, MILLINGS_BOTTOM, MITRES, GRAIN, DIMENSIONS and NOTES.
// Options.Limits.Items caps the number of things drawn.
package sawgeom

import "github.com/fabkit/fabkit"

// Options configure the functions of this package, which use Limits. A nil
// pointer means the defaults.
type Options = fabkit.Options
