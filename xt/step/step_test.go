package step_test

import (
	"context"
	"errors"
	"io"
	"math"
	"runtime"
	"strings"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/internal/xttest"
	"github.com/fabkit/fabkit/xt"
	"github.com/fabkit/fabkit/xt/brep"
	"github.com/fabkit/fabkit/xt/step"
)

func shape(t *testing.T, name string) *brep.Model {
	b := xttest.NewSolid(t)
	xttest.Shapes[name](b)
	return b.Model()
}

func TestExactFormsAreNotFitted(t *testing.T) {
	for name, entity := range map[string]string{
		"rod": "=CYLINDRICAL_SURFACE(", "cone": "=CONICAL_SURFACE(", "sphere": "=SPHERICAL_SURFACE(", "torus": "=TOROIDAL_SURFACE(",
		"lemon": "=SURFACE_OF_REVOLUTION(", "spun sphere": "=SURFACE_OF_REVOLUTION(", "swept": "=SURFACE_OF_LINEAR_EXTRUSION(",
		"ellipsoid": " RATIONAL_B_SPLINE_SURFACE(",
	} {
		e := encode(t, shape(t, name), step.Options{})
		e.mustHold(t, 1, entity)
		if e.Fitted != 0 || e.Deviation != 0 {
			t.Errorf("%s: %+v", name, e.Summary)
		}
	}
}

func TestTheToleranceGovernsAFit(t *testing.T) {
	model := shape(t, "rounded rod")
	coarse, fine := encode(t, model, step.Options{Tolerance: 0.1}), encode(t, model, step.Options{})
	if coarse.Fitted != 1 || !(coarse.Deviation <= 0.1 && coarse.Deviation > 1e-4 && fine.Deviation <= 1e-4) {
		t.Errorf("coarse %+v, fine %+v", coarse.Summary, fine.Summary)
	}
}

func TestAssembly(t *testing.T) {
	e := encode(t, xttest.NewAssembly(t).Model(), step.Options{})
	if e.Products != 5 || e.Solids != 3 || len(e.findings) > 0 { // top, pair, rod, and the wedge in each hand
		t.Errorf("%+v, findings %v", e.Summary, e.findings)
	}
	e.mustHold(t, 5, "=NEXT_ASSEMBLY_USAGE_OCCURRENCE(")
	e.mustHold(t, 1, "=PRODUCT('wedge (mirrored)','wedge'")
	e.mustHold(t, 1, ",'left','',")
	e.mustHold(t, 1, "=COLOUR_RGB('',1.,0.,0.)")
	e.mustHold(t, 1, "=COLOUR_RGB('',0.,0.,1.)")
	volume := (4*9 + 2*math.Pi) * 1e9
	near(t, "the stated volume", e.stated("VOLUME"), volume, 1e-4)

	got := judge(t, map[string]string{"top": e.text}, false)["top"]
	near(t, "the volume", got.volume, volume, 1e-6)
	if !got.valid || got.solids != 5 || got.box.Min.Distance(v(-6000, -11000, 0)) > 0.01 || got.box.Max.Distance(v(4000, 6000, 6000)) > 0.01 {
		t.Errorf("OpenCASCADE finds %+v", got)
	}
}

func TestBodiesThatAreNotPlainSolids(t *testing.T) {
	files := map[string]string{}
	add := func(name string, kind int, build func(*xttest.Builder)) {
		b := xttest.NewSolid(t)
		b.Set(b.Body, xttest.Fields{"body_type": kind})
		build(b)
		files[name] = encode(t, b.Model(), step.Options{}).text
	}
	hollow := func(b *xttest.Builder) {
		b.Set(b.Doc.Node(b.Back.Field("region").Int()), xttest.Fields{"type": "V"})
		b.Back = b.Front
	}
	add("sheet", 3, func(b *xttest.Builder) {
		hollow(b)
		b.Face(b.Sphere(1), []xttest.Fin{b.Ring(b.Circle(v(0, 0, 0), v(0, 0, 1), 1))})
	})
	add("wire", 2, func(b *xttest.Builder) {
		hollow(b)
		b.Straight(b.Vertex(v(1, 0, 0)), b.Vertex(v(2, 3, 4)))
		b.Set(b.Front, xttest.Fields{"edge": b.Body.Field("edge").Int()})
		b.Set(b.Body, xttest.Fields{"edge": 0})
	})
	add("general", 6, func(b *xttest.Builder) { // a ball with a core of its own
		b.Face(b.Sphere(2))
		mantle := b.Doc.Node(b.Back.Field("region").Int())
		core := b.Push(mantle, "next", b.Add(xt.TypeRegion, xttest.Fields{"type": "S", "body": b.Body}), "next")
		b.Back = b.Push(core, "shell", b.Add(xt.TypeShell, xttest.Fields{"region": core}), "next")
		b.Front = b.Push(mantle, "shell", b.Add(xt.TypeShell, xttest.Fields{"region": mantle}), "next")
		b.Face(b.Sphere(1))
	})
	got := judge(t, files, false)
	near(t, "the area of the sheet", got["sheet"].area, 2e6*math.Pi, 1e-4)
	near(t, "the length of the wire", got["wire"].box.Size().Length(), 1000*math.Sqrt(26), 1e-6)
	near(t, "the volume of the general body", got["general"].volume, 8e9*ball, 1e-6)
	if !got["general"].valid || got["general"].solids != 2 || !got["sheet"].valid || got["sheet"].solids != 0 || got["wire"].edges != 1 {
		t.Errorf("OpenCASCADE finds %+v", got)
	}
}

