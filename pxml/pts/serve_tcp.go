package pts

import (
	"bytes"
	"context"
	"errors"
	"io"
	"net"
	"sync"
	"time"

	"github.com/fabkit/fabkit/pxml"
)

// Serve answers the connections of a listener until ctx is done, and closes the
// listener. The requests of one connection are answered in order. If one is not
// well-formed XML, its end cannot be found, so its error answer is the last.
//
// When ctx is done, idle connections are closed, and requests in progress get
// ShutdownTimeout to finish before they are cancelled. Serve returns when all
// handlers have: nil, unless the listener failed.
func (s *Server) Serve(ctx context.Context, listener net.Listener) error {
	defer listener.Close()
	if s.Handler == nil {
		return errNoHandler
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	context.AfterFunc(ctx, func() { listener.Close() })
	work, release := s.withGrace(ctx)
	defer release()

	var conns sync.WaitGroup
	slots := make(chan struct{}, positiveOr(s.MaxConns, 256))
	for {
		conn, err := s.accept(ctx, listener, slots)
		if conn == nil {
			stop()
			conns.Wait()
			return err
		}
		conns.Go(func() {
			defer func() { <-slots }()
			s.serveConn(ctx, work, conn)
		})
	}
}

// accept waits for a free slot and a connection. It returns neither a
// connection nor an error once ctx is done.
func (s *Server) accept(ctx context.Context, listener net.Listener, slots chan<- struct{}) (net.Conn, error) {
	select {
	case slots <- struct{}{}:
	case <-ctx.Done():
		return nil, nil
	}
	for {
		conn, err := listener.Accept()
		var passing interface{ Temporary() bool }
		switch {
		case err == nil:
			return conn, nil
		case ctx.Err() != nil:
			return nil, nil
		case !errors.As(err, &passing) || !passing.Temporary():
			return nil, err
		}
		// Such as running out of file descriptors.
		s.report(listener.Addr().String(), err)
		sleep(ctx, 100*time.Millisecond)
	}
}

// serveConn waits for requests while ctx lasts, and answers them while work does.
func (s *Server) serveConn(ctx, work context.Context, conn net.Conn) {
	defer conn.Close()
	defer context.AfterFunc(work, func() { conn.Close() })()
	source := conn.RemoteAddr().String()
	frames := newDocumentSplitter(conn, positiveOr(s.MaxBytes, defaultMaxBytes), s.Options)
	for s.awaitRequest(ctx, conn, frames) {
		conn.SetReadDeadline(time.Now().Add(s.readTimeout()))
		text, frameErr := frames.next()
		var request *pxml.Document
		err := frameErr
		if err == nil {
			request, err = pxml.Decode(bytes.NewReader(text), s.Options)
		}
		if err == nil {
			text = s.answer(work, source, request)
		} else {
			text = s.refuse(source, CodeBadRequest, salvageID(text), err)
		}
		conn.SetWriteDeadline(time.Now().Add(positiveOr(s.WriteTimeout, time.Minute)))
		if _, err := conn.Write(text); err != nil {
			s.report(source, err)
			return
		}
		if frameErr != nil || ctx.Err() != nil {
			linger(conn)
			return
		}
	}
}

// awaitRequest reports whether a request has started.
func (s *Server) awaitRequest(ctx context.Context, conn net.Conn, frames *documentSplitter) bool {
	conn.SetReadDeadline(time.Now().Add(positiveOr(s.IdleTimeout, 10*time.Minute)))
	defer interruptOn(ctx, conn)()
	return frames.await() == nil
}

// interruptOn makes I/O on conn fail once ctx is done. After stop has returned,
// it touches conn no more.
func interruptOn(ctx context.Context, conn net.Conn) (stop func()) {
	done := make(chan struct{})
	cancel := context.AfterFunc(ctx, func() {
		conn.SetDeadline(time.Unix(1, 0))
		close(done)
	})
	return func() {
		if !cancel() {
			<-done
		}
	}
}

// linger lets the last answer arrive: closing with input unread would reset the
// connection, and the client might lose it.
func linger(conn net.Conn) {
	if half, ok := conn.(interface{ CloseWrite() error }); ok && half.CloseWrite() == nil {
		conn.SetReadDeadline(time.Now().Add(500 * time.Millisecond))
		io.Copy(io.Discard, conn)
	}
}
