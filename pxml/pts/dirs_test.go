package pts_test

import (
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/pxml/pts"
)

const poll = 2 * time.Millisecond

func newDirs(t *testing.T) pts.Dirs { return pts.Dirs{Request: t.TempDir(), Feedback: t.TempDir()} }

func serveDirs(t *testing.T, s *pts.Server, pairs ...pts.Dirs) (stop func()) {
	s.PollInterval = poll
	return background(t, func(ctx context.Context) error { return s.ServeDirs(ctx, pairs...) })
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func put(t *testing.T, dir, name, text string) {
	t.Helper()
	must(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666))
}

func exists(dir, name string) bool {
	_, err := os.Lstat(filepath.Join(dir, name))
	return err == nil
}

// expectFile waits until a request is gone, when its answer must be there and whole.
func expectFile(t *testing.T, dirs pts.Dirs, name, prefix string) {
	t.Helper()
	waitFor(t, name+" to be taken", func() bool { return !exists(dirs.Request, name) })
	var answer plainAnswer
	must(t, xml.Unmarshal(testkit.ReadFile(t, filepath.Join(dirs.Feedback, name)), &answer))
	if !strings.HasPrefix(answer.String(), prefix) {
		t.Errorf("%s: got %s, want %s", name, answer, prefix)
	}
}

// letServerLook returns once the server has looked at all earlier files at least twice.
func letServerLook(t *testing.T, dirs pts.Dirs) {
	for range 2 {
		put(t, dirs.Request, "zz", requestText("z", "z"))
		expectFile(t, dirs, "zz", "z:z")
	}
}

func TestDirectoryPairs(t *testing.T) {
	a, b := newDirs(t), newDirs(t)
	put(t, a.Request, "early", requestText("0", "early"))
	for _, name := range []string{".hidden", "a.TMP", "a.part"} {
		put(t, a.Request, name, requestText("0", "a"))
	}
	must(t, os.Mkdir(filepath.Join(a.Request, "folder"), 0o777))
	serveDirs(t, &pts.Server{Handler: echo, MaxBytes: 1000}, a, b)
	put(t, b.Request, "early", requestText("1", "b"))
	expectFile(t, a, "early", "0:early")
	expectFile(t, b, "early", "1:b")
	for text, want := range map[string]string{
		requestText("2", "panic"):                   "2:error TestFailed",
		requestText("3", "</Order>"):                "3:error BadRequest",
		requestText("4", strings.Repeat("a", 1000)): "4:error BadRequest limit exceeded",
		"<?xml version=1.0?><PXML_Document/>":       ":error BadRequest",
		requestText("5", "again"):                   "5:again",
	} {
		put(t, a.Request, "same name.pxml", text)
		expectFile(t, a, "same name.pxml", want)
	}
	if left, _ := os.ReadDir(a.Request); len(left) != 4 {
		t.Errorf("left: %v", left)
	}
}

func TestFileBeingWrittenIsNotTaken(t *testing.T) {
	dirs, text := newDirs(t), "\ufeff<?xml version='1.0' encoding='utf-8'?>"+requestText("1", "Größe")
	serveDirs(t, &pts.Server{Handler: echo}, dirs)
	var names []string
	for cut := range len(text) {
		names = append(names, fmt.Sprint("cut", cut), fmt.Sprint("reserved", cut))
		put(t, dirs.Request, fmt.Sprint("cut", cut), text[:cut])
		put(t, dirs.Request, fmt.Sprint("reserved", cut), text[:cut]+strings.Repeat("\x00", len(text)-cut))
	}
	letServerLook(t, dirs)
	for _, name := range names {
		if !exists(dirs.Request, name) || exists(dirs.Feedback, name) {
			t.Errorf("%s is taken", name)
		}
	}
	for _, name := range []string{"cut0", "cut100", "reserved100"} {
		put(t, dirs.Request, name, text)
		expectFile(t, dirs, name, "1:Größe")
	}
}

func TestWhatIsNoRequestStays(t *testing.T) {
	var log errorLog
	dirs := newDirs(t)
	files := map[string]string{
		"plan.pdf":   "%PDF-1.4\n<PXML_Document>",
		"padded.zip": "PK\x03\x04\x00\x00\x00\x00\x00",
		"note.pxml":  "hi",
		"logo.svg":   "<?xml version='1.0'?><svg/>",
		"schema.xsd": "<schema><element name='PXML_Document'/></schema>",
		"page.html":  "<html><br></html>",
	}
	for name, text := range files {
		put(t, dirs.Request, name, text)
	}
	serveDirs(t, &pts.Server{Handler: echo, OnError: log.add}, dirs)
	letServerLook(t, dirs)
	letServerLook(t, dirs)
	for name := range files {
		if !exists(dirs.Request, name) || exists(dirs.Feedback, name) || log.count(name) != 1 {
			t.Errorf("%s is taken, answered, or reported %d times", name, log.count(name))
		}
	}
	put(t, dirs.Request, "note.pxml", requestText("1", "a"))
	expectFile(t, dirs, "note.pxml", "1:a")
}

