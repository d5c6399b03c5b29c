package codec

import (
	"fmt"

	"github.com/fabkit/fabkit"
)

// Findings collects the result of a Validate or Check function.
type Findings []fabkit.Finding

// Addf appends a finding with a formatted message.
func (f *Findings) Addf(code fabkit.Code, severity fabkit.Severity, pos fabkit.Position, path, format string, args ...any) {
	*f = append(*f, fabkit.Finding{Code: code, Severity: severity, Position: pos, Path: path, Message: fmt.Sprintf(format, args...)})
}
