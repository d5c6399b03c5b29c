package fabkit

// Code names a kind of finding. Codes are stable: a program may compare them.
// Each package declares its own as constants, prefixed with the format's name.
type Code string

// The codes that all text formats share.
const (
	CodeEncodingGuessed Code = "text.encoding-guessed" // not UTF-8, so read as Windows-1252 or, for Cyrillic words, Windows-1251; set Options.Encoding if it is another
	CodeEncodingChosen  Code = "text.encoding-chosen"  // the usual encoding cannot hold the text and no other is named, so one was chosen
	CodeLayoutNotKept   Code = "text.layout-not-kept"  // Options.KeepLayout could not be followed, so the file has the default layout
	CodeNotWritable     Code = "text.not-writable"     // a value that Encode would refuse
)

// Severity says how much a finding matters.
type Severity string

// The severities, from least to most serious.
const (
	SeverityInfo    Severity = "info"    // irregular, but the meaning is clear
	SeverityWarning Severity = "warning" // something was guessed or left out, or looks wrong
	SeverityError   Severity = "error"   // a machine would refuse this, or make a wrong part
)

// Finding is a departure from a specification, a guess, or a broken rule. It
// does not stop the work that found it.
type Finding struct {
	Code     Code     `json:"code"`
	Severity Severity `json:"severity"`
	Position
	Path    string `json:"path,omitempty"` // the record or field, such as "Holes[3]"
	Message string `json:"message"`        // for people; the wording may change
}

// String returns the finding on one line, position first.
func (f Finding) String() string {
	return joinPresent(f.Position.String(), string(f.Severity), f.Path, f.Message) + " [" + string(f.Code) + "]"
}