func TestAbandonedFileIsAnswered(t *testing.T) {
	dirs := newDirs(t)
	put(t, dirs.Request, "a", requestText("1", "a")[:100])
	serveDirs(t, &pts.Server{Handler: echo, ReadTimeout: 20 * time.Millisecond}, dirs)
	expectFile(t, dirs, "a", "1:error BadRequest")
}

func TestRestartBetweenSteps(t *testing.T) {
	dirs, g := newDirs(t), newGate()
	restart := func(want string) {
		t.Helper()
		stop := serveDirs(t, &pts.Server{Handler: echo}, dirs)
		expectFile(t, dirs, "a", want)
		stop()
	}

	// Stopped while testing.
	put(t, dirs.Request, "a", requestText("1", "a"))
	stop := serveDirs(t, &pts.Server{Handler: g, ShutdownTimeout: poll}, dirs)
	<-g.entered
	stop()
	if !exists(dirs.Request, "a") || exists(dirs.Feedback, "a") {
		t.Fatal("a cancelled test counts as done")
	}
	restart("1:a")

	// What a crash leaves while the answer is written, and before the request is deleted.
	put(t, dirs.Request, "a", requestText("2", "b"))
	const leftover = ".ABCDEFGHIJKLMNOPQRSTUV2345.tmp"
	put(t, dirs.Feedback, leftover, "<PXML_Doc")
	put(t, dirs.Feedback, ".notes.tmp", "of another program")
	restart("2:b")
	if exists(dirs.Feedback, leftover) || !exists(dirs.Feedback, ".notes.tmp") {
		t.Error("a restart must remove its own temporary files, and no others")
	}
	put(t, dirs.Request, "a", requestText("2", "b"))
	restart("2:b")
}

func TestShutdownFinishesTheFileInHand(t *testing.T) {
	dirs, g := newDirs(t), newGate()
	put(t, dirs.Request, "a", requestText("1", "a"))
	ctx, cancel := context.WithCancel(t.Context())
	go func() { <-g.entered; cancel(); close(g.open) }()
	must(t, (&pts.Server{Handler: g, PollInterval: poll}).ServeDirs(ctx, dirs))
	expectFile(t, dirs, "a", "1:a")
}

func TestRequestStaysUntilItsAnswerIsWritten(t *testing.T) {
	var log errorLog
	dirs, g := newDirs(t), newGate()
	close(g.open)
	obstacle := filepath.Join(dirs.Feedback, "a")
	must(t, os.Mkdir(obstacle, 0o777))
	put(t, dirs.Request, "a", requestText("1", "a"))
	serveDirs(t, &pts.Server{Handler: g, OnError: log.add}, dirs)
	letServerLook(t, dirs)
	if !exists(dirs.Request, "a") || log.count("not a regular file") != 1 || len(g.entered) != 3 {
		t.Fatalf("%d tests; reported %q", len(g.entered), log.lines)
	}
	must(t, os.Remove(obstacle))
	expectFile(t, dirs, "a", "1:a")
}

func TestRequestReplacedDuringItsTest(t *testing.T) {
	dirs, g := newDirs(t), newGate()
	put(t, dirs.Request, "a", requestText("1", "a"))
	serveDirs(t, &pts.Server{Handler: g}, dirs)
	<-g.entered
	put(t, dirs.Request, "a", requestText("2", "newer"))
	close(g.open)
	expectFile(t, dirs, "a", "2:newer")
}

func TestUnusableDirs(t *testing.T) {
	a, b := newDirs(t), newDirs(t)
	put(t, b.Request, "file", "")
	for _, pairs := range [][]pts.Dirs{
		nil, {{}}, {a, a}, {{Request: a.Request, Feedback: a.Request + "/."}}, {a, {Request: a.Feedback, Feedback: b.Feedback}},
		{{Request: a.Request, Feedback: filepath.Join(b.Request, "file")}},
	} {
		if err := (&pts.Server{Handler: echo}).ServeDirs(t.Context(), pairs...); err == nil {
			t.Errorf("%v is accepted", pairs)
		}
	}
}

func TestHundredDirClients(t *testing.T) {
	dirs := newDirs(t)
	client := &pts.DirClient{Dirs: dirs, PollInterval: 10 * poll, Timeout: 10 * poll}
	if _, err := client.Test(t.Context(), request("", "no server")); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("got %v", err)
	}
	client.Timeout = patience
	stop := serveDirs(t, &pts.Server{Handler: echo}, dirs)
	var all sync.WaitGroup
	for i := range 100 {
		all.Go(func() {
			if answer, err := client.Test(t.Context(), request("", fmt.Sprint(i))); err != nil || answer.Feedback[0].Code != fmt.Sprint(i) {
				t.Errorf("%d: got %+v, %v", i, answer, err)
			}
		})
	}
	all.Wait()
	stop()
	for _, dir := range []string{dirs.Request, dirs.Feedback} {
		if left, _ := os.ReadDir(dir); len(left) > 0 {
			t.Errorf("left: %v", left)
		}
	}
}
