package batch

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"sync"
)

// madeFolders are those that Convert has made for its outputs. A folder has to be
// there before it is known whether its file will be written.
type madeFolders struct {
	mu    sync.Mutex
	paths []string // parents first
}

func (m *madeFolders) make(dir string) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	var missing []string
	for path := dir; path != filepath.Dir(path); path = filepath.Dir(path) {
		if _, err := os.Lstat(path); !errors.Is(err, fs.ErrNotExist) {
			break
		}
		missing = slices.Insert(missing, 0, path)
	}
	m.paths = append(m.paths, missing...)
	return os.MkdirAll(dir, 0o777)
}

func (m *madeFolders) removeEmpty() {
	for _, path := range slices.Backward(m.paths) {
		if info, err := os.Lstat(path); err == nil && info.IsDir() {
			_ = os.Remove(path) // which fails if it holds anything
		}
	}
}
