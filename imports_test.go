package fabkit_test

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/fabkit/fabkit"

var (
	formats = []string{"dstv", "pxml", "sawnc", "wup", "xt"}
	codecs  = append([]string{"bending/bvbs", "dstv/xnc"}, formats...)
)

// rank orders the layers. A package may import only its own rank or a lower one.
func rank(pkg string) int {
	switch top, sub, _ := strings.Cut(pkg, "/"); {
	case top == "examples":
		return 6
	case top == "anyfile":
		return 5
	case slices.Contains(formats, top) && sub != "":
		return 4
	case slices.Contains(formats, top):
		return 3
	case top == "bending":
		return 2
	case top == "geom":
		return 1
	}
	return 0
}

// mayLinkPictures reports whether a package may link the PDF and PNG writers and the fonts.
func mayLinkPictures(pkg string) bool {
	return slices.ContainsFunc([]string{
		"anyfile", "examples/convert", "examples/inspect", "examples/viewer", "internal/testkit", "internal/dstvtest",
		"geom/drawing/pdf", "geom/drawing/raster", "geom/drawing/internal", "geom/mesh/render", "geom/internal",
	}, func(prefix string) bool { return strings.HasPrefix(pkg, prefix) })
}

func TestImportsPointOneWay(t *testing.T) {
	out, err := exec.Command("go", "list", "-f", `{{.ImportPath}}|{{join .Imports " "}}|{{join .Deps " "}}`, "./...").Output()
	if err != nil {
		t.Fatal(err)
	}
	ours := func(paths string) (list []string) {
		for path := range strings.FieldsSeq(paths) {
			if name, ok := strings.CutPrefix(path, module+"/"); ok {
				list = append(list, name)
			}
		}
		return list
	}
	seen := 0
	for line := range strings.Lines(string(out)) {
		fields := strings.Split(line, "|")
		pkg := strings.TrimPrefix(strings.TrimPrefix(fields[0], module), "/")
		top, _, _ := strings.Cut(pkg, "/")
		if slices.Contains(codecs, pkg) {
			seen++
		}
		for dep := range strings.FieldsSeq(fields[2]) {
			isForPictures := strings.Contains(dep, "fpdf") || strings.HasPrefix(dep, "golang.org/x/image") || dep == "image/png"
			if isForPictures && !mayLinkPictures(pkg) {
				t.Errorf("%s links %s", pkg, dep)
			}
		}
		for _, dep := range ours(fields[1]) {
			if top == "examples" && slices.Contains(strings.Split(dep, "/"), "internal") {
				t.Errorf("%s imports %s, so it cannot be copied out", pkg, dep)
			}
		}
		for _, dep := range ours(fields[2]) {
			switch depTop, _, _ := strings.Cut(dep, "/"); {
			case top == "internal" || strings.Contains(dep, "internal/"): // judged through the packages that use them
			case rank(dep) > rank(pkg):
				t.Errorf("%s depends on %s, a higher layer", pkg, dep)
			case slices.Contains(formats, top) && slices.Contains(formats, depTop) && top != depTop:
				t.Errorf("%s depends on %s, another format", pkg, dep)
			case slices.Contains(codecs, pkg) && (strings.HasPrefix(dep, "geom/drawing") || strings.HasPrefix(dep, "geom/mesh")):
				t.Errorf("the codec %s links %s", pkg, dep)
			}
		}
	}
	if seen == 0 {
		t.Error("go list named no codec")
	}
}
