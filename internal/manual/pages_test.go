package manual

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/fabkit/fabkit/internal/testkit"
)

func pages(t *testing.T) []string {
	paths, err := filepath.Glob(filepath.Join(testkit.Root(t), "docs", "*.md"))
	if err != nil {
		t.Fatal(err)
	}
	return append(paths, filepath.Join(testkit.Root(t), "README.md"))
}

// goCommand runs go in the module's directory.
func goCommand(t *testing.T, args ...string) string {
	t.Helper()
	cmd := exec.Command("go", args...)
	cmd.Dir = testkit.Root(t)
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("go %s: %v\n%s", args[0], err, out)
	}
	return string(out)
}

func publicPackages(t *testing.T) (paths []string) {
	for pkg := range strings.FieldsSeq(goCommand(t, "list", "./...")) {
		if !strings.Contains(pkg, "/internal/") && !strings.Contains(pkg, "/examples") {
			paths = append(paths, pkg)
		}
	}
	return paths
}

var (
	goBlock = regexp.MustCompile("(?s)```go\n(.*?)```")
	link    = regexp.MustCompile(`\]\(([^)#:]+)(#[^)]*)?\)`)
)

// A block of Go in the manual is a function, or else the body of a function that has a reader r, a
// writer w and a context ctx, and returns an error.
func TestCodeCompiles(t *testing.T) {
	imports := append(publicPackages(t), "bytes", "encoding/json", "errors", "fmt", "log", "math", "net", "net/http", "os", "strings", "time")
	overlay := struct{ Replace map[string]string }{map[string]string{}}
	for _, page := range pages(t) {
		for i, block := range goBlock.FindAllSubmatch(testkit.ReadFile(t, page), -1) {
			name := fmt.Sprintf("%s-%d.go", filepath.Base(page), i+1)
			source := filepath.Join(t.TempDir(), name)
			write(t, source, asFile(string(block[1]), imports))
			overlay.Replace[filepath.Join(testkit.Root(t), "internal", "manual", "blocks", name)] = source
		}
	}
	if len(overlay.Replace) == 0 {
		t.Fatal("the manual has no Go")
	}
	config, _ := json.Marshal(overlay)
	configPath := filepath.Join(t.TempDir(), "overlay.json")
	write(t, configPath, string(config))
	goCommand(t, "build", "-gcflags=-e", "-overlay", configPath, "./internal/manual/blocks")
}

func asFile(body string, imports []string) string {
	var file strings.Builder
	file.WriteString("package blocks\nimport \"context\"\nimport \"io\"\n")
	code := regexp.MustCompile(`"[^"\n]*"|//.*`).ReplaceAllString(body, "")
	for _, pkg := range imports {
		if regexp.MustCompile(`(^|[^\w.])` + path.Base(pkg) + `\.[A-Z]`).MatchString(code) {
			fmt.Fprintf(&file, "import %q\n", pkg)
		}
	}
	if strings.HasPrefix(body, "func ") {
		return file.String() + "var _ context.Context\nvar _ io.Reader\n" + body
	}
	fmt.Fprintf(&file, "func _(ctx context.Context, r io.Reader, w io.Writer) error {\n{\n%s}\nreturn nil\n}\n", body)
	return file.String()
}

func write(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

func TestLinks(t *testing.T) {
	linked := map[string]bool{}
	for _, page := range pages(t) {
		prose := goBlock.ReplaceAll(testkit.ReadFile(t, page), nil)
		for _, match := range link.FindAllSubmatch(prose, -1) {
			target := filepath.Join(filepath.Dir(page), string(match[1]))
			if _, err := os.Stat(target); err != nil {
				t.Errorf("%s: %v", filepath.Base(page), err)
			}
			linked[target] = linked[target] || filepath.Base(page) == "README.md"
		}
	}
	for _, page := range pages(t) {
		if !linked[page] && filepath.Base(page) != "README.md" {
			t.Errorf("the README does not link to %s", filepath.Base(page))
		}
	}
}
