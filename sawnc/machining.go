package sawnc

// Edging is the F 80 line: a part's edges, and the sizes that go with them.
type Edging struct {
	MinusA  Dim `json:",omitzero"` // 3: tolerance of the cut size
	PlusA   Dim `json:",omitzero"` // 4
	MinusB  Dim `json:",omitzero"` // 5
	PlusB   Dim `json:",omitzero"` // 6
	Pattern int `json:",omitzero"` // 7: the cutting pattern that divides the part further

	Front string `json:",omitzero"` // 8: the name of an [Edge], on the lower A edge
	Rear  string `json:",omitzero"` // 9: on the upper A edge
	Left  string `json:",omitzero"` // 10: on the left B edge
	Right string `json:",omitzero"` // 11: on the right B edge

	// A corner's tens say how its two edges meet, and its ones how it is shaped.
	CornerFrontRight int `json:",omitzero"` // 12
	CornerFrontLeft  int `json:",omitzero"` // 13
	CornerRearLeft   int `json:",omitzero"` // 14
	CornerRearRight  int `json:",omitzero"` // 15

	IntermediateA Dim    `json:",omitzero"` // 16: the size without edges, or 0; see [Job.Intermediate]
	IntermediateB Dim    `json:",omitzero"` // 17
	GrooveProgram string `json:",omitzero"` // 18: not in use
	WindowProgram string `json:",omitzero"` // 19: not in use
	Line
}

// Drilling is the F 82 line. It names a program that the saw does not run.
type Drilling struct {
	Name        string // 3
	Description string `json:",omitzero"` // 4
	Line
}

// Window is an F 84 line: a rectangular cut-out.
type Window struct {
	Index  int // 3
	StartA Dim // 4: from the left edge
	StartB Dim // 5: from the rear edge
	A, B   Dim // 6, 7: its size
	Line
}

// Series is what a [Groove] and a [Milling] share: Count parallel cuts.
type Series struct {
	Index    int       // 3
	Along    Direction // 4
	Side     Side      // 5
	Position Dim       // 6: of the first, from the rear edge if AlongA, else from the left
	Pitch    Dim       // 7: from each to the next; the chain dimension
	Count    int       // 8
}

// Direction is that of a part's A edges or of its B edges.
type Direction int

// The directions on a part.
const (
	AlongA Direction = iota
	AlongB
)

// Groove is an F 85 line.
type Groove struct {
	Series
	Width  Dim // 9
	Depth  Dim // 10
	Start  Dim // 11: from the left edge if AlongA, else from the rear
	Length Dim // 12
	Line
}

// Milling is an F 86 line. It runs across the whole part.
type Milling struct {
	Series
	Depth Dim // 9
	Line
}

// CornerCuts is the F 87 line: corners cut off at a slant.
type CornerCuts struct {
	FrontLeft  CornerCut `json:",omitzero"` // 3, 4
	RearLeft   CornerCut `json:",omitzero"` // 5, 6
	RearRight  CornerCut `json:",omitzero"` // 7, 8
	FrontRight CornerCut `json:",omitzero"` // 9, 10
	Line
}

// CornerCut is how far a cut reaches from its corner along each edge.
type CornerCut struct{ A, B Dim }

// Mitres is the F 88 line: the tilt of the cut at each edge and each corner
// cut, in degrees from -47 to 47.
type Mitres struct {
	Front      int `json:",omitzero"` // 3
	Rear       int `json:",omitzero"` // 4
	Left       int `json:",omitzero"` // 5
	Right      int `json:",omitzero"` // 6
	FrontLeft  int `json:",omitzero"` // 7
	RearLeft   int `json:",omitzero"` // 8
	RearRight  int `json:",omitzero"` // 9
	FrontRight int `json:",omitzero"` // 10
	Line
}

// Steps is the F 90 line: which cuts a part gets, and when its other work is done.
type Steps struct {
	RawCut          bool   // 3
	IntermediateCut bool   // 4
	FinishCut       bool   // 5
	Grooves         Timing // 6, 7
	Windows         Timing // 8, 9
	Mitres          Timing // 10, 11
	Drilling        Timing // 12, 13
	TopSurface      Timing // 14, 15
	BottomSurface   Timing // 16, 17
	Line
}

// Timing ties a piece of work to a step, from whose size it is then measured.
type Timing struct {
	Step Step
	When When
}

// Step is one of the three cuts that a part can get.
type Step int

// The processing steps.
const (
	StepRaw          Step = iota + 1 // to the cut size
	StepIntermediate                 // to the size without edges
	StepFinish                       // to the finished size
)

// When says whether work is done with its step or after it.
type When int

// The two timings.
const (
	WithStep When = iota + 1
	AfterStep
)
