// Package codec holds the behaviour that all decoders and encoders share:
// options, findings, sticky errors and iteration.
package codec

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"reflect"
	"strconv"

	"github.com/fabkit/fabkit"
)

// Resolve returns a copy of opts, which may be nil, with default limits filled in.
func Resolve(opts *fabkit.Options) fabkit.Options {
	var resolved fabkit.Options
	if opts != nil {
		resolved = *opts
	}
	resolved.Limits = resolved.Limits.WithDefaults()
	return resolved
}

// Reporter delivers findings and keeps the first error, so that a record reads
// as a list of fields followed by one check of Err.
type Reporter struct {
	fabkit.Options
	Format fabkit.Format
	Err    error // a *fabkit.Error, or io.EOF once a decoder has ended cleanly

	repeats  repeats
	document document // in use while a whole document is decoded
}

// NewReporter returns a Reporter with opts resolved.
func NewReporter(format fabkit.Format, opts *fabkit.Options) Reporter {
	return Reporter{Options: Resolve(opts), Format: format}
}

// Reset prepares for another file.
func (r *Reporter) Reset() {
	r.Err = nil
	r.repeats.reset()
	r.document = document{}
}

// Fail records an error unless there is one already.
func (r *Reporter) Fail(pos fabkit.Position, path string, cause error) {
	if r.Err == nil {
		r.Err = &fabkit.Error{Format: r.Format, Position: pos, Path: path, Err: cause}
	}
}

// Failf is Fail with a cause made by fmt.Errorf. Quote text from a file with [Quote].
func (r *Reporter) Failf(pos fabkit.Position, path, format string, args ...any) {
	if r.Err == nil {
		r.Fail(pos, path, fmt.Errorf(format, args...))
	}
}

// FailNil fails because the caller has passed no document, part or the like, and returns Err.
func (r *Reporter) FailNil(what string) error {
	r.Failf(fabkit.Position{}, "", "the %s is nil", what)
	return r.Err
}

// Note reports something that is no departure from the specification, such as
// a guess or a loss in conversion. It is never an error.
func (r *Reporter) Note(code fabkit.Code, severity fabkit.Severity, pos fabkit.Position, message string) {
	if r.Err != nil {
		return
	}
	f := fabkit.Finding{Code: code, Severity: severity, Position: pos, Message: message}
	if r.document.begun && severity != fabkit.SeverityInfo {
		r.document.remember(f)
	}
	if r.OnFinding != nil {
		r.OnFinding(f)
	}
}

// Depart reports a departure from the specification, which is an error under
// Strict. On a hot path, build a message only if Listening.
func (r *Reporter) Depart(code fabkit.Code, severity fabkit.Severity, pos fabkit.Position, message string) {
	if r.Strict && r.Err == nil {
		r.Err = &fabkit.Error{Format: r.Format, Position: pos, Code: code, Err: errors.New(message)}
	}
	r.Note(code, severity, pos, message)
}

// Habit reports a harmless departure the first time that a file shows it.
func (r *Reporter) Habit(code fabkit.Code, pos fabkit.Position, message string) {
	if r.HearsHabits() && r.repeats.add(code, "") {
		r.Depart(code, fabkit.SeverityInfo, pos, message)
	}
}

// Listening reports whether a departure would have any effect.
func (r *Reporter) Listening() bool { return r.HearsHabits() || r.document.begun }

// HearsHabits is Listening for a harmless departure, which no document remembers.
func (r *Reporter) HearsHabits() bool { return r.OnFinding != nil || r.Strict }

// ErrClosed is the cause when an encoder is used after Close.
var ErrClosed = errors.New("the encoder is closed")

// These are the causes when a decoder or an encoder is a zero value, or was given nil.
var (
	ErrNoReader = errors.New("there is no reader: give one to Decode, NewDecoder or Reset")
	ErrNoWriter = errors.New("there is no writer: give one to Encode, NewEncoder or Reset")
)

// LimitError returns the cause for input beyond the named field of fabkit.Limits.
func LimitError(field string, limit int) error {
	return fmt.Errorf("%w: Limits.%s is %d", fabkit.ErrLimit, field, limit)
}

// Quote makes text from a file safe and short enough for a message.
func Quote[T string | []byte](text T) string {
	const maxBytes = 60
	if len(text) > maxBytes {
		return strconv.Quote(string(text[:maxBytes])) + "..."
	}
	return strconv.Quote(string(text))
}

// All turns a decoder's Next into an iterator that ends silently at io.EOF,
// and after yielding any other error.
func All[R any](next func() (R, error)) iter.Seq2[R, error] {
	return func(yield func(R, error) bool) {
		for {
			rec, err := next()
			if err == io.EOF || !yield(rec, err) || err != nil {
				return
			}
		}
	}
}

// IsNil reports whether a record is nil, or a nil pointer.
func IsNil(rec any) bool {
	value := reflect.ValueOf(rec)
	return !value.IsValid() || value.Kind() == reflect.Pointer && value.IsNil()
}
