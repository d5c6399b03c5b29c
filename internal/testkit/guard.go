package testkit

import (
	"bytes"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/fabkit/fabkit"
)

// Guard proves that an output ignores no field of its model in silence. It
// changes each exported field in turn, and demands that the output changes, or
// its findings do, or that the field is listed in NoBearing.
//
// A field is named by its struct and itself, as in "Hole.Diameter". The fields
// of a vector or a generic type continue the name: "Hole.Slot.Width" if Slot is
// such a value, and else "Slot.Width".
type Guard[M any] struct {
	// Models must between them hold a struct of every type, in a state in which
	// its fields matter: a slot's angle shows only on a hole that is a slot.
	// A field passes if any one change to it in any model shows.
	Models []*M

	// Output makes the bytes under test, and sends its findings to opts.
	Output func(model *M, opts *fabkit.Options) ([]byte, error)

	// NoBearing gives the reason for each field that rightly has no effect. The
	// entry for a field covers all that is reached only through it.
	NoBearing map[string]string

	// Values are further values to try in each field of their type, such as the
	// constants of an enum that is text.
	Values []any
}

// Run checks every field. It also fails for an entry of NoBearing that is not needed.
func (g Guard[M]) Run(t *testing.T) {
	t.Helper()
	for _, fault := range g.faults() {
		t.Error(fault)
	}
}

// outcome is all that a caller sees of one run of an output.
type outcome struct {
	output   []byte
	findings []fabkit.Finding
	err      error
}

func (g Guard[M]) outcome(model *M) (result outcome) {
	opts := fabkit.Options{OnFinding: func(f fabkit.Finding) { result.findings = append(result.findings, f) }}
	output, err := g.Output(model, &opts)
	result.output, result.err = bytes.Clone(output), err
	return result
}

func (o outcome) equal(other outcome) bool {
	return bytes.Equal(o.output, other.output) && slices.Equal(o.findings, other.findings)
}

// evidence is what the changes to one field have shown.
type evidence struct {
	held    bool // some model has a value there
	shows   bool // a change reached the output or its findings
	ignored bool // a change made no difference
	refused bool // a change gave an error
}

// bears reports whether the output takes the field into account. A refusal
// counts only if nothing was ignored, since any field can be given a bad value.
func (e *evidence) bears() bool { return e.shows || e.refused && !e.ignored }

func (g Guard[M]) faults() (faults []string) {
	const maxPlacesPerModel = 12
	fields := map[string]*evidence{}
	for i, model := range g.Models {
		before := g.outcome(model)
		if before.err != nil || !before.equal(g.outcome(model)) {
			return []string{fmt.Sprintf("model %d fails, or gives another result each time (%v)", i, before.err)}
		}
		places := map[string]int{}
		visit := func(name string, field reflect.Value, store func()) {
			if fields[name] == nil {
				fields[name] = new(evidence)
			}
			seen := fields[name]
			changes := changesTo(field, g.Values)
			if len(changes) == 0 || seen.shows || places[name] == maxPlacesPerModel {
				return
			}
			places[name]++
			seen.held = true
			original := reflect.New(field.Type()).Elem()
			original.Set(field)
			for _, changed := range changes {
				field.Set(changed)
				store()
				switch after := g.outcome(model); {
				case after.err != nil:
					seen.refused = true
				case after.equal(before):
					seen.ignored = true
				default:
					seen.shows = true
				}
				field.Set(original)
				store()
				if seen.shows {
					return
				}
			}
		}
		walker := fieldWalker{exempt: g.NoBearing, visit: visit, entered: map[pointer]bool{}}
		walker.walk("", reflect.ValueOf(model), func() {})
	}

	for _, name := range slices.Sorted(maps.Keys(fields)) {
		seen := fields[name]
		_, exempt := g.NoBearing[name]
		switch {
		case exempt && seen.shows:
			faults = append(faults, name+" has a bearing on the output: take it out of NoBearing")
		case !exempt && !seen.held:
			faults = append(faults, name+" is empty in every model: fill it in one")
		case !exempt && !seen.bears():
			faults = append(faults, name+" changes neither the output nor its findings")
		}
	}
	for _, name := range slices.Sorted(maps.Keys(g.NoBearing)) {
		if fields[name] == nil || strings.TrimSpace(g.NoBearing[name]) == "" {
			faults = append(faults, name+" is in NoBearing, but is no field of the models or has no reason")
		}
	}
	return faults
}
