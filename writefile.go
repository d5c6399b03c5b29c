package fabkit

import (
	"context"
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// WriteFile creates or replaces a file with what write produces. The file
// appears whole or not at all, so a machine that watches the folder never takes
// half of it. Until then the data is in a hidden file ending in ".tmp" beside it.
//
// Otherwise it does what cp does. A write-protected file is an error. A replaced
// file keeps its permissions, and its owner and group where that is allowed. A
// symbolic link is followed, even to a file that does not exist yet. A device,
// a pipe or an open descriptor such as /dev/stdout is simply written to.
func WriteFile(path string, write func(io.Writer) error) error {
	return WriteFileContext(context.Background(), path, write)
}

// WriteFileContext is [WriteFile] that gives up when ctx ends. The hidden file is
// then removed at once, even while write is busy, and further writes to it fail.
func WriteFileContext(ctx context.Context, path string, write func(io.Writer) error) error {
	target, err := followLinks(path)
	if err != nil {
		return err
	}
	old, err := os.Stat(target)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return replaceFile(ctx, target, nil, write)
	case err != nil:
		return err
	case isDescriptor(target) || !old.Mode().IsRegular():
		return writeThrough(ctx, target, old, write)
	}
	// Renaming asks only for the right to the folder.
	probe, err := os.OpenFile(target, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	probe.Close()
	return replaceFile(ctx, target, old, write)
}

// followLinks returns where a chain of symbolic links ends. It stops at a
// descriptor, whose link names a file that someone else has opened.
func followLinks(path string) (string, error) {
	const maxLinks = 40
	for range maxLinks {
		folder, name := filepath.Split(path)
		resolved, err := filepath.EvalSymlinks(folder + ".")
		if err != nil || name == "" {
			return path, nil // opening it will tell what is wrong
		}
		path = filepath.Join(resolved, name)
		next, err := os.Readlink(path)
		if err != nil || isDescriptor(path) {
			return path, nil
		}
		if !filepath.IsAbs(next) {
			next = resolved + string(filepath.Separator) + next // Join would drop a link before ".."
		}
		path = next
	}
	return "", &fs.PathError{Op: "create", Path: path, Err: errors.New("too many levels of symbolic links")}
}

func isDescriptor(path string) bool {
	folder := filepath.Dir(path)
	return folder == "/dev/fd" || strings.HasPrefix(folder, "/proc/") && filepath.Base(folder) == "fd"
}

// writeThrough writes to something that cannot be replaced, after what it holds.
func writeThrough(ctx context.Context, path string, info fs.FileInfo, write func(io.Writer) error) error {
	for _, stream := range []*os.File{os.Stdout, os.Stderr} {
		// Opened anew, it would not share its position with the shell.
		if own, err := stream.Stat(); err == nil && isDescriptor(path) && os.SameFile(own, info) {
			return write(contextWriter{ctx, stream})
		}
	}
	flags := os.O_WRONLY
	if info.Mode().IsRegular() {
		flags |= os.O_APPEND
	}
	file, err := os.OpenFile(path, flags, 0)
	if err != nil {
		return err
	}
	return errors.Join(write(contextWriter{ctx, file}), file.Close())
}

// replaceFile writes a hidden file and renames it. old is nil for a new file.
func replaceFile(ctx context.Context, path string, old fs.FileInfo, write func(io.Writer) error) error {
	folder := filepath.Dir(path)
	temporary := filepath.Join(folder, "."+rand.Text()+".tmp")
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return &fs.PathError{Op: "create", Path: path, Err: errors.Unwrap(err)}
	}
	discard := func() {
		file.Close()
		os.Remove(temporary) // finds nothing after the rename
	}
	defer discard()
	defer context.AfterFunc(ctx, discard)()
	if old != nil {
		// Some shares know no owners or permissions, and the content matters more.
		keepOwner(file, old)
		_ = file.Chmod(old.Mode().Perm())
	}
	err = write(contextWriter{ctx, file})
	if err == nil {
		err = errors.Join(file.Sync(), file.Close())
	}
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if err != nil {
		return err
	}
	if err := os.Rename(temporary, path); err != nil {
		return err
	}
	syncFolder(folder)
	return nil
}

// syncFolder makes a rename outlast a power cut, on systems that can.
func syncFolder(path string) {
	if folder, err := os.Open(path); err == nil {
		_ = folder.Sync()
		folder.Close()
	}
}

type contextWriter struct {
	ctx context.Context
	w   io.Writer
}

func (c contextWriter) Write(p []byte) (int, error) {
	if err := c.ctx.Err(); err != nil {
		return 0, err
	}
	return c.w.Write(p)
}
