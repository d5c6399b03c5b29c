package main

import (
	"cmp"
	"errors"
	"io"
	"io/fs"
	"net/http"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/fabkit/fabkit/anyfile"
)

var errTooLarge = errors.New("the file is too large; the server's flag -max-mb allows more")

// A folder is a PATH of the command line. Through its root, no name and no
// symbolic link leads outside it.
type folder struct {
	label string
	root  *os.Root
	only  string // if PATH is a file, its name; nothing beside it is served
}

func openFolder(path string) (folder, error) {
	info, err := os.Stat(path)
	if err != nil {
		return folder{}, err
	}
	path, _ = filepath.Abs(path)
	var f folder
	if !info.IsDir() {
		path, f.only = filepath.Split(path)
	}
	f.label = filepath.Base(path)
	f.root, err = os.OpenRoot(path)
	return f, err
}

// serves reports whether a name is that of a regular file that is not hidden.
func (f folder) serves(name string) bool {
	if f.only != "" && name != f.only || f.only == "" && isHidden(name) {
		return false
	}
	info, err := fs.Stat(f.root.FS(), name)
	return err == nil && info.Mode().IsRegular()
}

func isHidden(name string) bool { return strings.Contains("/"+name, "/.") }

// listing is one folder in the answer of /api/files.
type listing struct {
	Label string   `json:"label"`
	Names []string `json:"names"`
}

func (s *server) listFiles(w http.ResponseWriter, r *http.Request) error {
	listings := []listing{}
	for _, f := range s.folders {
		names := []string{}
		err := fs.WalkDir(f.root.FS(), cmp.Or(f.only, "."), func(name string, entry fs.DirEntry, err error) error {
			switch {
			case err != nil: // a folder that cannot be read hides only its own files
			case entry.IsDir() && name != "." && isHidden(name):
				return fs.SkipDir
			case f.serves(name):
				names = append(names, name)
			}
			return r.Context().Err()
		})
		if err != nil {
			return err
		}
		listings = append(listings, listing{f.label, names})
	}
	return writeJSON(w, listings)
}

// load returns the content of a request's file, and the options to open it with.
func (s *server) load(r *http.Request) ([]byte, *anyfile.Options, error) {
	query := r.URL.Query()
	opts := &anyfile.Options{Name: query.Get("name"), Encoding: s.encoding, Limits: s.limits}
	source := r.Body
	if r.Method != http.MethodPost {
		i, err := strconv.Atoi(query.Get("folder"))
		if err != nil || i < 0 || i >= len(s.folders) || !s.folders[i].serves(opts.Name) {
			return nil, nil, fs.ErrNotExist
		}
		files := s.folders[i].root.FS()
		source, err = files.Open(opts.Name)
		if err != nil {
			return nil, nil, err
		}
		defer source.Close()
		if s.folders[i].only == "" {
			opts.FS = files
		}
	}
	// An upload is read to its end, since only then does the server notice a client leave.
	content, err := io.ReadAll(io.LimitReader(source, s.maxBytes+1))
	if int64(len(content)) > s.maxBytes {
		return nil, nil, errTooLarge
	}
	return content, opts, err
}
