package fabkit_test

import (
	"testing"

	"github.com/fabkit/fabkit"
)

func TestSpreadsheetText(t *testing.T) {
	for text, want := range map[string]string{
		"":          "",
		"Door":      "Door",
		"a=b":       "a=b",
		"'quoted'":  "'quoted'",
		"=1+1":      "'=1+1",
		"+A1":       "'+A1",
		"-A1":       "'-A1",
		"@SUM(A1)":  "'@SUM(A1)",
		" \t=1+1":   "' \t=1+1",
		"＝1+1":      "'＝1+1",
		"'=already": "''=already",
	} {
		if got := fabkit.SpreadsheetText(text); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}
