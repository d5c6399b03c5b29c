package pxml

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/fabkit/fabkit/internal/codec"
)

// Int is an integer that may be absent, as the zero Int is. In JSON it is a
// number or null.
type Int struct {
	Value int
	Valid bool // it is present
}

// IntOf returns an Int that is present.
func IntOf(value int) Int { return Int{Value: value, Valid: true} }

// Or returns the value, or fallback if it is absent.
func (i Int) Or(fallback int) int {
	if i.Valid {
		return i.Value
	}
	return fallback
}

// String returns the digits, or "" if it is absent.
func (i Int) String() string {
	if !i.Valid {
		return ""
	}
	return strconv.Itoa(i.Value)
}

// MarshalJSON implements [json.Marshaler].
func (i Int) MarshalJSON() ([]byte, error) {
	if !i.Valid {
		return []byte("null"), nil
	}
	return []byte(i.String()), nil
}

// UnmarshalJSON implements [json.Unmarshaler].
func (i *Int) UnmarshalJSON(data []byte) error {
	*i = Int{Valid: string(data) != "null"}
	return json.Unmarshal(data, &i.Value)
}

// DateTime is a date and time as XML spells it, such as
// "2024-05-17T09:30:00+02:00". It stays text, since it may have no time zone.
type DateTime string

// DateTimeOf spells t with its offset, to the 100 ns that .NET programs hold.
func DateTimeOf(t time.Time) DateTime { return DateTime(t.Format("2006-01-02T15:04:05.9999999Z07:00")) }

// Time returns the moment, taking a value without a time zone to be in loc, or
// in UTC if loc is nil. A date alone is its midnight; "" is the zero Time.
func (d DateTime) Time(loc *time.Location) (time.Time, error) {
	text := strings.TrimSpace(string(d))
	if text == "" {
		return time.Time{}, nil
	}
	if loc == nil {
		loc = time.UTC
	}
	for _, layout := range [...]string{time.RFC3339, "2006-01-02T15:04:05", time.DateOnly, "2006-01-02Z07:00"} {
		if t, err := time.ParseInLocation(layout, text, loc); err == nil {
			return t, nil
		}
	}
	return time.Time{}, fmt.Errorf("%s is not a date and time such as 2024-05-17T09:30:00+02:00", codec.Quote(text))
}
