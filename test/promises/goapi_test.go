package promises

import (
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"io/fs"
	"os"
	"path"
	"strings"
	"testing"
	"testing/fstest"

	"golang.org/x/exp/apidiff"
)

const module = "github.com/stacklife/stacklife/"

// publicPackages are those that another module can import, each after those that it imports.
var publicPackages = []string{"api/v1alpha1", "config/crd", "config/samples", "controllers"}

// compiledPackages imports the checkout's dependencies from the build cache. Both
// sides of a comparison share it, so a type of Kubernetes is the same type in both.
func compiledPackages(t *testing.T) types.Importer {
	t.Helper()
	args := []string{"list", "-export", "-deps", "-f", "{{.ImportPath}} {{.Export}}"}
	for _, folder := range publicPackages {
		args = append(args, "./"+folder)
	}
	files := map[string]string{}
	for line := range strings.Lines(string(output(t, "go", args...))) {
		name, file, _ := strings.Cut(strings.TrimSpace(line), " ")
		files[name] = file
	}
	open := func(name string) (io.ReadCloser, error) { return os.Open(files[name]) }
	return importer.ForCompiler(token.NewFileSet(), "gc", open)
}

// sourcePackages are the public packages of one commit.
type sourcePackages struct {
	byPath   map[string]*types.Package
	compiled types.Importer
}

func (s sourcePackages) Import(name string) (*types.Package, error) {
	if checked := s.byPath[name]; checked != nil {
		return checked, nil
	}
	return s.compiled.Import(name)
}

// exportedAPI reads the declarations of the public packages, which takes far less time than to compile them.
func exportedAPI(t *testing.T, source fs.FS, compiled types.Importer) *apidiff.Module {
	t.Helper()
	api := &apidiff.Module{Path: path.Clean(module)}
	packages := sourcePackages{byPath: map[string]*types.Package{}, compiled: compiled}
	// Private declarations may name internal packages that have changed since. An
	// exported one would get an invalid type, which apidiff reports as a change.
	config := types.Config{Importer: packages, IgnoreFuncBodies: true, Error: func(error) {}}
	positions := token.NewFileSet()
	for _, folder := range publicPackages {
		names, err := fs.Glob(source, folder+"/*.go")
		must(t, err)
		var files []*ast.File
		for _, name := range names {
			if strings.HasSuffix(name, "_test.go") {
				continue
			}
			text, err := fs.ReadFile(source, name)
			must(t, err)
			file, err := parser.ParseFile(positions, name, text, parser.SkipObjectResolution)
			must(t, err)
			files = append(files, file)
		}
		if len(files) > 0 {
			checked, _ := config.Check(module+folder, positions, files, nil)
			packages.byPath[checked.Path()] = checked
			api.Packages = append(api.Packages, checked)
		}
	}
	return api
}

func breakingChanges(before, after *apidiff.Module) (messages []string) {
	for _, change := range apidiff.ModuleChanges(before, after).Changes {
		if !change.Compatible {
			messages = append(messages, change.Message)
		}
	}
	return messages
}

func TestTheGoAPIOnlyGrows(t *testing.T) {
	compiled := compiledPackages(t)
	now := exportedAPI(t, os.DirFS(repository), compiled)
	forEachRelease(t, func(t *testing.T, released fs.FS) {
		for _, message := range breakingChanges(exportedAPI(t, released, compiled), now) {
			t.Error(message)
		}
	})

	t.Run("a break is found", func(t *testing.T) {
		const earlier = `package v1alpha1
			import corev1 "k8s.io/api/core/v1"
			type Execution struct { Tolerations []corev1.Taint; Gone int; QueueName string }`
		source := fstest.MapFS{"api/v1alpha1/types.go": {Data: []byte(earlier)}}
		found := breakingChanges(exportedAPI(t, source, compiled), now)
		all := strings.Join(found, "\n")
		if !strings.Contains(all, "Gone: removed") || !strings.Contains(all, "Taint") {
			t.Errorf("the breaks are %q", found)
		}
	})
}

func TestNoPublicPackageIsOverlooked(t *testing.T) {
	const importable = `{{if and .GoFiles (ne .Name "main")}}{{.ImportPath}}{{end}}`
	var public []string
	for name := range strings.FieldsSeq(string(output(t, "go", "list", "-f", importable, "./..."))) {
		if !strings.Contains(name, "/internal/") {
			public = append(public, strings.TrimPrefix(name, module))
		}
	}
	if got, want := strings.Join(public, " "), strings.Join(publicPackages, " "); got != want {
		t.Errorf("the public packages are %s; add them to publicPackages", got)
	}
}
