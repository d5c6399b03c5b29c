package codec

import "reflect"

// ListBytes returns the memory that a record, given as a pointer, holds in lists
// and behind pointers. It goes by the record's type, so no field can be forgotten.
// Strings are left out, since they take no more than the source.
func ListBytes(rec any) int64 { return heldBy(reflect.ValueOf(rec).Elem()) }

func heldBy(v reflect.Value) (bytes int64) {
	switch v.Kind() {
	case reflect.Pointer:
		if !v.IsNil() {
			bytes = int64(v.Type().Elem().Size()) + heldBy(v.Elem())
		}
	case reflect.Struct:
		for i := range v.NumField() {
			bytes += heldBy(v.Field(i))
		}
	case reflect.Slice:
		item := v.Type().Elem()
		bytes = int64(v.Cap()) * int64(item.Size())
		if kind := item.Kind(); kind == reflect.Struct || kind == reflect.Slice || kind == reflect.Pointer {
			for i := range v.Len() {
				bytes += heldBy(v.Index(i))
			}
		}
	}
	return bytes
}

// ListsMatter reports whether a document is long enough for ListBytes to be worth
// its time. Lists take under a hundred times their text, so those of a shorter
// one stay within a twentieth of the limit.
func (r *Reporter) ListsMatter(source int64) bool { return source > int64(r.Limits.DocumentBytes/2000) }
