package browser

import (
	"bytes"
	"fmt"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/chromedp"
)

const pictureShown = `[...document.querySelectorAll(".stage img, .stage canvas")].some((e) => e.checkVisibility() && e.naturalWidth !== 0)`

func TestEveryFormatOpens(t *testing.T) {
	p := openPage(t, samples)
	for name, format := range map[string]string{
		"garage.abs": "bvbs", "beam.nc1": "dstv", "plate.xml": "xnc", "slab.pxml": "pxml", "kitchen.stk": "sawnc", "wall.wup": "wup", "bracket.x_t": "xt",
	} {
		p.choose(name)
		p.await(pictureShown)
		if summary, message := p.text("#summary"), p.text("#message"); !strings.HasPrefix(summary, format+": ") || message != "" {
			t.Errorf("%s: %q, %q", name, summary, message)
		}
		p.look(format)
	}
}

// changedPixels compares the middles of two screenshots, where only the view lies.
func changedPixels(t *testing.T, a, b []byte) (count int) {
	var pictures [2]image.Image
	for i, data := range [][]byte{a, b} {
		var err error
		pictures[i], err = png.Decode(bytes.NewReader(data))
		if err != nil {
			t.Fatal(err)
		}
	}
	for y := 250; y < 550; y++ {
		for x := 400; x < 950; x++ {
			if pictures[0].At(x, y) != pictures[1].At(x, y) {
				count++
			}
		}
	}
	return count
}

func TestViewsMove(t *testing.T) {
	p := openPage(t, samples)
	p.choose("wall.wup")
	p.await(pictureShown)
	before := p.look("drawing")
	changes := func(name string, steps ...chromedp.Action[chromedp.Void]) {
		t.Helper()
		p.do(steps...)
		p.await(pictureShown)
		after := p.look(name)
		if changedPixels(t, before, after) < 1000 {
			t.Errorf("%s looks as before", name)
		}
		before = after
	}
	changes("drawing-zoomed", chromedp.Focus("#drawing"), chromedp.KeyEvent("+++"))
	changes("drawing-panned", chromedp.DragAndDropXY(700, 400, 800, 450))
	changes("solid", chromedp.Click(`[data-view="solid"]`))
	home := before
	changes("solid-turned", chromedp.DragAndDropXY(700, 400, 820, 380))
	changes("solid-zoomed", chromedp.Focus("#model"), chromedp.KeyEvent("++"))
	changes("solid-home", chromedp.KeyEvent("0"))
	if n := changedPixels(t, home, before); n > 0 {
		t.Errorf("0 leaves %d pixels changed", n)
	}
	changes("solid-part-hidden", chromedp.Click("#parts input"))

	p.do(chromedp.EmulateViewport(768, 1024))
	p.look("tablet")
	p.await(`document.documentElement.scrollWidth <= 768 && document.getElementById("model").clientHeight > 300`)
}

func TestTheWholeSolidShowsOnATablet(t *testing.T) {
	p := openPage(t, samples)
	p.do(chromedp.EmulateViewport(768, 1024))
	p.choose("bracket.x_t")
	p.await(pictureShown)
	picture, err := png.Decode(bytes.NewReader(p.look("tablet-bracket")))
	if err != nil {
		t.Fatal(err)
	}
	const leftEdge, middle, top, bottom = 19, 270, 450, 800 // of the stage
	solidIn := func(x int) (count int) {
		for y := top; y < bottom; y++ {
			if picture.At(x, y) != picture.At(leftEdge, top) {
				count++
			}
		}
		return count
	}
	if solidIn(leftEdge) > 0 || solidIn(middle) == 0 {
		t.Errorf("the solid has %d pixels at the edge, and %d in the middle", solidIn(leftEdge), solidIn(middle))
	}
}

func TestTheSourceIsShownInItsDeclaredEncoding(t *testing.T) {
	p := openPage(t, samples)
	p.await(`import("./source.js").then(({ showSource }) => {
		const text = '<?xml version="1.0" encoding="windows-1250"?><a>\xa3\xf3d\x9f</a>';
		showSource(document.getElementById("source"), Uint8Array.from(text, (c) => c.charCodeAt(0)), {}, []);
	}), document.getElementById("source").textContent.includes("Łódź")`)
}

func TestAFindingLeadsToItsLine(t *testing.T) {
	p := openPage(t, samples)
	const markup = "<img src=x onerror=alert(1)>"
	faulty := strings.Replace(sample(t, "garage.abs"), "l400@w0", "l20@w0", 1)
	p.drop("<b>bars.abs", faulty)
	p.do(chromedp.Focus("#findings .error"), chromedp.KeyEvent("\r"))
	p.await(`document.querySelector("#source mark")`)
	if line := p.text("#source mark"); !strings.Contains(line, "l20@w0") {
		t.Errorf("the marked line is %q", line)
	}
	p.look("finding")

	p.drop("part.nc1", strings.Replace(sample(t, "plate.nc1"), "S275JR", markup, 1))
	if summary := p.text("#summary"); !strings.Contains(summary, markup) {
		t.Errorf("text has not stayed text: %q", summary)
	}
}

func TestDownload(t *testing.T) {
	p := openPage(t, samples)
	dir := t.TempDir()
	if _, err := chromedp.CallBrowser(p.ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: dir}); err != nil {
		t.Fatal(err)
	}
	p.drop("bars.abs", sample(t, "garage.abs"))
	for to, start := range map[string]string{"abs": sample(t, "garage.abs"), "pdf": "%PDF-"} {
		p.do(chromedp.Click(fmt.Sprintf("#targets [value=%q]", to)))
		eventually(t, "a download of "+to, func() bool {
			data, _ := os.ReadFile(filepath.Join(dir, "bars."+to))
			return strings.HasPrefix(string(data), start)
		})
	}
}

func TestABrokenFileGetsAMessage(t *testing.T) {
	p := openPage(t, samples)
	for name, c := range map[string]struct{ content, want string }{
		"letter.pdf": {"%PDF-1.4", "looks like PDF"},
		"cut.pxml":   {sample(t, "slab.pxml")[:900], "cannot be read"},
	} {
		p.drop(name, c.content)
		if message := p.text("#message"); !strings.Contains(message, c.want) {
			t.Errorf("%s: %q", name, message)
		}
		p.look("broken-" + name)
	}
}

func TestWithoutWebGLTheSolidIsAPicture(t *testing.T) {
	p := openPage(t, samples, chromedp.Flag("disable-3d-apis", true))
	p.choose("bracket.x_t")
	p.await(`document.querySelector("#model img")?.naturalWidth > 0`)
	p.look("no-webgl")
}

func TestFilterAmongTenThousand(t *testing.T) {
	dir := t.TempDir()
	for i := range 10_000 {
		if err := os.WriteFile(filepath.Join(dir, fmt.Sprintf("p%04d.nc1", i)), nil, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	p := openPage(t, dir)
	p.await(`document.querySelectorAll("#files option").length < 1000`)
	p.choose("p9876.nc1")
	if count := p.text("#count"); count != "1 of 10000 files" {
		t.Error(count)
	}
}
