package nucleus_test

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/nucleus/nucleus"

// layers has every top-level folder, with "." for the root, and each of internal/. A part
// imports only from itself and from the lines below its own. docs/design.md explains them.
var layers = []string{
	"cmd examples distributed",
	"densest dynamic explore graphio classic gonumgraph",
	"model",
	".",
	"internal/nucfile",
	"internal/query",
	"lcps",
	"hierarchy",
	"peel",
	"clique",
	"internal/graphtest",
	"graph",
	"internal/engine internal/emit",
	"dsf internal/label",
	"internal/job internal/kernel",
}

// partOf returns the part of the layout that a package belongs to, and its layer or -1.
func partOf(folder string) (part string, layer int) {
	part, rest, _ := strings.Cut(folder, "/")
	if name, _, _ := strings.Cut(rest, "/"); part == "internal" {
		part += "/" + name
	}
	return part, slices.IndexFunc(layers, func(layer string) bool { return slices.Contains(strings.Fields(layer), part) })
}

// misplaced returns why code in one folder must not import another, or "" if it may.
func misplaced(from, to string) string {
	importer, upper := partOf(from)
	imported, lower := partOf(to)
	switch {
	case upper < 0 || lower < 0:
		return "one of them has no place in the layout"
	case importer == imported:
		return ""
	case lower <= upper:
		return "that is not below it"
	case imported == "internal/graphtest":
		return "that is for tests"
	case (importer == "distributed" || importer == "examples") && strings.Contains(to, "internal/"):
		return "it may use only public API"
	}
	return ""
}

func TestImportsFollowTheLayout(t *testing.T) {
	imports := 0
	err := filepath.WalkDir(".", func(file string, entry fs.DirEntry, err error) error {
		if name := filepath.Base(file); err == nil && entry.IsDir() && (name == "node_modules" || len(name) > 1 && name[0] == '.') {
			return fs.SkipDir
		}
		if err != nil || filepath.Ext(file) != ".go" || strings.HasSuffix(file, "_test.go") {
			return err
		}
		source, err := parser.ParseFile(token.NewFileSet(), file, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		for _, spec := range source.Imports {
			if rest, ours := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), module); ours {
				imports++
				if why := misplaced(filepath.ToSlash(filepath.Dir(file)), path.Clean("./"+rest)); why != "" {
					t.Errorf("%s imports %s, but %s", file, spec.Path.Value, why)
				}
			}
		}
		return nil
	})
	if err != nil || imports == 0 {
		t.Fatalf("found %d imports: %v", imports, err)
	}
	if shared := answer(os.ReadDir("internal")); len(shared) > 8 {
		t.Errorf("internal/ has %d folders: move one under its user", len(shared))
	}
}

func TestMisplacedImportsAreTold(t *testing.T) {
	for _, pair := range [][2]string{
		{"internal/emit", "."}, {"peel", "hierarchy"}, {"explore/internal/page", "graphio"}, {"new", "graph"},
		{"distributed/internal/block", "internal/job"}, {"clique", "internal/graphtest"},
	} {
		if misplaced(pair[0], pair[1]) == "" {
			t.Errorf("%s may import %s", pair[0], pair[1])
		}
	}
}
