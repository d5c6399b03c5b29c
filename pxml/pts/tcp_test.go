package pts_test

import (
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/pxml"
	"github.com/fabkit/fabkit/pxml/pts"
)

func TestPlainClient(t *testing.T) {
	addr, _ := serve(t, &pts.Server{Handler: echo})
	c := dial(t, addr)
	c.send(requestText("1", "Größe")).expect("1:Größe")
	c.send("\r\n<?xml version='1.0'?>" + requestText("2", "b") + "<!-- end -->\x00" + requestText("3", "<![CDATA[</PXML_Document>]]>"))
	c.expect("2:b").expect("3:</PXML_Document>")
	c.send(requestText("4", "d")).CloseWrite()
	c.expect("4:d").expect("EOF")
}

func TestSavedFormsOverTCP(t *testing.T) {
	addr, _ := serve(t, &pts.Server{Handler: echo})
	for name, data := range testkit.SavedForms(t, []byte("<?xml version='1.0'?>\n"+requestText("ü", "Größe")+"\n")) {
		t.Run(name, func(t *testing.T) {
			dial(t, addr).send(string(data)).expect("ü:Größe").send(string(data)).expect("ü:Größe")
		})
	}
}

func TestRequestSplitAtAnyByte(t *testing.T) {
	addr, _ := serve(t, &pts.Server{Handler: echo})
	c, text := dial(t, addr), "\ufeff"+requestText("1", "ü")
	for cut := range len(text) {
		c.send(text[:cut])
		time.Sleep(100 * time.Microsecond)
		c.send(text[cut:]).expect("1:ü")
	}
}

func TestBadRequestsHarmNoOne(t *testing.T) {
	var log errorLog
	addr, _ := serve(t, &pts.Server{Handler: echo, MaxBytes: 1000, OnError: log.add})
	bystander := dial(t, addr).send(requestText("0", "a")[:50])

	// These leave the connection in step.
	c := dial(t, addr)
	c.send(requestText("1", "panic")).expect("1:error TestFailed internal error")
	c.send(requestText("2", "fail")).expect("2:error TestFailed no parameters")
	c.send(requestText("3", "unwritable")).expect("3:error TestFailed", "Feedback[0].Code")
	c.send(requestText("4", "a</OrderNo><OrderNo>b")).expect("4:error BadRequest", "given twice")
	c.send("<html/>").expect(":error BadRequest", "wrong format")
	c.send("<?xml version='1.0' encoding='utf-8'?>"+requestText("5", "\xfc")).expect("5:error BadRequest", "not valid utf-8")
	c.send(requestText("6", "ok")).expect("6:ok")

	dial(t, addr).send(requestText("7", "</Order>")+requestText("8", "a")).expect("7:error BadRequest", "line 1:").expect("EOF")
	dial(t, addr).send("hello\r\n").expect(":error BadRequest").expect("EOF")
	dial(t, addr).send(requestText("9", strings.Repeat("a", 100_000))).expect("9:error BadRequest", "MaxBytes is 1000").expect("EOF")
	cut := dial(t, addr).send(requestText("10", "a")[:100])
	cut.CloseWrite()
	cut.expect("10:error BadRequest", "unexpected EOF")

	bystander.send(requestText("0", "a")[50:]).expect("0:a")
	if log.count("panicked: secret") != 1 || log.count("pts: 127.0.0.1:") != 10 {
		t.Errorf("reported: %q", log.lines)
	}
}

func TestMaxBytesIsExact(t *testing.T) {
	text := requestText("1", "a")
	addr, _ := serve(t, &pts.Server{Handler: echo, MaxBytes: len(text)})
	dial(t, addr).send(text+"\n").expect("1:a").send(requestText("1", "ab")).expect("1:error BadRequest", "MaxBytes")
}

func TestSlowAndVanishingClients(t *testing.T) {
	const short = 50 * time.Millisecond
	addr, _ := serve(t, &pts.Server{Handler: echo, IdleTimeout: short})
	dial(t, addr).expect("EOF")

	addr, _ = serve(t, &pts.Server{Handler: echo, ReadTimeout: short})
	dial(t, addr).send(requestText("1", "a")[:100]).expect("", "error BadRequest", "timeout").expect("EOF")

	// With one slot, each client is served only if the one before has freed it.
	addr, _ = serve(t, &pts.Server{Handler: echo, MaxConns: 1, TestTimeout: short})
	for _, text := range []string{"", requestText("1", "a")[:100], requestText("1", "a"), requestText("1", "hang")} {
		c := dial(t, addr).send(text)
		c.SetLinger(0)
		c.Close()
	}
	dial(t, addr).send(requestText("2", "hang")).expect("2:error TestFailed", "deadline")
}

