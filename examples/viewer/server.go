package main

import (
	"context"
	"embed"
	"errors"
	"io/fs"
	"net"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/fabkit/fabkit"
	"golang.org/x/text/encoding"
)

//go:embed page
var assets embed.FS

// The page runs only its own scripts, and loads nothing from outside.
const policy = "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src 'self' blob:; " +
	"base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'"

type server struct {
	folders  []folder
	loopback bool
	maxBytes int64
	timeout  time.Duration
	limits   fabkit.Limits
	encoding encoding.Encoding // nil if each file's is guessed
	busy     chan struct{}     // holds one token for each request at work
}

// handler serves the page and its API. A request names its file by ?folder=N&name=PATH,
// or posts it as its body. No upload is kept, so the page sends it again for each request.
func (s *server) handler() http.Handler {
	page, _ := fs.Sub(assets, "page")
	mux := http.NewServeMux()
	mux.Handle("GET /", http.FileServerFS(page))
	mux.Handle("GET /api/files", s.limited(s.listFiles))
	mux.Handle("GET /api/source", s.limited(s.source))
	for _, method := range []string{"GET", "POST"} {
		mux.Handle(method+" /api/report", s.limited(s.report))
		mux.Handle(method+" /api/convert", s.limited(s.convert))
	}
	return s.guarded(mux)
}

// guarded keeps the pages of other sites out.
func (s *server) guarded(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		h := w.Header()
		h.Set("Content-Security-Policy", policy)
		h.Set("Cross-Origin-Resource-Policy", "same-origin")
		h.Set("X-Content-Type-Options", "nosniff")
		h.Set("Referrer-Policy", "same-origin")
		h.Set("Cache-Control", "no-store")
		switch {
		case s.loopback && !isLoopbackName(r.Host): // a site may point its own name at this machine
			http.Error(w, "this server answers to localhost only", http.StatusForbidden)
		case isFromOtherOrigin(r):
			http.Error(w, "this server answers to its own page only", http.StatusForbidden)
		default:
			next.ServeHTTP(w, r)
		}
	})
}

func isLoopbackName(host string) bool {
	name := (&url.URL{Host: host}).Hostname()
	return strings.EqualFold(name, "localhost") || net.ParseIP(name).IsLoopback()
}

// isFromOtherOrigin lets another site link to the page, and nothing more.
func isFromOtherOrigin(r *http.Request) bool {
	if origin := r.Header.Get("Origin"); origin != "" && origin != "http://"+r.Host && origin != "https://"+r.Host {
		return true
	}
	site := r.Header.Get("Sec-Fetch-Site")
	return (site == "cross-site" || site == "same-site") && r.URL.Path != "/"
}

// limited bounds the time of a request and how many are at work, and turns its
// error into an answer. The request's context also ends when the client leaves.
func (s *server) limited(work func(http.ResponseWriter, *http.Request) error) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		ctx, cancel := context.WithTimeout(r.Context(), s.timeout)
		defer cancel()
		select {
		case s.busy <- struct{}{}:
			defer func() { <-s.busy }()
		case <-ctx.Done():
			http.Error(w, "the server is busy; try again", http.StatusServiceUnavailable)
			return
		}
		if err := work(w, r.WithContext(ctx)); err != nil {
			http.Error(w, explain(err), statusOf(err))
		}
	})
}

func statusOf(err error) int {
	switch {
	case errors.Is(err, errTooLarge):
		return http.StatusRequestEntityTooLarge
	case errors.Is(err, fs.ErrNotExist):
		return http.StatusNotFound
	case errors.Is(err, context.DeadlineExceeded):
		return http.StatusServiceUnavailable
	}
	return http.StatusBadRequest
}

// explain names the flag that gets past a limit.
func explain(err error) string {
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		return "this takes too long; the server's flag -timeout allows more"
	case errors.Is(err, fabkit.ErrLimit):
		return err.Error() + "; the server's flag -limits raises it"
	}
	return err.Error()
}
