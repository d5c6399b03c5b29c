package bvbs

import (
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
)

// readGeometry reads a G block. If that has an unknown field, which may change
// the meaning of the rest, it reads nothing and returns false.
// seen has the G blocks of the line so far: g for the plain one, x and y.
func (d *Decoder) readGeometry(seen *letterSet) bool {
	it, block := &d.item, d.fieldAt
	legs, which, known := &it.Legs, byte('g'), "lrwc"
	switch next := d.line[d.at:]; {
	case it.Group == GroupSpatial:
		known = "xyz"
	case it.Group == GroupHelix:
		known = "lrwcng"
	case it.Group == GroupMesh && len(next) > 0 && next[0] == 'x':
		legs, which = &it.BentX, 'x'
	case it.Group == GroupMesh && len(next) > 0 && next[0] == 'y':
		legs, which = &it.BentY, 'y'
	}
	if *seen&bit(which) != 0 {
		d.failf("Legs", "block G is given twice")
		return true
	}
	*seen |= bit(which)
	if which != 'g' {
		d.at++
	}
	understood := false
	if it.Group == GroupSpatial {
		understood = d.readVectors()
	} else {
		understood = d.readLegs(legs, known)
	}
	d.fieldAt = block
	return understood
}

// dimension takes a number of the geometry.
func (d *Decoder) dimension(path string) float64 {
	v, given := d.number(path)
	if !given {
		d.valueMissing("a field of the geometry is empty; read as 0")
	}
	return v
}

func (d *Decoder) valueMissing(message string) {
	if d.in.Err == nil {
		d.in.Depart(CodeValueMissing, fabkit.SeverityWarning, d.here(), message)
	}
}

func (d *Decoder) readLegs(into *[]Leg, known string) bool {
	l := &d.lists
	start, angles := len(l.legs), 0 // angles counts the w of the open leg
	for letter, ok := d.field(); ok; letter, ok = d.field() {
		var leg *Leg
		if len(l.legs) > start && len(l.pitches) == 0 {
			leg = &l.legs[len(l.legs)-1]
		}
		switch opens := letter == 'l' || letter == 'r'; {
		case opens && len(l.pitches) == 0:
			if leg != nil && angles == 0 {
				d.valueMissing("the leg before has no angle; read as 0")
			}
			l.legs, angles = append(l.legs, d.readLeg(letter)), 0
			d.checkMemory()
		case letter == 'w' && leg != nil && leg.Radius != 0 && angles == 0:
			leg.Sweep, angles = d.dimension("Leg.Sweep"), 1
		case letter == 'w' && leg != nil && (angles == 0 || angles == 1 && leg.Radius != 0):
			leg.Angle, angles = d.dimension("Leg.Angle"), 2
		case letter == 'c' && leg != nil && leg.LastLength == 0:
			leg.LastLength = d.dimension("Leg.LastLength")
		case strings.IndexByte(known, letter) < 0:
			return false
		case letter == 'n':
			d.readPitch()
		default:
			d.failf("Legs", "field %c is out of place in the geometry", letter)
		}
	}
	*into, d.item.Pitches = since(l.legs, start), since(l.pitches, 0)
	return true
}

func (d *Decoder) readLeg(letter byte) Leg {
	if letter == 'l' {
		return Leg{Length: d.dimension("Leg.Length")}
	}
	radius, _ := d.number("Leg.Radius")
	if radius == 0 {
		d.failf("Leg.Radius", "an arc has no radius")
	}
	return Leg{Radius: radius}
}

func (d *Decoder) readPitch() {
	turns := d.dimension("Pitch.Turns")
	if letter, _ := d.field(); letter != 'g' {
		d.failf("Pitch.Rise", "field g must follow field n")
		return
	}
	d.lists.pitches = append(d.lists.pitches, Pitch{turns, d.dimension("Pitch.Rise")})
}

func (d *Decoder) readVectors() bool {
	list, last, fields := d.lists.vectors, byte('z'), 0
	for letter, ok := d.field(); ok; letter, ok = d.field() {
		if letter < 'x' || letter > 'z' {
			return false
		}
		if letter <= last {
			list = append(list, geom.Vec3{})
		}
		v := &list[len(list)-1]
		*[...]*float64{&v.X, &v.Y, &v.Z}[letter-'x'] = d.dimension("Vectors")
		last, fields = letter, fields+1
	}
	if fields < 3*len(list) {
		d.valueMissing("coordinates that are left out are read as 0, and x, y and z in a row as one leg")
	}
	d.lists.vectors, d.item.Vectors = list, since(list, 0)
	return true
}