func TestClientThatNeverReads(t *testing.T) {
	var log errorLog
	large := pts.HandlerFunc(func(context.Context, *pxml.Document) (*pxml.Document, error) {
		return &pxml.Document{Feedback: []pxml.Feedback{{InfoValue: strings.Repeat("a", 1<<20)}}}, nil
	})
	addr, _ := serve(t, &pts.Server{Handler: large, WriteTimeout: 50 * time.Millisecond, OnError: log.add})
	dial(t, addr).send(strings.Repeat(requestText("1", "a"), 100))
	waitFor(t, "the write to time out", func() bool { return log.count("timeout") == 1 })
}

func TestMaxConns(t *testing.T) {
	addr, _ := serve(t, &pts.Server{Handler: echo, MaxConns: 1})
	first := dial(t, addr).send(requestText("1", "a")).expect("1:a")
	second := dial(t, addr).send(requestText("2", "b"))
	second.SetReadDeadline(time.Now().Add(50 * time.Millisecond))
	if _, err := second.Read(make([]byte, 1)); !errors.Is(err, os.ErrDeadlineExceeded) {
		t.Fatalf("the second client is served at once: %v", err)
	}
	first.Close()
	second.SetReadDeadline(time.Now().Add(patience))
	second.expect("2:b")
}

func TestGracefulShutdown(t *testing.T) {
	g := newGate()
	addr, stop := serve(t, &pts.Server{Handler: g, ShutdownTimeout: patience})
	idle, busy := dial(t, addr), dial(t, addr).send(requestText("1", "a"))
	<-g.entered
	go stop()
	idle.expect("EOF")
	close(g.open)
	busy.expect("1:a").expect("EOF").Close()
}

func TestShutdownCancelsInTheEnd(t *testing.T) {
	g := newGate()
	addr, stop := serve(t, &pts.Server{Handler: g, ShutdownTimeout: 10 * time.Millisecond})
	dial(t, addr).send("<PXML_Doc")
	dial(t, addr).send(requestText("1", "a"))
	<-g.entered
	start := time.Now()
	stop()
	if time.Since(start) > patience {
		t.Error("the server waited for its clients")
	}
}

func TestServeFailures(t *testing.T) {
	if err := new(pts.Server).Serve(t.Context(), listen(t)); err == nil {
		t.Error("a server without a handler serves")
	}
	listener := listen(t)
	listener.Close()
	if err := (&pts.Server{Handler: echo}).Serve(t.Context(), listener); !errors.Is(err, net.ErrClosed) {
		t.Errorf("got %v", err)
	}
}

func TestHundredClients(t *testing.T) {
	const clients, each = 100, 5
	// No first request is answered until all are in, so they are truly at once.
	var arrived atomic.Int32
	allIn := make(chan struct{})
	addr, _ := serve(t, &pts.Server{Handler: pts.HandlerFunc(func(ctx context.Context, r *pxml.Document) (*pxml.Document, error) {
		if arrived.Add(1) == clients {
			close(allIn)
		}
		select {
		case <-allIn:
		case <-ctx.Done():
		}
		return echo(ctx, r)
	})})
	shared := &pts.Client{Addr: addr, MaxConns: clients, Timeout: patience}
	defer shared.Close()
	var all sync.WaitGroup
	for i := range clients {
		var plain *plainClient
		if i%2 == 0 {
			plain = dial(t, addr)
		}
		all.Go(func() {
			for k := range each {
				id := fmt.Sprint(i, "-", k, ";")
				if plain != nil {
					plain.send(requestText(id, id)).expect(id + ":" + id)
				} else if answer, err := shared.Test(t.Context(), request(id, id)); err != nil || answer.DocInfo.GlobalID != id || answer.Feedback[0].Code != id {
					t.Errorf("%s: got %+v, %v", id, answer, err)
				}
			}
		})
	}
	all.Wait()
	if arrived.Load() != clients*each {
		t.Errorf("%d requests arrived", arrived.Load())
	}
}

