package anyfile

import (
	"fmt"

	"github.com/fabkit/fabkit/dstv"
)

type dstvFacts struct {
	Mark          string           `json:"mark"`
	Profile       dstv.ProfileCode `json:"profile"`
	ProfileName   string           `json:"profile_name"`
	Grade         string           `json:"grade"`
	Length        float64          `json:"length"`
	Quantity      int              `json:"quantity"`
	Holes         int              `json:"holes"`
	ContourPoints int              `json:"contour_points"`
	Markings      int              `json:"markings"`
}

func (f *dstvFacts) lines() []string {
	return []string{
		fmt.Sprintf("%d x %s, %s (code %s) in %s, %g mm long", f.Quantity, f.Mark, f.ProfileName, f.Profile, f.Grade, f.Length),
		fmt.Sprintf("%d holes, %d contour points, %d markings", f.Holes, f.ContourPoints, f.Markings),
	}
}

func summariseDSTV(c *call) (facts, error) {
	part := c.DSTV
	h := &part.Header
	f := &dstvFacts{
		Mark: h.Mark(), Profile: h.ProfileCode, ProfileName: h.Profile, Grade: h.Grade,
		Length: h.Length, Quantity: h.Quantity, Holes: len(part.Holes), Markings: len(part.Markings),
	}
	for _, contour := range part.Contours {
		for _, p := range contour.Points {
			if (contour.Kind == dstv.ContourOuter || contour.Kind == dstv.ContourInner) && p.Notch == dstv.NotchNone {
				f.ContourPoints++
			}
		}
	}
	return f, nil
}
