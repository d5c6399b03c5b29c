package dstv

// Face is the side of the part that a feature lies on. Opposite faces share
// their coordinates: X runs along the part, and Q starts at the bottom on the
// front and back faces, and at the back on the top and bottom faces.
type Face string

// The faces.
const (
	FaceFront  Face = "v"
	FaceBack   Face = "h"
	FaceTop    Face = "o"
	FaceBottom Face = "u"
	FacePlane  Face = "plane" // the plane that View.Plane names
)

// View says which face or plane a feature's coordinates belong to.
type View struct {
	Face  Face
	Plane int `json:",omitzero"` // the ID of a [Plane], if Face is FacePlane
}

// Reference is the edge that a machine measures Q from, so that rolling
// tolerances end up on the other side. It never changes the value of Q.
//
// A reference stays in force until a row gives another. A decoder fills in the
// one in force; an encoder writes no letter for ReferenceNone.
type Reference byte

// The references.
const (
	ReferenceNone   Reference = 0
	ReferenceTop    Reference = 'o'
	ReferenceCentre Reference = 's'
	ReferenceBottom Reference = 'u'
)

func faceOf(letter byte) Face {
	switch letter {
	case 'v':
		return FaceFront
	case 'h':
		return FaceBack
	case 'o':
		return FaceTop
	case 'u':
		return FaceBottom
	}
	return ""
}

// planeDigits is how many planes can be in force at once.
const planeDigits = 10

// planeTable tracks which plane each digit stands for.
type planeTable [planeDigits]struct {
	id      int
	used    bool
	defined bool
}

// define binds a digit to a new plane and returns its ID.
func (t *planeTable) define(digit int) int {
	id := digit
	if t[digit].used {
		id = t[digit].id + planeDigits
	}
	t.bind(id)
	return id
}

func (t *planeTable) bind(id int) {
	entry := &t[id%planeDigits]
	entry.id, entry.used, entry.defined = id, true, true
}

func (t *planeTable) holds(id int) bool {
	return id >= 0 && t[id%planeDigits].defined && t[id%planeDigits].id == id
}

// use returns the ID that a digit stands for, and whether it has been defined.
func (t *planeTable) use(digit int) (id int, defined bool) {
	if !t[digit].used {
		t[digit].id, t[digit].used = digit, true
	}
	return t[digit].id, t[digit].defined
}

// carried is what a row inherits from the lines before it.
type carried struct {
	block     blockCode
	face      Face
	reference Reference
}
