package wup

import (
	"encoding/json"
	"errors"
	"fmt"

	"github.com/fabkit/fabkit/internal/codec"
)

// MarshalJSON writes each part as an object whose one key is its type, such as
// {"Member": {...}}.
func (p Parts) MarshalJSON() ([]byte, error) { return marshalList(p) }

// UnmarshalJSON reads what MarshalJSON writes.
func (p *Parts) UnmarshalJSON(data []byte) error { return unmarshalList(data, (*[]Part)(p)) }

// MarshalJSON writes each step as an object whose one key is its type, such as
// {"NailRow": {...}}.
func (s Steps) MarshalJSON() ([]byte, error) { return marshalList(s) }

// UnmarshalJSON reads what MarshalJSON writes.
func (s *Steps) UnmarshalJSON(data []byte) error { return unmarshalList(data, (*[]Step)(s)) }

// MarshalJSON writes each aside as an object whose one key is its type, such as
// {"Comment": {...}}.
func (a Asides) MarshalJSON() ([]byte, error) { return marshalList(a) }

// UnmarshalJSON reads what MarshalJSON writes.
func (a *Asides) UnmarshalJSON(data []byte) error { return unmarshalList(data, (*[]Aside)(a)) }

func marshalList[R Record](list []R) ([]byte, error) {
	tagged := make([]map[string]R, len(list))
	for i, rec := range list {
		if codec.IsNil(rec) {
			return nil, errors.New("wup: a record is nil")
		}
		tagged[i] = map[string]R{typeName(rec): rec}
	}
	return json.Marshal(tagged)
}

func unmarshalList[R Record](data []byte, list *[]R) error {
	var tagged []map[string]json.RawMessage
	if err := json.Unmarshal(data, &tagged); err != nil {
		return err
	}
	*list = nil
	for _, object := range tagged {
		if len(object) != 1 {
			return errors.New("wup: an entry of a list must have one key, its type")
		}
		for name, value := range object {
			rec, ok := newListed(name).(R)
			if !ok {
				return fmt.Errorf("wup: %s is not a type that this list holds", codec.Quote(name))
			}
			if err := json.Unmarshal(value, rec); err != nil {
				return err
			}
			*list = append(*list, rec)
		}
	}
	return nil
}

var listedTypes = [...]func() Record{
	newOf[Module], newOf[RawPart], newOf[Member], newOf[Layer], newOf[Comment], newOf[Unknown],
	newOf[Path], newOf[NailRow], newOf[Drilling], newOf[SawCut], newOf[Notch], newOf[Birdsmouth],
	newOf[BlockedZone], newOf[Label], newOf[MarkLine], newOf[Program], newOf[Unit], newOf[Plane],
}

func newOf[T any, R pointerTo[T]]() Record { return R(new(T)) }

// newListed returns a zero record of the named type, or nil.
func newListed(name string) Record {
	for _, create := range listedTypes {
		if rec := create(); typeName(rec) == name {
			return rec
		}
	}
	return nil
}
