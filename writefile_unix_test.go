//go:build unix

package fabkit_test

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"syscall"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/testkit"
)

func writeNew(path string) error {
	return fabkit.WriteFile(path, func(w io.Writer) error {
		_, err := io.WriteString(w, "new")
		return err
	})
}

func must(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

func TestWriteFileFollowsADanglingLink(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.MkdirAll("a/b", 0o777), os.Symlink("a/b", "deep"), os.Symlink("deep/../target", "link"), os.Symlink("loop", "loop"))
	must(t, writeNew("link"))
	if _, err := os.Readlink("link"); err != nil || string(testkit.ReadFile(t, "a/target")) != "new" {
		t.Errorf("the link is gone: %v", err)
	}
	if writeNew("loop") == nil {
		t.Error("a link to itself was replaced")
	}
}

func TestWriteFileAppendsToAnOpenDescriptor(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("log", []byte("precious "), 0o666))
	log, err := os.OpenFile("log", os.O_WRONLY|os.O_APPEND, 0)
	must(t, err)
	defer log.Close()
	must(t, os.Symlink(fmt.Sprint("/dev/fd/", log.Fd()), "stdout"), writeNew("stdout"))
	if got := string(testkit.ReadFile(t, "log")); got != "precious new" {
		t.Errorf("the log holds %q", got)
	}
}

func TestWriteFileRespectsOwnersAndProtection(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("shared", nil, 0o600), os.Chmod("shared", 0o660), os.WriteFile("released", []byte("old"), 0o444))
	const nobody = 65534
	isRoot := os.Geteuid() == 0
	if isRoot {
		must(t, os.Chown("shared", nobody, nobody), os.Chown("released", nobody, nobody), os.Chmod(".", 0o777))
	}
	before, _ := os.Stat("shared")
	must(t, writeNew("shared"))
	after, _ := os.Stat("shared")
	if was, is := before.Sys().(*syscall.Stat_t), after.Sys().(*syscall.Stat_t); was.Uid != is.Uid || was.Gid != is.Gid || was.Mode != is.Mode {
		t.Errorf("owner %d:%d, mode %o", is.Uid, is.Gid, is.Mode)
	}

	if isRoot { // who may write anything
		must(t, syscall.Seteuid(nobody))
		defer func() { must(t, syscall.Seteuid(0)) }()
		must(t, writeNew("unprotected"))
	}
	if err := writeNew("released"); !errors.Is(err, fs.ErrPermission) || string(testkit.ReadFile(t, "released")) != "old" {
		t.Errorf("a write-protected file: %v", err)
	}
}
