package anyfile

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime/debug"
	"sync"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/parallel"
)

// A call is one run of Open or of a method. Its work goes on in a goroutine of
// its own, so that it can return as soon as its context ends.
type call struct {
	*File
	ctx       context.Context
	output    WriteOptions
	found     findingList
	onFinding func(fabkit.Finding) // may be nil

	mu       sync.Mutex // held while the caller's writer or OnFinding is in use
	returned bool
}

// errInternal is the cause where the library itself is at fault.
var errInternal = errors.New("anyfile: internal error")

// perform does the work of a call.
func perform[T any](ctx context.Context, f *File, onFinding func(fabkit.Finding), work func(*call) (T, error)) (T, error) {
	c := &call{File: f, ctx: ctx, onFinding: onFinding}
	defer func() {
		c.mu.Lock()
		defer c.mu.Unlock()
		c.returned = true
	}()
	return parallel.Promptly(ctx, func() (result T, err error) {
		// No caller could recover from a panic in this goroutine, so one bad
		// upload would end a whole service.
		defer func() {
			if cause := recover(); cause != nil {
				err = fmt.Errorf("%w: %v\n%s", errInternal, cause, debug.Stack())
			}
		}()
		return work(c)
	})
}

// performOn is perform for a file that has been opened.
func performOn[T any](ctx context.Context, f *File, onFinding func(fabkit.Finding), work func(*call) (T, error)) (T, error) {
	if err := f.checkUsable(); err != nil {
		var none T
		return none, err
	}
	return perform(ctx, f, onFinding, work)
}

// report notes a finding, and passes it on unless it repeats an earlier one.
func (c *call) report(f fabkit.Finding) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.found.add(f) && c.onFinding != nil && !c.returned {
		c.onFinding(f)
	}
}

func (c *call) reportAll(findings []fabkit.Finding) {
	for _, f := range findings {
		c.report(f)
	}
}

// reading returns the options for a decoder, a check or a conversion.
func (c *call) reading() *fabkit.Options {
	o := &c.options
	return &fabkit.Options{Encoding: o.Encoding, OnFinding: c.report, Strict: o.Strict, KeepLayout: o.KeepLayout, Limits: o.Limits}
}

// writing returns the options for an encoder.
func (c *call) writing() *fabkit.Options {
	return &fabkit.Options{Encoding: c.output.Encoding, OnFinding: c.report, Force: c.output.Force, Limits: c.options.Limits}
}

// callWriter fails once its call has returned, since the caller may then be
// using the writer for something else.
type callWriter struct {
	call *call
	w    io.Writer
}

func (w callWriter) Write(p []byte) (int, error) {
	w.call.mu.Lock()
	defer w.call.mu.Unlock()
	if err := w.call.ctx.Err(); err != nil {
		return 0, err
	}
	return w.w.Write(p)
}

// contextReader fails once its context has ended.
type contextReader struct {
	ctx context.Context
	r   io.Reader
}

func (r contextReader) Read(p []byte) (int, error) {
	if err := r.ctx.Err(); err != nil {
		return 0, err
	}
	return r.r.Read(p)
}
