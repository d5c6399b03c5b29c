package step

import (
	"math"

	"github.com/fabkit/fabkit/geom"
)

// properties are what a reader can check its import against, in millimetres.
type properties struct {
	volume, area lump
	unknown      bool
}

// A lump is an amount of something, and that amount times its centre.
type lump struct {
	amount float64
	moment geom.Vec3
}

func (l *lump) add(other lump, times float64) {
	l.amount, l.moment = l.amount+times*other.amount, l.moment.Add(other.moment.Scale(times))
}

func (l lump) placed(f geom.Frame) lump {
	return lump{l.amount, f.Axes.Apply(l.moment).Add(f.Origin.Scale(l.amount))}
}

func (p *properties) add(other properties, at geom.Frame) {
	p.volume.add(other.volume.placed(at), 1)
	p.area.add(other.area.placed(at), 1)
	p.unknown = p.unknown || other.unknown
}

func (p properties) scaled(k float64) (q properties) {
	f := geom.Frame{Axes: geom.Scaling(k)}
	q.volume.add(p.volume.placed(f), math.Abs(k*k*k))
	q.area.add(p.area.placed(f), k*k)
	q.unknown = p.unknown
	return q
}

func (e *encoder) validationProperties(p *product, shape ref) {
	if p.properties.unknown || p.properties.area.amount == 0 {
		return
	}
	property := func(label text, item ref) {
		definition := e.put("PROPERTY_DEFINITION('geometric validation property',%,%)", label, shape)
		e.put("PROPERTY_DEFINITION_REPRESENTATION(%,%)", definition, e.put("REPRESENTATION(%,(%),%)", label, item, p.context))
	}
	volume, area := p.properties.volume, p.properties.area
	centred := area
	if volume.amount != 0 {
		centred = volume
		property("volume", e.put("MEASURE_REPRESENTATION_ITEM('volume measure',VOLUME_MEASURE(%),%)", number(volume.amount), e.shared.volumeUnit))
	}
	property("surface area", e.put("MEASURE_REPRESENTATION_ITEM('surface area measure',AREA_MEASURE(%),%)", number(area.amount), e.shared.areaUnit))
	property("centroid", e.triple("CARTESIAN_POINT('centre point',(", centred.moment.Scale(1/centred.amount)))
}
