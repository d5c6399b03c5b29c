package xnc

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/internal/codec"
)

func (e *Encoder) takeHeader(h *dstv.Header) {
	if e.begun {
		e.out.Reject("Header", "it is written already")
	}
	if e.header == nil {
		e.leading, e.comments = e.comments, nil
	}
	e.header = new(*h)
	e.header.Comments = slices.Clone(h.Comments)
}

func (e *Encoder) takeInfo(info *dstv.Info) {
	// The specification prints GEPRÜFT once without its P.
	name := strings.NewReplacer("GERÜFT", "GEPRÜFT", "GEPRUEFT", "GEPRÜFT", "_", " ").Replace(strings.ToUpper(info.Name))
	if name == drawingDateName && e.drawingDate == nil && !e.begun {
		e.drawingDate = []string{drawingDatePrefix + " " + info.Value}
		return
	}
	for i, place := range infoPlaces {
		if place.name == name && e.infos[i] == nil && !e.begun {
			e.infos[i] = new(info.Value)
			return
		}
	}
	e.leaveOut(info.Pos, "the information "+codec.Quote(info.Name+" : "+info.Value))
}

func (e *Encoder) stockName() string {
	if e.plate {
		return "plate"
	}
	return "profile"
}

// writeStart writes all up to the start tag of the profile or plate.
func (e *Encoder) writeStart(cambered bool) {
	m, h := &e.out, e.header
	e.begun, m.record, m.depth = true, "Header", 1
	m.Declaration()
	m.Buf, m.inTag = append(m.Buf, rootTag...), true
	m.comments(e.leading)
	e.writeWorkpiece()
	if text := strings.TrimRight(strings.Join(h.Texts[:], "\n"), "\n"); text != "" {
		for _, line := range h.Texts {
			if strings.ContainsAny(line, "\r\n") {
				m.Reject("Header.Texts", "%s holds a line break", codec.Quote(line))
			}
		}
		m.start("part-info")
		m.start("common")
		m.text("text", text)
		m.end("common")
		m.end("part-info")
	}
	e.writeIfAny("creator", creatorTexts(h))
	e.writeIfAny("project", e.infosOf("project"), e.drawingDate...)

	// A plate element has three sizes. With more to say, the part is written as
	// XNC wants flat bars: as a profile of family B.
	e.plate = h.ProfileCode == dstv.ProfilePlate && !cambered && cmp.Or(h.SawLength, h.FlangeWidth, h.FlangeThickness, h.Radius, h.OuterRadius) == 0
	m.start(e.stockName())
	m.text("name", h.Profile)
	if !e.plate {
		writeChoice(m, "family", families, h.ProfileCode)
	}
	for _, a := range stockNumbers(h, e.plate) {
		if !a.optional || *a.value != 0 {
			m.number(a.name, *a.value)
		}
	}
}

func (e *Encoder) writeWorkpiece() {
	m, h := &e.out, e.header
	m.start("workpiece")
	for _, a := range workpieceTexts(h) {
		m.text(a.name, *a.value)
	}
	if h.Quantity < 0 || h.Quantity > math.MaxInt32 {
		m.Reject("Header.Quantity", "%d is out of range", h.Quantity)
	}
	m.number("count", float64(h.Quantity))
	m.number("weightpm", h.Weight)
	m.number("surface", h.PaintArea)
	markField := dstv.MarkInPosition
	if mark := h.Mark(); h.Position == "" || mark != h.Position && mark == h.PartNumber {
		markField = dstv.MarkInPartNumber
	}
	if h.MarkField == "" || h.Numbering == "" {
		field, _ := markFields.wordFor(cmp.Or(h.MarkField, markField))
		m.Note(CodeAssumed, fabkit.SeverityInfo, h.Pos, "the part does not say where its mark is or within what it is unique; taken as "+field+", per order")
	}
	writeChoice(m, "single-part-number", markFields, cmp.Or(h.MarkField, markField))
	writeChoice(m, "positioning", numberings, cmp.Or(h.Numbering, dstv.NumberingPerOrder))
	for _, comment := range h.Comments {
		m.comments([]string{comment.Text})
	}
}

// infosOf returns the attributes that IN rows have given an element.
func (e *Encoder) infosOf(element string) (attributes []headerAttribute[string]) {
	for i, place := range infoPlaces {
		if place.element == element && e.infos[i] != nil {
			attributes = append(attributes, headerAttribute[string]{name: place.attribute, value: e.infos[i]})
		}
	}
	return attributes
}

// writeIfAny writes an element of attributes and comments, unless it has neither.
func (e *Encoder) writeIfAny(name string, attributes []headerAttribute[string], comments ...string) {
	attributes = slices.DeleteFunc(attributes, func(a headerAttribute[string]) bool { return a.optional && *a.value == "" })
	if len(attributes)+len(comments) == 0 {
		return
	}
	e.out.start(name)
	for _, a := range attributes {
		e.out.text(a.name, *a.value)
	}
	e.out.comments(comments)
	e.out.end(name)
}

func (e *Encoder) writeTreatments() {
	e.out.unlessEmpty("st", func() {
		for _, job := range [...]string{"ptjob", "dsjob", "cijob"} {
			for _, a := range e.infosOf(job) {
				e.writeIfAny(job, []headerAttribute[string]{a})
			}
		}
	})
}

// writeMitres writes the header's mitres, and the jobs of the cuts after them.
func (e *Encoder) writeMitres(cuts []byte) {
	m := &e.out
	m.unlessEmpty("mi", func() {
		for _, mitre := range mitres(e.header) {
			if *mitre.angle == 0 {
				continue
			}
			m.start("pljob")
			m.start("side")
			m.text("end", mitre.end)
			m.end("side")
			m.start("mitre")
			m.number("a", *mitre.angle)
			m.text("level", mitre.level)
			m.end("mitre")
			m.end("pljob")
		}
		if len(cuts) > 0 {
			m.insert(cuts)
		}
	})
}
