package wupgeom

import (
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/wup"
)

// Assembly is an element with everything in element coordinates, in the order
// of the file. Each Source is the record that a thing comes from.
type Assembly struct {
	Box     geom.Box3 // the size that ELM gives, with Z from the lowest part up
	Modules []*Module
	Members []*Member
	Layers  []*Layer // each once, however often the file comes back to it
	Paths   []Path
	Holes   []Hole
	Nails   []Nail
	Zones   []Zone
	Marks   []Mark
}

// Module is a prefabricated assembly.
type Module struct {
	Source *wup.Module `json:"-"`
	Parent *Module     `json:"-"` // nil if it lies directly in the element
	Origin geom.Vec3
}

// Slab is the solid over an outline between two heights.
type Slab struct {
	Outline     geom.Path // closed and anticlockwise, in X and Y
	Bottom, Top float64   // Z
}

// Bounds returns the smallest box around the slab.
func (s *Slab) Bounds() geom.Box3 {
	plan := s.Outline.Bounds()
	return geom.Box3{Min: plan.Min.WithZ(s.Bottom), Max: plan.Max.WithZ(s.Top)}
}

// Member is a timber or a built-in part, before its steps.
type Member struct {
	Source *wup.Member `json:"-"`
	Module *Module     `json:"-"` // nil if it lies directly in the element
	Slab
	Frame geom.Frame // from its own coordinates, with x along the grain
	Size  geom.Vec3  // its extent along its own axes
}

// Face returns the frame of one of the member's six faces, whose z points out
// of the member. It returns false for any other face.
func (m *Member) Face(face wup.Face) (geom.Frame, bool) {
	x, y, z := geom.Vec3{X: 1}, geom.Vec3{Y: 1}, geom.Vec3{Z: 1}
	var origin, along, across geom.Vec3
	switch size := m.Size; face {
	case wup.FaceBack:
		origin, along, across = geom.Vec3{Y: size.Y, Z: size.Z}, x, z.Neg()
	case wup.FaceTop:
		origin, along, across = geom.Vec3{Z: size.Z}, x, y
	case wup.FaceFront:
		along, across = x, z
	case wup.FaceBottom:
		origin, along, across = geom.Vec3{Y: size.Y}, x, y.Neg()
	case wup.FaceStart:
		along, across = z, y
	case wup.FaceEnd:
		origin, along, across = geom.Vec3{X: size.X, Z: size.Z}, z.Neg(), y
	default:
		return geom.Frame{}, false
	}
	return m.Frame.Mul(geom.Frame{Origin: origin, Axes: geom.Mat3{X: along, Y: across, Z: along.Cross(across)}}), true
}

// Layer is all panels of one side and number.
type Layer struct {
	Name    string // such as "PLI1", also for boarding
	Side    wup.Side
	Number  int
	Outward float64 // 1 if it is worked on from +Z, and -1 if from -Z
	Panels  []Panel
}

// Panel is a sheet, a batten or an area of boarding, before any routing.
type Panel struct {
	Source *wup.Panel `json:"-"`
	Slab
}

// Step is where a piece of work comes from, and what it is done to.
type Step struct {
	Source wup.Step `json:"-"`
	Member *Member  `json:"-"` // nil on a layer or a raw part
	Layer  *Layer   `json:"-"` // nil on a member or a raw part
}

// Path is the course of a tool: a routing, saw polygon, tenon, mark or bead of
// glue. A notch is given as the rectangle that is cleared.
type Path struct {
	Step
	Kind wup.PathKind // wup.PathRouting also for its withdrawn forms, and for a notch

	// Frame places the plane of Course, with z pointing out of the material. On
	// a layer it changes only z, so that Course is in the element's X and Y,
	// unless the path lies on a spatial plane.
	Frame     geom.Frame
	Course    geom.Path // in the direction of travel
	Stretches []Stretch // one for each edge of Course

	// Opening says that Course is closed and that the tool does not run outside
	// it, so that what it surrounds is waste.
	Opening bool
}

// Stretch is how the tool runs along one edge. Each pair is from start to end.
type Stretch struct {
	Code  wup.ControlCode
	Side  wup.ToolSide // as seen in Course; wup.ToolCentred where the file names none
	Z     [2]float64   // in the path's Frame, of the point from which Depth counts
	Depth [2]float64   // never negative
	Tilt  [2]float64   // degrees
}

// Hole is a drilling.
type Hole struct {
	Step
	From, To geom.Vec3 // where the drill enters, and where it stops
	Diameter float64
}

// Nail is one nail or staple.
type Nail struct {
	Step             // its Source is a *wup.NailRow
	At     geom.Vec3 // on the surface
	Device int       // the control code of the nailer
}

// Zone is an area, in X and Y, that some work must keep out of.
type Zone struct {
	Step
	Outline geom.Path
	All     bool         // a protected zone, or the blocked zone of a plate: no work at all
	Blocks  wup.Blocking // otherwise
}

// Mark is the place of a label, a marking line, a saw cut or a birdsmouth.
type Mark struct {
	Step
	From, To geom.Vec3 // the same, except for a line
}
