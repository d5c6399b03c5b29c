package wupgeom

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
)

// Clearances are a plant's rules and tools, in millimetres. Start from
// [DefaultClearances]; a zero is taken as it stands.
type Clearances struct {
	NailEdge      float64 // the least from a nail to the edge of its timber
	NailPanelEdge float64 // the least from a nail to the edge of its panel
	NailGap       float64 // the least between two nails of a layer
	Backing       float64 // how far a member may lie behind the sheathing and still back it
	Cut           float64 // the least between a routing or drilling in a layer and a member
	Overcut       float64 // how deep a tool may run into a member to clear a panel
	ToolDiameter  float64 // of the router, which files do not give
	BladeWidth    float64 // of the saw, likewise
	OutletSize    float64 // an opening up to this long and high needs free space behind it
	Hole          float64 // the least between a hole through a member and the next member
	HoleEdge      float64 // the least timber beside such a hole
	Overlap       float64 // how far things may overlap, since exporters round their positions
	Overhang      float64 // how far a panel may stand out of the element, to be trimmed or to lap a joint

	// DrillDiameters are the drills that the plant has for members. If there are
	// none, any diameter passes.
	DrillDiameters []float64
}

// DefaultClearances returns the rules that hold if none are given.
func DefaultClearances() *Clearances {
	return &Clearances{
		NailEdge: 10, NailPanelEdge: 3, NailGap: 3, Backing: 5, Cut: 10, Overcut: 5, ToolDiameter: 12, BladeWidth: 3,
		OutletSize: 300, Hole: 10, HoleEdge: 10, Overlap: 1.5, Overhang: 300,
	}
}

// ReadClearances reads a JSON object whose keys are fields of [Clearances], such
// as {"NailEdge": 15, "DrillDiameters": [20, 30]}. The others keep their
// defaults. An unknown key and a negative length are errors.
func ReadClearances(r io.Reader) (*Clearances, error) {
	const maxBytes = 1 << 20
	c := DefaultClearances()
	dec := json.NewDecoder(io.LimitReader(r, maxBytes))
	dec.DisallowUnknownFields()
	if err := dec.Decode(c); err != nil {
		return nil, fmt.Errorf("reading clearances: %w", err)
	}
	if _, err := dec.Token(); err != io.EOF {
		return nil, errors.New("reading clearances: text follows the object")
	}
	lengths := append([]float64{
		c.NailEdge, c.NailPanelEdge, c.NailGap, c.Backing, c.Cut, c.Overcut, c.ToolDiameter, c.BladeWidth,
		c.OutletSize, c.Hole, c.HoleEdge, c.Overlap, c.Overhang,
	}, c.DrillDiameters...)
	if least := slices.Min(lengths); least < 0 {
		return nil, fmt.Errorf("reading clearances: %g is a negative length", least)
	}
	return c, nil
}

func (c *Clearances) orDefault() *Clearances {
	if c == nil {
		return DefaultClearances()
	}
	return c
}
