// Package wup reads and writes WUP files (.wup), each of which describes one
// timber-frame wall, floor or roof element for framing stations and bridges.
//
//	element, err := wup.Decode(file, nil)
//	if err != nil {
//		return err
//	}
//	fmt.Println(element.Header.Name, element.Header.Size.Length)
//	for rec := range element.Walk() {
//		if m, ok := rec.(*wup.Member); ok {
//			fmt.Println(m.Kind, m.Length, m.Width, m.Height, m.Name)
//		}
//	}
//
// An [Element] is a tree: modules and raw parts hold members and layers, and
// those hold the steps that machine them. [Decoder] and [Encoder] work one line
// at a time, and can copy a line's source, so that a filter leaves every other
// byte as it was.
//
// Lengths are millimetres and angles degrees. X runs along the element, Y up
// it, and Z through it. Records hold the numbers of the file, which inside a
// module are relative to that module. Package wupgeom resolves them to element
// coordinates, and makes production checks, lists, drawings and meshes.
//
// The package follows version 3.4 of the interface, and also knows the keywords
// that it withdrew and those added up to version 3.8.
package wup
