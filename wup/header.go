package wup

import (
	"strings"

	"github.com/fabkit/fabkit/internal/num"
)

// Header is the lines that open a file. An empty text is not written.
type Header struct {
	Version    Version // VERSION; a new element that has none is written as 3.4
	Order      string  `json:",omitzero"` // ANR
	Type       string  // ELB, the kind of element, such as a wall type
	Name       string  `json:",omitzero"` // ELN
	Drawing    string  `json:",omitzero"` // ZNR
	Sequence   string  `json:",omitzero"` // REIHE, the place in the production order
	View       View    `json:",omitzero"` // ELA
	Size       Size    // ELM
	ZeroPoint  string  `json:",omitzero"` // WNP, withdrawn
	CAD        string  `json:",omitzero"` // CAD, the exporting program
	CADRelease string  `json:",omitzero"` // CADRELEASE

	Stack      string `json:",omitzero"` // STAPEL, since 3.5
	ElementID  string `json:",omitzero"` // ELEMENTID, since 3.7 like the next six
	DocumentID string `json:",omitzero"` // CADDOKUMENTID or CADDOCUMENTID
	Author     string `json:",omitzero"` // BEARBEITER
	Project    string `json:",omitzero"` // BAUVORHABEN
	Customer   string `json:",omitzero"` // KUNDENNAME or KUNDENAME
	Building   string `json:",omitzero"` // OBJEKT
	Place      string `json:",omitzero"` // ORT

	Comment     string `json:",omitzero"` // KOMMENTAR, which like the next two is in no specification
	OrderNumber string `json:",omitzero"` // AUFTRAGSNUMMER
	Address     string `json:",omitzero"` // ANSCHRIFT

	// Layout keeps the order, spelling and comments of the lines of a file. Their
	// values are the fields above, not their own Text. A new header needs none.
	Layout []HeaderField `json:",omitempty"`
}

// HeaderField is a line of the header, other than ELM.
type HeaderField struct {
	Keyword string // such as "VERSION"; [Header] lists them
	Text    string `json:",omitzero"`
	Line
}

// Size is the ELM line: the box around the element.
type Size struct {
	Length    float64 // lx, along X
	Height    float64 // by, along Y
	Thickness float64 // hz, along Z, with all layers
	Quantity  int     // n; 1 if the file has none. In a new record, 0 is written as 1
	OffsetX   float64 `json:",omitzero"`
	OffsetY   float64 `json:",omitzero"`
	Line
}

// Version is a version of the interface, such as "3.4" or "3.7.1".
type Version string

const defaultVersion Version = "3.4"

// AtLeast reports whether v is the given version or a later one. A version that
// is missing or cannot be read counts as 3.4.
func (v Version) AtLeast(major, minor int) bool {
	ownMajor, ownMinor, _ := v.parse()
	return ownMajor > int64(major) || ownMajor == int64(major) && ownMinor >= int64(minor)
}

func (v Version) parse() (major, minor int64, ok bool) {
	text := []byte(v)
	major, n := num.Int(text)
	if n == 0 {
		return 3, 4, false
	}
	if n < len(text) && (text[n] == '.' || text[n] == ',') {
		minor, _ = num.Int(text[n+1:])
	}
	return major, minor, true
}

// View is the side from which the element is seen, and so the side that Z points to.
type View string

// The usual words for a view. No view means ViewInside.
const (
	ViewInside  View = "INNEN"  // also INTERIOR and INTERNAL
	ViewOutside View = "AUSSEN" // also EXTERIOR and EXTERNAL
)

// Side returns the side that the view names, or "" for an unknown word.
func (v View) Side() Side {
	switch strings.ToUpper(string(v)) {
	case "", "INNEN", "INTERIOR", "INTERNAL", "INSIDE":
		return Inside
	case "AUSSEN", "AUßEN", "EXTERIOR", "EXTERNAL", "OUTSIDE":
		return Outside
	}
	return ""
}

func (v View) standard() bool {
	switch v {
	case ViewInside, ViewOutside, "INTERIOR", "INTERNAL", "EXTERIOR", "EXTERNAL":
		return true
	}
	return false
}

// headerKeywords is in the order of writing, and matches Header.texts.
var headerKeywords = [...]string{
	"VERSION", "ANR", "ELB", "ELN", "ZNR", "REIHE", "ELA", "ELM", "WNP", "CAD", "CADRELEASE", "STAPEL",
	"ELEMENTID", "CADDOKUMENTID", "BEARBEITER", "BAUVORHABEN", "KUNDENNAME", "OBJEKT", "ORT",
	"KOMMENTAR", "AUFTRAGSNUMMER", "ANSCHRIFT",
}

// Places in headerKeywords.
const (
	slotVersion       = 0
	slotView          = 6
	slotSize          = 7
	slotFirstUnlisted = 19
)

func (h *Header) texts() [len(headerKeywords)]*string {
	return [...]*string{
		(*string)(&h.Version), &h.Order, &h.Type, &h.Name, &h.Drawing, &h.Sequence, (*string)(&h.View), nil,
		&h.ZeroPoint, &h.CAD, &h.CADRelease, &h.Stack,
		&h.ElementID, &h.DocumentID, &h.Author, &h.Project, &h.Customer, &h.Building, &h.Place,
		&h.Comment, &h.OrderNumber, &h.Address,
	}
}

func (s *Size) isSet() bool {
	return s.wasRead() || s.Length != 0 || s.Height != 0 || s.Thickness != 0 || s.Quantity != 0
}
