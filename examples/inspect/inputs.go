package main

import (
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// input is one file to inspect.
type input struct {
	path     string
	inFolder bool // found by walking, so it may be any kind of file
	regular  bool // a file on disk, not a pipe or a device
	open     func() (io.ReadCloser, error)
}

// listInputs expands folders, in the order of their names.
func listInputs(paths []string, stdin io.Reader) []input {
	var inputs []input
	add := func(path string, inFolder bool, info fs.FileInfo, err error) {
		regular := path != "-" && info != nil && info.Mode().IsRegular()
		inputs = append(inputs, input{path, inFolder, regular, func() (io.ReadCloser, error) {
			switch {
			case err != nil:
				return nil, err
			case path == "-":
				return io.NopCloser(stdin), nil
			}
			return os.Open(path)
		}})
	}
	for _, root := range paths {
		if info, err := os.Stat(root); root == "-" || err != nil || !info.IsDir() {
			add(root, false, info, nil)
			continue
		}
		// The separator makes the walk enter a root that is a symbolic link.
		_ = filepath.WalkDir(root+string(filepath.Separator), func(path string, _ fs.DirEntry, err error) error {
			if info, statErr := os.Stat(path); err != nil || statErr != nil || info.Mode().IsRegular() {
				add(path, true, info, err)
			}
			return nil // an error is reported with its path, and the walk goes on
		})
	}
	return inputs
}
