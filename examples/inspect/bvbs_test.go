package main

import (
	"strings"
	"testing"

	"github.com/fabkit/fabkit/internal/testkit"
)

func TestCheckReinforcement(t *testing.T) {
	list, slab := string(testkit.Sample(t, "garage.abs")), string(testkit.Sample(t, "slab.pxml"))
	for _, c := range []struct {
		in, want string
		status   int
	}{
		{list, `"records":10,"pieces":275,`, 0},
		{strings.Replace(list, "l400@w0", "l20@w0", 1), `"bvbs.leg-too-short","severity":"error","line":2`, 1},
		{slab, `"findings":[]`, 0},
		{strings.Replace(slab, "<PieceCount>11<", "<PieceCount>1000000000<", 1), `"pxml.too-large"`, 1},
	} {
		var out strings.Builder
		if status := run([]string{"-json", "-check", "-"}, strings.NewReader(c.in), &out, &out); status != c.status || !strings.Contains(out.String(), c.want) {
			t.Errorf("status %d, want %d and %s in\n%s", status, c.status, c.want, &out)
		}
	}
}
