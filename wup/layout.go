package wup

import "cmp"

// definition is a record with parameters. Its layout lists them once, and
// serves both reading and writing.
type definition interface {
	Record
	line() *Line
	keyword() (string, keywordClass)
	layout(params)
}

// params is a paramReader or a paramWriter. A layout calls one method for each
// parameter of its line. The default of a parameter is zero unless said otherwise.
type params interface {
	then(requirement) // for the parameters that follow; a line starts with required
	float(v *float64, field string)
	integer(v *int, field string)
	quantity(v *int) // default 1
	face(v *Face)    // default FaceTop
	z(v **float64, zeroIfNew bool)
	corners(v *[]Corner, count int, field string)
	material(v *MaterialIndex)
	arc(v *ArcType)
	text(v *string, field string)     // one parameter
	freeText(v *string, field string) // up to the semicolon
	value(p *Property)
	call(p *Program)
	labelHasFace(l *Label) bool
}

// requirement says what it means if a line ends before a parameter.
type requirement uint8

const (
	required         requirement = iota // an error
	expected                            // a warning
	expectedOnMember                    // a warning, but nothing on a layer
	expectedInPath                      // a warning, but nothing in an outline or a zone
	expectedZ                           // reported once for a file, since version 3.4
	expectedZInPath                     // the same, but nothing in an outline or a zone
	expectedName                        // a warning since version 3.3
	optional
)

func (f *HeaderField) keyword() (string, keywordClass) { return f.Keyword, classHeader }
func (f *HeaderField) layout(p params)                 { p.freeText(&f.Text, "Text") }

func (*Size) keyword() (string, keywordClass) { return "ELM", classSize }
func (s *Size) layout(p params) {
	p.float(&s.Length, "Length")
	p.float(&s.Height, "Height")
	p.float(&s.Thickness, "Thickness")
	p.then(optional)
	p.quantity(&s.Quantity)
	p.float(&s.OffsetX, "OffsetX")
	p.float(&s.OffsetY, "OffsetY")
}

func (*Module) keyword() (string, keywordClass) { return "MODUL", classModule }
func (m *Module) layout(p params) {
	layOutBox(p, &m.Length, &m.Width, &m.Height)
	layOutXY(p, &m.X, &m.Y)
	p.then(expected)
	p.text(&m.Name, "Name")
	p.then(optional)
	p.float(&m.Z, "Z")
}

func (*RawPart) keyword() (string, keywordClass) { return "RT", classRawPart }
func (r *RawPart) layout(p params) {
	layOutBox(p, &r.Length, &r.Width, &r.Height)
	layOutXY(p, &r.X, &r.Y)
	p.float(&r.Z, "Z")
	layOutMaterial(p, &r.Material, &r.Name)
}

func (m *Member) keyword() (string, keywordClass) { return string(m.Kind), classMember }
func (m *Member) layout(p params) {
	layOutBox(p, &m.Length, &m.Width, &m.Height)
	if count := m.Kind.corners(); count > 0 {
		p.corners(&m.Corners, count, "Corners")
	} else {
		layOutXY(p, &m.X, &m.Y)
	}
	if m.Kind == MemberPolygon {
		p.z(&m.Z, true)
		layOutMaterial(p, &m.Material, &m.Name)
		return
	}
	layOutMaterial(p, &m.Material, &m.Name)
	p.then(expectedZ)
	p.z(&m.Z, m.Material.Installation() == InstallationNormal || len(m.Corners) > 0)
}

func (b *Panel) keyword() (string, keywordClass) { return b.Keyword(), classPanel }
func (b *Panel) layout(p params) {
	p.float(&b.Length, "Length")
	p.float(&b.Width, "Width")
	p.float(&b.Thickness, "Thickness")
	if len(b.Boarding) > 0 {
		p.corners(&b.Boarding, boardingCorners, "Boarding")
	} else {
		layOutXY(p, &b.X, &b.Y)
	}
	layOutMaterial(p, &b.Material, &b.Name)
	p.then(optional)
	p.z(&b.Z, false)
}

func layOutBox(p params, length, width, height *float64) {
	p.float(length, "Length")
	p.float(width, "Width")
	p.float(height, "Height")
}

func layOutXY(p params, x, y *float64) {
	p.float(x, "X")
	p.float(y, "Y")
}

func layOutMaterial(p params, material *MaterialIndex, name *string) {
	p.then(expected)
	p.material(material)
	p.then(expectedName)
	p.text(name, "Name")
}

func (t *Point) keyword() (string, keywordClass) { return cmp.Or(string(t.Kind), "PP"), classPoint }
func (t *Point) layout(p params) {
	if t.Kind == PointPocket {
		t.layOutPocket(p)
		return
	}
	layOutXY(p, &t.X, &t.Y)
	if t.Kind != PointLine {
		p.float(&t.Radius, "Radius")
	}
	if t.Kind == PointArc {
		p.arc(&t.Arc)
	}
	p.then(expectedInPath)
	p.float(&t.Depth, "Depth")
	p.integer((*int)(&t.Code), "Code")
	if t.Kind != PointCircle {
		p.float(&t.Tilt, "Tilt")
	}
	p.then(expectedZInPath)
	p.float(&t.Z, "Z")
}

func (t *Point) layOutPocket(p params) {
	p.float(&t.Pocket.Length, "Pocket.Length")
	p.float(&t.Pocket.Width, "Pocket.Width")
	layOutXY(p, &t.X, &t.Y)
	p.float(&t.Z, "Z")
	p.float(&t.Depth, "Depth")
	p.then(expected)
	p.float(&t.Radius, "Radius")
	p.float(&t.Pocket.Rotation, "Pocket.Rotation")
	p.float(&t.Pocket.Shear, "Pocket.Shear")
	p.integer((*int)(&t.Code), "Code")
}

func (r *Property) keyword() (string, keywordClass) {
	return cmp.Or(string(r.Kind), "PROPERTY"), classProperty
}

func (r *Property) layout(p params) {
	if r.Kind == PropertyNamed {
		p.value(r)
	} else {
		p.freeText(&r.Value, "Value")
	}
}

func (e *End) keyword() (string, keywordClass) { return string(e.Kind), classEnd }
func (*End) layout(params)                     {}
