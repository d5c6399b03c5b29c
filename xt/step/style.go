package step

import "github.com/fabkit/fabkit/xt/brep"

// A style is a colour and a transparency, each of which may be unset.
type style struct {
	colour                    brep.Colour
	transparency              float64
	coloured, hasTransparency bool
	forCurves                 bool
}

// plainGrey is the colour of what has only a transparency.
var plainGrey = brep.Colour{R: 0.75, G: 0.75, B: 0.75}

func styleOf(e brep.Entity) (s style) {
	s.colour, s.coloured = e.Colour()
	s.transparency, s.hasTransparency = e.Transparency()
	return s
}

// over takes what s lacks from another style.
func (s style) over(under style) style {
	if !s.coloured {
		s.colour, s.coloured = under.colour, under.coloured
	}
	if !s.hasTransparency {
		s.transparency, s.hasTransparency = under.transparency, under.hasTransparency
	}
	return s
}

// surfaceStyle returns the assignment of a style, or 0 if it shows nothing.
func (e *encoder) surfaceStyle(s style) ref {
	if r, written := e.styles[s]; written || !s.coloured && s.transparency == 0 {
		return r
	}
	rgb := e.colour(s.over(style{colour: plainGrey}).colour)
	sides := list[ref]{e.put("SURFACE_STYLE_FILL_AREA(%)", e.put("FILL_AREA_STYLE('',(%))", e.put("FILL_AREA_STYLE_COLOUR('',%)", rgb)))}
	if s.transparency > 0 {
		transparent := e.put("SURFACE_STYLE_TRANSPARENT(%)", number(s.transparency))
		sides = append(sides, e.put("SURFACE_STYLE_RENDERING_WITH_PROPERTIES(.NORMAL_SHADING.,%,(%))", rgb, transparent))
	}
	usage := e.put("SURFACE_STYLE_USAGE(.BOTH.,%)", e.put("SURFACE_SIDE_STYLE('',%)", sides))
	e.styles[s] = e.put("PRESENTATION_STYLE_ASSIGNMENT((%))", usage)
	return e.styles[s]
}

func (e *encoder) curveStyle(s style) ref {
	s.forCurves = true
	if r, written := e.styles[s]; written || !s.coloured {
		return r
	}
	font := e.put("DRAUGHTING_PRE_DEFINED_CURVE_FONT('continuous')")
	usage := e.put("CURVE_STYLE('',%,POSITIVE_LENGTH_MEASURE(0.1),%)", font, e.colour(s.colour))
	e.styles[s] = e.put("PRESENTATION_STYLE_ASSIGNMENT((%))", usage)
	return e.styles[s]
}

func (e *encoder) colour(c brep.Colour) ref {
	return e.put("COLOUR_RGB('',%,%,%)", number(c.R), number(c.G), number(c.B))
}
