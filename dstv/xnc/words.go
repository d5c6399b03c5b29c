package xnc

import (
	"strings"

	"github.com/fabkit/fabkit/dstv"
)

const (
	namespace = "urn:dstv:nc"

	// The annex demands a reference to the schema of version 8.0, but gives no address for it.
	rootTag = `<NC-DATA xmlns="` + namespace + `" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"` +
		` xsi:schemaLocation="` + namespace + ` dstv-nc-8.0.xsd"`

	// The annex has no attribute for this row of an IN block, so it goes as a comment of the project.
	drawingDateName   = "GEZEICHNET AM"
	drawingDatePrefix = drawingDateName + " :"
)

// enumWords pairs the values of an enum with their spelling in XML.
type enumWords[T comparable] []struct {
	value T
	word  string
}

func (w enumWords[T]) wordFor(value T) (string, bool) {
	for _, pair := range w {
		if pair.value == value {
			return pair.word, true
		}
	}
	return "", false
}

func (w enumWords[T]) valueOf(word string) (value T, ok bool) {
	for _, pair := range w {
		if strings.EqualFold(pair.word, word) {
			return pair.value, true
		}
	}
	return value, false
}

var (
	levels     = enumWords[dstv.Face]{{dstv.FaceTop, "t"}, {dstv.FaceFront, "f"}, {dstv.FaceBottom, "b"}, {dstv.FaceBack, "r"}}
	references = enumWords[dstv.Reference]{{dstv.ReferenceTop, "t"}, {dstv.ReferenceCentre, "s"}, {dstv.ReferenceBottom, "b"}}
	markFields = enumWords[dstv.MarkField]{{dstv.MarkInPartNumber, "part-number"}, {dstv.MarkInPosition, "position"}}
	numberings = enumWords[dstv.Numbering]{{dstv.NumberingPerOrder, "per-order"}, {dstv.NumberingPerDrawing, "per-drawing"}}
	threads    = enumWords[dstv.HoleKind]{{dstv.HoleLeftThread, "l"}, {dstv.HoleRightThread, "r"}}
	notches    = enumWords[dstv.Notch]{{dstv.NotchDrilled, "r"}, {dstv.NotchTangent, "t"}}
	locations  = enumWords[dstv.ContourKind]{{dstv.ContourOuter, "outer"}, {dstv.ContourInner, "inner"}}
	scribes    = enumWords[dstv.ContourKind]{{dstv.ContourPowder, "po"}, {dstv.ContourPunch, "pm"}}
	modes      = enumWords[dstv.MarkingMode]{{dstv.MarkingTurns, "r"}, {dstv.MarkingMandatory, "z"}, {dstv.MarkingFixed, ""}}
	qualities  = enumWords[dstv.Method]{
		{dstv.MethodDrill, "+drill"}, {dstv.MethodNoDrill, "-drill"}, {dstv.MethodBurn, "+burn"}, {dstv.MethodNoBurn, "-burn"},
		{dstv.MethodPunch, "+punch"}, {dstv.MethodNoPunch, "-punch"}, {dstv.MethodNoPunch, "-puch"}, // the last as the specification misprints it
	}
	families = enumWords[dstv.ProfileCode]{
		{dstv.ProfileI, "I"}, {dstv.ProfileL, "L"}, {dstv.ProfileU, "U"}, {dstv.ProfileC, "C"}, {dstv.ProfileT, "T"}, {dstv.ProfilePlate, "B"},
		{dstv.ProfileRoundBar, "RU"}, {dstv.ProfileRoundTube, "RO"}, {dstv.ProfileBoxTube, "M"}, {dstv.ProfileSpecial, "SO"},
	}
)

// infoPlaces says where each row of an IN block goes.
var infoPlaces = [...]struct{ name, element, attribute string }{
	{"AUFTRAGSNUMMER", "project", "order"},
	{"BESTELLER", "project", "orderer"},
	{"OBJEKT", "project", "object"},
	{"PROJEKTLEITER", "project", "project-director"},
	{"STARTTERMIN", "project", "start-date"},
	{"ENDTERMIN", "project", "end-date"},
	{"GEZEICHNET VON", "project", "plotted-by"},
	{"GEPRÜFT VON", "project", "audited-by"},
	{"GEPRÜFT AM", "project", "audited-at"},
	{"GRUNDANSTRICH", "ptjob", "base"},
	{"DECKANSTRICH", "ptjob", "top"},
	{"ENTZUNDERUNG", "dsjob", "type"},
	{"VERZINKUNG", "cijob", "type"},
}

// headerAttribute is a field of the header, for reading and writing alike.
type headerAttribute[T any] struct {
	name     string
	value    *T
	optional bool
}

func workpieceTexts(h *dstv.Header) []headerAttribute[string] {
	return []headerAttribute[string]{
		{"order", &h.Order, false}, {"drawing", &h.Drawing, false}, {"part-number", &h.PartNumber, false},
		{"position", &h.Position, false}, {"material", &h.Grade, false},
	}
}

func creatorTexts(h *dstv.Header) []headerAttribute[string] {
	return []headerAttribute[string]{
		{"system", &h.SenderSystem, true}, {"release", &h.SenderRelease, true}, {"company", &h.SenderCompany, true}, {"user", &h.SenderUser, true},
	}
}

func stockNumbers(h *dstv.Header, plate bool) []headerAttribute[float64] {
	if plate {
		return []headerAttribute[float64]{{"thickness", &h.WebThickness, false}, {"width", &h.Height, false}, {"length", &h.Length, false}}
	}
	return []headerAttribute[float64]{
		{"length", &h.Length, false}, {"sawinglength", &h.SawLength, true}, {"height", &h.Height, false},
		{"flange-height", &h.FlangeWidth, false}, {"flange-thickness", &h.FlangeThickness, false},
		{"web-thickness", &h.WebThickness, false}, {"radius", &h.Radius, false}, {"flange-radius", &h.OuterRadius, true},
	}
}

// mitre is one of the header's four angles.
type mitre struct {
	end, level string
	angle      *float64
}

func mitres(h *dstv.Header) [4]mitre {
	return [...]mitre{{"l", "f", &h.WebMitreStart}, {"r", "f", &h.WebMitreEnd}, {"l", "b", &h.FlangeMitreStart}, {"r", "b", &h.FlangeMitreEnd}}
}
