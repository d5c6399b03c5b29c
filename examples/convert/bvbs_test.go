package main

import (
	"bytes"
	"strings"
	"testing"

	"github.com/fabkit/fabkit/internal/testkit"
)

func pipeRebar(t *testing.T, to string, in []byte) (out []byte, messages string) {
	t.Helper()
	var stdout, stderr bytes.Buffer
	if status := run([]string{"-to", to, "-", "-"}, bytes.NewReader(in), &stdout, &stderr); status != 0 {
		t.Fatalf("to %s: status %d: %s", to, status, &stderr)
	}
	return stdout.Bytes(), stderr.String()
}

func TestBVBSThroughPXML(t *testing.T) {
	list := testkit.Sample(t, "garage.abs")
	if same, messages := pipeRebar(t, "bvbs", list); !bytes.Equal(same, list) || messages != "" {
		t.Errorf("rewritten as\n%s%s", same, messages)
	}
	doc, messages := pipeRebar(t, "pxml", list)
	if !strings.Contains(messages, "-:5: warning: PXML has no place for couplers") {
		t.Errorf("messages: %s", messages)
	}
	back, _ := pipeRebar(t, "abs", doc)
	if stirrup := "@s32@v@Gl80@w135@l250@w90@l450@w90@l250@w90@l450@w135@l80@w0@C"; !bytes.Contains(back, []byte(stirrup)) {
		t.Errorf("came back as\n%s", back)
	}
}

func TestPanelOutputs(t *testing.T) {
	for to, start := range map[string]string{"svg": "<svg", "dxf": "SECTION", "glb": "glTF", "stl": "", "abs": "BFMA@", "csv": "mark,"} {
		if out, _ := pipeRebar(t, to, testkit.Sample(t, "slab.pxml")); len(out) < 200 || !bytes.Contains(out[:200], []byte(start)) {
			t.Errorf("%s: got %.200q", to, out)
		}
	}
}

func TestASCIIAndLooseBars(t *testing.T) {
	doc := bytes.Replace(testkit.Sample(t, "slab.pxml"), []byte(">2417<"), []byte(">Стена<"), 1)
	var stdout, stderr bytes.Buffer
	status := run([]string{"-ascii", "-loose", "-to", "abs", "-", "-"}, bytes.NewReader(doc), &stdout, &stderr)
	if messages := stderr.String(); status != 0 || !strings.HasPrefix(stdout.String(), "BF2D@HjStena@") || strings.Count(messages, "Stena") != 1 || strings.Contains(messages, "UTF-8") {
		t.Errorf("status %d: %s%s", status, &stdout, messages)
	}
}
