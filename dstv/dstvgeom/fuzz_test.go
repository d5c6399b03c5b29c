package dstvgeom_test

import (
	"bytes"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/dstv/dstvgeom"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/geom/mesh"
	"github.com/fabkit/fabkit/internal/dstvtest"
	"github.com/fabkit/fabkit/internal/testkit"
	"pgregory.net/rapid"
)

// FuzzGeometry takes whatever decodes through validation, both drawings and the solid.
func FuzzGeometry(f *testing.F) {
	f.Add(testkit.Sample(f, "beam.nc1"))
	f.Add(testkit.Sample(f, "plate.nc1"))
	for _, c := range featureCases {
		f.Add([]byte(dstvtest.Source(c.section, c.mitres, c.blocks)))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		p, err := dstv.Decode(bytes.NewReader(data), nil)
		if err != nil {
			return
		}
		p.Validate()
		var findings []fabkit.Finding
		opts := collecting(&findings)
		opts.Limits.Items = 20_000
		if d, err := dstvgeom.Drawing(p, opts); err == nil {
			must(0, drawing.EncodeSVG(io.Discard, d, nil))
			must(0, drawing.EncodeDXF(io.Discard, must(dstvgeom.Pattern(p, opts)), nil))
		}
		dstvgeom.PlateOf(p, opts)
		scene, err := dstvgeom.Mesh(p, opts)
		if err != nil {
			return
		}
		must(0, mesh.EncodeGLB(io.Discard, scene, nil))
		warned := false
		for _, finding := range findings {
			warned = warned || finding.Code == dstvgeom.CodeSolidOpen
		}
		if closed := scene.Nodes[0].Mesh.IsClosed(); closed == warned {
			t.Errorf("closed: %t, warned: %t", closed, warned)
		}
	})
}

// TestAnyCutsLeaveAClosedSolid draws features on a coarse grid, so that they
// touch and coincide, and moves some by the hundredth that rounding would.
func TestAnyCutsLeaveAClosedSolid(t *testing.T) {
	sections := []string{beam, sharpBeam, channel, lipped, "C 200 80 2 2 3", angle, tee, box, "M 100 60 5 5 10", plate, tube, bar}
	rapid.Check(t, func(t *rapid.T) {
		number := func(from, to int) float64 {
			return 5*float64(rapid.IntRange(from/5, to/5).Draw(t, "grid")) + rapid.SampledFrom([]float64{0, 0, 0, 0.01, -0.01, 1.37}).Draw(t, "nudge")
		}
		pick := func(choices ...string) string { return rapid.SampledFrom(choices).Draw(t, "choice") }
		point := func() string {
			return fmt.Sprintf("%.2f %.2f %s %s;", number(0, 100), number(0, 100), pick("0", "0", "0", "50", "-80"), pick("", "", "", "45 0", "-30 6"))
		}
		var blocks strings.Builder
		for range rapid.IntRange(1, 4).Draw(t, "features") {
			switch face := pick("v", "v", "o", "u", "h"); pick("hole", "opening", "outline", "cut") {
			case "hole":
				fmt.Fprintf(&blocks, "BO; %s %.2f %.2f%s;", face, number(0, 100), number(0, 100), pick(" 20", " 10 3", " 20 0l 20 0 30", "s 30 5 0 0 90"))
			case "opening":
				first := point()
				fmt.Fprint(&blocks, "IK;", face, " ", first, point(), point(), first)
			case "outline":
				fmt.Fprintf(&blocks, "AK; %s 100 0 0; 1000 0 0; 1000 %[2]s 0; 100 %[2]s 0; %s%s 100 0 0;", face, pick("100", "200", "314.16"), point(), point())
			default:
				fmt.Fprintf(&blocks, "SC; %.2f 50 0 -1 %s %s;", number(0, 100), pick("0", "1", "0.001"), pick("0", "-1", "0.3"))
			}
		}
		section, mitres := pick(sections...), pick("", "45", "0.002 0 30")
		scene, err := dstvgeom.Mesh(part(section, mitres, blocks.String()), nil)
		if err != nil || !scene.Nodes[0].Mesh.IsClosed() || scene.Nodes[0].Mesh.Measure().Volume <= 0 {
			t.Fatalf("%s | %s | %s: %v", section, mitres, &blocks, err)
		}
	})
}
