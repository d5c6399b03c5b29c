package wup

import "github.com/fabkit/fabkit"

// Record is a line of a file: a *[HeaderField], the *[Size], a [Part], a
// *[Panel], a [Step], a *[Point], a *[NailOffset], a *[Property], an *[End], an
// [Aside] or a *[Blank].
//
// In an [Element], a record also holds the lines that belong to it, such as the
// points of a path. A [Decoder] returns those as records of their own.
type Record interface {
	// record returns the receiver. Converting one interface to another instead
	// allocates now and then, for the runtime's cache.
	record() Record
}

// Line is what a line holds besides its values.
type Line struct {
	Before Asides          `json:",omitempty"` // the comments and unknown lines above it
	Extra  string          `json:",omitempty"` // parameters after the known ones, as written
	Remark string          `json:",omitempty"` // the text after the semicolon
	Pos    fabkit.Position `json:"-"`

	// Irregular is set by a decoder on a line that an encoder would complete or
	// refuse if it were new: one without its z, say, or one that is too long. It
	// lets the line be written as it was read after a way through JSON.
	Irregular bool `json:",omitzero"`

	decoded   bool
	given     uint8 // how many parameters the file had, so that a rewrite adds none
	irregular *irregularities
}

// irregularities are the values of a line that a decoder accepted, and that an
// encoder would refuse in any other record.
type irregularities struct {
	numbers []float64
	texts   []string
	long    bool // the line itself may be too long
}

// Item is the [Line] of a part or a step, which may have properties.
type Item struct {
	Line
	Properties []Property `json:",omitempty"`
}

// Property returns the value of the PROPERTY with the given name.
func (i *Item) Property(name string) (value string, ok bool) {
	for _, p := range i.Properties {
		if p.Kind == PropertyNamed && p.Name == name {
			return p.Value, true
		}
	}
	return "", false
}

// Property is an attribute of the part or step above it.
type Property struct {
	Kind     PropertyKind `json:",omitzero"`
	Name     string       `json:",omitzero"` // n; only for PropertyNamed
	Value    string       // w, without quotation marks
	Unquoted bool         `json:",omitzero"` // the value of a PropertyNamed is a number, not text
	Line
}

// PropertyKind is the keyword of a [Property].
type PropertyKind string

// The kinds of property. All but the first came with version 3.7.
const (
	PropertyNamed      PropertyKind = ""             // PROPERTY
	PropertyModel      PropertyKind = "MODELLREF"    // the UUID of the part in the building model
	PropertyCADModel   PropertyKind = "CADMODELLREF" // its reference in the CAD program
	PropertyPartNumber PropertyKind = "TEILENR"      // its number
)

// End closes a module, raw part, unit or plane. In an [Element] it is needed
// only to hold comments, and where the closing line is optional.
type End struct {
	Kind EndKind
	Line
}

// EndKind is the keyword of an [End].
type EndKind string

// The closing keywords.
const (
	EndModule      EndKind = "ENDMODUL"
	EndRawPart     EndKind = "ENDRT" // since version 3.5
	EndUnit        EndKind = "ENDUNIT"
	EndPlane       EndKind = "ENDRBE2"
	EndLegacyPlane EndKind = "ENDRBE"
)

// Aside is a line that has no effect on the model: a *[Comment] or an *[Unknown].
type Aside interface {
	Record
	isAside()
}

// Asides is a list of comments and unknown lines.
type Asides []Aside

// Comment is a TXT line.
type Comment struct {
	Text   string
	Remark string          `json:",omitempty"` // the text after the semicolon
	Pos    fabkit.Position `json:"-"`
}

// Unknown is a line whose keyword is not known, or has no meaning where it
// stands, such as a point that follows no path.
type Unknown struct {
	Text string          // the whole line
	Pos  fabkit.Position `json:"-"`
}

// Blank is an empty line. An [Element] does not keep it.
type Blank struct{}

// wasRead reports whether the line comes from a file.
func (l *Line) wasRead() bool { return l.decoded || l.Irregular }

func (l *Line) line() *Line { return l }
func (i *Item) item() *Item { return i }

func (r *HeaderField) record() Record { return r }
func (r *Size) record() Record        { return r }
func (r *Module) record() Record      { return r }
func (r *RawPart) record() Record     { return r }
func (r *Member) record() Record      { return r }
func (r *Layer) record() Record       { return r }
func (r *Panel) record() Record       { return r }
func (r *Path) record() Record        { return r }
func (r *NailRow) record() Record     { return r }
func (r *NailOffset) record() Record  { return r }
func (r *Drilling) record() Record    { return r }
func (r *SawCut) record() Record      { return r }
func (r *Notch) record() Record       { return r }
func (r *Birdsmouth) record() Record  { return r }
func (r *BlockedZone) record() Record { return r }
func (r *Label) record() Record       { return r }
func (r *MarkLine) record() Record    { return r }
func (r *Program) record() Record     { return r }
func (r *Unit) record() Record        { return r }
func (r *Plane) record() Record       { return r }
func (r *Point) record() Record       { return r }
func (r *Property) record() Record    { return r }
func (r *End) record() Record         { return r }
func (r *Comment) record() Record     { return r }
func (r *Unknown) record() Record     { return r }
func (r *Blank) record() Record       { return r }

func (*Comment) isAside() {}
func (*Unknown) isAside() {}
