package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"mime/multipart"
	"net/http"
	"net/textproto"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/anyfile"
	"golang.org/x/text/encoding/htmlindex"
)

// outcome tells the page how its request went. A file that cannot be read is
// an outcome like any other, not a failure of the request.
type outcome struct {
	Summary  *anyfile.Summary `json:"summary,omitempty"`
	Targets  []anyfile.Target `json:"targets,omitempty"`
	Findings []fabkit.Finding `json:"findings,omitempty"`
	Error    string           `json:"error,omitempty"`
	ErrorAt  fabkit.Position  `json:"errorAt,omitzero"`
	Encoding string           `json:"encoding,omitempty"` // the flag's, as a browser names it
}

// maxFindings bounds what one conversion can make the server hold.
const maxFindings = 1000

func (o *outcome) add(f fabkit.Finding) {
	if len(o.Findings) < maxFindings {
		o.Findings = append(o.Findings, f)
	}
}

func (o *outcome) fail(err error) {
	if err == nil {
		return
	}
	o.Error = explain(err)
	if located, ok := errors.AsType[*fabkit.Error](err); ok {
		o.ErrorAt = located.Position
	}
}

// report answers with the summary, the targets and the findings.
func (s *server) report(w http.ResponseWriter, r *http.Request) error {
	content, opts, err := s.load(r)
	if err != nil {
		return err
	}
	var result outcome
	result.Encoding, _ = htmlindex.Name(s.encoding) // without a name, the page shows the source as UTF-8
	result.fail(result.examine(r.Context(), content, opts))
	return writeJSON(w, result)
}

func (o *outcome) examine(ctx context.Context, content []byte, opts *anyfile.Options) error {
	file, err := anyfile.Open(ctx, bytes.NewReader(content), opts)
	if err != nil {
		return err
	}
	o.Summary, err = file.Summary(ctx)
	if err != nil {
		return err
	}
	o.Targets, err = file.TargetsContext(ctx)
	if err != nil {
		return err
	}
	o.Findings, err = file.Check(ctx)
	return err
}

// convert answers with a form of two parts: the file as ?to=TARGET, and then the
// outcome. So the file can be streamed, and the page still learns what it lacks.
func (s *server) convert(w http.ResponseWriter, r *http.Request) error {
	query := r.URL.Query()
	target, err := anyfile.ParseTarget(query.Get("to"))
	if err != nil {
		return err
	}
	content, opts, err := s.load(r)
	if err != nil {
		return err
	}
	file, err := anyfile.Open(r.Context(), bytes.NewReader(content), opts)
	if err != nil {
		return err
	}

	form := multipart.NewWriter(w)
	defer form.Close()
	w.Header().Set("Content-Type", form.FormDataContentType())
	part, err := form.CreatePart(textproto.MIMEHeader{
		"Content-Disposition": {`form-data; name="file"; filename="file"`},
		"Content-Type":        {target.MediaType()},
	})
	if err != nil {
		return err
	}
	var result outcome
	output := &anyfile.WriteOptions{OnFinding: result.add, Force: query.Has("force"), Solid: query.Has("solid")}
	result.fail(file.Write(r.Context(), part, target, output))
	part, err = form.CreateFormField("outcome")
	if err != nil {
		return err
	}
	return json.NewEncoder(part).Encode(result)
}

// source answers with the bytes of a file in a folder, in which the page finds a finding's line.
func (s *server) source(w http.ResponseWriter, r *http.Request) error {
	content, _, err := s.load(r)
	if err != nil {
		return err
	}
	w.Header().Set("Content-Type", "application/octet-stream")
	_, err = w.Write(content)
	return err
}

func writeJSON[T any](w http.ResponseWriter, value T) error {
	w.Header().Set("Content-Type", "application/json")
	return json.NewEncoder(w).Encode(value)
}
