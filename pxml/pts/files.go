package pts

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
	"github.com/fabkit/fabkit/internal/xmltok"
	"github.com/fabkit/fabkit/pxml"
)

// listFiles returns the regular files of a directory in the order of their
// names, without those that are hidden or temporary.
func listFiles(dir string) ([]fs.DirEntry, error) {
	entries, err := os.ReadDir(dir)
	entries = slices.DeleteFunc(entries, func(e fs.DirEntry) bool {
		name := strings.ToLower(e.Name())
		return !e.Type().IsRegular() || name[0] == '.' || name[0] == '~' || name == "thumbs.db" || name == "desktop.ini" ||
			slices.Contains([]string{".tmp", ".part", ".filepart"}, filepath.Ext(name))
	})
	slices.SortStableFunc(entries, func(a, b fs.DirEntry) int { return compareNatural(a.Name(), b.Name()) })
	return entries, err
}

// compareNatural compares runs of digits as numbers, so that 9 comes before 10.
func compareNatural(a, b string) int {
	const digits = "0123456789"
	for a != "" && b != "" {
		restA, restB := strings.TrimLeft(a, digits), strings.TrimLeft(b, digits)
		order := 0
		if len(restA) < len(a) && len(restB) < len(b) {
			x, y := strings.TrimLeft(a[:len(a)-len(restA)], "0"), strings.TrimLeft(b[:len(b)-len(restB)], "0")
			order = cmp.Or(cmp.Compare(len(x), len(y)), cmp.Compare(x, y))
		} else {
			order, restA, restB = cmp.Compare(a[0], b[0]), a[1:], b[1:]
		}
		a, b = restA, restB
		if order != 0 {
			return order
		}
	}
	return cmp.Compare(len(a), len(b))
}

// publish makes a file appear whole, and outlast a loss of power.
func publish(path string, text []byte) error {
	// Others can write to the directory, so a link or pipe there is not followed.
	if info, err := os.Lstat(path); err == nil && !info.Mode().IsRegular() {
		return &fs.PathError{Op: "write", Path: path, Err: errors.New("not a regular file")}
	}
	err := fabkit.WriteFile(path, func(w io.Writer) error {
		_, err := w.Write(text)
		return err
	})
	if dir, openErr := os.Open(filepath.Dir(path)); openErr == nil {
		_ = dir.Sync() // which Windows and some shares cannot do
		dir.Close()
	}
	return err
}

// removeTemporaries removes what [fabkit.WriteFile] leaves behind when its
// process is killed: files named by a point, 26 digits of base 32, and ".tmp".
func removeTemporaries(dir string) error {
	entries, err := os.ReadDir(dir)
	for _, entry := range entries {
		name, hidden := strings.CutPrefix(entry.Name(), ".")
		name, temporary := strings.CutSuffix(name, ".tmp")
		random := len(name) == 26 && strings.Trim(name, "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567") == ""
		if hidden && temporary && random && entry.Type().IsRegular() {
			err = errors.Join(err, os.Remove(filepath.Join(dir, entry.Name())))
		}
	}
	return err
}

// readFile returns at most one byte more than maxBytes.
func readFile(path string, maxBytes int) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return io.ReadAll(io.LimitReader(file, max(int64(maxBytes), int64(maxBytes)+1)))
}

// decodeFile decodes what readFile returned. unfinished says that an error may
// be only because the file is still being written: it is cut off, or ends in the
// zero bytes of space that was reserved for it.
func decodeFile(text []byte, maxBytes int, opts *pxml.Options) (doc *pxml.Document, unfinished bool, err error) {
	if len(text) > maxBytes {
		return nil, false, tooLarge(maxBytes)
	}
	const shortestBytes = 8 // below which even the encoding is unsure
	doc, err = pxml.Decode(bytes.NewReader(text), opts)
	return doc, err != nil && (errors.Is(err, io.ErrUnexpectedEOF) || len(text) < shortestBytes || endsInZeros(text)), err
}

// endsInZeros tells reserved space from the zero bytes of a wide character.
func endsInZeros(text []byte) bool {
	wide := bytes.IndexByte(text[:4], 0) >= 0
	return !wide && text[len(text)-1] == 0 || bytes.HasSuffix(text, []byte{0, 0, 0, 0})
}

// mayBeXML reports whether text opens with "<" in some encoding, or has not got that far.
func mayBeXML(text []byte) bool {
	const lead = " \t\r\n\x00\xef\xbb\xbf\xfe\xff" // blanks, and the bytes of byte-order marks
	for _, c := range text {
		if strings.IndexByte(lead, c) < 0 {
			return c == '<'
		}
	}
	return true
}

// opensAsPXML reports whether text that cannot be decoded was meant as PXML: it
// has that root, or names it after a start that is too damaged to read.
func opensAsPXML(text []byte) bool {
	const root, headBytes = "pxml_document", 4096
	tok := xmltok.Tokenizer{Reporter: codec.NewReporter(fabkit.PXML, nil)}
	tok.Reset(bytes.NewReader(text))
	for kind := tok.Next(); kind != xmltok.None; kind = tok.Next() {
		if kind == xmltok.Start {
			return bytes.EqualFold(tok.Local(), []byte(root))
		}
	}
	head := bytes.ReplaceAll(text[:min(len(text), headBytes)], []byte{0}, nil)
	return mayBeXML(text) && bytes.Contains(bytes.ToLower(head), []byte(root))
}
