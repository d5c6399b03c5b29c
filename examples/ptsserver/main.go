// Ptsserver is a PXML Production Test Service for a mesh welding and bending
// machine whose limits are flags.
//
//	ptsserver [-listen ADDR] [-dirs REQ,FB]... [limits]
//
// It listens on loopback unless told otherwise, prints its address first, and
// answers in English and German until it is interrupted. The exit status is 1 on
// failure, and 2 for wrong usage.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"net"
	"os"
	"os/signal"
	"strings"
	"sync"
	"syscall"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/pxml/pts"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	status := run(ctx, os.Args[1:], os.Stdout, os.Stderr)
	stop()
	os.Exit(status)
}

func run(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	flags := flag.NewFlagSet("ptsserver", flag.ContinueOnError)
	flags.SetOutput(stderr)
	addr := flags.String("listen", fmt.Sprintf("127.0.0.1:%d", pts.DefaultPort), "the `ADDR` to listen on; :PORT is open to the whole network")
	name := flags.String("machine", "ptsserver", "the `NAME` that each message gives as its machine")
	var pairs []pts.Dirs
	flags.Func("dirs", "also serve the request and feedback directories `REQ,FB`; may be repeated", func(value string) error {
		request, feedback, _ := strings.Cut(value, ",")
		if pairs = append(pairs, pts.Dirs{Request: request, Feedback: feedback}); request == "" || feedback == "" {
			return errors.New("give two directories, with a comma between them")
		}
		return nil
	})
	m := newMachine(flags)
	flags.Usage = func() {
		fmt.Fprintln(stderr, "usage: ptsserver [-listen ADDR] [-dirs REQ,FB]... [limits]")
		flags.PrintDefaults()
	}
	if err := flags.Parse(args); err == flag.ErrHelp {
		return 0
	} else if err != nil {
		return 2
	}
	if flags.NArg() > 0 || *addr == "" {
		flags.Usage()
		return 2
	}

	var printing sync.Mutex
	complain := func(err error) {
		printing.Lock()
		defer printing.Unlock()
		fmt.Fprintln(stderr, fabkit.Printable(err.Error()))
	}
	listener, err := net.Listen("tcp", *addr)
	if err == nil {
		fmt.Fprintln(stdout, listener.Addr())
		err = serve(ctx, &pts.Server{Handler: m, Machine: *name, Comment: m.String(), OnError: complain}, listener, pairs)
	}
	if err != nil {
		complain(err)
		return 1
	}
	return 0
}

// serve runs both transports, and ends each when the other ends.
func serve(ctx context.Context, server *pts.Server, listener net.Listener, pairs []pts.Dirs) error {
	ctx, stop := context.WithCancel(ctx)
	var dirs sync.WaitGroup
	var dirsErr error
	if len(pairs) > 0 {
		dirs.Go(func() {
			dirsErr = server.ServeDirs(ctx, pairs...)
			stop()
		})
	}
	err := server.Serve(ctx, listener)
	stop()
	dirs.Wait()
	return errors.Join(err, dirsErr)
}
