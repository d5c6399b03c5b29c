package wup

// ControlCode is the parameter i of a point or a mark. Each decimal digit has a
// meaning, which depends on the kind of [Path]. Its methods take it apart.
type ControlCode int

func (c ControlCode) digit(place int) int { return int(c) / place % 10 }

// Routing is the control code of a routed or sawn path.
type Routing struct {
	Tool        Tool      // units
	Cornering   Cornering // tens
	Side        ToolSide  // hundreds
	Synchronous bool      // thousands: climb cutting
}

// Routing takes apart the code of a point of PathRouting, PathSawing or PathTenon.
func (c ControlCode) Routing() Routing {
	return Routing{Tool(c.digit(1)), Cornering(c.digit(10)), ToolSide(c.digit(100)), c.digit(1000) == 1}
}

// Code puts the control code together.
func (r Routing) Code() ControlCode {
	code := ControlCode(int(r.Tool) + 10*int(r.Cornering) + 100*int(r.Side))
	if r.Synchronous {
		code += 1000
	}
	return code
}

// Tool is a category of tool. 0 is not defined, but exporters write it.
type Tool int

// The tools of PathRouting.
const (
	ToolCylindrical Tool = 1
	ToolChamfer     Tool = 2
	ToolGroove      Tool = 3 // for a horizontal groove
	ToolMarking     Tool = 4
)

// The tools of PathSawing.
const (
	ToolBlade     Tool = 1
	ToolFineBlade Tool = 2
	ToolChainsaw  Tool = 3
)

// Cornering is what a tool does at a corner or an end of its path.
type Cornering int

// The ways of cornering.
const (
	CorneringByMachine Cornering = 0
	CorneringOvercut   Cornering = 1
	CorneringUndercut  Cornering = 2
)

// ToolSide is where the tool runs, seen along its path with x to the right and
// y up, on whichever side of the element. The waste is on that side.
type ToolSide int

// The sides of a path. They follow the vendor and real files; an abridged
// edition of the specification has left and right the other way round.
const (
	ToolLeft    ToolSide = 1
	ToolRight   ToolSide = 2
	ToolCentred ToolSide = 3
)

// Marking is the control code of a [MarkLine] or of a point of PathMarking.
type Marking struct {
	Marker Marker     // units
	Face   MarkedFace // tens
	Colour Colour     // hundreds
}

// Marking takes apart the code of a mark.
func (c ControlCode) Marking() Marking {
	return Marking{Marker(c.digit(1)), MarkedFace(c.digit(10)), Colour(c.digit(100))}
}

// Code puts the control code together.
func (m Marking) Code() ControlCode {
	return ControlCode(int(m.Marker) + 10*int(m.Face) + 100*int(m.Colour))
}

// Marker is a marking device.
type Marker int

// The marking devices.
const (
	MarkerInkjet Marker = 1
	MarkerPen    Marker = 2
	MarkerAwl    Marker = 3
)

// MarkedFace says whether a mark goes on the face that defines it.
type MarkedFace int

// The faces that take a mark.
const (
	MarkedOpposite MarkedFace = 1
	MarkedDefining MarkedFace = 2
)

// Colour is the colour of a mark.
type Colour int

// The colours.
const (
	ColourBlack Colour = 1
	ColourBlue  Colour = 2
	ColourGreen Colour = 3
)

// Blocking is the work that a blocked surface keeps out.
type Blocking int

// The kinds of work.
const (
	BlockingFastening Blocking = 0
	BlockingGluing    Blocking = 1
	BlockingCleaning  Blocking = 2
	BlockingApplying  Blocking = 3 // since 3.7
)

// Blocking returns the meaning of the code of a point of PathBlocked.
func (c ControlCode) Blocking() Blocking { return Blocking(c) }

// Application is what PathApplying lays down.
type Application int

// The applications.
const (
	ApplicationTape60 Application = 1 // tape 60 mm wide
	ApplicationTape50 Application = 2 // tape 50 mm wide
	ApplicationGlue   Application = 3 // since 3.7
)

// Application returns the meaning of the code of a point of PathApplying.
// The side on which it is laid is that of [ControlCode.Routing].
func (c ControlCode) Application() Application { return Application(c.digit(1)) }

// Joint is the profile of a panel's edge.
type Joint int

// The profiles.
const (
	JointPlain  Joint = 0
	JointTongue Joint = 1
	JointGroove Joint = 2
)

// Joint takes apart the code of a point of a panel's outline, in a file of
// version 3.7 or later. Earlier files may repeat the material index there.
func (c ControlCode) Joint() (joint Joint, depth float64) {
	if c < 100 || c > 299 {
		return JointPlain, 0
	}
	return Joint(c / 100), float64(c % 100)
}
