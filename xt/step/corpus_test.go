package step_test

import (
	"bytes"
	"os"
	"slices"
	"strconv"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/xt/brep"
	"github.com/fabkit/fabkit/xt/step"
)

// sample has every type of surface that a face of the corpus lies on, and some
// files that trouble readers.
var sample = []string{
	"ansys/nozzle.dsco.x_b", "BCN3D/T3M1C.SLDPRT.p_b", "josephbajor/solid_cone_onshape_reexport.x_t", "SCOREC/sim_model.x_t",
	"SCOREC/sph_full_nat.x_t", "ansys/Fan_OneBlade_CircularPatter.scdocx.x_b",
	"zyd000/PLX120-L1-22-110-145-M8.SLDPRT.x_b",      // a hole beside the seam
	"zyd000/手臂焊接图.SLDPRT.x_b",                        // a loop that touches itself
	"grablab/92196A146_6-32_L3-8__socket.SLDPRT.x_b", // a thread
	"ansys/SOBracket2_HalfModel.scdocx.x_b",          // a sharp corner at a tolerant vertex
}

// refused are the files that OpenCASCADE faults, or that have no shape. The
// manual gives the causes.
var refused = []string{
	"ansys/bracket_model.agdb.p_b", "ansys/BadFaces.dsco.x_b", "Annex-Engineering/Sherpa_mini_V2.4_toolhead.x_t",
	"Nishida-Lab/link_l_b.SLDPRT.x_b",
}

// TestCorpusByOpenCASCADE takes the sample, or all files if FABKIT_SWEEP is set.
func TestCorpusByOpenCASCADE(t *testing.T) {
	if testing.Short() {
		t.Skip("the judge takes a while")
	}
	sweep := os.Getenv("FABKIT_SWEEP") != ""
	surfaces := map[brep.SurfaceKind]bool{}
	files, exports, solids := map[string]string{}, map[string]export{}, map[string]int{}
	var names []string
	for _, file := range slices.Concat(testkit.Corpus(t, "xt"), testkit.Corpus(t, "xt-more")) {
		if slices.Contains(refused, file.Name) || !sweep && !slices.Contains(sample, file.Name) {
			continue
		}
		model, err := brep.Decode(bytes.NewReader(testkit.ReadFile(t, file.Path)), nil)
		if err != nil {
			t.Fatalf("%s: %v", file.Name, err)
		}
		key := strconv.Itoa(len(names))
		names = append(names, file.Name)
		exports[key] = encode(t, model, step.Options{})
		files[key] = exports[key].text
		for occurrence := range model.Occurrences() {
			body, _ := brep.As[brep.Body](occurrence.Part)
			for face := range body.Faces() {
				surfaces[face.Surface().Kind()] = true
			}
			for region := range body.Regions() {
				if region.IsSolid() {
					solids[key]++
				}
			}
		}
	}
	if len(surfaces) != 10 {
		t.Errorf("the files have the surfaces %v", surfaces)
	}
	for _, repair := range []bool{false, true} {
		verdicts := judge(t, files, repair)
		for i, name := range names {
			key := strconv.Itoa(i)
			got, e := verdicts[key], exports[key]
			if !got.valid || got.solids != solids[key] || got.tolerance > max(0.05, e.Uncertainty) {
				t.Errorf("%s, with repairs %v: %+v; want %d solids", name, repair, got, solids[key])
			}
			if slices.ContainsFunc(e.findings, func(f fabkit.Finding) bool { return f.Code != step.CodeToleranceMissed }) {
				t.Errorf("%s has the findings %v", name, e.findings)
			}
			if !sweep { // some files have several parts at the top, or defeat OpenCASCADE's integration
				near(t, name+": the volume", got.volume, e.stated("VOLUME"), 0.001)
			}
		}
	}
}
