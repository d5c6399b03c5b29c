package pts

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/pxml"
)

// DirClient asks a server through a pair of directories. It is safe for
// concurrent use. A setting that is zero or less has its default.
type DirClient struct {
	Dirs    Dirs
	Options *pxml.Options // for reading answers

	Timeout      time.Duration // for one request; default 5 minutes
	PollInterval time.Duration // between looks for the answer; default 100 ms
	MaxBytes     int           // of one answer; default 16 MiB
}

// Test is [Client.Test] by way of a file with a new name. It deletes the answer
// once it has read it, and withdraws the request if it gives up.
func (c *DirClient) Test(ctx context.Context, request *pxml.Document) (*pxml.Document, error) {
	ctx, cancel := context.WithTimeout(ctx, positiveOr(c.Timeout, defaultClientTimeout))
	defer cancel()
	answer, err := c.test(ctx, request)
	if err != nil {
		return nil, fmt.Errorf("pts: %s: %w", c.Dirs.Request, err)
	}
	return answer, nil
}

func (c *DirClient) test(ctx context.Context, request *pxml.Document) (*pxml.Document, error) {
	id, text, err := encodeRequest(request)
	if err := errors.Join(err, checkDirs([]Dirs{c.Dirs}), ctx.Err()); err != nil {
		return nil, err
	}
	name := newGUID() + ".pxml"
	if err := c.submit(name, text); err != nil {
		return nil, err
	}
	path := filepath.Join(c.Dirs.Feedback, name)
	answer, err := c.await(ctx, path)
	os.Remove(filepath.Join(c.Dirs.Request, name))
	os.Remove(path)
	if err == nil && !answers(answer, id) {
		return nil, fmt.Errorf("the answer is to request %s", codec.Quote(answer.DocInfo.GlobalID))
	}
	return answer, err
}

// submit writes the request beside the answers and moves it, if it can, since
// other servers take any file that they see, even a hidden one.
func (c *DirClient) submit(name string, text []byte) error {
	staged, path := filepath.Join(c.Dirs.Feedback, "."+name+".tmp"), filepath.Join(c.Dirs.Request, name)
	if publish(staged, text) == nil && os.Rename(staged, path) == nil {
		return nil
	}
	os.Remove(staged)
	return publish(path, text)
}

// await reads the answer, which another server may write bit by bit.
func (c *DirClient) await(ctx context.Context, path string) (*pxml.Document, error) {
	maxBytes := positiveOr(c.MaxBytes, defaultMaxBytes)
	state := errors.New("no answer")
	for sleep(ctx, positiveOr(c.PollInterval, defaultPoll)) {
		text, err := readFile(path, maxBytes)
		if err == nil {
			answer, unfinished, decodeErr := decodeFile(text, maxBytes, c.Options)
			err = decodeErr
			if !unfinished {
				return answer, err
			}
		}
		if !errors.Is(err, fs.ErrNotExist) {
			state = err
		}
	}
	return nil, fmt.Errorf("%w: %w", ctx.Err(), state)
}
