package pts

import (
	"context"
	"fmt"
	"runtime/debug"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/pxml"
)

// Handler tests whether the orders of a request can be made.
//
// Its answer holds Feedback, none if all is well, and the Orders that it has
// modified, if any; nil is an empty answer. An error means that it could not
// tell. Test is called from many goroutines at once, and should return soon
// after ctx is done. It may modify the request.
type Handler interface {
	Test(ctx context.Context, request *pxml.Document) (*pxml.Document, error)
}

// HandlerFunc makes a function a [Handler].
type HandlerFunc func(ctx context.Context, request *pxml.Document) (*pxml.Document, error)

// Test calls f.
func (f HandlerFunc) Test(ctx context.Context, request *pxml.Document) (*pxml.Document, error) {
	return f(ctx, request)
}

// The Code of the error Feedback that this package itself gives. Its item is the
// request's DocInfo, and its InfoValue says what went wrong.
const (
	CodeBadRequest = "BadRequest" // the request is malformed, cut off, too large or too slow
	CodeTestFailed = "TestFailed" // a handler returned an error or panicked, or its answer cannot be written
)

var failureTexts = map[string][2]string{
	CodeBadRequest: {"The request cannot be read: ", "Die Anfrage ist nicht lesbar: "},
	CodeTestFailed: {"The document was not tested: ", "Das Dokument wurde nicht geprüft: "},
}

// failure returns the feedback for a request that has no proper answer.
func failure(code, id string, err error) pxml.Feedback {
	cause := fabkit.Printable(err.Error())
	return pxml.Feedback{
		ItemType: pxml.ItemDocInfo, GlobalID: id, MessageType: pxml.MessageError, Code: code, InfoValue: cause,
		Descriptions: []pxml.Description{{Culture: "en", Text: failureTexts[code][0] + cause}, {Culture: "de", Text: failureTexts[code][1] + cause}},
	}
}

// panicError keeps a handler's panic out of its message, which goes to the client.
type panicError struct{ details string }

func (panicError) Error() string { return "internal error" }

// call runs a handler, and returns a panic as an error and nil as an empty answer.
func call(ctx context.Context, h Handler, request *pxml.Document) (answer *pxml.Document, err error) {
	defer func() {
		if v := recover(); v != nil {
			answer, err = nil, panicError{fmt.Sprintf("%v\n%s", v, strings.TrimSpace(string(debug.Stack())))}
		}
	}()
	answer, err = h.Test(ctx, request)
	if answer == nil {
		answer = new(pxml.Document)
	}
	return answer, err
}
