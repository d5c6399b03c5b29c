package wup

// nesting follows what each line belongs to. The decoder and the encoder share
// it, so the encoder refuses whatever would be read back in another place.
type nesting struct {
	open    []group
	headers uint32 // a bit for each slot of the header that has had its line
	inBody  bool   // a part or a step has been seen
	owner   owner
	last    attachable
}

// group is an open module, raw part, unit or plane.
type group struct {
	end         EndKind
	endOptional bool
	line        int
}

// owner is what a step would now apply to.
type owner uint8

const (
	ownerNone owner = iota
	ownerMember
	ownerLayer
)

// attachable says which lines may still be attached to the last part or step.
type attachable struct {
	properties, pattern, points bool
	path                        bool // its points are those of a path
	toolPath                    bool // and need a depth and a control code
	hasPoints                   bool
}

func (n *nesting) reset() { *n = nesting{open: n.open[:0]} }

// fits reports whether a line with this keyword has something to belong to.
func (n *nesting) fits(k *keyword) bool {
	switch k.class {
	case classPoint:
		return n.last.points
	case classNailOffset:
		return n.last.pattern
	case classProperty:
		return n.last.properties
	case classHeader, classSize:
		return !n.hasHeader(k.slot)
	case classEnd:
		return n.innermost(k.end) >= 0
	}
	return true
}

func (n *nesting) hasHeader(slot int) bool { return n.headers&(1<<slot) != 0 }

// startsAnother reports whether the keyword opens a second element.
func (n *nesting) startsAnother(k *keyword) bool {
	return k.class == classHeader && k.slot == slotVersion && n.inBody && n.hasHeader(slotVersion)
}

func (n *nesting) innermost(end EndKind) int {
	i := len(n.open) - 1
	for i >= 0 && n.open[i].end != end {
		i--
	}
	return i
}

// depthOf returns how many of the open groups hold a line with this keyword.
// The line ends the others, though it is not their closing line.
func (n *nesting) depthOf(k *keyword) int {
	depth := len(n.open)
	switch {
	case depth == 0:
	case k.class == classEnd:
		return n.innermost(k.end) + 1
	case k.class.isPart():
		for depth > 0 && n.open[depth-1].end != EndModule && (n.open[depth-1].end != EndRawPart || k.class != classMember) {
			depth--
		}
	case k.end == EndLegacyPlane && n.open[depth-1].end == EndLegacyPlane:
		depth--
	}
	return depth
}

// advance moves past a line that fits. rec is its record.
func (n *nesting) advance(k *keyword, rec Record, line int) {
	switch k.class {
	case classPoint:
		n.last.hasPoints = true
		return
	case classComment, classProperty, classNailOffset:
		return
	case classHeader, classSize:
		n.headers |= 1 << k.slot
		return
	}
	n.open = n.open[:n.depthOf(k)]
	n.inBody, n.last = true, attachable{properties: true}
	switch k.class {
	case classEnd:
		n.open, n.last = n.open[:len(n.open)-1], (attachable{})
		if k.end == EndModule || k.end == EndRawPart {
			n.owner = ownerNone
		}
		return
	case classModule:
		n.owner = ownerNone
	case classRawPart, classMember:
		n.owner, n.last.points = ownerMember, k.name == string(MemberPolygon)
	case classPanel:
		n.owner, n.last.points = ownerLayer, true
	case classPath:
		n.last.points, n.last.path = true, true
		n.last.toolPath = k.name != string(PathBlocked) && k.name != string(PathProtected)
	case classNailRow:
		n.last.pattern = true
	}
	if n.owner == ownerNone && k.class.isStep() {
		n.owner = ownerLayer
	}
	if k.end != "" {
		n.open = append(n.open, group{end: k.end, endOptional: endIsOptional(rec), line: line})
	}
}

// pass moves past an Unknown. If that line may be a step, the points after it
// are not attached to the path before it.
func (n *nesting) pass(c keywordClass) {
	if c == classUnknownPath || c == classUnknown && n.last.hasPoints {
		n.last = attachable{}
	}
}

func endIsOptional(rec Record) bool {
	switch rec := rec.(type) {
	case *RawPart:
		return true
	case *Plane:
		return rec.Form == PlaneLegacy
	}
	return false
}
