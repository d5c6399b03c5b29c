package nurbs

import "github.com/fabkit/fabkit/geom"

// derivatives holds at [i][j] a point differentiated i times by u and j times by v.
type derivatives [3][3]geom.Vec3

func (s *Surface) outside(u, v float64) bool { return s.u.beyond(u) != 0 || s.v.beyond(v) != 0 }

// extended continues the surface along its tangents at the boundary.
func (s *Surface) extended(u, v float64) derivatives {
	if s.points == nil {
		return derivatives{{nowhere()}}
	}
	d := s.allDerivatives(u, v)
	if beyond := s.u.beyond(u); beyond != 0 {
		for j := range 3 {
			d[0][j], d[2][j] = d[0][j].Add(d[1][j].Scale(beyond)), geom.Vec3{}
		}
	}
	if beyond := s.v.beyond(v); beyond != 0 {
		for i := range 3 {
			d[i][0], d[i][2] = d[i][0].Add(d[i][1].Scale(beyond)), geom.Vec3{}
		}
	}
	return d
}

func (s *Surface) allDerivatives(u, v float64) (d derivatives) {
	var nu, nv terms
	firstU, firstV := s.u.eval(u, &nu), s.v.eval(v, &nv)
	var sums [3][3]weighted
	for k := range s.u.Degree + 1 {
		strip := s.strip(firstU+k, firstV)
		along, slope := combine1(strip, &nv)
		for j, byV := range [...]weighted{along, slope, combineBends(strip, &nv)} {
			sums[0][j] = sums[0][j].plus(byV, nu[k].value)
			sums[1][j] = sums[1][j].plus(byV, nu[k].slope)
			sums[2][j] = sums[2][j].plus(byV, nu[k].bend)
		}
	}
	// Leibniz's rule for sum = weight × point, solved for the point.
	binomial := [3][3]float64{{1}, {1, 1}, {1, 2, 1}}
	for i := range 3 {
		for j := range 3 {
			rest := sums[i][j].vec()
			for k := 0; k <= i && s.rational; k++ {
				for l := range j + 1 {
					rest = rest.Sub(d[i-k][j-l].Scale(binomial[i][k] * binomial[j][l] * sums[k][l].w))
				}
			}
			d[i][j] = s.project(weighted{rest.X, rest.Y, rest.Z, sums[0][0].w})
		}
	}
	return d
}
