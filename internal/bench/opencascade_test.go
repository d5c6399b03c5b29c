//go:build unix

package bench

import (
	"bytes"
	"context"
	"encoding/binary"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/mesh"
	"github.com/fabkit/fabkit/internal/boxtree"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/xt/brep"
	"github.com/fabkit/fabkit/xt/facet"
	"github.com/fabkit/fabkit/xt/step"
)

// BenchmarkOpenCASCADE compares the CPU time from a file to its mesh: OpenCASCADE
// from our STEP, and fabkit from the XT file. Our tolerances are made finer until
// neither our greatest nor our mean deviation is above OpenCASCADE's.
// Run it with -benchtime 1x -v; it takes some minutes.
func BenchmarkOpenCASCADE(b *testing.B) {
	if _, err := exec.LookPath("occt-draw"); err != nil {
		b.Skip("occt-draw is not installed")
	}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	var ratios []float64
	var ours, theirs, theirMeshing time.Duration
	for _, file := range testkit.Corpus(b, "xt") {
		name := filepath.Base(file.Path)
		c, err := compareMeshers(b, testkit.ReadFile(b, file.Path))
		if err != nil {
			b.Logf("%s is left out: %v", name, err)
			continue
		}
		b.Logf("%s: ours %v; theirs %v, of which meshing %v", name, c.ours, c.theirs, c.theirMeshing.Round(time.Millisecond))
		ratios = append(ratios, c.theirs.cpu.Seconds()/c.ours.cpu.Seconds())
		ours, theirs, theirMeshing = ours+c.ours.cpu, theirs+c.theirs.cpu, theirMeshing+c.theirMeshing
	}
	if len(ratios) == 0 {
		b.Fatal("no file could be compared")
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(float64(len(ratios)), "files")
	b.ReportMetric(theirs.Seconds()/ours.Seconds(), "x-total")
	b.ReportMetric(median(ratios), "x-median")
	b.ReportMetric(slices.Min(ratios), "x-worst")
	b.ReportMetric(float64(len(slices.DeleteFunc(ratios, func(r float64) bool { return r < 10 }))), "files-10x")
	b.ReportMetric(theirMeshing.Seconds()/ours.Seconds(), "x-their-meshing-alone")
}

// meshRun is the cost and the quality of one mesh.
type meshRun struct {
	cpu            time.Duration
	triangles      int
	greatest, mean float64 // deviation, mm
}

func (r meshRun) String() string {
	return fmt.Sprintf("%v, %d triangles, off by %.3g mm at most and %.3g on average", r.cpu.Round(10*time.Microsecond), r.triangles, r.greatest, r.mean)
}

type comparison struct {
	ours, theirs meshRun
	theirMeshing time.Duration
}

// OpenCASCADE gets its default angle of half a radian, and a thousandth of the
// diagonal of the model.
const peerAngle, peerChordShare = 0.5 * 180 / math.Pi, 1e-3

func compareMeshers(b *testing.B, file []byte) (c comparison, err error) {
	model, err := brep.Decode(bytes.NewReader(file), nil)
	check(b, err)
	box, err := model.Bounds()
	check(b, err)
	var text bytes.Buffer
	if _, err := step.Encode(b.Context(), &text, model, nil); err != nil {
		return c, err
	}
	chord := peerChordShare * 1000 * box.Size().Length()
	// meshWith multiplies the errors that the tolerances allow by a factor.
	meshWith := func(factor float64) *mesh.Scene {
		fresh, err := brep.Decode(bytes.NewReader(file), nil)
		check(b, err)
		meshed, err := facet.Mesh(b.Context(), fresh, &facet.Options{Chord: chord * factor, Angle: peerAngle * math.Sqrt(factor), MaxTriangles: 1e8})
		check(b, err)
		return meshed.Scene
	}
	stl, reading, meshing, err := runOpenCASCADE(b, text.Bytes(), chord)
	if err != nil {
		return c, err
	}
	const referenceFactor = 1.0 / 50
	reference := newReferenceMesh(trianglesOf(b, meshWith(referenceFactor)))
	c.theirs, c.theirMeshing = reference.measure(trianglesInSTL(stl)), meshing
	c.theirs.cpu = reading + meshing

	noise := 2e-7 * 1000 * max(box.Min.Length(), box.Max.Length(), box.Size().Length()) // STL has 32-bit numbers
	for factor := 1.0; factor > 4*referenceFactor; factor *= 0.75 {
		c.ours = reference.measure(trianglesOf(b, meshWith(factor)))
		if c.ours.greatest <= c.theirs.greatest+noise && c.ours.mean <= c.theirs.mean+noise {
			c.ours.cpu = cpuTimeOf(b, func() { meshWith(factor) })
			return c, nil
		}
	}
	return c, fmt.Errorf("the reference is too coarse to tell: ours %v; theirs %v", c.ours, c.theirs)
}

// Both sides repeat their work for at least this long, since CPU clocks are coarse.
const minCPUTime = 200 * time.Millisecond

func cpuTimeOf(b *testing.B, work func()) time.Duration {
	runtime.GC()
	start, passes := processorClock(b), time.Duration(0)
	for ; processorClock(b)-start < minCPUTime; passes++ {
		work()
	}
	return (processorClock(b) - start) / passes
}

// drawScript leaves the start of the program and the writing of STL out of the time.
// It reads a cube first, since the first STEP file also pays for setting up the reader.
const drawScript = `pload MODELING XSDRAW
proc cpu {} {
  regexp {user time: *(\S+).*system time: *(\S+)} [uplevel #0 dchrono watch show] -> user system
  return [expr {$user + $system}]
}
box cube 1 1 1; stepwrite a cube cube.step; stepread cube.step warm *; incmesh warm_1 1
dchrono watch reset start
set reading 0; set meshing 0
for {set passes 0} {$reading + $meshing < %g} {incr passes} {
  set start [cpu]
  stepread in.step root *
  compound {*}[directory root_*] all
  set read [cpu]
  incmesh all %g -a %g
  set reading [expr {$reading + $read - $start}]; set meshing [expr {$meshing + [cpu] - $read}]
}
writestl all out.stl 1
set out [open times w]; puts $out "[expr {$reading / $passes}] [expr {$meshing / $passes}]"; close $out
`

func runOpenCASCADE(b *testing.B, stepFile []byte, chord float64) (stl []byte, reading, meshing time.Duration, err error) {
	dir := b.TempDir()
	defer os.RemoveAll(dir)
	check(b, os.WriteFile(filepath.Join(dir, "in.step"), stepFile, 0o600))
	check(b, os.WriteFile(filepath.Join(dir, "mesh.tcl"), fmt.Appendf(nil, drawScript, minCPUTime.Seconds(), chord, peerAngle), 0o600))
	ctx, cancel := context.WithTimeout(b.Context(), time.Minute) // the largest files take seconds
	defer cancel()
	draw := exec.CommandContext(ctx, "occt-draw", "-b", "-f", "mesh.tcl")
	draw.Dir = dir
	output, _ := draw.CombinedOutput() // it exits with 0 after a fault too
	if ctx.Err() != nil {
		return nil, 0, 0, fmt.Errorf("OpenCASCADE did not finish: %w", ctx.Err())
	}
	times, err := os.ReadFile(filepath.Join(dir, "times"))
	if err == nil {
		stl, err = os.ReadFile(filepath.Join(dir, "out.stl"))
	}
	if err != nil {
		return nil, 0, 0, fmt.Errorf("OpenCASCADE made no mesh: %q", output[max(len(output)-200, 0):])
	}
	var toRead, toMesh float64
	_, err = fmt.Sscan(string(times), &toRead, &toMesh)
	return stl, time.Duration(toRead * 1e9), time.Duration(toMesh * 1e9), err
}

type triangle [3]geom.Vec3

func trianglesOf(b *testing.B, scene *mesh.Scene) []triangle {
	var stl bytes.Buffer
	check(b, mesh.EncodeSTL(&stl, scene, nil))
	return trianglesInSTL(stl.Bytes())
}

func trianglesInSTL(stl []byte) []triangle {
	const headerBytes, facetBytes = 84, 50
	all := make([]triangle, 0, len(stl)/facetBytes)
	for record := range slices.Chunk(stl[headerBytes:], facetBytes) {
		number := func(i int) float64 { return float64(math.Float32frombits(binary.LittleEndian.Uint32(record[4*i:]))) }
		vector := func(i int) geom.Vec3 { return geom.Vec3{X: number(3 * i), Y: number(3*i + 1), Z: number(3*i + 2)} }
		all = append(all, triangle{vector(1), vector(2), vector(3)})
	}
	return all
}

func (t *triangle) distanceTo(p geom.Vec3) float64 {
	normal := t[1].Sub(t[0]).Cross(t[2].Sub(t[0])).Unit()
	toSides, over := math.Inf(1), normal != geom.Vec3{}
	for i, a := range t {
		side := t[(i+1)%3].Sub(a)
		share := min(max(p.Sub(a).Dot(side)/max(side.Dot(side), 1e-300), 0), 1)
		toSides = min(toSides, a.Add(side.Scale(share)).Distance(p))
		over = over && side.Cross(p.Sub(a)).Dot(normal) >= 0
	}
	if over {
		return math.Abs(p.Sub(t[0]).Dot(normal))
	}
	return toSides
}

// A referenceMesh is so fine that it stands for the true surfaces.
type referenceMesh struct {
	triangles []triangle
	tree      *boxtree.Tree
}

func newReferenceMesh(triangles []triangle) referenceMesh {
	boxes := make([]geom.Box3, len(triangles))
	for i, t := range triangles {
		boxes[i] = geom.EmptyBox3().Extend(t[0]).Extend(t[1]).Extend(t[2])
	}
	return referenceMesh{triangles, boxtree.New(boxes)}
}

// measure looks at the centre of each triangle and the middles of its sides, or
// in a large mesh at those of an even sample. The mean is weighted by area.
func (r referenceMesh) measure(triangles []triangle) meshRun {
	const sampleSize = 20_000
	run, total := meshRun{triangles: len(triangles)}, 0.0
	for i := 0; i < len(triangles); i += 1 + len(triangles)/sampleSize {
		a, b, c := triangles[i][0], triangles[i][1], triangles[i][2]
		weight := b.Sub(a).Cross(c.Sub(a)).Length()
		for _, p := range [...]geom.Vec3{a.Lerp(b, 0.5), b.Lerp(c, 0.5), c.Lerp(a, 0.5), a.Add(b).Add(c).Scale(1.0 / 3)} {
			least := math.Inf(1)
			r.tree.Nearest(p, func(k int) float64 {
				least = min(least, r.triangles[k].distanceTo(p))
				return least
			})
			run.greatest, run.mean, total = max(run.greatest, least), run.mean+weight*least, total+weight
		}
	}
	run.mean /= total
	return run
}
