package fabkit_test

import (
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/testkit"
)

func TestDetect(t *testing.T) {
	for text, want := range map[string]fabkit.Format{
		"** note\n\nST\n  1\n":  fabkit.DSTV,
		"st\n  1\n":             fabkit.DSTV,
		"TXT wall;\nVERSION 3;": fabkit.WUP,
		"KOMMENTAR a;\nelm 1;":  fabkit.WUP,
		"BF3D@Hj@":              fabkit.BVBS,
		"K 01 EDGE\nK$\n":       fabkit.SawNC,
		"<?xml version='1.0'?>\n<!-- <NC-DATA> --><p:PXML_Document xmlns:p='x'>": fabkit.PXML,
		"<!DOCTYPE NC-DATA>\n<NC-DATA>":                                          fabkit.XNC,
		"**ABCDEFGHIJKLMNOPQRSTUVWXYZabc\n":                                      fabkit.XT,
		"T51 : TRANSMIT FILE created by\n":                                       fabkit.XT,
		"<html>":                                                                 fabkit.Unknown,
		"STOP\nG01 X10\n":                                                        fabkit.Unknown,
		"mark;length\nP1;200\n":                                                  fabkit.Unknown,
	} {
		for form, data := range testkit.SavedForms(t, []byte(text)) {
			if got := fabkit.Detect(data); got != want {
				t.Errorf("%q as %s: got %q, want %q", text, form, got, want)
			}
		}
	}
}

func TestDetectCorpus(t *testing.T) {
	for _, format := range []fabkit.Format{fabkit.BVBS, fabkit.DSTV, fabkit.PXML, fabkit.WUP, fabkit.XT} {
		for _, file := range testkit.Corpus(t, string(format)) {
			if got := fabkit.Detect(testkit.ReadFile(t, file.Path)); got != format && file.Expected["kind"] != "broken" {
				t.Errorf("%s: got %q", file.Name, got)
			}
		}
	}
}

func TestDetectReader(t *testing.T) {
	text := "%PDF" + strings.Repeat("x", 2*fabkit.DetectBytes)
	_, whole, err := fabkit.DetectReader(strings.NewReader(text))
	if !errors.Is(err, fabkit.ErrWrongFormat) || !strings.Contains(err.Error(), "looks like PDF") {
		t.Errorf("got %v", err)
	}
	if data, _ := io.ReadAll(whole); string(data) != text {
		t.Error("the reader does not give the whole input")
	}
	if _, _, err := fabkit.DetectReader(testkit.FailingReader([]byte("ST\n"))); !errors.Is(err, testkit.ErrInjected) {
		t.Errorf("got %v", err)
	}
}
