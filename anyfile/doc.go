// Package anyfile opens a fabrication file without knowing its format, and
// checks, summarises and converts it.
//
//	f, err := anyfile.Open(ctx, r, nil) // f.Format and the typed model
//	findings, err := f.Check(ctx)       // reading, rules and production checks
//	summary, err := f.Summary(ctx)
//	err = f.Write(ctx, w, anyfile.PDF, nil) // f.Targets lists what it can become
//
// The defaults are safe for untrusted input: [fabkit.Limits] bound memory and
// work, and no other file is read unless Options.FS is given. A call returns
// within 100 ms of the end of its context, and then neither writes nor reports
// anything more. A step that cannot be interrupted, such as a blocked Read, may
// outlast it in the background. Only a blocked Write to the caller's writer is
// waited for, so that the writer is free again when the call returns.
//
// This package links every format, the fonts, and the PDF and PNG writers. A
// program that needs one format is smaller with that format's package alone.
// Package batch, below this one, works on files and folders.
package anyfile
