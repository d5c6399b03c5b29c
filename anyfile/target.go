package anyfile

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/fabkit/fabkit"
)

// Target is what a file can become. Its value is the usual extension.
type Target string

// The targets. docs/anyfile.md says what each holds for each format.
const (
	PXML Target = "pxml"
	NC1  Target = "nc1" // DSTV
	XNC  Target = "xnc"
	WUP  Target = "wup"
	STK  Target = "stk" // saw NC: a part list or one of its companions
	XT   Target = "x_t" // Parasolid as text
	XB   Target = "x_b" // Parasolid as binary
	ABS  Target = "abs" // BVBS
	XML  Target = "xml" // stands for PXML or XNC, whichever suits the file

	JSON Target = "json" // the typed model
	CSV  Target = "csv"  // the file's list: holes, bars, timbers, parts or bodies
	PDF  Target = "pdf"  // the shop document
	SVG  Target = "svg"  // the drawing
	PNG  Target = "png"  // the drawing, or a shaded view of the solid
	DXF  Target = "dxf"  // the drawing at 1:1; of steel, the cutting pattern
	STL  Target = "stl"
	GLB  Target = "glb"
	STEP Target = "step"
)

type targetInfo struct {
	target    Target
	format    fabkit.Format // if it is a fabrication format
	mediaType string
	synonyms  string
}

const otherMedia = "application/octet-stream"

var targets = []targetInfo{
	{PXML, fabkit.PXML, "application/xml", ""},
	{NC1, fabkit.DSTV, otherMedia, "nc dstv"},
	{XNC, fabkit.XNC, "application/xml", ""},
	{WUP, fabkit.WUP, otherMedia, ""},
	{STK, fabkit.SawNC, otherMedia, "sawnc pla pdb kan kdb vpg vdb umr urr spt sdb"},
	{XT, fabkit.XT, "model/vnd.parasolid.transmit.text", "xt xmt_txt"},
	{XB, fabkit.XT, "model/vnd.parasolid.transmit.binary", "xb xmt_bin"},
	{ABS, fabkit.BVBS, otherMedia, "bvbs"},
	{XML, "", "application/xml", ""},
	{JSON, "", "application/json", ""},
	{CSV, "", "text/csv; charset=utf-8", ""},
	{PDF, "", "application/pdf", ""},
	{SVG, "", "image/svg+xml", ""},
	{PNG, "", "image/png", ""},
	{DXF, "", "image/vnd.dxf", ""},
	{STL, "", "model/stl", ""},
	{GLB, "", "model/gltf-binary", ""},
	{STEP, "", "model/step", "stp"},
}

// ParseTarget returns the target with a name or an extension, such as "dxf",
// ".NC" or "stp". The error lists the targets.
func ParseTarget(name string) (Target, error) {
	word := strings.ToLower(strings.TrimPrefix(name, "."))
	var all []Target
	for _, info := range targets {
		if word == string(info.target) || slices.Contains(strings.Fields(info.synonyms), word) {
			return info.target, nil
		}
		all = append(all, info.target)
	}
	return "", fmt.Errorf("%q is none of %s", name, joinTargets(all))
}

// MediaType returns the value for a Content-Type header.
func (t Target) MediaType() string { return cmp.Or(t.info().mediaType, otherMedia) }

// Format returns the fabrication format of the target, or [fabkit.Unknown] for
// a drawing, a mesh or the like.
func (t Target) Format() fabkit.Format { return t.info().format }

func (t Target) info() targetInfo {
	for _, info := range targets {
		if info.target == t {
			return info
		}
	}
	return targetInfo{}
}

func joinTargets(list []Target) string {
	names := make([]string, len(list))
	for i, t := range list {
		names[i] = string(t)
	}
	return strings.Join(names, ", ")
}

// Targets lists what the file can become. That depends on what it holds: a
// steel plate can become STEP, and a beam cannot.
func (f *File) Targets() []Target {
	list, _ := f.TargetsContext(context.Background())
	return list
}

// TargetsContext is Targets under a context. For Parasolid it has to find the
// flat plates among the bodies, which can take as long as meshing them.
func (f *File) TargetsContext(ctx context.Context) ([]Target, error) {
	return performOn(ctx, f, nil, func(c *call) ([]Target, error) { return c.targets(), ctx.Err() })
}

func (c *call) targets() []Target {
	var list []Target
	for _, info := range targets {
		r, ok := c.routeTo(info.target)
		if ok && r.target == info.target && (r.obstacle == nil || r.obstacle(c.quietly()) == nil) {
			list = append(list, r.target)
		}
	}
	return list
}

func (c *call) routeTo(target Target) (route, bool) {
	if r, ok := c.pictureRoute(target); ok {
		return r, true
	}
	return c.ownRoute(target)
}

// ownRoute returns one of the routes that the file's format lists.
func (c *call) ownRoute(target Target) (route, bool) {
	for _, r := range formats[c.Format].routes {
		if r.target == target || target == XML && (r.target == PXML || r.target == XNC) {
			return r, true
		}
	}
	return route{}, false
}
