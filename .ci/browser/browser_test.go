// Package browser tests examples/viewer in headless Chromium. With SCREENSHOTS
// set to a folder, it leaves pictures of the page there.
package browser

import (
	"bufio"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
)

const samples = "../../examples/samples"

// page is the viewer in a browser of its own.
type page struct {
	*testing.T
	ctx context.Context
}

// openPage starts the viewer on a folder. Any error on the console fails the test.
func openPage(t *testing.T, folder string, flags ...chromedp.ExecAllocatorOption) page {
	address := startViewer(t, folder)
	flags = append(flags, chromedp.NoSandbox, chromedp.Flag("enable-unsafe-swiftshader", true))
	ctx, stop := chromedp.NewExecAllocator(context.Background(), append(chromedp.DefaultExecAllocatorOptions[:], flags...)...)
	ctx, _ = chromedp.NewContext(ctx)
	messages := chromedp.Console(ctx)
	drained := make(chan struct{})
	go func() {
		defer close(drained)
		for message, err := range messages {
			if err == nil && (message.Type == "error" || message.IsException()) {
				t.Errorf("on the console: %s", message)
			}
		}
	}()
	t.Cleanup(func() {
		stop()
		<-drained
	})
	p := page{t, ctx}
	p.do(chromedp.EmulateViewport(1280, 800), chromedp.Navigate(address))
	p.await(`document.getElementById("count").textContent !== ""`)
	return p
}

func startViewer(t *testing.T, folder string) (address string) {
	program := filepath.Join(t.TempDir(), "viewer")
	if out, err := exec.Command("go", "-C", "../..", "build", "-o", program, "./examples/viewer").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	server := exec.CommandContext(t.Context(), program, folder)
	stdout, _ := server.StdoutPipe()
	if err := server.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { server.Wait() })
	address, err := bufio.NewReader(stdout).ReadString('\n')
	if err != nil {
		t.Fatal(err)
	}
	return strings.TrimSpace(address)
}

func (p page) do(steps ...chromedp.Action[chromedp.Void]) {
	p.Helper()
	ctx, cancel := context.WithTimeout(p.ctx, 2*time.Minute)
	defer cancel()
	if err := chromedp.Do(ctx, steps...); err != nil {
		p.Fatal(err)
	}
}

func result[T any](p page, action chromedp.Action[T]) T {
	p.Helper()
	value, err := chromedp.Run(p.ctx, action)
	if err != nil {
		p.Fatal(err)
	}
	return value
}

// await waits until a condition holds in the page, and the page is idle.
func (p page) await(condition string) {
	p.Helper()
	expression := fmt.Sprintf(`(%s) && document.getElementById("progress").hidden`, condition)
	eventually(p.T, condition, func() bool { return result(p, chromedp.Evaluate[bool]("Boolean("+expression+")")) })
}

func eventually(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); !holds(); time.Sleep(50 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("this never came to be: %s", what)
		}
	}
}

func (p page) text(selector string) string {
	p.Helper()
	return result(p, chromedp.Evaluate[string](fmt.Sprintf("document.querySelector(%q).textContent", selector)))
}

func (p page) awaitFile(name string) {
	p.Helper()
	p.await(fmt.Sprintf(`document.getElementById("name").textContent === %q`, name))
}

// choose opens a file of the folder with the keyboard alone.
func (p page) choose(name string) {
	p.Helper()
	p.do(chromedp.Evaluate[chromedp.Void](`document.getElementById("filter").select()`), chromedp.Focus("#filter"), chromedp.KeyEvent(name+"\r"))
	p.awaitFile(name)
}

// drop drops a new file on the page.
func (p page) drop(name, content string) {
	p.Helper()
	path := filepath.Join(p.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
		p.Fatal(err)
	}
	for _, step := range []input.DispatchDragEventType{"dragEnter", "dragOver", "drop"} {
		data := &input.DragData{Items: []*input.DragDataItem{}, Files: []string{path}, DragOperationsMask: 1}
		if _, err := chromedp.Call(p.ctx, input.DispatchDragEvent, input.DispatchDragEventParams{Type: step, X: 700, Y: 400, Data: data}); err != nil {
			p.Fatal(err)
		}
	}
	p.awaitFile(name)
}

// look returns the page as a PNG, once it has been drawn.
func (p page) look(name string) []byte {
	p.Helper()
	twoFrames := `new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))).then(() => true)`
	result(p, chromedp.Evaluate[bool](twoFrames, chromedp.EvalAwaitPromise))
	picture := result(p, chromedp.CaptureScreenshot())
	if dir := os.Getenv("SCREENSHOTS"); dir != "" {
		if err := os.WriteFile(filepath.Join(dir, name+".png"), picture, 0o666); err != nil {
			p.Fatal(err)
		}
	}
	return picture
}

func sample(t *testing.T, name string) string {
	data, err := os.ReadFile(filepath.Join(samples, name))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}
