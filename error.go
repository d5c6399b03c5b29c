package fabkit

import (
	"errors"
	"strconv"
	"strings"
)

var (
	// ErrLimit is the cause of an error when input exceeds one of the [Limits].
	ErrLimit = errors.New("limit exceeded")

	// ErrWrongFormat is the cause of an error when the input is not in the
	// decoder's format at all. The message says what it looks like instead.
	ErrWrongFormat = errors.New("wrong format")
)

// Position is a place in a file. Text has a line and often a column; binary
// data has an offset. The zero Position is no place.
type Position struct {
	Line   int   `json:"line,omitempty"`   // from 1
	Column int   `json:"column,omitempty"` // from 1, in bytes of the line as UTF-8
	Offset int64 `json:"offset,omitempty"` // from 0, in bytes of the file
}

// String returns "3:14", "3", "byte 120", or "" for the zero Position.
func (p Position) String() string {
	switch {
	case p.Line > 0 && p.Column > 0:
		return strconv.Itoa(p.Line) + ":" + strconv.Itoa(p.Column)
	case p.Line > 0:
		return strconv.Itoa(p.Line)
	case p.Offset > 0:
		return "byte " + strconv.FormatInt(p.Offset, 10)
	}
	return ""
}

// Error reports input that cannot be read with certainty, or a value that
// cannot be written. [errors.Is] finds its cause: an I/O error,
// [io.ErrUnexpectedEOF], [ErrLimit], [ErrWrongFormat] or [errors.ErrUnsupported].
type Error struct {
	Format Format
	Position
	Path string // the record or field, such as "Hole.Diameter"; may be empty
	Code Code   // the finding that Options.Strict turned into this error, if any
	Err  error  // the cause
}

// Error returns the format, position, path and cause on one line.
func (e *Error) Error() string {
	where := e.Position.String()
	if e.Line > 0 {
		where = "line " + where
	}
	cause := ""
	if e.Err != nil {
		cause = e.Err.Error()
	}
	return joinPresent(string(e.Format), where, e.Path, cause)
}

// String is the same as Error.
func (e *Error) String() string { return e.Error() }

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Err }

func joinPresent(parts ...string) string {
	present := parts[:0]
	for _, part := range parts {
		if part != "" {
			present = append(present, part)
		}
	}
	return Printable(strings.Join(present, ": "))
}
