package xnc

import "github.com/fabkit/fabkit"

// The codes of findings.
const (
	CodeLeftOut      fabkit.Code = "xnc.left-out"      // the other form, or the model, has no place for this
	CodeAssumed      fabkit.Code = "xnc.assumed"       // XNC demands a value that the part does not give
	CodeValueMissing fabkit.Code = "xnc.value-missing" // a required attribute that the part can do without
	CodeSpelling     fabkit.Code = "xnc.spelling"      // a slip of the specification's examples, another case, a decimal comma
	CodeNamespace    fabkit.Code = "xnc.namespace"     // the root is not in urn:dstv:nc
	CodeIrregularXML fabkit.Code = "xnc.irregular-xml" // a DOCTYPE, a wrong declaration, or stray bytes around the document
	CodeUngrouped    fabkit.Code = "xnc.ungrouped"     // a stream too large to group; its lists are repeated
)
