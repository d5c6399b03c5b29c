// Ptsserver is a PXML Production Test Service for a mesh welding and bending
// machine whose limits are flags.
//
//	ptsserver [-listen ADDR] [-dirs REQ,FB]... [-limits N] [machine flags]
//
// It answers with the faults that Validate finds in a request, then with what the
// machine cannot make, and then, if the request asks for it, with the time that
// production takes.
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
	"math"
	"net"
	"os"
	"os/signal"
	"strings"
	"sync"
	"syscall"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/pxml/pts"
)

// requestBytes is the size of the largest request, before -limits multiplies it.
const requestBytes = 16 << 20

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
	factor := flags.Int("limits", 1, "multiply the limits on the size of a request by `N`")
	var pairs []pts.Dirs
	flags.Func("dirs", "also serve the request and feedback directories `REQ,FB`; may be repeated", func(value string) error {
		request, feedback, _ := strings.Cut(value, ",")
		pairs = append(pairs, pts.Dirs{Request: request, Feedback: feedback})
		if request == "" || feedback == "" {
			return errors.New("give two directories, with a comma between them")
		}
		return nil
	})
	m := newMachine(flags)
	flags.Usage = func() {
		fmt.Fprintln(stderr, "usage: ptsserver [-listen ADDR] [-dirs REQ,FB]... [-limits N] [machine flags]")
		flags.PrintDefaults()
	}
	if err := flags.Parse(args); err == flag.ErrHelp {
		return 0
	} else if err != nil {
		return 2
	}
	if flags.NArg() > 0 || *addr == "" || *factor < 1 {
		flags.Usage()
		return 2
	}

	var printing sync.Mutex
	complain := func(err error) {
		printing.Lock()
		defer printing.Unlock()
		if errors.Is(err, fabkit.ErrLimit) {
			err = fmt.Errorf("%w; -limits N raises the limits", err)
		}
		fmt.Fprintln(stderr, fabkit.Printable(err.Error()))
	}
	m.limits = fabkit.Limits{}.Times(*factor)
	server := &pts.Server{
		Handler: m, Machine: *name, Comment: m.String(), OnError: complain,
		Options: &fabkit.Options{Limits: m.limits}, MaxBytes: requestBytes * min(*factor, math.MaxInt/requestBytes),
	}
	listener, err := net.Listen("tcp", *addr)
	if err == nil {
		fmt.Fprintln(stdout, listener.Addr())
		err = serve(ctx, server, listener, pairs)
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
