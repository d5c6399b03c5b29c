package plates

import (
	"fmt"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/xt/takeoff"
)

// report passes on a finding about an item, or about the whole bill if that is nil.
func report(opts *fabkit.Options, code fabkit.Code, severity fabkit.Severity, item *takeoff.Item, format string, args ...any) {
	if opts == nil || opts.OnFinding == nil {
		return
	}
	finding := fabkit.Finding{Code: code, Severity: severity, Message: fmt.Sprintf(format, args...)}
	if item != nil {
		finding.Path = item.Bodies[0].String()
		finding.Message = fmt.Sprintf("%.200q %s", item.Name, finding.Message)
	}
	opts.OnFinding(finding)
}

func namesNoEncoding(opts *fabkit.Options) bool { return opts == nil || opts.Encoding == nil }
