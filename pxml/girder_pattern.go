package pxml

import (
	"cmp"
	"math"
	"slices"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
)

// usualPeriod stands in, in mm, where a girder gives none.
const usualPeriod = 200

// Wave is one period of a girder's diagonals: from a low point up to the top
// chord and down again. Its values are mm from the start of the girder.
type Wave struct{ Start, Top, End float64 }

// Waves returns the periods that lie on the girder, of which the first and the
// last may reach beyond its ends. They follow Sections, or else Period, or else
// are 200 mm long. More than limits.Items of them is an error.
//
// The lengths and the shifts of Sections repeat each on their own. If some rows
// have no L, only those rows and the ones with an S give the shifts.
func (g *Girder) Waves(limits fabkit.Limits) ([]Wave, error) {
	lengths, shifts := g.pattern()
	cycle, limit := 0.0, limits.WithDefaults().Items
	for _, l := range lengths {
		cycle += l
	}
	// The search starts with the cycle of lengths in which the girder begins.
	cycles := math.Floor(-g.PeriodOffset / cycle)
	at := g.PeriodOffset + cycles*cycle
	count := float64(len(shifts))
	shift := math.Mod(math.Mod(cycles, count)*float64(len(lengths)), count) + count
	if !(g.Length/cycle*float64(len(lengths)) <= float64(limit)) || !(math.Abs(at) <= 2*cycle) {
		return nil, &fabkit.Error{Format: fabkit.PXML, Position: g.Pos, Path: "Girder", Err: codec.LimitError("Items", limit)}
	}
	var waves []Wave
	for i := 0; at < g.Length && g.Length > 0; i++ {
		l := lengths[i%len(lengths)]
		if at+l > 0 {
			waves = append(waves, Wave{Start: at, Top: at + l/2 + shifts[(int(shift)+i)%len(shifts)], End: at + l})
		}
		at += l
	}
	return waves, nil
}

func (g *Girder) pattern() (lengths, shifts []float64) {
	apart := slices.ContainsFunc(g.Sections, func(s Section) bool { return s.L == 0 })
	for _, s := range g.Sections {
		if s.L > 0 {
			lengths = append(lengths, s.L)
		}
		if s.S != nil {
			shifts = append(shifts, *s.S)
		} else if !apart || s.L == 0 { // a writer that leaves out zeros
			shifts = append(shifts, 0)
		}
	}
	if lengths == nil {
		lengths = []float64{cmp.Or(max(0, g.Period), usualPeriod)}
	}
	if shifts == nil {
		shifts = []float64{0}
	}
	return lengths, shifts
}

// UNICAMType returns the girder type of UNICAM, which has MountingType as its
// tens and GirderType as its units.
func (g *Girder) UNICAMType() int { return 10*g.MountingType.Value + g.GirderType.Value }

// SetUNICAMType sets MountingType and GirderType from that code.
func (g *Girder) SetUNICAMType(code int) {
	g.MountingType, g.GirderType = IntOf(code/10), IntOf(code%10)
}

// unicamExtTypes are in the order of the hundreds of their codes.
var unicamExtTypes = [...]GirderExtType{"", GirderSplice, GirderFixing, GirderGrip, GirderMeshGrip, GirderSupport}

// UNICAMOutput returns the welding output that stands for the entry in UNICAM.
// Its hundreds give the type, and the rest is Val0 in steps of 5, from -250 to 245.
func (g *GirderExt) UNICAMOutput() int {
	steps := 0
	if !math.IsNaN(g.Val0) {
		steps = int(max(-50, min(49, math.Round(g.Val0/5))))
	}
	return 100*max(0, slices.Index(unicamExtTypes[:], g.Type)) + (steps+100)%100
}

// SetUNICAMOutput sets Type and Val0 from that code.
func (g *GirderExt) SetUNICAMOutput(code int) {
	g.Type = ""
	if code >= 0 && code/100 < len(unicamExtTypes) {
		g.Type = unicamExtTypes[code/100]
	}
	g.Val0 = float64(5 * ((code%100+150)%100 - 50))
}
