// Viewer shows fabrication files of any format in a browser: summary, drawing,
// solid, findings and downloads.
//
//	viewer [-listen ADDR] [flags] [PATH...]
//
// It prints its address first. Files are dropped on the page, or picked from the
// files and folders given as PATH. It has no login: with an address other than
// loopback, everyone who can reach that can read those folders.
package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"os/signal"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/fabkit/fabkit"
	"golang.org/x/text/encoding"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	os.Exit(run(ctx, os.Args[1:], os.Stdout, os.Stderr))
}

func run(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	flags := flag.NewFlagSet("viewer", flag.ContinueOnError)
	flags.SetOutput(stderr)
	listen := flags.String("listen", "127.0.0.1:0", "the `ADDR` to serve on; port 0 picks a free one")
	megabytes := flags.Int64("max-mb", 64, "the largest file, in `MB`")
	timeout := flags.Duration("timeout", time.Minute, "the longest that one request may take")
	workers := flags.Int("workers", min(runtime.GOMAXPROCS(0), 4), "how many files are worked on at once")
	limits := flags.Int("limits", 1, "multiply the limits on memory and work by `N`")
	var named encoding.Encoding
	flags.Func("encoding", "the `NAME` of the encoding of files that do not give one, such as windows-1251", func(name string) (err error) {
		named, err = fabkit.EncodingByName(name)
		return err
	})
	if err := flags.Parse(args); err == flag.ErrHelp {
		return 0
	} else if err != nil {
		return 2
	}
	isFlag := func(path string) bool { return strings.HasPrefix(path, "-") }
	if min(*megabytes, int64(*timeout), int64(*workers), int64(*limits)) < 1 || slices.ContainsFunc(flags.Args(), isFlag) {
		fmt.Fprintln(stderr, "usage: viewer [flags] [PATH...]\nFlags come before the paths, and their numbers are positive.")
		return 2
	}

	s := &server{maxBytes: *megabytes << 20, timeout: *timeout, limits: fabkit.Limits{}.Times(*limits), encoding: named, busy: make(chan struct{}, *workers)}
	if err := s.serve(ctx, *listen, flags.Args(), stdout); err != nil {
		fmt.Fprintln(stderr, "viewer:", err)
		return 1
	}
	return 0
}

// serve runs until ctx ends.
func (s *server) serve(ctx context.Context, address string, paths []string, stdout io.Writer) error {
	for _, path := range paths {
		folder, err := openFolder(path)
		if err != nil {
			return err
		}
		defer folder.root.Close()
		s.folders = append(s.folders, folder)
	}
	listener, err := net.Listen("tcp", address)
	if err != nil {
		return err
	}
	s.loopback = listener.Addr().(*net.TCPAddr).IP.IsLoopback()
	fmt.Fprintf(stdout, "http://%s/\n", listener.Addr())

	httpServer := &http.Server{
		Handler:           s.handler(),
		ReadHeaderTimeout: 10 * time.Second,
		ReadTimeout:       s.timeout + time.Second,
		WriteTimeout:      s.timeout + 10*time.Second, // time enough to say that time is up
		MaxHeaderBytes:    16 << 10,
	}
	context.AfterFunc(ctx, func() { httpServer.Close() })
	if err := httpServer.Serve(listener); err != http.ErrServerClosed {
		return err
	}
	return nil
}
