//go:build cluster

package promises

import (
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"sigs.k8s.io/yaml"
)

const chart = "charts/stacklife"

// render returns what Helm would install, by kind, namespace and name.
func render(t *testing.T, helm, folder, values string) object {
	t.Helper()
	file := filepath.Join(t.TempDir(), "values.yaml")
	must(t, os.WriteFile(file, []byte(values), 0o600))
	text := output(t, helm, "template", "stacklife", folder, "--kubeconfig", os.DevNull, "--values", file)
	objects := object{}
	for document := range strings.SplitSeq(string(text), "\n---\n") {
		var parsed object
		must(t, yaml.Unmarshal([]byte(document), &parsed))
		metadata, _ := parsed["metadata"].(object)
		if metadata == nil {
			continue
		}
		kind := parsed["kind"].(string)
		if kind == "CustomResourceDefinition" {
			delete(parsed, "spec") // TestResourcesKeepEveryField compares these.
		}
		namespace, _ := metadata["namespace"].(string)
		objects[kind+"/"+namespace+"/"+metadata["name"].(string)] = parsed
	}
	return objects
}

// holdsAll compares YAML values, letting the first have further fields and items.
func holdsAll(got, want any) bool {
	switch want := want.(type) {
	case object:
		fields, _ := got.(object)
		for key, value := range want {
			if !holdsAll(fields[key], value) {
				return false
			}
		}
		return true
	case []any:
		items, _ := got.([]any)
		for _, value := range want {
			if !slices.ContainsFunc(items, func(item any) bool { return holdsAll(item, value) }) {
				return false
			}
		}
		return true
	}
	return got == want
}

// unchanged lists the defaults that none of the sets of values replaces.
func unchanged(path string, defaults any, sets []any) (paths []string) {
	fields, _ := defaults.(object)
	if len(fields) == 0 {
		if slices.ContainsFunc(sets, func(value any) bool { return value != nil && !cmp.Equal(value, defaults) }) {
			return nil
		}
		return []string{path}
	}
	for name, value := range fields {
		var inner []any
		for _, set := range sets {
			values, _ := set.(object)
			inner = append(inner, values[name])
		}
		paths = append(paths, unchanged(path+"."+name, value, inner)...)
	}
	return paths
}

func TestTheChartsValuesKeepTheirEffect(t *testing.T) {
	helm := strings.TrimSpace(string(output(t, "hack/tool.sh", "helm")))
	text, err := os.ReadFile("testdata/every-value.yaml")
	must(t, err)
	valueFiles := append(strings.Split(string(text), "\n---\n"), "{}")
	sets := make([]any, len(valueFiles))
	for i, values := range valueFiles {
		must(t, yaml.Unmarshal([]byte(values), &sets[i]))
	}

	forEachRelease(t, func(t *testing.T, released fs.FS) {
		if untested := unchanged("values", readObject(t, released, chart+"/values.yaml"), sets); len(untested) > 0 {
			t.Errorf("every-value.yaml lacks %v", untested)
		}
		// `helm upgrade --reuse-values` gives the new templates the old defaults. The old version's
		// number keeps the labels and the image's tag the same.
		before, after := copyOf(t, released, chart), copyOf(t, os.DirFS(repository), chart)
		for _, name := range []string{"values.yaml", "Chart.yaml"} {
			must(t, os.Remove(filepath.Join(after, name)))
			must(t, os.Link(filepath.Join(before, name), filepath.Join(after, name)))
		}
		for _, values := range valueFiles {
			was, is := render(t, helm, before, values), render(t, helm, after, values)
			if len(was) == 0 || !slices.Equal(slices.Sorted(maps.Keys(was)), slices.Sorted(maps.Keys(is))) ||
				!holdsAll(is, was) {
				t.Errorf("with the values\n%s\nthe installation has changed:\n%s", values, cmp.Diff(was, is))
			}
		}
	})
}
