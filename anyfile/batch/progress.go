package batch

import (
	"fmt"
	"io"
	"os"
)

// progress counts files on the last line of a terminal, and is silent elsewhere.
type progress struct {
	terminal    io.Writer
	done, total int
}

func newProgress(w io.Writer, total int) *progress {
	p := &progress{terminal: io.Discard, total: total}
	if file, ok := w.(*os.File); ok && total > 1 {
		if info, err := file.Stat(); err == nil && info.Mode()&os.ModeCharDevice != 0 {
			p.terminal = file
		}
	}
	p.show()
	return p
}

func (p *progress) text() string { return fmt.Sprintf("%d of %d files", p.done, p.total) }

func (p *progress) show() {
	if p.done < p.total {
		fmt.Fprint(p.terminal, p.text())
	}
}

func (p *progress) clear() { fmt.Fprintf(p.terminal, "\r%*s\r", len(p.text()), "") }

func (p *progress) advance() {
	p.done++
	p.show()
}
