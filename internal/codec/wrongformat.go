package codec

import (
	"errors"
	"fmt"

	"github.com/fabkit/fabkit"
)

// Refuse is for a decoder that has failed before it could recognise its format.
// If head, the first bytes of the input, looks like something else, the cause
// of the error becomes one that says so. Failures of I/O stay as they are.
func (r *Reporter) Refuse(head []byte) {
	var failure *fabkit.Error
	if fabkit.Detect(head) == r.Format || !errors.As(r.Err, &failure) || errors.As(r.Err, new(IOError)) {
		return
	}
	if likeness := fabkit.Describe(head); likeness != "" {
		failure.Path, failure.Code = "", ""
		failure.Err = fmt.Errorf("%w: this looks like %s", fabkit.ErrWrongFormat, likeness)
	}
}

// IOError marks an error as coming from the caller's reader, not from the data.
type IOError struct{ Err error }

func (e IOError) Error() string { return e.Err.Error() }
func (e IOError) Unwrap() error { return e.Err }
