package pts

import (
	"context"
	"errors"
	"strconv"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/pxml"
)

// Validate returns the warnings and errors of [pxml.Document.ValidateContext] as
// feedback on the items that they concern. Each has the finding's code as its
// Code. A handler should start with it, so that it approves no faulty data.
func Validate(ctx context.Context, request *pxml.Document, limits fabkit.Limits) ([]pxml.Feedback, error) {
	if request == nil {
		return nil, errors.New("pts: the request is nil")
	}
	findings, err := request.ValidateContext(ctx, limits)
	if len(findings) == 0 {
		return nil, err
	}
	root := treeOf(request.Normalised(nil)) // as the paths count
	var feedback []pxml.Feedback
	for _, finding := range findings {
		if finding.Severity == fabkit.SeverityInfo {
			continue
		}
		f := pxml.Feedback{ItemType: pxml.ItemDocInfo, GlobalID: request.DocInfo.GlobalID, MessageType: pxml.MessageWarning, Code: string(finding.Code)}
		if finding.Severity == fabkit.SeverityError {
			f.MessageType = pxml.MessageError
		}
		if item := root.follow(finding.Path); item != root {
			f.ItemType, f.GlobalID = item.itemType, item.globalID()
		}
		text := string(f.ItemType) + ": " + fabkit.Printable(finding.Message)
		f.Descriptions = []pxml.Description{{Culture: "en", Text: text}, {Culture: "de", Text: "Mangel in den Daten. " + text}}
		feedback = append(feedback, f)
	}
	return feedback, nil
}

// follow goes down a finding's path, such as "Orders[0].Products[2]", as far as it leads.
func (e *itemNode) follow(path string) *itemNode {
	for step := range strings.SplitSeq(path, ".") {
		name, number, _ := strings.Cut(strings.TrimSuffix(step, "]"), "[")
		index, err := strconv.Atoi(number)
		parent := e
		for _, list := range parent.lists {
			// A list is named by the plural of its table, or of that name's last word.
			named := strings.HasSuffix(string(list[0].itemType), strings.TrimSuffix(name, "s"))
			if named && err == nil && index >= 0 && index < len(list) {
				e = list[index]
				break
			}
		}
		if e == parent {
			break
		}
	}
	return e
}
