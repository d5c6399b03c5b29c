package wup

// Step is a piece of work on a member or a layer: a *[Path], *[NailRow],
// *[Drilling], *[SawCut], *[Notch], *[Birdsmouth], *[BlockedZone], *[Label],
// *[MarkLine] or *[Program], or a *[Unit] or *[Plane] that holds more steps.
type Step interface {
	Record
	isStep()
}

// Steps is a list of steps in the order of the file.
type Steps []Step

// Face is a reference plane e: a face of a member, with axes of its own. Depths
// run into the face. Steps on a layer use FaceTop, and so do those on a [Plane].
type Face int

// The faces, with their origin and axes in the member's coordinates. A member
// with six corners also has faces 7 and 8.
const (
	FaceBack   Face = 1 // y = Width; from (0, Width, Height) along +x and -z
	FaceTop    Face = 2 // z = Height; from (0, 0, Height) along +x and +y
	FaceFront  Face = 3 // y = 0; from (0, 0, 0) along +x and +z
	FaceBottom Face = 4 // z = 0; from (0, Width, 0) along +x and -y
	FaceStart  Face = 5 // x = 0; from (0, 0, 0) along +z and +y
	FaceEnd    Face = 6 // x = Length; from (Length, 0, Height) along -z and +y
)

// Path is a step that follows a polygon.
type Path struct {
	Kind     PathKind
	Face     Face     `json:",omitzero"` // e; FaceTop if the file has none, and for 0 in a new path on a layer
	Clearing Clearing `json:",omitzero"` // i, of PathRouting
	Tool     int      `json:",omitzero"` // T, of PathRouting, PathSawing and PathApplying; 0 lets the machine choose
	Depth    float64  `json:",omitzero"` // tz or ty, of PathRoutingZ and PathRoutingY; negative runs against the axis
	Item
	Polygon Polygon `json:",omitempty"`
}

// PathKind is the keyword of a [Path].
type PathKind string

// The kinds of path. The last four have no Face.
const (
	PathRouting   PathKind = "PAF"
	PathSawing    PathKind = "PSG"
	PathMarking   PathKind = "PML"
	PathTenon     PathKind = "PZF"
	PathApplying  PathKind = "PAL" // tape or glue, since 3.6
	PathBlocked   PathKind = "PSF" // a surface that takes no nails, or what its control code says
	PathProtected PathKind = "PSZ" // a zone that no tool may enter or cross
	PathRoutingZ  PathKind = "PFZ" // withdrawn
	PathRoutingY  PathKind = "PFY" // withdrawn
)

// Clearing says whether a router removes all that a closed path surrounds.
type Clearing int

// The ways of clearing.
const (
	ClearingByMachine Clearing = 0
	ClearingNone      Clearing = 1
	ClearingAll       Clearing = 2
)

// NailRow is an NR: nails or staples at a spacing, from a start towards an end.
type NailRow struct {
	StartX, StartY float64 // xa, ya
	EndX, EndY     float64 // xe, ye
	Spacing        float64 // a
	Device         int     // i, the control code of the nailer
	RX, RY, RZ     float64 `json:",omitzero"` // rx, ry, rz, since 3.8
	Item
	Pattern []NailOffset `json:",omitempty"` // if present, it is nailed at each point in place of one nail
}

// NailOffset is an NBR: one nail of a pattern.
type NailOffset struct {
	X, Y   float64 // from the point of the row
	Device int     // i, the control code of the nailer
	Item
}

// Drilling is a hole along an axis of its member, or along Z through a layer.
// Version 3.4 withdrew it for a routed circle, but exporters still write it.
type Drilling struct {
	Kind     DrillingKind
	X, Y, Z  float64 // the one along the hole is not used
	Diameter float64 // d
	Depth    float64 // t; negative runs against the axis, from the far face
	Item
}

// DrillingKind is the keyword of a [Drilling].
type DrillingKind string

// The axes of a drilling.
const (
	DrillingX DrillingKind = "BOX"
	DrillingY DrillingKind = "BOY"
	DrillingZ DrillingKind = "BOZ"
)

