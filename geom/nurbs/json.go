package nurbs

import (
	"encoding/json"

	"github.com/fabkit/fabkit/geom"
)

type curveJSON struct {
	Basis   Basis
	Points  []geom.Vec3
	Weights []float64 `json:",omitempty"`
}

type surfaceJSON struct {
	U, V    Basis
	Points  []geom.Vec3
	Weights []float64 `json:",omitempty"`
}

// MarshalJSON gives the arguments of [NewCurve] as Basis, Points and Weights.
func (c *Curve) MarshalJSON() ([]byte, error) {
	points, weights := c.ControlPoints()
	return json.Marshal(curveJSON{c.basis, points, weights})
}

// UnmarshalJSON checks the data as [NewCurve] does.
func (c *Curve) UnmarshalJSON(data []byte) error {
	var read curveJSON
	if err := json.Unmarshal(data, &read); err != nil {
		return err
	}
	made, err := NewCurve(read.Basis, read.Points, read.Weights)
	if err == nil {
		*c = *made
	}
	return err
}

// MarshalJSON gives the arguments of [NewSurface] as U, V, Points and Weights.
func (s *Surface) MarshalJSON() ([]byte, error) {
	points, weights := s.ControlPoints()
	return json.Marshal(surfaceJSON{s.u, s.v, points, weights})
}

// UnmarshalJSON checks the data as [NewSurface] does.
func (s *Surface) UnmarshalJSON(data []byte) error {
	var read surfaceJSON
	if err := json.Unmarshal(data, &read); err != nil {
		return err
	}
	made, err := NewSurface(read.U, read.V, read.Points, read.Weights)
	if err == nil {
		*s = *made
	}
	return err
}
