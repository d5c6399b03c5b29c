package dstv

import "github.com/fabkit/fabkit"

// Header is the ST block: what the part is, and its stock section.
type Header struct {
	Order       string      // Auftragsnummer
	Drawing     string      // Zeichnungsnummer
	PartNumber  string      // Teilenummer
	Position    string      // Positionsnummer
	Grade       string      // Werkstoff
	Quantity    int         // Stückzahl
	Profile     string      // Profil: the name of the section
	ProfileCode ProfileCode // Kürzel der Profilart

	Length          float64 // Länge, of the finished part
	SawLength       float64 `json:",omitzero"` // Sägelänge; 0 if not given
	Height          float64 // Profilhöhe; a plate's width
	FlangeWidth     float64 // Flanschhöhe
	FlangeThickness float64 // Flanschdicke
	WebThickness    float64 // Stegdicke; a plate's thickness
	Radius          float64 // Radius, at the root
	Weight          float64 // Metergewicht in kg/m; kg/m² for a plate
	PaintArea       float64 // Anstrichfläche in m²/m; m²/m² for a plate

	// The mitres are measured from the square cut: those of the web on the
	// front face, those of the flange on the bottom face.
	WebMitreStart    float64 // Steggehrung vorne
	WebMitreEnd      float64 // Steggehrung hinten
	FlangeMitreStart float64 // Flanschgehrung vorne
	FlangeMitreEnd   float64 // Flanschgehrung hinten

	Texts [4]string // Teileinfotext

	// The qualified comments of edition 8. Each is absent if zero.
	SenderSystem  string    `json:",omitzero"` // SENDER-SYSTEM
	SenderRelease string    `json:",omitzero"` // SENDER-SYSTEM-RELEASE
	SenderCompany string    `json:",omitzero"` // SENDER-FIRMA
	SenderUser    string    `json:",omitzero"` // SENDER-USER
	MarkField     MarkField `json:",omitzero"` // EINZELTEILNR
	Numbering     Numbering `json:",omitzero"` // POSITIONIERUNG
	OuterRadius   float64   `json:",omitzero"` // AUSSENRADIUS

	Comments []InnerComment `json:",omitempty"` // all other comments among its 24 values

	Pos    fabkit.Position `json:"-"`
	asRead []string        // irregular values that may be written back
}

// ProfileCode is the kind of a part's section.
type ProfileCode string

// The profile codes.
const (
	ProfileI         ProfileCode = "I"
	ProfileL         ProfileCode = "L"
	ProfileU         ProfileCode = "U"
	ProfileC         ProfileCode = "C"
	ProfileT         ProfileCode = "T"
	ProfilePlate     ProfileCode = "B"
	ProfileRoundBar  ProfileCode = "RU"
	ProfileRoundTube ProfileCode = "RO"
	ProfileBoxTube   ProfileCode = "M"
	ProfileSpecial   ProfileCode = "SO" // the section is given by Part.Sections
)

func (c ProfileCode) known() bool {
	switch c {
	case ProfileI, ProfileL, ProfileU, ProfileC, ProfileT, ProfilePlate,
		ProfileRoundBar, ProfileRoundTube, ProfileBoxTube, ProfileSpecial:
		return true
	}
	return false
}

// MarkField says which field of the header holds the piece mark.
type MarkField string

// The fields that can hold the piece mark.
const (
	MarkInPosition   MarkField = "POSITIONSNR"
	MarkInPartNumber MarkField = "TEILENR"
)

// Numbering says within what a piece mark is unique.
type Numbering string

// The scopes of piece marks.
const (
	NumberingPerOrder   Numbering = "PRO-AUFTRAG"
	NumberingPerDrawing Numbering = "PRO-ZEICHNUNG"
)

const (
	qualifiedPrefix = "DSTV-NC-VERSION-8-"
	methodPrefix    = qualifiedPrefix + "FERTIGUNGSART="
	outerRadiusKey  = "AUSSENRADIUS"

	maxTextChars    = 80
	maxMarkingChars = 40
)

// named is a field of the header, for reading and writing alike.
type named[T any] struct {
	path  string
	value *T
}

// The header's values come in this order: five texts, the quantity, the profile,
// its code, twelve numbers and four texts.
const (
	identityLines = 7
	numberLines   = 12
	headerLines   = identityLines + 1 + numberLines + len(Header{}.Texts)
)

func (h *Header) identityFields() [5]named[string] {
	return [...]named[string]{
		{"Header.Order", &h.Order}, {"Header.Drawing", &h.Drawing}, {"Header.PartNumber", &h.PartNumber},
		{"Header.Position", &h.Position}, {"Header.Grade", &h.Grade},
	}
}

func (h *Header) numberFields() [numberLines]named[float64] {
	return [...]named[float64]{
		{"Header.Length", &h.Length}, {"Header.Height", &h.Height}, {"Header.FlangeWidth", &h.FlangeWidth},
		{"Header.FlangeThickness", &h.FlangeThickness}, {"Header.WebThickness", &h.WebThickness},
		{"Header.Radius", &h.Radius}, {"Header.Weight", &h.Weight}, {"Header.PaintArea", &h.PaintArea},
		{"Header.WebMitreStart", &h.WebMitreStart}, {"Header.WebMitreEnd", &h.WebMitreEnd},
		{"Header.FlangeMitreStart", &h.FlangeMitreStart}, {"Header.FlangeMitreEnd", &h.FlangeMitreEnd},
	}
}

// qualifiedText is a qualified comment whose value is text.
type qualifiedText struct {
	key string
	named[string]
	choices []string // nil for free text
}

func (h *Header) qualifiedFields() [6]qualifiedText {
	return [...]qualifiedText{
		{"SENDER-SYSTEM", named[string]{"Header.SenderSystem", &h.SenderSystem}, nil},
		{"SENDER-SYSTEM-RELEASE", named[string]{"Header.SenderRelease", &h.SenderRelease}, nil},
		{"SENDER-FIRMA", named[string]{"Header.SenderCompany", &h.SenderCompany}, nil},
		{"SENDER-USER", named[string]{"Header.SenderUser", &h.SenderUser}, nil},
		{"EINZELTEILNR", named[string]{"Header.MarkField", (*string)(&h.MarkField)},
			[]string{string(MarkInPosition), string(MarkInPartNumber)}},
		{"POSITIONIERUNG", named[string]{"Header.Numbering", (*string)(&h.Numbering)},
			[]string{string(NumberingPerOrder), string(NumberingPerDrawing)}},
	}
}