// SawCut is an SG: a cut through a member along a half plane.
type SawCut struct {
	X, Y, Z  float64
	Rotation float64   // alpha
	Tilt     float64   // gamma
	Depth    float64   // h, at right angles to Face
	Face     Face      // e
	Blade    BladeSide // i
	Slope    float64   `json:",omitzero"` // beta, within the cut face
	Angles   AngleBase `json:",omitzero"` // s
	Item
}

// BladeSide is where the blade of a [SawCut] runs: beside the cut along x, or
// along y on FaceStart and FaceEnd.
type BladeSide int

// The sides of a blade.
const (
	BladePositive BladeSide = 1
	BladeNegative BladeSide = 2
	BladeCentred  BladeSide = 3
)

// AngleBase is what the angles of a [SawCut] are measured against.
type AngleBase int

// The bases of an angle.
const (
	AnglesToEdges AngleBase = 0
	AnglesToFaces AngleBase = 1
)

// Notch is a rectangular notch in a member, withdrawn in version 3.4.
type Notch struct {
	Kind           NotchKind
	X              float64
	Width          float64 // xb, along the member
	DepthY, DepthZ float64 // ty, tz; negative runs against the axis
	Item
}

// NotchKind is the keyword of a [Notch].
type NotchKind string

// The axes along which a notch is routed.
const (
	NotchY NotchKind = "FRY"
	NotchZ NotchKind = "FRZ"
)

// Birdsmouth is a KER, the seat of a rafter, or a REFKER.
type Birdsmouth struct {
	Reference bool `json:",omitzero"` // REFKER: it only refers to one, and cuts nothing
	X         float64
	Text      string // txt
	Face      Face   `json:",omitzero"` // e, of a reference, since 3.7
	Item
}

// BlockedZone is an SZ: a stretch of a plate between two walls that are made as
// one. No work may be done there, on the plate or on the layers over it.
type BlockedZone struct {
	X      float64
	Length float64 // l
	Item
}

// Label is a KN: text printed on a member or a layer.
type Label struct {
	X, Y, Z float64
	Face    Face        `json:",omitzero"` // e; on a layer it is 0 since version 3.4
	Text    string      // txt, 40 characters at most
	Code    ControlCode // i
	Item
}

// MarkLine is an MPL: a line drawn on a member.
type MarkLine struct {
	StartX, StartY float64     // xa, ya
	EndX, EndY     float64     // xe, ye
	Code           ControlCode // i; see [ControlCode.Marking]
	Face           Face        // e
	Item
}

// Program is an NC: a call of a program on the machine.
type Program struct {
	Name      string
	Arguments string `json:",omitzero"` // as written; with a leading comma if one follows the name
	Item
}

// Unit is a UNIT: steps that form one piece of work.
type Unit struct {
	Name string
	Item
	Steps Steps `json:",omitempty"`
	End   *End  `json:",omitempty"`
}

// Plane is a spatial processing plane. It moves the axes of a face to X, Y, Z
// and then turns them, each time anticlockwise about the axis as it then lies.
type Plane struct {
	Form     PlaneForm `json:",omitzero"`
	Face     Face      // e
	X, Y, Z  float64
	Rotation float64 // alpha, about z
	Tilt     float64 // gamma, about x
	Twist    float64 // delta, about z again
	Item
	Steps Steps `json:",omitempty"`
	End   *End  `json:",omitempty"`
}

// PlaneForm is the way in which a [Plane] is written.
type PlaneForm string

// The forms of a plane.
const (
	PlaneCurrent     PlaneForm = ""     // RBE2 e,x,y,z,alpha,gamma,delta
	PlaneLegacy      PlaneForm = "RBE"  // RBE x,y,z,alpha,gamma,e; without an End it lasts until the next RBE or part
	PlaneLegacyShort PlaneForm = "RBE5" // RBE e,x,y,z,alpha
)

func (*Path) isStep()        {}
func (*NailRow) isStep()     {}
func (*Drilling) isStep()    {}
func (*SawCut) isStep()      {}
func (*Notch) isStep()       {}
func (*Birdsmouth) isStep()  {}
func (*BlockedZone) isStep() {}
func (*Label) isStep()       {}
func (*MarkLine) isStep()    {}
func (*Program) isStep()     {}
func (*Unit) isStep()        {}
func (*Plane) isStep()       {}
