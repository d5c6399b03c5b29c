package pts

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
	"time"
)

// Dirs is a pair of directories through which a client and a server talk.
type Dirs struct {
	Request  string // the client puts a file here
	Feedback string // the server puts the answer here, under the same name
}

// ServeDirs answers the files that appear in the request directories until ctx
// is done, and shuts down as [Server.Serve] does. It returns an error only if a
// directory is unusable at the start.
//
// A file is taken once it is a complete document and has not changed between two
// looks; one that stays cut off for ReadTimeout is a bad request. Hidden files
// and those named *.tmp or *.part are left alone. So is a file that is plainly no
// PXML, which gets no answer and is reported to OnError once.
//
// The answer appears whole, and only then is the request deleted, so a crash can
// have a request answered twice but loses none. The temporary file of an answer
// that a crash cut short is removed at the next start.
func (s *Server) ServeDirs(ctx context.Context, pairs ...Dirs) error {
	if s.Handler == nil {
		return errNoHandler
	}
	if err := checkDirs(pairs); err != nil {
		return fmt.Errorf("pts: %w", err)
	}
	work, release := s.withGrace(ctx)
	defer release()
	for _, dirs := range pairs {
		if err := removeTemporaries(dirs.Feedback); err != nil {
			s.report(dirs.Feedback, err)
		}
	}
	var watchers sync.WaitGroup
	for _, dirs := range pairs {
		watchers.Go(func() {
			w := dirWatcher{server: s, dirs: dirs}
			for ctx.Err() == nil {
				w.look(ctx, work)
				sleep(ctx, positiveOr(s.PollInterval, defaultPoll))
			}
		})
	}
	watchers.Wait()
	return nil
}

// checkDirs requires directories that exist, and that none is watched twice or
// gets answers that would be taken for requests.
func checkDirs(pairs []Dirs) error {
	if len(pairs) == 0 {
		return errors.New("no directories")
	}
	var paths []string
	for _, dirs := range pairs {
		paths = append(paths, dirs.Request, dirs.Feedback)
	}
	infos := make([]fs.FileInfo, len(paths))
	for i, path := range paths {
		var err error
		infos[i], err = os.Stat(path)
		if err != nil {
			return err
		} else if !infos[i].IsDir() {
			return fmt.Errorf("%s is not a directory", path)
		}
		for j := range i {
			if (i%2 == 0 || j%2 == 0) && os.SameFile(infos[i], infos[j]) {
				return fmt.Errorf("%s is a request directory, and is given twice", path)
			}
		}
	}
	return nil
}

// dirWatcher serves one pair of directories.
type dirWatcher struct {
	server  *Server
	dirs    Dirs
	files   map[string]*requestFile // as of the last look
	trouble string                  // with the directory, as last reported
}

// requestFile is one state of a file. Any change makes it a new one.
type requestFile struct {
	info       fs.FileInfo
	since      time.Time
	unfinished bool   // it has been read, and was cut off
	foreign    bool   // it is no request
	answer     []byte // until it has been written
	answered   bool
	trouble    string // as last reported
}

func sameState(a, b fs.FileInfo) bool {
	return a.Size() == b.Size() && a.ModTime().Equal(b.ModTime()) && os.SameFile(a, b)
}

func (w *dirWatcher) look(ctx, work context.Context) {
	entries, err := listFiles(w.dirs.Request)
	w.reportOnce(&w.trouble, w.dirs.Request, err)
	files := make(map[string]*requestFile, len(entries))
	for _, entry := range entries {
		name := entry.Name()
		info, err := os.Lstat(filepath.Join(w.dirs.Request, name))
		if err != nil || !info.Mode().IsRegular() || ctx.Err() != nil {
			continue
		}
		file := w.files[name]
		if file == nil || !sameState(file.info, info) {
			files[name] = &requestFile{info: info, since: time.Now()}
			if file != nil && file.trouble == errNoRequest.Error() { // a file that grows is not reported anew
				files[name].trouble = file.trouble
			}
		} else if gone, err := w.serve(work, name, file); !gone {
			files[name] = file
			w.reportOnce(&file.trouble, filepath.Join(w.dirs.Request, name), err)
		}
	}
	w.files = files
}

// reportOnce reports an error unless it is the one that the last look had.
func (w *dirWatcher) reportOnce(last *string, source string, err error) {
	trouble := ""
	if err != nil {
		// The innermost cause, since the names of temporary files differ.
		cause := err
		for errors.Unwrap(cause) != nil {
			cause = errors.Unwrap(cause)
		}
		trouble = cause.Error()
		if trouble != *last {
			w.server.report(source, err)
		}
	}
	*last = trouble
}

// serve takes a file as far as it can: tested, answered, deleted. What fails is
// tried again at the next look.
func (w *dirWatcher) serve(work context.Context, name string, file *requestFile) (gone bool, err error) {
	if file.foreign {
		return false, errNoRequest
	}
	path := filepath.Join(w.dirs.Request, name)
	if !file.answered && file.answer == nil {
		file.answer, err = w.test(work, path, file)
		if file.answer == nil {
			return false, err
		}
	}
	// A request that has been replaced meanwhile is a new one, and one whose
	// test the shutdown has cut short is left for the next start.
	if !unchanged(path, file.info) || work.Err() != nil {
		return true, nil
	}
	if !file.answered {
		if err := publish(filepath.Join(w.dirs.Feedback, name), file.answer); err != nil {
			return false, err
		}
		file.answer, file.answered = nil, true
	}
	if unchanged(path, file.info) {
		if err := os.Remove(path); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return false, err
		}
	}
	return true, nil
}

func unchanged(path string, before fs.FileInfo) bool {
	info, err := os.Lstat(path)
	return err == nil && sameState(before, info)
}

// test returns the answer to a file, or nil if it is not ready.
func (w *dirWatcher) test(work context.Context, path string, file *requestFile) ([]byte, error) {
	s := w.server
	overdue := time.Since(file.since) >= s.readTimeout()
	if file.unfinished && !overdue && file.info.Size() > rereadBytes {
		return nil, nil
	}
	maxBytes := positiveOr(s.MaxBytes, defaultMaxBytes)
	text, err := readFile(path, maxBytes)
	if err != nil {
		if !overdue { // Windows locks a file that is being written
			err = nil
		}
		return nil, err
	}
	request, unfinished, err := decodeFile(text, maxBytes, s.Options)
	file.unfinished = unfinished
	switch {
	case unfinished && !overdue && mayBeXML(text):
		return nil, nil
	case err != nil && !opensAsPXML(text):
		file.foreign = true
		return nil, errNoRequest
	case err != nil:
		return s.refuse(path, CodeBadRequest, salvageID(text), err), nil
	}
	return s.answer(work, path, request), nil
}

var errNoRequest = errors.New("this is no PXML request, and is left where it is")

// rereadBytes is the size up to which an unfinished file is read again although
// it looks unchanged, as it may if its space was reserved and its time is coarse.
const rereadBytes = 1 << 20
