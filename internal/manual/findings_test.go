package manual

import (
	"cmp"
	"flag"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fabkit/fabkit/internal/testkit"
)

var update = flag.Bool("update", false, "rewrite the tables of docs/findings.md")

const tablesMark = "<!-- The rest is written by: go test ./internal/manual -update -->\n"

func TestFindingsPageListsEveryCode(t *testing.T) {
	var tables strings.Builder
	owners := map[string]string{}
	for _, pkg := range publicPackages(t) {
		name := strings.TrimPrefix(strings.TrimPrefix(pkg, "github.com/fabkit/fabkit"), "/")
		rows := ""
		for _, c := range codesIn(t, filepath.Join(testkit.Root(t), name)) {
			if other, taken := owners[c.value]; taken || c.meaning == "" {
				t.Errorf("%s.%s has no comment, or the value of %s", name, c.name, other)
			}
			owners[c.value] = c.name
			rows += fmt.Sprintf("| `%s` | %s |\n", c.value, strings.NewReplacer("|", `\|`, "<", "&lt;").Replace(c.meaning))
		}
		if rows != "" {
			fmt.Fprintf(&tables, "\n## %s\n\n| code | meaning |\n|---|---|\n%s", cmp.Or(name, "fabkit"), rows)
		}
	}
	path := filepath.Join(testkit.Root(t), "docs", "findings.md")
	intro, got, _ := strings.Cut(string(testkit.ReadFile(t, path)), tablesMark)
	if *update {
		write(t, path, intro+tablesMark+tables.String())
	} else if got != tables.String() {
		t.Error("docs/findings.md is out of date: run go test ./internal/manual -update")
	}
}

type code struct{ name, value, meaning string }

// codesIn returns the constants of type fabkit.Code in a package.
func codesIn(t *testing.T, dir string) (codes []code) {
	paths, _ := filepath.Glob(filepath.Join(dir, "*.go"))
	for _, path := range paths {
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.ParseComments)
		if err != nil {
			t.Fatal(err)
		}
		for node := range ast.Preorder(file) {
			spec, ok := node.(*ast.ValueSpec)
			if !ok || len(spec.Values) != 1 || spec.Type == nil || strings.TrimPrefix(types.ExprString(spec.Type), "fabkit.") != "Code" {
				continue
			}
			if literal, ok := spec.Values[0].(*ast.BasicLit); ok {
				codes = append(codes, code{spec.Names[0].Name, strings.Trim(literal.Value, `"`), strings.Join(strings.Fields(spec.Comment.Text()), " ")})
			}
		}
	}
	return codes
}
