package main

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

func summariseDSTV(j *job) (facts, error) {
	part, err := dstv.Decode(j.in, &j.options)
	if err != nil {
		return nil, err
	}
	return summarisePart(j, part), nil
}

func summarisePart(j *job, part *dstv.Part) facts {
	if j.check {
		j.report(part.Validate())
	}
	h := &part.Header
	f := &dstvFacts{
		Mark: h.Mark(), Profile: h.ProfileCode, ProfileName: h.Profile, Grade: h.Grade,
		Length: h.Length, Quantity: h.Quantity, Holes: len(part.Holes), Markings: len(part.Markings),
	}
	for _, c := range part.Contours {
		for _, p := range c.Points {
			if (c.Kind == dstv.ContourOuter || c.Kind == dstv.ContourInner) && p.Notch == dstv.NotchNone {
				f.ContourPoints++
			}
		}
	}
	return f
}
