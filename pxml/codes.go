package pxml

import "github.com/fabkit/fabkit"

// CodeNewerField is an encoder's finding: a field of version 1.3 is written in a
// file that names an earlier version.
const CodeNewerField fabkit.Code = "pxml.newer-field" // a field of 1.3 is written under an earlier version

// The codes of a decoder's findings.
const (
	CodeIrregularXML   fabkit.Code = "pxml.irregular-xml"   // a DOCTYPE, a misplaced or wrong declaration, or Ctrl-Z at the end
	CodeNamespace      fabkit.Code = "pxml.namespace"       // missing, or not PXML's
	CodeDocInfoMissing fabkit.Code = "pxml.docinfo-missing" // the document has no DocInfo
	CodeVersion        fabkit.Code = "pxml.version"         // missing, or newer than 1.3
	CodeUnknownTag     fabkit.Code = "pxml.unknown-tag"     // a tag or attribute that is neither standard nor I_; kept in Extra
	CodeUnknownWord    fabkit.Code = "pxml.unknown-word"    // a type or mode that is not one of the specification's; kept as it is
	CodeLetterCase     fabkit.Code = "pxml.letter-case"     // a tag, word or flag in another case, or a word with blanks around it
	CodeDecimalComma   fabkit.Code = "pxml.decimal-comma"   // a comma for the decimal point
	CodeEmptyValue     fabkit.Code = "pxml.empty-value"     // a number or flag with no value; read as absent
	CodeIntegerForm    fabkit.Code = "pxml.integer-form"    // an integer written as 5.0
	CodeDateTime       fabkit.Code = "pxml.date-time"       // not an XML date and time; kept as it is
)
