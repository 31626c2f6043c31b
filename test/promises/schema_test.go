package promises

import (
	"fmt"
	"io/fs"
	"maps"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"sigs.k8s.io/yaml"
)

// object is a mapping of JSON or YAML.
type object = map[string]any

func readObject(t *testing.T, files fs.FS, name string) (parsed object) {
	t.Helper()
	text, err := fs.ReadFile(files, name)
	must(t, err)
	must(t, yaml.Unmarshal(text, &parsed))
	return parsed
}

// narrowings lists what an earlier JSON schema allows and a later one does not, or reads otherwise.
// It cannot compare rules in CEL; the released manifests stand for those.
func narrowings(path string, before, after object) (found []string) {
	if after == nil {
		return []string{path + " is gone"}
	}
	for _, keyword := range slices.Sorted(maps.Keys(after)) {
		if narrows(keyword, before[keyword], after[keyword]) {
			change := fmt.Sprintf("%s: %s was %v and is %v", path, keyword, before[keyword], after[keyword])
			found = append(found, change)
		}
	}
	for _, keyword := range []string{"items", "additionalProperties"} {
		if inner, ok := before[keyword].(object); ok {
			innerAfter, _ := after[keyword].(object)
			found = append(found, narrowings(path+"[]", inner, innerAfter)...)
		}
	}
	for _, keyword := range []string{"properties", "definitions"} {
		fields, _ := before[keyword].(object)
		fieldsAfter, _ := after[keyword].(object)
		for _, name := range slices.Sorted(maps.Keys(fields)) {
			fieldAfter, _ := fieldsAfter[name].(object)
			found = append(found, narrowings(path+"."+name, fields[name].(object), fieldAfter)...)
		}
	}
	return found
}

func narrows(keyword string, before, after any) bool {
	switch keyword {
	case "type", "pattern", "default", "$ref":
		return !reflect.DeepEqual(before, after)
	case "minimum", "minLength", "minItems":
		return before == nil || after.(float64) > before.(float64)
	case "maximum", "maxLength", "maxItems", "maxProperties":
		return before == nil || after.(float64) < before.(float64)
	case "exclusiveMinimum", "exclusiveMaximum", "uniqueItems":
		return after == true && before != true
	case "enum":
		return before == nil || !containsAll(after, before)
	case "required":
		return !containsAll(before, after)
	}
	return false
}

func containsAll(list, wanted any) bool {
	items, _ := list.([]any)
	return !slices.ContainsFunc(wanted.([]any), func(item any) bool { return !slices.Contains(items, item) })
}

func resourceSchema(t *testing.T, files fs.FS, name string) object {
	t.Helper()
	versions := readObject(t, files, "config/crd/bases/"+name)["spec"].(object)["versions"].([]any)
	return versions[0].(object)["schema"].(object)["openAPIV3Schema"].(object)
}

func TestResourcesKeepEveryField(t *testing.T) {
	forEachRelease(t, func(t *testing.T, released fs.FS) {
		for _, name := range []string{"stacklife.io_degradationstudies.yaml", "stacklife.io_scenarios.yaml"} {
			before, after := resourceSchema(t, released, name), resourceSchema(t, os.DirFS(repository), name)
			for _, message := range narrowings(name+" ", before, after) {
				t.Error(message)
			}
		}
	})
}

func TestTheChartAcceptsEveryValue(t *testing.T) {
	const schema = "charts/stacklife/values.schema.json"
	now := readObject(t, os.DirFS(repository), schema)
	forEachRelease(t, func(t *testing.T, released fs.FS) {
		for _, message := range narrowings("values", readObject(t, released, schema), now) {
			t.Error(message)
		}
	})
}

func TestANarrowerSchemaIsFound(t *testing.T) {
	var before, after object
	must(t, yaml.Unmarshal([]byte(`properties: {gone: {}, wider: {maximum: 1}, list: {items: {maximum: 2}},
  word: {enum: [a, b]}}`), &before))
	must(t, yaml.Unmarshal([]byte(`{required: [new], properties: {new: {}, wider: {maximum: 2},
  list: {items: {maximum: 1}}, word: {enum: [a]}}}`), &after))
	found := narrowings("spec", before, after)
	if len(found) != 4 || strings.Contains(fmt.Sprint(found), "wider") {
		t.Errorf("found %q", found)
	}
}
