package sawnc

// Edge is a K 01 line: an edge band or lipping that parts name in their [Edging].
type Edge struct {
	Name        string // 3
	Material    string `json:",omitzero"` // 4
	Raw         Dim    // 5: its thickness before the finish cut
	Finished    Dim    // 6: its thickness after it
	Covered     bool   `json:",omitzero"` // 7: the surface lies over it
	Description string `json:",omitzero"` // 8
	Price       Price  `json:",omitzero"` // 9: per metre or foot
	Add         Dim    `json:",omitzero"` // 10: towards the intermediate size
	Subtract    Dim    `json:",omitzero"` // 11
	Line
}

// Price is an amount in hundredths of the currency.
type Price int64

// Board is the B 01 line, a raw board or a remainder, with the lines that
// follow it. Start a new one with [NewBoard].
type Board struct {
	Number      int           // 3: ascends through the file
	Category    BoardCategory `json:",omitzero"` // 4
	Material    string        // 5: the board type
	Thickness   Dim           // 6
	A, B        Dim           // 7, 8
	Grain       bool          // 9: it runs along A
	Description string        `json:",omitzero"` // 10
	Quality     int           // 11: 0 to 9, the best
	Priority    int           `json:",omitzero"` // 12: 0 to 9, which must be used
	Price       Price         // 13: never 0
	PricePer    PriceUnit     `json:",omitzero"` // 14
	Rotatable   bool          // 15
	OnlyTurned  bool          `json:",omitzero"` // 16: overrides Rotatable

	TrimFront Dim `json:",omitzero"` // 17: 0 leaves it to the board type
	TrimRear  Dim `json:",omitzero"` // 18
	TrimRight Dim `json:",omitzero"` // 19
	TrimLeft  Dim `json:",omitzero"` // 20

	Store        int     // 21: 1 to 9 are automatic stores, 11 to 19 manual ones
	InStock      int     // 22
	Planned      int     `json:",omitzero"` // 23
	Density      int     `json:",omitzero"` // 24: g/dm³
	Overdraft    int     `json:",omitzero"` // 25: boards that may be planned beyond InStock
	Release      Release `json:",omitzero"` // 26
	StockCode    string  `json:",omitzero"` // 27: where it lies
	ParameterSet string  `json:",omitzero"` // 28: for the optimiser
	ID           int     `json:",omitzero"` // 29: unique, and kept for good
	Infeed       string  `json:",omitzero"` // 30: the kind of device, its number and the orientation, such as "V11"
	Disposal     string  `json:",omitzero"` // 31: where the waste goes; 3 characters
	Proportion   int     `json:",omitzero"` // 32: to another size of board
	MinimumStock int     `json:",omitzero"` // 33
	Revolve      bool    `json:",omitzero"` // 34: the board is turned over
	StockID      GUID    `json:",omitzero"` // 35
	UsageID      GUID    `json:",omitzero"` // 36
	Expansion    int     `json:",omitzero"` // 37: mm per m and °C, at a scale that the specification does not give
	MinimumUsage int     `json:",omitzero"` // 38: hundredths of a per cent
	Batch        string  `json:",omitzero"` // 39
	Handling     int     `json:",omitzero"` // 40: 1 has the barcode checked before infeed
	Line

	Texts   []Text    `json:",omitempty"`
	Unknown []Unknown `json:",omitempty"`
	Order   []Kind    `json:",omitempty"` // of those lines; see [File]
}

// BoardCategory says what a [Board] is.
type BoardCategory int

// The categories of board.
const (
	BoardNormal      BoardCategory = 0
	BoardRemainder   BoardCategory = 1
	BoardStrip       BoardCategory = 2
	BoardXLRemainder BoardCategory = 4
	BoardBlockPart   BoardCategory = 5
	BoardCover       BoardCategory = 6
)

// PriceUnit is what a board's price is for.
type PriceUnit int

// The units of price, metric or not as the file's [Units] are.
const (
	PerArea   PriceUnit = iota // m² or ft²
	PerVolume                  // m³ or ft³
	PerLength                  // m or ft
	PerWeight                  // kg or lb
)

// Release says whether the optimiser may use a board.
type Release int

// The states of release.
const (
	Released Release = iota
	Locked
	Reserved
)
