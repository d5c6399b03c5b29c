package xnc

import (
	"fmt"
	"math"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv"
)

func (d *Decoder) readWorkpiece(e *element) {
	h := &d.header
	if h.Pos != (fabkit.Position{}) {
		d.in.Failf(e.pos, e.name, "a file holds one workpiece")
	}
	h.Pos, d.headerFresh = e.pos, true
	d.readTexts(e, workpieceTexts(h))
	count := d.number(e, "count")
	h.Quantity = int(count)
	if count != math.Trunc(count) || count < 0 || count > math.MaxInt32 {
		d.in.Failf(e.pos, "workpiece@count", "%v is not a number of pieces", count)
	}
	for _, a := range []headerAttribute[float64]{{name: "weightpm", value: &h.Weight}, {name: "surface", value: &h.PaintArea}} {
		var present bool
		*a.value, present = d.optionalNumber(e, a.name)
		if !present {
			d.reportMissing(e, a.name)
		}
	}
	h.MarkField = choice(d, e, "single-part-number", markFields, expected)
	h.Numbering = choice(d, e, "positioning", numberings, expected)
}

func (d *Decoder) readTexts(e *element, attributes []headerAttribute[string]) {
	for _, a := range attributes {
		if text, present := e.text(a.name); present {
			*a.value, d.headerFresh = text, true
		} else if !a.optional {
			d.reportMissing(e, a.name)
		}
	}
}

func (d *Decoder) readStock(e *element) {
	if d.hasStock {
		d.in.Failf(e.pos, e.name, "a workpiece has one profile or plate")
	}
	h, plate := &d.header, e.name == "plate"
	d.hasStock, h.ProfileCode = true, dstv.ProfilePlate
	d.readTexts(e, []headerAttribute[string]{{name: "name", value: &h.Profile}})
	if !plate {
		h.ProfileCode = choice(d, e, "family", families, required)
	}
	for _, a := range stockNumbers(h, plate) {
		if a.optional {
			*a.value = d.numberOrZero(e, a.name)
		} else {
			*a.value = d.number(e, a.name)
		}
	}
}

func (d *Decoder) readPartInfo(e *element) {
	var lines []string
	for _, common := range e.all("common") {
		text, _ := common.take("text")
		lines = append(lines, commentLines(text)...)
	}
	for i, line := range lines {
		line = strings.TrimLeft(line, " \t")
		if i < len(d.header.Texts) {
			d.header.Texts[i], d.headerFresh = line, true
		} else if line != "" {
			d.leaveOut(e.pos, fmt.Sprintf("line %d of the part's text", i+1))
		}
	}
}

func (d *Decoder) readMitre(e *element) {
	side, angle := d.exactly(1, e, "side")[0], d.exactly(1, e, "mitre")[0]
	end, _ := side.text("end")
	level, _ := angle.text("level")
	for _, m := range mitres(&d.header) {
		if !strings.EqualFold(m.end, end) || !strings.EqualFold(m.level, level) {
			continue
		}
		if *m.angle != 0 {
			d.in.Failf(e.pos, e.name, "this mitre is given twice")
		}
		*m.angle, d.headerFresh = d.number(angle, "a"), true
		return
	}
	d.in.Failf(e.pos, e.name, "a mitre needs the end l or r, and the level f or b")
}
