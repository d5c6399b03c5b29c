package pts

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/pxml"
)

// DefaultPort is the TCP port that the specification names.
const DefaultPort = 56693

const (
	defaultMaxBytes = 16 << 20
	defaultPoll     = 100 * time.Millisecond
)

// Server answers requests with a [Handler]. Every request gets one answer, which
// has the GlobalID of its DocInfo. If the request names cultures, descriptions
// in other languages are left out wherever one in those remains.
//
// A setting that is zero or less has its default. One Server can serve several
// listeners and directories at once, and must not be changed meanwhile.
type Server struct {
	// Handler gets each request after [pxml.Document.GenerateGlobalIDs], so that
	// its feedback can name any item.
	Handler Handler

	Machine string        // for each Feedback that names none
	Comment string        // for each answer's DocInfo, if it has none: the software and the date of its parameters
	Options *pxml.Options // for reading requests; OnFinding is called from many goroutines

	MaxBytes int // of one request; default 16 MiB
	MaxConns int // on one listener, where further clients wait; default 256

	IdleTimeout     time.Duration // until a connection's next request starts; default 10 minutes
	ReadTimeout     time.Duration // from then until it is complete, and for a cut-off file to change; default 1 minute
	TestTimeout     time.Duration // the deadline of the handler's context; default 5 minutes
	WriteTimeout    time.Duration // for sending an answer; default 1 minute
	ShutdownTimeout time.Duration // for requests in progress once serving ends; default 10 seconds
	PollInterval    time.Duration // between looks at a directory; default 100 ms

	// OnError, if set, is told of each bad request, failure of the handler and
	// trouble with a connection or file. It is called from many goroutines.
	OnError func(error)
}

var errNoHandler = errors.New("pts: the server has no Handler")

func positiveOr[T int | time.Duration](value, fallback T) T {
	if value > 0 {
		return value
	}
	return fallback
}

func (s *Server) readTimeout() time.Duration { return positiveOr(s.ReadTimeout, time.Minute) }

// report passes on an error that concerns a client or a file.
func (s *Server) report(source string, err error) {
	if s.OnError == nil {
		return
	}
	if p := (panicError{}); errors.As(err, &p) {
		err = errors.New("the handler panicked: " + p.details)
	}
	s.OnError(fmt.Errorf("pts: %s: %w", source, err))
}

// withGrace returns the context for work in progress, which ends
// ShutdownTimeout after ctx does, or on release.
func (s *Server) withGrace(ctx context.Context) (work context.Context, release func()) {
	work, cancel := context.WithCancel(context.WithoutCancel(ctx))
	done := make(chan struct{})
	go func() {
		defer close(done)
		select {
		case <-ctx.Done():
			sleep(work, positiveOr(s.ShutdownTimeout, 10*time.Second))
			cancel()
		case <-work.Done():
		}
	}()
	return work, func() { cancel(); <-done }
}

// sleep waits, and reports whether ctx is still live.
func sleep(ctx context.Context, d time.Duration) bool {
	select {
	case <-ctx.Done():
	case <-time.After(d):
	}
	return ctx.Err() == nil
}

// answer tests a request, and returns the text of the answer.
func (s *Server) answer(ctx context.Context, source string, request *pxml.Document) []byte {
	id, cultures := request.DocInfo.GlobalID, request.DocInfo.RequestedCultures()
	if err := request.GenerateGlobalIDs(); err != nil {
		return s.refuse(source, CodeBadRequest, id, err)
	}
	ctx, cancel := context.WithTimeout(ctx, positiveOr(s.TestTimeout, 5*time.Minute))
	defer cancel()
	ctx = context.WithValue(ctx, reporterKey{}, func(err error) { s.report(source, err) })
	answer, err := call(ctx, s.Handler, request)
	var text []byte
	if err == nil {
		text, err = s.encode(id, *answer, cultures)
	}
	if err != nil {
		return s.refuse(source, CodeTestFailed, id, err)
	}
	return text
}

// reporterKey is the context key of the function to which a Series or Parallel reports a member's failure.
type reporterKey struct{}

// refuse returns the text of an error answer.
func (s *Server) refuse(source, code, id string, cause error) []byte {
	s.report(source, cause)
	answer := pxml.Document{Feedback: []pxml.Feedback{failure(code, id, cause)}}
	text, err := s.encode(id, answer, nil)
	if err != nil { // which can only be for the server's Machine or Comment
		text, _ = new(Server).encode(id, answer, nil)
	}
	return text
}

// encode completes a copy of an answer, since a handler may give the same one twice.
func (s *Server) encode(id string, answer pxml.Document, cultures []string) ([]byte, error) {
	answer.DocInfo.GlobalID = id
	if answer.DocInfo.Comment == "" {
		answer.DocInfo.Comment = s.Comment
	}
	answer.Feedback = slices.Clone(answer.Feedback)
	for i := range answer.Feedback {
		f := &answer.Feedback[i]
		f.Descriptions = inCultures(f.Descriptions, cultures)
		if f.Machine == "" {
			f.Machine = s.Machine
		}
	}
	return encodeMessage(answer)
}

// encodeMessage writes a document as UTF-8, with only a line end after its root.
func encodeMessage(doc pxml.Document) ([]byte, error) {
	var text bytes.Buffer
	doc.Epilogue, doc.Style = nil, fabkit.TextStyle{}
	err := pxml.Encode(&text, &doc, nil)
	return text.Bytes(), err
}
