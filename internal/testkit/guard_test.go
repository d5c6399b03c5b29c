package testkit

import (
	"errors"
	"fmt"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom"
)

type board struct {
	Pos     fabkit.Position
	Length  float64 // written
	Grade   string  // reported
	Remark  string  // exempt
	Count   int     // checked, and then ignored
	Holes   []bore
	Notches []bore // never filled
	Mark    any
}

type bore struct {
	At    geom.Vec2 // only X is written
	Depth *float64  // written if present
}

type stamp struct{ Text, Font string }

func writeBoard(b *board, opts *fabkit.Options) ([]byte, error) {
	if b.Count < 1 {
		return nil, errors.New("no pieces")
	}
	if b.Grade != "" {
		opts.OnFinding(fabkit.Finding{Message: "the grade is left out"})
	}
	out := fmt.Append(nil, b.Length)
	for _, h := range b.Holes {
		out = fmt.Append(out, h.At.X, h.Depth != nil)
	}
	if mark, ok := b.Mark.(stamp); ok {
		out = fmt.Append(out, mark.Text)
	}
	return out, nil
}

func TestGuardNamesEachIgnoredField(t *testing.T) {
	model := func() *board { return &board{Length: 1, Count: 1, Holes: []bore{{}}, Mark: stamp{"A", "B"}} }
	guard := Guard[board]{
		Models:    []*board{model()},
		Output:    writeBoard,
		NoBearing: map[string]string{"board.Remark": "for people", "board.Length": "wrongly listed", "board.Gone": "no such field"},
	}
	want := []string{
		"board.Count changes neither the output nor its findings",
		"board.Length has a bearing on the output: take it out of NoBearing",
		"board.Notches is empty in every model: fill it in one",
		"bore.At.Y changes neither the output nor its findings",
		"stamp.Font changes neither the output nor its findings",
		"board.Gone is in NoBearing, but is no field of the models or has no reason",
	}
	if diff := cmp.Diff(want, guard.faults()); diff != "" {
		t.Error(diff)
	}
	if diff := cmp.Diff(model(), guard.Models[0]); diff != "" {
		t.Errorf("the model was left changed: %s", diff)
	}
}
