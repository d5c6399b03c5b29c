package takeoff_test

import (
	"bytes"
	"math"
	"strconv"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/xt/brep"
	"github.com/fabkit/fabkit/xt/facet"
	"github.com/fabkit/fabkit/xt/takeoff"
)

func TestRealBillsAddUp(t *testing.T) {
	var twins, agreeing int
	for _, file := range append(testkit.Corpus(t, "xt"), testkit.Corpus(t, "xt-more")...) {
		model, err := brep.Decode(bytes.NewReader(testkit.ReadFile(t, file.Path)), nil)
		if err != nil {
			continue
		}
		bill, err := takeoff.BillOf(t.Context(), model, nil)
		if err != nil {
			t.Fatalf("%s: %v", file.Name, err)
		}
		volume, pieces := 0.0, 0
		for _, item := range bill.Items {
			volume += item.Volume * float64(item.Quantity)
			pieces += item.Quantity
		}
		for o := range model.Occurrences() {
			if _, isBody := brep.As[brep.Body](o.Part); isBody {
				pieces--
			}
		}
		coarse := false
		meshed, err := facet.Mesh(t.Context(), model, &facet.Options{OnFinding: func(f fabkit.Finding) { coarse = coarse || f.Code == facet.CodeMeshCoarse }})
		if err != nil || pieces != 0 || !coarse && math.Abs(volume-meshed.Volume) > 0.005*meshed.Volume {
			t.Errorf("%s: %v, %d pieces too many, %g mm³ for the mesh's %g", file.Name, err, pieces, volume, meshed.Volume)
		}
		if twin, err := strconv.ParseFloat(file.Expected["twin_volume_mm3"], 64); err == nil && file.Expected["twin"] != "stl" {
			twins++
			if math.Abs(volume/twin-1) <= 1e-3 {
				agreeing++
			} else {
				t.Logf("%s: %+.2f%% from its twin, and its mesh %+.2f%%", file.Name, 100*(volume/twin-1), 100*(meshed.Volume/twin-1))
			}
		}
	}
	// A twin can be another revision of its part.
	t.Logf("%d of %d files are within 0.1%% of the volume of a STEP twin", agreeing, twins)
	if agreeing < twins*3/4 {
		t.Fail()
	}
}
