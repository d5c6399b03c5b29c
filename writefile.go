package fabkit

import (
	"crypto/rand"
	"errors"
	"io"
	"os"
	"path/filepath"
)

// WriteFile creates or replaces a file with what write produces. The file
// appears whole or not at all, so a machine that watches the folder never takes
// half of it. Until then the data is in a hidden file ending in ".tmp" beside it.
//
// A replaced file keeps its permissions, a symbolic link is followed, and a
// device or pipe is simply written to.
func WriteFile(path string, write func(io.Writer) error) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	old, statErr := os.Stat(path)
	if statErr == nil && !old.Mode().IsRegular() {
		file, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		return errors.Join(write(file), file.Close())
	}

	temporary := filepath.Join(filepath.Dir(path), "."+rand.Text()+".tmp")
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return &os.PathError{Op: "create", Path: path, Err: errors.Unwrap(err)}
	}
	defer os.Remove(temporary) // finds nothing after the rename
	defer file.Close()
	if statErr == nil {
		// Some shares know no permissions, and the content matters more.
		_ = file.Chmod(old.Mode().Perm())
	}
	if err := write(file); err != nil {
		return err
	}
	if err := errors.Join(file.Sync(), file.Close()); err != nil {
		return err
	}
	return os.Rename(temporary, path)
}
