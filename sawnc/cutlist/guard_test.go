package cutlist_test

import (
	"bytes"
	"io"
	"reflect"
	"strings"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/sawnc"
	"github.com/fabkit/fabkit/sawnc/cutlist"
)

func TestEveryFieldIsWrittenOrReported(t *testing.T) {
	list := newList(sawnc.Millimetres)
	part := sawnc.NewPart("MDF", 19_000, 700_000, 400_000, 2)
	part.Edging = &sawnc.Edging{Front: "ABS"}
	if err := list.Add(part); err != nil {
		t.Fatal(err)
	}
	const (
		ofTheList = "the table holds parts, and a new list gets its own"
		numbering = "it follows from the order of the rows"
		reported  = "it is reported as a whole; see TestWhatHasNoColumnIsReported"
	)
	inches := newList(sawnc.DecimalInches)
	inches.Parts = list.Parts
	testkit.Guard[sawnc.File]{
		Models: []*sawnc.File{list, inches},
		Output: func(list *sawnc.File, opts *fabkit.Options) ([]byte, error) {
			var out bytes.Buffer
			err := cutlist.Write(&out, list, opts)
			return out.Bytes(), err
		},
		NoBearing: map[string]string{
			"File.DatabaseUse":      ofTheList,
			"File.Header":           ofTheList,
			"File.Status":           ofTheList,
			"File.Path":             ofTheList,
			"List.Assembly":         ofTheList,
			"List.Description":      ofTheList,
			"List.Name":             ofTheList,
			"List.Optimised":        ofTheList,
			"List.OriginalOrder":    ofTheList,
			"List.Protected":        ofTheList,
			"File.Order":            numbering,
			"Part.ID":               numbering,
			"Part.Number":           numbering,
			"Part.Order":            numbering,
			"File.Boards":           reported,
			"File.Edges":            reported,
			"File.Packings":         reported,
			"File.ProtectionBoards": reported,
			"File.StrappingRules":   reported,
			"File.Strappings":       reported,
			"File.Unknown":          reported,
			"Part.CornerCuts":       reported,
			"Part.Drilling":         reported,
			"Part.Grooves":          reported,
			"Part.Labels":           reported,
			"Part.Millings":         reported,
			"Part.Mitres":           reported,
			"Part.Stacking":         reported,
			"Part.Steps":            reported,
			"Part.Surfaces":         reported,
			"Part.Tags":             reported,
			"Part.Texts":            reported,
			"Part.Unknown":          reported,
			"Part.Windows":          reported,
		},
	}.Run(t)
}

func TestWhatHasNoColumnIsReported(t *testing.T) {
	for _, name := range strings.Fields(`File.Boards File.Edges File.Packings File.ProtectionBoards File.StrappingRules File.Strappings File.Unknown
		Part.CornerCuts Part.Drilling Part.Grooves Part.Labels Part.Millings Part.Mitres Part.Stacking Part.Steps Part.Surfaces Part.Tags Part.Texts Part.Unknown Part.Windows`) {
		list := newList(sawnc.Millimetres)
		list.Parts = []sawnc.Part{*sawnc.NewPart("MDF", 19_000, 700_000, 400_000, 2)}
		owner, fieldName, _ := strings.Cut(name, ".")
		field := reflect.ValueOf(map[string]any{"File": list, "Part": &list.Parts[0]}[owner]).Elem().FieldByName(fieldName)
		if field.Kind() == reflect.Slice {
			field.Set(reflect.MakeSlice(field.Type(), 1, 1))
		} else {
			field.Set(reflect.New(field.Type().Elem()))
		}
		findings := 0
		if err := cutlist.Write(io.Discard, list, &cutlist.Options{OnFinding: func(fabkit.Finding) { findings++ }}); err != nil || findings != 1 {
			t.Errorf("%s: %d findings, %v", name, findings, err)
		}
	}
}
