package pts

import (
	"bytes"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"net"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/pxml"
)

// Client asks a server over TCP, and keeps its connections for further requests.
// It is safe for concurrent use, and must not be changed after the first. A
// setting that is zero or less has its default.
type Client struct {
	Addr    string        // "host:port", or "host" for DefaultPort
	Options *pxml.Options // for reading answers

	Timeout  time.Duration // for one request, from the call to the answer; default 5 minutes
	MaxBytes int           // of one answer; default 16 MiB
	MaxConns int           // further requests wait for a free one; default 4

	mu     sync.Mutex
	slots  chan struct{} // one entry for each request in progress
	idle   []*clientConn
	closed bool
}

type clientConn struct {
	net.Conn
	frames *documentSplitter
}

const defaultClientTimeout = 5 * time.Minute

// Test sends a request and returns the answer that has its GlobalID, or none, as
// that to an unreadable request may. A request without a GlobalID is sent with a
// new one; the caller's is not modified. What the server objects to is Feedback
// in the answer, not an error.
func (c *Client) Test(ctx context.Context, request *pxml.Document) (*pxml.Document, error) {
	ctx, cancel := context.WithTimeout(ctx, positiveOr(c.Timeout, defaultClientTimeout))
	defer cancel()
	answer, err := c.test(ctx, request)
	if err != nil {
		if ctx.Err() != nil && !errors.Is(err, ctx.Err()) {
			err = fmt.Errorf("%w: %w", ctx.Err(), err)
		}
		return nil, fmt.Errorf("pts: %s: %w", c.Addr, err)
	}
	return answer, nil
}

func (c *Client) test(ctx context.Context, request *pxml.Document) (*pxml.Document, error) {
	id, text, err := encodeRequest(request)
	if err != nil {
		return nil, err
	}
	slots := c.requestSlots()
	select {
	case slots <- struct{}{}:
		defer func() { <-slots }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	for {
		conn, reused, err := c.connect(ctx)
		if err != nil {
			return nil, err
		}
		answer, heard, err := c.exchange(ctx, conn, id, text)
		if err == nil {
			return answer, nil
		}
		// The server may have closed an idle connection. A test changes nothing,
		// so it is safe to ask again.
		conn.Close()
		if !reused || heard || ctx.Err() != nil {
			return nil, err
		}
	}
}

// encodeRequest returns a request's GlobalID, which it makes up if need be, and its text.
func encodeRequest(request *pxml.Document) (id string, text []byte, err error) {
	if request == nil {
		return "", nil, errors.New("the request is nil")
	}
	sent := *request
	if sent.DocInfo.GlobalID == "" {
		sent.DocInfo.GlobalID = newGUID()
	}
	text, err = encodeMessage(sent)
	return sent.DocInfo.GlobalID, text, err
}

func newGUID() string {
	var b [16]byte
	rand.Read(b[:])
	b[6], b[8] = b[6]&0x0f|0x40, b[8]&0x3f|0x80
	return fmt.Sprintf("%X-%X-%X-%X-%X", b[:4], b[4:6], b[6:8], b[8:10], b[10:])
}

// answers reports whether a document is the answer to the request with this
// GlobalID. Some programs write a GUID back in the other case.
func answers(answer *pxml.Document, id string) bool {
	return answer.DocInfo.GlobalID == "" || strings.EqualFold(answer.DocInfo.GlobalID, id)
}

// exchange sends a request and reads up to its answer, and on success keeps the
// connection. heard says whether the server sent anything.
func (c *Client) exchange(ctx context.Context, conn *clientConn, id string, text []byte) (answer *pxml.Document, heard bool, err error) {
	stop := interruptOn(ctx, conn)
	// A server may refuse a request before it has all of it, so look for an
	// answer even if sending fails.
	_, sendErr := conn.Write(text)
	answer, heard, err = c.receive(conn, id)
	stop()
	if err == nil && sendErr == nil && ctx.Err() == nil {
		c.keep(conn)
	} else if err == nil {
		conn.Close()
	}
	return answer, heard, err
}

func (c *Client) receive(conn *clientConn, id string) (answer *pxml.Document, heard bool, err error) {
	for other := ""; ; other = answer.DocInfo.GlobalID {
		if err := conn.frames.await(); err != nil && other != "" {
			return nil, true, fmt.Errorf("no answer but one to request %s: %w", codec.Quote(other), err)
		} else if err != nil {
			return nil, false, fmt.Errorf("no answer: %w", err)
		}
		text, err := conn.frames.next()
		if err == nil {
			answer, err = pxml.Decode(bytes.NewReader(text), c.Options)
		}
		if err != nil || answers(answer, id) {
			return answer, true, err
		}
	}
}

func (c *Client) requestSlots() chan struct{} {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.slots == nil {
		c.slots = make(chan struct{}, positiveOr(c.MaxConns, 4))
	}
	return c.slots
}

func (c *Client) connect(ctx context.Context) (conn *clientConn, reused bool, err error) {
	c.mu.Lock()
	if n := len(c.idle); n > 0 {
		conn, c.idle = c.idle[n-1], c.idle[:n-1]
	}
	closed := c.closed
	c.mu.Unlock()
	switch {
	case conn != nil:
		return conn, true, nil
	case closed:
		return nil, false, net.ErrClosed
	case c.Addr == "":
		return nil, false, errors.New("the client has no Addr")
	}
	raw, err := new(net.Dialer).DialContext(ctx, "tcp", withPort(c.Addr))
	if err != nil {
		return nil, false, err
	}
	return &clientConn{raw, newDocumentSplitter(raw, positiveOr(c.MaxBytes, defaultMaxBytes), c.Options)}, false, nil
}

func withPort(addr string) string {
	if _, _, err := net.SplitHostPort(addr); err == nil {
		return addr
	}
	return net.JoinHostPort(strings.Trim(addr, "[]"), strconv.Itoa(DefaultPort))
}

func (c *Client) keep(conn *clientConn) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.closed {
		conn.Close()
	} else {
		c.idle = append(c.idle, conn)
	}
}

// Close closes the idle connections, and each other when its request ends.
// Later requests fail.
func (c *Client) Close() error {
	c.mu.Lock()
	defer c.mu.Unlock()
	var err error
	for _, conn := range c.idle {
		err = errors.Join(err, conn.Close())
	}
	c.idle, c.closed = nil, true
	return err
}
