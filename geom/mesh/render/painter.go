package render

import (
	"cmp"
	"image"
	"image/color"
	"math"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/mesh"
	"github.com/fabkit/fabkit/internal/work"
)

const (
	samples          = 2       // to a pixel, each way
	bandSamples      = 1 << 22 // a larger picture is painted in bands
	keptTriangles    = 500_000 // surfaces beyond these are made anew for each use
	stepsPerTriangle = 20
)

// A painter draws instances on a screen, one band of the picture at a time.
type painter struct {
	view   geom.Frame // from the scene to samples
	budget *work.Budget
	screen screen

	surfaces map[*mesh.Mesh]*surface
	kept     int // triangles in surfaces

	// These hold the vertices of the instance in hand.
	points []geom.Vec3
	lights []float32
}

func (p *painter) paint(img *image.RGBA, instances []instance) {
	rows := max(1, bandSamples/(samples*samples*img.Rect.Dx()))
	for top := 0; top < img.Rect.Dy(); top += rows {
		band := image.Rect(0, top, img.Rect.Dx(), top+rows).Intersect(img.Rect)
		p.screen.reset(band)
		// Lines and what is translucent need the depth of all that is opaque.
		for _, pass := range [...]func(instance, *surface){p.opaqueFaces, p.lines, p.translucentFaces} {
			for _, in := range instances {
				if !p.budget.Spend(stepsPerTriangle * len(in.mesh.Triangles)) {
					return
				}
				pass(in, p.surfaceOf(in.mesh))
			}
		}
		p.screen.resolve(img, band)
	}
}

func (p *painter) surfaceOf(m *mesh.Mesh) *surface {
	s := p.surfaces[m]
	if s == nil {
		s = newSurface(m)
		if p.kept < keptTriangles {
			p.surfaces[m] = s
			p.kept += len(m.Triangles)
		}
	}
	return s
}

func (p *painter) project(in instance, s *surface) {
	frame := p.view.Mul(in.frame)
	p.points = p.points[:0]
	for _, v := range s.Vertices {
		p.points = append(p.points, frame.Apply(v))
	}
}

// light sets how bright each vertex is: lit from the upper left and from the
// eye, on either side, since a sheet is seen from both.
func (p *painter) light(in instance, s *surface) {
	lamp := geom.Vec3{X: -0.35, Y: -0.75, Z: -0.55}.Unit()
	frame := p.view.Mul(in.frame)
	p.lights = p.lights[:0]
	for _, n := range s.Normals {
		n = frame.ApplyNormal(n)
		p.lights = append(p.lights, float32(0.42+0.28*math.Abs(n.Z)+0.42*math.Abs(n.Dot(lamp))))
	}
}

func (p *painter) opaqueFaces(in instance, s *surface)      { p.faces(in, s, true) }
func (p *painter) translucentFaces(in instance, s *surface) { p.faces(in, s, false) }

func (p *painter) faces(in instance, s *surface, opaque bool) {
	if s.Colours == nil && (in.colour.A == 0xff) != opaque {
		return
	}
	p.project(in, s)
	p.light(in, s)
	for i, t := range s.Triangles {
		colour := colourOf(in, s, uint32(i))
		if (colour.A == 0xff) != opaque {
			continue
		}
		corners := [3]geom.Vec3{p.points[t[0]], p.points[t[1]], p.points[t[2]]}
		painted := p.screen.triangle(corners, [3]float32{p.lights[t[0]], p.lights[t[1]], p.lights[t[2]]}, colour)
		if painted > 0 && !p.budget.Spend(painted) {
			return
		}
	}
}

func colourOf(in instance, s *surface, triangle uint32) color.NRGBA {
	if s.Colours == nil {
		return in.colour
	}
	return cmp.Or(s.Colours[triangle], in.colour)
}

func (p *painter) lines(in instance, s *surface) {
	p.project(in, s)
	facesEye := func(triangle uint32) bool {
		t := s.Triangles[triangle]
		a := p.points[t[0]].XY()
		return p.points[t[1]].XY().Sub(a).Cross(p.points[t[2]].XY().Sub(a)) < 0
	}
	for _, f := range s.folds {
		if !f.sharp && facesEye(f.between[0]) == facesEye(f.between[1]) {
			continue
		}
		// A dark shade of the part's own colour keeps thin bars from turning black.
		ink := shade(colourOf(in, s, f.between[0]), 0.28)
		if !p.budget.Spend(p.screen.line(p.points[f.from], p.points[f.to], ink)) {
			return
		}
	}
}
