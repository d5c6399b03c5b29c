package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/fabkit/fabkit/internal/testkit"
	"golang.org/x/text/encoding/charmap"
)

// testServer serves a folder that holds a plate, a hidden file and a link that leads outside.
func testServer(t *testing.T) *server {
	outer := t.TempDir()
	dir := filepath.Join(outer, "served")
	plate := testkit.Sample(t, "plate.nc1")
	err := os.Mkdir(dir, 0o777)
	for _, name := range []string{"secret.nc1", "served/plate.nc1", "served/.hidden.nc1"} {
		err = errors.Join(err, os.WriteFile(filepath.Join(outer, name), plate, 0o666))
	}
	if err != nil {
		t.Fatal(err)
	}
	if err := os.Symlink("../secret.nc1", filepath.Join(dir, "link.nc1")); err != nil {
		t.Skip(err)
	}
	s := &server{loopback: true, maxBytes: 1 << 20, timeout: time.Minute, busy: make(chan struct{}, 1)}
	for _, path := range []string{dir, filepath.Join(outer, "secret.nc1")} {
		f, err := openFolder(path)
		if err != nil {
			t.Fatal(err)
		}
		t.Cleanup(func() { f.root.Close() })
		s.folders = append(s.folders, f)
	}
	return s
}

func (s *server) answer(r *http.Request) *httptest.ResponseRecorder {
	recorder := httptest.NewRecorder()
	s.handler().ServeHTTP(recorder, r)
	return recorder
}

func get(path string) *http.Request {
	return httptest.NewRequest("GET", "http://localhost:8080"+path, nil)
}

func post(path string, body []byte) *http.Request {
	return httptest.NewRequest("POST", "http://127.0.0.1:8080"+path, bytes.NewReader(body))
}

func TestOnlyTheGivenFilesAreServed(t *testing.T) {
	s := testServer(t)
	if list := s.answer(get("/api/files")).Body.String(); !strings.Contains(list, `"names":["plate.nc1"]`) || !strings.Contains(list, `"names":["secret.nc1"]`) {
		t.Error(list)
	}
	for query, want := range map[string]int{
		"folder=0&name=plate.nc1": 200, "folder=1&name=secret.nc1": 200, "folder=0&name=../secret.nc1": 404, "folder=0&name=link.nc1": 404,
		"folder=0&name=.hidden.nc1": 404, "folder=1&name=served/plate.nc1": 404, "folder=2&name=plate.nc1": 404, "folder=0&name=.": 404,
	} {
		if got := s.answer(get("/api/source?" + query)).Code; got != want {
			t.Errorf("%s: status %d, want %d", query, got, want)
		}
	}
}

func TestOtherHostsAndOriginsAreRefused(t *testing.T) {
	s := testServer(t)
	for _, c := range []struct {
		header, value string
		want          int
	}{
		{"Host", "[::1]:8080", 200}, {"Host", "shop.example", 403}, {"Host", "localhost.shop.example:8080", 403},
		{"Origin", "http://localhost:8080", 200}, {"Origin", "http://localhost:9090", 403}, {"Origin", "null", 403},
		{"Sec-Fetch-Site", "same-origin", 200}, {"Sec-Fetch-Site", "cross-site", 403},
	} {
		r := get("/api/files")
		r.Header.Set(c.header, c.value)
		r.Host = cmp.Or(r.Header.Get("Host"), r.Host)
		if got := s.answer(r); got.Code != c.want || !strings.HasPrefix(got.Header().Get("Content-Security-Policy"), "default-src 'none'") {
			t.Errorf("%s %s: status %d, %v", c.header, c.value, got.Code, got.Header())
		}
	}
}

func TestLimits(t *testing.T) {
	s := testServer(t)
	if got := s.answer(post("/api/report", make([]byte, s.maxBytes+1))); got.Code != 413 || !strings.Contains(got.Body.String(), "-max-mb") {
		t.Errorf("a large upload: status %d: %s", got.Code, got.Body)
	}
	s.busy <- struct{}{}
	s.timeout = time.Millisecond
	if got := s.answer(get("/api/files")); got.Code != 503 {
		t.Errorf("with every worker busy: status %d", got.Code)
	}
}

func TestANamedEncodingReachesTheDecoderAndThePage(t *testing.T) {
	s := testServer(t)
	s.encoding = charmap.Windows1250
	plate := bytes.Replace(testkit.Sample(t, "plate.nc1"), []byte("S275JR"), []byte("\xa3\xf3d\x9f"), 1)
	answer := s.answer(httptest.NewRequest("POST", "http://localhost/api/report", bytes.NewReader(plate))).Body.String()
	if !strings.Contains(answer, "Łódź") || !strings.Contains(answer, `"encoding":"windows-1250"`) {
		t.Error(answer)
	}
}

func TestConvertGivesTheFileAndItsOutcome(t *testing.T) {
	s := testServer(t)
	openContour := bytes.Replace(testkit.Sample(t, "plate.nc1"), []byte("0.00       0.00\r\nBO"), []byte("9.00       0.00\r\nBO"), 1)
	for query, written := range map[string]bool{"to=dxf": false, "to=dxf&force": true} {
		got := s.answer(post("/api/convert?"+query, openContour))
		form := &http.Request{Method: "POST", Header: got.Header(), Body: io.NopCloser(got.Body)}
		_, file, err := form.FormFile("file")
		if outcome := form.FormValue("outcome"); err != nil || (file.Size > 0) != written || strings.Contains(outcome, `"error":"`) == written {
			t.Errorf("%s: %v, %s", query, err, outcome)
		}
	}
}

func TestRunPrintsItsAddressAndServesThePage(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	printed, stdout := io.Pipe()
	status := make(chan int)
	go func() { status <- run(ctx, nil, stdout, io.Discard) }()
	var address string
	if _, err := fmt.Fscanln(printed, &address); err != nil || !strings.HasPrefix(address, "http://127.0.0.1:") {
		t.Fatalf("%q, %v", address, err)
	}
	response, err := http.Get(address)
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	page, _ := io.ReadAll(response.Body)
	stop()
	if !bytes.Contains(page, []byte("<title>fabkit viewer")) || <-status != 0 {
		t.Errorf("%.200s", page)
	}
}
