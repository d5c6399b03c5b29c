package wup

// reusedRecords are what Next returns under Options.Reuse.
type reusedRecords struct {
	header      HeaderField
	size        Size
	point       Point
	pocket      Pocket
	nailOffset  NailOffset
	property    Property
	end         End
	module      Module
	rawPart     RawPart
	member      Member
	panel       Panel
	path        Path
	nailRow     NailRow
	drilling    Drilling
	sawCut      SawCut
	notch       Notch
	birdsmouth  Birdsmouth
	blockedZone BlockedZone
	label       Label
	markLine    MarkLine
	program     Program
	unit        Unit
	plane       Plane
	comment     Comment
	unknown     Unknown
	irregular   irregularities
}

// record returns a zero record: in the decoder's own memory under
// Options.Reuse, and in new memory otherwise.
func record[T any](d *Decoder, reused *T) *T {
	if !d.in.Reuse {
		return new(T)
	}
	var zero T
	*reused = zero
	return reused
}

// blank returns a record that holds only what its keyword says.
func (d *Decoder) blank(k *keyword) definition {
	r := &d.reused
	switch k.class {
	case classPoint:
		return d.blankPoint(k)
	case classHeader:
		f := record(d, &r.header)
		f.Keyword = k.name
		return f
	case classSize:
		return record(d, &r.size)
	case classNailOffset:
		return record(d, &r.nailOffset)
	case classProperty:
		p := record(d, &r.property)
		if k.name != "PROPERTY" {
			p.Kind = PropertyKind(k.name)
		}
		return p
	case classEnd:
		e := record(d, &r.end)
		e.Kind = k.end
		return e
	case classModule:
		return record(d, &r.module)
	case classRawPart:
		return record(d, &r.rawPart)
	case classMember:
		m := record(d, &r.member)
		m.Kind = MemberKind(k.name)
		return m
	case classPanel:
		return d.blankPanel(k)
	}
	return d.blankStep(k)
}

func (d *Decoder) blankPoint(k *keyword) *Point {
	p := record(d, &d.reused.point)
	if k != keywordPP {
		p.Kind = PointKind(k.name)
		if p.Kind == PointPocket {
			p.Pocket = record(d, &d.reused.pocket)
		}
	}
	return p
}

func (d *Decoder) blankPanel(k *keyword) *Panel {
	p := record(d, &d.reused.panel)
	p.Side, p.Layer = Side(k.name[2:3]), k.slot
	if k.name[0] == 'S' {
		p.Boarding = d.scan.reusedCorners[:]
	}
	return p
}

func (d *Decoder) blankStep(k *keyword) definition {
	r := &d.reused
	switch k.class {
	case classPath:
		p := record(d, &r.path)
		p.Kind = PathKind(k.name)
		return p
	case classNailRow:
		return record(d, &r.nailRow)
	case classDrilling:
		hole := record(d, &r.drilling)
		hole.Kind = DrillingKind(k.name)
		return hole
	case classSawCut:
		return record(d, &r.sawCut)
	case classNotch:
		n := record(d, &r.notch)
		n.Kind = NotchKind(k.name)
		return n
	case classBirdsmouth:
		b := record(d, &r.birdsmouth)
		b.Reference = k.name == "REFKER"
		return b
	case classBlockedZone:
		return record(d, &r.blockedZone)
	case classLabel:
		return record(d, &r.label)
	case classMarkLine:
		return record(d, &r.markLine)
	case classProgram:
		return record(d, &r.program)
	case classUnit:
		return record(d, &r.unit)
	}
	return d.blankPlane(k)
}

// blankPlane tells the two forms of RBE apart by the number of parameters.
func (d *Decoder) blankPlane(k *keyword) *Plane {
	const legacyParameters = 6
	p := record(d, &d.reused.plane)
	if k.end == EndLegacyPlane {
		p.Form = PlaneLegacyShort
		if d.scan.countFields() >= legacyParameters {
			p.Form = PlaneLegacy
		}
	}
	return p
}
