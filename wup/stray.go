package wup

// strayField names a field that is set although the record's keyword has no
// parameter for it, or that the keyword needs and lacks. It returns "" if there
// is none. Writing such a record would lose the value in silence.
func strayField(rec Record) string {
	switch r := rec.(type) {
	case *Point:
		return r.strayField()
	case *Path:
		return r.strayField()
	case *Member:
		hasCorners := r.Kind.corners() > 0
		return first(stray{"Corners", !hasCorners && len(r.Corners) > 0}, stray{"X", hasCorners && r.X != 0},
			stray{"Y", hasCorners && r.Y != 0}, stray{"Outline", r.Kind != MemberPolygon && len(r.Outline) > 0})
	case *Panel:
		return first(stray{"X", len(r.Boarding) > 0 && r.X != 0}, stray{"Y", len(r.Boarding) > 0 && r.Y != 0},
			stray{"Layer", r.Layer > maxLayer && !r.wasRead()})
	case *Drilling:
		return first(stray{"X", r.Kind == DrillingX && r.X != 0}, stray{"Y", r.Kind == DrillingY && r.Y != 0},
			stray{"Z", r.Kind == DrillingZ && r.Z != 0})
	case *Plane:
		short := r.Form == PlaneLegacyShort
		return first(stray{"Twist", r.Form != PlaneCurrent && r.Twist != 0}, stray{"Tilt", short && r.Tilt != 0},
			stray{"Extra", short && r.Extra != ""})
	case *Birdsmouth:
		return first(stray{"Face", !r.Reference && r.Face != 0})
	case *Property:
		return first(stray{"Name", r.Kind != PropertyNamed && r.Name != ""}, stray{"Kind", r.Kind == "PROPERTY"})
	}
	return ""
}

func (p *Point) strayField() string {
	return first(stray{"Kind", p.Kind == "PP"}, stray{"Pocket", (p.Kind == PointPocket) != (p.Pocket != nil)},
		stray{"Radius", p.Radius != 0 && p.Kind == PointLine}, stray{"Arc", p.Arc != "" && p.Kind != PointArc},
		stray{"Tilt", p.Tilt != 0 && (p.Kind == PointCircle || p.Kind == PointPocket)})
}

func (p *Path) strayField() string {
	hasDepth := p.Kind == PathRoutingY || p.Kind == PathRoutingZ
	hasFace := !hasDepth && p.Kind != PathBlocked && p.Kind != PathProtected
	hasTool := p.Kind == PathRouting || p.Kind == PathSawing || p.Kind == PathApplying
	return first(stray{"Depth", p.Depth != 0 && !hasDepth}, stray{"Face", p.Face != 0 && p.Face != FaceTop && !hasFace},
		stray{"Tool", p.Tool != 0 && !hasTool}, stray{"Clearing", p.Clearing != 0 && p.Kind != PathRouting})
}

type stray struct {
	field string
	found bool
}

func first(candidates ...stray) string {
	for _, c := range candidates {
		if c.found {
			return c.field
		}
	}
	return ""
}
