package fabkit_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/fabkit/fabkit"
)

func TestMessages(t *testing.T) {
	failure := &fabkit.Error{Format: fabkit.DSTV, Position: fabkit.Position{Line: 3, Column: 7}, Path: "Hole", Err: errors.New("bad")}
	finding := fabkit.Finding{Code: "xt.x", Severity: fabkit.SeverityWarning, Position: fabkit.Position{Offset: 12}, Message: "odd \x1b[2J"}
	for got, want := range map[string]string{
		failure.Error(): "dstv: line 3:7: Hole: bad",
		fabkit.ErrorLine("a.nc", fmt.Errorf("wrapped: %w", failure)): "a.nc:3:7: Hole: bad",
		fabkit.ErrorLine("a\n.nc", errors.New("gone")):               `a\n.nc: gone`,
		fabkit.FindingLine("a.x_b", finding):                         `a.x_b: byte 12: warning: odd \x1b[2J [xt.x]`,
		fabkit.Printable("Träger \"1\" \u202e\x9b\u009b"):            `Träger "1" \u202e\x9b\u009b`,
	} {
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
