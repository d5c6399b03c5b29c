package takeoff_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/fabkit/fabkit/internal/xttest"
	"github.com/fabkit/fabkit/xt/takeoff"
)

func describe(holes []takeoff.Hole) string {
	var words []string
	for _, h := range holes {
		words = append(words, fmt.Sprintf("%.4g x %.4g", h.Diameter, h.Depth))
		if !h.Through {
			words = append(words, fmt.Sprintf("blind %.4g", h.PointAngle))
		}
		for _, s := range h.Sinks {
			words = append(words, fmt.Sprintf("sink %.4g x %.4g at %.4g", s.Diameter, s.Depth, s.Angle))
			if s.AtExit {
				words = append(words, "from the exit")
			}
		}
	}
	return strings.Join(words, ", ")
}

// Each profile is turned into a plate of 200 by 100 by 20.
func TestRoundWork(t *testing.T) {
	for name, c := range map[string]struct {
		profile []float64
		holes   string
		reason  string // empty for a plate
	}{
		"through":            {[]float64{5, 20, 5, 0}, "10 x 20", ""},
		"blind":              {[]float64{5, 20, 5, 8, 0, 8}, "10 x 12, blind 0", ""},
		"blind from below":   {[]float64{0, 7, 5, 7, 5, 0}, "10 x 7, blind 0", ""},
		"drilled":            {[]float64{5, 20, 5, 8, 0, 3}, "10 x 12, blind 90", ""},
		"countersunk":        {[]float64{9, 20, 5, 16, 5, 0}, "10 x 20, sink 18 x 4 at 90", ""},
		"sunk right through": {[]float64{25, 20, 5, 0}, "10 x 20, sink 50 x 20 at 90", ""},
		"counterbored":       {[]float64{9, 20, 9, 14, 5, 14, 5, 0}, "10 x 20, sink 18 x 6 at 0", ""},
		"bored from below":   {[]float64{5, 20, 5, 6, 9, 6, 9, 0}, "10 x 20, sink 18 x 6 at 0", ""},
		"bored and blind":    {[]float64{9, 20, 9, 14, 5, 14, 5, 4, 0, 4}, "10 x 16, blind 0, sink 18 x 6 at 0", ""},
		"from both sides": {
			[]float64{11, 20, 9, 18, 9, 14, 5, 14, 5, 3, 8, 0},
			"10 x 20, sink 22 x 2 at 90, sink 18 x 6 at 0, sink 16 x 3 at 90, from the exit", "",
		},
		"large drill point":   {[]float64{15, 20, 15, 17, 0, 2}, "30 x 3, blind 90", "drill points"},
		"sunken cone":         {[]float64{9, 20, 9, 18, 5, 14, 5, 0}, "10 x 20, sink 18 x 2 at 0, sink 18 x 6 at 90", "sunken cone"},
		"grooved":             {[]float64{5, 20, 5, 12, 7, 12, 7, 8, 5, 8, 5, 0}, "10 x 20", "groove"},
		"boss":                {[]float64{5, 20, 5, 26, 0, 26}, "", "raised"},
		"groove round a boss": {[]float64{20, 20, 20, 15, 15, 15, 15, 19, 0, 19}, "", "pockets"},
		"dimple":              {[]float64{2, 20, 0, 19}, "", "chamfers"},
	} {
		t.Run(name, func(t *testing.T) {
			parts := []xttest.Part{xttest.Block(t, "", 200, 100, 20).Turn(xy(50, 40), c.profile...)}
			if p, n := c.profile, len(c.profile); p[n-2] > 0 || p[n-1] == p[n-3] {
				parts = append(parts, xttest.Block(t, "", 200, 100, 20).TurnInHalves(xy(50, 40), c.profile...))
			}
			for _, part := range parts {
				item := itemOf(t, part.Move(askew))
				if got := describe(item.Holes); got != c.holes {
					t.Errorf("got %s, want %s", got, c.holes)
				}
				if (item.Kind == takeoff.KindPlate) != (c.reason == "") || !strings.Contains(item.Reason, c.reason) {
					t.Errorf("it is a %s: %s", item.Kind, item.Reason)
				}
				near(t, "the volume", item.Volume, 200*100*20-turnedVolume(c.profile), 2e-3*math.Abs(turnedVolume(c.profile)))
				if item.Plate == nil {
					continue
				}
				h := item.Plate.Holes[0]
				near(t, "the height of the entry", h.Entry.Z, 20, 1e-6)
				back, _ := askew.Inverse()
				near(t, "the distance from its place", back.Apply(item.Plate.Frame.Apply(h.Entry)).XY().Distance(xy(50, 40)), 0, 1e-6)
			}
		})
	}
}

// turnedVolume adds up the truncated cones of a profile.
func turnedVolume(profile []float64) (volume float64) {
	for p := profile; len(p) > 2; p = p[2:] {
		volume += math.Pi * (p[1] - p[3]) * (p[0]*p[0] + p[0]*p[2] + p[2]*p[2]) / 3
	}
	return volume
}
