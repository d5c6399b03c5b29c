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
			decl, ok := node.(*ast.GenDecl)
			if !ok || decl.Tok != token.CONST {
				continue
			}
			for _, spec := range decl.Specs {
				if c, ok := codeOf(spec.(*ast.ValueSpec), decl); ok {
					codes = append(codes, c)
				}
			}
		}
	}
	return codes
}

// codeOf takes the meaning of a code from the comment after it, or else from the one above it.
func codeOf(spec *ast.ValueSpec, decl *ast.GenDecl) (code, bool) {
	if len(spec.Values) != 1 || spec.Type == nil || strings.TrimPrefix(types.ExprString(spec.Type), "fabkit.") != "Code" {
		return code{}, false
	}
	literal, ok := spec.Values[0].(*ast.BasicLit)
	if !ok {
		return code{}, false
	}
	name, comment := spec.Names[0].Name, cmp.Or(spec.Comment, spec.Doc)
	if comment == nil && len(decl.Specs) == 1 {
		comment = decl.Doc
	}
	meaning := strings.TrimPrefix(strings.Join(strings.Fields(comment.Text()), " "), name+" ")
	return code{name, strings.Trim(literal.Value, `"`), meaning}, true
}
