package codec

import (
	"fmt"

	"github.com/fabkit/fabkit"
)

// Omissions counts what a drawing or mesh leaves out, so that a thousand
// features of one kind make one finding.
type Omissions []omission

type omission struct {
	what     string
	severity fabkit.Severity
	first    fabkit.Position
	count    int
}

// Add counts one thing of a kind.
func (o *Omissions) Add(what string, severity fabkit.Severity, pos fabkit.Position) {
	for i := range *o {
		if known := &(*o)[i]; known.what == what {
			known.count++
			return
		}
	}
	*o = append(*o, omission{what, severity, pos, 1})
}

// Report gives one finding for each kind, at its first position, and starts afresh.
func (o *Omissions) Report(to *Reporter, code fabkit.Code, result string) {
	for _, kind := range *o {
		to.Note(code, kind.severity, kind.first, fmt.Sprintf("the %s leaves out %s (%d)", result, kind.what, kind.count))
	}
	*o = nil
}
