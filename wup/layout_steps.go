package wup

func (t *Path) keyword() (string, keywordClass) { return string(t.Kind), classPath }
func (t *Path) layout(p params) {
	switch t.Kind {
	case PathBlocked, PathProtected:
		return
	case PathRoutingZ, PathRoutingY:
		p.float(&t.Depth, "Depth")
		return
	}
	if t.Kind == PathTenon || t.Kind == PathApplying {
		p.then(expected)
	} else {
		p.then(expectedOnMember)
	}
	p.face(&t.Face)
	p.then(optional)
	if t.Kind == PathRouting {
		p.integer((*int)(&t.Clearing), "Clearing")
	}
	if t.Kind != PathMarking && t.Kind != PathTenon {
		p.integer(&t.Tool, "Tool")
	}
}

func (*NailRow) keyword() (string, keywordClass) { return "NR", classNailRow }
func (r *NailRow) layout(p params) {
	layOutEnds(p, &r.StartX, &r.StartY, &r.EndX, &r.EndY)
	p.float(&r.Spacing, "Spacing")
	p.then(expected)
	p.integer(&r.Device, "Device")
	p.then(optional)
	p.float(&r.RX, "RX")
	p.float(&r.RY, "RY")
	p.float(&r.RZ, "RZ")
}

func (*NailOffset) keyword() (string, keywordClass) { return "NBR", classNailOffset }
func (o *NailOffset) layout(p params) {
	layOutXY(p, &o.X, &o.Y)
	p.then(expected)
	p.integer(&o.Device, "Device")
}

func (d *Drilling) keyword() (string, keywordClass) { return string(d.Kind), classDrilling }
func (d *Drilling) layout(p params) {
	if d.Kind != DrillingX {
		p.float(&d.X, "X")
	}
	if d.Kind != DrillingY {
		p.float(&d.Y, "Y")
	}
	if d.Kind != DrillingZ {
		p.float(&d.Z, "Z")
	}
	p.float(&d.Diameter, "Diameter")
	p.float(&d.Depth, "Depth")
}

func (*SawCut) keyword() (string, keywordClass) { return "SG", classSawCut }
func (c *SawCut) layout(p params) {
	layOutXY(p, &c.X, &c.Y)
	p.float(&c.Z, "Z")
	p.float(&c.Rotation, "Rotation")
	p.float(&c.Tilt, "Tilt")
	p.float(&c.Depth, "Depth")
	p.face(&c.Face)
	p.then(expected)
	p.integer((*int)(&c.Blade), "Blade")
	p.then(optional)
	p.float(&c.Slope, "Slope")
	p.integer((*int)(&c.Angles), "Angles")
}

func (n *Notch) keyword() (string, keywordClass) { return string(n.Kind), classNotch }
func (n *Notch) layout(p params) {
	p.float(&n.X, "X")
	p.float(&n.Width, "Width")
	p.float(&n.DepthY, "DepthY")
	p.float(&n.DepthZ, "DepthZ")
}

func (b *Birdsmouth) keyword() (string, keywordClass) {
	if b.Reference {
		return "REFKER", classBirdsmouth
	}
	return "KER", classBirdsmouth
}

func (b *Birdsmouth) layout(p params) {
	p.float(&b.X, "X")
	p.then(expected)
	p.text(&b.Text, "Text")
	if b.Reference {
		p.then(optional)
		p.integer((*int)(&b.Face), "Face")
	}
}

func (*BlockedZone) keyword() (string, keywordClass) { return "SZ", classBlockedZone }
func (z *BlockedZone) layout(p params) {
	p.float(&z.X, "X")
	p.float(&z.Length, "Length")
}

func (*Label) keyword() (string, keywordClass) { return "KN", classLabel }
func (l *Label) layout(p params) {
	p.float(&l.X, "X")
	rest := expected
	if p.labelHasFace(l) {
		p.face(&l.Face)
		rest = optional
	}
	p.then(expected)
	p.text(&l.Text, "Text")
	p.then(rest)
	p.float(&l.Y, "Y")
	p.float(&l.Z, "Z")
	p.integer((*int)(&l.Code), "Code")
}

func (*MarkLine) keyword() (string, keywordClass) { return "MPL", classMarkLine }
func (m *MarkLine) layout(p params) {
	layOutEnds(p, &m.StartX, &m.StartY, &m.EndX, &m.EndY)
	p.then(expected)
	p.integer((*int)(&m.Code), "Code")
	p.face(&m.Face)
}

func (*Program) keyword() (string, keywordClass) { return "NC", classProgram }
func (g *Program) layout(p params)               { p.call(g) }

func (*Unit) keyword() (string, keywordClass) { return "UNIT", classUnit }
func (u *Unit) layout(p params)               { p.freeText(&u.Name, "Name") }

func (l *Plane) keyword() (string, keywordClass) {
	switch l.Form {
	case PlaneCurrent:
		return "RBE2", classPlane
	case PlaneLegacy, PlaneLegacyShort:
		return "RBE", classPlane
	}
	return "", classPlane
}

func (l *Plane) layout(p params) {
	if l.Form != PlaneLegacy {
		p.face(&l.Face)
	}
	layOutXY(p, &l.X, &l.Y)
	p.float(&l.Z, "Z")
	if l.Form == PlaneCurrent {
		p.then(expected)
	}
	p.float(&l.Rotation, "Rotation")
	switch l.Form {
	case PlaneCurrent:
		p.float(&l.Tilt, "Tilt")
		p.float(&l.Twist, "Twist")
	case PlaneLegacy:
		p.float(&l.Tilt, "Tilt")
		p.face(&l.Face)
	}
}

func layOutEnds(p params, startX, startY, endX, endY *float64) {
	p.float(startX, "StartX")
	p.float(startY, "StartY")
	p.float(endX, "EndX")
	p.float(endY, "EndY")
}
