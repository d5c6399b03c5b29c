package anyfile_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"net/http"
	"net/http/httptest"
	"os"

	"github.com/fabkit/fabkit/anyfile"
)

// upload answers a file of any format with its summary, its findings and a picture.
func upload(w http.ResponseWriter, r *http.Request) {
	ctx := r.Context()
	f, err := anyfile.Open(ctx, r.Body, nil)
	if err != nil {
		http.Error(w, err.Error(), http.StatusBadRequest)
		return
	}
	summary, summaryErr := f.Summary(ctx)
	findings, checkErr := f.Check(ctx)
	var picture bytes.Buffer
	pictureErr := f.Write(ctx, &picture, anyfile.PNG, &anyfile.WriteOptions{Width: 800})
	if err := errors.Join(summaryErr, checkErr, pictureErr); err != nil {
		http.Error(w, err.Error(), http.StatusUnprocessableEntity)
		return
	}
	json.NewEncoder(w).Encode(map[string]any{"summary": summary, "findings": findings, "png": picture.Bytes()})
}

func Example() {
	beam, err := os.ReadFile("../examples/samples/beam.nc1")
	if err != nil {
		log.Fatal(err)
	}
	response := httptest.NewRecorder()
	upload(response, httptest.NewRequest("POST", "/", bytes.NewReader(beam)))

	var answer struct {
		Summary anyfile.Summary
		PNG     []byte
	}
	if err := json.NewDecoder(response.Body).Decode(&answer); err != nil {
		log.Fatal(err)
	}
	fmt.Println(answer.Summary.Format, string(answer.PNG[1:4]))
	// Output: dstv PNG
}
