package sawnc

// List is the L 01 line, which opens a part list.
type List struct {
	Name          string       // 3: as the file's name
	Description   string       `json:",omitzero"` // 4
	Delivery      Date         `json:",omitzero"` // 5
	Created       Date         `json:",omitzero"` // 6
	Units         Units        // 7: of the list and its companion files
	Assembly      bool         `json:",omitzero"` // 8: it is read into other lists, not optimised itself
	Optimised     Optimisation `json:",omitzero"` // 9: superseded by [Status]
	OriginalOrder string       `json:",omitzero"` // 10: of a schedule that was imported again
	Protected     bool         `json:",omitzero"` // 11: exempt from automatic deletion
	Line
}

// Optimisation says how much of a [List] has been optimised.
type Optimisation int

// The states of optimisation.
const (
	NotOptimised Optimisation = iota
	FullyOptimised
	PartlyOptimised
)

// DatabaseUse is the L 06 line. Where a switch is on, as each is by default, the
// machine's database takes priority over the list's own files.
type DatabaseUse struct {
	Text             string `json:",omitzero"` // 3: not in use
	Boards           bool   // 4: if off, the database may not be used at all
	Edges            bool   // 5
	Grooves          bool   // 6
	Windows          bool   // 7
	Packings         bool   // 8
	ProtectionBoards bool   // 9
	Strappings       bool   // 10
	StrappingRules   bool   // 11
	StackingDefaults bool   // 12: default stacking parameters may fill in what a part leaves unset
	StackingSet      string `json:",omitzero"` // 13: the name of a set of stacking parameters
	Line
}

// Status is the L 98 line: how far a list has come.
type Status struct {
	Input        Approval // 3
	Optimisation Progress // 4
	Transfer     Progress // 5: to the machine
	Production   Progress // 6
	Boards       Progress // 7: booking raw boards out
	Remainders   Progress // 8: booking remainders in
	Line
}

// Approval is the state of a list's input.
type Approval int

// The states of input. The specification gives 3 the same meaning as Approved.
const (
	ApprovalUnstated Approval = iota
	NotApproved
	Approved
)

// Progress is the state of one stage in a [Status].
type Progress int

// The states of a stage.
const (
	ProgressUnstated   Progress = 0
	ProgressNone       Progress = 1
	ProgressPartial    Progress = 2
	ProgressComplete   Progress = 3
	ProgressIndefinite Progress = 4 // bookings only
	ProgressRunning    Progress = 9 // production only
)