func TestNamesTransparencyAndProtocol(t *testing.T) {
	b := xttest.NewSolid(t)
	b.Rod(1, 1)
	b.Attach(b.Body, "SDL/TYSA_NAME", `it's ('a')\ä零😀`)
	b.Attach(b.Body, "SDL/TYSA_TRANSLUCENCY_2", []float64{0.25})
	e := encode(t, b.Model(), step.Options{})
	e.mustHold(t, 1, `=PRODUCT('it''s (''a\X\27)\\\X2\00E4\X0\\X2\96F6\X0\\X4\0001F600\X0\',`)
	e.mustHold(t, 1, "=SURFACE_STYLE_TRANSPARENT(0.25)")
	e.mustHold(t, 1, "FILE_SCHEMA(('AUTOMOTIVE_DESIGN ")
	encode(t, b.Model(), step.Options{AP242: true}).mustHold(t, 1, "FILE_SCHEMA(('AP242_")
}

func TestAFaceThatIsLostOpensItsSolid(t *testing.T) {
	e := encode(t, shape(t, "mesh face"), step.Options{})
	if e.Solids != 0 || e.Faces != 1 || len(e.findings) != 2 || e.findings[0].Code != step.CodeNotWritten || e.findings[1].Code != step.CodeSolidOpen {
		t.Errorf("%+v, findings %v", e.Summary, e.findings)
	}
	e.mustHold(t, 0, "VOLUME_MEASURE")
}

func TestFacesThatReadersMisreadAreReported(t *testing.T) {
	throughPole := xttest.NewSolid(t)
	throughPole.Slice(throughPole.SpunBall(), v(0.6, 0, 0.8), 0.8)
	for cause, model := range map[string]*brep.Model{
		"both directions": shape(t, "band twisted"), "more than a turn": shape(t, "band wild"), "through a pole": throughPole.Model(),
	} {
		found := encode(t, model, step.Options{Tolerance: 0.01}).findings
		if len(found) == 0 || found[0].Code != step.CodeMayBeMisread || !strings.Contains(found[0].Message, cause) {
			t.Errorf("%s: findings are %v", cause, found)
		}
	}
}

func TestAVertexOffItsEdgeIsReportedUnlessItIsTolerant(t *testing.T) {
	for tolerance, want := range map[float64]int{0: 1, 0.001: 0} {
		b := xttest.NewSolid(t)
		off := b.Vertex(v(1.001, 0, 0))
		if tolerance > 0 {
			b.Set(off, xttest.Fields{"tolerance": tolerance})
		}
		rim := []xttest.Fin{b.Edge(b.Circle(v(0, 0, 0), v(0, 0, 1), 1), off, off)}
		b.Face(b.Plane(v(0, 0, 0), v(0, 0, 1)), rim)
		b.Face(b.Sphere(1), xttest.Backwards(rim))
		found := encode(t, b.Model(), step.Options{}).findings
		if len(found) != want || want > 0 && (found[0].Code != step.CodeGap || !strings.Contains(found[0].Message, "by 1 mm")) {
			t.Errorf("with a tolerance of %g m the findings are %v", tolerance, found)
		}
	}
}

func TestADistortedInstanceIsReported(t *testing.T) {
	b := xttest.NewAssembly(t)
	b.Instance(b.Doc.Root(), b.WedgeOf(0, ""), geom.Frame{Axes: geom.Mat3{X: v(2, 0, 0), Y: v(0, 1, 0), Z: v(0, 0, 1)}})
	if e := encode(t, b.Model(), step.Options{}); len(e.findings) != 1 || !strings.Contains(e.findings[0].Message, "distorts") {
		t.Errorf("findings are %v", e.findings)
	}
}

func TestSameBytesOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	alone := encode(t, xttest.AllShapes(t), step.Options{Tolerance: 1})
	runtime.GOMAXPROCS(4)
	if encode(t, xttest.AllShapes(t), step.Options{Tolerance: 1}).text != alone.text {
		t.Error("the files differ")
	}
}

func TestErrors(t *testing.T) {
	model := shape(t, "offset")
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for name, c := range map[string]struct {
		ctx   context.Context
		w     io.Writer
		model *brep.Model
		opts  step.Options
		cause error // nil for any
	}{
		"context":     {cancelled, io.Discard, model, step.Options{}, context.Canceled},
		"writer":      {t.Context(), testkit.FailingWriter(100), model, step.Options{Tolerance: 1}, testkit.ErrInjected},
		"entities":    {t.Context(), io.Discard, model, step.Options{Tolerance: 1, Limits: fabkit.Limits{Records: 50}}, fabkit.ErrLimit},
		"work":        {t.Context(), io.Discard, model, step.Options{Limits: fabkit.Limits{Items: 10}}, fabkit.ErrLimit},
		"tolerance":   {t.Context(), io.Discard, model, step.Options{Tolerance: -1}, nil},
		"no writer":   {t.Context(), nil, model, step.Options{}, nil},
		"no model":    {t.Context(), io.Discard, nil, step.Options{}, nil},
		"empty model": {t.Context(), io.Discard, xttest.NewSolid(t).Model(), step.Options{}, nil},
	} {
		if _, err := step.Encode(c.ctx, c.w, c.model, &c.opts); err == nil || c.cause != nil && !errors.Is(err, c.cause) {
			t.Errorf("%s: the error is %v", name, err)
		}
	}
}
