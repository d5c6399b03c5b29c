package render

import (
	"image"
	"image/color"
	"math"
	"slices"

	"github.com/fabkit/fabkit/geom"
)

// A screen holds the colour and depth of the samples in a band of the picture.
type screen struct {
	area    image.Rectangle // in samples
	colours []rgb
	depths  []float32
}

type rgb [3]uint8

func shade(c color.NRGBA, light float32) rgb {
	const darkest = 90 // a darker colour is lifted, or its form could not be seen
	lift := darkest - min(max(c.R, c.G, c.B), darkest)
	lit := func(channel uint8) uint8 { return uint8(min(float32(channel+lift)*light, 255)) }
	return rgb{lit(c.R), lit(c.G), lit(c.B)}
}

func (s *screen) reset(band image.Rectangle) {
	s.area = image.Rectangle{Min: band.Min.Mul(samples), Max: band.Max.Mul(samples)}
	count := s.area.Dx() * s.area.Dy()
	s.colours = slices.Grow(s.colours[:0], count)[:count]
	s.depths = slices.Grow(s.depths[:0], count)[:count]
	for i := range count {
		s.colours[i], s.depths[i] = rgb{0xff, 0xff, 0xff}, math.MaxFloat32
	}
}

func (s *screen) index(x, y int) int { return (y-s.area.Min.Y)*s.area.Dx() + x }

// firstSample returns the first sample whose centre is at or past a place.
func firstSample(place float64) int { return int(math.Ceil(place - 0.5)) }

// triangle paints the samples whose centres it covers, and returns the work done.
func (s *screen) triangle(corners [3]geom.Vec3, lights [3]float32, colour color.NRGBA) (work int) {
	a, b, c := corners[0], corners[1], corners[2]
	top := max(firstSample(min(a.Y, b.Y, c.Y)), s.area.Min.Y)
	bottom := min(firstSample(max(a.Y, b.Y, c.Y)), s.area.Max.Y)
	ab, ac := b.Sub(a).XY(), c.Sub(a).XY()
	area := ab.Cross(ac)
	if top >= bottom || area == 0 {
		return 0
	}
	slope := func(atA, atB, atC float64) geom.Vec2 {
		return ab.Left().Scale((atC - atA) / area).Sub(ac.Left().Scale((atB - atA) / area))
	}
	depthSlope := slope(a.Z, b.Z, c.Z)
	lightSlope := slope(float64(lights[0]), float64(lights[1]), float64(lights[2]))
	for y := top; y < bottom; y++ {
		left, right := span(corners, float64(y)+0.5)
		first, end := max(firstSample(left), 0), min(firstSample(right), s.area.Max.X)
		work += 5 + max(end-first, 0)
		for x := first; x < end; x++ {
			offset := geom.Vec2{X: float64(x) + 0.5 - a.X, Y: float64(y) + 0.5 - a.Y}
			depth, i := float32(a.Z+depthSlope.Dot(offset)), s.index(x, y)
			if depth >= s.depths[i] {
				continue
			}
			lit := shade(colour, lights[0]+float32(lightSlope.Dot(offset)))
			if colour.A == 0xff {
				s.colours[i], s.depths[i] = lit, depth
			} else {
				s.colours[i] = blend(s.colours[i], lit, colour.A)
			}
		}
	}
	return work
}

// span returns where a row enters and leaves a triangle. Triangles that share a
// side get the very same place on it, so no sample is missed or painted twice.
func span(corners [3]geom.Vec3, y float64) (left, right float64) {
	left, right = math.MaxInt32, -1
	for i, from := range corners {
		to := corners[(i+1)%3]
		if from.Y > to.Y {
			from, to = to, from
		}
		if from.Y <= y && y < to.Y {
			x := from.X + (to.X-from.X)*(y-from.Y)/(to.Y-from.Y)
			left, right = min(left, x), max(right, x)
		}
	}
	return left, right
}

func blend(below, above rgb, alpha uint8) (mixed rgb) {
	for k := range mixed {
		mixed[k] = uint8((int(below[k])*int(255-alpha) + int(above[k])*int(alpha)) / 255)
	}
	return mixed
}

// line paints what can be seen of a line, a pixel wide, and returns the work done.
func (s *screen) line(from, to geom.Vec3, ink rgb) (work int) {
	const slack = 1.5 // in samples of depth: a line lies on the faces that it bounds
	if max(from.Y, to.Y) < float64(s.area.Min.Y-samples) || min(from.Y, to.Y) > float64(s.area.Max.Y+samples) {
		return 1
	}
	steps := math.Ceil(max(math.Abs(to.X-from.X), math.Abs(to.Y-from.Y), 1))
	for step := 0.0; step <= steps; step++ {
		p := from.Lerp(to, step/steps)
		corner := image.Pt(firstSample(p.X-samples/2.0), firstSample(p.Y-samples/2.0))
		dot := image.Rectangle{Min: corner, Max: corner.Add(image.Pt(samples, samples))}.Intersect(s.area)
		if !s.shows(dot, float32(p.Z)-slack) {
			continue
		}
		for y := dot.Min.Y; y < dot.Max.Y; y++ {
			for x := dot.Min.X; x < dot.Max.X; x++ {
				s.colours[s.index(x, y)] = ink
			}
		}
	}
	return 10 * int(steps)
}

// shows reports whether any sample of an area lies behind a depth. One is enough,
// since a steep face beside a line hides the samples on its own side.
func (s *screen) shows(area image.Rectangle, depth float32) bool {
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			if depth <= s.depths[s.index(x, y)] {
				return true
			}
		}
	}
	return false
}

// resolve gives each pixel of the band the mean of its samples.
func (s *screen) resolve(img *image.RGBA, band image.Rectangle) {
	for y := band.Min.Y; y < band.Max.Y; y++ {
		for x := range band.Max.X {
			var sum [3]int
			for sample := range samples * samples {
				for k, channel := range s.colours[s.index(x*samples+sample%samples, y*samples+sample/samples)] {
					sum[k] += int(channel)
				}
			}
			for k, total := range sum {
				img.Pix[img.PixOffset(x, y)+k] = uint8(total / (samples * samples))
			}
		}
	}
}
