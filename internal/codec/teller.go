package codec

import "github.com/fabkit/fabkit"

// Teller is a Reporter for work on a whole document, such as a conversion, that
// names each kind of loss once.
type Teller struct {
	Reporter
	told map[string]bool
}

// NewTeller returns a Teller with opts resolved.
func NewTeller(format fabkit.Format, opts *fabkit.Options) Teller {
	return Teller{NewReporter(format, opts), map[string]bool{}}
}

// Once is Note, unless the message has been given before.
func (t *Teller) Once(code fabkit.Code, severity fabkit.Severity, pos fabkit.Position, message string) {
	if !t.told[message] {
		t.told[message] = true
		t.Note(code, severity, pos, message)
	}
}
