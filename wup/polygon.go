package wup

// Polygon is a start point followed by lines and arcs, or a single circle or
// pocket. It is closed if it ends where it starts.
type Polygon []Point

// Point is an element of a [Polygon]. Its Code applies to the stretch that ends
// at it; Depth and Tilt change evenly along that stretch.
type Point struct {
	Kind  PointKind `json:",omitzero"`
	X, Y  float64   // where the line or arc ends; the centre of a circle or pocket
	Z     float64
	Depth float64     // t, into the face
	Code  ControlCode // i
	Tilt  float64     `json:",omitzero"` // alpha, of a line or arc: clockwise about the direction of travel

	// Radius is r: of an arc, of the corners of a pocket, or of a circle, which
	// runs clockwise if it is positive and anticlockwise if it is negative.
	Radius float64 `json:",omitzero"`

	Arc    ArcType `json:",omitzero"`  // of PointArc
	Pocket *Pocket `json:",omitempty"` // of PointPocket
	Line
}

// PointKind is the keyword of a [Point].
type PointKind string

// The elements of a polygon.
const (
	PointLine   PointKind = "" // PP: the start point, or a straight line
	PointArc    PointKind = "KB"
	PointCircle PointKind = "MP"
	PointPocket PointKind = "TA"
)

// ArcType chooses one of the four arcs of a given radius between two points.
type ArcType string

// The arc types. A large arc sweeps more than 180 degrees.
const (
	ArcClockwise          ArcType = "Acw"
	ArcAnticlockwise      ArcType = "Acc"
	ArcLargeClockwise     ArcType = "ACW"
	ArcLargeAnticlockwise ArcType = "ACC"
)

// Pocket is the shape of a TA. The Code of its [Point] is a [Cornering].
type Pocket struct {
	Length, Width float64 // lx, by
	Rotation      float64 // alpha
	Shear         float64 // delta, strictly between -90 and 90
}
