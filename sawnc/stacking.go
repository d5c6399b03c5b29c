package sawnc

// Unset is a number that the file gives as X, and so leaves to the machine's
// stacking parameters. Every number of a [Stacking] may be Unset, and the four
// counts of a [Strapping].
const Unset = -1

// Stacking is the F 02 line: how a part is stacked. Start a new one with
// [NewStacking], since 0 is not [Unset].
type Stacking struct {
	Height      int        // 3: a [Dim] or a count, without protection boards
	HeightUnit  HeightUnit // 4
	MinusHeight int        // 5: tolerance, per cent
	PlusHeight  int        // 6: per cent
	PlusLast    int        // 7: per cent, for the last stack
	MinA, MaxA  int        // 8, 9: parts side by side along A, 1 to 99
	MinB, MaxB  int        // 10, 11: along B
	Multiple    Permission // 12: several stacks on one place
	Parallel    Permission // 13: stacks on several places at once
	Orientation Turn       // 14
	Station     int        // 15
	Place       int        // 16
	Storage     int        // 17
	Target      int        // 18
	Packing     string     `json:",omitzero"` // 19: the name of a [Packing]
	StrappingA  string     `json:",omitzero"` // 20: of a [Strapping] or a [StrappingRule], along A
	StrappingB  string     `json:",omitzero"` // 21: along B
	Line
}

// HeightUnit says what the height of a stack is given in. 0 means [Unset].
type HeightUnit int

// The units of a stack's height.
const (
	HeightAsDim HeightUnit = iota + 1
	HeightInParts
	HeightInLayers
)

// Permission is a switch that may also be [Unset].
type Permission int

// The two answers.
const (
	Forbidden Permission = iota
	Allowed
)

// Turn is an orientation: 0 to 3 quarter turns clockwise, or TurnAny.
type Turn int

// TurnAny leaves the orientation free.
const TurnAny Turn = 9

// Packing is the W 01 line, a packing instruction, with the lines that follow it.
type Packing struct {
	Name        string     // 3
	Description string     `json:",omitzero"` // 4
	Top         Protection // 5, 7, 8, 11, 12
	Bottom      Protection // 6, 9, 10, 13, 14
	MarginA     Dim        `json:",omitzero"` // 15: the least by which a protection board juts out
	OverhangA   Dim        `json:",omitzero"` // 16: the most by which the stack does, if MarginA is 0
	MarginB     Dim        `json:",omitzero"` // 17
	OverhangB   Dim        `json:",omitzero"` // 18
	Line

	Texts   []Text    `json:",omitempty"`
	Unknown []Unknown `json:",omitempty"`
	Order   []Kind    `json:",omitempty"` // of those lines; see [File]
}

// Protection chooses the board or pallet on one side of a stack.
type Protection struct {
	Rule   ProtectionRule `json:",omitzero"` // counts only without a Group
	AlignA Alignment      `json:",omitzero"`
	AlignB Alignment      `json:",omitzero"`
	Group  string         `json:",omitzero"` // of a [ProtectionBoard]
	Number int            `json:",omitzero"` // in that group; 0 is any
}

// ProtectionRule says which stacks get protection boards. Rows and columns are
// those on the lift, and a single stack is one with a pattern of 1 by 1.
type ProtectionRule int

// The rules for protection boards.
const (
	ProtectByParameters         ProtectionRule = 0
	ProtectNone                 ProtectionRule = 9
	ProtectStack                ProtectionRule = 10
	ProtectStackUnlessSingle    ProtectionRule = 11
	ProtectStackIfColumns       ProtectionRule = 12
	ProtectStackIfColumnsOrWide ProtectionRule = 13
	ProtectRow                  ProtectionRule = 20
	ProtectRowUnlessSingle      ProtectionRule = 21
	ProtectRowIfColumns         ProtectionRule = 22
	ProtectRowIfColumnsOrWide   ProtectionRule = 23
	ProtectRowAndColumn         ProtectionRule = 30
	ProtectCutAlongside         ProtectionRule = 60 // the boards are cut with the job
)

// Alignment is how a protection board lies against its stack.
type Alignment int

// The alignments of a protection board.
const (
	AlignUnstated Alignment = iota
	AlignAtStop
	AlignOppositeStop
	AlignCentre
)

// Strapping is a U 01 line, a strapping instruction. Start a new one with
// [NewStrapping].
type Strapping struct {
	Name           string         // 3
	Description    string         `json:",omitzero"` // 4
	Straps         int            // 5: or [Unset]; see [Strapping.StrapCount]
	EdgeProtection bool           `json:",omitzero"` // 6
	Timbers        Battens        // 7 to 10: under the stack
	TopStrips      Battens        // 11 to 14
	TopStrapped    StrapPositions `json:",omitzero"` // 15: the top strips that are strapped in
	SideStrips     Battens        // 16 to 19
	StrapEachStrip bool           `json:",omitzero"` // 20: at least one strap for each strip of the stack
	Line
}

// Battens are the timbers or strips on one side of a strapped stack.
type Battens struct {
	Thickness Dim
	Grooved   bool           `json:",omitzero"` // for the strap
	Count     int            // or [Unset]
	At        StrapPositions `json:",omitzero"`
}

// StrapPositions is a set of straps. The lowest bit is the first strap.
type StrapPositions uint16

// StrappingRule is a U 12 line. The lines of one name together choose a
// [Strapping] by the size of a stack.
type StrappingRule struct {
	Name        string // 3
	Description string `json:",omitzero"` // 4
	UpTo        Dim    // 5: the largest stack that the line applies to
	Single      string // 6: the strapping for a pattern of 1 by 1
	Multiple    string // 7: for any other pattern
	Line
}

// ProtectionBoard is an X 01 line: a board or a pallet under or on a stack.
type ProtectionBoard struct {
	Group       string // 3
	Number      int    // 4: in its group
	A, B        Dim    // 5, 6
	Thickness   Dim    // 7
	Description string `json:",omitzero"` // 8
	Orientation Turn   // 9: on the lift
	ID          int    `json:",omitzero"` // 10: unique in a schedule; 0 in a part list
	Line
}
