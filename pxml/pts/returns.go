package pts

import (
	"bytes"
	"crypto/rand"
	"errors"
	"fmt"
	"iter"
	"os"
	"path/filepath"
	"sync"
	"time"

	"github.com/fabkit/fabkit/pxml"
)

// ReturnWriter writes a machine's reports into a directory, each as a new file
// that appears whole and is never modified. It is safe for concurrent use, and
// several writers can share a directory.
//
// A name is the time in UTC and a random part, such as
// "20250402T053000.250000Z-K3QJ7ZWA.pxml". It sorts after the writer's earlier
// names and those that were there at its first Write, even if the clock goes back.
type ReturnWriter struct {
	Dir     string
	Options *pxml.Options // for writing

	mu   sync.Mutex
	last time.Time // of the newest name; zero until the directory has been read
}

const nameLayout = "20060102T150405.000000Z"

// Write writes a document, which holds Feedback and perhaps modified Orders, and
// returns the file's path. If it has no GlobalID, the file gets a new one.
func (w *ReturnWriter) Write(doc *pxml.Document) (path string, err error) {
	if doc == nil || w.Dir == "" {
		return "", errors.New("pts: a return needs a document and a Dir")
	}
	sent := *doc
	if sent.DocInfo.GlobalID == "" {
		sent.DocInfo.GlobalID = newGUID()
	}
	var text bytes.Buffer
	if err := pxml.Encode(&text, &sent, w.Options); err != nil {
		return "", err
	}
	// The lock is held to the end, so that files appear in the order of their names.
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.last.IsZero() {
		w.last, err = newestName(w.Dir)
		if err != nil {
			return "", fmt.Errorf("pts: %w", err)
		}
	}
	w.last = w.last.Add(time.Microsecond)
	if now := time.Now().UTC().Truncate(time.Microsecond); now.After(w.last) {
		w.last = now
	}
	path = filepath.Join(w.Dir, w.last.Format(nameLayout)+"-"+rand.Text()[:8]+".pxml")
	if err := publish(path, text.Bytes()); err != nil {
		return "", fmt.Errorf("pts: %w", err)
	}
	return path, nil
}

func newestName(dir string) (newest time.Time, err error) {
	entries, err := os.ReadDir(dir)
	for _, entry := range entries {
		name := entry.Name()
		if t, err := time.Parse(nameLayout, name[:min(len(name), len(nameLayout))]); err == nil && t.After(newest) {
			newest = t
		}
	}
	return newest, err
}

// Return is one file of a machine's reports.
type Return struct {
	Path     string
	Document *pxml.Document // nil if the file cannot be read
}

// ReadReturns reads the files of a directory in the order of their names, with
// numbers in their order, and passes over hidden and temporary ones. It deletes
// nothing: remove a Path once its content is safely stored.
//
// A file that cannot be read comes with an error, and the loop may go on. If the
// cause is [io.ErrUnexpectedEOF], the machine may still be writing it.
func ReadReturns(dir string, opts *pxml.Options) iter.Seq2[Return, error] {
	return func(yield func(Return, error) bool) {
		entries, err := listFiles(dir)
		if err != nil {
			yield(Return{Path: dir}, err)
			return
		}
		for _, entry := range entries {
			path := filepath.Join(dir, entry.Name())
			if doc, err := readReturn(path, opts); !yield(Return{Path: path, Document: doc}, err) {
				return
			}
		}
	}
}

func readReturn(path string, opts *pxml.Options) (*pxml.Document, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return pxml.Decode(file, opts)
}
