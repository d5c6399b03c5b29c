package pxml

import (
	"fmt"
	"strconv"
	"strings"
)

// The IDs of a [Mode] that the specification defines.
const (
	ModeProdLayout       = "ProdLayout"       // true if the products are laid out on one pallet
	ModeRequestedCulture = "RequestedCulture" // a language for feedback, such as "fr-BE"; it may repeat
	ModeEstimateProdTime = "EstimateProdTime" // true to have a test service work out the production time
)

// Flag returns the value of the first mode with an ID, such as [ModeProdLayout],
// and false for ok if there is none or it is neither true nor false.
func (d *DocInfo) Flag(id string) (value, ok bool) {
	for i := range d.Modes {
		if m := &d.Modes[i]; m.is(id) {
			return m.flag()
		}
	}
	return false, false
}

// RequestedCultures returns the languages in which feedback is wanted.
func (d *DocInfo) RequestedCultures() []string {
	var cultures []string
	for i := range d.Modes {
		if m := &d.Modes[i]; m.is(ModeRequestedCulture) && strings.TrimSpace(m.Val) != "" {
			cultures = append(cultures, strings.TrimSpace(m.Val))
		}
	}
	return cultures
}

func (m *Mode) is(id string) bool { return strings.EqualFold(strings.TrimSpace(m.ID), id) }

func (m *Mode) flag() (value, ok bool) {
	switch strings.ToLower(strings.TrimSpace(m.Val)) {
	case "true", "1":
		return true, true
	case "false", "0":
		return false, true
	}
	return false, false
}

// Mesh is what Steel.MeshType says.
type Mesh struct {
	Kind       MeshKind
	Parameters []MeshParameter `json:",omitempty"`
}

// MeshKind says how a mesh is made.
type MeshKind string

// The kinds of mesh. An empty kind is a standard mesh, too.
const (
	MeshStandard MeshKind = "0"
	MeshBent2D   MeshKind = "1" // for a beam bender
	MeshModule   MeshKind = "2"
	MeshBent3D   MeshKind = "3" // for a single-head bender
	MeshCover    MeshKind = "4"
	MeshCover2D  MeshKind = "5" // as MeshBent2D, delivered with a cover
	MeshCover3D  MeshKind = "6" // as MeshBent3D, delivered with a cover
	MeshLoose    MeshKind = "8" // from stock, and laid by hand
	MeshCustom   MeshKind = "9" // the application's own
)

// MeshParameter is a detail of a mesh, such as StandardSheet with the value R188A.
type MeshParameter struct{ Name, Value string }

// Mesh returns MeshType taken apart.
func (s *Steel) Mesh() Mesh {
	kind, rest, _ := strings.Cut(s.MeshType, "#")
	m := Mesh{Kind: MeshKind(strings.TrimSpace(kind))}
	for parameter := range strings.SplitSeq(rest, "#") {
		if name, value, _ := strings.Cut(parameter, ":"); parameter != "" {
			m.Parameters = append(m.Parameters, MeshParameter{name, value})
		}
	}
	return m
}

// SetMesh sets MeshType. It fails if a part holds one of the separators.
func (s *Steel) SetMesh(m Mesh) error {
	parts := []string{string(m.Kind)}
	for _, p := range m.Parameters {
		if strings.Contains(p.Name, ":") {
			return fmt.Errorf("pxml: the name of mesh parameter %q holds a colon", p.Name)
		}
		parts = append(parts, p.Name+":"+p.Value)
	}
	text := strings.Join(parts, "#")
	if strings.Count(text, "#") != len(m.Parameters) {
		return fmt.Errorf("pxml: a part of mesh type %q holds a #", text)
	}
	s.MeshType = text
	return nil
}

// Welding returns the two parts of WeldingDensity: the share of inner crossings
// that is welded, where 0 stands for the plant's default, and the plant's own code.
func (s *Steel) Welding() (percent, plantCode int) {
	return s.WeldingDensity.Value % 1000, s.WeldingDensity.Value / 1000
}

// Formwork is the usual meaning of Vertex.LineAttribute: a set of bits.
type Formwork uint16

// The bits that the specification names.
const (
	FormworkNoBottomChamfer Formwork = 0x0001
	FormworkSpecial         Formwork = 0x0002
	FormworkGroutingJoint   Formwork = 0x0004
	FormworkNoTopChamfer    Formwork = 0x0008
	FormworkRoundBottom     Formwork = 0x0010
	FormworkTongue          Formwork = 0x0020 // on the concrete
	FormworkGroove          Formwork = 0x0040 // in the concrete
	FormworkRoundTop        Formwork = 0x0080
	FormworkCleanEdge       Formwork = 0x0100
	FormworkSupporting      Formwork = 0x0800 // it holds a mount part
	FormworkWindow          Formwork = 0x1000
	FormworkContour         Formwork = 0x2000
	FormworkNotFixed        Formwork = 0x4000
)

// String returns the four hexadecimal digits that LineAttribute takes.
func (f Formwork) String() string { return fmt.Sprintf("%04X", uint16(f)) }

// Formwork returns LineAttribute as bits, and false if it is not hexadecimal.
func (v *Vertex) Formwork() (Formwork, bool) {
	text := strings.TrimSpace(v.LineAttribute)
	bits, err := strconv.ParseUint(text, 16, 16)
	if err != nil {
		return 0, text == ""
	}
	return Formwork(bits), true
}

// Batch returns the two parts of MaterialBatch, of which either may be empty.
func (f *Feedback) Batch() (coil, batch string) {
	coil, batch, _ = strings.Cut(f.MaterialBatch, "@")
	return coil, batch
}