func TestAnswerIsCompleted(t *testing.T) {
	texts := []pxml.Description{{Culture: "en", Text: "e"}, {Culture: "de", Text: "d"}, {Culture: "fr-FR", Text: "f"}}
	fixed := &pxml.Document{Feedback: []pxml.Feedback{{Descriptions: texts}, {Machine: "other", Descriptions: texts[:1]}}}
	addr, _ := serve(t, &pts.Server{Machine: "M1", Comment: "v2", Handler: pts.HandlerFunc(func(context.Context, *pxml.Document) (*pxml.Document, error) {
		return fixed, nil
	})})
	client := &pts.Client{Addr: addr}
	defer client.Close()
	asked := &pxml.Document{DocInfo: pxml.DocInfo{Modes: []pxml.Mode{{ID: "RequestedCulture", Val: "fr-BE"}, {ID: "RequestedCulture", Val: "DE"}}}}
	answer, err := client.Test(t.Context(), asked)
	if err != nil {
		t.Fatal(err)
	}
	want := []pxml.Feedback{{Machine: "M1", Descriptions: []pxml.Description{texts[2], texts[1]}}, {Machine: "other", Descriptions: texts[:1]}}
	if diff := testkit.Diff(want, answer.Feedback); diff != "" || answer.DocInfo.Comment != "v2" || len(answer.DocInfo.GlobalID) != 36 {
		t.Errorf("%+v\n%s", answer.DocInfo, diff)
	}
	if asked.DocInfo.GlobalID != "" || fixed.Feedback[0].Machine != "" || !cmp.Equal(fixed.Feedback[0].Descriptions, texts) {
		t.Error("the caller's or the handler's document is modified")
	}
}

// plainServer answers each request with the next reply, and uses nothing of
// this library. An empty reply closes the connection.
func plainServer(t *testing.T, replies ...string) (addr string) {
	listener := listen(t)
	go func() {
		for len(replies) > 0 {
			conn, err := listener.Accept()
			if err != nil {
				return
			}
			for dec := xml.NewDecoder(conn); dec.Decode(new(plainAnswer)) == nil && len(replies) > 0; {
				reply := replies[0]
				replies = replies[1:]
				if reply == "" {
					break
				}
				io.WriteString(conn, reply)
			}
			conn.Close()
		}
	}()
	return listener.Addr().String()
}

func TestClientAgainstAPlainServer(t *testing.T) {
	client := &pts.Client{MaxBytes: 1000, Timeout: patience, Addr: plainServer(t,
		requestText("stale", "x")+"\n"+requestText("A", "1"),
		"", // as after a restart: the client must ask again
		requestText("a", "2"),
		requestText("", "3"),
		requestText("a", strings.Repeat("x", 1000)),
		"<a></b>",
		"",
		requestText("stale", "x"))}
	defer client.Close()
	for _, want := range []string{"1", "2", "3", "MaxBytes is 1000", "end tag", "no answer: EOF", `deadline exceeded: no answer but one to request "stale"`} {
		if strings.HasPrefix(want, "deadline") {
			client.Timeout = 300 * time.Millisecond
		}
		answer, err := client.Test(t.Context(), request("a", ""))
		if err == nil && answer.Orders[0].OrderNo != want || err != nil && (len(want) == 1 || !strings.Contains(err.Error(), want)) {
			t.Errorf("got %+v, %v; want %s", answer, err, want)
		}
	}
}

func TestClientGivesUp(t *testing.T) {
	g := newGate()
	addr, _ := serve(t, &pts.Server{Handler: g, MaxBytes: 10_000})
	client := &pts.Client{Addr: addr, MaxConns: 1}
	ctx, cancel := context.WithCancel(t.Context())
	go func() { <-g.entered; cancel() }()
	if _, err := client.Test(ctx, request("1", "a")); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	close(g.open)
	if answer, err := client.Test(t.Context(), request("1", "b")); err != nil || answer.Feedback[0].Code != "b" {
		t.Errorf("after a cancelled request: %+v, %v", answer, err)
	}
	if answer, err := client.Test(t.Context(), request("2", strings.Repeat("a", 1<<20))); err != nil || answer.Feedback[0].Code != pts.CodeBadRequest {
		t.Errorf("too large a request: %+v, %v", answer, err)
	}
	if _, err := client.Test(t.Context(), request("3", "\x00")); !errors.As(err, new(*fabkit.Error)) {
		t.Errorf("got %v", err)
	}
	client.Close()
	if _, err := client.Test(t.Context(), request("4", "a")); !errors.Is(err, net.ErrClosed) {
		t.Errorf("got %v", err)
	}
}
