package xt

import "fmt"

// firstStrayPointer returns an error for the first pointer that leads to a node
// outside its class.
func (d *Document) firstStrayPointer() error {
	for n := range d.Nodes() {
		for i, f := range n.layout.fields {
			if f.Class == 0 {
				continue
			}
			for _, index := range n.FieldAt(i).Ints() {
				if target := d.Node(int(index)); !target.IsNull() && !f.Class.Allows(target.Type()) {
					return fmt.Errorf("%s points at %v", n.path(f.Name), target)
				}
			}
		}
	}
	return nil
}
