package extrude

import (
	"strings"
	"unicode/utf16"

	"github.com/fabkit/fabkit/xt"
)

// definition is a system attribute with one field.
type definition struct {
	identifier        string
	typeID, fieldType int
}

// addName gives the body a name in ASCII, which every reader knows, and also in
// Unicode if that cannot hold it.
func (b *solidBuilder) addName(name string) {
	plain := strings.Map(func(r rune) rune {
		if r < ' ' || r > '~' {
			return '_'
		}
		return r
	}, name)
	chain := newChain(b.body, "attributes_features")
	text := b.addArray(xt.TypeCharValues, len(plain))
	b.text(text, "values", plain)
	attributes := []xt.Node{b.addAttribute(&chain, definition{"SDL/TYSA_NAME", 8017, 3}, text)}
	if plain != name {
		units := utf16.Encode([]rune(name))
		wide := b.addArray(xt.TypeUnicodeValues, len(units))
		for i := range wide.Field("values").Len() {
			wide.FieldAt(0).Ints()[i] = int32(units[i])
		}
		attributes = append(attributes, b.addAttribute(&chain, definition{"SDL/TYSA_UNAME", 8038, 10}, wide))
	}
	b.listAttributes(attributes)
}

func (b *solidBuilder) addAttribute(to *chain, d definition, values xt.Node) xt.Node {
	identifier := b.addArray(xt.TypeAttDefID, len(d.identifier))
	b.text(identifier, "string", d.identifier)
	def := b.addArray(xt.TypeAttribDef, 1)
	b.link(def, "identifier", identifier)
	b.ints(def, "type_id", d.typeID)
	b.ints(def, "legal_owners", 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0) // all but fins
	b.ints(def, "fields", d.fieldType)

	attribute := b.addArray(xt.TypeAttribute, 1)
	b.identify(attribute)
	b.link(attribute, "definition", def)
	b.link(attribute, "owner", b.body)
	b.link(attribute, "fields", values)
	b.append(to, attribute)
	return attribute
}

// listAttributes gives the body its list of the first attribute of each definition.
func (b *solidBuilder) listAttributes(attributes []xt.Node) {
	const pointerList, blockLength, entryBytes = 4, 20, 4
	list, block := b.addArray(xt.TypeList, 0), b.addArray(xt.TypePointerLisBlock, blockLength)
	b.link(b.body, "attribute_chains", list)
	b.link(list, "owner", b.body)
	b.ints(list, "list_type", pointerList)
	b.ints(list, "list_length", len(attributes))
	b.ints(list, "block_length", blockLength)
	b.ints(list, "size_of_entry", entryBytes)
	b.link(list, "list_block", block)
	b.link(list, "finger_block", block)
	b.ints(list, "finger_index", 1)
	b.ints(list, "notransmit", 1)

	entries := make([]int, blockLength)
	for i, attribute := range attributes {
		entries[i] = attribute.Index()
	}
	b.ints(block, "n_entries", len(attributes))
	b.ints(block, "entries", entries...)
}
