package testkit

import (
	"fmt"
	"iter"
	"math"
	"reflect"
	"strings"
)

// Spoil gives each exported field of a model, in turn, values that a file may not
// be able to hold. It yields a description while the model has the bad value, and
// leaves the model as it was.
func Spoil[M any](model *M) iter.Seq[string] {
	const placesPerField = 2
	return func(yield func(string) bool) {
		places, stopped := map[string]int{}, false
		visit := func(name string, field reflect.Value, store func()) {
			places[name]++
			if places[name] > placesPerField {
				return
			}
			original := reflect.New(field.Type()).Elem()
			original.Set(field)
			for _, bad := range badValues(field) {
				field.Set(bad)
				store()
				stopped = stopped || !yield(fmt.Sprintf("%s = %.40q", name, fmt.Sprint(bad)))
				field.Set(original)
				store()
			}
		}
		walker := fieldWalker{visit: visit, entered: map[pointer]bool{}}
		walker.walk("", reflect.ValueOf(model), func() {})
	}
}

func badValues(field reflect.Value) (values []reflect.Value) {
	add := func(raw ...any) {
		for _, v := range raw {
			values = append(values, reflect.ValueOf(v).Convert(field.Type()))
		}
	}
	switch {
	case field.CanInt():
		add(-1, 0, 99, math.MaxInt32)
	case field.CanUint():
		add(0, 255)
	case field.CanFloat():
		add(math.NaN(), math.Inf(1), 1e300, -1, 0.00012345)
	case field.Kind() == reflect.String:
		add("", " x ", "a\nb", "a@b,c;d", "\x00", "\xff", "Ж界", strings.Repeat("n", 300))
	default:
		return changesTo(field, nil)
	}
	return values
}
