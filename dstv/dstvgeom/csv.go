package dstvgeom

import (
	"context"
	"fmt"
	"io"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/internal/table"
)

// EncodeCSV writes the holes of one piece, a row for each in the order of the file:
//
//	mark,face,x_mm,q_mm,kind,diameter_mm,depth_mm,slot_width_mm,slot_height_mm,slot_angle_deg,cone_angle_deg,method,reference
//
// face is v, o, u, h, or E and the ID of a plane. kind is through, blind, slot,
// blind slot, thread, left thread, countersink, counterbore or mark. The numbers
// are those of [dstv.Hole], so a slot's sizes run between the centres of its ends.
// A cell that does not apply is empty.
func EncodeCSV(w io.Writer, part *dstv.Part, opts *Options) error {
	cv, err := newConversion(context.Background(), part, opts, "list")
	if err != nil {
		return err
	}
	kinds := make(map[*dstv.Hole]string, len(part.Holes))
	for i := range cv.surfaces {
		s := &cv.surfaces[i]
		for _, h := range s.Holes {
			kinds[h] = kindOf(h, s)
		}
		for _, t := range s.Openings {
			cv.omit("openings that are given as contours", fabkit.SeverityInfo, t.Contour.Pos)
		}
	}
	const decimals = 3
	number := func(v float64, applies bool) table.Cell {
		if !applies {
			return table.Text("")
		}
		return table.Number(v, decimals)
	}
	list := table.New("mark", "face", "x_mm", "q_mm", "kind", "diameter_mm", "depth_mm",
		"slot_width_mm", "slot_height_mm", "slot_angle_deg", "cone_angle_deg", "method", "reference")
	mark := table.Text(part.Header.Mark())
	for i := range part.Holes {
		h := &part.Holes[i]
		face := string(h.Face)
		if h.Face == dstv.FacePlane {
			face = fmt.Sprint("E", h.Plane)
		}
		list.Add(mark, table.Text(face), number(h.X, true), number(h.Q, true), table.Text(kinds[h]), number(h.Diameter, true), number(h.Depth, h.Depth != 0),
			number(h.Slot.Width, isSlot(h)), number(h.Slot.Height, isSlot(h)), number(h.Slot.Angle, isSlot(h)), number(h.ConeAngle, h.ConeAngle != 0),
			table.Text(methodNames[h.Method]), table.Text(h.Reference.String()))
	}
	if err := cv.finish(); err != nil {
		return err
	}
	return list.Write(w, fabkit.DSTV, opts)
}

var methodNames = map[dstv.Method]string{
	dstv.MethodDrill: "drill", dstv.MethodNoDrill: "do not drill",
	dstv.MethodBurn: "burn", dstv.MethodNoBurn: "do not burn",
	dstv.MethodPunch: "punch", dstv.MethodNoPunch: "do not punch",
}

func kindOf(h *dstv.Hole, s *dstv.Surface) string {
	switch through := isThrough(h, s); {
	case isMark(h):
		return "mark"
	case h.Kind == dstv.HoleRightThread:
		return "thread"
	case h.Kind == dstv.HoleLeftThread:
		return "left thread"
	case h.ConeAngle > 0:
		return "countersink"
	case h.Kind == dstv.HoleCountersink:
		return "counterbore"
	case isSlot(h) && through:
		return "slot"
	case isSlot(h):
		return "blind slot"
	case through:
		return "through"
	}
	return "blind"
}
