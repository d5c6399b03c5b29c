package wup

// unsuitedField names a field that is set although the record's keyword has no
// parameter for it, or that the keyword needs and lacks. It returns "" if there
// is none. Writing such a record would lose the value in silence.
func unsuitedField(rec Record) string {
	var found firstMatch
	switch r := rec.(type) {
	case *Point:
		found.try("Kind", r.Kind == "PP")
		found.try("Pocket", (r.Kind == PointPocket) != (r.Pocket != nil))
		found.try("Radius", r.Radius != 0 && r.Kind == PointLine)
		found.try("Arc", r.Arc != "" && r.Kind != PointArc)
		found.try("Tilt", r.Tilt != 0 && (r.Kind == PointCircle || r.Kind == PointPocket))
	case *Path:
		hasDepth := r.Kind == PathRoutingY || r.Kind == PathRoutingZ
		hasFace := !hasDepth && r.Kind != PathBlocked && r.Kind != PathProtected
		hasTool := r.Kind == PathRouting || r.Kind == PathSawing || r.Kind == PathApplying
		found.try("Depth", r.Depth != 0 && !hasDepth)
		found.try("Face", r.Face != 0 && r.Face != FaceTop && !hasFace)
		found.try("Tool", r.Tool != 0 && !hasTool)
		found.try("Clearing", r.Clearing != 0 && r.Kind != PathRouting)
	case *Member:
		hasCorners := r.Kind.corners() > 0
		found.try("Corners", !hasCorners && len(r.Corners) > 0)
		found.try("X", hasCorners && r.X != 0)
		found.try("Y", hasCorners && r.Y != 0)
		found.try("Outline", r.Kind != MemberPolygon && len(r.Outline) > 0)
	case *Panel:
		found.try("X", len(r.Boarding) > 0 && r.X != 0)
		found.try("Y", len(r.Boarding) > 0 && r.Y != 0)
		found.try("Layer", r.Layer > maxLayer && !r.wasRead())
	case *Drilling:
		found.try("X", r.Kind == DrillingX && r.X != 0)
		found.try("Y", r.Kind == DrillingY && r.Y != 0)
		found.try("Z", r.Kind == DrillingZ && r.Z != 0)
	case *Plane:
		found.try("Twist", r.Form != PlaneCurrent && r.Twist != 0)
		found.try("Tilt", r.Form == PlaneLegacyShort && r.Tilt != 0)
		found.try("Extra", r.Form == PlaneLegacyShort && r.Extra != "")
	case *Birdsmouth:
		found.try("Face", !r.Reference && r.Face != 0)
	case *Property:
		found.try("Name", r.Kind != PropertyNamed && r.Name != "")
		found.try("Kind", r.Kind == "PROPERTY")
	}
	return found.field
}

// firstMatch keeps the first field whose condition holds.
type firstMatch struct{ field string }

func (m *firstMatch) try(field string, holds bool) {
	if holds && m.field == "" {
		m.field = field
	}
}
