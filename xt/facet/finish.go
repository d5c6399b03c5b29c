package facet

import (
	"errors"
	"image/color"
	"slices"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/mesh"
	"github.com/fabkit/fabkit/xt/brep"
)

// finish joins the meshes of the faces, measures them, and says what is amiss.
func (b *body) finish() {
	out := &Body{Source: b.source, Mesh: new(mesh.Mesh), Chord: b.chord * mmPerMetre, Angle: geom.Degrees(b.angle)}
	b.result, out.Properties = out, b.measure()
	var vertices, triangles int
	for _, f := range b.faces {
		vertices, triangles = vertices+len(f.mesh.Vertices), triangles+len(f.mesh.Triangles)
	}
	m := out.Mesh
	m.Vertices, m.Normals, m.Triangles = make([]geom.Vec3, 0, vertices), make([]geom.Vec3, 0, vertices), make([]mesh.Triangle, 0, triangles)
	out.Faces = make([]Face, 0, len(b.faces))

	// The skin of the solid comes first, so that it can be checked by itself.
	look := appearanceOf(b.source.Entity)
	solid, whole := false, true
	for _, f := range b.faces {
		if f.side.sign() != 0 {
			solid, whole = true, whole && f.err == nil
			b.addFace(f, look)
		}
	}
	out.Closed = solid && whole && m.IsClosed()
	for _, f := range b.faces {
		if f.side == sheet {
			b.addFace(f, look)
		}
	}
	out.Bounds = m.Bounds()
	b.reportFaces()
	if solid && !out.Closed {
		b.report(CodeMeshOpen, fabkit.SeverityError, b.source.Entity, "the mesh of this solid is not closed, so its volume is not to be trusted")
	}
	b.reportOmissions()
}

func (b *body) addFace(f *face, ofBody appearance) {
	if f.err != nil {
		return
	}
	out := b.result
	if f.side == inward {
		f.mesh.Reverse()
	}
	if colour := appearanceOf(f.source.Entity).within(ofBody); colour != (color.NRGBA{}) {
		f.mesh.Colours = slices.Repeat([]color.NRGBA{colour}, len(f.mesh.Triangles))
	}
	out.Faces = append(out.Faces, Face{f.source, len(out.Mesh.Triangles), len(f.mesh.Triangles)})
	out.Chord = max(out.Chord, f.chord*mmPerMetre)
	out.Mesh.Append(&f.mesh)
	f.mesh = mesh.Mesh{}
}

func (b *body) report(code fabkit.Code, severity fabkit.Severity, about brep.Entity, format string, args ...any) {
	path := b.source.String()
	if about != b.source.Entity {
		path += "/" + about.String()
	}
	b.findings.Addf(code, severity, fabkit.Position{}, path, format, args...)
}

func (b *body) reportFaces() {
	for _, f := range b.faces {
		switch {
		case f.err != nil:
			b.report(CodeFaceNotMeshed, fabkit.SeverityError, f.source.Entity, "face %d is not meshed: %s", f.source.ID(), causeOf(f.err))
		case f.patched:
			b.report(CodeFacePatched, fabkit.SeverityWarning, f.source.Entity, "the boundary of face %d crosses itself; it is patched with flat triangles", f.source.ID())
		}
	}
}

// causeOf is the message of an error without the name of the format.
func causeOf(err error) string {
	if inner, ok := errors.AsType[*fabkit.Error](err); ok {
		return strings.TrimPrefix(inner.Error(), string(fabkit.XT)+": ")
	}
	return err.Error()
}

func (b *body) reportOmissions() {
	var partitions, wires, lattices int
	for _, f := range b.faces {
		if f.side == partition {
			partitions++
		}
	}
	for shell := range b.source.Shells() {
		for range shell.WireEdges() {
			wires++
		}
	}
	for range b.source.Lattices() {
		lattices++
	}
	self := b.source.Entity
	if partitions > 0 {
		b.report(CodeNotMeshed, fabkit.SeverityInfo, self, "faces with material on both sides are left out: %d", partitions)
	}
	if lattices > 0 {
		b.report(CodeNotMeshed, fabkit.SeverityWarning, self, "lattices are left out: %d", lattices)
	}
	if wires > 0 {
		b.report(CodeNotMeshed, fabkit.SeverityInfo, self, "edges that bound no face are left out: %d", wires)
	} else if len(b.faces) == 0 {
		b.report(CodeNotMeshed, fabkit.SeverityInfo, self, "the body has no faces")
	}
}
