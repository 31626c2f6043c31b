package manifest

import (
	"slices"
	"strings"
	"testing"
)

func TestPatternsAreExpandedForShellsThatDoNot(t *testing.T) {
	named := func(name string) string { return resource("DegradationStudy", name, "") }
	inFolder(t, map[string]string{
		"b.yaml":             named("b"),
		"a.yaml":             named("a"),
		"._a.yaml":           "\x00\x05",
		"kustomization.yaml": "resources: [a.yaml]",
		"site [1]/c.yaml":    named("c"),
		"what?.yml":          named("exact"),
		"whats.yml":          named("other"),
	})
	for pattern, want := range map[string][]string{
		"*.yaml":          {"a", "b"},
		"site [1]/?.yaml": {"c"},
		"site*":           {"c"},
		"what?.yml":       {"exact"},
	} {
		set, err := Load(pattern)
		if err != nil {
			t.Fatalf("%s: %v", pattern, err)
		}
		var names []string
		for _, found := range set.Studies {
			names = append(names, found.Object.Name)
		}
		if !slices.Equal(names, want) {
			t.Errorf("%s gives %v, want %v", pattern, names, want)
		}
	}
	_, err := Load("*.json")
	if err == nil || !strings.Contains(err.Error(), "*.json: no such file") {
		t.Errorf("a pattern without a match gives %v", err)
	}
}
