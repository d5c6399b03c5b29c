package pts_test

import (
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"net"
	"os"
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/fabkit/fabkit/pxml"
	"github.com/fabkit/fabkit/pxml/pts"
)

// patience bounds waits that end at once unless something is broken.
const patience = 30 * time.Second

// TestMain fails if any goroutine of the package outlives the tests.
func TestMain(m *testing.M) {
	code := m.Run()
	var stacks string
	if !eventually(func() bool {
		buf := make([]byte, 1<<20)
		stacks = string(buf[:runtime.Stack(buf, true)])
		return !strings.Contains(stacks, "fabkit/pxml/pts.")
	}) {
		fmt.Println("goroutines are left behind:\n" + stacks)
		code = 1
	}
	os.Exit(code)
}

func eventually(holds func() bool) bool {
	for start := time.Now(); !holds(); time.Sleep(time.Millisecond) {
		if time.Since(start) > patience {
			return false
		}
	}
	return true
}

func waitFor(t *testing.T, what string, holds func() bool) {
	t.Helper()
	if !eventually(holds) {
		t.Fatalf("gave up waiting for %s", what)
	}
}

// echo answers with the number of each order. Some numbers make it misbehave.
var echo = pts.HandlerFunc(func(ctx context.Context, request *pxml.Document) (*pxml.Document, error) {
	answer := new(pxml.Document)
	for _, order := range request.Orders {
		switch order.OrderNo {
		case "panic":
			panic("secret")
		case "fail":
			return nil, errors.New("no parameters\x00")
		case "unwritable":
			order.OrderNo = "\x00"
		case "hang":
			<-ctx.Done()
			return nil, ctx.Err()
		}
		answer.Feedback = append(answer.Feedback, pxml.Feedback{ItemType: pxml.ItemOrder, GlobalID: order.GlobalID, Code: order.OrderNo})
	}
	return answer, nil
})

// gate holds each request until it is opened.
type gate struct{ entered, open chan struct{} }

func newGate() *gate { return &gate{make(chan struct{}, 100), make(chan struct{})} }

func (g *gate) Test(ctx context.Context, request *pxml.Document) (*pxml.Document, error) {
	g.entered <- struct{}{}
	select {
	case <-g.open:
		return echo(ctx, request)
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

func request(id, orderNo string) *pxml.Document {
	return &pxml.Document{DocInfo: pxml.DocInfo{GlobalID: id}, Orders: []pxml.Order{{OrderNo: orderNo}}}
}

func requestText(id, orderNo string) string {
	return fmt.Sprintf(`<PXML_Document xmlns="http://progress-m.com/ProgressXML/Version1"><DocInfo GlobalID="%s"/>`+
		`<Order><OrderNo>%s</OrderNo></Order></PXML_Document>`, id, orderNo)
}

// background runs a server until stop, which waits for it, or the end of the test.
func background(t *testing.T, serve func(context.Context) error) (stop func()) {
	ctx, cancel := context.WithCancel(context.Background())
	done := make(chan error, 1)
	go func() { done <- serve(ctx) }()
	stop = sync.OnceFunc(func() {
		cancel()
		if err := <-done; err != nil {
			t.Error(err)
		}
	})
	t.Cleanup(stop)
	return stop
}

func listen(t *testing.T) net.Listener {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { listener.Close() })
	return listener
}

func serve(t *testing.T, s *pts.Server) (addr string, stop func()) {
	listener := listen(t)
	return listener.Addr().String(), background(t, func(ctx context.Context) error { return s.Serve(ctx, listener) })
}

// plainAnswer is an answer as encoding/xml reads it.
type plainAnswer struct {
	DocInfo struct {
		GlobalID string `xml:",attr"`
	}
	Feedback []struct{ MessageType, Code, InfoValue string }
}

func (a plainAnswer) String() string {
	text := a.DocInfo.GlobalID + ":"
	for _, f := range a.Feedback {
		text += strings.Join(strings.Fields(f.MessageType+" "+f.Code+" "+f.InfoValue), " ")
	}
	return text
}

// plainClient uses nothing of this library.
type plainClient struct {
	*net.TCPConn
	t   *testing.T
	dec *xml.Decoder
}

func dial(t *testing.T, addr string) *plainClient {
	conn, err := net.Dial("tcp", addr)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { conn.Close() })
	conn.SetDeadline(time.Now().Add(patience))
	return &plainClient{conn.(*net.TCPConn), t, xml.NewDecoder(conn)}
}

func (c *plainClient) send(text string) *plainClient {
	if _, err := c.Write([]byte(text)); err != nil {
		c.t.Error(err)
	}
	return c
}

// expect reads an answer, which must start with prefix and hold the other parts.
func (c *plainClient) expect(prefix string, parts ...string) *plainClient {
	c.t.Helper()
	var answer plainAnswer
	got := fmt.Sprint(c.dec.Decode(&answer))
	if got == "<nil>" {
		got = answer.String()
	}
	ok := strings.HasPrefix(got, prefix)
	for _, part := range parts {
		ok = ok && strings.Contains(got, part)
	}
	if !ok {
		c.t.Errorf("got %s, want %s %q", got, prefix, parts)
	}
	return c
}

// errorLog collects what OnError is told.
type errorLog struct {
	mu    sync.Mutex
	lines []string
}

func (l *errorLog) add(err error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.lines = append(l.lines, err.Error())
}

func (l *errorLog) count(part string) int {
	l.mu.Lock()
	defer l.mu.Unlock()
	n := 0
	for _, line := range l.lines {
		if strings.Contains(line, part) {
			n++
		}
	}
	return n
}
