package sawnc

import (
	"fmt"
	"time"

	"github.com/fabkit/fabkit/internal/codec"
)

// Date is a day of the calendar. The zero Date is no date.
type Date struct {
	Year  int
	Month time.Month
	Day   int
}

// DateOf returns the day of t, in t's location.
func DateOf(t time.Time) Date {
	year, month, day := t.Date()
	return Date{year, month, day}
}

// IsZero reports whether d is no date.
func (d Date) IsZero() bool { return d == Date{} }

// String returns the date in the form 2026-12-31.
func (d Date) String() string { return fmt.Sprintf("%04d-%02d-%02d", d.Year, int(d.Month), d.Day) }

// MarshalText returns the same as String.
func (d Date) MarshalText() ([]byte, error) { return []byte(d.String()), nil }

// UnmarshalText reads 2026-12-31, 2026.12.31, 2026/12/31 or 31.12.2026.
func (d *Date) UnmarshalText(text []byte) error {
	parsed, ok := parseDate(text)
	if !ok {
		return fmt.Errorf("%s is not a date of the form 2026-12-31", codec.Quote(text))
	}
	*d = parsed
	return nil
}

func parseDate(text []byte) (Date, bool) {
	var y, m, d []byte
	switch {
	case len(text) != dateWidth:
		return Date{}, false
	case text[4] == text[7] && (text[4] == '-' || text[4] == '.' || text[4] == '/'):
		y, m, d = text[:4], text[5:7], text[8:]
	case text[2] == '.' && text[5] == '.':
		y, m, d = text[6:], text[3:5], text[:2]
	default:
		return Date{}, false
	}
	year, okYear := digits(y)
	month, okMonth := digits(m)
	day, okDay := digits(d)
	return Date{int(year), time.Month(month), int(day)}, okYear && okMonth && okDay
}

func (d Date) valid() bool {
	const everyMonthHas = 28
	if d.Month >= time.January && d.Month <= time.December && d.Day >= 1 && d.Day <= everyMonthHas {
		return true
	}
	return d.IsZero() || DateOf(time.Date(d.Year, d.Month, d.Day, 0, 0, 0, 0, time.UTC)) == d
}
