package sawnc

// Part is the F 01 line, with the lines that follow it. Start a new one with
// [NewPart], since several defaults are not zero.
//
// A [Decoder] returns the F 01 line alone, and the others as records of their
// own. An [Encoder] writes whichever lines the part holds.
type Part struct {
	Number            int          // 3: counts from 1 through the list
	CombinedNumber    int          `json:",omitzero"` // 4: shared by parts that are cut as one; see [Combine]
	Category          PartCategory `json:",omitzero"` // 5
	Quantity          int          // 6: ordered
	QuantityOptimised int          `json:",omitzero"` // 7: planned by the optimiser
	Material          string       // 8: the board type
	Thickness         Dim          // 9
	CutA, CutB        Dim          // 10, 11: the size of the first cut
	FinishedA         Dim          // 12
	FinishedB         Dim          // 13
	Description       string       `json:",omitzero"` // 14
	Rotation          Rotation     // 15
	Priority          int          // 16: 9 must be cut; 0 to 8 are fillers
	Quality           int          // 17: the least board quality, 0 to 9
	OnlyTurned        bool         `json:",omitzero"` // 18: overrides Rotation
	Group             int          `json:",omitzero"` // 19

	OverPieces   int `json:",omitzero"` // 20: over-delivery; see [Part.DeliveryBounds]
	OverPercent  int `json:",omitzero"` // 21
	UnderPieces  int `json:",omitzero"` // 22: under-delivery
	UnderPercent int `json:",omitzero"` // 23

	Optimise         bool   // 24: if off, the part is only listed
	SubPart          bool   `json:",omitzero"` // 25: cut from another part, not from a board
	ExternalPosition string `json:",omitzero"` // 26: in the program that made the list
	ExternalLine     string `json:",omitzero"` // 27
	Note             string `json:",omitzero"` // 28: up to 40 characters
	PrintLabel       bool   // 29
	PrintTag         bool   `json:",omitzero"` // 30
	SourceAssembly   string `json:",omitzero"` // 31
	SourceList       string `json:",omitzero"` // 32
	ID               int    `json:",omitzero"` // 33: unique in its list, and kept for good; 0 for a remainder
	Delivery         Date   `json:",omitzero"` // 34

	InStrip            StripOrientation `json:",omitzero"` // 35
	Manual             bool             `json:",omitzero"` // 36: entered by hand, not made by the optimiser
	QuantityShortfall  int              `json:",omitzero"` // 37: thousandths by which the need is below Quantity
	MultiplierA        int              `json:",omitzero"` // 38: how often the part was multiplied along A
	MultiplierB        int              `json:",omitzero"` // 39
	QuantityAdjustment int              `json:",omitzero"` // 40: added to Quantity for optimising; may be negative
	ThirdPhase         ThirdPhase       // 41
	ThirdPhaseWaste    Dim              `json:",omitzero"` // 42: the largest waste in a third-phase cut
	FrontPattern       int              `json:",omitzero"` // 43: the pattern of its group of fronts
	DatabaseKey        int              `json:",omitzero"` // 44
	EdgeCombining      EdgeCombining    `json:",omitzero"` // 45

	// The line has two endings. If all three of these are empty, it is written
	// with the ending that lacks them.
	StockID     GUID `json:",omitzero"` // 46
	UsageID     GUID `json:",omitzero"` // 47
	RemainderID GUID `json:",omitzero"` // 48
	Revolve     bool `json:",omitzero"` // 49: the part is turned over
	Line

	Stacking   *Stacking   `json:",omitempty"`
	Tags       []Tag       `json:",omitempty"` // at most one for each step
	Labels     []Label     `json:",omitempty"` // at most one for each step
	Texts      []Text      `json:",omitempty"`
	Surfaces   []Surface   `json:",omitempty"` // at most one for each side
	Edging     *Edging     `json:",omitempty"`
	Drilling   *Drilling   `json:",omitempty"`
	Windows    []Window    `json:",omitempty"`
	Grooves    []Groove    `json:",omitempty"`
	Millings   []Milling   `json:",omitempty"`
	CornerCuts *CornerCuts `json:",omitempty"`
	Mitres     *Mitres     `json:",omitempty"`
	Steps      *Steps      `json:",omitempty"`
	Unknown    []Unknown   `json:",omitempty"`
	Order      []Kind      `json:",omitempty"` // of those lines; see [File]
}

// GUID is a key in the machine's board database: 38 characters, in braces.
type GUID string

// NullGUID is the default, which refers to nothing. An empty GUID is written as it.
const NullGUID GUID = "{00000000-0000-0000-0000-000000000000}"

// PartCategory says what a [Part] is.
type PartCategory int

// The categories of part.
const (
	PartNormal PartCategory = iota
	PartRemainder
	PartStrip
	PartIntermediate
)

// Rotation says whether a part may lie turned on its board.
type Rotation int

// The rules for turning a part.
const (
	RotationNever Rotation = iota
	RotationFree
	RotationUnlessGrain // only on a board without grain; the default
)

// StripOrientation says how a part must lie in its rip-cut strip.
type StripOrientation int

// The orientations in a strip.
const (
	StripFree    StripOrientation = iota
	StripAAlong                   // the A edge along the strip
	StripBAcross                  // the B edge across the strip
)

// ThirdPhase says whether a part may come from a third-phase (Z) cut.
type ThirdPhase int

// The rules for third-phase cuts.
const (
	ThirdPhaseNever   ThirdPhase = iota
	ThirdPhaseAllowed            // the default
	ThirdPhaseOnlyA
	ThirdPhaseOnlyB
)

// EdgeCombining says on which edges parts with the same edging may be joined.
type EdgeCombining int

// The rules for joining parts.
const (
	CombineAnyEdge EdgeCombining = iota
	CombineRipEdge
	CombineCrossEdge
	CombineNoEdge
)

// Tag is the F 05 line: how the packing tags of a part are printed.
type Tag struct{ Printing }

// Label is the F 06 line: how the labels of a part are printed.
type Label struct{ Printing }

// Printing is what a [Tag] and a [Label] hold: Copies are printed for Every so
// many of the unit Per.
type Printing struct {
	Step     Step      // 3
	Layout   string    `json:",omitzero"` // 4: a file name; empty for the default
	Copies   int       // 5
	Every    int       // 6
	Per      PrintUnit // 7
	Graphics [4]string `json:",omitzero"` // 8 to 11: file names
	Printer  int       `json:",omitzero"` // 12: 0 is the system's default
	Line
}

// PrintUnit is what labels or tags are counted by.
type PrintUnit int

// The units of printing.
const (
	PerPartFirst PrintUnit = iota + 1
	PerBook
	PerStack
	PerPattern
	PerScheduleFirst
	PerPartInStack
	PerPartBook // not for tags
	PerPartLast
	PerScheduleLast
	PerPartFirstAndLast
	PerScheduleFirstAndLast
	PerStackRowsByColumns
)

// Surface is the F 07 or F 08 line: the veneer or laminate of one side.
type Surface struct {
	Side      Side   // Top is F 07, and Bottom F 08
	Material  string // 3
	Thickness Dim    // 4
	Note      string `json:",omitzero"` // 5
	ExtraA    Dim    `json:",omitzero"` // 6: by how much it is larger than the part
	ExtraB    Dim    `json:",omitzero"` // 7
	Optimise  bool   `json:",omitzero"` // 8
	Trim      bool   `json:",omitzero"` // 9: all four edges are trimmed in any case
	Line
}

// Side is a face of a part.
type Side int

// The sides of a part.
const (
	Bottom Side = iota // the inside
	Top                // the outside
)
