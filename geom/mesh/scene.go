package mesh

import (
	"errors"
	"fmt"
	"image/color"
	"iter"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
)

// A Scene is a tree of named and coloured meshes, in millimetres with z up.
type Scene struct {
	Name  string
	Nodes []*Node
}

// A Node places a mesh, or other nodes, or both. Nodes may share a mesh or a
// child, which then appears once for each; GLB stores such a mesh only once.
type Node struct {
	Name     string
	Frame    geom.Frame  // within the parent; zero axes stand for the identity
	Colour   color.NRGBA // sRGB; zero for that of the parent, and in the end for grey
	Mesh     *Mesh       // may be nil
	Children []*Node
}

func (n *Node) frame() geom.Frame {
	if n.Frame.Axes == (geom.Mat3{}) {
		return geom.Translation(n.Frame.Origin)
	}
	return n.Frame
}

// Instances yields each node that has a mesh, once for each place where it
// appears, with its frame in the scene. No node may contain itself.
func (s *Scene) Instances() iter.Seq2[*Node, geom.Frame] {
	return func(yield func(*Node, geom.Frame) bool) { visit(s.Nodes, geom.IdentityFrame(), yield) }
}

func visit(nodes []*Node, parent geom.Frame, yield func(*Node, geom.Frame) bool) bool {
	for _, n := range nodes {
		if n == nil {
			continue
		}
		f := parent.Mul(n.frame())
		if n.Mesh != nil && !yield(n, f) || !visit(n.Children, f, yield) {
			return false
		}
	}
	return true
}

// Flatten returns one mesh with a copy of every instance in its place.
func (s *Scene) Flatten() *Mesh {
	all := new(Mesh)
	for n, f := range s.Instances() {
		placed := n.Mesh.Clone()
		placed.Transform(f)
		all.Append(placed)
	}
	return all
}

// Check returns what keeps a scene from being written: an index without its
// vertex, a number that is not finite, or more nodes or levels than the limits
// allow. The encoders call it themselves. opts may be nil.
func (s *Scene) Check(opts *fabkit.Options) error {
	_, err := s.check("mesh", opts)
	return err
}

// sceneCheck finds what would keep a scene from being written.
type sceneCheck struct {
	limits    fabkit.Limits
	checked   map[*Mesh]bool
	nodes     int
	triangles int64
}

// check returns the number of triangles in all instances.
func (s *Scene) check(format fabkit.Format, opts *fabkit.Options) (triangles int64, err error) {
	if s == nil {
		return 0, &fabkit.Error{Format: format, Err: errors.New("the scene is nil")}
	}
	c := sceneCheck{limits: limitsOf(opts), checked: map[*Mesh]bool{}}
	if at, err := c.walk(s.Nodes, 1); err != nil {
		return 0, &fabkit.Error{Format: format, Path: fabkit.Printable(at.Name), Err: err}
	}
	return c.triangles, nil
}

func limitsOf(opts *fabkit.Options) fabkit.Limits {
	if opts == nil {
		return fabkit.Limits{}.WithDefaults()
	}
	return opts.Limits.WithDefaults()
}

func (c *sceneCheck) walk(nodes []*Node, depth int) (*Node, error) {
	for _, n := range nodes {
		if n == nil {
			continue
		}
		if err := c.node(n, depth); err != nil {
			return n, err
		}
		if at, err := c.walk(n.Children, depth+1); err != nil {
			return at, err
		}
	}
	return nil, nil
}

func (c *sceneCheck) node(n *Node, depth int) error {
	c.nodes++
	switch f := n.frame(); {
	case depth > c.limits.Depth:
		return fmt.Errorf("nodes nest deeper than %d: %w", c.limits.Depth, fabkit.ErrLimit)
	case c.nodes > c.limits.Items:
		return fmt.Errorf("more than %d nodes: %w", c.limits.Items, fabkit.ErrLimit)
	case !fitsFloat32(f.Origin) || !fitsFloat32(f.Axes.X) || !fitsFloat32(f.Axes.Y) || !fitsFloat32(f.Axes.Z):
		return fmt.Errorf("frame: %w", errCoordinate)
	case n.Mesh == nil:
		return nil
	}
	c.triangles += int64(len(n.Mesh.Triangles))
	if c.checked[n.Mesh] {
		return nil
	}
	c.checked[n.Mesh] = true
	return n.Mesh.check()
}
